"""What a reviewer should look into on a priced loan."""

import re
from collections.abc import Iterator

import numpy as np

from reportgen.finance.debt import CouponType, Seniority
from reportgen.findings import Finding, Found, Severity
from reportgen.loans.approaches import BondApproach, CurveApproach
from reportgen.loans.fitting import FittedHistory
from reportgen.loans.pricing import PricedLoan
from reportgen.rules.method import Method
from reportgen.wording import basis_points, counted, listing, some

_LENDER = re.compile(r"\b(?:bank|banque|banca|banco|leasing|insurance|finl|financial ser)", re.IGNORECASE)
_FENCE = 3
"""An outlier lies this many interquartile ranges beyond a quartile: Tukey's outer fence."""


def loan_findings(priced: PricedLoan, method: Method) -> list[Finding]:
    found = [
        *_conclusion(priced),
        *_position(priced, method),
        *_checks_agree(priced),
        *_conduct(priced),
        *_curves(priced),
    ]
    for approach in priced.approaches:
        if isinstance(approach, BondApproach):
            found += [*_search(approach, method), *_sample(approach, priced)]
        elif isinstance(approach, CurveApproach) and len(approach.sample) < approach.search.dates:
            message = (
                f"The market curve approach asks for {approach.search.dates} dates, "
                f"and the curves cover {counted(len(approach.sample), 'date')}."
            )
            found.append(("few-curve-dates", Severity.WARNING, message, "Add earlier curves, or lower 'dates'."))
    return [Finding(code, severity, priced.id, message, mend) for code, severity, message, mend in found]


def _conclusion(priced: PricedLoan) -> Iterator[Found]:
    loan = priced.loan
    if excess := priced.conclusion.excess:
        side = "above" if excess.value > 0 else "below"
        message = f"The rate is {basis_points(excess.value)} {side} the arm's length range."
        yield (
            "rate-outside-range",
            Severity.SERIOUS,
            message,
            "Check the terms and rating, or reprice the loan.",
        )
    if priced.common is None:
        message = "The approaches' ranges have no rate in common."
        yield "no-common-range", Severity.WARNING, message, "Find out why they differ before relying on one."
    if (
        loan.borrower.rating
        and loan.rating < loan.borrower.rating
        and not loan.notching
        and loan.seniority is not Seniority.SECURED
    ):
        message = f"The loan is rated {loan.rating}, above its borrower's {loan.borrower.rating}, but is not secured."
        yield "rated-above-borrower", Severity.WARNING, message, "Correct the rating, or state the security."
    if loan.rank.recovery and not loan.rating_stated and loan.borrower.rating and not loan.borrower.rating.speculative:
        message = "The borrower is of investment grade, so the stated recovery plays no part in the rating."
        yield "recovery-not-used", Severity.NOTE, message, "Delete 'recovery', or state the loan's 'rating'."
    if loan.seniority is None:
        message = "The loan's rank is not stated. Does outside debt rank ahead of it?"
        yield "rank-not-stated", Severity.NOTE, message, "State the loan's 'seniority'."
    if loan.borrower.sector is None:
        message = "The borrower has no sector, and is taken to be non-financial."
        yield "sector-not-stated", Severity.NOTE, message, "State the entity's 'sector'."


def _position(priced: PricedLoan, method: Method) -> Iterator[Found]:
    if priced.conclusion.within_range and priced.headroom:
        room, side = min((figure.value, side) for figure, side in zip(priced.headroom, ("low", "high"), strict=True))
        width = priced.conclusion.high.value - priced.conclusion.low.value
        if room <= width * method.near_edge / 100:
            message = f"The rate is {basis_points(room)} from the {side} end of its range."
            yield "rate-near-edge", Severity.WARNING, message, "A small change in the sample could put it outside."
    if priced.conclusion.within_range and (failed := priced.fails_elsewhere):
        message = f"The rate is outside the range under the rule of another jurisdiction ({listing(failed)})."
        yield "rate-outside-other-country", Severity.SERIOUS, message, "Choose a rate that satisfies every country."


def _checks_agree(priced: PricedLoan) -> Iterator[Found]:
    rate = priced.loan.rate
    against = [own.name.lower() for own in priced.approaches[1:] if rate and not own.range.holds(rate.value)]
    if against and priced.conclusion.within_range:
        message = f"The rate is outside the range from {listing(against)}."
        yield "check-disagrees", Severity.WARNING, message, "Be ready to say why the primary approach is better."


def _conduct(priced: PricedLoan) -> Iterator[Found]:
    conduct = priced.loan.conduct
    if against := conduct.against_debt:
        message = f"These answers point to equity, not debt: {listing(sign.replace('_', ' ') for sign in against)}."
        yield "signs-of-equity", Severity.SERIOUS, message, "Amend the agreement, or give 'debt.conclusion'."
    if conduct.lender_controls is False:
        message = "On the answers given, the lender does not control the credit risk, or cannot bear it."
        mend = "It may be entitled to a risk-free return alone. Review the functions before relying on the range."
        yield "lender-lacks-control", Severity.SERIOUS, message, mend


def _curves(priced: PricedLoan) -> Iterator[Found]:
    if any(reading.beyond_span for reading in priced.readings):
        whose = "The loan's tenor" if priced.target.beyond_span else "A comparable's tenor"
        message = f"{whose} lies beyond the ends of a curve, which is held flat there."
        yield "beyond-curve", Severity.WARNING, message, "Supply curves that span every tenor in use."
    if isinstance(priced.curves, FittedHistory):
        fit = priced.curves.fit_on(priced.target.date).fit
        if fit.inverted:
            message = "Yields fall with tenor in this market, so the fitted curves were let slope down."
            yield (
                "inverted-market",
                Severity.NOTE,
                message,
                "Confirm the inversion against a published curve.",
            )
        used = {rating for reading in priced.readings for rating in reading.between or [reading.rating]}
        if pairs := [f"{better} and {worse}" for better, worse in fit.held_apart if {better, worse} <= used]:
            message = f"The fitted curves for {'; '.join(pairs)} are in order only because they may not cross."
            mend = "The bonds barely tell these ratings apart: treat the rating adjustment with care."
            yield "curves-held-apart", Severity.NOTE, message, mend


def _search(approach: BondApproach, method: Method) -> Iterator[Found]:
    table, steps = approach.search.table, {step.key for step in approach.funnel.steps}
    if approach.key == "cns" and len(approach.sample) < method.small_sample:
        message = f"The range from outside bonds rests on {counted(len(approach.sample), 'bond')}."
        yield "small-sample", Severity.WARNING, message, "Widen the screen or the export."
    if approach.key == "ics" and (rejected := approach.funnel.rejected):
        reasons = some(f"{own.quote.id} ({own.reason[0].lower()}{own.reason[1:]})" for own in rejected)
        message = f"Of the group's own debt, these were rejected: {reasons}."
        yield "own-debt-rejected", Severity.WARNING, message, "Complete their rows, or be ready to say why."
    for column, criterion in approach.funnel.untested.items():
        message = f"{table.name} has no '{column}' column, so this was not tested: {criterion}."
        yield "screen-step-skipped", Severity.NOTE, message, "Add the column to the export."
    for column in ("seniority", "coupon_type", "sector"):
        blank = [row.bond.id for row in approach.sample if getattr(row.bond.quote, column) is None]
        if column in steps and blank:
            message = f"{table.name} gives no {column} for {some(blank)}, which passed that step untested."
            yield "screen-value-missing", Severity.WARNING, message, "Fill in the cells."


def _sample(approach: BondApproach, priced: PricedLoan) -> Iterator[Found]:
    sample, loan, tenor = approach.sample, priced.loan, priced.loan.tenor.value
    lower, upper = np.quantile([row.adjusted_yield.value for row in sample], [0.25, 0.75])
    reach = _FENCE * (upper - lower)
    screened = any(step.key == "sector" for step in approach.funnel.steps)
    tests = [
        (
            "outlier",
            Severity.WARNING,
            "The adjusted yield is far from the rest for {}.",
            "Look for a data error or a special risk. An extreme result alone is no ground for rejection.",
            [r for r in sample if reach and not lower - reach <= r.adjusted_yield.value <= upper + reach],
        ),
        (
            "rating-adjustment-reversed",
            Severity.WARNING,
            "On the curves, the weaker rating has the lower yield for {}.",
            "Check the curves for ratings that cross.",
            [
                r
                for r in sample
                if r.adjustments["rating"].amount.value * (loan.rating.notch - r.bond.rating.notch) < -1e-6
            ],
        ),
        (
            "tenor-adjustment-reversed",
            Severity.WARNING,
            "On the curves, the longer tenor has the lower yield for {}.",
            "Confirm that the market was inverted.",
            [r for r in sample if r.adjustments["tenor"].amount.value * (tenor - r.bond.tenor.value) < -1e-6],
        ),
        (
            "financial-name",
            Severity.WARNING,
            "The issuer is not classed as financial, but is named like a bank or a finance company, for {}.",
            "If these are lenders, correct their sector in the data.",
            [r for r in sample if screened and _LENDER.search(r.bond.quote.issuer)],
        ),
        (
            "floating-comparable",
            Severity.WARNING,
            "The yield is used as a fixed rate, though the coupon floats, for {}.",
            "Enter the swapped fixed rate as the yield, or remove the row.",
            [r for r in sample if r.bond.quote.coupon_type is CouponType.FLOATING],
        ),
    ]
    for code, severity, message, mend, rows in tests:
        if rows:
            yield (
                code,
                severity,
                message.format(some(f"{row.bond.id} ({row.bond.quote.issuer})" for row in rows)),
                mend,
            )
