"""From `rate_card` in engagement.yaml to its rates."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from reportgen.analyses.rate_card.compute import Place, RateCard, name_of
from reportgen.analyses.rate_card.schema import RateCardEntry
from reportgen.core.problems import ReportgenError
from reportgen.finance.conventions import PaymentTerms, add_years
from reportgen.finance.debt import Seniority
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.loan_terms.terms import LoanTerms
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.priced_loan import PricedLoan, price_loan
from reportgen.pricing.terms import Entity


def price_card(
    entry: RateCardEntry, keys: Keys, terms: LoanTerms, data: MarketData, group: Mapping[str, Entity], country: str
) -> RateCard:
    """A rate that the data cannot give is a gap in the card. A currency with none at all is an error."""
    financial = data.catalog.vocabulary.is_financial(entry.sector or "")
    party = Entity(
        key="",
        name="A company of the group",
        country=country,
        sector=entry.sector,
        financial=financial,
        rating=None,
        rating_source=None,
        business=None,
        owner=None,
    )

    def price(place: Place) -> PricedLoan:
        currency, rating, tenor = place
        written = LoanEntry.model_construct(
            **{key: getattr(entry, key) for key in ("frequency", "day_count", "approaches")},
            id=name_of(place),
            lender="",
            borrower="",
            currency=currency,
            principal=100,
            start=entry.date,
            valuation_date=entry.date,
            maturity=add_years(entry.date, tenor),
            rating=rating,
            base_rate=entry.base_rates.get(currency),
            seniority=Seniority.SENIOR,
        )
        loan = replace(terms.loan(written, keys, {"": party}, None, lambda _: None), title=f"Rate card, {written.id}")
        return price_loan(loan, data.market(loan, dict(group)), {country: loan.range_rule})

    ratings, tenors = sorted({own for own in entry.ratings if own}), sorted(set(entry.tenors))
    cells, gaps, currencies = dict[Place, PricedLoan](), dict[Place, str](), dict[str, str | None]()
    for currency in dict.fromkeys(entry.currencies):
        errors = []
        for place in product([currency], ratings, tenors):
            try:
                cells[place] = price(place)
                currencies[currency] = cells[place].loan.base_rate
            except ReportgenError as error:
                errors.append(error)
                gaps[place] = error.problems[0].message
        if currency not in currencies:
            raise errors[0]
    return RateCard(
        date=entry.date,
        terms=PaymentTerms(entry.frequency, entry.day_count),
        currencies=currencies,
        ratings=ratings,
        tenors=tenors,
        cells=cells,
        gaps=gaps,
    )
