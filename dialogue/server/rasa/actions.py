"""Actions for rasa-sdk. The conversation's state is kept in a slot, so it follows Rasa's sessions and restarts."""

import asyncio
import threading
from typing import Any

from rasa_sdk import Action, Tracker
from rasa_sdk.events import SlotSet
from rasa_sdk.executor import CollectingDispatcher

from dialogue import Assistant, Turn
from dialogue.conversation.request import Circumstances
from dialogue.errors import ConfigError
from dialogue.server.rasa.messages import custom_payload

__all__ = ["AnnaiIntent", "AnnaiTurn", "use_assistant"]

STATE_SLOT = "annai_state"

# Not on the actions, which rasa-sdk pickles for its workers.
_assistant: Assistant | None = None
_loading = threading.Lock()


def use_assistant(assistant: Assistant | None = None) -> Assistant:
    """Set the assistant that the actions use. By default it is loaded from the usual settings at the first turn."""
    global _assistant
    with _loading:
        _assistant = assistant or _assistant or Assistant.load()
        return _assistant


class AnnaiTurn(Action):  # type: ignore[misc, unused-ignore]
    """Answers the latest message, inferring its intent in the conversation's context."""

    def name(self) -> str:
        return "action_annai_turn"

    def intent(self, tracker: Tracker) -> str | None:
        """The intent to act on; None has it inferred."""
        return None

    async def run(self, dispatcher: CollectingDispatcher, tracker: Tracker, domain: Any) -> list[dict[str, Any]]:
        declared = {*tracker.slots, *(domain or {}).get("slots", ())}
        if (domain or {}).get("slots") is not None and STATE_SLOT not in declared:
            raise ConfigError(f"domain.yml needs the slot {STATE_SLOT}, of type any; see examples/rasa/domain.yml")
        turn, state = await asyncio.to_thread(self._take_turn, tracker)
        dispatcher.utter_message(text=turn.reply, json_message=custom_payload(turn))
        facts = {"annai_intent": turn.intent, "annai_focus": turn.focus, "annai_total": turn.total}
        return [SlotSet(STATE_SLOT, state), *(SlotSet(slot, fact) for slot, fact in facts.items() if slot in declared)]

    def _take_turn(self, tracker: Tracker) -> tuple[Turn, dict[str, Any]]:
        conversation = use_assistant().conversation(tracker.slots.get(STATE_SLOT))
        said = tracker.get_last_event_for("user") or tracker.latest_message
        situation = Circumstances.check(said.get("metadata") or {}).situation()
        turn = conversation.say(tracker.latest_message.get("text") or "", intent=self.intent(tracker), **situation)
        return turn, conversation.state


class AnnaiIntent(AnnaiTurn):
    """Acts on the intent that Rasa's NLU gave, where that is one of ours."""

    def name(self) -> str:
        return "action_annai_intent"

    def intent(self, tracker: Tracker) -> str | None:
        given = (tracker.latest_message.get("intent") or {}).get("name")
        return given if given in use_assistant().matcher.intents else None
