"""A sheet of values, whichever kind of file it came from, and the addresses of its cells.

Rows and columns count from 0 in code; only addresses count as a spreadsheet does.
"""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from xl_solvency.errors import InputError, shown, unexpected
from xl_solvency.notation.addresses import cell_name, column_index, on_sheet
from xl_solvency.notation.cell_errors import CellError
from xl_solvency.reader.grid import Cell

# Stands where a formula has no saved result, so that it never passes for a blank.
UNCALCULATED = CellError(
    "a formula without a saved value",
    "open the workbook in a spreadsheet program, recalculate and save it",
)

_CORNER = r"\$?([A-Za-z]{1,3})\$?([1-9][0-9]{0,6})"
_AREA = re.compile(rf"(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?{_CORNER}(?::{_CORNER})?")


class Area(NamedTuple):
    """A rectangle of cells, edges included. As text it is an address: 'Type 1'!B5:B9."""

    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, sheet: str, row: int, column: int) -> "Area":
        """One cell."""
        return cls(sheet, row, column, row, column)

    @classmethod
    def parse(cls, address: str, sheet: str = "") -> "Area":
        """The area an address spells; `sheet` serves where it names none."""
        match = _AREA.fullmatch(address.strip())
        if match is None:
            raise unexpected(address, "an address such as Sheet1!B5 or 'Type 1'!B5:B40")
        quoted, bare, left, top, right, bottom = match.groups()
        rows = sorted((int(top) - 1, int(bottom or top) - 1))
        columns = sorted((column_index(left), column_index(right or left)))
        name = quoted.replace("''", "'") if quoted else bare or sheet
        return cls(name, rows[0], columns[0], rows[1], columns[1])

    def __str__(self) -> str:
        cells = cell_name(self.top, self.left)
        if self.size > 1:
            cells += f":{cell_name(self.bottom, self.right)}"
        return on_sheet(self.sheet, cells)

    @property
    def size(self) -> int:
        """The number of cells."""
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)

    def positions(self) -> Iterator[tuple[int, int]]:
        """The row and column of each cell, row by row."""
        for row in range(self.top, self.bottom + 1):
            for column in range(self.left, self.right + 1):
                yield row, column

    @property
    def is_line(self) -> bool:
        """Whether it lies in one row or one column."""
        return self.top == self.bottom or self.left == self.right

    def cells(self) -> list["Area"]:
        """Each cell, row by row."""
        if self.top == self.bottom and self.left == self.right:
            return [self]
        return [Area(self.sheet, row, column, row, column) for row, column in self.positions()]

    def cell(self, index: int) -> "Area":
        """One of those."""
        down, across = divmod(index, self.right - self.left + 1)
        return Area.at(self.sheet, self.top + down, self.left + across)

    def moved(self, down: int, across: int) -> "Area":
        """The same shape, some rows and columns further on."""
        sheet, top, left, bottom, right = self
        return Area(sheet, top + down, left + across, bottom + down, right + across)

    def holds(self, row: int, column: int) -> bool:
        """Whether a cell of the same sheet lies inside."""
        return self.top <= row <= self.bottom and self.left <= column <= self.right


def joined(cells: list[Area]) -> list[Area]:
    """Cells in their order, with those that follow on in a row or a column as one area."""
    areas: list[Area] = []
    for cell in cells:
        last = areas[-1] if areas and areas[-1].sheet == cell.sheet else None
        if last and last.left == last.right == cell.left and cell.top == last.bottom + 1:
            areas[-1] = last._replace(bottom=cell.top)
        elif last and last.top == last.bottom == cell.top and cell.left == last.right + 1:
            areas[-1] = last._replace(right=cell.left)
        else:
            areas.append(cell)
    return areas


@dataclass(frozen=True, eq=False)
class Sheet:
    """Values anchored at A1. A row ends at its last value, so rows differ in length."""

    name: str
    rows: Sequence[Sequence[Cell]] = field(repr=False)
    formulas: Set[tuple[int, int]] = field(default_factory=frozenset, repr=False)
    merged: Sequence[Area] = field(default_factory=tuple, repr=False)
    percentages: Set[tuple[int, int]] = field(default_factory=frozenset, repr=False)  # shown with %

    def cell(self, row: int, column: int) -> Cell:
        """The value at a place; None for a blank, and for any place off the sheet."""
        if 0 <= row < len(self.rows) and 0 <= column < len(cells := self.rows[row]):
            return cells[column]
        return None

    def address(self, row: int, column: int) -> str:
        """A cell's address, with the sheet's name if it has one."""
        return str(Area.at(self.name, row, column))


@dataclass(frozen=True, eq=False)
class Workbook:
    """Sheets in their order, and the defined names that stand for one area or one constant.

    Names are in lower case. One that is local to a sheet is listed as ``sheet!name``.
    """

    sheets: Sequence[Sheet]
    names: Mapping[str, Area] = field(default_factory=dict)
    constants: Mapping[str, float | str] = field(default_factory=dict)

    def sheet(self, name: str) -> Sheet:
        """The sheet of that name, whatever its case."""
        for sheet in self.sheets:
            if sheet.name.casefold() == name.casefold():
                return sheet
        known = ", ".join(sheet.name for sheet in self.sheets)
        raise InputError(f"there is no sheet {shown(name)}; the sheets are {known}")
