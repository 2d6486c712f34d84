"""Reporting on the credit of each company that the engagement analyses. The calculations are in reportgen.credit."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from reportgen.analyses.credit.challenges import challenge_findings
from reportgen.analyses.credit.facts import amount
from reportgen.analyses.credit.findings import credit_findings
from reportgen.analyses.credit.group.findings import group_findings
from reportgen.analyses.credit.results import credit_tree
from reportgen.analysis import Analysis, Tree
from reportgen.context import Context
from reportgen.core.findings import Finding
from reportgen.core.formatting import in_text, number, some
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.entity_rating import TOOLS
from reportgen.inputs.engagement import Item
from reportgen.inputs.model import Model
from reportgen.results import Results, Scope
from reportgen.tables.files.yaml_file import KeyPath

if TYPE_CHECKING:
    from reportgen.presentation.protocol import Presentation


class CreditReporting(Analysis[Model, Sequence[CreditAnalysis]]):
    """Reports the ratings that the other analyses asked for, and those of any company that none of them needed.

    Its keys are those of each entity, so it has no block.
    """

    block = None

    def compute(self, items: Sequence[Item[Model]], context: Context) -> Sequence[CreditAnalysis] | None:
        """Return every credit analysis, by company and then in order of time, or None if all ratings are stated."""
        return context.ratings.final_analyses or None

    def findings(self, result: Sequence[CreditAnalysis], results: Results) -> Iterator[Finding]:
        """Yield the findings on each company's statements, rating and debt capacity."""
        loans = {priced.id: priced for priced in results.benchmarks}
        for analysis in result:
            yield from credit_findings(analysis, result, results.entities[analysis.key].financial, results.method)
            yield from challenge_findings(analysis, loans, results.method)
            yield from group_findings(analysis, results)

    def to_json(self, result: Sequence[CreditAnalysis], results: Results) -> Mapping[KeyPath, Tree]:
        """Return each company's latest analysis, and any earlier ones, as branches of its entity."""
        branches: dict[KeyPath, Tree] = {}
        for key in dict.fromkeys(analysis.key for analysis in result):
            *earlier, latest = (analysis for analysis in result if analysis.key == key)
            branches["entities", key] = {
                "rating": latest.entity_rating.rated,
                "credit": credit_tree(latest),
                "earlier_credit": [{"id": analysis.id, **credit_tree(analysis)} for analysis in earlier],
            }
        return branches

    def headlines(self, result: Sequence[CreditAnalysis]) -> Iterator[str]:
        """Yield each analysis's steps to its rating, any tool that disagrees, and its capacity for new debt."""
        for analysis in result:
            rating = analysis.entity_rating
            subject = f"{analysis.key} with {some(analysis.debt.ids)}" if analysis.debt else analysis.key
            parts = [", ".join(f"{in_text(step.name)} {step.rated}" for step in rating.steps) or "not rated"]
            parts += [f"{TOOLS[key]} {tool.rated}" for key in rating.gaps if (tool := rating.assessment(key))]
            if analysis.capacity and analysis.capacity.amount:
                parts.append(f"capacity for {amount(analysis.capacity.amount, analysis)} of new debt")
            yield f"{subject}: {'; '.join(parts)}"

    def narrow(self, result: Sequence[CreditAnalysis], scope: Scope) -> Sequence[CreditAnalysis] | None:
        """Keep the analyses on which a separate report's transactions rest."""
        return scope.credit or None

    def presentation(self) -> "Presentation[Sequence[CreditAnalysis]]":
        """Return the exhibits and sheets on each company's credit."""
        from reportgen.analyses.credit.presentation import CreditPresentation

        return CreditPresentation(self)

    def compared_figures(self, stored: Tree) -> Mapping[str, str | None]:
        """Return each analysed company's ratings, scores and debt capacity."""
        figures: dict[str, str | None] = {}
        for key, entity in stored["entities"].items():
            if credit := entity.get("credit"):
                capacity, excess = (credit["capacity"] or {}).get("amount"), (credit["new_debt"] or {}).get("excess")
                figures[f"{key}, stand-alone rating"] = credit["steps"].get("standalone")
                for name, assessment in credit["assessments"].items():
                    figures[f"{key}, {name} score"] = number(assessment["score"], 2)
                figures[f"{key}, rating"] = entity["rating"]
                figures[f"{key}, capacity for new debt"] = None if capacity is None else number(capacity)
                figures[f"{key}, debt beyond its capacity"] = excess and number(excess)
        return figures

    def compared_settings(self, result: Sequence[CreditAnalysis]) -> Mapping[str, str | None]:
        """Return each company's tools in their order, as the first gives its rating."""
        return {
            f"entities.{analysis.key}.assessment": ", ".join(tool.key for tool in analysis.entity_rating.assessments)
            or None
            for analysis in result
        }
