"""Typed columns of one length, by their keys. One that is left out is blank."""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence, Set
from typing import Any, ClassVar, Self, TypeAlias

import numpy as np

from xl_solvency.columns.labels import Labels, stacked
from xl_solvency.validation.checks import Mask, Positions, Vector

Typed: TypeAlias = Vector | Labels[Any]


class Keyed(ABC):
    """Anything that holds such columns."""

    columns: Mapping[str, Typed]

    @abstractmethod
    def __len__(self) -> int: ...

    def numbers(self, key: str, blank: float = math.nan) -> Vector:
        """A column of numbers, with `blank` for its blanks."""
        column = self.columns.get(key)
        if not isinstance(column, np.ndarray):
            return np.broadcast_to(blank, len(self))
        return column if math.isnan(blank) else np.where(np.isnan(column), blank, column)

    def labels(self, key: str) -> Labels[Any]:
        """Any other column, with None for a blank."""
        column = self.columns.get(key)
        return column if isinstance(column, Labels) else Labels.repeated(None, len(self))

    def filled(self, *keys: str) -> Mask:
        """The rows that have a value in any of some columns."""
        found = np.zeros(len(self), np.bool_)
        for column in (self.columns[key] for key in keys if key in self.columns):
            found |= ~(column.blank if isinstance(column, Labels) else np.isnan(column))
        return found

    def non_zero(self, *keys: str) -> Mask:
        """The rows that have something other than 0 or FALSE in any of some columns."""
        found = np.zeros(len(self), np.bool_)
        for column in (self.columns[key] for key in keys if key in self.columns):
            found |= column.where(bool) if isinstance(column, Labels) else abs(column) > 0
        return found


class Columns(Keyed):
    """The columns by themselves, and other tables made from them."""

    amount_keys: ClassVar[Set[str]] = frozenset()

    def __init__(self, length: int, columns: Mapping[str, Typed]) -> None:
        self._length = length
        self.columns = columns

    def __len__(self) -> int:
        return self._length

    @classmethod
    def joined(cls, *tables: Self) -> Self:
        """Several tables, one below the other."""
        if len(tables) == 1:
            return tables[0]
        examples = {key: column for table in tables for key, column in table.columns.items()}
        columns: dict[str, Typed] = {
            key: cls._stacked([table.labels(key) for table in tables], key)
            if isinstance(example, Labels)
            else np.concatenate([table.numbers(key) for table in tables])
            for key, example in examples.items()
        }
        return cls(sum(map(len, tables)), columns)

    @staticmethod
    def _stacked(columns: Sequence[Labels[Any]], key: str) -> Labels[Any]:
        return stacked(*columns).merged()

    def take(self, rows: Positions) -> Self:
        """The rows at some positions."""
        return type(self)(len(rows), {key: cells.take(rows) for key, cells in self.columns.items()})

    def only(self, *keys: str) -> Self:
        """With the other columns blank."""
        return type(self)(len(self), {key: c for key, c in self.columns.items() if key in keys})

    def replacing(self, **columns: Typed) -> Self:
        """With some columns added or replaced."""
        return type(self)(len(self), {**self.columns, **columns})

    def with_values(self, rows: Mask, **values: Any) -> Self:
        """With other values on some rows. A float or a vector goes into a column of numbers."""
        columns: dict[str, Typed] = {
            key: np.where(rows, value, self.numbers(key))
            if isinstance(value, float | np.ndarray)
            else self.labels(key).with_value(value, rows).merged()
            for key, value in values.items()
        }
        return self.replacing(**columns)

    def scaled(self, factor: float) -> Self:
        """With every amount multiplied."""
        keys = (key for key in self.columns if key in self.amount_keys)
        return self.replacing(**{key: self.numbers(key) * factor for key in keys})
