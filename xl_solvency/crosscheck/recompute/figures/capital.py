"""Operational risk, the SCR, and the MCR row by row of S.28.01."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from xl_solvency.crosscheck import terms
from xl_solvency.crosscheck.explain.trials import Trial
from xl_solvency.crosscheck.recompute.figures.formula import (
    Amounts,
    Formula,
    adding,
    formula_of,
    left_out,
)
from xl_solvency.crosscheck.recompute.inputs import Inputs, Recipe
from xl_solvency.crosscheck.terms import ABSOLUTE_FLOOR, BSCR, SCR, named
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.regimes import Regime
from xl_solvency.standard_formula import combined_mcr, linear_mcr, operational_charge, total_scr

# No absolute floor is near this many times the SCR, unless it is in euros beside thousands.
_FLOOR_OUT_OF_SCALE = 20


def _listed(amounts: Amounts, names: str) -> list[float]:
    return [amounts[term] for term in named(names)]


def _operational(amounts: Amounts, rules: Regime) -> float:
    earned, prior = _listed(amounts, "earned"), _listed(amounts, "earned_prior")
    provisions, expenses = _listed(amounts, "provisions"), amounts[terms.UL_EXPENSES]
    return operational_charge(amounts[BSCR], earned, prior, provisions, expenses, rules).charge


def _scr(amounts: Amounts, _: Regime) -> float:
    # Workbooks show loss absorption with either sign, and as one amount or two.
    provisions, taxes, both = (-abs(amounts[term]) for term in terms.ABSORPTIONS)
    taxes = taxes if provisions or taxes else both
    bscr, operational, add_on = _listed(amounts, "bscr scr_op add_on")
    scr = total_scr(bscr, operational, provisions, taxes, add_on)
    return scr + amounts[terms.RING_FENCED] + amounts[terms.PENSIONS]


def _scr_mistakes(formula: Formula) -> Iterator[Trial]:
    yield from left_out(formula)
    for term in (term for term in terms.ABSORPTIONS if formula.amounts.get(term)):
        change = adding(terms.ADD_ON, 2 * abs(formula.amounts[term]))
        yield formula.trial("absorption_added", change, term=term)


def _non_life_mcr(amounts: Amounts, rules: Regime) -> float:
    provisions, premiums = (_listed(amounts, f"segment_{n}") for n in ("provisions", "premiums"))
    return linear_mcr(provisions, premiums, None, rules).non_life


def _life_mcr(amounts: Amounts, rules: Regime) -> float:
    volumes = _listed(amounts, "life_volumes linked_guarantees")
    return linear_mcr(None, None, volumes, rules).life


def _linear_mcr(amounts: Amounts, _: Regime) -> float:
    return amounts[terms.MCR_NON_LIFE] + amounts[terms.MCR_LIFE]


def _mcr_step(figure: Figure, inputs: Inputs) -> Formula:
    """One step from the linear MCR to the MCR."""

    def method(amounts: Amounts, rules: Regime) -> float:
        linear, scr, floor = _listed(amounts, "mcr_linear scr absolute_floor")
        steps = combined_mcr(linear, scr, floor, rules)
        return float(getattr(steps, figure.term.key.removeprefix("mcr_")))

    formula = formula_of(method, figure, inputs)
    floor, scr = formula.amounts.get(ABSOLUTE_FLOOR, 0.0), formula.amounts.get(SCR, 0.0)
    if floor >= 1e6 and floor > _FLOOR_OUT_OF_SCALE * scr:
        return replace(formula, amounts={**formula.amounts, ABSOLUTE_FLOOR: floor / 1000})
    return formula


RECIPES: dict[terms.Term, Recipe] = {
    terms.SCR_OP: partial(formula_of, _operational),
    **dict.fromkeys(named("scr scr_before_add_on"), partial(formula_of, _scr, own=_scr_mistakes)),
    terms.MCR_NON_LIFE: partial(formula_of, _non_life_mcr),
    terms.MCR_LIFE: partial(formula_of, _life_mcr),
    terms.MCR_LINEAR: partial(formula_of, _linear_mcr),
    **dict.fromkeys(named("mcr_cap mcr_floor mcr_combined mcr"), _mcr_step),
}
