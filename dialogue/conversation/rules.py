"""The transfer rules of data/conversation/rules.yml: which action an intention leads to, in which circumstances."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import Literal, Self

from pydantic import Field, model_validator

from dialogue.conversation import circumstances
from dialogue.conversation.actions.scene import Outcome, Scene
from dialogue.conversation.actions.table import ACTIONS
from dialogue.conversation.replies.templates import load_replies, say
from dialogue.datafiles import Checked, load_data
from dialogue.errors import ConfigError

_FILE = "conversation/rules.yml"
FALLBACK = "out_of_scope"
Resumed = Literal["waiting", "question", "likeliest_question"]


class Rule(Checked):
    when: tuple[str, ...] = ()
    unless: tuple[str, ...] = ()
    do: str | None = None
    reply: str | None = None
    system_intent: str = "acknowledge"
    intent: str | None = Field(None, alias="as")
    resume: Resumed | None = None

    @model_validator(mode="after")
    def _one_effect(self) -> Self:
        if sum(effect is not None for effect in (self.do, self.reply, self.intent, self.resume)) != 1:
            raise ValueError("a rule has exactly one of do, reply, as and resume")
        return self

    def applies(self, holds: Callable[[str], bool]) -> bool:
        return all(map(holds, self.when)) and not any(map(holds, self.unless))


class Rules(Checked):
    corrections: tuple[Rule, ...]
    intents: dict[str, tuple[Rule, ...]]

    def carry_out(self, scene: Scene) -> tuple[str, str, Outcome]:
        """The intention as the rules leave it, the action taken, and its outcome."""
        intent, tried = scene.topic.intent, {scene.topic.intent}
        rules = () if scene.given else self.corrections
        resumed = False
        while True:
            rule = self._first(rules + self.intents.get(scene.topic.intent, self.intents[FALLBACK]), scene, tried)
            rules = ()
            if rule.do:
                return intent, rule.do, ACTIONS[rule.do](scene)
            if rule.reply:
                return intent, rule.reply, Outcome(scene.state, rule.system_intent, say(rule.reply), aside=True)
            scene = (
                _resume(scene, rule.resume)
                if rule.resume
                else replace(scene, topic=replace(scene.topic, intent=rule.intent or ""))
            )
            tried |= {scene.topic.intent, rule.resume or ""}
            # The answer to a question keeps its own intention (yes, select), whatever it sets going.
            resumed = resumed or rule.resume == "waiting"
            intent = intent if resumed or scene.given else scene.topic.intent

    def _first(self, rules: tuple[Rule, ...], scene: Scene, tried: set[str]) -> Rule:
        holds = cache(lambda name: circumstances.holds(name, scene))
        # The last rule of an intention always acts, and so does the last rule for a request that was agreed to.
        usable = (rule for rule in rules if (rule.intent or rule.resume) not in tried)
        return rules[-1] if scene.agreed else next(rule for rule in usable if rule.applies(holds))


def _resume(scene: Scene, what: Resumed) -> Scene:
    waiting, heard = scene.state.waiting, scene.topic
    if what == "likeliest_question":
        return replace(scene, topic=replace(heard, intent=scene.likeliest_question or heard.intent))
    if what == "waiting" and waiting:
        return replace(scene, topic=waiting.topic, agreed=waiting if waiting.kind == "yes_no" else None)
    topic = scene.state.topic or heard
    # 日曜は? and チャーハンは? change a part of the question; ささ舟は? changes only the shop.
    changed = heard.dish and not scene.slots.mention
    topic = replace(topic, dish=heard.dish, words=heard.words) if changed else topic
    return replace(
        scene, topic=replace(topic, when=heard.when or topic.when, facilities=heard.facilities or topic.facilities)
    )


@cache
def load_rules() -> Rules:
    rules = load_data(_FILE, Rules)
    if FALLBACK not in rules.intents:
        raise ConfigError(f"{_FILE}: {FALLBACK} needs a rule")
    for intent, own in rules.intents.items():
        if not own or own[-1].when or own[-1].unless or not (own[-1].do or own[-1].reply):
            raise ConfigError(f"{_FILE}: the last rule of {intent} must be a `do` or a `reply` with no condition")
    for name, group in {"corrections": rules.corrections, **rules.intents}.items():
        for rule in group:
            _check(rule, rules, f"{_FILE}: {name}")
    return rules


def _check(rule: Rule, rules: Rules, place: str) -> None:
    if rule.do and rule.do not in ACTIONS:
        raise ConfigError(f"{place}: no action is called {rule.do}; the actions are {', '.join(ACTIONS)}")
    if rule.reply and not load_replies().is_fixed(rule.reply):
        raise ConfigError(f"{place}: replies.yml has no template without slots called {rule.reply}")
    if rule.intent and rule.intent not in rules.intents:
        raise ConfigError(f"{place}: no intent is called {rule.intent}")
    for name in (*rule.when, *rule.unless):
        if not circumstances.is_known(name):
            raise ConfigError(f"{place}: {name} is not a circumstance; they are {circumstances.CHOICES}")
