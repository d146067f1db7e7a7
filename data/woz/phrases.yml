# The reply panel of the wizard's console.

backchannels: [はい。, ええ。, そうですね。, 少々お待ちください。]  # the first is also mixed in when tagging

opening_period: "{start}から{end}まで"  # makes {hours}

# The buttons, each with the system's intent when it is said. A button is shown only while all its slots are known.
#   Of the search: {keyword} {total} {names} (the first three)
#   Of the chosen shop: {name} {genre} {distance} {minutes} {hours} {spaces} {fee} {budget} {rating} {menu} {address} {phone}
phrases:
  "{keyword}は{total}件あります。{names}はいかがですか？": offer_results
  "{keyword}は{total}件あります。": offer_results
  "{names}です。": offer_results
  どちらにしますか？: ask_which
  "{name}が、{distance}先にあります。": offer_one
  "{keyword}は、見つかりませんでした。": none_found
  条件を変えて探しますか？: offer_relaxation
  ほかにはありません。: no_more
  "{name}ですね。": tell_shop
  いちばん近いのは{name}です。: tell_shop
  おすすめは{name}です。: tell_shop
  "{name}へご案内します。": start_guide
  "{name}へご案内しますか？": confirm_guide
  "{name}まで{distance}です。": tell_distance
  車でおよそ{minutes}分の見込みです。: tell_distance
  住所は{address}です。: tell_distance
  今日の営業時間は、{hours}です。: tell_hours
  ただいま営業中です。: tell_hours
  ただいま営業時間外です。: tell_hours
  駐車場があります。: has_parking
  "{spaces}台停められます。": tell_parking
  駐車料金は{fee}です。: tell_parking
  駐車場はありません。: no_parking
  予算は{budget}円ほどです。: tell_price
  評価は{rating}です。: tell_shop
  メニューは、{menu}などです。: tell_menu
  "{name}は、{genre}のお店です。": tell_genre
  電話番号は{phone}です。: tell_phone
  "{name}に電話をかけます。": start_call
  その情報はありません。: unknown_fact
  何をお探しですか？: ask_what
  どのお店のことですか？: ask_which
  もう一度お願いします。: ask_again
  わかりました。: acknowledge
  どういたしまして。: acknowledge
  案内を中止します。: stop_guide
  すみません、それはできません。: hint
  お店や駐車場を探せます。: help
  こんにちは。: greet
  お気をつけて。: farewell

# These buttons are shown only while they are true: found, nothing, open, closed, has_parking or no_parking.
only_when:
  "{keyword}は{total}件あります。{names}はいかがですか？": found
  "{keyword}は{total}件あります。": found
  "{keyword}は、見つかりませんでした。": nothing
  ただいま営業中です。: open
  ただいま営業時間外です。: closed
  駐車場があります。: has_parking
  駐車場はありません。: no_parking

# The buttons are ordered by how often each has followed the last one in the logs. These replies count once each, so that
# a first study has an order too. Each begins with the driver's intent, or with found or nothing after a search.
seeds:
  - [found, "{keyword}は{total}件あります。{names}はいかがですか？"]
  - [found, "{keyword}は{total}件あります。{names}はいかがですか？"]
  - [found, "{keyword}は{total}件あります。", "{names}です。", どちらにしますか？]
  - [found, "{name}が、{distance}先にあります。", "{name}へご案内しますか？"]
  - [nothing, "{keyword}は、見つかりませんでした。", 条件を変えて探しますか？]
  - [select, "{name}ですね。", "{name}へご案内しますか？"]
  - [guide, "{name}へご案内します。", "車でおよそ{minutes}分の見込みです。"]
  - ["yes", "{name}へご案内します。", お気をつけて。]
  - ["no", わかりました。, 何をお探しですか？]
  - [ask_nearest, "いちばん近いのは{name}です。"]
  - [recommend, "おすすめは{name}です。", "評価は{rating}です。"]
  - [ask_parking, 駐車場があります。, "{spaces}台停められます。"]
  - [ask_parking, 駐車場はありません。]
  - [ask_parking_capacity, "{spaces}台停められます。"]
  - [ask_parking_price, "駐車料金は{fee}です。"]
  - [ask_hours, "今日の営業時間は、{hours}です。"]
  - [ask_open_now, ただいま営業中です。, "今日の営業時間は、{hours}です。"]
  - [ask_open_now, ただいま営業時間外です。]
  - [ask_distance, "{name}まで{distance}です。"]
  - [ask_travel_time, "車でおよそ{minutes}分の見込みです。"]
  - [ask_location, "住所は{address}です。"]
  - [ask_phone, "電話番号は{phone}です。"]
  - [ask_menu, "メニューは、{menu}などです。"]
  - [ask_budget, "予算は{budget}円ほどです。"]
  - [ask_genre, "{name}は、{genre}のお店です。"]
  - [call, "{name}に電話をかけます。"]
  - [cancel_guide, 案内を中止します。]
  - [greet, こんにちは。, 何をお探しですか？]
  - [thanks, どういたしまして。]
  - [goodbye, お気をつけて。]
  - [help, お店や駐車場を探せます。]
  - [out_of_scope, すみません、それはできません。, お店や駐車場を探せます。]
