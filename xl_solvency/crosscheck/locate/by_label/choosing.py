"""Choosing, among all the candidates for an input, the one that goes with a reported figure."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, combinations
from typing import TypeVar

from xl_solvency.crosscheck.locate.by_label.candidates import Finds
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate
from xl_solvency.crosscheck.locate.by_label.repeated_tables import rows_of
from xl_solvency.crosscheck.locate.by_label.tables import FoundTable
from xl_solvency.crosscheck.locate.by_label.wording import WORDS, wording
from xl_solvency.crosscheck.recompute.exposures.kinds import TYPE2_KINDS
from xl_solvency.crosscheck.terms import MARKET, RATES, SCR_DEF, TYPE1_ROWS, TYPE2_ROWS, Term
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.crosscheck.tolerance import last_place
from xl_solvency.errors import listed
from xl_solvency.tables.sheet import Area

Dated = TypeVar("Dated", Candidate, FoundTable)

_BLOCK = 12  # rows or columns within which values count as one list


class AmbiguityError(Exception):
    """Several candidates differ, and nothing tells which is meant."""


class Choice:
    """The inputs that go with one reported cell."""

    def __init__(self, finds: Finds, reported: Candidate) -> None:
        self.finds, self.reported = finds, reported
        self.inputs: dict[Term, list[Candidate]] = {}
        self.tables: list[FoundTable] = []
        self.missing: list[Term] = []  # of those that a figure usually has
        self.lacking: list[Term] = []  # of those it cannot do without

    @property
    def taken(self) -> list[Candidate]:
        """All the inputs but the tables."""
        return list(chain(*self.inputs.values()))

    def shares_sheet(self, other: Candidate) -> bool:
        """Whether a cell is on a sheet with some of the inputs."""
        return bool(_on_sheet(self.taken, [other]) or _on_sheet(self.tables, [other]))

    def gather(self, figure: Figure) -> bool:
        """Take a figure's inputs. False if the workbook does not hold what it is made from."""
        for position, alternatives in enumerate(figure.needs):
            nearest_first = sorted(alternatives, key=lambda term: self._distance(term, figure))
            if not any(self._take(term, figure, is_needed=True) for term in nearest_first):
                if position == 0:
                    return False
                self.lacking.append(alternatives[0])
        for term in (*figure.usual, *figure.optional):
            if not self._take(term, figure) and term in figure.usual:
                self.missing.append(term)
        for term in figure.hints:
            with suppress(AmbiguityError):
                self._take(term, figure)
        return True

    def _distance(self, term: Term, figure: Figure) -> tuple[bool, ...]:
        found = self.finds.of(term)
        is_far = not _on_sheet(found, [self.reported])
        is_unsure = not any(candidate.is_sure for candidate in found)
        return () if term is TYPE2_ROWS else (is_unsure, term in figure.hints, is_far)

    def _take(self, term: Term, figure: Figure, *, is_needed: bool = False) -> bool:
        if term in (TYPE1_ROWS, TYPE2_ROWS):
            tables = self._tables_with(term)
            self.tables += [table for table in tables if table not in self.tables]
            return bool(tables)
        is_sought = term not in self.inputs and self.finds.of(term)
        if is_sought and (found := next(filter(None, self._by_nearness(term, is_needed)), None)):
            self.inputs[term] = self._one_of(term, _of_year(found))
        return term in self.inputs or any(self.gather(p) for p in figure.parts if p.term is term)

    def _tables_with(self, rows: Term) -> list[FoundTable]:
        """The tables with rows of a type. Several count only if each has other kinds."""
        kinds = {t: set(rows_of(self.finds.cells, t).labels("kind")) for t in self.finds.tables}

        def overlap(tables: list[FoundTable]) -> bool:
            return any(kinds[one] & kinds[other] for one, other in combinations(tables, 2))

        def has_rows(table: FoundTable) -> bool:
            are_type2 = {kind in TYPE2_KINDS for kind in kinds[table] or {table.layout.kind}}
            return (rows is TYPE2_ROWS) in are_type2

        if overlap(tables := list(filter(has_rows, kinds))):
            tables = _of_year(_on_sheet(tables, [self.reported]) or tables, self.reported.year)
        if rivals := next((table.rivals for table in tables if table.rivals), ""):
            raise AmbiguityError(rivals)
        if overlap(tables):
            titles = listed([table.layout.title for table in tables])
            raise AmbiguityError(f"the {rows.title} could be those of any of the tables {titles}")
        return tables

    def _by_nearness(self, term: Term, is_needed: bool) -> Iterator[list[Candidate]]:
        """The candidates in ever wider circles. Far away, a bare label is a last resort."""
        reported, taken = self.reported, self.taken
        used = {candidate.area for candidate in (reported, *taken)}
        if term is SCR_DEF:  # "Capital" may be its label under its own inputs, but not in a list
            used |= {c.area for c in self.finds.of(term) if _is_any_charge(c)}
        options = [c for c in self.finds.of(term) if c.area not in used]
        options = [c for c in options if not reported.year or c.year in (None, reported.year)]
        boxes = [c for c in options if c.is_box and reported.is_box]
        options = boxes if _on_sheet(boxes, [reported]) else options
        # A margin under a column is that column's only if the next column has one too.
        near = [*taken[:1], reported]
        in_line = taken[:1] if term.shape.is_series and not self._has_twin() else near
        yield [c for c in options if any(in_one_list(c.area, each.area) for each in in_line)]
        sure = [c for c in options if c.rank is not Rank.BARE]
        yield from (_on_sheet(sure, [reported]), _on_sheet(sure, near), sure)
        if is_needed:
            yield from (_on_sheet(options, near), options if term in (MARKET, RATES) else [])

    def _has_twin(self) -> bool:
        own = self.reported
        twins = (c.area for c in self.finds.of(own.term) if c.label == own.label)
        return any(twin != own.area and in_one_list(twin, own.area) for twin in twins)

    def _one_of(self, term: Term, found: list[Candidate]) -> list[Candidate]:
        """The best of the candidates, or a list of differently labelled items to add up."""
        amounts = {each: self.finds.value(each) or 0.0 for each in found}
        is_a_list = len({c.label for c in found}) == len(_on_sheet(found, found[:1])) == len(found)
        if term.additive and is_a_list:
            subtotals = [c for c in found if math.isclose(2 * amounts[c], sum(amounts.values()))]
            return subtotals if len(subtotals) == 1 else found
        rank = min(c.rank for c in found)
        best = [c for c in found if c.rank == rank]
        if not all(self.finds.are_alike(best[0], other) for other in best[1:]):
            raise AmbiguityError(f"{term.title} could be any of {listed(list(map(str, best)))}")
        return [min(best, key=lambda c: (-c.area.size, last_place(amounts[c])))]


def in_one_list(one: Area, other: Area) -> bool:
    """Whether two areas stand near each other in one column or one row."""
    if one.sheet != other.sheet:
        return False
    is_near_down = max(one.top - other.bottom, other.top - one.bottom) <= _BLOCK
    is_near_across = max(one.left - other.right, other.left - one.right) <= _BLOCK
    are_series = one.size > 1 and other.size > 1  # then of one table
    in_column = one.left == other.left and (are_series or one.right == other.right == one.left)
    in_row = one.top == other.top and (are_series or one.bottom == other.bottom == one.top)
    return (in_column and is_near_down) or (in_row and is_near_across)


def _is_any_charge(candidate: Candidate) -> bool:
    return not candidate.is_sure and wording(candidate.label).telling <= WORDS["any_charge"]


def _on_sheet(items: list[Dated], others: Sequence[Candidate]) -> list[Dated]:
    sheets = {other.area.sheet for other in others}
    return [item for item in items if item.area.sheet in sheets]


def _of_year(items: list[Dated], year: int | None = None) -> list[Dated]:
    """The items of a year, if there are any, or of the latest. One without a year is of today."""
    year = year or max((item.year for item in items), key=lambda each: each or math.inf)
    return [item for item in items if item.year == year] or items
