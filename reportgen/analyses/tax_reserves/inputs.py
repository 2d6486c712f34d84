"""From `reserves` in memo.yaml to each loan's reserve."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta

from reportgen.analyses.tax_reserves.compute import NAMES, OpenYear, Reserve, ReserveTerms, Scenario, reserve_for
from reportgen.analyses.tax_reserves.schema import ReserveEntry
from reportgen.core.figures import derived
from reportgen.core.problems import Problem, Problems, ReportgenError, quoted, suggest
from reportgen.engine.reading import Inputs
from reportgen.engine.schema import EngagementFile
from reportgen.finance.conventions import add_years, business_days_before, tax_years, years_between
from reportgen.inputs.keys import Keys
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.interest import weight_of
from reportgen.pricing.priced_loan import PricedLoan, price_loan


def _spans(priced: PricedLoan, entry: ReserveEntry, settings: EngagementFile) -> list[tuple[date, date]]:
    """So many years from the day as of which it is priced; or else its tax years, to the end of the one documented."""
    loan, documented = priced.loan, settings.tax_year_start or settings.report_date
    start, end = loan.priced_from, settings.year_end(documented) + timedelta(1)
    end = min(add_years(start, entry.years) if entry.years else end, loan.maturity)
    if end <= start:
        return []
    return tax_years(start, end, start if entry.years and not entry.review else settings.year_start)


def _reviewed(priced: PricedLoan, start: date, keys: Keys, data: MarketData) -> PricedLoan:
    """Afresh, on the last business day before the year, at the remaining term."""
    loan, day = priced.loan, business_days_before(start, 1)
    again = replace(loan, valuation_date=day)
    try:
        return price_loan(again, data.market(again, dict(priced.adjuster.market.group)), {})
    except ReportgenError as error:
        raise ReportgenError(
            *(Problem(keys.source("review"), f"For {day}: {own.message}") for own in error.problems)
        ) from None


def _years(
    priced: PricedLoan, entry: ReserveEntry, keys: Keys, settings: EngagementFile, data: MarketData
) -> Iterator[OpenYear]:
    loan, right = priced.loan, priced.loan.provisions.prepayment
    for start, end in _spans(priced, entry, settings):
        ends, day = priced.conclusion, loan.valuation_date
        if entry.review and right and start > loan.priced_from and right.first < end:
            again = _reviewed(priced, start, keys, data)
            # Only the borrower can end the loan, so a rise in rates gives no claim against the lender.
            fell = again.conclusion.excess is not None and again.conclusion.excess.value > 0
            if fell or ends.within_range:
                ends, day = (
                    again.conclusion if fell else replace(again.conclusion, excess=None),
                    again.loan.valuation_date,
                )
        yield OpenYear(
            end - timedelta(1), weight_of(loan, start, end), ends, day, max(years_between(end, settings.report_date), 0)
        )


def _reserve(
    priced: PricedLoan, entry: ReserveEntry, keys: Keys, settings: EngagementFile, data: MarketData
) -> Reserve:
    loan = priced.loan
    if loan.rate is None:
        raise keys.refuse(
            "tax_rate", f"{loan.id} has no rate under test, so nothing is at stake. Add its 'rate', or delete this."
        )
    if entry.review and loan.provisions.prepayment is None:
        raise keys.refuse(
            "review", f"The yearly review is of a right to prepay, and {loan.id} has none. Delete 'review'."
        )
    if not (years := list(_years(priced, entry, keys, settings, data))):
        raise keys.refuse(
            "tax_rate", f"{loan.id} does not run by the end of the tax year documented. Give the 'years'."
        )
    scenarios = [
        Scenario(
            own.name or NAMES[own.to or "no_change"],
            keys.figure(f"scenarios.{index}.probability", "Probability", own.probability),
            keys.given(f"scenarios.{index}.rate", "Rate assessed", own.rate) or own.to or "no_change",
        )
        for index, own in enumerate(entry.scenarios)
    ] or [
        Scenario(NAMES[key], derived("Probability, by the house method", repr(own)), key)
        for key, own in data.method.reserve_probabilities.items()
    ]
    tax = keys.figure("tax_rate", "Tax rate", entry.tax_rate)
    terms = ReserveTerms(
        rate=loan.rate,
        scenarios=scenarios,
        borrower_tax=tax if entry.side != "lender" else None,
        lender_tax=(keys.given("lender_tax_rate", "The lender's tax rate", entry.lender_tax_rate) or tax)
        if entry.side != "borrower"
        else None,
        interest=keys.given("interest", "Interest on late tax", entry.interest),
        penalty=keys.given("penalty", "Penalty", entry.penalty),
        sustained=entry.more_likely_than_not,
    )
    return reserve_for(terms, years)


def reserves_of(
    inputs: Inputs, settings: EngagementFile, loans: Sequence[PricedLoan], data: MarketData
) -> Mapping[str, Reserve]:
    problems, found, by_id = Problems(), {}, {own.id: own for own in loans}
    for name, entry in inputs.memo.reserves.items():
        with problems.gather():
            if name not in by_id:
                raise Keys(inputs.memo_document, ()).refuse(
                    "reserves", f"There is no loan {quoted(name)}. {suggest(name, by_id)}"
                )
            found[name] = _reserve(by_id[name], entry, Keys(inputs.memo_document, ("reserves", name)), settings, data)
    problems.raise_any()
    return found
