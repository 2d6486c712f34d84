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

    NUMERATOR = "above"
    DENOMINATOR = "below"


@dataclass(frozen=True, slots=True, kw_only=True)
class Definition:
    """The formula and unit of one credit ratio, and the direction in which it improves."""

    key: str
    name: str
    numerator: str
    """The numerator, as a formula in lines of the statements."""
    denominator: str
    """The denominator, likewise."""
    unit: RatioUnit
    higher_is_better: bool
    burden: FractionSide | None = None
    """The side of the fraction that grows with debt. The other side is the means to carry it."""
    excessive_from: float = math.inf
    """The value, in the ratio's unit, from which the burden exceeds the means."""

    @property
    def lines(self) -> list[str]:
        """The lines of the statements that the formula reads, in order of first use."""
        return list(dict.fromkeys(re.findall("[a-z_]+", f"{self.numerator} {self.denominator}")))

    def shown(self, value: float) -> str:
        """Write a value of this ratio in its unit, such as '3.50x' or '42.0%'."""
        if self.unit is RatioUnit.TIMES:
            return f"{number(value, 2)}x"
        return f"{number(value, 1)}%" if self.unit is RatioUnit.PERCENT else number(value)

    def risk(self, value: float) -> float:
        """Return a table's value on a scale that rises with risk. It is infinite where its sign has flipped."""
        flipped = value < 0 if self.burden is FractionSide.NUMERATOR else value <= 0
        if (self.burden and flipped and self.key != "net_debt_to_ebitda") or value >= self.excessive_from:
            return math.inf
        return -value if self.higher_is_better else value


_DEFINITIONS = (
    Definition(
        key="debt_to_ebitda",
        name="Debt / EBITDA",
        numerator="debt",
        denominator="ebitda",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
    ),
    Definition(
        key="net_debt_to_ebitda",
        name="Net debt / EBITDA",
        numerator="debt - cash",
        denominator="ebitda",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
    ),
    Definition(
        key="debt_to_capital",
        name="Debt / capital",
        numerator="debt",
        denominator="debt + equity",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
        excessive_from=100,
    ),
    Definition(
        key="debt_to_equity",
        name="Debt / equity",
        numerator="debt",
        denominator="equity",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
    ),
    Definition(
        key="debt_to_assets",
        name="Debt / assets",
        numerator="debt",
        denominator="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
        excessive_from=100,
    ),
    Definition(
        key="liabilities_to_assets",
        name="Liabilities / assets",
        numerator="total_liabilities",
        denominator="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=False,
        burden=FractionSide.NUMERATOR,
        excessive_from=100,
    ),
    Definition(
        key="ebitda_cover",
        name="EBITDA / interest",
        numerator="ebitda",
        denominator="interest",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="ebit_cover",
        name="EBIT / interest",
        numerator="ebit",
        denominator="interest",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="ffo_to_debt",
        name="FFO / debt",
        numerator="ebitda - interest - tax",
        denominator="debt",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="retained_to_assets",
        name="Retained earnings / assets",
        numerator="retained_earnings",
        denominator="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="reserves_to_assets",
        name="Reserves / assets",
        numerator="equity - share_capital",
        denominator="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="return_on_assets",
        name="Net income / assets",
        numerator="net_income",
        denominator="total_assets",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
        burden=FractionSide.DENOMINATOR,
    ),
    Definition(
        key="gross_margin",
        name="Gross margin",
        numerator="revenue - cost_of_sales",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="ebitda_margin",
        name="EBITDA margin",
        numerator="ebitda",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="operating_margin",
        name="Operating margin",
        numerator="ebit",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="pre_tax_margin",
        name="Pre-tax margin",
        numerator="pre_tax_profit",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="net_margin",
        name="Net margin",
        numerator="net_income",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="depreciation_to_revenue",
        name="Depreciation / revenue",
        numerator="depreciation",
        denominator="revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="revenue_growth",
        name="Revenue growth",
        numerator="revenue - earlier_revenue",
        denominator="earlier_revenue",
        unit=RatioUnit.PERCENT,
        higher_is_better=True,
    ),
    Definition(
        key="asset_turnover",
        name="Revenue / assets",
        numerator="revenue",
        denominator="total_assets",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="fixed_asset_turnover",
        name="Revenue / non-current assets",
        numerator="revenue",
        denominator="non_current_assets",
        unit=RatioUnit.TIMES,
        higher_is_better=False,
    ),
    Definition(
        key="current_ratio",
        name="Current ratio",
        numerator="current_assets",
        denominator="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="quick_ratio",
        name="Quick ratio",
        numerator="current_assets - inventory",
        denominator="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="cash_ratio",
        name="Cash ratio",
        numerator="cash",
        denominator="current_liabilities",
        unit=RatioUnit.TIMES,
        higher_is_better=True,
    ),
    Definition(
        key="revenue",
        name="Revenue, in millions",
        numerator="revenue",
        denominator="1000000",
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
    return ratio_by(RATIOS[key], lines, label)


def ratio_by(definition: Definition, lines: Mapping[str, Figure], label: str = "") -> Ratio:
    """Compute a ratio by its definition, which need not be one of `RATIOS`."""
    if missing_lines := [name for name in definition.lines if name not in lines]:
        return Ratio(definition, reason=f"no line for {listing(map(_side_in_words, missing_lines), 'or')}")
    operands = {name: lines[name] for name in definition.lines}
    numerator, denominator = (
        derived("", side, **operands).value for side in (definition.numerator, definition.denominator)
    )
    if definition.burden:
        means, side = (
            (denominator, definition.denominator)
            if definition.burden is FractionSide.NUMERATOR
            else (numerator, definition.numerator)
        )
        if means <= 0:
            reason = f"{'negative' if means else 'no'} {_side_in_words(side)}"
            return Ratio(definition, extreme=Extreme.WORST, reason=reason)
        if denominator <= 0:
            return Ratio(definition, extreme=Extreme.BEST, reason=f"no {_side_in_words(definition.denominator)}")
    elif denominator <= 0:
        is_liquidity_ratio = definition.denominator == "current_liabilities"
        extreme = Extreme.BEST if is_liquidity_ratio else None
        return Ratio(definition, extreme=extreme, reason=f"no {_side_in_words(definition.denominator)}")
    fraction = " / ".join(
        f"({side})" if " " in side else side for side in (definition.numerator, definition.denominator)
    )
    formula = f"100 * {fraction}" if definition.unit is RatioUnit.PERCENT else fraction
    figure = derived(definition.name + label, formula, **operands)
    if figure.value >= definition.excessive_from:
        reason = "debt above assets" if definition.key == "debt_to_assets" else "negative equity"
        return Ratio(
            definition,
            extreme=Extreme.WORST,
            reason=reason if figure.value > definition.excessive_from else "no equity",
        )
    return Ratio(definition, figure)
