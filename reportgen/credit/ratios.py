"""The credit ratios. More debt never improves one: where a sign would flip it, it counts as the worst there is."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from reportgen.core.figures import Figure, derived
from reportgen.core.formatting import listing, number
from reportgen.credit.statements import LINES


class RatioUnit(StrEnum):
    """The unit in which a credit ratio is stated."""

    TIMES = "times"
    PERCENT = "percent"
    MILLIONS = "millions"


class FractionSide(StrEnum):
    """The numerator or the denominator of a ratio."""

    ABOVE = "above"
    BELOW = "below"


@dataclass(frozen=True, slots=True, kw_only=True)
class Definition:
    """The formula and unit of one credit ratio, and the direction in which it improves."""

    key: str
    name: str
    above: str
    """The numerator, as a formula in lines of the statements."""
    below: str
    """The denominator, likewise."""
    unit: RatioUnit
    higher_is_better: bool
    burden: FractionSide | None = None
    """The side of the fraction that grows with debt. The other side is the means to carry it."""
    most: float = math.inf
    """The value, in the ratio's unit, from which the burden exceeds the means."""

    @property
    def lines(self) -> list[str]:
        """The lines of the statements that the formula reads, in order of first use."""
        return list(dict.fromkeys(re.findall("[a-z_]+", f"{self.above} {self.below}")))

    def shown(self, value: float) -> str:
        """Write a value of this ratio in its unit, such as '3.50x' or '42.0%'."""
        return {RatioUnit.TIMES: f"{number(value, 2)}x", RatioUnit.PERCENT: f"{number(value, 1)}%"}.get(
            self.unit
        ) or number(value)

    def risk(self, value: float) -> float:
        """Return a table's value on a scale that rises with risk. It is infinite where its sign has flipped."""
        flipped = value < 0 if self.burden is FractionSide.ABOVE else value <= 0
        if (self.burden and flipped and self.key != "net_debt_to_ebitda") or value >= self.most:
            return math.inf
        return -value if self.higher_is_better else value


_DEFINITIONS = (
    Definition(
        key="debt_to_ebitda",
        name="Debt / EBITDA",
        above="debt",
        below="ebitda",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
    ),
    Definition(
        key="net_debt_to_ebitda",
        name="Net debt / EBITDA",
        above="debt - cash",
        below="ebitda",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
    ),
    Definition(
        key="debt_to_capital",
        name="Debt / capital",
        above="debt",
        below="debt + equity",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
        most=100,
    ),
    Definition(
        key="debt_to_equity",
        name="Debt / equity",
        above="debt",
        below="equity",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
    ),
    Definition(
        key="debt_to_assets",
        name="Debt / assets",
        above="debt",
        below="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
        most=100,
    ),
    Definition(
        key="liabilities_to_assets",
        name="Liabilities / assets",
        above="total_liabilities",
        below="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.ABOVE,
        most=100,
    ),
    Definition(
        key="ebitda_cover",
        name="EBITDA / interest",
        above="ebitda",
        below="interest",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="ebit_cover",
        name="EBIT / interest",
        above="ebit",
        below="interest",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="ffo_to_debt",
        name="FFO / debt",
        above="ebitda - interest - tax",
        below="debt",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="retained_to_assets",
        name="Retained earnings / assets",
        above="retained_earnings",
        below="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="reserves_to_assets",
        name="Reserves / assets",
        above="equity - share_capital",
        below="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="return_on_assets",
        name="Net income / assets",
        above="net_income",
        below="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.BELOW,
    ),
    Definition(
        key="gross_margin",
        name="Gross margin",
        above="revenue - cost_of_sales",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="ebitda_margin",
        name="EBITDA margin",
        above="ebitda",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="operating_margin",
        name="Operating margin",
        above="ebit",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="pre_tax_margin",
        name="Pre-tax margin",
        above="pre_tax_profit",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="net_margin",
        name="Net margin",
        above="net_income",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="depreciation_to_revenue",
        name="Depreciation / revenue",
        above="depreciation",
        below="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="revenue_growth",
        name="Revenue growth",
        above="revenue - earlier_revenue",
        below="earlier_revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="asset_turnover",
        name="Revenue / assets",
        above="revenue",
        below="total_assets",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="fixed_asset_turnover",
        name="Revenue / non-current assets",
        above="revenue",
        below="non_current_assets",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
    ),
    Definition(
        key="current_ratio",
        name="Current ratio",
        above="current_assets",
        below="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="quick_ratio",
        name="Quick ratio",
        above="current_assets - inventory",
        below="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="cash_ratio",
        name="Cash ratio",
        above="cash",
        below="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="revenue",
        name="Revenue, in millions",
        above="revenue",
        below="1000000",
        unit=RatioUnit.MILLIONS,
        higher_is_better=True,
    ),
)
RATIOS = {definition.key: definition for definition in _DEFINITIONS}
KEY_RATIOS = (
    "debt_to_ebitda",
    "net_debt_to_ebitda",
    "ebitda_cover",
    "ebit_cover",
    "ffo_to_debt",
    "debt_to_capital",
    "ebitda_margin",
)
_SIDE_NAMES = {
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
    """One ratio of one company.

    It has a `figure`; or an `extreme`, where the fraction means nothing but the verdict is clear; or neither.
    """

    definition: Definition
    figure: Figure | None = None
    extreme: Extreme | None = None
    reason: str = ""
    """Why there is no figure, as a phrase."""

    @property
    def known(self) -> bool:
        """Whether the ratio can be judged, from a figure or an extreme."""
        return self.figure is not None or self.extreme is not None

    @property
    def risk(self) -> float:
        """The ratio on a scale that rises with risk. An extreme is infinite."""
        if self.figure is None:
            return math.inf if self.extreme is Extreme.WORST else -math.inf
        return -self.figure.value if self.definition.higher_is_better else self.figure.value


def _side_in_words(side: str) -> str:
    """Return what a sentence calls a numerator, a denominator or a line of the statements."""
    return _SIDE_NAMES.get(side) or LINES[side].lower()


def ratio(key: str, lines: Mapping[str, Figure], label: str = "") -> Ratio:
    """Compute the ratio `key` from lines of the statements, in the unit of its definition.

    `lines` may hold `earlier_revenue`, of the year before. `label` is added to the figure's name, such as ', 2025'.
    """
    definition = RATIOS[key]
    if missing_lines := [name for name in definition.lines if name not in lines]:
        return Ratio(definition, reason=f"no line for {listing(map(_side_in_words, missing_lines), 'or')}")
    operands = {name: lines[name] for name in definition.lines}
    numerator, denominator = (derived("", side, **operands).value for side in (definition.above, definition.below))
    if definition.burden:
        means, side = (
            (denominator, definition.below)
            if definition.burden is FractionSide.ABOVE
            else (numerator, definition.above)
        )
        if means <= 0:
            reason = f"{'negative' if means else 'no'} {_side_in_words(side)}"
            return Ratio(definition, extreme=Extreme.WORST, reason=reason)
        if denominator <= 0:
            return Ratio(definition, extreme=Extreme.BEST, reason=f"no {_side_in_words(definition.below)}")
    elif denominator <= 0:
        is_liquidity_ratio = definition.below == "current_liabilities"
        extreme = Extreme.BEST if is_liquidity_ratio else None
        return Ratio(definition, extreme=extreme, reason=f"no {_side_in_words(definition.below)}")
    fraction = " / ".join(f"({side})" if " " in side else side for side in (definition.above, definition.below))
    formula = f"100 * {fraction}" if definition.unit is RatioUnit.PERCENT else fraction
    figure = derived(definition.name + label, formula, **operands)
    if figure.value >= definition.most:
        reason = "debt above assets" if key == "debt_to_assets" else "negative equity"
        return Ratio(
            definition, extreme=Extreme.WORST, reason=reason if figure.value > definition.most else "no equity"
        )
    return Ratio(definition, figure)
