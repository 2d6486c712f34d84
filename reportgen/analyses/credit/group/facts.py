"""What narratives and findings tell of a company's dealings with the group, and of the adjustments to its accounts."""

from collections.abc import Sequence

from reportgen.analyses.credit.facts import years_shown
from reportgen.core.formatting import in_text
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.group.adjustments import Adjustment, Against, Restatement
from reportgen.credit.statements import LINES
from reportgen.results import Results

_PROFITS = ("ebitda", "ebit", "pre_tax_profit", "net_income")
_ASSETS = (Against.CASH, Against.RECEIVABLES, Against.ASSETS)


def is_member(analysis: CreditAnalysis, results: Results) -> bool:
    """Return whether a company lies below the top of its group, as far as the engagement shows.

    It does if it has an owner or a supporting parent; or if it pays under a transaction, and is no company's parent.
    """
    entities = results.settings.entities.values()
    parents = {entity.owner for entity in entities} | {entity.support.parent for entity in entities if entity.support}
    payers = {party.key for priced in results.transactions for party in priced.overview.recipients}
    return bool(analysis.entity_rating.profile.parent) or analysis.key in payers - parents


def considers_dealings(analysis: CreditAnalysis, results: Results) -> bool:
    """Return whether dealings with the group bear on an analysis.

    They do where it rests on statements, unless nothing suggests that those are other than a group's consolidated ones.
    """
    if not (analysis.review and analysis.rests_on_statements):
        return False
    is_stated = results.settings.entities[analysis.key].group_dealings is not None
    return is_stated or bool(analysis.review.dealings.items) or is_member(analysis, results)


def restatements_shown(analysis: CreditAnalysis) -> list[Restatement]:
    """Return what the adjustments did to the years that the report shows, by adjustment and then by year."""
    if analysis.review is None:
        return []
    accounts, ends = analysis.review.accounts, {year.end for year in years_shown(analysis)}
    shown = (restatement for restatement in accounts.restatements if restatement.year.end in ends)
    return sorted(shown, key=lambda restatement: accounts.adjustments.index(restatement.adjustment))


def adjustments_shown(analysis: CreditAnalysis) -> list[Adjustment]:
    """Return the adjustments to the years that the report shows, in the order in which they are made."""
    return list(dict.fromkeys(restatement.adjustment for restatement in restatements_shown(analysis)))


def line_name(line: str) -> str:
    """Return the name of a line of the statements as it reads within a sentence, such as 'operating profit'."""
    return in_text(LINES[line]).removesuffix(" (EBIT)")


def lines_that_follow(adjustment: Adjustment, analysis: CreditAnalysis) -> list[str]:
    """Return the names of the main other lines that an adjustment moves: its other side, or the profits below it."""
    if adjustment.against:
        return [adjustment.against]
    followers = (line for line in _PROFITS if line in adjustment.effects and line in analysis.entity_rating.lines)
    return [line_name(line) for line in followers if line != adjustment.line]


def direction_of_followers(adjustment: Adjustment, analysis: CreditAnalysis) -> int:
    """Return 1 if those lines rise in every year shown, -1 if they fall in every year, and else 0."""
    changes = [each.change.value for each in restatements_shown(analysis) if each.adjustment is adjustment]
    direction = all(change > 0 for change in changes) - all(change < 0 for change in changes)
    if adjustment.against is None:
        return direction * adjustment.effects.get("net_income", 0)
    is_same_side = (adjustment.line in _ASSETS) == (adjustment.against in _ASSETS)
    return -direction if is_same_side else direction


def template_values(results: Results) -> dict[str, list[str]]:
    """Return the ids of the analyses whose sections tell of dealings with the group, and of adjustments."""
    return {
        "with_group_dealings": [analysis.id for analysis in results.credit if considers_dealings(analysis, results)],
        "with_adjustments": [analysis.id for analysis in results.credit if adjustments_shown(analysis)],
    }


def group_subjects(analyses: Sequence[CreditAnalysis]) -> set[str]:
    """Return the key of the OECD library's entry on controlled transactions in the accounts, if it can apply."""
    return {"group-dealings"} if any(analysis.rests_on_statements for analysis in analyses) else set()


FUNCTIONS = (adjustments_shown, line_name, lines_that_follow, direction_of_followers)
"""The functions that templates may call, each by its name."""
