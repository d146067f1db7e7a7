# How the synthesisers read what their dictionary gets wrong.

# Regular expressions and what replaces them, applied in this order.
rewrites:
  '(?<!\d)0?(\d{1,2}):00(?!\d)': '\1時'
  '(?<!\d)0?(\d{1,2}):0?(\d{1,2})(?!\d)': '\1時\2分'
  '(?<=[\d時分円曜日半])\s?[~〜](?=\s?[\d翌午月火水木金土日])': から
  '(?<=[時分])-(?=\d)': から
  '(?<!\d)0時': 零時
  '(?<=\d)\s?km(?![A-Za-z])': キロ
  '¥\s?(\d+(?:,\d{3})*)': '\1円'
  '(?<!を)開(?=いて|いた)': あ
  '(?<=[がはも、])開(?=き|く)': あ
  '辛(?=い|さ|め)': から
  '&': アンド

# A telephone number is read digit by digit, in groups.
digits: [ゼロ, イチ, ニー, サン, ヨン, ゴー, ロク, ナナ, ハチ, キュー]
between_groups: の、

# Latin words that the rules below would get wrong. Chains are read as data/vocabulary/chains.yml says.
words:
  the: ザ
  and: アンド
  of: オブ
  coffee: コーヒー
  cafe: カフェ
  bar: バー
  kitchen: キッチン
  dining: ダイニング
  restaurant: レストラン
  house: ハウス
  bakery: ベーカリー
  burger: バーガー
  grill: グリル
  stand: スタンド
  parking: パーキング
  park: パーク
  station: ステーション
  store: ストア
  shop: ショップ
  tea: ティー
  wine: ワイン
  beer: ビア
  curry: カレー
  pizza: ピッツァ
  steak: ステーキ
  ramen: ラーメン
  kyoto: キョート
  tokyo: トーキョー

# Any other Latin word is respelt by these regular expressions, in order, and then read as romaji.
respellings:
  "'": ''
  'tion': shon
  'igh': ai
  'ph': f
  'th': s
  'ck': kk
  'qu': k
  'x': kus
  'c(?=[eiy])': s
  'c(?!h)': k
  'ee|ea': i-
  'oo': u-
  'll?': r
  '(?<=[aiu])r(?![aiueoy])': '-'
  'er(?![aiueoy])': a-
  'or(?![aiueoy])': o-
  '(?<=[aiueo])y(?![aiueo])': i
  'y(?![aiueo])': i-
  '(?<=[aiueo])[wh](?![aiueo])': '-'
  '(m)m|m(?=[bp])': 'n\1'

# Each row is for a, i, u, e, o, and last for the consonant alone.
syllables:
  '': [ア, イ, ウ, エ, オ, '']
  b: [バ, ビ, ブ, ベ, ボ, ブ]
  ch: [チャ, チ, チュ, チェ, チョ, チ]
  d: [ダ, ディ, ドゥ, デ, ド, ド]
  f: [ファ, フィ, フ, フェ, フォ, フ]
  g: [ガ, ギ, グ, ゲ, ゴ, グ]
  gy: [ギャ, ギ, ギュ, ギェ, ギョ, ギ]
  h: [ハ, ヒ, フ, ヘ, ホ, '']
  j: [ジャ, ジ, ジュ, ジェ, ジョ, ジ]
  k: [カ, キ, ク, ケ, コ, ク]
  ky: [キャ, キ, キュ, キェ, キョ, キ]
  m: [マ, ミ, ム, メ, モ, ム]
  'n': [ナ, ニ, ヌ, ネ, ノ, ン]
  p: [パ, ピ, プ, ペ, ポ, プ]
  r: [ラ, リ, ル, レ, ロ, ル]
  ry: [リャ, リ, リュ, リェ, リョ, リ]
  s: [サ, シ, ス, セ, ソ, ス]
  sh: [シャ, シ, シュ, シェ, ショ, シュ]
  t: [タ, ティ, トゥ, テ, ト, ト]
  ts: [ツァ, ツィ, ツ, ツェ, ツォ, ツ]
  v: [バ, ビ, ブ, ベ, ボ, ブ]
  w: [ワ, ウィ, ウ, ウェ, ウォ, ウ]
  'y': [ヤ, イ, ユ, イェ, ヨ, イ]
  z: [ザ, ジ, ズ, ゼ, ゾ, ズ]
