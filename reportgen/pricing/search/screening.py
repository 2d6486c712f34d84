"""The screen for outside bonds: a plain structure, and likeness to the loan."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Sequence

from reportgen.core.formatting import counted, folded, listing, number, sentence_case, years
from reportgen.finance.debt import Redemption
from reportgen.finance.ratings import Rating
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.quotes import Bond
from reportgen.rules.method import Feature, Screen

_RANKS = {Feature.SECURED: "secured", Feature.SUBORDINATED: "subordinated"}
_COUPONS = {
    Feature.VARIABLE: "variable",
    Feature.PIK: "paid in kind",
    Feature.IRREGULAR: "suspended",
    Feature.FLOATING: "floating",
}
_REDEMPTIONS = {
    feature: feature.value
    for feature in (
        Feature.CONVERTIBLE,
        Feature.PUTABLE,
        Feature.SINKABLE,
        Feature.PERPETUAL,
        Feature.EXTENDIBLE,
    )
}


def plain_bonds(
    funnel: Funnel,
    bonds: Sequence[Bond],
    columns: frozenset[str],
    screen: Screen,
    fixed_only: bool = False,
    priced: Collection[str] = (),
) -> list[Bond]:
    """The structure steps. One whose column the table lacks passes every bond, and is not claimed.

    A margin can be swapped, and so passes unless `fixed_only`. `priced` holds 'calls' and 'puts' where the search
    allows for those that have a schedule.
    """
    kept = list(bonds)

    def bar(
        column: str, subject: str, features: dict[Feature, str], has: Callable[[Bond, str], bool], but: str = ""
    ) -> None:
        nonlocal kept
        barred = {feature: words for feature, words in features.items() if feature not in screen.keep}
        if not barred:
            return
        criterion = sentence_case(f"{subject}not {listing(barred.values(), 'or')}{but}")
        if column not in columns:
            funnel.untested[column] = criterion
            return
        kept = funnel.apply(
            column,
            criterion,
            kept,
            lambda bond: next((sentence_case(subject + words) for f, words in barred.items() if has(bond, f)), None),
        )

    def duration_fault(bond: Bond) -> str | None:
        duration = bond.quote.duration
        short = (
            not bond.basis.floating
            and duration is not None
            and duration < screen.floater_duration
            and bond.tenor.value > 1
        )
        return "Floating rate, as its short duration shows" if short else None

    def call_fault(bond: Bond) -> str | None:
        quote, calls = bond.quote, [own.date for own in bond.options if not own.put]
        if bond.basis.floating or (calls and "calls" in priced and (quote.coupon is not None or "puts" in priced)):
            return None
        if (first := quote.next_call_date or min(calls, default=None)) is not None:
            early = (bond.maturity - first).days > screen.call_days
            if early and calls and "calls" in priced:
                return "Callable, with no coupon from which to find the yield to call"
            return f"Callable more than {screen.call_days} days before maturity" if early else None
        undated = Redemption.CALLABLE in quote.redemption and Redemption.MAKE_WHOLE not in quote.redemption
        return "Callable, with no call date given" if undated else None

    def has_coupon(bond: Bond, feature: str) -> bool:
        if bond.basis.floating:
            return fixed_only and feature == Feature.FLOATING
        return bond.quote.coupon_type == feature

    def has_redemption(bond: Bond, feature: str) -> bool:
        allowed_for = feature == Feature.PUTABLE and "puts" in priced and any(own.put for own in bond.options)
        return feature in bond.quote.redemption and not allowed_for

    bar("seniority", "", _RANKS, lambda bond, feature: bond.quote.seniority == feature)
    margins = any(bond.basis.floating for bond in bonds) and not fixed_only
    bar("coupon_type", "interest is ", _COUPONS, has_coupon, ", other than at a stated margin" * margins)
    if "duration" in columns and Feature.FLOATING not in screen.keep:
        criterion = f"Duration of at least {screen.floater_duration:g} (less marks a floating rate)"
        kept = funnel.apply("duration", criterion, kept, duration_fault)
    bar("maturity_type", "", _REDEMPTIONS, has_redemption, ", other than a put on known dates" * ("puts" in priced))
    if Feature.CALLABLE not in screen.keep:
        criterion = f"Not callable more than {screen.call_days} days before maturity, other than make-whole"
        criterion += " or on a known schedule" * ("calls" in priced)
        if columns & {"callable", "next_call_date", "maturity_type", "options"}:
            kept = funnel.apply("callable", criterion, kept, call_fault)
        else:
            funnel.untested["callable"] = criterion
    return kept


def tenor_window(tenor: float, screen: Screen) -> tuple[float, float]:
    """The shortest and longest tenor, in years, that count as like the loan's."""
    reach = max(screen.tenor_years, tenor * screen.tenor_share / 100)
    # A loan for one calendar year is 0.9993 years long, and is not "shorter than a year".
    floor = screen.minimum_tenor if tenor >= screen.minimum_tenor - 1 / 365 else 0
    return max(tenor - reach, floor), tenor + reach


def splits_sectors(screen: Screen, financial: bool) -> bool:
    """Whether a financial borrower is held only against financial issuers, or another only against others."""
    return not screen.sectors and (Feature.NON_FINANCIAL if financial else Feature.FINANCIAL) not in screen.keep


def like_in_credit(
    funnel: Funnel, bonds: Sequence[Bond], columns: frozenset[str], screen: Screen, target: Rating, financial: bool
) -> list[Bond]:
    """The steps for sector and rating."""
    kept = list(bonds)
    if splits_sectors(screen, financial):
        criterion = f"Issuer {'' if financial else 'not '}classed as financial in the data"
        reason = "Non-financial issuer" if financial else "Financial issuer"
        if "sector" in columns:
            kept = funnel.apply(
                "sector",
                criterion,
                kept,
                lambda b: reason if b.quote.sector and b.quote.financial != financial else None,
            )
        else:
            funnel.untested["sector"] = criterion
    notches = screen.rating_notches
    reach = counted(notches, "notch", "notches")
    criterion = f"Rated {target}"
    if notches:
        criterion = f"Rated {target.raised(notches)} to {target.raised(-notches)}, within {reach} of {target}"

    def rating_fault(bond: Bond) -> str | None:
        if abs(bond.rating.notch - target.notch) <= notches:
            return None
        return f"Rated {bond.rating}, " + (f"more than {reach} from {target}" if notches else f"not {target}")

    return funnel.apply("rating", criterion, kept, rating_fault)


def like_in_tenor(funnel: Funnel, bonds: Sequence[Bond], screen: Screen, tenor: float) -> list[Bond]:
    """Bounds are included."""
    shortest, longest = tenor_window(tenor, screen)
    least, most = number(shortest, 2), number(min(longest, 999), 2)
    short, long = f"Less than {least} years to maturity", f"More than {most} years to maturity"

    def tenor_fault(bond: Bond) -> str | None:
        return short if bond.tenor.value < shortest - 1e-9 else long if bond.tenor.value > longest + 1e-9 else None

    criterion = f"{least} to {most} years to maturity" if shortest else f"At most {most} years to maturity"
    if longest == math.inf:
        criterion = f"At least {least} years to maturity"
    else:
        share = tenor * screen.tenor_share / 100 > screen.tenor_years
        criterion += (
            f", within {f'{screen.tenor_share:g}%' if share else years(screen.tenor_years)} of the loan’s tenor"
        )
    kept = funnel.apply("tenor", criterion, bonds, tenor_fault)
    return _nearest_of_each_issuer(funnel, kept, screen.per_issuer, tenor) if screen.per_issuer else kept


def issuer_key(bond: Bond) -> str:
    return folded(bond.quote.issuer) or bond.id


def _nearest_of_each_issuer(funnel: Funnel, bonds: Sequence[Bond], most: int, tenor: float) -> list[Bond]:
    counts, places = Counter[str](), {}
    for bond in sorted(bonds, key=lambda own: (abs(own.tenor.value - tenor), own.id)):
        counts[issuer_key(bond)] += 1
        places[bond] = counts[issuer_key(bond)]
    criterion = f"At most {counted(most, 'bond')} of each issuer, the nearest in tenor"
    return funnel.apply(
        "per_issuer", criterion, bonds, lambda b: "Its issuer has a nearer bond" if places[b] > most else None
    )
