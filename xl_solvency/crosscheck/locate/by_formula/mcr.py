"""The MCR: a linear sum of volumes, kept within two shares of the SCR and above a floor."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from xl_solvency.crosscheck import terms as known
from xl_solvency.crosscheck.layout import Check
from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.locate.by_formula.parameters import (
    Inputs,
    has_factor,
    nearest,
)
from xl_solvency.crosscheck.terms import BSCR, SCR, SCR_OP, Term
from xl_solvency.formulas.precedents.linear import Addend
from xl_solvency.formulas.precedents.probing import probe
from xl_solvency.formulas.precedents.traced import cell_of, cells_of, operation_of
from xl_solvency.tables.sheet import Area

_CORRIDOR, _NON_LIFE, _LIFE = "mcr.corridor", "mcr.non_life_factors", "mcr.life_factors"
_STEPS = {"floor": known.MCR_FLOOR, "cap": known.MCR_CAP}

Option = list[Addend]


def mcr_checks(model: Model) -> list[Check]:
    """The cells that choose between an amount and two shares of another, and the sums they take."""
    if _CORRIDOR not in model.rules:
        return []
    cells = model.graph.cells_with("MIN(", "MAX(", "MEDIAN(", "<", ">")
    found = model.each(cells, lambda cell: list(_corridor(model, cell)))
    corridors = {check.reported: check for checks in found for check in checks}
    linear = model.each(model.suspects(known.MCR_LINEAR), lambda cell: _linear(model, cell))
    return [*corridors.values(), *linear]


def _options(model: Model, cell: Area, depth: int = 3) -> Iterator[Option]:
    """The sums that a cell chooses between, through the helper cells that hold a share."""
    sums: dict[object, Option] = defaultdict(list)
    for addend in model.options.of(Addend(model.graph.expression(cell) or 0.0, cell)):
        sums[addend.choices].append(addend)
    for first, *others in sums.values() if len(sums) == 1 or () not in sums else ():
        helper = cell_of(first.amount) if depth and not (first.factors or others) else None
        within = list(_options(model, _choosing(model, helper), depth - 1)) if helper else []
        yield from within if any(0.2 <= o[0].weight <= 0.6 for o in within) else [[first, *others]]


def _choosing(model: Model, cell: Area) -> Area:
    """The cell behind some links that calculates a figure. An IF is no link here."""
    chain = model.graph.chain(cell)
    choices = (c for c in chain if operation_of(model.graph.expression(c) or 0.0) == "if")
    return next(choices, chain[-1])


def _corridor(model: Model, cell: Area) -> Iterator[Check]:
    """The checks of the floor and the cap where they have cells, and of the result."""
    law, article = model.rules.table(_CORRIDOR), model.rules.article(_CORRIDOR)
    by_amount: dict[object, dict[float, Option]] = defaultdict(dict)
    for option in _options(model, cell):
        by_amount[model.graph.identity(option[0].amount)][round(option[0].weight, 9)] = option
    *others, shares = sorted(by_amount.values(), key=len) or [{}]
    lawful = shares.keys() & law.values()
    if not (lawful and len(shares) == 2 and max(shares) < 1 and 1 <= len(others) <= 2):
        return
    scr = [(each.amount, each.weight / min(shares)) for each in shares[min(shares)]]
    # The absolute floor is the amount that no cap holds down.
    large, options = 9 * abs(scr[0][0]), [next(iter(each.values())) for each in others]
    tried = [probe(model.graph, cell, o[0].amount, o[0].home, large / o[0].weight) for o in options]
    floors = [o for o, result in zip(options, tried, strict=True) if result > large / 2]
    linear = [each for option in options if option not in floors for each in option]
    # Other limits are shares of the SCR too, so a wrong share needs a further sign of the MCR.
    is_labelled = any(cell in model.labelled[term] for term in (known.MCR, known.MCR_COMBINED))
    is_borne_out = len(lawful) == 2 or is_labelled or (floors and _is_scr(model, scr[0][0]))
    # Only the floor, which is in euros, may have an exchange rate.
    if len(options) - len(floors) != 1 or any(each.factors for each in linear) or not is_borne_out:
        return
    inputs = Inputs(model.graph)
    inputs.amounts[SCR] = scr
    for term, option in (
        (known.MCR_LINEAR, linear),
        *((known.ABSOLUTE_FLOOR, each) for each in floors),
    ):
        inputs.amounts[term] = [(each.amount, each.weight) for each in option]
    for term in (SCR, known.MCR_LINEAR):
        if len(inputs.amounts[term]) == 1 and (source := cell_of(inputs.amounts[term][0][0])):
            model.roles[model.origin(source)] = {term}
    for (name, step), (_, (share, *_)) in zip(_STEPS.items(), sorted(shares.items()), strict=True):
        (of_step := Inputs(model.graph)).take(SCR, share, law[name], f"the {name}")
        inputs.departures += of_step.departures
        if len(own := model.addends(share.home)) == 1 and own[0].factors:
            yield of_step.check(step, share.home, article)
    is_final = floors or cell in model.labelled[known.MCR]
    yield inputs.check(known.MCR if is_final else known.MCR_COMBINED, cell, article)


def _is_scr(model: Model, amount: float) -> bool:
    parts = model.addends(model.origin(cell)) if (cell := cell_of(amount)) else []
    return bool(model.term_of(amount, SCR)) or any(
        model.term_of(a.amount, BSCR, SCR_OP) for a in parts
    )


def _linear(model: Model, cell: Area) -> Check | None:
    """Life volumes are known by their factors, and a segment by the pair of factors in its row."""
    if _NON_LIFE not in model.rules or model.rules.keyword("mcr.non_life_terms") != "both":
        return None
    addends = model.options.of(Addend(model.graph.leaf(cell), cell), lambda each: not each.factors)
    life = dict(zip(model.rules.table(_LIFE).values(), known.LIFE_VOLUMES, strict=False))
    inputs = Inputs(model.graph)
    rows: dict[object, list[Addend]] = defaultdict(list)
    for addend in (each for each in addends if each.factors or each.amount):
        if due := next((due for due in life if math.isclose(addend.weight, due)), None):
            inputs.take(life[due], addend, due)
        else:
            home = cell_of(addend.amount) or next(iter(cells_of(addend.amount)), cell)
            rows[home.sheet, home.top].append(addend)
    filled = [sorted(row, key=_column) for row in rows.values() if any(a.amount for a in row)]
    if not all(len(row) <= 2 and all(each.factors for each in row) for row in filled):
        return None
    pairs, lone = [row for row in filled if len(row) == 2], [r[0] for r in filled if len(r) == 1]
    placed = _segments(pairs, model.rules.matrix(_NON_LIFE).tolist())
    absent = [due for due, term in life.items() if term not in inputs.amounts]
    if placed is None or (lone and (len(lone) > 1 or len(inputs.amounts) < 2 or not absent)):
        return None
    for addend in lone:  # among the life volumes, the one with another factor or sign
        term = life[due := nearest(addend.weight, absent)]
        inputs.amounts[term] = [(addend.amount, 1.0)]
        inputs.depart(addend, term.title, addend.weight, due)
    for addend, term, factor in placed:
        inputs.take(term, addend, factor)
    article = model.rules.article(_LIFE if lone else _NON_LIFE)
    return inputs.check(known.MCR_LINEAR, cell, article) if inputs.amounts else None


def _column(addend: Addend) -> int:
    return min((cell.left for cell in cells_of(addend.amount)), default=0)


def _segments(
    pairs: list[list[Addend]], factors: list[list[float]]
) -> list[tuple[Addend, Term, float]] | None:
    """Each volume with its term and factor. The right rows tell which segment a wrong one is."""

    def fitting(pair: list[Addend], hits: int, steps: Iterable[int]) -> list[tuple[int, int]]:
        ways = ((step, index) for step in steps for index in range(len(factors)))
        return [(s, i) for s, i in ways if sum(map(has_factor, pair[::s], factors[i])) == hits]

    right = [fitting(pair, 2, (1, -1)) for pair in pairs]
    votes = Counter(ways[0][0] for ways in right if len({step for step, _ in ways}) == 1)
    steps = [step for step in (1, -1) if votes[step] >= votes[-step]]
    taken = Counter(tuple(factors[ways[0][1]]) for ways in right if ways)
    free = Counter(map(tuple, factors)) - taken
    placed: list[tuple[Addend, Term, float]] = []
    for pair, ways in zip(pairs, right, strict=True):
        if not ways:
            ways = [way for way in fitting(pair, 1, steps) if tuple(factors[way[1]]) in free]
            if len({tuple(factors[index]) for _, index in ways}) != 1:
                return None
        step, index = ways[0]
        step = step if step in steps else -step  # its two factors are swapped
        terms = known.PROVISIONS[index], known.PREMIUMS[index]
        placed += zip(pair[::step], terms, factors[index], strict=True)
    return placed
