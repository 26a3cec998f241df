"""Workbooks of a few cells, each with one practice that is easy to misjudge."""

import math

import numpy as np

from tests.support.legacy.sheets import Book

MODULES = ["Market risk", "Default risk", "Life risk", "Health risk", "Non-life risk"]
CHARGES = [18234.5, 4120.25, 9310.8, 2205.4, 14890.1]
# Annex IV of the Directive.
MATRIX = [
    [1, 0.25, 0.25, 0.25, 0.25],
    [0.25, 1, 0.25, 0.25, 0.5],
    [0.25, 0.25, 1, 0.25, 0],
    [0.25, 0.25, 0.25, 1, 0],
    [0.25, 0.5, 0, 0, 1],
]


def bscr_of(charges):
    return math.sqrt(np.dot(charges, np.dot(MATRIX, charges)))


def root(charges, matrix):
    return f"SQRT(SUMPRODUCT(MMULT({matrix},{charges}),{charges}))"


def listing(*rows):
    return Book().put("S", "A1", rows)


def aggregated(names, matrix, *results):
    """The matrix stands between the names and their charges, which are in G1:G5."""
    rows = ([name, *row, charge] for name, row, charge in zip(names, matrix, CHARGES, strict=True))
    return listing(*rows, [], *results)


ROOT = root("G1:G5", "B1:F5")


def regions():
    matrix = [list(row) for row in MATRIX]
    matrix[2][3] = matrix[3][2] = 0.5
    return aggregated(["AT", "BE", "CH", "CZ", "DE"], matrix, ["Sturm", f"={ROOT}"])


def own_matrix():
    matrix = [[1 if i == j else (i + j) / 20 for j in range(5)] for i in range(5)]
    return aggregated(MODULES, matrix, ["Own solvency needs", f"={ROOT}"])


def sensitivity():
    results = ["BSCR", f"={ROOT}"], ["BSCR if independent", "=SQRT(SUMSQ(G1:G5))"]
    return aggregated(MODULES, MATRIX, *results)


def capped_fee():
    fee = ["Fee", "=MIN(0.3*B1,MAX(0.02*B2,0.05*B3))"]
    return listing(["Commission", 10000], ["Funds", 30000], ["Claims paid", 9000], fee)


def overdue_within_the_total():
    charge = ["Type 2 charge", "=0.15*B1+0.75*B2"]
    return listing(["Type 2 exposures", 5000], ["of which overdue", 400], charge)


def floor_in_euros():
    return listing(
        *(["Linear MCR", 2100.5], ["Before add-on", 14000.8], ["Add-on", 1000]),
        *(["Floor in EUR", 4000], ["Exchange rate", 0.87]),
        ["MCR", "=MAX(B4*B5,MIN(0.45*(B2+B3),MAX(0.25*(B2+B3),B1)))"],
    )


def half_a_matrix():
    lower = [[entry * (j <= i) for j, entry in enumerate(row)] for i, row in enumerate(MATRIX)]
    return aggregated(MODULES, lower, ["BSCR", f"={ROOT}"])


def intangibles_at_8_percent():
    return aggregated(MODULES, MATRIX, ["Intangible assets", 900], ["BSCR", f"={ROOT}+0.08*B7"])


def typed_deduction():
    return aggregated(MODULES, MATRIX, ["BSCR", f"={ROOT}-1200"])


def one_scenario_added_up():
    roots = [f"={root(f'{c}2:{c}6', 'M!A1:E5')}" for c in "BD"]
    rows = ([name, c, 2 * c, 3 * c] for name, c in zip(MODULES, CHARGES, strict=True))
    book = listing(
        [None, "Low", "Middle", "High"], *rows, ["BSCR", roots[0], "=SUM(C2:C6)", roots[1]]
    )
    return book.put("M", "A1", MATRIX)


def last_module_cut_off():
    return aggregated(MODULES, MATRIX, ["Total", f"={root('G1:G4', 'B1:E4')}"])


def the_smaller_shock():
    book = listing(
        *(["Rates up", 3100.2], ["Rates down", 5210.4], []),
        *(["Interest", "=MAX(B1,B2)"], ["Equity", 8120.7], ["Property", 2300.2], []),
        *(["a", f"={root('B4:B6', 'D1:F3')}"], ["b", f"={root('B4:B6', 'D5:F7')}"]),
        ["Market risk", "=IF(B1<B2,B8,B9)"],
    )
    for corner, a in (("D1", 0), ("D5", 0.5)):
        book.put("S", corner, [[1, a, a], [a, 1, 0.75], [a, 0.75, 1]])
    return book


def segment_factor():
    return listing(
        ["a", 1200, 800, 0.131, 0.085],
        ["b", 30000, 18000, 0.085, 0.049],
        ["c", 9000, 12000, 0.094, 0.075],
        ["d", 14000, 5000, 0.103, 0.131],
        ["Linear MCR", "=SUMPRODUCT(B1:B4,D1:D4)+SUMPRODUCT(C1:C4,E1:E4)"],
    )


def discretionary_benefits_added():
    volumes = ["a", 400000, 0.037], ["b", 60000, 0.052], ["c", 90000, 0.007]
    return listing(*volumes, ["Linear MCR", "=SUMPRODUCT(B1:B3,C1:C3)"])


def by_rating(pd=0.0024, inter=1.25):
    pairs = f"SUMPRODUCT(E$1:E$3/({inter}*(B{{r}}+B$1:B$3)-B{{r}}*B$1:B$3))"
    working = [
        "=SUMIF(L!A$1:A$4,A{r},L!B$1:B$4)",
        "=SUMPRODUCT((L!A$1:A$4=A{r})*L!B$1:B$4^2)",
        "=B{r}*(1-B{r})*C{r}",
        f"=E{{r}}*{pairs}+1.5*B{{r}}*(1-B{{r}})/(2.5-B{{r}})*D{{r}}",
    ]
    return listing(
        *(["AA", 0.0001, *working], ["A", 0.0005, *working], ["BBB", pd, *working], []),
        *(["s", "=SQRT(SUM(F1:F3))"], ["t", "=SUM(C1:C3)"]),
        ["c", "=IF(B5<=0.07*B6,3*B5,IF(B5<=0.2*B6,5*B5,B6))"],
    ).put("L", "A1", [["AA", 2800], ["A", 1650], ["A", 990], ["BBB", 505]])


def class_pd():
    return by_rating(pd=0.024)


def constant_in_v_inter():
    return by_rating(inter=1.5)


def bands_looked_up(multiple=5):
    bands = [[0, 3], [0.07, multiple], [0.2, 1000]]
    charge = ["c", "=MIN(B6,B5*VLOOKUP(B5/B6,D7:E9,2))"]
    book = by_rating(pd=0.042).put("S", "A3", [["B"]]).put("L", "A4", [["B", 9000]])
    return book.put("S", "A7", [charge]).put("S", "D7", bands)


def wrong_band_looked_up():
    return bands_looked_up(4)


def single_name():
    charge = "=IF(B3<=0.07*B1,3*B3,IF(B3<=0.2*B1,5*B3,B1))"
    return listing(["a", 5000], ["b", 0.0005], ["c", "=B1*SQRT(B2*(1-B2))"], ["d", charge])


def capped_multiple():
    return listing(["Variance", 90000], ["Limit", 5000], ["Fee", "=IF(B2>0,MIN(3*SQRT(B1),B2),0)"])


def in_percent(formula="SQRT(SUMPRODUCT(MMULT(B1:F5/100,G1:G5),G1:G5))"):
    return aggregated("abcde", [[100 * x for x in row] for row in MATRIX], ["f", f"={formula}"])


def in_percent_outside_the_root():
    return in_percent(f"{ROOT}/10")


def row_of_zeros():
    matrix = [*([*row, 0] for row in MATRIX), [0] * 6]
    charges = [*CHARGES[:3], 0, 0, 950]
    rows = ([name, c, *row] for name, c, row in zip([*MODULES, "Op"], charges, matrix, strict=True))
    return listing(*rows, ["BSCR", f"={root('B1:B6', 'C1:H6')}"])


def other_standard():
    matrix = [list(row) for row in MATRIX]
    matrix[0][4] = matrix[4][0] = 0.125
    return aggregated(MODULES, matrix, ["Bermuda BSCR", f"={ROOT}"])


def operational(charge):
    return listing(
        *(["BSCR", 1200], ["Earned premium non-life", 14000]),
        *(["Earned premium non-life, previous year", 9000], ["Technical provisions non-life", 900]),
        ["Operational risk", charge],
    )


def no_cap():
    return operational("=MAX(0.03*B2+MAX(0,0.03*(B2-1.2*B3)),0.03*B4)")


def no_growth():
    return operational("=MIN(0.3*B1,0.03*MAX(B2,B4))").put("S", "B1", [[9000]])


CHARGE = "=MIN(0.3*B1,MAX(0.03*B2+MAX(0,0.03*(B2-1.2*B3)),0.03*B4))"


def projected_premiums():
    return operational(CHARGE).put("S", "B1", [[9000], ["=B3*1.25"]])


def change_in_operational_risk():
    return operational(CHARGE).put("S", "A7", [["Operational risk", "=B5-C7", 300]])


def no_unit_linked_expenses():
    premiums = "0.04*(B2-B3)+MAX(0,0.04*(B2-1.2*B4-(B3-1.2*B5)))"
    charge = f"=MIN(0.3*B1,MAX({premiums},0.0045*(B6-B7)))"
    volumes = ([None, volume] for volume in (3000, 500, 2400, 300, 37000, 4100))
    return listing(["BSCR", 9000], *volumes, ["Operational risk", charge])


def unlabelled_tax_relief():
    return listing(
        *(["BSCR", 12000], ["Adj TP", 900], ["Operational risk", 1100]),
        *(["Adj ID", "=MIN(1500,0.25*(B1-B2+B3))"], ["SCR", "=B1-B2-B4+B3"]),
    )


def corridor_by_ifs():
    return listing(
        *(["Linear MCR", 2100], ["SCR", 14000], ["Absolute floor", 2700]),
        *(["Top", "=0.45*B2"], ["Bottom", "=0.25*B2"]),
        *(["Within", "=IF(B1<B5,B5,IF(B1>B4,B4,B1))"], ["Result", "=MAX(B6,B3)"]),
    )


def overdue_at_15_percent():
    charge = ["SCR type 2", "=0.15*B1+0.15*B2"]
    return listing(["Other receivables", 5000], ["Overdue more than 3 months", 400], charge)


def pasted_module():
    rows = [["Premium and reserve risk", 12000], ["Catastrophe risk", 4000], ["Lapse risk", 90]]
    module = ["Non-life risk", "=SQRT(SUMSQ(B1:B3)+0.5*B1*B2)"]
    return aggregated(MODULES, MATRIX, ["BSCR", f"={ROOT}"]).put("N", "A1", [*rows, module])


def smaller_of_premiums_and_provisions():
    return operational(CHARGE.replace(",MAX(0.03", ",MIN(0.03")).put("S", "B1", [[9000]])


def negative_absorption_deducted():
    book = aggregated(MODULES, MATRIX, [None, f"={ROOT}"], ["Operational risk", 880])
    return book.put("S", "A9", [["Adj", -890], ["SCR", "=B7-B9+B8"]])


def pd_of_a_step():
    pds = [0.00002, 0.0001, 0.005, 0.0024, 0.012, 0.042, 0.042]
    book = by_rating().put("P", "A1", list(map(list, enumerate(pds))))
    return book.put("S", "B1", [["=P!B2"], ["=P!B3"], ["=P!B4"]])


def swapped_factors():
    rows = [9000, 7000, 0.085, 0.094], [4000, 5000, 0.094, 0.075], [2200, 980, 0.131, 0.103]
    lines = ([None, *row, "=B{r}*D{r}+C{r}*E{r}"] for row in rows)
    return listing(*lines, ["Linear MCR", "=SUM(F1:F3)"])


def operational_risk_beside_the_modules():
    book = Book().put("M", "A1", MATRIX)
    total = "=SQRT(SUMPRODUCT(MMULT(A2:E2,M!A1:E5),A2:E2))"
    return book.put("S", "A1", [[*MODULES, "Op", "BSCR"], [*CHARGES, 70, total]])


def margin_under_the_next_rules():
    book = run_off("=0.06*SUMPRODUCT(B2:B7/(1+C2:C7)^(A2:A7+1))")
    later = "=0.0475*SUMPRODUCT(B2:B7/(1+C2:C7)^(A2:A7+1))"
    return book.put("S", "A9", [[None, "From 2027"], ["Risk margin", later]])


def two_margins():
    book = run_off("=B9+B10").put("S", "D2", [[500 - 80 * t] for t in range(6)])
    margins = (f"=0.06*SUMPRODUCT({c}2:{c}7/(1+C2:C7)^(A2:A7+1))" for c in "BD")
    return book.put("S", "B9", [[margin] for margin in margins])


def run_off(margin, *working, heading="Risikomarge"):
    """The years 0 to 5 are in rows 2 to 7, with an amount and a rate."""
    years = ([t, 900 - 150 * t, 0.02 + t / 500, *working] for t in range(6))
    return listing([heading, margin], *years)


def recursive_margin():
    return run_off(None, heading=None).put(
        "S", "D2", [[f"=(0.06*B{row}+D{row + 1})/(1+C{row})"] for row in range(2, 8)]
    )


def margin_from_a_pattern():
    cost = "=0.06*$F$1*E{r}/(1+C{r})^(A{r}+1)"
    return run_off("=SUM(D2:D7)", cost, "=B{r}/900").put("S", "F1", [[1500]])


def chained_from_one():
    factors = [[1], *([f"=D{row - 1}/(1+C{row})"] for row in range(3, 8))]
    return run_off("=0.06*SUMPRODUCT(B2:B7,D2:D7)").put("S", "D2", factors)


def rates_a_year_early():
    book = run_off("=0.06*SUM(E2:E7)", "=INDEX(C$2:C$7,MAX(1,A{r}))", "=B{r}/(1+D{r})^(A{r}+1)")
    return book.put("S", "A9", [["Risk margin", "=B1"]])


def mid_year_factors():
    book = run_off("=0.06*SUMPRODUCT(B2:B7,D2:D7)", "=1/(1+C{r})^(A{r}+0.5)")
    margin = [["Risk margin", "=0.06*SUMPRODUCT(B2:B7,D2:D7)"]]
    return book.put("S", "A1", [["t", "SCR", "Sazba", "Discount factor"]]).put("S", "A9", margin)


def wrong_time_factor():
    book = run_off("=0.0475*SUM(D2:D7)", "=B{r}*MAX(0.975^A{r},0.5)/(1+C{r})^(A{r}+1)")
    return book.put("S", "A9", [["Regime", "DR2027"]])
