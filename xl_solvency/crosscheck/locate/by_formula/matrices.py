"""Telling which of the law's matrices a quadratic form stands for, and which charge is which."""

from collections.abc import Sequence
from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy as np

from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.terms import Term
from xl_solvency.crosscheck.terms.figures import AGGREGATIONS, DEFAULT, Figure
from xl_solvency.formulas.precedents.quadratic import QuadraticForm
from xl_solvency.formulas.precedents.traced import cell_of
from xl_solvency.tables.sheet import Area
from xl_solvency.validation.checks import Positions, Vector

# What an order of the charges costs: each wrong entry counts 1.
_AGAINST_SURE_NAME, _AGAINST_NAME, _OUT_OF_ORDER = 100.0, 0.1, 1e-4
_UNMISTAKABLE = 5  # a whole matrix of this size or more is known by its entries alone
_DOUBT = "its matrix is not the law's, and no label says that it is this figure"


class Root(NamedTuple):
    """A square root of a quadratic form, and the cell whose formula takes it."""

    home: Area
    node: float
    form: QuadraticForm


class Reading(NamedTuple):
    """A root as one of the aggregations."""

    root: Root
    aggregation: Figure
    scenario: int
    charges: dict[int, list[Term]]  # what each variable that counts may be, the likeliest first
    doubt: str  # why its wrong entries may be meant
    score: tuple[int, ...]


class _Name(NamedTuple):
    """The position among an aggregation's charges that a variable is said to have."""

    at: int
    is_sure: bool
    is_calculated: bool = False


def reading_of(model: Model, root: Root) -> Reading | None:
    """The best reading that the entries, the labels and the neighbouring formulas bear out."""
    evidence = _Evidence(model, root)
    # The two types of equity are aggregated just as the two types of default risk are.
    is_equity = any("equity" in c.entries for row in (evidence.own, *evidence.said) for c in row)
    found = (
        evidence.reading(aggregation, scenario, due)
        for aggregation in AGGREGATIONS
        for scenario, due in enumerate(aggregation.matrices(model.rules))
        if not (aggregation is DEFAULT and is_equity)
    )
    return max(filter(None, found), key=lambda reading: reading.score, default=None)


class _Evidence:
    def __init__(self, model: Model, root: Root) -> None:
        self.model, self.root, self.own = model, root, model.captions(root.home)
        self.cells = [cell_of(variable) for variable in root.form.variables]
        self.known = [cell and model.recognised.get(model.origin(cell)) for cell in self.cells]
        self.said = [model.captions(cell) if cell else [] for cell in self.cells]

    def reading(self, aggregation: Figure, scenario: int, due: Vector) -> Reading | None:
        term, terms, form = aggregation.term, aggregation.charges[: len(due)], self.root.form
        # A row of zeros switches a charge off.
        kept = [i for i, _ in enumerate(self.cells) if form.correlation(i, i)]
        kept = [i for i in kept if form.variables[i] or len(kept) <= len(terms)]
        if not 2 <= (size := len(kept)) <= len(terms):
            return None
        names = self._names(terms, kept)
        spoken = next((c.entries for c in self.own if c.entries), frozenset()) - {term.module}
        is_named = spoken == {term.risk} or self.model.is_said_to_be(term, self.root.home)
        if not (size >= _UNMISTAKABLE or names or is_named):
            return None
        stated = np.array([[form.correlation(i, j) for j in kept] for i in kept])
        orders, wrong = _best_orders(stated, due, names)
        agreeing = [name for i, name in names.items() if orders[0][i] == name.at]
        has_calculated = any(name.is_calculated for name in agreeing)
        is_named |= aggregation is DEFAULT and has_calculated
        has_names = 2 * len(agreeing) > size and aggregation is not DEFAULT

        # A matrix with wrong entries needs more evidence than a right one, as it may be another.
        is_whole, pairs = size == len(terms), size * (size - 1) // 2
        is_near = is_whole and wrong <= max(1, pairs // 3)
        if not (
            (is_whole and size >= _UNMISTAKABLE and wrong <= pairs // 7)
            or (not wrong and (is_named or has_names or has_calculated))
            or (is_named and (is_near or has_names))
            or (has_names and size > (2 if is_near else 3))
        ):
            return None
        # Any five risks may come near the BSCR's matrix, and an ORSA has a matrix of its own.
        is_sure = is_near and not self.own[0].text
        is_sure |= wrong == 1 and (has_names or size > _UNMISTAKABLE)
        doubt = "" if is_named or is_sure or not wrong else _DOUBT
        rivals = {i: [terms[at] for at in ats] for i, ats in zip(kept, orders.T, strict=True)}
        score = len(agreeing) + 2 * is_named, -wrong, is_whole
        return Reading(self.root, aggregation, scenario, rivals, doubt, score)

    def _names(self, terms: Sequence[Term], kept: list[int]) -> dict[int, _Name]:
        """What each variable is known as, by its own calculation or else by its label."""
        risks, said = [term.risk for term in terms], [self.said[i] for i in kept]
        names: dict[int, _Name] = {}
        for index, term in enumerate(self.known[i] for i in kept):
            if term in terms:
                names[index] = _Name(terms.index(term), True, True)
            for side, (entries, is_next, _) in enumerate(said[index]):
                alike = (row for row in said if side < len(row) and row[side].entries == entries)
                if len(spoken := entries.intersection(risks)) == 1 and len(list(alike)) == 1:
                    names.setdefault(index, _Name(risks.index(min(spoken)), is_next))
        taken = [name.at for name in names.values()]
        return {index: name for index, name in names.items() if taken.count(name.at) == 1}


def _best_orders(stated: Vector, due: Vector, names: dict[int, _Name]) -> tuple[Positions, int]:
    """The ways to match variables to charges with the fewest wrong entries, and that number."""
    size = len(stated)
    orders = _orders(len(due), size)
    rows, columns = np.triu_indices(size)
    wrong = (np.abs(due[orders[:, rows], orders[:, columns]] - stated[rows, columns]) > 1e-9).sum(1)
    # Labels outweigh the entries only where nearly every charge has its own right beside it.
    are_sure = sum(name.is_sure for name in names.values()) >= max(size - 1, 2)
    costs = wrong + _OUT_OF_ORDER * (np.diff(orders) < 0).sum(1)
    for index, name in names.items():
        against = _AGAINST_SURE_NAME if are_sure and name.is_sure else _AGAINST_NAME
        costs = costs + against * (orders[:, index] != name.at)
    if len(names) == size and wrong.min() > 1:  # no order fits, so the entries tell nothing
        costs += _AGAINST_SURE_NAME * (orders != [names[i].at for i in range(size)]).any(1)
    best = np.argsort(costs, kind="stable")
    return orders[best[costs[best] < costs[best[0]] + _AGAINST_NAME / 2]], int(wrong[best[0]])


@cache
def _orders(charges: int, variables: int) -> Positions:
    return np.array(list(permutations(range(charges), variables)), dtype=np.intp)
