"""A made-up analysis, which shows that one folder and one line in the registry are enough.

A provider keeps a credit line open for several members, for a yearly retainer. A real analysis would have
type annotations, and would keep its presentation in a module that is imported only when it is wanted.
"""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from reportgen.analysis import Analysis, Block
from reportgen.core.diff_groups import DiffGroup
from reportgen.core.figures import Figure, derived
from reportgen.core.findings import Finding, Severity
from reportgen.core.problems import Problems
from reportgen.finance.ranges import PointName
from reportgen.inputs import values as v
from reportgen.inputs.marks import Default, Override, TableOf
from reportgen.inputs.model import Model
from reportgen.presentation.protocol import Presentation, Sheet, Workpaper
from reportgen.pricing.transaction import Conclusion, Overview, Price, TransactionLabels
from reportgen.report import cells
from reportgen.report.document import Table
from reportgen.report.formulas import Rows
from reportgen.tables.kinds import Kind, Type

LABELS = TransactionLabels(
    kind="retainer", noun="retainer", provider="provider", recipient="member", verb="stands by for", payment="Retainer"
)


BANK_FEES = Kind(
    "bank_fees",
    {"bank": Type.TEXT, "fee": Type.RATE, "commitment": Type.WORD},
    contents="Banks’ fees",
    needs=("bank", "fee", "commitment"),
    filled=("bank", "fee", "commitment"),
    key=("bank",),
    words={"commitment": {"committed": ["firm"], "uncommitted": []}},
    diff_group=DiffGroup.MARKET_DATA,
)


class RetainerEntry(Model):
    """A credit line that is kept open for several companies."""

    id: v.Text
    """A short name, unique in the engagement."""
    provider: v.EntityKey
    """The company that keeps it open."""
    members: tuple[v.EntityKey, ...]
    """The companies that may draw on it."""
    amount: v.Amount
    """The limit, in US dollars."""
    fee: v.Rate
    """The yearly fee under test."""
    outside_fees: Annotated[v.FilePath, TableOf(BANK_FEES)]
    """What banks charge."""
    uplift: Annotated[
        v.Rate | None, Override(), Default("No uplift is added to the outside fees."), DiffGroup.METHOD
    ] = None
    """Added to each of those."""


@dataclass(frozen=True)
class Retainer:
    """A priced retainer. Its fees are in percent a year."""

    id: str
    overview: Overview
    conclusion: Conclusion
    outside_fees: tuple[Figure, ...]
    fails_elsewhere = ()


def price(item, context):
    entry, keys = item.entry, item.keys
    table = context.inputs.catalog.loaded(entry.outside_fees, BANK_FEES)
    rows = [row for row, word in enumerate(table.values("commitment")) if word == "committed"]
    if not rows:
        raise keys.refuse("outside_fees", f"{table.name} has no committed line. Add one.")
    fees = tuple(Figure("Outside fee", table.values("fee")[row], source=table.source(row, "fee")) for row in rows)
    uplift = keys.given("uplift", "Uplift", entry.uplift) or derived("Uplift", "0")
    low, high, point = (
        derived(label, f"{function}(fees) + uplift", fees=fees, uplift=uplift)
        for label, function in (("Lowest fee", "MIN"), ("Highest fee", "MAX"), ("Mean fee", "AVERAGE"))
    )
    tested = keys.figure("fee", "Fee under test", entry.fee)
    first, *others = (context.entities[key] for key in entry.members)
    overview = Overview(
        labels=LABELS,
        name=LABELS.name(item.id),
        provider=context.entities[entry.provider],
        recipient=first,
        further_recipients=tuple(others),
        amount=entry.amount,
        currency="USD",
        rating=None,
        price=Price.FEE,
        tested=tested,
        places=2,
        point_name=PointName.MEAN,
        method="comparable uncontrolled price",
        agreement=None,
        taxed_normally=None,
    )
    return Retainer(item.id, overview, Conclusion.testing(tested, low, high, point), fees)


def outside_fees(context, priced):
    rows = [[cells.percent(fee)] for fee in priced.outside_fees]
    return Table(
        title=context.title(priced, "fees that banks charge"), columns=cells.numbers("Fee"), rows=rows, source="made up"
    )


def write_fees(book, sheet, priced):
    rows = Rows(book, sheet, 0)
    for figure in (*priced.outside_fees, priced.conclusion.point):
        rows.add(figure.label, figure)


class RetainersPresentation(Presentation):
    exhibits = (outside_fees,)
    summary_additions = ("retainer/summary",)
    method_additions = ("retainer/method",)

    def workpapers(self, result, context):
        for priced in result:
            yield Workpaper(
                transaction=priced, sheets=[Sheet(title=priced.id, write=partial(write_fees, priced=priced))]
            )


class RetainersAnalysis(Analysis):
    block = Block(key="retainers", model=RetainerEntry, description="Credit lines kept open for a fee.")
    labels = LABELS

    def compute(self, items, context):
        problems, retainers = Problems(), []
        for item in items:
            with problems.gather():  # so that the user sees the problems of every entry at once
                retainers.append(price(item, context))
        problems.raise_any()
        return retainers

    def transactions(self, result):
        return result

    def to_json(self, result, results):
        highest = derived("Highest fee of any bank", "MAX(fees)", fees=result[0].outside_fees)
        branches = {("transactions", priced.id): {"banks": len(priced.outside_fees)} for priced in result}
        return branches | {("retainers",): {"highest_fee": highest}}

    def findings(self, result, results):
        for priced in (priced for priced in result if len(priced.outside_fees) < 5):
            yield Finding("few-banks", Severity.WARNING, "Under five banks are quoted.", "Ask more.", subject=priced.id)

    def narrow(self, result, scope):
        return [priced for priced in result if priced.id in scope.ids] or None

    def presentation(self):
        return RetainersPresentation(self)
