# Chains, under their usual Japanese names. To add one, copy a line and change it:
#   吉野家: {genre: 牛丼, reading: ヨシノヤ, words: [吉牛, Yoshinoya]}
#   genre: a name from genres.yml     words: nicknames and other spellings (in "quotes" if one holds a comma or colon)
#   reading: the name in katakana, if it has Latin letters, digits or kanji
# Hiragana and katakana, capitals and punctuation count as the same. A word may stand only once in this folder's files.
# Leave out a nickname that is also an everyday word: it would be heard as the chain in any sentence.

# Burgers and other fast food
マクドナルド: {genre: ハンバーガー, words: [マック, マクド, McDonald's, McDonald]}
モスバーガー: {genre: ハンバーガー, words: [モス, MOS Burger]}
ロッテリア: {genre: ハンバーガー, words: [Lotteria]}
ゼッテリア: {genre: ハンバーガー, words: [Zetteria]}
バーガーキング: {genre: ハンバーガー, words: [バーキン, Burger King]}
フレッシュネスバーガー: {genre: ハンバーガー, words: [フレッシュネス, Freshness Burger]}
ファーストキッチン: {genre: ハンバーガー, words: [First Kitchen]}
ウェンディーズ: {genre: ハンバーガー, words: [Wendy's]}
ドムドムハンバーガー: {genre: ハンバーガー, words: [ドムドム, ドムドムバーガー]}
ケンタッキーフライドチキン: {genre: ファストフード, words: [ケンタッキー, ケンタ, KFC, Kentucky Fried Chicken]}
サブウェイ: {genre: ファストフード, words: [Subway]}

# Rice bowls and set meals
吉野家: {genre: 牛丼, reading: ヨシノヤ, words: [吉牛, よしぎゅう, 吉野屋, Yoshinoya]}
すき家: {genre: 牛丼, reading: スキヤ, words: [すき屋, Sukiya]}
松屋: {genre: 牛丼, reading: マツヤ, words: [Matsuya]}
なか卯: {genre: 牛丼, reading: ナカウ, words: [Nakau]}
やよい軒: {genre: 食堂, reading: ヤヨイケン, words: [弥生軒, Yayoiken]}
大戸屋: {genre: 食堂, reading: オオトヤ, words: [大戸屋ごはん処, Ootoya]}
宮本むなし: {genre: 食堂, reading: ミヤモトムナシ, words: [めしや宮本むなし]}
ザめしや: {genre: 食堂, reading: ザメシヤ}
街かど屋: {genre: 食堂, reading: マチカドヤ}
まいどおおきに食堂: {genre: 食堂, reading: マイドオオキニショクドウ}
から好し: {genre: 食堂, reading: カラヨシ}
からやま: {genre: 食堂}
かつや: {genre: とんかつ, words: [Katsuya]}
松のや: {genre: とんかつ, reading: マツノヤ, words: [松乃家]}
矢場とん: {genre: とんかつ, reading: ヤバトン, words: [Yabaton]}
とんかつ和幸: {genre: とんかつ, reading: トンカツワコウ, words: [和幸]}
さぼてん: {genre: とんかつ, words: [新宿さぼてん]}
かつくら: {genre: とんかつ}
天丼てんや: {genre: 天ぷら, reading: テンドンテンヤ, words: [てんや, Tenya]}
CoCo壱番屋: {genre: カレー, reading: ココイチバンヤ, words: [ココイチ, CoCo壱, ココ壱, ココ壱番屋, ココ一番屋, 壱番屋, カレーハウスCoCo壱番屋, CoCo Ichibanya]}
ゴーゴーカレー: {genre: カレー, words: [Go! Go! Curry]}
日乃屋カレー: {genre: カレー, reading: ヒノヤカレー, words: [日乃屋]}

# Family restaurants and Western food
ガスト: {genre: ファミレス, words: [Gusto]}
サイゼリヤ: {genre: ファミレス, words: [サイゼ, サイゼリア, Saizeriya]}
デニーズ: {genre: ファミレス, words: [Denny's]}
ジョナサン: {genre: ファミレス, words: [Jonathan's]}
ロイヤルホスト: {genre: ファミレス, words: [ロイホ, Royal Host]}
ココス: {genre: ファミレス, words: [Coco's]}
ジョイフル: {genre: ファミレス, words: [Joyfull]}
びっくりドンキー: {genre: ファミレス, words: [びくドン, Bikkuri Donkey]}
ビッグボーイ: {genre: ファミレス, words: [Big Boy]}
トマトアンドオニオン: {genre: ファミレス, words: [トマト&オニオン, トマオニ]}
フォルクス: {genre: ファミレス, words: [Volks]}
和食さと: {genre: 和食, reading: ワショクサト, words: [Washoku Sato]}
夢庵: {genre: 和食, reading: ユメアン}
藍屋: {genre: 和食, reading: アイヤ}
華屋与兵衛: {genre: 和食, reading: ハナヤヨヘエ}
とんでん: {genre: 和食}
梅の花: {genre: 和食, reading: ウメノハナ}
いきなりステーキ: {genre: ステーキ, words: [Ikinari Steak]}
ステーキガスト: {genre: ステーキ, words: [Steak Gusto]}
ブロンコビリー: {genre: ステーキ, words: [ブロンコ, Bronco Billy]}
ステーキのあさくま: {genre: ステーキ, words: [あさくま]}
ステーキ宮: {genre: ステーキ, reading: ステーキミヤ}
ステーキのどん: {genre: ステーキ, words: [Steak Don]}
ペッパーランチ: {genre: ステーキ, words: [Pepper Lunch]}
炭焼きレストランさわやか: {genre: 洋食, reading: スミヤキレストランサワヤカ}
ポムの樹: {genre: 洋食, reading: ポムノキ}
スパゲッティハウスヨコイ: {genre: 洋食, words: [スパゲッティのヨコイ]}
ジョリーパスタ: {genre: イタリアン, words: [Jolly Pasta]}
カプリチョーザ: {genre: イタリアン, words: [Capricciosa]}
洋麺屋五右衛門: {genre: イタリアン, reading: ヨウメンヤゴエモン, words: [五右衛門]}
鎌倉パスタ: {genre: イタリアン, reading: カマクラパスタ}
ドミノ・ピザ: {genre: ピザ, words: [ドミノ, Domino's, Domino's Pizza]}
ピザーラ: {genre: ピザ, words: [Pizza-La]}
ピザハット: {genre: ピザ, words: [Pizza Hut]}
アオキーズ・ピザ: {genre: ピザ, words: [アオキーズ]}

# Sushi, fish and hot pots
スシロー: {genre: 回転寿司, words: [あきんどスシロー, Sushiro]}
くら寿司: {genre: 回転寿司, reading: クラズシ, words: [くらずし, 蔵寿司, 無添くら寿司, Kura Sushi]}
はま寿司: {genre: 回転寿司, reading: ハマズシ, words: [はまずし, 浜寿司, Hamazushi, Hama Sushi]}
かっぱ寿司: {genre: 回転寿司, reading: カッパズシ, words: [かっぱずし, Kappa Sushi, Kappazushi]}
魚べい: {genre: 回転寿司, reading: ウオベイ, words: [Uobei]}
にぎりの徳兵衛: {genre: 回転寿司, reading: ニギリノトクベエ, words: [徳兵衛]}
にぎり長次郎: {genre: 回転寿司, reading: ニギリチョウジロウ, words: [長次郎]}
大起水産: {genre: 回転寿司, reading: ダイキスイサン}
すし銚子丸: {genre: 回転寿司, reading: スシチョウシマル, words: [銚子丸]}
魚魚丸: {genre: 回転寿司, reading: トトマル, words: [ととまる]}
すしざんまい: {genre: 寿司, words: [Sushizanmai]}
小僧寿し: {genre: 寿司, reading: コゾウズシ, words: [小僧寿司]}
がんこ寿司: {genre: 寿司, reading: ガンコズシ}
かに道楽: {genre: 海鮮, reading: カニドウラク}
札幌かに本家: {genre: 海鮮, reading: サッポロカニホンケ, words: [かに本家]}
あつた蓬莱軒: {genre: うなぎ, reading: アツタホウライケン, words: [蓬莱軒]}
鰻の成瀬: {genre: うなぎ, reading: ウナギノナルセ, words: [うなぎの成瀬]}
木曽路: {genre: しゃぶしゃぶ, reading: キソジ, words: [Kisoji]}
しゃぶ葉: {genre: しゃぶしゃぶ, reading: シャブヨウ}
しゃぶしゃぶ温野菜: {genre: しゃぶしゃぶ, reading: シャブシャブオンヤサイ}

# Noodles and Chinese food
丸亀製麺: {genre: うどん, reading: マルガメセイメン, words: [丸亀, 丸亀うどん, Marugame Seimen]}
はなまるうどん: {genre: うどん, words: [Hanamaru Udon, Hanamarūdon]}
杵屋: {genre: うどん, reading: キネヤ}
資さんうどん: {genre: うどん, reading: スケサンウドン}
山本屋本店: {genre: うどん, reading: ヤマモトヤホンテン}
山本屋総本家: {genre: うどん, reading: ヤマモトヤソウホンケ}
若鯱家: {genre: うどん, reading: ワカシャチヤ}
サガミ: {genre: そば, words: [和食麺処サガミ, Sagami]}
富士そば: {genre: そば, reading: フジソバ, words: [名代富士そば]}
ゆで太郎: {genre: そば, reading: ユデタロウ}
小諸そば: {genre: そば, reading: コモロソバ}
都そば: {genre: そば, reading: ミヤコソバ}
スガキヤ: {genre: ラーメン, words: [寿がきや, Sugakiya]}
天下一品: {genre: ラーメン, reading: テンカイッピン, words: [天一, Tenkaippin]}
一蘭: {genre: ラーメン, reading: イチラン, words: [Ichiran]}
一風堂: {genre: ラーメン, reading: イップウドウ, words: [博多一風堂, Ippudo]}
来来亭: {genre: ラーメン, reading: ライライテイ, words: [来々亭, Rairaitei]}
丸源ラーメン: {genre: ラーメン, reading: マルゲンラーメン, words: [丸源, Marugen Ramen]}
幸楽苑: {genre: ラーメン, reading: コウラクエン, words: [Kourakuen]}
ラーメン横綱: {genre: ラーメン, reading: ラーメンヨコヅナ, words: [横綱ラーメン]}
魁力屋: {genre: ラーメン, reading: カイリキヤ, words: [ラーメン魁力屋]}
藤一番: {genre: ラーメン, reading: フジイチバン}
ラーメン福: {genre: ラーメン, reading: ラーメンフク}
山岡家: {genre: ラーメン, reading: ヤマオカヤ, words: [ラーメン山岡家]}
町田商店: {genre: ラーメン, reading: マチダショウテン}
ラーメン二郎: {genre: ラーメン, reading: ラーメンジロウ, words: [Ramen Jiro]}
どうとんぼり神座: {genre: ラーメン, reading: ドウトンボリカムクラ, words: [神座, かむくら]}
らあめん花月嵐: {genre: ラーメン, reading: ラアメンカゲツアラシ, words: [花月嵐]}
くるまやラーメン: {genre: ラーメン}
岐阜タンメン: {genre: ラーメン, reading: ギフタンメン}
蒙古タンメン中本: {genre: ラーメン, reading: モウコタンメンナカモト}
リンガーハット: {genre: ラーメン, words: [Ringer Hut]}
餃子の王将: {genre: 中華, reading: ギョウザノオウショウ, words: [王将, ぎょうざの王将, 京都王将, Gyoza no Ohsho]}
大阪王将: {genre: 中華, reading: オオサカオウショウ, words: [Osaka Ohsho]}
バーミヤン: {genre: 中華, words: [Bamiyan]}
日高屋: {genre: 中華, reading: ヒダカヤ, words: [Hidakaya]}
ぎょうざの満洲: {genre: 中華, reading: ギョウザノマンシュウ, words: [餃子の満州]}
551蓬莱: {genre: 中華, reading: ゴーゴーイチホウライ, words: [551 HORAI]}
味仙: {genre: 台湾料理, reading: ミセン}

# Grills and pubs
牛角: {genre: 焼肉, reading: ギュウカク, words: [Gyu-Kaku, Gyū-Kaku]}
焼肉きんぐ: {genre: 焼肉, reading: ヤキニクキング, words: [焼き肉キング]}
あみやき亭: {genre: 焼肉, reading: アミヤキテイ}
安楽亭: {genre: 焼肉, reading: アンラクテイ}
叙々苑: {genre: 焼肉, reading: ジョジョエン}
焼肉ライク: {genre: 焼肉, reading: ヤキニクライク}
ワンカルビ: {genre: 焼肉}
チファジャ: {genre: 焼肉}
鳥貴族: {genre: 焼き鳥, reading: トリキゾク, words: [トリキ, Torikizoku]}
やきとり大吉: {genre: 焼き鳥, reading: ヤキトリダイキチ}
世界の山ちゃん: {genre: 居酒屋, reading: セカイノヤマチャン, words: [山ちゃん]}
風来坊: {genre: 居酒屋, reading: フウライボウ}
魚民: {genre: 居酒屋, reading: ウオタミ, words: [Uotami]}
白木屋: {genre: 居酒屋, reading: シロキヤ, words: [Shirokiya]}
笑笑: {genre: 居酒屋, reading: ワラワラ}
和民: {genre: 居酒屋, reading: ワタミ, words: [ワタミ]}
はなの舞: {genre: 居酒屋, reading: ハナノマイ}
庄や: {genre: 居酒屋, reading: ショウヤ}
養老乃瀧: {genre: 居酒屋, reading: ヨウロウノタキ}
八剣伝: {genre: 居酒屋, reading: ハッケンデン, words: [Hakkenden]}
磯丸水産: {genre: 居酒屋, reading: イソマルスイサン, words: [磯丸]}
さくら水産: {genre: 居酒屋, reading: サクラスイサン}
塚田農場: {genre: 居酒屋, reading: ツカダノウジョウ}
串カツ田中: {genre: 串カツ, reading: クシカツタナカ}
串かつだるま: {genre: 串カツ, reading: クシカツダルマ}
串家物語: {genre: 串カツ, reading: クシヤモノガタリ}
千房: {genre: お好み焼き, reading: チボウ}
鶴橋風月: {genre: お好み焼き, reading: ツルハシフウゲツ}
ぼてぢゅう: {genre: お好み焼き}
築地銀だこ: {genre: たこ焼き, reading: ツキジギンダコ, words: [銀だこ, Gindaco]}

# Cafés, sweets and food to take away
スターバックス: {genre: カフェ, words: [スタバ, スターバックスコーヒー, Starbucks, Starbucks Coffee]}
コメダ珈琲店: {genre: カフェ, reading: コメダコーヒーテン, words: [コメダ, コメダ珈琲, コメダコーヒー, 珈琲所コメダ珈琲店, Komeda, Komeda's Coffee, Komeda Coffee Shop]}
ドトール: {genre: カフェ, words: [ドトールコーヒー, ドトールコーヒーショップ, Doutor, Doutor Coffee]}
タリーズコーヒー: {genre: カフェ, words: [タリーズ, Tully's, Tully's Coffee]}
サンマルクカフェ: {genre: カフェ, words: [サンマルク, St. Marc Café, St. Marc Cafe]}
星乃珈琲店: {genre: カフェ, reading: ホシノコーヒーテン, words: [星乃珈琲, 星野珈琲, 星乃コーヒー, Hoshino Coffee]}
上島珈琲店: {genre: カフェ, reading: ウエシマコーヒーテン, words: [上島珈琲, Ueshima Coffee House]}
珈琲館: {genre: カフェ, reading: コーヒーカン, words: [Kohikan]}
カフェ・ベローチェ: {genre: カフェ, words: [ベローチェ, Caffè Veloce, Veloce]}
カフェ・ド・クリエ: {genre: カフェ, words: [Café de Crié, Cafe de Crie]}
エクセルシオールカフェ: {genre: カフェ, words: [エクセルシオール, Excelsior Caffé, Excelsior Caffe]}
プロント: {genre: カフェ, words: [Pronto]}
ルノアール: {genre: カフェ, words: [喫茶室ルノアール, 銀座ルノアール, Renoir]}
ブルーボトルコーヒー: {genre: カフェ, words: [ブルーボトル, Blue Bottle Coffee]}
支留比亜珈琲店: {genre: カフェ, reading: シルビアコーヒーテン, words: [支留比亜, 支留比亜珈琲]}
珈琲屋らんぷ: {genre: カフェ, reading: コーヒーヤランプ}
コンパル: {genre: カフェ}
イノダコーヒ: {genre: カフェ, words: [イノダコーヒー, Inoda Coffee]}
小川珈琲: {genre: カフェ, reading: オガワコーヒー, words: [Ogawa Coffee]}
ゴンチャ: {genre: カフェ, words: [Gong cha]}
ミスタードーナツ: {genre: スイーツ, words: [ミスド, ミスタードーナッツ, Mister Donut]}
クリスピー・クリーム・ドーナツ: {genre: スイーツ, words: [クリスピークリーム, Krispy Kreme, Krispy Kreme Doughnuts]}
サーティワンアイスクリーム: {genre: スイーツ, words: [サーティワン, サーティーワン, サーティワンアイス, 31アイス, Baskin-Robbins]}
シャトレーゼ: {genre: スイーツ, words: [Chateraise]}
不二家: {genre: スイーツ, reading: フジヤ, words: [Fujiya]}
銀座コージーコーナー: {genre: スイーツ, reading: ギンザコージーコーナー, words: [コージーコーナー]}
ビアードパパ: {genre: スイーツ, words: [Beard Papa's]}
ハーブス: {genre: スイーツ, words: [Harbs]}
ヴィ・ド・フランス: {genre: パン屋, words: [Vie de France]}
リトルマーメイド: {genre: パン屋, words: [Little Mermaid]}
進々堂: {genre: パン屋, reading: シンシンドウ}
志津屋: {genre: パン屋, reading: シズヤ, words: [Sizuya]}
ほっともっと: {genre: 弁当, words: [Hotto Motto]}
ほっかほっか亭: {genre: 弁当, reading: ホッカホッカテイ, words: [ほかほか亭, Hokka Hokka Tei]}
本家かまどや: {genre: 弁当, reading: ホンケカマドヤ, words: [かまどや, Honke Kamadoya]}
オリジン弁当: {genre: 弁当, reading: オリジンベントウ, words: [キッチンオリジン]}

# Convenience stores
セブン-イレブン: {genre: コンビニ, words: [セブン, セブイレ, 7-Eleven, Seven-Eleven, 7イレブン]}
ファミリーマート: {genre: コンビニ, words: [ファミマ, FamilyMart]}
ローソン: {genre: コンビニ, words: [Lawson]}
ローソンストア100: {genre: コンビニ, reading: ローソンストアヒャク, words: [ローソン100, 100円ローソン, 百円ローソン, Lawson Store 100]}
ナチュラルローソン: {genre: コンビニ, words: [Natural Lawson]}
ミニストップ: {genre: コンビニ, words: [Ministop]}
デイリーヤマザキ: {genre: コンビニ, words: [ヤマザキデイリーストア, Daily Yamazaki]}
ヤマザキショップ: {genre: コンビニ, words: [Yショップ]}
セイコーマート: {genre: コンビニ, words: [セコマ, Seicomart]}
ニューデイズ: {genre: コンビニ, words: [NewDays]}
サークルK: {genre: コンビニ, reading: サークルケー, words: [サークルケー, Circle K]}
サンクス: {genre: コンビニ, words: [Sunkus]}
ココストア: {genre: コンビニ, words: [Coco Store]}
スリーエフ: {genre: コンビニ, words: [Three F]}
アンスリー: {genre: コンビニ}

# Supermarkets and department stores
イオン: {genre: スーパー, words: [AEON, イオンスタイル]}
マックスバリュ: {genre: スーパー, words: [マックスバリュー, MaxValu]}
まいばすけっと: {genre: スーパー, words: [My Basket]}
イトーヨーカドー: {genre: スーパー, words: [ヨーカドー, イトーヨーカ堂, Ito-Yokado]}
西友: {genre: スーパー, reading: セイユウ, words: [Seiyu]}
ダイエー: {genre: スーパー, words: [Daiei]}
グルメシティ: {genre: スーパー, words: [Gourmet City]}
ライフ: {genre: スーパー, words: [スーパーライフ, Life]}
業務スーパー: {genre: スーパー, reading: ギョウムスーパー, words: [業スー, Gyomu Super]}
コープ: {genre: スーパー, words: [生協, CO・OP]}
アピタ: {genre: スーパー, words: [Apita]}
ピアゴ: {genre: スーパー, words: [Piago]}
バロー: {genre: スーパー, words: [Valor]}
ヤマナカ: {genre: スーパー}
アオキスーパー: {genre: スーパー}
カネスエ: {genre: スーパー}
平和堂: {genre: スーパー, reading: ヘイワドウ, words: [Heiwado]}
フレスコ: {genre: スーパー, words: [スーパーフレスコ, Fresco]}
イズミヤ: {genre: スーパー, words: [Izumiya]}
万代: {genre: スーパー, reading: マンダイ, words: [Mandai]}
サンディ: {genre: スーパー, words: [Sundi]}
阪急オアシス: {genre: スーパー, reading: ハンキュウオアシス}
関西スーパー: {genre: スーパー, reading: カンサイスーパー}
スーパー玉出: {genre: スーパー, reading: スーパータマデ}
近商ストア: {genre: スーパー, reading: キンショウストア}
オークワ: {genre: スーパー, words: [Okuwa]}
成城石井: {genre: スーパー, reading: セイジョウイシイ, words: [Seijo Ishii]}
マルエツ: {genre: スーパー, words: [Maruetsu]}
ヤオコー: {genre: スーパー, words: [Yaoko]}
オーケーストア: {genre: スーパー, words: [OKストア]}
ロピア: {genre: スーパー, words: [Lopia]}
コストコ: {genre: スーパー, words: [Costco]}
カルディ: {genre: スーパー, words: [カルディコーヒーファーム, Kaldi, Kaldi Coffee Farm]}
イオンモール: {genre: ショッピングモール, words: [AEON Mall]}
イオンタウン: {genre: ショッピングモール, words: [AEON Town]}
ららぽーと: {genre: ショッピングモール, words: [LaLaport]}
パルコ: {genre: ショッピングモール, words: [Parco]}
高島屋: {genre: デパート, reading: タカシマヤ, words: [髙島屋, Takashimaya]}
松坂屋: {genre: デパート, reading: マツザカヤ, words: [Matsuzakaya]}
三越: {genre: デパート, reading: ミツコシ, words: [Mitsukoshi]}
伊勢丹: {genre: デパート, reading: イセタン, words: [Isetan]}
大丸: {genre: デパート, reading: ダイマル, words: [Daimaru]}

# Other shops
マツモトキヨシ: {genre: ドラッグストア, words: [マツキヨ, Matsumoto Kiyoshi]}
スギ薬局: {genre: ドラッグストア, reading: スギヤッキョク, words: [杉薬局, スギドラッグ]}
ウエルシア: {genre: ドラッグストア, words: [ウェルシア, Welcia]}
ツルハドラッグ: {genre: ドラッグストア, words: [ツルハ, Tsuruha]}
サンドラッグ: {genre: ドラッグストア, words: [Sundrug]}
ココカラファイン: {genre: ドラッグストア, words: [Cocokara Fine]}
ドラッグコスモス: {genre: ドラッグストア, words: [コスモス薬品]}
クスリのアオキ: {genre: ドラッグストア, words: [薬のアオキ]}
V・ドラッグ: {genre: ドラッグストア, reading: ブイドラッグ, words: [ブイドラッグ, V・drug]}
ドラッグスギヤマ: {genre: ドラッグストア}
ゲンキー: {genre: ドラッグストア, words: [Genky]}
キリン堂: {genre: ドラッグストア, reading: キリンドウ}
ダイコクドラッグ: {genre: ドラッグストア}
カインズ: {genre: ホームセンター, words: [カインズホーム, Cainz]}
コーナン: {genre: ホームセンター, words: [Kohnan]}
コメリ: {genre: ホームセンター, words: [Komeri]}
DCM: {genre: ホームセンター, reading: ディーシーエム, words: [カーマ, DCMカーマ]}
ナフコ: {genre: ホームセンター, words: [Nafco]}
ビバホーム: {genre: ホームセンター, words: [Viva Home]}
ヤマダデンキ: {genre: 家電量販店, words: [ヤマダ電機, ヤマダ電器, 山田電機, Yamada Denki]}
エディオン: {genre: 家電量販店, words: [Edion]}
ケーズデンキ: {genre: 家電量販店, words: [ケーズ電気, K's Denki]}
ビックカメラ: {genre: 家電量販店, words: [ビッグカメラ, Bic Camera]}
ヨドバシカメラ: {genre: 家電量販店, words: [ヨドバシ, Yodobashi Camera]}
ジョーシン: {genre: 家電量販店, words: [上新電機, Joshin]}
ダイソー: {genre: 百均, words: [Daiso]}
セリア: {genre: 百均, words: [Seria]}
キャンドゥ: {genre: 百均, words: [Can Do]}
ドン・キホーテ: {genre: ディスカウントストア, words: [ドンキ, メガドンキ, MEGAドン・キホーテ, Don Quijote]}
ユニクロ: {genre: 衣料品店, words: [Uniqlo]}
ジーユー: {genre: 衣料品店, words: [GU]}
しまむら: {genre: 衣料品店, words: [ファッションセンターしまむら]}
ワークマン: {genre: 衣料品店, words: [Workman]}
洋服の青山: {genre: 衣料品店, reading: ヨウフクノアオヤマ}
西松屋: {genre: 衣料品店, reading: ニシマツヤ}
ABCマート: {genre: 靴屋, reading: エービーシーマート, words: [ABC-Mart]}
無印良品: {genre: 雑貨店, reading: ムジルシリョウヒン, words: [無印, Muji]}
ロフト: {genre: 雑貨店, words: [Loft]}
ハンズ: {genre: 雑貨店, words: [東急ハンズ]}
ニトリ: {genre: 家具店, words: [Nitori]}
イケア: {genre: 家具店, words: [IKEA]}
スポーツデポ: {genre: スポーツ用品店, words: [Sports Depo]}
ゼビオ: {genre: スポーツ用品店, words: [スーパースポーツゼビオ, Xebio]}
TSUTAYA: {genre: 本屋, reading: ツタヤ, words: [ツタヤ, 蔦屋書店]}
紀伊國屋書店: {genre: 本屋, reading: キノクニヤショテン, words: [紀伊国屋書店, 紀伊國屋, 紀伊国屋]}
ジュンク堂書店: {genre: 本屋, reading: ジュンクドウショテン, words: [ジュンク堂]}
三洋堂書店: {genre: 本屋, reading: サンヨウドウショテン, words: [三洋堂]}
ブックオフ: {genre: 本屋, words: [Book Off]}

# For the car
ENEOS: {genre: ガソリンスタンド, reading: エネオス, words: [エネオス, エネジェット, EneJet]}
出光: {genre: ガソリンスタンド, reading: イデミツ, words: [出光興産, Idemitsu, アポロステーション, apollostation]}
コスモ石油: {genre: ガソリンスタンド, reading: コスモセキユ, words: [コスモ, Cosmo]}
昭和シェル: {genre: ガソリンスタンド, reading: ショウワシェル, words: [シェル, 昭和シェル石油, Shell, Showa Shell]}
エッソ: {genre: ガソリンスタンド, words: [Esso]}
モービル: {genre: ガソリンスタンド, words: [Mobil]}
キグナス: {genre: ガソリンスタンド, words: [キグナス石油, Kygnus]}
三井石油: {genre: ガソリンスタンド, reading: ミツイセキユ}
宇佐美: {genre: ガソリンスタンド, reading: ウサミ, words: [Usami]}
JA-SS: {genre: ガソリンスタンド, reading: ジェイエーエスエス}
ソラト: {genre: ガソリンスタンド, words: [太陽石油, Solato]}
タイムズ: {genre: 駐車場, words: [タイムズパーキング, タイムズ24, Times]}
三井のリパーク: {genre: 駐車場, reading: ミツイノリパーク, words: [リパーク, Repark]}
名鉄協商パーキング: {genre: 駐車場, reading: メイテツキョウショウパーキング, words: [名鉄協商]}
NPC24H: {genre: 駐車場, reading: エヌピーシーニジュウヨンエイチ, words: [NPC]}
パラカ: {genre: 駐車場, words: [Paraca]}
ナビパーク: {genre: 駐車場}
オートバックス: {genre: カー用品店, words: [Autobacs]}
イエローハット: {genre: カー用品店, words: [Yellow Hat]}
ジェームス: {genre: カー用品店}
タイヤ館: {genre: カー用品店, reading: タイヤカン}
トヨタレンタカー: {genre: レンタカー, words: [トヨタレンタリース]}
ニッポンレンタカー: {genre: レンタカー, words: [日本レンタカー]}
オリックスレンタカー: {genre: レンタカー}

# Banks, hotels and leisure
三菱UFJ銀行: {genre: 銀行, reading: ミツビシユーエフジェイギンコウ, words: [三菱UFJ, UFJ, UFJ銀行, 三菱東京UFJ銀行, MUFG]}
三井住友銀行: {genre: 銀行, reading: ミツイスミトモギンコウ, words: [SMBC]}
みずほ銀行: {genre: 銀行, reading: ミズホギンコウ, words: [Mizuho Bank]}
りそな銀行: {genre: 銀行, reading: リソナギンコウ, words: [りそな]}
ゆうちょ銀行: {genre: 銀行, reading: ユウチョギンコウ, words: [ゆうちょ]}
東横イン: {genre: ホテル, reading: トウヨコイン, words: [東横INN, Toyoko Inn]}
アパホテル: {genre: ホテル, words: [APAホテル, APA Hotel]}
ルートイン: {genre: ホテル, words: [ホテルルートイン, Route Inn]}
ドーミーイン: {genre: ホテル, words: [Dormy Inn]}
スーパーホテル: {genre: ホテル, words: [Super Hotel]}
極楽湯: {genre: 温泉, reading: ゴクラクユ}
竜泉寺の湯: {genre: 温泉, reading: リュウセンジノユ}
ビッグエコー: {genre: カラオケ, words: [Big Echo]}
まねきねこ: {genre: カラオケ, words: [カラオケまねきねこ]}
ジャンカラ: {genre: カラオケ}
カラオケ館: {genre: カラオケ, reading: カラオケカン}
快活CLUB: {genre: ネットカフェ, reading: カイカツクラブ, words: [快活クラブ, Kaikatsu Club]}
TOHOシネマズ: {genre: 映画館, reading: トーホーシネマズ, words: [東宝シネマズ]}
イオンシネマ: {genre: 映画館, words: [AEON Cinema]}
ラウンドワン: {genre: ボウリング場, words: [Round1]}
