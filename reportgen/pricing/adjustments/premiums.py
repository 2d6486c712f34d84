"""What the loan's own provisions add to every yield: amortisation, options, deferral, conversion and fees."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from reportgen.core.figures import Figure, derived, difference, total
from reportgen.credit.notching import issue_rating
from reportgen.curves.curve import DayCurves, Reading
from reportgen.finance.conventions import convert_rate, years_between
from reportgen.finance.debt import Seniority
from reportgen.finance.discounting import DiscountCurve, bullet
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.pricing.adjustments.adjustment import NAMES, Adjustment, between, label_of, summed
from reportgen.pricing.adjustments.early_repayment import discounting, loan_options
from reportgen.pricing.adjustments.fees import PricedFee, price_fee
from reportgen.pricing.market import Market
from reportgen.pricing.provisions import Deferral, OwnAdjustment
from reportgen.pricing.search.outside_loans import Selection
from reportgen.pricing.terms import Loan
from reportgen.rules.jurisdiction import indian_small_sample


@dataclass(frozen=True, slots=True)
class Amortisation:
    life: Figure
    """The average time to repayment."""
    proxy: Figure
    """The curve at that time, less the curve at maturity."""


@dataclass(frozen=True, slots=True)
class JuniorTranche:
    share: Figure
    reading: Reading
    """The curve at the tranche's rating and the loan's tenor."""
    gap: Figure
    """What the tranche yields above the rest of the loan."""
    adjustment: Adjustment


@dataclass(slots=True)
class Premiums:
    before_swap: dict[str, Adjustment] = field(default_factory=dict)
    """On the terms of the curves."""
    after_swap: dict[str, Adjustment] = field(default_factory=dict)
    """On the terms of the loan."""
    readings: list[Reading] = field(default_factory=list)
    amortisation: Amortisation | None = None
    toggles: tuple[Selection, Range] | None = None
    short_rate: Figure | None = None
    """The short end of the curve, where a right to demand repayment takes the rate below it."""
    annuity: Figure | None = None
    fees: Sequence[PricedFee] = ()
    junior: JuniorTranche | None = None

    @property
    def all(self) -> Mapping[str, Adjustment]:
        return self.before_swap | self.after_swap

    @property
    def total(self) -> Figure:
        return total("All the provisions", (own.amount for own in self.all.values()))


def own_adjustments(prefix: str, entries: Sequence[OwnAdjustment]) -> dict[str, Adjustment]:
    return {f"{prefix}_{number}": Adjustment(own.name, own.amount) for number, own in enumerate(entries, 1)}


class _Pricer:
    def __init__(self, loan: Loan, market: Market, today: DayCurves, target: Reading) -> None:
        self.loan, self.market, self.today, self.target = loan, market, today, target
        self.terms, self.found = market.basis.terms, Premiums()

    @cached_property
    def curve(self) -> DiscountCurve:
        return discounting(self.today, self.loan.rating, self.terms, self.loan.schedule[-1][0])

    def read(self, tenor: Figure) -> Figure:
        self.found.readings.append(self.today.read(self.loan.rating, tenor))
        return self.found.readings[-1].figure

    def solved(self, label: str, value: float) -> Figure:
        return Figure(
            label,
            value,
            "discount factors from the curve, taken as par yields",
            {"curve": self.target.figure},
            solved=True,
        )

    def premium(self, key: str, formula: str, **operands: Figure) -> None:
        self.found.before_swap[key] = Adjustment(NAMES[key], derived(label_of(key), formula, **operands))

    def amortisation(self) -> None:
        """The par rate of a strip of bullet loans is their rates, weighted by share and annuity."""
        weights, interest, lives = [], [], []
        for day, share in self.loan.instalments:
            tenor = self.loan.tenor_to("Repayment", day, "amortisation")
            annuity = self.solved(f"Annuity to {day}", self.curve.annuity(bullet(tenor.value), self.terms))
            weights.append(derived(f"Weight of the repayment on {day}", f"{share!r} * annuity", annuity=annuity))
            interest.append(
                derived(f"Weighted rate to {day}", "weight * rate", weight=weights[-1], rate=self.read(tenor))
            )
            lives.append(derived(f"Weighted time to {day}", f"{share!r} * tenor", tenor=tenor))
        rate = derived(
            "Par rate of the amortising loan",
            "SUM(rates) / SUM(weights)",
            rates=tuple(interest),
            weights=tuple(weights),
        )
        self.found.before_swap["amortisation"] = between("amortisation", self.target.figure, rate)
        life = total("Average life", lives)
        proxy = difference("Curve at the average life, less at maturity", self.read(life), self.target.figure)
        self.found.amortisation = Amortisation(life, proxy)

    def less_swaps(self, curve: DiscountCurve, tenor: float) -> DiscountCurve:
        """The curve of credit spreads alone."""
        loan, swaps, home = self.loan, self.market.swaps, self.market.curves.currency
        if home == loan.currency:
            return curve.times_by(swaps.discounting(home, loan.valuation_date, loan.base_rate).curve, -1)
        return curve.times_by(swaps.pair(home, loan.currency, loan.valuation_date, tenor)[0].curve, -1)

    def later_start(self, premium: Figure) -> None:
        """A margin moves with the spread alone, and a foreign rate with the spread and its own swap rates."""
        loan, home = self.loan, self.market.curves.currency
        wait, tenor = years_between(loan.valuation_date, loan.start), loan.schedule[-1][0]
        self.read(derived("Years to maturity", repr(wait + tenor)))
        curve = discounting(self.today, loan.rating, self.terms, wait + tenor)
        if loan.base_rate or home != loan.currency:
            curve = self.less_swaps(curve, wait + tenor)
        if not loan.base_rate and home != loan.currency:
            curve = curve.times_by(
                self.market.swaps.pair(home, loan.currency, loan.valuation_date, wait + tenor)[1].curve, 1
            )
        now = self.solved("Par rate, starting now", curve.par_rate(loan.schedule, self.terms))
        then = curve.ahead(wait, tenor, premium.value).par_rate(loan.schedule, self.terms)
        operands = {"curve": self.target.figure, "premium": premium}
        later = Figure("Par rate, starting later", then, "the par rate on the forward curve", operands, solved=True)
        self.found.before_swap["forward_start"] = between("forward_start", now, later)

    def options(self) -> None:
        loan = self.loan
        curve = self.less_swaps(self.curve, loan.tenor.value) if loan.base_rate else self.curve
        self.found.before_swap |= loan_options(loan, curve, self.terms.frequency.per_year, self.target.figure)
        put = self.found.before_swap.get("on_demand")
        if put and put.after and not loan.base_rate:
            short = self.today.read(loan.rating, derived("One month", "1 / 12")).figure
            self.found.short_rate = short if put.after.value < short.value - 0.005 else None

    def deferral_risk(self, deferral: Deferral) -> None:
        premium = deferral.premium
        if deferral.sample:
            chosen = deferral.sample.select("pik_premium", self.loan.valuation_date, self.loan.source("pik.sample"))
            self.found.toggles = chosen, arms_length_range(chosen.figures, RangeRule.INCLUSIVE, indian_small_sample())
            premium = self.found.toggles[1].median
        if premium and deferral.share:
            self.premium("pik", "premium * share / 100", premium=premium, share=deferral.share)
        elif premium:
            self.premium("pik", "premium", premium=premium)

    def shortfall(self, deferral: Deferral) -> None:
        """Deferred interest earns nothing until it is paid, so the rate must make up its present value.

        What is lost depends on when it would have been paid, so this is worked on the loan's own payment terms.
        """
        until, schedule, terms = (
            years_between(self.loan.priced_from, deferral.until),
            self.loan.schedule,
            self.loan.terms,
        )
        deferred = tuple((min(years, until), share) for years, share in schedule)
        late = sum(years * share for years, share in deferred) * self.curve.factor(until) * terms.accrual_days / 360
        before = summed("Rate before deferral", self.target.figure, self.found.before_swap)
        operands = {
            "rate": convert_rate(before, self.terms, terms),
            "annuity": self.solved("Annuity of the loan", self.curve.annuity(schedule, terms)),
            "lost": self.solved("Annuity lost by paying late", self.curve.annuity(deferred, terms) - late),
        } | ({"share": deferral.share} if deferral.share else {})
        lost = "lost * share / 100" if deferral.share else "lost"
        after = derived("Rate with deferral", f"rate * annuity / (annuity - {lost})", **operands)
        self.premium("deferral", "after - before", after=convert_rate(after, terms, self.terms), before=before)

    def charges(self) -> None:
        """What is paid at the start is spread over the term, at the yield that the lender requires."""
        provisions, per_year = self.loan.provisions, self.terms.frequency.per_year
        rate = summed("Yield required", self.target.figure, self.found.before_swap)
        parts = [
            derived(
                "Annuity factor",
                f"{share!r} * (1 - (1 + rate / {100 * per_year}) ^ (0 - {per_year * years!r})) / (rate / 100)"
                if rate.value
                else f"{share * years!r} + 0 * rate",
                rate=rate,
            )
            for years, share in self.loan.schedule
        ]
        annuity = self.found.annuity = parts[0] if len(parts) == 1 else total("Annuity factor", parts)
        if provisions.upfront_fee:
            used = {"used": provisions.utilisation} if provisions.utilisation else {}
            formula = "0 - fee / annuity" + " * 100 / used" * bool(used)
            self.premium("upfront_fee", formula, fee=provisions.upfront_fee, annuity=annuity, **used)
        if provisions.issue_price:
            self.premium("issue_discount", "(price - 100) / annuity", price=provisions.issue_price, annuity=annuity)

    def junior(self, share: Figure) -> None:
        loan = self.loan
        rating = max(issue_rating(loan.rating, Seniority.SUBORDINATED, self.market.method), loan.rating.raised(-1))
        reading = self.market.curves.latest(loan.valuation_date, rating).read(rating, loan.tenor)
        gap = difference("Premium of the junior tranche", reading.figure, self.target.figure)
        adjustment = Adjustment(
            NAMES["junior_tranche"], derived(label_of("junior_tranche"), "share * gap", share=share, gap=gap)
        )
        self.found.junior, self.found.after_swap["junior_tranche"] = (
            JuniorTranche(share, reading, gap, adjustment),
            adjustment,
        )


def price_provisions(loan: Loan, market: Market, today: DayCurves, target: Reading) -> Premiums:
    """On a risk-free curve, the premiums for credit risk are left out: that approach states its own."""
    if market.curves.kind == "cost":
        return Premiums(
            fees=[replace(price_fee(loan, fee, market.method), adjustment=None) for fee in loan.provisions.fees]
        )
    pricer, provisions, credit = _Pricer(loan, market, today, target), loan.provisions, market.curves.of_credit
    found, deferral = pricer.found, provisions.deferral
    if len(loan.schedule) > 1:
        pricer.amortisation()
    if provisions.forward_start:
        pricer.later_start(provisions.forward_start)
    if provisions.conversion and (day := provisions.conversion.priced_to):
        longer = pricer.read(loan.tenor_to("Maturity priced", day, "conversion"))
        found.before_swap["conversion"] = between("conversion", target.figure, longer)
    if provisions.prepayment or provisions.on_demand:
        pricer.options()
    if deferral:
        if credit:
            pricer.deferral_risk(deferral)
        if not deferral.compounding:
            pricer.shortfall(deferral)
    if credit:
        found.before_swap |= own_adjustments("own", provisions.own)
    if (provisions.upfront_fee or provisions.issue_price) and loan.valuation_date <= loan.start:
        pricer.charges()
    found.fees = [price_fee(loan, fee, market.method) for fee in provisions.fees]
    found.after_swap |= {own.fee.key: own.adjustment for own in found.fees if own.adjustment}
    if loan.junior_share and credit:
        pricer.junior(loan.junior_share)
    return found
