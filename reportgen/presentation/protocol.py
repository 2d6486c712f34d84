"""What an analysis adds to the report, the memo and the workpapers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from reportgen.analysis import Analysis
from reportgen.finance.ranges import RangeRule
from reportgen.inputs.marks import Default
from reportgen.presentation.context import Listed, RenderContext
from reportgen.pricing.approaches import Approach
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.report.document import Picture, Table
from reportgen.report.formulas import Book
from reportgen.results import Results

Result = TypeVar("Result")
Exhibit = Callable[..., Table | Picture]
"""Builds an exhibit from the RenderContext and the subjects that a template passes. Templates call it by its name."""


@dataclass(frozen=True, slots=True, kw_only=True)
class SampleSheet:
    """A sheet of the workpapers with one approach's comparables, their adjustments and their range."""

    title: str
    priced: PricedLoan
    approach: Approach
    live: bool = True
    """False to write each adjustment as a value, so that only what follows from those is a formula."""

    @classmethod
    def all_of(cls, priced: PricedLoan, *, live: bool = True) -> list["SampleSheet"]:
        """Return a sheet for each approach by which a loan was priced."""
        return [
            cls(title=f"{priced.id[:20]} {approach.key}", priced=priced, approach=approach, live=live)
            for approach in priced.approaches
        ]


@dataclass(frozen=True, slots=True, kw_only=True)
class Sheet:
    """A sheet of the workpapers that an analysis lays out itself."""

    title: str
    write: Callable[[Book, Any], None]
    """Fills the sheet, given the workbook and the XlsxWriter worksheet."""
    is_supplementary: bool = False
    """Whether it adds to a conclusion instead of leading to one. Such sheets come last."""
    summary_row: Sequence[str] = ()
    """The texts of a supplementary sheet's row on the Summary sheet, if it has one."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Workpaper:
    """Sheets whose formulas refer to one another, such as those of one transaction."""

    transaction: Transaction | None = None
    """The transaction whose range the Summary sheet shows."""
    samples: Sequence[SampleSheet] = ()
    sheets: Sequence[Sheet] = ()
    summary_heading: Sequence[str] = ()
    """The headings above its sheets' rows on the Summary sheet."""


class Presentation(Generic[Result]):
    """An analysis's part in the documents. Everything has a default.

    Each transaction gets the section that its labels name. A method whose result may be None is called for every
    engagement, and the others only where the analysis has a result.
    """

    exhibits: Sequence[Exhibit] = ()
    functions: Sequence[Callable[..., Any]] = ()
    """What its templates call, each by its name."""
    subject = "Transfer pricing analysis"
    """What the cover calls a report that has this analysis and no transaction."""
    scope_phrase = "the analyses that follow"
    """What the scope of such a report says that it documents."""
    summary_section: str | None = None
    """The template of such a report's executive summary."""
    summary_additions: Sequence[str] = ()
    """Templates that it adds to the executive summary of a report on transactions, where it has a result."""
    method_additions: Sequence[str] = ()
    """Templates that it adds to the section on the method, where it has a result."""

    def __init__(self, analysis: Analysis[Any, Result]) -> None:
        self.analysis = analysis

    # The report, or for a private block the memo

    def values(self, result: Result | None, results: Results) -> Mapping[str, Any]:
        """Return what templates can read, by name."""
        return {}

    def sections(self, result: Result | None) -> Sequence[str]:
        """Return the templates of any sections of its own, which follow those of the transactions."""
        return ()

    def listed(self, result: Result | None, results: Results) -> Mapping[str, Listed]:
        """Return by id the transactions that a large report only lists, and gives no section."""
        return {}

    def subjects(self, result: Result) -> Iterable[str]:
        """Return what it is about, in the words by which the OECD library says when an entry applies."""
        return ()

    def range_rules(self, result: Result, results: Results) -> Iterable[RangeRule]:
        """Return any rule by which it draws a range, besides those of the loans that it had priced."""
        return ()

    # The memo

    def defaults(self, result: Result, results: Results) -> Iterable[tuple[str, Default]]:
        """Yield each default that no mark on a key can tell of, after the id of the entry that takes it."""
        return ()

    def unverified(self, result: Result) -> Iterable[tuple[str, str]]:
        """Yield the name and the content of each rule that it applies and that was not checked against a source."""
        return ()

    # The workpapers

    def workpapers(self, result: Result, context: RenderContext) -> Iterable[Workpaper]:
        """Yield its parts of the workbook. By default each transaction's range is live, with no sheet of its own."""
        return (Workpaper(transaction=priced) for priced in self.analysis.transactions(result))
