"""Charts as pictures: drawn when first wanted, and the same bytes every time."""

import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from reportgen.core.formatting import trimmed
from reportgen.report.document import Picture

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

WIDTH = 6.3
"""The width of every chart, in inches: the narrower text width, that of A4."""
GREY, INK = "#6B7280", "#1F2937"
_DPI = 200
_SETTINGS: dict[Any, Any] = {
    "font.family": "DejaVu Sans",  # ships with matplotlib, so every machine draws alike
    "font.size": 8,
    "text.parse_math": False,
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": GREY,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#E5E7EB",
    "grid.linewidth": 0.6,
    "xtick.color": GREY,
    "ytick.color": GREY,
    "xtick.labelcolor": INK,
    "ytick.labelcolor": INK,
    "legend.frameon": False,
    "legend.fontsize": 7.5,
    "svg.fonttype": "none",
}


@contextmanager
def _chart_settings(salt: str) -> Iterator[None]:
    """Draw with our settings alone, so that a matplotlibrc in the working folder cannot reach a report.

    `salt` fixes the ids within an SVG, which would otherwise be random.
    """
    import matplotlib

    defaults = dict.items(matplotlib.rcParamsDefault)
    current = dict(dict.items(matplotlib.rcParams))
    changed = {key: value for key, value in defaults if key != "backend" and current[key] != value}
    with matplotlib.rc_context(changed | _SETTINGS | {"svg.hashsalt": salt}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def percent_ticks(axis: Any) -> None:
    """Give an axis whose values are in percent a few round ticks, labelled with a % sign."""
    axis.get_major_locator().set_params(nbins=7, steps=[1, 2, 5, 10])
    axis.set_major_formatter(lambda value, _: f"{trimmed(value, 4, 2)}%")


def date_ticks(axes: "Axes", days: Sequence[int], names: Sequence[str]) -> None:
    """Label a few of the days (date ordinals) on the x axis, far enough apart not to touch, and always the last."""
    shown = [len(days) - 1]
    for index in reversed(range(len(days) - 1)):
        if days[shown[-1]] - days[index] >= (days[-1] - days[0]) / 5:
            shown.append(index)
    axes.set_xticks([days[index] for index in shown], [names[index] for index in shown])


def legend(axes: "Axes", columns: int) -> None:
    """Put a legend along the foot of the chart, with each label once."""
    entries = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
    key = axes.figure.legend(
        entries.values(), entries.keys(), loc="lower center", ncols=columns, borderaxespad=0.2, columnspacing=1.5
    )
    # Each box measures all the boxes within it, so a label would be measured five times for each format.
    boxes: list[Any] = key.findobj(lambda artist: hasattr(artist, "set_offset"))
    for box in boxes:
        box.get_bbox = cache(box.get_bbox)


def chart(
    title: str,
    description: str,
    draw: Callable[["Axes"], None],
    height: float,
    margins: tuple[float, float, float, float],
    source: str = "this analysis",
    notes: tuple[str, ...] = (),
) -> Picture:
    """Return a picture that `draw` fills when it is first written, `height` inches high and `WIDTH` wide.

    `margins` are inches to the left of, below, right of and above the axes.
    """

    @cache
    def figure() -> "Figure":
        """Draw the chart on a new Matplotlib figure."""
        from matplotlib.figure import Figure

        left, bottom, right, top = margins
        drawn = Figure((WIDTH, height))
        draw(drawn.add_axes((left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, 1 - (bottom + top) / height)))
        for axis in (axis for axes in drawn.axes for axis in (axes.xaxis, axes.yaxis) if not axis.get_label_text()):
            axis.set_label_coords(0, 0)  # or every tick is measured again, to place a label that is empty
        return drawn

    @cache
    def raster() -> bytes:
        """Return the chart as a PNG file."""
        buffer = io.BytesIO()
        with _chart_settings(title):
            figure().savefig(
                buffer, format="png", dpi=_DPI, metadata={"Software": None}, pil_kwargs={"compress_level": 3}
            )
        return buffer.getvalue()

    @cache
    def vector() -> str:
        """Return the chart as an SVG element, to stand inside an HTML page."""
        buffer = io.StringIO()
        with _chart_settings(title):
            figure().savefig(buffer, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
        svg = buffer.getvalue()
        # Groups are numbered from 1 in every chart, so their ids would clash within a page.
        svg = re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
        return svg.replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")

    size = (WIDTH, height)
    return Picture(
        title=title, description=description, size=size, raster=raster, vector=vector, source=source, notes=notes
    )
