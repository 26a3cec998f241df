"""Checking each exposure's PD and LGD."""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter

import numpy as np

from xl_solvency.columns.labels import Labels
from xl_solvency.counterparty import assess
from xl_solvency.counterparty.pd import SPECIAL_CASES
from xl_solvency.counterparty.ratings import UNRATED, scale
from xl_solvency.counterparty.results import AssessedRows
from xl_solvency.counterparty.standing import CREDIT_COLUMNS
from xl_solvency.crosscheck.explain.trials import known
from xl_solvency.crosscheck.findings import (
    Cause,
    Finding,
)
from xl_solvency.crosscheck.recompute.exposures.mistakes import (
    RowMistake,
    lgd_mistakes,
    pd_mistakes,
    pds_under,
    standings,
)
from xl_solvency.crosscheck.recompute.exposures.readings import as_calculated
from xl_solvency.crosscheck.recompute.exposures.rows import Rows, is_rating
from xl_solvency.crosscheck.recompute.exposures.shown import Shown
from xl_solvency.crosscheck.tolerance import (
    COARSEST,
    column_rounding,
    last_place,
    shared_zeros,
    within,
)
from xl_solvency.errors import in_cells, shown
from xl_solvency.regimes import Regime
from xl_solvency.validation.checks import Mask, Vector

_AGREEING_FOR_EACH = 4
_NO_RATING = "an unrated name may have it by a solvency ratio or special case not shown"
_SOVEREIGN = "a government or central bank has no risk of default"
_UNREAD = "a column that was not understood may enter it"
_NO_KIND = "the kind of exposure is not stated"


def check_rows(
    stated: Rows, rules: Regime, tolerance: float, *, try_regimes: bool = True
) -> tuple[Rows, list[Finding]]:
    """A table's rows as the rules take them, and the findings on the PDs and LGDs that it shows.

    The rows gain a `treatment`, a `due_lgd`, and any `pd_mistake` and `lgd_mistake`. A shown figure
    that cannot be checked is used as it stands. A row that the rules refuse is an InputError.
    """
    shown_lgds, rounded_by = stated.numbers("shown_lgd"), _lgd_rounding(stated)
    is_shown = partial(within, shown_lgds, rounded_by=rounded_by, tolerance=tolerance)
    rows = as_calculated(_completed(stated), rules, is_shown)
    derived = _assessed(rows, rules)

    tried = [each for each in pd_mistakes(rules) if try_regimes or not _is_regime(each)]
    pds = _shown_pds(stated, rows, derived.pds, rules, tolerance)
    on_pds = pds.findings(tried, known("stale_pd", rules))

    tried = list(lgd_mistakes(rules))
    if any(finding and finding.cause is Cause.OTHER_REGIME for finding in on_pds):
        tried.sort(key=_is_regime, reverse=True)
    reported = np.where(stated.filled("lgd", "amount", "nominal"), shown_lgds, np.nan)
    excuses = _lgd_excuses(stated, ~np.isnan(reported), is_shown(derived.lgds))
    lgds = Shown("lgd", rows, reported, derived.lgds, is_shown, excuses)
    on_lgds = lgds.findings(tried, known("unexplained_lgd", rules))

    rows = _settled(_settled(rows, "pd", on_pds), "lgd", on_lgds)
    findings = [each for pair in zip(on_pds, on_lgds, strict=True) for each in pair if each]
    if any(finding.expected is None for finding in findings):  # some are used as they stand
        derived = _assessed(rows, rules)
    return rows.replacing(treatment=derived.treatments, due_lgd=derived.lgds), findings


def _is_regime(each: RowMistake) -> bool:
    return each[0].cause is Cause.OTHER_REGIME


def _completed(rows: Rows) -> Rows:
    """With the shown PD or LGD where nothing stands to derive it from."""
    unsettled = rows.filled("shown_pd") & ~rows.filled("pd")
    unknown = unsettled & rows.labels("rating").where(lambda text: text and not is_rating(text))
    rows = rows.with_values(unknown, rating=None, agency=None)
    baseless = unknown | (unsettled & ~rows.filled(*CREDIT_COLUMNS))
    rows = rows.with_values(baseless, pd=rows.numbers("shown_pd"))
    return rows.with_values(~rows.filled("lgd", "amount", "nominal"), lgd=rows.numbers("shown_lgd"))


def _settled(rows: Rows, key: str, findings: Sequence[Finding | None]) -> Rows:
    as_shown = np.array([each and each.expected is None for each in findings], np.bool_)
    mistakes = Labels.of(f.explanations[0][0].mistake if f and f.cause else None for f in findings)
    rows = rows.with_values(as_shown, **{key: rows.numbers(f"shown_{key}")})
    return rows.replacing(**{f"{key}_mistake": mistakes})


def _assessed(rows: Rows, rules: Regime) -> AssessedRows:
    def cell(row: int, key: str | None) -> str:
        return rows.cells([row], f"{key}_override", key or "", "step" * (key == "rating"))[0]

    with in_cells(cell):
        return assess(rows, rules).rows


def _lgd_rounding(rows: Rows) -> Vector:
    """Zeros at the end of all the LGDs come from rounding if the amounts do not have them."""
    lgds = rows.numbers("shown_lgd", 0.0)
    zeros = shared_zeros(lgds.tolist())
    if not (zeros and (rows.numbers("amount", 0.0) % zeros).any()):
        zeros = 0
    half = column_rounding(filter(None, lgds.tolist()))
    return np.maximum(half, np.minimum(zeros / 2, COARSEST * lgds))


def _shown_pds(stated: Rows, rows: Rows, due: Vector, rules: Regime, tolerance: float) -> Shown:
    pds, bases = rows.numbers("shown_pd"), standings(rows, rules).parameters
    as_given = rows.filled("pd") & ~stated.filled("pd")
    special = [rules.number(c.parameter) for c in SPECIAL_CASES.values() if c.parameter in rules]
    may_be_so = np.isin(pds, special) | ((pds < due) & ("solvency_ratio" not in rows.columns))
    excuses = stated.labels("rating").map(lambda rating: f"the rating {shown(rating)} is not known")
    excuses = excuses.with_value("", ~as_given)
    for members, excuse in (
        ((pds == _by_am_best(rows, rules)) & (pds != due), "the ratings may be those of AM Best"),
        ((pds == 0) & rows.labels("kind").where(lambda kind: kind != "reinsurance"), _SOVEREIGN),
        (bases.where("default.pd_unrated".__eq__) & may_be_so, _NO_RATING),
    ):
        excuses = excuses.with_value(excuse, members & ~as_given)
    # The tables' PDs are exact; only an interpolated one is ever rounded.
    places = Labels.of_numbers(pds).numbers(lambda pd: pd and last_place(pd))
    is_rounded = bases.where("default.pd_by_solvency".__eq__) & (pds >= 10 * places)
    # A text file saves what the cell shows, and the best PD shows as 0.00 %.
    rounded_by = np.where(rows.non_zero("has_text_pd") & (pds == 0), 5e-5, places / 2 * is_rounded)
    equals = partial(within, pds, rounded_by=rounded_by, tolerance=tolerance)
    reported = np.where(np.isnan(due) | (as_given & ~stated.filled("rating")), np.nan, pds)
    return Shown("pd", rows, reported, np.where(as_given, np.nan, due), equals, excuses)


def _by_am_best(rows: Rows, rules: Regime) -> Vector | None:
    """The PDs on that scale, if no agency is named and every rating is on it."""
    symbols = {None, *UNRATED, *scale("am_best", rules)}
    if rows.filled("agency").any() or not symbols.issuperset(rows.labels("rating").values):
        return None
    return pds_under(rules, rows.with_values(rows.filled("rating"), agency="AM Best"))


def _lgd_excuses(rows: Rows, checked: Mask, agreeing: Mask) -> Labels[str]:
    """An excuse does not hold if most of the rows that have it agree without it."""
    unread, excuses = rows.non_zero("has_unread"), rows.labels("table").map(attrgetter("doubt"))
    for members, excuse in ((unread, _UNREAD), (~unread & ~rows.filled("kind"), _NO_KIND)):
        if np.where(agreeing, 1, -_AGREEING_FOR_EACH)[members & checked].sum() < 0:
            excuses = excuses.with_value(excuse, members & ~excuses.where(bool))
    return excuses
