"""Choosing a shop, and what the car is asked to do. Nothing is set in motion on a guess."""

from dataclasses import replace

from dialogue.conversation.actions import facts
from dialogue.conversation.actions.opening import closed_on_arrival, closing_soon
from dialogue.conversation.actions.references import one_shop, resolve
from dialogue.conversation.actions.scene import Outcome, Scene
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import say
from dialogue.conversation.state import Topic, Waiting
from dialogue.conversation.turn import Event
from dialogue.shops import Shop


def select(scene: Scene) -> Outcome:
    before = scene.state.frame
    if isinstance(target := one_shop(scene, resolve(scene)), Outcome):
        return target
    scene, shop = target
    state = scene.state
    if before and not before.focus and state.frame and state.frame.offered == before.offered:
        # The list stays under the choice, for `back`.
        state = replace(state, frames=(*state.frames[:-1], before)).push(state.frame)
    statement = say("selected", shop=wording.name(shop), place=wording.whereabouts(shop, scene.situation))
    return offer_guidance(scene, shop, Outcome(state, "tell_shop", statement))


def offer_guidance(scene: Scene, shop: Shop, outcome: Outcome) -> Outcome:
    if shop.id == scene.state.destination:
        return replace(outcome, statement=outcome.statement + say("still_guiding"))
    warning = closed_on_arrival(scene, shop, say("that_shop"))
    return replace(
        outcome,
        system_intent="confirm_guide",
        statement=outcome.statement + warning,
        question=say("confirm_guide.anyway" if warning else "confirm_guide"),
        waiting=Waiting("yes_no", Topic("guide"), (shop.id,), unprompted=True, warned=bool(warning)),
    )


def guide(scene: Scene) -> Outcome:
    found, words = resolve(scene), scene.slots.words
    if isinstance(target := one_shop(scene, found), Outcome):
        return target
    asked = scene.state.waiting
    scene, shop = target
    called = wording.name(shop)
    warned = bool(asked and asked.warned and asked.shops == (shop.id,))
    if (warning := closed_on_arrival(scene, shop, called)) and not warned:
        waiting = Waiting("yes_no", Topic("guide"), (shop.id,), warned=True)
        return Outcome(scene.state, "confirm_guide", warning, say("confirm_guide.anyway"), waiting)
    # 焼肉に行きたい is a wish, even where there is only one such shop.
    unasked = found.searched and not (asked or words.has("guidance") or scene.slots.superlative)
    if scene.doubtful or unasked or not _is_clear(scene, "going"):
        question = say("confirm_guide.named", shop=wording.offers([shop], scene.situation))
        waiting = Waiting("yes_no", Topic("guide"), (shop.id,), warned=warned)
        return Outcome(scene.state, "confirm_guide", question=question, waiting=waiting, shops=(shop,))
    statement = say("guiding", shop=called, duration=wording.duration(facts.travel_minutes(scene, shop)))
    statement += closing_soon(scene, shop)
    event = Event("navigate", shop.id, called.text, shop.position)
    return Outcome(replace(scene.state, destination=shop.id), "start_guide", statement, events=(event,))


def cancel_guide(scene: Scene) -> Outcome:
    if not scene.state.destination:
        return Outcome(scene.state, "acknowledge", say("declined" if scene.state.waiting else "not_guiding"))
    if scene.doubtful:
        return offer_cancel(scene)
    state = replace(scene.state, destination=None)
    return Outcome(state, "stop_guide", say("guidance_cancelled"), events=(Event("cancel_navigation"),))


def offer_cancel(scene: Scene) -> Outcome:
    waiting = Waiting("yes_no", Topic("cancel_guide"))
    return Outcome(scene.state, "confirm_guide", question=say("confirm_cancel"), waiting=waiting)


def call(scene: Scene) -> Outcome:
    found = resolve(scene)
    if isinstance(target := one_shop(scene, found), Outcome):
        return target
    scene, shop = target
    called = wording.name(shop)
    if not shop.phone:
        return Outcome(scene.state, "unknown_fact", facts.unknown(called, "phone").statement)
    # かけて alone is clear only of a shop that is being talked about: モスをかけて may be music.
    if scene.doubtful or not _is_clear(scene, "telephone" if found.searched else "phoning"):
        waiting = Waiting("yes_no", Topic("call"), (shop.id,))
        return Outcome(scene.state, "confirm_call", question=say("confirm_call.named", shop=called), waiting=waiting)
    statement = say("calling", shop=called) + wording.closed_now(shop, scene.situation.now)
    return Outcome(
        scene.state, "start_call", statement, events=(Event("call", shop.id, called.text, phone=shop.phone),)
    )


def offer_call(scene: Scene) -> Outcome:
    if isinstance(target := one_shop(scene, resolve(scene)), Outcome):
        return replace(target, statement=say("cannot_book") + target.statement)
    scene, shop = target
    called = wording.name(shop)
    if not shop.phone:
        return Outcome(scene.state, "unknown_fact", say("cannot_book") + facts.unknown(called, "phone").statement)
    waiting = Waiting("yes_no", Topic("call"), (shop.id,))
    return Outcome(scene.state, "confirm_call", say("cannot_book"), say("confirm_call.named", shop=called), waiting)


def _is_clear(scene: Scene, cue: str) -> bool:
    """Whether the driver asked for it in so many words, or has just agreed to it."""
    words, waiting = scene.slots.words, scene.state.open_choice
    if scene.agreed or (waiting and waiting.topic.intent == scene.topic.intent):
        return True
    return scene.given or (words.has(cue) and not words.has("musing"))
