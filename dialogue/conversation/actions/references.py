"""Works out which shop a turn means, through the context stack."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from dialogue.conversation.actions.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.actions.searching import present, stated_conditions
from dialogue.conversation.conditions import KIND, PLACE, Conditions
from dialogue.conversation.cues import load_cues
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import Phrase, say
from dialogue.conversation.state import Frame, State, Waiting
from dialogue.conversation.understanding.kinds import Kind
from dialogue.conversation.understanding.slots import LAST, MIDDLE, ORDERS, Comparison
from dialogue.shops import Shop
from dialogue.shops.geo import distance_m

_BESIDE_M = 400  # 駅前のマック is the one that is this near the station, if only one is
_ABOUT_FOOD = ("ask_menu", "ask_menu_price", "ask_budget")
_NOT_OF_CAR_PARKS = ("ask_menu", "ask_menu_price", "ask_genre", "reserve")
_PICKING = ("select", "guide", "call", "reserve")


@dataclass(frozen=True)
class Candidates:
    """The shops that a turn may mean. With none, `problem` is the reply."""

    state: State  # with any search that finding them took
    shops: Sequence[Shop] = ()
    sure: bool = True
    searched: bool = False
    problem: Outcome | None = field(default=None, repr=False)


def resolve(scene: Scene) -> Candidates:
    slots, state = scene.slots, scene.state
    if scene.agreed:
        return _these(scene, scene.shops(scene.agreed.shops))
    if slots.mention:
        shops = list(slots.mention.shops)
        found = Candidates(
            state,
            [shop for shop in shops if shop.id == state.focus and not slots.mention.several] or shops,
            slots.mention.sure,
        )
    elif state.destination and slots.words.has("destination") and slots.anchor != "destination":
        found = _these(scene, scene.shops((state.destination,)))
    elif kind := referring_kind(scene):
        found = _of_kind(scene, kind)
    elif slots.unknown_target and scene.topic.intent in _PICKING and slots.ordinal is None and not slots.comparison:
        # A name that matched nothing does not mean the shop in focus.
        return _trouble(scene, "none_found", say("unknown_target", name=slots.unknown_target))
    elif slots.unknown_name and _may_name_a_place(scene):
        return _trouble(scene, "none_found", say("unknown_target", name=slots.unknown_name))
    else:
        found = _from_context(scene)
    return _narrow(scene.with_state(found.state), found) if len(found.shops) > 1 or slots.ordinal else found


def _may_name_a_place(scene: Scene) -> bool:
    pointing = scene.slots.ordinal is not None or scene.slots.comparison or scene.slots.words.has("this_shop")
    return not pointing and scene.topic.intent not in ("ask_menu", "ask_menu_price", "ask_facility")


def referring_kind(scene: Scene) -> Kind | None:
    """The kind by which the turn picks a shop (そのラーメン屋), as against one that it asks about (餃子ある)."""
    kind, intent = scene.slots.kind, scene.topic.intent
    if kind.car_park and intent in _PICKING and not scene.slots.words.has("has_it"):
        return Kind(Conditions(genre=(load_cues().file.parking_genre,)))
    if not kind.is_specific or (scene.state.frames and (kind.implied or (kind.food and intent in _ABOUT_FOOD))):
        return None
    return kind


def known_of_kind(scene: Scene, kind: Kind) -> list[Shop]:
    """The shops of a kind that the talk has already come to."""
    state, slots = scene.state, scene.slots
    if slots.conditions.near or slots.anchor in ("focus", "destination", "station"):
        return []
    choosing = slots.comparison or slots.ordinal is not None
    groups: list[tuple[str | None, ...]] = [] if choosing else [(state.focus,)]
    groups += [state.frame.ids if slots.superlative else state.frame.offered] if state.frame else []
    if slots.words.has("earlier") or slots.words.has("pointing"):
        groups += [] if choosing else [(shop,) for shop in reversed(state.talked_about)]
        groups += [frame.offered for frame in reversed(state.frames)]
    return next(filter(None, ([shop for shop in scene.shops(ids) if kind.covers(shop)] for ids in groups)), [])


def _of_kind(scene: Scene, kind: Kind) -> Candidates:
    if shops := known_of_kind(scene, kind):
        return Candidates(scene.state, shops)
    stated = stated_conditions(scene) if kind is scene.slots.kind else kind.conditions
    # In コンビニは開いてる, being open is the question and no condition.
    conditions = stated if scene.topic.intent in _PICKING else stated.only(*KIND, *PLACE, "order")
    outcome = present(scene, scene.finder.find(conditions, scene.situation))
    if not outcome.shops:
        return Candidates(outcome.state, problem=outcome)
    shops = list(outcome.shops)
    if centre := conditions.centre:
        beside = [shop for shop in shops if distance_m(centre, shop.position) <= _BESIDE_M]
        shops = beside if len(beside) == 1 else shops
    return Candidates(outcome.state, shops, searched=True)


def _from_context(scene: Scene) -> Candidates:
    state, slots, words = scene.state, scene.slots, scene.slots.words
    frame = latest_results(state)
    listed = state.open_choice.shops if state.open_choice else frame.offered if frame else ()
    if slots.ordinals:
        return _these(
            scene, scene.shops(tuple(listed[_index(n, listed)] for n in slots.ordinals if listed and n <= len(listed)))
        )
    if slots.side and scene.situation.heading is not None:
        beside = [shop for shop in scene.shops(listed) if slots.side in str(wording.side(shop, scene.situation))]
        return _these(scene, beside or scene.shops(listed))
    if slots.comparison and frame and compares(scene):
        among = words.has("among_offered") or not (slots.superlative or words.has("which_one"))
        return _these(scene, scene.shops(listed) if among and len(listed) > 1 else contenders(scene, frame))
    if slots.ordinal is not None or words.has("all_offered") or (state.focus and _filters(scene)):
        return _these(scene, scene.shops(listed))
    if words.has("the_other") or slots.refuses_focus:
        return _these(scene, scene.shops(tuple(shop for shop in listed if shop != state.focus)))
    if words.has("earlier") and state.talked_about:
        earlier = [shop for shop in state.talked_about if shop != state.focus] or state.talked_about
        just_discussed = state.topic or state.waiting or state.last_system_intent == "offer_one"
        return _these(scene, scene.shops((state.focus if state.focus and not just_discussed else earlier[-1],)))
    if state.focus and not (words.has("among_offered") and len(listed) > 1):
        listed = (state.focus,)
    shops = scene.shops(listed or (state.destination,))
    if (
        shops
        and all(map(wording.is_car_park, shops))
        and (scene.topic.intent in _NOT_OF_CAR_PARKS or words.has("the_shop"))
    ):
        shops = [shop for shop in scene.shops(state.talked_about) if not wording.is_car_park(shop)][-1:] or shops
    # After a search that found nothing, そこ does not clearly mean the shop from before it.
    return replace(_these(scene, shops), sure=frame is state.frame or scene.topic.intent not in _PICKING)


def contenders(scene: Scene, frame: Frame) -> list[Shop]:
    """The results that a comparison may pick: the frame's own, and the best of those that it does not hold."""
    shops, order = scene.shops(frame.ids), ORDERS.get(scene.slots.comparison, "distance")
    if frame.total > len(frame.ids) and order != frame.conditions.order:
        ordered = replace(frame.conditions, order=order, radius_m=frame.radius_m)
        hits = scene.finder.find(ordered, scene.situation, OFFERED_AT_ONCE).hits
        shops += [hit.shop for hit in hits if hit.shop.id not in frame.ids]
    return shops


def latest_results(state: State) -> Frame | None:
    return next((frame for frame in reversed(state.frames) if frame.ids), None)


def compares(scene: Scene) -> bool:
    """安いほう picks a shop; the 安い of そこ安い is the question."""
    slots = scene.slots
    picking = slots.superlative or slots.words.has("compared") or slots.ordinal is not None
    return bool(slots.comparison) and (picking or scene.topic.intent in ("ask_nearest", "ask_cheapest", "recommend"))


def _filters(scene: Scene) -> bool:
    """駐車場があるほうに案内して."""
    stated = scene.slots.conditions.without(*KIND, "order").given()
    return bool(stated) and scene.topic.intent in _PICKING and scene.slots.words.has("described")


def _narrow(scene: Scene, found: Candidates) -> Candidates:
    slots, shops = scene.slots, list(found.shops)
    if found.problem:
        return found
    if _filters(scene):
        among = replace(slots.conditions.without(*KIND), shop=tuple(shop.id for shop in shops))
        hits = scene.finder.find(among, scene.situation).hits
        if not (shops := [shop for shop in shops if any(hit.shop.id == shop.id for hit in hits)]):
            return _trouble(
                scene,
                "none_found",
                say("none_among", wanted=wording.wanted(among.without("shop"), scene.situation.now)),
            )
    ordinal = slots.ordinal
    if slots.comparison and compares(scene) and (ordinal is None or slots.words.has("ranked")):
        if not (ranked := rank(scene, shops, slots.comparison)):
            return _trouble(scene, "unknown_fact", say(f"cannot_compare.{slots.comparison}"))
        shops, ordinal = ranked, ordinal or 1
    if ordinal is None:
        return replace(found, shops=shops)
    frame = latest_results(scene.state)
    if ordinal > len(shops) and frame and not slots.mention:
        # The fifth of a list read out in threes.
        shops = scene.shops(frame.ids[: max(map(frame.ids.index, frame.offered), default=0) + 1 + OFFERED_AT_ONCE])
    if ordinal > len(shops):
        return _trouble(scene, "ask_which", say("no_such_ordinal", count=len(found.shops)))
    return replace(
        found, shops=[shops[_index(ordinal, shops)]], sure=found.sure and (ordinal != MIDDLE or len(shops) % 2 == 1)
    )


def _index(ordinal: int, shops: Sequence[object]) -> int:
    return {LAST: len(shops) - 1, MIDDLE: len(shops) // 2}.get(ordinal, ordinal - 1)


def rank(scene: Scene, shops: Sequence[Shop], comparison: Comparison) -> list[Shop]:
    """The best first, leaving out those whose value is unknown."""
    frame = latest_results(scene.state)
    from_car = scene.slots.anchor == "car" or not frame
    centre = (None if from_car or not frame else frame.conditions.centre) or scene.situation.position
    measures: dict[Comparison, tuple[Callable[[Shop], float | None], int]] = {
        "nearest": (lambda shop: distance_m(centre, shop.position), 1),
        "farthest": (lambda shop: distance_m(centre, shop.position), -1),
        "cheapest": (wording.price_of, 1),
        "dearest": (wording.price_of, -1),
        "best_rated": (lambda shop: shop.rating, -1),
    }
    measure, sign = measures[comparison]
    known = [(sign * value, shop) for shop in shops if (value := measure(shop)) is not None]
    return [shop for _, shop in sorted(known, key=lambda pair: pair[0])]


def _these(scene: Scene, shops: list[Shop]) -> Candidates:
    if shops:
        return Candidates(scene.state, shops)
    problem = Outcome(scene.state, "ask_what", say("no_shop_yet"), say("ask_what"))
    return Candidates(scene.state, problem=replace(problem, waiting=Waiting("choice", scene.topic)))


def _trouble(scene: Scene, system_intent: str, statement: Phrase) -> Candidates:
    return Candidates(scene.state, problem=Outcome(scene.state, system_intent, statement, aside=True))


def one_shop(scene: Scene, found: Candidates) -> tuple[Scene, Shop] | Outcome:
    """The shop meant, now in focus; or the question that must come first. It never picks silently."""
    if found.problem:
        return found.problem
    if len(found.shops) > 1:
        shops = tuple(found.shops[:OFFERED_AT_ONCE])
        names = (
            wording.offers(shops, scene.situation) if found.searched or scene.slots.mention else wording.names(shops)
        )
        question = wording.which(shops, names)
        waiting = Waiting("choice", scene.topic, tuple(shop.id for shop in shops))
        return Outcome(listing(found.state, shops), "ask_which", question=question, waiting=waiting, shops=shops)
    shop = found.shops[0]
    if not found.sure:
        question = say("confirm_shop", shop=wording.name(shop))
        return Outcome(
            found.state, "confirm_shop", question=question, waiting=Waiting("yes_no", scene.topic, (shop.id,))
        )
    return scene.with_state(found.state.focus_on(shop.id)), shop


def listing(state: State, shops: Sequence[Shop]) -> State:
    """A state in which ordinals count these shops."""
    ids = tuple(shop.id for shop in shops)
    if state.frame and set(ids) <= set(state.frame.ids):
        return replace(state, frames=(*state.frames[:-1], replace(state.frame, offered=ids, focus=None)))
    return state.push(Frame(Conditions(shop=ids), ids, len(ids), 0, ids))
