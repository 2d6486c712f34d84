"""Loans to a borrower that is rated on its statements: amount, rating and rate are iterated until they agree."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from reportgen.core.figures import Figure, derived, total
from reportgen.core.problems import ReportgenError, refuse
from reportgen.credit.analysis import CreditAnalysis, NewDebt, Round
from reportgen.credit.capacity import Capacity, CapacityTerms, debt_capacity
from reportgen.credit.entity_rating import EntityRating
from reportgen.credit.notching import Step
from reportgen.credit.pro_forma import Borrowing, Lines, as_debt, as_equity, principal_of, unfunded
from reportgen.credit.service import Debt, service_test
from reportgen.finance.ratings import Rated, Rating
from reportgen.pricing.priced_loan import PricedLoan

Price = Callable[[EntityRating, Figure | None], Sequence[PricedLoan]]
"""The loans priced at a standing, with any share of them as a junior tranche."""
_FURTHER_TRIALS = 3
"""The first trial is too good a rating. If the market data does not reach it, this many weaker ones are tried."""


@dataclass(frozen=True, slots=True)
class FinancingRequest:
    borrowings: Sequence[Borrowing]
    earlier: Sequence[str]
    lines: Lines
    """The year's, with any earlier loans."""
    before: EntityRating
    terms: CapacityTerms | None
    rate_on: Callable[[Lines], EntityRating]
    price: Price


@dataclass(frozen=True, slots=True)
class _Trial:
    loans: Sequence[PricedLoan]
    rate: Figure
    capacity: Capacity | None
    counted: Figure
    excess: Figure | None
    standing: EntityRating


def _at(standing: EntityRating, rating: Rating) -> EntityRating:
    rated = Rated.by("Weakest rating of the cycle", str(rating.notch))
    return replace(standing, steps=[*standing.steps, Step("cycle", "Weakest of the cycle", rated)])


class _Iteration:
    def __init__(self, request: FinancingRequest) -> None:
        self.request, self.principal = request, principal_of(request.borrowings)
        self.lines = as_equity(request.lines, request.borrowings)

    def average_rate(self, loans: Sequence[PricedLoan]) -> Figure:
        if len(loans) == 1:
            return loans[0].yearly_rate
        parts = (
            derived(
                f"Weighted rate of {own.id}",
                "rate * part / all",
                rate=priced.yearly_rate,
                part=own.principal,
                all=self.principal,
            )
            for own, priced in zip(self.request.borrowings, loans, strict=True)
        )
        return total("Average rate on the new loans", parts)

    def trial(self, standing: EntityRating) -> _Trial:
        request, principal, terms = self.request, self.principal, self.request.terms
        loans = request.price(standing, None)
        rate, counted, excess = self.average_rate(loans), principal, None
        capacity = debt_capacity(terms, unfunded(self.lines, principal), rate) if terms else None
        if terms and capacity and capacity.amount and capacity.amount.value < principal.value - 0.5:
            excess = derived(
                "Debt beyond the capacity", "principal - capacity", principal=principal, capacity=capacity.amount
            )
            if terms.junior:
                loans = request.price(
                    standing, derived("Junior share", "excess / principal", excess=excess, principal=principal)
                )
                rate = self.average_rate(loans)
            else:
                counted = capacity.amount
        return _Trial(loans, rate, capacity, counted, excess, request.rate_on(as_debt(self.lines, counted, rate)))

    def first(self) -> tuple[EntityRating, _Trial]:
        """From the rating with the whole principal at no interest, so that the rate under test plays no part."""
        start = self.request.rate_on(as_debt(self.lines, self.principal, derived("No interest", "0")))
        try:
            return start, self.trial(start)
        except ReportgenError as error:
            for step in (own * way for own in range(1, _FURTHER_TRIALS + 1) for way in (-1, 1)) if start.rating else ():
                assert start.rating
                try:
                    standing = _at(start, start.rating.raised(step))
                    return standing, self.trial(standing)
                except ReportgenError:
                    continue
            raise error from None

    def settle(self) -> tuple[_Trial, list[Round], list[Rating]]:
        standing, trial = self.first()
        trials = {standing.rating: trial}
        while trial.standing.rating not in trials:
            trials[trial.standing.rating] = trial = self.trial(trial.standing)
        rounds = [Round(rating, own.rate, own.counted, own.standing.rating) for rating, own in trials.items()]
        loop = list(trials)[list(trials).index(trial.standing.rating) :]
        if len(loop) == 1:
            return trial, rounds, []
        # The weakest rating has the highest rate and the least debt, so the limits hold at any rating of the cycle.
        cycle = sorted(filter(None, loop))
        weakest = trials[cycle[-1]]
        return replace(weakest, standing=_at(weakest.standing, cycle[-1])), rounds, cycle


def finance(name: str, request: FinancingRequest) -> tuple[CreditAnalysis, Sequence[PricedLoan]]:
    profile, year, terms = request.before.profile, request.before.year, request.terms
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
    lines, principal, service = iteration.lines, iteration.principal, None
    if terms:
        debts = [
            Debt(
                derived(
                    f"Part of {own.id} that counts as debt",
                    "part * counted / all",
                    part=own.principal,
                    counted=trial.counted,
                    all=principal,
                ),
                priced.yearly_rate,
                priced.loan.priced_from,
                priced.loan.instalments,
            )
            for own, priced in zip(request.borrowings, trial.loans, strict=True)
        ]
        limits = {own.key: own.value for own in terms.limits}
        service = service_test(
            statements=profile.statements,
            base=year,
            lines=lines,
            debts=debts,
            downside=terms.downside,
            limits=limits,
            place=terms.place,
        )
    in_full = trial.standing.lines if trial.counted is principal else as_debt(lines, principal, trial.rate)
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
    )
    return CreditAnalysis(name, trial.standing, trial.capacity, debt), trial.loans
