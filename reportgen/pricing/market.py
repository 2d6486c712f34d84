"""What a loan is priced against."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from reportgen.core.formatting import folded
from reportgen.curves.curve import CurveHistory
from reportgen.finance.conventions import DayCount, Frequency, PaymentTerms
from reportgen.finance.swaps import Basis, Swaps
from reportgen.pricing.search.quotes import Quote
from reportgen.pricing.terms import Entity
from reportgen.rules.method import Method

_ANNUAL = PaymentTerms(Frequency.ANNUAL, DayCount.ACT_365)
"""For a lender's cost, which needs no convention. Any other curves must have one."""


@dataclass(frozen=True, slots=True)
class Market:
    curves: CurveHistory
    swaps: Swaps
    method: Method
    group: Mapping[str, Entity]
    """By key."""
    shared: dict[Any, Any] = field(default_factory=dict)
    """What one loan's pricing has worked out that another's can use."""

    @property
    def basis(self) -> Basis:
        """On which the curves are quoted."""
        return Basis(self.curves.currency, self.method.conventions.get(self.curves.currency, _ANNUAL))

    def issuer_of(self, quote: Quote) -> Entity | None:
        """The company of the group whose debt this is."""
        name = folded(quote.issuer)
        return next((own for own in self.group.values() if name in (folded(own.key), folded(own.name))), None)
