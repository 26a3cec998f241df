"""What looks amiss in a workbook whatever its figures: errors, text numbers, overtyping, gaps."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from itertools import product
from typing import NamedTuple

from xl_solvency.counterparty import Content
from xl_solvency.crosscheck.cells import Cells, Position
from xl_solvency.crosscheck.findings import Finding, Status
from xl_solvency.crosscheck.layout import Layout
from xl_solvency.crosscheck.locate.by_formula.model import UNITS
from xl_solvency.crosscheck.recompute.exposures.rows import COLUMNS, missing_amounts
from xl_solvency.crosscheck.terms import TERMS
from xl_solvency.crosscheck.tolerance import same_figure
from xl_solvency.formulas.precedents import slips
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.notation.cell_errors import CellError
from xl_solvency.tables.sheet import UNCALCULATED, Area, Sheet


class Flaw(StrEnum):
    """The kinds of remark, the gravest first."""

    EMPTY_REFERENCE = "empty-reference"
    SHORT_RANGE = "short-range"
    NOT_CARRIED = "figure-not-carried"
    PARAMETER = "wrong-parameter"
    ODD_FORMULA = "formula-unlike-neighbours"
    UNCALCULATED = "uncalculated"
    ERROR = "error-cell"
    TEXT_NUMBER = "number-as-text"
    CONSTANT = "constant-among-formulas"
    NO_AMOUNT = "row-without-amount"


_WORDS = {
    Flaw.EMPTY_REFERENCE: ("Reference to an empty cell", "It counts as 0, so check the link."),
    Flaw.SHORT_RANGE: ("Range that stops short of its data", "Extend it, if that entry belongs."),
    Flaw.NOT_CARRIED: ("Figure that is not carried forward", "Link to it, if it is the one meant."),
    Flaw.PARAMETER: ("Departure from the law's formula", "Use the law's formula and values."),
    Flaw.ODD_FORMULA: ("Formula unlike its neighbours", "Check that the exception is meant."),
    Flaw.UNCALCULATED: ("Formula without a saved value", f"{UNCALCULATED.reason.capitalize()}."),
    Flaw.ERROR: ("Error cell", "Fix the formula. A sum that skips it is too small."),
    Flaw.TEXT_NUMBER: ("Number stored as text", "Enter it as a number; SUM skips text."),
    Flaw.CONSTANT: (
        "Typed constant among formulas",
        "Restore the formula, or say why it is overridden.",
    ),
    Flaw.NO_AMOUNT: ("Counterparty without an amount", "It counts as 0; enter its amount, or 0."),
}
_DEPTH, _MOST_CALCULATED = 12, 4

Sighting = tuple[Flaw, str, str]  # with the cell, and a clause if its address does not say it all


class Remark(NamedTuple):
    """One kind of flaw, what to do about it, and the cells that have it."""

    flaw: Flaw
    description: str
    mend: str
    cells: tuple[str, ...]
    details: tuple[str, ...]


def remarks_on(
    cells: Cells, layout: Layout, findings: Sequence[Finding], *, is_ours: bool
) -> list[Remark]:
    """The flaws of all sheets, and the slips in the formulas behind the figures."""
    mistakes = {mistake for f in findings for each in f.explanations for mistake, _ in each}
    named = {cell for mistake in mistakes for cell in mistake.cells}
    sure = (check.departure for check in layout.checks if check.departure and not check.tentative)
    unnamed = (each for each in (*layout.departures, *sure) if named.isdisjoint(each.cells))
    found: dict[Flaw, dict[str, str]] = {flaw: {} for flaw in Flaw}
    for flaw, cell, clause in (
        *((Flaw.PARAMETER, each.cells[0], each.description.removesuffix(".")) for each in unnamed),
        *((Flaw.NO_AMOUNT, cell, "") for t in layout.tables for cell in missing_amounts(cells, t)),
        *_on_sheets(cells, layout, is_ours),
        *(_slips(cells.graph, layout, findings) if cells.graph and not is_ours else ()),
    ):
        if not (flaw is Flaw.NOT_CARRIED and cell in found[Flaw.EMPTY_REFERENCE]):
            found[flaw].setdefault(cell, clause)
    return [
        Remark(flaw, *_WORDS[flaw], tuple(said), tuple(filter(None, said.values())))
        for flaw, said in found.items()
        if said
    ]


def _slips(graph: Graph, layout: Layout, findings: Sequence[Finding]) -> Iterator[Sighting]:
    """The slips on the way to the figures that are checked."""
    figures = [place.area for check in layout.checks for place in check.reported]
    figures += (Area.parse(each.cell) for each in layout.unresolved if each.open and each.cell)
    path, _ = graph.precedents(figures, _DEPTH)
    inputs = (p.area for check in layout.checks for p in check.input_places() if p.area.size == 1)
    links = {link for cell in inputs for link in graph.chain(cell)}
    for cell in filter(graph.formula, path):
        for empty in slips.empty_references(graph, cell, links_too=cell in links):
            yield Flaw.EMPTY_REFERENCE, str(cell), f"{cell} points at the empty cell {empty}"
        for area, beyond in slips.short_ranges(graph, cell, path.keys()):
            said = f"{cell} takes {area} but not {beyond._replace(sheet='')}"
            yield Flaw.SHORT_RANGE, str(cell), said
        if slips.is_unlike_its_neighbours(graph, cell):
            yield Flaw.ODD_FORMULA, str(cell), str(cell)
    yield from _not_carried(graph, layout)
    # An unchecked figure is odd too if it is calculated otherwise than checked ones on both sides.
    checked = {(f.figure, f.cell) for f in findings if f.status is not Status.UNCHECKED}
    for finding in (f for f in findings if f.status is Status.UNCHECKED and f.reported):
        if finding.cell and (own := graph.formula(cell := Area.parse(finding.cell))):
            for down, across in ((0, 1), (1, 0)):
                sides = cell.moved(down, across), cell.moved(-down, -across)
                is_between = all((finding.figure, str(side)) in checked for side in sides)
                if is_between and {None, own}.isdisjoint(map(graph.formula, sides)):
                    yield Flaw.ODD_FORMULA, str(cell), str(cell)


def _not_carried(graph: Graph, layout: Layout) -> Iterator[Sighting]:
    """A figure that is calculated, while all that should take it take another value."""
    checks = [c for c in layout.checks if graph.references(c.cell) and not c.tentative]
    for key in dict.fromkeys(check.figure for check in checks):
        made = [graph.source(check.cell) for check in checks if check.figure == key]
        takers = [check for check in checks if key in check.inputs]
        taken = [place.area for check in takers for place in check.places_of(key)]
        if not taken or len(taken) != len(takers) or len(made) > _MOST_CALCULATED:
            continue
        values = product(map(graph.leaf, made), map(graph.leaf, taken), UNITS)
        is_pasted = any(same_figure(abs(one * unit), abs(other)) for one, other, unit in values)
        if not is_pasted and graph.precedents(taken, _DEPTH)[0].keys().isdisjoint(made):
            said = f"{takers[0].cell} takes {taken[0]}, not {TERMS[key].title} at {made[0]}"
            yield Flaw.NOT_CARRIED, str(taken[0]), said


def _on_sheets(cells: Cells, layout: Layout, is_ours: bool) -> Iterator[Sighting]:
    """In our own templates, constants are sought only in the areas that the check took."""
    columns = (column for table in layout.tables for column in table.columns.items())
    places = [place for key, place in columns if COLUMNS[key] is not Content.TEXT]
    places += (place for check in layout.checks for place in check.places())
    # A run-off may well start from a typed SCR(0).
    series = (p.area for check in layout.checks for p in check.input_places() if p.area.size > 1)
    starts = {str(area.cell(0)) for area in series}
    for sheet in cells.workbook.sheets:
        used = [place.area for place in places if place.area.sheet == sheet.name]
        texts = cells.stored_as_text[sheet.name]
        for row, values in enumerate(sheet.rows):
            for column, value in enumerate(values) if CellError in set(map(type, values)) else ():
                if isinstance(value, CellError) and (row, column) not in texts:
                    flaw = Flaw.UNCALCULATED if value is UNCALCULATED else Flaw.ERROR
                    yield flaw, sheet.address(row, column), ""
        for row, column in sorted(texts) if sheet.name else ():  # in a text file all are text
            # A code or a year is not used, and does not stand between true numbers.
            around = {(row - 1, column), (row + 1, column)} - texts
            is_between = sum(isinstance(sheet.cell(*at), float) for at in around) == 2
            if is_between or any(area.holds(row, column) for area in used):
                yield Flaw.TEXT_NUMBER, sheet.address(row, column), ""
        constants = {at for area in used for at in _constants_in(sheet, area)}
        constants |= set() if is_ours else _constants_between(sheet)
        addresses = (sheet.address(*at) for at in sorted(constants))
        yield from ((Flaw.CONSTANT, cell, "") for cell in addresses if cell not in starts)


def _constants_in(sheet: Sheet, area: Area) -> list[Position]:
    typed = [at for at in area.positions() if at not in sheet.formulas]
    constants = [at for at in typed if isinstance(sheet.cell(*at), float)]
    return constants if area.size - len(typed) >= max(2, 2 * len(constants)) else []


def _constants_between(sheet: Sheet) -> set[Position]:
    """Constants with formulas above and below, unless they are in a list or a row of inputs."""
    found = {
        (row, column)
        for row, column in {(above + 1, at) for above, at in sheet.formulas} - {*sheet.formulas}
        if isinstance(sheet.cell(row, column), float)
        and all((row + step, column) in sheet.formulas for step in (-2, 1, 2))
        and any(isinstance(sheet.cell(row, column + side), float) for side in (-1, 1))
    }
    return {(r, c) for r, c in found if found.isdisjoint([(r, c - 1), (r, c + 1)])}
