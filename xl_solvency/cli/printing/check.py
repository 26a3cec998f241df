"""A cross-check as the terminal shows it: on one screen, unless the detail is asked for."""

import json
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import typer

from xl_solvency.cli.printing.columns import aligned
from xl_solvency.crosscheck import Finding, Report, Status
from xl_solvency.crosscheck.recompute.judging import is_in_doubt
from xl_solvency.crosscheck.report.remarks import Flaw
from xl_solvency.crosscheck.whole_workbook import FORMULAS_UNREAD
from xl_solvency.errors import listed
from xl_solvency.tables.sheet import UNCALCULATED

_WIDTH = 100
_MOST, _MOST_ALIKE, _MOST_INPUTS = 5, 3, 16


def show(report: Report, *, as_json: bool, verbose: bool = False) -> None:
    """Print the result, and the notes to standard error."""
    if as_json:
        typer.echo(json.dumps(report.as_json()))
    elif report.findings or report.remarks or verbose:
        typer.echo(text(report, verbose=verbose))
    # Where nothing could be checked, the one line that says why is enough.
    if verbose or report.count(Status.UNCHECKED) < len(report.findings):
        for note in (n for n in report.notes if verbose or n not in report.layout.notes):
            typer.echo(f"Note: {note}", err=True)


def text(report: Report, *, verbose: bool = False) -> str:
    """The verdict, each mistake once, and a line for each figure."""
    most = None if verbose else _MOST
    sections = {
        "Mistakes": _mistakes(report, most),
        "Worth a look": _remarks(report, most),
        "Figures": _figures(report, most),
        "Not checked": _unchecked(report, most),
        "Taken from": _taken(report) if verbose else (),
    }
    parts = [f"{report.summary()}\n{report.file} under {report.regime} ({report.regime_source})"]
    parts += ["\n".join([title, *lines]) for title, each in sections.items() if (lines := [*each])]
    # A workbook's text must not steer the terminal.
    return "".join(c if c.isprintable() or c == "\n" else " " for c in "\n\n".join(parts))


def why_incomplete(report: Report) -> str:
    """The one line for a workbook that neither passes nor fails."""
    start = "the check is incomplete" if report.count(Status.AGREES) else "nothing could be checked"
    for remark in report.remarks:
        if remark.flaw is Flaw.UNCALCULATED:
            cells = listed(remark.cells, 2)
            return f"{start}: formulas have no saved values ({cells}); {UNCALCULATED.reason}"
    left = [finding for finding in report.findings if finding.status is Status.UNCHECKED]
    why = ": no figure was found together with its inputs. Name the cells with --map."
    if left:
        first = min(left, key=lambda finding: not finding.open)
        why = f". {_named(first)}: {first.note}"
    is_unsaid = FORMULAS_UNREAD in report.notes and not report.count(Status.AGREES)
    return f"{start}{why}" + f" {FORMULAS_UNREAD}" * is_unsaid


def _wrapped(paragraph: str, indent: int = 2) -> list[str]:
    first, rest = " " * indent, " " * (indent + 2)
    return textwrap.wrap(
        paragraph, _WIDTH, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
    )


def _more(items: Sequence[object], most: int | None) -> list[str]:
    rest = len(items) - len(items[:most])
    return [f"  and {rest:,} more; --verbose lists them"] if rest else []


def _mistakes(report: Report, most: int | None) -> Iterator[str]:
    diagnoses = report.diagnoses()
    for number, (mistake, effects, rivals) in enumerate(diagnoses[:most], start=1):
        article = f" ({mistake.article})" if mistake.article else ""
        yield from _wrapped(f"{number}. {mistake.cause} at {listed(mistake.cells)}{article}")
        details = [mistake.description]
        if effects:
            # A figure is often shown in several cells.
            distinct = list(dict.fromkeys(f"{f.title} {amount:+,.2f}" for f, amount in effects))
            details.append(f"Effect: {'; '.join(distinct[: most and 2 * most])}.")
        details.append(f"Fix: {mistake.mend}")
        details += (f"Fits as well: {rival.cause}. {rival.description}" for rival in rivals[:most])
        yield from (line for detail in details for line in _wrapped(detail, 5))
    yield from _more(diagnoses, most)


def _remarks(report: Report, most: int | None) -> Iterator[str]:
    for remark in report.remarks:
        places = listed(remark.details or remark.cells, _MOST_ALIKE if most else 200)
        yield from _wrapped(f"{remark.description}: {places}. {remark.mend}")


def _figures(report: Report, most: int | None) -> Iterator[str]:
    by_title: dict[str, list[Sequence[Finding]]] = defaultdict(list)
    for copies in report.distinct_figures():
        if copies[0].status is not Status.UNCHECKED:
            by_title[copies[0].title].append(copies)
    lines: list[Sequence[str]] = []
    for title, figures in by_title.items():
        differing = [copies for copies in figures if copies[0].status is Status.DIFFERS]
        if most and len(figures) > _MOST_ALIKE:
            lines.append(_tally(title, "figures", [copies[0] for copies in figures]))
            lines += [_line(copies, "  ") for copies in differing[:_MOST_ALIKE]]
        elif most:
            lines += map(_line, figures)
        else:
            lines += (_line([finding]) for copies in figures for finding in copies)
    for key in ("pd", "lgd"):
        if rows := [finding for finding in report.rows() if finding.figure == key]:
            lines.append(_tally(key.upper(), "row" + "s" * (len(rows) > 1), rows))
            lines += [_line([f], "  ") for f in rows if f.status is Status.DIFFERS][:most]
    if lines:
        heading = ("", "Cell", "Reported", "Expected", "")
        yield from (f"  {line}" for line in aligned([heading, *lines], "<<>><"))


def _tally(title: str, things: str, findings: Sequence[Finding]) -> tuple[str, ...]:
    counts = Counter(finding.status for finding in findings)
    tally = ", ".join(f"{status} in {counts[status]:,}" for status in Status if counts[status])
    return title, f"{len(findings):,} {things}", "", "", tally


def _line(copies: Sequence[Finding], indent: str = "") -> tuple[str, ...]:
    finding, others = copies[0], len(copies) - 1
    values = (_number(finding.figure, value) for value in (finding.reported, finding.expected))
    verdict = f"{finding.status}: {finding.causes}" if finding.causes else finding.status
    if finding.status is Status.AGREES and finding.note:
        verdict = finding.note.lower().removesuffix(".")
    cell = f"{finding.cell}" + f" and {others} cop{'y' if others == 1 else 'ies'}" * bool(others)
    return (indent + finding.title[:36], cell, *values, verdict)


def _number(figure: str, value: float | None) -> str:
    return "" if value is None else f"{100 * value:.4g} %" if figure == "pd" else f"{value:,.2f}"


def _unchecked(report: Report, most: int | None) -> Iterator[str]:
    """What is open, in doubt or used as it stands. Other labels are only counted."""
    by_note: dict[str, list[str]] = defaultdict(list)
    idle = []
    for finding in sorted((*report.findings, *report.layout.idle), key=lambda f: not f.open):
        if finding.status is Status.UNCHECKED:
            is_row = finding.figure in ("pd", "lgd")
            if most is None or finding.open or is_in_doubt(finding) or is_row:
                by_note[finding.note].append(_named(finding))
            else:
                idle.append(finding)
    for note, names in list(by_note.items())[:most]:
        yield from _wrapped(f"{listed(names, 2 if most else 50)}: {note}")
    yield from _more(list(by_note), most)
    if idle:
        checked = {f.figure for f in report.findings if f.status is not Status.UNCHECKED or f.open}
        titles = {f.title: None for f in idle if f.reported and f.figure not in checked}
        labels = "1 other label has" if len(idle) == 1 else f"{len(idle):,} other labels have"
        among = f" (checked nowhere: {', '.join(titles)})" if titles else ""
        yield from _wrapped(f"{labels} nothing to check{among}; --verbose gives the reasons.")


def _taken(report: Report) -> Iterator[str]:
    for purpose, cells, unit in report.taken():
        # Each thing stays on one line with its address.
        items = [
            f"{what} {where}".replace(" ", "\0").replace(",\0", ", ")
            for what, where in cells.items()
        ]
        line = f"{purpose}{f', in {unit}' if unit else ''}: {listed(items, _MOST_INPUTS)}"
        yield from (part.replace("\0", " ") for part in _wrapped(line))


def _named(finding: Finding) -> str:
    return f"{finding.title} at {finding.cell}" if finding.cell else finding.title
