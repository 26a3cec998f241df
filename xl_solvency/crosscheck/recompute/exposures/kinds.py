"""The kind of an exposure, from whatever a workbook says of it."""

import re
from contextlib import suppress
from functools import lru_cache
from operator import itemgetter
from typing import Any

from xl_solvency.columns.labels import Labels, combined
from xl_solvency.counterparty.kinds import KINDS, Treatment, exposure_kind
from xl_solvency.errors import InputError, shown
from xl_solvency.reader import Table
from xl_solvency.vocabulary import mentions

_TYPE1 = (Treatment.TYPE1, Treatment.BY_COUNT)
TYPE2_KINDS = frozenset(name for name, kind in KINDS.items() if kind.treatment not in _TYPE1)
AGES = ("days_overdue", "months_overdue", "overdue")
# The kinds that a description may speak of among other words, the narrower first.
_DESCRIBED = {
    "receivable": r"not (?:yet )?(?:over)?due|other than|policyholder"
    r"|(?:<|≤|less than|under|up to|within) ?=? ?(?:3|three|90)",
    "overdue": r"overdue|past due|(?:>|more than|over|older than) ?(?:3|three|90)",
    "type 2": r"\bt2\b",
    "reinsurance": r"re-?insur|recoverab|retro|r[üu]ckvers|r[ée]assur|treaty|\b(?:qs|xo?l|re)\b",
    "derivative": r"deriv|swap|option|forward|\b(?:irs|fx)\b",
    "deposit": r"cedant|cedent|ceding",
    "cash": r"cash|bank",
    "mortgage": r"mortgage",
    "receivables": r"receivable|intermediar|debtor|broker",
    "type 1": r"\bt1\b",
}


@lru_cache(maxsize=256)
def kind_named(text: str) -> str | None:
    """The kind of exposure that a cell or a title speaks of, in our words or the workbook's own."""
    with suppress(InputError):
        return exposure_kind(text).name
    for kind, words in _DESCRIBED.items():
        if re.search(words, text, re.IGNORECASE) or mentions(f"kind.{kind}", text):
            return exposure_kind(kind).name
    return None


def kinds_of(table: Table, sections: Labels[str | None]) -> tuple[Labels[Any], Labels[Any]]:
    """Each row's kind if it is known, and a doubt if it is stated in words that are not."""
    is_late = table.non_zero("overdue") | (table.numbers("days_overdue") > 90)
    is_late |= table.numbers("months_overdue") > 3
    is_ceded = sections.blank & table.non_zero("mitigation") & ("kind" not in table)
    sections = sections.with_value("reinsurance", is_ceded)
    cases = combined(table.labels("kind"), sections, table.labels("name"), Labels.of(is_late))
    found = cases.map(lambda case: _kind(*case))
    return found.map(itemgetter(0)).merged(), found.map(itemgetter(1)).merged()


def _kind(
    stated: str | None, section: str | None, name: str | None, is_late: bool
) -> tuple[str | None, str]:
    kind = kind_named(stated) if stated else section
    if kind == "type 1":
        kind = None if section in TYPE2_KINDS else section
    elif stated and kind is None:
        return section, "" if section else f"the kind {shown(stated)} is taken as type 1"
    if kind in (None, "receivable", "type 2") and "policyholder" not in f"{stated} {name}".lower():
        is_named_so = kind and name and not stated and kind_named(name) == "overdue"
        kind = "overdue" if is_late or is_named_so else kind
    return kind, ""
