"""From a loan's keys to its terms."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from reportgen.core.formatting import folded
from reportgen.credit.notching import Rank, Step, notching_step
from reportgen.finance.debt import Seniority
from reportgen.finance.ranges import RangeRule
from reportgen.finance.ratings import Rated
from reportgen.finance.unrated import NOT_RATED
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.approach_schema import AdjustmentForm, OwnDebtEntry
from reportgen.inputs.loan_terms.collateral import with_collateral
from reportgen.inputs.loan_terms.funding import cost_search, funding_of
from reportgen.inputs.loan_terms.provisions import provisions_of, stated_amounts, upstream_of
from reportgen.inputs.loan_terms.rate_terms import payment_terms_of, price_under_test
from reportgen.inputs.loan_terms.schema import LoanTermsEntry
from reportgen.inputs.loan_terms.withholding import withholding_of
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.model import Model
from reportgen.pricing.conduct import SIGNS_OF_DEBT, Conduct, Repayable
from reportgen.pricing.pricing_term import PricedAs
from reportgen.pricing.provisions import LoanGuarantee, Predecessor, Provisions
from reportgen.pricing.search.calls import default_measure
from reportgen.pricing.terms import BondSearch, CurveSearch, Entity, LienSearch, Loan, Search
from reportgen.rules.method import Feature, Method

NEED_CURVES = {"myca", "first_lien"}
"""The approaches that give no result without the market's yield curves."""
_WITHOUT_RATING = {"ics"}
"""The approach that needs no rating, where no curves adjust it."""


def _conduct(entry: LoanTermsEntry) -> Conduct:
    """Read what a loan's keys say of its accurate delineation: the signs of debt, functions, assets and risks."""

    def parties(block: Model) -> dict[str, Any]:
        """Return the party named for each key that is answered, with the loan's own two entities as their roles."""
        roles = {entry.lender: "lender", entry.borrower: "borrower"}
        return {
            key: value if value in roles.values() else roles.get(value, value)
            for key, value in block
            if value is not None
        }

    signs = {key: answer for key, answer in entry.debt if key in SIGNS_OF_DEBT and answer is not None}
    return Conduct(
        agreement=entry.agreement,
        signs=signs,
        repayment=entry.debt.repayment,
        debt_conclusion=entry.debt.conclusion,
        functions=parties(entry.functions),
        risks=parties(entry.risks),
        source_of_funds=entry.assets.source_of_funds,
        lender_can_bear_loss=entry.assets.lender_can_bear_loss,
        taxed_normally=entry.taxed_normally,
        second_lien=entry.second_lien,
        repayable=Repayable.NEVER
        if entry.perpetual
        else Repayable.ON_DEMAND
        if entry.demand_note
        else Repayable.AT_MATURITY,
    )


def bond_search(key: str, entry: OwnDebtEntry, data: MarketData) -> BondSearch:
    """Return the search among bonds for the approach `key`, with its quotes and its changes to the house screen."""
    screen = entry.screen.merged_into(data.method.screen) if entry.screen else None
    table = data.quotes(entry.comparables, entry.options)
    is_stated = "yield_to" in entry.model_fields_set or entry.strip_options
    return BondSearch(
        key=key,
        table=table,
        screen=screen,
        measure=entry.yield_to if is_stated else default_measure(data.method, table),
        strips_options=entry.strip_options,
        multiplicative=entry.form is AdjustmentForm.MULTIPLICATIVE,
        adjust_by=getattr(entry, "adjust_by", None),
        accept=entry.accept,
        reject=entry.reject,
    )


def valuation_date(entry: LoanTermsEntry, method: Method) -> date:
    """Return the day as of which a loan is priced: as stated, or else the house method's lag before its start."""
    return entry.valuation_date or method.default_valuation_date(entry.start, entry.currency)


def _search(key: str, block: Any, loan: Loan, keys: Keys, data: MarketData) -> Search:
    """Return the search that one key of a loan's `approaches` asks for, with its tables."""
    if key in ("cns", "ics"):
        search = bond_search(key, block, data)
        if loan.is_unadjusted and search.screen and loan.seniority in (Seniority.SECURED, Seniority.SUBORDINATED):
            # With no curves to measure a rank, debt of the loan's own rank is the best evidence.
            keep = tuple(dict.fromkeys((*search.screen.keep, Feature(str(loan.seniority)))))
            return replace(search, screen=replace(search.screen, keep=keep))
        return search
    if key == "myca":
        return CurveSearch(block.dates)
    if key == "cost_of_funds":
        return cost_search(block, loan, keys)
    if key == "first_lien":
        return LienSearch(BondSearch(key, data.quotes(block.comparables, None), None), data.outside(block.pairs))
    spreads = getattr(block, "spreads", None)
    curves = data.reference(loan, spreads, keys.source(f"approaches.{key}"))
    premiums = stated_amounts(getattr(block, "premiums", ()), f"approaches.{key}.premiums", keys)
    return CurveSearch(block.dates, key, curves, spreads or "", premiums)


def _base_rate(entry: LoanTermsEntry, keys: Keys, method: Method) -> str | None:
    """Return a floating loan's base rate in its usual spelling, refusing one of another currency."""
    if entry.base_rate is None:
        return None
    written = folded(entry.base_rate.replace("€", "E"))
    for name, currency in method.base_rates_in(entry.base_rate, entry.currency).items():
        if folded(name.replace("€", "E")) in written and currency not in (None, entry.currency):
            raise keys.refuse(
                "base_rate",
                f"{name} is a {currency} rate, and the loan is in {entry.currency}. Correct one of them.",
            )
        if folded(name.replace("€", "E")) == written:
            return name
    return entry.base_rate


def _rating_steps(
    provisions: Provisions, issuer: Rated | None, rank: Rank, guarantee: LoanGuarantee | None, method: Method
) -> list[Step]:
    """Return the steps from the borrower's rating to the loan's: rank, a right to defer, and a stronger guarantor."""
    steps = [step] if issuer and (step := notching_step(issuer, rank, method)) else []
    rated = steps[-1].rated if steps else issuer
    if rated and provisions.deferral and provisions.deferral.by_notch:
        rated = Rated.from_formula("Rating with the right to defer", "MAX(MIN(rating + 1, 20), rating)", rating=rated)
        steps.append(Step("pik", "Right to defer interest", rated))
    if guarantee and (rated is None or guarantee.rated.rating < rated.rating):
        steps.append(Step("guarantee", "Guarantee", guarantee.rated))
    return steps


def _goes_without_curves(entry: LoanTermsEntry, data: MarketData) -> bool:
    """Return whether a loan rests on a safe harbour alone, or on comparables that no yield curves are to adjust."""
    approaches = entry.approaches.model_fields_set
    has_no_curves = data.curves is None or not entry.use_curves
    return not approaches or (has_no_curves and bool(approaches & {"cns", "ics"}) and not approaches & NEED_CURVES)


def read_loan(
    entry: LoanTermsEntry,
    keys: Keys,
    data: MarketData,
    *,
    entities: Mapping[str, Entity],
    issuer: Rated | None,
    range_rule: RangeRule,
    guarantee: LoanGuarantee | None = None,
    replaces: Predecessor | None = None,
    priced_as: PricedAs | None = None,
    may_lack_curves: bool = False,
) -> Loan:
    """Turn a loan's keys into its terms, with its rating and the searches that will price it.

    `issuer` is the borrower's rating, and `range_rule` applies unless the entry states its own. `guarantee`,
    `replaces` and `priced_as` tie the loan to other entries of the engagement, which only the caller can see. With
    `may_lack_curves`, its comparables are used as they are where there are no yield curves.
    """
    day = valuation_date(entry, data.method)
    rank = Rank(
        entry.seniority,
        keys.given("recovery", "Expected recovery", entry.recovery),
        keys.given("prior_debt", "Debt ranking ahead", entry.prior_debt),
    )
    rank = with_collateral(rank, entry.collateral, entry.principal, entry.currency, keys)
    if guarantee and entry.rating and guarantee.rated.rating < entry.rating:
        message = f"The guarantor is rated {guarantee.rated}, so the loan that it guarantees is rated no lower."
        raise keys.refuse("rating", f"{message} Delete 'rating', or 'guarantee'.")
    provisions = provisions_of(entry, entities[entry.borrower], day, keys, data)
    steps = [] if entry.rating else _rating_steps(provisions, issuer, rank, guarantee, data.method)
    rated = steps[-1].rated if steps else issuer
    if entry.rating:
        rated = Rated.given(f"Rating of {entry.id}", entry.rating, keys.source("rating"))
    approaches = keys.written("approaches") if entry.approaches.model_fields_set else []
    is_unadjusted = may_lack_curves and _goes_without_curves(entry, data)
    if rated is None and is_unadjusted and set(approaches) <= _WITHOUT_RATING:
        rated = NOT_RATED
    if rated is None:
        raise keys.refuse(
            "rating",
            f"Neither loan {entry.id} nor its borrower has a rating. Add 'rating' to one of them, or give the "
            "borrower 'financials' and an 'assessment', such as {shadow: {}}.",
        )
    loan = Loan(
        id=entry.id,
        lender=entities[entry.lender],
        borrower=entities[entry.borrower],
        currency=entry.currency,
        principal=entry.principal,
        start=entry.start,
        maturity=entry.maturity,
        valuation_date=day,
        rated=rated,
        rating_stated=entry.rating is not None,
        rating_reason=entry.rating_reason,
        rank=rank,
        steps=steps,
        rate=price_under_test(entry, keys),
        base_rate=_base_rate(entry, keys, data.method),
        terms=payment_terms_of(entry, keys, priced_as),
        format=entry.format,
        provisions=provisions,
        guarantee=guarantee,
        replaces=replaces,
        funding=None,
        withholding=withholding_of(entry, keys),
        governing_law=entry.governing_law,
        purpose=entry.purpose,
        purpose_type=entry.purpose_type,
        range_rule=entry.range_rule or range_rule,
        conclude_on=entry.conclude_on,
        curve_sector=entry.curve_sector,
        searches=(),
        no_internal_comparables=entry.no_internal_comparables,
        conduct=_conduct(entry),
        source=keys.source,
        priced_as=priced_as,
        upstream=upstream_of(entry, entities, keys),
        is_unadjusted=is_unadjusted,
    )
    loan = replace(loan, funding=funding_of(entry.funding, loan, keys, data, entities))
    searches = (_search(key, getattr(entry.approaches, key), loan, keys, data) for key in approaches)
    return replace(loan, searches=tuple(searches))
