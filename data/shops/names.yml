# What is taken off a shop's name to find the part that people call it by: らーめん八雲堂 本店 → 八雲堂.
# The words under `in_names` in genres.yml are taken off too. Write in lower case.
trade_words: [手打ち, 手打, 本格, 元祖, 本家, 名代, 大衆, 炭火, 炭火焼, の店, 自家製, 純喫茶, 讃岐, さぬき, 博多, 豚骨, とんこつ, 家系, 個室, 創作,
  専門店, 専門, 料理, 工房, ダイニング, キッチン, ハウス, ショップ, 株式会社, 有限会社, dining, kitchen, house, shop]
trade_endings: [処, どころ, の店, 専門店, 工房, 屋, 店]   # may follow a trade word: うどん処, カレーの店
readings: {cafe: カフェ, café: カフェ, caffe: カフェ, coffee: コーヒー, bar: バー, restaurant: レストラン, bistro: ビストロ,
  trattoria: トラットリア, bakery: ベーカリー, hotel: ホテル, dining: ダイニング, kitchen: キッチン, jr: ジェイアール,
  和食処: ワショクドコロ, うどん処: ウドンドコロ, そば処: ソバドコロ, 食事処: ショクジドコロ, お食事処: オショクジドコロ, 麺処: メンドコロ,
  駅: エキ, 麺屋: メンヤ, 珈琲: コーヒー}
branch_endings: [店, ss, 営業所, 給油所, 出張所, サービスステーション]
main_branches: [総本店, 本店, 支店, 別館]
not_branches: [商店, 酒店, 書店, 喫茶店, 珈琲店, 料理店, 飯店, 菜店, 専門店, 百貨店, 精肉店, 鮮魚店, 菓子店, 茶店, 食堂店, 米穀店]
company_forms: [株式会社, 有限会社, 合同会社, (株), (有)]
station_endings: [駅, 停留場, 停留所, 電停]   # the first is added to a station's name that has none
station_prefixes: [jr, 地下鉄, 名鉄, 近鉄, 阪急, 阪神, 京阪, 南海, 京急, 京王, 京成, 西武, 東武, 小田急, 西鉄]
bus_stop_ending: バス停
