"""A company's credit standing: the stand-alone rating, then group support, the sovereign ceiling and any override."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

from reportgen.core.figures import Figure, Source, difference
from reportgen.core.problems import ReportgenError, refuse
from reportgen.credit.dollars import dollar_rate
from reportgen.credit.group.accounts import Accounts
from reportgen.credit.model import Estimate, ModelChoice, estimate, needs_rates, term_structure
from reportgen.credit.notching import Step
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import Ratio, ratio
from reportgen.credit.scorecard import Grid, Judgement, Scorecard, score_company
from reportgen.credit.shadow.rating import RATE_KEY, ShadowChoice, ShadowRating, shadow_rating
from reportgen.credit.size import Size, size_in
from reportgen.credit.statements import Statements, Year
from reportgen.credit.support import Support, rating_with_support
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ratings import Rated, Rating


@dataclass(frozen=True, slots=True)
class ScorecardChoice:
    """An engagement's request to rate a company on a scorecard, with its judgements by factor."""

    grid: Grid
    judgements: Mapping[str, Judgement]
    place: Source
    needs_statements = True


@dataclass(frozen=True, slots=True)
class OutsideChoice:
    """A rating, or else a probability of default within `horizon` years, from another tool."""

    rating: Rated | None
    probability: Figure | None
    """In percent."""
    horizon: float
    source: str
    place: Source
    needs_statements = False


@dataclass(frozen=True, slots=True)
class OutsideAssessment:
    """What an outside tool's rating or probability says of a company."""

    choice: OutsideChoice
    score: Figure
    """In notches below AAA, unrounded."""
    rated: Rated
    one_year: Figure | None = None
    """The probability of default within a year, in percent. `five_years` is that within five."""
    five_years: Figure | None = None
    beyond_table: bool = False
    """Whether the probability lies outside the table of default rates, so that the score is that of its end."""
    key = "outside"


TOOLS = {
    "shadow": "shadow rating model",
    "scorecard": "scorecard",
    "model": "statistical model",
    "outside": "outside tool",
}
Choice: TypeAlias = ShadowChoice | ScorecardChoice | ModelChoice | OutsideChoice
Assessment: TypeAlias = ShadowRating | Scorecard | Estimate | OutsideAssessment


@dataclass(frozen=True, slots=True)
class StatedRating:
    """A rating that the engagement states, and that is not worked out here."""

    rated: Rated
    basis: str | None
    """Its source or its reason."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Profile:
    """All that an engagement says of one company's credit."""

    key: str
    rating: StatedRating | None
    """A rating that already includes support. With it, the assessments are only a check of the tools."""
    standalone: StatedRating | None
    statements: Statements | None
    """With any adjustments made. `accounts` also has them as reported."""
    accounts: Accounts | None = None
    year: int | None
    """The calendar year in which the statements to go by end. Default: the last actual ones."""
    choices: Sequence[Choice]
    """The tools to assess it with. The first gives the stand-alone rating, unless one is stated."""
    support: Support | None
    ceiling: StatedRating | None
    """The sovereign ceiling."""
    override: StatedRating | None
    parent: str | None
    """The company that supports it, or else the one at the top of its owners."""
    source: Callable[[str], Source]
    """Gives the place in the input of one of the entity's keys."""

    @property
    def analysed(self) -> bool:
        """Whether there is more to the company's credit than a stated rating."""
        return any((self.standalone, self.statements, self.choices, self.support, self.ceiling, self.override))

    def year_on(self, day: date) -> Year | None:
        """Return the year of statements to rate the company on at `day`, or None if it has no statements.

        That is the year that the engagement names, or else the last actual one that had ended.
        """
        if self.statements is None:
            return None
        if self.year is None:
            return self.statements.latest(day, self.source("financials"))
        if fault_of_year := self.statements.unsound_years.get(self.year):
            raise ReportgenError(fault_of_year)
        named = next((year for year in reversed(self.statements.years) if year.end.year == self.year), None)
        if named is None or (named.end > day and not named.forecast):
            fault = f"ended after the valuation date, {day}" if named else f"is not in {self.statements.name}"
            raise refuse(self.source("year"), f"The year {self.year} {fault}. Name another, or delete the key.")
        return named


@dataclass(frozen=True, slots=True)
class RatingMarketData:
    """The market data that a rating may need."""

    default_rates: DefaultRates | None
    exchange: ExchangeRates


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class EntityRating:
    """One company's rating on a date, with the assessments and the steps that led to it."""

    profile: Profile
    date: date
    year: Year | None
    lines: Lines
    """The lines that were rated: the year's, with any new debt."""
    assessments: Sequence[Assessment]
    group: "EntityRating | None"
    """The rating of the parent that supports it."""
    steps: Sequence[Step]
    """The first is where the rating starts. None at all for a company that has no rating."""

    @property
    def rated(self) -> Rated | None:
        """The final rating with its workings, or None for a company that has no rating."""
        return self.steps[-1].rated if self.steps else None

    @property
    def rating(self) -> Rating | None:
        """The final rating, or None for a company that has no rating."""
        return self.rated.rating if self.rated else None

    @property
    def is_estimate(self) -> bool:
        """Whether the rating was worked out here, and not stated."""
        return bool(self.steps) and not self.profile.rating

    @property
    def leading(self) -> Assessment | None:
        """The assessment that gives the stand-alone rating, or None if a rating is stated."""
        return None if self.profile.rating or self.profile.standalone else next(iter(self.assessments), None)

    def step(self, key: str) -> Step | None:
        """Return the step with this key (stated, standalone, support, ceiling or override), or None."""
        return next((step for step in self.steps if step.key == key), None)

    def assessment(self, key: str) -> Assessment | None:
        """Return the assessment by the tool with this key (shadow, scorecard, model or outside), or None."""
        return next((assessment for assessment in self.assessments if assessment.key == key), None)

    @property
    def gaps(self) -> dict[str, Figure]:
        """The notches by which each tool rates the company below its stated rating. Empty if none is stated."""
        if self.profile.rating is None:
            return {}
        stated = self.profile.rating.rated.figure
        return {
            assessment.key: difference("Notches below the stated rating", assessment.rated.figure, stated)
            for assessment in self.assessments
        }


def lines_of(statements: Statements, year: Year) -> Lines:
    """Return a year's lines, with the revenue of the year before as `earlier_revenue` where the statements have it."""
    earlier = statements.year_before(year)
    return (
        {**year.lines, "earlier_revenue": earlier.lines["revenue"]}
        if earlier and "revenue" in earlier.lines
        else year.lines
    )


def _assess_outside(choice: OutsideChoice, rates: DefaultRates | None) -> OutsideAssessment:
    """Return an outside tool's rating, or the one that its probability implies in the table of default rates."""
    if choice.rating:
        return OutsideAssessment(choice, choice.rating.figure, choice.rating)
    assert choice.probability
    rates = needs_rates(rates, choice.place)
    score, one_year, five_years = term_structure(choice.probability, choice.horizon, rates, choice.place)
    return OutsideAssessment(
        choice=choice,
        score=score,
        rated=Rated.nearest("Rating implied by the outside tool", score),
        one_year=one_year,
        five_years=five_years,
        beyond_table=not rates.spans(choice.probability.value, choice.horizon, choice.place),
    )


def _assess_shadow(
    choice: ShadowChoice, profile: Profile, lines: Lines, day: date, exchange: ExchangeRates
) -> ShadowRating:
    """Return the shadow rating of a company that has statements, at the rate against the dollar for their year."""
    statements, year = profile.statements, profile.year_on(day)
    assert statements and year
    rate = dollar_rate(
        statements.currency,
        year.end,
        day,
        exchange,
        choice.place,
        stated=choice.stated_rate,
        stated_source=choice.rate_source,
        key=RATE_KEY,
    )
    return shadow_rating(choice, lines, rate, statements.name)


def _size(
    currency: str, profile: Profile, lines: Lines, day: date, exchange: ExchangeRates, place: Source
) -> Size | None:
    """Return a company's revenue in `currency`, or None if its statements have none."""
    statements, year = profile.statements, profile.year_on(day)
    if statements is None or year is None or "revenue" not in lines:
        return None
    return size_in(currency, lines["revenue"], statements.currency, year.end, day, exchange, place)


def _assess(choice: Choice, profile: Profile, lines: Lines, day: date, evidence: RatingMarketData) -> Assessment:
    """Assess a company with one tool. A scorecard's revenue is converted to its grid's currency at spot on `day`."""
    if isinstance(choice, OutsideChoice):
        return _assess_outside(choice, evidence.default_rates)
    if profile.statements is None:
        raise refuse(choice.place, "This needs the company's financial statements. Add the entity's 'financials'.")
    if isinstance(choice, ShadowChoice):
        return _assess_shadow(choice, profile, lines, day, evidence.exchange)
    if isinstance(choice, ModelChoice):
        basis = choice.model.revenue
        size = _size(basis.currency, profile, lines, day, evidence.exchange, choice.place) if basis else None
        return estimate(
            choice, {term.ratio: ratio(term.ratio, lines) for term in choice.model.terms}, evidence.default_rates, size
        )
    ratios: dict[str, Ratio] = {factor.key: ratio(factor.key, lines) for factor in choice.grid.factors if factor.points}
    if "revenue" in ratios and "revenue" in lines and choice.grid.currency:
        revenue = evidence.exchange.converted(
            lines["revenue"], profile.statements.currency, choice.grid.currency, day, choice.place
        )
        ratios["revenue"] = ratio("revenue", {"revenue": revenue})
    size = _size("USD", profile, lines, day, evidence.exchange, choice.place) if choice.grid.calibration else None
    return score_company(choice.grid, ratios, choice.judgements, choice.place, size)


def rate_entity(
    profile: Profile, day: date, group: EntityRating | None, evidence: RatingMarketData, lines: Lines | None = None
) -> EntityRating:
    """Rate a company on `day`: as stated or on its own, then with group support, the ceiling and any override.

    `group` is the rating of the parent that supports it. `lines`, if any, replace those of the statements.
    """
    year = profile.year_on(day)
    if lines is None:
        lines = lines_of(profile.statements, year) if profile.statements and year else {}
    assessments = [_assess(choice, profile, lines, day, evidence) for choice in profile.choices]
    steps = []
    if profile.rating:
        steps.append(Step("stated", "Stated rating", profile.rating.rated))
    elif standalone := profile.standalone or next(iter(assessments), None):
        steps.append(Step("standalone", "Stand-alone rating", standalone.rated))
    if support := profile.support:
        if group is None or group.rated is None:
            raise refuse(
                support.place, f"Its parent, '{support.parent}', has no rating. Give it one, or an 'assessment'."
            )
        rated = rating_with_support(steps[0].rated if steps else None, group.rated, support)
        name = "Group support, as stated" if support.notches else "Group support"
        steps.append(Step("support", "The group’s rating" if support.group_rating else name, rated))
    if profile.ceiling and steps:
        rated = Rated.from_formula(
            "Rating within the ceiling", "MAX(rating, ceiling)", rating=steps[-1].rated, ceiling=profile.ceiling.rated
        )
        steps.append(Step("ceiling", "Sovereign ceiling", rated))
    if profile.override:
        steps.append(Step("override", "Override", profile.override.rated))
    return EntityRating(
        profile=profile, date=day, year=year, lines=lines, assessments=assessments, group=group, steps=steps
    )
