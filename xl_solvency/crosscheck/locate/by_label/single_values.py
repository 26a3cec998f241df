"""Single values that stand to the right of their labels, or below them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Place
from xl_solvency.crosscheck.locate.by_label.matching import SINGLE_VALUES, Matches, Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate, Page, View, is_value, year_of
from xl_solvency.crosscheck.locate.by_label.wording import WORDS, Wording, shows, wording
from xl_solvency.crosscheck.terms import LARGEST_RATE, NOT_A_RESULT, SCR, Shape, Term
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.reader.totals import says_total

_WIDEST_GAP, _MOST_VALUES, _MOST_UNHEADED, _HIGHEST_HEADING = 10, 24, 3, 40
_YEARS = frozenset(range(2015, 2041))
_NO_RESULT = NOT_A_RESULT | WORDS["heads_no_result"]


class _Values(NamedTuple):
    """The columns of a label's values, any unit beside them, and whether other words intervene."""

    columns: list[int]
    units: Wording
    are_remote: bool


def labelled_values(page: Page) -> Iterator[Candidate]:
    """Each value with each quantity that its label and heading may name."""
    upright, turned = page.views
    under_headings: list[Candidate] = []
    for row, column, text in upright.labels(lambda t: SINGLE_VALUES.mentions(t) or says_total(t)):
        if says_total(text) and isinstance(before := upright.spread(row, column - 1), str):
            text = f"{before} {text}"  # as in a column of modules beside one of their parts
        beside = _values_after(upright, row, column, _WIDEST_GAP)
        below = _values_after(turned, column, row, 1)
        is_next = beside.columns[:1] == [upright.extent(row, column)[1] + 1]
        if is_next or below.are_remote or not below.columns:
            yield from _candidates(upright, row, column, text, beside)
        else:
            under_headings += _candidates(turned, column, row, text, below)
    yield from under_headings  # last, so that a cell found both ways keeps the label of its row


def _values_after(view: View, row: int, column: int, widest_gap: int) -> _Values:
    columns: list[int] = []
    asides, is_remote, gap, at = Wording(), False, 0, view.extent(row, column)[1]
    while gap <= (1 if columns else widest_gap) and len(columns) <= _MOST_VALUES:
        cell = view.cell(row, at := at + 1)
        if is_value(cell) and not view.is_taken(row, at):
            columns += [at] if columns or not _is_hierarchy_code(view, row, at) else []
            gap = 0
        elif is_nothing(cell):
            gap += 1
        elif columns or is_remote or not isinstance(cell, str) or _is_label(cell):
            break
        elif not wording(cell).telling or shows("formula_or_symbol", cell):
            asides += wording(cell)
        elif gap:
            break
        else:  # perhaps a description, perhaps the label of something else
            is_remote = True
    if len(columns) == 1 and isinstance(after := view.cell(row, at), str):
        asides += Wording(unit=None if wording(after).text else wording(after).unit)
    return _Values(columns, replace(asides, words="", remark=""), is_remote)


def _is_label(text: str) -> bool:
    return says_total(text) or bool(SINGLE_VALUES.named_by(text))


def _is_hierarchy_code(view: View, row: int, column: int) -> bool:
    """Whether a number such as 2.01 stands in a column of its like, before a far larger amount."""
    code, amount = view.cell(row, column), view.cell(row, column + 1)
    if not (isinstance(code, float) and isinstance(amount, float) and 1 <= code < 20):
        return False
    others = [c for n in (-1, 1) if isinstance(c := view.cell(row + n, column), float)]
    is_in_sequence = any(0 < abs(code - other) <= 1 for other in others)
    return round(code, 2) == code and is_in_sequence and not 0 < abs(amount) < 3 * code


def _heading(view: View, row: int, column: int, label_column: int, *, far: bool) -> Wording | None:
    """The heading over a value. Only a `far` search goes past an empty row."""
    for above in range(row - 1, max(row - _HIGHEST_HEADING, -1), -1):
        cell, label = view.spread(above, column), view.spread(above, label_column)
        if view.is_taken(above, column) or (cell is None and label is None and not far):
            return None
        year = year_of(cell)
        if year and isinstance(cell, float) and isinstance(label, str):  # a year only in a run
            neighbours = (view.cell(above, column + side) for side in (-1, 1))
            year = year if any(other in (year - 1, year + 1) for other in neighbours) else None
        if cell is not label and (year or (isinstance(cell, str) and not is_nothing(cell))):
            upper, heading = view.spread(above - 1, column), wording(str(year or cell))
            is_stacked = upper is not cell and view.spread(above - 1, label_column) is None
            return wording(upper) + heading if is_stacked and isinstance(upper, str) else heading
    return None


def _candidates(view: View, row: int, column: int, text: str, to: _Values) -> Iterator[Candidate]:
    alone, label = len(to.columns) == 1, wording(text) + to.units
    if len(to.columns) > _MOST_UNHEADED and says_total(text):
        return  # the totals of a table of data
    headings = {at: _heading(view, row, at, column, far=not alone) for at in to.columns}
    if sum(h is None or bool(h.year and not h.text) for h in headings.values()) > _MOST_UNHEADED:
        return  # a projection, or a row of data
    for at, heading in headings.items():
        cell, context = view.cell(row, at), label + (heading or Wording())
        if cell in _YEARS and not (heading or is_value(view.cell(row - 1, at))):
            continue  # the label is a table's title, beside the year of its column
        size = abs(cell) if isinstance(cell, float) else 0.0
        # Amount, factor and charge may follow one label.
        is_later, is_percent = heading is None and at != to.columns[0], view.shows_percent(row, at)
        is_share = is_percent or context.fraction or (is_later and size <= 1)
        on_diagonal = SINGLE_VALUES.matches(heading) if heading and cell == 1 else {}
        for term, rank in _recognised(label, heading, alone=alone, turned=view.turned).items():
            if (term.shape.is_money and is_share) or (term.additive and is_later):
                continue
            if term in on_diagonal or (to.are_remote and rank > Rank.EXACT):
                continue
            unit = context.unit or view.page.unit if term.shape.is_money else None
            if term.shape is Shape.RATE and not is_percent and size > LARGEST_RATE:
                unit = 0.01
            place, rank = Place(view.area(row, at), unit), Rank.BARE if to.are_remote else rank
            yield view.page.candidate(term, place, text, rank, context)


def _recognised(label: Wording, heading: Wording | None, *, alone: bool, turned: bool) -> Matches:
    own = SINGLE_VALUES.matches(label)
    # A text such as "3 sigma" is the value of the item above, and no heading.
    if heading is None or not heading.text or (alone and heading.words[:1].isdigit()):
        return own
    together = SINGLE_VALUES.matches(label + heading)
    joint = {t: rank for t, rank in together.items() if rank in (Rank.EXACT, Rank.COMPARATIVE)}
    if not label.telling:  # a column's total; under "SCR" it may be that of any module
        joint.pop(SCR, None)
        return {t: max(rank, Rank.BARE) if t.key in FIGURES else rank for t, rank in joint.items()}
    if joint or (turned and not alone):  # down a column, a value belongs to the label of its row
        return together if SCR in joint else joint
    ranks = {term: _under_heading(term, rank, heading, alone) for term, rank in own.items()}
    return {term: rank for term, rank in ranks.items() if rank}


def _under_heading(term: Term, rank: Rank, heading: Wording, alone: bool) -> Rank | None:
    words, named = heading.telling - term.also, SINGLE_VALUES.matches(heading).items()
    names_another = any(t is not term and (r is not Rank.BARE or term.exact) for t, r in named)
    if (words and names_another) or words & (term.never or _NO_RESULT):
        # Over a lone value, the text above may be just another item of the list.
        return Rank.BARE if alone and rank < Rank.BARE else None
    if rank is Rank.BARE and words & _NO_RESULT:
        return None
    return rank if alone and rank.given(words) is Rank.QUALIFIED else rank.given(words)
