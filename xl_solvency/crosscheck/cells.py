"""A workbook's values with typed numbers read as numbers, and reading places from it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from xl_solvency.crosscheck.layout import TableLayout
from xl_solvency.errors import InputError, shown, unexpected
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.notation.cell_errors import CellError
from xl_solvency.notation.numerals import CURRENCY, plain_minus, readings
from xl_solvency.reader.grid import Cell
from xl_solvency.tables.sheet import Area, Sheet, Workbook
from xl_solvency.tables.workbooks.formulas import WorkbookWithFormulas
from xl_solvency.validation.checks import Vector

Position = tuple[int, int]

# EUR 000 and '000 are units; a code such as 0042 is no amount either.
_MAY_BE_NUMBER = re.compile(
    r"(?!.{40}|\D*00+(?![\d.,]))"
    rf"\W*(?:(?:{CURRENCY.pattern})\W*)?\d[\d\W]*(?:e[-+]?\d+)?\D{{0,6}}",
    re.IGNORECASE | re.DOTALL,
)
_NOTHING = ("", "-", "--", "n/a", "n.a.", "na")

_readings = lru_cache(maxsize=4096)(readings)


class Cells:
    """A workbook to be checked. `decimal` is the mark for columns of text that leave it open."""

    def __init__(self, workbook: Workbook, decimal: str | None = None) -> None:
        typed = [_with_numbers(sheet, decimal) for sheet in workbook.sheets]
        self._sheets = {sheet.name: sheet for sheet, _ in typed}
        self.workbook = replace(workbook, sheets=[sheet for sheet, _ in typed])
        self.stored_as_text = {sheet.name: places for sheet, places in typed}
        self.graph = Graph(workbook) if isinstance(workbook, WorkbookWithFormulas) else None
        self.tables: dict[TableLayout, Any] = {}  # the rows of those read so far

    def sheet_of(self, area: Area) -> Sheet:
        """The sheet that an area lies on."""
        return self._sheets.get(area.sheet) or self.workbook.sheet(area.sheet)

    def values(self, area: Area) -> list[Cell]:
        """An area's cells in reading order."""
        sheet = self.sheet_of(area)
        return [sheet.cell(row, column) for row, column in area.positions()]

    def first(self, area: Area) -> Cell:
        """The value in an area's first cell."""
        return self.sheet_of(area).cell(area.top, area.left)

    def number(self, area: Area) -> float | None:
        """The number in a cell; None for a blank or a dash. Anything else is refused."""
        if isinstance(cell := self.first(area), CellError):
            advice = cell.reason or "fix that cell first"
            raise InputError(f"holds {cell.code}; {advice}", str(area))
        if not (isinstance(cell, float) or is_nothing(cell)):
            raise unexpected(cell, "a number", str(area))
        return cell if isinstance(cell, float) else None

    def series(self, area: Area) -> Vector:
        """The numbers of a row or column, which may end early but has no gaps."""
        cells = self.values(area)
        while cells and is_nothing(cells[-1]):
            cells.pop()
        for index, cell in enumerate(cells):
            if not isinstance(cell, float) and self.number(gap := area.cell(index)) is None:
                raise unexpected(cell, "a number, as later years are filled", str(gap))
        return np.array(cells, np.float64)

    def is_non_zero(self, cell: Area) -> bool:
        """Whether a cell holds anything but nothing or 0."""
        return (value := self.first(cell)) != 0 and not is_nothing(value)

    def is_stored_as_text(self, cell: Area) -> bool:
        """Whether a number is one that SUM skips. In a text file none is."""
        return bool(cell.sheet) and (cell.top, cell.left) in self.stored_as_text[cell.sheet]

    def is_percent_text(self, cell: Area) -> bool:
        """Whether a number is a text such as 0.05 %."""
        at = cell.top, cell.left
        return at in self.stored_as_text[cell.sheet] and at in self.sheet_of(cell).percentages

    def is_formula(self, area: Area) -> bool:
        """Whether an area's first cell is calculated."""
        return (area.top, area.left) in self.sheet_of(area).formulas


def is_nothing(cell: Cell) -> bool:
    """Whether a cell is blank, or holds a dash or the like for no value."""
    is_short = isinstance(cell, str) and len(cell) < 9
    return cell is None or (is_short and plain_minus(str(cell)).strip().lower() in _NOTHING)


def _with_numbers(sheet: Sheet, decimal: str | None) -> tuple[Sheet, set[Position]]:
    """The sheet with its numbers that are stored as text read, and their places."""
    texts: dict[int, dict[int, str]] = defaultdict(dict)
    for row, cells in enumerate(sheet.rows):
        for column, cell in enumerate(cells):
            if type(cell) is str and _MAY_BE_NUMBER.fullmatch(cell) and _readings(cell):
                texts[column][row] = cell
    if not texts:
        return sheet, set()
    # Unlike a table's column, a sheet's may hold several lists, so a misfit is not refused.
    marks = {
        column: _only(min(found) for found in map(_readings, by_row.values()) if len(found) == 1)
        for column, by_row in texts.items()
    }
    otherwise = decimal or _only(filter(None, marks.values()))
    places = {(r, column): text for column, by_row in texts.items() for r, text in by_row.items()}
    rows = [list(cells) for cells in sheet.rows]
    for (row, column), text in places.items():
        rows[row][column] = _read(text, marks[column] or otherwise)
    percentages = {*sheet.percentages, *(at for at, text in places.items() if "%" in text)}
    return replace(sheet, rows=rows, percentages=percentages), set(places)


def _only(marks: Iterable[str]) -> str | None:
    different = set(marks)
    return different.pop() if len(different) == 1 else None


def _read(text: str, mark: str | None) -> Cell:
    values = _readings(text)
    if len(set(values.values())) == 1:
        return next(iter(values.values()))
    if mark is not None:
        return values[mark]
    return CellError(
        f"the ambiguous text {shown(text)}",
        f"give --decimal point to read it as {values['.']:g}, "
        f"or --decimal comma to read it as {values[',']:g}",
    )
