"""Tables of records: one for each entity, year or scenario, wide or long."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Check, Place
from xl_solvency.crosscheck.locate.by_label.forms import box_named
from xl_solvency.crosscheck.locate.by_label.pages import Page, View, is_value, year_of
from xl_solvency.crosscheck.locate.by_label.records.checks import are_derived, checks_of
from xl_solvency.crosscheck.locate.by_label.records.headings import term_named
from xl_solvency.crosscheck.locate.by_label.wording import shows, wording
from xl_solvency.crosscheck.terms import MODULES, TERMS, Term
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.reader import ReadOptions
from xl_solvency.reader.captions import captions_at
from xl_solvency.reader.grid import Cell
from xl_solvency.tables.sheet import Area

_FEWEST_TERMS, _HEADING_ROWS, _MOST_LABELS, _LONGEST_GAP = 3, 10, 400, 3


def records_on(page: Page, options: ReadOptions) -> Iterator[tuple[Area, list[Check]]]:
    """Each table of records, with the checks of all of them."""
    checks = list(_in_one_column(page.views[0]))
    # One record in words is no extract, but a list with its modules in a column of their own.
    is_coded = checks and shows("codes_of_a_box", *(text for *_, text in page.texts))
    if is_coded or len({check.figure for check in checks}) < len(checks):
        yield page.views[0].area(0, 0, len(page.sheet.rows), max(map(len, page.sheet.rows))), checks
        return
    for view in page.views:
        named: Counter[int] = Counter()
        for row, at, text in view.labels():
            if any(is_value(view.cell(row + n, at)) for n in (1, 2, 3)):
                is_wide = is_value(view.cell(row + 4, at)) or not view.turned
                named[row] += is_wide and bool(options.columns or term_named(text))
        rows = (row for row, count in named.items() if count >= _FEWEST_TERMS)
        yield from filter(None, (_under_headings(view, row, options) for row in rows))


def _under_headings(view: View, row: int, options: ReadOptions) -> tuple[Area, list[Check]] | None:
    captions, first = captions_at(view.grid, row, None)
    named: dict[Term, list[int]] = defaultdict(list)
    for caption in (c for c in captions if not any(map(c.is_called, options.ignore))):
        given = (TERMS.get(key) for key, name in options.columns.items() if caption.is_called(name))
        text = caption.whole if box_named(caption.whole) or caption.is_under else caption.text
        if term := next(given, None) or term_named(text):
            named[term].append(caption.index)
    columns = {term: at[0] for term, at in named.items() if len(at) == 1}
    read = sorted(columns.values())
    results = [at for term, at in columns.items() if term.key in FIGURES and term not in MODULES]
    rows = list(_record_rows(view, first, read))
    filled = sum(any(is_value(view.cell(r, at)) for at in results or read) for r in rows)
    is_meant = options.columns or any(box_named(caption.whole) for caption in captions)
    if len(columns) < _FEWEST_TERMS or filled < (1 if is_meant else 4 if view.turned else 2):
        return None
    units = {c.index: wording(c.whole).unit or view.page.unit for c in captions}
    unread = [c.index for c in captions if c.index not in read and not shows("no_input", c.text)]
    checks: list[Check] = []
    derived = are_derived([[view.cell(r, at) for at in read] for r in rows])
    for r, is_derived in zip(rows, derived, strict=True):
        record = {term: Place(view.area(r, at), units[at]) for term, at in columns.items()}
        name = [cell for at in range(read[0]) if isinstance(cell := view.cell(r, at), str)]
        said = [*name, *(view.cell(r, at) for at in unread)]
        checks += checks_of(view.page, record, said, is_derived)
    return (view.area(row, read[0], rows[-1], read[-1]), checks) if checks else None


def _record_rows(view: View, first: int, columns: list[int]) -> Iterator[int]:
    """The rows with figures, past short gaps and up to the next headings."""
    last = first
    for row in range(first, len(view.grid)):
        cells = [cell for at in columns if not is_nothing(cell := view.cell(row, at))]
        if any(map(is_value, cells)):
            yield (last := row)
        elif (cells and row > first) or row - last > _LONGEST_GAP:
            return


def _in_one_column(view: View) -> Iterator[Check]:
    """An extract in any order: a row for each figure, with columns that say whose it is."""
    lines, cell = view.page.sheet.rows, view.cell
    start = next((r for r, line in enumerate(lines[:_HEADING_ROWS]) if any(map(is_value, line))), 0)
    if not start or not 3 <= (width := len(lines[start - 1])) <= 20 or view.page.sheet.formulas:
        return
    rows = [row for row in range(start, len(lines)) if lines[row]]
    columns = [[cell(row, at) for row in rows] for at in range(width)]
    labels = next(filter(_recur, _labels(columns)), [])
    terms = {row: term for row, term in zip(rows, labels, strict=False) if term}
    # What goes with the label, as a hierarchy code does, tells no record from another.
    few = 1.2 * len(set(terms.values()))
    free = [a for a in range(width) if len({(t, cell(r, a)) for r, t in terms.items()}) > few]
    amounts = [at for at in free if any(map(_is_amount, columns[at]))]
    records: dict[tuple[Cell, ...], list[int]] = defaultdict(list)
    for row in rows if amounts else ():
        records[tuple(cell(row, at) for at in free if at not in amounts)].append(row)
    for at in (a for a in amounts if "net" not in wording(str(cell(start - 1, a))).words.split()):
        for whose, members in records.items():
            record = {terms[row]: Place(view.area(row, at)) for row in members if row in terms}
            unread = [cell(row, at) for row in members if row not in terms]
            # Two forms may both show the SCR, but two values would be two records.
            if len({(terms[row], cell(row, at)) for row in members if row in terms}) == len(record):
                yield from checks_of(view.page, record, [*whose, *unread])


def _labels(columns: Sequence[Sequence[Cell]]) -> Iterator[list[Term | None]]:
    """The quantity of each row: by its codes, or by one of the columns of text."""
    texts = [c for c in columns if 0 < len({x for x in c if isinstance(x, str)}) <= _MOST_LABELS]
    coded = [column for column in texts if shows("codes_of_a_box", str(column[0]))]
    yield [box_named(" ".join(map(str, codes))) for codes in zip(*coded, strict=True)]
    yield from ([term_named(x) if isinstance(x, str) else None for x in c] for c in texts)


def _recur(labels: Sequence[Term | None]) -> bool:
    counts = Counter(filter(None, labels))
    return len(counts) >= _FEWEST_TERMS and counts.total() >= 1.5 * len(counts)


def _is_amount(cell: Cell) -> bool:
    return isinstance(cell, float) and not year_of(cell) and (abs(cell) > 50 or cell % 1 != 0)
