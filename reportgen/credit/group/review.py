"""What a company's rating and debt capacity would be without its adjustments, or at other prices within the group."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from reportgen.core.figures import Figure, derived, difference, total
from reportgen.core.problems import ReportgenError
from reportgen.credit.capacity import Capacity, debt_capacity
from reportgen.credit.entity_rating import EntityRating, RatingMarketData, lines_of, rate_entity
from reportgen.credit.group.accounts import Accounts
from reportgen.credit.group.adjustments import EFFECTS, Against
from reportgen.credit.group.dealings import Dealings, dealings_in
from reportgen.credit.pro_forma import Lines
from reportgen.credit.statements import LINES, Year
from reportgen.finance.ratings import Rated

PRICE_SHIFT = 5.0
"""The percentage by which prices within the group are moved against the company, to show what turns on them."""
TRIAL_RATE = 5.0
"""The interest, in percent a year, that is charged on free funding from the group, to show what turns on it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Outcome:
    """A company's rating and debt capacity on other figures, with any new debt at the same amount and rate."""

    rating: EntityRating
    capacity: Capacity | None

    @property
    def standalone(self) -> Rated | None:
        """The stand-alone rating, or None for a company that has none."""
        step = self.rating.step("standalone")
        return step.rated if step else None


@dataclass(frozen=True, slots=True, kw_only=True)
class AccountsReview:
    """The dealings with the group in the year that was rated, and what the result owes to them and to adjustments.

    An outcome is None where it does not arise, or where the company cannot be rated on those figures.
    """

    accounts: Accounts
    dealings: Dealings
    unadjusted: Outcome | None
    """On the statements as reported."""
    lost_earnings: Figure | None
    """What prices that are `PRICE_SHIFT` percent worse would take off EBITDA, in units of the statements' currency."""
    at_worse_prices: Outcome | None
    with_interest: Outcome | None
    """With `TRIAL_RATE` charged on debt that bears next to none."""
    with_payables_as_debt: Outcome | None
    """With the payables that fund it counted as debt, at `TRIAL_RATE`."""


def _shifted(lines: Lines, changes: Mapping[str, Figure], label: str) -> Lines:
    """Return the lines with an amount added to some of them. `label` ends the name of each that moves."""
    return {
        name: derived(f"{LINES.get(name, line.label)}, {label}", "before + change", before=line, change=changes[name])
        if name in changes
        else line
        for name, line in lines.items()
    }


def _changes(line: str, amount: Figure, against: Against | None = None, *, sign: int = 1) -> dict[str, Figure]:
    """Return what adding an amount to a line, or with a `sign` of -1 taking it off, adds to each line."""
    effects = EFFECTS[line, against]
    return {name: derived("Change", f"{sign * effect} * amount", amount=amount) for name, effect in effects.items()}


def _reversal(accounts: Accounts, year: Year) -> dict[str, Figure]:
    """Return what undoing the adjustments adds to each line on which a year is rated."""
    adjusted, reported = lines_of(accounts.adjusted, year), lines_of(accounts.reported, accounts.as_reported(year))
    return {
        name: difference("Adjustments undone", reported[name], line)
        for name, line in adjusted.items()
        if line.value != reported[name].value
    }


def review_accounts(
    rating: EntityRating, capacity: Capacity | None, evidence: RatingMarketData
) -> AccountsReview | None:
    """Review the statements behind a rating and a debt capacity, or return None for a company that has none."""
    accounts, year = rating.profile.accounts, rating.year
    if accounts is None or year is None:
        return None

    def outcome(changes: Mapping[str, Figure], label: str) -> Outcome | None:
        """Rate the company and measure its capacity again, with amounts added to some lines."""
        with suppress(ReportgenError):
            lines = _shifted(rating.lines, changes, label)
            return Outcome(
                rating=rate_entity(rating.profile, rating.date, rating.group, evidence, lines),
                capacity=capacity
                and debt_capacity(capacity.terms, _shifted(capacity.lines, changes, label), capacity.rate),
            )
        return None

    def interest_on(amount: Figure) -> dict[str, Figure]:
        """Return what a year's interest on an amount, at the trial rate, adds to each line."""
        return _changes("interest", derived("Interest", f"amount * {TRIAL_RATE} / 100", amount=amount))

    dealings = dealings_in(accounts, year)
    cheap, payables = dealings.cheap_debt, dealings.funding_payables
    lost = None
    if volumes := [item.amount for item in dealings.material_trade if item.amount]:
        lost = derived("EBITDA lost", f"trade * {PRICE_SHIFT} / 100", trade=total("Trade with the group", volumes))
    return AccountsReview(
        accounts=accounts,
        dealings=dealings,
        unadjusted=outcome(_reversal(accounts, year), "without the adjustments") if accounts.adjustments else None,
        lost_earnings=lost,
        at_worse_prices=outcome(_changes("ebitda", lost, sign=-1), "at worse prices") if lost else None,
        with_interest=outcome(interest_on(cheap.amount), "with interest") if cheap else None,
        with_payables_as_debt=outcome(_changes("debt", payables, Against.PAYABLES) | interest_on(payables), "as debt")
        if payables
        else None,
    )
