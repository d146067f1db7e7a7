# How remarks on parking are read. These are patterns over text in NFKC and lower case.
free_word: 無料   # stored as the fee where OpenStreetMap says fee=no
paid_word: 有料   # and where it says fee=yes
free: '(?:駐車(?:場|料金)?は?)?(?:終日)?(?:無料|0円?|free|なし|無し)'   # a whole fee that means free of charge
fee: '(?:無料(?!送迎)|有料)(?!の?駐車場は?(?:なし|無し|ありません))'
conditions: '\d(?:時間|分|円)|以降|利用者|お買|平日|土日|[日祝時]は'   # a fee with conditions is not simply free
none: '(?:(?:専用)?駐車場[:は]? ?)?(?:なし|無し|ありません|ございません|(?:駐車)?不可$|無(?![料])|no$|none$|false$|[×✕✖x]$)'
some: '^(?:(?:専用|共同|共用|提携)?駐車場[:は]? ?)?(?:あり|有り?|完備|可(?:能)?$|yes$|true$|[○〇◯●◎✓✔])'
# From these words on, the remark is about somebody else's car park.
elsewhere: '(?:^|[(、。・*※ ])[^(、。・*※ 台]*(?:近隣|周辺|付近|近く|コインパーキング|パーキング(?:を|チケット)|商店街の|に準[ずじ]|共有約|一時的|臨時|を利用|をご利用).*'
not_for_cars: '\(?(?:うち|内(?=大型|身障|障害))[^\d]*\d+台\)?|(?:大型|中型|バス|マイクロ|バイク|二輪|自転車|駐輪|身障者|障[害が]い?者)[^\d/、,・]*(?:\(\d+トン\))?\d+台|~\d+(?=台)|(?<!\d)1台(?:につき|あたり)?[ /:]?(?=[\d¥][^台]*円)'
# A sum, or a number whose parts follow in brackets.
total: '(?:計 ?|^\D*(?=\d+ ?台 ?\((?!第2|.*(?:他|ほか|別|\+))[^()]*台[^()]*\)$))(\d{1,6}) ?台'
count: '(?<!\d)(\d{1,6}) ?台'
