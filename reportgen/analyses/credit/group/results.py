"""Dealings with the group, and adjustments to the statements, as results.json lays them out."""

from reportgen.analysis import Tree
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.group.dealings import Dealings
from reportgen.credit.group.review import AccountsReview, Outcome
from reportgen.credit.statements import LINES, Year


def _dealings_tree(dealings: Dealings) -> Tree:
    """Lay out the dealings that the statements show, and those that the engagement states."""
    shown, stated = (
        {
            item.line.removeprefix("group_"): {"amount": item.amount, "share": item.share}
            for item in dealings.items
            if item.is_stated is is_stated
        }
        for is_stated in (False, True)
    )
    return {
        "shown": shown,
        "stated": stated,
        "remuneration": dealings.stated.remuneration,
        "prices": dealings.stated.prices,
    }


def _adjustments_tree(review: AccountsReview) -> list[Tree]:
    """Lay out each adjustment, numbered from 1, with its line before and after it in each year."""
    return [
        {
            "id": number,
            "line": adjustment.line,
            "against": adjustment.against,
            "reason": adjustment.reason,
            "years": [
                {"id": each.year.end.year, "before": each.before, "change": each.change, "after": each.after}
                for each in review.accounts.restatements
                if each.adjustment is adjustment
            ],
        }
        for number, adjustment in enumerate(review.accounts.adjustments, 1)
    ]


def _unadjusted_tree(outcome: Outcome, reported: Year) -> Tree:
    """Lay out the rated year as reported, and the ratings and the debt capacity that it would give."""
    return {
        "reported_lines": {name: reported.lines[name] for name in LINES if name in reported.lines},
        "assessments": {tool.key: {"rating": tool.rated, "score": tool.score} for tool in outcome.rating.assessments},
        "standalone": outcome.standalone,
        "rating": outcome.rating.rated,
        "capacity": outcome.capacity and outcome.capacity.amount,
    }


def group_tree(analysis: CreditAnalysis) -> Tree:
    """Return the keys that a company's dealings with the group, and its adjustments, add to its credit analysis."""
    if (review := analysis.review) is None:
        return {"group_dealings": None, "adjustments": [], "without_adjustments": None}
    return {
        "group_dealings": _dealings_tree(review.dealings),
        "adjustments": _adjustments_tree(review),
        "without_adjustments": review.unadjusted and _unadjusted_tree(review.unadjusted, review.dealings.year),
    }
