"""What a reviewer should look into where a shadow rating sets a company's stand-alone rating."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date

from reportgen.analyses.credit.shadow.facts import beyond_data_texts, dollar_rate_text, in_sector
from reportgen.core.figures import Figure
from reportgen.core.findings import Finding, Severity
from reportgen.core.formatting import counted, listing, number
from reportgen.core.problems import quoted
from reportgen.credit.dollars import DollarRate, RateBasis, yearly_average
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.pro_forma import Lines
from reportgen.credit.shadow.rating import OTHER_SECTOR, RATE_KEY, ShadowRating, shadow_rating
from reportgen.finance.ratings import Rating
from reportgen.tables.values.places import country_name

_NEAR_EDGE_NOTCHES = 0.09
"""The most by which a score, which is in hundredths, may have to move to give another rating for that to be raised."""
_STEADY = 1.11
"""The factor below which the doubt on a rate that stands in is no more than that of any year's average."""
_FAR_FROM_AVERAGE = 1.2
"""The factor by which a stated rate must differ from the year's average to be questioned."""
_LIFT_IF_INFERRED = 1.0
"""The notches of benefit from which a sector that is only inferred from words is questioned."""
_LARGE_LIFT = 2.0
"""The notches of benefit from which even a sector that is named outright is pointed out."""
_DATA_MEND = "Keep on file what corroborates it, such as a scorecard or the price of the company's third-party debt."
_SECTOR_MEND = "State the broad sector as 'assessment.shadow.sector', or 'other'."


def _data_findings(shadow: ShadowRating) -> Iterator[Finding]:
    """Yield one finding on all that lies outside the data: a warning if the company is smaller or weaker than it."""
    outside = beyond_data_texts(shadow)
    if shadow.country_is_outside_data:
        count = shadow.companies_of_country
        held = counted(count, "company", "companies") if count else "no company"
        outside.append(f"its country (the data hold {held} from {country_name(shadow.choice.country, True)})")
    if not outside:
        return
    message = f"The company lies outside the shadow rating's data in {listing(outside)}."
    if any(part.is_weaker_than_data for part in shadow.outside_data):
        yield Finding(
            "shadow-outside-data",
            Severity.WARNING,
            f"{message} The error is not measured there, and the rating may be too kind.",
            _DATA_MEND,
        )
    else:
        yield Finding(
            "shadow-outside-data",
            Severity.NOTE,
            f"{message} The error may be larger than that measured.",
            _DATA_MEND,
        )


def _edge_findings(shadow: ShadowRating) -> Iterator[Finding]:
    """Yield a warning if the score is within a tenth of a notch of giving another rating."""
    neighbours = {shadow.rating_if(change) for change in (-_NEAR_EDGE_NOTCHES, _NEAR_EDGE_NOTCHES)}
    for other in neighbours - {shadow.rated.rating}:
        yield Finding(
            "score-near-edge",
            Severity.WARNING,
            f"The shadow rating's score of {number(shadow.score.value, 2)} gives {shadow.rated}, and is within 0.1 of "
            f"{other}.",
            "A small change in one ratio would move the rating.",
        )


def _unknown_sector_findings(shadow: ShadowRating, lines: Lines) -> Iterator[Finding]:
    """Yield a note if the sector is missing or not recognised, and one could change the rating."""
    choice = shadow.choice
    if choice.sectors or choice.is_financial:
        return
    ratings = [
        shadow.rated.rating,
        *(in_sector(shadow, lines, name).rated.rating for name in shadow.variant.named_sectors),
    ]
    if min(ratings) != max(ratings):
        written = choice.sector_as_written
        fault = f"The sector {quoted(written)} is not recognised" if written else "No sector is stated"
        yield Finding(
            "shadow-sector-unknown",
            Severity.NOTE,
            f"{fault}, so the shadow rating has no term for one. By sector, it would be from {min(ratings)} to "
            f"{max(ratings)}.",
            _SECTOR_MEND,
        )


def _sector_findings(shadow: ShadowRating, lines: Lines) -> Iterator[Finding]:
    """Yield a warning if another reading of the sector changes the rating, or else a note on a large lift."""
    choice = shadow.choice
    if shadow.sector is None:
        return
    without = in_sector(shadow, lines)
    lift = without.score.value - shadow.score.value
    others = {name: in_sector(shadow, lines, name).rated.rating for name in choice.sectors}
    if lift >= _LIFT_IF_INFERRED:
        others[OTHER_SECTOR] = without.rated.rating
    changed = [f"{rating} as {quoted(name)}" for name, rating in others.items() if rating != shadow.rated.rating]
    if changed and not choice.sector_is_stated:
        yield Finding(
            "shadow-sector-assumed",
            Severity.WARNING,
            f"The sector {quoted(choice.sector_as_written or '')} is taken as {quoted(shadow.sector)}, which gives "
            f"{shadow.rated}. The shadow rating would be {listing(changed, 'or')}.",
            _SECTOR_MEND,
        )
    elif lift >= _LARGE_LIFT:
        yield Finding(
            "shadow-sector-lift",
            Severity.NOTE,
            f"The sector {quoted(shadow.sector)} lifts the shadow rating from {without.rated} to {shadow.rated}.",
            "Check that the company is like the rated ones of that sector: rated utilities are mostly regulated. If "
            "it is not, state another as 'assessment.shadow.sector'.",
        )


def _debt_findings(lines: Lines) -> Iterator[Finding]:
    """Yield a warning if the lines rated have no debt or no interest, so that cover and leverage say little."""
    debt, interest = (lines[name].value if name in lines else None for name in ("debt", "interest"))
    if debt == 0:
        yield Finding(
            "shadow-without-debt",
            Severity.WARNING,
            "The company has no debt, so its cover and leverage say little, and the shadow rating would fall once it "
            "borrowed.",
            "Check that loans from the group and cash pool balances were read as debt.",
        )
    elif interest == 0:
        yield Finding(
            "shadow-without-debt",
            Severity.WARNING,
            "The company has debt but no interest expense, so its interest cover says little and may flatter it.",
            "Give the interest that the debt would bear at arm's length, with any that is capitalised.",
        )


def dollar_rate_findings(
    rate: DollarRate | None, year_end: date, rating_at: Callable[[DollarRate], Rating], mend: str
) -> Iterator[Finding]:
    """Yield a warning on a stated rate that is far from the year's average, or on another year's that could matter.

    `rating_at` gives the tool's rating at a rate, and `mend` says how to supply a better one.
    """
    if rate is None:
        return
    if rate.basis is RateBasis.STATED and (average := yearly_average(rate.currency, year_end)):
        factor = rate.per_dollar.value / average.per_dollar.value
        if max(factor, 1 / factor) > _FAR_FROM_AVERAGE * average.doubt:
            yield Finding(
                "dollar-rate-far-from-average",
                Severity.WARNING,
                f"The stated rate of {dollar_rate_text(rate)} gives {rating_at(rate)}. The average for {average.year} "
                f"is {dollar_rate_text(average)}, which gives {rating_at(average)}.",
                f"Check that it is in {rate.currency} per dollar, and not the other way round.",
            )
    if rate.doubt > _STEADY:
        best, worst = (
            rating_at(replace(rate, per_dollar=Figure("", rate.per_dollar.value * factor)))
            for factor in (1 / rate.doubt, rate.doubt)
        )
        if best != worst:
            yield Finding(
                "dollar-rate-of-another-year",
                Severity.WARNING,
                f"No average rate for {rate.year_wanted} is known, so that for {rate.year} stands in: "
                f"{dollar_rate_text(rate)}. If the currency moved as fast as it did around then, the rating could be "
                f"from {best} to {worst}.",
                mend,
            )


def shadow_findings(entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield the findings on a shadow rating that leads. One that is only a check moves no price, and has none."""
    shadow, year, lines = entity_rating.leading, entity_rating.year, entity_rating.lines
    if not (isinstance(shadow, ShadowRating) and year):
        return
    yield from _data_findings(shadow)
    yield from _edge_findings(shadow)
    yield from _unknown_sector_findings(shadow, lines)
    yield from _sector_findings(shadow, lines)
    yield from _debt_findings(lines)
    yield from dollar_rate_findings(
        shadow.rate,
        year.end,
        lambda rate: shadow_rating(shadow.choice, lines, rate).rated.rating,
        f"State the year's rate as '{RATE_KEY}'.",
    )
