"""Operational risk: the larger of two sums of volumes, capped by a share of the BSCR."""

import math
from collections import defaultdict
from dataclasses import replace

from xl_solvency.crosscheck.findings import Cause, Mistake
from xl_solvency.crosscheck.layout import Check
from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.locate.by_formula.parameters import Inputs, has_factor, nearest
from xl_solvency.crosscheck.terms import BSCR, SCR_OP, UL_EXPENSES, VOLUMES, Term
from xl_solvency.formulas.precedents.linear import Addend
from xl_solvency.formulas.precedents.traced import cell_of, operation_of
from xl_solvency.tables.sheet import Area

_ARTICLE, _CAP, _EXPENSES = "Art. 204", "operational.cap", "operational.expenses"
_LONGEST_HELPER, _LARGEST_RATE = 5, 0.2
_UNIT_LINKED = VOLUMES["provisions", "unit_linked"]
_EARLIER = {VOLUMES["earned", kind]: VOLUMES["earned_prior", kind] for _, kind in VOLUMES}


def operational_checks(model: Model) -> list[Check | Mistake]:
    """The cells that hold MIN(factor × amount, MAX(sum, sum)), and those said to be the charge."""
    if _CAP not in model.rules:
        return []

    def has_cap(cell: Area) -> bool:
        return any(operation_of(each.amount) == "min" for each in model.addends(cell))

    def charge_at(cell: Area) -> _Charge | None:
        is_suspect = has_cap(cell) or model.is_said_to_be(SCR_OP, cell)
        return charge if is_suspect and (charge := _Charge(model, cell)).has_its_form() else None

    cells = [*model.suspects(SCR_OP), *model.graph.cells_with("MIN(", "<", ">")]
    found = {charge: charge.check() for charge in model.each(cells, charge_at)}
    # A step on the way to a charge, such as the amount before the cap, is no charge itself.
    steps = {step for c, check in found.items() if check or has_cap(c.cell) for step in c.steps}
    for step in (charge.cell for charge in found if found[charge] and charge.cell in steps):
        del model.recognised[step]
    return [check for charge, check in found.items() if check and charge.cell not in steps]


def _growth(addend: Addend) -> Addend | None:
    """Last year's premiums with their multiple alone, where an addend has one under a floor."""
    multiples = tuple(pair for pair in addend.factors if 1 < pair[0] < 2)
    is_growth = multiples and "floor" in dict(addend.choices)
    return addend._replace(factors=multiples[:1], sign=1.0) if is_growth else None


def _rated(addend: Addend) -> Addend:
    """An addend without that multiple, and with the sign of this year's premiums."""
    if (growth := _growth(addend)) is None:
        return addend
    factors = tuple(pair for pair in addend.factors if pair not in growth.factors)
    return addend._replace(factors=factors, sign=-addend.sign)


class _Charge:
    def __init__(self, model: Model, cell: Area) -> None:
        self.model, self.cell, self.inputs = model, cell, Inputs(model.graph)
        self.sums, self.steps = model.options, set[Area]()
        self.arms: dict[int, list[Addend]] = defaultdict(list)  # of the MAX
        self.takes_smaller = False
        self.caps: list[Addend] = []
        self.added: list[Addend] = []
        for addend in self.sums.of(Addend(model.graph.expression(cell) or 0.0, cell), self._opens):
            choices = dict(reversed(addend.choices))
            inner = [choice for choice in addend.choices if choice[0] != "floor"][1:]
            if "max" not in choices and inner and inner[0][0] == "min":
                choices["max"], self.takes_smaller = inner[0][1], True
            rest = self.caps if choices.keys() & {"min", "if"} else self.added
            if addend.factors or addend.amount:
                (self.arms[choices["max"]] if "max" in choices else rest).append(addend)

    def _opens(self, addend: Addend, depth: int = 2) -> bool:
        """A helper cell holds a factor that is still to come, or the growth in premiums."""
        inner = self.sums.inside(addend) if depth and not _growth(addend) else None
        if inner and not addend.factors:
            self.steps.add(inner.home)
            return True
        parts = list(self.sums.of(inner)) if inner and abs(addend.weight) < _LARGEST_RATE else []
        return len(parts) <= _LONGEST_HELPER and any(
            self._is_growth(part) or self._opens(part, depth - 1) for part in parts
        )

    def _is_growth(self, part: Addend) -> bool:
        """A premium that is added at another multiple is a projection of this year's."""
        multiple = growth.weight if (growth := _growth(part)) else 0.0
        is_lawful = math.isclose(multiple, self.model.rules.number("operational.growth"))
        return multiple >= 1.1 and (part.weight < 0 or is_lawful)

    def has_its_form(self) -> bool:
        rates = (abs(_rated(addend).weight) for arm in self.arms.values() for addend in arm)
        is_capped = len(self.caps) <= 1 and all(cap.factors for cap in self.caps)
        return len(self.arms) == 2 and is_capped and all(0 < r < _LARGEST_RATE for r in rates)

    def check(self) -> Check | Mistake | None:
        model, inputs, rules = self.model, self.inputs, self.model.rules
        is_named = model.is_said_to_be(SCR_OP, self.cell)
        premiums, provisions = sorted(self.arms.values(), key=self._likeness, reverse=True)
        has_growth = any(map(_growth, premiums))
        earned, held = self._kinds("premiums", premiums), self._kinds("provisions", provisions)
        if len(held) == len({abs(_rated(each).weight) for each in premiums}) == 1:
            earned &= held  # an insurer with one kind of business
        self._volumes("premiums", premiums, earned, held)
        self._volumes("provisions", provisions, held, earned)
        for addend in self.caps:
            inputs.take(BSCR, addend, rules.number(_CAP), "the cap")
        for addend in self.added:
            inputs.take(UL_EXPENSES, addend, rules.number(_EXPENSES))
        # Without the growth in premiums, any capped fee has this form.
        wrong = {each.found for each in inputs.departures}
        if len(wrong) > (2 if is_named else has_growth) or not all(a.factors for a in self.added):
            return None
        if self.takes_smaller and not (is_named or has_growth):
            return None
        model.recognised[self.cell] = SCR_OP
        for bscr in filter(None, (cell_of(cap.amount) for cap in self.caps)):
            model.roles[model.origin(bscr)] = {BSCR}
        lacking = {} if self.caps else {BSCR: f"the cap of {rules.number(_CAP):g} times the BSCR"}
        is_linked = any(amount for amount, _ in inputs.amounts[_UNIT_LINKED])
        if is_named and is_linked and not (self.added or model.suspects(UL_EXPENSES)):
            lacking[UL_EXPENSES] = "the expenses of unit-linked business"
        for term, prior in () if has_growth else _EARLIER.items():
            # A premium that is calculated, or added to, may have the growth in it.
            if not all(model.term_of(amount, term) for amount, _ in inputs.amounts[term]):
                return None
            lacking |= {prior: "the growth in premiums"} if inputs.amounts[term] else {}
        return self._completed(lacking)

    def _completed(self, lacking: dict[Term, str]) -> Check | Mistake:
        """The check with the inputs of any part that is left out; else that mistake alone."""
        cells = {term: self.model.suspects(term) for term in lacking}
        for term, found in cells.items():
            self.inputs.amounts[term] = [(self.model.graph.leaf(cell), 1.0) for cell in found]
        check = self.inputs.check(SCR_OP, self.cell, _ARTICLE)
        if self.takes_smaller:
            said = f"{self.cell} takes the smaller of the charges on premiums and on provisions."
            check = replace(check, departure=self._mistake(said, "Take the larger."))
        if not lacking:
            return check
        said = f"{self.cell} leaves out {' and '.join(dict.fromkeys(lacking.values()))}."
        mistake = self._mistake(said, "Add that part to the formula.")
        is_whole = all(len(set(found)) == 1 for found in cells.values())
        return replace(check, departure=mistake) if is_whole else mistake

    def _mistake(self, said: str, fix: str) -> Mistake:
        return Mistake(Cause.WRONG_PARAMETER, said, fix, _ARTICLE, (str(self.cell),))

    def _likeness(self, arm: list[Addend]) -> tuple[bool, bool]:
        """How much a sum looks like the premiums, and not the provisions."""
        return any(map(_growth, arm)), any(self.model.term_of(a.amount, *_EARLIER) for a in arm)

    def _kinds(self, name: str, arm: list[Addend]) -> set[str]:
        """The kinds of business whose factor for premiums or provisions is in a sum."""
        law = self.model.rules.table(f"operational.{name}")
        return {kind for kind in law for addend in arm if has_factor(_rated(addend), law[kind])}

    def _volumes(self, name: str, arm: list[Addend], own: set[str], other: set[str]) -> None:
        """Sort the volumes by their factors. A wrong one is of the kind that this sum lacks."""
        rules, taken = self.model.rules, {}
        law = rules.table(f"operational.{name}")
        for addend in arm:
            rated, growth = _rated(addend), _growth(addend)
            kinds = [kind for kind in own if has_factor(rated, law[kind])] or other - own or law
            factors = {law[kind]: kind for kind in sorted(kinds)}
            due = nearest(rated.weight, factors)
            weight = self.inputs.compare(rated, f"{factors[due]} {name}", due)
            if growth:
                self.inputs.compare(growth, "growth", rules.number("operational.growth"))
            elif name == "premiums" and "floor" in dict(addend.choices):
                continue  # this year's premiums again, in their growth
            key = factors[due], bool(growth), self.model.graph.identity(addend.amount)
            taken[key] = addend.amount, weight
        for (kind, is_prior, _), (amount, weight) in taken.items():
            is_linked = kind == "life" and weight < 0
            measure = "earned_prior" if is_prior else "earned" if name == "premiums" else name
            term = VOLUMES[measure, "unit_linked" if is_linked else kind.replace("-", "_")]
            self.inputs.amounts[term].append((amount, -weight if is_linked else weight))
