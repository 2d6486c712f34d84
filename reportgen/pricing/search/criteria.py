"""The optional steps of the screen: sector, country, currency, sovereigns, size and date of issue."""

from collections.abc import Callable, Sequence

from reportgen.core.figures import Source
from reportgen.core.formatting import folded, listing, number
from reportgen.core.problems import refuse
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.quotes import Bond, Quote, QuoteTable
from reportgen.rules.method import Screen


def group_key(name: str | None) -> str:
    """Vendors differ on Industrial and Industrials."""
    return folded(name or "").removesuffix("s")


def chosen_bonds(funnel: Funnel, bonds: Sequence[Bond], table: QuoteTable, screen: Screen, place: Source) -> list[Bond]:
    """These were asked for, so a missing column is an error, and a bond with an empty cell is rejected."""
    kept = list(bonds)

    def step(key: str, column: str, criterion: str, fault: Callable[[Quote], str | None]) -> None:
        nonlocal kept
        if column not in table.columns:
            raise refuse(
                place, f"The screen's '{key}' needs a column '{column}' in {table.name}. Add it, or delete the key."
            )
        blank = f"No {column.replace('_', ' ')} given"
        kept = funnel.apply(
            key, criterion, kept, lambda b: blank if getattr(b.quote, column) is None else fault(b.quote)
        )

    def among(key: str, column: str, lead: str, wanted: Sequence[str]) -> None:
        keys = set(map(group_key, wanted))
        if wanted:
            step(
                key,
                column,
                f"{lead} {listing(wanted, 'or')}",
                lambda q: None if group_key(getattr(q, column)) in keys else f"Of another {column}",
            )

    among("currencies", "currency", "Denominated in", screen.currencies)
    among("sectors", "sector", "Issuer’s sector is", screen.sectors)
    among("countries", "country", "Issuer’s country is", screen.countries)
    if screen.sovereigns != "include":
        only = screen.sovereigns == "only"
        reason = "Not a sovereign issuer" if only else "Sovereign issuer"
        step(
            "sovereigns",
            "sector",
            f"{'Issued' if only else 'Not issued'} by a government",
            lambda q: None if q.sovereign == only else reason,
        )
    if least := screen.minimum_amount:
        criterion = f"At least {number(least)} outstanding, in its own currency"
        step("minimum_amount", "amount", criterion, lambda q: "Too small" if (q.amount or 0) < least else None)
    if most := screen.maximum_amount:
        criterion = f"At most {number(most)} outstanding, in its own currency"
        step("maximum_amount", "amount", criterion, lambda q: "Too large" if (q.amount or 0) > most else None)
    if since := screen.issued_after:
        step(
            "issued_after",
            "issue_date",
            f"Issued on or after {since}",
            lambda q: "Issued too long ago" if (q.issue_date or since) < since else None,
        )
    return kept
