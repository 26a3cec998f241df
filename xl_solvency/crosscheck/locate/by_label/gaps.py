"""Whether a difference might come from an input that was not found."""

from collections.abc import Iterator

from xl_solvency.crosscheck import terms
from xl_solvency.crosscheck.findings import UNSURE_LABEL
from xl_solvency.crosscheck.locate.by_label.choosing import Choice
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.wording import shows
from xl_solvency.crosscheck.terms import RING_FENCED, SCR, SCR_BEFORE_ADD_ON, SCR_DEF2, VOLUMES
from xl_solvency.crosscheck.terms.figures import Figure
from xl_solvency.errors import listed
from xl_solvency.notation.units import currencies
from xl_solvency.tables.sheet import Area

_FORM_ROWS, _LONGEST_LIST = 40, 12


def doubts_about(figure: Figure, choice: Choice) -> Iterator[str]:
    """Why a difference in this figure would not be an alarm, the weightiest reason first."""
    reported, taken = choice.reported, choice.taken
    is_added_up = any(term.additive for term in choice.inputs)
    if reported.rank is Rank.BARE:
        yield f"the label of {reported} {UNSURE_LABEL}"
    if any(table.is_extract for table in choice.tables):
        yield "the table may list only the largest names"
    yield from _about_the_mcr(choice) if reported.term.key.startswith("mcr") else ()
    if choice.tables and not is_added_up:
        if SCR_DEF2 in choice.missing:
            yield "no type 2 charge was found to go into it"
        unread = [str(area) for table in choice.tables for area in table.layout.unread]
        shows_lgds = all("lgd" in table.layout.columns for table in choice.tables)
        if unread and (reported.term is SCR_DEF2 or not shows_lgds):
            yield f"the column {listed(unread, 3)} was not understood"
        return
    volumes = (c for c in taken if c.term.additive or c.term in VOLUMES.values())
    if bare := [str(c) for c in volumes if c.rank is Rank.BARE]:
        yield f"the label of {listed(bare, 2)} {UNSURE_LABEL}"
    for cell in _beyond(choice) if reported.term in (SCR, SCR_BEFORE_ADD_ON) else ():
        yield f"{cell} shows a further part, such as ring-fenced funds, which may enter it"
    if all(c.is_box for c in (reported, *taken)):
        return  # a form leaves out the rows that it has nothing for
    yield from filter(None, [figure.lacking(choice.inputs)])
    if (choice.missing or is_added_up) and (strangers := list(_strangers(choice))):
        yield f"{listed(strangers, 3)} was not understood, and may enter it"


def _about_the_mcr(choice: Choice) -> Iterator[str]:
    rows = choice.finds.cells.sheet_of(choice.reported.area).rows[: 3 * _FORM_ROWS]
    text = " | ".join(cell for row in rows for cell in row if isinstance(cell, str))
    if (term := choice.reported.term) is terms.MCR and len(set(currencies(text))) > 1:
        yield "the absolute floor may be in another currency"
    if term in terms.named("mcr_non_life mcr_life mcr_linear") and shows("composite", text):
        yield "it has parts for life and for non-life activities"


def _beyond(choice: Choice) -> Iterator[str]:
    """The amounts near the SCR that show it to have further parts."""
    cell, taken = choice.reported.area, {c.area.top for c in choice.inputs.get(RING_FENCED, ())}
    sheet = choice.finds.cells.sheet_of(cell)
    clue = "beyond_the_uk_scr" if choice.reported.label.startswith("IR.") else "beyond_the_scr"
    for row in (r for r in range(cell.top - _FORM_ROWS, cell.top + _FORM_ROWS) if r not in taken):
        amount = sheet.cell(row, cell.left)
        if isinstance(amount, float) and amount and shows(clue, *sheet.rows[row]):
            yield sheet.address(row, cell.left)


def _strangers(choice: Choice) -> Iterator[str]:
    """The amounts among the inputs, or next to them, that were taken for nothing."""
    reported = choice.reported.area
    if not (inputs := [c.area for c in choice.taken if c.area.sheet == reported.sheet]):
        return
    top, bottom = min(a.top for a in inputs), max(a.bottom for a in inputs)
    left, right = min(a.left for a in inputs), max(a.right for a in inputs)
    if across := len(inputs) > 1 and all(area.top == top for area in inputs):
        box = Area(reported.sheet, top, left - 1, bottom, right + 1)
    else:
        follows = reported.left == left and 0 < reported.top - bottom < _LONGEST_LIST
        box = Area(reported.sheet, top - 1, left, reported.top if follows else bottom + 1, right)
    sheet = choice.finds.cells.sheet_of(box)
    known = {c.area for found in choice.finds.candidates.values() for c in found}
    for cell in (cell for cell in box.cells() if cell not in known):
        if isinstance(amount := sheet.cell(cell.top, cell.left), float) and abs(amount) > 1:
            above, before = sheet.cell(cell.top - 1, cell.left), sheet.rows[cell.top][: cell.left]
            if not shows("no_input", *([above] if across else before)):
                yield str(cell)
