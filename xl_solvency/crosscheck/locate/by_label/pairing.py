"""Pairing each reported figure with its inputs, or saying why that cannot be done."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from xl_solvency.crosscheck import terms
from xl_solvency.crosscheck.findings import Finding, unchecked
from xl_solvency.crosscheck.layout import Check, Source
from xl_solvency.crosscheck.locate.by_label.candidates import Finds
from xl_solvency.crosscheck.locate.by_label.choosing import AmbiguityError, Choice, in_one_list
from xl_solvency.crosscheck.locate.by_label.gaps import doubts_about
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate
from xl_solvency.crosscheck.terms import SCR_DEF, SCR_DEF1, SCR_DEF2, SCRS
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.errors import listed
from xl_solvency.tables.sheet import Area

Left = tuple[Candidate, str, bool]  # a figure without a check, why, and whether that leaves it open

_MOST_CANDIDATES = 200
_SETTLE = "say which with --write-map and --map"
_NO_INPUTS = "nothing that it could be recomputed from was found"
_IS_SUM = "it is the sum of the figures checked one by one"


class Pairing:
    """The checks of a workbook, gathered figure by figure."""

    def __init__(self, finds: Finds) -> None:
        self.finds = finds
        self.checks: list[Check] = []
        self._reported: set[Area] = set()
        self._left: list[Left] = []

    def pair(self, figure: Figure) -> None:
        """Add the checks of one figure: one for each set of inputs that some cell goes with."""
        groups: dict[object, list[Choice]] = defaultdict(list)
        stranded, candidates = [], self._candidates(figure.term)
        for candidate in candidates:
            choice = Choice(self.finds, candidate)
            if hindrance := self._hindrance(figure, choice, is_alone=len(candidates) == 1):
                stranded.append((candidate, *hindrance))
            elif candidate.is_sure or choice.shares_sheet(candidate):
                groups[frozenset(c.area for c in choice.taken), *choice.tables].append(choice)
        settled = dict(filter(None, (self._settle(figure, group) for group in groups.values())))
        total = sum(self.finds.value(first) or 0.0 for first in settled)
        for candidate, why, is_open in stranded:
            if first := next((c for c in settled if self.finds.are_alike(candidate, c)), None):
                check = settled[first]  # it is a copy
                settled[first] = replace(check, reported=(*check.reported, candidate.place))
            elif not candidate.is_sure:
                continue
            elif len(settled) > 1 and math.isclose(self.finds.value(candidate) or 0.0, total):
                self._left.append((candidate, _IS_SUM, False))
            else:
                is_best = all(candidate.rank <= other.rank for other in candidates)
                self._left.append((candidate, why, is_open and is_best))
        self.checks += settled.values()
        self._reported.update(place.area for check in settled.values() for place in check.reported)

    def unresolved(self) -> Iterator[Finding]:
        """What was found but not paired. A typed figure that is another's input needs no check."""
        given, inputs = [], {place.area for check in self.checks for place in check.input_places()}
        graph = self.finds.cells.graph
        for candidate, why, is_open in self._left:
            term, area = candidate.term, candidate.area
            is_typed = not (graph and graph.references(graph.source(area)))
            if is_typed and area in inputs and not is_open and why == _NO_INPUTS:
                given.append(f"{term.title} at {area}")
            elif area not in self._reported:
                value, note = self.finds.value(candidate), f"{why[0].upper()}{why[1:]}."
                yield unchecked(term.key, term.title, str(area), value, note, open=is_open)
        if given:
            self.finds.notes.append(f"Taken as given: {listed(given, 10)}.")

    def _candidates(self, term: terms.Term) -> list[Candidate]:
        """A bare label counts neither beside a sure one, nor on what is surely something else."""
        every, own = self.finds.candidates, self.finds.of(term)[:_MOST_CANDIDATES]
        # "SCR" is the whole requirement only where there is operational risk to go into it.
        others = every.keys() - {term, None if terms.SCR_OP in every else terms.SCR}
        claimed = {c.area for other in others for c in every[other] if c.is_sure}
        sheets = {c.area.sheet for c in own if c.is_sure}
        meant = (c for c in own if c.is_sure or not (c.area in claimed or c.area.sheet in sheets))
        filled = (c for c in meant if self.finds.cells.first(c.area) is not None)
        return [candidate for candidate in filled if candidate.area not in self._reported]

    def _hindrance(self, figure: Figure, choice: Choice, is_alone: bool) -> tuple[str, bool] | None:
        """Gather a cell's inputs, or say why not, and whether that leaves the check open."""
        candidate = choice.reported
        is_labelled = candidate.rank > Rank.NAMED and not candidate.is_box
        if is_labelled and not is_alone and self.finds.value(candidate) == 0:
            return "it shows 0", False
        try:
            if not choice.gather(figure):
                is_calculated = is_labelled and self.finds.cells.is_formula(candidate.area)
                return _NO_INPUTS, figure.is_headline and is_calculated
        except AmbiguityError as error:
            return f"{error}; {_SETTLE}", True
        if choice.lacking:
            why = f"{choice.lacking[0].title} could not be found; name it in a map"
            return why, all(each.is_sure for each in choice.taken)
        return None

    def _settle(self, figure: Figure, group: list[Choice]) -> tuple[Candidate, Check] | None:
        """The check of the cells that claim one set of inputs, unless they contradict."""
        choice, found = group[0], [each.reported for each in group]
        order = {c: (c.rank, -(c.year or 9999), self._feeds_the_bscr(c)) for c in found}
        best = [c for c in found if order[c] == min(order.values())]
        if not all(self.finds.are_alike(best[0], other) for other in best):
            why = f"the figure could be any of {listed(list(map(str, best)))}; {_SETTLE}"
            self._left += [(candidate, why, True) for candidate in best]
            return None
        best.sort(key=lambda candidate: not choice.shares_sheet(candidate))
        first, choice = best[0], group[found.index(best[0])]
        for other in [candidate for candidate in found if candidate not in best]:
            if self._must_equal(other, choice) or self.finds.are_alike(other, first):
                best.append(other)
            elif other.year and other.year < (first.year or 0):
                self.finds.notes.append(f"Set aside as of {other.year}: {other}.")
            elif other.is_sure:
                self._left.append((other, f"{first} is taken as the figure instead", False))
        # A bare "SCR" under a list of type 1 exposures alone is their charge.
        only_type1 = choice.tables and SCR_DEF2 in choice.missing and SCR_DEF1 not in choice.inputs
        term = SCR_DEF1 if only_type1 and not first.is_sure else figure.term
        reported, tables = tuple(c.place for c in best), tuple(t.layout for t in choice.tables)
        doubt = next(doubts_about(figure, choice), "")
        return first, Check(term.key, reported, self._sources(choice), tables, doubt)

    def _feeds_the_bscr(self, candidate: Candidate) -> bool:
        """Whether a default charge stands in the list of modules, where it is only a copy."""
        markets = self.finds.of(terms.MARKET) if candidate.term is SCR_DEF else ()
        return any(in_one_list(market.area, candidate.area) for market in markets)

    def _must_equal(self, other: Candidate, choice: Choice) -> bool:
        """Whether a cell is the figure again, so that it is wrong if it shows something else."""
        is_module = self._feeds_the_bscr(other) and SCR_DEF2 not in choice.missing
        is_same_year = len({other.year, choice.reported.year} - {None}) < 2
        return is_same_year and (other.is_box or (is_module and other.rank <= Rank.EXACT))

    def _sources(self, choice: Choice) -> dict[str, Source]:
        inputs = dict(choice.inputs)
        if SCRS in inputs and (opening := inputs.pop(terms.SCR0, None)):
            run_off = inputs[SCRS][0]
            # A run-off that starts at year 1 follows on from an SCR(0) stated apart.
            if run_off.starts_at == 1 and not self.finds.are_alike(opening[0], run_off):
                inputs[SCRS] = [*opening, run_off]
        return {term.key: tuple(each.place for each in found) for term, found in inputs.items()}
