"""Fits and forecasts of a government's daily yields, each beside a yardstick. The files are in USD.

pip install nelson_siegel_svensson
python benchmarks/curves.py ONE_YEAR.csv MANY_YEARS.csv
"""

import sys
import warnings
from pathlib import Path

import numpy as np
from nelson_siegel_svensson.calibrate import calibrate_ns_ols
from run import measure

from reportgen.curves.dynamic import BAND, Quotes, State, estimate, filtered
from reportgen.curves.nelson_siegel import DECAYS, loadings
from reportgen.curves.outlook import ForecastStep, period_ends
from reportgen.curves.panel import fit_panel
from reportgen.inputs.market.curve_tables import TableOptions, panel_of, read_file
from reportgen.tables.kinds import RISK_FREE

FIRST_MONTHS, DECAY = 120, DECAYS["diebold-li"]


def read(path):
    """Read a file of USD government yields as a panel."""
    return panel_of(read_file(Path(path), RISK_FREE, TableOptions({}, {}, {"currency": "USD"}, None)))


def speed(panel):
    """Print the time and mean error of our daily fits, against those of nelson_siegel_svensson."""
    errors = []

    def fit_with_package():
        """Fit each day with nelson_siegel_svensson, and keep its errors in percentage points."""
        errors.clear()
        for row in panel.yields:
            tenors, yields = panel.tenors[np.isfinite(row)], row[np.isfinite(row)]
            with warnings.catch_warnings(action="ignore"):
                curve = calibrate_ns_ols(tenors, yields, tau0=2.0)[0]
            errors.append(np.sqrt(np.mean((curve(tenors) - yields) ** 2)))

    def fit_with_ours():
        fit_panel(panel.tenors, panel.yields, None)

    (package, _), (ours, _) = measure([fit_with_package, fit_with_ours], rounds=5)
    our_errors = fit_panel(panel.tenors, panel.yields, None).errors
    print(
        f"{len(our_errors)} daily fits: {ours * 1000:.0f} ms, "
        f"{package / ours:.0f} times as fast as nelson_siegel_svensson"
    )
    print(f"  Mean error {100 * our_errors.mean():.3f} bp, against its {100 * np.mean(errors):.3f} bp")


def forecasts(panel):
    """Print the errors of forecasts against a random walk's, at month ends, for 3 months to 10 years.

    The model is estimated again each year, on what was known by then.
    """
    ends, columns = (
        set(period_ends(panel.dates, ForecastStep.MONTH)),
        (panel.tenors >= 0.25) & (panel.tenors <= 10) & np.isfinite(panel.yields).any(0),
    )
    tenors, yields = panel.tenors[columns], panel.yields[[day in ends for day in panel.dates]][:, columns]
    days = [Quotes.of(tenors[np.isfinite(row)], row[np.isfinite(row)], DECAY) for row in yields]
    by_horizon = {steps: [] for steps in (1, 6, 12)}
    for year in range(FIRST_MONTHS, len(days), 12):
        model, states = estimate(days[:year])
        for now, state in enumerate(filtered(model, days[: year + 12], State.vague(states[0].mean))[1][year:], year):
            for steps in (horizon for horizon in by_horizon if now + horizon < len(days)):
                middle, deviation = model.forecast(state, steps, loadings(tenors, DECAY))
                by_horizon[steps].append((middle - yields[now + steps], yields[now] - yields[now + steps], deviation))
    for steps, results in by_horizon.items():
        kalman, walk, deviation = np.array(results).transpose(1, 0, 2)
        sizes = [100 * np.sqrt(np.nanmean(errors**2)) for errors in (kalman, walk)]
        share_in_band = np.mean((abs(kalman) <= BAND * deviation)[np.isfinite(kalman)])
        print(
            f"{steps} months ahead, {len(results)} forecasts: Kalman {sizes[0]:.0f} bp, random walk {sizes[1]:.0f} bp; "
            f"the 90% band held {share_in_band:.0%}"
        )


if __name__ == "__main__":
    speed(read(sys.argv[1]))
    forecasts(read(sys.argv[2]))
