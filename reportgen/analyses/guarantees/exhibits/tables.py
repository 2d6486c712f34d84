"""Tables of a guarantee: its terms, the evidence of each approach, and its fee."""

from collections.abc import Iterable

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.default_swaps import SwapApproach
from reportgen.analyses.guarantees.compute.grids import ComparableApproach, GridApproach
from reportgen.analyses.guarantees.compute.insurance import InsuranceApproach
from reportgen.analyses.guarantees.compute.junior import JuniorApproach
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.guarantees.compute.terms import Covers
from reportgen.analyses.guarantees.compute.yields import YieldApproach
from reportgen.core.formatting import cited, counted, in_text, listing, money, number, sentence_case, some, trimmed
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.compliance import agreement_todo
from reportgen.presentation.exhibits.provisions import RANKS, sample_table
from reportgen.presentation.phrases import loan_names, range_name
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Table, Todo
from reportgen.tables.values.places import country_name

_AMOUNTS = {
    Covers.REVOLVER: "Limit",
    Covers.PAPER: "Limit",
    Covers.COLLATERAL: "Value pledged",
    Covers.DERIVATIVE: "Expected exposure",
    Covers.PERFORMANCE: "Most that can be claimed",
}
_OBLIGATIONS = {
    Covers.REVOLVER: "Credit facility",
    Covers.COLLATERAL: "Debt, secured on the Guarantor’s assets",
    Covers.PAPER: "Commercial paper",
    Covers.PERFORMANCE: "Performance of a contract",
}


def _left_out(rows: Iterable[tuple[str, str]]) -> list[str]:
    """A note for each reason, from names and their reasons."""
    reasons: dict[str, list[str]] = {}
    for name, reason in rows:
        reasons.setdefault(reason, []).append(name)
    return [f"Left out ({in_text(reason)}): {some(names, 30).rstrip('.')}." for reason, names in reasons.items()]


def guarantee_terms(context: RenderContext, priced: PricedGuarantee) -> Table:
    own, debt, exposure, style, name = (
        priced.guarantee,
        priced.guarantee.debt,
        priced.guarantee.exposure,
        context.style,
        priced.overview.name,
    )
    falls, rent = exposure.instalments(), exposure.rent
    rows: dict[str, str | Todo | None] = {
        "Guarantor": f"{own.guarantor.name} ({country_name(own.guarantor.country)})",
        "Borrower": f"{own.borrower.name} ({country_name(own.borrower.country)})",
        "Creditor": own.creditor or Todo(f"the creditor under {name}", "the guarantee's 'creditor'"),
        "Obligation": loan_names([own.loan_id])
        if own.loan_id
        else _OBLIGATIONS.get(own.covers, own.covers.capitalize()),
        "Purpose": debt.purpose and sentence_case(debt.purpose),
        "Agreement": sentence_case(debt.conduct.agreement)
        if debt.conduct.agreement
        else agreement_todo(priced.overview.name, "guarantee"),
        _AMOUNTS.get(own.covers, "Amount"): money(priced.overview.amount, debt.currency),
        "Rent": f"{sentence_case(counted(len(exposure.steps), 'payment'))} of {money(rent.amount.value, debt.currency)}"
        if rent
        else None,
        "Share guaranteed": f"{trimmed(exposure.share.value)}%" if exposure.share else None,
        "Cap": money(exposure.cap.value, debt.currency) if exposure.cap else None,
        "Start date": style.date(debt.start),
        "End date": style.date(debt.maturity),
        "Remaining term" if debt.valuation_date > debt.start else "Term": f"{number(debt.tenor.value, 2)} years",
        "Reduction": f"In {counted(len(falls), 'step')}, from {style.date(falls[0][0])}" if falls else None,
        "Rank and security": debt.seniority and RANKS[debt.seniority],
        "Fee": f"{trimmed(own.fee.value, 5, 2)}% a year"
        if own.fee
        else "To be set"
        if priced.conclusion.point.value
        else "None is due",
        "Valuation date": style.date(debt.valuation_date),
    }
    return Table(
        title=f"Terms of {name}",
        columns=[*c.labels("Term"), Column("Provision")],
        rows=[[c.text(label), c.text(value)] for label, value in rows.items() if value],
        source=context.results.settings.client,
    )


def curve_spreads(context: RenderContext, priced: PricedGuarantee, approach: YieldApproach) -> Table:
    rows = [
        [
            c.day(alone.readings[0].date, context.style),
            *(c.number(own, 3) for own in (alone.adjusted_yield, backed.adjusted_yield, gap)),
        ]
        for (alone, backed), gap in zip(approach.pairs, approach.values, strict=True)
    ]
    columns, cells = c.side_by_side(
        c.numbers("Date", *(str(own.loan.rating) for own in approach.sides), "Gap"), rows, 2 if len(rows) > 7 else 1
    )
    return Table(
        title=context.title(priced, f"the gap between two {approach.name.lower()}, in percent"),
        columns=columns,
        rows=cells,
        source=f"{approach.alone.curves.origin}; this analysis",
    )


def default_swaps(context: RenderContext, priced: PricedGuarantee, approach: SwapApproach) -> Table:
    sides = ((priced.guarantee.debt.rating, approach.weaker), (priced.guarantee.guaranteed.rating, approach.stronger))
    return Table(
        title=context.title(priced, "spreads on credit default swaps, in percent"),
        columns=[
            *c.labels("Stands for"),
            Column("Company"),
            *c.labels("Rating"),
            *c.numbers("Spread", "Rating adj.", "Adjusted"),
        ],
        rows=[
            [
                c.rating(target),
                c.text(own.quotes.issuer),
                c.rating(own.quotes.rating),
                c.number(own.spread, 3),
                c.number(own.adjustment, 3, signed=True) if own.adjustment.value else c.BLANK,
                c.number(own.adjusted, 3),
            ]
            for target, rows in sides
            for own in rows
        ],
        notes=_left_out(approach.left_out),
        source=f"{cited(approach.request.name, approach.request.provider)}; this analysis",
    )


def price_grids(context: RenderContext, priced: PricedGuarantee, approach: GridApproach) -> Table:
    letters, spans = approach.key == "letter_of_credit", approach.key == "price_grid" and not approach.chained
    grids = approach.used
    named, dated = any(own.issuer not in (None, own.id) for own in grids), any(own.date for own in grids)
    shown = (
        approach.ratings
        if len(approach.ratings) <= 6 or approach.chained
        else [approach.ratings[0], approach.ratings[-1]]
    )
    gaps = dict(zip((own.id for own in approach.used), approach.values, strict=False))

    def margins(name: str) -> list[Cell]:
        return [c.number(approach.margins.get(name, {}).get(rating), 3) for rating in shown]

    return Table(
        title=context.title(
            priced,
            f"{'fees on letters of credit' if letters else 'margins by rating in credit agreements'}, in percent",
        ),
        columns=[
            Column("Agreement"),
            *[Column("Borrower")] * named,
            *c.numbers("Date") * dated,
            *c.numbers(*map(str, shown), *["Gap"] * spans),
        ],
        rows=[
            [
                c.text(own.id),
                *[c.text(own.issuer)] * named,
                *[c.day(own.date, context.style)] * dated,
                *margins(own.id),
                *[c.number(gaps.get(own.id), 3)] * spans,
            ]
            for own in grids
        ],
        notes=_left_out((own.id, why) for own, why in approach.left_out)
        + ["A rating that a grid skips is interpolated by notch."]
        * any(one.formula for own in approach.margins.values() for one in own.values()),
        source=f"{cited(approach.request.name, approach.request.provider)}; this analysis",
    )


def notch_prices(context: RenderContext, priced: PricedGuarantee, approach: GridApproach) -> Table:
    whole, names = priced.ranges[approach.key], ("minimum", "lower_quartile", "median", "upper_quartile", "maximum")
    steps = {f"{rating.raised(1)} to {rating}": own for rating, own in approach.notch_ranges(whole.rule).items()}
    return Table(
        title=context.title(priced, "the price of each notch, in percentage points"),
        columns=[*c.labels("Step"), *c.numbers("Grids", *(getattr(whole, name).label for name in names))],
        rows=[
            [c.text(step), c.count(own.count), *(c.number(getattr(own, name), 3) for name in names)]
            for step, own in (steps | {"All the steps": whole}).items()
        ],
        strong=frozenset([len(steps)]),
        source="this analysis",
    )


def comparable_guarantees(context: RenderContext, priced: PricedGuarantee, approach: ComparableApproach) -> Table:
    table = sample_table(
        context.title(priced, "fees on guarantees between unrelated parties"), approach.sample, "Fee (%)", context
    )
    table.columns = [Column("Guarantee"), *table.columns[1:]]
    return table


def junior_pairs(context: RenderContext, priced: PricedGuarantee, approach: JuniorApproach) -> Table:
    table = approach.request.table
    return Table(
        title=context.title(priced, "the same issuer’s debt at two ratings, in percent"),
        columns=[Column("Issuer"), *c.labels("Senior", "Junior"), *c.numbers("Senior yield", "Junior yield", "Gap")],
        rows=[
            [c.text(own.issuer), *map(c.rating, own.ratings), *map(c.number, (*own.yields, own.gap))]
            for own in approach.pairs
        ],
        notes=_left_out((own.quote.id, own.reason) for own in approach.funnel.rejected),
        source=f"{cited(table.name, table.provider)}; this analysis",
    )


def expected_loss(context: RenderContext, priced: PricedGuarantee, approach: InsuranceApproach) -> Table:
    falls = any(abs(own.exposure.value - 1) > 1e-9 for own in approach.periods)
    rows = [
        [
            c.text(trimmed(own.end, 2)),
            *[c.number(own.exposure, 3)] * falls,
            c.number(own.discount, 4),
            *(c.number(one, 3) for one in (own.defaults[0], *own.hazards, own.cost, own.loss)),
            c.number(own.annuity, 3),
        ]
        for own in approach.periods
    ]
    totals = [
        c.text("Total"),
        *[c.BLANK] * (4 + falls),
        *(c.number(own, 3) for own in (approach.cost, approach.loss, approach.annuity)),
    ]
    return Table(
        title=context.title(priced, "the expected loss, year by year"),
        columns=[
            *c.labels("Year"),
            *c.numbers(
                *["Share exposed"] * falls,
                "Discount factor",
                "Borrower defaulted (%)",
                "Borrower’s hazard (%)",
                "Guarantor’s hazard (%)",
                "Cost (%)",
                "Loss (%)",
                "Annuity",
            ),
        ],
        rows=[*rows, totals],
        strong=frozenset([len(rows)]),
        notes=[
            "A hazard is the chance of default in the year, having survived to its start. Cost and loss are present "
            "values; the cost allows for the Guarantor’s own default."
        ],
        source="this analysis",
    )


def part_played(priced: PricedGuarantee, approach: FeeApproach) -> str:
    verdict = priced.verdict
    if approach is priced.ceiling_from:
        return "Ceiling"
    if verdict.floor and approach is (verdict.lead or priced.approach("insurance")):
        return "Floor"
    return "Range" if approach is verdict.lead else "Check"


def fee_approaches(context: RenderContext, priced: PricedGuarantee) -> Table:
    places, rows = priced.overview.places, []
    for own in priced.approaches:
        found = priced.ranges[own.key]
        ends = c.BLANK if own.is_point else c.span(found.low, found.high, places)
        rows.append(
            [
                c.text(own.name),
                c.text(sentence_case(own.oecd_name)),
                c.text(part_played(priced, own)),
                ends,
                c.percent(found.median, places),
            ]
        )
    names = [range_name(priced.ranges[own.key]) for own in priced.approaches if not own.is_point]
    return Table(
        title=context.title(priced, "the approaches compared"),
        columns=[
            Column("Approach"),
            Column("In the OECD Guidelines"),
            *c.labels("Part"),
            *c.numbers("Range", "Median or result"),
        ],
        rows=rows,
        strong=frozenset(index for index, own in enumerate(priced.approaches) if part_played(priced, own) != "Check"),
        notes=[f"Each approach is shown with its {listing(dict.fromkeys(names), 'or')}."] * bool(names),
        source="this analysis",
    )


def fee_years(context: RenderContext, priced: PricedGuarantee) -> Table:
    fee, point, places, years = (
        priced.guarantee.fee,
        priced.conclusion.point,
        priced.overview.places,
        priced.money.years,
    )
    titles = [
        f"At {number(point.value, places)}% ({priced.overview.point_name})",
        *([f"At {number(fee.value, places)}% (charged)"] if fee else []),
    ]
    return Table(
        title=context.title(priced, f"the fee by year, in {priced.guarantee.debt.currency}"),
        columns=[*c.labels("Period to"), *c.numbers("Days", "Average exposure", *titles)],
        rows=[
            [
                c.day(own.last_day, context.style),
                c.count(own.days),
                *(c.number(one, 0) for one in (own.exposure, own.at_point, own.charged) if one),
            ]
            for own in years
        ],
        notes=[
            f"The {priced.overview.point_name} is used unrounded."
            + " The exposure is only the part that bears a fee." * bool(priced.money.counted)
        ],
        source="this analysis",
    )


BUILDERS = (
    guarantee_terms, curve_spreads, default_swaps, price_grids, notch_prices, comparable_guarantees, junior_pairs,
    expected_loss, fee_approaches, fee_years,
)  # fmt: skip
