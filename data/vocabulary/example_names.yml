# The names that the examples use. Listing them puts them in one word class with the names in the shop database.
# The shops are invented.
shop: [やまびこ亭, 花水木, 麺処ふくろう, ふくろう, 千鳥屋本舗, ビストロ小径, 小径, 喫茶ポプラ, ポプラ, 鮨てっぺい, てっぺい,
       龍鳳軒, 炭火亭まる吉, まる吉, カフェオリーブ, だるま食堂, 松風庵, 松風, オリーブ, 千鳥屋, 龍鳳, ボンジョルノ, 白壁パーキング, 丸八石油]
landmark: [名古屋駅, 名駅, 栄, 金山駅, 金山, 大須, 名古屋城, 熱田神宮, 東山動物園, 名古屋大学, 今池, 伏見, 大曽根駅,
           名古屋港, 京都駅, 大阪駅, 梅田, 難波, 渋谷, 新宿, 東京駅, 横浜, 札幌, 博多]
