# The words of hesitation and self-correction. Patterns are regular expressions that match a whole word, in hiragana.

# Always a filler.
fillers:
  - "[えぇ][えぇー]*っ?と[おぉー]*"
  - "え[ぇー]+"
  - "(あの|その|この)[おぉうー]*ー"
  - "あの[うおぉ]"
  - "ま[あぁー]*[ぁー]"
  - "[うん]ー*[んー]っ?と[おー]*"
  - "んっ?とー*"
  - "う[うー]+んー*"
  - "あ[あぁ]*ー+(っ?と)?"

# A filler or a proper word, which the trained model tells from the context.
possible_fillers:
  - "[あいうえおん][ぁぃぅぇぉー]*っ?"
  - "あの|その|そのう|ま|まあ|まっ|ああ|ええー+|とー+|うんと|ふー+ん|へー+|へえ|おお|[はほ]ー+|はあ"

# The cry of noticing something. It is a word where it opens a fluent turn, and part of an editing term after it: あ違う.
noticing: [あ, あっ, ああ]

# Answers, which are never marked.
answers: [はい, うん, ええ, ううん, いいえ, いえ, いや, あかん]

# Before one of these, あの and その point at something: あの店.
pointed_at: [店, 屋, 人, 子, 辺, 辺り, あたり, へん, 時, とき, 頃, ころ, 先, 次, 近く, 近所, 周辺, 隣, 場所, 道, 角, 交差点,
  信号, 駅, 建物, ビル, 看板, 駐車]

# Said between a slip and its correction.
editing_terms: [いや, いやいや, いえ, じゃないや, じゃなかった, ではなかった, 間違えた, まちがえた, 間違えました, 間違い, 違った, ちがった, もとい, 訂正]

# These are ordinary words too. They announce a correction only after あ or another editing term, between two
# pauses or fillers, or between two words of the vocabulary or two numbers.
weak_editing_terms: [違う, ちがう, 違います, ごめん, ごめんなさい]

# These only between two such words or numbers.
hedges: [やっぱり, やっぱ, というか, っていうか]

# These only after a pause or a filler: ラーメンじゃなくてうどん is an ordinary negation.
negations: [じゃない, じゃなくて, ではなくて]

# Doubling is how these are said: it is no repetition.
doubled: [一つ, ひとつ, 一人, ひとり, 一歩, 一個, 一本, 一枚, 一日, 毎日, 毎回, 毎年, 毎度, まだ, もっと, ずっと, そう, どう, はい, うん, もし, いろ, まあ,
  ごめん, そっか, そうか, あった, 良かった, よかった, とても, とっても, 知らず, バイ]

# What `annai train parser` inserts, with relative frequencies. They are estimates, not counts from a corpus.
training:
  fillers: {えー: 22, え: 8, えーと: 4, えっと: 3, えーっと: 1.5, えと: 0.7, えっとー: 1, えーとー: 0.7, ええと: 0.5, あの: 12, あのー: 10, あのう: 0.3,
    その: 4, そのー: 2.5, ま: 9, まー: 6, まあ: 3, あ: 4, あー: 2.5, あっ: 1, ああ: 0.4, ん: 1, んー: 1.5, うーん: 1.5, うーんと: 0.3, んーと: 0.3,
    おー: 1, お: 0.7, うー: 0.7, う: 0.5, いー: 0.6, い: 0.4, とー: 0.3, えっ: 0.3, ふーん: 0.2, へー: 0.2,
    はー: 0.1, ほー: 0.1, まぁ: 0.5}
  editing_terms: {いや: 5, あ違う: 2, あいや: 1, じゃなかった: 1, あ間違えた: 1, あごめん: 1}
  dropped_particles: [が, を, は]
  interjections: [ね, ですね, さ]
