import pytest

from dialogue.parsing import Parser, tokenise_speech
from dialogue.text.lexicon import load_lexicon


@pytest.fixture(params=["text", "marked morphemes"])
def parse(request):
    """As the command parses, and as the conversation does."""
    if request.param == "text":
        return Parser.load().parse
    return lambda text: Parser.load().parse_morphemes(load_lexicon().mark(tokenise_speech(text)))


def marked(parse, mark):
    return [bunsetsu.text.strip("、") for bunsetsu in parse.bunsetsu if getattr(bunsetsu, mark)]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("えーとあのー近くのコンビニ", ["えーと", "あのー"]),
        ("うーんとどこがいいかな", ["うーんと"]),
        ("あのうちょっとお尋ねします", ["あのう"]),
        ("えー今日はですねあの音声認識のまー話をします", ["えー", "あの", "まー"]),
        ("まそれはそのえっと難しいです", ["ま", "その", "えっと"]),
        ("わた私はそこに行きたい", ["わた"]),
        ("ちゅ駐車場はありますか", ["ちゅ"]),
        ("えー一緒にりょ旅行に行く", ["えー", "りょ"]),
        ("コンコンビニある", ["コン"]),
        ("ラーラーメンが食べたい", ["ラー"]),
    ],
)
def test_fillers_and_fragments(text, wanted):
    assert marked(Parser.load().parse(text), "disfluent") == wanted


@pytest.mark.parametrize(
    ("text", "abandoned", "kept"),
    [
        ("ラーメン、いやうどん", ["ラーメン"], "うどん"),
        ("ラーメンいやうどん", ["ラーメン"], "うどん"),
        ("ラーメンあ違ううどん", ["ラーメン"], "うどん"),
        ("ラーメン|違う|うどんがいい", ["ラーメン"], "うどんがいい"),
        ("ラーメンやっぱりカレー", ["ラーメン"], "カレー"),
        ("ラーメンえーといやうどんが食べたい", ["ラーメン"], "うどんが食べたい"),
        ("近くのラーメン屋いやうどん屋を探して", ["ラーメン屋"], "近くのうどん屋を探して"),
        ("ラーメン屋を探していやうどん屋", ["ラーメン屋を"], "探してうどん屋"),
        ("ラーメンいやうどんいやカレー", ["ラーメン", "うどん"], "カレー"),
        ("ラーメンを、うどんを食べたい", ["ラーメンを"], "うどんを食べたい"),
        ("二番目いや三番目", ["二番目"], "三番目"),
        ("3番いや2番", ["3番"], "2番"),
        ("そばあ違ううどん", ["そば"], "うどん"),
        ("ラーメンじゃないやうどん", ["ラーメン"], "うどん"),
        ("千円いや二千円以内で", ["千円"], "二千円以内で"),
        ("何時から、あいや何時までですか", ["何時から"], "何時までですか"),
        ("名古屋じゃなかった金山まで", ["名古屋"], "金山まで"),
        ("駐輪、じゃない駐車場を探して", ["駐輪"], "駐車場を探して"),
        ("近くの近くのコンビニ", ["近くの"], "近くのコンビニ"),
        ("そこに行きたい行きたい", ["行きたい"], "そこに行きたい"),
        ("ラーメンラーメン食べたい", ["ラーメン"], "ラーメン食べたい"),
        ("駐車場がえーと駐車場はある", ["駐車場が"], "駐車場はある"),
    ],
)
def test_what_is_corrected_or_repeated_is_abandoned(parse, text, abandoned, kept):
    result = parse(text)
    assert marked(result, "abandoned") == abandoned
    assert "".join(b.text for b in result.bunsetsu if not (b.abandoned or b.disfluent)) == kept


@pytest.mark.parametrize(
    "text", ["ですからそのーやっぱり自分で考える", "隣にえー違う人がいた", "先生に聞いたんですけどいやこれは難しい"]
)
def test_hesitation_beside_an_everyday_word_takes_nothing_back(parse, text):
    assert marked(parse(text), "abandoned") == []


@pytest.mark.parametrize(
    "text",
    [
        "あの店",
        "あの店に駐車場ある",
        "あのラーメン屋に行きたい",
        "その近くにある",
        "はま寿司",
        "はま寿司に行きたい",
        "ラーメンかうどん",
        "ラーメン、うどん、そば",
        "ラーメンじゃなくてうどん",
        "ラーメンはいやだ",
        "さっきと違う店がいい",
        "いやうどんがいい",
        "いえ結構です",
        "そこでいいや行って",
        "一番近いやつ",
        "木曜は休みじゃなかったかね",
        "一つ一つ教えて",
        "どんどん行こう",
        "ごめんごめん右だった",
        "そっかそっかありがとう",
        "あったあった",
        "2020年の1000円",
        "次のん頼むわ",
        "はい",
        "ええ",
        "うん",
    ],
)
def test_ordinary_words_are_left_alone(parse, text):
    result = parse(text)
    assert marked(result, "disfluent") + marked(result, "abandoned") == []
