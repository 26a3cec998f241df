"""A table as typed columns, with the place of every row and notes on how it was read."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from typing import Any

import numpy as np

from xl_solvency.columns.content import Content
from xl_solvency.columns.keyed import Keyed
from xl_solvency.columns.labels import Labels
from xl_solvency.errors import in_cells, listed
from xl_solvency.notation.units import currencies, split_unit
from xl_solvency.reader.captions import Caption, is_figure
from xl_solvency.reader.grid import Cell, cell_text
from xl_solvency.reader.header import Header
from xl_solvency.reader.headings import Rank
from xl_solvency.reader.rows import LeftOut
from xl_solvency.validation.checks import Mask, Positions, Vector

_MOST_REASONS = 10
_TITLE_ROWS = 8


@dataclass(frozen=True)
class Table(Keyed):
    """The rows of data. A column that the table lacks reads as all blank."""

    header: Header
    rows: Positions  # in the grid, counted from 0
    columns: dict[str, Vector | Labels[Any]]
    left_out: list[LeftOut]
    assumptions: list[str]
    currency: str | None = None  # of the amounts, if they state one
    source: str = ""  # the file's name

    def __len__(self) -> int:
        return len(self.rows)

    def __contains__(self, key: str) -> bool:
        return key in self.columns

    def flags(self, key: str) -> Labels[bool | None]:
        """A column of yes and no, with None for a blank."""
        return self.labels(key)

    def dates(self, key: str) -> Labels[date | None]:
        """A column of dates, with None for a blank."""
        return self.labels(key)

    def cells_under(self, caption: Caption) -> Labels[Cell]:
        """The table's cells in any column, also in one that is not used."""
        header = self.header
        return header.grid.labels(caption.index, header.rows).take(self.rows - header.rows.start)

    def replacing(self, **columns: Vector | Labels[Any]) -> "Table":
        """With some columns added or replaced."""
        return replace(self, columns=self.columns | columns)

    def take(self, positions: Positions | Mask) -> "Table":
        """Some of the rows, in any order and as often as they are listed."""
        columns = {
            key: column.take(positions) if isinstance(column, Labels) else column[positions]
            for key, column in self.columns.items()
        }
        return replace(self, rows=self.rows[positions], columns=columns)

    @property
    def unit(self) -> float | None:
        """What one unit of the amounts is worth, if their headings or a title state it."""
        header = self.header
        money = [f for f in header.columns.values() if f.field.content is Content.AMOUNT]
        above = (header.grid.row(header.row - up) for up in range(1, _TITLE_ROWS))
        titles = [text for row in above for text in map(cell_text, row) if currencies(text)]
        scales = [found.scale for found in money if not found.field.any_unit]
        scales += [split_unit(text).scale for text in titles if not is_figure(text)]
        return next((scale for scale in scales if scale and scale >= 1), None)

    @property
    def notes(self) -> list[str]:
        """Which heading was taken for what, and all that was assumed or left out."""
        header = self.header
        taken = [
            f"{found.caption.quoted} as {key}"
            for key, found in header.columns.items()
            if found.rank > Rank.CODE and not found.is_plain_name
        ]
        unused = [caption.quoted for caption in header.others]
        return [
            *([f"Columns read: {', '.join(taken)}."] if taken else []),
            *([f"Columns not used: {listed(unused, 30)}."] if unused else []),
            *self.assumptions,
            *_left_out_notes(self.left_out),
        ]

    def place(self, position: int, key: str | None = None) -> str:
        """The file, row and cell of a value; `position` counts the table's rows from 0."""
        where = self.header.place(int(self.rows[position]), key)
        return f"{self.source}, {where}" if self.source else where

    def located(self) -> AbstractContextManager[None]:
        """Turn an error's `row`, counted from 1, and its `argument`, a key, into their cell."""
        return in_cells(self.place)


def row_runs(numbers: Positions, most: int = 30) -> str:
    """Row numbers in runs, such as "rows 2-5, 9"."""
    *runs, rest = np.split(
        numbers, [*(np.flatnonzero(np.diff(numbers) != 1) + 1), len(numbers)][:most]
    )
    spans = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    more = f" and {len(rest):,} more" if len(rest) else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(spans)}{more}"


def _left_out_notes(left_out: list[LeftOut]) -> Iterator[str]:
    """One note for each reason, as a table may have hundreds of subtotals."""
    by_reason: dict[str, list[int]] = defaultdict(list)
    for out in left_out:
        by_reason[out.reason].append(out.row + 1)
    for reason, rows in list(by_reason.items())[:_MOST_REASONS]:
        subject = (
            f"Row {rows[0]} is" if len(rows) == 1 else f"Each of {row_runs(np.array(rows))} is"
        )
        yield f"{subject} left out{reason}."
    if rest := sorted(chain.from_iterable(list(by_reason.values())[_MOST_REASONS:])):
        yield f"More totals or remarks are left out in {row_runs(np.array(rest))}."
