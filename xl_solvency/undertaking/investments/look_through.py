"""Replacing each fund by its share of the fund's own lines (Art. 84)."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from xl_solvency.columns.labels import Labels
from xl_solvency.counterparty.names import name_key
from xl_solvency.undertaking.investments.lines import Lines
from xl_solvency.validation.checks import Positions, Vector

ROUNDING = 0.0005  # a gap between a fund's lines and its net assets that is spread over the lines

_NOT_A_FUND = -1
_TYPED_CODE = re.compile(r"(?:CAU/)?(?:ISIN|CUSIP|SEDOL|WKN|INST)/ *(.+?)(?:\+[A-Z]{3})?")


@dataclass(frozen=True, eq=False)
class Fund:
    """A fund's lines, with their amounts and `net_assets` in its own currency.

    Without `has_size` only the weights are known, and the net assets are 1.
    """

    code: str
    name: str | None
    currency: str | None
    net_assets: float
    lines: Lines
    valuation_date: date | None = None
    has_size: bool = True

    @property
    def coverage(self) -> float:
        """The share of the net assets that its lines add up to."""
        return float(self.lines.numbers("value").sum()) / self.net_assets

    def held(self, amount: float) -> Lines:
        """The lines of a holding, with one more for what they leave unexplained."""
        lines = self.lines.replacing(fund=Labels.repeated(self.code, len(self.lines)))
        if abs(self.coverage - 1) <= ROUNDING:
            return lines.scaled(amount / (self.net_assets * self.coverage))
        title = f"{self.name or self.code}: not listed in its TPT"
        texts = {"title": title, "code": self.code, "currency": self.currency, "is_remainder": True}
        rest = lines.only("source", "position", "fund").take(np.arange(1))
        rest = rest.replacing(
            value=np.array([amount * (1 - self.coverage)]),
            **{key: Labels.repeated(text, 1) for key, text in texts.items()},
        )
        return Lines.joined(lines.scaled(amount / self.net_assets), rest)


def look_through(own: Lines, funds: Sequence[Fund]) -> tuple[Lines, dict[Fund, float]]:
    """The lines after look-through, and the amount held of each fund that is held at all.

    A fund's lines appear once, however many positions and other funds hold it. Where funds hold
    each other in a circle, the holding that closes it is not looked through.
    """
    if not funds:
        return own, {}
    direct = funds_among(own, funds)
    inner: dict[int, Positions] = {}
    order: list[int] = []

    def visit(targets: Positions, path: Sequence[int]) -> None:
        for number in sorted(set(targets[targets != _NOT_A_FUND].tolist())):
            if number in path:
                targets[targets == number] = _NOT_A_FUND
            elif number not in inner:
                inner[number] = funds_among(funds[number].lines, funds)
                visit(inner[number], [*path, number])
                order.insert(0, number)  # ahead of every fund that it holds

    visit(direct, ())
    amounts = np.zeros(len(funds))
    parts = [_passed_on(own, direct, amounts)]
    for number in order:
        if amount := amounts[number]:
            parts.append(_passed_on(funds[number].held(amount), inner[number], amounts))
    return Lines.joined(*parts), {funds[number]: float(amounts[number]) for number in order}


def funds_among(lines: Lines, funds: Sequence[Fund]) -> Positions:
    """For each line the number of the fund that it is, found by its code or else by its name."""
    found = np.full(len(lines), _NOT_A_FUND)
    may_be = lines.cic_starts("0", "3", "4", "9") | lines.labels("cic").blank
    rows = np.flatnonzero(may_be & lines.labels("kind").blank & ~lines.flags("unit_linked"))
    by_code = {_bare(fund.code): number for number, fund in enumerate(funds)}
    found[rows] = _numbers(lines.labels("code").take(rows).map(_bare), by_code)

    rows = rows[lines.cic_starts("4")[rows] & (found[rows] == _NOT_A_FUND)]
    names = [name_key(fund.name) for fund in funds]
    by_name = {name: n for n, name in enumerate(names) if name and names.count(name) == 1}
    for key in ("title", "name"):
        named = _numbers(lines.labels(key).take(rows).map(name_key), by_name)
        found[rows] = np.maximum(found[rows], named)
    return found


def _passed_on(lines: Lines, targets: Positions, amounts: Vector) -> Lines:
    """The lines with a value of 0 for each fund, whose value is added to its `amounts`."""
    if not len(rows := np.flatnonzero(targets != _NOT_A_FUND)):
        return lines
    is_fund, values = np.zeros(len(lines), np.bool_), lines.numbers("value")
    is_fund[rows] = True
    np.add.at(amounts, targets[rows], values[rows])
    # A loss that is given for a fund as a whole still counts.
    has_loss = is_fund & (lines.largest_loss > 0)
    kinds = lines.labels("kind").with_value("looked through", is_fund)
    return lines.replacing(
        value=np.where(is_fund, 0.0, values), kind=kinds.with_value("own figure", has_loss)
    )


def _numbers(keys: Labels[str], numbers: Mapping[str, int]) -> Positions:
    return np.array([numbers.get(key, _NOT_A_FUND) for key in keys.values], np.intp)[keys.codes]


def _bare(code: str | None) -> str:
    """The forms add a code's type, as in ISIN/LU0123456789 and CAU/ISIN/LU0123456789+USD."""
    code = (code or "").upper().strip()
    return typed[1] if "/" in code and (typed := _TYPED_CODE.fullmatch(code)) else code
