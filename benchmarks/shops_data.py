"""Writes a country's worth of synthetic shops, crowded into cities and with common chains, as a shop CSV."""

import csv
import random
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

import yaml

from dialogue import paths
from dialogue.text.vocabulary import load_vocabulary

# Latitude, longitude, spread in degrees, share of the shops. Central Tokyo gets about 50,000 within 5 km.
CITIES = [
    (35.68, 139.74, 0.04, 10), (35.68, 139.65, 0.25, 18), (34.69, 135.50, 0.04, 5), (34.72, 135.45, 0.2, 8),
    (35.17, 136.90, 0.04, 2.5), (35.15, 136.92, 0.18, 5), (35.01, 135.76, 0.04, 2), (33.59, 130.40, 0.07, 3),
    (43.06, 141.35, 0.06, 2.5), (38.26, 140.87, 0.06, 1.5), (34.39, 132.46, 0.05, 1.5), (26.21, 127.69, 0.04, 1),
]  # fmt: skip
TOWNS, TOWNS_SHARE = 800, 40
KANJI = "山川田村松竹梅花月星風雲海岩金銀福寿栄丸大小中上北南東西千万一三八宝鶴亀龍虎桜藤菊森泉光春秋吉長高新本"
COLUMNS = "id name reading genre lat lon address phone hours parking_spaces parking_fee budget rating menu features"


def write_shops(path: Path, count: int, seed: int = 5) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(COLUMNS.split())
        writer.writerows(_rows(count, random.Random(seed)))


def _rows(count: int, rng: random.Random) -> Iterator[list[object]]:
    kinds = yaml.safe_load((paths.DB / "demo_parts.yml").read_text(encoding="utf-8"))["genres"]
    genres = [genre for genre, kind in kinds.items() for _ in range(kind["count"])]
    chains: dict[str, list[str]] = {}
    for name, chain in load_vocabulary().chains.items():
        chains.setdefault(chain.genre, []).append(name)
    towns = [(rng.uniform(33, 39), rng.uniform(131, 141), 0.05, TOWNS_SHARE / TOWNS) for _ in range(TOWNS)]
    places = CITIES + towns
    shares = list(accumulate(place[3] for place in places))
    for number in range(count):
        lat, lon, spread, _ = rng.choices(places, cum_weights=shares)[0]
        where = [f"{rng.gauss(lat, spread):.6f}", f"{rng.gauss(lon, spread * 1.2):.6f}"]
        word, genre = "".join(rng.choices(KANJI, k=rng.choice((2, 3, 3)))), rng.choice(genres)
        if number % 100 == 0:
            yield [f"s{number}", f"{word}駅", "", "駅", *where, *[""] * 9]
            continue
        kind = kinds[genre]
        if genre in chains and rng.random() < (0.95 if genre == "コンビニ" else 0.2):
            name = f"{rng.choice(chains[genre][: rng.choice((3, 20))])} {word}店"
        else:
            name = rng.choice(list(kind["names"])).replace("*", word)
        address = f"{word}市{rng.choice(KANJI)}町{rng.randint(1, 9)}-{rng.randint(1, 40)}"
        phone = f"0{rng.randint(11, 99)}-000-{number % 10_000:04}"
        hours = "24/7" if kind["hours"] == "long" and rng.random() < 0.7 else _hours(rng)
        spaces = rng.choice(("", 0, 0, 4, 10, 30))
        features = ";".join(feature for feature in kind["features"] if rng.random() < 0.3)
        facts = [address, phone, hours, spaces, "無料" if spaces else "", *_food(rng, kind), features]
        yield [f"s{number}", name, "", genre, *where, *facts]


def _hours(rng: random.Random) -> str:
    """Tens of thousands of different ones. A tenth cannot be told by weekday and half hour alone."""
    if rng.random() < 0.2:
        return ""

    def time(first: int, last: int) -> str:
        return f"{rng.randint(first, last):02}:{rng.choices(('00', '30', '45'), (70, 28, 2))[0]}"

    lunch = f"{time(14, 15)},{time(17, 18)}-" if rng.random() < 0.4 else ""
    day = rng.choice(("Mo", "Tu", "We", "Th", "Su"))
    closed = rng.choices(("", f"; {day} off", "; Su,PH off", f"; {day}[{rng.randint(1, 4)}] off"), (45, 40, 10, 5))[0]
    return f"{time(7, 11)}-{lunch}{time(19, 26)}{closed}"


def _food(rng: random.Random, kind: dict) -> list[object]:
    if "menu" not in kind or rng.random() < 0.3:
        return ["", "", ""]
    dearness = rng.uniform(0.7, 1.6)
    items = rng.sample(list(kind["menu"].items()), min(2, len(kind["menu"])))
    menu = ";".join(f"{name}:{round(price * dearness, -1):.0f}" for name, price in items)
    return [int(round(kind["budget"] * dearness, -1)), f"{rng.uniform(2.5, 4.9):.1f}", menu]
