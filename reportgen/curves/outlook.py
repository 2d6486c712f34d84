"""Forecasts of one yield curve, from the way that its factors have moved."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

import numpy as np

from reportgen.core.formatting import counted
from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.dynamic import BAND, Dynamics, Quotes, estimate
from reportgen.curves.nelson_siegel import loadings

DATES_A_STEP = 4
"""The dates of history needed for each step of a forecast.

Further ahead than a quarter of its history, a forecast is mostly the error in its estimates.
"""


class ForecastStep(StrEnum):
    """The period of which only the last date is fitted, and so the length of one step of a forecast."""

    WEEK = "week"
    MONTH = "month"


@dataclass(frozen=True, slots=True)
class Outlook:
    """A forecast of one curve, with a band that holds 90% of outcomes if the model is right.

    `middle`, `low` and `high` are yields in percent, with a row for each step ahead and a column for each tenor.
    """

    model: Dynamics
    tenors: Array
    """In years."""
    middle: Array
    low: Array
    high: Array

    @property
    def settles(self) -> bool:
        """Whether the factors tend to a mean."""
        return bool(abs(np.linalg.eigvals(self.model.transition)).max() < 1)


def period_ends(dates: Sequence[date], period: ForecastStep | None) -> list[date]:
    """Return the last of the ascending `dates` in each week or month, as `period` says, or all of them for None."""
    if period is None:
        return list(dates)
    return list(
        {day.isocalendar()[:2] if period is ForecastStep.WEEK else (day.year, day.month): day for day in dates}.values()
    )


def outlook(days: Sequence[tuple[Array, Array, Array | None]], decay: float, steps: int, tenors: Array) -> Outlook:
    """Forecast the yields, in percent, at `tenors` in years, for each of the next `steps` steps.

    `days` holds each date's tenors, yields and weights, and `decay` is per year. A step is the usual gap between two of
    the dates.
    """
    model, states = estimate([Quotes.of(quoted, yields, decay, weights) for quoted, yields, weights in days])
    if steps * DATES_A_STEP > len(days):
        raise NoCurve(f"{counted(len(days), 'date')} support a forecast of at most {len(days) // DATES_A_STEP} steps.")
    forecasts = [model.forecast(states[-1], step, loadings(tenors, decay)) for step in range(1, steps + 1)]
    middle, deviations = (np.array(column) for column in zip(*forecasts, strict=True))
    return Outlook(model, tenors, middle, middle - BAND * deviations, middle + BAND * deviations)
