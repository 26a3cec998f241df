"""Each exposure's PD from all that is known of its counterparty, in the order of Art. 199."""

from typing import NamedTuple

import numpy as np

from xl_solvency.columns.labels import Labels, combined
from xl_solvency.columns.refusals import among, lone_row
from xl_solvency.counterparty.exposures import Exposures
from xl_solvency.counterparty.kinds import exposure_kind
from xl_solvency.counterparty.pd import (
    is_special_case,
    pd_from_rating,
    pds_from_solvency,
    ratio_domain,
    special_case,
)
from xl_solvency.counterparty.ratings import rating_steps, read_agencies
from xl_solvency.regimes import DEFAULT_REGIME, Regime, load_regime
from xl_solvency.validation.checks import Mask, Vector

CREDIT_COLUMNS = ("rating", "solvency_ratio", "status", "guarantor_rating")

Rating = str | float | None


class Standing(NamedTuple):
    """A PD, with the parameter that gave it."""

    pd: float
    parameter: str


class Standings(NamedTuple):
    """The same for each row."""

    pds: Vector
    parameters: Labels[str]

    def replaced(self, others: Labels[Standing | None], rows: Mask) -> "Standings":
        """With other standings on some rows, where there is one."""
        rows = rows & ~others.blank
        if not rows.any():
            return self
        pds = np.where(rows, others.numbers(lambda other: other and other.pd), self.pds)
        codes = np.where(rows, len(self.parameters.values) + others.codes, self.parameters.codes)
        names = [other.parameter if other else "" for other in others.values]
        return Standings(pds, Labels.from_codes(codes, [*self.parameters.values, *names]))


def counterparty_pd(
    rating: Rating = None,
    solvency_ratio: float | None = None,
    status: str | None = None,
    regime: str | Regime = DEFAULT_REGIME,
    agency: str | None = None,
    guarantor_rating: Rating = None,
) -> float:
    """The PD from all that is known of a counterparty, in the order of Art. 199."""
    with lone_row():
        table = Exposures.from_lists(
            rating=[rating],
            solvency_ratio=[solvency_ratio],
            status=[status],
            agency=[agency],
            guarantor_rating=[guarantor_rating],
        )
        return float(counterparty_pds(table, load_regime(regime))[0])


def counterparty_pds(table: Exposures, rules: Regime) -> Vector:
    """The same for each row. A special case that the regime lacks is refused."""
    table.labels("status").map(lambda status: status is None or _required_case(status, rules))
    return derived_pds(table, rules).pds


def derived_pds(table: Exposures, rules: Regime, needed: Mask | None = None) -> Standings:
    """The PD that the regime gives each exposure, any given PD aside.

    All inputs are checked, and a special case that the regime lacks is passed over. A rating bucket
    with several PDs is refused where it would set a `needed` PD; elsewhere its highest stands in.
    """
    ratings = combined(table.labels("rating"), table.labels("agency"))
    rated = ratings.map(lambda pair: _by_rating(pair[0], pair[1], rules))
    ratios = ratio_domain.where_filled("solvency_ratio", table.numbers("solvency_ratio"))
    everywhere = np.ones(len(table), np.bool_)

    # Each ground replaces those that rank below it.
    unrated = Labels.repeated("default.pd_unrated", len(table))
    found = Standings(np.full(len(table), rules.number("default.pd_unrated")), unrated)
    if (solvent := ~np.isnan(ratios)).any():
        pds = np.where(solvent, pds_from_solvency(ratios, rules), found.pds)
        found = Standings(pds, unrated.with_value("default.pd_by_solvency", solvent))
    found = found.replaced(rated, everywhere)
    if "status" in table.columns:
        cases = table.labels("status").map(lambda status: status and special_case(status))
        ranking = rated.blank | cases.where(lambda case: case and case.beats_rating)
        found = found.replaced(cases.map(lambda c: _fixed(c and c.parameter, rules)), ranking)
    fixed = table.labels("kind").map(lambda kind: _fixed(exposure_kind(kind).pd_parameter, rules))
    by_rating = found.parameters.where(lambda name: name == "default.pd_by_step") & fixed.blank
    _refuse_buckets(ratings, by_rating if needed is None else by_rating & needed, rules)
    if "guarantor_rating" in table.columns:
        guarantors = table.labels("guarantor_rating").map(
            lambda rating: _of_guarantor(rating, rules), "guarantor_rating"
        )
        # Art. 199(10) allows the guarantor's PD; it does not impose it.
        found = found.replaced(guarantors, guarantors.numbers(lambda g: g and g.pd) < found.pds)
    return found.replaced(fixed, everywhere)


def _by_rating(rating: Rating, agency: str | None, rules: Regime) -> Standing | None:
    by_step = list(rules.table("default.pd_by_step").values())
    if rating is None:
        read_agencies(agency or "")
        return None
    steps = rating_steps(rating, rules, agency)
    return Standing(by_step[steps[-1]], "default.pd_by_step") if steps else None


def _refuse_buckets(ratings: Labels[tuple[Rating, str | None]], rows: Mask, rules: Regime) -> None:
    def is_bucket(pair: tuple[Rating, str | None]) -> bool:
        return pair[0] is not None and len(rating_steps(pair[0], rules, pair[1])) > 1

    if any(map(is_bucket, ratings.values)):
        positions = np.flatnonzero(rows)
        with among(positions):
            ratings.take(positions).map(lambda pair: pd_from_rating(pair[0] or 0, rules, pair[1]))


def _fixed(parameter: str | None, rules: Regime) -> Standing | None:
    return (
        Standing(rules.number(parameter), parameter) if parameter and parameter in rules else None
    )


def _required_case(status: str, rules: Regime) -> Standing | None:
    parameter = special_case(status).parameter
    rules.require(parameter, f'the special case "{status}"')
    return _fixed(parameter, rules)


def _of_guarantor(rating: Rating, rules: Regime) -> Standing | None:
    if rating is None:
        return None
    if isinstance(rating, str) and is_special_case(rating):
        return _required_case(rating, rules)
    parameter = "default.pd_by_step" if rating_steps(rating, rules) else "default.pd_unrated"
    return Standing(pd_from_rating(rating, rules), parameter)
