"""A loan's rate against the safe harbours of the US, Canada, Switzerland and Singapore."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal, TypeAlias

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import MONTHS, money, trimmed
from reportgen.core.problems import refuse
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, add_years, convert_rate
from reportgen.finance.exchange import ExchangeRates
from reportgen.finance.ranges import at_most
from reportgen.pricing.adjustments.adjuster import data_for
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.rules.safe_harbour import HarbourRule, harbour_rule

_SEMIANNUAL = PaymentTerms(Frequency.SEMIANNUAL, DayCount.THIRTY_360)


@dataclass(frozen=True, slots=True)
class FederalRates:
    name: str
    rates: Mapping[tuple[int, int], Mapping[str, tuple[Figure, Frequency]]]
    """By year and month, and then by short_term, mid_term or long_term; each with its compounding."""
    lender_in_business: bool
    funds_raised_at_borrower: bool
    kind: Literal["loan", "sale-leaseback", "seller financing"]
    country = "US"


@dataclass(frozen=True, slots=True)
class TreasuryBills:
    name: str
    yields: Mapping[date, Figure]
    until: date
    country = "CA"


@dataclass(frozen=True, slots=True)
class SwissRates:
    company: Literal["operating", "holding"] | None
    year: int
    country = "CH"


@dataclass(frozen=True, slots=True)
class SingaporeMargin:
    country = "SG"


SafeHarbourRequest: TypeAlias = FederalRates | TreasuryBills | SwissRates | SingaporeMargin


@dataclass(frozen=True, slots=True)
class Harbour:
    country: str
    rule: HarbourRule
    year: int
    barred: str | None = None
    """Why it is not available, as a clause."""
    workings: Sequence[Figure] = field(default_factory=list)
    low: Figure | None = None
    high: Figure | None = None
    tested: Figure | None = None
    """The loan's rate, in the same terms as `low` and `high`."""
    stands: bool = False
    """For the US: whether a rate outside the band lies between it and the arm's length range."""
    as_margin: bool = False

    @property
    def key(self) -> str:
        return self.country

    @property
    def within(self) -> bool | None:
        if self.tested is None or self.barred:
            return None
        rate = self.tested.value
        return (not self.low or at_most(self.low.value, rate)) and (not self.high or at_most(rate, self.high.value))

    @property
    def protects(self) -> bool:
        """Whether that country accepts the rate, whatever the range. Canada's is only a floor on income."""
        return self.country != "CA" and bool(self.within or self.stands)


def _fixed(label: str, value: float) -> Figure:
    return derived(label, repr(value))


def _to_cents(label: str, rate: Figure) -> Figure:
    return derived(label, "INT(100 * rate + 0.500000001) / 100", rate=rate)


def _federal(priced: PricedLoan, request: FederalRates, found: Harbour, place: Source) -> Harbour:
    """The multiples are of the semiannual rate, and each is rounded to two decimals, as the IRS publishes them."""
    loan, values = priced.loan, found.rule.values
    bars = {
        f"the loan is in {loan.currency}, not USD": loan.currency != "USD",
        "the lender regularly lends to unrelated parties": request.lender_in_business,
        "the lender raised the funds where the borrower is, so its own cost applies": request.funds_raised_at_borrower,
        "this report tests only a fixed rate against it": loan.base_rate is not None,
    }
    if barred := next((reason for reason, applies in bars.items() if applies), None):
        return replace(found, barred=barred)
    terms = (name for name in ("short_term", "mid_term") if loan.maturity <= add_years(loan.start, values[name]))
    term = "short_term" if loan.at_call else next(terms, "long_term")

    def published(day: date) -> Figure:
        if (entry := request.rates.get((day.year, day.month), {}).get(term)) is None:
            raise refuse(
                place,
                f"{request.name} has no {term.replace('_', '-')} rate for {MONTHS[day.month - 1]} {day.year}. Add it.",
            )
        label = f"{term.replace('_', '-').capitalize()} federal rate of {MONTHS[day.month - 1]} {day.year}, semiannual"
        return _to_cents(label, convert_rate(entry[0], replace(_SEMIANNUAL, frequency=entry[1]), _SEMIANNUAL))

    def end(label: str, share: float, rate: Figure) -> Figure:
        multiple = _to_cents(label, derived(label, f"rate * {share!r} / 100", rate=rate))
        stated = replace(_SEMIANNUAL, frequency=loan.terms.frequency)
        own = _to_cents(f"{trimmed(share)}% of it, {loan.terms.frequency}", convert_rate(multiple, _SEMIANNUAL, stated))
        return convert_rate(own, stated, loan.terms)

    rate = lowest = published(loan.start)
    if request.kind == "seller financing":
        lowest = min((published(add_years(loan.start, -back / 12)) for back in (1, 2)), key=lambda own: own.value)
        lowest = lowest if lowest.value < rate.value else rate
    low = end("Floor", values["sale_leaseback_floor" if request.kind == "sale-leaseback" else "floor"], lowest)
    high, conclusion, stands = end("Ceiling", values["ceiling"], rate), priced.conclusion, False
    if loan.rate:
        stands = (
            conclusion.low.value <= loan.rate.value < low.value or high.value < loan.rate.value <= conclusion.high.value
        )
    return replace(
        found, workings=list(dict.fromkeys([rate, lowest])), low=low, high=high, tested=loan.rate, stands=stands
    )


def prescribed_rate(bills: TreasuryBills, quarter: date, addition: float) -> Figure | None:
    """From the auctions in the first month of the quarter before. A tie goes down, as the published rates show."""
    month = add_years(quarter, -1 / 4)
    yields = tuple(
        own for day, own in sorted(bills.yields.items()) if (day.year, day.month) == (month.year, month.month)
    )
    label = f"Rate for Q{(quarter.month + 2) // 3} {quarter.year}"
    return (
        derived(label, f"INT(100 * AVERAGE(yields) + 0.499999999) / 100 + {addition!r}", yields=yields)
        if yields
        else None
    )


def _ploi(priced: PricedLoan, bills: TreasuryBills, found: Harbour, place: Source) -> Harbour:
    loan = priced.loan
    if loan.lender.country != "CA" or loan.borrower.country == "CA":
        return replace(found, barred="it applies only to a loan from Canada to a company abroad")
    quarter, rates = _quarter(loan.priced_from), list[Figure]()
    while not rates or quarter <= min(bills.until, loan.maturity):
        if (rate := prescribed_rate(bills, quarter, found.rule.values["addition"])) is None:
            month = add_years(quarter, -1 / 4)
            raise refuse(
                place,
                f"{bills.name} has no three-month auction in {MONTHS[month.month - 1]} {month.year}. Add that month.",
            )
        rates.append(rate)
        quarter = add_years(quarter, 1 / 4)
    floors = [*rates, *([loan.funding.rate] if loan.funding and not loan.funding.base_rate else [])]
    low = derived("The highest of these", "MAX(rates)", rates=tuple(floors))
    return replace(found, workings=floors, low=low, tested=None if loan.base_rate else loan.rate)


def _quarter(day: date) -> date:
    return date(day.year, day.month - (day.month - 1) % 3, 1)


def _in(priced: PricedLoan, currency: str, exchange: ExchangeRates, place: Source) -> Figure:
    loan = priced.loan
    principal = Figure("Principal", loan.principal, source=loan.source("principal"))
    return exchange.converted(principal, loan.currency, currency, loan.valuation_date, place)


def _blended(label: str, amount: Figure, tier: float, first: Figure, rest: Figure) -> Figure:
    formula = f"(MIN(amount, {tier!r}) * first + MAX(amount - {tier!r}, 0) * rest) / amount"
    return derived(label, formula, amount=amount, first=first, rest=rest)


def _swiss(priced: PricedLoan, request: SwissRates, found: Harbour, exchange: ExchangeRates, place: Source) -> Harbour:
    loan, values, rates = priced.loan, found.rule.values, found.rule.years[found.year]
    if "CH" not in (loan.lender.country, loan.borrower.country):
        return replace(found, barred="neither party is Swiss")
    if loan.currency not in rates:
        return replace(found, barred=f"no rate for {loan.currency} is on file")
    base, workings = _fixed(f"Minimum in {loan.currency}, on a loan funded from equity", rates[loan.currency]), []
    low = high = None
    if loan.lender.country == "CH":
        low, workings = base, [base]
        if loan.funding:
            if loan.funding.base_rate:
                raise refuse(
                    place, "The Swiss minimum rests on the lender's own cost. Give 'funding' as a fixed 'rate'."
                )
            markup = _fixed("Mark-up", values["markup"])
            if loan.currency == "CHF":
                markup = _blended(
                    "Mark-up",
                    _in(priced, "CHF", exchange, place),
                    values["large_tier"],
                    markup,
                    _fixed("Lower mark-up", values["large_markup"]),
                )
            workings.append(
                derived("The lender's cost, marked up", "cost + markup", cost=loan.funding.rate, markup=markup)
            )
            low = derived("Minimum", "MAX(base, cost)", base=base, cost=workings[-1])
    if loan.borrower.country == "CH":
        if request.company is None:
            raise refuse(
                place, "The Swiss maximum depends on the borrower. Add 'company: operating' or 'company: holding'."
            )
        key = request.company if loan.currency == "CHF" else f"foreign_{request.company}"
        if f"{key}_first" not in rates:
            return replace(found, barred=f"the maximum in {loan.currency} for {found.year} is not on file")
        tiers = [
            derived(
                f"Maximum on {words}", repr(rates[f"{key}_{tier}"]) + f" + {base.value!r}" * (loan.currency != "CHF")
            )
            for tier, words in (("first", f"the first {money(values['first_tier'], 'CHF')}"), ("rest", "the rest"))
        ]
        high, workings = (
            _blended("Maximum", _in(priced, "CHF", exchange, place), values["first_tier"], *tiers),
            [*workings, *tiers],
        )
    return replace(found, workings=workings, low=low, high=high, tested=loan.rate and priced.as_fixed(loan.rate))


def _singapore(priced: PricedLoan, found: Harbour, exchange: ExchangeRates, place: Source) -> Harbour:
    loan, values, parties = priced.loan, found.rule.values, (priced.loan.lender, priced.loan.borrower)
    if all(own.country != "SG" for own in parties):
        return replace(found, barred="neither party is in Singapore")
    domestic = (
        all(own.country == "SG" and not own.financial for own in parties) and found.year >= values["uncapped_from"]
    )
    if not domestic and _in(priced, "SGD", exchange, place).value > values["cap"]:
        return replace(found, barred=f"the loan is larger than {money(values['cap'], 'SGD')}")
    margin = _fixed(f"Indicative margin for {found.year}", found.rule.years[found.year]["margin"])
    if loan.base_rate:
        return replace(found, workings=[margin], low=margin, high=margin, tested=loan.rate, as_margin=True)
    with data_for(loan, "safe_harbours.SG", "a swap rate to add the indicative margin to"):
        floating = replace(loan.basis, floating=True)
        base = priced.adjuster.market.swaps.convert(
            _fixed("No margin", 0), floating, loan.basis, loan.valuation_date, loan.schedule
        )[0]
    base = derived("Swap rate for the term of the loan", "rate", rate=base)
    rate = _to_cents("Indicative rate", derived("Indicative rate", "base + margin", base=base, margin=margin))
    return replace(found, workings=[base, margin], low=rate, high=rate, tested=loan.rate)


def harbour(priced: PricedLoan, request: SafeHarbourRequest, exchange: ExchangeRates) -> Harbour:
    loan, rule = priced.loan, harbour_rule(request.country)
    day = date(request.year, 1, 1) if isinstance(request, SwissRates) else loan.start
    found, place = Harbour(request.country, rule, day.year), loan.source(f"safe_harbours.{request.country}")
    if not rule.covers(day):
        span = f"{min(rule.years)} to {max(rule.years)}" if rule.years else f"loans made from {rule.since}"
        raise refuse(
            place,
            f"This safe harbour is on file for {span}, and not for {day.year}. Delete it, and describe it in text/.",
        )
    if isinstance(request, FederalRates):
        return _federal(priced, request, found, place)
    if isinstance(request, TreasuryBills):
        return _ploi(priced, request, found, place)
    return (
        _swiss(priced, request, found, exchange, place)
        if isinstance(request, SwissRates)
        else _singapore(priced, found, exchange, place)
    )
