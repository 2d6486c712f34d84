"""Cumulative default rates by rating and year, and the rating that a probability implies."""

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import trimmed, years
from reportgen.core.problems import refuse
from reportgen.finance.ratings import Rating


class DefaultRates:
    """In percent. Linear between years, from nil at year 0, and between ratings. Nothing is extrapolated."""

    def __init__(self, name: str, provider: str | None, rates: Mapping[Rating, Mapping[float, Figure]]) -> None:
        self.name, self.provider = name, provider
        self.rates = {rating: dict(sorted(rates[rating].items())) for rating in sorted(rates)}
        self.ratings = list(self.rates)

    def cumulative(self, rating: Rating, horizon: float, wanted_at: Source) -> Figure:
        """The probability of default within `horizon` years. `wanted_at` is the input that asks for it."""
        label = f"{rating} default rate over {years(horizon)}"
        if rating not in self.rates:
            index = bisect_left(self.ratings, rating)
            if not 0 < index < len(self.ratings):
                span = f"{self.ratings[0]} to {self.ratings[-1]}"
                raise refuse(wanted_at, f"{self.name} covers {span}, and {rating} is needed. Add a row for it.")
            better, worse = self.ratings[index - 1 : index + 1]
            ends = [self.cumulative(own, horizon, wanted_at) for own in (better, worse)]
            share = f"{rating.notch - better.notch} / {worse.notch - better.notch}"
            return derived(label, f"better + (worse - better) * {share}", better=ends[0], worse=ends[1])
        known = self.rates[rating]
        if horizon in known:
            return known[horizon]
        later = next((year for year in known if year > horizon), None)
        if later is None:
            message = f"{self.name} runs to {years(max(known))} for {rating}, and {years(horizon)} are needed."
            raise refuse(wanted_at, f"{message} Add the later years.")
        earlier = max((year for year in known if year < horizon), default=0)
        share = f"({horizon!r} - {earlier!r}) / ({later!r} - {earlier!r})"
        if not earlier:
            return derived(label, f"later * {share}", later=known[later])
        return derived(label, f"earlier + (later - earlier) * {share}", earlier=known[earlier], later=known[later])

    def _ladder(self, horizon: float, wanted_at: Source) -> list[tuple[Rating, Figure]]:
        """The ratings that the table tells apart: each with a rate above nil, and above that of every better one."""
        steps: list[tuple[Rating, Figure]] = []
        for rating in self.ratings:
            rate = self.cumulative(rating, horizon, wanted_at)
            if rate.value > (steps[-1][1].value if steps else 0):
                steps.append((rating, rate))
        if len(steps) < 2:
            raise refuse(wanted_at, f"{self.name} does not tell two ratings apart at {years(horizon)}. Add ratings.")
        return steps

    def score(self, probability: Figure, horizon: float, wanted_at: Source) -> Figure:
        """The place of a probability among the ratings, in notches below AAA: logarithmic, and held at the ends."""
        steps = self._ladder(horizon, wanted_at)
        pairs = list(pairwise(steps))
        (better, low), (worse, high) = next((own for own in pairs if probability.value <= own[1][1].value), pairs[-1])
        formula = (
            f"{better.notch} + {worse.notch - better.notch} * LN(MIN(MAX(probability, low), high) / low) / LN(high / "
            "low)"
        )
        return derived("Score implied by the default rates", formula, probability=probability, low=low, high=high)

    def at_score(self, score: Figure, horizon: float, wanted_at: Source) -> Figure:
        """The inverse of `score`, at any horizon."""
        pairs = list(pairwise(self._ladder(horizon, wanted_at)))
        (better, low), (worse, high) = next((own for own in pairs if score.value <= own[1][0].notch), pairs[-1])
        share = f"(MIN(MAX(score, {better.notch}), {worse.notch}) - {better.notch}) / {worse.notch - better.notch}"
        label = f"Probability of default within {years(horizon)}"
        return derived(label, f"low * (high / low) ^ ({share})", score=score, low=low, high=high)

    def spans(self, probability: float, horizon: float, wanted_at: Source) -> bool:
        steps = self._ladder(horizon, wanted_at)
        return steps[0][1].value <= probability <= steps[-1][1].value

    def check(self) -> None:
        """Refuses what cannot be a cumulative probability."""
        for rating, known in self.rates.items():
            for rate in known.values():
                if not 0 <= rate.value <= 100:
                    message = f"A default rate of {trimmed(rate.value)}% is outside 0% to 100%. Correct it."
                    raise refuse(rate.source or Source(self.name), message)
            for (_, earlier), (year, later) in pairwise(known.items()):
                if later.value < earlier.value:
                    raise refuse(
                        later.source or Source(self.name),
                        f"The {rating} rate falls to {trimmed(later.value)}% at {years(year)}, from "
                        f"{trimmed(earlier.value)}%. Give cumulative rates, which cannot fall.",
                    )
