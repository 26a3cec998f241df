"""The graph of precedents, built only as far as it is asked for."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from contextlib import suppress
from datetime import date
from functools import cache, cached_property
from itertools import islice

from xl_solvency.formulas.precedents import addresses
from xl_solvency.formulas.precedents.traced import (
    BLANKS_KEPT_UP_TO,
    Traced,
    bare,
    cell_of,
    cells_of,
    key_of,
)
from xl_solvency.formulas.precedents.tracing import Tracer
from xl_solvency.formulas.syntax import Constant, Node, Reference, parse, walk
from xl_solvency.formulas.values import Grid, Scalar
from xl_solvency.notation.dates import EXCEL_EPOCH
from xl_solvency.reader.grid import Cell
from xl_solvency.tables.sheet import Area
from xl_solvency.tables.workbooks.formulas import (
    Formula,
    Position,
    WorkbookWithFormulas,
    in_excel_notation,
)

_LARGEST_RANGE, _LONGEST_CHAIN, _MOST_PRECEDENTS = 200_000, 60, 40_000
_MOST_WORK = 1_000_000  # cells read by formulas, after which only short ranges are followed
_MOST_PARSED = 300_000  # characters, after which only the first rows of a list are followed
_RUN = 12


def _text(stored: str | Formula) -> str:
    return stored if isinstance(stored, str) else stored.text


def _references_in(tree: Node) -> list[str]:
    return list(dict.fromkeys(node.text for node in walk(tree) if isinstance(node, Reference)))


def _run_key(sheet: str, text: str) -> tuple[str, bytes]:
    return sheet, text.encode().translate(None, b"0123456789")


class Graph:
    """A workbook's cells, each an Area of one, with what their formulas make them from."""

    def __init__(self, workbook: WorkbookWithFormulas) -> None:
        self.workbook = workbook
        self._sheets = {sheet.name: sheet for sheet in workbook.sheets}
        self._sheet_names = {name.casefold(): name for name in self._sheets}
        first: dict[str, Formula] = {}
        self._first_like = cache(lambda each: first.setdefault(addresses.pattern_of(each), each))
        self._work = 0
        self._parsed = Counter[Hashable]()  # characters by run, and in all under None
        self._grids: dict[Area, Grid] = {}
        self.formula = cache(self._formula)
        self.references = cache(self._references)
        self.expression = cache(self._expression)
        self.chain = cache(self._chain)
        self._results = cache(lambda cell: Tracer(self, cell).results())
        self._written: dict[str, list[str]] = {}
        self._width = cache(lambda name: max(map(len, self._sheets[name].rows), default=0))

    def value(self, cell: Area) -> Cell:
        """A cell's saved value."""
        return self._sheets[cell.sheet].cell(cell.top, cell.left)

    def cells_with(self, *words: str) -> Iterator[Area]:
        """The cells whose formula has one of some words; of a long run of copies only a few."""
        has_one = re.compile("|".join(map(re.escape, words))).search
        for (sheet, _), (text, positions) in self._runs.items():
            if has_one(text):
                cells = (Area.at(sheet, *position) for position in positions)
                yield from islice(filter(self.value, cells), 2) if len(positions) > _RUN else cells

    def run_of(self, cell: Area) -> list[Position]:
        """Where a sheet's formulas differ from a cell's in their numbers at most."""
        stored = self.workbook.stored[cell.sheet].get((cell.top, cell.left), "")
        return self._runs.get(_run_key(cell.sheet, _text(stored)), ("", []))[1]

    @cached_property
    def _runs(self) -> dict[tuple[str, bytes], tuple[str, list[Position]]]:
        runs: dict[tuple[str, bytes], tuple[str, list[Position]]] = {}
        for sheet, stored in self.workbook.stored.items():
            for position, text in zip(stored, map(_text, stored.values()), strict=True):
                key = _run_key(sheet, text)
                (runs.get(key) or runs.setdefault(key, (text, [])))[1].append(position)
        return runs

    def source(self, cell: Area) -> Area:
        """The cell that a chain of plain links ends in."""
        return self.chain(cell)[-1]

    def identity(self, node: float) -> Hashable:
        """Equal for the same calculation, and for a cell and its copies."""
        return key_of(node) if (cell := cell_of(node)) is None else self.source(cell)

    def opened(self, node: float) -> float:
        """The calculation behind a number, through any links; a typed cell stays itself."""
        node = bare(node)
        if (cell := cell_of(node)) is None:
            return node
        expression = self.expression(source := self.source(cell))
        return self.leaf(source) if expression is None else bare(expression)

    def leaf(self, cell: Area) -> Traced:
        """A cell as a number. Text counts as 0."""
        value = self.value(cell)
        if isinstance(value, date):
            value = float(value.toordinal() - EXCEL_EPOCH.toordinal())
        kind = "blank" if value is None and not self.formula(cell) else "cell"
        return Traced(value if isinstance(value, float) else 0.0, kind, cell=cell)

    def precedents(
        self,
        cells: Iterable[Area],
        depth: int,
        ends: Iterable[Area] = (),
        most: int = _MOST_PRECEDENTS,
    ) -> tuple[dict[Area, int], list[Area]]:
        """The cells up to `depth` steps behind some, each with its distance, and the ranges met."""
        distances, stops = dict.fromkeys(cells, 0), set(ends)
        seen: dict[Area, None] = {}
        level = list(distances)
        for distance in range(1, depth + 1):
            areas = (area for cell in level if cell not in stops for area in self.references(cell))
            level = []
            for area in areas:
                if area not in seen and len(distances) + area.size <= most:
                    seen[area] = None
                    level += (new := [cell for cell in area.cells() if cell not in distances])
                    distances.update(dict.fromkeys(new, distance))
        return distances, [area for area in seen if area.size > 1]

    def meaning(self, reference: str, cell: Area, *, is_moved: bool = True) -> Area | Node | None:
        """The cells of a reference in a cell's formula, or the formula that it names."""
        if "[" in reference and not reference.startswith(("[", "'")):
            name, bracket, rest = reference.partition("[")
            table = self.workbook.list_tables.get(name.casefold())
            return table and addresses.table_area(table, bracket + rest, cell.top)
        named, rest = addresses.split_sheet(reference)
        sheet = self._sheet_names.get(named.casefold()) if named else cell.sheet
        if sheet is None:
            return None  # in another file, or across several sheets
        formula = self.formula(cell) if is_moved else None
        moves = (0, 0)
        if formula and not formula.block:
            moves = cell.top - formula.row, cell.left - formula.column
        if area := addresses.moved_area(sheet, rest, *moves):
            return self._clipped(area)
        return self._named(f"{sheet}!{rest}".casefold()) or self._named(rest.casefold())

    def grid(self, area: Area) -> Grid:
        """An area's saved values, each number traced to its cell."""
        # A budget of work, and not of time, keeps the result the same on every machine.
        self._work += area.size
        if area.size > (_LARGEST_RANGE if self._work < _MOST_WORK else BLANKS_KEPT_UP_TO):
            raise ValueError(f"{area} is too large to follow")
        if area not in self._grids:
            keeps_blanks = area.size <= BLANKS_KEPT_UP_TO
            columns = range(area.left, area.right + 1)
            self._grids[area] = Grid(
                [self._scalar(Area.at(area.sheet, row, at), keeps_blanks) for at in columns]
                for row in range(area.top, area.bottom + 1)
            )
        return self._grids[area]

    def block(self, cell: Area) -> Area:
        """The area that a cell's formula fills."""
        formula = self.formula(cell)
        return formula.block._replace(sheet=cell.sheet) if formula and formula.block else cell

    def _formula(self, cell: Area) -> Formula | None:
        """A cell's formula. All the copies of one formula give the same, which is parsed once."""
        formula = self.workbook.formula(cell.sheet, cell.top, cell.left)
        if formula is None or (formula.block and formula.block.size > 1):
            return formula
        return self._first_like(formula._replace(block=None))

    def _references(self, cell: Area) -> list[Area]:
        """The cells and ranges that a cell's formula reads."""
        if (formula := self.formula(cell)) is None:
            return []
        if formula.text not in self._written:
            run = _run_key(cell.sheet, formula.text)
            if self._parsed[None] > _MOST_PARSED and self._parsed[run] > _MOST_PARSED / 100:
                return []
            self._parsed.update(dict.fromkeys((None, run), len(formula.text)))
            self._written[formula.text] = []
            with suppress(ValueError):
                self._written[formula.text] = _references_in(parse(formula.text))
        areas, waiting = [], list(self._written[formula.text])
        for written in waiting:
            meaning = self.meaning(written, cell)
            if isinstance(meaning, Area):
                areas.append(meaning)
            elif meaning is not None:
                waiting += [text for text in _references_in(meaning) if text not in waiting]
        if "INDIRECT" in formula.text or "OFFSET" in formula.text:
            areas += cells_of(self.expression(cell) or 0.0)
        return areas

    def _expression(self, cell: Area) -> float | None:
        """A cell's number as its formula calculates it; None if that is not the saved value."""
        saved, block = self.value(cell), self.block(cell)
        if not isinstance(saved, float) or not self.formula(cell):
            return None
        results = self._results(Area.at(cell.sheet, block.top, block.left))
        result = results and results.at(cell.top - block.top, cell.left - block.left)
        if isinstance(result, float) and math.isclose(result, saved, rel_tol=1e-7, abs_tol=1e-9):
            return result
        return None

    def _chain(self, cell: Area) -> list[Area]:
        """A cell, and those that it shows through plain links, look-ups or rounding."""
        chain = [cell]
        while (
            len(chain) < _LONGEST_CHAIN and (expression := self.expression(chain[-1])) is not None
        ):
            if (linked := cell_of(bare(expression))) is None or linked in chain:
                break
            chain.append(linked)
        return chain

    def _scalar(self, cell: Area, keeps_blank: bool) -> Scalar:
        value = self.value(cell)
        if isinstance(value, float | date):
            return self.leaf(cell)
        if value is not None:
            return value
        if (cell.top, cell.left) in self._sheets[cell.sheet].formulas:
            return ""
        return self.leaf(cell) if keeps_blank else None

    def _named(self, name: str) -> Area | Node | None:
        if area := self.workbook.names.get(name):
            return self._clipped(area)
        if name in self.workbook.constants:
            return Constant(self.workbook.constants[name])
        if table := self.workbook.list_tables.get(name):
            return table.data
        with suppress(KeyError, ValueError):
            return parse(in_excel_notation(self.workbook.named_formulas[name]))
        return None

    def _clipped(self, area: Area) -> Area:
        """Whole columns and rows end where the sheet's values do."""
        if area.bottom - area.top > 10_000:
            area = area._replace(
                bottom=min(area.bottom, area.top + len(self._sheets[area.sheet].rows))
            )
        if area.right - area.left > 1_000:
            area = area._replace(right=min(area.right, area.left + self._width(area.sheet)))
        return area
