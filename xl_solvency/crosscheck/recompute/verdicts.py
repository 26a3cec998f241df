"""Recomputing all that a layout describes."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.findings import Cause, Finding, Status, unchecked
from xl_solvency.crosscheck.layout import Check, Layout, TableLayout
from xl_solvency.crosscheck.recompute.exposures.pd_and_lgd import check_rows
from xl_solvency.crosscheck.recompute.exposures.rows import Rows, read_rows
from xl_solvency.crosscheck.recompute.figures import RECIPES
from xl_solvency.crosscheck.recompute.inputs import Inputs
from xl_solvency.crosscheck.recompute.judging import Judge
from xl_solvency.crosscheck.terms import SCR_DEF, SCR_DEF1, SCR_DEF2
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.errors import InputError
from xl_solvency.regimes import Regime, load_regime

_MOST_DIFFER = "most records differ in the same way, so an input may have been missed"
_ORDER = {key: position for position, key in enumerate(FIGURES)}


class Verdicts(NamedTuple):
    """The findings on every figure and row, and the layout with the checks that gave them."""

    findings: list[Finding]
    layout: Layout


@np.errstate(all="ignore")  # what overflows is refused as not finite
def recompute(cells: Cells, layout: Layout, rules: Regime, tolerance: float) -> Verdicts:
    """Recompute a layout under a regime."""

    def run(layout: Layout, rules: Regime, try_regimes: bool = True) -> Verdicts:
        return _Run(cells, layout, rules, tolerance, try_regimes).verdicts()

    result = run(layout, rules)
    if (doubted := _with_misreadings_doubted(layout, result)) is not layout:
        result = run(layout := doubted, rules)
    of_pds = (f.explanations[0][0].mistake for f in result.findings if f.figure == "pd" and f.cause)
    if named := next((m.regime for m in of_pds if m.cause is Cause.OTHER_REGIME), None):
        # Old PDs are another regime only if the workbook makes fewer mistakes under it.
        of_default = replace(layout, checks=tuple(c for c in layout.checks if c.tables))
        here, there = (run(of_default, r).findings for r in (rules, load_regime(named)))
        if _count_mistakes(there) >= _count_mistakes(here):
            return run(layout, rules, try_regimes=False)
    return result


def _with_misreadings_doubted(layout: Layout, result: Verdicts) -> Layout:
    """A figure that no known mistake explains in most of a sheet's many records was misread."""

    def kind(check: Check) -> tuple[str, str]:
        return check.figure, check.cell.sheet

    cells = {(f.figure, f.cell) for f in result.findings if f.cause is Cause.UNEXPLAINED}
    checks = result.layout.checks
    every = Counter(map(kind, checks))
    unexplained = Counter(kind(c) for c in checks if (c.figure, str(c.cell)) in cells)
    doubts = {key: _MOST_DIFFER for key, n in unexplained.items() if n > max(2, every[key] / 2)}
    doubted = (replace(c, doubt=c.doubt or doubts.get(kind(c), "")) for c in layout.checks)
    return replace(layout, checks=tuple(doubted)) if doubts else layout


def _count_mistakes(findings: Sequence[Finding]) -> int:
    return len({effect.mistake for f in findings for each in f.explanations[:1] for effect in each})


class _Run:
    """One pass over a layout: the rows first, and then each figure after its inputs."""

    def __init__(
        self, cells: Cells, layout: Layout, rules: Regime, tolerance: float, try_regimes: bool
    ) -> None:
        @cache
        def rows(table: TableLayout) -> tuple[Rows, list[Finding]]:
            return check_rows(read_rows(cells, table), rules, tolerance, try_regimes=try_regimes)

        self.cells, self.layout, self.rules, self.tolerance = cells, layout, rules, tolerance
        self.rows = rows
        self.checked: dict[tuple[str, str | None], Finding] = {}
        self.differing: list[tuple[Finding, float | None]] = []

    def verdicts(self) -> Verdicts:
        figures, checks = [], []
        for check in map(self._surest, sorted(self.layout.checks, key=lambda c: _ORDER[c.figure])):
            checks.append(check)
            for finding, unit in self._findings(check):
                figures.append(finding)
                self.checked[finding.figure, finding.cell] = finding
                self.differing += [(finding, unit)] if finding.explanations else []
        figures = sorted([*figures, *self.layout.unresolved], key=lambda f: _ORDER[f.figure])
        on_rows = [finding for table in self.layout.tables for finding in self._on_rows(table)]
        tables = dict.fromkeys((*self.layout.tables, *(t for c in checks for t in c.tables)))
        layout = replace(self.layout, tables=tuple(tables), checks=tuple(checks))
        return Verdicts(figures + on_rows, layout)

    def _on_rows(self, table: TableLayout) -> Iterator[Finding]:
        try:
            yield from self.rows(table)[1]
        except InputError as error:  # a charge that needs the table reports that itself
            if not any(c.tables or c.figure == SCR_DEF1.key for c in self.layout.checks):
                is_open = bool({"pd", "lgd"} & table.columns.keys())
                yield unchecked("lgd", "Exposures", table.title, None, f"{error}.", open=is_open)

    def _inputs(self, check: Check) -> Inputs:
        rows = Rows.joined(*(self.rows(table)[0] for table in check.tables))
        return Inputs(self.rules, self.cells, check, rows, RECIPES, self.checked, self.differing)

    def _surest(self, check: Check) -> Check:
        """The check by labels if it settles the figure, or other inputs lead to the same value."""
        if (other := check.fallback) is None:
            return check
        finding, _ = next(self._findings(check))
        if finding.status is Status.UNCHECKED:
            return other
        is_explained = finding.cause is not Cause.UNEXPLAINED and not check.departure
        if is_explained or finding.cause in (None, Cause.OTHER_REGIME) or not other.doubt:
            return check
        with suppress(InputError):
            one, two = (self._inputs(c).working(FIGURES[c.figure]).value() for c in (check, other))
            is_independent = (check.inputs, check.tables) != (other.inputs, other.tables)
            if math.isclose(one, two) and (is_independent or check.departure):
                return check
        return other

    def _findings(self, check: Check) -> Iterator[tuple[Finding, float | None]]:
        """The finding on each cell that reports a figure, with the cell's unit."""
        term, judge = FIGURES[check.figure].term, None
        for place in check.reported:
            cell, reported = str(place.area), None
            try:
                if (reported := self.cells.number(place.area)) is None:
                    raise InputError("is blank", cell)
                judge = judge or Judge(self._inputs(check), self.tolerance)
                finding = judge.finding(place, reported)
                if finding.open and term is SCR_DEF and SCR_DEF2.key not in check.inputs:
                    # With only a part of the module at hand, its charge is just the BSCR's input.
                    is_input = any(place in other.input_places() for other in self.layout.checks)
                    finding = replace(finding, open=not is_input)
                yield finding, place.unit or judge.inputs.stated_unit
            except InputError as error:
                is_undefined = error.argument == "regime"
                note = f"{error.problem if is_undefined or error.argument == cell else error}."
                is_open = not (is_undefined or check.tentative)
                yield unchecked(term.key, term.title, cell, reported, note, open=is_open), None
