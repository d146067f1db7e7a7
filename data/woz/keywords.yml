# The query panel of the wizard's console.

# A tab for each type of search, with its genres. The narrower genres, dishes and chains under each of them come from
# data/vocabulary.
types:
  食事: [飲食店, ラーメン, うどん, そば, 寿司, 和食, 牛丼, とんかつ, 焼肉, カレー, 中華, 洋食, イタリアン, ファミレス, ハンバーガー, 居酒屋]
  休憩: [カフェ, スイーツ, パン屋, コンビニ, 公衆トイレ, 道の駅, サービスエリア, 温泉, ホテル]
  買い物: [コンビニ, スーパー, ドラッグストア, ショッピングモール, デパート, ホームセンター, 家電量販店, 本屋, 弁当]
  車: [駐車場, ガソリンスタンド, 充電スタンド, 洗車場, 整備工場, カー用品店, レンタカー]
  施設: [駅, 名所, 病院, 銀行, 郵便局, 施設, 映画館, カラオケ]

# Switches that narrow any search. Those that set the same key replace each other.
conditions:
  営業中: {open_now: true}
  駐車場あり: {parking: true}
  24時間: {always_open: true}
  1000円まで: {budget: 1000}
  3000円まで: {budget: 3000}
  1キロ以内: {radius_m: 1000}
  安い順: {order: budget}
  評価順: {order: rating}
