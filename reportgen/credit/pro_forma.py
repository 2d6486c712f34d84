"""A year's statements as they would have been with new debt in place throughout."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.formatting import number
from reportgen.core.problems import refuse
from reportgen.credit.statements import LINES

Lines = Mapping[str, Figure]
"""One year's statements, by the keys of `LINES`, in units of their currency."""


@dataclass(frozen=True, slots=True)
class Borrowing:
    """One loan and the use of its proceeds, in units of the statements' currency.

    What it neither repays nor pays out is spent on lasting assets.
    """

    id: str
    principal: Figure
    repays: Figure | None
    """Debt in the statements that it replaces. A loan that they already show replaces itself."""
    repaid_rate: Figure | None
    """The rate on that debt, in percent a year. Default: the statements' average."""
    pays_out: Figure | None
    """What is distributed to shareholders."""
    adds_ebitda: Figure | None
    """A year's EBITDA of what it buys."""
    place: Source
    in_statements: bool = False
    """Whether it began by the balance sheet's date, so that the statements already show it."""


def _adjust_lines(lines: Lines, changes: Mapping[str, str], **amounts: Figure) -> dict[str, Figure]:
    """Return the lines, each moved by its formula in `changes`, such as '+ principal', over the named `amounts`.

    A line that the statements lack stays absent.
    """
    moved = dict(lines)
    for name, change in changes.items():
        if name in lines:
            used = {key: amount for key, amount in amounts.items() if key in change.split()}
            moved[name] = derived(f"{LINES[name]}, pro forma", f"before {change}", before=lines[name], **used)
    return moved


_INTEREST_CHANGES = {"interest": "+ interest", "pre_tax_profit": "- interest", "net_income": "- interest"}


def _without_repaid_debt(lines: Lines, loan: Borrowing, repays: Figure) -> Lines:
    """Return the lines without the debt that a loan `repays`, in units of currency, and without the interest on it."""
    debt = lines["debt"]
    if repays.value > debt.value * 1.001:
        subject = f"Loan {loan.id} began before the balance sheet's date, so it" if loan.in_statements else "This"
        raise refuse(
            loan.place,
            f"{subject} should be part of the debt in the statements. But it is {number(repays.value)}, and only "
            f"{number(debt.value)} is left of that debt. Correct one of them.",
        )
    if loan.repaid_rate:
        formula, operands = "MIN(repaid * rate / 100, interest)", {"rate": loan.repaid_rate}
    else:
        formula, operands = "interest * MIN(repaid / debt, 1)", {"debt": debt}
    saved = derived(
        f"Interest on the debt that {loan.id} replaces", formula, repaid=repays, interest=lines["interest"], **operands
    )
    repays = derived(f"Debt that {loan.id} replaces", "MIN(repaid, debt)", repaid=repays, debt=debt)
    changes = dict.fromkeys(("debt", "total_liabilities", "total_assets"), "- repaid")
    changes |= {"interest": "- saved", "pre_tax_profit": "+ saved", "net_income": "+ saved"}
    return _adjust_lines(lines, changes, repaid=repays, saved=saved)


def as_equity(lines: Lines, loans: Sequence[Borrowing]) -> Lines:
    """Return the lines with the loans' money received and spent, and all of it counted as equity for now."""
    for loan in loans:
        changes = dict.fromkeys(("total_assets", "equity", "share_capital"), "+ principal")
        lines = _adjust_lines(lines, changes, principal=loan.principal)
        if loan.repays:
            lines = _without_repaid_debt(lines, loan, loan.repays)
        if loan.pays_out:
            changes = dict.fromkeys(("total_assets", "equity", "retained_earnings"), "- paid_out")
            lines = _adjust_lines(lines, changes, paid_out=loan.pays_out)
        if loan.adds_ebitda:
            changes = dict.fromkeys(("ebitda", "ebit", "pre_tax_profit", "net_income"), "+ acquired")
            lines = _adjust_lines(lines, changes, acquired=loan.adds_ebitda)
    return lines


def as_debt(lines: Lines, amount: Figure, rate: Figure) -> Lines:
    """Return the lines from `as_equity` with `amount`, in units of currency, counted as debt instead.

    A year's interest is charged at `rate` percent, and no tax is saved on it.
    """
    interest = derived("A year's interest on the new debt", "amount * rate / 100", amount=amount, rate=rate)
    changes = dict.fromkeys(("debt", "total_liabilities"), "+ amount") | _INTEREST_CHANGES
    return _adjust_lines(
        lines, changes | dict.fromkeys(("equity", "share_capital"), "- amount"), amount=amount, interest=interest
    )


def principal_of(loans: Sequence[Borrowing]) -> Figure:
    """Return the total principal of the loans, in units of the statements' currency."""
    return loans[0].principal if len(loans) == 1 else total("New loans", (loan.principal for loan in loans))


def unfunded(lines: Lines, principal: Figure) -> Lines:
    """Return the lines from `as_equity` without the new `principal`, in units of currency.

    A capacity is measured from these, so that it does not depend on the amount asked for.
    """
    return _adjust_lines(
        lines, dict.fromkeys(("total_assets", "equity", "share_capital"), "- principal"), principal=principal
    )
