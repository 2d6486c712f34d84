"""The part that the companies' credit has in the report, the memo and the workpapers."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from reportgen.analyses.credit import facts
from reportgen.analyses.credit.exhibits import accounts, capacity, ratings
from reportgen.analyses.credit.group import exhibits as group_exhibits
from reportgen.analyses.credit.group import facts as group_facts
from reportgen.analyses.credit.shadow import exhibits as shadow_exhibits
from reportgen.analyses.credit.shadow import facts as shadow_facts
from reportgen.analyses.credit.statements_sheet import statements_sheets
from reportgen.analyses.credit.tool_limits import scorecard_default, shadow_default
from reportgen.analyses.credit.workpaper import write_credit
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.scorecard import Scorecard
from reportgen.credit.shadow.rating import ShadowRating
from reportgen.inputs.marks import Default
from reportgen.presentation.context import RenderContext
from reportgen.presentation.protocol import Presentation, Sheet, Workpaper
from reportgen.results import Results


class CreditPresentation(Presentation[Sequence[CreditAnalysis]]):
    """Shows each credit analysis. Its section comes before the method, as the transactions rest on it."""

    exhibits = (
        *accounts.BUILDERS,
        *capacity.BUILDERS,
        *ratings.BUILDERS,
        *shadow_exhibits.BUILDERS,
        *group_exhibits.BUILDERS,
    )
    functions = (*facts.FUNCTIONS, *shadow_facts.FUNCTIONS, *group_facts.FUNCTIONS)
    subject = "Credit analysis"
    scope_phrase = "credit standing"
    summary_section = "credit-summary"

    def values(self, result: Sequence[CreditAnalysis] | None, results: Results) -> Mapping[str, list[str]]:
        """Return which analyses tell of dealings with the group, and which of adjustments to the statements."""
        return group_facts.template_values(results)

    def subjects(self, result: Sequence[CreditAnalysis]) -> set[str]:
        """Return the OECD's subjects on ratings, group support and debt capacity that the analyses touch."""
        return facts.credit_subjects(result) | group_facts.group_subjects(result)

    def defaults(self, result: Sequence[CreditAnalysis], results: Results) -> Iterator[tuple[str, Default]]:
        """Yield where a company is tested by the firm's standard downside, or scored on a shipped grid."""
        for analysis in result:
            if analysis.capacity and analysis.debt and analysis.capacity.terms.downside.source is None:
                downside = results.method.downside
                yield analysis.key, Default(f"The downside case is the firm’s standard fall in EBITDA, {downside:g}%.")
            if isinstance(shadow := analysis.entity_rating.leading, ShadowRating):
                yield analysis.key, Default(shadow_default(shadow))
            card = analysis.entity_rating.assessment("scorecard")
            if isinstance(card, Scorecard) and not analysis.is_check and (sentence := scorecard_default(card)):
                yield analysis.key, Default(sentence)

    def workpapers(self, result: Sequence[CreditAnalysis], context: RenderContext) -> Iterator[Workpaper]:
        """Yield a sheet for each analysis, with its rating on the Summary sheet."""
        sheets = []
        for analysis in result:
            name = context.results.entities[analysis.key].name
            sheets += statements_sheets(analysis, name, context.results.tables)
            sheet = Sheet(
                title=f"{analysis.id[:20]} credit",
                write=partial(write_credit, analysis=analysis, name=name),
                is_supplementary=True,
                summary_row=[analysis.id, name, str(analysis.entity_rating.rating or "")],
            )
            sheets.append(sheet)
        yield Workpaper(sheets=sheets, summary_heading=["Entity", "Name", "Rating"])
