"""Finding the LGDs and PDs among the precedents of a standard deviation."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from xl_solvency.counterparty.variance import loss_variance
from xl_solvency.crosscheck.layout import Place, Source, TableLayout
from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.recompute.exposures.rows import is_rating
from xl_solvency.crosscheck.terms import LGDS, PDS
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.formulas.precedents.traced import cell_of, cells_of
from xl_solvency.regimes import REGIMES, load_regime
from xl_solvency.tables.sheet import Area, joined

_DEPTH, _MOST_CLASSES, _FARTHEST, _MOST_PRECEDENTS = 8, 40, 30, 20_000
_CONDITIONAL_SUM = re.compile(r"SUMIF|SUMPRODUCT|SUM\(IF")

Found = tuple[Mapping[str, Source], tuple[TableLayout, ...]]


class _Reading(NamedTuple):
    """A line of LGDs or of class totals, the PDs beside it, and each LGD's cell with its PD's."""

    line: Area
    pds: Place
    pairs: list[tuple[Area, Area]]
    has_classes: bool


def portfolio_behind(model: Model, charge: Area, sigma: float, total: float | None) -> Found | None:
    """The inputs that give σ by the law; failing that, those that add up to the total LGD."""
    graph = model.graph
    path, ranges = graph.precedents([charge], _DEPTH, most=_MOST_PRECEDENTS)
    by_column = sorted(path, key=lambda cell: (cell.sheet, cell.left, cell.top))
    sums = joined([cell for cell in by_column if _is_conditional_sum(graph, cell)])
    added = (cells_of(graph.expression(c) or 0.0) for c in path if graph.leaf(c) == total)
    areas = dict.fromkeys((*sums, *ranges, *joined(next(added, []))))
    lines = [a for a in areas if a.size > 1 and a.is_line]
    gamma = model.rules.number("default.gamma")
    likeliest = None
    for reading in _readings(model, lines, path):
        lgds, pds = np.array([list(map(graph.leaf, pair)) for pair in reading.pairs]).T
        variance = sum(loss_variance(pds * (reading.pds.unit or 1), lgds, gamma))
        if math.isclose(variance, sigma**2, rel_tol=1e-6):
            return _inputs(graph, reading, lines, is_proven=True)
        if likeliest is None and math.isclose(lgds.sum(), total or lgds.sum()):
            likeliest = reading
    if likeliest:
        return _inputs(graph, likeliest, lines, is_proven=False)
    # A single name has no list.
    values = {float(graph.leaf(cell)): (Place(cell),) for cell in path}
    name = (p for p in values if total and math.isclose(p * (1 - p) * total**2, sigma**2))
    pd = min(name, default=None)
    return ({LGDS.key: values[total], PDS.key: values[pd]}, ()) if pd and total in values else None


def _readings(model: Model, lines: list[Area], path: Mapping[Area, int]) -> Iterator[_Reading]:
    graph = model.graph
    for line in lines:
        filled = {i: cell for i, cell in enumerate(line.cells()) if graph.leaf(cell)}
        if max(map(graph.leaf, filled.values()), default=0) < 1:
            continue
        for pds in _pds_beside(graph, _parallel(line, lines), list(filled), path):
            members = _members(model, list(filled.values())) if line.size <= _MOST_CLASSES else []
            groups = zip(filled, members or [[cell] for cell in filled.values()], strict=True)
            pairs = sorted((lgd, pds.area.cell(i)) for i, group in groups for lgd in group)
            if all(graph.leaf(lgd) >= 0 for lgd, _ in pairs):
                yield _Reading(line, pds, pairs, bool(members))


def _parallel(line: Area, lines: list[Area]) -> list[Area]:
    """The lines beside one, the nearest first, and then others of its length."""
    steps = (step for n in range(1, _FARTHEST) for step in (-n, n))
    shifted = (line.moved(*((0, n) if line.left == line.right else (n, 0))) for n in steps)
    return list(dict.fromkeys((*shifted, *(a for a in lines if a.size == line.size and a != line))))


def _pds_beside(
    graph: Graph, lines: list[Area], filled: list[int], path: Mapping[Area, int]
) -> Iterator[Place]:
    """The lines among the precedents that hold PDs of some legal version in the filled rows."""
    for line in (each for each in lines if each.cell(filled[0]) in path):
        values = (graph.value(line.cell(index)) for index in filled)
        numbers = list(takewhile(lambda v: isinstance(v, float) and 0 <= v < 100, values))
        for unit in (1.0, 0.01) if len(numbers) == len(filled) else ():
            pds = np.round(np.array(numbers) * unit, 10)
            if pds.max() < 1 and 3 * sum(pd in _listed_pds() for pd in pds) >= len(pds):
                yield Place(line, None if unit == 1 else unit)
                break


@cache
def _listed_pds() -> frozenset[float | str]:
    parameters = (p for name in REGIMES for p in load_regime(name).parameters.values())
    tables = (p.entries().values() for p in parameters if p.name.startswith("default.pd_"))
    return frozenset(value for table in tables for value in table if value)


def _is_conditional_sum(graph: Graph, cell: Area) -> bool:
    formula = graph.formula(cell)
    return formula is not None and _CONDITIONAL_SUM.search(formula.text) is not None


def _members(model: Model, totals: list[Area]) -> list[list[Area]]:
    """The LGDs in each class, if these are totals by class and not by single name."""
    graph = model.graph
    if not any(_is_conditional_sum(graph, cell) for total in totals for cell in graph.chain(total)):
        return []
    keys = [graph.value(a) for cell in totals for a in graph.references(cell) if a.size == 1]
    names = [k for k in keys if isinstance(k, str) and not (is_rating(k) or "%" in k)]
    if 2 * len(names) > len(totals):
        return []
    sources = map(graph.source, totals)
    sums = [model.addends(cell) if _is_conditional_sum(graph, cell) else [] for cell in sources]
    if any(each.weight != 1 or not cell_of(each.amount) for group in sums for each in group):
        return []
    members = ([c for a in group if a.amount for c in cells_of(a.amount)] for group in sums)
    # The total of a class of one is a plain link to that LGD.
    return [m or graph.chain(total)[:2][-1:] for m, total in zip(members, totals, strict=True)]


def _inputs(graph: Graph, reading: _Reading, lines: list[Area], *, is_proven: bool) -> Found:
    if reading.has_classes:
        lgds, pds = zip(*reading.pairs, strict=True)
        of_classes = tuple(Place(cell, reading.pds.unit) for cell in pds)
        return {LGDS.key: tuple(map(Place, joined(list(lgds)))), PDS.key: of_classes}, ()
    columns = {"pd": reading.pds, "lgd": Place(reading.line)}
    for other in () if is_proven else (a for a in lines if a.size == reading.line.size):
        texts = [value for value in map(graph.value, other.cells()) if isinstance(value, str)]
        if len(texts) >= len(reading.pairs) and not any(map(is_rating, texts)):
            columns["group"] = Place(other)
    return {}, (TableLayout(str(reading.line), columns),)
