# How Japanese opening hours and closing days are read. The text is first put in NFKC and lower case.
# Each rewrite is [pattern, replacement], applied in order. They turn words into these marks:
#   Mo … Su, PH (holiday), EVE (the day before one), WD (weekdays), DAILY (every day), [1,3] (nth of the month)
#   11:30 with AM, PM or NEXT (after midnight) before it, ~ (a range), {12/29} (a date), SEASON (any other time of year)
#   OFF (closed), NONE (no closing day), MAYBE (closed on some of these days), BREAK, UNTIL, ONLY, MEAL, LO (last order)
#   SHIFT (if a holiday, the next day instead), WORKED (open if a holiday), MORROW (the day after one)
#   and the names under `seasons`
# Whatever is left over and could change the meaning makes the days that it concerns unknown.
rewrites:
  # Punctuation and times
  - ['[〜∼－―‐–—−→]|(?<=[\d時分半曜日月火水木金土午m)]) ?(?:[-ー]|から|より(?= ?[\d午翌])|to) ?|(?<=[\d時分半曜日])\?(?= ?[\d月火水木金土日翌午l])', '~']
  - ['[\[【〔<〈《]', '(']
  - ['[\]】〕>〉》]', ')']
  - ['(?<=\d) ?: ?(?=\d\d)', ':']
  - ['(?<=\d:\d\d):00', '']
  - ['^(\d\d)(\d\d)~(\d\d)(\d\d)$', '\1:\2~\3:\4']
  - ['(?<![\d:])24(?:時間|h)(?:営業|開放|利用可能?|入出庫可能?|対応)?|終日(?:営業|開放|利用可能?)|^終日$', '00:00~24:00']
  - ['(?<![\d:/])(\d\d?) ?~ ?(?=(?:翌|午後)?\d\d?時(?!間))', '\1時~']
  - ['正午', 'PM12:00']
  - ['(\d)時半', '\1:30']
  - ['(\d)時(\d\d)(?:分|(?![\d:時]))', '\1:\2']
  - ['(\d)時(\d)分', '\1:0\2']
  - ['(\d)時(?!間)', '\1:00']
  - ['(?<![\d:])(\d\d?) ?([ap])\.?m\.?(?! ?\d)', '\1:00\2m']
  - ['(\d\d?:\d\d) ?a\.?m\.?(?!\d)', 'AM\1']
  - ['(\d\d?:\d\d) ?p\.?m\.?(?!\d)', 'PM\1']
  - ['(?:翌日?の?(?:朝|午前|am)?|深夜) ?(?=\d\d?:)', 'NEXT']
  - ['(?:午前|a\.?m\.?|朝) ?(?=\d\d?:)', 'AM']
  - ['(?:午後|p\.?m\.?|夕方) ?(?=\d\d?:)', 'PM']
  - ['(?<=\d\d)(?:ころ|ごろ|頃|くらい)', '']
  - [' ?~ ?', '~']
  - ['(?<=\d\d) ?(?:まで|迄)', 'UNTIL']
  - ['(~[A-Z]*\d\d?:\d\d)UNTIL', '\1']
  - ['(?<![a-z])l\.?o\.?(?![a-z])|ラストオーダー|オーダーストップ|最終(?:受付|入[館場店園庫])(?:時間)?|受付終了|入[館場店園]は?(?=[\dAP])', 'LO']

  # Times of the year
  - ['元日|元旦', '{1/1}']
  - ['大晦日|大みそか', '{12/31}']
  - ['(?<![\d:])(\d\d?)[月/](\d\d?)(?![\d:回])日?~(?:翌年の?)?(\d\d?)[月/](\d\d?)日?', '{\1/\2~\3/\4}']
  - ['(?<![\d:{/~])(\d\d?)[月/](\d\d?)(?![\d:回])日?~(\d\d?)(?![\d:])日?', '{\1/\2~\1/\3}']
  - ['(?<![\d:{/~])(\d\d?)[月/](\d\d?)(?![\d:回~}])日?', '{\1/\2}']
  - ['(?:年末年始|年末・年始|年末|年始|お?正月|お?盆)(?:休み|期間)? ?\((\{[^}]+\})(?:まで)?\)', '\1']
  - ['年末・?年始|年末|年始|お?正月|三が日', 'NEWYEAR']
  - ['お?盆(?:期間)?|夏[季期](?:休暇|休業|(?=[・、]))', 'OBON']
  - ['冬[季期]休暇', 'NEWYEAR']
  - ['gw|ゴールデンウィーク', 'GOLDEN']
  - ['隔週|(?<![\d])月[\d一二~]+回|不定期?(?=休|営業)', 'MAYBE']
  - ['(?<![\d:])\d\d?月(?!曜)|[春夏秋冬][季期]|[夏冬]時間|休[業館止]中|改装|閉鎖', 'SEASON']

  # Holidays and closing
  - ['国民の(?:祝日|休日)|祝祭日|祝休日|祝日|祭日|振替休日|(?<![一-鿿ァ-ヶー])休日(?!に|あり|有)', '祝']
  - ['(?:[月火水木金土日]曜日?が|その日が|当日が)?(?:ただし|但し)?、?祝(?:の場合|の時|のとき|にあたる場合|に当たる場合|なら|時|は)は?、?(?:営業|開[館園])?し?[、,]?(?:その)?翌(?:[月火水木金土日]曜日?|平日|営業日|日)(?:が|に|を)?(?:振替)?(?:休み|休業|休[館園]|休)?', 'SHIFT']
  - ['(?:ただし|但し)?、?(?<![月火水木金土日曜・])祝(?:(?:の場合|の時|のとき|なら)?は?(?:営業|開[館園])|[をは]?除く)', 'WORKED']
  - ['祝の翌日', 'MORROW']
  - ['祝前日|休前日|祝の前日', 'EVE']
  - ['年中無休|無休|(?:定休日|休業日|休[館園]日|休み)は?:? ?(?:特に)?(?:なし|無し)|^(?:なし|無し|無|特になし)(?![ぁ-ん一-鿿])', 'NONE']
  - ['休憩(?:時間)?|中休み|昼休み|準備中', 'BREAK']
  - ['臨時休[業館園]日?|(?<=MAYBE)休', '']
  - ['(?:定休|休業|休[館園店診]|店休|閉館)日?|お?休み|(?<=[曜日月火水木金土祝])休(?![一-鿿])', 'OFF']

  # Days
  - ['毎週|毎月', '']
  - ['毎日|全日', 'DAILY']
  - ['平日', 'WD']
  - ['週末', '土日']
  - ['第一', '第1']
  - ['第二', '第2']
  - ['第三', '第3']
  - ['第四', '第4']
  - ['第五', '第5']
  - ['(?:(?<=第\d)|(?<=第\d,\d)|(?<=第\d,\d,\d))[・、,.]? ?第?([1-5])(?![\d:])', ',\1']
  - ['(?:(?<=第\d,\d)|(?<=第\d,\d,\d))[・、,.]? ?第?([1-5])(?![\d:])', ',\1']
  - ['第([1-5](?:,[1-5])*)週?の? ?(?=[月火水木金土日])', '[\1]']
  - ['最終週?の?(?=[月火水木金土日])', '[-1]']
  - ['のみ|だけ', 'ONLY']
  - ['ランチ(?:タイム)?|ディナー(?:タイム)?|モーニング|ティータイム|アフタヌーンティー|カフェ(?:タイム)?(?=[ :)\d])|[昼夜](?:の部|営業)?|午前|午後', 'MEAL']

# A weekday, or a run of them, where it cannot be part of another word.
days: '[月火水木金土日]曜日?|(?<![毎今本翌当先来半終連数業])[月火水木金土日祝]{2,}(?!曜)|祝|(?<![一-鿿ァ-ヶーの])[月火水木金土日](?![にのをぁ])(?:(?![一-鿿])|(?=[月火水木金土日]曜))|(?<=[月火水木金土日祝])[月火水木金土日](?=[月火水木金土日]曜)'
day_letters: {月: Mo, 火: Tu, 水: We, 木: Th, 金: Fr, 土: Sa, 日: Su, 祝: PH}
day_suffix: '曜日?'

# Words that change nothing, beside hours and beside closing days.
labels: '(?:営業|開[館園店場門]|利用|参[拝詣]|拝観|受付|診療|入出庫)(?:時間|日)?|通常|通年|原則|基本|時間|です|は|及び|および|と|が|他|その他|等|あり|有り?|open|close'
# A remark with one of these words, and no time, leaves the hours as they are.
harmless: '予約|問い?合|相談|参照|売り?切|なくなり|無くなり|関係なく|含む'
# These make a remark on some days one on all the others.
excepting: '以外|除'
# A remark on closing days with one of these words may turn their meaning round.
reversing: '以外|除|営業|開[館園]|翌|前日|振替|[a-z]{3}day|\b(?:mon|tue|wed|thu|fri|sat|sun)\b'
# Closures whose dates differ from shop to shop: these days are unknown.
seasons: {NEWYEAR: Dec 28-Jan 05, OBON: Aug 11-17, GOLDEN: Apr 29-May 06}
