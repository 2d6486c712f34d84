"""What narratives and exhibits tell of a credit analysis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure
from reportgen.core.formatting import counted, money, number, rounded
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import TOOLS, Assessment, EntityRating
from reportgen.credit.model import Contribution, Estimate
from reportgen.credit.notching import Step
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Scorecard, Scored
from reportgen.credit.statements import LINES, Year
from reportgen.pricing.priced_loan import PricedLoan

_ACTUALS_SHOWN, _FORECASTS_SHOWN = 3, 6


@dataclass(frozen=True, slots=True)
class Scale:
    """The unit in which a table shows amounts."""

    divisor: float
    places: int
    name: str

    @classmethod
    def suiting(cls, amounts: Iterable[Figure], currency: str) -> "Scale":
        largest = max((abs(own.value) for own in amounts), default=0)
        if largest >= 1e8:
            return cls(1e6, 1 if largest < 1e10 else 0, f"{currency} millions")
        return cls(1e3, 0, f"{currency} thousands") if largest >= 1e5 else cls(1, 0, currency)


def currency_of(analysis: CreditAnalysis) -> str:
    statements = analysis.standing.profile.statements
    return statements.currency if statements else ""


def amount(figure: Figure, analysis: CreditAnalysis) -> str:
    """In running text, such as 'USD 86.4 million'."""
    if abs(figure.value) < 1e6:
        return money(float(rounded(figure.value, 0)), currency_of(analysis))
    return f"{currency_of(analysis)} {number(figure.value / 1e6, 1).removesuffix('.0')} million"


def years_shown(analysis: CreditAnalysis) -> list[Year]:
    """Actual years after the one rated would be hindsight."""
    standing = analysis.standing
    assert standing.profile.statements and standing.year
    years, base = standing.profile.statements.years, standing.year
    later = [own for own in years if own.forecast and own.end > base.end]
    return [own for own in years if own.end <= base.end][-_ACTUALS_SHOWN:] + later[:_FORECASTS_SHOWN]


def limit_text(key: str, value: Figure) -> str:
    return (
        f"{RATIOS[key].name} of at {'least' if RATIOS[key].higher_is_better else 'most'} "
        f"{RATIOS[key].shown(value.value)}"
    )


def ratio_name(key: str) -> str:
    return RATIOS[key].name


def line_names(keys: Iterable[str]) -> list[str]:
    return [LINES[key].lower() for key in keys]


def tool_name(own: Assessment) -> str:
    return TOOLS[own.key]


def notches(count: float) -> str:
    return counted(abs(round(count)), "notch", "notches")


def step_of(standing: EntityRating, key: str) -> Step | None:
    return standing.step(key)


def step_before(standing: EntityRating, key: str) -> Step | None:
    index = [own.key for own in standing.steps].index(key)
    return standing.steps[index - 1] if index else None


def rating_steps(analysis: CreditAnalysis, priced: PricedLoan | None = None) -> list[Step]:
    """From the stand-alone rating to the company's, or on to that of one of its loans."""
    steps = list(analysis.standing.steps)
    if priced:
        steps += priced.loan.steps or [
            Step("issue", "Loan, as stated" if priced.loan.rating_stated else "Loan", priced.loan.rated)
        ]
    return steps


def extremes(card: Scorecard) -> tuple[Scored, Scored]:
    """The strongest factor and the weakest."""
    return min(card.scored, key=lambda own: own.score.value), max(card.scored, key=lambda own: own.score.value)


def drivers(estimate: Estimate) -> tuple[Contribution | None, Contribution | None]:
    """The ratios that most lower the risk and most raise it, where any does."""
    ordered = sorted(estimate.contributions, key=lambda own: own.amount.value)
    return ordered[0] if ordered[0].amount.value < 0 else None, ordered[-1] if ordered[-1].amount.value > 0 else None


def checks_of(analysis: CreditAnalysis, analyses: Sequence[CreditAnalysis]) -> list[CreditAnalysis]:
    """The analysis of its rated parent, if that tests the same tools."""
    used = {own.key for own in analysis.standing.assessments}
    return [own for own in analyses if own.key == analysis.standing.profile.parent and used & own.standing.gaps.keys()][
        :1
    ]


def lifted(analyses: Sequence[CreditAnalysis]) -> list[CreditAnalysis]:
    """Those whose stand-alone rating is raised by support."""
    steps = {own: (own.standing.step("standalone"), own.standing.step("support")) for own in analyses}
    return [
        own for own, (alone, helped) in steps.items() if alone and helped and helped.rated.rating < alone.rated.rating
    ]


def credit_subjects(analyses: Sequence[CreditAnalysis]) -> set[str]:
    """In the words by which the OECD library says when an entry applies."""
    standings = [own.standing for own in analyses]
    tests = {
        "rating-model": any(own.assessments for own in standings),
        "group-rating": any(own.profile.support and own.profile.support.group_rating for own in standings),
    }
    return {subject for subject, applies in tests.items() if applies}


FUNCTIONS = (
    amount, limit_text, ratio_name, line_names, tool_name, notches, step_of, step_before,
    extremes, drivers, checks_of, lifted,
)  # fmt: skip
