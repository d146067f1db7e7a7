"""Writes demo_shops.csv: invented shops around real landmarks of Nagoya. Run: python db/make_demo_shops.py"""

import csv
import math
import random
from collections.abc import Iterator
from pathlib import Path

import yaml

HERE = Path(__file__).parent
SEED = 2002
COLUMNS = "id,name,reading,genre,lat,lon,address,phone,hours,parking_spaces,parking_fee,budget,rating,menu,features"
METRES_PER_DEGREE = 111_195


def demo_rows() -> Iterator[dict[str, object]]:
    parts = yaml.safe_load((HERE / "demo_parts.yml").read_text(encoding="utf-8"))
    rng = random.Random(SEED)
    landmarks = [
        dict(zip(("name", "reading", "genre", "lat", "lon", "town", "weight"), row, strict=True))
        for row in parts["landmarks"]
    ]
    for number, landmark in enumerate(landmarks, 1):
        yield {"id": f"landmark-{number}"} | {key: landmark[key] for key in ("name", "reading", "genre", "lat", "lon")}
    # Each shop has a name of its own, so that a driver can tell it from the others.
    names = {style: own_names(rng, **pieces) for style, pieces in parts["styles"].items()}
    kinds = [(genre, kind) for genre, kind in parts["genres"].items() for _ in range(kind["count"])]
    for number, (genre, kind) in enumerate(kinds, 1):
        landmark = rng.choices(landmarks, [landmark["weight"] for landmark in landmarks])[0]
        name, reading = names[kind.get("style", "japanese")].pop()
        pattern, spoken = rng.choice(list(kind["names"].items()))
        yield {
            "id": f"demo-{number}",
            "name": pattern.replace("*", name),
            "reading": spoken.replace("*", reading),
            "genre": genre,
            **position(rng, landmark),
            "address": parts["address"].format(
                landmark["town"], rng.randint(1, 4), rng.randint(1, 30), rng.randint(1, 20)
            ),
            "phone": f"052-000-{number:04}",  # no exchange starts with 0, so nobody can be rung
            "hours": rng.choice(parts["hours"][kind["hours"]])
            + rng.choice(parts["closures"] if kind.get("closes", True) else [""]),
            **parking(rng, kind, parts),
            **food(rng, kind),
            **facilities(rng, kind),
        }


def own_names(rng: random.Random, starts: dict[str, str], ends: dict[str, str]) -> list[tuple[str, str]]:
    names = [(start + end, (starts[start] or start) + (ends[end] or end)) for start in starts for end in ends]
    rng.shuffle(names)
    return names


def position(rng: random.Random, landmark: dict) -> dict[str, str]:
    metres, angle = 80 + rng.random() ** 1.3 * 1_100, rng.random() * math.tau
    north, east = metres * math.cos(angle), metres * math.sin(angle) / math.cos(math.radians(landmark["lat"]))
    return {
        "lat": f"{landmark['lat'] + north / METRES_PER_DEGREE:.6f}",
        "lon": f"{landmark['lon'] + east / METRES_PER_DEGREE:.6f}",
    }


def parking(rng: random.Random, kind: dict, parts: dict) -> dict[str, object]:
    if kind.get("car_park"):
        return {
            "parking_spaces": rng.choice([6, 8, 12, 20, 35, 60, 120, 300]),
            "parking_fee": rng.choice(parts["car_park_fees"]),
        }
    spaces = rng.choice([0, 0, 0, 2, 4, 5, 8, 10, 15, 20, 30])
    return {"parking_spaces": spaces, "parking_fee": rng.choice(parts["shop_fees"]) if spaces else ""}


def food(rng: random.Random, kind: dict) -> dict[str, object]:
    if "menu" not in kind:
        return {}
    dearness = rng.uniform(0.8, 1.35)
    first, *others = kind["menu"].items()
    items = [first, *(item for item in others if rng.random() < 0.6)]
    return {
        "budget": round(kind["budget"] * dearness / 50) * 50,
        "rating": f"{rng.triangular(2.8, 4.8, 3.7):.1f}",
        "menu": ";".join(f"{name}:{round(price * dearness / 10) * 10}" for name, price in items),
    }


def facilities(rng: random.Random, kind: dict) -> dict[str, str]:
    has = [name for name in kind["features"] if rng.random() < 0.55]
    return {"features": ";".join(has), "lacks": ";".join(name for name in kind["features"] if name not in has)}


def write(path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, [*COLUMNS.split(","), "lacks"], lineterminator="\n")
        writer.writeheader()
        writer.writerows(demo_rows())


if __name__ == "__main__":
    write(HERE / "demo_shops.csv")
