"""From a loan's keys to its provisions."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Literal

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import money, trimmed
from reportgen.finance.conventions import due_dates
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.approach_schema import AdjustmentEntry
from reportgen.inputs.loan_terms.provision_schema import AmortisationEntry, DemandEntry, ForwardEntry, PrepaymentEntry
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.market.debt_tables import country_code
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing import provisions as p
from reportgen.pricing.terms import Entity, owns


def _within(keys: Keys, key: str, day: date | None, start: date, maturity: date) -> None:
    if day and not start <= day <= maturity:
        raise keys.refuse(key, f"{day} is outside the term, {start} to {maturity}. Correct it.")


def instalments_of(
    own: AmortisationEntry | None,
    start: date,
    maturity: date,
    principal: float,
    currency: str,
    keys: Keys,
    key: str = "amortisation",
) -> list[tuple[date, float]]:
    if own is None:
        return []
    for day in (own.first, *own.schedule):
        _within(keys, key, day, start, maturity)
    if own.every:
        days = [day for day in due_dates(start, maturity, own.every) if day >= (own.first or start)]
        shares = dict.fromkeys(days, (1 - (own.balloon or 0) / 100) / len(days))
    else:
        if small := [
            size
            for size, in_percent in own.schedule.values()
            if not in_percent and size * 1e4 < principal and size <= 100
        ]:
            message = f"A repayment of {money(small[0], currency)} is too small to be meant."
            raise keys.refuse(key, f"{message} Write a share like 10%, or an amount like 10m.")
        shares = {day: size / (100 if in_percent else principal) for day, (size, in_percent) in own.schedule.items()}
    if (repaid := sum(shares.values())) > 1 + 1e-9:
        message = (
            f"The repayments total {money(round(repaid * principal), currency)}, which is more than the principal."
        )
        raise keys.refuse(key, f"{message} Correct them.")
    shares[maturity] = shares.get(maturity, 0) + 1 - repaid
    if shares[maturity] < 1e-9:
        raise keys.refuse(
            key, "This repays everything before the maturity. Make the last repayment's date the 'maturity'."
        )
    return sorted((day, share) for day, share in shares.items() if share > 0)


def _right(own: DemandEntry | None, key: str, entry: LoanEntry, keys: Keys) -> p.EarlyRight | None:
    if own is None:
        return None
    _within(keys, f"{key}.first", own.first, entry.start, entry.maturity)
    penalties = sorted(own.penalties.items()) if isinstance(own, PrepaymentEntry) else []
    for day, _ in penalties:
        _within(keys, f"{key}.penalties", day, entry.start, entry.maturity)
    if own.exercise == "once" and own.first in (entry.start, entry.maturity):
        raise keys.refuse(f"{key}.first", "A right on the first or last day alone is no right. Give a day between.")
    figures = [(day, keys.figure(f"{key}.penalties", f"Penalty before {day}", size)) for day, size in penalties]
    return p.EarlyRight(own.first or entry.start, own.notice, own.exercise, figures)


def _rate_model(entry: LoanEntry, keys: Keys, data: MarketData) -> p.RateModel | None:
    if (own := entry.rate_model or data.entry.rate_model) is None:
        return None
    at = keys if entry.rate_model else Keys(keys.document, ("market",))
    volatility = at.figure("rate_model.volatility", "Volatility", own.volatility)
    return p.RateModel(
        volatility, at.figure("rate_model.mean_reversion", "Mean reversion", own.mean_reversion), own.source
    )


def _deferral(entry: LoanEntry, keys: Keys, data: MarketData) -> p.Deferral | None:
    if (own := entry.pik) is None:
        return None
    _within(keys, "pik.until", own.until, entry.start, entry.maturity)
    notch, premium = own.priced_by == "notch", keys.given("pik.premium", "Premium for deferral", own.premium)
    if notch and entry.rating:
        raise keys.refuse(
            "pik.priced_by",
            "The loan's 'rating' is stated, so it cannot be notched. Delete it, or price the right by a premium.",
        )
    if not (notch or premium or own.sample):
        premium = derived("Premium for deferral, by the house method", repr(data.method.pik_premium))
    sample, share = (
        data.outside(own.sample) if own.sample else None,
        keys.given("pik.share", "Share deferred", own.share),
    )
    return p.Deferral(
        share=share,
        until=own.until or entry.maturity,
        compounding=own.compounding,
        conditional=own.conditional,
        by_notch=notch,
        premium=premium,
        sample=sample,
        reason=own.reason,
    )


def _premiums(entry: LoanEntry, borrower: Entity, keys: Keys, data: MarketData) -> list[p.GroupPremium]:
    found, search = [], entry.approaches.cns
    names: tuple[Literal["sector", "country"], ...] = ("sector", "country")
    for key, own in ((key, own) for key in names if (own := getattr(entry.premiums, key))):
        at, group = f"premiums.{key}", own.group or getattr(borrower, key)
        if group is None:
            raise keys.refuse(at, "The borrower has no 'sector'. Add it, or name the 'group' here.")
        group, bonds, sovereigns = (country_code(group) or group) if key == "country" else group, None, None
        if own.regression:
            if not (own.bonds or search):
                raise keys.refuse(at, "A regression needs bonds. Name a table as 'bonds'.")
            bonds = (
                data.quotes(own.bonds, None)
                if own.bonds or not search
                else data.quotes(search.comparables, search.options)
            )
        elif getattr(own, "sovereigns", None):
            sovereigns = data.sovereigns(own.sovereigns, group, own.benchmark, entry.currency, keys.source(at))
        found.append(
            p.GroupPremium(
                key, group, keys.given(at, f"Premium for the {key}", own.amount), own.source, sovereigns, bonds
            )
        )
    return found


def stated_amounts(entries: Sequence[AdjustmentEntry], key: str, keys: Keys) -> list[p.OwnAdjustment]:
    return [
        p.OwnAdjustment(own.name, keys.figure(f"{key}.{index}.amount", own.name, own.amount), own.reason)
        for index, own in enumerate(entries)
    ]


def liquidity_premium(own: ForwardEntry | None, key: str, keys: Keys) -> Figure | None:
    if own and own.liquidity_premium > 0.5:
        raise keys.refuse(
            key, "The liquidity premium is for each year of tenor, so this is too much. Write it like 3bp."
        )
    return keys.figure(key, "Liquidity premium", own.liquidity_premium) if own else None


def upstream_of(entry: LoanEntry, entities: Mapping[str, Entity], keys: Keys) -> p.Upstream | None:
    own = entry.upstream
    if not owns(entities[entry.borrower], entities[entry.lender], entities):
        if own:
            raise keys.refuse(
                "upstream", "The borrower does not own the lender. Give each entity's 'owner', or delete this."
            )
        return None
    if own is None:
        return p.Upstream(None, None, None, None)
    cash, needs = (
        keys.figure("upstream.cash", "The lender's cash", own.cash),
        keys.figure("upstream.needs", "Its own needs", own.needs),
    )
    principal = keys.figure("principal", "Principal", entry.principal)
    left = derived("Cash left after the loan", "cash - needs - principal", cash=cash, needs=needs, principal=principal)
    return p.Upstream(cash, needs, left, own.reason)


def provisions_of(entry: LoanEntry, borrower: Entity, day: date, keys: Keys, data: MarketData) -> p.Provisions:
    """As they stand on the valuation date, `day`."""
    conversion, fees = entry.conversion, entry.fees
    if conversion and conversion.priced_to and conversion.priced_to <= entry.maturity:
        raise keys.refuse(
            "conversion.priced_to", f"This is not after the maturity, {entry.maturity}. Give a later date."
        )
    if fees.upfront and fees.upfront > 20:
        raise keys.refuse("fees.upfront", f"An upfront fee of {trimmed(fees.upfront)}% cannot be right. Correct it.")
    _within(keys, "drawn_until", entry.drawn_until, entry.start, entry.maturity)
    running = [
        p.RunningFee(
            "commitment_fee" if key == "commitment" else "facility_fee",
            keys.given(f"fees.{key}", f"{key.capitalize()} fee", own.rate),
            data.outside(own.sample) if own.sample else None,
            own.blended,
        )
        for key, own in (("commitment", fees.commitment), ("facility", fees.facility))
        if own
    ]
    prepayment, on_demand = (_right(getattr(entry, key), key, entry, keys) for key in ("prepayment", "on_demand"))
    deferral, since = _deferral(entry, keys, data), max(day, entry.start)
    ended = {
        "prepay": prepayment and prepayment.exercise == "once" and prepayment.first <= since,
        "demand repayment": on_demand and on_demand.exercise == "once" and on_demand.first <= since,
        "defer interest": deferral and deferral.until <= since,
    }
    return p.Provisions(
        forward_start=liquidity_premium(entry.forward_start, "forward_start", keys),
        lapsed=[right for right, over in ended.items() if over],
        instalments=instalments_of(
            entry.amortisation, entry.start, entry.maturity, entry.principal, entry.currency, keys
        ),
        prepayment=None if ended["prepay"] else prepayment,
        on_demand=None if ended["demand repayment"] else on_demand,
        rate_model=_rate_model(entry, keys, data),
        deferral=None if ended["defer interest"] else deferral,
        conversion=p.Conversion(conversion.holder, conversion.at == "market value", conversion.priced_to)
        if conversion
        else None,
        premiums=_premiums(entry, borrower, keys, data),
        own=stated_amounts(entry.adjustments, "adjustments", keys),
        fees=running,
        utilisation=keys.given("utilisation", "Utilisation", entry.utilisation),
        drawn_until=entry.drawn_until,
        upfront_fee=keys.given("fees.upfront", "Upfront fee", fees.upfront),
        issue_price=keys.given("fees.issue_price", "Issue price", fees.issue_price),
    )
