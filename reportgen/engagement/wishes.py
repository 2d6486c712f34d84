"""From a loan's `analyses` and `safe_harbours` to what the calculations take."""

from reportgen.engagement.data import MarketData
from reportgen.engagement.keys import Keys
from reportgen.engagement.loan_schema import LoanEntry
from reportgen.engagement.provisions import liquidity_premium
from reportgen.engagement.rate_tables import bill_yields, federal_rates
from reportgen.engagement.schema import EngagementFile
from reportgen.loans.harbours import FederalRates, Request, SingaporeMargin, SwissRates, TreasuryBills
from reportgen.loans.study import Wishes
from reportgen.tables import kinds
from reportgen.workings import derived


def _harbours(entry: LoanEntry, settings: EngagementFile, keys: Keys, data: MarketData) -> list[Request]:
    asked, found = entry.safe_harbours, list[Request]()
    if us := asked.US:
        table = data.catalog.loaded(us.rates, kinds.FEDERAL_RATES)
        found.append(
            FederalRates(table.name, federal_rates(table), us.lender_in_business, us.funds_raised_at_borrower, us.kind)
        )
    if asked.CA:
        table = data.catalog.loaded(asked.CA.bills, kinds.SERIES)
        found.append(
            TreasuryBills(
                table.name, bill_yields(table, asked.CA.series, keys.source("safe_harbours.CA")), settings.report_date
            )
        )
    if asked.CH:
        found.append(SwissRates(asked.CH.company, max(entry.start, settings.tax_year_start or entry.start).year))
    return found + [SingaporeMargin()] * asked.SG


def wishes_of(entry: LoanEntry, settings: EngagementFile, keys: Keys, data: MarketData) -> Wishes:
    time, change, grid = entry.analyses.through_time, entry.analyses.change, entry.analyses.sensitivity
    return Wishes(
        year_start=settings.year_start,
        projection=liquidity_premium(entry.projection, "projection", keys),
        periods=entry.analyses.interest_periods,
        through_time=(time.interval, time.minimum_sample) if time else None,
        change=(change.since, change.rating, change.maturity) if change else None,
        sensitivity=(grid.notches, [derived("Tenor", repr(own)) for own in sorted(set(grid.tenors))]) if grid else None,
        back_test=entry.analyses.back_test,
        usual_terms=data.outside(entry.analyses.usual_terms) if entry.analyses.usual_terms else None,
        harbours=_harbours(entry, settings, keys, data),
    )
