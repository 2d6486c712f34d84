"""What every exhibit is made from."""

from dataclasses import dataclass, field
from typing import Any

from reportgen.credit.analysis import CreditAnalysis
from reportgen.engagement.outcome import Results
from reportgen.loans.transaction import Transaction
from reportgen.report.style import Style
from reportgen.wording import sentence_case


@dataclass(frozen=True, slots=True)
class Setting:
    results: Results
    style: Style
    written: set[str] = field(default_factory=set)
    """The ids of the sections and exhibits so far."""

    def title(self, priced: Transaction, text: str) -> str:
        """An exhibit's title. It names its transaction only where there are several."""
        return sentence_case(text) if self.results.transactions == [priced] else f"{priced.overview.name}: {text}"

    def company_title(self, analysis: CreditAnalysis, text: str) -> str:
        return f"{self.results.entities[analysis.key].name}: {text}"


def target(kind: str, name: str, *subjects: Any) -> str:
    """A stable id: what it is about, then what it is, such as exhibit.L1.cns.sample."""
    keys = [own if isinstance(own, str) else getattr(own, "id", None) or own.key for own in subjects]
    return ".".join([kind, *keys, name])
