"""One curve's factors on each date, and its forecast."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from reportgen.curves.curve import Array
from reportgen.curves.dynamic import BAND, Dynamics, Quotes, estimate
from reportgen.curves.nelson_siegel import loadings


@dataclass(frozen=True, slots=True)
class Outlook:
    """`middle`, `low` and `high` have a row for each step ahead. The band holds 90%, if the model is right."""

    model: Dynamics
    tenors: Array
    middle: Array
    low: Array
    high: Array


def period_ends(dates: Sequence[date], every: str | None) -> list[date]:
    """The last of the dates in each week or month."""
    if every is None:
        return list(dates)
    return list({own.isocalendar()[:2] if every == "week" else (own.year, own.month): own for own in dates}.values())


def outlook(days: Sequence[tuple[Array, Array]], decay: float, steps: int, tenors: Array) -> Outlook:
    """From each date's tenors and yields. A step is the usual gap between two of the dates."""
    model, states = estimate([Quotes.of(*own, decay) for own in days])
    ahead = [model.forecast(states[-1], step, loadings(tenors, decay)) for step in range(1, steps + 1)]
    middle, deviations = (np.array(own) for own in zip(*ahead, strict=True))
    return Outlook(model, tenors, middle, middle - BAND * deviations, middle + BAND * deviations)
