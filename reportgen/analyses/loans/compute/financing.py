"""Loans to a borrower that is rated on its statements: amount, rating and rate are iterated until they agree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from reportgen.core.figures import Figure, derived, total
from reportgen.core.problems import ReportgenError, refuse
from reportgen.credit.analysis import CreditAnalysis, NewDebt, OtherDebt, Round
from reportgen.credit.capacity import Capacity, CapacityTerms, debt_capacity
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.notching import Step
from reportgen.credit.pro_forma import Borrowing, Lines, as_debt, as_equity, principal_of, unfunded
from reportgen.credit.service import Debt, service_test
from reportgen.finance.debt import Seniority
from reportgen.finance.ranges import at_most
from reportgen.finance.ratings import Rated, Rating
from reportgen.pricing.priced_loan import PricedLoan

Price = Callable[[EntityRating, Figure | None], Sequence[PricedLoan]]
"""Prices the loans at a borrower's rating, with any fraction of their principal as a junior tranche."""
_FURTHER_TRIALS = 3
"""How many notches either side of the first trial's rating are tried, weaker first, if it cannot be priced.

That rating is too good, as it assumes no interest, and the market data may not reach it.
"""


@dataclass(frozen=True, slots=True, kw_only=True)
class FinancingRequest:
    """Loans to one borrower that start together, and the means to rate it and to price them."""

    borrowings: Sequence[Borrowing]
    earlier: Sequence[str]
    """The ids of the loans that started since the balance sheet's date, and are counted too."""
    lines: Lines
    """The lines of the year's statements, with those earlier loans in them."""
    before: EntityRating
    """The borrower's rating before the new loans."""
    terms: CapacityTerms | None
    """The limits on the borrower's debt. None where its capacity is not tested."""
    rate_on: Callable[[Lines], EntityRating]
    """Rates the borrower on a set of lines."""
    price: Price
    with_take_outs: Mapping[str, Sequence[tuple[date, float]]] = field(default_factory=dict)
    """By the id of each bridge that has a take-out, the date and the fraction of each repayment of the two together."""


@dataclass(frozen=True, slots=True, kw_only=True)
class _Trial:
    """The loans priced at one trial rating, and the rating that results. Amounts are in the statements' currency."""

    loans: Sequence[PricedLoan]
    rate: Figure
    """A year's interest on the loans, in percent of their principal."""
    capacity: Capacity | None
    counted: Figure
    """The part of the principal that counts as debt."""
    excess: Figure | None
    """The part of the principal beyond the debt capacity. None where it all fits."""
    new_rating: EntityRating
    """The borrower's rating with `counted` as debt, at `rate`."""


def _with_rating(entity_rating: EntityRating, rating: Rating) -> EntityRating:
    """Return a borrower's rating with one more step, which sets it to `rating` as the weakest of a cycle."""
    rated = Rated.from_formula("Weakest rating of the cycle", str(rating.notch))
    return replace(entity_rating, steps=[*entity_rating.steps, Step("cycle", "Weakest of the cycle", rated)])


class _Iteration:
    """The search for a rating at which the loans' amount and rate give that same rating."""

    def __init__(self, request: FinancingRequest) -> None:
        """Start from the statements with the whole principal counted as equity."""
        self.request = request
        self.principal = principal_of(request.borrowings)
        self.lines = as_equity(request.lines, request.borrowings)

    def average_rate(self, loans: Sequence[PricedLoan]) -> Figure:
        """Return a year's interest on the loans at their points, in percent, weighted by principal."""
        if len(loans) == 1:
            return loans[0].yearly_rate
        parts = (
            derived(
                f"Weighted rate of {borrowing.id}",
                "rate * part / all",
                rate=priced.yearly_rate,
                part=borrowing.principal,
                all=self.principal,
            )
            for borrowing, priced in zip(self.request.borrowings, loans, strict=True)
        )
        return total("Average rate on the new loans", parts)

    def trial(self, trial_rating: EntityRating) -> _Trial:
        """Price the loans at a trial rating, test the debt capacity at that rate, and rate the borrower again.

        Debt beyond the capacity is priced as a junior tranche where the terms allow, and otherwise does not count as
        debt.
        """
        request, principal = self.request, self.principal
        terms = request.terms
        loans = request.price(trial_rating, None)
        rate = self.average_rate(loans)
        counted = principal
        excess = None
        capacity = debt_capacity(terms, unfunded(self.lines, principal), rate) if terms else None
        if terms and capacity and capacity.amount and capacity.amount.value < principal.value - 0.5:
            excess = derived(
                "Debt beyond the capacity", "principal - capacity", principal=principal, capacity=capacity.amount
            )
            if terms.junior:
                loans = request.price(
                    trial_rating, derived("Junior share", "excess / principal", excess=excess, principal=principal)
                )
                rate = self.average_rate(loans)
            else:
                counted = capacity.amount
        return _Trial(
            loans=loans,
            rate=rate,
            capacity=capacity,
            counted=counted,
            excess=excess,
            new_rating=request.rate_on(as_debt(self.lines, counted, rate)),
        )

    def first_trial(self) -> tuple[EntityRating, _Trial]:
        """Return the first trial rating that can be priced, and its trial.

        It starts from the rating with the whole principal at no interest, so that the rate under test plays no part.
        """
        start = self.request.rate_on(as_debt(self.lines, self.principal, derived("No interest", "0")))
        try:
            return start, self.trial(start)
        except ReportgenError as error:
            if start.rating:
                for notches in (sign * distance for distance in range(1, _FURTHER_TRIALS + 1) for sign in (-1, 1)):
                    try:
                        nearby = _with_rating(start, start.rating.raised(notches))
                        return nearby, self.trial(nearby)
                    except ReportgenError:
                        continue
            raise error from None

    def settle(self) -> tuple[_Trial, list[Round], list[Rating]]:
        """Repeat trials until a rating recurs, and return the final trial, every round, and any cycle of ratings.

        The cycle is empty where the rating settles. Otherwise the final trial is that at its weakest rating.
        """
        first_rating, trial = self.first_trial()
        trials = {first_rating.rating: trial}
        while trial.new_rating.rating not in trials:
            trials[trial.new_rating.rating] = trial = self.trial(trial.new_rating)
        rounds = [
            Round(rating, outcome.rate, outcome.counted, outcome.new_rating.rating)
            for rating, outcome in trials.items()
        ]
        loop = list(trials)[list(trials).index(trial.new_rating.rating) :]
        if len(loop) == 1:
            return trial, rounds, []
        # The weakest rating has the highest rate and the least debt, so the limits hold at any rating of the cycle.
        cycle = sorted(filter(None, loop))
        weakest = trials[cycle[-1]]
        return replace(weakest, new_rating=_with_rating(weakest.new_rating, cycle[-1])), rounds, cycle


def _contract_rate(priced: PricedLoan) -> Figure | None:
    """Return a year's interest at a loan's own rate, in percent, or None unless that is above the point of its range.

    For a floating rate, the excess of the margin over the point is added to the fixed equivalent of the point.
    """
    tested, point = priced.overview.tested, priced.conclusion.point
    if tested is None or at_most(tested.value, point.value):
        return None
    return derived(
        f"A year's interest on {priced.id} at its own rate, in percent",
        f"yearly + (rate - point) * {priced.loan.terms.accrual_days} / 360",
        yearly=priced.yearly_rate,
        rate=tested,
        point=point,
    )


def _other_debt(lines: Lines, trial: _Trial) -> OtherDebt | None:
    """Return the debt that stays in `lines`, which count the new loans as equity; or None if there is none."""
    if (amount := lines["debt"]).value < 0.5 or trial.counted.value <= 0:
        return None
    unnotched = {
        loan.id: loan.rank.prior_debt
        for loan in (priced.loan for priced in trial.loans)
        if loan.seniority in (Seniority.SENIOR, None)
        if not (loan.steps or loan.rating_stated or loan.rank.recovery or loan.rank.collateral)
    }
    share = derived(
        "Other debt, in percent of all debt", "100 * other / (other + new)", other=amount, new=trial.counted
    )
    return OtherDebt(amount=amount, share=share, unnotched=unnotched)


def price_with_borrower_rating(name: str, request: FinancingRequest) -> tuple[CreditAnalysis, Sequence[PricedLoan]]:
    """Price loans together with their borrower's rating, and return its credit analysis and the priced loans.

    `name` becomes the id of the analysis. Where debt capacity is tested, so is the service of the debt.
    """
    profile, year = request.before.profile, request.before.year
    terms = request.terms
    assert profile.statements and year
    for line in (line for line in ("debt", "interest") if line not in request.lines):
        raise refuse(
            profile.source("financials"),
            f"No row of {profile.statements.name} gives the {line} for {year.name}. Add a row called "
            f"'{line.capitalize()}', "
            f"with 0 if there is none; or name the file under 'tables:' with 'labels: {{their label: {line}}}'.",
        )
    iteration = _Iteration(request)
    trial, rounds, cycle = iteration.settle()
    lines, principal = iteration.lines, iteration.principal
    service = None
    contract_rates = {priced.id: rate for priced in trial.loans if (rate := _contract_rate(priced))}
    if terms:
        debts = [
            Debt(
                derived(
                    f"Part of {borrowing.id} that counts as debt",
                    "part * counted / all",
                    part=borrowing.principal,
                    counted=trial.counted,
                    all=principal,
                ),
                contract_rates.get(priced.id, priced.yearly_rate) if terms.at_contract_rate else priced.yearly_rate,
                priced.loan.priced_from,
                request.with_take_outs.get(priced.id) or priced.loan.instalments,
            )
            for borrowing, priced in zip(request.borrowings, trial.loans, strict=True)
        ]
        limits = {limit.key: limit.value for limit in terms.limits}
        service = service_test(
            statements=profile.statements,
            base=year,
            lines=lines,
            debts=debts,
            downside=terms.downside,
            limits=limits,
            place=terms.place,
        )
    in_full = trial.new_rating.lines if trial.counted is principal else as_debt(lines, principal, trial.rate)
    debt = NewDebt(
        borrowings=request.borrowings,
        earlier=request.earlier,
        principal=principal,
        counted=trial.counted,
        excess=trial.excess,
        rate=trial.rate,
        in_full=in_full,
        before=request.before,
        rounds=rounds,
        cycle=cycle,
        service=service,
        contract_rates=contract_rates,
        interest_above_point=sum(
            (contract_rates[priced.id].value - priced.yearly_rate.value) / 100 * borrowing.principal.value
            for borrowing, priced in zip(request.borrowings, trial.loans, strict=True)
            if priced.id in contract_rates
        )
        * (trial.counted.value / principal.value),
        other_debt=_other_debt(lines, trial),
        taken_out={loan_id: instalments[-1][0] for loan_id, instalments in request.with_take_outs.items()},
    )
    return CreditAnalysis(name, trial.new_rating, trial.capacity, debt), trial.loans
