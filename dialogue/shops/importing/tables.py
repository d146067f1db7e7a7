"""Reads shops from CSV, TSV and xlsx."""

from dialogue.errors import InputError
from dialogue.files.tables import NoHeaderError, read_table
from dialogue.shops.importing.columns import Layout
from dialogue.shops.importing.reading import Drafts, Reading
from dialogue.shops.importing.records import Skipped


def read_shop_table(reading: Reading) -> Drafts:
    overrides = reading.options.columns
    partial: list[Layout] = []

    def is_header(cells: list[str]) -> bool:
        partial.append(layout := Layout(cells, overrides))
        return layout.has_position and {"name", *overrides} <= layout.fields.keys()

    headers: list[str] = []
    layout = Layout(headers, overrides)
    try:
        for row in read_table(reading.path, is_header, reading.on_read, reading.options.encoding):
            if list(row.cells) != headers:  # each sheet has its own
                headers = list(row.cells)
                layout = Layout(headers, overrides)
                reading.report.columns |= {name: ", ".join(found) for name, found in layout.fields.items()}
            shifted = Skipped("more cells than the header has (an unquoted separator?)")
            yield f"line {row.line}", shifted if row.overflows else layout.draft(row.cells)
    except NoHeaderError as error:
        best = max(partial, key=lambda layout: len(layout.fields), default=None)
        raise InputError(f"{error}{_advice(best, reading) if best else ''}") from error


def _advice(layout: Layout, reading: Reading) -> str:
    for name, header in reading.options.columns.items():
        if name not in layout.fields:
            return f". No column is headed {header!r}"
    if "name" not in layout.fields:
        return ". No column has the shops' names: name it with --column name=HEADER"
    return (
        ". No columns have the latitude and longitude: name them with --column lat=HEADER --column lon=HEADER, "
        "or add them with a geocoder first (annai does not look up addresses)"
    )
