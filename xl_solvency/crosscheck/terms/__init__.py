"""The quantities that a check knows. `terms.toml` declares them, with their words and boxes."""

import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum, auto
from pathlib import Path
from typing import Any

# No rate is above this, so a larger number is in percent.
LARGEST_RATE = 0.25


class Shape(StrEnum):
    """What a quantity is."""

    AMOUNT = auto()
    RATE = auto()
    NUMBER = auto()
    AMOUNTS = auto()  # one for each year
    RATES = auto()
    FACTORS = auto()

    @property
    def is_series(self) -> bool:
        """Whether it fills rows or columns."""
        return self not in (Shape.AMOUNT, Shape.RATE, Shape.NUMBER)

    @property
    def is_money(self) -> bool:
        """Whether it is in a currency unit."""
        return self in (Shape.AMOUNT, Shape.AMOUNTS)


@dataclass(frozen=True, eq=False)
class Term:
    """A quantity. `key` is its name in maps and in JSON.

    A phrase is a regular expression for whole words of a label in lower case, without accents or
    punctuation and with digits set apart, so that SCR_def,1 reads "scr def 1". Parts joined by
    " & " may stand in any order.
    """

    key: str
    title: str
    shape: Shape = Shape.AMOUNT
    phrases: tuple[str, ...] = ()
    bare: tuple[str, ...] = ()  # phrases that may mean other things too
    also: frozenset[str] = frozenset()  # words that may go with a phrase
    exact: bool = False  # whether other words rule the term out, or only make it less sure
    never: frozenset[str] = frozenset()  # words that always rule it out
    boxes: tuple[str, ...] = ()  # form, row and columns in the supervisor's templates
    names: tuple[str, ...] = ()  # defined names in our templates; the first found counts
    additive: bool = False  # whether differently labelled cells are added up
    risk: str = ""  # its entry among the vocabulary's risks
    module: str = ""  # the key of the module that it is a sub-module of


def _filled(value: Any, words: Mapping[str, str]) -> Any:
    """A field of the file with its $names spelt out."""
    if isinstance(value, list):
        return tuple(_filled(each, words) for each in value)
    if isinstance(value, str):
        return re.sub(r"\$\{?(\w+)\}?", lambda name: _filled(words[name[1]], words), value)
    return value


def _declared(tables: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """The fields of each term, with the name of the table that declares it."""
    words, lists = tables.pop("words"), tables.pop("each")
    for module, risks in tables.pop("sub_modules").items():
        for risk in risks.split():
            fields = {"title": risk.replace("_", " and "), "risk": risk, "module": module}
            yield f"{module}_charges", {"key": f"{module}_{risk}", **fields}
    for group, table in tables.items():
        rows = lists[table.pop("each")] if "each" in table else {group: {}}
        for index, (name, row) in enumerate(rows.items()):
            own = words | {"name": name, "title": name.replace("_", " "), "index": str(index)} | row
            yield group, {key: _filled(v, own) for key, v in ({"key": name} | table).items()}


def _load() -> tuple[dict[str, Term], dict[str, tuple[Term, ...]]]:
    entries: dict[str, dict[str, Any]] = defaultdict(dict)
    groups = defaultdict(list)
    for group, fields in _declared(_FILE):
        entries[fields["key"]] |= fields
        groups[group].append(fields["key"])
    for fields in entries.values():
        fields |= {key: frozenset(fields.get(key, "").split()) for key in ("also", "never")}
        fields["names"] = tuple(fields.get("names", "").split())
        fields["shape"] = Shape(fields.get("shape", "amount"))
    terms = {key: Term(**fields) for key, fields in entries.items()}
    return terms, {group: tuple(terms[key] for key in keys) for group, keys in groups.items()}


def named(names: str) -> tuple[Term, ...]:
    """The terms that some keys, or some tables of `terms.toml`, stand for."""
    return tuple(term for name in names.split() for term in _GROUPS.get(name) or [TERMS[name]])


_FILE = tomllib.loads(Path(__file__).with_name("terms.toml").read_text("utf-8"))
NOT_A_RESULT = frozenset(_FILE["words"]["not_a_result"].split())
TERMS, _GROUPS = _load()

# These stand among a figure's inputs for the rows of the exposure tables.
TYPE1_ROWS, TYPE2_ROWS = (Term("exposures", f"type {number} exposures") for number in (1, 2))
_GROUPS |= {"type1_rows": (TYPE1_ROWS,), "type2_rows": (TYPE2_ROWS,)}

SCR_DEF1, SCR_DEF2, GAMMA, PDS, LGDS = named("scr_def1 scr_def2 gamma pds lgds")
OTHER, OVERDUE, DEFAULTED = named("other overdue defaulted")
RISK_MARGIN, SCRS, SCR0, COC = named("risk_margin scrs scr0 coc")
BEST_ESTIMATES, DURATION = named("best_estimates duration")
RATES, FORWARD_RATES, DISCOUNT_FACTORS, RATE = named("rates forward_rates discount_factors rate")
MODULES = MARKET, SCR_DEF, LIFE, HEALTH, NON_LIFE = named("market scr_def life health non_life")
BSCR, DIVERSIFICATION, RATES_FALL = named("bscr diversification rates_fall")
INTANGIBLES, INTANGIBLE_ASSETS = named("intangibles intangible_assets")
SCR_OP, UL_EXPENSES = named("scr_op ul_expenses")
VOLUMES = {
    (measure, business): TERMS[f"{measure}_{business}"]
    for measure in ("earned", "earned_prior", "provisions")
    for business in ("life", "unit_linked", "non_life")
}
ABSORPTIONS, ADJ = named("adj_tp adj_dt adj"), TERMS["adj"]
SCR, SCR_BEFORE_ADD_ON, ADD_ON = named("scr scr_before_add_on add_on")
RING_FENCED, PENSIONS = named("ring_fenced pensions")
PROVISIONS, PREMIUMS = named("segment_provisions"), named("segment_premiums")
LIFE_VOLUMES = named("life_volumes")
MCR_NON_LIFE, MCR_LIFE, MCR_LINEAR = named("mcr_non_life mcr_life mcr_linear")
MCR_CAP, MCR_FLOOR, MCR_COMBINED, MCR = named("mcr_cap mcr_floor mcr_combined mcr")
ABSOLUTE_FLOOR = TERMS["absolute_floor"]
