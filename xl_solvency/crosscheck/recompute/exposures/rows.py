"""The rows of an exposure table as its layout describes it, read by the one table reader."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from xl_solvency.columns.labels import with_none
from xl_solvency.counterparty import EXPOSURE_COLUMNS, Exposure
from xl_solvency.counterparty.table import layout as exposure_table
from xl_solvency.counterparty.table.credit import RATING_KEYS, ratings_and_agencies
from xl_solvency.crosscheck.cells import Cells, is_nothing
from xl_solvency.crosscheck.layout import TableLayout
from xl_solvency.crosscheck.recompute.exposures.kinds import kind_named, kind_of_row
from xl_solvency.notation.cell_errors import CellError
from xl_solvency.notation.units import scaled
from xl_solvency.reader import Content, Field, Grid, Header, Layout, ReadOptions, read_below
from xl_solvency.reader.captions import Caption
from xl_solvency.reader.claims import Found
from xl_solvency.reader.grid import Cell
from xl_solvency.reader.headings import Rank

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

is_rating = lru_cache(maxsize=4096)(exposure_table.is_rating)


class Row(NamedTuple):
    """One exposure, apart from the PD and LGD that the workbook shows for it."""

    table: TableLayout
    position: int
    exposure: Exposure
    pd: float | None
    lgd: float | None
    doubt: str  # about its kind
    unit: float | None  # of its amounts
    has_unread: bool  # something stands in a column that was not understood
    has_text_number: bool

    def cell(self, *keys: str) -> str:
        """The address in the first of these columns that the table has."""
        key = next(key for key in (*keys, *SIZES) if key in self.table.columns)
        return str(self.table.columns[key].area.cell(self.position))


@dataclass(frozen=True)
class _Columns(Header):
    """A table's columns side by side, wherever in the workbook each of them is."""

    table: TableLayout

    def place(self, row: int, key: str | None = None) -> str:
        return str(self.table.columns[key or next(iter(self.columns))].area.cell(row))


def read_rows(cells: Cells, table: TableLayout) -> list[Row]:
    """The exposures; blank rows, totals and headings are none."""
    if table not in cells.tables:
        cells.tables[table] = list(_rows(cells, table))
    return cells.tables[table]


def missing_amounts(cells: Cells, table: TableLayout) -> Iterator[str]:
    """The blank amount of each row that has a name and a credit standing."""

    def filled(*keys: str) -> set[int]:
        columns = (cells.values(table.columns[key].area) for key in keys if key in table.columns)
        return {row for column in columns for row, c in enumerate(column) if not is_nothing(c)}

    size = next(key for key in ("amount", *SIZES) if key in table.columns)
    for row in sorted((filled("name") & filled(*STANDING)) - filled(*SIZES)):
        yield str(table.columns[size].area.cell(row))


def _rows(cells: Cells, table: TableLayout) -> Iterator[Row]:
    lines = list(zip(*(_column(cells, table, key) for key in table.columns), strict=True))
    kinds, kind = [], table.kind
    for index, line in enumerate(lines):
        filled = [cell for cell in line if cell is not None]
        if len(filled) == 1 and isinstance(text := filled[0], str):
            # A lone text is a heading within the list, or a name without figures yet.
            is_heading = "kind" not in table.columns and not re.search(r"\bRe\b", text)
            kind = (is_heading and len(text.split()) < 7 and kind_named(text)) or kind
            lines[index] = ()
        kinds.append(kind)
    sizes = [table.columns[key] for key in SIZES if key in table.columns]
    unit = next(filter(None, (place.unit for place in sizes)), None)
    unread = [cells.values(area) for area in table.unread]
    texts = [(p.area, cells.stored_as_text[p.area.sheet]) for p in sizes if p.area.sheet]
    for index, values in _read(table, lines, unit):
        amounts = [values[key] for key in SIZES if key in values]
        if any(amounts) or (amounts and "name" in values and values.keys() & set(STANDING)):
            has_unread = any(not is_nothing(c := column[index]) and c != 0 for column in unread)
            is_text = any(at and area.cell(index)[1:3] in at for area, at in texts)
            yield Row(table, index, *_exposure(values, kinds[index]), unit, has_unread, is_text)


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


def _read(
    table: TableLayout, lines: list[tuple[Cell, ...]], unit: float | None
) -> Iterator[tuple[int, dict[str, Any]]]:
    """The position and the filled cells of each row of data, with the amounts in `unit`."""
    captions = [Caption(index, key) for index, key in enumerate(table.columns)]
    found = {c.heading: Found(TABLE.by_key[c.heading], c, Rank.CHOSEN) for c in captions}
    rows, options = range(len(lines)), ReadOptions()
    header = _Columns(Grid(lines), TABLE, options, 0, rows, captions, found, [], [], set(), table)
    read = read_below(header)
    columns: dict[str, Any] = dict(read.columns)
    columns["rating"], columns["agency"] = ratings_and_agencies(read, [])
    for key in [key for key, column in columns.items() if isinstance(column, np.ndarray)]:
        own, numbers = table.columns[key].unit, with_none(columns[key])
        factor = own / (unit or own) if own and COLUMNS[key] is Content.AMOUNT else own or 1
        columns[key] = [scaled(x, factor) if x and factor != 1 else x for x in numbers]
    for index, *entries in zip(read.rows.tolist(), *columns.values(), strict=True):
        yield index, {key: v for key, v in zip(columns, entries, strict=True) if v is not None}


def _exposure(
    values: Mapping[str, Any], kind: str | None
) -> tuple[Exposure, float | None, float | None, str]:
    """A row's exposure, the PD and LGD that it shows, and a doubt about its kind."""
    kind, doubt = kind_of_row(values, kind)
    fields = {key: value for key, value in values.items() if key in _TAKEN_AS_GIVEN}
    if "debtors" in values:
        fields["amount"] = values.get("amount", 0.0) + values["debtors"]
    if values.get("meets_mcr") is False:
        fields["status"] = "MCR breach"
    by_rate = values["lgd_rate"] * fields.get("amount", 0.0) if "lgd_rate" in values else None
    given = {"pd": values.get("pd_override"), "lgd": values.get("lgd_override")}
    return (
        Exposure(**fields, **given, kind=kind),
        values.get("pd"),
        values.get("lgd", by_rate),
        doubt,
    )
