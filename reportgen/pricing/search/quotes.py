"""Rows of a comparables table, and the tenor and yield that each gives."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from reportgen.core.figures import Fact, Figure, Operand, Source
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms, add_years, tenor_between
from reportgen.finance.debt import CouponType, Evidence, Redemption, Seniority
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import Basis

Measure = Literal["maturity", "call", "worst"]
"""The date to which a yield runs."""


@dataclass(frozen=True, slots=True)
class Option:
    """From `date` the issuer may call the bond; or on it, the holder may put it. The price is per 100."""

    date: date
    price: Figure
    put: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Quote:
    """One row: a bond's terms and its quote on one date. None is a cell or a column that is empty."""

    id: str
    issuer: str
    currency: str | None
    rating: Rating | None
    maturity: date | None
    next_call_date: date | None
    issue_date: date | None
    tenor: float | None
    date: date | None
    yield_: float | None
    bid_yield: float | None
    ask_yield: float | None
    price: float | None
    bid_price: float | None
    ask_price: float | None
    coupon: float | None
    margin: float | None
    base_rate: str | None
    pik_coupon: float | None
    pik_split: str | None
    frequency: Frequency | None
    day_count: DayCount | None
    coupon_type: CouponType | None
    redemption: frozenset[Redemption]
    options: tuple[Option, ...]
    duration: float | None
    seniority: Seniority | None
    sector: str | None
    financial: bool
    sovereign: bool
    country: str | None
    amount: float | None
    evidence: Evidence | None
    source: Callable[[str], Source] = field(repr=False)
    """The cell of one of this row's columns."""

    @property
    def floats(self) -> bool:
        """Whether it is quoted as a margin."""
        return self.margin is not None and self.coupon_type in (None, CouponType.FLOATING)

    @property
    def quoted(self) -> bool:
        """Whether the row holds any yield, margin or price."""
        pairs = ((self.bid_yield, self.ask_yield), (self.bid_price, self.ask_price))
        return (
            self.yield_ is not None or self.price is not None or self.floats or any(None not in pair for pair in pairs)
        )


@dataclass(frozen=True, slots=True, eq=False)
class Bond:
    """A quote that can be priced from: it has a rating, a tenor and a yield."""

    quote: Quote
    maturity: date
    date: date
    rating: Rating
    tenor: Figure
    basis: Basis
    yield_: Figure
    """For a floating rate, the margin."""
    price: Figure | None
    """The clean price, where the yield rests on it."""
    workout: datetime.date | None = None
    """The call date to which the yield and the tenor run, if they do."""

    @property
    def id(self) -> str:
        return self.quote.id

    @property
    def terms(self) -> PaymentTerms:
        return self.basis.terms

    @property
    def options(self) -> list[Option]:
        """Those before maturity that can still be used. A call that has opened stays open."""
        return [own for own in self.quote.options if own.date < self.maturity and (own.date > self.date or not own.put)]


@dataclass(frozen=True, slots=True, eq=False)
class QuoteTable:
    name: str
    """The file or files, as the report cites them."""
    provider: str | None
    quotes: Sequence[Quote]
    columns: frozenset[str]
    """Which of our columns the table has."""
    unmatched: Sequence[str] | None = None
    """The ids in its schedule of options that it lacks. None where it has no schedule."""
    _bonds: dict[tuple[Quote, date, Rating, Measure], Bond | None] = field(default_factory=dict, repr=False)

    def bond(self, quote: Quote, day: date, rating: Rating, convention: PaymentTerms, measure: Measure) -> Bond | None:
        """The quote as of `day`, or None where it gives no yield. Each is solved once, for all loans."""
        key = (quote, day, rating, measure)
        if key not in self._bonds:
            found = _bond(quote, day, rating, convention)
            self._bonds[key] = _to_call(found, measure) if found and measure != "maturity" else found
        return self._bonds[key]


def maturity_of(quote: Quote, day: date) -> date | None:
    """The maturity, given or implied by a tenor from the quote's date."""
    if quote.maturity is None and quote.tenor is not None:
        return add_years(day, quote.tenor)
    return quote.maturity


def _given_or_mid(quote: Quote, name: str, values: Mapping[str, float | None]) -> Figure | None:
    cells = {
        side: Figure(f"{side}{name}".replace("_", " ").capitalize(), value, source=quote.source(side + name))
        for side, value in values.items()
        if value is not None
    }
    if "" in cells or len(cells) < 2:
        return cells.get("")
    bid, ask = cells["bid_"], cells["ask_"]
    return Figure(f"Mid {name}", (bid.value + ask.value) / 2, "(bid + ask) / 2", {"bid": bid, "ask": ask})


def _price(quote: Quote) -> Figure | None:
    return _given_or_mid(quote, "price", {"": quote.price, "bid_": quote.bid_price, "ask_": quote.ask_price})


def _quoted_on(quote: Quote, day: date) -> Fact:
    return Fact("Quote date", day, quote.source("date") if quote.date else None)


def _bond(quote: Quote, day: date, rating: Rating, convention: PaymentTerms) -> Bond | None:
    maturity = maturity_of(quote, day)
    assert maturity is not None and quote.currency
    quoted_on = _quoted_on(quote, day)
    due = Fact("Maturity", maturity, quote.source("maturity" if quote.maturity else "tenor"))
    if quote.maturity is None and quote.tenor is not None:
        tenor = Figure("Tenor", quote.tenor, source=due.source)
    else:
        tenor = tenor_between(quoted_on, due)
    terms = PaymentTerms(quote.frequency or convention.frequency, quote.day_count or convention.day_count)
    basis = Basis(quote.currency, terms, quote.floats, quote.base_rate if quote.floats else None)
    if quote.margin is not None and quote.floats:
        margin = Figure("Margin", quote.margin, source=quote.source("margin"))
        return Bond(
            quote=quote,
            maturity=maturity,
            date=day,
            rating=rating,
            tenor=tenor,
            basis=basis,
            yield_=margin,
            price=_price(quote),
        )
    yield_ = _given_or_mid(quote, "yield", {"": quote.yield_, "bid_": quote.bid_yield, "ask_": quote.ask_yield})
    if yield_:
        return Bond(
            quote=quote, maturity=maturity, date=day, rating=rating, tenor=tenor, basis=basis, yield_=yield_, price=None
        )

    price = _price(quote)
    if price is None or quote.coupon is None or price.value <= 0:
        return None
    from reportgen.finance.bonds import yield_from_clean_price, yield_with_pik  # QuantLib is slow to import

    coupon = Figure("Coupon", quote.coupon, source=quote.source("coupon"))
    operands: dict[str, Operand] = {"price": price, "coupon": coupon, "settlement": quoted_on, "maturity": due}
    if quote.pik_coupon:
        operands["in_kind"] = Figure("Interest in kind", quote.pik_coupon, source=quote.source("pik_coupon"))
        value = yield_with_pik(
            price.value, quote.coupon, quote.pik_coupon, quote.pik_split == "principal", day, maturity, terms
        )
    else:
        value = yield_from_clean_price(price.value, quote.coupon, day, maturity, terms)
    if value is None:
        return None
    formula = f"the rate, {terms}, at which the remaining payments are worth the price plus accrued interest"
    yield_ = Figure("Yield to maturity", value, formula, operands, solved=True)
    return Bond(
        quote=quote, maturity=maturity, date=day, rating=rating, tenor=tenor, basis=basis, yield_=yield_, price=price
    )


def _to_call(bond: Bond, measure: Measure) -> Bond:
    """To the next call date, or to the date with the lowest yield. Without a coupon it stays a yield to maturity."""
    quote, calls = bond.quote, [own for own in bond.options if not own.put]
    if not calls or quote.coupon is None or bond.basis.floating or quote.pik_coupon:
        return bond
    from reportgen.finance.bonds import clean_price_from_yield, yield_from_clean_price

    coupon = Figure("Coupon", quote.coupon, source=quote.source("coupon"))
    price = bond.price
    if price is None:
        value = clean_price_from_yield(bond.yield_.value, coupon.value, bond.date, bond.maturity, bond.terms)
        price = Figure(
            "Price",
            value,
            "the clean price at the yield to maturity",
            {"rate": bond.yield_, "coupon": coupon},
            solved=True,
        )
    # A call that is already open is taken to be used in a month.
    soon = add_years(bond.date, 1 / 12)
    dates = {max(own.date, soon): own for own in calls if soon < bond.maturity}
    found = [bond] * (measure == "worst")
    for day, call in dates.items():
        value_to_call = yield_from_clean_price(price.value, coupon.value, bond.date, day, bond.terms, call.price.value)
        if value_to_call is not None:
            quoted_on, due = _quoted_on(quote, bond.date), Fact("Call date", day, call.price.source)
            operands: dict[str, Operand] = {
                "price": price,
                "coupon": coupon,
                "settlement": quoted_on,
                "called": due,
                "call_price": call.price,
            }
            formula = (
                f"the rate, {bond.terms}, at which the payments to the call date are worth the price plus accrued "
                "interest"
            )
            yield_ = Figure(f"Yield to {measure}", value_to_call, formula, operands, solved=True)
            found.append(replace(bond, tenor=tenor_between(quoted_on, due), yield_=yield_, price=price, workout=day))
    return min(found, key=lambda own: own.yield_.value if measure == "worst" else own.tenor.value, default=bond)
