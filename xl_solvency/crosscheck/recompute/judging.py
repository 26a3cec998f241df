"""The finding on a cell that reports a figure: what is forgiven, and what is left in doubt."""

from dataclasses import replace
from functools import cache

from xl_solvency.crosscheck.explain.search import Claim, Verdict, judge
from xl_solvency.crosscheck.findings import UNSURE_LABEL, Cause, Effect, Finding, Mistake, unchecked
from xl_solvency.crosscheck.layout import Place
from xl_solvency.crosscheck.recompute.inputs import Inputs
from xl_solvency.crosscheck.terms import DIVERSIFICATION, LGDS, RATES
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.crosscheck.tolerance import COARSEST, column_rounding, shared_zeros
from xl_solvency.errors import InputError

_RECOMPUTED = "Recomputed as"

# Taking the wrong cells would look like one of these, so they settle no doubt about what was taken.
_LIKE_A_MISREADING = (Cause.UNEXPLAINED, Cause.ROWS_LEFT_OUT, Cause.UNITS)
# A factor that is far too small may give the same figure as leaving its input out.
_LOOKS_LIKE = {Cause.WRONG_PARAMETER: Cause.ROWS_LEFT_OUT}
_MOST_SEARCHED = 50  # differences, after which each is searched for one mistake only


class Judge:
    """One check's calculation, against which each copy of its figure is held."""

    def __init__(self, inputs: Inputs, tolerance: float) -> None:
        self.inputs, self.tolerance = inputs, tolerance
        self.cells, self.check = inputs.cells, inputs.check
        self.figure = FIGURES[self.check.figure]
        self.working = inputs.working(self.figure)
        article = self.figure.cited(inputs.rules)
        self._verdict = cache(lambda claim: judge(self.working, claim, article))

    def finding(self, place: Place, reported: float) -> Finding:
        """The finding on one cell."""
        check, term, cell = self.check, self.figure.term, str(place.area)
        sign = -1.0 if reported < 0 and not self.figure.signed else 1.0
        claim = self._claim(place, sign * reported)
        verdict = _with_departure(self._verdict(claim), check.departure)
        if verdict.explanations and self._is_rounded(place, claim, verdict.expected):
            verdict = Verdict(verdict.expected, is_rough=True)
        if doubt := check.doubt or self.working.doubt:
            inherited = [trial.mistake for trial in self.working.inherited]
            own = [m for each in verdict.explanations[:1] for m, _ in each if m not in inherited]
            if any(check.tentative or mistake.cause in _LIKE_A_MISREADING for mistake in own):
                note = f"{_RECOMPUTED} {verdict.expected:,.2f}, but {doubt}. A map can settle that."
                is_open = not check.tentative
                return unchecked(term.key, term.title, cell, reported, note, open=is_open)
        ways = tuple(tuple(Effect(m, sign * x) for m, x in each) for each in verdict.explanations)
        forgiven = ["but for its sign"] * (sign < 0 and term is not DIVERSIFICATION)
        forgiven += ["only roughly"] * verdict.is_rough
        note = f"Agrees {' and '.join(forgiven)}." if forgiven and not ways else ""
        expected = sign * verdict.expected
        return Finding(term.key, term.title, cell, reported, expected, verdict.status, ways, note)

    def _claim(self, place: Place, value: float) -> Claim:
        check, typed = self.check, not self.cells.is_formula(place.area)
        is_long = bool(check.tables) or RATES in self.inputs.terms or LGDS in self.inputs.terms
        # How many rounded amounts may have gone into the figure.
        parts = 0 if typed and is_long else max(min(len(check.inputs), 6), 5 * is_long)
        # Inputs that state no unit are in that of the figure, or in whole currency.
        units = [self.inputs.stated_unit] if self.inputs.stated_unit else [place.unit or 1.0, 1.0]
        factors = tuple(dict.fromkeys(unit / (place.unit or unit) for unit in units))
        in_pairs = len(self.inputs.differing) < _MOST_SEARCHED
        return Claim(value, str(check.cell), typed, parts, factors, self.tolerance, in_pairs)

    def _is_rounded(self, place: Place, claim: Claim, expected: float) -> bool:
        """A formula may round as it likes. A report in millions rounds each typed input too."""
        cells, graph = self.cells, self.cells.graph
        if graph and claim.value:
            unrounded = abs(graph.opened(graph.leaf(place.area)))
            if replace(claim, value=unrounded).matches(expected):
                return True
        is_typed = not any(cells.is_formula(each.area) for each in self.check.places())
        if not (is_typed and claim.parts and claim.factors == (1,) and claim.rounded_by(expected)):
            return False
        values = (cell for each in self.check.input_places() for cell in cells.values(each.area))
        numbers = [claim.value, *(value for value in values if isinstance(value, float))]
        half = max(column_rounding(numbers), shared_zeros(numbers) / 2)
        gap, most = abs(claim.value - expected), (claim.parts + 1) * half
        if COARSEST * abs(claim.value) < gap <= most:
            raise InputError("Its inputs are rounded too coarsely to check it")
        return gap <= most


def is_in_doubt(finding: Finding) -> bool:
    """Whether a cell that surely shows a figure is unchecked only because it may rightly differ."""
    return finding.note.startswith(_RECOMPUTED) and UNSURE_LABEL not in finding.note


def _with_departure(verdict: Verdict, departure: Mistake | None) -> Verdict:
    """A wrong parameter that the formula shows takes the place of a guess at it."""
    if departure is None or not verdict.explanations:
        return verdict
    *before, (last, amount) = verdict.explanations[0]
    if last.cause is Cause.OTHER_REGIME:
        description = f"{last.description} {departure.description}"
        departure = replace(last, description=description, cells=departure.cells)
    elif last.cause not in (departure.cause, Cause.UNEXPLAINED, _LOOKS_LIKE.get(departure.cause)):
        return verdict
    return verdict._replace(explanations=((*before, Effect(departure, amount)),))
