"""Checking one figure against inputs that are at hand, as the worksheet functions do."""

from dataclasses import replace

from xl_solvency.counterparty import type1_charge
from xl_solvency.counterparty.exposures import Exposures
from xl_solvency.crosscheck.explain.search import Claim, Verdict, judge
from xl_solvency.crosscheck.explain.trials import Working
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.crosscheck.recompute.figures.default.mistakes import type1_mistakes
from xl_solvency.crosscheck.recompute.figures.default.working import Type1
from xl_solvency.crosscheck.recompute.figures.margin.working import Margin
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.crosscheck.tolerance import DEFAULT_TOLERANCE, tolerance_domain
from xl_solvency.regimes import load_regime
from xl_solvency.risk_margin import by_projection
from xl_solvency.validation import checks
from xl_solvency.validation.checks import Vector


def check_type1(
    reported: float,
    exposures: Exposures,
    regime: str,
    gamma: float | None,
    tolerance: float | None,
) -> Verdict:
    """The verdict on the charge of type 1 exposures."""
    rules = load_regime(regime)
    working = Type1.of(Rows(len(exposures), exposures.columns), rules, type1_mistakes)
    gamma = type1_charge([], [], rules, gamma=gamma).gamma if gamma is not None else None
    return _judged("scr_def1", replace(working, gamma=gamma), reported, tolerance)


def check_risk_margin(
    reported: float,
    scrs: Vector,
    rates: Vector | float,
    regime: str,
    coc: float | None,
    life: bool | None,
    tolerance: float | None,
) -> Verdict:
    """The verdict on the risk margin of a run-off."""
    rules = load_regime(regime)
    by_projection(scrs, rates, rules, coc, life)  # refuses what the margin itself would
    working = replace(Margin.of(scrs, rates, rules), coc=coc, life=life is not False, readings=())
    return _judged("risk_margin", working, reported, tolerance)


def in_words(verdict: Verdict) -> str:
    """A verdict on one line: its status, then the causes, the expected figure and the mistakes."""
    if not verdict.explanations:
        return f"agrees roughly: expected {verdict.expected:,.6g}" if verdict.is_rough else "agrees"
    ways = (" + ".join(effect.mistake.cause for effect in each) for each in verdict.explanations)
    mistakes = (
        f"{m.description} Effect {amount:+,.2f}{f' ({m.article})' if m.article else ''}."
        for m, amount in verdict.explanations[0]
    )
    causes = " or ".join(dict.fromkeys(ways))
    return f"{verdict.status}: {causes}. Expected {verdict.expected:,.2f}. {' '.join(mistakes)}"


def _judged(key: str, working: Working, reported: float, tolerance: float | None) -> Verdict:
    share = DEFAULT_TOLERANCE if tolerance is None else tolerance_domain("tolerance", tolerance)
    claim = Claim(checks.amount("reported", reported), tolerance=share)
    return judge(working, claim, FIGURES[key].cited(working.rules))
