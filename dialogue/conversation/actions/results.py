"""Questions about the results as a whole."""

from dataclasses import replace

from dialogue.conversation.actions import facts
from dialogue.conversation.actions.acting import offer_guidance
from dialogue.conversation.actions.references import contenders, latest_results, one_shop, rank, resolve
from dialogue.conversation.actions.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import join, say
from dialogue.conversation.understanding.slots import Comparison


def tell_names(scene: Scene) -> Outcome:
    frame, words = latest_results(scene.state), scene.slots.words
    if frame and len(frame.offered) > 1 and scene.slots.ordinal is None and (not frame.focus or words.has("all_names")):
        shops = tuple(scene.shops(frame.offered))
    elif (found := resolve(scene)).problem:
        return found.problem
    else:
        shops = tuple(found.shops[:OFFERED_AT_ONCE])
    state = scene.state.focus_on(shops[0].id) if len(shops) == 1 else scene.state
    statement = say("names", shops=join(map(wording.name, shops), "comma"))
    return Outcome(state, "tell_names", statement, shops=shops, search=frame, waiting=scene.state.open_choice)


def tell_count(scene: Scene) -> Outcome:
    if not (frame := scene.state.frame):
        return Outcome(scene.state, "ask_what", say("no_search_yet"), say("ask_what"), aside=True)
    wanted = wording.wanted(frame.conditions, scene.situation.now)
    statement = say("count", wanted=wanted, total=frame.total) if frame.total else say("none_found", wanted=wanted)
    return Outcome(scene.state, "tell_count", statement, search=frame, aside=True)


def compare(comparison: Comparison, scene: Scene) -> Outcome:
    """Names the nearest, the cheapest or the best rated, and puts it in focus."""
    slots = scene.slots
    comparison = slots.comparison if slots.comparison in ("farthest", "dearest") else comparison
    everything = not slots.words.has("among_offered")
    scene = replace(scene, slots=replace(slots, comparison=comparison, superlative=slots.superlative or everything))
    frame = latest_results(scene.state)
    if frame and not slots.mention and not rank(scene, contenders(scene, frame), comparison):
        # Without ratings, distance is all that there is to go by.
        nearest = rank(scene, scene.shops(frame.ids), "nearest")[:1]
        statement = say(f"cannot_compare.{comparison}")
        if comparison == "best_rated" and nearest:
            fallback = compare("nearest", replace(scene, slots=replace(slots, comparison=None)))
            return replace(fallback, statement=statement + fallback.statement)
        return Outcome(scene.state, "unknown_fact", statement, aside=True)
    if isinstance(target := one_shop(scene, resolve(scene)), Outcome):
        return target
    chosen, shop = target
    called, frame = wording.name(shop), chosen.state.frame
    if comparison in ("nearest", "farthest"):
        statement = say(
            f"compared.{comparison}",
            shop=wording.offers(
                [shop], scene.situation, replace(frame.conditions, order="distance") if frame else None
            ),
        )
    elif comparison == "best_rated":
        statement = (
            say("compared.best_rated", shop=called, rating=f"{shop.rating:g}")
            if shop.rating
            else facts.rating(chosen, shop, called).statement
        )
    elif wording.is_car_park(shop):
        statement = say(f"compared.{comparison}", shop=called, price=facts.quotable(shop.parking_fee))
    elif shop.budget is not None:
        statement = say(f"compared.{comparison}", shop=called, price=say("compared.budget", budget=shop.budget))
    else:
        statement = facts.budget(chosen, shop, called).statement
    if slots.ordinal and slots.ordinal > 1:
        statement = say("compared.nth", n=slots.ordinal) + statement
    outcome = Outcome(chosen.state, "tell_shop", statement, shops=(shop,), search=frame)
    waiting = scene.state.waiting
    return offer_guidance(chosen, shop, outcome) if waiting and waiting.topic.intent == "guide" else outcome
