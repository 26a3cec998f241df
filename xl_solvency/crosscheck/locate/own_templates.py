"""The layout of our own templates, which their defined names give away.

Their labels are not searched: they show the same figures by other methods and regimes too.
"""

from collections.abc import Iterator
from contextlib import suppress

from xl_solvency.counterparty import EXPOSURE_COLUMNS
from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.findings import Finding, unchecked
from xl_solvency.crosscheck.layout import Check, Place, Source, TableLayout
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate
from xl_solvency.crosscheck.locate.by_label.tables import FoundTable
from xl_solvency.crosscheck.terms import RISK_MARGIN, TERMS
from xl_solvency.curves import best_estimate_run_off
from xl_solvency.errors import InputError
from xl_solvency.regimes import Regime
from xl_solvency.risk_margin import reference_scr
from xl_solvency.storage.stamps import TEMPLATE_NAME
from xl_solvency.tables.exposures import TEMPLATE_TABLE
from xl_solvency.tables.sheet import Area

NOTE = (
    "This is one of xl-solvency's own workbooks. The figures listed were recomputed; "
    "its other figures and what-ifs were not."
)

_GIVEN = {"pd": "pd_override", "lgd": "lgd_override"}
_WORKED_OUT = {"pd": "default_pds", "lgd": "default_lgds", "mitigation": "default_mitigation"}
# For each method the name of its margin, and the names of its inputs. All may have a prefix.
_CURVE = {"rates": "rates", "coc": "coc"}
_IN_PROPORTION = {"best_estimates": "best_estimates"}
_MARGINS = {
    "Full projection": ("full_margin", {"scrs": "scrs", **_CURVE}),
    "Module by module": ("modules_margin", {"scrs": "modules_scrs", **_CURVE}),
    "Proportional": ("proportional_margin", {"scr0": "scr_today", **_IN_PROPORTION, **_CURVE}),
    "QIS2": ("coc_margin", {"scr0": "margin_scr", **_IN_PROPORTION, "rates": "spot_curve"}),
}


def is_template(cells: Cells) -> bool:
    """Whether a workbook is one of ours."""
    return TEMPLATE_NAME in cells.workbook.constants


def named_cells(cells: Cells) -> Iterator[Candidate]:
    """The figures and inputs that have defined names."""
    for term in TERMS.values():
        if area := next(filter(None, (_named(cells, name) for name in term.names)), None):
            yield Candidate(term, Place(area), term.title, Rank.NAMED)


def _named(cells: Cells, reference: str) -> Area | None:
    """The cell of a defined name, or one cell of a named column, as in "mcr_life[0]"."""
    name, _, index = reference.removesuffix("]").partition("[")
    area = cells.workbook.names.get(name)
    return area.cell(int(index or 0)) if area and int(index or 0) < area.size else None


def exposure_tables(cells: Cells) -> Iterator[FoundTable]:
    """The list of exposures, with the PDs and LGDs worked out from it."""
    names = cells.workbook.names
    if area := names.get(TEMPLATE_TABLE):
        wanted = {_GIVEN.get(c.key, c.key): f"exposure_{c.key}" for c in EXPOSURE_COLUMNS}
        named = (*wanted.items(), *_WORKED_OUT.items())  # the later counts, where there is one
        rows = area.bottom - area.top  # the results of a long list have spare rows
        found = ((key, names[name]) for key, name in named if name in names)
        columns = {k: Place(a._replace(bottom=min(a.bottom, a.top + rows - 1))) for k, a in found}
        filled = {
            key: place
            for key, place in columns.items()
            if key == "amount" or any(cell is not None for cell in cells.values(place.area))
        }
        yield FoundTable(TableLayout(str(area), filled, "reinsurance"), area)


def margins(cells: Cells, rules: Regime) -> Iterator[Check | Finding]:
    """The margin of each method that is filled in; the reported one is its method's."""
    names = cells.workbook.names
    methods = (name.removesuffix("method") for name in names if name.endswith("method"))
    waiting = {p: _value(cells, f"{p}method") for p in methods if _value(cells, f"{p}margin")}
    for method, (result, inputs) in _MARGINS.items():
        for prefix in (name.removesuffix(result) for name in names if name.endswith(result)):
            shown = [f"{prefix}margin"] * (waiting.get(prefix) == method) + [prefix + result]
            sources: dict[str, Source] = {}
            if all(prefix + name in names for name in inputs.values()):
                sources = {key: (Place(names[prefix + name]),) for key, name in inputs.items()}
            elif prefix + "own_rates" in names and len(shown) > 1:
                with suppress(InputError):  # then the workbook shows an error too
                    sources = _from_cash_flows(cells, prefix, method, rules)
            if sources and (len(shown) > 1 or isinstance(_value(cells, shown[0]), float)):
                waiting = {p: each for p, each in waiting.items() if (p, each) != (prefix, method)}
                yield Check(RISK_MARGIN.key, tuple(Place(names[name]) for name in shown), sources)
    for prefix, other in waiting.items():
        cell, value = str(names[f"{prefix}margin"]), _value(cells, f"{prefix}margin")
        reported = value if isinstance(value, float) else None
        note = f"The method {other} is not recomputed here."
        yield unchecked(RISK_MARGIN.key, RISK_MARGIN.title, cell, reported, note, open=False)


def _from_cash_flows(cells: Cells, prefix: str, method: str, rules: Regime) -> dict[str, Source]:
    """The standard formula's sheet shows no SCR for each year, so these are projected here."""
    names = cells.workbook.names

    def filled(own: str, usual: str) -> Area:
        return names[prefix + own if _value(cells, prefix + own) is not None else usual]

    curve = filled("own_rates", "spot_rates")
    cost = names[f"{prefix}own_coc"]
    inputs: dict[str, Source] = {"rates": (Place(curve),), "coc": (Place(cost),)}
    if method == "Full projection":
        return inputs | {"scrs": (Place(names[f"{prefix}scrs"]),)}
    flows = cells.series(filled("own_cash_flows", prefix.removeprefix("rm_") + "run_off")).tolist()
    is_mid_year = _value(cells, f"{prefix}mid_year") == "Yes"
    usual = best_estimate_run_off(flows or [1.0], cells.series(curve), is_mid_year).tolist()
    if method == "Proportional":
        return inputs | {"scr0": (Place(names[f"{prefix}scr_today"]),), "best_estimates": usual}
    table, risks = names[f"{prefix}drivers"], list(map(str, cells.values(names["rm_risks"])))
    columns = (table._replace(left=at, right=at) for at in range(table.left, table.right + 1))
    drivers = [cells.series(column).tolist() or usual for column in columns]
    charges = cells.series(names[f"{prefix}charges_used"])
    return inputs | {"scrs": reference_scr(risks, charges, drivers, rules).scr.tolist()}


def _value(cells: Cells, name: str) -> object:
    area = cells.workbook.names.get(name)
    return area and cells.first(area)
