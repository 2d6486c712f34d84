"""What narratives and exhibits tell of a loan's further analyses."""

from reportgen.analyses.loans.compute.study import LoanResults, Study
from reportgen.presentation.context import RenderContext
from reportgen.pricing.priced_loan import PricedLoan


def study_of(context: RenderContext, priced: PricedLoan) -> Study:
    """Return a loan's interest schedule, further analyses and safe harbours."""
    return context.results.result_of(LoanResults).studies[priced.id]
