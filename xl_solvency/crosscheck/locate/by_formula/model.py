"""A workbook's calculations as every recogniser sees them."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from typing import TypeVar

from xl_solvency.crosscheck.layout import Place, Source
from xl_solvency.crosscheck.locate.by_formula.captions import captions
from xl_solvency.crosscheck.terms import Term
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.formulas.precedents.linear import Addend, Sums
from xl_solvency.formulas.precedents.traced import bare, cell_of, operands_of, operation_of
from xl_solvency.regimes import Regime
from xl_solvency.tables.sheet import Area

T = TypeVar("T")
Opens = Callable[[Addend], bool]

UNITS = (1.0, 1e-3, 1e-6, 1e-9, 1e3, 1e6)
_DEPTH, _LONGEST_SUM = 3, 9
_FACTORS = ("default.type2", "operational.", "mcr.", "risk_margin.cost", "scr.intangibles")


class Model:
    """`labelled` gives for each figure and input the cells that its labels lead to."""

    def __init__(
        self, graph: Graph, rules: Regime, labelled: Mapping[Term, Sequence[Area]]
    ) -> None:
        self.graph, self.rules = graph, rules
        self.labelled: dict[Term, dict[Area, None]] = defaultdict(dict)
        for term, cells in labelled.items():
            self.labelled[term] = dict.fromkeys(map(self.origin, cells))
        links = (cell for cells in labelled.values() for cell in cells if self.origin(cell) != cell)
        self.linked_to = set(map(self.origin, links))
        self.roles: dict[Area, set[Term]] = defaultdict(set)  # by the way a cell is used
        self.recognised: dict[Area, Term] = {}  # by the way it is calculated
        parameters = (p for name, p in rules.parameters.items() if name.startswith(_FACTORS))
        values = {value for parameter in parameters for value in parameter.entries().values()}
        self.sums = Sums(graph, values.__contains__)
        self.options = self.sums._replace(takes_every_option=True)
        self.captions = cache(lambda cell: list(captions(graph, cell)))
        self._showing: dict[Term, dict[Area, list[Area]]] = {}

    def each(
        self, cells: Iterable[Area], recognise: Callable[[Area], T | None], runs: bool = True
    ) -> list[T]:
        """What is recognised in some cells, and then in the `runs` of copies that they are in."""
        found: list[T] = []
        waiting = list(dict.fromkeys(cells))
        seen, in_runs = set(waiting), set[Area]()
        for cell in waiting:
            if self.graph.expression(cell) is not None and (result := recognise(cell)):
                found.append(result)
                if runs and cell not in in_runs:
                    run = [Area.at(cell.sheet, *at) for at in self.graph.run_of(cell)]
                    in_runs.update(run)
                    waiting += [other for other in run if other not in seen]
        return found

    def suspects(self, term: Term) -> list[Area]:
        """The cells that a label or their use makes out to be a figure."""
        used = (cell for cell, terms in self.roles.items() if term in terms)
        return list(dict.fromkeys([*self.labelled[term], *used]))

    def term_of(self, amount: float, *terms: Term) -> Term | None:
        """The first of some terms that an amount's cell is calculated or labelled as."""
        origin = self.origin(cell) if (cell := cell_of(amount)) else None
        known = origin and self.recognised.get(origin)
        return next(
            (term for term in terms if term is known or origin in self.labelled[term]), None
        )

    def is_said_to_be(self, term: Term, cell: Area) -> bool:
        """Whether a label or the use of a cell makes it out to be a figure."""
        return cell in self.labelled[term] or term in self.roles.get(cell, ())

    def origin(self, cell: Area) -> Area:
        """Where a cell's figure is calculated: behind its links, and the larger of two roots."""
        source = self.graph.source(cell)
        larger = cell_of(self.larger_root(self.graph.expression(source) or 0.0))
        return self.graph.source(larger) if larger else source

    def larger_root(self, node: float) -> float:
        """The one that counts in MAX(root, root), and any other number itself."""
        roots = operands_of(node := bare(node)) if operation_of(bare(node)) == "max" else ()
        is_choice = roots and all(is_root(self.graph.opened(root)) for root in roots)
        return max(roots) if is_choice else node

    def addends(self, cell: Area, opens: Opens = lambda _: False) -> list[Addend]:
        """A cell's formula as a sum."""
        expression = self.graph.expression(cell)
        whole = self.graph.leaf(cell) if expression is None else self.larger_root(expression)
        return list(self.sums.of(Addend(whole, cell), opens))

    def showing(self, term: Term, home: Area) -> list[Area]:
        """The cells labelled as a figure that are a short sum with a cell's calculation in it."""
        if term not in self._showing:
            self._showing[term] = defaultdict(list)
            for cell in self.labelled[term]:
                for behind in self._homes(Addend(self.graph.leaf(cell), cell)):
                    self._showing[term][behind].append(cell)
        return self._showing[term][home]

    def collected(self, cell: Area, home: Area) -> dict[Hashable, Addend]:
        """Such a sum with each amount once, by its identity. Those that cancel are left out."""
        found: dict[Hashable, Addend] = {}
        for each in self.addends(cell, lambda addend: home in self._homes(addend)):
            if same := found.get(key := self.graph.identity(each.amount)):
                each = each._replace(sign=each.weight + same.weight, factors=())
            found[key] = each
        return {key: each for key, each in found.items() if each.weight}

    def _homes(self, addend: Addend, depth: int = _DEPTH) -> set[Area]:
        """The cells whose formulas an amount is a short sum of."""
        is_plain = any(math.isclose(abs(addend.weight), unit) for unit in UNITS)
        if not (depth and is_plain) or (inner := self.sums.inside(addend)) is None:
            return set()
        parts = list(self.sums.of(inner._replace(amount=self.larger_root(inner.amount))))
        deeper = (self._homes(part, depth - 1) for part in parts if len(parts) <= _LONGEST_SUM)
        return {inner.home}.union(*deeper)


def is_root(node: float) -> bool:
    """Whether a number is a square root."""
    return operation_of(node) == "^" and operands_of(node)[1] == 0.5


def source_of(amounts: Iterable[tuple[float, float]]) -> Source:
    """Weighted amounts as an input: their cells if they are simply added, or else their sum."""
    listed = list(amounts)
    cells = [cell_of(amount) if math.isclose(weight, 1) else None for amount, weight in listed]
    total = math.fsum(amount * weight for amount, weight in listed)
    return tuple(Place(cell) for cell in cells if cell) if all(cells) else total
