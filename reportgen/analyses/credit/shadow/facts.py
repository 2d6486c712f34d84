"""What narratives and findings tell of a shadow rating."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.core.formatting import in_text, listing, trimmed
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.dollars import DollarRate
from reportgen.credit.pro_forma import Lines
from reportgen.credit.shadow.measures import MEASURES, shown
from reportgen.credit.shadow.model import AccuracyBySize
from reportgen.credit.shadow.rating import OTHER_SECTOR, Contribution, ShadowRating, shadow_rating

_WORTH_NAMING = 0.25
"""The fewest notches for which a narrative names a ratio as strengthening or weakening the rating."""


@dataclass(frozen=True, slots=True)
class Driver:
    """A factor as a sentence names it, and the notches that it adds: positive where it weakens the rating."""

    name: str
    notches: float


def shadow_analyses(analyses: Sequence[CreditAnalysis]) -> list[CreditAnalysis]:
    """Return the analyses that have a shadow rating, in the report's order: those that only test the tool come last."""
    with_shadow = [analysis for analysis in analyses if analysis.entity_rating.assessment("shadow")]
    return sorted(with_shadow, key=lambda analysis: analysis.is_check)


def shadow_of(analysis: CreditAnalysis) -> ShadowRating:
    """Return a company's shadow rating, which it must have."""
    shadow = analysis.entity_rating.assessment("shadow")
    assert isinstance(shadow, ShadowRating)
    return shadow


def shadow_earnings(analyses: Sequence[CreditAnalysis]) -> list[str]:
    """Return the lines of earnings, `ebitda` or `ebit`, on which any of the shadow ratings rests."""
    return list(dict.fromkeys(shadow_of(analysis).earnings for analysis in shadow_analyses(analyses)))


def shadow_drivers(shadow: ShadowRating) -> tuple[Driver | None, Driver | None]:
    """Return the factor that most strengthens the rating and the one that most weakens it; None where none does much.

    The amounts count together, as size.
    """
    amounts = [in_text(part.ratio.definition.name) for part in shadow.contributions if part.is_size]
    drivers = [Driver(f"size ({listing(amounts)})", size_notches(shadow))]
    drivers += [
        Driver(in_text(part.ratio.definition.name), part.notches.value)
        for part in shadow.contributions
        if not part.is_size
    ]
    strongest, weakest = (pick(drivers, key=lambda driver: driver.notches) for pick in (min, max))
    return (
        strongest if strongest.notches <= -_WORTH_NAMING else None,
        weakest if weakest.notches >= _WORTH_NAMING else None,
    )


def in_sector(shadow: ShadowRating, lines: Lines, sector: str = OTHER_SECTOR) -> ShadowRating:
    """Return the shadow rating that the same `lines` would give in another broad sector."""
    return shadow_rating(replace(shadow.choice, sectors=(sector,)), lines, shadow.rate)


def size_notches(shadow: ShadowRating) -> float:
    """Return the notches that a company's size adds in all, positive where it weakens the rating."""
    return sum(part.notches.value for part in shadow.contributions if part.is_size)


def leading_shadows(analyses: Sequence[CreditAnalysis]) -> list[CreditAnalysis]:
    """Return the analyses in which the shadow rating gives the stand-alone rating."""
    return [analysis for analysis in analyses if isinstance(analysis.entity_rating.leading, ShadowRating)]


def measure_text(part: Contribution, value: float) -> str:
    """Write a value of a contribution's ratio or amount, in its unit."""
    return shown(part.ratio.definition, value)


def _beyond_data_text(part: Contribution) -> str:
    """Describe a value outside the data, as in 'revenue of USD 40 million (the data start at USD 300 million)'."""
    assert part.ratio.figure
    low, high = part.term.range
    edge = f"start at {measure_text(part, low)}" if part.is_below_data else f"end at {measure_text(part, high)}"
    return f"{in_text(part.ratio.definition.name)} of {measure_text(part, part.ratio.figure.value)} (the data {edge})"


def beyond_data_texts(shadow: ShadowRating) -> list[str]:
    """Describe each of a company's values that lies outside the data."""
    return [_beyond_data_text(part) for part in shadow.outside_data]


def size_text(size: AccuracyBySize) -> str:
    """Describe a class of companies by its revenue, as in 'below USD 3 billion'."""
    low = shown(MEASURES["revenue"], size.revenue_from)
    if size.revenue_to is None:
        return f"of {low} or more"
    high = shown(MEASURES["revenue"], size.revenue_to)
    return f"of {low} to {high}" if size.revenue_from else f"below {high}"


def dollar_rate_text(rate: DollarRate) -> str:
    """Write a rate against the dollar, as in 'EUR 0.885 per US dollar'."""
    return f"{rate.currency} {trimmed(rate.per_dollar.value, 4 if rate.per_dollar.value < 100 else 2)} per US dollar"


FUNCTIONS = (
    shadow_analyses,
    shadow_of,
    shadow_earnings,
    shadow_drivers,
    in_sector,
    size_notches,
    leading_shadows,
    measure_text,
    beyond_data_texts,
    size_text,
    dollar_rate_text,
)
"""The functions that templates may call, each by its name."""
