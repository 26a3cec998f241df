"""Judging a reported figure, and searching for the fewest mistakes that reproduce it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from xl_solvency.crosscheck.explain.trials import Trial, Working, known, too_much
from xl_solvency.crosscheck.findings import Effect, Explanation, Status
from xl_solvency.crosscheck.tolerance import DEFAULT_TOLERANCE, rounding, within
from xl_solvency.errors import InputError

Trials = Sequence[Trial]

# A hit is not believed if as many shots would give one as close by luck more often than this.
_LUCK = 0.05
_PAIR_BREADTH = 20
# Rows recalculated in one search, each recalculation counting for at least _OVERHEAD. A budget
# of work and not of time keeps the verdict the same on every machine.
_BUDGET, _OVERHEAD, _FEWEST_TRIALS = 4_000_000, 300, 80
_ROUGH = 1e-3
_UNIT_SLIPS = (1e3, 1e-3, 1e6, 1e-6, 1e2, 1e-2)


@dataclass(frozen=True)
class Claim:
    """A reported figure. `factors` are the conversions that its stated unit allows."""

    value: float
    cell: str = ""
    typed: bool = True
    parts: int = 0
    factors: tuple[float, ...] = (1.0,)
    tolerance: float = DEFAULT_TOLERANCE
    in_pairs: bool = True  # whether two new mistakes at once are tried

    def rounded_by(self, expected: float) -> float:
        """The most that rounding explains; nothing for a user who tightens the tolerance."""
        if self.tolerance < DEFAULT_TOLERANCE:
            return 0.0
        return rounding(self.value, expected, typed=self.typed, parts=self.parts)

    def matches(self, expected: float) -> bool:
        """Whether a value is the figure."""
        # Most trials are far out, and looking at digits is slow.
        is_near = abs(self.value - expected) <= max(0.5, self.tolerance) * max(abs(expected), 1)
        is_near &= math.isfinite(expected)
        return is_near and within(self.value, expected, self.rounded_by(expected), self.tolerance)


class Verdict(NamedTuple):
    """The expected figure, and the simplest explanations if the reported one differs."""

    expected: float
    explanations: tuple[Explanation, ...] = ()
    is_rough: bool = False  # it agrees only as far as it is rounded, or is tolerated

    @property
    def status(self) -> Status:
        """Whether the figure agrees or differs."""
        return Status.DIFFERS if self.explanations else Status.AGREES


@np.errstate(all="ignore")  # a trial may overflow, and then just fails to match
def judge(working: Working, claim: Claim, article: str) -> Verdict:
    """The verdict on a figure. `article` serves the mistakes that name none."""
    if not math.isfinite(value := working.value()):
        raise InputError("the inputs are too large to give a finite result")
    readings = [working, *(change(working) for change in working.readings)]
    for factor in claim.factors:
        for outcome in (_shown_by(factor, reading).after() for reading in readings):
            if outcome is not None and claim.matches(outcome):
                # Another reading may rest on another input, and then its value is the one due.
                due = factor * value if within(outcome, factor * value, 0.0, _ROUGH) else outcome
                return Verdict(due, is_rough=not within(claim.value, due, 0.0, _ROUGH))

    factor = min(claim.factors, key=lambda f: abs(f * value - claim.value))
    starts = [_shown_by(factor, reading) for reading in readings]
    distinct: dict[object, Explanation] = {}
    for explanation in _search(starts, claim) or [_remainder(starts[0], claim)]:
        placed = tuple(_placed(effect, claim.cell, article) for effect in explanation)
        distinct.setdefault(frozenset(effect.mistake for effect in placed), placed)
    return Verdict(factor * value, tuple(distinct.values()))


def _shown_by(factor: float, working: Working) -> Working:
    return replace(working, shown_by=working.shown_by * factor)


def _search(starts: Sequence[Working], claim: Claim) -> list[Explanation]:
    """The explanations with the fewest new mistakes; those found upstream cost nothing."""
    ways_in = [(start, base) for start in starts for base in _bases(starts[0].inherited)]
    budget = max(_BUDGET // (_OVERHEAD + starts[0].size) // len(ways_in), _FEWEST_TRIALS)
    for group in islice(_groups(starts[0]), 2 + claim.in_pairs):
        if hits := list(_hits(ways_in, islice(group, budget), claim)):
            # One that hits to the last digit beats one that is merely within the tolerance.
            closest = min(miss for miss, _ in hits) + 1e-11 * abs(claim.value)
            return [explanation for miss, explanation in hits if miss <= 2 * closest]
    return []


def _bases(inherited: Trials) -> list[Trials]:
    """The upstream mistakes that may have reached the figure: all, all but one, or none."""
    all_but_one = combinations(inherited, len(inherited) - 1) if 1 < len(inherited) <= 3 else ()
    return [inherited, *all_but_one, ()] if inherited else [()]


def _groups(working: Working) -> Iterator[Iterable[Trials]]:
    """No new mistake, then each alone, then the pairs; the narrowest shots first."""
    yield [()]
    slips = (
        working.trial("result_unit", partial(_shown_by, factor), slip=too_much(factor))
        for factor in _UNIT_SLIPS
    )
    trials = sorted([*working.mistakes(working), *slips], key=lambda trial: trial.breadth)
    yield ((trial,) for trial in trials)
    yield (
        (first, second)
        for index, second in enumerate(trials)
        for first in trials[:index]
        if first.slot != second.slot and first.breadth == 1
    )


def _hits(
    ways_in: Sequence[tuple[Working, Trials]], group: Iterable[Trials], claim: Claim
) -> Iterator[tuple[float, Explanation]]:
    """The trials that reproduce the figure, each with the margin by which it may have missed."""
    expected = ways_in[0][0].after() or 0.0
    gap, rounded_by = abs(claim.value - expected), claim.rounded_by(expected)
    for own in (trials for trials in group if _is_believable(trials, rounded_by / gap)):
        for start, base in ways_in:
            value = start.after(*(trial.change for trial in (*base, *own)))
            if value is None or not claim.matches(value):
                continue
            miss = max(abs(claim.value - value), rounded_by)
            effects = _effects(start, (*base, *own), expected, claim.value)
            if effects and _is_believable(own, miss / gap):
                yield miss, effects
                break


def _is_believable(trials: Trials, miss_as_share_of_gap: float) -> bool:
    shots = math.prod(t.breadth for t in trials) * (_PAIR_BREADTH if len(trials) > 1 else 1)
    return shots == 1 or shots * miss_as_share_of_gap <= _LUCK


def _effects(start: Working, trials: Trials, expected: float, last: float) -> Explanation:
    """Each mistake's step on the way from the expected figure to the `last` value."""
    effects, before = [], expected
    for count, trial in enumerate(trials, start=1):
        after = start.after(*(each.change for each in trials[:count]))
        after = before if after is None else after
        if not within(after, before, 0.0, 0.0):
            effects.append(Effect(trial.mistake, after - before))
        before = after
    if effects:  # rounding goes to the last, so that the steps add up
        effects[-1] = Effect(effects[-1].mistake, effects[-1].amount + last - before)
    return tuple(effects)


def _remainder(start: Working, claim: Claim) -> Explanation:
    """What is known from upstream, and the rest as unexplained."""
    expected, inherited = start.after() or 0.0, start.inherited
    if (carried := start.after(*(trial.change for trial in inherited))) is None:
        carried, inherited = expected, ()
    rest = Effect(known("unexplained", start.rules), claim.value - carried)
    return (*_effects(start, inherited, expected, carried), rest)


def _placed(effect: Effect, cell: str, article: str) -> Effect:
    """A mistake that names no cell lies in the figure's own formula."""
    mistake = effect.mistake
    cells = mistake.cells or ((cell,) if cell else ())
    return Effect(replace(mistake, cells=cells, article=mistake.article or article), effect.amount)
