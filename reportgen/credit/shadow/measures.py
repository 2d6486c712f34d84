"""The ratios and the amounts in dollars that a term of the shadow rating can rest on."""

from dataclasses import replace

from reportgen.core.formatting import number, trimmed
from reportgen.credit.dollars import DollarRate
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import RATIOS, Definition, Ratio, RatioUnit, ratio_by

_AMOUNTS = {
    "revenue": "Revenue",
    "ebitda": "EBITDA",
    "ebit": "Operating profit",
    "total_assets": "Total assets",
    "equity": "Equity",
}
_RETURNS = {"ebitda": "EBITDA / assets", "ebit": "EBIT / assets"}
MEASURES = {
    **RATIOS,
    **{key: replace(RATIOS["revenue"], key=key, name=name, numerator=key) for key, name in _AMOUNTS.items()},
    **{
        f"{line}_to_assets": replace(
            RATIOS["return_on_assets"], key=f"{line}_to_assets", name=name, numerator=line, burden=None
        )
        for line, name in _RETURNS.items()
    },
    "debt_to_ebit": replace(RATIOS["debt_to_ebitda"], key="debt_to_ebit", name="Debt / EBIT", denominator="ebit"),
}
"""The definition of each, by the key that the model's file gives it."""


def is_amount(definition: Definition) -> bool:
    """Return whether a measure is an amount, in millions of US dollars, and not a ratio."""
    return definition.unit is RatioUnit.MILLIONS


def measure(key: str, lines: Lines, rate: DollarRate | None) -> Ratio:
    """Compute a measure from the statements. An amount is converted at `rate`, which is None for dollars."""
    definition = MEASURES[key]
    if not is_amount(definition):
        return ratio_by(definition, lines)
    amount = rate.in_dollars(lines[key]) if rate else lines[key]
    return ratio_by(definition, {key: amount}, ", in USD millions")


def shown(definition: Definition, value: float) -> str:
    """Write a value of a measure, such as '3.50x', 'USD 412 million' or 'USD 6.2 billion'."""
    if not is_amount(definition):
        return definition.shown(value)
    if abs(value) >= 1000:
        return f"USD {trimmed(value / 1000, 2 if abs(value) < 10_000 else 1)} billion"
    if value and abs(value) < 1:
        return f"USD {number(value * 1e6)}"
    return f"USD {trimmed(value, 1 if abs(value) < 100 else 0)} million" if value else "nil"
