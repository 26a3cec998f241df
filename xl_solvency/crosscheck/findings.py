"""What a cross-check says of each figure."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

UNSURE_LABEL = "may mean something else"


class Status(StrEnum):
    """The verdict on one reported figure."""

    AGREES = "agrees"
    DIFFERS = "differs"
    UNCHECKED = "unchecked"


class Cause(StrEnum):
    """The known mistakes."""

    OTHER_REGIME = "other-regime"
    PAIRS_ONCE = "pairs-once"
    NO_DIAGONAL = "no-diagonal"
    NO_INTRA = "no-intra"
    SQUARE_OF_SUM = "square-of-sum"
    WRONG_BAND = "wrong-band"
    OTHER_GAMMA = "other-gamma"
    ROWS_LEFT_OUT = "rows-left-out"
    GROUPS_NOT_MERGED = "groups-not-merged"
    STALE_PD = "stale-pd"
    RATIO_BANDED = "ratio-banded"
    MITIGATION_NOT_HALVED = "mitigation-not-halved"
    DISCOUNT_TIMING = "discount-timing"
    FIRST_YEAR_LEFT_OUT = "first-year-left-out"
    OTHER_COC = "other-coc"
    WRONG_CORRELATION = "wrong-correlation"
    WRONG_PARAMETER = "wrong-parameter"
    UNITS = "units"
    UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class Mistake:
    """What was done wrong and where. Every figure that it reaches refers to the same one."""

    cause: Cause
    description: str
    mend: str
    article: str = ""
    cells: tuple[str, ...] = ()
    regime: str | None = None  # the one that was followed instead

    def __hash__(self) -> int:
        return hash((self.description, self.cells[:1]))  # it may have thousands of cells


class Effect(NamedTuple):
    """How much a mistake adds to a figure."""

    mistake: Mistake
    amount: float


# Mistakes that together reproduce a figure; their amounts add up to the difference.
Explanation = tuple[Effect, ...]


@dataclass(frozen=True, slots=True)
class Finding:
    """One reported figure beside the value that the rules give.

    Several `explanations` are equally simple ones. An unchecked figure is `open` if the workbook
    seems to calculate it, so that the check is not complete without it.
    """

    figure: str
    title: str
    cell: str | None
    reported: float | None
    expected: float | None
    status: Status
    explanations: tuple[Explanation, ...] = ()
    note: str = ""
    open: bool = False

    @property
    def cause(self) -> Cause | None:
        """The mistake nearest to the figure in its first explanation; None if it agrees."""
        return self.explanations[0][-1].mistake.cause if self.explanations else None

    @property
    def causes(self) -> str:
        """All the causes in its first explanation, as "stale-pd + pairs-once"."""
        effects = self.explanations[0] if self.explanations else ()
        return " + ".join(dict.fromkeys(effect.mistake.cause for effect in effects))

    @property
    def difference(self) -> float | None:
        """Reported less expected."""
        if self.reported is None or self.expected is None:
            return None
        return self.reported - self.expected


def unchecked(
    figure: str, title: str, cell: str | None, reported: float | None, note: str, *, open: bool
) -> Finding:
    """The finding on a figure that could not be recomputed."""
    return Finding(figure, title, cell, reported, None, Status.UNCHECKED, note=note, open=open)
