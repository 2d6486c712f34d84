"""A credit analysis as results.json lays it out."""

from reportgen.analyses.credit.group.results import group_tree
from reportgen.analyses.credit.shadow.results import dollar_rate_tree, shadow_tree
from reportgen.analysis import Tree
from reportgen.credit.analysis import CreditAnalysis, NewDebt
from reportgen.credit.capacity import Capacity
from reportgen.credit.entity_rating import Assessment
from reportgen.credit.model import Estimate
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import KEY_RATIOS, Ratio, ratio
from reportgen.credit.scorecard import Calibrated, Scorecard
from reportgen.credit.service import Service
from reportgen.credit.shadow.rating import ShadowRating
from reportgen.credit.statements import LINES


def _ratio_tree(measured: Ratio | None) -> Tree:
    """Lay out a ratio's value, or why it has none. A factor that is a judgement has no ratio, and gives nothing."""
    return {"value": measured.figure, "no_value_because": measured.reason or None} if measured else {}


def _accounts_tree(lines: Lines) -> Tree:
    """Lay out one year's lines of the statements, and the key ratios that they give."""
    ratios = {key: ratio(key, lines).figure for key in KEY_RATIOS}
    return {"lines": {name: lines[name] for name in LINES if name in lines}, "ratios": ratios}


def _calibration_tree(calibrated: Calibrated) -> Tree:
    """Lay out what a scorecard's calibration adds to its weighted average, and the scores from which that comes."""
    names = ("ratios_score", "revenue_score", "financial_score", "adjustment")
    rate = next(iter(calibrated.size.rates), None)
    return {name: getattr(calibrated, name) for name in names} | {"dollar_rate": dollar_rate_tree(rate)}


def _assessment_tree(assessment: Assessment) -> Tree:
    """Lay out one tool's rating and score, with a scorecard's factors or a model's probabilities and ratios."""
    tree: Tree = {"rating": assessment.rated, "score": assessment.score}
    if isinstance(assessment, ShadowRating):
        return tree | shadow_tree(assessment)
    if isinstance(assessment, Scorecard):
        factors = [
            {
                "id": scored.factor.key,
                "weight": scored.factor.weight,
                **_ratio_tree(scored.ratio),
                "score": scored.score,
            }
            for scored in assessment.scored
        ]
        return tree | {
            "grid": assessment.grid.key,
            "factors": factors,
            "average": assessment.average,
            "calibration": assessment.calibrated and _calibration_tree(assessment.calibrated),
            "left_out": [factor.key for factor, _ in assessment.left_out],
        }
    tree |= {"one_year": assessment.one_year, "five_years": assessment.five_years}
    if isinstance(assessment, Estimate):
        tree["index"] = assessment.index
        tree["left_out"] = [missing.definition.key for missing in assessment.left_out]
        tree["ratios"] = [
            {
                "id": term.ratio.definition.key,
                **_ratio_tree(term.ratio),
                "percentile": term.percentile,
                "contribution": term.amount,
            }
            for term in assessment.contributions
        ]
    return tree


def _capacity_tree(capacity: Capacity) -> Tree:
    """Lay out the debt capacity: the new debt that each limit allows, and which limit binds."""
    limits = [{"id": room.limit.key, "limit": room.limit.value, "allows": room.amount} for room in capacity.rooms]
    return {"amount": capacity.amount, "binding": capacity.binding and capacity.binding.limit.key, "limits": limits}


def _service_tree(service: Service) -> Tree:
    """Lay out each case of the debt service test, year by year."""
    names = ("ebitda", "cash_flow", "interest", "instalments", "cover", "cash")
    return {
        case.key: {
            "passes": service.passes(case),
            "repayment": service.outcomes[case.key],
            "to_refinance": case.to_refinance,
            "leverage_at_maturity": case.leverage,
            "leverage_if_paid_out": case.leverage_if_paid_out,
            "years": [{"id": year.end.year, **{name: getattr(year, name) for name in names}} for year in case.years],
        }
        for case in service.cases
    }


def _new_debt_tree(debt: NewDebt) -> Tree:
    """Lay out the new debt: how much counts as debt, the rounds that settled its rating, and the service test."""
    rounds = [
        {"id": number, "trial": round_.trial, "rate": round_.rate, "amount": round_.amount, "result": round_.result}
        for number, round_ in enumerate(debt.rounds, 1)
    ]
    return {
        "loans": debt.ids,
        **{name: getattr(debt, name) for name in ("principal", "counted", "excess", "rate")},
        "before": {"rating": debt.before.rated, **_accounts_tree(debt.before.lines)},
        "rounds": rounds,
        "cycle": list(debt.cycle),
        "other_debt": debt.other_debt and {"amount": debt.other_debt.amount, "share": debt.other_debt.share},
        "service": debt.service and _service_tree(debt.service),
    }


def credit_tree(analysis: CreditAnalysis) -> Tree:
    """Return a company's credit analysis as its branch of results.json, with Figures as its leaves."""
    entity_rating = analysis.entity_rating
    statements, support = entity_rating.profile.statements, entity_rating.profile.support
    return {
        "date": entity_rating.date,
        "year_end": entity_rating.year and entity_rating.year.end,
        "currency": statements and statements.currency,
        **_accounts_tree(entity_rating.lines),
        "assessments": {assessment.key: _assessment_tree(assessment) for assessment in entity_rating.assessments},
        "gap_to_rating": entity_rating.gaps,
        "support": support
        and {"parent": support.parent, "status": None if support.group_rating else support.status}
        | ({"notches": support.notches} if support.notches else {}),
        "steps": {step.key: step.rated for step in entity_rating.steps},
        "rating": entity_rating.rated,
        "capacity": analysis.capacity and _capacity_tree(analysis.capacity),
        "new_debt": analysis.debt and _new_debt_tree(analysis.debt),
        **group_tree(analysis),
    }
