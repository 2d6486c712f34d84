"""The diagram of who lends to or guarantees whom."""

import textwrap
from typing import TYPE_CHECKING

from reportgen.core.formatting import counted, money, sentence_case
from reportgen.presentation.context import RenderContext
from reportgen.presentation.phrases import plural_of, who_does_what
from reportgen.pricing.terms import Entity
from reportgen.pricing.transaction import Transaction, TransactionLabels
from reportgen.report.document import Picture
from reportgen.report.drawing import WIDTH, chart
from reportgen.report.flows import Flow, exchange
from reportgen.tables.values.places import country_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PAIRS = 9
_ROW, _BOX, _GAP = 0.8, 1.85, 0.14
"""Inches: the height of a row, the width of a box, and the space between two boxes."""


def _caption(entity: Entity) -> tuple[str, str]:
    """The font covers Latin, Greek and Cyrillic. For a name in another script the key stands in."""
    name = (
        entity.key
        if any("\u0590" <= letter < "\u1e00" or letter >= "\u2e80" for letter in entity.name)
        else entity.name
    )
    details = country_name(entity.country) + (f", rated {entity.rating}" if entity.rating else "")
    return textwrap.fill(name, 26, max_lines=2, placeholder="…"), textwrap.shorten(details, 34, placeholder="…")


def _label(items: list[Transaction]) -> str:
    if len(items) > 2:
        return counted(len(items), noun := items[0].overview.labels.noun, plural_of(noun)).capitalize()
    return "\n".join(f"{own.overview.name[:24]}: {money(own.overview.amount, own.overview.currency)}" for own in items)


def diagram(context: RenderContext) -> Picture:
    """One row for each pair of parties and kind of transaction. A provider's box spans all its rows."""
    style, pairs = context.style, dict[tuple[Entity, Entity, TransactionLabels], list[Transaction]]()
    entities = context.results.entities
    for priced in context.results.transactions:
        own = priced.overview
        pairs.setdefault((entities[own.provider.key], entities[own.recipient.key], own.labels), []).append(priced)
    lenders = list(dict.fromkeys(pair[0] for pair in pairs))
    shown = sorted(pairs, key=lambda pair: lenders.index(pair[0]))[:_MOST_PAIRS]
    height = _ROW * len(shown)

    def draw(axes: "Axes") -> None:
        from matplotlib.patches import Rectangle

        def box(entity: Entity, left: float, first: int, last: int) -> None:
            top, depth = first * _ROW + _GAP / 2, (last - first + 1) * _ROW - _GAP
            axes.add_patch(
                Rectangle((left, top), _BOX, depth, fc=f"#{style.tint(0.08)}", ec=f"#{style.colour}", lw=0.9)
            )
            (name, details), x = _caption(entity), left + _BOX / 2
            y = top + depth / 2 + 0.06 * name.count("\n")
            axes.text(x, y, name, ha="center", va="bottom", weight="bold", size=7.5)
            axes.text(x, y + 0.05, details, ha="center", va="top", size=7)

        axes.set(xlim=(0, WIDTH), ylim=(height, 0))
        axes.set_axis_off()
        start, end = _BOX + 0.06, WIDTH - _BOX - 0.06
        for row, pair in enumerate(shown):
            if row == 0 or shown[row - 1][0] != pair[0]:
                box(pair[0], 0.02, row, row + sum(own[0] == pair[0] for own in shown) - 1)
            box(pair[1], WIDTH - _BOX - 0.02, row, row)
            exchange(axes, Flow(_label(pairs[pair]), pair[2].payment), start, end, (row + 0.5) * _ROW, style)

    told = "; ".join(f"{provider.name} {words.verb} {recipient.name}" for provider, recipient, words in shown)
    notes = (f"The first {len(shown)} of {len(pairs)} pairs of parties are shown.",) * (len(pairs) > len(shown))
    title, client = sentence_case(who_does_what(context.results.transactions)), context.results.settings.client
    return chart(
        title=title,
        description=f"A diagram: {told}",
        draw=draw,
        height=height,
        margins=(0, 0, 0, 0),
        source=client,
        notes=notes,
    )


BUILDERS = (diagram,)
