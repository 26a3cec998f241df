"""The exposure table as typed columns, on which the module is calculated."""

import math
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import Any, overload

import numpy as np

from xl_solvency.columns.content import Content
from xl_solvency.columns.keyed import Columns
from xl_solvency.columns.labels import Labels, with_none
from xl_solvency.counterparty.exposure import EXPOSURE_COLUMNS, Exposure
from xl_solvency.errors import unexpected
from xl_solvency.validation.checks import Vector

_KEYS = [column.key for column in EXPOSURE_COLUMNS]
_LABELLED = {c.key for c in EXPOSURE_COLUMNS if c.content in (Content.TEXT, Content.FLAG)}


class Exposures(Columns, Sequence[Exposure]):
    """Columns by their field of Exposure; one that is left out is blank.

    Text and flags are Labels, and the rest are numbers with NaN for a blank. Indexing or iterating
    builds Exposure objects, which the calculation itself never does.
    """

    amount_keys = frozenset(c.key for c in EXPOSURE_COLUMNS if c.content is Content.AMOUNT)

    @staticmethod
    def of(rows: Sequence[Exposure]) -> "Exposures":
        """From an object for each row."""
        if isinstance(rows, Exposures):
            return rows
        cells = zip(*map(attrgetter(*_KEYS), rows), strict=True)
        return Exposures.from_lists(**dict(zip(_KEYS, cells, strict=False)))

    @staticmethod
    def from_lists(**lists: Sequence[Any]) -> "Exposures":
        """From a list of each column's cells, with None for a blank."""
        columns: dict[str, Vector | Labels[Any]] = {
            key: Labels.of(cells) if key in _LABELLED else _numbers(key, cells)
            for key, cells in lists.items()
            if cells.count(None) < len(cells)
        }
        return Exposures(max(map(len, lists.values()), default=0), columns)

    def head(self, count: int) -> "Exposures":
        """The first rows."""
        return self if count >= len(self) else self.take(np.arange(count))

    def __iter__(self) -> Iterator[Exposure]:
        cells = [c if isinstance(c, Labels) else with_none(c) for c in self.columns.values()]
        for _, *row in zip(range(len(self)), *cells, strict=True):
            yield Exposure(**dict(zip(self.columns, row, strict=True)))

    @overload
    def __getitem__(self, row: int) -> Exposure: ...
    @overload
    def __getitem__(self, row: slice) -> "Exposures": ...
    def __getitem__(self, row: int | slice) -> "Exposure | Exposures":
        rows = range(len(self))[row]
        if isinstance(rows, range):
            return self.take(np.array(rows, np.intp))
        cells: dict[str, Any] = {
            key: column[rows] if isinstance(column, Labels) else with_none(column[[rows]])[0]
            for key, column in self.columns.items()
        }
        return Exposure(**cells)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    __hash__ = None  # type: ignore[assignment]


def _numbers(key: str, cells: Sequence[Any]) -> Vector:
    for row, cell in enumerate(cells, start=1):
        # numpy would read text as well. In an object, the one way to write a blank is None.
        if cell is not None and not (hasattr(cell, "__float__") and not math.isnan(cell)):
            raise unexpected(cell, "a number", key, row)
    return np.array(cells, np.float64)
