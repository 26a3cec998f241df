"""Writing a Book as an .xlsx, each formula with its true value."""

import io
from collections.abc import Callable
from functools import cache
from typing import Any

import xlsxwriter

from xl_solvency import __version__
from xl_solvency.columns.memory import without_collecting
from xl_solvency.formulas.values import Scalar
from xl_solvency.storage.stamps import FORMAT_NAME, PLAIN_NAME, TEMPLATE_FORMAT, TEMPLATE_NAME
from xl_solvency_templates.kit.layout import charts, styles
from xl_solvency_templates.kit.layout.areas import Area
from xl_solvency_templates.kit.layout.book import Book
from xl_solvency_templates.kit.layout.content import ArrayFormula, Entry, Formula, Strip, quoted
from xl_solvency_templates.kit.layout.page import Page
from xl_solvency_templates.kit.layout.styles import Role
from xl_solvency_templates.kit.parts.instructions import INSTRUCTIONS_SHEET, with_contents
from xl_solvency_templates.kit.saving import fitting
from xl_solvency_templates.kit.saving.worksheet import CalculatedSheet
from xl_solvency_templates.kit.values.references import in_each_row
from xl_solvency_templates.kit.values.settling import Settled, settled_pages
from xl_solvency_udfs.catalogue import declarations

_A4 = 9
_CURRENT_EXCEL = 191029  # Excel recalculates on opening what an older engine saved
CHOICES_SHEET = "Choices"


def to_bytes(book: Book, finish: Callable[[Any], None] | None = None) -> bytes:
    """The workbook file. `finish` may add to the XlsxWriter workbook before it is closed."""
    # Excel would call the name instead of the function.
    for name in declarations().keys() & map(str.upper, book.names):
        raise ValueError(f"{name.lower()} would hide the worksheet function {name}")
    file = io.BytesIO()
    options = {"in_memory": True, "use_zip64": True}
    workbook = xlsxwriter.Workbook(file, options)
    with without_collecting():
        _Writer(with_contents(book), workbook).write()
    if finish is not None:
        finish(workbook)
    workbook.close()
    return file.getvalue()


class _Writer:
    def __init__(self, book: Book, workbook: Any) -> None:
        self.book = book
        self.workbook = workbook
        self.lists: dict[tuple[str, ...], Area] = {}
        self.format = cache(self._format)

    def write(self) -> None:
        book, workbook = self.book, self.workbook
        for settled in settled_pages(book):
            sheet = workbook.add_worksheet(settled.page.name, worksheet_class=CalculatedSheet)
            self._page(settled, sheet)
        if self.lists:
            sheet = workbook.add_worksheet(CHOICES_SHEET)
            sheet.hide()
            for choices, area in self.lists.items():
                for row, choice in enumerate(choices):
                    sheet.write_string(row, area.column, choice)
        for name, area in book.names.items():
            workbook.define_name(name, f"={area}")
        workbook.define_name(TEMPLATE_NAME, f"={quoted(book.template)}")
        workbook.define_name(FORMAT_NAME, f"={TEMPLATE_FORMAT}")
        if book.plain:
            workbook.define_name(PLAIN_NAME, "=TRUE")
        workbook.set_properties({"title": book.title, "author": f"xl-solvency {__version__}"})
        # Without the add-in, a recalculation on opening would turn true values into #NAME?.
        workbook.set_calc_mode("auto", _CURRENT_EXCEL)
        workbook.calc_on_load = book.plain or book.recalculates_on_opening

    def _format(
        self,
        style: styles.Style,
        calculated: bool,
        *,
        edge: bool,
        at_top: bool = False,
        wraps: bool = False,
    ) -> Any:
        properties = style.properties(calculated=calculated)
        properties |= {"valign": "top"} if at_top else {}
        properties |= {"left": 1, "left_color": styles.GREY} if edge else {}
        # The user's own figures may be longer than those that the columns were fitted to.
        properties |= {} if wraps else {"text_wrap": False, "shrink": style.is_numeric}
        return self.workbook.add_format(properties)

    def _page(self, settled: Settled, sheet: CalculatedSheet) -> None:
        page, values = settled.page, settled.values
        widths = fitting.column_widths(page, values, settled.columns)
        sheet.set_default_row(fitting.usual_height(page))
        for column, width in enumerate(widths):
            outline = {"collapsed": column - 1 in page.folded}
            if column in page.folded:
                outline = {"level": True, "hidden": True}
            sheet.set_column(column, column, width, None, {k: int(v) for k, v in outline.items()})
        for row, height in fitting.row_heights(page, values, widths).items():
            sheet.set_row(row, height)
        self._list(page, sheet)  # first, as XlsxWriter fills a table's cells in its own way
        for place, entry in page.entries.items():
            self._cell(page, sheet, Area(page.name, *place), entry, values.get(place))
        for column, strip in page.strips.items():
            self._strip(page, sheet, strip, settled.columns[column])
        self._guidance(page, sheet)
        for area, chart in page.charts:
            drawing = charts.draw(self.workbook, chart, self.book.names.resolve)
            width = sum(round(w * 7) + 5 for w in widths[area.column : area.column + area.width])
            drawing.set_size(
                {"width": width - 8, "height": area.height * fitting.ROW_POINTS * 1.28}
            )
            placing = {"x_offset": 2, "y_offset": 4, "description": chart.title}
            sheet.insert_chart(area.row, area.column, drawing, placing)
        _set_up_printing(page, sheet, self.book.title)
        if page.has_inputs and page.name != INSTRUCTIONS_SHEET:
            sheet.set_tab_color(styles.AMBER)

    def _list(self, page: Page, sheet: CalculatedSheet) -> None:
        """An Excel table gives a new row its formulas and formats, and grows with a paste."""
        if page.listed is None:
            return
        name, area, has_filter, _ = page.listed
        places = list(area.part(height=1).positions())
        firsts = [self._first_cell(page, row + 1, column) for row, column in places]
        columns = [
            {
                "header": page.entries[place].content,
                "format": self.format(style, bool(formula), edge=place[1] in page.edges),
            }
            for place, (style, formula) in zip(places, firsts, strict=True)
        ]
        options = {"name": name, "columns": columns, "style": None, "autofilter": has_filter}
        if sheet.add_table(*area.corners, options | {"banded_rows": False}) in (-1, -2, -3):
            raise ValueError(f"the headings of {name} must be text, and differ from each other")
        # Given these at once, XlsxWriter would slowly write them into every row.
        for column, (_, formula) in zip(sheet.tables[-1]["columns"], firsts, strict=True):
            column["formula"] = formula.removeprefix("=")

    def _first_cell(self, page: Page, row: int, column: int) -> tuple[styles.Style, str]:
        """The style of a list's column, and its formula if it is calculated."""
        if strip := page.strips.get(column):
            formulas = in_each_row(strip.in_rows, strip.area, page.names) if strip.in_rows else ()
            return strip.style, next(iter(formulas), "")
        first = page.entries[row, column]
        if isinstance(first.content, Formula) and first.style.role is not Role.INPUT:
            return first.style, first.content.text
        return first.style, ""

    def _cell(
        self, page: Page, sheet: CalculatedSheet, cell: Area, entry: Entry, value: Scalar
    ) -> None:
        content, place = entry.content, (cell.row, cell.column)
        calculated = isinstance(content, Formula | ArrayFormula)
        above_button = page.listed is not None and cell.row == page.listed.area.row
        wraps = not entry.style.is_numeric or (isinstance(value, str) and bool(value))
        edge = cell.column in page.edges
        cell_format = self.format(
            entry.style, calculated, edge=edge, at_top=above_button, wraps=wraps
        )
        if entry.span > 1:
            sheet.merge_range(*cell.part(width=entry.span).corners, "", cell_format)
        if isinstance(content, Formula):
            sheet.write_results(cell, [value], cell_format, [content.text])
        elif isinstance(content, ArrayFormula):
            _write_array(sheet, cell, content, [value], cell_format)
        elif entry.style.role is Role.LINK:
            sheet.write_url(*place, f"internal:{Area(str(content), 0, 0)}", cell_format, content)
        elif isinstance(content, str) and content:
            sheet.write_string(*place, content, cell_format)
        else:
            sheet.write(*place, content, cell_format)

    def _strip(
        self, page: Page, sheet: CalculatedSheet, strip: Strip, values: list[Scalar]
    ) -> None:
        area, content = strip.area, strip.content
        calculated = isinstance(content, ArrayFormula)
        cell_format = self.format(strip.style, calculated, edge=area.column in page.edges)
        if strip.in_rows is not None:
            formulas = in_each_row(strip.in_rows, area, page.names)
            sheet.write_results(area, values, cell_format, formulas)
            return
        if isinstance(content, ArrayFormula):
            _write_array(sheet, area, content, values, cell_format)
            return
        sheet.write_results(area, values, cell_format)
        for row, value in enumerate(values, area.row):
            if isinstance(value, str):  # typed text, unlike a result, is a shared string
                sheet.write_string(row, area.column, value, cell_format)

    def _guidance(self, page: Page, sheet: CalculatedSheet) -> None:
        """Validation, tips and highlights."""
        for area, rule in page.rules:
            options = {"error_title": "Not valid here", "error_message": rule.expected}
            if rule.choices:
                column = Area(CHOICES_SHEET, 0, len(self.lists), len(rule.choices))
                options["source"] = self._source(rule.choices, column)
            sheet.data_validation(*area.corners, options | dict(rule.options))
        for area, tip in page.tips:
            sheet.data_validation(*area.corners, {"validate": "any", "input_message": tip[:255]})
        for area, condition, tone in page.highlights:
            look = self.workbook.add_format(tone.value[0])
            highlight = {"type": "formula", "criteria": f"={condition}", "format": look}
            sheet.conditional_format(*area.corners, highlight)

    def _source(self, choices: tuple[str, ...], free_column: Area) -> Any:
        """A drop-down's choices, in place where Excel's limit of 255 characters allows."""
        joined = ",".join(choices)
        if len(joined) <= 255 and joined.count(",") < len(choices) and '"' not in joined:
            return list(choices)
        return f"={self.lists.setdefault(choices, free_column)}"


def _write_array(
    sheet: CalculatedSheet, top: Area, array: ArrayFormula, values: list[Scalar], cell_format: Any
) -> None:
    is_first = array.area.corners[:2] == top.corners[:2]
    sheet.write_results(top, values, cell_format, [array.text] * is_first, array.area)


def _set_up_printing(page: Page, sheet: CalculatedSheet, title: str) -> None:
    sheet.hide_gridlines(2)
    sheet.set_paper(_A4)
    if page.landscape:
        sheet.set_landscape()
    sheet.set_margins(left=0.5, right=0.5, top=0.6, bottom=0.7)
    sheet.center_horizontally()
    sheet.fit_to_pages(page.pages_wide, 1 if page.one_page else page.pages_tall)
    sheet.set_h_pagebreaks(page.breaks)
    sheet.set_footer(f"&L&8 {title.replace('&', '&&')}: &A&R&8 Page &P of &N")
    if page.printed is not None:
        sheet.print_area(*page.printed.corners)
    if page.frozen is not None:
        heading_row, columns = page.frozen
        sheet.freeze_panes(heading_row + 1, columns)
        sheet.repeat_rows(heading_row)
        if columns and page.pages_wide > 1:
            sheet.repeat_columns(0, columns - 1)
