"""A made-up analysis, which shows that one folder and one line in the registry are enough.

A provider keeps a credit line open for several members, for a yearly retainer.
"""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from reportgen.analysis import Analysis, Block
from reportgen.core.figures import Figure, derived
from reportgen.core.findings import Finding, Severity
from reportgen.inputs import values as v
from reportgen.inputs.marks import Default, DiffGroup, Override
from reportgen.inputs.model import Model
from reportgen.presentation.protocol import Presentation, Sheet, Workpaper
from reportgen.pricing.transaction import Conclusion, Overview, Price, TransactionLabels
from reportgen.report import cells
from reportgen.report.document import Table
from reportgen.report.formulas import Rows

LABELS = TransactionLabels(
    kind="retainer", noun="retainer", provider="provider", recipient="member", verb="stands by for", payment="Retainer"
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
    outside_fees: Annotated[tuple[v.Rate, ...], DiffGroup.SAMPLE]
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
    fees = tuple(
        keys.figure(f"outside_fees.{index}", "Outside fee", fee) for index, fee in enumerate(entry.outside_fees)
    )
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
        point_name="mean",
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

    def workpapers(self, result, context):
        for priced in result:
            yield Workpaper(
                transaction=priced, sheets=[Sheet(title=priced.id, write=partial(write_fees, priced=priced))]
            )


class RetainersAnalysis(Analysis):
    block = Block(key="retainers", model=RetainerEntry, description="Credit lines kept open for a fee.")
    labels = LABELS

    def compute(self, items, context):
        return [price(item, context) for item in items]

    def transactions(self, result):
        return result

    def to_json(self, result, results):
        return {("transactions", priced.id): {"highest_outside_fee": priced.conclusion.high} for priced in result}

    def findings(self, result, results):
        for priced in (priced for priced in result if priced.conclusion.excess):
            yield Finding("retainer-outside-range", Severity.SERIOUS, "It is outside.", "Change it.", subject=priced.id)

    def narrow(self, result, scope):
        return [priced for priced in result if priced.id in scope.ids] or None

    def presentation(self):
        return RetainersPresentation(self)
