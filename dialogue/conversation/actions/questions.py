"""Questions about a shop."""

from dataclasses import replace
from itertools import groupby

from dialogue.conversation.actions.facts import Fact, asked_items
from dialogue.conversation.actions.references import Candidates, listing, one_shop, resolve
from dialogue.conversation.actions.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import NOTHING, join, say
from dialogue.conversation.state import Topic, Waiting


def answer_for_one(fact: Fact, scene: Scene, found: Candidates | None = None) -> Outcome:
    if isinstance(target := one_shop(scene, found or resolve(scene)), Outcome):
        return target
    scene, shop = target
    answer = fact(scene, shop, wording.name(shop))
    outcome = Outcome(scene.state, answer.system_intent, answer.statement, topic=scene.topic)
    may_lack_parking = answer.system_intent == "unknown_fact" and scene.topic.intent == "ask_parking"
    if answer.system_intent != "no_parking" and not may_lack_parking:
        return outcome
    return replace(
        outcome, question=say("offer_parking"), waiting=Waiting("yes_no", Topic("parking_search"), (shop.id,))
    )


def answer_for_each(fact: Fact, scene: Scene) -> Outcome:
    found = resolve(scene)
    if not 1 < len(found.shops) <= OFFERED_AT_ONCE or not found.sure:
        return answer_for_one(fact, scene, found)
    shops, scene = tuple(found.shops), scene.with_state(found.state)
    heard = not (found.searched or scene.slots.mention)
    names = wording.distinct_names(shops)
    if not heard and len({shop.spoken_name for shop in shops}) < len(shops):
        names = [wording.offers([shop], scene.situation) for shop in shops]
    # Answers that differ only in the name are said once.
    runs = groupby(range(len(shops)), lambda index: fact(scene, shops[index], NOTHING).statement)
    groups = [list(run) for _, run in runs]
    answers = [fact(scene, shops[group[0]], join((names[index] for index in group), "and")) for group in groups]
    statement, named = join(answer.statement for answer in answers), shops
    if len(groups) == 1 and heard:
        together = say("both" if len(shops) == 2 else "all_three")
        statement, named = wording.shared(fact(scene, shops[0], together).statement, together), ()
    intents = {answer.system_intent for answer in answers}
    return Outcome(
        scene.state if heard else listing(scene.state, named),
        intents.pop() if len(intents) == 1 else "tell_shop",
        statement,
        shops=named,
        topic=scene.topic,
        waiting=scene.state.open_choice,
    )


def answer_from_menu(fact: Fact, scene: Scene) -> Outcome:
    """Between several shops, a dish that just one of them lists tells which is meant."""
    found = resolve(scene)
    serving = [shop for shop in found.shops if asked_items(scene, shop)]
    return answer_for_one(fact, scene, replace(found, shops=serving) if len(serving) == 1 else found)
