"""Cumulative default rates by rating and year, and the rating that a probability of default implies."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import trimmed, years
from reportgen.core.problems import refuse
from reportgen.finance.ratings import Rating


class DefaultRates:
    """A table of cumulative default rates, in percent, by rating and by horizon in years.

    Rates are linear between years, from nil at year 0, and between ratings. Nothing is extrapolated: what the table
    does not cover is an error, reported against the input that each method takes as `needed_by`.
    """

    def __init__(self, name: str, provider: str | None, rates: Mapping[Rating, Mapping[float, Figure]]) -> None:
        """Keep `rates`, in percent by rating and years, sorted from the best rating and the shortest horizon."""
        self.name = name
        self.provider = provider
        self.rates = {rating: dict(sorted(rates[rating].items())) for rating in sorted(rates)}
        self.ratings = list(self.rates)

    def cumulative(self, rating: Rating, horizon: float, needed_by: Source) -> Figure:
        """Return the probability, in percent, that a borrower of this rating defaults within `horizon` years."""
        label = f"{rating} default rate over {years(horizon)}"
        if rating not in self.rates:
            index = bisect_left(self.ratings, rating)
            if not 0 < index < len(self.ratings):
                span = f"{self.ratings[0]} to {self.ratings[-1]}"
                raise refuse(needed_by, f"{self.name} covers {span}, and {rating} is needed. Add a row for it.")
            better, worse = self.ratings[index - 1 : index + 1]
            ends = [self.cumulative(neighbour, horizon, needed_by) for neighbour in (better, worse)]
            share = f"{rating.notch - better.notch} / {worse.notch - better.notch}"
            return derived(label, f"better + (worse - better) * {share}", better=ends[0], worse=ends[1])
        by_year = self.rates[rating]
        if horizon in by_year:
            return by_year[horizon]
        later = next((year for year in by_year if year > horizon), None)
        if later is None:
            message = f"{self.name} runs to {years(max(by_year))} for {rating}, and {years(horizon)} are needed."
            raise refuse(needed_by, f"{message} Add the later years.")
        earlier = max((year for year in by_year if year < horizon), default=0)
        share = f"({horizon!r} - {earlier!r}) / ({later!r} - {earlier!r})"
        if not earlier:
            return derived(label, f"later * {share}", later=by_year[later])
        return derived(label, f"earlier + (later - earlier) * {share}", earlier=by_year[earlier], later=by_year[later])

    def _ladder(self, horizon: float, needed_by: Source) -> list[tuple[Rating, Figure]]:
        """Return the ratings that the table tells apart at `horizon` years, each with its default rate in percent.

        A rating counts if its rate is above nil, and above that of every better rating.
        """
        steps: list[tuple[Rating, Figure]] = []
        for rating in self.ratings:
            rate = self.cumulative(rating, horizon, needed_by)
            if rate.value > (steps[-1][1].value if steps else 0):
                steps.append((rating, rate))
        if len(steps) < 2:
            raise refuse(needed_by, f"{self.name} does not tell two ratings apart at {years(horizon)}. Add ratings.")
        return steps

    def score(self, probability: Figure, horizon: float, needed_by: Source) -> Figure:
        """Return the score, in notches below AAA, for a `probability` in percent of default within `horizon` years.

        The score is linear in the logarithm of the probability between two ratings, and flat beyond the table's ends.
        """
        steps = self._ladder(horizon, needed_by)
        pairs = list(pairwise(steps))
        (better, low), (worse, high) = next(
            ((lower, upper) for lower, upper in pairs if probability.value <= upper[1].value), pairs[-1]
        )
        formula = (
            f"{better.notch} + {worse.notch - better.notch} * LN(MIN(MAX(probability, low), high) / low) / LN(high / "
            "low)"
        )
        return derived("Score implied by the default rates", formula, probability=probability, low=low, high=high)

    def at_score(self, score: Figure, horizon: float, needed_by: Source) -> Figure:
        """Return the probability, in percent, of default within `horizon` years at a `score` in notches below AAA.

        This is the inverse of `score`.
        """
        pairs = list(pairwise(self._ladder(horizon, needed_by)))
        (better, low), (worse, high) = next(
            ((lower, upper) for lower, upper in pairs if score.value <= upper[0].notch), pairs[-1]
        )
        share = f"(MIN(MAX(score, {better.notch}), {worse.notch}) - {better.notch}) / {worse.notch - better.notch}"
        label = f"Probability of default within {years(horizon)}"
        return derived(label, f"low * (high / low) ^ ({share})", score=score, low=low, high=high)

    def spans(self, probability: float, horizon: float, needed_by: Source) -> bool:
        """Return whether a `probability`, in percent, lies within the table's default rates at `horizon` years."""
        steps = self._ladder(horizon, needed_by)
        return steps[0][1].value <= probability <= steps[-1][1].value

    def check(self) -> None:
        """Refuse a table with a rate outside 0% to 100%, or with a rate that falls as the horizon lengthens."""
        for rating, by_year in self.rates.items():
            for rate in by_year.values():
                if not 0 <= rate.value <= 100:
                    message = f"A default rate of {trimmed(rate.value)}% is outside 0% to 100%. Correct it."
                    raise refuse(rate.source or Source(self.name), message)
            for (_, earlier), (year, later) in pairwise(by_year.items()):
                if later.value < earlier.value:
                    raise refuse(
                        later.source or Source(self.name),
                        f"The {rating} rate falls to {trimmed(later.value)}% at {years(year)}, from "
                        f"{trimmed(earlier.value)}%. Give cumulative rates, which cannot fall.",
                    )
