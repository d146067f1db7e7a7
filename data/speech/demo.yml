# The conversation of `annai demo`: the driver's lines, and when and where they are said.
now: 2026-12-22T12:00
position: [35.1703, 136.9066]
lines:
  - この近くにラーメン屋はありますか
  - 駐車場があるところがいいな
  - 二番目の店は何時までやってる
  - ここからどれくらいかかる
  - じゃあ、そこに案内して
  - ありがとう
