"""A company's credit standing: the stand-alone rating, then group support, the sovereign ceiling and any override."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias

from reportgen.core.figures import Figure, Source, difference
from reportgen.core.problems import refuse
from reportgen.credit.model import Estimate, ModelChoice, estimate, needs_rates, term_structure
from reportgen.credit.notching import Step
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import Ratio, ratio
from reportgen.credit.scorecard import Grid, Judgement, Scorecard, score_company
from reportgen.credit.statements import Statements, Year
from reportgen.credit.support import Support, supported
from reportgen.finance.default_rates import DefaultRates
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ratings import Rated, Rating


@dataclass(frozen=True, slots=True)
class ScorecardChoice:
    grid: Grid
    judgements: Mapping[str, Judgement]
    place: Source
    needs_statements = True


@dataclass(frozen=True, slots=True)
class OutsideChoice:
    """A rating, or else a probability of default within `horizon` years, from another tool."""

    rating: Rated | None
    probability: Figure | None
    horizon: float
    source: str
    place: Source
    needs_statements = False


@dataclass(frozen=True, slots=True)
class Outside:
    choice: OutsideChoice
    score: Figure
    rated: Rated
    one_year: Figure | None = None
    five_years: Figure | None = None
    beyond_table: bool = False
    key = "outside"


TOOLS = {"scorecard": "scorecard", "model": "statistical model", "outside": "outside tool"}
Choice: TypeAlias = ScorecardChoice | ModelChoice | OutsideChoice
Assessment: TypeAlias = Scorecard | Estimate | Outside


@dataclass(frozen=True, slots=True)
class Stated:
    rated: Rated
    basis: str | None
    """Its source or its reason."""


@dataclass(frozen=True, slots=True, eq=False)
class Profile:
    """All that an engagement says of one company's credit."""

    key: str
    rating: Stated | None
    """One that already includes support. With it, the assessments are a check of the tools."""
    standalone: Stated | None
    statements: Statements | None
    year: int | None
    choices: Sequence[Choice]
    support: Support | None
    ceiling: Stated | None
    override: Stated | None
    parent: str | None
    """The company that supports it, or else the one at the top of its owners."""
    source: Callable[[str], Source]

    @property
    def analysed(self) -> bool:
        """Whether there is more to it than a stated rating."""
        return any((self.standalone, self.statements, self.choices, self.support, self.ceiling, self.override))

    def year_on(self, day: date) -> Year | None:
        if self.statements is None:
            return None
        if self.year is None:
            return self.statements.latest(day, self.source("financials"))
        found = next((own for own in self.statements.years if own.end.year == self.year), None)
        if found is None or (found.end > day and not found.forecast):
            why = f"ended after the valuation date, {day}" if found else f"is not in {self.statements.name}"
            raise refuse(self.source("year"), f"The year {self.year} {why}. Name another, or delete the key.")
        return found


@dataclass(frozen=True, slots=True)
class Evidence:
    """The market data that a rating may need."""

    default_rates: DefaultRates | None
    exchange: ExchangeRates


@dataclass(frozen=True, slots=True, eq=False)
class EntityRating:
    profile: Profile
    date: date
    year: Year | None
    lines: Lines
    """Those that were rated: the year's, with any new debt."""
    assessments: Sequence[Assessment]
    group: "EntityRating | None"
    steps: Sequence[Step]
    """The first is where the rating starts. None at all for a company that has no rating."""

    @property
    def rated(self) -> Rated | None:
        return self.steps[-1].rated if self.steps else None

    @property
    def rating(self) -> Rating | None:
        return self.rated.rating if self.rated else None

    @property
    def is_estimate(self) -> bool:
        """Whether the rating was worked out here, and not stated."""
        return bool(self.steps) and not self.profile.rating

    def step(self, key: str) -> Step | None:
        return next((own for own in self.steps if own.key == key), None)

    def assessment(self, key: str) -> Assessment | None:
        return next((own for own in self.assessments if own.key == key), None)

    @property
    def gaps(self) -> dict[str, Figure]:
        """For a company with a stated rating: by how many notches each tool rates it lower."""
        if self.profile.rating is None:
            return {}
        stated = self.profile.rating.rated.figure
        return {
            own.key: difference("Notches below the stated rating", own.rated.figure, stated) for own in self.assessments
        }


def lines_of(statements: Statements, year: Year) -> Lines:
    earlier = statements.before(year)
    return (
        {**year.lines, "earlier_revenue": earlier.lines["revenue"]}
        if earlier and "revenue" in earlier.lines
        else year.lines
    )


def _outside(choice: OutsideChoice, rates: DefaultRates | None) -> Outside:
    if choice.rating:
        return Outside(choice, choice.rating.figure, choice.rating)
    assert choice.probability
    rates = needs_rates(rates, choice.place)
    score, one, five = term_structure(choice.probability, choice.horizon, rates, choice.place)
    beyond = not rates.spans(choice.probability.value, choice.horizon, choice.place)
    return Outside(choice, score, Rated.nearest("Rating implied by the outside tool", score), one, five, beyond)


def _assess(choice: Choice, profile: Profile, lines: Lines, day: date, evidence: Evidence) -> Assessment:
    if isinstance(choice, OutsideChoice):
        return _outside(choice, evidence.default_rates)
    if profile.statements is None:
        raise refuse(choice.place, "This needs the company's financial statements. Add the entity's 'financials'.")
    if isinstance(choice, ModelChoice):
        return estimate(
            choice, {own.ratio: ratio(own.ratio, lines) for own in choice.model.terms}, evidence.default_rates
        )
    ratios: dict[str, Ratio] = {own.key: ratio(own.key, lines) for own in choice.grid.factors if own.points}
    if "revenue" in ratios and "revenue" in lines and choice.grid.currency:
        currencies = profile.statements.currency, choice.grid.currency
        revenue = evidence.exchange.converted(lines["revenue"], *currencies, day, choice.place)
        ratios["revenue"] = ratio("revenue", {"revenue": revenue})
    return score_company(choice.grid, ratios, choice.judgements, choice.place)


def rate_entity(
    profile: Profile, day: date, group: EntityRating | None, evidence: Evidence, lines: Lines | None = None
) -> EntityRating:
    """`group` is that of the parent that supports it. `lines` replace those of the statements."""
    year = profile.year_on(day)
    if lines is None:
        lines = lines_of(profile.statements, year) if profile.statements and year else {}
    assessments = [_assess(choice, profile, lines, day, evidence) for choice in profile.choices]
    steps = []
    if profile.rating:
        steps.append(Step("stated", "Stated rating", profile.rating.rated))
    elif alone := profile.standalone or next(iter(assessments), None):
        steps.append(Step("standalone", "Stand-alone rating", alone.rated))
    if support := profile.support:
        if group is None or group.rated is None:
            raise refuse(
                support.place, f"Its parent, '{support.parent}', has no rating. Give it one, or an 'assessment'."
            )
        rated = supported(steps[0].rated if steps else None, group.rated, support)
        steps.append(Step("support", "The group’s rating" if support.group_rating else "Group support", rated))
    if profile.ceiling and steps:
        rated = Rated.by(
            "Rating within the ceiling", "MAX(rating, ceiling)", rating=steps[-1].rated, ceiling=profile.ceiling.rated
        )
        steps.append(Step("ceiling", "Sovereign ceiling", rated))
    if profile.override:
        steps.append(Step("override", "Override", profile.override.rated))
    return EntityRating(
        profile=profile, date=day, year=year, lines=lines, assessments=assessments, group=group, steps=steps
    )
