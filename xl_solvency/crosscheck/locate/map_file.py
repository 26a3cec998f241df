"""A layout as a small TOML file that a user can edit."""

import math
import tomllib
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomli_w

from xl_solvency.counterparty.kinds import exposure_kind
from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.findings import Finding, unchecked
from xl_solvency.crosscheck.layout import Check, Layout, Place, Source, TableLayout
from xl_solvency.crosscheck.recompute.exposures.rows import COLUMNS, SIZES
from xl_solvency.crosscheck.terms import TERMS
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.errors import InputError, located, unexpected
from xl_solvency.regimes import load_regime
from xl_solvency.tables.sheet import Area
from xl_solvency.tables.text.encodings import decode
from xl_solvency.tables.workbooks import read_file
from xl_solvency.validation.limits import MAX_ROWS

MAP_FORMAT = 1

_INTRODUCTION = """\
# Where xl-solvency check finds the figures and their inputs. Edit it, and pass it with --map.
# A place is an address. "Calc!B5 * 1000" says that it is in thousands, "* 0.01" in percent.
# An input may also be a number, or a list of places: added up, or one after another in a series.
"""


def map_text(layout: Layout) -> str:
    """The map of a layout. Figures that could not be paired stay unchecked until it is edited."""
    ids = {table: f"table {number}" for number, table in enumerate(layout.tables, start=1)}
    parts = [_text(_INTRODUCTION, format=MAP_FORMAT, regime=layout.regime)]
    for table, name in ids.items():
        about = {"all_of_kind": table.kind, "unread": table.unread, "doubt": table.doubt}
        columns = {key: str(place) for key, place in table.columns.items()}
        parts.append(_text("[[table]]\n", id=name, **about, **columns))
    for check in (check for check in layout.checks if not check.tentative):
        tables = tuple(ids[table] for table in check.tables)
        named = {"figure": check.figure, "reported": check.reported, "exposures": tables}
        parts.append(_text("[[check]]\n", **named, **check.inputs, doubt=check.doubt))
    for left in (finding for finding in layout.unresolved if finding.open):
        key, figure = left.figure, FIGURES[left.figure]
        blanks = {t.key: "?" for t in (*(needs[0] for needs in figure.needs), *figure.usual[:9])}
        draft = _text("[[check]]\n", figure=key, reported=left.cell or "?", **blanks)
        parts.append(
            _text("[[unchecked]]\n", figure=key, reported=left.cell, note=left.note, open=True)
            + "# Delete that entry to leave the figure out, or put this in its place:\n"
            + "".join(f"# {line}\n" for line in draft.splitlines())
        )
    return "\n".join(parts)


def _text(heading: str, /, **entry: Any) -> str:
    """An entry without its empty values. A tuple is written as texts, or as one."""
    for key, value in entry.items():
        if isinstance(value, tuple):
            entry[key] = str(value[0]) if len(value) == 1 else list(map(str, value))
    return heading + tomli_w.dumps({key: v for key, v in entry.items() if v or v == 0})


def read_map(path: Path, cells: Cells) -> Layout:
    """The layout that a map states, checked against the workbook that it is for."""
    content = read_file(path)
    with _within(str(path)):
        try:
            return _layout(tomllib.loads(decode(content).text), cells)
        except tomllib.TOMLDecodeError as error:
            raise InputError(f"is not valid TOML: {error}") from None


@contextmanager
def _within(place: str) -> Iterator[None]:
    """Put a part of the map before the place that an error names."""
    try:
        yield
    except InputError as error:
        raise InputError(error.problem, ", ".join(filter(None, (place, error.argument)))) from None


def _layout(document: dict[str, Any], cells: Cells) -> Layout:
    if type(version := document.get("format")) is not int or version < 1:
        raise InputError(f"is not a map: it must begin with format = {MAP_FORMAT}")
    if version > MAP_FORMAT:
        newer = f"is a map of format {version}, and this release reads up to {MAP_FORMAT}"
        raise InputError(f"{newer}; upgrade xl-solvency")
    _refuse_unknown(document, ("format", "regime", "table", "check", "unchecked"))
    tables: dict[str, TableLayout] = {}
    checks, left = [], []
    for where, entry in _entries(document, "table"):
        with _within(where):
            if (name := str(entry.get("id", where))) in tables:
                raise unexpected(name, "an id that no other table has")
            tables[name] = _table(name, entry, cells)
    for where, entry in _entries(document, "check"):
        with _within(where):
            checks.append(_check(entry, tables, cells))
    for where, entry in _entries(document, "unchecked"):
        with _within(where):
            left.append(_unchecked(entry, cells))
    regime = load_regime(str(document["regime"])).name if "regime" in document else None
    return Layout(tuple(tables.values()), tuple(checks), regime, tuple(left))


def _entries(document: Mapping[str, Any], kind: str) -> Iterator[tuple[str, dict[str, Any]]]:
    entries = document.get(kind, [])
    if not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise InputError(f"expected each {kind} under a line [[{kind}]]")
    return ((f"{kind} {number}", entry) for number, entry in enumerate(entries, start=1))


def _refuse_unknown(keys: Iterable[Any], known: Collection[str], where: str | None = None) -> None:
    for key in keys:
        if not isinstance(key, str) or key not in known:
            raise unexpected(key, f"one of {', '.join(known)}", where)


def _table(name: str, entry: dict[str, Any], cells: Cells) -> TableLayout:
    entry = {"step" if key == "cqs" else key: value for key, value in entry.items()}
    _refuse_unknown(entry, ("id", "all_of_kind", "unread", "doubt", *COLUMNS))
    columns = {key: _place(text, cells, key) for key, text in entry.items() if key in COLUMNS}
    unread = tuple(_place(text, cells, "unread").area for text in _listed(entry.get("unread", [])))
    if not columns.keys() & set(SIZES):
        raise InputError("expected a column lgd or amount")
    if len({area.size for area in (*(place.area for place in columns.values()), *unread)}) > 1:
        raise InputError("the columns must be of one length")
    kind = exposure_kind(str(entry["all_of_kind"])).name if "all_of_kind" in entry else None
    return TableLayout(name, columns, kind, unread, str(entry.get("doubt", "")))


def _check(entry: dict[str, Any], tables: Mapping[str, TableLayout], cells: Cells) -> Check:
    _refuse_unknown([key := entry.get("figure", "")], FIGURES, "figure")
    takes = dict.fromkeys(term.key for term in FIGURES[key].inputs())
    _refuse_unknown(entry, ("figure", "reported", *takes, "doubt"))
    names = dict.fromkeys(map(str, _listed(entry.pop("exposures", []))))
    for name in names.keys() - tables.keys():
        raise unexpected(name, "the id of a table", "exposures")
    if not isinstance(reported := _source(entry.get("reported"), cells, "reported"), tuple):
        raise unexpected(reported, "the address of a cell", "reported")
    inputs = {name: _source(value, cells, name) for name, value in entry.items() if name in takes}
    if not inputs and not names:
        raise InputError(f"names no input; {key} takes {', '.join(takes)}")
    used = tuple(tables[name] for name in names)
    return Check(key, reported, inputs, used, str(entry.get("doubt", "")))


def _unchecked(entry: Mapping[str, Any], cells: Cells) -> Finding:
    _refuse_unknown(entry, ("figure", "reported", "note", "open"))
    _refuse_unknown([key := entry.get("figure", "")], FIGURES, "figure")
    area = _place(entry["reported"], cells, "reported").area if "reported" in entry else None
    cell, value = (str(area), cells.first(area)) if area else (None, None)
    note, reported = str(entry.get("note", "")), value if isinstance(value, float) else None
    return unchecked(key, TERMS[key].title, cell, reported, note, open=entry.get("open", True))


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _source(value: Any, cells: Cells, key: str) -> Source:
    items, is_series = _listed(value) or [None], key in TERMS and TERMS[key].shape.is_series
    if all(type(item) in (int, float) and math.isfinite(item) for item in items):
        return list(map(float, items)) if isinstance(value, list) else float(value)
    places = tuple(_place(text, cells, key) for text in items)
    if not is_series and any(place.area.size > 1 for place in places):
        raise InputError("expected single cells, not a range", key)
    return places


def _place(text: Any, cells: Cells, key: str) -> Place:
    if not isinstance(text, str):
        raise unexpected(text, 'an address in quotes, such as "Calc!B5"', key)
    address, _, factor = text.rpartition(" * ") if " * " in text else (text, "", "")
    try:
        unit = float(factor) if factor else None
    except ValueError:
        unit = math.nan
    if unit is not None and not 0 < unit < math.inf:
        raise unexpected(factor, "a number above 0 after the *", key)
    with located(key):
        workbook = cells.workbook
        only_sheet = workbook.sheets[0].name if len(workbook.sheets) == 1 else ""
        area = workbook.names.get(address.casefold()) or Area.parse(address, only_sheet)
        area = area._replace(sheet=workbook.sheet(area.sheet).name)
    if not area.is_line or area.size > MAX_ROWS:
        raise unexpected(address, "one cell, one row or one column", key)
    return Place(area, unit)
