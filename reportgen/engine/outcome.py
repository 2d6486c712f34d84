"""All that running an engagement gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.loans.compute.study import Study
from reportgen.analyses.rate_card.compute import RateCard
from reportgen.analyses.tax_reserves.compute import Reserve
from reportgen.core.findings import Finding
from reportgen.credit.analysis import CreditAnalysis
from reportgen.engine.reading import Inputs
from reportgen.engine.schema import EngagementFile
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.structure import Structure
from reportgen.pricing.terms import Entity
from reportgen.pricing.transaction import Transaction
from reportgen.rules.jurisdiction import CountryRules
from reportgen.rules.method import Method
from reportgen.tables.table import Table


@dataclass(frozen=True, slots=True)
class Results:
    inputs: Inputs
    settings: EngagementFile
    method: Method
    entities: Mapping[str, Entity]
    """Each with its latest rating."""
    countries: Sequence[CountryRules]
    data: MarketData
    loans: Sequence[PricedLoan]
    studies: Mapping[str, Study]
    """By each loan's id."""
    guarantees: Sequence[PricedGuarantee]
    structures: Sequence[Structure]
    reserves: Mapping[str, Reserve]
    """By each loan's id. They are for the firm alone."""
    credit: Sequence[CreditAnalysis]
    credit_of: Mapping[str, CreditAnalysis]
    """By the id of each transaction whose borrower is analysed."""
    rate_card: RateCard | None
    tables: Sequence[Table]
    """Those on which it rests."""
    findings: Sequence[Finding] = ()
    parts: "Sequence[Results]" = ()
    """Of the separate reports."""
    name: str = ""
    """For one of those: its folder."""

    @property
    def transactions(self) -> list[Transaction]:
        return [*self.loans, *self.guarantees, *self.structures]

    @property
    def is_large(self) -> bool:
        """Whether there are too many transactions to give every detail of each."""
        return len(self.loans) + len(self.guarantees) + len(self.structures) > 20

    @property
    def lent(self) -> list[PricedLoan]:
        """The loans, and those that stand for a structure or are on the rate card."""
        card = self.rate_card.loans if self.rate_card else ()
        return [*self.loans, *(own.benchmark for own in self.structures if own.benchmark), *card]

    @property
    def benchmarks(self) -> list[PricedLoan]:
        """Those, and the loans that stand for a guaranteed debt."""
        return [*self.lent, *(side for own in self.guarantees for side in own.benchmarks)]
