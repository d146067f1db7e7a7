"""A small corpus, and shorthands for making more."""

from dialogue.config import load_config
from dialogue.intent import Dialogue, Matcher, Utterance
from dialogue.parsing import Parser

PHRASES = {
    "weather": ["明日の天気は", "今日は雨が降る", "天気を教えて", "週末は晴れるかな", "傘はいるかな", "雪は降りますか"],
    "music": ["音楽をかけて", "ジャズを流して", "次の曲にして", "何か歌が聞きたい", "曲を再生して", "ロックをかけて"],
    "alarm": [
        "七時に起こして",
        "アラームを止めて",
        "目覚ましをセット",
        "朝起こしてください",
        "アラームを設定",
        "六時に鳴らして",
    ],
}


def user(text, intent=None, **more):
    return Utterance("user", text, intent, **more)


def system(text, intent=None):
    return Utterance("system", text, intent)


def singles(phrases=PHRASES):
    pairs = [(text, intent) for intent, texts in phrases.items() for text in texts]
    return [Dialogue(f"s{number}", (user(*pair),)) for number, pair in enumerate(pairs)]


def settings(method="learned", **paper):
    config = load_config().intent
    return config.model_copy(update={"method": method, "paper": config.paper.model_copy(update=paper)})


def fit(dialogues, method="learned", **paper):
    return Matcher.fit(dialogues, Parser.load(), settings(method, **paper))
