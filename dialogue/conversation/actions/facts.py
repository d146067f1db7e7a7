"""What the database says of a shop, as answers. What it does not hold is said to be unknown."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

from dialogue.conversation.actions.scene import Scene
from dialogue.conversation.cues import load_cues
from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import NOTHING, Phrase, join, say
from dialogue.conversation.understanding.slots import WALKED_M_A_MINUTE
from dialogue.shops import MenuItem, Shop
from dialogue.shops.geo import distance_m
from dialogue.text.lexicon import load_lexicon
from dialogue.text.normalise import fold, normalise, spelling_key
from dialogue.text.sound import reading_of, sound_key

_DETOUR = 1.3  # road distance over straight distance
_CRAWL_KMH = 10  # slower than this, the car is waiting, and its speed says nothing of the journey
_LONGEST_QUOTE = 80  # characters of a source's own words that are read out
_ITEMS_READ = 3
_MANGLED_DASH = re.compile(r"(?<=\d)[?~](?=\d)")


@dataclass(frozen=True)
class Answer:
    system_intent: str
    statement: Phrase


Fact = Callable[[Scene, Shop, Phrase], Answer]  # the phrase is what to call the shop


def unknown(called: Phrase, what: str) -> Answer:
    return Answer("unknown_fact", say("unknown", shop=called, what=say(f"what.{what}")))


def quotable(text: str) -> str:
    """A source's own words, if a driver can take them in."""
    text = _MANGLED_DASH.sub("〜", " ".join(text.split())).rstrip("。")
    return text if len(text) <= _LONGEST_QUOTE else ""


def parking(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if wording.is_car_park(shop) and shop.parking_spaces:
        return parking_capacity(scene, shop, called)
    if shop.parking_spaces:
        return Answer("has_parking", say("parking.spaces", shop=called, spaces=shop.parking_spaces))
    if shop.has_parking is None:
        return unknown(called, "parking")
    if shop.has_parking:
        return Answer("has_parking", say("parking.some", shop=called))
    return Answer("no_parking", say("parking.none", shop=called))


def parking_capacity(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if shop.parking_spaces:
        return Answer("tell_parking", say("parking.capacity", shop=called, spaces=shop.parking_spaces))
    if wording.is_car_park(shop):
        return unknown(called, "capacity")
    if shop.has_parking:
        return Answer("tell_parking", say("parking.capacity_unknown", shop=called))
    return parking(scene, shop, called)


def parking_price(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if fee := quotable(shop.parking_fee):
        return Answer("tell_parking", say("parking.fee", shop=called, fee=fee))
    no_parking = shop.has_parking is False and not wording.is_car_park(shop)
    return parking(scene, shop, called) if no_parking else unknown(called, "parking_fee")


def distance(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    statement = say("distance", shop=called, distance=wording.distance(scene.distance_to(shop)))
    frame = scene.state.frame
    if frame and frame.conditions.centre and frame.conditions.near and scene.slots.anchor != "car":
        away = wording.distance(distance_m(frame.conditions.centre, shop.position))
        statement += say("distance.from", place=frame.conditions.near, distance=away)
    return Answer("tell_distance", statement)


def travel_minutes(scene: Scene, shop: Shop) -> int:
    speed = scene.situation.speed_kmh
    speed = speed if speed and speed >= _CRAWL_KMH else scene.config.speed_kmh
    return max(1, math.ceil(scene.distance_to(shop) * _DETOUR / 1000 / speed * 60))


def travel_time(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    minutes, now = travel_minutes(scene, shop), scene.situation.now
    if load_cues()["on_foot"].search(scene.topic.words):
        walk = wording.duration(max(1, math.ceil(scene.distance_to(shop) * _DETOUR / WALKED_M_A_MINUTE)))
        return Answer("tell_distance", say("walking_time", shop=called, duration=walk))
    if load_cues()["arrival_time"].search(scene.topic.words):
        arrival = wording.moment(now + timedelta(minutes=minutes), now)
        return Answer("tell_distance", say("arrival_time", shop=called, time=arrival))
    return Answer("tell_distance", say("travel_time", shop=called, duration=wording.duration(minutes)))


def location(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if scene.situation.heading is None:
        away = wording.distance(scene.distance_to(shop))
        statement = say(
            "location.compass", shop=called, direction=wording.compass(shop, scene.situation), distance=away
        )
    else:
        statement = say("location.side", shop=called, place=wording.whereabouts(shop, scene.situation))
    if address := quotable(shop.address):
        statement += say("location.address", address=address)
    elif load_cues()["address"].search(scene.topic.words):
        statement = unknown(called, "address").statement + statement
    return Answer("tell_distance", statement)


def phone(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    return Answer("tell_phone", say("phone", shop=called, phone=shop.phone)) if shop.phone else unknown(called, "phone")


def budget(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if wording.is_car_park(shop):
        return parking_price(scene, shop, called)
    if shop.budget is None:
        return unknown(called, "budget")
    return Answer("tell_price", say("budget", shop=called, budget=shop.budget))


def rating(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if shop.rating is None:
        return unknown(called, "rating")
    return Answer("tell_shop", say("rating", shop=called, rating=f"{shop.rating:g}"))


def genre(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if not shop.genre:
        return unknown(called, "genre")
    return Answer("tell_genre", say("genre", shop=called, kind=wording.genre_of_shop((shop.genre,))))


def facility(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    asked = scene.topic.facilities
    if not asked:
        known = join((wording.facility(key, "label") for key in sorted(shop.features)[:_ITEMS_READ]), "comma")
        if known and load_cues()["facilities"].search(scene.topic.words):
            return Answer("tell_facility", say("facility.list", shop=called, facilities=known))
        return unknown(called, "that")
    forms = ["yes" if key in shop.features else "no" if key in shop.lacks else "unknown" for key in asked]
    parts = join(wording.facility(key, form) for key, form in zip(asked, forms, strict=True))
    intent = "unknown_fact" if set(forms) == {"unknown"} else "tell_facility"
    return Answer(intent, say("facility.answer", shop=called, answer=parts))


def menu(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    if not shop.menu:
        return unknown(called, "menu")
    if items := asked_items(scene, shop):
        return Answer("tell_menu", say("menu.has", shop=called, items=_listed(items)))
    listed = say("menu.list", shop=called, items=_listed(list(shop.menu)))
    missing = say("menu.lacks", dish=scene.topic.dish) if scene.topic.dish else NOTHING
    return Answer("tell_menu", missing + listed)


def menu_price(scene: Scene, shop: Shop, called: Phrase) -> Answer:
    items = asked_items(scene, shop) or ([] if scene.topic.dish else list(shop.menu))
    if priced := [item for item in items if item.price is not None][:_ITEMS_READ]:
        prices = join((say("menu.price", item=item.name, price=item.price or 0) for item in priced), "comma")
        return Answer("tell_price", say("menu.prices", shop=called, prices=prices))
    if not scene.topic.dish:
        return budget(scene, shop, called)
    return Answer("unknown_fact", say("unknown", shop=called, what=say("what.price_of", dish=scene.topic.dish)))


def asked_items(scene: Scene, shop: Shop) -> list[MenuItem]:
    """The items that the question names: in full by spelling or sound, or else as a kind of the dish."""
    dish, words = scene.topic.dish, scene.topic.words
    spelt, heard = spelling_key(words), sound_key(reading_of(words)) if shop.menu else ""
    named = [
        item
        for item in shop.menu
        if spelling_key(normalise(item.name)) in spelt
        or (len(sound := sound_key(reading_of(item.name))) > 5 and sound in heard)
    ]
    return named or [
        item
        for item in shop.menu
        if dish and (fold(dish) in fold(item.name) or any(w.value == dish for w in load_lexicon().analyse(item.name)))
    ]


def _listed(items: list[MenuItem]) -> Phrase:
    return join(
        (
            item.name if item.price is None else say("menu.item", item=item.name, price=item.price)
            for item in items[:_ITEMS_READ]
        ),
        "comma",
    )
