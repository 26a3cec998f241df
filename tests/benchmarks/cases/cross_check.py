"""`check` on a market template of 61 sheets, on 5 MB of data, and on a long exposure table."""

import random
import tempfile
from pathlib import Path

import openpyxl
import xlsxwriter

from tests.benchmarks.measure import Row, at_most, duration, for_information
from tests.support import by_hand
from tests.support.converting import save_as
from tests.support.legacy import market
from xl_solvency.crosscheck import Outcome, cross_check
from xl_solvency_udfs.hosts.libreoffice.soffice import find_soffice

SHEETS, POLICIES, NAMES, TARGET_SECONDS = 60, 1020, 150, 10


def write_model(path):
    draw = random.Random(6)
    with xlsxwriter.Workbook(path) as book:
        for number in range(SHEETS - 2):
            sheet = book.add_worksheet(f"Portfolio {number + 1}")
            sheet.write_row(
                0, 0, ["Policy", "Line", *(f"Claims {2018 + n}" for n in range(7)), "Sum"]
            )
            for row in range(1, POLICIES):
                claims = [round(draw.uniform(0, 1e5), 2) for _ in range(7)]
                line = draw.choice(["Motor", "Property", "Life", "Health"])
                sheet.write_row(row, 0, [f"P-{number:02}{row:05}", line, *claims])
                sheet.write_formula(row, 9, f"=SUM(C{row + 1}:I{row + 1})", None, sum(claims))
        ratings = draw.choices(list(by_hand.PD), k=NAMES)
        lgds = [draw.uniform(10, 5000) for _ in ratings]
        sheet = book.add_worksheet("Default")
        sheet.write_row(0, 0, ["Reinsurer", "Rating", "LGD"])
        for row, cells in enumerate(zip(ratings, lgds, strict=True), start=1):
            sheet.write_row(row, 0, [f"Reinsurer {row}", *cells])
        short_and_in_euros = 1000 * by_hand.type1(ratings[:-2], lgds[:-2])
        book.add_worksheet("Summary").write_row(0, 0, ["SCR type 1", short_and_in_euros])


def rows(clock):
    yield market_template(clock)
    yield much_data(clock)
    yield many_rows(clock)


def market_template(clock):
    with tempfile.TemporaryDirectory() as name:
        draft = market.template().save(Path(name) / "market.xlsx")
        (path,) = save_as(find_soffice(), [draft], "xlsx", Path(name))
        assert cross_check(path).outcome is Outcome.AGREES
        ours, loading = clock.best(
            lambda: cross_check(path), lambda: openpyxl.load_workbook(path), rounds=3
        )
    work = f"`check`, a market template of {market.SHEETS} sheets"
    return at_most(work, ours, "openpyxl, only loading the file", loading, 1)


def much_data(clock):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.xlsx"
        write_model(path)
        assert cross_check(path).findings[0].causes == "rows-left-out + units"
        ours, loading = clock.best(
            lambda: cross_check(path),
            lambda: openpyxl.load_workbook(path, data_only=True),
            rounds=2,
        )
        megabytes = path.stat().st_size / 1e6
    return Row(
        f"`check`, {SHEETS} sheets, {megabytes:.1f} MB, two mistakes",
        duration(ours),
        "openpyxl, only loading the file",
        duration(loading),
        f"{ours / loading:.1f}× the time",
        f"under {TARGET_SECONDS} s",
        ours < TARGET_SECONDS,
    )


def many_rows(clock):
    draw = random.Random(6)
    with tempfile.TemporaryDirectory() as folder:
        with xlsxwriter.Workbook(path := Path(folder) / "rows.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_row(0, 0, ["Reinsurer", "Rating", "Recoverables", "Mitigation", "LGD"])
            for row in range(1, 10_001):
                amount, effect = draw.uniform(100, 9000), draw.uniform(10, 900)
                sheet.write_row(row, 0, [f"Re {row}", "A", amount, effect, (amount + effect) / 2])
        assert {row.cause for row in cross_check(path).rows()} == {"mitigation-not-halved"}
        ours, loading = clock.best(
            lambda: cross_check(path), lambda: openpyxl.load_workbook(path), rounds=2
        )
    work = "`check`, 10,000 exposures, each with a wrong LGD"
    return for_information(at_most(work, ours, "openpyxl, only loading the file", loading, 1))
