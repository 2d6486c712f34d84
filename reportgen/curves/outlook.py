"""One curve's factors on each date, and its forecast."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from reportgen.core.formatting import counted
from reportgen.curves.curve import Array, NoCurve
from reportgen.curves.dynamic import BAND, Dynamics, Quotes, estimate
from reportgen.curves.nelson_siegel import loadings

DATES_A_STEP = 4
"""Further ahead than a quarter of its history, a forecast is mostly the error in its estimates."""


@dataclass(frozen=True, slots=True)
class Outlook:
    """`middle`, `low` and `high` have a row for each step ahead. The band holds 90%, if the model is right."""

    model: Dynamics
    tenors: Array
    middle: Array
    low: Array
    high: Array

    @property
    def settles(self) -> bool:
        """Whether the factors tend to a mean."""
        return bool(abs(np.linalg.eigvals(self.model.transition)).max() < 1)


def period_ends(dates: Sequence[date], every: str | None) -> list[date]:
    """The last of the dates in each week or month."""
    if every is None:
        return list(dates)
    return list({own.isocalendar()[:2] if every == "week" else (own.year, own.month): own for own in dates}.values())


def outlook(days: Sequence[tuple[Array, Array, Array | None]], decay: float, steps: int, tenors: Array) -> Outlook:
    """From each date's tenors, yields and weights. A step is the usual gap between two of the dates."""
    model, states = estimate([Quotes.of(quoted, yields, decay, weights) for quoted, yields, weights in days])
    if steps * DATES_A_STEP > len(days):
        raise NoCurve(f"{counted(len(days), 'date')} support a forecast of at most {len(days) // DATES_A_STEP} steps.")
    ahead = [model.forecast(states[-1], step, loadings(tenors, decay)) for step in range(1, steps + 1)]
    middle, deviations = (np.array(own) for own in zip(*ahead, strict=True))
    return Outlook(model, tenors, middle, middle - BAND * deviations, middle + BAND * deviations)
