"""How far a reported figure may lie from the recomputed one."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from xl_solvency.validation import checks

DEFAULT_TOLERANCE = 1e-6
tolerance_domain = checks.Domain(
    "a share of the figure from 0 to below 1 (0.001 is 0.1 %)", lambda x: 0 <= x < 1
)

_NOISE = 1e-12
_KEPT_DIGITS = 3  # 24,200 may be a rounded 24,246; 24,000 is not taken for one
_MOST_FROM_PARTS = 1e-3
COARSEST = 0.05  # what two digits can be out by; 2 is not taken for 1.61


def last_place(number: float) -> float:
    """What a number's last digit is worth: 0.01 for 12.34, and 1 for any whole number."""
    exponent = Decimal(f"{number:.15g}").normalize().as_tuple().exponent
    return 10.0 ** min(int(exponent), 0)


def column_rounding(numbers: Iterable[float]) -> float:
    """The most that rounding can have moved a column whose cells are all rounded alike."""
    return min(map(last_place, set(numbers)), default=0.0) / 2


def shared_zeros(numbers: Iterable[float]) -> int:
    """The largest of 10, 100, … that divides all of three or more different numbers; else 0."""
    different = set(numbers) - {0.0}
    places = (10**n for n in range(1, 10) if all(x % 10**n == 0 for x in different))
    return max(places, default=0) if len(different) > 2 else 0


def rounding(reported: float, expected: float, *, typed: bool, parts: int = 0) -> float:
    """The most that rounding can have moved a figure, which may be built of rounded `parts`."""
    digits = Decimal(f"{reported:.15g}").normalize()
    place = last_place(reported)
    of_parts = min(parts * place / 2, _MOST_FROM_PARTS * abs(reported))
    # A formula on round inputs gives zeros at the end without any rounding.
    if place == 1 and (typed or last_place(expected) < 1):
        zeros = min(int(digits.as_tuple().exponent), digits.adjusted() + 1 - _KEPT_DIGITS)
        place = 10.0 ** max(zeros, 0)
    return min(place / 2 + of_parts, COARSEST * abs(reported))


def within(reported: Any, expected: Any, rounded_by: Any, tolerance: float) -> Any:
    """Whether rounding, or the tolerance as a share, covers the difference. Columns serve too."""
    gap = abs(reported - expected) - _NOISE * abs(expected)
    return (gap <= rounded_by) | (gap <= tolerance * abs(expected))


def same_figure(one: float, other: float) -> bool:
    """Whether two cells show one figure, either perhaps rounded."""
    pairs = (one, other), (other, one)
    return any(within(a, b, rounding(a, b, typed=True), DEFAULT_TOLERANCE) for a, b in pairs)
