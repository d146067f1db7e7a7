"""The words of data/speech/listening.yml."""

from functools import cache

from dialogue.datafiles import Checked, load_data


class Wording(Checked):
    backchannel: str
    failure: str
    acknowledgements: tuple[str, ...]
    phantoms: tuple[str, ...]
    hints: dict[str, tuple[str, ...]]


@cache
def load_wording() -> Wording:
    return load_data("speech/listening.yml", Wording)
