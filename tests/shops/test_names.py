import pytest

from dialogue.shops import Shop
from dialogue.shops.genres import genre_rules, hinted_genre
from dialogue.shops.importing.tags import tag_rules
from dialogue.shops.importing.values import table_words
from dialogue.shops.names import find_chain, name_forms
from dialogue.shops.parking import read_parking
from dialogue.shops.spelling import clean
from dialogue.text.sound import sound_key
from dialogue.text.vocabulary import load_vocabulary


@pytest.mark.parametrize(
    ("name", "genre", "expected"),
    [
        ("スターバックス (Starbucks)", "カフェ", ("スターバックス", "")),
        ("Lawson", "コンビニ", ("ローソン", "")),
        ("セブンイレブン栄店", "コンビニ", ("セブン-イレブン", "栄店")),
        ("ローソンストア100 大須店", "コンビニ", ("ローソンストア100", "大須店")),
        ("松屋", "衣料品店", ("", "")),
        ("松屋商店", "飲食店", ("", "")),
        ("松屋町駅", "駅", ("", "")),
        ("ライフカフェ", "カフェ", ("", "")),
    ],
)
def test_chains(name, genre, expected):
    assert find_chain(name, (), (genre,)) == expected


def test_a_stale_brand_tag_does_not_rename_a_shop():
    assert find_chain("ローソン", ("Circle K",), ("コンビニ",)) == ("ローソン", "")


@pytest.mark.parametrize(
    ("name", "reading", "genre", "core", "said"),
    [
        ("中華そば青嵐", "チュウカソバセイラン", "ラーメン", "青嵐", "セイラン"),
        ("松乃寿司", "マツノズシ", "寿司", "松乃", "マツノ"),
        ("うどん処ささ舟", "ウドンドコロササブネ", "うどん", "ササ舟", "ササブネ"),
        ("Cafe Lumiere", "カフェルミエール", "カフェ", "lumiere", "ルミエール"),
        ("らーめん八雲堂 本店", "", "ラーメン", "八雲堂", "ヤクモドウ"),
        ("北山手駅", "キタヤマテエキ", "駅", "北山手", "キタヤマテ"),
    ],
)
def test_cores(name, reading, genre, core, said):
    assert (core, sound_key(said), "core") in name_forms(Shop("1", name, reading, genre))


def test_a_place_in_a_name_is_no_core():
    assert [form.kind for form in name_forms(Shop("1", "カフェ京都", genre="カフェ"))] == ["full"]


@pytest.mark.parametrize(
    ("name", "genre"),
    [
        ("中華そば青嵐", "ラーメン"),
        ("温泉ホテル松風", "ホテル"),
        ("北口自転車駐車場", "駐輪場"),
        ("バーミヤン", ""),
        ("Barber Kato", ""),
        ("ジャパン堂", ""),
        ("やすしの店", ""),
        ("駅前商店", ""),
        ("北区役所", "区役所"),
    ],
)
def test_genres_in_names(name, genre):
    assert hinted_genre(name) == genre


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0", (False, 0, "")),
        ("普１０台/大型2台", (True, 10, "")),
        ("前に3台、裏に4台　計7台", (True, 7, "")),
        ("1,200台（うち身障者用8台）", (True, 1200, "")),
        ("有（無料）", (True, None, "無料")),
        ("無料20台", (True, 20, "無料")),
        ("あり 2時間まで無料", (True, None, "")),
        ("なし（近隣にコインパーキングあり）", (False, 0, "")),
        ("近隣に有料駐車場あり", (None, None, "")),
        ("お問い合わせください", (None, None, "")),
    ],
)
def test_parking(text, expected):
    assert read_parking(clean(text)) == expected


def test_the_rules_name_only_what_the_vocabulary_has():
    rules, tags, vocabulary = genre_rules(), tag_rules(), load_vocabulary()
    genres = {
        *rules.landmarks,
        *rules.food,
        *rules.vague,
        *rules.nameless,
        *rules.categories,
        *rules.in_names,
        *tags.cuisines,
    }
    genres |= {genre for values in (*tags.kinds.values(), *tags.narrowed.values()) for genre in values.values()}
    assert genres - {""} <= vocabulary.genres.keys()
    assert {*tags.facilities, *table_words().facilities} <= vocabulary.facilities.keys()
