"""The risk margin: a sum of amounts that are each discounted, at one cost of capital."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from xl_solvency.crosscheck import terms as known
from xl_solvency.crosscheck.findings import Cause, Mistake
from xl_solvency.crosscheck.layout import Check, Place, Source
from xl_solvency.crosscheck.locate.by_formula.model import UNITS, Model
from xl_solvency.crosscheck.locate.by_formula.parameters import (
    Departure,
    departure_of,
    nearest,
    typed_at,
)
from xl_solvency.crosscheck.terms import Term
from xl_solvency.formulas.precedents.linear import Addend, Sums, factors_of
from xl_solvency.formulas.precedents.traced import cell_of, operands_of, operation_of
from xl_solvency.tables.sheet import Area, joined

_COST, _TAPER = "risk_margin.cost_of_capital", "risk_margin.time_factor"
_FEWEST_YEARS, _DEPTH, _LONGEST_RECURSION = 3, 4, 160
_DOUBT = "its formula may hold a factor that was not understood"


class _Factor(NamedTuple):
    """A product as the rates that it discounts at, and what it is apart from the discounting."""

    rates: tuple[Place, ...]
    rest: float


def margin_checks(model: Model) -> list[Check]:
    """The discounted sums at the law's cost of capital, and those said to be the margin."""
    if _COST not in model.rules:
        return []
    graph = model.graph
    sheets = {cell.sheet for cell in graph.cells_with("(1+", "+1)", "NPV") if graph.value(cell)}
    sums = (c for c in graph.cells_with("SUM", "NPV", "*") if c.sheet in sheets and graph.value(c))
    found = model.each([*model.suspects(known.RISK_MARGIN), *sums], _RunOff(model).check)
    # The same margin in another unit is no further figure.
    return list({str(check.inputs): check for check in reversed(found)}.values())


class _RunOff:
    def __init__(self, model: Model) -> None:
        self.model, self.graph, self.due = model, model.graph, model.rules.number(_COST)
        self.sums = Sums(self.graph, lambda f: f == self.due or bool(self._factor(f).rates))
        self.later: set[Area] = set()  # the margins of later years in a recursion
        self._of_cell: dict[Area, _Factor] = {}

    def check(self, cell: Area) -> Check | None:
        said = self.model.captions(cell)[0].entries == {known.RISK_MARGIN.risk}
        is_named = said or self.model.is_said_to_be(known.RISK_MARGIN, cell)
        whole = 0.0 if cell in self.later else self.graph.expression(cell) or 0.0
        # A recursion starts from a 0 that has no cost of capital.
        years = [a for a in self._costs(Addend(whole, cell)) if a.amount or self._holds(a)[0]]
        factors = [self._product(factor for factor, _ in year.factors) for year in years]
        cells = list(filter(None, (cell_of(year.amount) for year in years)))
        if not (len(cells) == len(years) >= _FEWEST_YEARS and all(f.rates for f in factors[1:])):
            return None
        unit = nearest(factors[0].rest / self.due, UNITS)
        scrs: Source = tuple(map(Place, joined(cells)))
        if len(set(cells)) == 1 and _TAPER not in self.model.rules:  # SCR(0) times a pattern
            scrs = [years[0].amount * each.rest / (factors[0].rest or 1) for each in factors]
        elif len(joined(cells[1:])) > 1 or len(set(cells)) < len(cells):
            return None  # the total of several margins, or one less its share
        if not ((is_lawful := math.isclose(factors[0].rest, self.due * unit)) or is_named):
            return None
        term, rates = self._curve(factors)
        inputs = {known.SCRS.key: scrs, term.key: rates}
        stated = [f for f, _ in years[0].factors if math.isclose(f * unit, factors[0].rest)]
        if cost := next(filter(None, map(cell_of, stated)), None):
            inputs[known.COC.key] = (Place(self.graph.source(cost)),)
        reported = (Place(cell, None if unit == 1 else 1 / unit),)
        doubt = _DOUBT if is_named else "no label says that it is the risk margin"
        # A share of the margin, as for a line of business, has no cost of capital of its own.
        is_tapered_early = math.isclose(factors[0].rest ** 2, factors[1].rest * self.due * unit)
        is_sure = is_named and (is_lawful or is_tapered_early or bool(stated))
        departure = self._departure(years, factors, self.due * unit)
        return Check(known.RISK_MARGIN.key, reported, inputs, (), doubt, not is_sure, departure)

    def _holds(self, addend: Addend) -> tuple[bool, bool]:
        """Whether an addend has a cost of capital, and whether it is discounted."""
        factors = [self._factor(factor) for factor, _ in addend.factors]
        return any(0.02 <= f.rest <= 0.1 for f in factors), any(f.rates for f in factors)

    def _costs(self, whole: Addend, depth: int = _DEPTH) -> Iterator[Addend]:
        """The addends, with each cell opened that holds the discounting or the cost of capital."""
        for addend in self.sums.of(whole):
            inner, held = self.sums.inside(addend) if depth else None, self._holds(addend)
            is_copy = inner and self.graph.formula(inner.home) == self.graph.formula(addend.home)
            if inner and is_copy and held[1] and len(addend.factors) < _LONGEST_RECURSION:
                self.later.add(inner.home)
                yield from self._costs(inner, depth)
                continue
            within = list(self._costs(inner, depth - 1)) if inner and not all(held) else []
            yield from within if any(self._holds(each) != held for each in within[:2]) else [addend]

    def _product(self, nodes: Iterable[float], depth: int = _LONGEST_RECURSION) -> _Factor:
        factors = [self._factor(node, depth) for node in nodes]
        rates = dict.fromkeys(rate for each in factors for rate in each.rates)
        return _Factor(tuple(rates), math.prod(each.rest for each in factors))

    def _factor(self, node: float, depth: int = _LONGEST_RECURSION) -> _Factor:
        """A factor taken apart through its helper cells, such as a chain of discount factors."""
        plain = _Factor((), float(node))
        if not (depth and 0 < node < 1e3):
            return plain
        if cell := cell_of(node):
            if cell not in self._of_cell:
                self._of_cell[cell] = plain  # in case it is its own precedent
                self._of_cell[cell] = self._factor(self.graph.opened(node), depth - 1)
            return self._of_cell[cell]
        match operation_of(node), operands_of(node):
            case "*" | "/", _:
                return self._product(factors_of(node), depth)
            case "inverse" | "^", (base, *power) if (inner := self._factor(base, depth)).rates:
                return _Factor(inner.rates, inner.rest ** (power[0] if power else -1))
            case "+", (1.0, rate) | (rate, 1.0) if abs(rate) < 0.25:
                first, *others = self.model.sums.of(Addend(rate, Area("", 0, 0, 0, 0)))
                if (at := cell_of(first.amount)) and first.weight in (1, 0.01) and not others:
                    return _Factor((Place(at, None if first.weight == 1 else 0.01),), 1.0)
        return plain

    def _curve(self, factors: Sequence[_Factor]) -> tuple[Term, tuple[Place, ...]]:
        """A flat rate, a spot rate for each year, or forward rates if a year takes several."""
        rates = list(dict.fromkeys(rate for each in factors for rate in each.rates))
        cells = [rate.area for rate in rates]
        if len(set(sources := list(map(self.graph.source, cells)))) == 1:
            return known.RATE, (rates[0],)
        if self._repeats_first_rate(factors):
            cells = [*sources[1:], _after(*sources[-2:])]
        elif not factors[0].rates:  # then one rate is unused
            before = _after(cells[1], cells[0])
            cells = [before, *cells] if self.graph.leaf(before) else [*cells, cells[-1]]
        term = known.FORWARD_RATES if len(factors[-1].rates) > 1 else known.RATES
        return term, tuple(Place(area, rates[0].unit) for area in joined(cells))

    def _repeats_first_rate(self, factors: Sequence[_Factor]) -> bool:
        """Whether the years look up the maturities 1, 1, 2, 3, … of a curve that goes on."""
        cells = [self.graph.source(rate.area) for each in factors for rate in each.rates]
        is_early = len(cells) == len(factors) and cells[0] == cells[1] and len(joined(cells)) == 2
        return is_early and bool(self.graph.leaf(_after(*cells[-2:])))

    def _departure(self, years: list[Addend], factors: list[_Factor], coc: float) -> Mistake | None:
        """A first year that is not discounted, or a time factor with another base."""
        if not factors[0].rates and math.isclose(factors[0].rest, coc):
            fix = "Discount SCR(t) by t + 1 years."
            said = f"{years[0].home} does not discount SCR(0)."
            return Mistake(Cause.DISCOUNT_TIMING, said, fix, "Art. 37", (str(years[0].home),))
        if self._repeats_first_rate(factors):
            said = f"{(at := factors[1].rates[0].area)} takes the spot rate for t years, not t + 1."
            fix = "Look up the next maturity in each year."
            return Mistake(Cause.DISCOUNT_TIMING, said, fix, "Art. 37", (str(at),))
        base, second = (each.rest / (factors[0].rest or 1) for each in factors[1:3])
        law = self.model.rules.table(_TAPER).values() if _TAPER in self.model.rules else ()
        if not (law and 0.8 <= base < 1 and math.isclose(base**2, second)):
            return None
        at = typed_at(self.graph, base, years[1].home)
        wrong = Departure(at, "the time factor", base, nearest(base, law))
        return departure_of([wrong], self.model.rules.article(_TAPER))


def _after(one: Area, other: Area) -> Area:
    """The third cell of a list that begins with two."""
    return other.moved(other.top - one.top, other.left - one.left)
