"""The credit ratios. More debt never improves one: where a sign would flip it, it counts as the worst there is."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import listing, number
from reportgen.credit.statements import LINES

Unit = Literal["times", "percent", "millions"]


@dataclass(frozen=True, slots=True)
class Definition:
    key: str
    name: str
    above: str
    below: str
    unit: Unit
    higher_is_better: bool
    burden: Literal["above", "below"] | None = None
    """The side of the fraction that grows with debt. The other side is the means to carry it."""
    most: float = math.inf
    """From here on the burden exceeds the means."""

    @property
    def lines(self) -> list[str]:
        return list(dict.fromkeys(re.findall("[a-z_]+", f"{self.above} {self.below}")))

    def shown(self, value: float) -> str:
        return {"times": f"{number(value, 2)}x", "percent": f"{number(value, 1)}%"}.get(self.unit) or number(value)

    def risk(self, value: float) -> float:
        """A table's value, on a scale that rises with risk. Infinite where its sign has flipped."""
        flipped = value < 0 if self.burden == "above" else value <= 0
        if (self.burden and flipped and self.key != "net_debt_to_ebitda") or value >= self.most:
            return math.inf
        return -value if self.higher_is_better else value


_DEFINITIONS = (
    Definition(
        key="debt_to_ebitda",
        name="Debt / EBITDA",
        above="debt",
        below="ebitda",
        unit="times",
        higher_is_better=False,
        burden="above",
    ),
    Definition(
        key="net_debt_to_ebitda",
        name="Net debt / EBITDA",
        above="debt - cash",
        below="ebitda",
        unit="times",
        higher_is_better=False,
        burden="above",
    ),
    Definition(
        key="debt_to_capital",
        name="Debt / capital",
        above="debt",
        below="debt + equity",
        unit="percent",
        higher_is_better=False,
        burden="above",
        most=100,
    ),
    Definition(
        key="debt_to_equity",
        name="Debt / equity",
        above="debt",
        below="equity",
        unit="times",
        higher_is_better=False,
        burden="above",
    ),
    Definition(
        key="debt_to_assets",
        name="Debt / assets",
        above="debt",
        below="total_assets",
        unit="percent",
        higher_is_better=False,
        burden="above",
        most=100,
    ),
    Definition(
        key="liabilities_to_assets",
        name="Liabilities / assets",
        above="total_liabilities",
        below="total_assets",
        unit="percent",
        higher_is_better=False,
        burden="above",
        most=100,
    ),
    Definition(
        key="ebitda_cover",
        name="EBITDA / interest",
        above="ebitda",
        below="interest",
        unit="times",
        higher_is_better=True,
        burden="below",
    ),
    Definition(
        key="ebit_cover",
        name="EBIT / interest",
        above="ebit",
        below="interest",
        unit="times",
        higher_is_better=True,
        burden="below",
    ),
    Definition(
        key="ffo_to_debt",
        name="FFO / debt",
        above="ebitda - interest - tax",
        below="debt",
        unit="percent",
        higher_is_better=True,
        burden="below",
    ),
    Definition(
        key="retained_to_assets",
        name="Retained earnings / assets",
        above="retained_earnings",
        below="total_assets",
        unit="percent",
        higher_is_better=True,
        burden="below",
    ),
    Definition(
        key="reserves_to_assets",
        name="Reserves / assets",
        above="equity - share_capital",
        below="total_assets",
        unit="percent",
        higher_is_better=True,
        burden="below",
    ),
    Definition(
        key="return_on_assets",
        name="Net income / assets",
        above="net_income",
        below="total_assets",
        unit="percent",
        higher_is_better=True,
        burden="below",
    ),
    Definition("gross_margin", "Gross margin", "revenue - cost_of_sales", "revenue", "percent", True),
    Definition("ebitda_margin", "EBITDA margin", "ebitda", "revenue", "percent", True),
    Definition("operating_margin", "Operating margin", "ebit", "revenue", "percent", True),
    Definition("pre_tax_margin", "Pre-tax margin", "pre_tax_profit", "revenue", "percent", True),
    Definition("net_margin", "Net margin", "net_income", "revenue", "percent", True),
    Definition("depreciation_to_revenue", "Depreciation / revenue", "depreciation", "revenue", "percent", True),
    Definition("revenue_growth", "Revenue growth", "revenue - earlier_revenue", "earlier_revenue", "percent", True),
    Definition("asset_turnover", "Revenue / assets", "revenue", "total_assets", "times", True),
    Definition("fixed_asset_turnover", "Revenue / non-current assets", "revenue", "non_current_assets", "times", False),
    Definition("current_ratio", "Current ratio", "current_assets", "current_liabilities", "times", True),
    Definition("quick_ratio", "Quick ratio", "current_assets - inventory", "current_liabilities", "times", True),
    Definition("cash_ratio", "Cash ratio", "cash", "current_liabilities", "times", True),
    Definition("revenue", "Revenue, in millions", "revenue", "1000000", "millions", True),
)
RATIOS = {own.key: own for own in _DEFINITIONS}
KEY_RATIOS = (
    "debt_to_ebitda",
    "net_debt_to_ebitda",
    "ebitda_cover",
    "ebit_cover",
    "ffo_to_debt",
    "debt_to_capital",
    "ebitda_margin",
)
_MEANS = {
    "debt + equity": "equity",
    "ebitda - interest - tax": "FFO",
    "equity - share_capital": "reserves",
    "ebitda": "EBITDA",
    "ebit": "EBIT",
    "earlier_revenue": "revenue in the year before",
}


class Extreme(StrEnum):
    """The end of the scale at which a ratio lies when its fraction means nothing, as with negative earnings."""

    BEST = "best"
    WORST = "worst"


@dataclass(frozen=True, slots=True)
class Ratio:
    """One of three: a `figure`; an `extreme`, where the fraction means nothing but the verdict is clear; or neither."""

    definition: Definition
    figure: Figure | None = None
    extreme: Extreme | None = None
    reason: str = ""
    """Why there is no figure, as a phrase."""

    @property
    def known(self) -> bool:
        return self.figure is not None or self.extreme is not None

    @property
    def risk(self) -> float:
        """On a scale that rises with risk."""
        if self.figure is None:
            return math.inf if self.extreme is Extreme.WORST else -math.inf
        return -self.figure.value if self.definition.higher_is_better else self.figure.value


def _words(side: str) -> str:
    return _MEANS.get(side) or LINES[side].lower()


def ratio(key: str, lines: Mapping[str, Figure], label: str = "") -> Ratio:
    """`lines` may hold `earlier_revenue`, of the year before. `label` says whose, such as ', 2025'."""
    own = RATIOS[key]
    if lacking := [name for name in own.lines if name not in lines]:
        return Ratio(own, reason=f"no line for {listing(map(_words, lacking), 'or')}")
    operands = {name: lines[name] for name in own.lines}
    above, below = (derived("", side, **operands).value for side in (own.above, own.below))
    scale = 100 if own.unit == "percent" else 1
    if own.burden:
        means, side = (below, own.below) if own.burden == "above" else (above, own.above)
        if means <= 0:
            return Ratio(own, extreme=Extreme.WORST, reason=f"{'negative' if means else 'no'} {_words(side)}")
        if below <= 0:
            return Ratio(own, extreme=Extreme.BEST, reason=f"no {_words(own.below)}")
    elif below <= 0:
        liquid = own.below == "current_liabilities"
        return Ratio(own, extreme=Extreme.BEST if liquid else None, reason=f"no {_words(own.below)}")
    sides = [f"({side})" if " " in side else side for side in (own.above, own.below)]
    figure = derived(own.name + label, f"{'100 * ' * (scale > 1)}{sides[0]} / {sides[1]}", **operands)
    if figure.value >= own.most:
        reason = "debt above assets" if key == "debt_to_assets" else "negative equity"
        return Ratio(own, extreme=Extreme.WORST, reason=reason if figure.value > own.most else "no equity")
    return Ratio(own, figure)
