"""The checks of one record, and the records that need not follow the formula."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Check, Place, Source
from xl_solvency.crosscheck.locate.by_label.pages import Page, year_of
from xl_solvency.crosscheck.locate.by_label.wording import shows
from xl_solvency.crosscheck.terms import MODULES, SCR, Term
from xl_solvency.crosscheck.terms.figures import BASIC, FIGURES, Figure
from xl_solvency.crosscheck.tolerance import column_rounding
from xl_solvency.reader.grid import Cell
from xl_solvency.reader.totals import mentions_total

Record = Mapping[Term, Place]

_CORRELATIONS = (None, -0.25, 0.0, 0.25, 0.5, 0.75, 1.0)
_MOST_COMPARED, _ROUNDINGS = 30, 5


def checks_of(
    page: Page, record: Record, unread: Sequence[Cell], is_derived: bool = False
) -> Iterator[Check]:
    """A check for each figure of a record that has its inputs there too."""
    cells = {term: page.sheet.cell(at.area.top, at.area.left) for term, at in record.items()}
    if all(cell in _CORRELATIONS for cell in cells.values()):
        return
    filled = [term for term, cell in cells.items() if not is_nothing(cell) or cell == "-"]
    is_total = is_derived or any(isinstance(cell, str) and mentions_total(cell) for cell in unread)
    are_other = is_total or shows("no_standard_formula", *unread) or _is_added_up(BASIC, cells)
    has_more = any(isinstance(cell, float) and cell and not year_of(cell) for cell in unread)
    for term in (term for term in filled if not is_nothing(cells[term])):
        if not (figure := FIGURES.get(term.key)) or not (taken := figure.taken_from(filled)):
            continue
        doubt, is_module = figure.lacking(taken), term in MODULES or bool(term.module)
        is_open_ended = term is SCR or not record.keys() >= set(figure.optional)
        if is_other := are_other or _is_added_up(figure, cells):
            doubt = "it is a total, an average, a change, an allocation or an internal model's"
        elif is_open_ended and has_more and not is_module:
            doubt = doubt or "amounts beside it that were not understood may enter it"
        inputs: dict[str, Source] = {each.key: (record[each],) for each in taken}
        tentative = is_other or bool(doubt and is_module)
        yield Check(term.key, (record[term],), inputs, doubt=doubt, tentative=tentative)


def _is_added_up(figure: Figure, record: Mapping[Term, Cell]) -> bool:
    """Whether charges are shown after diversification, or their total before it."""
    charges = [cell for t in figure.charges if isinstance(cell := record.get(t), float) and cell]
    total = cell if isinstance(cell := record.get(figure.term), float) else math.nan
    return len(charges) > 1 and math.isclose(sum(charges), total, rel_tol=2e-3)


def are_derived(records: list[list[Cell]]) -> Iterator[bool]:
    """Whether each record is the difference of two before it, or a statistic of the first few."""
    table = np.array([[c if isinstance(c, float) else 0.0 for c in each] for each in records])
    ways = np.cumsum, np.maximum.accumulate, np.minimum.accumulate
    rounded_by = _ROUNDINGS * column_rounding(table.ravel().tolist()) + 1e-6
    for index, record in enumerate(table):
        before = table[: min(index, _MOST_COMPARED)]
        made = [way(before, axis=0)[1:] for way in ways]
        made += [before[:at] - other for at, other in enumerate(before)]
        fits = abs(abs(np.concatenate(made)) - abs(record)) <= rounded_by
        yield bool(fits.all(axis=1).any())
