"""The findings on statements that the group's other prices may distort (OECD 10.75)."""

from collections.abc import Iterator
from datetime import date

from reportgen.analyses.credit.facts import amount
from reportgen.analyses.credit.group.adjustment_findings import adjustment_findings
from reportgen.analyses.credit.group.effects import effect_of
from reportgen.analyses.credit.group.facts import considers_dealings, is_member, line_name
from reportgen.core.findings import Finding, Severity, with_subject
from reportgen.core.formatting import in_text, listing, percent, sentence_case, some
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.group.accounts import GroupPrices
from reportgen.credit.group.dealings import Dealing, SteadyMargin
from reportgen.credit.group.review import PRICE_SHIFT, TRIAL_RATE, AccountsReview
from reportgen.results import Results

_SHARES_APART = 10.0
"""The percentage points by which a stated share may fall short of the one that the statements show."""
_ANSWER = (
    "If a study finds those prices to be arm's length, state 'prices: documented' and its 'evidence' under "
    "'group_dealings'. Otherwise restate the earnings under 'adjustments', or consider the group's rating (OECD 10.82)."
)


def _described(item: Dealing, analysis: CreditAnalysis) -> str:
    """Describe a dealing by its amount and its share, as far as they are known."""
    share = f"{percent(item.share.value, 0)} of {item.whole}" if item.share else ""
    if item.is_stated or item.amount is None:
        return f"{in_text(item.name)} (stated as {share})"
    return f"{in_text(item.name)} of {amount(item.amount, analysis)}{f' ({share})' if share else ''}"


def _steady(margin: SteadyMargin) -> str:
    """Describe a margin that does not move, as a sentence."""
    values = listing(percent(figure.value) for figure in margin.margins)
    years = listing(year.name for year in margin.years)
    return f"{sentence_case(line_name(margin.line))} is {values} of revenue in {years}, as under a fixed mark-up."


def _trade_findings(analysis: CreditAnalysis, review: AccountsReview, member: bool) -> Iterator[Finding]:
    """Yield at most one finding on the prices of a company's trade with the group, by the best evidence there is."""
    dealings, stated = review.dealings, review.dealings.stated
    year, trade, steady = dealings.year, dealings.material_trade, dealings.steady_margin
    if stated.prices is GroupPrices.NOT_ARMS_LENGTH:
        if not review.accounts.moves(year, "ebitda", "ebit"):
            yield Finding(
                "group-prices-not-adjusted",
                Severity.SERIOUS,
                f"Its prices with the group are stated not to be arm's length, and the earnings of {year.name} are "
                "used as reported. A rating or a debt capacity that rests on them may not be reliable.",
                "Restate revenue, costs or the margin under 'adjustments', or use the group's rating (OECD 10.82).",
            )
    elif stated.prices is GroupPrices.DOCUMENTED:
        return
    elif trade or stated.remuneration:
        seen = [f"In {year.name} it had {listing(_described(item, analysis) for item in trade)}."] if trade else []
        seen += [f"It is paid on a {stated.remuneration.replace(' ', '-')} basis."] if stated.remuneration else []
        seen += [_steady(steady)] if steady else []
        effect = "The group's policy then sets its earnings, and every ratio that rests on them."
        if review.lost_earnings:
            effect = (
                f"Prices {percent(PRICE_SHIFT, 0)} worse would take {amount(review.lost_earnings, analysis)} off "
                f"EBITDA. Then {effect_of(review.at_worse_prices, analysis)}."
            )
        message = f"{' '.join(seen)} Nothing shows those prices to be arm's length (OECD 10.75). {effect}"
        yield Finding("earnings-rest-on-group-prices", Severity.WARNING, message, _ANSWER)
    elif stated.revenue and stated.costs:
        return
    elif steady and member:
        yield Finding(
            "margin-never-moves",
            Severity.WARNING,
            f"{_steady(steady)} If the group's prices set it, the rating measures that policy, and not what the "
            "company could earn (OECD 10.75).",
            "Under 'group_dealings', state the shares of 'revenue' and 'costs' with the group, any 'remuneration', "
            "and whether the 'prices' are documented.",
        )
    elif member and not dealings.trade:
        yield Finding(
            "group-dealings-unknown",
            Severity.NOTE,
            "Nothing says how much the company trades with the group. Those prices can move its earnings, and so its "
            "rating and its debt capacity (OECD 10.75).",
            "Under 'group_dealings', state the shares of 'revenue' and 'costs' with the group, with 0% if none.",
        )


def _contradictions(analysis: CreditAnalysis, review: AccountsReview) -> Iterator[Finding]:
    """Yield a warning where the engagement states a much smaller share with the group than the statements show."""
    for stated in (item for item in review.dealings.items if item.is_stated and item.share):
        shown = review.dealings.shown(stated.line)
        if shown and shown.share and stated.share and shown.share.value - stated.share.value > _SHARES_APART:
            yield Finding(
                "group-share-understated",
                Severity.WARNING,
                f"The statements for {review.dealings.year.name} show {_described(shown, analysis)}, and "
                f"'group_dealings' states {percent(stated.share.value, 0)}. The report gives both.",
                "Correct the share, or delete it so that the statements speak alone.",
            )


def _funding_findings(analysis: CreditAnalysis, review: AccountsReview) -> Iterator[Finding]:
    """Yield findings on free debt, payables that stand in for debt, and assets that are claims on the group."""
    dealings, accounts, year = review.dealings, review.accounts, review.dealings.year
    trial_rate = percent(TRIAL_RATE, 0)
    if (cheap := dealings.cheap_debt) and not accounts.moves(year, "interest", "debt"):
        debt = f"{amount(cheap.amount, analysis)} of debt{' to the group' if cheap.is_owed_to_group else ''}"
        yield Finding(
            "debt-without-interest",
            Severity.WARNING,
            f"The interest shown for {year.name} is {percent(cheap.rate.value)} of {debt}. Free funding flatters "
            f"cover (OECD 10.75). With a further {trial_rate} charged, {effect_of(review.with_interest, analysis)}.",
            "Check that all the interest was read. Under 'adjustments', add arm's length interest; or, if the debt is "
            "equity in substance, take it out with 'against: equity'.",
        )
    if dealings.funding_payables and not accounts.moves(year, "debt", "total_liabilities"):
        payables, debt_line = dealings.shown("group_payables"), year.lines.get("debt")
        assert payables
        debt = f"only {amount(debt_line, analysis)} of debt" if debt_line and debt_line.value else "no debt"
        yield Finding(
            "funded-by-group-payables",
            Severity.WARNING,
            f"For {year.name} it shows {debt}, and {_described(payables, analysis)}. An independent company might "
            f"have to borrow that (OECD 10.75). As debt at {trial_rate}, "
            f"{effect_of(review.with_payables_as_debt, analysis)}.",
            "Under 'adjustments', add what is beyond usual trade terms to debt, with 'against: payables', and add its "
            "interest.",
        )
    if (claims := dealings.large_balance("group_receivables")) and not accounts.moves(year, "cash", "total_assets"):
        yield Finding(
            "assets-owed-by-group",
            Severity.NOTE,
            f"For {year.name} it has {_described(claims, analysis)}. Its assets and equity are then only as good as "
            "the group's credit, and a deposit in a cash pool is not counted as cash.",
            "Under 'adjustments', add what it can draw on demand to cash, or take what will not be paid off equity, "
            "each with 'against: receivables'.",
        )
    transfer = dealings.shown("group_profit_transfer")
    if transfer and transfer.amount and not accounts.moves(year, "tax"):
        verb = "passed a profit to its parent" if transfer.amount.value > 0 else "had a loss made good by its parent"
        yield Finding(
            "profit-transferred",
            Severity.WARNING,
            f"In {year.name} it {verb} under a profit transfer agreement. It then builds up no equity, and the parent "
            "may bear its tax. That flatters FFO and the service test, which also counts on cash that it cannot keep.",
            "Under 'adjustments', add the tax that it would pay alone. Weigh the parent's duty to make good its "
            "losses under 'support'.",
        )


def _terms(results: Results) -> dict[str, tuple[date, date]]:
    """Return the start and the maturity of each transaction that rests on a priced loan, by its id."""
    terms: dict[str, tuple[date, date]] = {}
    for analysis, result in results.by_analysis.items():
        loans = {priced.id: priced.loan for priced in analysis.benchmarks(result)}
        by_entry = {analysis.benchmark_entry_id(loan_id): loan for loan_id, loan in loans.items()}
        for priced in analysis.transactions(result):
            if loan := loans.get(priced.id) or by_entry.get(analysis.entry_id(priced.id)):
                terms[priced.id] = loan.start, loan.maturity
    return terms


def _engagement_findings(analysis: CreditAnalysis, review: AccountsReview, results: Results) -> Iterator[Finding]:
    """Yield a warning where the rated year bore a price that the engagement itself finds not to be arm's length.

    A loan that the analysis takes out of the statements, and puts back at its arm's length rate, is not one.
    """
    year, restated = review.dealings.year, analysis.debt.ids if analysis.debt else []
    failing = [
        priced
        for priced in results.transactions
        if priced.conclusion.within_range is False and not priced.conclusion.is_safe_harbour
        if priced.overview.recipient.key == analysis.key and priced.overview.labels.is_deductible
        if priced.id not in restated
    ]
    if not failing or review.accounts.moves(year, "pre_tax_profit"):
        return
    terms = _terms(results)
    in_year = [
        f"{priced.id} (too {'high' if priced.conclusion.excess and priced.conclusion.excess.value > 0 else 'low'})"
        for priced in failing
        if priced.id in terms and terms[priced.id][0] < year.end and (year.end - terms[priced.id][1]).days < 365
    ]
    if in_year:
        yield Finding(
            "statements-bear-failed-price",
            Severity.WARNING,
            f"The statements for {year.name} bear a price that this engagement finds not to be arm's length: "
            f"{some(in_year)}. That distorts the cover on which the analysis rests (OECD 10.75).",
            "Under 'adjustments', restate that year's interest to the arm's length amount.",
        )


def group_findings(analysis: CreditAnalysis, results: Results) -> list[Finding]:
    """Return the findings on a company's dealings with the group, and on the adjustments to its statements."""
    findings = list(adjustment_findings(analysis))
    if (review := analysis.review) and considers_dealings(analysis, results):
        findings += _trade_findings(analysis, review, is_member(analysis, results))
        findings += _contradictions(analysis, review)
        findings += _funding_findings(analysis, review)
        findings += _engagement_findings(analysis, review, results)
    return with_subject(analysis.key, findings)
