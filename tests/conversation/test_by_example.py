"""Query and reply by example."""

import pytest

from dialogue.intent import Utterance
from tests.support import annai


def teach(assistant, text, reply=None, intent="search", query=None, total=None):
    assistant.matcher.store.add(Utterance("user", text, intent, query=query, total=total), reply)


def test_words_that_name_nothing_borrow_the_logged_query(own_town, talk):
    assert talk("いつものやつ頼むわ", assistant=own_town).query != {"genre": "カレー"}
    teach(own_town, "いつものやつ頼むわ", query={"genre": "カレー"})
    turn = talk("いつものやつ頼むわ", assistant=own_town)
    assert (turn.query, turn.focus, turn.explanation.borrowed) == ({"genre": "カレー"}, "k1", ("query",))
    assert talk("いつものやつお願い", assistant=own_town).query == {"genre": "カレー"}
    assert talk("ラーメン屋ある", "二番目のやつ頼むわ", assistant=own_town).focus == "r2"
    assert talk("ラーメン屋ある", assistant=own_town).query == {"genre": "ラーメン"}
    assert talk("お腹すいた", assistant=own_town).query == {"genre": "飲食店"}


def test_a_keyword_is_replaced_by_one_of_its_class_and_the_rest_is_kept(own_town, talk):
    teach(own_town, "うどんでもしばきに行こか", query={"genre": "うどん", "parking": True})
    assert talk("焼肉でもしばきに行こか", assistant=own_town).query == {"genre": "焼肉", "parking": True}


def test_the_papers_spaghetti_example(with_shops, talk):
    assistant = with_shops("id,name,genre,lat,lon\nk,ガンジス,カレー,35.171,136.9\n")
    teach(
        assistant, "カレーのお店に行きたいな", "カレーのお店は近くに1軒あります。", query={"genre": "カレー"}, total=1
    )
    teach(
        assistant,
        "ラーメンを食べに行きたいな",
        "あいにくラーメンのお店は近くにありません。",
        query={"genre": "ラーメン"},
        total=0,
    )
    turn = talk("スパゲッティのお店に行きたいな", assistant=assistant)
    assert (turn.query, turn.total) == ({"dish": "スパゲッティ"}, 0)
    assert turn.reply.startswith("あいにくスパゲッティのお店は近くにありません。")


def test_a_borrowed_reply_gets_this_searchs_count_names_and_distances(own_town, talk):
    reply = "うどんでしたら2軒ございまして、手前は500メートル先の手打ちうどん葵庵でございます。"
    teach(own_town, "うどんでもしばきに行こか", reply, query={"genre": "うどん"}, total=2)
    turn = talk("ラーメンでもしばきに行こか", assistant=own_town)
    assert turn.reply == "ラーメンでしたら6件ございまして、手前は300メートル先の麺屋こがらしでございます。"
    assert [shop.id for shop in turn.shops] == ["r1"]


@pytest.mark.parametrize(
    "reply",
    [
        "うどんなら、麺処ひかりがございます。",  # a shop that is not in the database
        "うどんなら葵庵です。駐車場もございます。",
        "うどんなら葵庵です。20時まで営業しています。",
        "うどんなら葵庵です。予算は850円です。",
        "うどんなら葵庵が安くておすすめです。",
        "うどんのお店はございません。",
    ],
)
def test_a_fact_that_cannot_be_refilled_falls_back_to_the_template(own_town, talk, reply):
    plain = talk("寿司屋ある", assistant=own_town).reply
    teach(own_town, "うどんでもしばきに行こか", reply, query={"genre": "うどん"}, total=2)
    assert talk("寿司でもしばきに行こか", assistant=own_town).reply == plain


def test_an_answer_about_a_shop_is_refilled_only_where_it_holds(own_town, talk):
    teach(own_town, "車は置けるんかいな", "はい、8台ございますよ。", intent="ask_parking")
    assert talk("焼肉屋ある", "車は置けるんかいな", assistant=own_town).reply == "はい、20台ございますよ。"
    assert "駐車場がありません" in talk("こがらしってある", "車は置けるんかいな", assistant=own_town).reply


def test_a_reply_with_no_facts_is_used_as_it_is(own_town, talk):
    teach(own_town, "まいどおおきに", "いえいえ、こちらこそ。", intent="thanks")
    assert talk("まいどおおきに", assistant=own_town).reply == "いえいえ、こちらこそ。"


def test_a_query_that_cannot_be_used_is_refused_or_warned_of(tmp_path):
    corpus = '{"id": "a", "turns": [{"speaker": "user", "text": "例の", "intent": "search", "query": {"area": "x"}}]}'
    (tmp_path / "corpus.jsonl").write_text(corpus, encoding="utf-8")
    imported = annai("examples", "import", "corpus.jsonl", "--db", "a.db", cwd=tmp_path)
    added = annai(
        "examples", "add", "例の", "--intent", "search", "--query", '{"area": "x"}', "--db", "a.db", cwd=tmp_path
    )
    assert (imported.returncode, added.returncode) == (0, 1)
    assert all("unknown key 'area'" in run.stderr for run in (imported, added))
