"""Against real rasa-sdk servers. The tracker is kept here, as Rasa would keep it."""

import importlib.util
import json
import os
import sys

import httpx
import pytest
import yaml

from tests.browser import Server
from tests.server.town import HERE, RAMEN
from tests.support import ROOT

BOT = ROOT / "examples/rasa"
DOMAIN = yaml.safe_load((BOT / "domain.yml").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def rasa_sdk():
    if not importlib.util.find_spec("rasa_sdk"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("run: pip install 'annai[rasa]'")


@pytest.fixture(scope="module")
def server(rasa_sdk, town_url):
    with Server("rasa", "actions", "--db", town_url) as server:
        yield server


class Chat:
    def __init__(self, server, domain=DOMAIN):
        self.url, self.domain, self.slots = server.url, domain, dict.fromkeys(domain["slots"])

    def post(self, text, action="action_annai_turn", intent=None, **options):
        said = {"event": "user", "text": text, "metadata": HERE}
        message = {"text": text, "intent": {"name": intent}, "entities": []}
        tracker = {"sender_id": "a", "slots": self.slots, "latest_message": message, "events": [said]}
        call = {"next_action": action, "sender_id": "a", "tracker": tracker, "domain": self.domain, "version": "3.6.21"}
        return httpx.post(f"{self.url}/webhook", json=call, timeout=300, **options)

    def say(self, *arguments):
        response = self.post(*arguments)
        assert response.status_code == 200, response.text
        self.events = response.json()["events"]
        self.slots |= {event["name"]: event["value"] for event in self.events if event["event"] == "slot"}
        return response.json()["responses"][0]


def test_a_conversation_is_carried_in_the_slots(server):
    chat = Chat(server)
    assert "麺屋こがらし" in chat.say(RAMEN)["text"]
    assert (chat.slots["annai_intent"], chat.slots["annai_total"]) == ("search", 6)
    assert not Chat(server).say("二番目に案内して")["custom"]
    assert chat.say("二番目に案内して")["custom"]["events"][0]["shop"] == chat.slots["annai_focus"] == "r2"


def test_rasas_own_intent_and_its_back_and_restart(server):
    chat = Chat(server)
    chat.say(RAMEN)
    assert chat.say("/more_results", "action_annai_intent", "more_results")["custom"]["shops"][0]["id"] == "r4"
    chat.say("うどんが食べたい", "action_annai_intent", "an_intent_that_annai_lacks")
    assert "ラーメン" in chat.say("戻って", "action_back", "back")["text"]
    chat.say("/restart", "action_restart", "restart")
    assert "frames" not in chat.slots["annai_state"]
    assert chat.events[-1]["name"] == "action_listen"  # or Rasa's fallback would undo the turn


def test_a_domain_without_the_slot_is_told_so(server):
    assert "annai_state" in Chat(server, {"slots": {}}).post(RAMEN).json()["error"]


def test_pages_of_other_sites_are_refused(server):
    assert Chat(server).post(RAMEN, headers={"Origin": "https://other.example"}).status_code == 403


def test_the_actions_load_in_rasa_sdks_own_command(rasa_sdk, town_url, tmp_path):
    (settings := tmp_path / "config.yml").write_text(f"database: {json.dumps(town_url)}", encoding="utf-8")
    env = {"SANIC_HOST": "127.0.0.1", "ANNAI_CONFIG": str(settings)}
    with Server(
        "-m", "rasa_sdk", "--actions", "dialogue.server.rasa.actions", program=sys.executable, env=env
    ) as stock:
        assert "麺屋こがらし" in Chat(stock).say(RAMEN)["text"]


def test_the_example_bot_has_a_rule_for_every_intent(assistant):
    steps = [rule["steps"][0] for rule in yaml.safe_load((BOT / "data/rules.yml").read_bytes())["rules"]]
    ruled = {choice["intent"] for step in steps for choice in step.get("or", [step])}
    assert ruled == set(DOMAIN["intents"]) == set(assistant.matcher.intents) - {"back", "restart"}
