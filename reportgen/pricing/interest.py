"""A loan's interest in money, by period and by tax year: as charged, and across its range."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

from reportgen.core.figures import Figure, Operand, derived, total
from reportgen.finance.conventions import accrual, due_dates, tax_years, years_between
from reportgen.finance.swaps import NoSwap
from reportgen.pricing.adjustments.adjuster import data_for
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.terms import Loan


@dataclass(frozen=True, slots=True)
class Accrual:
    """Of a floating loan, the amounts are those of the margin, and `base` is the base rate's."""

    start: date
    end: date
    weight: Figure
    """The balance times the years for which it is owed."""
    charged: Figure | None
    low: Figure
    point: Figure
    high: Figure
    adjustment: Figure | None
    """To the lender's income, where the rate is outside the range and is moved to its point."""
    base: Figure | None
    base_rate: Figure | None

    @property
    def last_day(self) -> date:
        return self.end - timedelta(1)


def weight_of(loan: Loan, start: date, end: date, since: date | None = None) -> Figure:
    """Interest is taken as paid when due. `since` starts the period, so that its parts add up on any day count."""
    due, count = loan.provisions.instalments, loan.terms.day_count
    cuts, since, share = [start, *(day for day, _ in due if start < day < end), end], since or start, 0.0
    for opens, closes in pairwise(cuts):
        share += (1 - sum(part for day, part in due if day <= opens)) * (
            accrual(since, closes, count) - accrual(since, opens, count)
        )
    label, principal = (
        f"Balance times years, to {end}",
        Figure("Principal", loan.principal, source=loan.source("principal")),
    )
    if used := loan.provisions.utilisation:
        return derived(label, f"limit * used / 100 * {share!r}", limit=principal, used=used)
    return derived(label, f"principal * {share!r}", principal=principal)


def periods_of(loan: Loan) -> list[tuple[date, date]]:
    due = due_dates(loan.start, loan.maturity, loan.terms.frequency)
    return list(pairwise([loan.priced_from, *(day for day in due if day > loan.priced_from)]))


class Interest:
    """From the day as of which the loan is priced. With a liquidity `premium`, even nil, it projects a base rate."""

    def __init__(self, priced: PricedLoan, year_start: date, premium: Figure | None) -> None:
        self._priced, self._year_start, self.premium = priced, year_start, premium
        self._periods = periods_of(priced.loan)
        self._base_rates = [self._projected(*own, premium) for own in self._periods] if premium else []

    def _projected(self, start: date, end: date, premium: Figure) -> Figure:
        loan = self._priced.loan
        wait, length = years_between(loan.valuation_date, start), years_between(start, end)
        with data_for(loan, "projection", f"{loan.currency} swap rates"):
            side = self._priced.adjuster.market.swaps.discounting(loan.currency, loan.valuation_date, loan.base_rate)
            if wait > side.reach * 1.25:
                raise NoSwap(f"Those of {side.date} do not reach {start}.")
        rate = (
            100
            * (1 / side.curve.ahead(wait, length, premium.value).factor(length) - 1)
            / accrual(start, end, loan.terms.day_count)
        )
        operands: dict[str, Operand] = {"quotes": side.quotes, "premium": premium}
        return Figure(
            f"{loan.base_rate} from {start}", rate, "the forward rate on the swap curve", operands, solved=True
        )

    def _accrual(self, start: date, end: date) -> Accrual:
        loan, ends = self._priced.loan, self._priced.conclusion
        within = [(index, own) for index, own in enumerate(self._periods) if own[0] < end and own[1] > start]
        parts = {
            index: weight_of(loan, max(opens, start), min(closes, end), opens) for index, (opens, closes) in within
        }
        weight = total(f"Balance times years, to {end}", parts.values()) if len(parts) > 1 else parts[within[0][0]]

        def at(name: str, rate: Figure, on: Figure = weight) -> Figure:
            return derived(f"Interest {name}, to {end}", "weight * rate / 100", weight=on, rate=rate)

        charged, point = loan.rate and at("charged", loan.rate), at("at the point", ends.point)
        adjustment = base = base_rate = None
        if charged and ends.excess:
            adjustment = derived(
                f"Adjustment to the lender's income, to {end}", "point - charged", point=point, charged=charged
            )
        if self._base_rates:
            base = total(
                f"Interest at the base rate, to {end}",
                (at("at the base rate", self._base_rates[n], own) for n, own in parts.items()),
            )
            base_rate = derived(f"Average base rate, to {end}", "100 * interest / weight", interest=base, weight=weight)
        return Accrual(
            start=start,
            end=end,
            weight=weight,
            charged=charged,
            low=at("at the low end", ends.low),
            point=point,
            high=at("at the high end", ends.high),
            adjustment=adjustment,
            base=base,
            base_rate=base_rate,
        )

    @cached_property
    def periods(self) -> Sequence[Accrual]:
        return [self._accrual(*own) for own in self._periods]

    @cached_property
    def years(self) -> Sequence[Accrual]:
        loan = self._priced.loan
        return [self._accrual(*own) for own in tax_years(loan.priced_from, loan.maturity, self._year_start)]
