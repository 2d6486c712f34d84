"""What other figures in the statements would do to a company's rating and debt capacity, in a finding's words."""

from reportgen.analyses.credit.facts import amount
from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.group.review import Outcome


def effect_of(outcome: Outcome | None, analysis: CreditAnalysis) -> str:
    """Describe an outcome beside the analysis, as a clause such as 'the stand-alone rating would stay at BB'."""
    if outcome is None:
        return "the company could not be rated or tested in the same way"
    rating, parts = analysis.entity_rating, []
    standalone = rating.step("standalone")
    if analysis.rates_on_statements and standalone and outcome.standalone:
        other, present = outcome.standalone.rating, standalone.rated.rating
        change = f"stay at {present}" if other == present else f"be {other} in place of {present}"
        parts.append(f"the stand-alone rating would {change}")
        if rating.rating != present and rating.rating != outcome.rating.rating:
            parts[0] += f", and the final one {outcome.rating.rating} in place of {rating.rating}"
    if analysis.capacity and analysis.capacity.amount and outcome.capacity and outcome.capacity.amount:
        other_room, room = (amount(figure, analysis) for figure in (outcome.capacity.amount, analysis.capacity.amount))
        change = f"stay at {room}" if other_room == room else f"be {other_room} in place of {room}"
        parts.append(f"the debt capacity would {change}")
    return "; ".join(parts) or "the rating would not change"


def decides_result(outcome: Outcome | None, analysis: CreditAnalysis) -> bool:
    """Return whether the analysis gives another rating, or more debt capacity, than an outcome does."""
    if outcome is None:
        return True
    rooms = [
        capacity.amount.value for capacity in (analysis.capacity, outcome.capacity) if capacity and capacity.amount
    ]
    return outcome.rating.rating != analysis.entity_rating.rating or (len(rooms) == 2 and rooms[0] > rooms[1] + 0.5)
