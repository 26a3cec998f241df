"""Lawful practices that look like mistakes, and mistakes that look lawful."""

import random

import pytest

from tests.support.converting import save_as
from tests.support.legacy import snippets
from tests.support.legacy.snippets import CHARGES, MODULES, bscr_of
from xl_solvency.crosscheck import Status, cross_check

BSCR = bscr_of(CHARGES)
# The figures that agree; none may differ.
LAWFUL = {
    snippets.regions: [],
    snippets.own_matrix: [],
    snippets.capped_fee: [],
    snippets.sensitivity: ["bscr"],
    snippets.overdue_within_the_total: ["scr_def2"],
    snippets.floor_in_euros: ["mcr"],
    snippets.by_rating: ["scr_def1"],
    snippets.bands_looked_up: ["scr_def1"],
    snippets.single_name: ["scr_def1"],
    snippets.capped_multiple: [],
    snippets.in_percent: ["bscr"],
    snippets.in_percent_outside_the_root: ["bscr"],
    snippets.row_of_zeros: ["bscr"],
    snippets.other_standard: [],
    snippets.projected_premiums: ["scr_op"],
    snippets.change_in_operational_risk: ["scr_op"],
    snippets.unlabelled_tax_relief: ["scr"],
    snippets.corridor_by_ifs: ["mcr_cap", "mcr_floor", "mcr_combined", "mcr"],
    snippets.operational_risk_beside_the_modules: ["bscr"],
    snippets.margin_under_the_next_rules: ["risk_margin"],
    snippets.two_margins: ["risk_margin"] * 2,
    snippets.recursive_margin: ["risk_margin"],
    snippets.margin_from_a_pattern: ["risk_margin"],
}
MISTAKEN = {
    snippets.half_a_matrix: "0 for market risk with counterparty default charge, not 0.25",
    snippets.intangibles_at_8_percent: "S!B8 has 0.08 for intangible assets, not 0.8",
    snippets.typed_deduction: "S!B7 deducts an amount that is typed",
    snippets.the_smaller_shock: "use the matrix for a fall",
    snippets.segment_factor: "S!E2 has 0.049 for premiums, motor liability, not 0.094",
    snippets.discretionary_benefits_added: "S!C2 has 0.052 for discretionary benefits, not -0.052",
    snippets.constant_in_v_inter: "V_inter has 1.5 in place of 1.25",
    snippets.wrong_band_looked_up: "S!E8 has 4 for the multiple of σ, not 5",
    snippets.no_cap: "S!B5 leaves out the cap of 0.3 times the BSCR",
    snippets.no_growth: "S!B5 leaves out the growth in premiums",
    snippets.overdue_at_15_percent: "S!B3 has 0.15 for overdue receivables, not 0.9",
    snippets.class_pd: "S!B3 has 0.024 for the PD of BBB, not 0.0024",
    snippets.pd_of_a_step: "P!B3 has 0.005 for the PD of CQS 2, not 0.0005",
    snippets.smaller_of_premiums_and_provisions: "S!B5 takes the smaller of the charges",
    snippets.negative_absorption_deducted: "S!B10 adds the loss absorption at S!B9",
    snippets.swapped_factors: "S!D3 has 0.131 for provisions, liability, not 0.103",
    snippets.mid_year_factors: "middle of its year",
    snippets.chained_from_one: "does not discount SCR(0)",
    snippets.rates_a_year_early: "S!D3 takes the spot rate for t years, not t + 1",
    snippets.wrong_time_factor: "S!D3 has 0.975 for the time factor, not 0.96",
}
REMARKED = {
    snippets.last_module_cut_off: "S!B7 takes S!G1:G4 but not G5",
    snippets.one_scenario_added_up: "S!C7",
    snippets.no_unit_linked_expenses: "S!B8 leaves out the expenses of unit-linked business",
    snippets.pasted_module: "S!B7 takes S!G5, not Non-life risk at N!B4",
}


@pytest.fixture(scope="module")
def report_on(soffice, tmp_path_factory):
    folder = tmp_path_factory.mktemp("snippets")
    books = [make().save(folder / f"{make.__name__}.xlsx") for make in LAWFUL | MISTAKEN | REMARKED]
    paths = {path.stem: path for path in save_as(soffice, books, "xlsx", folder)}
    return lambda make: cross_check(paths[make.__name__])


def figures(report, status):
    return [finding.figure for finding in report.findings if finding.status is status]


@pytest.mark.parametrize("make", LAWFUL)
def test_a_lawful_practice_raises_no_alarm(report_on, make):
    report = report_on(make)
    assert (figures(report, Status.AGREES), figures(report, Status.DIFFERS)) == (LAWFUL[make], [])
    assert report.remarks == []


@pytest.mark.parametrize("make", MISTAKEN)
def test_a_mistake_is_named(report_on, make):
    (diagnosis,) = report_on(make).diagnoses()
    assert MISTAKEN[make] in f"{diagnosis.mistake.description} {diagnosis.mistake.mend}"


@pytest.mark.parametrize("make", REMARKED)
def test_a_slip_in_a_figure_that_adds_up_is_pointed_out(report_on, make):
    assert [remark.details for remark in report_on(make).remarks] == [(REMARKED[make],)]


def test_labels_give_the_order_of_the_charges_when_no_order_fits_the_matrix(report_on):
    assert report_on(snippets.half_a_matrix).findings[0].expected == pytest.approx(BSCR)


def test_allocations_and_changes_among_records_are_no_aggregations(checked):
    report = checked(
        [
            ["Record", *MODULES, "BSCR"],
            ["Solo", *CHARGES, BSCR],
            ["Ventilé", *(charge * BSCR / sum(CHARGES) for charge in CHARGES), BSCR],
            ["Movement", 900, 100, 300, 50, 700, 1320],
        ]
    )
    assert (figures(report, Status.AGREES), figures(report, Status.DIFFERS)) == (["bscr"], [])


@pytest.mark.parametrize("code", ["R0420", "R0500"])
@pytest.mark.parametrize(("amount", "status"), [(2500, Status.UNCHECKED), (0, Status.DIFFERS)])
def test_ring_fenced_funds_or_other_sectors_may_enter_a_forms_scr(checked, code, amount, status):
    rows = [["R0130", 1500], ["R0140", 0], ["R0150", -3000], ["R0220", 31113], [code, amount]]
    form = [[None, "C0110"], ["R0100", 32193], [None, "C0100"], *rows]
    assert "scr" in figures(checked({"S.25.01.21": form}), status)


@pytest.mark.parametrize(
    "title", ["Partial internal model", "SST results", "Charges after diversification"]
)
def test_a_title_may_say_that_the_charges_need_not_give_the_bscr(checked, title):
    rows = [*map(list, zip(MODULES, CHARGES, strict=True)), ["BSCR", sum(CHARGES)]]
    assert figures(checked([[title], [], *rows]), Status.UNCHECKED) == ["bscr"]
    assert figures(checked([["Results"], [], *rows]), Status.DIFFERS) == ["bscr"]


def test_a_report_whose_figures_are_all_rounded_never_differs(checked):
    draw = random.Random(1)
    for _ in range(20):
        charges = [draw.uniform(2, 200) * draw.choice([0.1, 1]) for _ in MODULES]
        rows = [[name, round(charge)] for name, charge in zip(MODULES, charges, strict=True)]
        report = checked([*rows, ["BSCR", round(bscr_of(charges))]])
        assert [finding.status is Status.DIFFERS for finding in report.findings] == [False]
    assert figures(checked([*rows, ["BSCR", round(bscr_of(charges)) + 6]]), Status.DIFFERS)


MARKET_RISKS = ["Interest rate", "Equity", "Property", "Spread", "Concentration", "Currency"]


@pytest.mark.parametrize(
    ("total", "status"),
    [(500, Status.AGREES), (560, Status.DIFFERS), (700, Status.UNCHECKED)],
)
def test_a_typed_module_is_its_sub_modules_aggregated_or_their_total(checked, total, status):
    # Concentration risk is independent of the others, so 300 and 400 give 500.
    charges = zip(MARKET_RISKS, (300, 0, 0, 0, 400, 0), strict=True)
    rows = [["Market risk", total], *([f"{risk} risk", charge] for risk, charge in charges)]
    assert figures(checked(rows), status) == ["market"]


@pytest.mark.parametrize(("other", "status"), [(300, Status.UNCHECKED), (0, Status.DIFFERS)])
def test_only_other_adjustments_excuse_the_scr_of_the_uk_form(checked, other, status):
    boxes = {"R0140": 3000, "R0370": 0, "R0422": 150, "R0430": 150, "R0440": 0, "R0450": -200}
    boxes |= {"R0180": 0, "R0270": 0, "R0320": 0, "R0455": other, "R0480": 3250}
    rows = (["Total" if code == "R0430" else None, code, x] for code, x in boxes.items())
    form = [[None, None, "C0010"], *rows]
    assert "scr" in figures(checked({"IR.25.04.21": form}), status)
