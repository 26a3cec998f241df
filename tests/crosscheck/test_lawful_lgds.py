"""An LGD may be calculated in several lawful ways, which a table's columns do not show."""

import random

import pytest

from xl_solvency.crosscheck import Status
from xl_solvency.regimes import REGIMES

HEADINGS = ["Reinsurer", "Rating", "Recoverables", "Risk mitigation", "Collateral", "LGD"]
ROWS = [["Alpha Re", "AA", 1200, 300, 0], ["Beta Re", "A", 800, 150, 100]]
ROWS += [["Delta Re", "BBB", 300, 40, 250]]


def table(loss_rate, deducted):
    lgds = [max(loss_rate * (r + rm / 2) - deducted * held, 0) for *_, r, rm, held in ROWS]
    return [HEADINGS, *([*row, lgd] for row, lgd in zip(ROWS, lgds, strict=True))]


@pytest.mark.parametrize(
    ("loss_rate", "deducted", "articles"),
    [
        (0.5, 0.5, []),
        (0.9, 0.5, []),
        (0.5, 1, ["197(7)"]),
        (0.9, 1, ["197(7)"]),
        (0.5, 0.5 * 0.85, ["112"]),
        (0.5, 0.75, ["197(7)", "112"]),
    ],
)
def test_each_lawful_deduction_agrees_and_its_condition_is_noted(
    checked, loss_rate, deducted, articles
):
    report = checked(table(loss_rate, deducted))
    assert [finding.status for finding in report.rows()] == [Status.AGREES] * 3
    said = " ".join(report.notes)
    assert [a for a in ("197(7)", "112") if f"(Art. {a})" in said] == articles


def test_a_deduction_that_the_law_does_not_know_differs(checked):
    statuses = [finding.status for finding in checked(table(0.5, 0.2)).rows()]
    assert statuses == [Status.AGREES, Status.DIFFERS, Status.DIFFERS]


def test_an_lgd_of_nil_is_no_mistake_of_units(checked):
    rows = [HEADINGS, ["Alpha Re", "AA", 120, 0, 0, 60], ["Beta Re", "A", 80, 0, 0, 0]]
    assert [finding.cause for finding in checked(rows).rows()] == [None, "unexplained"]


def test_a_bank_among_the_reinsurers_is_lost_in_full(checked):
    rows = [*table(0.5, 0.5), ["Savings Bank", "A", 700, 0, 0, 700]]
    assert {finding.status for finding in checked(rows).rows()} == {Status.AGREES}


@pytest.mark.parametrize(
    ("lgd", "kind"),
    [(0.18 * 550, "cleared"), (0.16 * 550, "cleared unprotected"), (0.9 * 550, "EMIR")],
)
def test_a_derivative_may_be_of_any_class(checked, lgd, kind):
    rows = [[*row, "Reinsurance"] for row in table(0.5, 0.5)[1:]]
    swap = ["Dealer", "A", 500, 200, 100, lgd, "Derivative"]
    report = checked([[*HEADINGS, "Type"], *rows, swap])
    assert {finding.status for finding in report.rows()} == {Status.AGREES}
    assert any(f'its kind is "derivative {kind}"' in note for note in report.notes)


@pytest.mark.parametrize("regime", REGIMES)
def test_an_unlawful_deduction_agrees_under_no_regime(checked, regime):
    report = checked(table(0.5, 0.23), regime)
    assert Status.AGREES not in [finding.status for finding in report.rows()[1:]]


@pytest.mark.parametrize("digits", [-1, -2])
def test_lgds_may_all_be_rounded_to_tens_or_hundreds(checked, digits):
    amounts = [12_346, 8_174, 30_528]
    rows = [[f"Re {n}", "A", x, 0, 0, round(x / 2, digits)] for n, x in enumerate(amounts)]
    assert {finding.status for finding in checked([HEADINGS, *rows]).rows()} == {Status.AGREES}
    rows[0][-1] += 2 * 10**-digits
    assert checked([HEADINGS, *rows]).rows()[0].status is Status.DIFFERS


def test_round_amounts_give_round_lgds_without_any_rounding(checked):
    rows = [[f"Re {n}", "A", 20_000 * n, 2000, 0, 10_000 * n + 1000] for n in (1, 2, 3)]
    assert {f.cause for f in checked([HEADINGS, *rows]).rows()} == {"mitigation-not-halved"}


@pytest.mark.parametrize(("third", "status"), [("A-", Status.UNCHECKED), ("AA", Status.DIFFERS)])
def test_ratings_without_an_agency_may_be_am_bests_unless_one_cannot(checked, third, status):
    # AM Best's A+ is step 1, and the other agencies' is step 2.
    rows = [["Alpha Re", "A+", 0.0001, 100], ["Beta Re", "A", 0.0005, 80]]
    report = checked([["Reinsurer", "Rating", "PD", "LGD"], *rows, ["Delta Re", third, None, 60]])
    assert [finding.status for finding in report.rows()] == [status, Status.AGREES]


def test_a_mistake_in_every_row_is_counted_and_a_chance_fit_in_one_is_no_rival(checked):
    rows = [[f"Re {n}", "A", 1000 + n, 200, 100, (1200 + n) / 2 - 50] for n in range(5)]
    rows[0][3:] = [400, 200, 600]  # as if the collateral had been left out
    report = checked([HEADINGS, *rows])
    assert "Figures: 5 differ, 0 agree." in report.summary()
    assert "units" not in [rival.cause for rival in report.diagnoses()[0].rivals]


@pytest.mark.parametrize("seed", range(8))
def test_in_any_mix_of_kinds_only_the_one_wrong_row_differs(checked, seed):
    draw, rows = random.Random(seed), []
    for number in range(12):
        kind = draw.choice(["Reinsurance", "Cash at bank", "Derivative"])
        amount, effect, held = (draw.uniform(*span) for span in ((900, 9e3), (0, 900), (0, 90)))
        lgd = 0.5 * (amount + effect / 2) - draw.choice([0.5, 1]) * held
        if kind != "Reinsurance":
            effect, held, lgd = 0, 0, amount if kind == "Cash at bank" else 0.9 * amount
        rows.append([f"Name {number}", "A", amount, effect, held, lgd, kind])
    rows[wrong := draw.randrange(12)][5] *= 1.0371
    report = checked([[*HEADINGS, "Type"], *rows])
    assert [f.status for f in report.rows()] == [
        Status.DIFFERS if number == wrong else Status.AGREES for number in range(12)
    ]
