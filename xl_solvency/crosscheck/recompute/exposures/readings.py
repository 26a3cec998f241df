"""The lawful ways to an LGD between which a table's columns do not decide."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import product
from typing import Any

import numpy as np

from xl_solvency.counterparty.kinds import KINDS
from xl_solvency.crosscheck.recompute.exposures.kinds import kind_named
from xl_solvency.crosscheck.recompute.exposures.mistakes import lgds_under
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.regimes import Regime
from xl_solvency.validation.checks import Mask, Vector

# The rows that may be read so, the values that this gives them, and what must be true for it.
Reading = tuple[Mask, dict[str, Any], str]

_IN_FULL, _FLAT = "default.collateral_factor_ignored", "default.collateral_simplified"


def as_calculated(rows: Rows, rules: Regime, is_shown: Callable[[Vector], Mask]) -> Rows:
    """Each row read in the likeliest way that gives its shown LGD, with any `lgd_condition`."""
    waiting = rows.filled("shown_lgd") & ~rows.filled("lgd") & (rows.numbers("amount", 0.0) >= 0)
    kinds = _kinds(rows, lost_in_full=is_shown(rows.numbers("amount")))
    for way in product(_arrangements(rows, rules), _factors(rows, rules), kinds):
        if (tried := reduce(np.logical_and, (each[0] for each in way), waiting)).any():
            values = {key: value for _, changes, _ in way for key, value in changes.items()}
            lgds, at = np.full(len(rows), np.nan), np.flatnonzero(tried)
            lgds[at] = lgds_under(rules, rows.with_values(tried, **values).take(at))
            said = " and ".join(condition for *_, condition in way[::-1] if condition)
            values["lgd_condition"] = said and f"It is right only if {said}."
            rows = rows.with_values(fitting := is_shown(lgds), **values)
            waiting &= ~fitting
    return rows


def _kinds(rows: Rows, lost_in_full: Mask) -> Iterator[Reading]:
    kinds = rows.labels("kind")
    unstated, reinsurance, derivatives = (
        kinds.where({kind}.__contains__) for kind in (None, "reinsurance", "derivative")
    )
    yield ~unstated, {}, ""
    yield from ((unstated, {"kind": kind}, "") for kind in ("reinsurance", "cash", "derivative"))
    # Art. 112a lets any reinsurer's LGD be worked out like that of an encumbered one.
    simplified = {"kind": "reinsurance", "encumbered": True}
    yield (unstated | reinsurance) & ~rows.filled("encumbered"), simplified, ""
    for kind in (kind for kind in KINDS if kind.startswith("derivative ")):  # Art. 192(3) to (3c)
        yield derivatives, {"kind": kind}, f'its kind is "{kind}"'
    # A bank may stand in a list that is taken to be of reinsurers.
    names = rows.labels("name").with_value(None, ~(reinsurance & lost_in_full))
    yield names.where(lambda name: name and kind_named(name) == "cash"), {"kind": "cash"}, ""


def _factors(rows: Rows, rules: Regime) -> Iterator[Reading]:
    yield np.ones(len(rows), np.bool_), {}, ""
    if _IN_FULL in rules:
        unstated = rows.non_zero("collateral") & ~rows.filled("factor")
        said = "your share in an insolvency takes no account of collateral"
        yield unstated, {"factor": rules.number(_IN_FULL)}, f"{said} ({rules.article(_IN_FULL)})"
        yield unstated, {"factor": rules.table("default.lgd_reinsurance")["factor"]}, ""


def _arrangements(rows: Rows, rules: Regime) -> Iterator[Reading]:
    yield np.ones(len(rows), np.bool_), {}, ""
    unstated = rows.non_zero("collateral") & ~rows.non_zero("arrangement", "market_risk")
    for arrangement in rules.table(_FLAT) if _FLAT in rules else ():
        said = f"collateral may take the simplified deduction ({rules.article(_FLAT)})"
        yield unstated, {"arrangement": arrangement}, said
