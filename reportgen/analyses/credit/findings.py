"""What a reviewer should look into on a credit analysis."""

from collections.abc import Iterator, Sequence

from reportgen.analyses.credit.facts import notches
from reportgen.analyses.credit.shadow.findings import shadow_findings
from reportgen.analyses.credit.tool_limits import tool_limit_findings
from reportgen.core.findings import Finding, Severity, with_subject
from reportgen.core.formatting import counted, listing, money, number, percent, some
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import TOOLS, EntityRating, OutsideAssessment
from reportgen.credit.model import Estimate
from reportgen.credit.plausibility import plausibility_findings, year_findings
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Scorecard
from reportgen.credit.shadow.rating import ShadowRating
from reportgen.credit.statements import LINES
from reportgen.rules.method import Method

_NEAR_EDGE_NOTCHES = 0.1
"""How near a score may be to rounding to another rating, in notches, before that is a finding."""
_OUT_OF_SCALE = 20
"""The multiple of total assets at which a principal suggests that the statements' unit is wrong."""
_FEW_PEERS = 5
"""A limit that rests on fewer peers than this is a finding."""


def _statement_findings(entity_rating: EntityRating, financial: bool, method: Method) -> Iterator[Finding]:
    """Yield findings on the statements rated: stale, forecast, inconsistent, not positive, or a financial company's."""
    if (year := entity_rating.year) is None:
        return
    if (months := (entity_rating.date - year.end).days * 12 // 365) > method.stale_statements:
        message = f"The statements are of {year.end}, {months} months before {entity_rating.date}."
        yield Finding("statements-stale", Severity.WARNING, message, "Add a later year.")
    if year.forecast:
        yield Finding(
            "rated-on-forecast",
            Severity.NOTE,
            f"The analysis rests on the forecast for {year.name}.",
            "Keep its assumptions on file.",
        )
    yield from year_findings(year)
    for name in (
        name for name in ("equity", "ebitda") if name in entity_rating.lines and entity_rating.lines[name].value <= 0
    ):
        message = f"{LINES[name]} is not positive, so every ratio that rests on it takes the worst score."
        yield Finding("not-positive", Severity.WARNING, message, "Ask whether an independent lender would lend at all.")
    if financial and any(choice.needs_statements for choice in entity_rating.profile.choices):
        message = "The company is in the financial sector, which these ratios do not suit."
        yield Finding(
            "financial-company", Severity.WARNING, message, "Use a grid of the firm's own, or an outside tool."
        )


def _tool_findings(entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield findings on each rating tool: what it left out, how firm its result is, and whether the tools agree."""
    for assessment in entity_rating.assessments:
        if isinstance(assessment, Scorecard):
            if gaps := [f"{factor.name} ({reason})" for factor, reason in assessment.left_out if factor.points]:
                yield Finding(
                    "factor-left-out",
                    Severity.WARNING,
                    f"The scorecard leaves out {listing(gaps)}.",
                    "Add those lines, or use a grid that suits the company.",
                )
            edge = 0.5 - abs(assessment.score.value - assessment.rated.rating.notch)
            if (
                edge < _NEAR_EDGE_NOTCHES
                and assessment is entity_rating.assessments[0]
                and not entity_rating.profile.rating
            ):
                message = (
                    f"The score of {number(assessment.score.value, 2)} is within {_NEAR_EDGE_NOTCHES} of another notch."
                )
                yield Finding(
                    "score-near-edge", Severity.WARNING, message, "A small change in one factor would move the rating."
                )
        if isinstance(assessment, Estimate) and assessment.left_out:
            missing = listing(f"{ratio.definition.name} ({ratio.reason})" for ratio in assessment.left_out)
            message = f"The model counts as average: {missing}."
            yield Finding("ratio-left-out", Severity.NOTE, message, "Add those lines to the statements.")
        if isinstance(assessment, Estimate | OutsideAssessment) and assessment.beyond_table:
            message = (
                f"The probability by the {TOOLS[assessment.key]} lies beyond the default rates, so its rating is "
                "held at their end."
            )
            yield Finding("beyond-default-rates", Severity.WARNING, message, "Add ratings to the table.")
    standalone = entity_rating.step("standalone")
    for assessment in entity_rating.assessments if standalone else ():
        assert standalone
        if abs(gap := assessment.rated.rating.notch - standalone.rated.rating.notch) > 2:
            message = (
                f"The {TOOLS[assessment.key]} gives {assessment.rated}, {notches(gap)} from the stand-alone "
                f"{standalone.rated}."
            )
            yield Finding(
                "tools-disagree", Severity.WARNING, message, "Be ready to say why the first is the better guide."
            )


def _tool_check_findings(
    entity_rating: EntityRating, others: Sequence[CreditAnalysis], method: Method
) -> Iterator[Finding]:
    """Yield findings where a tool misses a company's known rating, or was never run on a company that has one.

    The shadow rating needs no such run, as its error is measured on rated companies.
    """
    for key, gap in entity_rating.gaps.items():
        if abs(gap.value) > method.tool_gap:
            message = (
                f"The {TOOLS[key]} rates this company {notches(gap.value)} {'below' if gap.value > 0 else 'above'} "
                "its known rating."
            )
            yield Finding(
                "tool-misses-rating",
                Severity.WARNING,
                message,
                "The same error may be in the borrower's rating. Consider an override.",
            )
    tools = [
        assessment
        for assessment in entity_rating.assessments[:1]
        if not isinstance(assessment, OutsideAssessment | ShadowRating) and not entity_rating.profile.standalone
    ]
    if (
        tools
        and not entity_rating.profile.rating
        and not any(tools[0].key in other.entity_rating.gaps for other in others)
    ):
        message = f"The {TOOLS[tools[0].key]} has not been run on a company with a known rating (OECD 10.74)."
        yield Finding("tool-not-checked", Severity.NOTE, message, "Give the rated parent its 'financials'.")


def _support_and_override_findings(entity_rating: EntityRating) -> Iterator[Finding]:
    """Yield findings where group support is not analysed, or where its status or the rating is overridden."""
    profile, support = entity_rating.profile, entity_rating.profile.support
    if profile.parent and entity_rating.step("standalone") and support is None:
        message = "The rating is a stand-alone one, with no analysis of group support. Authorities attack this first."
        yield Finding(
            "support-not-analysed",
            Severity.SERIOUS,
            message,
            "Add 'support', with the status 'nonstrategic' if there is none.",
        )
    if support and support.stated_status and support.status_by_answers not in (None, support.stated_status):
        message = (
            f"The status is stated as {support.stated_status}, but the answers point to {support.status_by_answers}."
        )
        yield Finding("status-overridden", Severity.WARNING, message, "Give the 'reason', or delete the status.")
    standalone, supported = entity_rating.step("standalone"), entity_rating.step("support")
    if support and support.notches and standalone and supported:
        message = f"Support is stated as {notches(support.notches.value)}, and follows from no status."
        if standalone.rated.rating.notch - supported.rated.rating.notch < support.notches.value:
            message += f" The parent's rating holds the company to {supported.rated}."
        yield Finding("support-stated", Severity.WARNING, message, "Keep the evidence for that number on file.")
    if profile.override:
        yield Finding(
            "rating-overridden",
            Severity.WARNING,
            f"The rating is set to {profile.override.rated} by an override.",
            "Keep the evidence for it on file.",
        )


def _capacity_findings(analysis: CreditAnalysis) -> Iterator[Finding]:
    """Yield findings on the debt capacity, the new debt against it, and the borrower's ability to service that debt."""
    entity_rating, capacity, debt = analysis.entity_rating, analysis.capacity, analysis.debt
    for limit in capacity.terms.limits if capacity else ():
        if limit.peers and limit.peers.count < _FEW_PEERS:
            message = f"The limit on {RATIOS[limit.key].name} rests on {counted(limit.peers.count, 'peer')}."
            yield Finding("few-peers", Severity.WARNING, message, "Add peers.")
    if debt is None:
        return
    assert entity_rating.profile.statements and entity_rating.year
    assets = entity_rating.year.lines.get("total_assets")
    if assets and not 1e-5 * assets.value < debt.principal.value < _OUT_OF_SCALE * assets.value:
        message = f"The principal is {number(debt.principal.value)}, and total assets are {number(assets.value)}."
        yield Finding("out-of-scale", Severity.SERIOUS, message, "Check the unit of the statements.")
    if debt.cycle:
        message = (
            f"Amount, rating and rate do not settle: the rating goes round {listing(map(str, debt.cycle))}. The "
            "weakest is used."
        )
        yield Finding(
            "rating-cycle", Severity.WARNING, message, "Lend no more than the capacity shown, or set an override."
        )
    if debt.excess and capacity and capacity.binding:
        excess = money(round(debt.excess.value), entity_rating.profile.statements.currency)
        ratio_name = RATIOS[capacity.binding.limit.key].name
        message = f"{excess} of {some(debt.ids)} lies beyond the limit on {ratio_name}."
        if capacity.terms.junior:
            yield Finding(
                "junior-tranche", Severity.WARNING, message, "Show that independent lenders provide such junior debt."
            )
        else:
            yield Finding(
                "beyond-capacity",
                Severity.SERIOUS,
                message,
                "Lend less, fund the rest with equity, or set 'excess: junior'.",
            )
    if (service := debt.service) is None or not debt.counted.value:
        return
    if not service.passes(service.base):
        yield Finding(
            "cannot-service",
            Severity.SERIOUS,
            "On the figures given, the borrower cannot service or repay the debt.",
            "Lend less, or for longer.",
        )
    elif not service.passes(service.downside) and capacity:
        message = (
            f"With EBITDA {percent(capacity.terms.downside.value, 0)} lower, the borrower cannot service or repay "
            "the debt."
        )
        yield Finding("fails-downside", Severity.WARNING, message, "Be ready to show how it would respond.")
    if unforecast := [str(year.end.year) for year in service.base.years if year.repeats_earlier_year]:
        yield Finding(
            "forecast-too-short",
            Severity.WARNING,
            f"There is no forecast for {some(unforecast)}, so earlier figures stand in.",
            "Add forecasts to maturity.",
        )
    if service.missing_lines:
        message = f"The service test counts as nil: {listing(LINES[name].lower() for name in service.missing_lines)}."
        yield Finding(
            "cash-flow-incomplete",
            Severity.WARNING,
            message,
            "Add those rows to the statements, with 0 if there is none.",
        )


def credit_findings(
    analysis: CreditAnalysis, others: Sequence[CreditAnalysis], financial: bool, method: Method
) -> list[Finding]:
    """Return every finding on a credit analysis.

    `others` are the engagement's analyses, among which a tool may have been checked. `financial` is whether the company
    is in the financial sector.
    """
    entity_rating = analysis.entity_rating
    findings = [
        *(
            plausibility_findings(statements, entity_rating.year)
            if (statements := entity_rating.profile.statements)
            else ()
        ),
        *_statement_findings(entity_rating, financial, method),
        *_tool_findings(entity_rating),
        *shadow_findings(entity_rating),
        *tool_limit_findings(entity_rating),
        *_tool_check_findings(entity_rating, others, method),
        *_support_and_override_findings(entity_rating),
        *_capacity_findings(analysis),
    ]
    return with_subject(analysis.key, findings)
