"""From the approaches to a range: the ceiling that the borrower would pay, and the floor that the guarantor needs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import NAMES, Guarantee
from reportgen.core.figures import Figure, derived
from reportgen.finance.ranges import RangeRule
from reportgen.pricing.transaction import Conclusion

SPREADS = tuple(key for key, (_, method) in NAMES.items() if method == "yield approach")
Basis = Literal[
    "not binding", "no benefit", "joint default", "between", "ceiling binds", "comparables", "ceiling", "floor"
]


@dataclass(frozen=True, slots=True)
class Verdict:
    basis: Basis
    conclusion: Conclusion
    lead: FeeApproach | None
    """Where the conclusion is one approach's own."""
    ceiling: Figure | None = None
    floor: Figure | None = None

    @property
    def untested(self) -> bool:
        """Whether the fee lies on the side of the range for which there is no evidence."""
        excess = self.conclusion.excess
        return excess is not None and self.basis == ("ceiling" if excess.value < 0 else "floor")


def ceiling_approach(approaches: Sequence[FeeApproach]) -> FeeApproach | None:
    """Letters of credit set it only where there is no spread, or where they lead and there is no floor."""
    keys = [own.key for own in approaches]
    leading = keys[:1] == ["letter_of_credit"] and "insurance" not in keys
    wanted = ("letter_of_credit",) if leading or not set(keys) & set(SPREADS) else SPREADS
    return next((own for own in approaches if own.key in wanted), None)


def _own(guarantee: Guarantee, basis: Basis, lead: FeeApproach, rule: RangeRule) -> Verdict:
    found = lead.under(rule)
    ends = [found.low, found.high, found.point]
    if basis == "ceiling" and guarantee.split:
        ends[::2] = [
            derived(f"{own.label}, the guarantor's share", "spread * share / 100", spread=own, share=guarantee.split)
            for own in ends[::2]
        ]
    ceiling, floor = (found.median if basis == name else None for name in ("ceiling", "floor"))
    return Verdict(basis, Conclusion.testing(guarantee.fee, *ends), lead, ceiling, floor)


def conclude(guarantee: Guarantee, approaches: Sequence[FeeApproach], rule: RangeRule) -> Verdict:
    by_key, fee, nil = {own.key: own for own in approaches}, guarantee.fee, derived("No fee", "0")
    if guarantee.binding is False or (guarantee.gap <= 0 and not guarantee.joint_default):
        return Verdict(
            "not binding" if guarantee.binding is False else "no benefit", Conclusion.testing(fee, nil, nil, nil), None
        )
    top, bottom = ceiling_approach(approaches), by_key.get("insurance")
    if approaches[0].key == "cup" or ("cup" in by_key and not (top or bottom)):
        return _own(guarantee, "comparables", by_key["cup"], rule)
    if guarantee.gap <= 0 and bottom:
        return _own(guarantee, "joint default", bottom, rule)
    if top is None or bottom is None:
        return _own(guarantee, "ceiling" if top else "floor", top or bottom or approaches[0], rule)
    ceiling, floor = top.under(rule).median, bottom.values[0]
    if floor.value > ceiling.value:
        found = replace(Conclusion.testing(fee, ceiling, ceiling, ceiling), has_floor=False)
        if found.excess and found.excess.value < 0:
            found = replace(found, within_range=True, excess=None)
        return Verdict("ceiling binds", found, None, ceiling, floor)
    point = derived("Midpoint", "(floor + ceiling) / 2", floor=floor, ceiling=ceiling)
    if guarantee.split:
        formula = "floor + (ceiling - floor) * share / 100"
        point = derived("Point at the stated split", formula, floor=floor, ceiling=ceiling, share=guarantee.split)
    return Verdict("between", Conclusion.testing(fee, floor, ceiling, point), None, ceiling, floor)


def recommended(guarantee: Guarantee, has_default_rates: bool) -> tuple[str, ...]:
    """The approaches that suit it best."""
    if guarantee.covers == "performance":
        return ("insurance",) if has_default_rates else ("letter_of_credit",)
    return ("myca", "cns", "fitted_curves") if guarantee.straddles else ("price_grid",)
