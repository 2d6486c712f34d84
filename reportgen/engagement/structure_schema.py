"""The blocks of engagement.yaml for financing that is not a plain loan."""

from typing import Annotated, Any

from reportgen.engagement import values as v
from reportgen.engagement.approach_schema import Approaches, OutsideLoans
from reportgen.engagement.model import Model, TableOf
from reportgen.engagement.provision_schema import AmortisationEntry
from reportgen.finance.conventions import DayCount, Frequency
from reportgen.finance.ranges import RangeRule
from reportgen.tables import kinds

_RangeRule = Annotated[RangeRule, *v.one_of(RangeRule)]
_Metal = Annotated[str, *v.one_of(["gold", "silver"])]
_Settlement = Annotated[str, *v.one_of(["in kind", "cash"], {"physical": "in kind", "in cash": "cash"})]
_Basis = Annotated[str, *v.one_of(["service fee", "separate legs", "group rate", "intermediary"])]
_ActualDays = Annotated[DayCount, *v.one_of([DayCount.ACT_360, DayCount.ACT_365])]


class Benchmarked(Model):
    """What a structure shares with the loan that stands for it."""

    id: v.Text
    """A short name, unique in the engagement."""
    lender: v.EntityKey
    """The entity that provides the money: the holder of a note or of shares, or the buyer of a loan."""
    borrower: v.EntityKey
    """The entity that owes it."""
    rating: v.Rating = None
    """Its own rating. Default: the borrower's, notched for rank."""
    rating_reason: v.Text | None = None
    """Why that is not the borrower's."""
    purpose: v.Text | None = None
    """What it is for."""
    agreement: v.Text | None = None
    """The contract: its title and date."""
    approaches: Approaches
    """How the loan that stands for it is benchmarked."""
    no_internal_comparables: v.Text | None = None
    """Why the group's own third-party debt gives no comparable."""
    range_rule: _RangeRule | None = None
    """How the range is drawn. Default: by the first jurisdiction."""
    curve_sector: v.Text | None = None
    """Which sector's curves to use."""
    taxed_normally: v.Flag | None = None
    """For Germany's transaction matrix: is it taxed under the ordinary rules?"""

    def faults(self) -> dict[str, Any]:
        """Each message, and whether it applies."""
        return {}

    def fault(self) -> str | None:
        start, end, day = (getattr(self, key, None) for key in ("start", "maturity", "valuation_date"))
        faults = self.faults() | {
            "The borrower is also the lender. Name another entity.": self.lender == self.borrower,
            "The maturity is not after the start. Correct one of them.": start and end and end <= start,
            "The valuation date is after the start. Correct it.": day and start and day > start,
            "'cost_of_funds' is for loans alone. Use another approach.": self.approaches.cost_of_funds,
        }
        return next((message for message, applies in faults.items() if applies), None)


class _Issued(Benchmarked):
    currency: v.Currency
    """Its ISO code."""
    start: v.Date
    """The day on which the money is provided."""
    valuation_date: v.Date | None = None
    """The day as of which it is priced. Default: two business days before the start."""


class DiscountNoteEntry(_Issued):
    """A note that pays no interest, and is issued for less than it repays."""

    maturity: v.FutureDate
    """The day on which it is redeemed."""
    redemption: v.Amount
    """What is paid then."""
    issue_price: v.Amount | None = None
    """What the issuer receives: the price under test."""
    frequency: v.Frequency
    """How often the discount compounds."""
    day_count: v.DayCount
    """How it accrues."""
    seniority: v.Seniority | None = None
    """Its rank."""

    def faults(self) -> dict[str, Any]:
        price = self.issue_price or self.redemption / 2
        return {
            "The 'issue_price' is an amount below the 'redemption', and not a price per 100. "
            "Correct it.": not self.redemption / 100 < price < self.redemption
        }


class PreferredEntry(_Issued):
    """Preferred shares with a fixed dividend."""

    amount: v.Amount
    """What is paid in."""
    maturity: v.FutureDate | None = None
    """The day on which they are redeemed. Default: never."""
    rate: v.Rate | None = None
    """The dividend under test."""
    cumulative: v.Flag
    """Must a dividend that is passed be made up later?"""
    frequency: v.Frequency
    """How often it is paid."""
    day_count: v.DayCount
    """How it accrues."""


class MetalLoanEntry(_Issued):
    """A loan of gold or silver. Its rate is compounded yearly."""

    metal: _Metal
    """Which."""
    ounces: v.Amount
    """How much is lent."""
    settlement: _Settlement
    """Whether metal or money is repaid."""
    spot: v.Amount
    """The price of an ounce on the valuation date."""
    forwards: dict[v.Tenor, v.Amount] = {}
    """For a loan in kind: each tenor, then the forward price of an ounce."""
    source: v.Text | None = None
    """Where those prices come from."""
    maturity: v.FutureDate
    """The last delivery or repayment."""
    deliveries: AmortisationEntry | None = None
    """Any earlier ones, in ounces or percentages, without interest."""
    rate: v.Rate | None = None
    """The rate under test: in ounces for a loan in kind."""
    seniority: v.Seniority | None = None
    """Its rank."""

    def faults(self) -> dict[str, Any]:
        return {
            "A loan in kind, and only that, needs 'forwards', such as {1Y: 2500}. Correct it.": bool(self.forwards)
            != (self.settlement == "in kind")
        }


class _Charged(Model):
    rate: v.Rate | None = None
    """The fixed rate."""
    base_rate: v.Text | None = None
    """Or the base rate, such as SOFR."""
    margin: v.Rate | None = None
    """And the margin over it."""

    def mixed(self) -> bool:
        return self.rate is not None if self.base_rate else self.margin is not None


_MIXED = "Give either a 'rate', or a 'base_rate' with its 'margin'."


class TransferEntry(Benchmarked, _Charged):
    """The sale of a running loan. The `lender` is the buyer."""

    seller: v.EntityKey
    """The entity that lent until now."""
    date: v.Date
    """The day of the sale, as of which it is priced."""
    price: v.Price | None = None
    """The price under test, per 100 of principal and without accrued interest."""
    currency: v.Currency
    """Its ISO code."""
    principal: v.Amount
    """What was lent at the start."""
    start: v.Date
    """The day on which it was lent."""
    maturity: v.FutureDate
    """The day on which it is repaid."""
    frequency: v.Frequency
    """How often interest is paid."""
    day_count: v.DayCount
    """How it accrues."""
    amortisation: AmortisationEntry | None = None
    """Repayments before maturity."""
    seniority: v.Seniority | None = None
    """Its rank."""

    def faults(self) -> dict[str, Any]:
        return {
            _MIXED: self.mixed() or (self.rate is None and self.margin is None),
            "The 'date' of the sale is outside the loan's term. Correct it.": not self.start
            <= self.date
            < self.maturity,
            "The seller is also the buyer or the borrower. Name another entity.": self.seller
            in (self.lender, self.borrower),
        }


class CurrencyEntry(_Charged):
    """What advances in one currency are charged. A fixed rate alone will do."""

    short_form = "rate"

    def fault(self) -> str | None:
        return _MIXED if self.mixed() else None


class AdvancesEntry(Benchmarked):
    """Draws and repayments under one agreement. Each currency and tax year is priced apart."""

    ledger: Annotated[v.FilePath, TableOf(kinds.LEDGER)]
    """A table of the draws and repayments."""
    rates: dict[v.Currency, CurrencyEntry] = {}
    """Each currency, then what is charged. Default: the rate that the ledger's interest gives."""
    frequency: v.Frequency = Frequency.MONTHLY
    """How often interest is paid. Default: monthly."""
    day_count: _ActualDays
    """How it accrues."""
    since: v.Date | None = None
    """The first day to report on. Default: that of the ledger's first line."""
    until: v.Date | None = None
    """The last. Default: the end of the tax year of its last line, or the report's date if that is earlier."""
    commercial_paper: Annotated[v.FilePath, TableOf(kinds.YIELD_CURVES)] | None = None
    """Indices by rating, in place of the market's yield curves. Notches between them are interpolated."""
    seniority: v.Seniority | None = None
    """Their rank."""


class FirstLegEntry(_Charged):
    """The money that the financing company borrows: a loan of this engagement, or its terms. The id alone will do."""

    loan: v.Text | None = None
    """Its id."""
    lender: v.Text | None = None
    """Or who lends."""
    currency: v.Currency | None = None
    """Its ISO code."""
    principal: v.Amount | None = None
    """What is borrowed."""
    maturity: v.FutureDate | None = None
    """The day on which it is repaid."""
    frequency: v.Frequency | None = None
    """How often interest is paid. Default: as on the other leg."""
    day_count: v.DayCount | None = None
    """How it accrues. Default: as on the other leg."""
    co_signed: v.Flag = False
    """Does the final borrower sign it too?"""

    short_form = "loan"

    def fault(self) -> str | None:
        given = self.model_fields_set - {"loan", "co_signed"}
        if bool(given) if self.loan else not given >= {"lender", "currency", "principal", "maturity"}:
            return "Give either the id of a 'loan', or its 'lender', 'currency', 'principal' and 'maturity'."
        return _MIXED if self.mixed() else None


class EquityEntry(Model):
    """The financing company's equity at risk. Amounts are in the loan's currency."""

    return_on_equity: v.Share
    """What that equity should earn."""
    source: v.Text | None = None
    """Where that comes from."""
    amount: v.Amount | None = None
    """What this loan needs. Default: by the Dutch rule, where that applies."""
    loans_receivable: v.Amount | None = None
    """For that rule: all of the company's loans. Default: this one."""
    held: v.Amount | None = None
    """The equity that the company has."""


class BackToBackEntry(Model):
    """The spread of a company that borrows and lends on."""

    id: v.Text
    """A short name, unique in the engagement."""
    loan: v.Text
    """The id of the loan from the financing company to the borrower."""
    funding: FirstLegEntry
    """The loan to the financing company."""
    basis: _Basis = "service fee"
    """What sets the spread. Default: service fee."""
    agency_fees: OutsideLoans | None = None
    """For a service fee: notes with their `gross_fee`, `yield` and `tenor` at issue."""
    equity_at_risk: EquityEntry | None = None
    """A return for risk, on top of the service fee."""
    tax_rate: v.Probability | None = None
    """For an intermediary's return, which is set after tax."""
    functions: v.Text | None = None
    """What the financing company does."""

    def fault(self) -> str | None:
        fee = self.basis == "service fee"
        faults = {
            "A service fee, and only that, needs 'agency_fees'. Add them, or change the 'basis'.": fee
            != bool(self.agency_fees),
            "'equity_at_risk' goes with a service fee. Delete it, or change the 'basis'.": self.equity_at_risk
            and not fee,
            "An intermediary's return, and only that, needs a 'tax_rate'. Correct it.": (self.basis == "intermediary")
            != bool(self.tax_rate),
            "Separate legs are each priced. Add the funding to 'loans', and name its id here.": self.basis
            == "separate legs"
            and not self.funding.loan,
        }
        return next((message for message, applies in faults.items() if applies), None)
