"""Checks that a loan's adjustments make sense. One that fails is a finding."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reportgen.core.findings import Severity
from reportgen.core.formatting import basis_point_span, basis_points, listing, percent, some
from reportgen.pricing.adjustments.adjustment import ON_CURVES, Comparable
from reportgen.pricing.approaches import BondApproach
from reportgen.pricing.curve_fitting import FittedHistory
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.rules.method import Flags


@dataclass(frozen=True, slots=True)
class Check:
    code: str
    severity: Severity
    name: str
    fault: str | None
    """None where it passes."""
    mend: str


def named(rows: Sequence[Comparable]) -> str:
    return some(dict.fromkeys(f"{row.id} ({row.bond.quote.issuer})" for row in rows))


def _comparables(priced: PricedLoan, flags: Flags) -> Iterator[Check]:
    loan, tenor = priced.loan, priced.loan.tenor.value
    rows = [row for own in priced.approaches if isinstance(own, BondApproach) for row in own.sample]
    if not rows:
        return
    odd = [r for r in rows if r.adjustments["rating"].amount.value * (loan.rating.notch - r.bond.rating.notch) < -1e-6]
    fault = f"On the curves, the weaker rating has the lower yield for {named(odd)}." if odd else None
    yield Check(
        "rating-adjustment-reversed",
        Severity.WARNING,
        "A weaker rating raises the yield",
        fault,
        "Check the curves for ratings that cross.",
    )
    odd = [r for r in rows if r.adjustments["tenor"].amount.value * (tenor - r.bond.tenor.value) < -1e-6]
    fault = f"On the curves, the longer tenor has the lower yield for {named(odd)}." if odd else None
    yield Check(
        "tenor-adjustment-reversed",
        Severity.WARNING,
        "A longer tenor raises the yield",
        fault,
        "Confirm that the market was inverted.",
    )
    limit = max(abs(priced.target.figure.value) * flags.large_adjustment / 100, 0.5)
    odd = [r for r in rows if sum(abs(r.adjustments[key].amount.value) for key in ON_CURVES) > limit]
    fault = (
        f"The adjustments for date, rating and tenor total over {basis_points(limit)} for {named(odd)}."
        if odd
        else None
    )
    yield Check(
        "large-adjustment",
        Severity.WARNING,
        "The adjustments are small beside the yield",
        fault,
        "Such a yield rests more on the curves than on the bond.",
    )


def _curves(priced: PricedLoan, flags: Flags) -> Iterator[Check]:
    curves, today = priced.curves, priced.adjuster.today
    read = {own.rating.notch: own for own in priced.readings if not own.between}.values()
    used = {own.rating for own in read} | {rating for own in priced.readings if own.between for rating in own.between}
    if isinstance(curves, FittedHistory):
        pairs = [
            f"{better} and {worse}"
            for better, worse in curves.fit_on(today.date).fit.held_apart
            if {better, worse} <= used
        ]
        fault = (
            f"The fitted curves for {'; '.join(pairs)} are in order only because they may not cross." if pairs else None
        )
        mend = "The bonds barely tell these ratings apart: treat the rating adjustment with care."
        yield Check("curves-held-apart", Severity.NOTE, "The bonds keep the ratings in order", fault, mend)
    elif curves.kind == "corporate" and len(today.ratings) > 1:
        levels = {rating: today.read(rating, priced.loan.tenor).figure.value for rating in today.ratings}
        close = [
            f"{a} and {b}"
            for a, b in pairwise(levels)
            if {a, b} & used and levels[b] - levels[a] <= flags.close_curves + 1e-9
        ]
        fault = (
            f"At the loan's tenor, the curves for {listing(close)} are at most {basis_points(flags.close_curves)} "
            "apart, or cross."
            if close
            else None
        )
        yield Check(
            "curves-too-close",
            Severity.WARNING,
            "Neighbouring curves are apart",
            fault,
            "The vendor may have forced them into order. Ask.",
        )


def _provisions(priced: PricedLoan, flags: Flags) -> Iterator[Check]:
    premiums = priced.premiums
    if premiums.amortisation:
        gap = premiums.before_swap["amortisation"].amount.value - premiums.amortisation.proxy.value
        fault = (
            f"The adjustment for amortisation is {basis_points(gap)} from its proxy."
            if abs(gap) > flags.amortisation_gap
            else None
        )
        yield Check(
            "amortisation-off-proxy",
            Severity.WARNING,
            "Amortisation is near its average-life proxy",
            fault,
            "Check the schedule and the curve.",
        )
    for fee in (own for own in premiums.fees if own.key == "facility_fee"):
        rate = fee.range.point if fee.range else fee.fee.rate
        least, most = flags.lowest_facility_fee, flags.highest_facility_fee
        unusual = rate is not None and not least - 1e-9 <= rate.value <= most + 1e-9
        fault = (
            f"The facility fee of {percent(rate.value)} is outside the usual {basis_point_span((least, most))}."
            if rate and unusual
            else None
        )
        yield Check(
            "redraw-premium-unusual",
            Severity.NOTE,
            "The premium for redrawing is usual",
            fault,
            "Review the sample of fees.",
        )


def validate(priced: PricedLoan, flags: Flags) -> list[Check]:
    return [*_comparables(priced, flags), *_curves(priced, flags), *_provisions(priced, flags)]
