import hashlib
import json
from pathlib import Path

import openpyxl
import pytest

from tests.support import by_hand
from tests.support.legacy import margin
from xl_solvency import __version__

SAMPLE = Path(__file__).parents[2] / "workbook_templates" / "samples" / "legacy_model.xlsx"
CHARGE = by_hand.type1(["AA", "BB"], [1250, 2500])


def csv(folder, text, encoding="utf-8"):
    (folder / "old.csv").write_bytes(text.encode(encoding))
    return folder / "old.csv"


def test_the_sample_names_each_mistake_once_and_is_left_as_it_is(run):
    before = SAMPLE.read_bytes()
    result = run("check", SAMPLE)
    assert result.code == 1
    assert "1. stale-pd at CDR!H11 (Art. 199(2))" in result.out
    assert "2. discount-timing at RM!B15 (Art. 37)" in result.out
    assert "3. " not in result.out.partition("Mistakes")[2]
    assert result.out.startswith("The workbook differs from the rules.")
    taken = "Exposures (reinsurance), in thousands: name CDR!A6:A14"
    assert (taken in result.out, taken in run("check", SAMPLE, "--verbose").out) == (False, True)
    assert "Typed constant among formulas: CDR!H11" in result.out
    assert SAMPLE.read_bytes() == before


def test_json_has_the_fields_of_the_contract(run):
    report = json.loads(run("check", SAMPLE, "--json").out)
    assert report["regime"] == "DR2019"
    for finding in report["findings"]:
        assert {"figure", "cell", "reported", "expected", "status", "cause"} <= finding.keys()
        assert (finding["cause"] is None) == (finding["status"] == "agrees")
    (found,) = (f for f in report["findings"] if f["figure"] == "risk_margin")
    assert found["expected"] == pytest.approx(by_hand.risk_margin(margin.SCRS, margin.RATES))


def test_the_report_states_hash_regime_version_and_mistakes(run, tmp_path):
    assert run("check", SAMPLE, "-o", tmp_path / "report.xlsx").code == 1
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    text = " ".join(str(cell.value) for sheet in book for row in sheet for cell in row)
    for part in (hashlib.sha256(SAMPLE.read_bytes()).hexdigest(), "DR2019", __version__, "CDR!H11"):
        assert part in text
    assert "add --force" in run("check", SAMPLE, "-o", tmp_path / "report.xlsx").err
    assert "inputs are never changed" in run("check", SAMPLE, "-o", SAMPLE, "--force").err


def test_a_users_text_stays_text_in_the_report(run, tmp_path):
    path = csv(tmp_path, "name,rating,pd,lgd\n=1+1,A,0.0005,10\n").rename(tmp_path / "=x.csv")
    run("check", path, "-o", tmp_path / "report.xlsx")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert "=x.csv" in [cell.value for cell in cells]
    assert "f" not in {cell.data_type for cell in cells}


def test_a_written_map_can_be_used(run, tmp_path):
    first = run("check", SAMPLE, "--json", "--write-map", tmp_path / "map.toml")
    second = run("check", SAMPLE, "--json", "--map", tmp_path / "map.toml")
    assert json.loads(first.out)["findings"] == json.loads(second.out)["findings"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,rating,lgd\nA,AA,1250\nB,BB,2500\n\nSCR type 1,,{point}\n", "utf-8-sig"),
        (
            "sep=;\nNAME ;Rating;LGD\nŽ;AA−;1.250,00 €\nB;BB (stable);2.500,00 €\n"
            "SCR type 1;{comma}",
            "utf-16",
        ),
        (
            "Title\n\nname;pd;lgd\nŽ;0,01%;1 250\nB;1,2%;2 500\nTotal;;3 750\nSCR type 1;;{comma}",
            "cp1250",
        ),
        ("name\trating\tlgd\nA\tAA\t1'250\nB\tBB\t2'500\nSCR type 1\t({point})", "cp1252"),
    ],
)
def test_a_csv_file_as_people_save_it(run, tmp_path, text, encoding):
    point = f"{CHARGE:.2f}"
    path = csv(tmp_path, text.format(point=point, comma=point.replace(".", ",")), encoding)
    result = run("check", path, "--json")
    assert result.code == 0
    assert abs(json.loads(result.out)["findings"][0]["expected"]) == pytest.approx(CHARGE)


def test_an_ambiguous_number_names_the_option_that_settles_it(run, tmp_path):
    path = csv(tmp_path, f"name;rating;lgd\nA;AA;1.250\nB;BB;2.500\nSCR type 1;{CHARGE:.0f}")
    result = run("check", path)
    assert result.code == 2
    assert 'C2: holds the ambiguous text "1.250"; give --decimal point' in result.err
    assert run("check", path, "--decimal", "comma").code == 0


@pytest.mark.parametrize(
    ("make", "line"),
    [
        (lambda path: path.write_bytes(SAMPLE.read_bytes()[:2000]), "is damaged or cut short"),
        (lambda path: None, "there is no such file"),
        (lambda path: openpyxl.Workbook().save(path), "nothing could be checked"),
        (lambda path: margin.down().save(path), "recalculate and save it"),
    ],
)
def test_a_file_that_cannot_be_checked_exits_2_with_one_line(run, tmp_path, make, line):
    make(tmp_path / "old.xlsx")
    result = run("check", tmp_path / "old.xlsx")
    assert result.code == 2
    assert line in result.err
    assert result.err.count("\n") == 1


def test_the_tolerance_is_a_share_or_a_percentage(run, tmp_path):
    path = csv(tmp_path, f"name,rating,lgd\nA,AA,1250\nB,BB,2500\nSCR type 1,{CHARGE * 1.003}")
    codes = [run("check", path, "--tolerance", share).code for share in ("0.002", "0.5%", "5", "x")]
    assert codes == [1, 0, 2, 2]


def test_the_effect_on_a_figure_shown_twice_is_stated_once(run, tmp_path):
    figure = f"SCR type 1,{CHARGE * 5 / 3}\n"
    file = csv(tmp_path, f"Name,Rating,LGD\nA,AA,1250\nB,BB,2500\n\n{figure}\n{figure}")
    out = run("check", file).out
    assert out.count("differs: ") == 1
    assert "B5 and 1 copy" in out
    assert out.partition("Effect:")[2].partition("Fix:")[0].count("Type 1 charge") == 1


def test_a_figure_in_doubt_is_shown_and_one_checked_nowhere_is_named(run, tmp_path):
    lines = [
        "Insurer,Market risk,Default risk,Life risk,Health risk,Non-life risk,BSCR",
        "A,0,0,300,0,400,500",
        "B,0,0,600,0,800,1400",
    ]
    assert "Recomputed as 1,000.00" in run("check", csv(tmp_path, "\n".join(lines))).out
    modules = ["Market risk,0", "Default risk,0", "Life risk,30", "Non-life risk,40"]
    text = "\n".join([*modules, "Health risk,0", "BSCR,50", "Risk margin,7"])
    assert "(checked nowhere: Risk margin)" in run("check", csv(tmp_path, text)).out
