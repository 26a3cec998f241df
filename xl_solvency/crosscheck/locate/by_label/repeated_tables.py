"""Sorting a workbook's exposure tables into those that count, and those that repeat them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from xl_solvency.counterparty.names import name_key
from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.layout import TableLayout
from xl_solvency.crosscheck.locate.by_label.tables import FoundTable
from xl_solvency.crosscheck.recompute.exposures.rows import STANDING, Rows, read_rows
from xl_solvency.errors import InputError


def original_tables(
    cells: Cells, found: Sequence[FoundTable], notes: list[str]
) -> Iterator[FoundTable]:
    """The tables with their continuations joined, and without summaries and comparisons."""
    tables: list[FoundTable] = []
    for table in found:
        if earlier := next((each for each in tables if _continues(cells, table, each)), None):
            tables[tables.index(earlier)] = _joined(earlier, table)
        else:
            tables.append(table)
    for table in tables:
        layout, others = table.layout, [other for other in tables if other is not table]
        if reason := next(_why_set_aside(cells, table, others), ""):
            notes.append(f"The table {layout.title} is set aside: {reason}.")
        elif {*STANDING, "kind"} & layout.columns.keys() or layout.kind or len(layout.columns) > 2:
            yield table  # names with amounts, and nothing else, could be a list of anything


def rows_of(cells: Cells, table: FoundTable) -> Rows:
    """A table's rows; none if a cell cannot be read, which the check itself will report."""
    try:
        return read_rows(cells, table.layout)
    except InputError:
        return Rows(0, {})


def _continues(cells: Cells, table: FoundTable, earlier: FoundTable) -> bool:
    """Whether a table has the same rows as an earlier one, and contradicts none of it."""
    one, other = earlier.layout.columns, table.layout.columns
    shared = [(one[key].area, other[key].area) for key in one.keys() & other.keys()]
    values = (zip(*map(cells.values, pair), strict=True) for pair in shared)
    return (
        len({place.area.size for place in (*one.values(), *other.values())}) == 1
        and earlier.is_comparison == table.is_comparison
        and bool(shared or "name" not in other)
        and all((a or None) == (b or None) for column in values for a, b in column)
    )


def _joined(first: FoundTable, second: FoundTable) -> FoundTable:
    one, other = first.layout, second.layout
    title, columns = f"{one.title} with {other.title}", {**other.columns, **one.columns}
    layout = TableLayout(title, columns, one.kind or other.kind, one.unread + other.unread)
    area = second.area if "lgd" in other.columns and "lgd" not in one.columns else first.area
    return replace(first, layout=layout, area=area, rivals=first.rivals or second.rivals)


def _why_set_aside(cells: Cells, table: FoundTable, others: list[FoundTable]) -> Iterator[str]:
    if table.is_comparison and not all(other.is_comparison for other in others):
        yield "it is headed as a comparison"
    for other in others:
        if not other.is_comparison and _summarises(cells, table, other):
            yield f"it sums up {other.layout.title}"
        if other.area.sheet == table.area.sheet and 0 < (table.year or 0) < (other.year or 0):
            yield f"it is of {table.year}"


def _summarises(cells: Cells, table: FoundTable, source: FoundTable) -> bool:
    """Whether a table lists the single names, the largest names or the classes of another."""
    columns, source_columns = table.layout.columns, source.layout.columns
    rows, source_rows = rows_of(cells, table), rows_of(cells, source)
    size = columns.get("lgd") or columns.get("amount")
    is_as_full = len(rows) == len(source_rows) and len(columns) >= len(source_columns)
    if size is None or is_as_full or len(rows) > len(source_rows) > 0:
        return False
    is_calculated = cells.is_formula(size.area) and not {"amount", "lgd"} <= columns.keys()
    own, others = (each.numbers("shown_lgd", 0.0) for each in (rows, source_rows))
    adds_up = own.sum() > 0 and math.isclose(own.sum(), others.sum(), rel_tol=1e-6)
    named = zip(rows.labels("name"), rows.labels("group"), strict=True)
    if not (names := {name_key(name or group) for name, group in named} - {""}):
        return bool({"name", "group"} & source_columns.keys()) and (is_calculated or adds_up)
    known = {name_key(name) for key in ("name", "group") for name in source_rows.labels(key).values}
    is_copied = set(own) <= set(others) and own.sum() > 0
    return (names <= known or not source_rows) and (is_calculated or adds_up or is_copied)
