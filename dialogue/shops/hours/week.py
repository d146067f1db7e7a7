"""A week of opening hours as bits, one for each half hour, so that SQL can test thousands of shops at once."""

from datetime import datetime, timedelta
from enum import IntEnum
from functools import lru_cache

from dialogue.shops.hours.rules import DAY, Day, Period
from dialogue.shops.hours.schedule import is_holiday, parse_schedule

_SLOT = 30  # minutes
_SLOTS = DAY // _SLOT


class Bits(IntEnum):
    """How far a shop's bits can be trusted. These values are stored."""

    EXACT = 0
    ALWAYS_OPEN = 1
    EXACT_BUT_FOR_HOLIDAYS = 2
    UPPER_BOUND = 3  # it is closed where a bit is clear; where one is set, ask its schedule


@lru_cache(maxsize=100_000)
def week_bits(hours: str) -> tuple[int, ...]:
    """How far they can be trusted, and then the bits of each day from Monday."""
    schedule = parse_schedule(hours)
    if schedule is None:
        return (int(Bits.EXACT), *[0] * 7)
    rules = schedule.rules
    plans = [schedule.plan_for(Day(weekday)) for weekday in range(7)]
    days = [_bits(plan.periods) if plan.certain else 0 for plan in plans]
    if schedule.always_open:
        trust = Bits.ALWAYS_OPEN
    elif any(rule.dates or rule.holidays - {0} or any(nth for _, nth in rule.weekdays) for rule in rules):
        trust, days = Bits.UPPER_BOUND, [_bits(tuple(period for rule in rules for period in rule.periods))] * 7
    elif any(minute % _SLOT for rule in rules for period in rule.periods for minute in period):
        trust = Bits.UPPER_BOUND
        if any(rule.holidays for rule in rules):
            days = [_bits(tuple(period for rule in rules for period in rule.periods))] * 7
    else:
        trust = Bits.EXACT_BUT_FOR_HOLIDAYS if any(rule.holidays for rule in rules) else Bits.EXACT
    return (int(trust), *(days[day] % (1 << _SLOTS) | days[day - 1] >> _SLOTS for day in range(7)))


def _bits(periods: tuple[Period, ...]) -> int:
    bits = 0
    for start, end in periods:
        bits |= (1 << -(-end // _SLOT)) - (1 << start // _SLOT)
    return bits


def open_conditions(at: datetime) -> tuple[str, str]:
    """SQL for the shops that are surely open, and for those whose schedules must be asked."""
    bit = f"(open_{at.weekday()} & {1 << (at.hour * 60 + at.minute) // _SLOT}) <> 0"
    bounded = f"hours_kind = {Bits.UPPER_BOUND:d} AND {bit}"
    if is_holiday(at.date()) or (at.toordinal() > 1 and is_holiday(at.date() - timedelta(1))):
        on_holidays = Bits.EXACT_BUT_FOR_HOLIDAYS
        return f"hours_kind < {on_holidays:d} AND {bit}", f"(hours_kind = {on_holidays:d} OR {bounded})"
    return f"hours_kind < {Bits.UPPER_BOUND:d} AND {bit}", bounded
