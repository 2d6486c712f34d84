"""What every exhibit is made from."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from reportgen.core.formatting import sentence_case
from reportgen.credit.analysis import CreditAnalysis
from reportgen.engine.outcome import Results
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.report.style import Style


@dataclass(frozen=True, slots=True)
class Listed:
    priced: PricedLoan
    like: PricedLoan
    """The loan in full that differs from it only in what the schedule shows."""


@dataclass(frozen=True)
class RenderContext:
    results: Results
    style: Style
    written: set[str] = field(default_factory=set)
    """The ids of the sections and exhibits so far."""

    @cached_property
    def listed(self) -> dict[str, Listed]:
        """The loans that have no section of their own."""
        from reportgen.analyses.loans.portfolio import listed_loans

        return listed_loans(self.results)

    @property
    def in_full(self) -> list[Transaction]:
        return [own for own in self.results.transactions if own.id not in self.listed]

    @property
    def detailed(self) -> list[PricedLoan]:
        """The loans whose every comparable is shown, those that stand for something else included."""
        card = self.results.rate_card.loans if self.results.rate_card else ()
        return [own for own in self.results.benchmarks if own.id not in self.listed and own not in card]

    def title(self, priced: Transaction, text: str) -> str:
        """An exhibit's title. It names its transaction only where there are several."""
        return sentence_case(text) if self.results.transactions == [priced] else f"{priced.overview.name}: {text}"

    def company_title(self, analysis: CreditAnalysis, text: str) -> str:
        return f"{self.results.entities[analysis.key].name}: {text}"


def target(kind: str, name: str, *subjects: Any) -> str:
    """A stable id: what it is about, then what it is, such as exhibit.L1.cns.sample."""
    keys = [own if isinstance(own, str) else getattr(own, "id", None) or own.key for own in subjects]
    return ".".join([kind, *keys, name])
