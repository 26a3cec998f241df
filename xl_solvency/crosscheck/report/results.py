"""The outcome of a cross-check."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

from xl_solvency import __version__
from xl_solvency.counterparty import Content
from xl_solvency.crosscheck.findings import Effect, Finding, Mistake, Status
from xl_solvency.crosscheck.layout import Layout, Place, Source
from xl_solvency.crosscheck.recompute.exposures.rows import COLUMNS
from xl_solvency.crosscheck.report.remarks import Flaw, Remark
from xl_solvency.crosscheck.terms import TERMS
from xl_solvency.crosscheck.terms.figures import FIGURES


class Outcome(StrEnum):
    """The verdict on a workbook."""

    AGREES = "agrees"
    DIFFERS = "differs"
    INCOMPLETE = "incomplete"  # nothing differs, but nothing or not all of it could be checked


_VERDICTS = {
    Outcome.AGREES: "No difference found",
    Outcome.DIFFERS: "The workbook differs from the rules",
    Outcome.INCOMPLETE: "The check is incomplete",
}
_WARNINGS = dict.fromkeys([Flaw.EMPTY_REFERENCE, Flaw.SHORT_RANGE], "An input may be missing")
_WARNINGS[Flaw.NOT_CARRIED] = "An input may be out of date"
_WARNINGS[Flaw.PARAMETER] = "A formula departs from the rules"
_UNITS = {1e3: "thousands", 1e6: "millions", 1e9: "billions", 0.01: "percent", 1e-4: "bp"}
_REMARK_KEYS = ("kind", "description", "mend", "cells", "details")
_FINDING_KEYS = ("figure", "cell", "reported", "expected", "status", "cause")


class Taken(NamedTuple):
    """What was read for one table or figure: the cells of each thing, and a unit they all share."""

    purpose: str
    cells: dict[str, str]
    unit: str | None


class Diagnosis(NamedTuple):
    """A mistake, its effect on each figure that it reaches, and those that fit as well."""

    mistake: Mistake
    effects: list[tuple[Finding, float]]
    rivals: list[Mistake]


@dataclass(frozen=True)
class Report:
    """The findings on one file, with all that is needed to repeat the check."""

    file: str
    sha256: str
    regime: str
    regime_source: str
    tolerance: float
    layout: Layout
    findings: Sequence[Finding]
    remarks: Sequence[Remark]
    notes: Sequence[str]

    @property
    def outcome(self) -> Outcome:
        """A workbook agrees only if something was checked and nothing is left open."""
        statuses = {finding.status for finding in self.findings}
        if Status.DIFFERS in statuses:
            return Outcome.DIFFERS
        is_whole = Status.AGREES in statuses and not any(f.open for f in self.findings)
        return Outcome.AGREES if is_whole else Outcome.INCOMPLETE

    def count(self, status: Status) -> int:
        """The number of findings with a status."""
        return sum(finding.status is status for finding in self.findings)

    def figures(self) -> list[Finding]:
        """The findings on results."""
        return [finding for finding in self.findings if finding.figure in FIGURES]

    def rows(self) -> list[Finding]:
        """The findings on the PDs and LGDs of single rows."""
        return [finding for finding in self.findings if finding.figure not in FIGURES]

    def distinct_figures(self) -> list[list[Finding]]:
        """The findings on results, each with those on its copies."""
        shown = {(f.figure, f.cell): f.reported for f in self.figures()}
        first = {
            (check.figure, str(place.area)): shown[check.figure, str(check.reported[0].area)]
            for check in self.layout.checks
            for place in check.reported
        }
        copies: dict[object, list[Finding]] = {}
        for finding in self.figures():
            value = first.get((finding.figure, finding.cell or ""), finding.reported)
            copies.setdefault((finding.figure, value, finding.status), []).append(finding)
        return list(copies.values())

    def summary(self) -> str:
        """The outcome in a sentence or two."""
        findings = [copies[0] for copies in self.distinct_figures()]
        if all(finding.status is Status.UNCHECKED for finding in findings):
            findings += self.rows()
        agreeing, differing = (sum(f.status is s for f in findings) for s in list(Status)[:2])
        if not self.count(Status.AGREES) and not self.count(Status.DIFFERS):
            return "Nothing could be checked."
        start = _VERDICTS[self.outcome]
        # A figure that has lost an input still adds up, and that must not read as a pass.
        if not differing and (gravest := [r for r in self.remarks if r.flaw in _WARNINGS]):
            start = f"{_WARNINGS[gravest[0].flaw]}: {gravest[0].details[0].partition(';')[0]}"
        counts = {
            f"{differing:,} differ{'s' * (differing == 1)}": differing,
            f"{agreeing:,} agree{'s' * (agreeing == 1)}": True,
            f"{(left := sum(finding.open for finding in findings)):,} not checked": left,
        }
        cells = sum(len(remark.cells) for remark in self.remarks)
        look = f" {cells:,} cell{' is' if cells == 1 else 's are'} worth a look." * bool(cells)
        return f"{start}. Figures: {', '.join(text for text, n in counts.items() if n)}.{look}"

    def diagnoses(self) -> list[Diagnosis]:
        """Each mistake once, however many figures it reaches."""
        found: dict[Mistake, Diagnosis] = {}
        for finding in self.findings:
            first, *others = finding.explanations or [()]
            for mistake, amount in first:
                diagnosis = found.setdefault(mistake, Diagnosis(mistake, [], []))
                if finding.figure in FIGURES:
                    diagnosis.effects.append((finding, amount))
            own = [effect.mistake for effect in first]
            for mistake, _ in (effect for explanation in others for effect in explanation):
                # Among many rows, a few fit almost any mistake.
                is_rival = finding.figure in FIGURES or len(mistake.cells) >= len(own[-1].cells)
                if is_rival and mistake not in (*own, *found[own[-1]].rivals):
                    found[own[-1]].rivals.append(mistake)
        return list(found.values())

    def taken(self) -> Iterator[Taken]:
        """What was read from where."""
        for table in self.layout.tables:
            purpose = f"Exposures ({table.kind})" if table.kind else "Exposures"
            sources = {key: (place,) for key, place in table.columns.items()}
            yield _taken(purpose, sources, [k for k in sources if COLUMNS[k] is Content.AMOUNT])
        for check in self.layout.checks:
            money = ["reported", *(key for key in check.inputs if TERMS[key].shape.is_money)]
            cells: dict[str, Source] = {"reported": check.reported, **check.inputs}
            taken = _taken(TERMS[check.figure].title, cells, money)
            if check.tables:
                taken.cells["exposures"] = ", ".join(table.title for table in check.tables)
            yield taken

    def as_json(self) -> dict[str, Any]:
        """What `check --json` prints."""
        return {
            "regime": self.regime,
            "findings": [_finding(finding) for finding in self.findings],
            "outcome": self.outcome,
            "taken": [taken._asdict() for taken in self.taken()],
            "remarks": [dict(zip(_REMARK_KEYS, remark, strict=True)) for remark in self.remarks],
            "labels": [_finding(finding) for finding in self.layout.idle],
            "notes": list(self.notes),
            "file": self.file,
            "sha256": self.sha256,
            "tolerance": self.tolerance,
            "version": __version__,
        }


def _taken(purpose: str, sources: Mapping[str, Source], money: Sequence[str]) -> Taken:
    places = {key: source for key, source in sources.items() if isinstance(source, tuple)}
    units = {place.unit for key in money for place in places.get(key, ())}
    shared = units.pop() if len(units) == 1 else None

    def described(place: Place) -> str:
        is_plain = place.unit in (None, shared)
        return str(place.area) if is_plain else f"{place.area} (in {_unit_name(place.unit)})"

    cells = {k: f"{s:.10g}" if isinstance(s, float) else "projected" for k, s in sources.items()}
    cells |= {key: ", ".join(map(described, each)) for key, each in places.items()}
    return Taken(purpose, cells, None if shared in (None, 1) else _unit_name(shared))


def _unit_name(unit: float | None) -> str:
    return "units" if unit == 1 else _UNITS.get(unit or 1, f"units of {unit}")


def _finding(finding: Finding) -> dict[str, Any]:
    return {
        **{key: getattr(finding, key) for key in _FINDING_KEYS},
        "explanations": [[_effect(e, finding) for e in each] for each in finding.explanations],
        "note": finding.note or None,
    }


def _effect(effect: Effect, finding: Finding) -> dict[str, Any]:
    mistake = effect.mistake
    return {
        "cause": mistake.cause,
        # A row's own cell is enough, where thousands may share one mistake.
        "cells": list(mistake.cells) if finding.figure in FIGURES else [finding.cell],
        "effect": effect.amount,
        "description": mistake.description,
        "article": mistake.article or None,
        "mend": mistake.mend,
    }
