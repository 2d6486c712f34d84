"""What the pricing of every structure gives. The report, results.json and the workpapers need no more."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from reportgen.core.figures import Figure
from reportgen.core.findings import Finding
from reportgen.core.formatting import sentence_case
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Conclusion, Overview, Price, TransactionLabels, places_for
from reportgen.rules.financing import FinancingRule

ENDS = {"low": "Low end", "point": "Point", "high": "High end"}
Unit = Literal["money", "percent", "fine", "years", "number"]
"""`fine` is a percentage to three decimals."""


@dataclass(frozen=True, slots=True)
class Schedule:
    """A table of workings."""

    title: str
    heading: str
    """Of the rows' names."""
    columns: Mapping[str, tuple[str, Unit]]
    """Each key, then its title and unit. One that no row has a figure for is not shown."""
    rows: Sequence[tuple[str | date, Mapping[str, Figure | None]]]
    notes: Sequence[str] = ()
    source: str = "this analysis"
    total: bool = False
    """Whether the last row is one."""

    @property
    def keys(self) -> list[str]:
        return [key for key in self.columns if any(row.get(key) for _, row in self.rows)]


@dataclass(frozen=True, slots=True)
class Missing:
    """A fact that the report needs, and the key that gives it."""

    what: str
    key: str


Terms = dict[str, str | date | Missing | None]


@dataclass(frozen=True, eq=False)
class Structure:
    id: str
    overview: Overview
    conclusion: Conclusion
    valuation_date: date
    terms: Terms
    """As the report lists them."""
    benchmark: PricedLoan | None = None
    figures: Mapping[str, Figure | None] = field(default_factory=dict)
    schedules: Mapping[str, Schedule] = field(default_factory=dict)
    facts: Mapping[str, object] = field(default_factory=dict)
    """Whatever else its section tells of."""
    findings: Sequence[Finding] = ()
    rules: Sequence[FinancingRule] = ()
    flow: Sequence[tuple[str, str]] = ()
    """For a diagram: each party, and the rate at which it lends to the next."""

    fails_elsewhere: Sequence[str] = ()
    """Empty: a structure is tested under another country's rule only in that country's separate report."""

    @property
    def approaches(self) -> Sequence[object]:
        return self.benchmark.approaches if self.benchmark else ()


def overview_of(
    benchmark: PricedLoan,
    labels: TransactionLabels,
    name: str,
    price: Price,
    tested: Figure | None,
    conclusion: Conclusion,
) -> Overview:
    """With the parties, the amount and the method of the loan that stands for it."""
    places = max(
        places_for(tested, [conclusion]), benchmark.overview.places if conclusion is benchmark.conclusion else 2
    )
    return replace(benchmark.overview, labels=labels, name=labels.name(name), price=price, tested=tested, places=places)


def stated(text: str | None, what: str, key: str) -> str | Missing:
    return sentence_case(text) if text else Missing(what, key)


def common_terms(benchmark: PricedLoan) -> Terms:
    loan = benchmark.loan
    return {
        "Purpose": stated(loan.purpose, "the purpose", "purpose"),
        "Agreement": stated(loan.conduct.agreement, "the title and date of the agreement", "agreement"),
        "Rank": loan.seniority and loan.seniority.capitalize(),
        "Valuation date": loan.valuation_date,
    }
