"""From a workbook's cells to its layout: by its formulas first, and then by its labels."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.findings import Finding, unchecked
from xl_solvency.crosscheck.layout import Check, Layout
from xl_solvency.crosscheck.locate import own_templates
from xl_solvency.crosscheck.locate.by_label.candidates import Finds, gather
from xl_solvency.crosscheck.locate.by_label.pages import Page
from xl_solvency.crosscheck.locate.by_label.pairing import Pairing
from xl_solvency.crosscheck.locate.by_label.records.lists import sub_module_checks
from xl_solvency.crosscheck.locate.by_label.wording import shows
from xl_solvency.crosscheck.locate.confirming import Formulas
from xl_solvency.crosscheck.terms import BSCR, MODULES, SCR_DEF, SCR_DEF1
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.errors import InputError
from xl_solvency.reader import ReadOptions
from xl_solvency.regimes import DEFAULT_REGIME, load_regime

_NO_RESULT = "Exposures were found, but no cell with their charge. Name that cell in a map."
_OTHER_BASIS = "its sheet speaks of an internal model, another framework or allocated charges"
_MOST_LISTS = 30


def survey(cells: Cells, regime: str | None = None, options: ReadOptions | None = None) -> Layout:
    """The layout. If the workbook states no regime, `regime` tells real figures from what-ifs."""
    pages = {sheet.name: Page(sheet) for sheet in cells.workbook.sheets}
    stated, is_ours = _stated_regime(cells, pages.values()), own_templates.is_template(cells)
    meant = stated or regime or DEFAULT_REGIME
    finds = gather(cells, pages.values(), meant, options or ReadOptions())
    rules = load_regime(regime or meant)
    formulas = Formulas(cells.graph, rules, finds, pages) if cells.graph and not is_ours else None
    found = list(_by_labels(finds, pages, is_ours))
    found += own_templates.margins(cells, rules) if is_ours else ()
    layout = Layout(
        tuple(table.layout for table in finds.tables if not table.rivals),
        tuple(each for each in found if isinstance(each, Check)),
        stated,
        tuple(each for each in found if isinstance(each, Finding)),
        tuple(finds.notes),
    )
    layout = formulas.confirmed(layout) if formulas else layout
    return _with_idle_labels_apart(layout, [*layout.unresolved, *_without_result(finds, layout)])


def _stated_regime(cells: Cells, pages: Iterable[Page]) -> str | None:
    """The regime in the cell named `regime`, or else the one beside a label that says so."""
    labels = ((p, r, c) for p in pages for r, c, text in p.texts if shows("regime_label", text))
    beside = (page.sheet.cell(row, column + 1) for page, row, column in labels)
    names, named = set(), cells.workbook.names.get("regime")
    for text in [cells.first(named)] if named else beside:
        with suppress(InputError):
            names.add(load_regime(str(text)).name)
    return names.pop() if len(names) == 1 else None


def _by_labels(finds: Finds, pages: Mapping[str, Page], is_ours: bool) -> Iterator[Check | Finding]:
    yield from finds.records
    pairing = Pairing(finds)
    for figure in FIGURES.values():
        if figure.term in MODULES and figure.term is not SCR_DEF:
            for module in () if is_ours else finds.of(figure.term)[:_MOST_LISTS]:
                yield from sub_module_checks(pages[module.area.sheet], module)
        elif not figure.term.module:
            pairing.pair(figure)
    for check in pairing.checks:
        # The charges of an internal model, or allocated ones, need not give the BSCR.
        titles = pages[check.cell.sheet].titles if check.figure == BSCR.key else ()
        is_other = shows("other_framework", *titles) or shows("allocated", *titles)
        yield replace(check, doubt=_OTHER_BASIS, tentative=True) if is_other else check
    yield from pairing.unresolved()


def _without_result(finds: Finds, layout: Layout) -> Iterator[Finding]:
    """Exposures whose charge was not found must not pass in silence, if any number could be it."""
    keys = {each.figure for each in layout.unresolved} | {
        SCR_DEF1.key if check.figure == SCR_DEF.key and check.tables else check.figure
        for check in layout.checks
    }
    if SCR_DEF1.key in keys or not any({"pd", "lgd"} & t.columns.keys() for t in layout.tables):
        return
    used = [*(t.area for t in finds.tables), *(p.area for c in layout.checks for p in c.places())]
    has_more = any(
        not any(area.sheet == sheet.name and area.holds(row, at) for area in used)
        for sheet in finds.cells.workbook.sheets
        for row, cells in enumerate(sheet.rows)
        for at, cell in enumerate(cells)
        if isinstance(cell, float)
    )
    yield unchecked(SCR_DEF1.key, SCR_DEF1.title, None, None, _NO_RESULT, open=has_more)


def _with_idle_labels_apart(layout: Layout, unresolved: Iterable[Finding]) -> Layout:
    """Of the labels with nothing to check, one is enough for each figure, and none for a 0."""
    kept: list[Finding] = []
    idle: list[Finding] = []
    for finding in unresolved:
        is_said = any(each.figure == finding.figure for each in kept)
        if finding.reported == 0 or (is_said and not finding.open):
            idle.append(replace(finding, open=False))
        else:
            kept.append(finding)
    return replace(layout, unresolved=tuple(kept), idle=tuple(idle))
