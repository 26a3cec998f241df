"""The supervisor's forms, read by their row and column codes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import count

from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Place
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate, Page, Text, is_value
from xl_solvency.crosscheck.locate.by_label.wording import CLUES, Wording, shows
from xl_solvency.crosscheck.terms import TERMS, Term

# Each box as its term, form and row, and the columns that it may stand in.
_BOXES = [
    (term, form, row, columns)
    for term in TERMS.values()
    for form, row, columns in (box.split(maxsplit=2) for box in term.boxes)
]
_KEY_ROWS = {"S.25.01": "R0100", "S.26.02": "R0100", "S.28.01": "R0400"}
_WIDTH, _FEWEST_ROWS = 12, 6


def boxes_on(page: Page) -> Iterator[Candidate]:
    """The boxes of the forms we know. All coded rows, of any form, are then spoken for."""
    is_code, view = CLUES["box_code"].match, page.views[0]
    codes = [(r, c, match[1].upper()) for r, c, text in page.texts if (match := is_code(text))]
    rows, columns = ([each for each in codes if each[2][0] == letter] for letter in "RC")
    titles = [(row, _named(text)) for row, _, text in page.texts if rows and _is_title(text)]
    of_the_sheet = _named(page.sheet.name) or _by_its_codes(page, rows, columns)
    for row, column, code in rows:
        # An extract may have a column for each of many insurers.
        end = next(at for at in count(column + _WIDTH) if view.cell(row, at) is None)
        if form := next((name for at, name in reversed(titles) if at < row), of_the_sheet):
            page.taken.append(view.area(row, 0, row, end))
        heading = max((at for at, _, _ in columns if at < row), default=None)
        for term, wanted in ((box[0], box[3]) for box in _BOXES if box[1:3] == (form, code)):
            if heading is not None:
                places = [at for r, at, name in columns if r == heading and name in wanted]
            elif form == "S.28.01" and wanted in ("C0020", "C0030"):  # side by side in one row
                places = [column + 1 + (wanted == "C0030")]
            else:
                places = [a for a in range(column, end) if is_value(view.cell(row, a))]
            for at in (a for a in places if is_value(c := view.cell(row, a)) or is_nothing(c)):
                place = Place(view.area(row, at), page.unit)
                found = page.candidate(term, place, f"{form} {code}", Rank.EXACT, Wording())
                yield replace(found, is_box=True)


@lru_cache(maxsize=4096)
def box_named(text: str) -> Term | None:
    """The box of a heading such as "S.28.01.01.05,R0300,C0070"; the form may be left out."""
    codes = {code[0]: code for code in re.findall(r"(?<![A-Z])[RC]\d{4}", text.upper())}
    forms = [form] if (form := _named(text)) else list(_KEY_ROWS) * ("C" in codes)
    in_row = (box for box in _BOXES if box[1] in forms and box[2] == codes.get("R"))
    terms = [term for term, _, _, columns in in_row if codes.get("C", "") in columns]
    return terms[0] if len(terms) == 1 else None


def _is_title(text: str) -> bool:
    """Whether a text names the form below it, and does not just refer to another."""
    match = CLUES["form"].search(text)
    return match is not None and not shows("refers_to_a_form", text[: match.start()])


def _named(text: str) -> str | None:
    match = CLUES["form"].search(text)
    # The UK has kept the rows of the MCR's form.
    return match and f"{'S' if match[2] == '28' else match[1].upper()}.{match[2]}.{match[3]}"


def _by_its_codes(page: Page, rows: list[Text], columns: list[Text]) -> str | None:
    """The form that a key row's label gives away, or the one whose rows these nearly all are."""
    lines = {code: page.sheet.rows[row] for row, _, code in rows}
    fitting = [form for form, code in _KEY_ROWS.items() if shows(form, *lines.get(code, ()))]
    if not fitting and len(lines) >= _FEWEST_ROWS:
        headed = (box for box in _BOXES if not columns or any(c in box[3] for *_, c in columns))
        known = defaultdict(set)
        for _, form, code, _ in (box for box in headed if min(lines) <= box[2] <= max(lines)):
            known[form].add(code)
        # Without column codes, the form must not have other rows between these either.
        fitting = [
            form
            for form, codes in known.items()
            if len(codes & lines.keys()) >= 0.9 * len(lines) and (columns or codes <= lines.keys())
        ]
    return fitting[0] if len(fitting) == 1 else None
