"""Searching, narrowing and paging."""

from dataclasses import replace

from dialogue.conversation.actions.references import latest_results, one_shop, resolve
from dialogue.conversation.actions.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.actions.searching import around, offering, present, stated_conditions, unheeded
from dialogue.conversation.conditions import KIND, PLACE, Conditions
from dialogue.conversation.cues import load_cues
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import say
from dialogue.conversation.state import Frame, Topic, Waiting
from dialogue.text.vocabulary import load_vocabulary

_EXCLUSIONS = ("not_genre", "not_chain", "not_shop")


def search(scene: Scene) -> Outcome:
    slots, frame = scene.slots, scene.state.frame
    if scene.agreed and (scene.agreed.conditions or scene.agreed.shops):
        conditions = scene.agreed.conditions or Conditions(shop=scene.agreed.shops)
        return present(scene, scene.finder.find(conditions, scene.situation))
    if slots.mention and not slots.mention.sure and not scene.query:
        doubt = one_shop(replace(scene, topic=Topic("search")), replace(resolve(scene), sure=False))
        if isinstance(doubt, Outcome):
            return doubt
    conditions = stated_conditions(scene)
    if not conditions.has_kind and conditions.near and not slots.words.has("shop_word") and not scene.query:
        waiting = Waiting("choice", Topic("search"), conditions=conditions)
        return Outcome(scene.state, "ask_what", question=say("ask_what.near", place=conditions.near), waiting=waiting)
    if not conditions.has_kind:
        conditions = _with_assumed_kind(scene, conditions)
    asked = scene.state.open_choice.conditions if scene.state.open_choice else None
    goes_on = (
        frame and not slots.anchor and slots.words.has("same_area") and not wording.is_parking_search(frame.conditions)
    )
    if (earlier := asked or (frame.conditions if frame and goes_on else None)) and not conditions.centre:
        conditions = replace(conditions, near=earlier.near, centre=earlier.centre)
    if conditions.shop and not scene.query:
        conditions = conditions.only("name", "shop", *PLACE)
    return present(scene, scene.finder.find(conditions, scene.situation))


def _with_assumed_kind(scene: Scene, conditions: Conditions) -> Conditions:
    word = scene.slots.unknown_kind
    if word and word in scene.store.genres():
        return replace(conditions, genre=(word,))
    if word and not scene.query:
        return replace(conditions, name=word)
    # Wi-Fiが使えるところ may be any kind of place; どこかいい店 is somewhere to eat.
    return conditions if conditions.features else replace(conditions, genre=(load_cues().file.default_genre,))


def refine(scene: Scene) -> Outcome:
    slots, frame = scene.slots, scene.state.frame
    if not frame:
        return search(scene)
    stated, base = stated_conditions(scene), _without_waived(scene, _as_a_kind(scene, frame))
    changes = (stated.without(*KIND) if slots.kind.general and not scene.query else stated).given()
    for name in ("features", *_EXCLUSIONS):
        changes[name] = tuple(dict.fromkeys((*getattr(base, name), *getattr(stated, name))))
    if changes.keys() & {"open_now", "open_at"}:
        base = base.without("open_now", "open_at")
    if changes.keys() & set(KIND):
        base = base.without(*(name for name in KIND if name != "genre" or not stated.dish))
    if set(stated.not_genre) & set(base.genre) or set(stated.not_chain) & set(base.chain):
        base = replace(base.without(*KIND), genre=_above(scene, frame))
    conditions = _adjusted(scene, frame, replace(base, **changes))
    if conditions == frame.conditions and not scene.query:
        if statement := unheeded(scene):
            return Outcome(scene.state, "unknown_fact", statement, aside=True)
        if not (
            stated.given() or slots.comparison or slots.waived or slots.when or slots.anchor or slots.words.has("wider")
        ):
            return Outcome(scene.state, "ask_what", question=say("ask_condition"), aside=True)
    return present(scene, scene.finder.find(conditions, scene.situation))


def _as_a_kind(scene: Scene, frame: Frame) -> Conditions:
    """After a shop by name, 駐車場があるところ means others like it."""
    if not frame.conditions.shop:
        return frame.conditions
    genres = tuple(dict.fromkeys(shop.genre for shop in scene.shops(frame.ids) if shop.genre))
    return replace(frame.conditions.without(*KIND), genre=genres)


def _above(scene: Scene, frame: Frame) -> tuple[str, ...]:
    """What is left to search when the very kind that was searched is ruled out."""
    if frame.conditions.chain:
        return tuple(dict.fromkeys(shop.genre for shop in scene.shops(frame.ids)))
    return (load_cues().file.default_genre,)


def _without_waived(scene: Scene, conditions: Conditions) -> Conditions:
    waived = scene.slots.waived
    if scene.slots.words.has("no_conditions"):
        return conditions.only(*KIND)
    conditions = conditions.without(*waived, *(PLACE if scene.slots.anchor == "car" else ()))
    return replace(conditions, features=tuple(feature for feature in conditions.features if feature not in waived))


def _adjusted(scene: Scene, frame: Frame, conditions: Conditions) -> Conditions:
    """もっと広く, もっと安く: changes that are relative to the search as it stands."""
    slots = scene.slots
    if slots.words.has("wider") and not slots.conditions.radius_m:
        return replace(conditions, radius_m=scene.finder.wider(frame.radius_m))
    if slots.when and (conditions.open_at or conditions.open_now) and not slots.conditions.open_now:
        return replace(
            conditions, open_now=False, open_at=slots.conditions.open_at or slots.when.moment(scene.situation.now)
        )
    if slots.comparison == "nearest":
        return replace(conditions, order="distance")
    budgets = [shop.budget for shop in scene.shops((frame.focus,)) if shop.budget]
    if slots.comparison == "cheapest" and budgets and slots.words.has("than_this") and slots.conditions.budget is None:
        return replace(conditions, budget=budgets[0] - 1)
    return conditions


def search_parking(scene: Scene) -> Outcome:
    slots, state = scene.slots, scene.state
    stated = stated_conditions(scene).without(*KIND, "parking", *_EXCLUSIONS)
    conditions = replace(stated, genre=(load_cues().file.parking_genre,), chain=_parking_chains(scene))
    if not conditions.centre and slots.anchor != "car":
        pointed = scene.agreed or slots.mention or slots.ordinal is not None or slots.kind.is_specific
        if pointed and not conditions.chain:
            if isinstance(target := one_shop(scene, resolve(scene)), Outcome):
                return target
            scene, state = target[0], target[0].state
        shops = scene.shops((state.focus,))
        if shops and not wording.is_car_park(shops[0]):
            conditions = around(conditions, shops[0])
        elif state.frame and wording.is_parking_search(state.frame.conditions):
            conditions = replace(conditions, near=state.frame.conditions.near, centre=state.frame.conditions.centre)
    return present(scene, scene.finder.find(conditions, scene.situation))


def _parking_chains(scene: Scene) -> tuple[str, ...]:
    chains, parking = load_vocabulary().chains, load_cues().file.parking_genre
    return tuple(chain for chain in scene.slots.conditions.chain if chains[chain].genre == parking)


def more_results(scene: Scene) -> Outcome:
    state, frame = scene.state, latest_results(scene.state)
    if not frame:
        return Outcome(state, "ask_what", say("no_search_yet"), say("ask_what"), aside=True)
    if frame.conditions.shop and frame.total <= OFFERED_AT_ONCE:
        others = replace(_as_a_kind(scene, frame), not_shop=frame.ids)
        return present(scene, scene.finder.find(others, scene.situation))
    start = max(map(frame.ids.index, frame.offered), default=-1) + 1
    if start + OFFERED_AT_ONCE > len(frame.ids) < frame.total:
        same = replace(frame.conditions, radius_m=frame.radius_m or None)
        hits = scene.finder.find(same, scene.situation, limit=2 * len(frame.ids)).hits
        frame = replace(frame, ids=tuple(dict.fromkeys((*frame.ids, *(hit.shop.id for hit in hits)))))
    if not (shops := tuple(scene.shops(frame.ids[start : start + OFFERED_AT_ONCE]))):
        return _no_more(scene, frame)
    frame = replace(frame, offered=tuple(shop.id for shop in shops), focus=shops[0].id if len(shops) == 1 else None)
    listed = wording.offers(shops, scene.situation, frame.conditions)
    statement = say("more.last" if start + len(shops) >= frame.total else "more", shops=listed)
    return Outcome(state.push(frame), offering(shops), statement, shops=shops, search=frame)


def _no_more(scene: Scene, frame: Frame) -> Outcome:
    further = replace(frame.conditions, radius_m=scene.finder.wider(frame.radius_m))
    further = replace(further, not_shop=(*further.not_shop, *frame.ids))
    if not scene.finder.find(further, scene.situation, limit=1).total:
        return Outcome(scene.state, "no_more", say("no_more"), search=frame)
    waiting = Waiting("yes_no", Topic("search"), conditions=further)
    return Outcome(scene.state, "offer_relaxation", say("no_more"), say("offer_wider"), waiting, search=frame)
