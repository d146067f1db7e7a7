# What a shop may offer, under the names used in the shop CSV's `features` column.
wifi: {label: Wi-Fi, words: [Wi-Fi, ワイファイ]}
card: {label: カード払い, words: [カード]}
e_money: {label: 電子マネー, words: [電子マネー]}
takeaway: {label: 持ち帰り, words: [持ち帰り, テイクアウト]}
delivery: {label: 配達, words: [配達]}
drive_through: {label: ドライブスルー, words: [ドライブスルー]}
private_room: {label: 個室, words: [個室]}
no_smoking: {label: 禁煙席, words: [禁煙]}
smoking: {label: 喫煙席, words: [喫煙]}
wheelchair: {label: 車いす対応, words: [車いす]}
toilet: {label: トイレ, words: [トイレ]}
atm: {label: ATM, words: [ATM]}
terrace: {label: テラス席, words: [テラス]}
kids: {label: 子ども向けの設備, words: [子連れ]}
pets: {label: ペット同伴, words: [ペット]}
power: {label: 電源, words: [コンセント]}
vegetarian: {label: ベジタリアン対応, words: [ベジタリアン]}
halal: {label: ハラール対応, words: [ハラール]}
all_you_can_eat: {label: 食べ放題, words: [食べ放題]}
car_wash: {label: 洗車, words: [洗車]}
self_service: {label: セルフ給油, words: [セルフ]}
