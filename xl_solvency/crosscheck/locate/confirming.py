"""Putting what the formulas compute together with what the labels say."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from xl_solvency.crosscheck import terms
from xl_solvency.crosscheck.findings import Cause, Finding, Mistake
from xl_solvency.crosscheck.layout import Check, Layout, Place, Source
from xl_solvency.crosscheck.locate.by_formula.model import Model
from xl_solvency.crosscheck.locate.by_formula.survey import calculations
from xl_solvency.crosscheck.locate.by_label.candidates import Finds
from xl_solvency.crosscheck.locate.by_label.choosing import in_one_list
from xl_solvency.crosscheck.locate.by_label.matching import Rank
from xl_solvency.crosscheck.locate.by_label.pages import Candidate, Page
from xl_solvency.crosscheck.locate.by_label.wording import shows, wording
from xl_solvency.crosscheck.locate.precedents import doubt_on_inputs, doubt_on_lgds
from xl_solvency.crosscheck.terms import BSCR, SCR, SCR_DEF1, TERMS
from xl_solvency.crosscheck.terms.figures import FIGURES
from xl_solvency.formulas.precedents.graph import Graph
from xl_solvency.formulas.precedents.linear import Addend
from xl_solvency.formulas.precedents.traced import cell_of
from xl_solvency.regimes import Regime
from xl_solvency.tables.sheet import Area

# For these, labels tell more than formulas do: ratings, rows left out, what a sign should be.
_LABELS_FIRST = ("scr_def1", "risk_margin", "scr", "mcr_linear")
_MOST_LABELS = 300
_CURVES = {terms.RATES.key, terms.FORWARD_RATES.key, terms.RATE.key}


class Formulas:
    """The calculations that a workbook's formulas show. Making it corrects the `finds`."""

    def __init__(self, graph: Graph, rules: Regime, finds: Finds, pages: dict[str, Page]) -> None:
        self.graph, self.rules, self.pages = graph, rules, pages
        labelled: dict[terms.Term, list[Area]] = defaultdict(list)
        for term in (term for term in finds.candidates if not term.shape.is_series):
            found = finds.of(term)[:_MOST_LABELS]
            labelled[term] = [c.area for c in found if c.is_sure or term in terms.MODULES]
        for check in finds.records:
            labelled[TERMS[check.figure]].append(check.cell)
        self.model = Model(graph, rules, labelled)
        calculated = calculations(self.model)
        self.own = {(c.figure, c.cell): c for c in calculated if isinstance(c, Check)}
        self.departures = tuple(each for each in calculated if isinstance(each, Mistake))
        self.figures = {figure for figure, _ in self.own}
        self.calculated: set[str] = set()  # the labelled figures that have a formula of any kind
        self.copies: dict[tuple[str, Area], list[Area]] = defaultdict(list)
        for term, cell in ((term, cell) for term, cells in labelled.items() for cell in cells):
            self.copies[term.key, self.model.origin(cell)].append(cell)
        taken = (place.area for check in self.own.values() for place in check.input_places())
        self.typed_inputs = {graph.source(area) for area in taken if area.size == 1}
        self.called_bscr = {graph.source(c.area) for c in finds.of(BSCR) if c.rank <= Rank.EXACT}
        self._correct(finds)

    def _correct(self, finds: Finds) -> None:
        """A cell is what it computes, under whatever heading it stands."""
        known = self.model.recognised
        for term, found in finds.candidates.items():
            if term.key in FIGURES and term is not SCR:
                found[:] = [c for c in found if known.get(c.area, term) is term]
        followed = {cell for _, cell in self.own}
        for cell, term in known.items():
            if term is SCR_DEF1 and cell not in followed and not self.copies[term.key, cell]:
                unlabelled = Candidate(term, Place(cell), term.title, Rank.EXACT)
                finds.candidates.setdefault(term, []).append(unlabelled)
        for index, table in enumerate(finds.tables):
            layout = replace(table.layout, doubt=doubt_on_lgds(self.graph, table.layout))
            finds.tables[index] = replace(table, layout=layout)

    def confirmed(self, labels: Layout) -> Layout:
        """The layout in which each calculated figure has the inputs that its formula takes."""
        others: list[Check] = []
        by_label: dict[tuple[str, Area], Check] = {}
        homes = ((c.figure, self.model.origin(p.area)) for c in labels.checks for p in c.reported)
        self.calculated = {figure for figure, home in homes if self.graph.references(home)}
        for check in labels.checks:
            keys = {p: (check.figure, self.model.origin(p.area)) for p in check.reported}
            by_label = dict.fromkeys(keys.values(), check) | by_label
            if rest := tuple(place for place, key in keys.items() if key not in self.own):
                others.append(self._borne_out(replace(check, reported=rest)))
        merged = [self._merged(check, by_label.get(key)) for key, check in self.own.items()]
        shown = {str(place.area) for check in merged for place in check.reported}
        left = tuple(self._left(each) for each in labels.unresolved if each.cell not in shown)
        checks = (*merged, *others)
        return replace(labels, checks=checks, unresolved=left, departures=self.departures)

    def _merged(self, own: Check, labelled: Check | None) -> Check:
        """A formula's check with its labelled copies, and with what the labels add to it."""
        home, unit = own.cell, own.reported[0].unit
        copies = dict.fromkeys([home, *self.copies[own.figure, home]])
        own = replace(own, reported=tuple(Place(cell, unit) for cell in copies))
        if aside := self._why_aside(own):
            return replace(own, doubt=aside, tentative=True)
        if labelled and own.figure == terms.SCR_DEF2.key and self._are_swapped(own, labelled):
            return replace(own, inputs=labelled.inputs)
        if own.figure not in _LABELS_FIRST:
            left_out = dict(self._left_out(own, labelled)) if labelled else {}
            is_lawful = not (left_out or own.departure or own.figure.startswith("mcr"))
            doubt = own.doubt or ("its formula may round on the way" if is_lawful else "")
            return replace(own, inputs={**own.inputs, **left_out}, doubt=doubt)
        if labelled is None or doubt_on_inputs(self.graph, labelled, home):
            return own
        if own.figure == SCR.key and self._adds_more(home, labelled):
            return own
        is_mistimed = own.departure and own.departure.cause is Cause.DISCOUNT_TIMING
        if _CURVES & own.inputs.keys() and (is_mistimed or not _CURVES & labelled.inputs.keys()):
            return own  # the labels would take the workbook's discounting on trust
        units = {place.area: place.unit for place in labelled.reported}
        places = [Place(cell, units.get(cell) or unit) for cell in copies]
        # The labelled cell stands for an unlabelled total on the same sheet.
        is_unlabelled = home not in units and any(area.sheet == home.sheet for area in units)
        reported = tuple(places[is_unlabelled and len(places) > 1 :])
        cost = {key: source for key, source in own.inputs.items() if key == terms.COC.key}
        labelled = replace(labelled, inputs={**labelled.inputs, **cost})
        return replace(labelled, reported=reported, departure=own.departure, fallback=own)

    def _why_aside(self, own: Check) -> str:
        """Why a calculation may rightly depart from the rules; empty if it may not."""
        cells = (self.graph.value(own.cell.moved(0, -n)) for n in range(1, 4))
        texts = [own.cell.sheet, *(cell for cell in cells if isinstance(cell, str))][:2]
        said = list(map(wording, texts))
        regimes = {each.regime for each in (*said, wording(self.model.captions(own.cell)[1].text))}
        if any(each.is_comparison for each in said) or regimes - {None, self.rules.name}:
            return "it is labelled as a what-if"
        if shows("other_framework", *texts, *self.pages[own.cell.sheet].titles):
            return "its label or its sheet speaks of an internal model or another framework"
        if own.departure and own.figure == BSCR.key and own.cell not in self.called_bscr:
            lawful = (check for check in self.own.values() if not check.departure)
            if any((check.figure, check.inputs) == (own.figure, own.inputs) for check in lawful):
                return "it stands beside one by the law's matrix"
        return ""

    def _sources(self, check: Check, key: str) -> set[Area]:
        return {self.graph.source(p.area) for p in check.places_of(key) if self.graph.leaf(p.area)}

    def _adds_more(self, home: Area, labelled: Check) -> bool:
        """Whether a sum has an amount in it for which no label was found."""
        known = {self.graph.source(place.area) for place in labelled.input_places()}

        def is_other(addend: Addend) -> bool:
            return self.graph.identity(addend.amount) not in known and bool(addend.amount)

        return any(map(is_other, self.model.addends(home, is_other)))

    def _are_swapped(self, own: Check, labelled: Check) -> bool:
        """Whether each of two amounts is labelled as what the formula takes the other for."""
        one, other = ([self._sources(c, key) for key in sorted(c.inputs)] for c in (own, labelled))
        return not labelled.doubt and len(one) == 2 and all(one) and one == other[::-1]

    def _left_out(self, own: Check, labelled: Check) -> Iterator[tuple[str, Source]]:
        """The inputs that stand in one list with those of a formula, which misses them."""
        same = [k for k in own.inputs if self._sources(own, k) == self._sources(labelled, k)]
        if any(self._sources(own, key) for key in own.inputs if key not in same):
            return
        listed = [place.area for place in labelled.places_of(*same)]
        for key in (term.key for term in FIGURES[own.figure].usual if term.key not in own.inputs):
            areas = [place.area for place in labelled.places_of(key)]
            if areas and all(any(in_one_list(area, each) for each in listed) for area in areas):
                yield key, labelled.inputs[key]

    def _borne_out(self, check: Check) -> Check:
        """A check by labels alone, of a typed figure or a formula that was not recognised."""
        origin, doubt = self.model.origin(check.cell), check.doubt
        is_one_list = len({place.area.sheet for place in check.places()}) == 1
        if check.figure == SCR.key and self.model.recognised.get(origin) is BSCR and is_one_list:
            return check  # it links to the wrong figure
        is_calculated, is_another = self.graph.references(origin), check.figure in self.figures
        is_another |= check.figure in self.calculated and not is_calculated
        if is_another and (is_calculated or not is_one_list):
            doubt = doubt or "the figure is calculated elsewhere, and this may be another"
        if is_calculated:
            doubt = doubt_on_inputs(self.graph, check, origin) or doubt
            if not doubt and (check.tables or any(TERMS[k].shape.is_series for k in check.inputs)):
                unsure = replace(check, doubt="its formula was not recognised")
                check = replace(check, fallback=unsure)
            is_another |= self._is_mere_sum(origin) and check.figure != SCR.key
        else:
            is_another |= origin in self.typed_inputs
        return replace(check, doubt=doubt, tentative=check.tentative or bool(doubt and is_another))

    def _is_mere_sum(self, cell: Area) -> bool:
        return all(cell_of(each.amount) or not each.amount for each in self.model.addends(cell))

    def _left(self, finding: Finding) -> Finding:
        """A figure that is only added up or copied here leaves nothing open. An error does."""
        if not (finding.open and finding.cell and finding.reported is not None):
            return finding
        cell = Area.parse(finding.cell)
        is_sum = self.graph.formula(cell) and self._is_mere_sum(self.model.origin(cell))
        return replace(
            finding, open=not (is_sum or finding.figure in self.figures | self.calculated)
        )
