"""The type 1 charge, which is known by the way it rises with a square root: in the bands of σ."""

import math
from collections.abc import Callable

from xl_solvency.counterparty import pd_from_rating
from xl_solvency.counterparty.type1 import banded_charge
from xl_solvency.crosscheck.findings import Cause, Mistake
from xl_solvency.crosscheck.layout import Check, Place
from xl_solvency.crosscheck.locate.by_formula.model import UNITS, Model, is_root
from xl_solvency.crosscheck.locate.by_formula.parameters import (
    Departure,
    departure_of,
    nearest,
    typed_at,
)
from xl_solvency.crosscheck.locate.by_formula.portfolio import portfolio_behind
from xl_solvency.crosscheck.terms import PDS, SCR_DEF1
from xl_solvency.formulas.precedents.probing import probe
from xl_solvency.formulas.precedents.traced import operands_of, parts_of
from xl_solvency.tables.sheet import Area

_BANDS, _PDS = "default.type1_bands", "default.pd_by_step"
_CLASSES = ("AAA", "AA", "A", "BBB", "BB", "B", "CCC", *(f"CQS {step}" for step in range(7)))
_DOUBT = "its formulas may form single names or take PDs in a way that was not understood"
_DEPTH, _MOST_HELPERS, _MOST_CHARGES = 3, 40, 12
_SMALL, _LARGE, _HALVINGS = 1e-3, 1e6, 20


def type1_checks(model: Model) -> list[Check | Mistake]:
    """The cells that choose or look up by a root, and those said to be the charge."""
    graph = model.graph
    roots = {
        cell: root
        for cell in graph.cells_with("SQRT", "^", "POWER")
        if (root := next(filter(is_root, parts_of(graph.expression(cell) or 0.0)), None))
    }
    # A what-if for each counterparty would have the whole list searched again each time.
    cells = graph.cells_with("<", ">", "LOOKUP", "INDEX", "CHOOSE") if roots else ()
    choices = (cell for cell in cells if len(graph.run_of(cell)) <= _MOST_CHARGES)
    found: list[Check | Mistake | None] = []
    for cell in dict.fromkeys([*model.suspects(SCR_DEF1), *choices] * (_BANDS in model.rules)):
        helpers, _ = graph.precedents([cell], _DEPTH, roots, _MOST_HELPERS)
        home = next(filter(roots.get, helpers), None)
        if home and cell not in model.recognised and sum(map(bool, found)) < _MOST_CHARGES:
            found.append(_check(model, cell, home, roots[home]))
    return list(filter(None, found))


def _check(model: Model, cell: Area, home: Area, root: float) -> Check | Mistake | None:
    def at(value: float) -> float:
        return probe(model.graph, cell, operands_of(root)[0], home, value * value)

    most, slope = at(_LARGE * root), at(_SMALL * root) / (_SMALL * root)
    is_bounded = most > 0 and math.isclose(most, at(2 * _LARGE * root))
    is_named = model.is_said_to_be(SCR_DEF1, cell)
    if not (slope > 0 and (is_bounded or is_named)):
        return None
    # For a single name σ is its LGD times the root of PD × (1 − PD).
    is_single = is_bounded and any(math.isclose(p * (1 - p), root**2) for p in parts_of(root))
    bands = model.rules.matrix(_BANDS).tolist()
    unit = 1.0 if is_single else nearest(slope / bands[0][1], UNITS)
    total, departure = most / unit if is_bounded else None, None

    def share(of_total: float) -> float:
        return at(of_total if is_single else of_total * most / unit) / most

    if is_bounded:
        shares = [_SMALL, *(limit + step for limit, _ in bands for step in (-1e-4, 1e-4)), 0.5]
        fits = [math.isclose(share(each), banded_charge(each, 1, model.rules)) for each in shares]
        # Any capped multiple of a root fits in half of them, but it has no step.
        has_step = not math.isclose(share(shares[2]) / shares[2], share(_SMALL) / _SMALL)
        if not (is_named or 2 * sum(fits) + has_step > len(fits)):
            return None
        departure = None if all(fits) else _wrong_bands(model, cell, share)
    model.recognised[cell] = SCR_DEF1
    portfolio = portfolio_behind(model, cell, root * most if is_single else root, total)
    if portfolio is None:
        return departure
    (inputs, tables), reported = portfolio, (Place(cell, None if unit == 1 else 1 / unit),)
    if isinstance(places := inputs.get(PDS.key), tuple):
        pds = [_class_pd(model, place) for place in places]
        if stale := departure_of(pds, model.rules.article(_PDS), Cause.STALE_PD):
            inputs, departure = {**inputs, PDS.key: [pd.due for pd in pds]}, departure or stale
    return Check(SCR_DEF1.key, reported, inputs, tables, _DOUBT, departure=departure)


def _wrong_bands(model: Model, cell: Area, charge: Callable[[float], float]) -> Mistake:
    """`charge` gives the charge for a σ, both as shares of the total LGD."""
    low, wrong, article = _SMALL, list[Departure](), model.rules.article(_BANDS)
    for limit, multiple in model.rules.matrix(_BANDS).tolist():
        found, high = charge(low) / low, 1.0
        for _ in range(_HALVINGS):  # the band ends where the charge is no longer that multiple
            is_within = math.isclose(charge(middle := (low + high) / 2), found * middle)
            low, high = (middle, high) if is_within else (low, middle)
        stated = ("the multiple of σ", found, multiple), ("a band's limit", round(low, 4), limit)
        wrong += (Departure(typed_at(model.graph, each[1], cell), *each) for each in stated)
        low = high
    is_banded = all(math.isclose(each.found, round(each.found, 4)) for each in wrong)
    said = f"{cell} does not choose between the bands as the law does."
    otherwise = Mistake(Cause.WRONG_BAND, said, "Use the law's bands.", article, (str(cell),))
    return departure_of(wrong if is_banded else (), article, Cause.WRONG_BAND) or otherwise


def _class_pd(model: Model, place: Place) -> Departure:
    """A class's PD, and the one due if a rating or a step stands right beside it."""
    graph, label = model.graph, model.captions(cell := model.graph.source(place.area))[0]
    name, number = label.text * label.is_next, graph.value(before := cell.moved(0, -1))
    # Steps count from 0, unlike a workbook's own classes.
    if isinstance(number, float) and number in range(7):
        steps = [graph.value(before.moved(step - int(number), 0)) for step in range(7)]
        name = f"CQS {number:g}" if steps == list(range(7)) else name
    found = float(graph.leaf(cell)) * (place.unit or 1)
    due = pd_from_rating(name, model.rules) if name in _CLASSES else found
    return Departure(cell, f"the PD of {name}", found, due)
