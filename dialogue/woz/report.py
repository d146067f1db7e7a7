"""A study's statistics on the terminal."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from dialogue.woz.roster import Participant
from dialogue.woz.statistics import Statistics, Survey


def print_report(members: Sequence[Participant], figures: Survey) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    if not members:
        console.print("No participants yet; `annai woz start` runs a study.")
        return
    table = Table("Participant", "Study", "Dialogues", "Turns", "Speech", "Delay", "Accepted", box=box.SIMPLE_HEAD)
    for member in members:
        own = figures.participants[member.id]
        cells = own.dialogues, own.user_turns, _clock(own.user_speech_s), _seconds(own.delay_median_s), _accepted(own)
        table.add_row(member.id, member.study, *map(str, cells))
    console.print(table)
    whole = figures.total
    console.print(
        f"Dialogues:      {whole.dialogues}\n"
        f"Turns:          {whole.user_turns} by participants ({whole.labelled_by_person} labelled by a person), "
        f"{whole.system_turns} replies\n"
        f"Speech:         {_clock(whole.user_speech_s)} by participants, {_clock(whole.system_speech_s)} of replies\n"
        f"Wizard's delay: median {_seconds(whole.delay_median_s)}, 90th percentile {_seconds(whole.delay_p90_s)}\n"
        f"Suggestions:    {_accepted(whole)} accepted, {whole.corrected} more after a correction\n"
        f"Queries:        {whole.queries}\n"
        f"Back-channels:  {whole.backchannels}"
    )
    for pair in figures.agreements:
        kappa = "undefined" if pair.kappa is None else f"{pair.kappa:.3f}"
        console.print(
            f"Cohen's κ, {' and '.join(pair.taggers)}: {kappa} (P(O) {pair.observed:.3f}, P(E) {pair.expected:.3f}; "
            f"{pair.segments} segments in {pair.turns} turns)"
        )


def _clock(seconds: float) -> str:
    return f"{round(seconds) // 60}:{round(seconds) % 60:02}"


def _seconds(seconds: float | None) -> str:
    return "-" if seconds is None else f"{seconds:.1f} s"


def _accepted(statistics: Statistics) -> str:
    return f"{statistics.accepted} of {statistics.suggested}"
