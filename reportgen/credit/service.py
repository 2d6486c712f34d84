"""The service test: whether cash flow pays the interest in every year of the term, and the principal at its end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived, total
from reportgen.core.problems import refuse
from reportgen.credit.pro_forma import Lines
from reportgen.credit.statements import LINES, Statements, Year
from reportgen.finance.conventions import add_years

_OUTFLOWS = {"tax": "- tax", "capex": "- capex", "working_capital_change": "+ working_capital_change"}


@dataclass(frozen=True, slots=True)
class Debt:
    """A loan under test, in the statements' currency."""

    amount: Figure
    rate: Figure
    start: date
    instalments: Sequence[tuple[date, float]]
    """Shares of the amount, the last at maturity."""

    @property
    def maturity(self) -> date:
        return self.instalments[-1][0]


@dataclass(frozen=True, slots=True)
class ServiceYear:
    """Flows are for the part of the year that lies within the term."""

    end: date
    share: float
    held: bool
    """Whether an earlier year's figures stand in, for want of a forecast."""
    ebitda: Figure
    cash_flow: Figure
    interest: Figure
    instalments: Figure
    """Of principal, before the last maturity."""
    cover: Figure | None
    cash: Figure
    """Built up by the end of the year, before the principal."""


@dataclass(frozen=True, slots=True)
class ServiceCase:
    key: str
    years: Sequence[ServiceYear]
    to_refinance: Figure
    """The principal that the cash built up does not repay."""
    leverage: Figure | None
    """All debt then left, over the last year's EBITDA. None where that is not positive."""

    @property
    def short_years(self) -> list[ServiceYear]:
        """Those in which the interest exceeds the year's cash flow and all the cash brought forward."""
        return [own for own in self.years if own.cash.value < 0]

    @property
    def tightest(self) -> ServiceYear | None:
        return min(
            (own for own in self.years if own.cover), key=lambda own: own.cover.value if own.cover else 0, default=None
        )


@dataclass(frozen=True, slots=True)
class Service:
    base: ServiceCase
    downside: ServiceCase
    principal: Figure
    lacking: Sequence[str]
    """Lines that some year lacks, and that count as nil there."""
    limit: Figure | None
    """On debt / EBITDA, within which what is left counts as able to be refinanced."""

    @property
    def cases(self) -> tuple[ServiceCase, ServiceCase]:
        return self.base, self.downside

    def _repayment(self, case: ServiceCase) -> str:
        if case.to_refinance.value <= 0:
            return "cash"
        if case.leverage is None or (self.limit and case.leverage.value > self.limit.value):
            return "doubtful"
        return "refinanced" if self.limit else "untested"

    @property
    def outcomes(self) -> dict[str, str]:
        """How the principal is repaid in each case: cash, refinanced or doubtful; or untested, with no limit."""
        return {case.key: self._repayment(case) for case in self.cases}

    def passes(self, case: ServiceCase) -> bool:
        return not case.short_years and self._repayment(case) != "doubtful"

    @property
    def passed(self) -> bool:
        return self.passes(self.base)


def _share(start: date, end: date, debt_start: date, debt_end: date) -> str:
    """The part of a year for which a debt runs, as a formula."""
    days = max((min(end, debt_end) - max(start, debt_start)).days, 0)
    return "1" if days == (end - start).days else f"{days} / {(end - start).days}"


def _periods(
    statements: Statements, base: Year, lines: Lines, start: date, end: date
) -> list[tuple[date, date, Lines, bool]]:
    """Each financial year that overlaps the term, with its forecast or else the last figures before it."""
    periods, figures = [], lines
    for offset in range(start.year - base.end.year - 1, end.year - base.end.year + 2):
        opens, closes = add_years(base.end, offset - 1), add_years(base.end, offset)
        own = next(
            (y for y in statements.years if y.forecast and abs((y.end - closes).days) < 15 and "ebitda" in y.lines),
            None,
        )
        figures = own.lines if own else figures
        if closes > start and opens < end:
            periods.append((opens, closes, figures, own is None))
    return periods


def service_test(
    statements: Statements,
    base: Year,
    lines: Lines,
    debts: Sequence[Debt],
    downside: Figure,
    limits: Mapping[str, Figure],
    place: Source,
) -> Service:
    """`lines` hold the other debt and its interest, which are taken to be renewed on the same terms."""
    if absent := [LINES[name] for name in ("ebitda", "debt", "interest") if name not in lines]:
        raise refuse(place, f"The service test needs a line for {absent[0]} in {statements.name}. Add it.")
    start, end = min(own.start for own in debts), max(own.maturity for own in debts)
    periods, principal = (
        _periods(statements, base, lines, start, end),
        total(
            "Principal due at maturity",
            (
                derived("Principal due", f"amount * {own.instalments[-1][1]!r}", amount=own.amount)
                for own in debts
                if own.maturity == end
            ),
        ),
    )

    def case(key: str) -> ServiceCase:
        years, name = [], f"{key} case"
        cash = lines.get("cash") or derived("Opening cash: none is shown", "0")
        for opens, closes, figures, held in periods:
            share, when, full = _share(opens, closes, start, end), f"{closes.year}, {name}", figures["ebitda"]
            if key == "downside":
                full = derived(
                    f"A full year's EBITDA, {when}", "ebitda - ABS(ebitda) * fall / 100", ebitda=full, fall=downside
                )
            ebitda = derived(f"EBITDA, {when}", f"ebitda * {share}", ebitda=full)
            others = {own: figures[own] for own in _OUTFLOWS if own in figures}
            formula = f"ebitda + (0 {' '.join(_OUTFLOWS[own] for own in others)}) * {share}" if others else "ebitda"
            flow = derived(f"Cash flow before interest, {when}", formula, ebitda=ebitda, **others)
            parts = [derived(f"Interest on other debt, {when}", f"interest * {share}", interest=lines["interest"])]
            for debt in debts:
                owed = sum(
                    part * derived("", _share(opens, closes, debt.start, day)).value for day, part in debt.instalments
                )
                formula = f"amount * rate / 100 * {owed!r}"
                parts.append(derived(f"Interest on new debt, {when}", formula, amount=debt.amount, rate=debt.rate))
            interest = total(f"Interest, {when}", parts)
            due = [
                (debt, sum(part for day, part in debt.instalments if opens < day <= closes and day < end))
                for debt in debts
            ]
            repaid = total(
                f"Instalments, {when}",
                (
                    derived(f"Instalment, {when}", f"amount * {part!r}", amount=debt.amount)
                    for debt, part in due
                    if part
                ),
            )
            cover = (
                derived(f"Cover, {when}", "flow / interest", flow=flow, interest=interest)
                if interest.value > 0
                else None
            )
            cash = derived(
                f"Cash built up, {when}",
                "opening + flow - interest - repaid",
                opening=cash,
                flow=flow,
                interest=interest,
                repaid=repaid,
            )
            part = derived("", share).value
            years.append(
                ServiceYear(
                    end=closes,
                    share=part,
                    held=held,
                    ebitda=ebitda,
                    cash_flow=flow,
                    interest=interest,
                    instalments=repaid,
                    cover=cover,
                    cash=cash,
                )
            )
        left = derived(f"Principal to refinance, {name}", "MAX(principal - cash, 0)", principal=principal, cash=cash)
        operands = {"other": lines["debt"], "left": left, "ebitda": full}
        leverage = (
            derived(f"Debt / EBITDA at maturity, {name}", "(other + left) / ebitda", **operands)
            if full.value > 0
            else None
        )
        return ServiceCase(key, years, left, leverage)

    lacking = [name for name in _OUTFLOWS if any(name not in figures for _, _, figures, _ in periods)]
    limit = limits.get("debt_to_ebitda") or limits.get("net_debt_to_ebitda")
    return Service(case("base"), case("downside"), principal, lacking + ["cash"] * ("cash" not in lines), limit)
