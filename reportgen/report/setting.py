"""What every exhibit is made from."""

from dataclasses import dataclass
from typing import Any

from reportgen.credit.analysis import CreditAnalysis
from reportgen.engagement.outcome import Results
from reportgen.loans.pricing import PricedLoan
from reportgen.report.phrases import loan_name
from reportgen.report.style import Style
from reportgen.wording import sentence_case


@dataclass(frozen=True, slots=True)
class Setting:
    results: Results
    style: Style

    def title(self, priced: PricedLoan, text: str) -> str:
        """An exhibit's title. It names its transaction only where there are several."""
        return f"{loan_name(priced)}: {text}" if len(self.results.loans) > 1 else sentence_case(text)

    def company_title(self, analysis: CreditAnalysis, text: str) -> str:
        return f"{self.results.entities[analysis.key].name}: {text}"


def target(kind: str, name: str, *subjects: Any) -> str:
    """A stable id: what it is about, then what it is, such as exhibit.L1.cns.sample."""
    keys = [own if isinstance(own, str) else getattr(own, "id", None) or own.key for own in subjects]
    return ".".join([kind, *keys, name])
