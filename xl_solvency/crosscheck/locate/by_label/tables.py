"""Finding where on a sheet its exposure tables are. The table reader tells their columns."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from xl_solvency.counterparty.pd import MAX_RATIO
from xl_solvency.counterparty.table.amounts import without_included_debtors
from xl_solvency.counterparty.table.layout import is_kind
from xl_solvency.crosscheck.cells import is_nothing
from xl_solvency.crosscheck.layout import Place, TableLayout
from xl_solvency.crosscheck.locate.by_label.matching import SINGLE_VALUES, Rank
from xl_solvency.crosscheck.locate.by_label.pages import Page, View, is_value
from xl_solvency.crosscheck.locate.by_label.wording import shows, wording
from xl_solvency.crosscheck.recompute.exposures.kinds import AGES, TYPE2_KINDS, kind_named
from xl_solvency.crosscheck.recompute.exposures.rows import SIZES, STANDING, TABLE, is_rating
from xl_solvency.reader import Content, Header, ReadOptions, column_named, header_at, headings
from xl_solvency.reader.claims import Found
from xl_solvency.reader.totals import mentions_total
from xl_solvency.regimes import load_regime
from xl_solvency.tables.sheet import Area

_TOO_GENERAL = ("factor", "arrangement", "duration")
_WIDEST, _LONGEST_GAP, _SAMPLE = 80, 2000, 50


@dataclass(frozen=True, eq=False)
class FoundTable:
    """A table with its standing among others. `rivals` tells of two columns for one thing."""

    layout: TableLayout
    area: Area
    is_comparison: bool = False
    year: int | None = None
    rivals: str = ""
    is_extract: bool = False  # of the largest names


def tables_on(page: Page, options: ReadOptions) -> Iterator[FoundTable]:
    """The tables, upright or on their side. Their cells are then spoken for."""
    for view in page.views:
        is_named = bool(options.columns.keys() & set(SIZES)) and not view.turned
        for row, at, text in sorted(view.labels()):
            below = [is_value(view.cell(row + n, at)) for n in (1, 2, 3)]
            if not (all(below[:2]) if view.turned else any(below)) or view.is_taken(row, at):
                continue
            if not any(isinstance(view.spread(row, at + n), str) for n in (-2, -1, 1)):
                continue
            upper = None if view.turned else view.cell(row - 1, at)
            texts = [text, f"{upper} {text}"] if isinstance(upper, str) else [text]
            keys = {match.field.key for each in texts if (match := column_named(TABLE, each))}
            is_size = is_named or keys & {*SIZES, "pd"}
            if is_size and (table := _table(view, _header(view, row, at, options))):
                page.taken.append(table.area)
                yield table


def _header(view: View, row: int, at: int, options: ReadOptions) -> Header:
    """The run of headings around one. Names and ratings may stand beyond a spacer column."""
    upper = row - 1 if view.spread(row - 1, at) or view.spread(row - 1, at - 1) else row

    def edge(column: int, step: int) -> int:
        """A title that is merged across a spacer column does not join two tables."""
        beyond = range(column + step, column + step * _WIDEST, step)
        gaps = (c for c in beyond if not (view.spread(row, c) or view.cell(upper, c)))
        return next(gaps, column + step) - step

    first, stop = edge(at, -1), edge(at, 1) + 1
    header = header_at(view.grid, TABLE, row, options, range(first, stop))
    if "name" not in header.columns and view.spread(row, first - 2):
        wider = header_at(view.grid, TABLE, row, options, range(edge(first - 2, -1), stop))
        header = wider if "name" in wider.columns and not wider.rivals else header
    # A lone "Factor" means something else in most tables, and PD × (1 − PD) is no PD.
    loose = (k for k, f in header.columns.items() if k in _TOO_GENERAL and " " not in f.heading)
    rivals = [found for found in header.rivals if not re.search(r"[*×^²]", found.heading)]
    return without_included_debtors(replace(header, rivals=rivals).without(loose))


def _table(view: View, header: Header) -> FoundTable | None:
    chosen, first, last = dict(header.columns), header.captions[0], header.captions[-1]
    for rival in header.rivals:  # of two years, the later counts
        chosen[rival.field.key] = max(chosen[rival.field.key], rival, key=_year)
    if first in header.others and isinstance(view.cell(header.rows.start + 1, first.index), str):
        chosen.setdefault("name", Found(TABLE.by_key["name"], first, headings.Rank.GENERAL))
    title = _title(view, header.row, first.index)
    kind = _kind(chosen, title, view.page.sheet.name)
    if not _lists_exposures(set(chosen), [wording(c.whole).text for c in header.captions], kind):
        return None
    if not (rows := _rows(view, header.rows.start, {key: f.index for key, f in chosen.items()})):
        return None
    for caption in header.others:  # a column of kinds, under whatever heading
        texts = {view.cell(row, caption.index) for row in rows} - {None}
        if len(texts) > 1 and all(isinstance(text, str) and is_kind(text) for text in texts):
            chosen.setdefault("kind", Found(TABLE.by_key["kind"], caption, headings.Rank.GENERAL))
    if "lgd" in chosen and "amount" in chosen and _holds_shares(view, rows, chosen):
        chosen["lgd_rate"] = chosen.pop("lgd")
    areas = {at: view.area(rows[0], at, rows[-1], at) for at in (f.index for f in chosen.values())}
    columns = {key: Place(areas[f.index], _unit(view, rows, key, f)) for key, f in chosen.items()}
    unread = tuple(
        view.area(rows[0], caption.index, rows[-1], caption.index)
        for caption in header.others
        if ("lgd" not in chosen or caption.index < chosen["lgd"].index)
        and _numbers(view, rows, caption.index)
        and not shows("harmless_column", wording(caption.text).text)
        and not (kind in TYPE2_KINDS and caption.text.lower() == "factor")
    )
    area = view.area(header.row, first.index, rows[-1], last.index)
    layout, said = TableLayout(str(area), columns, kind, unread), wording(title) + view.page.name
    rivals = next(_rivals(view, header, rows, chosen), "")
    is_extract = shows("largest_only", title, *view.page.sheet.rows[area.bottom])
    return FoundTable(layout, area, said.is_comparison, said.year, rivals, is_extract)


def _year(found: Found) -> int:
    return wording(found.heading).year or 9999


def _rows(view: View, start: int, columns: Mapping[str, int]) -> range:
    """From the first to the last exposure: results and other tables below it are none."""
    found: list[int] = []
    for row in range(start, len(view.grid)):
        cells = {key: c for key, at in columns.items() if not is_nothing(c := view.spread(row, at))}
        gap = row - found[-1] - 1 if found else row - start
        if gap >= (_LONGEST_GAP if found else 4):
            break
        sizes, standing = ([cells[k] for k in keys if k in cells] for keys in (SIZES, STANDING))
        texts = [cell for key, cell in cells.items() if isinstance(cell, str) and key != "kind"]
        is_rated = any(isinstance(cell, str) and is_rating(cell) for cell in standing)
        is_named = "name" in cells or "name" not in columns
        if is_rated and (any(sizes) or (is_named and (sizes or not gap))):
            found.append(row)
        elif any(isinstance(size, str) for size in sizes) or any(map(_is_result, texts)):
            if found:
                break
        elif any(sizes) and is_named and not any(map(mentions_total, texts)):
            follows_on = not gap and "pd" not in columns and bool(texts)
            found += [row] if follows_on or any(map(is_value, standing)) else []
    return range(found[0], found[-1] + 1) if found else range(0)


def _is_result(text: str) -> bool:
    """Whether a text is the label of a figure, and not a counterparty's name."""
    if shows("working", wording(text).text):
        return not shows("company", wording(text).words)
    named = SINGLE_VALUES.named_by(text).items()
    return any(t.key.startswith(("scr", "bscr")) and rank != Rank.QUALIFIED for t, rank in named)


def _rivals(view: View, header: Header, rows: range, chosen: Mapping[str, Found]) -> Iterator[str]:
    """The columns of one year that claim to be the PD or the LGD, and differ."""
    for rival in header.rivals:
        both = (chosen.get(key := rival.field.key, rival), rival)
        one, other = (_numbers(view, rows, found.index) for found in both)
        is_decisive = key in ("pd", "lgd" if "lgd" in chosen else "amount")
        if is_decisive and _year(both[0]) == _year(rival) and one != other:
            named = (f"{view.area(header.row, f.index)} {f.caption.quoted}" for f in both)
            yield f"the columns {' and '.join(named)} could each be the {key}"


def _lists_exposures(keys: set[str], said: list[str], kind: str | None) -> bool:
    if not keys & set(SIZES) or ("name" not in keys and shows("pd_classes", *said)):
        return False
    if keys & {"lgd", "pd"}:
        return len(keys) > 1
    is_listed = "name" in keys and (kind in TYPE2_KINDS or bool(keys & {"kind", "mitigation"}))
    return (is_listed or bool(keys & {*STANDING, *AGES})) and not shows("investments", *said)


def _title(view: View, row: int, first: int) -> str:
    """The nearest line of text above the table."""
    (top, left), sheet = view.position(row, first), view.page.sheet
    for above in range(top - 1, top - 4, -1):
        cells = [cell for at in range(left - 1, left + 4) if (cell := sheet.cell(above, at))]
        if len(cells) == 1 and isinstance(cells[0], str) and wording(cells[0]).text:
            return cells[0]
    return ""


def _kind(chosen: Mapping[str, Found], title: str, sheet_name: str) -> str | None:
    """The kind of all the rows, if the headings, the title or the sheet's name give one alone."""
    own = " ".join(chosen[key].heading for key in ("name", "amount") if key in chosen)
    for text in (own, title, sheet_name):
        parts = re.split(r"(?i)[/,&+]|\b(?:and|or)\b", text)
        kinds = {kind_named(wording(part).text or "-") for part in parts} - {"type 1"}
        if len(kinds) == 1 and None not in kinds:
            return kinds.pop()
    return None


def _numbers(view: View, rows: range, at: int) -> list[float]:
    return [cell for row in rows if isinstance(cell := view.cell(row, at), float)]


def _holds_shares(view: View, rows: range, chosen: Mapping[str, Found]) -> bool:
    """Whether the column headed LGD is a share of the amount, as banks use the word."""
    lgd, amount = (max(_numbers(view, rows, chosen[k].index), default=0) for k in ("lgd", "amount"))
    return (0 < lgd <= 1 and amount > 20) or view.shows_percent(rows[0], chosen["lgd"].index)


def _unit(view: View, rows: range, key: str, found: Found) -> float | None:
    stated, numbers = found.scale, _numbers(view, rows, found.index)
    content = TABLE.by_key[key].content
    if content is Content.AMOUNT:
        return stated if stated and stated >= 1 else view.page.unit
    if not numbers or any(view.shows_percent(row, found.index) for row in rows[:_SAMPLE]):
        return None
    if content is not Content.PROBABILITY:
        largest = {"solvency_ratio": MAX_RATIO, "lgd_rate": 1}.get(key)
        return 0.01 if largest and max(numbers) > largest else None
    # Headings are careless about percent signs, so the PDs of the law's own table decide.
    known = set(load_regime().table("default.pd_by_step").values())
    as_typed = sum(number in known for number in numbers)
    in_percent = sum(round(number / 100, 9) in known for number in numbers)
    if stated is None:
        return 0.01 if as_typed == 0 and 2 * in_percent > len(numbers) > 1 else None
    return None if as_typed > in_percent and max(numbers) <= 1 else stated
