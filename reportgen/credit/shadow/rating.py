"""A company's shadow rating: a typical company's score, plus what each ratio, its sector and its country add.

Each part is rounded to a hundredth of a notch, so that the printed parts add up to the score that is rated.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure, Source, derived, difference, total
from reportgen.core.formatting import in_text, listing
from reportgen.core.problems import refuse
from reportgen.credit.dollars import DollarRate
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import Extreme, Ratio
from reportgen.credit.shadow.measures import MEASURES, is_amount, measure
from reportgen.credit.shadow.model import AccuracyBySize, ShadowModel, Term, Variant
from reportgen.credit.statements import LINES
from reportgen.finance.ratings import Rated, Rating

RATE_KEY = "assessment.shadow.units_per_usd"
"""The key that states the rate of the statements' currency against the dollar."""
OTHER_SECTOR = "other"
"""What stands for any sector that is not one of the broad ones."""
_FEW_COMPANIES = 10
"""With fewer companies than this, the data do not speak for a country."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ShadowChoice:
    """An engagement's request for a company's shadow rating."""

    model: ShadowModel
    sectors: tuple[str, ...]
    """The broad sectors that the company's may mean. Empty if it has none, or one that is not recognised."""
    sector_as_written: str | None
    sector_is_stated: bool = False
    """Whether the broad sector is named outright, and not inferred from words."""
    is_financial: bool = False
    country: str
    stated_rate: Figure | None = None
    """In units of the statements' currency per US dollar."""
    rate_source: str | None = None
    place: Source
    needs_statements = True


@dataclass(frozen=True, slots=True, kw_only=True)
class Contribution:
    """What one ratio adds to the score of a typical company."""

    term: Term
    ratio: Ratio
    typical: Figure
    """The ratio's median in the data."""
    notches: Figure
    """Positive where it weakens the rating."""

    @property
    def is_size(self) -> bool:
        """Whether it is an amount in dollars, and not a ratio."""
        return is_amount(self.ratio.definition)

    @property
    def is_below_data(self) -> bool:
        """Whether the value lies below the range of the data."""
        return self.ratio.figure is not None and self.ratio.figure.value < self.term.range[0]

    @property
    def is_outside_data(self) -> bool:
        """Whether the ratio has a value, and it lies outside the range of the data."""
        return self.is_below_data or (self.ratio.figure is not None and self.ratio.figure.value > self.term.range[1])

    @property
    def is_weaker_than_data(self) -> bool:
        """Whether the value lies outside the range of the data, on the side of greater risk."""
        return self.is_outside_data and self.is_below_data == self.ratio.definition.higher_is_better

    @property
    def held_at(self) -> float | None:
        """The end knot that counts in place of a value beyond it, or None if the value counts as it is."""
        if self.ratio.figure is None:
            return None
        held = min(max(self.ratio.figure.value, self.term.knots[0]), self.term.knots[-1])
        return None if held == self.ratio.figure.value else held


@dataclass(frozen=True, slots=True, kw_only=True)
class ShadowRating:
    """One company's shadow rating, with its parts and its margin of error."""

    choice: ShadowChoice
    earnings: str
    """The line of earnings that it rests on: `ebitda`, or else `ebit`."""
    rate: DollarRate | None
    """None for statements in dollars."""
    revenue: Figure
    """In millions of US dollars."""
    typical: Figure
    """The score of a company with the data's median on every ratio, and no term for its sector or its country."""
    contributions: Sequence[Contribution]
    sector: str | None
    """The broad sector taken: of several that the company's may mean, the least favourable."""
    sector_notches: Figure
    country_notches: Figure | None
    """None where the model has no terms for countries."""
    score: Figure
    """In notches below AAA."""
    rated: Rated
    key = "shadow"

    @property
    def variant(self) -> Variant:
        """The form of the model that was used."""
        return self.choice.model.variants[self.earnings]

    @property
    def accuracy(self) -> AccuracyBySize:
        """The measured error on the companies that are nearest in size."""
        return self.variant.error.for_size(self.revenue.value)

    @property
    def band(self) -> tuple[Rating, Rating]:
        """The strongest and the weakest rating within the measured margin of error."""
        notches = self.accuracy.band_notches
        return self.rated.rating.raised(notches), self.rated.rating.raised(-notches)

    @property
    def is_held(self) -> bool:
        """Whether the score lies beyond the ratings that the model gives, so that the nearest of them is taken."""
        return self.rated.rating.notch != Rated.nearest("", self.score).figure.value

    @property
    def outside_data(self) -> list[Contribution]:
        """The ratios and amounts that lie outside the range of the data."""
        return [part for part in self.contributions if part.is_outside_data]

    @property
    def companies_of_country(self) -> int:
        """How many companies in the data are of the company's country."""
        return self.choice.model.countries_in_data.get(self.choice.country, 0)

    @property
    def country_is_outside_data(self) -> bool:
        """Whether the data hold too few companies of its country to speak for it."""
        return self.companies_of_country < _FEW_COMPANIES

    def rating_if(self, change: float) -> Rating:
        """Return the rating that the score would give if it were `change` notches higher."""
        return _nearest_rating(self.choice.model, Figure("", self.score.value + change)).rating


def _constant(label: str, value: float) -> Figure:
    """Return a number of the model as a figure."""
    return derived(label, f"{value:.10g}")


def _in_hundredths(label: str, formula: str, **operands: Figure) -> Figure:
    """Return the figure that a formula gives, rounded to two decimals."""
    return derived(label, f"INT(100 * ({formula}) + 0.5000001) / 100", **operands)


def _nearest_rating(model: ShadowModel, score: Figure) -> Rated:
    """Return the nearest of the ratings that the model gives. Halfway between two, it is the weaker."""
    formula = f"MIN(MAX(INT(score + 0.500000001), {model.best}), {model.worst})"
    return Rated.from_formula("Shadow rating", formula, score=score)


def _earnings_line(choice: ShadowChoice, lines: Lines, statements_name: str) -> str:
    """Return the line of earnings to rate on, and refuse statements that lack a line which the model then needs."""
    earnings = "ebit" if "ebit" in lines and "ebitda" not in lines else "ebitda"
    needed = [
        "revenue",
        *(line for term in choice.model.variants[earnings].terms for line in MEASURES[term.ratio].lines),
    ]
    if missing := [line for line in LINES if line in needed and line not in lines]:
        names = ["EBITDA or operating profit" if line == "ebitda" else in_text(LINES[line]) for line in missing]
        raise refuse(
            choice.place,
            f"The shadow rating needs {listing(names)}, which {statements_name} does not give for the year rated. Add "
            f"{'those rows' if len(names) > 1 else 'that row'}, with 0 if there is none, or map a row of another name "
            "under the table's 'labels'.",
        )
    return earnings


def _term_at(term: Term, ratio: Ratio) -> Figure:
    """Return a term's notches at a company's ratio. One that is not meaningful takes the term's best or worst."""
    label = f"Term for {in_text(ratio.definition.name)}"
    if ratio.figure:
        return derived(label, term.formula(), ratio=ratio.figure)
    return _constant(
        f"{label}, with {ratio.reason}", min(term.notches) if ratio.extreme is Extreme.BEST else max(term.notches)
    )


def _term_at_median(term: Term, median: Figure) -> Figure:
    """Return a term's notches at the median of the data."""
    return derived(f"Term for {in_text(MEASURES[term.ratio].name)}, at the median", term.formula(), ratio=median)


def _rating_in_sector(
    choice: ShadowChoice, sector: str | None, earnings: str, lines: Lines, rate: DollarRate | None
) -> ShadowRating:
    """Rate a company as one of a broad sector.

    Where the sector has a term of its own for a ratio, what that changes at the median counts as the sector's.
    """
    variant = choice.model.variants[earnings]
    contributions, typical_terms = [], []
    sector_parts = [_constant("Term for the sector", variant.sectors.get(sector or "", 0))]
    for general in variant.terms:
        term, ratio = general.for_sector(sector), measure(general.ratio, lines, rate)
        name = in_text(ratio.definition.name)
        median = _constant(f"Median {name} in the data", term.median)
        at_median = _term_at_median(general, median)
        typical_terms.append(at_median)
        if term is not general:
            at_median = _term_at_median(term, median)
            sector_parts.append(difference(f"The sector’s change to the term for {name}", at_median, typical_terms[-1]))
        notches = _in_hundredths(
            f"Notches for {name}", "company - typical", company=_term_at(term, ratio), typical=at_median
        )
        contributions.append(Contribution(term=term, ratio=ratio, typical=median, notches=notches))
    typical = _in_hundredths(
        "Score of a typical company",
        "intercept + terms",
        intercept=_constant("Intercept", variant.intercept),
        terms=total("Terms at the medians", typical_terms),
    )
    sector_notches = _in_hundredths("Notches for the sector", "terms", terms=total("The sector’s terms", sector_parts))
    for_country = variant.notches_for(choice.country)
    country_notches = None if for_country is None else _constant("Notches for the country", round(for_country, 2))
    parts = [typical, *(part.notches for part in contributions), sector_notches, country_notches]
    score = total("Shadow rating’s score", filter(None, parts))
    revenue = measure("revenue", lines, rate).figure
    assert revenue
    return ShadowRating(
        choice=choice,
        earnings=earnings,
        rate=rate,
        revenue=revenue,
        typical=typical,
        contributions=contributions,
        sector=sector,
        sector_notches=sector_notches,
        country_notches=country_notches,
        score=score,
        rated=_nearest_rating(choice.model, score),
    )


def shadow_rating(
    choice: ShadowChoice, lines: Lines, rate: DollarRate | None, statements_name: str = "the table"
) -> ShadowRating:
    """Rate a company on one year's `lines`, whose amounts are stated in dollars at `rate`.

    Of several sectors that the company's may mean, the least favourable is taken. A line that the model needs and the
    statements lack is an error.
    """
    earnings = _earnings_line(choice, lines, statements_name)
    ratings = (_rating_in_sector(choice, sector, earnings, lines, rate) for sector in choice.sectors or [None])
    return max(ratings, key=lambda rating: rating.score.value)
