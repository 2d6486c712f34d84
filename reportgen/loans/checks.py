"""What a reviewer should look into on a priced loan."""

import re
from collections.abc import Iterator
from dataclasses import asdict

from reportgen.curves.filtered_fit import LEAST_DATES
from reportgen.curves.levels import BASIS_BONDS
from reportgen.curves.models import heeds
from reportgen.finance.debt import CouponType, Seniority
from reportgen.findings import Found, Severity
from reportgen.loans.approaches import BondApproach, CurveApproach
from reportgen.loans.fitting import DayFit, FittedHistory
from reportgen.loans.pricing import PricedLoan
from reportgen.loans.study import widenings
from reportgen.loans.validation import named, validate
from reportgen.rules.method import Method, house_method
from reportgen.wording import basis_points, counted, listing, percent, some

_LENDER = re.compile(r"\b(?:bank|banque|banca|banco|leasing|insurance|finl|financial ser)", re.IGNORECASE)


def loan_findings(priced: PricedLoan, method: Method) -> list[Found]:
    found = [
        *_conclusion(priced),
        *_position(priced, method),
        *_checks_agree(priced),
        *_conduct(priced),
        *_fees(priced),
    ]
    return found + evidence_findings(priced, method)


def evidence_findings(priced: PricedLoan, method: Method) -> list[Found]:
    """On the curves, the swaps and the samples, whatever the conclusion."""
    found = [
        *_curves(priced),
        *_swaps(priced),
        *((own.code, own.severity, own.fault, own.mend) for own in validate(priced, method.flags) if own.fault),
    ]
    for approach in priced.approaches:
        if isinstance(approach, BondApproach):
            found += [*_search(approach, priced, method), *_sample(approach)]
        elif isinstance(approach, CurveApproach) and len(approach.sample) < approach.search.dates:
            message = (
                f"The approach from {approach.name.lower()} asks for {approach.search.dates} dates, "
                f"and the curves cover {counted(len(approach.sample), 'date')}."
            )
            found.append(("few-curve-dates", Severity.WARNING, message, "Add earlier curves, or lower 'dates'."))
    return found


def _swaps(priced: PricedLoan) -> Iterator[Found]:
    rows = [row for approach in priced.approaches for row in approach.sample]
    exchanges = [one for row in rows for own in row.adjustments.values() for one in own.exchanges if one.sides]
    if pairs := sorted(
        {" and ".join(sorted(side.currency for side in own.sides)) for own in exchanges if own.without_basis}
    ):
        message = f"{listing(pairs)} are swapped on two swap curves, which leaves out the cross-currency basis."
        yield (
            "basis-left-out",
            Severity.WARNING,
            message,
            "Add spot and forward rates, out to the longest tenor, to market.fx.",
        )
    if any(own.extended for own in exchanges):
        message = "A tenor lies beyond the last swap or forward rate, which is carried on flat."
        yield "beyond-swaps", Severity.WARNING, message, "Add longer rates."


def _fees(priced: PricedLoan) -> Iterator[Found]:
    for own in (own for own in priced.premiums.fees if own.within_range is False):
        yield (
            "fee-outside-range",
            Severity.SERIOUS,
            f"The {own.name.lower()} is outside its range.",
            "Check the sample, or change the fee.",
        )
    loan = priced.loan
    if loan.provisions.on_demand and {"upfront_fee", "issue_discount"} & priced.premiums.all.keys():
        message = "What is paid at the start is spread over the whole term, though the lender can end the loan early."
        yield "fee-on-demand-loan", Severity.WARNING, message, "If it is likely to, the rate should be lower."
    if priced.primary.key == "risk_free" and priced.unpriced:
        message = f"The build-up from the risk-free rate adds nothing for {listing(priced.unpriced, 'or')}."
        yield "left-out-of-build-up", Severity.WARNING, message, "If the lender is owed that, add it to its 'premiums'."
    if loan.format.committed and not loan.provisions.fees:
        message = f"The lender stands ready to lend under a {loan.format}, and is paid no fee for that."
        yield "no-commitment-fee", Severity.NOTE, message, "Add one under 'fees', unless the facility is uncommitted."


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
        and not loan.steps
        and loan.seniority is not Seniority.SECURED
    ):
        message = f"The loan is rated {loan.rating}, above its borrower's {loan.borrower.rating}, but is not secured."
        yield "rated-above-borrower", Severity.WARNING, message, "Correct the rating, or state the security."
    if loan.rank.recovery and not loan.rating_stated and loan.borrower.rating and not loan.borrower.rating.speculative:
        message = "The borrower is of investment grade, so the stated recovery plays no part in the rating."
        yield "recovery-not-used", Severity.NOTE, message, "Delete 'recovery', or state the loan's 'rating'."
    if (loan.start - loan.valuation_date).days > 31 and loan.provisions.forward_start is None:
        message = "The loan starts over a month after its valuation date, and is priced as if it started then."
        yield "starts-later", Severity.WARNING, message, "If its rate is fixed in advance, add 'forward_start: yes'."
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
    against = [
        own.name.lower()
        for own in priced.approaches[1:]
        if rate and not own.is_point and not own.range.holds(rate.value)
    ]
    if against and priced.conclusion.within_range:
        message = f"The rate is outside the range from {listing(against)}."
        yield "check-disagrees", Severity.WARNING, message, "Be ready to say why the primary approach is better."


def _conduct(priced: PricedLoan) -> Iterator[Found]:
    conduct = priced.loan.conduct
    if against := conduct.against_debt:
        message = f"These answers point to equity, not debt: {listing(sign.replace('_', ' ') for sign in against)}."
        yield "signs-of-equity", Severity.SERIOUS, message, "Amend the agreement, or give 'debt.conclusion'."
    if conduct.lender_controls is False and priced.primary.key != "risk_free":
        message = "On the answers given, the lender does not control the credit risk, or cannot bear it."
        mend = "It may be entitled to a risk-free return alone. Review the functions, or use the 'risk_free' approach."
        yield "lender-lacks-control", Severity.SERIOUS, message, mend


def _curves(priced: PricedLoan) -> Iterator[Found]:
    if any(reading.beyond_span for reading in priced.readings):
        of_terms = any(reading.beyond_span for reading in priced.adjuster.premiums.readings)
        whose = "A repayment" if of_terms else "A comparable's tenor"
        whose = "The tenor" if priced.target.beyond_span else whose
        message = f"{whose} lies beyond the ends of a curve, which is held flat there."
        yield "beyond-curve", Severity.WARNING, message, "Supply curves that span every tenor in use."
    if isinstance(priced.curves, FittedHistory):
        day = priced.curves.fit_on(priced.target.date)
        yield from _fit(day, priced)
        if day.fit.inverted:
            message = "Yields fall with tenor in this market, so the fitted curves were let slope down."
            yield (
                "inverted-market",
                Severity.NOTE,
                message,
                "Confirm the inversion against a published curve.",
            )


def _fit(day: DayFit, priced: PricedLoan) -> Iterator[Found]:
    model, own = day.fit.model, day.ratings.get(priced.loan.rating)
    if own and own.derived:
        message = (
            f"The {priced.curves.sector} curve for {priced.loan.rating} rests on {counted(own.members or 0, 'bond')} "
            "of its own. Half or more of its level is that of all sectors, plus the sector's basis."
        )
        yield "derived-curve", Severity.NOTE, message, "Add bonds, or set 'curve_sector: all'."
    if (basis := day.fit.bases.get(priced.curves.sector or "")) and basis.bonds < BASIS_BONDS:
        message = (
            f"The {priced.curves.sector} curves differ from those of all sectors on the evidence of "
            f"{counted(basis.bonds, 'bond')}."
        )
        yield "thin-sector", Severity.WARNING, message, "Add bonds, or set 'curve_sector: all'."
    if model == "dynamic" and day.fit.dates == 1:
        message = f"The table has under {LEAST_DATES} dates, so the dynamic model is a plain Nelson-Siegel fit."
        yield "too-few-dates-to-filter", Severity.NOTE, message, "Add earlier quotes."
    bearing = {(own.rating, own.use) for own in day.outside}
    for one in (one for one in day.fitter.sample(day.date).outside if (one.rating, one.use) not in bearing):
        message = (
            f"The outside {one.rating} curve is a {one.use} to no fitted curve: their ratings or tenors do not meet."
        )
        yield "fit-setting-not-used", Severity.WARNING, message, "Delete it, or add bonds of that rating."
    house = asdict(house_method().fit)
    changed = [key for key, value in asdict(day.fitter.method.fit).items() if value != house[key]]
    if idle := [f"'{key}'" for key in changed if not heeds(model, key, bool(day.fitter.recipe.risk_free))]:
        yield (
            "fit-setting-not-used",
            Severity.WARNING,
            f"The model '{model}' does not heed {listing(idle, 'or')}.",
            "Delete that, or use another model.",
        )


def _search(approach: BondApproach, priced: PricedLoan, method: Method) -> Iterator[Found]:
    table, steps = approach.search.table, {step.key for step in approach.funnel.steps}
    if approach.key == "cns" and len(approach.sample) < method.small_sample:
        message = f"The range from outside bonds rests on {counted(len(approach.sample), 'bond')}."
        ways = [
            f"'{setting}' would give {counted(count, 'bond')} and {percent(found.low.value)} to "
            f"{percent(found.high.value)}"
            for setting, count, found in widenings(priced)
        ]
        mend = f"In the screen, {'; '.join(ways)}." if ways else "No wider screen would add a bond: widen the export."
        yield "small-sample", Severity.WARNING, message, mend
    if table.unmatched:
        message = f"The schedule of options names bonds that {table.name} lacks: {some(table.unmatched)}."
        yield "options-unmatched", Severity.WARNING, message, "Correct the ids, or delete those rows."
    if table.unmatched is not None and not approach.search.strips_options and approach.search.measure == "maturity":
        message = "The schedule of options serves only to screen the bonds. It changes no yield."
        yield "options-not-priced", Severity.NOTE, message, "To allow for them, add 'yield_to' or 'strip_options'."
    if approach.search.accept or approach.search.reject:
        message = (
            f"These were accepted or rejected by hand: {some([*approach.search.accept, *approach.search.reject])}."
        )
        yield "chosen-by-hand", Severity.NOTE, message, "Check that each reason would hold whatever the bond's yield."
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


def _sample(approach: BondApproach) -> Iterator[Found]:
    sample, financial = approach.sample, approach.adjuster.loan.borrower.financial
    screened = not financial and any(step.key == "sector" for step in approach.funnel.steps)
    if rows := approach.outliers:
        mend = "Look for a data error or a special risk. An extreme result alone is no ground for rejection."
        yield "outlier", Severity.WARNING, f"The adjusted yield is far from the rest for {named(rows)}.", mend
    if rows := [row for row in sample if screened and _LENDER.search(row.bond.quote.issuer)]:
        message = (
            f"The issuer is not classed as financial, but is named like a bank or a finance company, for {named(rows)}."
        )
        yield "financial-name", Severity.WARNING, message, "If these are lenders, correct their sector in the data."
    if rows := [
        row for row in sample if row.bond.quote.coupon_type is CouponType.FLOATING and not row.bond.basis.floating
    ]:
        message = f"The yield is used as a fixed rate, though the coupon floats, for {named(rows)}."
        yield "floating-comparable", Severity.WARNING, message, "Give its 'margin', so that it can be swapped."
