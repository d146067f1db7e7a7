"""Turns a source's words on hours and closing days into OpenStreetMap's syntax, or into nothing where in doubt."""

import re
from functools import lru_cache

from dialogue.shops.hours.closures import Closures, read_closures
from dialogue.shops.hours.marks import (
    BRACKETED,
    DAYS,
    HOLIDAY,
    SPAN,
    TIME,
    UnclearError,
    days_in,
    is_filler,
    marked,
    selector,
    spans,
)
from dialogue.shops.hours.openings import Openings, read_openings
from dialogue.shops.hours.rules import MAX_LENGTH, WEEKDAYS, parse_rules

_ORDER = (*WEEKDAYS, HOLIDAY, "EVE")
_CLOSED_DAY = rf"(?:MAYBE|\[[-\d,]+\])?{DAYS}"
# Closing days among the hours: 定休日:水曜 up to the next time, or 水曜定休.
_CLOSURE = re.compile(
    rf"OFF[ :は]*(?={_CLOSED_DAY})(?:(?!{TIME}).)*$|(?:{_CLOSED_DAY}[・、,]?)+[はが]?OFF(?: ?\((?:SHIFT|WORKED)\))?"
)


@lru_cache(maxsize=20_000)
def read_hours(hours: str, closed: str = "", open_days: str = "") -> str:
    """`hours` may be in OpenStreetMap's syntax already. All three are in NFKC."""
    if max(len(hours), len(closed), len(open_days)) > MAX_LENGTH // 2:
        return hours if not closed and not open_days and parse_rules(hours) else ""
    native = bool(hours) and parse_rules(hours) is not None
    if native and not closed and not open_days:
        return hours
    times, closed_marks = ("", []) if native else _split(marked(hours))
    try:
        closures = read_closures("・".join([marked(closed), *closed_marks]))
        closures.weekly += _days_off(marked(open_days))
    except UnclearError:
        return ""
    openings = _openings(marked(hours) if native else times)
    if native and not openings:
        base = [hours.rstrip("; ")]
    else:
        base = _opening_rules(openings) if openings else []
    rules = _closing_rules(closures, openings)
    result = "; ".join([*(base or ["unknown"]), *rules]) if base or closures.weekly or closures.monthly else ""
    return result if parse_rules(result) else ""


def _split(text: str) -> tuple[str, list[str]]:
    """The marks of times, and those of closing days."""
    closures = _CLOSURE.findall(text)
    rest = _CLOSURE.sub(" ", text).replace("NEVER", " ")
    seasons = re.findall(r"(?:NEWYEAR|OBON|GOLDEN)", rest)
    return rest, closures + seasons


def _days_off(open_days: str) -> list[str]:
    if not open_days or is_filler(open_days.replace("NEVER", "")):
        return []
    if not is_filler(re.sub(DAYS, "", open_days)):
        raise UnclearError
    listed = days_in(open_days)
    return [day for day in WEEKDAYS if day not in listed]


def _openings(text: str) -> Openings | None:
    try:
        return read_openings(text) if re.search(TIME, text) else None
    except UnclearError:
        return None


def _opening_rules(openings: Openings) -> list[str]:
    groups: dict[str, list[str]] = {}
    for day in sorted(openings.by_day, key=_ORDER.index):
        periods = openings.by_day[day]
        groups.setdefault(spans(periods) if periods else "unknown", []).append(day)
    usual = spans(openings.usual).replace("00:00-24:00", "24/7")
    ordered = sorted(groups.items(), key=lambda group: (HOLIDAY in group[1], "EVE" in group[1]))
    return ([usual] if usual else []) + [f"{selector(days)} {times}" for times, days in ordered]


def _closing_rules(closures: Closures, openings: Openings | None) -> list[str]:
    """Later rules win, so the doubtful come before the certain, and exceptions last."""
    rules = [f"{dates} unknown" for dates in closures.doubtful_dates]
    closed = [day for day in _ORDER if day in closures.weekly and day not in closures.doubtful_days]
    rules += [
        f"{selector([day])} {_times_on(day, openings)} unknown".replace("  ", " ")
        for day in dict.fromkeys(closures.doubtful_days)
    ]
    rules += [f"{days} off" for days in (selector(closed), ",".join(closures.monthly)) if days]
    for day in dict.fromkeys(closures.worked_on_holidays):
        times = _times_on(HOLIDAY, openings) if day not in closures.doubtful_days else ""
        rules.append(f"PH {day} {times or 'unknown'}")
    for day in dict.fromkeys(closures.shifted):
        rules += _shift_rules(day, closed)
    return rules + [f"{dates} off" for dates in closures.dates]


def _shift_rules(day: str, closed: list[str]) -> list[str]:
    """For a closing day that moves to the next day when it is a holiday."""
    following, later = (WEEKDAYS[(WEEKDAYS.index(day[:2]) + days) % 7] for days in (1, 2))
    if following in closed:
        return [] if later in closed else [f"PH +2 days {later} unknown"]
    if day not in closed:
        return [f"PH +1 day {following} unknown"]
    # When holidays run on, as in May, shops differ in which day they take.
    return [f"PH +1 day {following} off", f"May 04-07 PH +1 day {following},{later} unknown"]


def _times_on(day: str, openings: Openings | None) -> str:
    return spans(openings.on(day.partition("[")[0]) or []) if openings else ""
