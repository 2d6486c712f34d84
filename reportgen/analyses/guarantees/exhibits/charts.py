"""The charts of a guarantee."""

from typing import TYPE_CHECKING

from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.core.formatting import percent
from reportgen.credit.notching import Step
from reportgen.presentation.context import RenderContext
from reportgen.presentation.exhibits.charts import Bar, bars
from reportgen.presentation.exhibits.rating_ladder import step_ladder
from reportgen.report.document import Picture
from reportgen.report.drawing import GREY, chart, legend, percent_ticks
from reportgen.report.flows import Flow, flow_chart

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def risk_transfer(context: RenderContext, priced: PricedGuarantee) -> Picture:
    own = priced.guarantee
    weaker, stronger = own.debt.rating, own.guaranteed.rating
    flows = {
        "The Guarantee": (
            ["Creditor", "Borrower", "Guarantor"],
            [Flow("Loan", f"Interest at {stronger}"), Flow("Fee", "Guarantee of the loan")],
        ),
        "The same risks, back to back": (
            ["Creditor", "Guarantor", "Borrower"],
            [Flow("Loan", f"Interest at {stronger}"), Flow("Loan", f"Interest at {weaker}")],
        ),
    }
    return flow_chart(
        context.title(priced, "the guarantee, and the back-to-back loan that matches it"), flows, context.style
    )


def rating_ladder(context: RenderContext, priced: PricedGuarantee) -> Picture:
    own, names = priced.guarantee, {"stated": "Borrower, with support", "support": "With group support"}
    steps = [Step(one.key, names.get(one.key, one.name), one.rated) for one in own.ladder]
    steps.append(Step("guarantee", "With the Guarantee", own.guaranteed))
    return step_ladder(
        context.title(priced, "the rating without the guarantee, and with it"), steps, None, context.style
    )


def fee_chart(context: RenderContext, priced: PricedGuarantee) -> Picture:
    verdict, fee, places = priced.verdict, priced.guarantee.fee, priced.overview.places
    rows = [
        Bar(
            name=own.name,
            low=found.low.value,
            high=found.high.value,
            point=found.median.value,
            extremes=None,
            rate=None,
            places=places,
        )
        for own, found in zip(priced.approaches, priced.ranges.values(), strict=True)
    ]
    ends = priced.conclusion
    rows.append(
        Bar(
            name="Conclusion",
            low=ends.low.value,
            high=ends.high.value,
            point=ends.point.value,
            extremes=None,
            rate=fee.value if fee else None,
            places=places,
        )
    )
    lines = {name: own.value for name, own in (("Floor", verdict.floor), ("Ceiling", verdict.ceiling)) if own}
    title = context.title(priced, "every approach, and the conclusion")
    return bars(title, rows, "Median or point", "Fee tested", context.style, lines=lines, band="Range")


def cost_chart(context: RenderContext, priced: PricedGuarantee) -> Picture:
    costs, style = priced.costs, context.style
    assert costs
    alone, backed, whole = costs.alone.value, costs.backed.value, costs.with_fee.value

    def draw(axes: "Axes") -> None:
        axes.barh([0, 1], [alone, backed], 0.55, color=f"#{style.colour}", label="Interest")
        axes.barh(
            1, whole - backed, 0.55, backed, color=f"#{style.tint(0.3)}", ec=f"#{style.colour}", lw=0.8, label="Fee"
        )
        axes.axvline(alone, color=GREY, ls=":", lw=0.9)
        for row, total in enumerate((alone, whole)):
            axes.annotate(
                percent(total), (max(alone, total), row), (5, 0), textcoords="offset points", va="center", size=7.5
            )
        axes.set(xlim=(min(backed, 0), max(alone, whole, 0.1) * 1.12), ylim=(1.5, -0.5))
        axes.set_yticks([0, 1], ["Without the Guarantee", "With it"])
        axes.tick_params(axis="y", length=0)
        percent_ticks(axes.xaxis)
        legend(axes, 2)

    description = (
        f"{percent(alone)} without the guarantee, and {percent(backed)} with it, or {percent(whole)} with the fee."
    )
    return chart(context.title(priced, "the Borrower’s yearly cost"), description, draw, 1.3, (1.45, 0.52, 0.15, 0.05))


BUILDERS = (risk_transfer, rating_ladder, fee_chart, cost_chart)
