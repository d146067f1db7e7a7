import csv
import random
from dataclasses import replace
from datetime import datetime, timedelta

import pytest

from benchmarks.shops_data import write_shops
from dialogue.errors import InputError
from dialogue.shops import Query, import_files
from dialogue.shops.geo import bearing, distance_m
from dialogue.shops.hours import schedule_of
from dialogue.text.sound import sound_key
from dialogue.text.vocabulary import load_vocabulary
from tests.support import TOWN

HERE = (35.17, 136.9)
ODD_HOURS = [
    "18:00-02:00; PH off",
    "10:15-18:00; Tu[4] off",
    "Mo-Fr 09:00-17:00; PH 20:00-03:00",
    "unknown; We off",
    "10:00-20:00; Dec 28-Jan 05 unknown",
]


def ids(found):
    return [hit.shop.id for hit in found.hits]


def test_geometry():
    assert distance_m((34.9858, 135.7588), (35.1709, 136.8815)) == pytest.approx(104_200, abs=100)
    assert [round(bearing(HERE, point)) for point in [(36, 136.9), (35.17, 136.91), (35, 136.9)]] == [0, 90, 180]


def test_the_acceptance_town(any_town):
    import_files(any_town.database, [TOWN])
    store, ramen = any_town.store, Query(HERE, 5000, ("ラーメン",))
    assert ids(store.search(ramen)) == ["r1", "r2", "r3", "r4", "r5", "r6"]
    assert round(store.search(ramen).hits[0].distance_m) == 300
    assert ids(store.search(replace(ramen, open_at=datetime(2026, 12, 23, 1)))) == ["r2", "r4"]
    assert ids(store.search(replace(ramen, order="budget"))) == ["r3", "r2", "r6", "r1", "r4", "r5"]
    assert ids(store.search(Query(HERE, 5000, dish="味噌"))) == ["u1", "r2"]
    assert ids(store.search(Query(HERE, 5000, ("回転寿司",)))) == ["s2"]
    assert ids(store.search(Query(HERE, 3e6, ids=("t1", "none\0\ud800")))) == ["t1"]
    assert store.search(Query(HERE, 5000, dish="%")).total == 0
    assert [shop.id for shop in store.get(["t1", "nothing", "r1"])] == ["t1", "r1"]
    assert [shop.id for shop in store.within(35.1725, 136.8, 35.173, 137)] == ["r1", "p2"]
    with pytest.raises(InputError):
        store.search(Query((float("nan"), 0), 5000))


def meets(shop, query):
    lineage = {above for genre in (shop.genre, *shop.other_genres) for above in load_vocabulary().lineage(genre)}
    schedule = schedule_of(shop)
    return (
        distance_m(query.centre, shop.position) <= query.radius_m
        and (not query.genres or lineage & {*query.genres})
        and not lineage & {*query.not_genres}
        and (not query.chains or shop.chain in query.chains)
        and shop.chain not in query.not_chains
        and not (query.independent and shop.chain)
        and shop.id not in query.not_ids
        and (query.max_budget is None or (shop.budget or 1e9) <= query.max_budget)
        and (query.min_budget is None or (shop.budget or 0) >= query.min_budget)
        and (query.min_rating is None or (shop.rating or 0) >= query.min_rating)
        and (not query.parking or shop.has_parking)
        and (not query.free_parking or shop.parking_fee == "無料")
        and shop.features >= {*query.features}
        and (not query.always_open or (schedule and schedule.always_open))
        and (not query.open_at or (schedule and schedule.is_open(query.open_at)))
    )


def rank(shop, query):
    value = {"distance": 0, "budget": shop.budget or 1e9, "rating": -(shop.rating or 0)}[query.order]
    behind = query.heading is not None and 90 < (bearing(query.centre, shop.position) - query.heading) % 360 < 270
    return value, behind, distance_m(query.centre, shop.position)


def test_random_searches_agree_with_brute_force(any_town, tmp_path):
    rng, path = random.Random(4), tmp_path / "crowd.csv"
    write_shops(path, 1_500)
    header, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
    for row in rows:
        row[3] += rng.choice(["", "", ";ラーメン", ";寿司;カフェ"])
        row[4:6] = rng.gauss(HERE[0], 0.03), rng.gauss(HERE[1], 0.03)
        row[8] = rng.choice([row[8], *rng.sample(ODD_HOURS, 1)])
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    assert import_files(any_town.database, [path])[0].twins == 0
    store = any_town.store
    shops, filled = list(store.all()), 0
    for _ in range(150):
        conditions = {
            "genres": tuple(rng.sample(["飲食店", "和食", "ラーメン", "カフェ", "コンビニ"], rng.randint(1, 2))),
            "not_genres": (rng.choice(["寿司", "ラーメン"]),),
            "chains": ("セブン-イレブン", "スシロー"),
            "not_chains": ("ローソン",),
            "not_ids": tuple(shop.id for shop in rng.sample(shops, 40)),
            "max_budget": 1500, "min_budget": 900, "min_rating": 3.5, "features": ("card",),
            "parking": True, "free_parking": True, "always_open": True, "independent": True,
            "order": rng.choice(["budget", "rating"]), "heading": rng.uniform(0, 360), "limit": 3,
        }  # fmt: skip
        chosen = {
            name: conditions[name] for name in [*rng.sample(sorted(conditions), 2), rng.choice(["genres", "heading"])]
        }
        moment = rng.choice([None, datetime(2026, 12, 21) + timedelta(minutes=rng.randrange(24 * 1440))])
        centre = rng.gauss(HERE[0], 0.03), rng.gauss(HERE[1], 0.03)
        query = Query(centre, rng.choice([800, 5_000, 50_000]), open_at=moment, **chosen)
        expected = sorted((shop for shop in shops if meets(shop, query)), key=lambda shop: rank(shop, query))
        found = store.search(query)
        assert (found.total, ids(found)) == (len(expected), [shop.id for shop in expected[: query.limit]]), query
        filled += bool(expected)
    assert filled > 90


def test_open_now_around_a_holiday_agrees_with_each_schedule(any_town):
    hours = [*ODD_HOURS, "24/7", "24/7; PH off", "20:00-09:00; Su,PH off", "09:00-17:00; PH -1 day 09:00-23:00"]
    any_town.load("name,lat,lon,hours\n" + "".join(f'店{n},35.17,136.9,"{text}"\n' for n, text in enumerate(hours)))
    store, shops = any_town.store, any_town.shops.values()
    for step in range(100):
        moment = datetime(2026, 11, 1) + timedelta(minutes=55 * step)
        expected = [shop.id for shop in shops if schedule_of(shop).is_open(moment)]
        assert ids(store.search(Query(HERE, 100, open_at=moment))) == expected, moment


def test_names_are_found_by_spelling_and_sound(any_town):
    import_files(any_town.database, [TOWN])
    keys = ["ラーメン八雲堂", "八雲堂", sound_key("セイラン"), sound_key("キタヤマテ"), "北山手駅", "ナイ", ""]
    assert [(hit.shop.id, hit.kind) for hit in any_town.store.named(keys, HERE)] == [
        ("r2", "full"), ("r2", "core"), ("r3", "core"), ("t1", "core"), ("t1", "full"),
    ]  # fmt: skip
    nearby = any_town.store.names_near(HERE, 3)
    assert {shop_id for shop_id, _ in nearby} == {"v1", "c1", "p1"}


@pytest.mark.parametrize("near", [(35.0, 135.0), (35.5, 135.6), (43.0, 141.0)])
def test_of_a_common_name_the_nearest_few(any_town, near):
    rng = random.Random(5)
    points = [(round(rng.uniform(34, 36), 5), round(rng.uniform(134, 136), 5)) for _ in range(300)]
    any_town.load("name,lat,lon\n" + "".join(f"Lawson,{lat},{lon}\n" for lat, lon in points))
    found = [hit.shop.position for hit in any_town.store.named(["ローソン"], near)]
    assert found == sorted(points, key=lambda point: distance_m(near, point))[: len(found)] and len(found) >= 3


def test_nearby_names_hold_the_closest_shops_however_crowded_the_place(any_town):
    rng = random.Random(7)
    points = [(rng.gauss(HERE[0], spread), rng.gauss(HERE[1], spread)) for spread in [0.01, 0.2] * 300]
    any_town.load("id,name,lat,lon\n" + "".join(f"{n},店{n},{lat},{lon}\n" for n, (lat, lon) in enumerate(points)))
    store = any_town.store
    for number, point in enumerate(points[:60]):
        names = store.names_near(point, 100)
        assert 0 < len(names) <= 100 and str(number) in dict(names)
        assert store.names_near(point, 100) is names


def test_a_station_mapped_thrice_is_offered_once_and_its_bus_stops_not_at_all(any_town):
    stations = "".join(f"山手,駅,35.17{n},136.9\n" for n in range(3))
    stops = "".join(f"山手駅,バス停,35.17{n}5,136.901\n" for n in range(8))
    any_town.load(f"name,genre,lat,lon\n{stations}{stops}山手,駅,35.4,139.6\n")
    store = any_town.store
    assert store.search(Query(HERE, 5000, ("駅",))).total == 1
    assert [(hit.shop.genre, hit.shop.lon) for hit in store.named(["山手駅"], HERE)] == [("駅", 136.9), ("駅", 139.6)]
    assert len(store.names_near(HERE, 50)) == 1
