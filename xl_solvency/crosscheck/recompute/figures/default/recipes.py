"""The type 1 charge, the type 2 charge and their total, from a check's inputs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from xl_solvency.counterparty import Treatment, default_charge, type2_charge
from xl_solvency.crosscheck.explain.trials import Trial, Working, setting
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.crosscheck.recompute.figures.aggregations import aggregation_mistakes
from xl_solvency.crosscheck.recompute.figures.default.mistakes import (
    MOST_SINGLE_ROWS,
    type1_mistakes,
)
from xl_solvency.crosscheck.recompute.figures.default.working import Type1, putting
from xl_solvency.crosscheck.recompute.figures.formula import Amounts, Formula, adding, formula_of
from xl_solvency.crosscheck.recompute.inputs import Inputs
from xl_solvency.crosscheck.terms import DEFAULTED, GAMMA, LGDS, OTHER, OVERDUE, PDS
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.errors import InputError
from xl_solvency.regimes import Regime

_CLASSES = {Treatment.OTHER: OTHER, Treatment.OVERDUE: OVERDUE, Treatment.DEFAULTED: DEFAULTED}


def type1(_: Figure, inputs: Inputs) -> Type1:
    """The charge of the single names that a formula takes, or of the tables' type 1 rows."""
    mistakes = partial(type1_mistakes, stated_gamma=inputs.hint(GAMMA))
    if PDS in inputs.terms and LGDS in inputs.terms:
        pds, lgds = inputs.series(PDS), inputs.series(LGDS)
        if len(pds) != len(lgds):
            raise InputError(f"there are {len(pds):,} PDs for {len(lgds):,} LGDs")
        return Type1.of(Rows(len(pds), {"pd": pds, "lgd": lgds}), inputs.rules, mistakes)
    if not inputs.check.tables:
        raise InputError("no exposure table was found")
    rows = _in_one_unit(inputs, Treatment.TYPE1)
    working, by_row, rounded = Type1.of(rows, inputs.rules, mistakes), {}, {}
    # The PDs and LGDs that differ carry their mistakes in. Rounded ones give another reading.
    for key, due in (("pd", working.pds), ("lgd", working.lgds)):
        shown, wrong = rows.numbers(f"shown_{key}"), rows.labels(f"{key}_mistake")
        for mistake, at in (group for group in wrong.groups() if group[0]):
            by_row[at[0], key == "lgd"] = Trial(mistake, putting(f"{key}s", at, shown[at]))
        rounded[f"{key}s"] = np.where(wrong.blank & ~np.isnan(shown), shown, due)
    is_exact = all(np.allclose(rounded[key], getattr(working, key), 1e-9, 0) for key in rounded)
    readings = [] if is_exact else [setting(**rounded, fixed=None)]
    doubt = next(filter(None, rows.labels("doubt").values), "")
    inherited = [by_row[first] for first in sorted(by_row)]
    return replace(working, inherited=inherited, readings=readings, doubt=doubt)


def _in_one_unit(inputs: Inputs, *treatments: Treatment) -> Rows:
    """The rows with some treatments. Those in another unit are given their LGDs in the check's."""
    rows = inputs.rows
    rows = rows.take(np.flatnonzero(rows.labels("treatment").where(treatments.__contains__)))
    scales = rows.labels("unit").numbers(inputs.scale)
    due, shown = scales * rows.numbers("due_lgd"), scales * rows.numbers("shown_lgd")
    return rows.with_values(scales != 1, lgd=due, due_lgd=due, shown_lgd=shown)


def type2(figure: Figure, inputs: Inputs) -> Formula:
    """The charge of the tables' type 2 rows, or else of the totals that are stated."""

    def method(amounts: Amounts, rules: Regime) -> float:
        return type2_charge(amounts[OTHER], amounts[OVERDUE], rules, amounts[DEFAULTED])

    def mistakes(formula: Formula) -> Iterator[Trial]:
        trial = partial(formula.trial, "type2_left_out")
        for term, amount in formula.amounts.items():
            yield trial(adding(term, -amount), which=f"the {term.title}", cells=inputs.where(term))
        for row in range(len(rows))[-MOST_SINGLE_ROWS:]:
            cells, change = rows.cells([row]), adding(classes[row], -float(lgds[row]))
            which = f"one row: {rows.labels('name')[row] or cells[0]}"
            yield trial(change, len(rows), which=which, cells=cells)

    rows, formula = _in_one_unit(inputs, *_CLASSES), formula_of(method, figure, inputs, mistakes)
    if not rows:
        return formula
    classes, lgds = rows.labels("treatment").map(_CLASSES.__getitem__), rows.numbers("due_lgd")
    listed = dict.fromkeys(_CLASSES.values(), 0.0)
    listed |= {term: float(lgds[members].sum()) for term, members in classes.groups()}
    # Totals beside the list may hold more than it, or the rest of it, but never less.
    totals = formula.values()
    larger = {term: max(listed[term], totals[term]) for term in listed}
    both = {term: listed[term] + totals[term] for term in listed}
    readings = [setting(amounts=larger), setting(amounts=both)] if formula.amounts else []
    return replace(formula, amounts=listed, readings=readings)


def total(figure: Figure, inputs: Inputs) -> Working:
    """The module's charge."""

    def method(amounts: Amounts, rules: Regime) -> float:
        first, second = (amounts[term] for term in figure.charges)
        return default_charge(first, second, rules)

    if not figure.matrices(inputs.rules) and inputs.check.tables:
        return type1(figure, inputs)  # the early studies know one type only
    return formula_of(method, figure, inputs, partial(aggregation_mistakes, figure))
