# Everyday words that are spelt or said like a word of this folder, and are not it. Each is a regular expression;
# a word that starts where one matches is left alone.
- (?<!近くの)(?<!辺の)(?<!りの)(?<=[のぐ])そば(?![屋店処がをは]|食|の(?:お?店|おいし|美味)|や[さあ])  # 駅のそば
- 一覧|先頭|戦闘|回線|改選|解析|上申
- そば(?=の(?!お?店|おいし|美味|うま|専門|値段|ほう|方|あ[るり]|食))  # そばの駐車場
- (?<=[ァ-ヶー])(?:マック|セブン|ガスト|ケンタ|モス)  # ハイパーセブン
