from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialogue.text.lexicon import load_lexicon
from dialogue.text.morphemes import tokenise
from dialogue.text.normalise import normalise
from dialogue.text.numbers import find_quantities, read_number
from dialogue.text.sound import reading_of, sound_key, sound_similarity

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        ("近く の ラーメン 屋", "近くのラーメン屋"),
        ("え ー と", "えーと"),
        (" Mister Donut ある", "Mister Donutある"),
        ("ｺﾝﾋﾞﾆ", "コンビニ"),
        ("前\0後ろ", "前後ろ"),
        ("a | b", "a|b"),
    ],
)
def test_normalising(text, normal):
    assert normalise(text) == normal


@seeded
@given(st.text() | st.text("あのラーメン屋 ab|。\0゙", max_size=900))
def test_morphemes_add_up_to_the_text(text):
    assert "".join(morpheme.surface for morpheme in tokenise(text)) == normalise(text)
    assert "".join(morpheme.surface for morpheme in load_lexicon().analyse(text)) == normalise(text)


def test_base_forms_where_unidic_has_none_or_adds_an_origin():
    assert [morpheme.base for morpheme in tokenise("ラーメン123ズビズバ")] == ["ラーメン", "123", "ズビズバ"]


def test_one_analysis_does_not_spoil_another_even_across_threads():
    texts = [f"{n}番目のラーメン屋に行きたい" if n % 2 else f"駐車場は{n}台ありますか" for n in range(400)]
    with ThreadPoolExecutor(4) as pool:
        assert ["".join(m.surface for m in morphemes) for morphemes in pool.map(tokenise, texts)] == texts


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        *((text, 2, "ordinal") for text in ("にばんめ", "二 番 目", "２つ目", "ふたつめ", "2軒目")),
        ("ご ひゃく メートル", 500, "metres"),
        ("５００ｍ", 500, "metres"),
        ("1.5キロ", 1500, "metres"),
        ("一キロ半", 1500, "metres"),
        ("千 五 百 円", 1500, "yen"),
        ("1万2千円", 12000, "yen"),
        ("¥1,200", 1200, "yen"),
        ("近くにせんえんで", 1000, "yen"),
        ("零時", 0, "clock"),
        ("七時半", 450, "clock"),
        ("26:00", 1560, "clock"),
        ("1時間15分", 75, "minutes"),
    ],
)
def test_quantities(text, value, unit):
    assert [(found.value, found.unit) for found in find_quantities(normalise(text))] == [(value, unit)]


@pytest.mark.parametrize("text", ["一二三四", "電話番号", "そこにばんごはん", "1.2.3円"])
def test_what_is_no_quantity(text):
    assert find_quantities(text) == []


def in_kanji(number):
    if number >= 10_000:
        return in_kanji(number // 10_000) + "万" + in_kanji(number % 10_000)
    places = zip(f"{number:04}", ("千", "百", "十", ""), strict=True)
    return "".join(
        ("" if d == "1" and unit else "〇一二三四五六七八九"[int(d)]) + unit for d, unit in places if d != "0"
    )


@seeded
@given(st.integers(1, 99_999_999))
def test_any_number_is_read_back_from_kanji_and_digits(number):
    assert read_number(in_kanji(number)) == read_number(f"{number:,}") == number
    assert [found.value for found in find_quantities(f"予算は{in_kanji(number)}円まで")] == [number]


@pytest.mark.parametrize(
    ("one", "other"), [("トウキョウ", "とーきょー"), ("ヤイヅ", "ヤイズ"), ("エイギョウ", "エーギョー")]
)
def test_spellings_that_sound_alike_share_a_key(one, other):
    assert sound_key(one) == sound_key(other)


def test_voicing_costs_less_than_another_sound():
    boat = sound_key(reading_of("ささぶね"))
    assert 1 > sound_similarity(boat, sound_key("ササフネ")) > sound_similarity(boat, sound_key("ササムネ"))
