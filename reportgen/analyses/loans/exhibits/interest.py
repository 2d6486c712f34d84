"""Tables of a loan's interest in money."""

from collections.abc import Sequence

from reportgen.analyses.loans.facts import study_of
from reportgen.core.formatting import percent
from reportgen.presentation.context import RenderContext
from reportgen.pricing.interest import Accrual
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report import cells as c
from reportgen.report.document import Table


def _table(context: RenderContext, priced: PricedLoan, accruals: Sequence[Accrual], span: str) -> Table:
    loan, ends, places = priced.loan, priced.conclusion, priced.overview.places
    rates = {"low": ends.low, "point": ends.point, "high": ends.high, "charged": loan.rate}
    names = {
        "low": "Low end",
        "point": priced.overview.point_name.capitalize(),
        "high": "High end",
        "charged": "Charged",
    }
    titles = {"base": f"At {loan.base_rate}"} | {
        key: f"{names[key]}, {percent(own.value, places)}" for key, own in rates.items() if own
    }
    titles = {key: own for key, own in (titles | {"adjustment": "Adjustment"}).items() if getattr(accruals[0], key)}
    projected = accruals[0].base is not None
    rows = [
        [
            c.day(own.last_day, context.style),
            *[c.percent(own.base_rate)] * projected,
            *(c.number(getattr(own, key), 0) for key in titles),
        ]
        for own in accruals
    ]
    return Table(
        title=context.title(
            priced, f"{'interest' if projected or not loan.base_rate else 'the margin'} by {span}, in {loan.currency}"
        ),
        columns=[
            *c.labels(f"{span.capitalize()} to"),
            *c.numbers(*[f"Projected {loan.base_rate}"] * projected, *titles.values()),
        ],
        rows=rows,
        notes=[f"The amounts at each margin come on top of that at {loan.base_rate}."] * projected
        + ["The rates are used unrounded."],
        source="this analysis",
    )


def interest_years(context: RenderContext, priced: PricedLoan) -> Table:
    return _table(context, priced, study_of(context, priced).interest.years, "year")


def interest_periods(context: RenderContext, priced: PricedLoan) -> Table:
    return _table(context, priced, study_of(context, priced).interest.periods, "period")


BUILDERS = (interest_years, interest_periods)
