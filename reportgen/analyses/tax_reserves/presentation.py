"""The memo's section on tax reserves."""

from collections.abc import Mapping
from typing import Any

from reportgen.analyses.tax_reserves.compute import Reserve
from reportgen.presentation.protocol import Presentation
from reportgen.results import Results


class ReservesPresentation(Presentation[dict[str, Reserve]]):
    """Shows the reserves in the memo."""

    def values(self, result: dict[str, Reserve] | None, results: Results) -> Mapping[str, Any]:
        """Return `reserves`: each reserve by its loan's id."""
        return {"reserves": dict(result or {})}

    def sections(self, result: dict[str, Reserve] | None) -> list[str]:
        """Return the section even with no reserves, as a consultant's own text may fill it."""
        return ["memo/reserves"]
