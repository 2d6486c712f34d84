"""Diagrams of what passes between parties in a row."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from textwrap import fill
from typing import TYPE_CHECKING

from reportgen.report.document import Picture
from reportgen.report.drawing import GREY, WIDTH, chart
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ROW_HEIGHT = 0.95
"""In inches, as are the sizes of a party's box."""
_BOX_WIDTH = 1.05
_BOX_HEIGHT = 0.5


@dataclass(frozen=True, slots=True)
class Flow:
    """The labels of what one party passes to the next on its right, and of what comes back."""

    out: str
    back: str


def exchange(axes: "Axes", flow: Flow, start: float, end: float, y: float, style: Style) -> None:
    """Draw a flow's two labelled arrows from x = `start` to `end` at the level `y`, all in inches."""
    axes.annotate(
        "", (end, y - 0.05), (start, y - 0.05), arrowprops={"arrowstyle": "-|>", "color": f"#{style.colour}", "lw": 1.3}
    )
    axes.annotate("", (start, y + 0.09), (end, y + 0.09), arrowprops={"arrowstyle": "-|>", "color": GREY, "lw": 0.8})
    axes.text((start + end) / 2, y - 0.09, flow.out, ha="center", va="bottom", size=7.5)
    axes.text((start + end) / 2, y + 0.13, flow.back, ha="center", va="top", size=7)


def flow_chart(title: str, rows: Mapping[str, tuple[Sequence[str], Sequence[Flow]]], style: Style) -> Picture:
    """Draw a diagram of rows of parties. `rows` maps each heading to its parties and the flow between each two."""
    height = _ROW_HEIGHT * len(rows)

    def draw(axes: "Axes") -> None:
        """Draw each row's heading, a box for each party, and the flows between them."""
        from matplotlib.patches import Rectangle

        axes.set(xlim=(0, WIDTH), ylim=(height, 0))
        axes.set_axis_off()
        for row, (heading, (parties, flows)) in enumerate(rows.items()):
            top = row * _ROW_HEIGHT + 0.3
            pitch = (WIDTH - _BOX_WIDTH - 0.04) / len(flows)
            axes.text(0.02, top - 0.08, heading, va="bottom", style="italic", size=7.5)
            for index, party in enumerate(parties):
                left = 0.02 + index * pitch
                axes.add_patch(
                    Rectangle(
                        (left, top), _BOX_WIDTH, _BOX_HEIGHT, fc=f"#{style.tint(0.08)}", ec=f"#{style.colour}", lw=0.9
                    )
                )
                axes.text(
                    left + _BOX_WIDTH / 2,
                    top + _BOX_HEIGHT / 2,
                    fill(party, 15, max_lines=3, placeholder="…"),
                    ha="center",
                    va="center",
                    weight="bold",
                    size=7.5,
                )
                if index < len(flows):
                    exchange(
                        axes,
                        flows[index],
                        start=left + _BOX_WIDTH + 0.05,
                        end=left + pitch - 0.05,
                        y=top + _BOX_HEIGHT / 2,
                        style=style,
                    )

    sentences = [
        (f"{heading}: " if heading else "")
        + "; ".join(
            f"{giver} to {taker}, {flow.out}, for {flow.back}"
            for giver, taker, flow in zip(parties, parties[1:], flows, strict=False)
        )
        for heading, (parties, flows) in rows.items()
    ]
    return chart(title, f"A diagram. {'. '.join(sentences)}.", draw, height=height, margins=(0, 0, 0, 0))
