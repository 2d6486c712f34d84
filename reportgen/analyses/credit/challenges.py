"""The findings on what a credit analysis assumes in the borrower's favour."""

from collections.abc import Iterator, Mapping

from reportgen.core.findings import Finding, Severity, Stake, with_subject
from reportgen.core.formatting import counted, money, number, percent, some
from reportgen.credit.analysis import CreditAnalysis
from reportgen.curves.curve import NoCurve
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.pricing_term import PricingTermReason
from reportgen.pricing.verdicts.stakes import loan_stake
from reportgen.rules.method import Method


def _support_findings(analysis: CreditAnalysis) -> Iterator[Finding]:
    """Yield a warning if support lifts the rating by several notches, and no reason argues for it in words."""
    entity_rating = analysis.entity_rating
    support, alone, supported = (
        entity_rating.profile.support,
        entity_rating.step("standalone"),
        entity_rating.step("support"),
    )
    if not (support and alone and supported) or support.reason or support.group_rating:
        return
    uplift = alone.rated.rating.notch - supported.rated.rating.notch
    if uplift > 1 and not support.answers:
        yield Finding(
            "support-not-reasoned",
            Severity.WARNING,
            f"{counted(uplift, 'notch', 'notches').capitalize()} of support rest on the status {support.status}, for "
            "which the report gives no facts (OECD 10.78 and 10.79).",
            "Add a 'reason' under 'support', or its 'answers'. The report prints them.",
        )
    elif uplift > 1 and not support.stated_status:
        yield Finding(
            "support-not-reasoned",
            Severity.WARNING,
            f"{counted(uplift, 'notch', 'notches').capitalize()} of support rest on a score of {support.points} "
            "points, which is the house's own measure and has no outside source.",
            "Add a 'reason' under 'support' that weighs the facts together. The report prints it.",
        )


def _service_findings(analysis: CreditAnalysis) -> Iterator[Finding]:
    """Yield findings where the service test charges less than is owed or forecast, or needs dividends to stop."""
    debt, capacity, statements = analysis.debt, analysis.capacity, analysis.entity_rating.profile.statements
    if not (debt and debt.service and debt.counted.value and capacity and statements):
        return
    service, currency = debt.service, statements.currency
    if debt.interest_above_point and not capacity.terms.at_contract_rate:
        yield Finding(
            "service-below-contract-rate",
            Severity.WARNING,
            f"Debt service is tested at the point of the range, but more is owed on {some(debt.contract_rates)}.",
            "Run 'reportgen upgrade', or set 'method.service_at_contract_rate: yes'.",
            stake=Stake(debt.interest_above_point, currency),
        )
    if (year := service.base.furthest_from_forecast) and year.forecast_interest:
        forecast, tested = (money(round(figure.value), currency) for figure in (year.forecast_interest, year.interest))
        yield Finding(
            "forecast-interest-higher",
            Severity.WARNING,
            f"For {year.end.year}, the forecast has interest of {forecast}, and the service test only {tested}.",
            "Find out whether the forecast holds further debt or a higher rate, and make the two agree.",
            stake=Stake(year.interest_left_out, currency),
        )
    if case := next((case for case in service.cases if service.needs_retained_cash(case)), None):
        assert case.leverage_if_paid_out and service.limit
        yield Finding(
            "repayment-needs-retained-cash",
            Severity.NOTE,
            f"The {case.key} case passes only if dividends are held back. With the cash paid out, debt at maturity is "
            f"{number(case.leverage_if_paid_out.value, 2)} times EBITDA, above the limit of "
            f"{number(service.limit.value, 2)}.",
            "Check that the agreement restricts dividends, or that the borrower has paid few.",
        )


def _notch_stake(priced: PricedLoan) -> Stake | None:
    """Return a year's interest on the step from a loan's curve to that a notch lower, or None if there is none."""
    if priced.is_unadjusted:
        return None
    loan = priced.loan
    try:
        lower, present = (
            priced.curves.latest(loan.valuation_date, rating).read(rating, loan.tenor).figure.value
            for rating in (loan.rating.raised(-1), loan.rating)
        )
    except NoCurve:
        return None
    return loan_stake(loan, lower - present)


def _ranking_findings(analysis: CreditAnalysis, loans: Mapping[str, PricedLoan], method: Method) -> Iterator[Finding]:
    """Yield a warning for each loan that takes its borrower's rating, though enough other debt stays to outrank it."""
    other = analysis.debt.other_debt if analysis.debt else None
    for loan_id in other.could_lower(method.prior_debt) if other else ():
        assert other
        yield Finding(
            "prior-debt-not-stated",
            Severity.WARNING,
            f"Other debt is {percent(other.share.value, 1)} of the borrower's debt. If it is secured, or otherwise "
            "ranks ahead, the loan is a notch weaker than it is priced.",
            "State the loan's 'prior_debt', with 0% if nothing ranks ahead, and 'seniority: senior'.",
            subject=loan_id,
            stake=_notch_stake(loans[loan_id]) if loan_id in loans else None,
        )


def _take_out_findings(analysis: CreditAnalysis, loans: Mapping[str, PricedLoan]) -> Iterator[Finding]:
    """Yield a warning on each take-out whose borrower is analysed as if it still owed the bridge as well."""
    debt = analysis.debt
    for bridge in (loans[loan_id].loan for loan_id in debt.earlier if loan_id in loans) if debt else ():
        assert debt
        if bridge.priced_as and bridge.priced_as.key is PricingTermReason.TAKE_OUT:
            for take_out in debt.borrowings:
                if take_out.id == bridge.priced_as.evidence and not take_out.repays:
                    yield Finding(
                        "bridge-counted-with-take-out",
                        Severity.WARNING,
                        f"It takes out {bridge.id}, but the borrower's rating and debt capacity count both loans.",
                        f"Add 'replaces: {{loan: {bridge.id}, by: refinancing}}', so that the debt is counted once.",
                        subject=take_out.id,
                    )


def challenge_findings(analysis: CreditAnalysis, loans: Mapping[str, PricedLoan], method: Method) -> list[Finding]:
    """Return the findings on an analysis's support, service test and ranking. `loans` are the engagement's, by id."""
    return [
        *with_subject(analysis.key, [*_support_findings(analysis), *_service_findings(analysis)]),
        *_ranking_findings(analysis, loans, method),
        *_take_out_findings(analysis, loans),
    ]
