"""Roots of quadratic forms: the BSCR, the modules and the total of default risk."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from xl_solvency.crosscheck.findings import Cause, Mistake
from xl_solvency.crosscheck.layout import Check, Place, Source
from xl_solvency.crosscheck.locate.by_formula.captions import captions
from xl_solvency.crosscheck.locate.by_formula.matrices import Reading, Root, reading_of
from xl_solvency.crosscheck.locate.by_formula.model import UNITS, Model, is_root, source_of
from xl_solvency.crosscheck.locate.by_formula.parameters import Departure, departure_of
from xl_solvency.crosscheck.terms import BSCR, DIVERSIFICATION, INTANGIBLES, RATES_FALL, TERMS
from xl_solvency.crosscheck.terms.figures import MARKET
from xl_solvency.formulas.precedents.linear import Addend
from xl_solvency.formulas.precedents.quadratic import quadratic_form
from xl_solvency.formulas.precedents.traced import cell_of, operands_of, operation_of
from xl_solvency.tables.sheet import Area
from xl_solvency.validation.checks import Vector

_MOST_VARIABLES = 9
_INTANGIBLES = "scr.intangibles"
_SHOCKS = ("rise", "fall")
_OTHER_SHOCK = "The {0} in interest rates gives the larger loss, so use the matrix for a {0}."


def roots_in(model: Model, like: Sequence[Reading] | None = None) -> list[Root]:
    """The roots of small quadratic forms: a few copies of each formula, or all `like` some."""

    def root_at(cell: Area) -> Root | None:
        for node in filter(is_root, (addend.amount for addend in model.addends(cell))):
            form = quadratic_form(model.graph, operands_of(node)[0])
            if form and 2 <= len(form.variables) <= _MOST_VARIABLES:
                return Root(cell, node, form)
        return None

    if like is None:
        return model.each(model.graph.cells_with("SQRT", "^", "POWER"), root_at, runs=False)
    return model.each((reading.root.home for reading in like), root_at)


def read_roots(model: Model, roots: Sequence[Root]) -> list[Reading]:
    """The readings. Each tells the model what its cell is, and what its charges are used as."""
    readings = []
    for root in roots:
        if reading := reading_of(model, root):
            readings.append(reading)
            model.recognised[root.home] = reading.aggregation.term
            for index, terms in reading.charges.items():
                if cell := cell_of(root.form.variables[index]):
                    model.roles[model.origin(cell)] = set(terms)
    return readings


def aggregation_checks(model: Model, readings: Sequence[Reading]) -> Iterator[Check | Mistake]:
    """A check for each cell that shows a root; the wrong entries alone if no cell does."""
    uses: dict[Hashable, list[Area]] = defaultdict(list)
    for root, *_ in readings:
        for variable in root.form.variables:
            uses[model.graph.identity(variable)].append(root.home)
    for reading in readings:
        root, aggregation = reading.root, reading.aggregation
        sign = -1.0 if max(root.form.variables) <= 0 > min(root.form.variables) else 1.0
        inputs: dict[str, Source] = {
            charge.key: source_of([(root.form.variables[index], sign)])
            for index, (charge, *_) in reading.charges.items()
        }
        scenario = reading.scenario
        if aggregation is MARKET:
            inputs[RATES_FALL.key] = float(scenario := _binding_scenario(model, reading, uses))
        wrong = _entries(reading, aggregation.matrices(model.rules)[scenario])
        article = model.rules.article(aggregation.parameters[scenario])
        departure = departure_of(wrong, article, Cause.WRONG_CORRELATION)
        if departure and scenario != reading.scenario:
            departure = replace(departure, mend=_OTHER_SHOCK.format(_SHOCKS[scenario]))
        doubt = reading.doubt
        alone = Check(aggregation.term.key, (), inputs, (), doubt, bool(doubt), departure)
        # The labelled cells that show the root, or else its own cell.
        shown = [_shown(model, c, root, alone) for c in model.showing(aggregation.term, root.home)]
        checks = shown if any(shown) else [_shown(model, root.home, root, alone)]
        yield from filter(None, checks if any(checks) or doubt else [departure])


def _shown(model: Model, cell: Area, root: Root, alone: Check) -> Check | None:
    """The check of a cell that shows a root: in another unit, or with what the BSCR adds to it."""
    addends = model.collected(cell, root.home)
    core = addends.pop(model.graph.identity(root.node), None)
    weight = core.weight * root.form.scale if core else 0.0
    unit = next((unit for unit in UNITS if math.isclose(abs(weight), unit)), None)
    if unit is None or (addends and alone.figure != BSCR.key):
        return None
    added = {key: each._replace(sign=each.sign / weight) for key, each in addends.items()}
    check = replace(alone, reported=(Place(cell, None if unit == 1 else 1 / unit),))
    charges = set(map(model.graph.identity, root.form.variables))
    labels = {term for term, cells in model.labelled.items() if cell in cells}
    if added and all(key in charges and each.weight == -1 for key, each in added.items()):
        check = replace(check, figure=DIVERSIFICATION.key)
    elif added and BSCR in labels and all(_is_typed_deduction(each) for each in added.values()):
        said = f"{cell} deducts an amount that is typed into its formula."
        plug = Mistake(Cause.WRONG_PARAMETER, said, "Remove it.", cells=(str(cell),))
        check = replace(check, departure=check.departure or plug)
    elif added:
        first, *others = added.values()
        # A cell that is labelled as another figure adds something else, such as operational risk.
        if others or first.weight <= 0 or labels - {BSCR}:
            return None
        check = _with_intangibles(model, check, first)
    model.recognised[cell] = TERMS[check.figure]
    return check


def _is_typed_deduction(addend: Addend) -> bool:
    return addend.amount * addend.weight < 0 and not operation_of(addend.amount)


def _with_intangibles(model: Model, check: Check, added: Addend) -> Check:
    """A share of the intangible assets that is typed into the formula must be the law's."""
    due, cell = added.weight, cell_of(added.amount)
    is_share = due < 1 and due not in UNITS and not any(cell_of(f) for f, _ in added.factors)
    if is_share and cell and "intangible" in model.captions(cell)[0].text.lower():
        due = model.rules.number(_INTANGIBLES)
    wrong = [Departure(added.home, "intangible assets", added.weight, due)]
    departure = check.departure or departure_of(wrong, model.rules.article(_INTANGIBLES))
    inputs = {**check.inputs, INTANGIBLES.key: source_of([(added.amount, due)])}
    return replace(check, inputs=inputs, departure=departure)


def _entries(reading: Reading, matrix: Vector) -> Iterator[Departure]:
    """Each entry of the matrix that is wrong, at its own cell where it has one."""
    terms, form = reading.aggregation.charges, reading.root.form
    for i, j in combinations_with_replacement(reading.charges, 2):
        first, second = sorted(terms.index(reading.charges[index][0]) for index in (i, j))
        subject, due = f"{terms[first].title} with {terms[second].title}", matrix[first, second]
        typed = [(e.cells[0], e.weight) for e in form.entries.get((i, j), ()) if e.cells]
        if len(typed) != 2:
            typed = [(typed[0][0] if typed else reading.root.home, form.correlation(i, j))]
        if not math.isclose(form.correlation(i, j), due, abs_tol=1e-9):
            yield from (Departure(cell, subject.lower(), found, due) for cell, found in typed)


def _binding_scenario(model: Model, reading: Reading, uses: Mapping[Hashable, list[Area]]) -> int:
    """The shock that counts picks the matrix. Of two roots, it does so for the one taken on."""
    rates = (i for i, terms in reading.charges.items() if terms[0] is MARKET.charges[0])
    interest = next((reading.root.form.variables[index] for index in rates), 0.0)
    homes, larger = uses.get(model.graph.identity(interest), []), model.graph.opened(interest)
    taken_on = [home for home in homes if home in model.linked_to or model.roles.get(home)]
    options = operands_of(larger) if operation_of(larger) == "max" else (larger,)
    losses = {}
    for cell in filter(None, map(cell_of, options)):
        said = (caption.entries for caption in captions(model.graph, cell, "shock"))
        if len(directions := next(filter(None, said), ())) == 1:
            losses[min(directions)] = model.graph.leaf(cell)
    is_chosen = len(options) == 1 and cell_of(interest) != cell_of(larger)  # as by an IF
    is_known = len(set(losses.values())) == (1 if is_chosen else 2)
    if not (is_known and [reading.root.home] in (homes, taken_on)):
        return reading.scenario
    return int(max(losses, key=losses.__getitem__) == "down")
