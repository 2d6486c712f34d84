"""Tables of what a priced loan's provisions are worth, and of the outside loans that show it."""

from reportgen.core.figures import total
from reportgen.core.formatting import cited
from reportgen.finance.debt import Seniority
from reportgen.presentation.context import RenderContext
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.search.outside_loans import Selection
from reportgen.report import cells as c
from reportgen.report.document import Column, Table

RANKS = {
    Seniority.SECURED: "Senior and secured",
    Seniority.SENIOR: "Senior and unsecured",
    Seniority.SUBORDINATED: "Subordinated",
}


_MOST_INSTALMENTS = 24


def provisions(context: RenderContext, priced: PricedLoan) -> Table:
    made = [(own.terms.key.capitalize(), own.amount) for own in priced.credit_adjuster.groups]
    made += [(own.name, own.amount) for own in priced.credit_adjuster.premiums.all.values()]
    amounts = [amount for _, amount in made]
    whole = total("All the provisions", amounts)
    rows = [*made, ("Total", whole)] if len(made) > 1 else made
    return Table(
        title=context.title(priced, "what the provisions are worth"),
        columns=[Column("Provision"), *c.numbers("Adjustment (% points)")],
        rows=[[c.text(name), c.number(amount, signed=True)] for name, amount in rows],
        strong=frozenset([len(made)]),
        notes=c.rounding_note([(amounts, whole)]),
        source="this analysis",
    )


def instalments(context: RenderContext, priced: PricedLoan) -> Table:
    """A long schedule is shown by year."""
    loan, due, owed, rows = priced.loan, dict[str, float](), priced.loan.principal, []
    yearly = len(loan.provisions.instalments) > _MOST_INSTALMENTS
    for day, share in loan.provisions.instalments:
        key = str(day.year) if yearly else context.style.date(day, short=True)
        due[key] = due.get(key, 0) + share * loan.principal
    for key, amount in due.items():
        owed -= amount
        rows.append([c.text(key), c.number(amount, 0), c.number(owed, 0)])
    return Table(
        title=context.title(priced, f"repayments, in {loan.currency}"),
        columns=[*c.labels("Year" if yearly else "Date"), *c.numbers("Repaid", "Still owed")],
        rows=rows,
        source=context.results.settings.client,
    )


def sample_table(title: str, chosen: Selection, heading: str, context: RenderContext) -> Table:
    """The loans that were left out are listed too, with the reason."""
    every = [(loan, c.number(figure, 3), "") for loan, figure in chosen.values] + [
        (loan, c.BLANK, why) for loan, why in chosen.left_out
    ]
    loans = [loan for loan, _, _ in every]
    issuers, dates, ratings = (
        any(own.issuer not in (None, own.id) for own in loans),
        any(own.date for own in loans),
        any(own.rating for own in loans),
    )
    return Table(
        title=title,
        columns=[
            Column("Loan"),
            *[Column("Borrower")] * issuers,
            *c.numbers("Date") * dates,
            *c.labels("Rating") * ratings,
            *c.numbers(heading),
            *[Column("Left out because")] * bool(chosen.left_out),
        ],
        rows=[
            [
                c.text(loan.id),
                *[c.text(loan.issuer)] * issuers,
                *[c.day(loan.date, context.style)] * dates,
                *[c.rating(loan.rating)] * ratings,
                cell,
                *[c.text(why)] * bool(chosen.left_out),
            ]
            for loan, cell, why in every
        ],
        source=cited(chosen.table.name, chosen.table.provider),
        sortable=len(every) > 2,
    )


def toggles(context: RenderContext, priced: PricedLoan) -> Table:
    assert priced.premiums.toggles
    return sample_table(
        context.title(priced, "what toggle notes pay for interest in kind"),
        priced.premiums.toggles[0],
        "Premium (% points)",
        context,
    )


BUILDERS = (provisions, instalments, toggles)
