"""Market risk on 100,000 holdings, against unpacking the cells, solvency2sf and a million rows."""

from functools import partial

import numpy as np
import pandas as pd
from solvency2sf import mkt

import xl_solvency_udfs as cells
from tests.benchmarks.baselines import unpacked
from tests.benchmarks.measure import at_most, faster, for_information, growth
from xl_solvency import standard_formula as sf
from xl_solvency_udfs.cells.results import as_rows

ROWS = 100_000
MEMORY_LIMIT = 1000  # MB
RATINGS = ["AAA", "AA", "A", "BBB", "BB", "B", "CCC", "NR"]
KINDS = ["bond"] * 5 + ["covered bond", "EEA sovereign", "other sovereign"]
KINDS += ["type 1 equity", "type 2 equity", "property"]

# By function, its arguments: a column of the book, or a lone value.
CALLS = {
    "SCR_SPREAD": ["ratings", "durations", "values", "DR2019", "kinds"],
    "SCR_CONCENTRATION": ["names", "ratings", "values", 0, "DR2019", "kinds"],
    "ASSET_SHOCK": ["kinds", "ratings", "durations", "DR2019", 0.02],
    "SCR_EQUITY": ["kinds", "values", 0.02],
}


def rows(clock):
    small = book(ROWS)
    for name, arguments in CALLS.items():
        columns = [small[argument] for argument in arguments if argument in small]
        product, baseline = clock.best(call(name, small), partial(unpacked, *columns), rounds=9)
        yield at_most(f"`{name}`, 100,000 rows", product, "unpacking the cells", baseline, 4)
        yield from growth(clock, partial(call_on, name), MEMORY_LIMIT)
    work = "Only making the list of results, ten times the rows"
    yield for_information(growth(clock, listing, MEMORY_LIMIT, work)[0])
    yield from beside_solvency2sf(clock)


def beside_solvency2sf(clock):
    """Bonds that each stand alone, as solvency2sf has no single names.

    Their durations are from 1 to 10 years, where its table is the same as today's law.
    """
    rng = np.random.default_rng(1)
    steps, durations = rng.integers(7, size=ROWS), rng.uniform(1, 10, ROWS)
    values = rng.lognormal(5, 1.5, ROWS)
    values[:5] = values.sum() / 20

    def frame():
        columns = {"mv": values, "cc_step": steps, "duration": durations, "exposure_type": "bonds"}
        return pd.DataFrame(columns)

    def holdings():
        return sf.Holdings("bond", values, steps, durations)

    for work, ours, theirs in (
        ("Spread", lambda: sf.spread_charge(holdings()), lambda: mkt.spread(frame())),
        (
            "Concentration",
            lambda: sf.concentration_charge(holdings()).charge,
            lambda: mkt.concentration(frame()),
        ),
    ):
        np.testing.assert_allclose(ours(), theirs(), rtol=1e-9)
        [product], [baseline] = clock.best(ours, rounds=9), clock.best(theirs, rounds=2)
        yield faster(f"{work} from arrays, 100,000 rows", product, "solvency2sf", baseline, 20)


def book(count):
    """A mixed asset list as a sheet passes it. An issuer has ten rows on average."""
    rng = np.random.default_rng(1)

    def drawn(labels):
        return [[labels[position]] for position in rng.integers(len(labels), size=count).tolist()]

    return {
        "kinds": drawn(KINDS),
        "ratings": drawn(RATINGS),
        "names": [
            [f"Issuer {number}"] for number in rng.integers(count // 10, size=count).tolist()
        ],
        "durations": rng.uniform(0, 30, (count, 1)).tolist(),
        "values": rng.lognormal(5, 1.5, (count, 1)).tolist(),
    }


def call(name, columns):
    return partial(getattr(cells, name), *(columns.get(given, given) for given in CALLS[name]))


def call_on(name, count):
    return call(name, book(count))


def listing(count):
    """What any function with a result for each row must do, however it calculates."""
    return partial(as_rows, np.random.default_rng(1).random((count, 1)))
