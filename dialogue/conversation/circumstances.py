"""What a transfer rule's `when` and `unless` can name."""

from collections.abc import Callable

from dialogue.conversation.actions.facts import asked_items
from dialogue.conversation.actions.references import compares, known_of_kind, latest_results, referring_kind
from dialogue.conversation.actions.scene import Scene
from dialogue.conversation.conditions import KIND
from dialogue.conversation.cues import load_cues
from dialogue.conversation.replies import wording
from dialogue.text.vocabulary import load_vocabulary


def _new_kind(scene: Scene) -> bool:
    kind = referring_kind(scene)
    return bool(kind and not scene.slots.mention and not known_of_kind(scene, kind))


def _narrower_kind(scene: Scene) -> bool:
    """味噌ラーメンがあるところ or ローソンがいい, in a search that they fall under."""
    frame, stated, vocabulary = scene.state.frame, scene.slots.conditions, load_vocabulary()
    genres = [*stated.genre, *(vocabulary.chains[chain].genre for chain in stated.chain)]
    genres += vocabulary.dishes[stated.dish].genres if stated.dish else ()
    return bool(frame) and any(
        set(vocabulary.lineage(genre)) & set(frame.conditions.genre) for genre in genres if frame
    )


def _points(scene: Scene) -> bool:
    slots = scene.slots
    pointed = slots.words.has("the_other") or (slots.words.has("earlier") and not slots.words.has("earlier_search"))
    return bool(slots.mention) or slots.ordinal is not None or bool(slots.side) or pointed


def _bare(scene: Scene) -> bool:
    """Nothing is said but slots and small words: ささ舟は, 日曜は, 二番目のほう."""
    return bool(load_cues()["bare_rest"].fullmatch(scene.slots.words.untaken_text()))


def _on_a_menu(scene: Scene) -> bool:
    frame = scene.state.frame
    shops = scene.shops((frame.focus,) if frame.focus else frame.offered) if frame else []
    return any(asked_items(scene, shop) for shop in shops)


def _car_parks(scene: Scene) -> bool:
    frame = latest_results(scene.state)
    return bool(frame) and all(map(wording.is_car_park, scene.shops(frame.offered if frame else ())))


def _listed_name(scene: Scene) -> bool:
    mention, frame = scene.slots.mention, latest_results(scene.state)
    return bool(mention and frame and any(shop.id in frame.offered for shop in mention.shops))


_NAMED: dict[str, Callable[[Scene], object]] = {
    # What the turn holds.
    "kind": lambda scene: scene.slots.kind.is_specific,
    "named_kind": lambda scene: scene.slots.kind.is_specific and not scene.slots.kind.implied,
    "general_kind": lambda scene: scene.slots.kind.general,
    "chain": lambda scene: scene.slots.conditions.chain,
    "new_kind": _new_kind,
    "narrower_kind": _narrower_kind,
    "unknown_kind": lambda scene: scene.slots.unknown_kind,
    "unknown_target": lambda scene: len(scene.slots.unknown_target) > 2,  # shorter ones are seldom names
    "car_park": lambda scene: scene.slots.kind.car_park,
    "parking": lambda scene: scene.slots.conditions.parking,
    "dish": lambda scene: scene.slots.kind.food,
    "on_a_menu": _on_a_menu,
    "facility": lambda scene: scene.slots.conditions.features,
    "condition": lambda scene: scene.slots.conditions.without(*KIND).given() or scene.slots.waived,
    "waiver": lambda scene: scene.slots.waived,
    "price": lambda scene: scene.slots.conditions.budget,
    "exclusion": lambda scene: scene.slots.conditions.given().keys() & {"not_genre", "not_chain", "not_shop"},
    "place": lambda scene: scene.slots.conditions.near or scene.slots.anchor in ("focus", "destination", "station"),
    "name": lambda scene: scene.slots.mention,
    "whole_name": lambda scene: scene.slots.mention and scene.slots.mention.whole and scene.slots.mention.sure,
    "several": lambda scene: scene.slots.ordinals or (scene.slots.mention and scene.slots.mention.several),
    "listed_name": _listed_name,
    "ordinal": lambda scene: scene.slots.ordinal is not None,
    "side": lambda scene: scene.slots.side,
    "points": _points,
    "comparison": compares,
    "superlative": lambda scene: scene.slots.superlative,
    "day": lambda scene: scene.slots.when and scene.slots.when.names_day,
    "time": lambda scene: scene.slots.when and scene.slots.when.minute is not None and not scene.slots.when.vague,
    "subject": lambda scene: any(cue.search(scene.slots.words.text) for cue in load_cues().subjects.values()),
    "bare": _bare,
    "query": lambda scene: scene.query,
    # What the conversation holds.
    "search": lambda scene: scene.state.frames,
    "timed_search": lambda scene: (
        scene.state.frame and scene.state.frame.conditions.given().keys() & {"open_at", "open_now"}
    ),
    "focus": lambda scene: scene.state.focus,
    "car_parks": _car_parks,
    "question": lambda scene: scene.state.topic,
    "guiding": lambda scene: scene.state.destination,
    "asked_which": lambda scene: scene.state.open_choice,
    "asked_yes_no": lambda scene: scene.state.waiting and scene.state.waiting.kind == "yes_no",
}
# These take one or more values: after:no_parking, intent:search|refine.
_VALUED: dict[str, Callable[[Scene], str | None]] = {
    "intent": lambda scene: scene.topic.intent,
    "comparison": lambda scene: scene.slots.comparison,
    "after": lambda scene: scene.state.last_system_intent,
    "question": lambda scene: scene.state.topic.intent if scene.state.topic else None,
    "waiting": lambda scene: scene.state.waiting.topic.intent if scene.state.waiting else None,
}
CHOICES = ", ".join([*_NAMED, *(f"{name}:VALUE" for name in _VALUED), "says:CUE"])


def holds(circumstance: str, scene: Scene) -> bool:
    name, _, values = circumstance.partition(":")
    if name == "says":
        return any(map(scene.slots.words.has, values.split("|")))
    return _VALUED[name](scene) in values.split("|") if values else bool(_NAMED[name](scene))


def is_known(circumstance: str) -> bool:
    name, _, values = circumstance.partition(":")
    if name == "says":
        return all(cue in load_cues() for cue in values.split("|"))
    return name in (_VALUED if values else _NAMED)
