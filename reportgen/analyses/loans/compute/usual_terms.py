"""Whether a loan's tenor, format and options are usual among outside loans made for the same purpose."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.core.formatting import sentence_case
from reportgen.core.problems import refuse
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.pricing.search.outside_loans import FEATURES, OutsideLoans
from reportgen.pricing.terms import Loan
from reportgen.rules.jurisdiction import indian_small_sample


@dataclass(frozen=True, slots=True)
class Prevalence:
    key: str
    name: str
    count: int
    """Of the loans that share the term with ours."""
    of: int
    """Of those that say."""
    usual: bool


@dataclass(frozen=True, slots=True)
class UsualTerms:
    table: OutsideLoans
    count: int
    tenors: Range | None
    terms: Sequence[Prevalence]

    @property
    def unusual(self) -> list[str]:
        return [own.name for own in self.terms if not own.usual]


def usual_terms(loan: Loan, table: OutsideLoans, least_share: float) -> UsualTerms:
    """A tenor counts as shared where it is within a year, or a quarter, of the loan's."""
    place, provisions, tenor = loan.source("analyses.usual_terms"), loan.provisions, loan.tenor.value
    if loan.purpose_type is None:
        raise refuse(place, "This compares loans made for the same purpose. Add the loan's 'purpose_type'.")
    like = [
        own
        for own in table.loans
        if own.purpose is loan.purpose_type and (own.date or loan.valuation_date) <= loan.valuation_date
    ]
    if not like:
        raise refuse(
            place,
            f"{table.name} has no loan with the purpose '{loan.purpose_type}' made by {loan.valuation_date}. Add some.",
        )
    tenors = [own.figures["tenor"] for own in like if "tenor" in own.figures]
    ours = {
        "prepayable": provisions.prepayment,
        "on_demand": provisions.on_demand,
        "pik": provisions.deferral,
        "amortising": provisions.instalments,
    }
    answers = {
        "tenor": ("A like tenor", [abs(own.value - tenor) <= max(1, tenor / 4) + 0.01 for own in tenors]),
        "format": (f"Format: {loan.format}", [own.format is loan.format for own in like if own.format]),
    }
    answers |= {
        key: (sentence_case(name), [own.features[key] for own in like if key in own.features])
        for key, name in FEATURES.items()
        if ours[key]
    }
    terms = [
        Prevalence(key, name, sum(own), len(own), 100 * sum(own) >= least_share * len(own))
        for key, (name, own) in answers.items()
        if own
    ]
    if not terms:
        raise refuse(place, f"{table.name} gives no tenor, format or option to compare. Add those columns.")
    found = arms_length_range(tenors, RangeRule.INCLUSIVE, indian_small_sample()) if tenors else None
    return UsualTerms(table, len(like), found, terms)
