# What the live loop says by itself, and what it does not take for a request.

backchannel: はい。                                  # at a clause end in a long turn
failure: すみません、うまく動きませんでした。もう一度お願いします。  # when a turn was lost to a fault

# Said while the assistant speaks, these mean "go on". They are compared by sound.
acknowledgements: [うん, ん, んー, うーん, ふん, ふーん, ふむ, うむ, はい, はーい, ええ, え, ああ, あ, おお, お, へえ, ほう, はあ, そう, そうか, そっか,
                   そうなんだ, なるほど, おん]

# What Whisper learnt from subtitles, and writes for sound with no words in it.
phantoms: [ご視聴, ご清聴, チャンネル登録, 高評価よろしく, 次の動画, 次回予告, 字幕, ご覧いただき, お会いしましょう]

# Whisper leans toward the words and the style of what it is told came before.
hints:
  always: [近くのラーメン屋を探して, 駐車場はある, 二番目の店に案内して, 営業時間は何時まで]
  yes_no: [はい, いいえ]
  choice: [一番目]
