"""A function's result as cells can hold it."""

import math
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from xl_solvency.columns.memory import without_collecting
from xl_solvency.columns.unpacking import is_range
from xl_solvency.errors import InputError
from xl_solvency.validation.limits import MAX_ROWS

Result: TypeAlias = float | str | list[list[float | str]]

EMPTY = ""  # None would show as 0 in Excel and as #N/A in LibreOffice
MAX_TEXT = 255  # one longer string turns a whole array into #VALUE! in Excel


def to_cells(result: Any) -> Result:
    """A scalar, or a list of rows of equal length; a flat sequence becomes a column."""
    if not is_range(result):
        return to_cell(result)
    if isinstance(result, np.ndarray) and result.dtype == np.float64 and result.size:
        to_cell(np.abs(result).max())  # one check serves a million rows
        return as_rows(result.reshape(len(result), -1))
    rows = [list(map(to_cell, row)) if is_range(row) else [to_cell(row)] for row in result]
    width = max(map(len, rows), default=0)
    for row in rows:
        row.extend([EMPTY] * (width - len(row)))
    return rows if width else [[EMPTY]]


def as_rows(block: NDArray[Any]) -> list[list[float | str]]:
    """A matrix of finished cells as a list of rows."""
    with without_collecting():
        rows: list[list[float | str]] = block.tolist()
    return rows


def to_cell(value: Any) -> float | str:
    """A finite number or bounded text."""
    if value is None:
        return EMPTY
    if isinstance(value, str):
        return str(value) if len(value) <= MAX_TEXT else value[: MAX_TEXT - 1] + "…"
    if not math.isfinite(value):
        raise not_finite()
    return float(value)


def not_finite() -> InputError:
    """The error for a result that is infinite or not a number."""
    return InputError("the inputs are too large or too small to give a finite result")


def padded(table: Iterable[Iterable[object]], rows: int | None) -> list[list[object]]:
    """A table lengthened to `rows` with empty rows, so that a fixed range shows no #N/A."""
    lines = [list(line) for line in table]
    if rows is None:
        return lines
    if not len(lines) <= rows <= MAX_ROWS:
        expected = f"{len(lines)} to {MAX_ROWS:,} to hold it all"
        raise InputError(f"found {rows}, expected {expected}", "rows")
    return lines + [[None] for _ in range(rows - len(lines))]
