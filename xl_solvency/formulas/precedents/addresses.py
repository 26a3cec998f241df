"""From a reference as it is written to the cells that it means."""

import re
from functools import lru_cache

from xl_solvency.notation.addresses import column_index
from xl_solvency.tables.sheet import Area
from xl_solvency.tables.workbooks.formulas import Formula, ListTable
from xl_solvency.validation.limits import MAX_COLUMNS, MAX_ROWS

# A row or column, and whether it moves when the formula is copied.
_Edge = tuple[int, bool]

_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)(\d{1,7}))?")
_COPIED_PARTS = re.compile(
    r"""("[^"]*"|'[^']*')|(?<![\w.$])(\$?)([A-Z]{1,3})(\$?)(\d{1,7})(?![\w(!.])"""
    r"|(?<![\w.$:])(\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)(?![\w(!$])"
)
_TABLE_PARTS = re.compile(r"\[((?:'.|[^][])+)\]", re.DOTALL)


def pattern_of(formula: Formula) -> str:
    """A key that is equal for a formula and its copies in other cells."""

    def relative(match: re.Match[str]) -> str:
        text, fixed_column, letters, fixed_row, digits, whole_lines = match.groups()
        if text:
            return text
        if whole_lines:
            return f"{whole_lines}@{formula.row if whole_lines[-1].isdigit() else formula.column}"
        column = letters if fixed_column else column_index(letters) - formula.column
        row = f"${digits}" if fixed_row else int(digits) - 1 - formula.row
        return f"<{column},{row}>"

    return _COPIED_PARTS.sub(relative, formula.text)


@lru_cache(maxsize=16384)
def split_sheet(reference: str) -> tuple[str, str]:
    """The sheet that a reference names, if any, and the rest."""
    sheet, _, rest = reference.removeprefix("@").rpartition("!")
    if ":" in sheet and "!" in sheet:  # Data!A1:Data!A9
        sheet, _, first = sheet.partition("!")
        rest = f"{first.partition(':')[0]}:{rest}"
    return (sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet), rest


def moved_area(sheet: str, address: str, down: int, across: int) -> Area | None:
    """The area of an address in a formula that was copied so far; None if it is no address."""
    if (edges := _edges(address)) is None:
        return None
    rows = sorted(row + down * moves for row, moves in edges[:2])
    columns = sorted(column + across * moves for column, moves in edges[2:])
    return Area(sheet, rows[0], columns[0], rows[1], columns[1])


@lru_cache(maxsize=16384)
def _edges(address: str) -> tuple[_Edge, _Edge, _Edge, _Edge] | None:
    texts = address.split(":")
    first, last = _CORNER.fullmatch(texts[0]), _CORNER.fullmatch(texts[-1])
    if not (first and last and first[0]) or len(texts) > 2:
        return None
    if len(texts) == 1 and not (first[2] and first[4]):
        return None
    if bool(first[2]) != bool(last[2]) or bool(first[4]) != bool(last[4]):
        return None
    top, bottom = (
        (int(corner[4]) - 1, not corner[3]) if corner[4] else (whole, False)
        for corner, whole in ((first, 0), (last, MAX_ROWS - 1))
    )
    left, right = (
        (column_index(corner[2]), not corner[1]) if corner[2] else (whole, False)
        for corner, whole in ((first, 0), (last, MAX_COLUMNS - 1))
    )
    return top, bottom, left, right


def table_area(table: ListTable, brackets: str, row: int) -> Area | None:
    """The part of an Excel table that "[Paid]" or "[[#This Row],[Paid]]" means in a row."""
    parts = [re.sub(r"'(.)", r"\1", part).casefold() for part in _TABLE_PARTS.findall(brackets)]
    area = table.data
    if "#this row" in parts:
        area = area._replace(top=row, bottom=row)
    elif "#totals" in parts:
        area = area._replace(top=area.bottom + 1, bottom=area.bottom + 1)
    elif "#all" in parts or "#headers" in parts:
        area = area._replace(
            top=area.top - 1, bottom=area.bottom if "#all" in parts else area.top - 1
        )
    named = [part for part in parts if part in table.headings or not part.startswith("#")]
    if not set(named) <= set(table.headings):
        return None
    columns = [area.left + table.headings.index(heading) for heading in named]
    return area._replace(left=min(columns), right=max(columns)) if columns else area
