"""A credit analysis as results.json lays it out."""

from typing import Any

from reportgen.credit.analysis import CreditAnalysis, NewDebt
from reportgen.credit.capacity import Capacity
from reportgen.credit.entity_rating import Assessment
from reportgen.credit.model import Estimate
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import KEY_RATIOS, Ratio, ratio
from reportgen.credit.scorecard import Scorecard
from reportgen.credit.service import Service
from reportgen.credit.statements import LINES

Tree = dict[str, Any]


def _ratio(own: Ratio | None) -> Tree:
    return {"value": own.figure, "no_value_because": own.reason or None} if own else {}


def _accounts(lines: Lines) -> Tree:
    ratios = {key: ratio(key, lines).figure for key in KEY_RATIOS}
    return {"lines": {name: lines[name] for name in LINES if name in lines}, "ratios": ratios}


def _assessment(own: Assessment) -> Tree:
    tree: Tree = {"rating": own.rated, "score": own.score}
    if isinstance(own, Scorecard):
        factors = [
            {"id": f.factor.key, "weight": f.factor.weight, **_ratio(f.ratio), "score": f.score} for f in own.scored
        ]
        return tree | {"grid": own.grid.key, "factors": factors, "left_out": [factor.key for factor, _ in own.left_out]}
    tree |= {"one_year": own.one_year, "five_years": own.five_years}
    if isinstance(own, Estimate):
        tree["index"], tree["left_out"] = own.index, [gap.definition.key for gap in own.left_out]
        tree["ratios"] = [
            {
                "id": term.ratio.definition.key,
                **_ratio(term.ratio),
                "percentile": term.percentile,
                "contribution": term.amount,
            }
            for term in own.contributions
        ]
    return tree


def _capacity(own: Capacity) -> Tree:
    limits = [{"id": room.limit.key, "limit": room.limit.value, "allows": room.amount} for room in own.rooms]
    return {"amount": own.amount, "binding": own.binding and own.binding.limit.key, "limits": limits}


def _service(service: Service) -> Tree:
    names = ("ebitda", "cash_flow", "interest", "instalments", "cover", "cash")
    return {
        case.key: {
            "passes": service.passes(case),
            "repayment": service.outcomes[case.key],
            "to_refinance": case.to_refinance,
            "leverage_at_maturity": case.leverage,
            "years": [{"id": own.end.year, **{name: getattr(own, name) for name in names}} for own in case.years],
        }
        for case in service.cases
    }


def _new_debt(debt: NewDebt) -> Tree:
    rounds = [
        {"id": number, "trial": own.trial, "rate": own.rate, "amount": own.amount, "result": own.result}
        for number, own in enumerate(debt.rounds, 1)
    ]
    return {
        "loans": debt.ids,
        **{name: getattr(debt, name) for name in ("principal", "counted", "excess", "rate")},
        "before": {"rating": debt.before.rated, **_accounts(debt.before.lines)},
        "rounds": rounds,
        "cycle": list(debt.cycle),
        "service": debt.service and _service(debt.service),
    }


def credit_tree(analysis: CreditAnalysis) -> Tree:
    standing, statements, support = (
        analysis.standing,
        analysis.standing.profile.statements,
        analysis.standing.profile.support,
    )
    return {
        "date": standing.date,
        "year_end": standing.year and standing.year.end,
        "currency": statements and statements.currency,
        **_accounts(standing.lines),
        "assessments": {own.key: _assessment(own) for own in standing.assessments},
        "gap_to_rating": standing.gaps,
        "support": support and {"parent": support.parent, "status": None if support.group_rating else support.status},
        "steps": {own.key: own.rated for own in standing.steps},
        "rating": standing.rated,
        "capacity": analysis.capacity and _capacity(analysis.capacity),
        "new_debt": analysis.debt and _new_debt(analysis.debt),
    }
