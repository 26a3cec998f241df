"""The lines of an asset list as columns, whatever form they came in.

Text is in one spelling here: `cic` is the code's last two characters and `listing` its first two,
`country` and `currency` are ISO codes, and `kind` is a treatment. `source` and `position` say where
a line was read, and `fund` is the code of the fund that holds it.
"""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from xl_solvency.columns.keyed import Columns
from xl_solvency.columns.labels import Labels, stacked
from xl_solvency.columns.packed import extended
from xl_solvency.undertaking.description.market import OWN_LOSS_SCENARIOS
from xl_solvency.validation.checks import Mask, Vector

NARROWING = "spread narrowing"  # the second scenario of a credit derivative (Art. 179)
SCENARIOS = (*OWN_LOSS_SCENARIOS, NARROWING)


def loss_key(scenario: str) -> str:
    """The column of the user's own loss in a scenario."""
    return f"loss_{scenario.replace(' ', '_')}"


def manager_key(scenario: str) -> str:
    """The column of the loss that a fund's manager reports."""
    return f"manager_{loss_key(scenario)}"


ISSUER_KEYS = ("group_code", "group", "issuer_code", "issuer")
# These have so many different values that merging them is left to whoever compares them.
_NAMES = ("title", "code", "name", *ISSUER_KEYS)
_AMOUNTS = {
    *("value", "exposure", "collateral", "mitigation"),
    *(key(scenario) for key in (loss_key, manager_key) for scenario in SCENARIOS),
}


class Lines(Columns):
    """An asset list, or a part of one."""

    amount_keys = _AMOUNTS

    @staticmethod
    def _stacked(columns: Sequence[Labels[Any]], key: str) -> Labels[Any]:
        first = columns[0].values
        if len(first) == 1 and all(column.values == first for column in columns):
            return Labels.repeated(first[0], sum(map(len, columns)))
        return extended(*columns) if key in _NAMES else stacked(*columns).merged()

    def __contains__(self, key: str) -> bool:
        return key in self.columns

    def flags(self, key: str) -> Mask:
        """The lines that say yes."""
        return self.labels(key).where(bool)

    @property
    def largest_loss(self) -> Vector:
        """The size of the largest loss or gain that the user gives for a line; NaN for none."""
        keys = filter(self.__contains__, map(loss_key, SCENARIOS))
        return reduce(np.fmax, (abs(self.numbers(key)) for key in keys), self.numbers(""))

    def cic_starts(self, *starts: str) -> Mask:
        """The lines in any of some categories or sub-categories of the CIC."""
        return self.labels("cic").where(lambda cic: cic and cic.startswith(starts))

    def title(self, line: int) -> str:
        """A line in a few words."""
        texts = (
            self.labels(key)[line] for key in ("title", "name", "code", "issuer") if key in self
        )
        return next(filter(None, texts), f"Line {line + 1}")
