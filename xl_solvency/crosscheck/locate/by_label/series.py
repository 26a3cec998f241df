"""Run-offs and curves, down a column or across a row."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Place
from xl_solvency.crosscheck.locate.by_label.matching import SERIES, Matches, Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate, Page, View, is_value, year_of
from xl_solvency.crosscheck.locate.by_label.wording import CLUES, WORDS, Wording, shows, wording
from xl_solvency.crosscheck.terms import LARGEST_RATE, RATES, SCRS, Shape, Term
from xl_solvency.reader.grid import Cell

_LARGEST_UNDER_PERCENT = 0.1
_FARTHEST_INDEX, _WIDEST_GAP, _LONGEST = 30, 4, 1000


class _Index(NamedTuple):
    """The line that numbers the years: the first value's number, and how many follow in step."""

    first: int | None
    length: int
    is_maturity: bool = False
    is_broken: bool = False  # it goes on, but not by single years


def series_on(page: Page) -> list[Candidate]:
    """The series of a sheet. Their cells are then spoken for."""
    found = [
        candidate
        for view in page.views
        for row, column, _ in view.labels(lambda text: SERIES.mentions(text) or _is_currency(text))
        for line in range(row, view.extent(row, column)[0] + 1)
        for candidate in _series_after(view, line, column)
    ]
    # Up to three calendar years may as well be this year's figure beside earlier ones.
    page.taken.extend(c.area for c in found if (c.starts_at or 0) < 2 or c.area.size > 3)
    return found


def _is_currency(text: str) -> bool:
    return len(text) < 6 and wording(text) == Wording(unit=1.0)


def _series_after(view: View, row: int, column: int) -> Iterator[Candidate]:
    texts, start = _heading_and_start(view, row, column)
    label = sum(map(wording, texts), Wording())
    if start is None or not ((matches := _named(label, texts)) or _is_currency(texts[-1])):
        return
    if (length := _run_length(view, row, start)) < 2:
        return
    index = _index(view, row, start, length) or _unnumbered(view, row, start, length)
    if not index or ((length := min(length, index.length)) < 3 and index.first not in (0, 1)):
        return
    # A curve may be headed by its currency alone, and may begin with an entry for no years at all.
    is_zero = view.cell(row, start) == 0 and view.cell(row, start + 1) != 0
    has_year_0 = index.first == 0 and (is_zero or index.is_maturity)
    for term, rank in (matches or ({RATES: Rank.BARE} if index.is_maturity else {})).items():
        columns = range(start + (has_year_0 and term.shape is Shape.RATES), start + length)
        if place := _place(view, row, columns, term, label, index):
            candidate = view.page.candidate(term, place, " ".join(texts), rank, label)
            yield replace(candidate, starts_at=index.first)


def _heading_and_start(view: View, row: int, column: int) -> tuple[list[str], int | None]:
    """The texts that head a line, and the column of its first value."""
    # A text before it is the upper row of the headings if it has others beside it, else a title.
    before, *beside = (view.spread(row + side, column - 1) for side in (0, -1, 1))
    is_upper = any(isinstance(cell, str) and cell is not before for cell in beside)
    texts = [before] if isinstance(before, str) and is_upper else []
    next_to_it = view.extent(row, column)[1] + 1
    for at in range(column, next_to_it + _WIDEST_GAP + 2):
        if is_value(cell := view.spread(row, at)):
            return texts, None if view.is_taken(row, at) else at
        if isinstance(cell, str) and not is_nothing(cell) and cell not in texts:
            if wording(cell).text and (at > next_to_it or (at > column and SERIES.named_by(cell))):
                break
            texts.append(cell)
    return texts, None


def _named(label: Wording, texts: list[str]) -> Matches:
    """What all the texts name, or else the last: the upper may be a mere section name."""
    if (whole := SERIES.matches(label)) or len(texts) < 2:
        return whole
    upper = wording(texts[0]).telling & WORDS["calculated_series"]
    return {t: rank for t, rank in SERIES.named_by(texts[-1]).items() if not upper & t.never}


def _run_length(view: View, row: int, start: int) -> int:
    """The cells up to the last value; one blank may lie between two, to be refused later."""
    length = 0
    for offset in range(_LONGEST):
        if is_value(cell := view.cell(row, start + offset)):
            length = offset + 1
        elif not is_nothing(cell) or offset > length:
            break
    return length


def _number(cell: Cell) -> int | None:
    if isinstance(cell, str):
        match = CLUES["numbered_year"].match(cell)
        return int(match[1]) if match else wording(cell).year if len(cell) < 12 else None
    return int(cell) if isinstance(cell, float) and cell.is_integer() else year_of(cell)


def _index(view: View, row: int, start: int, length: int) -> _Index | None:
    """The nearest line before this one that counts the years."""
    found: list[_Index] = []
    for line in range(row - 1, max(row - _FARTHEST_INDEX, -1), -1):
        first, second = (_number(view.cell(line, start + offset)) for offset in (0, 1))
        if first is not None and second == first + 1 and (first <= 2 or first > 1990):
            steps = next(n for n in count() if _number(view.cell(line, start + n)) != first + n)
            headings = (view.spread(line, start - back) for back in range(1, 5))
            said = [wording(heading).text for heading in headings if isinstance(heading, str)]
            # It may go on in bands, such as 10-14 or 15+.
            after = view.cell(line, start + steps) if steps < length else None
            is_broken = _number(after) is not None or re.match(r"\W*\d", str(after))
            if steps >= min(3, length) or shows("time", *said):
                found.append(_Index(first, steps, shows("maturity", *said), bool(is_broken)))
        elif found:
            break
    # Of t and t + 1 side by side, t says where the run-off starts.
    return min(found, key=lambda index: index.first or 0, default=None)


def _unnumbered(view: View, row: int, start: int, length: int) -> _Index | None:
    """Without years to go by, a series ends at a blank, or at a value with a label of its own.

    A list of named items is none, and nor are years that do not follow one another.
    """
    for line in range(row - 1, max(row - _FARTHEST_INDEX, -1), -1):
        heading, *cells = (view.cell(line, at) for at in range(start - 1, start + min(length, 3)))
        is_timed = isinstance(heading, str) and CLUES["time"].fullmatch(wording(heading).words)
        if is_timed or sum(isinstance(cell, str) or bool(year_of(cell)) for cell in cells) > 1:
            return None
        if line <= row - 3 and cells[0] is None:
            break
    for at in count(start + 1):
        is_labelled = any(isinstance(view.cell(row - back, at), str) for back in (1, 2))
        if is_labelled or not is_value(view.cell(row, at)):
            break
    return _Index(None, at - start)


def _place(
    view: View, row: int, columns: range, term: Term, label: Wording, index: _Index
) -> Place | None:
    """The cells with their unit, if they can be what the label says."""
    numbers = [cell for at in columns if isinstance(cell := view.cell(row, at), float)]
    is_percent = any(view.shows_percent(row, at) for at in columns)
    area = view.area(row, columns[0], row, columns[-1])
    if term.shape is Shape.FACTORS:
        return Place(area) if all(0 <= number < 1.5 for number in numbers) else None
    if term.shape.is_money:
        is_share = term is SCRS and (is_percent or label.fraction)
        return None if is_share or index.is_broken else Place(area, label.unit or view.page.unit)
    # A heading in percent may stand over fractions, so the size of the rates decides.
    largest = _LARGEST_UNDER_PERCENT if label.fraction else LARGEST_RATE
    by_size = 0.01 if any(abs(number) > largest for number in numbers) else None
    unit = label.fraction if label.fraction == 1e-4 else by_size
    return None if index.first == 2 else Place(area, None if is_percent else unit)
