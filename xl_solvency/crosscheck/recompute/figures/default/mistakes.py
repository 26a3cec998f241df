"""The known mistakes in a type 1 charge."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from xl_solvency.columns.labels import Labels, combined
from xl_solvency.counterparty.kinds import exposure_kind
from xl_solvency.counterparty.names import name_codes
from xl_solvency.counterparty.ratings import rating_steps
from xl_solvency.counterparty.single_names import SingleNames
from xl_solvency.counterparty.variance import loss_variance
from xl_solvency.crosscheck.explain.trials import Trial, other_regimes, setting
from xl_solvency.crosscheck.recompute.exposures.mistakes import lgd_mistakes, pd_mistakes
from xl_solvency.crosscheck.recompute.figures.default.working import Summing, Type1, putting
from xl_solvency.crosscheck.recompute.inputs import Stated
from xl_solvency.errors import listed
from xl_solvency.validation.checks import Vector

_GAMMAS = (*(step / 20 for step in range(1, 21)), 1 / 3, 2 / 3, 1.25, 1.5, 2, 2.5, 4)
# How often each way of summing V_inter counts a pair with j ≠ k, and one with j = k.
_PAIR_WEIGHTS = {"pairs_once": (0.5, 0), "pairs_up_to_k": (0.5, 1), "no_diagonal": (1, 0)}
MOST_SINGLE_ROWS = 2000

Steps = Labels[int | None]


def type1_mistakes(working: Type1, stated_gamma: Stated = (None, ())) -> Iterator[Trial]:
    """All that are tried."""
    rules = working.rules
    ratings = combined(working.exposures.labels("rating"), working.exposures.labels("agency"))
    buckets = ratings.map(lambda pair: rating_steps(pair[0], rules, pair[1]) if pair[0] else ())
    steps = buckets.map(lambda bucket: max(bucket, default=None))
    yield from other_regimes(working)
    if "default.gamma" in rules:
        yield from _in_the_variance(working, steps)
        yield from _wrong_bands(working)
        yield from _other_gammas(working, *stated_gamma)
    yield from _not_merged(working)
    yield from _in_unseen_columns(working)
    yield from _former_ratings(working, steps)
    yield from _rows_left_out(working, steps)


def _in_the_variance(working: Type1, steps: Steps) -> Iterator[Trial]:
    """The classes that a workbook sums over are the PDs, the rating steps or the single names."""
    by_step = steps.numbers(lambda step: -1 if step is None else step)
    by_pd, by_name = np.zeros(len(steps)), np.arange(len(steps), dtype=float)
    for name, weights in _PAIR_WEIGHTS.items():
        for classes in (by_pd, by_step, by_name):
            yield working.trial(name, setting(inter=partial(_pairs, *weights, classes)))
    yield working.trial("no_intra", setting(intra=lambda *_: 0.0))
    for classes in (by_pd, by_step):
        yield working.trial("square_of_sum", setting(intra=partial(_squares_of_sums, classes)))


def _in_classes(classes: Vector, names: SingleNames) -> tuple[Vector, Vector]:
    """The PD and total LGD of the names that have one PD, and whose first rows have one class."""
    keys = names.pds + 2 * classes[np.unique(names.of_row, return_index=True)[1]]
    _, first, class_of = np.unique(keys, return_index=True, return_inverse=True)
    return names.pds[first], np.bincount(class_of, names.lgds).astype(np.float64)


def _squares_of_sums(classes: Vector, _: float, names: SingleNames, gamma: float) -> float:
    return loss_variance(*_in_classes(classes, names), gamma).intra


def _pairs(
    unequal: float, equal: float, classes: Vector, inter: float, names: SingleNames, gamma: float
) -> float:
    pds, totals = _in_classes(classes, names)
    # A class taken as one name has a Bernoulli variance: its term j = k and its V_intra.
    diagonal = float(pds * (1 - pds) @ totals**2) - loss_variance(pds, totals, gamma).intra
    return unequal * (inter - diagonal) + equal * diagonal


def _wrong_bands(working: Type1) -> Iterator[Trial]:
    bands = working.rules.matrix("default.type1_bands")
    rule = ", ".join(f"{multiple:g} σ up to {limit * 100:g} %" for limit, multiple in bands)
    for multiple in (*bands[:, 1].tolist(), math.inf):
        taken = "the total LGD" if math.isinf(multiple) else f"{multiple:g} σ"
        yield working.trial("wrong_band", setting(multiple=multiple), taken=taken, bands=rule)


def _other_gammas(working: Type1, stated: float | None, cells: Sequence[str]) -> Iterator[Trial]:
    def inter_under(gamma: float) -> Summing:
        return lambda _, names, __: loss_variance(names.pds, names.lgds, gamma).inter

    due = working.gamma or working.rules.number("default.gamma")
    trial = partial(working.trial, due=due, constants=(1 + due, 1 + 2 * due, 2 + 2 * due))
    for gamma in dict.fromkeys(g for g in (stated, *_GAMMAS) if g and g > 0 and g != due):
        words = {"gamma": gamma, "taken": 1 + gamma, "cells": cells if gamma == stated else ()}
        # Župec's 0.4 has spread through later work.
        breadth = 1 if gamma in (stated, 0.4) else len(_GAMMAS)
        yield trial("other_gamma", setting(gamma=gamma), breadth, **words)
        in_one_part = setting(inter=inter_under(gamma))
        yield trial("other_gamma_in_v_inter", in_one_part, len(_GAMMAS), **words)


def _not_merged(working: Type1) -> Iterator[Trial]:
    by_row = np.arange(len(working.names))
    by_company = name_codes(working.exposures.labels("name"))
    if (by_row != working.names).any():
        yield working.trial("rows_not_merged", setting(names=by_row))
    if (by_company != working.names).any() and (by_company != by_row).any():
        yield working.trial("companies_not_merged", setting(names=by_company))


def _in_unseen_columns(working: Type1) -> Iterator[Trial]:
    """Mistakes in PDs and LGDs that the workbook works out without showing them."""
    for key, mistakes in (("pd", pd_mistakes), ("lgd", lgd_mistakes)):
        unseen, due = ~working.exposures.filled(key, f"shown_{key}"), getattr(working, f"{key}s")
        tried = [due]
        for mistake, gives in mistakes(working.rules, unseen=True) if unseen.any() else ():
            values = np.where(unseen & ~np.isnan(given := gives(working.exposures)), given, due)
            if not any(np.array_equal(values, other) for other in tried):
                tried.append(values)
                rows = np.flatnonzero(values != due)
                yield Trial(mistake, putting(f"{key}s", rows, values[rows]), f"{key}s")
    if len(working.pds) and working.pds.max() <= 0.01:
        yield working.trial("pds_in_percent", setting(pds=100 * working.pds, fixed=None))


def _former_ratings(working: Type1, steps: Steps) -> Iterator[Trial]:
    by_step = list(working.rules.table("default.pd_by_step").values())
    unseen = np.flatnonzero(~working.exposures.filled("pd", "shown_pd")).tolist()
    rated = {index: step for index in unseen if (step := steps[index]) is not None}
    for index, step in rated.items() if len(rated) <= MOST_SINGLE_ROWS else ():
        cells = working.exposures.cells([index], "rating", "step")
        words = {"who": _label(working, index), "step": step, "cells": cells}
        for former in (step - 1, step + 1, step - 2):
            if 0 <= former < len(by_step) and by_step[former] != by_step[step]:
                change = putting("pds", [index], by_step[former])
                yield working.trial("former_rating", change, 3 * len(rated), former=former, **words)


def _rows_left_out(working: Type1, steps: Steps) -> Iterator[Trial]:
    tried: set[tuple[int, ...]] = set()
    for which, rows, breadth in _sets_of_rows(working, steps):
        missing = tuple(row for row in rows if working.lgds[row]) if len(rows) < 50 else tuple(rows)
        if missing and len(rows) < len(steps) and missing not in tried:
            tried.add(missing)
            names = [_label(working, row) for row in missing[:4]] + [""] * len(missing[4:])
            cells = working.exposures.cells(missing[:20])
            words = {"which": f"{which}: {listed(names, 4)}", "cells": cells}
            yield working.trial("exposures_left_out", putting("lgds", rows), breadth, **words)


def _sets_of_rows(working: Type1, steps: Steps) -> Iterator[tuple[str, Sequence[int], int]]:
    """Rows that a formula may miss, with the words for them and the number of such sets."""
    count = len(steps)
    rows = working.exposures
    for alike in (
        rows.labels("kind").map(lambda kind: f'the kind "{exposure_kind(kind).name}"'),
        rows.labels("table").map(lambda table: table and f"the table {table.title}"),
        rows.labels("has_text_number").map(lambda text: text and "the amounts stored as text"),
        steps.map(lambda step: "the unrated" if step is None else f"credit quality step {step}"),
    ):
        for which, members in alike.merged().groups():
            yield from [(which, members.tolist(), 7 if "step" in which else 1)] if which else ()
    for length in range(1, count if count <= MOST_SINGLE_ROWS else 60):
        which = "the last row" if length == 1 else f"the last {length:,} rows"
        yield which, range(count - length, count), length if length > 3 else 1
    for length in range(1, min(count, 4)):
        yield "the first row" if length == 1 else f"the first {length} rows", range(length), 3
    for index in range(count if count <= MOST_SINGLE_ROWS else 0):
        yield "one row", (index,), count


def _label(working: Type1, index: int) -> str:
    return working.exposures.labels("name")[index] or f"exposure {index + 1}"
