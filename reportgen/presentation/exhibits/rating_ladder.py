"""The chart of the steps from a stand-alone rating to that of a debt."""

import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING

from reportgen.credit.notching import Step
from reportgen.finance.ratings import SCALE, Rating
from reportgen.report.document import Picture
from reportgen.report.drawing import GREY, chart
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def step_ladder(title: str, steps: Sequence[Step], group: Rating | None, style: Style) -> Picture:
    """Draw the rating after each step as a staircase, with the group's rating, if given, as a dashed line."""
    levels = [step.rated.rating.notch for step in steps]
    notches = levels + ([group.notch] if group else [])
    ticks = range(max(min(notches) - 1, 0), min(max(notches) + 2, len(SCALE)))

    def draw(axes: "Axes") -> None:
        """Draw the staircase, with each step's rating in a box."""
        axes.plot(levels, color=GREY, lw=1.1, drawstyle="steps-mid")
        for index, step in enumerate(steps):
            last = index == len(steps) - 1
            box = {
                "boxstyle": "round,pad=0.35",
                "fc": f"#{style.colour if last else style.tint(0.12)}",
                "ec": f"#{style.colour}",
                "lw": 0.9,
            }
            colour = {"color": f"#{style.on_colour}"} if last else {}
            axes.text(index, levels[index], str(step.rated), colour, ha="center", va="center", weight="bold", bbox=box)
        if group:
            axes.axhline(group.notch, color=f"#{style.accent}", ls="--", lw=0.9)
            axes.annotate("The group", (-0.48, group.notch), (0, 3), textcoords="offset points", size=7.5)
        axes.set(xlim=(-0.5, len(steps) - 0.5), ylim=(ticks[-1] + 0.3, ticks[0] - 0.3))
        axes.set_xticks(range(len(steps)), [textwrap.fill(step.name, 18) for step in steps])
        axes.set_yticks(ticks, [SCALE[notch] for notch in ticks])
        axes.tick_params(length=0)
        axes.grid(axis="y")

    description = "; ".join(f"{step.name}, {step.rated}" for step in steps)
    height = 0.7 + 0.2 * len(ticks)
    return chart(title, f"Steps: {description}.", draw, height=height, margins=(0.55, 0.42, 0.15, 0.08))
