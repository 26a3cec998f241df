"""A module and the sub-modules that are listed with it, taken as one record."""

from xl_solvency.crosscheck.layout import Check, Place
from xl_solvency.crosscheck.locate.by_label.pages import Candidate, Page, View
from xl_solvency.crosscheck.locate.by_label.records.checks import checks_of
from xl_solvency.crosscheck.locate.by_label.records.headings import term_named
from xl_solvency.crosscheck.locate.by_label.wording import shows
from xl_solvency.crosscheck.terms import MODULES

_LONGEST_LIST = 14


def sub_module_checks(page: Page, module: Candidate) -> list[Check]:
    """A module's check on the sub-modules that are listed right under it, or right above."""
    view, key, (_, top, column, *_) = page.views[0], module.term.key, module.area
    if (_label_before(view, top, column) or "") not in module.label:
        return []  # the module's name only stands before that of one of its parts
    for step in (1, -1):
        listed = []
        for row in range(top + step, top + step * _LONGEST_LIST, step):
            label = _label_before(view, row, column)
            if label is None or (term := term_named(label, key)) in MODULES:
                break
            if term and term.module == key and view.cell(row, column) is not None:
                listed.append((term, Place(view.area(row, column), module.place.unit)))
        if len(dict(listed)) == len(listed) > 1:
            record = {module.term: module.place, **dict(listed)}
            return [check for check in checks_of(page, record, []) if check.figure == key]
    return []


def _label_before(view: View, row: int, column: int) -> str | None:
    before = (view.cell(row, at) for at in reversed(range(column)))
    texts = (text for text in before if isinstance(text, str) and len(text) > 3)
    return next((text for text in texts if not shows("box_code", text)), None)
