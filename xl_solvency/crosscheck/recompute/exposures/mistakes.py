"""Known ways to get an exposure's PD or LGD wrong."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import product

import numpy as np

from xl_solvency.counterparty.exposures import Exposures
from xl_solvency.counterparty.lgd.contracts import losses_given_default
from xl_solvency.counterparty.lgd.forms import lgd_forms
from xl_solvency.counterparty.standing import Standings, derived_pds
from xl_solvency.crosscheck.explain.trials import known, regimes_besides, too_much
from xl_solvency.crosscheck.findings import Mistake
from xl_solvency.errors import InputError
from xl_solvency.regimes import Regime
from xl_solvency.validation.checks import Positions, Vector

# Which of the table's rising solvency ratios is taken for one that lies between them.
_BANDINGS: dict[str, Callable[[Vector, Vector], Positions]] = {
    "next lower": lambda listed, ratios: np.searchsorted(listed, ratios, "right") - 1,
    "next higher": lambda listed, ratios: np.searchsorted(listed, ratios, "left"),
    "nearest": lambda listed, ratios: np.abs(listed - ratios[:, None]).argmin(1),
}

# A mistake, and the figure that it gives for each row; NaN where it changes nothing.
RowMistake = tuple[Mistake, Callable[[Exposures], Vector]]


def pd_mistakes(rules: Regime, *, unseen: bool = False) -> Iterator[RowMistake]:
    """Those in a PD. Where that is `unseen`, regimes and units are tried on the charge instead."""
    if rules.keyword("default.pd_between_ratios") == "interpolated":
        for which in _BANDINGS:
            yield known("ratio_banded", rules, which=which), partial(_banded, which, rules)
    others = [other for other in regimes_besides(rules) if "default.pd_by_step" in other]
    for name, other in product(("pd_regime", "old_pd_table")[unseen:], others):
        mistake = known(name, rules, regime=other.name, others=other.name)
        yield mistake, partial(pds_under, other)
    for factor in () if unseen else (100, 0.01):
        mistake = known("pd_unit", rules, slip=too_much(factor))
        yield mistake, partial(pds_under, rules, factor=factor)


def lgd_mistakes(rules: Regime, *, unseen: bool = False) -> Iterator[RowMistake]:
    """Those in an LGD, likewise."""
    yield known("whole_mitigation", rules), partial(_whole_mitigation, rules)
    if unseen:
        return
    for other in (other for other in regimes_besides(rules) if "default.lgd_reinsurance" in other):
        mistake = known("lgd_regime", rules, regime=other.name, others=other.name)
        yield mistake, partial(lgds_under, other)
    for key, factor in product(("mitigation", "collateral"), (1e3, 1e-3)):
        mistake = known("lgd_input_unit", rules, key=key, slip=too_much(factor))
        yield mistake, partial(_with_scaled, key, factor, rules)
    for factor in (1e3, 1e-3, 1e6, 1e-6):
        mistake = known("lgd_unit", rules, slip=too_much(factor))
        yield mistake, partial(lgds_under, rules, factor=factor)


def standings(rows: Exposures, rules: Regime) -> Standings:
    """The derived PDs with their grounds. A bucket of ratings is left for `assess` to refuse."""
    return derived_pds(rows, rules, needed=np.zeros(len(rows), np.bool_))


def pds_under(rules: Regime, rows: Exposures, factor: float = 1.0) -> Vector:
    """The PDs that a regime derives."""
    return factor * _by_kind(rows, lambda part: standings(part, rules).pds)


def lgds_under(rules: Regime, rows: Exposures, factor: float = 1.0) -> Vector:
    """The LGDs likewise."""
    return factor * _by_kind(rows, partial(losses_given_default, rules=rules))


def _by_kind(rows: Exposures, calculate: Callable[[Exposures], Vector]) -> Vector:
    """NaN for the kinds that are refused, as an older regime lacks some."""
    figures = np.full(len(rows), np.nan)
    for _, members in rows.labels("kind").groups():
        with suppress(InputError):
            figures[members] = calculate(rows.take(members))
    return figures


def _banded(which: str, rules: Regime, rows: Exposures) -> Vector:
    ratios, pds = rules.matrix("default.pd_by_solvency")[::-1].T
    banded = pds.take(_BANDINGS[which](ratios, rows.numbers("solvency_ratio")), mode="clip")
    bases = standings(rows, rules).parameters
    return np.where(bases.where("default.pd_by_solvency".__eq__), banded, np.nan)


def _whole_mitigation(rules: Regime, rows: Exposures) -> Vector:
    weights = lgd_forms(rows, rules).numbers(lambda form: form.mitigation or 1)
    return np.where(weights < 1, _with_scaled("mitigation", 1 / weights, rules, rows), np.nan)


def _with_scaled(key: str, factor: float | Vector, rules: Regime, rows: Exposures) -> Vector:
    lgds = lgds_under(rules, rows.replacing(**{key: factor * rows.numbers(key)}))
    return np.where(rows.non_zero(key) & (lgds > 0), lgds, np.nan)
