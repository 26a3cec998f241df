"""Reports without formulas, as they are pasted from board packs and public disclosures."""

import pytest

from tests.support import by_hand
from tests.support.legacy.snippets import CHARGES, MODULES, bscr_of
from xl_solvency.crosscheck import Status, cross_check

BSCR = bscr_of(CHARGES)
NAMES = [["Alpha Re", "AA", 0.0001, 900], ["Beta Re", "A", 0.0005, 400]]
HEADINGS = ["Counterparty", "Rating", "PD", "LGD"]


def statuses(report, figure):
    return [finding.status for finding in report.findings if finding.figure == figure]


def record(name, charges):
    return [name, *charges, bscr_of(charges)]


def test_a_difference_or_a_statistic_of_records_is_known_by_its_figures(checked):
    first, second = record("A", CHARGES), record("B", [9000, 900, 2000, 3000, 1500])
    pairs = list(zip(first[1:], second[1:], strict=True))
    made = [["X", *map(way, pairs)] for way in (sum, max, lambda pair: pair[0] - pair[1])]
    wrong = ["C", *[1000] * 5, 4000]
    report = checked([["Record", *MODULES, "BSCR"], first, second, *made, wrong])
    assert statuses(report, "bscr") == ["agrees"] * 2 + ["unchecked"] * 3 + ["differs"]
    assert not any(finding.open for finding in report.findings)


def test_a_year_beside_a_title_is_no_charge(checked):
    rows = [["SLT health", 4100], ["NSLT health", 9800], ["Health catastrophe", 1250]]
    assert statuses(checked([["Health underwriting risk", 2025], *rows]), "health") == []


def test_a_dash_among_the_sub_modules_is_nil(checked):
    rows = [["Premium and reserve risk", 300], ["Lapse risk", 400], ["Catastrophe risk", "-"]]
    for total, status in ((500, Status.AGREES), (560, Status.DIFFERS)):
        assert statuses(checked([["Non-life risk", total], *rows]), "non_life") == [status]


def test_a_correlation_matrix_is_no_table_of_records(checked):
    names = ["Market risk", "Equity", "Property", "Spread", "Currency"]
    rows = ([name, *(1 if name == other else 0.25 for other in names)] for name in names)
    assert checked([[None, *names], *rows]).count(Status.DIFFERS) == 0


@pytest.mark.parametrize("title", ["S.25.01.21", None])
def test_a_forms_rows_are_read_for_every_insurer_with_or_without_its_name(checked, title):
    books = [[charge + 100 * number for charge in CHARGES] for number in range(20)]
    totals = [bscr_of(charges) for charges in books]
    totals[17] *= 1.1
    rows = [[f"R00{n}0", *row] for n, row in enumerate(zip(*books, strict=True), start=1)]
    benefits = [bscr_of(charges) - sum(charges) for charges in books]
    rows += [["R0060", *benefits], ["R0070", *[0] * 20], ["R0100", *totals]]
    found = statuses(checked([[title, *"ABCDEFGHIJKLMNOPQRST"], *rows]), "bscr")
    assert found == [Status.DIFFERS if number == 17 else Status.AGREES for number in range(20)]


def test_the_corridor_of_a_composite_insurer_is_read_by_its_codes(checked):
    boxes = {"R0300": 900, "R0310": 1000, "R0320": 450, "R0330": 250, "R0340": 450, "R0350": 300}
    form = [[None, "C0130"], *map(list, boxes.items()), ["R0400", 900]]
    report = checked({"S.28.02.01": form})
    assert statuses(report, "mcr_combined") == [Status.AGREES]
    assert statuses(report, "mcr") == [Status.DIFFERS]


@pytest.mark.parametrize(
    ("title", "status"), [("Largest reinsurers", Status.UNCHECKED), ("Reinsurers", Status.DIFFERS)]
)
def test_a_list_of_the_largest_names_need_not_give_the_charge(checked, title, status):
    report = checked([[title], HEADINGS, *NAMES, [], ["SCR type 1", 77.77]])
    assert statuses(report, "scr_def1") == [status]


def test_a_pd_that_a_text_file_shows_as_nil_is_the_best_ones(tmp_path):
    path = tmp_path / "names.csv"
    path.write_text("Reinsurer,Rating,PD,LGD\nAlpha Re,AAA,0.00%,900\nBeta Re,A,0.00%,400\n")
    assert statuses(cross_check(path), "pd") == [Status.AGREES, Status.DIFFERS]


@pytest.mark.parametrize(("unit", "status"), [("€", Status.UNCHECKED), ("£", Status.DIFFERS)])
def test_an_absolute_floor_in_another_currency_leaves_the_mcr_in_doubt(checked, unit, status):
    rows = [["Linear MCR (£)", 2210], ["SCR (£)", 11420], [f"Absolute floor ({unit})", 4000]]
    assert statuses(checked([*rows, ["MCR (£)", 3500]]), "mcr") == [status]


def test_figures_may_all_be_rounded_to_a_hundred_thousand(checked):
    charges = [4_812_000, 913_000, 331_000, 550_000, 6_188_000]
    rows = [[name, round(x, -5)] for name, x in zip(MODULES, charges, strict=True)]
    for error, status in ((0, Status.AGREES), (600_000, Status.DIFFERS)):
        report = checked([*rows, ["BSCR", round(bscr_of(charges), -5) + error]])
        assert statuses(report, "bscr") == [status]


def test_a_run_off_that_ends_in_a_band_of_years_is_not_cut_short(checked):
    scrs = [900, 600, 400, 250]
    rows = [["Year", "SCR", "Spot rate"], *([t, scr, 0.02] for t, scr in enumerate(scrs))]
    margin = by_hand.risk_margin([*scrs, 100, 80, 50], [0.02] * 7)
    report = checked([*rows, ["4+", 230], [], ["Risk margin", margin]])
    assert statuses(report, "risk_margin") == [Status.UNCHECKED]


def test_the_uk_margin_notes_that_both_time_factors_are_accepted(checked):
    scrs = [900, 600, 400]
    rows = [["Year", "SCR", "Spot rate"], *([t, scr, 0.02] for t, scr in enumerate(scrs))]
    margin = by_hand.risk_margin(scrs, [0.02] * 3) / 0.06 * 0.04
    report = checked([*rows, [], ["Risk margin", margin]], "UK")
    assert statuses(report, "risk_margin") == [Status.AGREES]
    assert any("0.9 for life" in note for note in report.notes)


@pytest.mark.parametrize(
    "labels",
    [
        ("SCR de base", "SCR opérationnel", "Ajustement impôts différés"),
        ("SCR básico", "Riesgo operacional", "Ajuste por impuestos diferidos"),
        ("Basic SCR¹", "Add: operational risk", "Less: loss absorbency of deferred taxes"),
    ],
)
def test_loss_absorption_that_is_added_is_named(checked, labels):
    rows = list(map(list, zip(labels, (9000, 500, 1700), strict=True)))
    assert statuses(checked([*rows, ["SCR", 7800]]), "scr") == [Status.AGREES]
    (diagnosis,) = checked([*rows, ["SCR", 11200]]).diagnoses()
    assert diagnosis.mistake.description == "The loss absorption by deferred taxes is added."


@pytest.mark.parametrize("kinds", [("Class", "Cash", "Reinsurance"), (None, None, None)])
def test_a_column_of_risk_mitigation_does_not_make_every_row_reinsurance(checked, kinds):
    rows = [
        ["Name", "Rating", "Balance", "RM effect", "LGD"],
        ["Treasury", "A", 4200, 0, 4200],
        ["Alpha Re", "AA", 5100, 2200, 3100],
    ]
    report = checked([[*row, kind] for row, kind in zip(rows, kinds, strict=True)])
    assert statuses(report, "lgd") == [Status.AGREES] * 2


@pytest.mark.parametrize("heading", ["Change", "Δ"])
def test_two_years_and_their_change_are_no_run_off(checked, heading):
    earlier = [0.8 * charge + 500 for charge in CHARGES]
    columns = [*MODULES, "Basic SCR"], [*CHARGES, BSCR], [*earlier, bscr_of(earlier)]
    pairs = zip(*columns, strict=True)
    rows = ([name, now, before, now - before] for name, now, before in pairs)
    assert statuses(checked([["EUR 000", 2025, 2024, heading], *rows]), "bscr") == ["agrees"] * 2


@pytest.mark.parametrize("label", ["SCR", "Capital"])
def test_a_bare_label_among_the_modules_is_not_default_risk(checked, label):
    rows = [["Life risk", 300], ["Health risk", 0], ["Market risk", 0], ["Non-life risk", 400]]
    report = checked([*rows, ["BSCR", 500], ["Operational risk", 20], [label, 520]])
    assert statuses(report, "bscr") == [Status.AGREES]


def test_a_long_extract_may_show_the_scr_in_two_forms(checked):
    boxes = [("S.25.01", "R0100", "C0110", 900), ("S.25.01", "R0130", "C0100", 100)]
    boxes += [("S.25.01", "R0220", "C0100", 1000), ("S.28.01", "R0310", "C0070", 1000)]
    steps = {"R0300": 70, "R0320": 450, "R0330": 250, "R0350": 60}
    boxes += [("S.28.01", row, "C0070", amount) for row, amount in steps.items()]
    rows = ([name, *box[:3], box[3] * n] for n, name in enumerate("AB", 1) for box in boxes)
    report = checked([["Insurer", "Template", "Row", "Column", "Value"], *rows])
    assert statuses(report, "scr") == statuses(report, "mcr_cap") == ["agrees"] * 2


def test_modules_may_have_a_column_of_their_own(checked):
    rows = [["Module", "Sub-module", "Amount"]]
    for module, parts, total in (
        ("Life risk", {"Mortality": 180, "Lapse": 240, "Catastrophe": 0, "Benefit": -120}, 300),
        ("Non-life risk", {"Premium and reserve": 0, "Lapse": 0, "Catastrophe": 400}, 400),
    ):
        rows += [[module, *row] for row in (*parts.items(), ("Total", total))]
    report = checked([*rows, ["Market risk", "Total", 0], ["Basic SCR", None, 500]])
    assert statuses(report, "bscr") == [Status.AGREES]
    assert report.count(Status.DIFFERS) == 0
