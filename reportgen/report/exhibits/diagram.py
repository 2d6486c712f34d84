"""The diagram of who lends to whom."""

import textwrap
from typing import TYPE_CHECKING

from reportgen.loans.pricing import PricedLoan
from reportgen.loans.terms import Entity
from reportgen.report.document import Picture
from reportgen.report.drawing import GREY, WIDTH, chart
from reportgen.report.setting import Setting
from reportgen.tables.places import country_name
from reportgen.wording import counted, money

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


def _label(loans: list[PricedLoan]) -> str:
    if len(loans) > 2:
        return counted(len(loans), "loan").capitalize()
    return "\n".join(f"{own.id[:14]}: {money(own.loan.principal, own.loan.currency)}" for own in loans)


def diagram(setting: Setting) -> Picture:
    """One row for each pair of lender and borrower. A lender's box spans all its rows."""
    style, pairs = setting.style, dict[tuple[Entity, Entity], list[PricedLoan]]()
    entities = setting.results.entities
    for priced in setting.results.loans:
        pairs.setdefault((entities[priced.loan.lender.key], entities[priced.loan.borrower.key]), []).append(priced)
    lenders = list(dict.fromkeys(lender for lender, _ in pairs))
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
            y = (row + 0.5) * _ROW
            axes.annotate(
                "",
                (end, y - 0.05),
                (start, y - 0.05),
                arrowprops={"arrowstyle": "-|>", "color": f"#{style.colour}", "lw": 1.3},
            )
            axes.annotate(
                "", (start, y + 0.09), (end, y + 0.09), arrowprops={"arrowstyle": "-|>", "color": GREY, "lw": 0.8}
            )
            axes.text(WIDTH / 2, y - 0.09, _label(pairs[pair]), ha="center", va="bottom", size=7.5)
            axes.text(WIDTH / 2, y + 0.13, "Interest", ha="center", va="top", size=7)

    told = "; ".join(f"{lender.name} lends to {borrower.name}" for lender, borrower in shown)
    notes = (f"The first {len(shown)} of {len(pairs)} pairs of lender and borrower are shown.",) * (
        len(pairs) > len(shown)
    )
    return chart(
        "Who lends to whom", f"A diagram: {told}", draw, height, (0, 0, 0, 0), setting.results.settings.client, notes
    )


BUILDERS = (diagram,)
