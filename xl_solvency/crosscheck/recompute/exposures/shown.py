"""The findings on a column of PDs or LGDs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from xl_solvency.columns.labels import Labels, with_none
from xl_solvency.crosscheck.findings import Cause, Effect, Finding, Mistake, Status, unchecked
from xl_solvency.crosscheck.recompute.exposures.mistakes import RowMistake
from xl_solvency.crosscheck.recompute.exposures.rows import Rows
from xl_solvency.validation.checks import Mask, Vector


class Shown(NamedTuple):
    """The figures beside those that are due. With an excuse, one may be right all the same."""

    key: str
    rows: Rows
    reported: Vector  # NaN where there is nothing to check
    due: Vector  # NaN where it cannot be derived
    equals: Callable[[Vector], Mask]
    excuses: Labels[str]

    def findings(self, tried: Sequence[RowMistake], otherwise: Mistake) -> list[Finding | None]:
        """The finding on each row. A mistake names all its cells."""
        key, due, names = self.key, self.due.tolist(), self.rows.labels("name")
        notes = self.rows.labels(f"{key}_condition")
        cells = self.rows.cells(range(len(due)), key, f"{key}_rate")
        differing = ~np.isnan(self.reported) & ~self.equals(self.due)
        hits = self._explained(differing, tried) if differing.any() else {}
        hits[otherwise] = differing & ~np.any([self.excuses.where(bool), *hits.values()], axis=0)
        placed = {replace(m, cells=tuple(compress(cells, rows))): rows for m, rows in hits.items()}

        def finding(row: int, reported: float) -> Finding:
            title = f"{key.upper()} of {names[row]}" if names[row] else key.upper()
            ways = tuple((Effect(m, reported - due[row]),) for m, at in placed.items() if at[row])
            if differing[row] and not ways:
                note = f"Used as it stands: {self.excuses[row]}."
                return unchecked(key, title, cells[row], reported, note, open=False)
            status, note = Status.DIFFERS if ways else Status.AGREES, notes[row] or ""
            return Finding(key, title, cells[row], reported, due[row], status, ways, note)

        figures = enumerate(with_none(self.reported))
        return [None if figure is None else finding(row, figure) for row, figure in figures]

    def _explained(self, differing: Mask, tried: Sequence[RowMistake]) -> dict[Mistake, Mask]:
        """The rows that each mistake gives. Of one cause, the mistake that gives most is taken."""
        hits, aside = {}, np.isnan(self.reported) | self.excuses.where(bool)
        for mistake, gives in tried:
            given = self.equals(gives(self.rows))
            if mistake.cause is Cause.UNITS:
                given &= self.reported != 0  # any amount rounds to 0 in a large enough unit
            # A regime is the workbook's only if the whole column follows it.
            if given.any() and (mistake.regime is None or (given | aside).all()):
                hits[mistake] = given & differing
        hits = dict(sorted(hits.items(), key=lambda hit: -hit[1].sum()))
        left = {cause: ~np.isnan(self.due) for cause in Cause}
        for mistake, rows in hits.items():
            rows &= left[mistake.cause]
            left[mistake.cause] &= ~rows
        return hits
