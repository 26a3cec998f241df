"""The values behind one check, all in one unit."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xl_solvency.counterparty import Treatment
from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.explain.trials import Working
from xl_solvency.crosscheck.findings import Finding, Status
from xl_solvency.crosscheck.layout import Check, Place
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.crosscheck.terms import TERMS, TYPE1_ROWS, TYPE2_ROWS, Term
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.crosscheck.tolerance import same_figure
from xl_solvency.errors import InputError
from xl_solvency.regimes import Regime
from xl_solvency.validation.checks import Vector

Recipe = Callable[[Figure, "Inputs"], Working]
Stated = tuple[float | None, tuple[str, ...]]  # a parameter of the workbook's own, and its cell


@dataclass(frozen=True)
class Inputs:
    """A check's inputs, with its exposures and the figures that were recomputed before it.

    `checked` has the figure and cell of each earlier finding. `differing` has those that differ,
    each with the unit of its cell.
    """

    rules: Regime
    cells: Cells
    check: Check
    rows: Rows
    recipes: Mapping[Term, Recipe]
    checked: Mapping[tuple[str, str | None], Finding]
    differing: Sequence[tuple[Finding, float | None]]

    @cached_property
    def terms(self) -> set[Term]:
        """The inputs that are at hand, the types of the rows among them."""
        treatments = self.rows.labels("treatment").values
        listed = {TYPE1_ROWS if each is Treatment.TYPE1 else TYPE2_ROWS for each in treatments}
        return listed | {TERMS[key] for key in self.check.inputs}

    def working(self, figure: Figure) -> Working:
        """A figure's calculation from these inputs."""
        return self.recipes[figure.term](figure, self)

    @cached_property
    def stated_unit(self) -> float | None:
        """The unit of the amounts, if any of them states one; the others are taken to share it."""
        money = (key for key in self.check.inputs if TERMS[key].shape.is_money)
        units = [place.unit for place in self.check.places_of(*money)]
        return next(filter(None, [*self.rows.labels("unit").values, *units]), None)

    def scale(self, unit: float | None) -> float:
        """What converts an amount in a unit to that of the other inputs."""
        return unit / self.stated_unit if unit and self.stated_unit else 1.0

    def number(self, term: Term) -> float | None:
        """A single value, or the sum of several cells; None if there is no such input."""
        source = self.check.inputs.get(term.key)
        if not isinstance(source, tuple):
            return sum(source) if isinstance(source, list) else source
        return sum((self.cells.number(p.area) or 0.0) * self._factor(term, p) for p in source)

    def series(self, term: Term) -> Vector:
        """A value for each year."""
        source = self.check.inputs[term.key]
        if not isinstance(source, tuple):
            return np.ravel(source)
        return np.concatenate([self.cells.series(p.area) * self._factor(term, p) for p in source])

    def hint(self, term: Term) -> Stated:
        """A parameter that the workbook states, if it can be read."""
        try:
            return self.number(term), self.where(term)
        except InputError:
            return None, ()

    def where(self, term: Term) -> tuple[str, ...]:
        """The addresses of an input."""
        return tuple(str(place.area) for place in self.check.places_of(term.key))

    def upstream(self, term: Term) -> tuple[Finding, float] | None:
        """The difference already found in an input, and what converts its amounts to ours."""
        places = self.check.places_of(term.key)
        if len(places) != 1 or (value := self.cells.number((place := places[0]).area)) is None:
            return None
        chain = self.cells.graph.chain(place.area) if self.cells.graph else [place.area]
        own = next(filter(None, (self.checked.get((term.key, str(c))) for c in chain)), None)
        for finding, unit in [(own, place.unit)] if own else self.differing:
            to_input, shown = unit / place.unit if unit and place.unit else 1.0, finding.reported
            if finding.figure == term.key and same_figure(abs(value), abs(shown or 0) * to_input):
                factor = math.copysign(to_input * self.scale(place.unit), value * (shown or 0.0))
                return (finding, factor) if finding.status is Status.DIFFERS else None
        return None

    def _factor(self, term: Term, place: Place) -> float:
        return self.scale(place.unit) if term.shape.is_money else place.unit or 1.0
