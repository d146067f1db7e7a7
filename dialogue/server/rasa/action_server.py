"""rasa-sdk's own server behind our guards: by itself it takes requests from any host and any page."""

from typing import Any

from rasa_sdk import Tracker
from rasa_sdk.endpoint import create_app
from rasa_sdk.events import FollowupAction
from rasa_sdk.executor import ActionExecutor, CollectingDispatcher
from starlette.types import ASGIApp

from dialogue import Assistant
from dialogue.server.guard import Guard, Policy
from dialogue.server.rasa import actions

LARGEST_TRACKER = 20_000_000  # bytes; Rasa sends a conversation's every event with each call


# Rasa ties the intents back and restart to these names. In `actions`, they could displace a bot's own.
class Back(actions.AnnaiIntent):
    def name(self) -> str:
        return "action_back"

    async def run(self, dispatcher: CollectingDispatcher, tracker: Tracker, domain: Any) -> list[dict[str, Any]]:
        # No rule follows this action, so Rasa would run its fallback, which undoes the turn and its slots.
        return [*await super().run(dispatcher, tracker, domain), FollowupAction("action_listen")]


class Restart(Back):
    def name(self) -> str:
        return "action_restart"


def create_action_server(assistant: Assistant, token: str | None) -> ASGIApp:
    actions.use_assistant(assistant)
    executor = ActionExecutor()
    executor.register_package(actions)
    policy = Policy(token, assistant.config.server.allowed_hosts, larger_bodies={"/webhook": LARGEST_TRACKER})
    return Guard(create_app(executor, cors_origins=[]), policy)
