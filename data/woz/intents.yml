# What the wizard's pages call the driver's intents, by group. An intent of your own that is added here can be chosen too.

探す: {search: 検索, refine: 条件の変更, parking_search: 駐車場を探す, more_results: ほかの候補}
候補について: {ask_names: 店名, ask_count: 件数, ask_nearest: 一番近い店, ask_cheapest: 一番安い店, recommend: おすすめ}
店について:
  ask_parking: 駐車場の有無
  ask_parking_capacity: 駐車台数
  ask_parking_price: 駐車料金
  ask_hours: 営業時間
  ask_open_now: 営業中か
  ask_closed_days: 定休日
  ask_distance: 距離
  ask_travel_time: 所要時間
  ask_location: 場所
  ask_phone: 電話番号
  ask_menu: メニュー
  ask_menu_price: 料理の値段
  ask_budget: 予算
  ask_genre: 店の種類
  ask_facility: 設備
頼む: {select: 店を選ぶ, guide: 案内, cancel_guide: 案内の中止, call: 電話, reserve: 予約}
会話の進行:
  "yes": はい
  "no": いいえ
  repeat: 聞き返し
  back: 戻る
  restart: 最初から
  wait: 待って
  help: 使い方
  greet: あいさつ
  thanks: お礼・了解
  goodbye: 終了
  out_of_scope: 対象外
