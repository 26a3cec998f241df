"""Cross-checking a file from beginning to end: locate, recompute, explain, report."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path

from xl_solvency.columns.memory import without_collecting
from xl_solvency.crosscheck.cells import Cells
from xl_solvency.crosscheck.findings import Finding, Status
from xl_solvency.crosscheck.locate import own_templates
from xl_solvency.crosscheck.locate.map_file import read_map
from xl_solvency.crosscheck.locate.survey import survey
from xl_solvency.crosscheck.recompute.verdicts import recompute
from xl_solvency.crosscheck.report.remarks import remarks_on
from xl_solvency.crosscheck.report.results import Report
from xl_solvency.crosscheck.tolerance import DEFAULT_TOLERANCE, tolerance_domain
from xl_solvency.errors import InputError, listed
from xl_solvency.reader import ReadOptions
from xl_solvency.regimes import DEFAULT_REGIME, Regime, load_regime
from xl_solvency.tables.sources import read_source
from xl_solvency.tables.workbooks import read_file

FORMULAS_UNREAD = (
    "The formulas of xls and xlsb files are not read; save as xlsx for a deeper check."
)
_TIME_FACTOR = "risk_margin.time_factor"


def cross_check(
    path: str | PathLike[str],
    regime: str | None = None,
    *,
    map_file: str | PathLike[str] | None = None,
    tolerance: float = DEFAULT_TOLERANCE,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    ignore: Iterable[str] = (),
) -> Report:
    """Recompute the figures of a workbook or CSV file, and explain each difference.

    Without a `regime`, that of the map or the workbook applies, or else DR2019. `tolerance` is a
    share of each figure, and `decimal`, "point" or "comma", settles numbers typed ambiguously.
    `columns` gives a table's heading for a key, and `ignore` lists headings to leave out.
    """
    file = Path(path)
    chosen = None if regime is None else load_regime(regime).name
    tolerance = tolerance_domain("tolerance", tolerance)
    options = ReadOptions(dict(columns or {}), tuple(ignore), decimal=decimal, shared=True)
    if map_file is not None and (options.columns or options.ignore):
        raise InputError("names the columns itself; leave out --column and --ignore", "--map")
    content = read_file(file)
    if re.match(rb"(?s)[\xef\xbb\xbf\s]*<.*xbrl\.org", content[:4000]):
        raise InputError("is XBRL, which is not read; export the forms as xlsx or CSV", str(file))
    with without_collecting():
        source = read_source(file, encoding, content)
        cells = Cells(source.workbook, options.mark)
        if map_file is None:
            layout = survey(cells, chosen, options)
        else:
            layout = read_map(Path(map_file), cells)
    rules = load_regime(chosen or layout.regime or DEFAULT_REGIME)
    stated_by = "the workbook" if map_file is None else "the map"
    notes = [*source.notes, *_limits(cells), *layout.notes]
    if layout.regime not in (None, rules.name):
        notes.append(
            f"Checked under {rules.name} as asked, but {stated_by} states {layout.regime}."
        )
    findings, layout = recompute(cells, layout, rules, tolerance)
    notes += _conditions(findings, rules)
    unless_asked = f"as {stated_by} states" if layout.regime else "the default"
    return Report(
        file=file.name,
        sha256=hashlib.sha256(content).hexdigest(),
        regime=rules.name,
        regime_source="as asked" if chosen else unless_asked,
        tolerance=tolerance,
        layout=layout,
        findings=findings,
        remarks=remarks_on(cells, layout, findings, is_ours=own_templates.is_template(cells)),
        notes=notes,
    )


def _conditions(findings: Sequence[Finding], rules: Regime) -> Iterator[str]:
    """What the user must confirm for the figures that agree to be right."""
    if any(f.figure == "risk_margin" and f.status is Status.AGREES for f in findings):
        factors = rules.table(_TIME_FACTOR) if _TIME_FACTOR in rules else {}
        if len(set(factors.values())) > 1:
            both = " and ".join(f"{factor:g} for {line}" for line, factor in factors.items())
            yield f"The time factors {both} are both accepted; confirm that yours is the right one."
    cells = defaultdict(list)
    for finding in findings:
        if finding.figure == "lgd" and finding.status is Status.AGREES and finding.note:
            cells[finding.note].append(str(finding.cell))
    yield from (f"LGD at {listed(found, 3)}: {note}" for note, found in cells.items())


def _limits(cells: Cells) -> Iterator[str]:
    if own_templates.is_template(cells):
        yield own_templates.NOTE
    if cells.graph is None and any(sheet.formulas for sheet in cells.workbook.sheets):
        yield FORMULAS_UNREAD
