# Kinds of place, as a tree: a search for one finds all those under it.
#   parent: the genre above it     words: other ways to say it     reading: where the dictionary would misread it
飲食店: {words: [レストラン, 食事, ご飯, ごはん, 飯, ランチ, ディナー]}
和食: {parent: 飲食店, words: [日本料理]}
寿司: {parent: 和食, words: [すし, 鮨]}
回転寿司: {parent: 寿司}
うどん: {parent: 和食}
そば: {parent: 和食, words: [蕎麦]}
天ぷら: {parent: 和食}
とんかつ: {parent: 和食}
うなぎ: {parent: 和食}
海鮮: {parent: 和食}
焼き鳥: {parent: 和食}
牛丼: {parent: 和食}
お好み焼き: {parent: 和食}
食堂: {parent: 飲食店, words: [定食]}
ラーメン: {parent: 飲食店}
中華: {parent: 飲食店, words: [中華料理]}
洋食: {parent: 飲食店}
イタリアン: {parent: 洋食}
フレンチ: {parent: 洋食}
ステーキ: {parent: 洋食}
焼肉: {parent: 飲食店}
カレー: {parent: 飲食店}
韓国料理: {parent: 飲食店}
ファミレス: {parent: 飲食店}
ファストフード: {parent: 飲食店}
ハンバーガー: {parent: ファストフード}
居酒屋: {parent: 飲食店}
バー: {}
カフェ: {words: [喫茶店]}
パン屋: {}
スイーツ: {}
弁当: {}
コンビニ: {}
スーパー: {}
ドラッグストア: {}
本屋: {}
ガソリンスタンド: {}
充電スタンド: {}
駐車場: {words: [パーキング]}
駐輪場: {}
銀行: {}
郵便局: {}
病院: {}
ホテル: {}
温泉: {}
名所: {}
駅: {}
バス停: {}
地名: {}
施設: {}
