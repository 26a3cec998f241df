"""The rows of an exposure table as its layout describes it, read by the one table reader."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from xl_solvency.columns.labels import Labels
from xl_solvency.counterparty import EXPOSURE_COLUMNS
from xl_solvency.counterparty.exposures import Exposures
from xl_solvency.counterparty.table import layout as exposure_table
from xl_solvency.counterparty.table.amounts import amounts
from xl_solvency.counterparty.table.credit import RATING_KEYS, ratings_and_agencies
from xl_solvency.crosscheck.cells import Cells, is_nothing
from xl_solvency.crosscheck.layout import TableLayout
from xl_solvency.crosscheck.recompute.exposures.kinds import kind_named, kinds_of
from xl_solvency.notation.addresses import column_letters
from xl_solvency.notation.cell_errors import CellError
from xl_solvency.notation.units import scaled
from xl_solvency.reader import Content, Field, Grid, Header, Layout, ReadOptions, Table, read_below
from xl_solvency.reader.captions import Caption
from xl_solvency.reader.claims import Found
from xl_solvency.reader.grid import Cell
from xl_solvency.reader.headings import Rank
from xl_solvency.tables.sheet import Area

SIZES = ("lgd", "amount", "lgd_override", "nominal", "debtors")
STANDING = (*RATING_KEYS, "pd", "solvency_ratio", "pd_override", "status")

# `pd` and `lgd` are what the workbook arrives at, and are checked; an override is not.
_FIELDS = (
    *(replace(f, holds=None) if f.key == "kind" else f for f in exposure_table.EXPOSURES.fields),
    Field("pd_override", Content.PROBABILITY),
    Field("lgd_override", Content.AMOUNT),
    *(Field(key, Content.NUMBER) for key in ("lgd_rate", "days_overdue", "months_overdue")),
    *(Field(key, Content.FLAG) for key in ("overdue", "meets_mcr")),
)
TABLE = Layout("exposure table", "exposure", _FIELDS, [SIZES], fewest=1)
COLUMNS = {field.key: field.content for field in TABLE.fields}
_TAKEN_AS_GIVEN = frozenset(column.key for column in EXPOSURE_COLUMNS) - {"pd", "lgd", "kind"}
_RENAMED = {"pd": "shown_pd", "pd_override": "pd", "lgd_override": "lgd"}

is_rating = lru_cache(maxsize=4096)(exposure_table.is_rating)


class Rows(Exposures):
    """Exposures with further columns.

    `table` and `position` say where a row stands, and `unit` is that of its amounts. `shown_pd`
    and `shown_lgd` are the figures to be checked. `doubt` is one about its kind.
    """

    def cells(self, rows: Iterable[int], *keys: str) -> list[str]:
        """Each row's address in the first of some columns that its table has, if it has a table."""
        tables, positions = self.labels("table"), self.numbers("position")
        placed = ((tables[row], int(positions[row])) for row in rows if tables[row])
        return [str(table.area(*keys, *SIZES).cell(position)) for table, position in placed]


@dataclass(frozen=True)
class _Columns(Header):
    """A table's columns side by side, wherever in the workbook each of them is."""

    table: TableLayout

    def place(self, row: int, key: str | None = None) -> str:
        return str(self.table.area(key or "", *self.columns).cell(row))

    def option_name(self, caption: Caption) -> str:
        return column_letters(self.table.area(caption.heading).left)


def read_rows(cells: Cells, table: TableLayout) -> Rows:
    """The exposures; blank rows, totals and headings are none."""
    if table not in cells.tables:
        cells.tables[table] = _rows(cells, table)
    rows: Rows = cells.tables[table]
    return rows


def missing_amounts(cells: Cells, table: TableLayout) -> Iterator[str]:
    """The blank amount of each row that has a name and a credit standing."""

    def filled(*keys: str) -> set[int]:
        columns = (cells.values(table.columns[key].area) for key in keys if key in table.columns)
        return {row for column in columns for row, c in enumerate(column) if not is_nothing(c)}

    for row in sorted((filled("name") & filled(*STANDING)) - filled(*SIZES)):
        yield str(table.area("amount", *SIZES).cell(row))


def _rows(cells: Cells, table: TableLayout) -> Rows:
    lines = list(zip(*(_column(cells, table, key) for key in table.columns), strict=True))
    sections, kind = [], table.kind
    for index, line in enumerate(lines):
        filled = [cell for cell in line if cell is not None]
        if len(filled) == 1 and isinstance(text := filled[0], str):
            # A lone text is a heading within the list, or a name without figures yet.
            is_heading = "kind" not in table.columns and not re.search(r"\bRe\b", text)
            kind = (is_heading and len(text.split()) < 7 and kind_named(text)) or kind
            lines[index] = ()
        sections.append(kind)
    sizes = [table.columns[key] for key in SIZES if key in table.columns]
    read = _read(table, lines, unit := next(filter(None, (place.unit for place in sizes)), None))
    is_listed = read.filled(*SIZES) & read.filled("name") & read.filled(*STANDING)
    read = read.take(read.non_zero(*SIZES) | is_listed)

    columns = {key: column for key, column in read.columns.items() if key in _TAKEN_AS_GIVEN}
    columns |= {new: read.columns[key] for key, new in _RENAMED.items() if key in read}
    columns["kind"], columns["doubt"] = kinds_of(read, Labels.of(sections).take(read.rows))
    columns["amount"] = amounts(read, [])
    by_rate = read.numbers("lgd_rate") * np.nan_to_num(columns["amount"])
    columns["shown_lgd"] = np.where(read.filled("lgd"), read.numbers("lgd"), by_rate)
    rows = Rows(len(read), columns | {"position": read.rows.astype(np.float64)})
    pds = [place.area for key, place in table.columns.items() if key == "pd"]
    in_breach = read.filled("meets_mcr") & ~read.non_zero("meets_mcr")
    return rows.with_values(in_breach, status="MCR breach").replacing(
        table=Labels.repeated(table, len(read)),
        unit=Labels.repeated(unit, len(read)),
        has_unread=_any_in(table.unread, read, cells.is_non_zero),
        has_text_pd=_any_in(pds, read, cells.is_percent_text),
        has_text_number=_any_in([place.area for place in sizes], read, cells.is_stored_as_text),
    )


def _any_in(areas: Sequence[Area], read: Table, holds: Callable[[Area], bool]) -> Labels[bool]:
    return Labels.of([any(holds(area.cell(row)) for area in areas) for row in read.rows.tolist()])


def _column(cells: Cells, table: TableLayout, key: str) -> list[Cell]:
    area = table.columns[key].area
    values = [None if is_nothing(cell) else cell for cell in cells.values(area)]
    for index in (index for index, cell in enumerate(values) if isinstance(cell, CellError)):
        cells.number(area.cell(index))  # refuses it, though its row may be no exposure
    is_label = COLUMNS[key] is Content.TEXT and area.left == area.right
    for merged in cells.sheet_of(area).merged if is_label else ():
        if merged.left == merged.right and area.holds(merged.top, merged.left):
            # A name that spans its contracts belongs to each.
            first, last = merged.top - area.top, min(merged.bottom, area.bottom) - area.top
            values[first : last + 1] = [values[first]] * (last + 1 - first)
    return values


def _read(table: TableLayout, lines: list[tuple[Cell, ...]], unit: float | None) -> Table:
    """The rows of data, with the amounts in `unit`."""
    captions = [Caption(index, key) for index, key in enumerate(table.columns)]
    found = {c.heading: Found(TABLE.by_key[c.heading], c, Rank.CHOSEN) for c in captions}
    rows, options = range(len(lines)), ReadOptions()
    header = _Columns(Grid(lines), TABLE, options, 0, rows, captions, found, [], [], set(), table)
    read = read_below(header)
    for key, own in ((key, place.unit) for key, place in table.columns.items()):
        if own and (factor := own / (unit or own) if COLUMNS[key] is Content.AMOUNT else own) != 1:
            read.columns[key] = np.array([scaled(number, factor) for number in read.numbers(key)])
    ratings, agencies = ratings_and_agencies(read, [])
    return read.replacing(rating=ratings, agency=agencies)
