"""Carrying a yield from its own date, rating, tenor and terms to the loan's."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import date

from reportgen.core.figures import Figure, derived
from reportgen.core.problems import ReportgenError, refuse
from reportgen.curves.curve import NoCurve, Reading
from reportgen.finance.conventions import years_between
from reportgen.finance.discounting import Schedule, bullet
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import Basis, NoSwap
from reportgen.pricing.adjustments.adjustment import NAMES, Adjusted, Adjustment, Comparable, between, label_of, summed
from reportgen.pricing.adjustments.early_repayment import discounting, without_options
from reportgen.pricing.adjustments.premiums import Premiums, price_provisions
from reportgen.pricing.adjustments.regression import PricedPremium, price_groups
from reportgen.pricing.market import Market
from reportgen.pricing.search.quotes import Bond
from reportgen.pricing.terms import BondSearch, Loan

Adjustments = dict[str, Adjustment]


def _lacking(loan: Loan, key: str, purpose: str, error: NoCurve | NoSwap) -> ReportgenError:
    table = "swap rates or forwards" if isinstance(error, NoSwap) else "curves"
    return refuse(
        loan.source(key),
        f"{loan.title or f'Loan {loan.id}'} needs {purpose}. {error} Add those {table}, or correct its terms.",
    )


@contextmanager
def data_for(loan: Loan, key: str, purpose: str) -> Iterator[None]:
    """Market data that is lacking is an error at the key that asks for it."""
    try:
        yield
    except (NoCurve, NoSwap) as error:
        raise _lacking(loan, key, purpose, error) from None


def _nil(key: str) -> Adjustment:
    return Adjustment(NAMES[key], derived(label_of(key), "0"))


class Adjuster:
    """Adjusts yields to one loan, on one set of curves. With `like`, the premiums are that one's."""

    def __init__(self, loan: Loan, market: Market, like: "Adjuster | None" = None) -> None:
        self.loan, self.market, self.curves, self.basis = loan, market, market.curves, market.basis
        self._loan_basis, self._schedule = loan.basis, loan.schedule
        if (conversion := loan.provisions.conversion) and conversion.priced_to:
            self._schedule = bullet(years_between(loan.priced_from, conversion.priced_to))
        what = {"corporate": f"curve for {loan.rating}", "spread": f"spread for {loan.rating}"}.get(
            self.curves.kind, "risk-free curve"
        )
        with data_for(loan, "valuation_date", f"a {self.curves.currency} {what} on {loan.valuation_date}"):
            self.today = self.curves.latest(loan.valuation_date, loan.rating)
        self.target = self.today.read(loan.rating, loan.tenor)
        self._carried = market.shared.setdefault(("carried", self.curves, loan.valuation_date, loan.rating), {})
        """Bonds as carried to that date and rating, which is the same for every loan of them."""
        with data_for(loan, "base_rate" if loan.base_rate else "currency", "market data to price its terms"):
            self.premiums: Premiums = like.premiums if like else price_provisions(loan, market, self.today, self.target)
        self.groups: list[PricedPremium] = (
            like.groups if like else price_groups(loan, market) if self.curves.of_credit else []
        )

    def to_loan_terms(
        self, so_far: Figure, day: date | None = None, schedule: Schedule | None = None, key: str = ""
    ) -> Adjustment:
        """`key` is what asks for it, where that is not the loan's own terms."""
        loan, wanted = self.loan, self._loan_basis
        try:
            found = self.market.swaps.convert(
                so_far, self.basis, wanted, day or loan.valuation_date, schedule or self._schedule
            )
        except NoSwap as error:
            key = key or ("base_rate" if loan.base_rate else "currency")
            raise _lacking(loan, key, f"a swap from {self.basis} to {wanted}", error) from None
        return between("final_swap", so_far, *found)

    def finish(
        self, label: str, yield_: Figure, adjustments: Adjustments, day: date | None = None
    ) -> tuple[Adjustments, Figure]:
        """From a plain yield at the loan's rating and tenor: the loan's provisions, and then its currency and terms."""
        if self.curves.kind == "cost":
            return adjustments, summed(label, yield_, adjustments)
        adjustments = adjustments | self.premiums.before_swap
        adjustments["final_swap"] = self.to_loan_terms(summed("Yield so far", yield_, adjustments), day)
        adjustments |= self.premiums.after_swap
        return adjustments, summed(label, yield_, adjustments)

    def group_premiums(self, own: Mapping[str, str | None] | None = None) -> Adjustments:
        """`own` is a bond's country and sector. A key that it lacks is not adjusted for."""
        found = {}
        for premium in self.groups:
            held = premium.of(own.get(premium.key)) if own else None
            if own is not None and premium.key not in own:
                found[premium.key] = _nil(premium.key)
            elif held:
                found[premium.key] = between(premium.key, held, premium.amount)
            else:
                found[premium.key] = Adjustment(
                    NAMES[premium.key], derived(label_of(premium.key), "premium", premium=premium.amount)
                )
        return found

    def _discount(self, bond: Bond) -> Adjustment:
        """A floating loan below par earns the discount over its life, on top of its margin."""
        if bond.price is None or not bond.basis.floating:
            return _nil("discount")
        fixed = Basis(bond.basis.currency, bond.terms)
        rate = self.market.swaps.convert(bond.yield_, bond.basis, fixed, bond.date, bullet(bond.tenor.value))[0]
        count = bond.terms.frequency.per_year
        formula = (
            f"(100 - price) * rate / 100 / (1 - (1 + rate / {100 * count}) ^ (0 - {count} * tenor))"
            if rate.value
            else "(100 - price) / tenor + 0 * rate"
        )
        return Adjustment(
            NAMES["discount"], derived(label_of("discount"), formula, price=bond.price, rate=rate, tenor=bond.tenor)
        )

    def _plain(self, bond: Bond, search: BondSearch) -> Adjustments:
        """To a fixed rate with no options, on the terms of the curves."""
        found: Adjustments = {}
        if search.strips_options:
            found["call_option"] = _nil("call_option")
            if bond.options and not bond.basis.floating:
                curve = discounting(
                    self.curves.latest(bond.date, bond.rating), bond.rating, self.basis.terms, bond.tenor.value
                )
                found["call_option"] = without_options(
                    bond, curve, self.loan.provisions.rate_model, self.loan.source(f"approaches.{search.key}")
                )
        if "margin" in search.table.columns and search.table.columns & {"price", "bid_price"}:
            found["discount"] = self._discount(bond)
        so_far = summed("Yield so far", bond.yield_, found)
        swapped = self.market.swaps.convert(so_far, bond.basis, self.basis, bond.date, bullet(bond.tenor.value))
        return found | {"initial_swap": between("initial_swap", so_far, *swapped)}

    def _moved(
        self, key: str, before: Reading, after: Reading, bond: Bond, found: Adjustments, search: BondSearch
    ) -> Adjustment:
        """From one yield of the curves to another. `found` holds the bond's adjustments so far."""
        if not search.multiplicative:
            return between(key, before.figure, after.figure)
        if min(before.figure.value, after.figure.value) <= 0:
            message = (
                f"The multiplicative form needs curves above zero, and the {before.figure.label} is not. Use the "
                "additive form."
            )
            raise refuse(self.loan.source(f"approaches.{search.key}.form"), message)
        operands = {"rate": summed("Yield so far", bond.yield_, found), "after": after.figure, "before": before.figure}
        amount = derived(label_of(key), "rate * (after / before - 1)", **operands)
        return Adjustment(NAMES[key], amount, before.figure, after.figure)

    def _at_own_tenor(self, bond: Bond, search: BondSearch, rating: Rating) -> tuple[Adjustments, tuple[Reading, ...]]:
        loan = self.loan
        with data_for(loan, f"approaches.{search.key}", f"market data for {bond.id}"):
            found = self._plain(bond, search)
        own = self.curves.latest(bond.date, bond.rating).read(bond.rating, bond.tenor)
        today = self.curves.latest(loan.valuation_date, bond.rating)
        moved = own if today.date == own.date else today.read(bond.rating, bond.tenor)
        rated = moved if bond.rating == rating else self.today.read(rating, bond.tenor)
        found["valuation_date"] = self._moved("valuation_date", own, moved, bond, found, search)
        found["rating"] = self._moved("rating", moved, rated, bond, found, search)
        return found, (own, moved, rated)

    def on_curves(
        self, bond: Bond, search: BondSearch, own_rating: bool = False
    ) -> tuple[Adjustments, tuple[Reading, ...]]:
        """To a plain yield at the loan's date and tenor, and at its rating unless `own_rating`."""
        if own_rating or search.strips_options:
            found, readings = self._at_own_tenor(bond, search, bond.rating if own_rating else self.loan.rating)
        else:
            if (key := (bond, search.multiplicative)) not in self._carried:
                self._carried[key] = self._at_own_tenor(bond, search, self.loan.rating)
            found, readings = self._carried[key]
        target = self.target
        if own_rating:
            target = self.curves.latest(self.loan.valuation_date, bond.rating).read(bond.rating, self.loan.tenor)
        return found | {"tenor": self._moved("tenor", readings[-1], target, bond, found, search)}, (*readings, target)

    def bond(self, bond: Bond, search: BondSearch) -> Comparable:
        found, readings = self.on_curves(bond, search)
        if self.groups:
            issuer = self.market.issuer_of(bond.quote) if search.key != "cns" else None
            own = {"country": bond.quote.country, "sector": bond.quote.sector}
            found |= self.group_premiums(
                own if search.key == "cns" else {"country": issuer.country if issuer else bond.quote.country}
            )
        return Comparable(
            bond.id, bond.yield_, *self.finish(f"Adjusted yield of {bond.id}", bond.yield_, found), readings, bond
        )

    def reading(self, reading: Reading, stated: Adjustments) -> Adjusted:
        """A curve yield is at the loan's rating and tenor already. It is swapped at the valuation date's rates."""
        label, found = f"Adjusted yield on {reading.date}", self.group_premiums() | stated
        return Adjusted(str(reading.date), reading.figure, *self.finish(label, reading.figure, found), (reading,))
