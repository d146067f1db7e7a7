# What make_demo_shops.py puts together. The landmarks are real, at approximate positions; every shop is invented.
landmarks:  # name, reading, genre, latitude, longitude, the town of the addresses around it, its share of the shops
  - [名古屋駅, ナゴヤエキ, 駅, 35.1709, 136.8815, 中村区名駅, 10]
  - [栄駅, サカエエキ, 駅, 35.1700, 136.9086, 中区栄, 10]
  - [伏見駅, フシミエキ, 駅, 35.1692, 136.8975, 中区錦, 5]
  - [金山駅, カナヤマエキ, 駅, 35.1430, 136.9012, 中区金山, 6]
  - [千種駅, チクサエキ, 駅, 35.1703, 136.9306, 千種区内山, 3]
  - [今池駅, イマイケエキ, 駅, 35.1696, 136.9370, 千種区今池, 3]
  - [大曽根駅, オオゾネエキ, 駅, 35.1915, 136.9369, 北区大曽根, 3]
  - [本山駅, モトヤマエキ, 駅, 35.1637, 136.9635, 千種区末盛通, 3]
  - [八事駅, ヤゴトエキ, 駅, 35.1370, 136.9645, 昭和区広路町, 3]
  - [星ヶ丘駅, ホシガオカエキ, 駅, 35.1626, 136.9852, 千種区星が丘元町, 2]
  - [藤が丘駅, フジガオカエキ, 駅, 35.1825, 137.0213, 名東区藤が丘, 2]
  - [矢場町駅, ヤバチョウエキ, 駅, 35.1636, 136.9090, 中区栄, 3]
  - [丸の内駅, マルノウチエキ, 駅, 35.1745, 136.8970, 中区丸の内, 2]
  - [名古屋城, ナゴヤジョウ, 城, 35.1856, 136.8991, 西区城西, 3]
  - [熱田神宮, アツタジングウ, 神社, 35.1273, 136.9087, 熱田区神宮, 4]
  - [大須観音, オオスカンノン, 寺, 35.1597, 136.8994, 中区大須, 5]
  - [名古屋大学, ナゴヤダイガク, 学校, 35.1547, 136.9667, 千種区四谷通, 3]
  - [鶴舞公園, ツルマコウエン, 公園, 35.1553, 136.9200, 昭和区鶴舞, 3]
  - [東山動植物園, ヒガシヤマドウショクブツエン, 動物園, 35.1567, 136.9810, 千種区東山元町, 2]
  - [ナゴヤドーム, ナゴヤドーム, 名所, 35.1859, 136.9474, 東区大幸南, 2]
  - [徳川園, トクガワエン, 公園, 35.1846, 136.9328, 東区徳川町, 1]
  - [名古屋港水族館, ナゴヤコウスイゾクカン, 水族館, 35.0905, 136.8784, 港区港町, 0]
  - [名古屋市科学館, ナゴヤシカガクカン, 博物館, 35.1650, 136.8997, 中区栄, 1]
  - [名古屋市役所, ナゴヤシヤクショ, 役所, 35.1815, 136.9065, 東区白壁, 1]
  - [名古屋テレビ塔, ナゴヤテレビトウ, 名所, 35.1723, 136.9083, 東区東桜, 2]
  - [オアシス21, オアシスニジュウイチ, 名所, 35.1711, 136.9096, 東区東桜, 0]
  - [港区役所, ミナトクヤクショ, 役所, 35.1079, 136.8855, 港区港明, 2]
  - [栄, サカエ, 地名, 35.1681, 136.9070, 中区栄, 0]
  - [大須, オオス, 地名, 35.1590, 136.9030, 中区大須, 0]
  - [名駅, メイエキ, 地名, 35.1712, 136.8850, 中村区名駅, 0]
  - [覚王山, カクオウザン, 地名, 35.1665, 136.9525, 千種区覚王山通, 2]
address: 名古屋市{}{}-{}-{}

# A shop's own name is a start and an end, each with its reading unless it is katakana.
styles:
  japanese:
    starts: &words {青葉: アオバ, 朝霧: アサギリ, 小春: コハル, 若竹: ワカタケ, 白雲: シラクモ, 月見: ツキミ, 夕凪: ユウナギ, 千鳥: チドリ, 花笠: ハナガサ,
      松風: マツカゼ, 山吹: ヤマブキ, 銀河: ギンガ, 七草: ナナクサ, 初音: ハツネ, 水車: スイシャ, 風車: カザグルマ, 満月: マンゲツ, 双葉: フタバ, 若草: ワカクサ,
      紅葉: モミジ, 大樹: タイジュ, 清流: セイリュウ, 流星: リュウセイ, 福来: フクライ, 宝船: タカラブネ, 金獅子: キンジシ, 白鷺: シラサギ, 黒潮: クロシオ,
      鈴音: スズネ, 朝日: アサヒ, 雪割: ユキワリ, 萌黄: モエギ, 琥珀: コハク, 瑠璃: ルリ, 茜: アカネ, 椿: ツバキ, 楓: カエデ, 蛍: ホタル, 柊: ヒイラギ,
      ひばり: ヒバリ, つくし: ツクシ, こだま: コダマ, すずめ: スズメ, かもめ: カモメ, あやめ: アヤメ, なずな: ナズナ, いぶき: イブキ, みのり: ミノリ,
      たんぽぽ: タンポポ, どんぐり: ドングリ, せせらぎ: セセラギ, こもれび: コモレビ, うぐいす: ウグイス, やまびこ: ヤマビコ, まんぷく: マンプク,
      だるま: ダルマ, ふくろう: フクロウ, かわせみ: カワセミ, あけぼの: アケボノ, いろり: イロリ, りんどう: リンドウ, すみれ: スミレ, わらび: ワラビ}
    ends: {亭: テイ, 屋: ヤ, 庵: アン, 堂: ドウ, 軒: ケン, 丸: マル, 苑: エン, 館: カン}
  place:
    starts: *words
    ends: {坂: ザカ, 橋: バシ, 台: ダイ}
  foreign:
    starts: {ルナ, ソーレ, ベル, モン, ステラ, フィオ, ロッソ, ブラン, アルバ, ポルト, カーサ, リラ, ノーチェ, ミラ, オリーブ, シエル}
    ends: {マーレ, ヴェール, ローザ, ノーヴァ, リーナ, フォンテ, ソレイユ, テラ, ピアット, ボスコ, クレール, ジータ, パルク, ドーロ, ネージュ}

hours:
  meals: ["11:00-14:30,17:00-22:00", "11:00-22:00", "11:30-14:00,17:30-21:30", "11:00-21:00", "Mo-Fr 11:00-15:00,17:00-22:00; Sa,Su,PH 11:00-22:00"]
  late: ["11:00-15:00,18:00-24:00", "11:00-02:00", "11:00-23:00", "18:00-03:00", "11:00-14:30,17:30-22:00"]
  evening: ["17:00-24:00", "17:00-23:00", "18:00-02:00", "Mo-Th,Su 17:00-23:00; Fr,Sa 17:00-02:00"]
  morning: ["07:00-18:00", "07:30-17:00", "08:00-20:00", "09:00-21:00", "07:00-22:00"]
  shop: ["10:00-20:00", "09:00-21:00", "09:00-22:00", "10:00-19:00"]
  long: ["24/7", "24/7", "24/7", "06:00-24:00", "07:00-23:00"]
closures: ["", "", "", "", "; Mo off", "; Tu off", "; We off", "; Th off", "; Su off", "; Su,PH off", "; We off; Tu[3] off"]
shop_fees: [無料, 無料, 無料, 無料, 無料, 60分200円]
car_park_fees: [30分200円, 30分300円, 20分200円, 60分300円, 60分400円, 30分100円]

# In a name, * stands for the shop's own part. Every shop of a genre has the first item of its menu.
genres:
  ラーメン: {count: 62, hours: late, budget: 900, names: {らーめん*: ラーメン*, 麺屋*: メンヤ*, 中華そば*: チュウカソバ*}, features: [card, takeaway, counter, no_smoking],
    menu: {しょうゆラーメン: 780, 味噌ラーメン: 850, とんこつラーメン: 850, 塩ラーメン: 780, 台湾ラーメン: 800, つけ麺: 900, 餃子: 380, チャーハン: 600}}
  和食: {count: 30, hours: meals, budget: 2200, names: {和食処*: ワショクドコロ*, 割烹*: カッポウ*}, features: [card, private_room, tatami, no_smoking, wheelchair],
    menu: {刺身定食: 1500, 天ぷら定食: 1400, 焼き魚定食: 1100, 親子丼: 950}}
  寿司: {count: 22, hours: meals, budget: 4000, names: {鮨*: スシ*, 寿司処*: スシドコロ*}, features: [card, private_room, counter, takeaway],
    menu: {にぎり: 2400, ちらし寿司: 1600, 海鮮丼: 1800}}
  回転寿司: {count: 10, hours: meals, closes: false, budget: 1500, names: {回転寿司*: カイテンズシ*}, features: [card, e_money, takeaway, kids, wheelchair],
    menu: {まぐろ: 160, サーモン: 160, 茶碗蒸し: 260}}
  うどん: {count: 30, hours: meals, budget: 900, names: {手打ちうどん*: テウチウドン*, うどん処*: ウドンドコロ*}, features: [no_smoking, tatami, kids, card],
    menu: {きしめん: 680, 味噌煮込みうどん: 1100, カレーうどん: 850, きつねうどん: 600}}
  そば: {count: 18, hours: meals, budget: 1100, names: {そば処*: ソバドコロ*}, features: [no_smoking, tatami, card], menu: {ざるそば: 780, 天ぷらそば: 1300, 鴨南蛮: 1250}}
  天ぷら: {count: 8, hours: meals, budget: 2000, names: {天ぷら*: テンプラ*}, features: [card, counter, takeaway], menu: {天丼: 1100, 天ぷら定食: 1600, 天むす: 700}}
  とんかつ: {count: 18, hours: meals, budget: 1400, names: {とんかつ*: トンカツ*}, features: [card, takeaway, kids, no_smoking],
    menu: {味噌カツ定食: 1300, ロースかつ定食: 1250, かつ丼: 950, エビフライ: 1400}}
  うなぎ: {count: 14, hours: meals, budget: 3800, names: {うなぎ*: ウナギ*}, features: [card, private_room, tatami, takeaway], menu: {ひつまぶし: 3800, うな丼: 2800, うな重: 3900}}
  海鮮: {count: 8, hours: meals, budget: 2000, names: {海鮮*: カイセン*}, features: [card, tatami], menu: {海鮮丼: 1600, 刺身定食: 1500}}
  焼き鳥: {count: 14, hours: evening, budget: 2800, names: {焼き鳥*: ヤキトリ*}, features: [card, counter, takeaway, smoking], menu: {焼き鳥盛り合わせ: 900, 手羽先: 550}}
  牛丼: {count: 12, hours: long, closes: false, budget: 600, names: {牛丼*: ギュウドン*}, features: [takeaway, e_money, drive_through, counter], menu: {牛丼: 480, 豚丼: 500, カレーライス: 550}}
  お好み焼き: {count: 12, hours: meals, budget: 1200, names: {お好み焼き*: オコノミヤキ*}, features: [takeaway, tatami, kids], menu: {お好み焼き: 850, 焼きそば: 750, たこ焼き: 500}}
  食堂: {count: 20, hours: meals, budget: 850, names: {"*食堂": "*ショクドウ"}, features: [no_smoking, takeaway, e_money], menu: {日替わり定食: 780, 唐揚げ定食: 850, 生姜焼き定食: 850, かつ丼: 800}}
  中華: {count: 34, hours: meals, budget: 1200, names: {中華料理*: チュウカリョウリ*}, features: [card, takeaway, private_room, all_you_can_eat, delivery],
    menu: {チャーハン: 700, 餃子: 400, 麻婆豆腐: 850, 台湾ラーメン: 750, 酢豚: 950}}
  洋食: {count: 20, hours: meals, budget: 1300, style: foreign, names: {洋食*: ヨウショク*, グリル*: グリル*}, features: [card, no_smoking, kids],
    menu: {ハンバーグ: 1200, オムライス: 950, あんかけスパゲッティ: 900, エビフライ: 1350}}
  イタリアン: {count: 28, hours: meals, budget: 2400, style: foreign, names: {トラットリア・*: トラットリア*, パスタ工房*: パスタコウボウ*}, features: [card, terrace, no_smoking, takeaway, vegetarian],
    menu: {本日のパスタ: 1200, マルゲリータピザ: 1400, カルボナーラ: 1250}}
  フレンチ: {count: 12, hours: meals, budget: 5500, style: foreign, names: {ビストロ・*: ビストロ*}, features: [card, private_room, no_smoking, english_menu], menu: {ランチコース: 2800, ディナーコース: 6500}}
  ステーキ: {count: 10, hours: meals, budget: 3000, style: foreign, names: {ステーキハウス*: ステーキハウス*}, features: [card, salad_bar, kids], menu: {サーロインステーキ: 3000, ハンバーグ: 1400}}
  焼肉: {count: 26, hours: late, budget: 4000, names: {焼肉*: ヤキニク*}, features: [card, private_room, all_you_can_eat, all_you_can_drink, kids], menu: {カルビ: 950, 牛タン: 1200, ホルモン: 650, 冷麺: 850}}
  カレー: {count: 22, hours: meals, budget: 1000, style: foreign, names: {カレーの店*: カレーノミセ*}, features: [takeaway, delivery, vegetarian, halal, card], menu: {チキンカレー: 880, カツカレー: 1050, 野菜カレー: 900}}
  韓国料理: {count: 8, hours: meals, budget: 1800, names: {韓国料理*: カンコクリョウリ*}, features: [card, takeaway], menu: {ビビンバ: 950, チヂミ: 850, 冷麺: 900}}
  タイ料理: {count: 6, hours: meals, budget: 1400, style: foreign, names: {タイ料理*: タイリョウリ*}, features: [card, takeaway, vegetarian], menu: {ガパオライス: 950, グリーンカレー: 1050}}
  ファミレス: {count: 18, hours: long, closes: false, budget: 1200, style: foreign, names: {レストラン*: レストラン*}, features: [card, e_money, wifi, kids, drink_bar, wheelchair, no_smoking],
    menu: {ハンバーグ: 900, ドリア: 650, オムライス: 850, パフェ: 600}}
  ハンバーガー: {count: 16, hours: morning, closes: false, budget: 800, style: foreign, names: {"*バーガー": "*バーガー"}, features: [takeaway, drive_through, wifi, e_money, power],
    menu: {ハンバーガー: 420, チーズバーガー: 480, フライドポテト: 300}}
  居酒屋: {count: 36, hours: evening, budget: 3200, names: {居酒屋*: イザカヤ*, 酒場*: サカバ*}, features: [card, private_room, tatami, all_you_can_drink, smoking],
    menu: {手羽先: 550, どて煮: 500, 刺身盛り合わせ: 1400, 唐揚げ: 600}}
  バー: {count: 6, hours: evening, budget: 3000, style: foreign, names: {バー・*: バー*}, features: [card, counter, smoking], menu: {カクテル: 900}}
  カフェ: {count: 66, hours: morning, budget: 750, style: foreign, names: {カフェ・*: カフェ*, 喫茶*: キッサ*, 珈琲*: コーヒー*}, features: [wifi, power, terrace, no_smoking, takeaway, card, pets],
    menu: {ブレンドコーヒー: 450, モーニングセット: 520, 小倉トースト: 500, カフェラテ: 530, ケーキ: 520, サンドイッチ: 650}}
  パン屋: {count: 12, hours: morning, budget: 600, style: foreign, names: {ベーカリー*: ベーカリー*}, features: [takeaway, eat_in, e_money], menu: {食パン: 380, クロワッサン: 220, サンドイッチ: 420}}
  スイーツ: {count: 10, hours: shop, budget: 900, style: foreign, names: {パティスリー*: パティスリー*}, features: [takeaway, eat_in, card], menu: {ショートケーキ: 520, プリン: 350, シュークリーム: 250}}
  弁当: {count: 6, hours: shop, budget: 600, names: {弁当の*: ベントウノ*}, features: [takeaway, delivery], menu: {唐揚げ弁当: 560, 幕の内弁当: 680}}
  コンビニ: {count: 50, style: place, hours: long, closes: false, names: {"*マート": "*マート"}, features: [atm, toilet, e_money, card, eat_in, wifi]}
  スーパー: {count: 12, style: place, hours: shop, closes: false, names: {スーパーマーケット*: スーパーマーケット*}, features: [atm, toilet, card, e_money, wheelchair]}
  ドラッグストア: {count: 10, style: place, hours: shop, closes: false, names: {"*薬局": "*ヤッキョク"}, features: [card, e_money, toilet]}
  ガソリンスタンド: {count: 26, style: place, hours: long, closes: false, names: {"*石油": "*セキユ"}, features: [self_service, car_wash, card, toilet]}
  駐車場: {count: 62, style: place, hours: long, closes: false, car_park: true, names: {"*パーキング": "*パーキング", "*駐車場": "*チュウシャジョウ"}, features: [card, e_money, wheelchair]}
