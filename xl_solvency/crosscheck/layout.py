"""Where a workbook keeps its figures and their inputs: what the survey finds and a map states."""

from collections.abc import Mapping
from dataclasses import dataclass

from xl_solvency.crosscheck.findings import Finding, Mistake
from xl_solvency.tables.sheet import Area


@dataclass(frozen=True)
class Place:
    """Cells, and what 1 in them is worth if that is stated: 1000 for thousands, 0.01 for %."""

    area: Area
    unit: float | None = None

    def __str__(self) -> str:
        return str(self.area) if self.unit is None else f"{self.area} * {self.unit:.12g}"


# Several places are added up for an amount, and follow one another in a series. A map may also
# give a number outright, or a list of them for a series.
Source = tuple[Place, ...] | float | list[float]


@dataclass(frozen=True, eq=False)
class TableLayout:
    """An exposure table: columns of equal length, and what holds for all its rows.

    `unread` are columns whose headings were not understood, and which may bear on a PD or LGD.
    `doubt` says why an LGD may be right although the columns do not give it.
    """

    title: str
    columns: Mapping[str, Place]
    kind: str | None = None
    unread: tuple[Area, ...] = ()
    doubt: str = ""

    def area(self, *keys: str) -> Area:
        """The first of some columns that the table has."""
        return next(self.columns[key].area for key in keys if key in self.columns)


@dataclass(frozen=True)
class Check:
    """One figure, the cells that report it, and its inputs.

    `doubt` says why the survey is not sure of them; a difference is then an alarm only if a
    mistake in the method gives it, and in a `tentative` check never. `departure` is a wrong
    parameter that the formula shows. `fallback` has the inputs that the formula takes, for when
    those that the labels name do not settle the figure.
    """

    figure: str
    reported: tuple[Place, ...]
    inputs: Mapping[str, Source]
    tables: tuple[TableLayout, ...] = ()
    doubt: str = ""
    tentative: bool = False
    departure: Mistake | None = None
    fallback: "Check | None" = None

    @property
    def cell(self) -> Area:
        """The first of the cells that report the figure."""
        return self.reported[0].area

    def places_of(self, *keys: str) -> list[Place]:
        """The cells of some inputs; none for one that is absent or given outright."""
        sources = (self.inputs.get(key) for key in keys)
        return [place for source in sources if isinstance(source, tuple) for place in source]

    def input_places(self) -> list[Place]:
        """The cells of all the inputs, tables aside."""
        return self.places_of(*self.inputs)

    def places(self) -> list[Place]:
        """Those, and the cells that report the figure."""
        return [*self.reported, *self.input_places()]


@dataclass(frozen=True)
class Layout:
    """All that is to be checked, the figures that cannot be, and notes on what was set aside.

    `idle` are further labels with nothing to check, and `departures` the wrong parameters of
    formulas that give no figure.
    """

    tables: tuple[TableLayout, ...] = ()
    checks: tuple[Check, ...] = ()
    regime: str | None = None
    unresolved: tuple[Finding, ...] = ()
    notes: tuple[str, ...] = ()
    idle: tuple[Finding, ...] = ()
    departures: tuple[Mistake, ...] = ()
