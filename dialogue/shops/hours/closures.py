"""Reads closing days, once they are marks: 月曜(祝日の場合は翌日)・第3火曜・年末年始."""

import re
from dataclasses import dataclass, field
from datetime import date

from dialogue.shops.hours.marks import BRACKETED, DAYS, HOLIDAY, UnclearError, days_in, hours_words
from dialogue.shops.hours.rules import MONTHS, WEEKDAYS

_WEEKDAY = f"(?:{'|'.join(WEEKDAYS)})"
_ONE_DAY = rf"(?:{_WEEKDAY}(?:~{_WEEKDAY})?|PH|WD|EVE)"
_ITEM = re.compile(
    rf"(?P<before>MAYBE ?|MEAL\S?)?(?:\[(?P<nths>[-\d,]+)\])?(?P<days>{_ONE_DAY}+)"
    r"(?P<after>[ぁ-ん]?(?:MAYBE|MEAL))?(?:OFF)? ?(?:\((?P<remark>[^()]*)\))?"
)
_DATES = re.compile(r"\{(\d+)/(\d+)(?:~(\d+)/(\d+))?\}")


@dataclass
class Closures:
    """Days are selectors in OpenStreetMap's syntax."""

    weekly: list[str] = field(default_factory=list)  # and PH, EVE
    monthly: list[str] = field(default_factory=list)
    dates: list[str] = field(default_factory=list)
    doubtful_days: list[str] = field(default_factory=list)
    doubtful_dates: list[str] = field(default_factory=list)
    worked_on_holidays: list[str] = field(default_factory=list)
    shifted: list[str] = field(default_factory=list)  # the next day is taken instead of a holiday


def read_closures(text: str) -> Closures:
    closures, words = Closures(), hours_words()
    closures.doubtful_dates = [dates for mark, dates in words.seasons.items() if mark in text]
    rest = _ITEM.sub(lambda item: _take(item, closures), text)
    # Remarks that belong to no day: those on holidays concern them all.
    for remark in BRACKETED.findall(rest):
        if re.search(DAYS, remark) or "SEASON" in remark:
            raise UnclearError
    _on_holidays(rest, closures.weekly + closures.monthly, closures)
    closures.dates = [_dates(found) for found in _DATES.finditer(rest)]
    rest = _DATES.sub("", rest)
    outside = BRACKETED.sub("", rest)
    if re.search(r"\d|SEASON|MEAL|~", outside) or (
        words.reversing.search(outside.replace("MAYBE", "\n").split("\n")[0])
    ):
        raise UnclearError
    if closures.dates and words.reversing.search(rest):
        raise UnclearError
    return closures


def _take(item: re.Match[str], closures: Closures) -> str:
    days, remark, words = days_in(item["days"]), item["remark"] or "", hours_words()
    if item["nths"]:
        days = [f"{day}[{item['nths']}]" if day in WEEKDAYS else day for day in days]
        # 第3月曜・火曜 may be every Tuesday, or only the third.
    plain = re.sub("SHIFT|WORKED", "", remark)
    mentioned = days_in(plain) if not words.harmless.search(plain) else []
    doubtful = re.search(r"\d|SEASON|MEAL|NEVER|NEWYEAR", plain) or words.reversing.search(plain) or plain == "MAYBE"
    if item["before"] or item["after"] or (doubtful and not mentioned):
        closures.doubtful_days += days
    else:
        (closures.monthly if item["nths"] else closures.weekly).extend(days)
    closures.doubtful_days += mentioned
    if remark != plain:  # 月曜・火曜(祝日の場合は営業) speaks of both
        _on_holidays(remark, days if "SHIFT" in remark else closures.weekly + closures.monthly, closures)
    if doubtful and mentioned and item["days"] == "Mo" and "PH" in plain:
        closures.doubtful_days.append("PH +1 day")
    return " "


def _on_holidays(remark: str, days: list[str], closures: Closures) -> None:
    weekdays = [day for day in days if day[:2] in WEEKDAYS]
    if "SHIFT" in remark or "WORKED" in remark:
        closures.worked_on_holidays += weekdays if HOLIDAY not in closures.weekly else []
    if "SHIFT" in remark:
        closures.shifted += weekdays


def _dates(found: re.Match[str]) -> str:
    try:
        days = [date(2000, int(found[n]), int(found[n + 1])) for n in (1, 3) if found[n]]
    except ValueError:
        raise UnclearError from None
    return "-".join(f"{MONTHS[day.month - 1]} {day.day:02}" for day in days)
