import pytest

from dialogue.intent import Dialogue
from tests.intent.samples import fit, singles, system, user

PARKING = "近くに駐車場はありますか"
CORPUS = [
    Dialogue("a", (system("松風庵です", "tell_shop"), user(PARKING, "ask_parking"))),
    Dialogue("b", (system("駐車場はありません", "no_parking"), user(PARKING, "parking_search"))),
]


def test_the_worked_example():
    matcher = fit(singles({"search": ["近くに洋食の店ありますか"]}), "paper", dependency_weight=0.4, penalty=1.0)
    match = matcher.infer("この近くに和食の店ある").matches[0]
    assert match.parts["dependencies"] == pytest.approx(2 * 3 / (4 + 3))
    assert match.parts["morphemes"] == pytest.approx(2 * 6 / (7 + 8))
    assert round(match.score, 2) == 0.82


@pytest.mark.parametrize(("before", "intent"), [("tell_shop", "ask_parking"), ("no_parking", "parking_search")])
def test_the_context_example(before, intent):
    inference = fit(CORPUS, "paper").infer(PARKING, [system("…", before)])
    assert inference.intent == intent
    assert [(match.score, match.parts["context"]) for match in inference.matches] == [(1, 1), (0.8, 0.8)]


@pytest.mark.parametrize(("threshold", "score"), [(0.49, 1.0), (0.5, 0.6)])
def test_an_intention_at_the_threshold_is_penalised(threshold, score):
    corpus = [*CORPUS, Dialogue("c", (system("松風庵です", "tell_shop"), user("そこに案内して", "guide")))]
    matcher = fit(corpus, "paper", threshold=threshold, penalty=0.6)
    assert matcher.infer("そこに案内して", [system("…", "tell_shop")]).matches[0].score == pytest.approx(score)


def test_longer_ngrams_see_the_intentions_of_both_speakers():
    def talk(first, last):
        return Dialogue(first, (user(first, first), system("はい", "acknowledge"), user("お願い", last)))

    corpus = [talk("電話", "call"), talk("案内", "guide")]
    assert fit(corpus, "paper", order=3).infer("お願い", corpus[1].turns[:2]).intent == "guide"
    assert fit(corpus, "paper", order=2).infer("お願い", corpus[1].turns[:2]).intent == "call"  # a tie


def test_a_repeated_morpheme_corresponds_once():
    match = fit(singles({"yes": ["はい"]}), "paper").infer("はい、はい、はい").matches[0]
    assert match.parts["morphemes"] == pytest.approx(2 * 1 / (3 + 1))


def test_what_is_like_no_example_is_out_of_scope():
    inference = fit(singles({"greet": ["こんにちは"], "out_of_scope": ["窓を開けて"]}), "paper").infer("kk")
    assert inference.intent == inference.matches[0].example.intent == "out_of_scope"
