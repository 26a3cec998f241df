"""The type 1 charge of a list of exposures, with room for each known mistake."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Self

import numpy as np

from xl_solvency.counterparty import Assessment, assess, type1_charge
from xl_solvency.counterparty.names import single_name_codes
from xl_solvency.counterparty.single_names import SingleNames, merged_rows
from xl_solvency.counterparty.type1 import banded_charge
from xl_solvency.counterparty.variance import loss_variance
from xl_solvency.crosscheck.explain.trials import Change, Trial, Working
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.regimes import Regime
from xl_solvency.validation.checks import Positions, Vector

# A part of the variance as a workbook gets it, from the right one, the single names and γ.
Summing = Callable[[float, SingleNames, float], float]


@dataclass(frozen=True, eq=False)
class Type1(Working):
    """Each vector has an entry for each exposure; `names` numbers their single names."""

    exposures: Rows
    assessed: Callable[[Regime], Assessment]
    pds: Vector
    lgds: Vector
    names: Positions
    fixed: float | None  # the charge as assessed, until a row is changed
    gamma: float | None = None
    inter: Summing = lambda right, *_: right
    intra: Summing = lambda right, *_: right
    multiple: float | None = None  # of σ, whatever the band; infinite for the total LGD

    @classmethod
    def of(cls, exposures: Rows, rules: Regime, tried: Callable[[Self], Iterable[Trial]]) -> Self:
        """The charge by the rules, and the mistakes to be tried on it."""
        assessed = cache(partial(assess, exposures))
        rows, charge = assessed(rules).rows, assessed(rules).scr_def1
        columns = rows.pds, rows.lgds, single_name_codes(rows.name_numbers)
        size = len(rows) // 20 + 20 * len(np.unique(rows.pds))  # PDs cost more than rows do
        return cls(exposures, assessed, *columns, charge, rules=rules, mistakes=tried, size=size)

    def value(self) -> float:
        names = merged_rows(self.pds, self.lgds, self.names)
        if "default.gamma" not in self.rules:  # QIS4 adds up a charge for each family
            return self.fixed or type1_charge(names.pds, names.lgds, self.rules).charge
        if not ((self.pds >= 0) & (self.pds <= 1)).all():
            return 0.0
        gamma = self.gamma or self.rules.number("default.gamma")
        inter, intra = loss_variance(names.pds, names.lgds, gamma)
        variance = self.inter(inter, names, gamma) + self.intra(intra, names, gamma)
        sigma, total = math.sqrt(max(variance, 0.0)), float(names.lgds.sum())
        if self.multiple is None:
            return float(banded_charge(sigma, total, self.rules))
        return total if math.isinf(self.multiple) else self.multiple * sigma

    def under(self, rules: Regime) -> Self:
        result = self.assessed(rules)
        pds = np.nan_to_num(result.rows.pds)
        return replace(self, rules=rules, pds=pds, lgds=result.rows.lgds, fixed=result.scr_def1)


def putting(column: str, rows: Positions | Sequence[int], values: Vector | float = 0.0) -> Change:
    """The change that gives some rows other `pds` or `lgds`."""

    def change(working: Type1) -> Type1:
        (vector := getattr(working, column).copy())[rows] = values
        return replace(working, **{column: vector}, fixed=None)

    return change
