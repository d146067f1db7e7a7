"""Opening hours: OpenStreetMap's syntax evaluated on Japan's calendar, and Japanese text turned into that syntax."""

from dialogue.shops.hours.schedule import ClosedDays, Schedule, is_holiday, parse_schedule, schedule_of

__all__ = ["ClosedDays", "Schedule", "is_holiday", "parse_schedule", "schedule_of"]
