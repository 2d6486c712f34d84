"""The top level of engagement.yaml. The docstrings here become the reference and the JSON Schema."""

from datetime import date, timedelta
from typing import Annotated, Any

from pydantic import Field, WithJsonSchema, field_validator

from reportgen.analyses.advances.schema import AdvancesEntry
from reportgen.analyses.back_to_back.schema import BackToBackEntry
from reportgen.analyses.discount_notes.schema import DiscountNoteEntry
from reportgen.analyses.guarantees.schema import GuaranteeEntry
from reportgen.analyses.metal_loans.schema import MetalLoanEntry
from reportgen.analyses.preferred_shares.schema import PreferredEntry
from reportgen.analyses.rate_card.schema import RateCardEntry
from reportgen.analyses.transfers.schema import TransferEntry
from reportgen.finance.conventions import add_years, tax_years
from reportgen.inputs import values as v
from reportgen.inputs.entities.schema import EntityEntry
from reportgen.inputs.house_schema import QuestionEntry, Shared
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.model import OneOrMore
from reportgen.inputs.portfolio_schema import Portfolio
from reportgen.inputs.table_schema import Market, TableEntry

FORMAT = 1
STRUCTURES = ("back_to_back", "advances", "metal_loans", "discount_notes", "transfers", "preferred_shares")
TRANSACTIONS = ("loans", "guarantees", *STRUCTURES)
"""The keys that list them."""


class EngagementFile(Shared):
    """One client's transactions, and the data to price them with."""

    format: Annotated[v.PositiveCount, WithJsonSchema({"const": FORMAT})]
    """The version of this file's format."""
    client: v.Text
    """The name on the cover."""
    report_date: v.Date
    """The date on the cover."""
    jurisdictions: Annotated[tuple[v.Country, ...], OneOrMore, Field(min_length=1)]
    """The countries that the report is for. The first sets the range rule."""
    tax_year_start: v.Date | None = None
    """The first day of the tax year documented, which decides the rules that apply. Default: the report date."""
    made_up: v.Flag = False
    """Says on the cover that the parties and the data are made up."""
    firm: v.FilePath | None = None
    """The path of a firm folder."""
    entities: dict[v.Text, EntityEntry]
    """The companies, each under a short key; or a table of them."""
    tables: dict[str, TableEntry] = {}
    """Files that need describing, each under a name."""
    market: Market = Market.model_construct()
    """Market data."""
    group: v.Text | None = None
    """What the group does, in a few sentences."""
    documentation: dict[str, v.Text] = {}
    """For an item of a checklist that the report does not cover: its key, then where it is to be found."""
    faq: dict[v.Text, QuestionEntry] = {}
    """Changes to the report's questions, by key."""
    loan_defaults: dict[str, Any] = {}
    """Keys for every loan that does not state them itself."""
    loans: tuple[LoanEntry, ...] = ()
    """The loans; or a table of them. With no transaction, the report is on the entities' credit."""
    guarantees: tuple[GuaranteeEntry, ...] = ()
    """The guarantees."""
    back_to_back: tuple[BackToBackEntry, ...] = ()
    """The spreads of companies that borrow and lend on."""
    advances: tuple[AdvancesEntry, ...] = ()
    """Ledgers of draws and repayments."""
    metal_loans: tuple[MetalLoanEntry, ...] = ()
    """Loans of gold or silver."""
    discount_notes: tuple[DiscountNoteEntry, ...] = ()
    """Notes issued at a discount."""
    transfers: tuple[TransferEntry, ...] = ()
    """Sales of running loans."""
    preferred_shares: tuple[PreferredEntry, ...] = ()
    """Issues of preferred shares."""
    rate_card: RateCardEntry | None = None
    """Rates for new loans."""
    portfolio: Portfolio = Portfolio.model_construct()
    """Separate reports, and how much of a large portfolio is set out."""

    @property
    def year_start(self) -> date:
        """The first day of some tax year."""
        return self.tax_year_start or date(self.report_date.year, 1, 1)

    def year_end(self, day: date) -> date:
        """The last day of the tax year in which a day falls."""
        return tax_years(day, add_years(day, 2), self.year_start)[0][1] - timedelta(1)

    @field_validator("format")
    @classmethod
    def _known_format(cls, number: int) -> int:
        if number != FORMAT:
            raise ValueError(f"This version of reportgen reads format {FORMAT}, not {number}. Upgrade reportgen.")
        return number
