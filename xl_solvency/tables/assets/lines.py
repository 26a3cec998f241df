"""The columns of a list that was read, in the one spelling that the treatment rules take."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from xl_solvency.columns.labels import Labels, combined
from xl_solvency.columns.refusals import refuse_first
from xl_solvency.errors import InputError, listed, shown, unexpected
from xl_solvency.notation.numerals import readings
from xl_solvency.reader.grid import Cell, cell_text
from xl_solvency.regimes import Regime
from xl_solvency.tables.assets import closed_lists
from xl_solvency.tables.assets.classes import (
    LineClass,
    description,
    lenient_cic,
    line_class,
    strict_cic,
)
from xl_solvency.tables.assets.fillers import without_fillers
from xl_solvency.tables.assets.ratings import ratings_of
from xl_solvency.tables.assets.source import Source
from xl_solvency.undertaking.investments.contracts import DERIVATIVES
from xl_solvency.undertaking.investments.durations import RESET_YEARS
from xl_solvency.undertaking.investments.lines import ISSUER_KEYS, SCENARIOS, Lines, loss_key
from xl_solvency.undertaking.investments.rules import asset_classes
from xl_solvency.validation.checks import Mask, Vector

_AS_READ = ("code", "title", "name", "strategic", "diversified", "unlimited")
_NUMBERS = (
    *("duration", "spread_duration", "rate_duration", "solvency_ratio", "collateral", "mitigation"),
    *map(loss_key, SCENARIOS),
)
_READINGS: dict[str, Callable[[str | None], Any]] = {
    "country": closed_lists.country,
    "currency": closed_lists.currency,
    "covered": closed_lists.covered,
    "securitisation": closed_lists.securitisation,
    "guaranteed": closed_lists.says_yes,
    "listed": closed_lists.listed_on_exchange,
    "zone": closed_lists.zone,
}
_CLASS_WORDS = ("kind", "asset_class", "sub_class", "sector")
_WITHOUT_TERM = ("3", "4", "9")

Columns = dict[str, Vector | Labels[Any]]


def lines_of(source: Source, number: int, regime: Regime) -> Lines:
    """The lines of the source that has this number."""
    columns: Columns = {
        "source": np.full(len(source), float(number)),
        "position": np.arange(len(source), dtype=np.float64),
        "value": source.numbers("value") + np.nan_to_num(source.numbers("accrued")),
        **{key: source.table(key).columns[key] for key in _AS_READ if key in source},
        **{key: source.numbers(key) for key in _NUMBERS if key in source},
        **{key: source.texts(key, read) for key, read in _READINGS.items() if key in source},
        **{key: _names(source, key) for key in (*ISSUER_KEYS, "contract") if key in source},
        "rating": ratings_of(source, regime),
    }
    lines = Lines(len(columns["value"]), columns)
    lines = lines.replacing(**_classes(source, lines), **_flags(source, lines))
    return _with_issuers(source, lines).replacing(maturity=_maturities(source, lines))


def with_values(lines: Lines) -> Lines:
    """Every line needs a value, but for a derivative, whose value may well be nil."""
    values = lines.numbers("value")
    is_blank = np.isnan(values)
    missing = is_blank & ~lines.cic_starts(*DERIVATIVES)
    refuse_first(missing, lambda _: unexpected(None, "the line's value", "value"))
    return lines.replacing(value=np.where(is_blank, 0.0, values))


def _classes(source: Source, lines: Lines) -> Columns:
    codes = source.texts("cic", lenient_cic if source.is_tpt else strict_cic)
    kinds, *words = (source.texts(key, closed_lists.given) for key in _CLASS_WORDS)
    described = combined(*words).map(lambda row: description(*row))
    cases = combined(codes, source.texts("category", lenient_cic), kinds, described)
    with source.located():
        read = cases.map(lambda row: line_class(row[0] if row[0].cic else row[1], *row[2:]))
        _refuse_unclassed(source, read.where(lambda line: not (line.cic or line.kind)), described)
    source.notes += _doubts(source, read, kinds.blank)
    passed_over = combined(words[1], described).take(codes.where(lambda code: not code.cic))
    if unknown := {shown(sub): None for sub, used in passed_over.values if sub and sub not in used}:
        texts = listed([*unknown], 10)
        source.notes.append(f"These sub-classes are not understood, so the class counts: {texts}.")
    columns = {
        key: read.map(attrgetter(key)).merged() for key in ("listing", "cic", "kind", "listed")
    }
    on_exchange = source.texts("exchange", closed_lists.names_exchange)
    return {**columns, "listed": _either(lines.labels("listed"), columns["listed"], on_exchange)}


def _doubts(source: Source, read: Labels[LineClass], lacks_kind: Mask) -> Iterator[str]:
    is_infrastructure = read.where(lambda line: (line.kind or "").startswith("infrastructure"))
    for lines, doubt, remedy in (
        (read.where(attrgetter("is_contradicted")), "differs from the CIC", "The CIC counts"),
        (is_infrastructure & lacks_kind, "is infrastructure", "It is taken to be qualifying"),
    ):
        if len(rows := source.positions.rows[lines]):
            yield (
                f"The class of asset {doubt} in {len(rows):,} of the lines, first in row "
                f'{rows[0] + 1}. {remedy}; a column "kind" overrides it.'
            )


def _refuse_unclassed(source: Source, is_unclassed: Mask, described: Labels[str | None]) -> None:
    """All the words that are not known are named at once, so that one edit is enough."""
    unknown = [shown(text) for text in described.take(is_unclassed).merged().values if text]
    problem = (
        f"these classes of asset are not known: {listed(unknown, 10)}. Add a column headed "
        f'"kind", and give such lines one of these: {", ".join(asset_classes())}'
    )
    refuse_first(is_unclassed & ~described.blank, lambda _: InputError(problem, "asset_class"))
    if not source.is_tpt:
        refuse_first(is_unclassed, lambda _: unexpected(None, "a CIC or the kind of asset", "cic"))


def _maturities(source: Source, lines: Lines) -> Labels[date | None]:
    """Those of derivatives and of debt without a duration, and if possible of a floating rate."""
    has_term, durations = ~lines.cic_starts(*_WITHOUT_TERM), lines.numbers("duration")
    is_timed = durations > 0
    if "spread_duration" in source or source.is_tpt:
        is_timed = abs(lines.numbers("spread_duration")) > 0
    needed = (has_term & ~is_timed) | lines.cic_starts(*DERIVATIVES)
    with suppress(InputError):
        return source.dates("maturity", needed | (has_term & (durations < RESET_YEARS)))
    return source.dates("maturity", needed)


def _names(source: Source, key: str) -> Labels[str | None]:
    return without_fillers(source.table(key).labels(key))


def _either(*columns: Labels[Any]) -> Labels[Any]:
    firsts = combined(*columns).map(lambda row: next((x for x in row if x is not None), None))
    return firsts.merged()


def _flags(source: Source, lines: Lines) -> Columns:
    participation, infrastructure = (
        source.texts(key, partial(read, is_form=source.is_closed_list(key)))
        for key, read in (
            ("participation", closed_lists.participation),
            ("infrastructure", closed_lists.infrastructure),
        )
    )
    types = source.texts("infrastructure_type", closed_lists.infrastructure_type)
    strategic = source.texts("participation", closed_lists.is_strategic)
    # In a column of portfolios, some are called unit-linked and the others may be called anything.
    portfolios = filter(None, source.table("unit_linked").labels("unit_linked").values)
    is_lenient = any(map(closed_lists.names_unit_linked, portfolios))
    linked = partial(closed_lists.unit_linked, is_lenient=is_lenient)
    return {
        "unit_linked": source.texts("unit_linked", linked),
        "participation": participation,
        "infrastructure": _either(types, infrastructure),
        "strategic": _either(lines.labels("strategic"), strategic),
        "has_delta": source.cells("field_93").map(_is_not_zero).merged(),
        "floating": source.texts("rate_type", lambda text: (text or "").lower().startswith("fl")),
    }


def _with_issuers(source: Source, lines: Lines) -> Lines:
    """The column "name" is the issuer, unless another one is. A form's building has no issuer."""
    if "issuer" not in source and "name" in source:
        lines = lines.replacing(issuer=_names(source, "name"))
    if source.positions.header.is_coded:
        is_building = lines.cic_starts("9")
        for key in filter(lines.__contains__, ISSUER_KEYS):
            names = lines.labels(key)
            lines = lines.replacing(**{key: names.with_value(None, is_building & ~names.blank)})
    lists_issuers = "issuer" in source and not source.is_tpt
    return lines.replacing(lists_issuers=Labels.repeated(lists_issuers, len(source)))


def _is_not_zero(cell: Cell) -> bool:
    return any(readings(cell_text(cell)).values())
