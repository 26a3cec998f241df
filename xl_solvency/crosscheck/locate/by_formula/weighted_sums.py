"""Sums of amounts at the law's factors: the type 2 charge, and the SCR itself."""

import math
import re
from dataclasses import replace

from xl_solvency.crosscheck import terms as known
from xl_solvency.crosscheck.findings import Cause, Mistake
from xl_solvency.crosscheck.layout import Check
from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.locate.by_formula.parameters import Inputs, has_factor, nearest
from xl_solvency.crosscheck.terms import BSCR, OTHER, OVERDUE, SCR_DEF2, SCR_OP, Term
from xl_solvency.formulas.precedents.linear import Addend
from xl_solvency.formulas.precedents.traced import cell_of
from xl_solvency.tables.sheet import Area

_TYPE2 = {OTHER: "default.type2_other", OVERDUE: "default.type2_overdue"}
_MAY_INCLUDE = "its other amount may include the overdue receivables"
_OF_WHICH = re.compile(r"(?i)\b(?:of which|thereof|davon|dont|di cui|waarvan|w tym)\b")


def type2_checks(model: Model) -> list[Check]:
    """The sums that have both factors, and those said to be the charge that have either."""
    if _TYPE2[OTHER] not in model.rules:
        return []
    factors = {model.rules.number(name): term for term, name in _TYPE2.items()}

    def check(cell: Area) -> Check | None:
        addends = [a for a in model.addends(cell, lambda a: not a.factors) if a.factors or a.amount]
        present = {due for due in factors for each in addends if has_factor(each, due)}
        is_exact = all(any(has_factor(each, due) for due in factors) for each in addends)
        is_sure = model.is_said_to_be(SCR_DEF2, cell) or (is_exact and len(present) == 2)
        if not (present and is_sure and all(0 < abs(each.weight) < 1 for each in addends)):
            return None
        inputs, (low, high) = Inputs(model.graph), factors
        # 15 % of everything and 75 % more of the overdue part come to the same.
        parts = [a for a in addends if low in present and math.isclose(a.weight, high - low)]
        for addend in addends:
            if addend in parts and _is_part(model, addend.amount):
                inputs.amounts[OVERDUE].append((addend.amount, 1.0))
                inputs.amounts[OTHER].append((addend.amount, -1.0))
            else:
                fitting = [due for due in factors if has_factor(addend, due)]
                is_late = high not in present and model.term_of(addend.amount, OVERDUE)
                due = high if is_late else nearest(addend.weight, fitting or factors)
                inputs.take(factors[due], addend, due)
        if len({each.found for each in inputs.departures}) + len(present) > len(factors):
            return None  # a further class of exposure, as a later version of the law has
        model.recognised[cell] = SCR_DEF2
        found = inputs.check(SCR_DEF2, cell, model.rules.article(_TYPE2[OTHER]))
        is_unsure = found.departure and parts and len(addends) == 2
        return replace(found, doubt=_MAY_INCLUDE, tentative=True) if is_unsure else found

    spelt = [text for due in factors for text in (f"{due:g}*", f"*{due:g}", f"{100 * due:g}%")]
    return model.each([*model.suspects(SCR_DEF2), *model.graph.cells_with(*spelt)], check)


def _is_part(model: Model, amount: float) -> bool:
    cell = cell_of(amount)
    return cell is not None and _OF_WHICH.search(model.captions(cell)[0].text) is not None


def scr_checks(model: Model) -> list[Check]:
    """The cells said to be the SCR that add operational risk to a BSCR."""

    def term_of(addend: Addend) -> Term | None:
        return model.term_of(addend.amount, BSCR, SCR_OP) if addend.weight == 1 else None

    def is_subtotal(addend: Addend) -> bool:
        inner = addend.weight == 1 and not term_of(addend) and model.sums.inside(addend)
        parts = list(model.sums.of(inner)) if inner else []
        return 1 < len(parts) < 9 and BSCR in map(term_of, parts)

    def check(cell: Area) -> Check | None:
        amounts = (inputs := Inputs(model.graph)).amounts
        departure = None
        for addend in model.addends(cell, is_subtotal):
            amount, weight, term = addend.amount, addend.weight, term_of(addend)
            if amount * weight > 0 and model.term_of(amount, *known.ABSORPTIONS):
                said = f"{cell} adds the loss absorption at {cell_of(amount)}."
                departure = Mistake(Cause.WRONG_PARAMETER, said, "Deduct it.", cells=(str(cell),))
                weight = -weight
            otherwise = known.ADD_ON if amount * weight > 0 else known.ADJ
            amounts[term or otherwise].append((amount, weight))
        is_sum = len(amounts[BSCR]) == len(amounts[SCR_OP]) == 1
        return replace(inputs.check(known.SCR, cell, ""), departure=departure) if is_sum else None

    return model.each(model.suspects(known.SCR), check)
