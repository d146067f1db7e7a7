import re
from collections import Counter, defaultdict

import pytest
import yaml

from dialogue import paths
from dialogue.text.lexicon import load_lexicon
from dialogue.text.normalise import normalise, spelling_key
from dialogue.text.vocabulary import load_vocabulary


def all_words():
    vocabulary = load_vocabulary()
    for word_class, entries in (
        ("genre", vocabulary.genres),
        ("dish", vocabulary.dishes),
        ("chain", vocabulary.chains),
    ):
        for name, entry in entries.items():
            yield from ((word, (word_class, name)) for word in (name, *entry.words))
    for name, entry in vocabulary.facilities.items():
        yield from ((word, ("facility", name)) for word in entry.words)


def found(text):
    return [(morpheme.word_class, morpheme.value) for morpheme in load_lexicon().analyse(text) if morpheme.word_class]


def test_no_word_is_in_two_entries():
    meanings = defaultdict(set)
    for word, meaning in all_words():
        meanings[spelling_key(normalise(word))].add(meaning)
    assert {word: entries for word, entries in meanings.items() if len(entries) > 1} == {}


@pytest.mark.parametrize("file", ["genres", "dishes", "chains", "facilities"])
def test_no_entry_hides_another_of_the_same_name(file):
    # YAML keeps the later of two equal keys without a word.
    document = yaml.compose((paths.DATA / f"vocabulary/{file}.yml").read_text(encoding="utf-8"))
    names = Counter(key.value for key, _ in document.value)
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("sentence", ["{}", "{}行きたい", "{}を探して"])
def test_every_word_is_found(sentence):
    assert [word for word, meaning in all_words() if found(sentence.format(word)) != [meaning]] == []


@pytest.mark.parametrize("sentence", ["近くの{}", "近くに{}ある"])
def test_words_are_found_after_a_particle(sentence):
    missplit = {"かつや", "てりやきバーガー"}  # MeCab reads their first letters as particles
    assert {word for word, meaning in all_words() if found(sentence.format(word)) != [meaning]} <= missplit


def test_chains_that_could_be_misread_have_a_reading():
    chains = load_vocabulary().chains
    assert [name for name, chain in chains.items() if re.search("[A-Za-z0-9]", name) and not chain.reading] == []


def test_readings_are_katakana():
    vocabulary = load_vocabulary()
    entries = [*vocabulary.genres.values(), *vocabulary.dishes.values(), *vocabulary.chains.values()]
    assert [entry.reading for entry in entries if not re.fullmatch("[ァ-ヴー]*", entry.reading)] == []


@pytest.mark.parametrize(
    ("text", "word_class", "value"),
    [
        ("近くにガソスタある", "genre", "ガソリンスタンド"),
        ("コインパーキング探して", "genre", "駐車場"),
        ("パーキングエリアに寄りたい", "genre", "サービスエリア"),
        ("中華そば屋ある", "genre", "ラーメン"),
        ("回転寿司屋さん", "genre", "回転寿司"),
        ("スーパー銭湯行きたい", "genre", "温泉"),
        ("カレーうどん食べたい", "dish", "カレーうどん"),
        ("豚骨ラーメンがいい", "dish", "とんこつラーメン"),
        ("この辺できしめん食べたい", "dish", "きしめん"),
        ("近くのそばの店", "genre", "そば"),
        ("養食の店", "genre", "洋食"),
        ("カニ食べたい", "dish", "蟹"),
        ("マクド行こ", "chain", "マクドナルド"),
        ("7-ELEVEN", "chain", "セブン-イレブン"),
        ("王将ある", "chain", "餃子の王将"),
        ("大阪王将ある", "chain", "大阪王将"),
        ("ペイペイ使える", "facility", "e_money"),
        ("タバコ吸える", "facility", "smoking"),
        ("ドリンクバーある", "facility", "drink_bar"),
    ],
)
def test_words_have_their_standard_values(text, word_class, value):
    assert found(text) == [(word_class, value)]


@pytest.mark.parametrize(
    "text",
    [
        "どこかにある",
        "ほかにないかな",
        "営業中かな",
        "休日を満喫したい",
        "何時からやってる",
        "一覧を見せて",
        "先頭のやつ",
        "すぐそばにある",
        "いいね。カ",
    ],
)
def test_everyday_speech_is_left_alone(text):
    assert found(text) == []


def test_genres_form_the_expected_tree():
    vocabulary = load_vocabulary()
    assert vocabulary.lineage("ピザ") == ("ピザ", "イタリアン", "洋食", "飲食店")
    assert "インド料理" in vocabulary.family("カレー")
    assert "歯医者" not in vocabulary.family("病院")
