# Food and drink that a driver may ask for by name. To add a dish, copy a line and change it:
#   親子丼: {genres: [食堂, 和食], words: [親子どんぶり]}
#   genres: where it is usually served, the likeliest first (names from genres.yml)
#   words: other spellings of the same dish     reading: the name in katakana, where the dictionary would misread it
#   broad: true for a loose word, for which any shop of its genres will do, whatever its menu lists
# Hiragana and katakana, capitals and punctuation count as the same. A word may stand only once in this folder's files.

# Loose words
麺類: {genres: [ラーメン, うどん, そば], words: [麺, めん類, 麺もの, 麺料理], broad: true}
肉: {genres: [焼肉, ステーキ, とんかつ, しゃぶしゃぶ, 焼き鳥], words: [お肉, 肉料理], broad: true}
牛肉: {genres: [焼肉, ステーキ, しゃぶしゃぶ, 牛丼], words: [ビーフ], broad: true}
和牛: {genres: [焼肉, ステーキ, しゃぶしゃぶ, 鉄板焼き], words: [黒毛和牛], broad: true}
豚肉: {genres: [とんかつ, しゃぶしゃぶ, 食堂], words: [豚肉料理], broad: true}
鶏肉: {genres: [焼き鳥, 居酒屋], reading: トリニク, words: [鳥肉, とり肉, 鶏料理, 鳥料理], broad: true}
魚: {genres: [海鮮, 寿司], words: [お魚, さかな], broad: true}
丼: {genres: [牛丼, 食堂, 和食], reading: ドンブリ, words: [どんぶり, 丼もの, 丼物, どんぶりもの], broad: true}
粉もん: {genres: [お好み焼き, たこ焼き], words: [粉もの, 粉物], broad: true}
鍋: {genres: [鍋料理, しゃぶしゃぶ, 居酒屋], words: [お鍋, 鍋物, 鍋もの], broad: true}
揚げ物: {genres: [とんかつ, 天ぷら, 串カツ, 食堂], words: [揚げもの], broad: true}
甘いもの: {genres: [スイーツ, カフェ], words: [甘い物, あまいもの, 甘いもん, 甘味], broad: true}
デザート: {genres: [スイーツ, カフェ, ファミレス], broad: true}
お菓子: {genres: [スイーツ, コンビニ, スーパー], words: [菓子, おやつ], broad: true}
辛いもの: {genres: [カレー, 韓国料理, 中華, タイ料理], reading: カライモノ, words: [辛い物, からいもの, 激辛料理], broad: true}
軽食: {genres: [カフェ, ファストフード, パン屋], broad: true}
モーニング: {genres: [カフェ, ファミレス], words: [モーニングセット, モーニングサービス], broad: true}
飲み物: {genres: [カフェ, コンビニ], words: [飲みもの, のみもの, ドリンク], broad: true}
お酒: {genres: [居酒屋, バー], words: [酒, アルコール], broad: true}

# Nagoya and around
名古屋めし: {genres: [郷土料理, うどん, うなぎ, とんかつ], words: [名古屋飯, なごやめし, 名古屋名物, 名古屋めし屋, 名古屋飯屋], broad: true}
きしめん: {genres: [うどん], words: [きし麺]}
味噌煮込みうどん: {genres: [うどん], words: [味噌煮込み, みそ煮込み, みそ煮込みうどん, 味噌煮込うどん, 味噌煮込]}
味噌カツ: {genres: [とんかつ, 食堂], words: [みそかつ, 味噌とんかつ]}
ひつまぶし: {genres: [うなぎ], words: [櫃まぶし]}
手羽先: {genres: [居酒屋, 焼き鳥], words: [てばさき, 手羽先唐揚げ]}
天むす: {genres: [和食, 弁当]}
あんかけスパゲッティ: {genres: [洋食, カフェ], words: [あんかけスパ, あんかけスパゲティ, あんかけパスタ]}
鉄板ナポリタン: {genres: [カフェ, 洋食], words: [鉄板スパ]}
台湾ラーメン: {genres: [台湾料理, ラーメン, 中華]}
台湾まぜそば: {genres: [ラーメン], words: [台湾混ぜそば, 台湾まぜそば屋]}
小倉トースト: {genres: [カフェ], reading: オグラトースト, words: [おぐらトースト]}
どて煮: {genres: [居酒屋, 串カツ], words: [土手煮]}
味噌おでん: {genres: [居酒屋], words: [みそおでん]}
名古屋コーチン: {genres: [焼き鳥, 和食, 居酒屋], words: [コーチン]}
ういろう: {genres: [和菓子, 土産物店]}
鬼まんじゅう: {genres: [和菓子], words: [鬼饅頭]}
五平餅: {genres: [和菓子, 道の駅], words: [五平もち, 五平餅屋]}
伊勢うどん: {genres: [うどん]}
飛騨牛: {genres: [焼肉, ステーキ, しゃぶしゃぶ], reading: ヒダギュウ}
松阪牛: {genres: [焼肉, ステーキ, しゃぶしゃぶ], reading: マツサカウシ, words: [松坂牛]}
トンテキ: {genres: [洋食, 食堂, ステーキ], words: [トンテキ屋]}

# Kansai
明石焼き: {genres: [たこ焼き, お好み焼き], words: [明石焼]}
ねぎ焼き: {genres: [お好み焼き], words: [ねぎ焼]}
モダン焼き: {genres: [お好み焼き], words: [モダン焼]}
豚玉: {genres: [お好み焼き], reading: ブタタマ}
いか焼き: {genres: [たこ焼き, お好み焼き]}
どて焼き: {genres: [串カツ, 居酒屋], words: [土手焼き]}
そばめし: {genres: [お好み焼き], words: [そば飯]}
肉吸い: {genres: [うどん, 食堂]}
かすうどん: {genres: [うどん]}
にしんそば: {genres: [そば], words: [にしん蕎麦]}
おばんざい: {genres: [京料理, 居酒屋, 和食], words: [お番菜]}
湯豆腐: {genres: [京料理, 和食], reading: ユドウフ, words: [湯どうふ]}
湯葉: {genres: [京料理, 和食], words: [ゆば, 湯葉料理]}
鱧: {genres: [京料理, 和食], reading: ハモ, words: [はも料理]}
鯖寿司: {genres: [寿司, 京料理], reading: サバズシ, words: [さば寿司, 鯖ずし]}
柿の葉寿司: {genres: [寿司], reading: カキノハズシ, words: [柿の葉ずし]}
神戸牛: {genres: [ステーキ, 鉄板焼き, 焼肉], reading: コウベギュウ, words: [神戸ビーフ]}
近江牛: {genres: [ステーキ, 焼肉, しゃぶしゃぶ], reading: オウミギュウ}
八ツ橋: {genres: [和菓子, 土産物店], words: [生八ツ橋]}

# Noodles
味噌ラーメン: {genres: [ラーメン], words: [みそラーメン]}
醤油ラーメン: {genres: [ラーメン], words: [しょうゆラーメン, しょう油ラーメン]}
塩ラーメン: {genres: [ラーメン], words: [しおラーメン]}
とんこつラーメン: {genres: [ラーメン], words: [豚骨ラーメン, とんこつ, 豚骨]}
博多ラーメン: {genres: [ラーメン]}
札幌ラーメン: {genres: [ラーメン]}
家系ラーメン: {genres: [ラーメン], reading: イエケイラーメン, words: [横浜家系ラーメン]}
二郎系ラーメン: {genres: [ラーメン], words: [二郎系]}
鶏白湯: {genres: [ラーメン], reading: トリパイタン, words: [鶏白湯ラーメン, 鶏パイタン]}
チャーシューメン: {genres: [ラーメン, 中華], words: [チャーシュー麺]}
ワンタンメン: {genres: [ラーメン, 中華], words: [ワンタン麺]}
つけ麺: {genres: [ラーメン], words: [つけめん]}
まぜそば: {genres: [ラーメン], words: [混ぜそば, まぜそば屋, まぜそば店]}
油そば: {genres: [ラーメン]}
担々麺: {genres: [中華, ラーメン], reading: タンタンメン, words: [担担麺, 坦々麺, タンタン麺, タンタンメン]}
タンメン: {genres: [ラーメン, 中華]}
ちゃんぽん: {genres: [ラーメン, 中華], words: [長崎ちゃんぽん]}
皿うどん: {genres: [中華, ラーメン]}
冷やし中華: {genres: [中華, ラーメン], words: [冷し中華]}
焼きそば: {genres: [お好み焼き, 中華], words: [焼そば, やきそば, ソース焼きそば]}
カレーうどん: {genres: [うどん, そば]}
讃岐うどん: {genres: [うどん], words: [さぬきうどん]}
きつねうどん: {genres: [うどん]}
たぬきうどん: {genres: [うどん]}
肉うどん: {genres: [うどん]}
かけうどん: {genres: [うどん], words: [素うどん]}
ざるうどん: {genres: [うどん]}
ぶっかけうどん: {genres: [うどん]}
釜揚げうどん: {genres: [うどん], words: [釜あげうどん]}
釜玉うどん: {genres: [うどん], words: [釜玉]}
天ぷらうどん: {genres: [うどん]}
鍋焼きうどん: {genres: [うどん, そば], words: [鍋焼うどん]}
焼きうどん: {genres: [お好み焼き, 居酒屋], words: [焼うどん]}
ほうとう: {genres: [郷土料理, うどん]}
そうめん: {genres: [和食, うどん], words: [素麺]}
ざるそば: {genres: [そば, うどん], words: [ざる蕎麦]}
もりそば: {genres: [そば], words: [盛りそば, もり蕎麦]}
かけそば: {genres: [そば], words: [かけ蕎麦]}
天ぷらそば: {genres: [そば], words: [天ぷら蕎麦, 天そば]}
天ざる: {genres: [そば, うどん], words: [天ざるそば]}
とろろそば: {genres: [そば], words: [とろろ蕎麦]}
鴨南蛮: {genres: [そば], words: [鴨南蛮そば]}
十割そば: {genres: [そば], reading: ジュウワリソバ, words: [十割蕎麦, 十割そば屋, 十割蕎麦屋]}
沖縄そば: {genres: [沖縄料理], words: [沖縄そば屋, 沖縄そば店]}
ソーキそば: {genres: [沖縄料理], words: [ソーキそば屋]}

# Rice
カツ丼: {genres: [とんかつ, 食堂, そば, うどん], words: [かつどん]}
ソースカツ丼: {genres: [とんかつ, 食堂]}
親子丼: {genres: [食堂, 和食, そば, うどん], reading: オヤコドン, words: [親子どんぶり, 親子どん]}
天丼: {genres: [天ぷら, そば, 和食], words: [てんどん]}
豚丼: {genres: [牛丼, 食堂], reading: ブタドン}
海鮮丼: {genres: [海鮮, 寿司], reading: カイセンドン, words: [海鮮どんぶり]}
まぐろ丼: {genres: [海鮮, 寿司], words: [鮪丼]}
鉄火丼: {genres: [寿司, 海鮮]}
ねぎとろ丼: {genres: [海鮮, 寿司]}
しらす丼: {genres: [海鮮]}
うな丼: {genres: [うなぎ], words: [鰻丼, うなぎ丼, うなどん]}
うな重: {genres: [うなぎ], words: [鰻重, うなじゅう]}
釜飯: {genres: [和食], words: [釜めし]}
おにぎり: {genres: [コンビニ, 弁当], words: [お握り, おむすび, お握り屋], broad: true}
お茶漬け: {genres: [和食, 居酒屋], words: [茶漬け]}
雑炊: {genres: [和食, 居酒屋]}
おかゆ: {genres: [中華, 和食], words: [お粥]}
とろろ: {genres: [和食, そば], words: [とろろご飯, 麦とろ]}
幕の内弁当: {genres: [弁当]}
のり弁: {genres: [弁当], words: [のり弁当, 海苔弁]}
唐揚げ弁当: {genres: [弁当, コンビニ], words: [から揚げ弁当, からあげ弁当]}

# Fish
握り寿司: {genres: [寿司], reading: ニギリズシ, words: [にぎり寿司, 握りずし, にぎりずし], broad: true}
ちらし寿司: {genres: [寿司], reading: チラシズシ, words: [ちらしずし]}
巻き寿司: {genres: [寿司], reading: マキズシ, words: [巻寿司, 巻きずし, のり巻き]}
いなり寿司: {genres: [寿司, うどん], reading: イナリズシ, words: [稲荷寿司, いなりずし]}
刺身: {genres: [海鮮, 寿司, 居酒屋, 和食], words: [刺し身, さしみ, お造り]}
まぐろ: {genres: [寿司, 海鮮], words: [鮪]}
中トロ: {genres: [寿司]}
大トロ: {genres: [寿司]}
かつお: {genres: [海鮮, 寿司, 居酒屋], words: [鰹]}
かつおのたたき: {genres: [海鮮, 居酒屋], words: [鰹のたたき]}
サーモン: {genres: [寿司, 海鮮]}
うに: {genres: [寿司, 海鮮], words: [雲丹]}
いくら丼: {genres: [海鮮, 寿司]}
えび: {genres: [海鮮, 寿司, 天ぷら], words: [海老]}
伊勢えび: {genres: [海鮮], words: [伊勢海老]}
桜えび: {genres: [海鮮], words: [桜海老]}
しらす: {genres: [海鮮], words: [生しらす]}
蟹: {genres: [海鮮], words: [カニ, かに料理, 蟹料理, ズワイガニ, タラバガニ]}
牡蠣: {genres: [海鮮, 居酒屋], words: [生牡蠣, 生ガキ, 焼き牡蠣, カキ料理]}
ほたて: {genres: [海鮮, 寿司], words: [帆立]}
あなご: {genres: [寿司, 天ぷら, 海鮮], words: [穴子]}
ふぐ: {genres: [海鮮, 和食], words: [河豚, ふぐ料理]}
てっちり: {genres: [海鮮, 鍋料理], words: [ふぐ鍋, ふぐちり]}
焼き魚: {genres: [食堂, 和食, 海鮮], words: [焼魚]}
煮魚: {genres: [食堂, 和食, 海鮮]}
さばの味噌煮: {genres: [食堂, 和食], words: [鯖の味噌煮, さば味噌]}
蒲焼き: {genres: [うなぎ], words: [蒲焼, かば焼き]}

# Other Japanese dishes
唐揚げ: {genres: [食堂, 居酒屋, 弁当, 中華], words: [から揚げ, からあげ, 唐揚, 空揚げ, から揚げ屋]}
チキン南蛮: {genres: [食堂, 洋食, 弁当]}
生姜焼き: {genres: [食堂, 洋食], words: [しょうが焼き, 生姜焼]}
ロースカツ: {genres: [とんかつ]}
ヒレカツ: {genres: [とんかつ], words: [ヘレカツ]}
チキンカツ: {genres: [とんかつ, 洋食, 食堂]}
牛カツ: {genres: [とんかつ, 洋食], words: [ビフカツ, ビーフカツ]}
メンチカツ: {genres: [洋食, とんかつ, 肉屋], words: [ミンチカツ]}
コロッケ: {genres: [洋食, 食堂, 肉屋, 弁当]}
エビフライ: {genres: [洋食, とんかつ, 食堂], words: [海老フライ]}
カキフライ: {genres: [とんかつ, 洋食, 食堂], words: [牡蠣フライ]}
アジフライ: {genres: [食堂, 海鮮]}
かき揚げ: {genres: [天ぷら, そば, うどん]}
すき焼き: {genres: [しゃぶしゃぶ, 鍋料理, 和食], words: [すき焼, すきやき]}
もつ鍋: {genres: [鍋料理, 居酒屋], words: [もつ鍋屋]}
ちゃんこ鍋: {genres: [鍋料理], words: [ちゃんこ]}
水炊き: {genres: [鍋料理, 焼き鳥], words: [水たき]}
寄せ鍋: {genres: [鍋料理, 和食]}
おでん: {genres: [居酒屋, コンビニ]}
もつ煮: {genres: [居酒屋, 食堂], words: [もつ煮込み]}
もつ焼き: {genres: [焼き鳥, 居酒屋], words: [やきとん]}
つくね: {genres: [焼き鳥, 居酒屋]}
ねぎま: {genres: [焼き鳥]}
馬刺し: {genres: [居酒屋], words: [馬刺]}
枝豆: {genres: [居酒屋]}
卵焼き: {genres: [和食, 居酒屋, 食堂], words: [玉子焼き]}
だし巻き: {genres: [和食, 居酒屋], words: [だし巻き卵, だし巻き玉子, 出汁巻き]}
茶碗蒸し: {genres: [和食, 寿司], words: [茶わん蒸し]}
肉じゃが: {genres: [食堂, 居酒屋]}
味噌汁: {genres: [食堂, 和食], words: [みそ汁]}
豚汁: {genres: [食堂, とんかつ, 牛丼], words: [とん汁]}
豆腐: {genres: [和食], words: [とうふ, 豆腐料理]}
精進料理: {genres: [京料理, 和食]}
もんじゃ焼き: {genres: [お好み焼き], words: [もんじゃ, もんじゃ焼]}
広島焼き: {genres: [お好み焼き], words: [広島焼, 広島風お好み焼き]}
ゴーヤチャンプルー: {genres: [沖縄料理], words: [ゴーヤーチャンプルー]}
タコライス: {genres: [沖縄料理, カフェ]}

# Grilled meat and Korean dishes
カルビ: {genres: [焼肉, 韓国料理]}
ハラミ: {genres: [焼肉]}
牛タン: {genres: [焼肉, 和食], words: [タン塩, 塩タン]}
ホルモン: {genres: [焼肉, 居酒屋], words: [ホルモン焼き]}
ジンギスカン: {genres: [焼肉]}
バーベキュー: {genres: [焼肉], words: [BBQ]}
ビビンバ: {genres: [韓国料理, 焼肉], words: [ビビンパ, ピビンパ, 石焼ビビンバ, 石焼きビビンバ]}
冷麺: {genres: [韓国料理, 焼肉], words: [冷めん]}
クッパ: {genres: [韓国料理, 焼肉]}
キムチ: {genres: [韓国料理, 焼肉]}
チゲ: {genres: [韓国料理, 鍋料理], words: [チゲ鍋]}
キムチ鍋: {genres: [韓国料理, 鍋料理], words: [キムチチゲ]}
スンドゥブ: {genres: [韓国料理], words: [純豆腐, スンドゥブチゲ]}
チヂミ: {genres: [韓国料理], words: [チジミ]}
サムギョプサル: {genres: [韓国料理]}
タッカルビ: {genres: [韓国料理], words: [チーズタッカルビ]}
プルコギ: {genres: [韓国料理]}
トッポギ: {genres: [韓国料理], words: [トッポッキ]}
サムゲタン: {genres: [韓国料理], words: [参鶏湯]}

# Chinese dishes
餃子: {genres: [餃子専門店, 中華, ラーメン], words: [ぎょうざ, ギョーザ, 焼き餃子, 焼餃子]}
水餃子: {genres: [餃子専門店, 中華], reading: スイギョウザ}
チャーハン: {genres: [中華, ラーメン], words: [炒飯, 焼き飯, 焼飯, 焼きめし]}
天津飯: {genres: [中華], reading: テンシンハン, words: [天津丼]}
中華丼: {genres: [中華], words: [中華飯]}
麻婆豆腐: {genres: [中華], reading: マーボードウフ, words: [マーボー豆腐, マーボードウフ, マーボ豆腐]}
エビチリ: {genres: [中華], words: [海老チリ]}
酢豚: {genres: [中華]}
回鍋肉: {genres: [中華], reading: ホイコーロー, words: [ホイコーロー]}
青椒肉絲: {genres: [中華], reading: チンジャオロース, words: [チンジャオロース, チンジャオロースー]}
八宝菜: {genres: [中華]}
レバニラ: {genres: [中華, 食堂], words: [レバニラ炒め, ニラレバ, ニラレバ炒め]}
野菜炒め: {genres: [中華, 食堂]}
油淋鶏: {genres: [中華], reading: ユーリンチー, words: [ユーリンチー]}
春巻き: {genres: [中華], words: [春巻]}
シュウマイ: {genres: [中華], words: [シューマイ, 焼売]}
小籠包: {genres: [中華, 台湾料理], reading: ショウロンポウ, words: [ショーロンポー]}
肉まん: {genres: [中華, コンビニ], words: [豚まん]}
飲茶: {genres: [中華], reading: ヤムチャ, words: [ヤムチャ, 点心]}
北京ダック: {genres: [中華]}
フカヒレ: {genres: [中華]}
火鍋: {genres: [中華, 鍋料理], reading: ヒナベ, words: [火鍋屋]}
麻辣湯: {genres: [中華], reading: マーラータン, words: [マーラータン]}
ルーローハン: {genres: [台湾料理], words: [魯肉飯, ルーロー飯]}

# Western dishes
パスタ: {genres: [イタリアン], words: [生パスタ], broad: true}
スパゲッティ: {genres: [イタリアン], words: [スパゲティ, スパゲティー, スパゲッティー], broad: true}
ナポリタン: {genres: [洋食, カフェ]}
カルボナーラ: {genres: [イタリアン]}
ペペロンチーノ: {genres: [イタリアン]}
ミートソース: {genres: [イタリアン, 洋食], words: [ミートスパ, ボロネーゼ]}
たらこパスタ: {genres: [イタリアン, 洋食], words: [たらこスパゲッティ, たらこスパ]}
マルゲリータ: {genres: [ピザ, イタリアン]}
リゾット: {genres: [イタリアン]}
ラザニア: {genres: [イタリアン]}
ハンバーグ: {genres: [洋食, ステーキ, ファミレス], words: [ハンバーグステーキ]}
オムライス: {genres: [洋食, カフェ, ファミレス]}
オムレツ: {genres: [洋食]}
ハヤシライス: {genres: [洋食]}
グラタン: {genres: [洋食, ファミレス]}
ドリア: {genres: [洋食, ファミレス]}
ピラフ: {genres: [洋食, カフェ]}
シチュー: {genres: [洋食]}
ビーフシチュー: {genres: [洋食]}
ロールキャベツ: {genres: [洋食]}
ローストビーフ: {genres: [洋食, ステーキ]}
サーロインステーキ: {genres: [ステーキ, 鉄板焼き], words: [サーロイン]}
チーズフォンデュ: {genres: [洋食]}
ガレット: {genres: [フレンチ, カフェ]}
サラダ: {genres: [ファミレス, カフェ, 洋食]}
スープ: {genres: [洋食, カフェ, ファミレス]}
お子様ランチ: {genres: [ファミレス, 洋食], words: [お子さまランチ]}
ビッグマック: {genres: [ハンバーガー]}
チーズバーガー: {genres: [ハンバーガー]}
てりやきバーガー: {genres: [ハンバーガー], words: [照り焼きバーガー]}
フライドポテト: {genres: [ファストフード, ファミレス], words: [ポテト, ポテトフライ]}
フライドチキン: {genres: [ファストフード, コンビニ], words: [チキン]}
ナゲット: {genres: [ファストフード], words: [チキンナゲット]}
ホットドッグ: {genres: [ファストフード, カフェ], words: [ホットドック]}
ソーセージ: {genres: [ドイツ料理, バー]}

# Curries and dishes of the world
カツカレー: {genres: [カレー, とんかつ, 食堂]}
チキンカレー: {genres: [カレー]}
ビーフカレー: {genres: [カレー, 洋食]}
野菜カレー: {genres: [カレー]}
キーマカレー: {genres: [カレー]}
スープカレー: {genres: [カレー]}
スパイスカレー: {genres: [カレー]}
インドカレー: {genres: [インド料理, ネパール料理, カレー]}
バターチキンカレー: {genres: [インド料理, カレー], words: [バターチキン]}
チーズナン: {genres: [インド料理, ネパール料理]}
タンドリーチキン: {genres: [インド料理]}
ビリヤニ: {genres: [インド料理]}
グリーンカレー: {genres: [タイ料理, カレー]}
タイカレー: {genres: [タイ料理, カレー]}
トムヤムクン: {genres: [タイ料理]}
ガパオライス: {genres: [タイ料理], words: [ガパオ]}
パッタイ: {genres: [タイ料理]}
カオマンガイ: {genres: [タイ料理]}
フォー: {genres: [ベトナム料理]}
生春巻き: {genres: [ベトナム料理, タイ料理], words: [生春巻]}
バインミー: {genres: [ベトナム料理]}
ナシゴレン: {genres: [インドネシア料理, エスニック]}
ケバブ: {genres: [トルコ料理, 中東料理]}
タコス: {genres: [メキシコ料理]}
ブリトー: {genres: [メキシコ料理]}
パエリア: {genres: [スペイン料理], words: [パエリヤ, パエージャ]}
アヒージョ: {genres: [スペイン料理, バー]}
タパス: {genres: [スペイン料理, バー]}
ボルシチ: {genres: [ロシア料理, ウクライナ料理]}
ピロシキ: {genres: [ロシア料理, パン屋]}
シュラスコ: {genres: [ブラジル料理]}
ロコモコ: {genres: [ハワイ料理, カフェ]}

# Bread and sweets
パン: {genres: [パン屋], broad: true}
食パン: {genres: [パン屋]}
メロンパン: {genres: [パン屋]}
カレーパン: {genres: [パン屋]}
あんパン: {genres: [パン屋]}
クロワッサン: {genres: [パン屋, カフェ]}
フランスパン: {genres: [パン屋], words: [バゲット]}
ベーグル: {genres: [パン屋, カフェ]}
サンドイッチ: {genres: [カフェ, パン屋, コンビニ], words: [サンドウィッチ, サンドウイッチ]}
カツサンド: {genres: [カフェ, とんかつ, パン屋]}
トースト: {genres: [カフェ]}
フレンチトースト: {genres: [カフェ]}
ケーキ: {genres: [スイーツ, カフェ]}
ショートケーキ: {genres: [スイーツ, カフェ]}
チーズケーキ: {genres: [スイーツ, カフェ]}
ロールケーキ: {genres: [スイーツ, カフェ]}
モンブラン: {genres: [スイーツ, カフェ]}
タルト: {genres: [スイーツ, カフェ]}
アップルパイ: {genres: [スイーツ, カフェ, パン屋]}
ティラミス: {genres: [スイーツ, イタリアン, カフェ]}
シュークリーム: {genres: [スイーツ]}
プリン: {genres: [スイーツ, カフェ]}
パフェ: {genres: [カフェ, スイーツ, ファミレス]}
パンケーキ: {genres: [カフェ, スイーツ], words: [ホットケーキ]}
ワッフル: {genres: [カフェ, スイーツ]}
クレープ: {genres: [スイーツ, カフェ]}
ドーナツ: {genres: [スイーツ, パン屋], words: [ドーナッツ]}
チョコレート: {genres: [スイーツ], words: [チョコ]}
クッキー: {genres: [スイーツ]}
マカロン: {genres: [スイーツ]}
カステラ: {genres: [和菓子, スイーツ]}
アイスクリーム: {genres: [スイーツ, カフェ, コンビニ], words: [アイス]}
ソフトクリーム: {genres: [スイーツ, カフェ, 道の駅]}
ジェラート: {genres: [スイーツ]}
かき氷: {genres: [スイーツ, カフェ], words: [かきごおり]}
あんみつ: {genres: [和菓子, カフェ]}
ぜんざい: {genres: [和菓子, カフェ]}
おしるこ: {genres: [和菓子], words: [お汁粉]}
たい焼き: {genres: [和菓子, スイーツ], words: [鯛焼き, たいやき, たい焼]}
大判焼き: {genres: [和菓子, スイーツ], words: [今川焼き, 今川焼, 回転焼き]}
どら焼き: {genres: [和菓子], words: [どらやき]}
団子: {genres: [和菓子], words: [だんご]}
みたらし団子: {genres: [和菓子], words: [みたらしだんご]}
大福: {genres: [和菓子]}
いちご大福: {genres: [和菓子], words: [苺大福]}
まんじゅう: {genres: [和菓子], words: [饅頭]}
おはぎ: {genres: [和菓子]}
わらび餅: {genres: [和菓子], words: [わらびもち, わらび餅屋]}
ようかん: {genres: [和菓子], words: [羊羹]}
せんべい: {genres: [和菓子], words: [煎餅]}
焼き芋: {genres: [スイーツ, スーパー], words: [焼きいも, やきいも]}

# Drinks
コーヒー: {genres: [カフェ], words: [ホットコーヒー, ブレンドコーヒー, Coffee], broad: true}
アイスコーヒー: {genres: [カフェ], words: [冷コー], broad: true}
カフェラテ: {genres: [カフェ], words: [ラテ, カフェラッテ]}
カフェオレ: {genres: [カフェ], words: [カフェオーレ]}
カプチーノ: {genres: [カフェ]}
エスプレッソ: {genres: [カフェ]}
紅茶: {genres: [カフェ], words: [紅茶屋]}
ミルクティー: {genres: [カフェ]}
アフタヌーンティー: {genres: [カフェ]}
お茶: {genres: [カフェ], broad: true}
抹茶: {genres: [カフェ, 和菓子]}
ココア: {genres: [カフェ]}
ジュース: {genres: [カフェ, コンビニ], broad: true}
ミックスジュース: {genres: [カフェ]}
スムージー: {genres: [カフェ]}
クリームソーダ: {genres: [カフェ]}
コーラ: {genres: [コンビニ, ファストフード]}
タピオカ: {genres: [カフェ, スイーツ], words: [タピオカミルクティー, タピオカドリンク]}
ビール: {genres: [居酒屋, バー], words: [生ビール], broad: true}
クラフトビール: {genres: [バー, 居酒屋], words: [地ビール]}
ノンアルコールビール: {genres: [居酒屋, バー], words: [ノンアルビール, ノンアル]}
日本酒: {genres: [居酒屋, 和食, 酒屋], reading: ニホンシュ, words: [地酒]}
焼酎: {genres: [居酒屋, 酒屋]}
ワイン: {genres: [バー, イタリアン, フレンチ, 酒屋]}
ウイスキー: {genres: [バー, 酒屋], words: [ウィスキー]}
ハイボール: {genres: [居酒屋, バー]}
チューハイ: {genres: [居酒屋], words: [酎ハイ]}
カクテル: {genres: [バー]}
