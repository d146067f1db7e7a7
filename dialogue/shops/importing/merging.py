"""Stores one file's shops among those imported before.

A row updates a stored shop when it is the same row again (id, name and place), when it has that shop's id and name
nearby, or when it has its id and the file is another edition of that shop's file. So two files that both number
their shops 1, 2, 3 leave each other alone, and an edited or renamed file does not add its shops twice.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from dialogue.shops import rows
from dialogue.shops.geo import Point, distance_m
from dialogue.shops.importing.drafts import derived_id
from dialogue.shops.importing.records import Report, Skipped
from dialogue.shops.model import Shop
from dialogue.shops.names import forms_of
from dialogue.shops.spelling import clean
from dialogue.shops.sql import Session, Sql, among, in_batches

COUNTED = (
    "name",
    "reading",
    "genre",
    "address",
    "phone",
    "hours",
    "closed_text",
    "has_parking",
    "budget",
    "rating",
    "menu",
    "features",
)

_BATCH = 4_000
_MOVED_M = 2_000  # with the same id and name, a shop may have moved this far
_SAME_SPOT_M = 3
_MOST_CREDITS = 20
_STORED = "SELECT number, id, given_id, name, lat, lon, source FROM shops WHERE"


class _Stored(NamedTuple):
    number: int
    id: str
    given_id: str
    name: str
    lat: float
    lon: float
    source: int

    @property
    def position(self) -> Point:
        return self.lat, self.lon


class Merger:
    """An updated shop is deleted and stored anew, so the rows from `first` on are exactly this file's."""

    def __init__(self, session: Session, report: Report, path: str, first: int) -> None:
        self._session, self._report, self._path = session, report, path
        self.first = self.next = first
        self._sources = {
            number: (path, shops)
            for number, path, shops in session.rows("SELECT number, path, shops FROM shop_sources")
        }
        self._source = 0
        self._editions: set[int] = set()  # the sources that this file is an edition of
        self._credits: dict[str, None] = {}
        self._closed: list[Shop] = []
        self._fresh: set[str] = set()  # the ids of this edition's rows that updated nothing

    def merge(self, shops: Iterable[tuple[str, Shop | Skipped]], replace: bool) -> None:
        usable = iter(self._usable(shops))
        while batch := list(islice(usable, _BATCH)):
            self._store(batch)
        self._remove_closed()
        if self._source:
            self._settle_leftovers(replace)
            self._record_source()

    def _usable(self, shops: Iterable[tuple[str, Shop | Skipped]]) -> Iterable[tuple[str, Shop]]:
        for place, shop in shops:
            if isinstance(shop, Shop):
                yield place, shop
                continue
            self._report.skipped.add(shop.reason, place)
            if shop.closed_down and self._sources:
                self._closed.append(shop.closed_down)

    def _store(self, batch: list[tuple[str, Shop]]) -> None:
        shops = [shop for _, shop in batch]
        derived = list(map(derived_id, shops))
        by_id, by_given_id = self._candidates(shops, derived)
        if not self._source:
            self._find_source(shops, derived, by_id, by_given_id)
        holders = {shop_id: (stored.name, stored.lat, stored.lon) for shop_id, stored in by_id.items()}
        replaced: set[int] = set()
        kept: list[tuple[Shop, str]] = []
        written = {shop_id for shop_id, stored in by_id.items() if stored.number >= self.first}
        for (place, shop), fallback in zip(batch, derived, strict=True):
            facts = shop.name, shop.lat, shop.lon
            if fallback in written or (shop.id in written and holders[shop.id] == facts):
                self._report.skipped.add("repeats an earlier row", place)
                continue
            old = self._match(shop, by_id.get(fallback), by_given_id.get(shop.id, []), replaced)
            shop_id = old.id if old else shop.id if shop.id and shop.id not in holders else fallback
            if old:
                replaced.add(old.number)
            elif shop_id in holders:  # its derived id is held by a row that this file has just replaced
                self._report.skipped.add("repeats an earlier row", place)
                continue
            elif self._editions:
                self._fresh.add(shop_id)
            holders[shop_id] = facts
            written.add(shop_id)
            kept.append((shop, shop_id))
        self._delete(replaced)
        self._insert(kept)
        self._report.updated += len(replaced)
        self._report.added += len(kept) - len(replaced)

    def _candidates(self, shops: list[Shop], derived: list[str]) -> tuple[dict[str, _Stored], dict[str, list[_Stored]]]:
        given = {shop.id for shop in shops if shop.id}
        conditions = list(in_batches("id", [*given, *derived]))
        if self._sources:
            conditions += [part + "AND given_id <> id AND given_id <> ''" for part in in_batches("given_id", given)]
        by_id = {row[1]: _Stored(*row) for condition in conditions for row in self._session.rows(_STORED + condition)}
        by_given_id = defaultdict(list)
        for stored in sorted(by_id.values()):
            if stored.number < self.first:
                for known_as in {stored.id, stored.given_id} & given:
                    by_given_id[known_as].append(stored)
        return by_id, by_given_id

    def _find_source(
        self, shops: list[Shop], derived: list[str], by_id: dict[str, _Stored], by_given_id: dict[str, list[_Stored]]
    ) -> None:
        """Judge by the first rows which sources this file is an edition of."""
        votes: Counter[int] = Counter()
        for shop, fallback in zip(shops, derived, strict=True):
            same = [stored for stored in by_given_id.get(shop.id, []) if self._resembles(shop, stored)]
            votes.update({stored.source for stored in [*same, *([by_id[fallback]] if fallback in by_id else [])]})
        for number, (path, size) in self._sources.items():
            same_path = path == self._path and (votes[number] or self._shares_a_name(number, shops))
            if same_path or 2 * votes[number] > min(size, len(shops)):
                self._editions.add(number)
            if same_path:
                self._source = number
        self._source = self._source or max(self._sources, default=0) + 1

    def _shares_a_name(self, source: int, shops: list[Shop]) -> bool:
        namesakes = self._session.rows(
            _STORED + among("source", [source]) + "AND" + among("name", {s.name for s in shops[:200]}) + "LIMIT 1000"
        )
        return any(_is_namesake(shop, _Stored(*row)) for row in namesakes for shop in shops[:200])

    def _resembles(self, shop: Shop, stored: _Stored) -> bool:
        if _is_namesake(shop, stored):
            return True
        same_file = self._sources[stored.source][0] == self._path
        return same_file and (shop.name == stored.name or distance_m(shop.position, stored.position) <= _SAME_SPOT_M)

    def _match(
        self, shop: Shop, same_row: _Stored | None, same_id: list[_Stored], replaced: set[int]
    ) -> _Stored | None:
        if not (same_row or same_id):
            return None
        likeliest = [same_row] if same_row else []
        likeliest += [stored for stored in same_id if _is_namesake(shop, stored)]
        likeliest += [stored for stored in same_id if stored.source in self._editions or _is_map_object(shop.id)]
        return next((stored for stored in likeliest if stored.number not in replaced), None)

    def _insert(self, kept: list[tuple[Shop, str]]) -> None:
        stored, names = [], []
        for number, (shop, shop_id) in enumerate(kept, self.next):
            forms = forms_of(shop)
            stored.append(rows.field_values(shop, shop_id, self._source) + rows.index_values(shop, number, forms))
            names += rows.name_rows(shop, number, forms)
        self.next += len(kept)
        self._session.insert("shops", rows.COLUMNS, stored)
        self._session.insert("shop_names", rows.NAME_COLUMNS, names)
        shops = [shop for shop, _ in kept]
        for name in COUNTED:
            self._report.filled[name] += sum(value not in _UNKNOWN for value in map(attrgetter(name), shops))
        self._report.filled["hours"] -= sum(shop.hours.startswith("unknown") for shop in shops)
        self._report.genres.update(shop.genre for shop in shops)
        if len(self._credits) < _MOST_CREDITS:
            self._credits |= dict.fromkeys(shop.attribution for shop in shops if shop.attribution)

    def _delete(self, numbers: Iterable[int]) -> None:
        for condition in in_batches("number", numbers):
            self._session.run("DELETE FROM shops WHERE" + condition)

    def _remove_closed(self) -> None:
        derived = list(map(derived_id, self._closed))
        by_id, by_given_id = self._candidates(self._closed, derived)
        gone = {by_id[shop_id].number for shop_id in derived if shop_id in by_id and by_id[shop_id].number < self.first}
        for shop in self._closed:
            gone |= {
                stored.number
                for stored in by_given_id.get(shop.id, [])
                if _is_namesake(shop, stored) or (stored.source in self._editions and shop.name in ("", stored.name))
            }
        self._delete(gone)
        self._report.removed += len(gone)

    def _settle_leftovers(self, replace: bool) -> None:
        """Of the earlier editions' shops that no row claimed, some were edited beyond their derived ids."""
        sources = self._editions | {n for n, (path, _) in self._sources.items() if replace and path == self._path}
        if not sources:
            return
        left = [
            _Stored(*row)
            for row in self._session.stream(_STORED + among("source", sources) + Sql("AND number < ?", (self.first,)))
        ]
        edited = self._edited([stored for stored in left if not stored.given_id]) if self._report.added else set()
        self._report.added -= len(edited)
        self._report.updated += len(edited)
        self._delete([stored.number for stored in left] if replace else edited)
        if replace:
            self._report.removed += len(left) - len(edited)
        else:
            self._report.missing = len(left) - len(edited)

    def _edited(self, left: list[_Stored]) -> set[int]:
        by_name, by_spot = defaultdict(list), defaultdict(list)
        for stored in left:
            by_name[stored.name].append(stored)
            by_spot[stored.position].append(stored)
        edited: set[int] = set()
        for row in self._session.stream(_STORED + Sql("number >= ?", (self.first,))) if left else ():
            new = _Stored(*row)
            near = [
                old for old in by_name.get(new.name, [])[:100] if distance_m(old.position, new.position) <= _MOVED_M
            ]
            old = next((old for old in near + by_spot.get(new.position, [])[:100] if old.number not in edited), None)
            if old and new.id in self._fresh:
                edited.add(old.number)
        return edited

    def _record_source(self) -> None:
        report, session = self._report, self._session
        taken = dict(session.rows("SELECT number, name FROM shop_sources"))
        in_use = {name for number, name in taken.items() if number not in self._editions or self._report.missing}
        base = clean(report.path.name)
        names = (base if count == 1 else f"{base} ({count})" for count in range(1, len(taken) + 2))
        report.source = taken.get(self._source) or next(name for name in names if name not in in_use)
        report.attribution = " / ".join(list(self._credits)[:_MOST_CREDITS])
        session.run("DELETE FROM shop_sources WHERE number = ? OR name = ?", self._source, report.source)
        now = datetime.now(UTC).isoformat(timespec="seconds")
        row = self._source, report.source, self._path, report.attribution, now, report.loaded + report.missing
        session.insert("shop_sources", ("number", "name", "path", "attribution", "imported_at", "shops"), [row])


_UNKNOWN: tuple[object, ...] = ("", None, (), frozenset())


def _is_namesake(shop: Shop, stored: _Stored) -> bool:
    return shop.name == stored.name and distance_m(shop.position, stored.position) <= _MOVED_M


def _is_map_object(shop_id: str) -> bool:
    """OpenStreetMap's ids are the same in every file, but for the negative ones of objects not yet uploaded."""
    return shop_id.startswith(("node/", "way/", "relation/")) and "-" not in shop_id
