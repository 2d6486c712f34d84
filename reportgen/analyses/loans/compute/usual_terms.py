"""Whether a loan's tenor, format and options are usual among outside loans made for the same purpose."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.core.formatting import sentence_case
from reportgen.core.problems import refuse
from reportgen.finance.debt import LOAN_FEATURES
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.pricing.search.outside_loans import OutsideLoans
from reportgen.pricing.terms import Loan
from reportgen.rules.jurisdiction import indian_small_sample


@dataclass(frozen=True, slots=True)
class Prevalence:
    """How many outside loans for the same purpose share one of the loan's terms."""

    key: str
    name: str
    count: int
    """The number of outside loans that share the term."""
    out_of: int
    """The number of outside loans whose rows say whether they do."""
    usual: bool


@dataclass(frozen=True, slots=True)
class UsualTerms:
    """A loan's terms, compared with those of outside loans made for the same purpose."""

    table: OutsideLoans
    count: int
    """The number of outside loans made for that purpose by the valuation date."""
    tenors: Range | None
    """The range of their tenors, in years. None where none gives a tenor."""
    terms: Sequence[Prevalence]

    @property
    def unusual(self) -> list[str]:
        """The names of the terms that too few outside loans share."""
        return [term.name for term in self.terms if not term.usual]


def usual_terms(loan: Loan, table: OutsideLoans, least_share: float) -> UsualTerms:
    """Count the outside loans for the same purpose that share the loan's tenor, its format and each of its options.

    A term is usual where at least `least_share` percent of them share it. A tenor counts as shared where it is within a
    year, or 25%, of the loan's.
    """
    place = loan.source("analyses.usual_terms")
    provisions = loan.provisions
    tenor = loan.tenor.value
    if loan.purpose_type is None:
        raise refuse(place, "This compares loans made for the same purpose. Add the loan's 'purpose_type'.")
    peers = [
        peer
        for peer in table.loans
        if peer.purpose is loan.purpose_type and (peer.date or loan.valuation_date) <= loan.valuation_date
    ]
    if not peers:
        raise refuse(
            place,
            f"{table.name} has no loan with the purpose '{loan.purpose_type}' made by {loan.valuation_date}. Add some.",
        )
    tenors = [peer.figures["tenor"] for peer in peers if "tenor" in peer.figures]
    loan_features = {
        "prepayable": provisions.prepayment,
        "on_demand": provisions.on_demand,
        "pik": provisions.deferral,
        "amortising": provisions.instalments,
    }
    answers = {
        "tenor": ("A like tenor", [abs(peer_tenor.value - tenor) <= max(1, tenor / 4) + 0.01 for peer_tenor in tenors]),
        "format": (f"Format: {loan.format}", [peer.format is loan.format for peer in peers if peer.format]),
    }
    answers |= {
        key: (sentence_case(name), [peer.features[key] for peer in peers if key in peer.features])
        for key, name in LOAN_FEATURES.items()
        if loan_features[key]
    }
    terms = [
        Prevalence(key, name, sum(matches), len(matches), 100 * sum(matches) >= least_share * len(matches))
        for key, (name, matches) in answers.items()
        if matches
    ]
    if not terms:
        raise refuse(place, f"{table.name} gives no tenor, format or option to compare. Add those columns.")
    tenor_range = arms_length_range(tenors, RangeRule.INCLUSIVE, indian_small_sample()) if tenors else None
    return UsualTerms(table, len(peers), tenor_range, terms)
