"""What the undertaking holds itself, from one list or several, in one unit and currency."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from xl_solvency.errors import InputError, listed
from xl_solvency.tables.assets.funds import KnownFunds, funds_in
from xl_solvency.tables.assets.lines import with_values
from xl_solvency.tables.assets.source import Source
from xl_solvency.undertaking.investments.lines import Lines
from xl_solvency.undertaking.investments.look_through import ROUNDING, Fund, funds_among


class Held(NamedTuple):
    """Lines before look-through, with the unit and currency that their amounts state."""

    lines: Lines
    unit: float | None
    currency: str | None
    fund: Fund | None = None  # if the lines are a TPT's


def held_directly(
    sources: Sequence[Source], read: Sequence[Lines], known: KnownFunds, reporting: str | None
) -> Held:
    """The lines of all lists, in the first one's unit."""
    parts = [
        (source, part)
        for source, lines in zip(sources, read, strict=True)
        for part in (_portfolios(source, lines, known) if source.is_tpt else [_list(source, lines)])
    ]
    _refuse_twice_listed(parts)
    unit = next((part.unit for _, part in parts if part.unit), None)
    stated = next((part.currency for _, part in parts if part.currency), None)
    is_scaled = any(part.unit not in (None, 1) for _, part in parts)
    for source, part in parts:
        if part.currency not in (None, wanted := reporting or stated):
            fund = ", or give it as a fund's TPT and list the holding" * source.is_tpt
            problem = f"has amounts in {part.currency}, but the reporting currency is {wanted}"
            raise InputError(f"{problem}; convert them{fund}", str(source.path))
        if part.unit is None and is_scaled:
            raise InputError(
                "states no unit, but another list is in thousands or millions; state it in the "
                'heading of the values, as in "Value (EUR)" or "Value (EUR thousand)"',
                str(source.path),
            )
    restated = [part.lines.scaled((part.unit or 1) / (unit or 1)) for _, part in parts]
    return Held(Lines.joined(*restated), unit, stated)


def _refuse_twice_listed(parts: Sequence[tuple[Source, Held]]) -> None:
    """A copy of a list, or a fund's TPT beside the holding of that fund, would count twice."""
    for (source, part), (other, theirs) in permutations(parts, 2):
        values, codes = part.lines.numbers("value"), part.lines.labels("code")
        is_alike = len(values) > 1 and np.array_equal(values, theirs.lines.numbers("value"))
        if is_alike and codes.values == theirs.lines.labels("code").values:
            raise InputError(f"has the same lines as {source.path}; keep one", str(other.path))
        if (
            part.fund
            and source is not other
            and (funds_among(theirs.lines, [part.fund]) >= 0).any()
        ):
            raise InputError(
                f"is the TPT of a fund that {other.path} holds; give it as a fund's TPT (--fund), "
                "and not as a list of assets",
                str(source.path),
            )


def _list(source: Source, lines: Lines) -> Held:
    with source.located():
        return Held(with_values(lines), source.positions.unit, source.positions.currency)


def _portfolios(source: Source, lines: Lines, known: KnownFunds) -> list[Held]:
    """The portfolios of a TPT that no other one in it holds. The rest join the `known` funds."""
    funds = list(funds_in(source, lines))
    inner = {
        funds[number]
        for fund in funds
        for number in set(funds_among(fund.lines, funds).tolist())
        if number >= 0 and funds[number] is not fund
    }
    outer = [fund for fund in funds if fund not in inner] or funds
    known.add((fund for fund in funds if fund not in outer), source)
    if len(outer) > 1:
        codes = listed([fund.code for fund in outer], 10)
        source.notes.append(f"All of these portfolios are taken as held in full: {codes}.")
    return [_portfolio(source, fund) for fund in outer]


def _portfolio(source: Source, fund: Fund) -> Held:
    if not fund.has_size:
        problem = "has weights but no amounts, so it can only be given as a fund's TPT"
        raise InputError(problem, str(source.path))
    if abs(fund.coverage - 1) > ROUNDING:
        source.notes.append(
            f"The lines of {fund.code or 'the TPT'} add up to {fund.coverage:.2%} of its net "
            "assets. Only the lines count."
        )
    return Held(fund.lines, 1.0, fund.currency, fund)
