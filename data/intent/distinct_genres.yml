# Genres that the matcher does not take for just any genre, because a sentence means something else with them:
# 「コンビニある」 is a search, and 「駐車場ある」 a question about a shop.
genres: [駐車場]
