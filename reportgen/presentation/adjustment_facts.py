"""What narratives and exhibits tell of a loan's swaps and provisions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from reportgen.core.formatting import cited, listing
from reportgen.finance.swaps import Discounting, Exchange
from reportgen.pricing.adjustments.adjustment import Adjusted, Adjustment
from reportgen.pricing.approaches import Approach, BondApproach, LienApproach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.validation import Check, validate
from reportgen.results import Results
from reportgen.tables import kinds

_LOANS_TESTED = 5


@dataclass(frozen=True, slots=True)
class SwapFacts:
    floating: bool
    by_forwards: bool
    by_two_curves: bool
    by_annuity: bool
    extended: bool
    base_rates_stated: bool

    @property
    def any(self) -> bool:
        """Whether a swap curve was used, and not only the rule for payment terms."""
        return self.floating or self.by_forwards or self.by_two_curves or self.by_annuity


def _rows(approaches: Iterable[Approach]) -> list[Adjusted]:
    return [row for own in approaches for row in (*own.sample, *(own.senior if isinstance(own, LienApproach) else ()))]


def _exchanges(approaches: Iterable[Approach], key: str | None) -> list[Exchange]:
    adjustments = (own for row in _rows(approaches) for name, own in row.adjustments.items() if key in (None, name))
    return [exchange for own in adjustments for exchange in own.exchanges if exchange.sides]


def swap_facts(approaches: Sequence[Approach], key: str | None = None) -> SwapFacts:
    found = _exchanges(approaches, key)
    return SwapFacts(
        any(own.kind == "floating" for own in found),
        any(own.kind == "currency" and not own.without_basis for own in found),
        any(own.without_basis for own in found),
        any(own.kind == "terms" for own in found),
        any(own.extended for own in found),
        all(own.sides[0].index for own in found if own.kind == "floating"),
    )


def discountings(loans: Sequence[PricedLoan]) -> list[Discounting]:
    sides = {
        side for own in _exchanges([one for priced in loans for one in priced.approaches], None) for side in own.sides
    }
    return sorted(sides, key=lambda own: (own.date, own.currency, own.implied_from or "", own.index or ""))


def table_source(results: Results, reference: str | None, kind: kinds.Kind) -> str:
    table = results.inputs.catalog.loaded(reference, kind) if reference else None
    return cited(table.name, table.provider) if table else ""


def swap_source(results: Results) -> str:
    market, forwards = results.settings.market, any(own.implied_from for own in discountings(results.benchmarks))
    return listing(
        filter(
            None,
            (
                table_source(results, market.swap_curves, kinds.SWAP_CURVES),
                table_source(results, market.fx if forwards else None, kinds.FX),
            ),
        )
    )


def adjustments_used(loans: Sequence[PricedLoan]) -> list[str]:
    """Every adjustment that moves any yield. All of a consultant's own count as `own`."""
    made = (
        key
        for row in _rows(one for priced in loans for one in priced.approaches)
        for key, own in row.adjustments.items()
        if own.made
    )
    return list(dict.fromkeys("own" if key.startswith("own_") else key for key in dict.fromkeys(made)))


def plain_swaps(loans: Sequence[PricedLoan]) -> bool:
    """Whether any rate is restated at an equal effective yield."""
    rows = _rows(one for priced in loans for one in priced.approaches)
    return any(not exchange.sides for row in rows for own in row.adjustments.values() for exchange in own.exchanges)


def validation(priced: PricedLoan) -> list[Check]:
    return validate(priced, priced.adjuster.market.method.flags)


def worth_testing(loans: Sequence[PricedLoan]) -> Sequence[PricedLoan]:
    """In a portfolio, the first loan for each search and date stands for the others."""
    if len(loans) <= _LOANS_TESTED:
        return loans
    searches = (
        (priced, own.search)
        for priced in loans
        for own in priced.approaches
        if isinstance(own, BondApproach) and own.key == "cns"
    )
    firsts = {(search.identity, priced.loan.valuation_date): priced for priced, search in reversed(list(searches))}
    return [priced for priced in loans if any(priced is own for own in firsts.values())][:_LOANS_TESTED]


def typical_swap(priced: PricedLoan) -> Adjustment:
    """The final swap of the row nearest the point of the range."""
    point = priced.primary.range.point.value
    return min(priced.primary.sample, key=lambda row: abs(row.adjusted_yield.value - point)).adjustments["final_swap"]


_SUBJECTS: dict[str, Callable[[PricedLoan], object]] = {
    "debt": lambda own: own.loan.conduct.signs,
    "functions": lambda own: (own.loan.conduct.functions, own.loan.conduct.risks),
    "rating": lambda own: own.loan.borrower,
    "curve": lambda own: (own.curves, own.target.date, own.loan.rating, [one.key for one in own.approaches]),
}


def earlier_loan_with_same_text(loans: Sequence[PricedLoan], subject: str, priced: PricedLoan) -> PricedLoan | None:
    """An earlier loan whose section says the same on a subject."""
    key = _SUBJECTS[subject]
    first = next((own for own in loans if key(own) == key(priced)), priced)
    return None if first is priced else first


FUNCTIONS = (plain_swaps, worth_testing, typical_swap, swap_facts, adjustments_used, validation)
