"""Slips of the hand that formulas show by themselves, whatever they calculate."""

import math
from collections.abc import Iterator, Set

from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.formulas.precedents.traced import bare, cell_of, cells_of
from xl_solvency.tables.sheet import Area

_SHORTEST_LIST = 3
_DIRECTIONS = ((1, 0), (0, 1))


def empty_references(graph: Graph, cell: Area, *, links_too: bool) -> Iterator[Area]:
    """The empty cells that a formula takes for 0.

    An input that was left blank is no slip, so only cells in rows without a label or value count,
    and with `links_too` any that the formula merely links to.
    """
    for area in graph.references(cell):
        if area.size == 1 and _is_empty(graph, area) and not _ends_a_recursion(graph, cell, area):
            rows = graph.workbook.sheet(area.sheet).rows
            is_stray = area.top >= len(rows) or not rows[area.top]
            expression = graph.expression(cell) if is_stray or links_too else None
            if expression is not None and area in cells_of(expression):
                yield from [area] if is_stray or cell_of(bare(expression)) == area else []


def _is_empty(graph: Graph, cell: Area) -> bool:
    return graph.value(cell) is None and not graph.formula(cell)


def _ends_a_recursion(graph: Graph, cell: Area, empty: Area) -> bool:
    """Whether each of a run of formulas takes the next one, and this is the last of them."""
    before = cell.moved(cell.top - empty.top, cell.left - empty.left)
    return empty.sheet == cell.sheet and graph.formula(before) == graph.formula(cell)


def short_ranges(graph: Graph, cell: Area, used: Set[Area]) -> Iterator[tuple[Area, Area]]:
    """Each range that a formula sums with the entry just beyond it, unless that is `used` too."""
    formula = graph.formula(cell)
    if formula is None:
        return
    # A total or another figure often follows the charges, so the matrix must stop short too.
    squares = graph.references(cell) if "MMULT" in formula.text else ()
    matrices = [area for area in squares if _holds_correlations(graph, area)]
    is_cut = any(graph.value(a.moved(1, 1).cell(a.size - 1)) == 1 for a in matrices)
    if not (is_cut if matrices else "SUM" in formula.text or "NPV" in formula.text):
        return
    for area in graph.references(cell):
        if area.size < _SHORTEST_LIST or not area.is_line:
            continue
        step = _DIRECTIONS[area.top == area.bottom]
        last = Area.at(area.sheet, area.bottom, area.right)
        beyond = last.moved(*step)
        value = graph.value(beyond)
        if not (isinstance(value, float) and value) or beyond in used or _is_empty(graph, last):
            continue
        is_alike = is_cut or graph.formula(beyond) == graph.formula(last)
        is_total = math.isclose(sum(map(graph.leaf, area.cells())), value, rel_tol=1e-3)
        if is_alike and not (is_total or _is_running(graph, cell, area, step)):
            yield area, beyond


def _holds_correlations(graph: Graph, area: Area) -> bool:
    return area.bottom - area.top == area.right - area.left > 0 and graph.value(area.cell(0)) == 1


def _is_running(graph: Graph, cell: Area, area: Area, step: tuple[int, int]) -> bool:
    """Whether a formula is copied along its range, as a cumulative or moving sum is."""
    neighbours = (cell.moved(*step), cell.moved(-step[0], -step[1]))
    copies = (other for other in neighbours if graph.formula(other) == graph.formula(cell))
    return any(area not in graph.references(other) for other in copies)


def is_unlike_its_neighbours(graph: Graph, cell: Area) -> bool:
    """Whether a formula breaks a run of copies of another, and is no subtotal of them."""
    own = graph.formula(cell)
    if own is None or own.block:
        return False
    for down, across in ((-1, 0), (0, -1), *_DIRECTIONS):
        if graph.formula(cell.moved(down, across)) == own:
            return False  # it belongs to a run of its own
    lines = [
        [graph.formula(cell.moved(n * down, n * across)) for n in (-2, -1, 1, 2)]
        for down, across in _DIRECTIONS
    ]
    breaks_a_run = any(b and b == c and b in (a, d) for a, b, c, d in lines)
    above, left = cell.moved(-1, 0), cell.moved(0, -1)
    return breaks_a_run and not any(
        area.size > 1
        and area.sheet == cell.sheet
        and area.holds(other.top, other.left)
        and "SUM(" in own.text
        for area in graph.references(cell)
        for other in (above, left)
    )
