"""Worksheet functions that check a legacy formula from the cell beside it."""

import numpy as np

from xl_solvency.columns.given import as_texts
from xl_solvency.counterparty.exposures import Exposures
from xl_solvency.notation.numerals import readings
from xl_solvency.regimes import DEFAULT_REGIME
from xl_solvency_udfs.catalogue.declaration import worksheet_function
from xl_solvency_udfs.cells.arguments import Amount, Flag, Number, RegimeName
from xl_solvency_udfs.cells.ranges import Column
from xl_solvency_udfs.functions.counterparty.portfolio import read_portfolio
from xl_solvency_udfs.functions.curves.series import read_rates, read_series

CATEGORY = "Checks and parameters"


@worksheet_function(CATEGORY)
def CHECK_DEF1(
    reported: Amount,
    pds: Column,
    lgds: Column,
    regime: RegimeName = DEFAULT_REGIME,
    names: Column | None = None,
    gamma: Number | None = None,
    tolerance: Number | None = None,
) -> str:
    """Checks a type 1 charge. It returns "agrees", or "differs" with the mistake that explains the
    difference.

    A mistake is named only if it reproduces the reported figure. If you give ratings instead of
    PDs, mistakes in the PD table are tested too. If you give the names, so is the merging of
    groups.

    Args:
        reported: The charge in the workbook that you are checking. It may be rounded.
        pds: Probabilities of default, or ratings.
        lgds: Losses given default.
        regime: The version of the rules. The default is DR2019.
        names: Counterparty or group names. Rows with the same name count as one single name
            exposure.
        gamma: The common-shock parameter γ. The default is the regime's value.
        tolerance: The difference allowed, as a share of the figure. The default is 0.000001.

    Example:
        The first figure is right. The second uses 3σ where the rules require 5σ.

        =CHECK_DEF1(11.09, {"AA","BBB","B"}, {100,50,10})
        agrees

        =CHECK_DEF1(32.6656, 0.012, 100)
        differs: wrong-band. Expected 54.44…
    """
    from xl_solvency.crosscheck import single_figure  # slow to import, and seldom needed

    book = read_portfolio(pds, lgds, names, regime)
    cells = pds.labelled.take(np.array(book.rows.rows, np.intp) - 1)
    ratings = cells.map(lambda cell: cell if isinstance(cell, str) and not readings(cell) else None)
    exposures = Exposures(len(cells), {"name": as_texts(book.names, len(cells)), "lgd": book.lgds})
    exposures = exposures.replacing(rating=ratings, pd=np.where(ratings.blank, book.pds, np.nan))
    verdict = single_figure.check_type1(reported, exposures, regime, gamma, tolerance)
    return single_figure.in_words(verdict)


@worksheet_function(CATEGORY)
def CHECK_RISK_MARGIN(
    reported: Amount,
    scrs: Column,
    rates: Column,
    regime: RegimeName = DEFAULT_REGIME,
    coc: Number | None = None,
    life: Flag | None = None,
    tolerance: Number | None = None,
) -> str:
    """Checks a risk margin. It returns "agrees", or "differs" with the mistake that explains the
    difference.

    A mistake is named only if it reproduces the reported figure.

    Args:
        reported: The margin in the workbook that you are checking. It may be rounded.
        scrs: SCR(0), SCR(1), and so on.
        rates: Basic risk-free spot rates for 1, 2, 3, … years, or one flat rate.
        regime: The version of the rules. The default is DR2019.
        coc: Cost-of-capital rate. The default is the regime's value.
        life: TRUE for life obligations, FALSE for non-life. Only the UK regime needs it.
        tolerance: The difference allowed, as a share of the figure. The default is 0.000001.

    Example:
        The first figure is right. The second leaves out the cost of holding SCR(0).

        =CHECK_RISK_MARGIN(10.47, {100,60,20}, 2%)
        agrees

        =CHECK_RISK_MARGIN(4.591, {100,60,20}, 2%)
        differs: first-year-left-out. Expected 10.47…
    """
    from xl_solvency.crosscheck import single_figure

    run_off, curve = read_series(scrs), read_rates(rates)
    verdict = single_figure.check_risk_margin(
        reported, run_off, curve, regime, coc, life, tolerance
    )
    return single_figure.in_words(verdict)
