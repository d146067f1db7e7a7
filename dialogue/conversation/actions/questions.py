"""Questions about a shop."""

from dataclasses import replace

from dialogue.conversation import wording
from dialogue.conversation.facts import Fact, asked_items
from dialogue.conversation.references import Candidates, one_shop, resolve
from dialogue.conversation.replies import join, say
from dialogue.conversation.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.state import Topic, Waiting


def answer_for_one(fact: Fact, scene: Scene, found: Candidates | None = None) -> Outcome:
    if isinstance(target := one_shop(scene, found or resolve(scene)), Outcome):
        return target
    scene, shop = target
    answer = fact(scene, shop, wording.name(shop))
    outcome = Outcome(scene.state, answer.system_intent, answer.statement, topic=scene.topic)
    if answer.system_intent != "no_parking":
        return outcome
    return replace(
        outcome, question=say("offer_parking"), waiting=Waiting("yes_no", Topic("parking_search"), (shop.id,))
    )


def answer_for_each(fact: Fact, scene: Scene) -> Outcome:
    found = resolve(scene)
    if not 1 < len(found.shops) <= OFFERED_AT_ONCE or not found.sure:
        return answer_for_one(fact, scene, found)
    shops, scene = tuple(found.shops), scene.with_state(found.state)
    answers = [fact(scene, shop, called) for shop, called in zip(shops, wording.distinct_names(shops), strict=True)]
    # Three answers that differ only in the name are said once.
    together = say("both" if len(shops) == 2 else "all_three")
    alike = {fact(scene, shop, together).statement for shop in shops}
    unheard = found.searched and len({shop.spoken_name for shop in shops}) > 1
    shared = wording.shared(next(iter(alike)), together) if len(alike) == 1 and not unheard else None
    intents = {answer.system_intent for answer in answers}
    waiting = scene.state.waiting
    return Outcome(
        scene.state,
        intents.pop() if len(intents) == 1 else "tell_shop",
        shared or join(answer.statement for answer in answers),
        shops=() if shared else shops,
        topic=scene.topic,
        waiting=waiting if waiting and waiting.kind == "choice" else None,
    )


def answer_from_menu(fact: Fact, scene: Scene) -> Outcome:
    """Between several shops, a dish that just one of them lists tells which is meant."""
    found = resolve(scene)
    serving = [shop for shop in found.shops if asked_items(scene, shop)]
    return answer_for_one(fact, scene, replace(found, shops=serving) if len(serving) == 1 else found)
