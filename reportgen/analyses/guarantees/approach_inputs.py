"""From a guarantee's `approaches` to what each calculation takes."""

from collections.abc import Callable
from typing import Any

from reportgen.analyses.guarantees import tables as tables
from reportgen.analyses.guarantees.compute import terms
from reportgen.analyses.guarantees.compute.terms import Discount, Sourced
from reportgen.analyses.guarantees.schema import CapitalEntry, FittedEntry, InsuranceEntry, ReturnEntry
from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import counted, folded, percent
from reportgen.credit.entity_rating import EntityRating, Evidence, rate_entity
from reportgen.curves.curve import NoCurve
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import NoSwap
from reportgen.inputs.curve_schema import YieldCurves
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.terms import bond_search
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.market.yield_curves import FittedCurves
from reportgen.pricing.adjustments.early_repayment import discounting
from reportgen.pricing.terms import Loan
from reportgen.tables import kinds


class Requests:
    def __init__(
        self, debt: Loan, borrower: EntityRating, guarantor: EntityRating, keys: Keys, data: MarketData
    ) -> None:
        self.debt, self.borrower, self.guarantor, self.keys, self.data = debt, borrower, guarantor, keys, data

    def request(self, key: str, own: Any) -> terms.FeeApproachRequest:
        data, loaded = self.data, self.data.catalog.loaded
        makers: dict[str, Callable[[], terms.FeeApproachRequest]] = {
            "cup": lambda: terms.Comparables(data.outside(own.comparables)),
            "myca": lambda: terms.Curves(key, own.dates),
            "cns": lambda: bond_search(key, own, data),
            "fitted_curves": lambda: self._fitted(own),
            "junior_debt": lambda: terms.JuniorDebt(data.quotes(own.comparables, None)),
            "cds": lambda: tables.default_swaps(loaded(own.spreads, kinds.DEFAULT_SWAPS)),
            "insurance": lambda: self._insurance(own),
            "capital_support": lambda: self._capital(own),
        }
        return makers[key]() if key in makers else tables.price_grids(loaded(own.grids, kinds.PRICE_GRIDS), key)

    def _fitted(self, own: FittedEntry) -> terms.Curves:
        data, asked = self.data, YieldCurves.model_construct(fit=own.comparables, model=own.model, compare=False)
        recipe = data.fit_options(asked, *self.keys.path, "approaches", "fitted_curves")
        curves = FittedCurves(data.quotes(own.comparables, None), data.method, recipe)
        return terms.Curves("fitted_curves", own.dates, curves.for_debt(self.debt))

    def _return(self, own: ReturnEntry, at: str) -> Sourced:
        keys, label = self.keys, "Return on equity"
        if own.rate is not None:
            return Sourced(keys.figure(at, label, own.rate), "stated", own.source)
        if own.accounts is None:
            parts = {
                name: keys.figure(f"{at}.{name}", name.replace("_", " ").capitalize(), getattr(own, name))
                for name in ("risk_free", "beta", "market_return")
            }
            found = Sourced(
                derived(label, "risk_free + beta * (market_return - risk_free)", **parts), "capm", own.source
            )
        else:
            statements, last = self.guarantor.profile.statements, self.guarantor.year
            past = (
                [one for one in statements.years if one.end <= last.end][-own.accounts :] if statements and last else []
            )
            if len(past) < own.accounts or any(
                not {"ebit", "interest", "equity"} <= one.lines.keys() or one.lines["equity"].value <= 0 for one in past
            ):
                needs = (
                    f"{counted(own.accounts, 'year')} of the guarantor's 'financials', with EBIT, interest and "
                    "positive equity"
                )
                raise keys.refuse(at, f"This needs {needs}. Add them, or state the rate.")
            formula, names = "100 * (ebit - interest) / equity", ("ebit", "interest", "equity")
            each = tuple(
                derived(f"{label}, {one.name}", formula, **{name: one.lines[name] for name in names}) for one in past
            )
            found = Sourced(derived(label, "AVERAGE(years)", years=each), "accounts", own.source)
        if not 0 <= found.figure.value <= 100:
            raise keys.refuse(
                at,
                f"This gives a return of {percent(found.figure.value)}, which no investor would ask. State the rate.",
            )
        return found

    def _discount(self, own: InsuranceEntry) -> Discount:
        at, data, debt = "approaches.insurance.discount_curve", self.data, self.debt
        if own.discount_curve is None:
            return Discount(self.keys.given("approaches.insurance.discount_rate", "Discount rate", own.discount_rate))
        try:
            if folded(own.discount_curve) == "riskfree":
                history = data.reference(debt, None, self.keys.source(at))
                day = history.latest(debt.valuation_date, debt.rating)
                curve = discounting(day, debt.rating, data.method.conventions[history.currency], debt.tenor.value)
                return Discount(
                    None, curve, f"{history.currency} risk-free curve", (day.read(debt.rating, debt.tenor).figure,)
                )
            index = None if folded(own.discount_curve) in ("swaps", "swap") else own.discount_curve
            side = data.swaps.discounting(debt.currency, debt.valuation_date, index)
        except (NoCurve, NoSwap) as error:
            raise self.keys.refuse(at, f"{error} Add them, or give a 'discount_rate'.") from None
        if index and not side.index:
            raise self.keys.refuse(
                at, f"{data.swaps.name} has no curve with the base rate '{index}'. Write 'swaps' or 'risk-free'."
            )
        if debt.tenor.value > side.reach * 1.25:
            raise self.keys.refuse(
                at, f"The {debt.currency} rates in {data.swaps.name} do not reach the maturity. Add longer ones."
            )
        return Discount(None, side.curve, f"{side.index or debt.currency} swap curve", side.quotes)

    def _insurance(self, own: InsuranceEntry) -> terms.Insurance:
        at, data, keys, rank = "approaches.insurance", self.data, self.keys, self.debt.seniority
        if own.recovery:
            recovery = Sourced(
                keys.figure(f"{at}.recovery", "Recovery", own.recovery.rate), "stated", own.recovery.source
            )
        elif data.entry.recovery_rates and rank:
            table = data.catalog.loaded(data.entry.recovery_rates, kinds.RECOVERY_RATES)
            recovery = Sourced(tables.recovery_rate(table, rank, keys.source(at)), "table")
        else:
            raise keys.refuse(
                at,
                "'recovery' is missing. Add it, such as 40%; or add 'market.recovery_rates' and the debt's "
                "'seniority'.",
            )
        historical = own.probabilities == "historical"
        if historical and data.default_rates is None:
            raise keys.refuse(
                at, "This needs default rates. Under 'market:', add 'default_rates' or 'transition_matrix'."
            )
        reward = self._return(own.return_on_equity, f"{at}.return_on_equity") if own.return_on_equity else None
        rates, matrix = data.default_rates if historical else None, bool(data.entry.transition_matrix)
        return terms.Insurance(rates, matrix, recovery, self._discount(own), reward, own.form == "mark-up")

    def _capital(self, own: CapitalEntry) -> terms.CapitalSupport:
        at = "approaches.capital_support"
        equity = (
            Sourced(self.keys.figure(f"{at}.equity", "Equity needed", own.equity), "stated", own.source)
            if own.equity
            else self._equity_needed(at)
        )
        return terms.CapitalSupport(equity, self._return(own.return_on_equity, f"{at}.return_on_equity"))

    def _equity_needed(self, at: str) -> Sourced:
        """By bisection. New equity repays debt, and the interest falls in proportion."""
        standing, wanted, lines = self.borrower, self.guarantor.rating, self.borrower.lines
        profile, evidence = standing.profile, Evidence(self.data.default_rates, self.data.exchange)
        if (
            not (
                profile.statements
                and wanted
                and standing.assessments
                and {"debt", "interest", "equity"} <= lines.keys()
            )
            or profile.rating
            or profile.standalone
        ):
            raise self.keys.refuse(
                at, "State the 'equity', or rate the borrower from its 'financials' with an 'assessment'."
            )

        def rated(share: float) -> Rating:
            repaid, saved = share * lines["debt"].value, share * lines["interest"].value
            moves = {
                "debt": -repaid,
                "total_liabilities": -repaid,
                "equity": repaid,
                "interest": -saved,
                "pre_tax_profit": saved,
                "net_income": saved,
            }
            changed = {name: Figure(own.label, own.value + moves.get(name, 0)) for name, own in lines.items()}
            return rate_entity(profile, standing.date, standing.group, evidence, changed).rating or self.debt.rating

        if rated(1) > wanted:
            raise self.keys.refuse(
                at,
                f"Even with no debt the borrower is rated {rated(1)}, below the guarantor's {wanted}. State the "
                "'equity', or delete this approach.",
            )
        low, high = 0.0, float(rated(0) > wanted)
        while high - low > 1e-6:
            low, high = (low, (low + high) / 2) if rated((low + high) / 2) <= wanted else ((low + high) / 2, high)
        found = Figure(
            "Equity needed",
            high * lines["debt"].value,
            f"the least debt to repay for a rating of {wanted}",
            {"debt": lines["debt"]},
            solved=True,
        )
        currencies = profile.statements.currency, self.debt.currency
        return Sourced(
            self.data.exchange.converted(found, *currencies, self.debt.valuation_date, self.keys.source(at)),
            "assessment",
        )
