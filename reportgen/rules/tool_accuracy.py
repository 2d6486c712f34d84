"""How far the shipped scorecards and default model miss agencies' ratings. scripts/fit_scorecards.py measures it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from reportgen.rules.files import read_rule

FILE = "tool-accuracy.yaml"


@dataclass(frozen=True, slots=True, kw_only=True)
class ScorecardError:
    """How far the scorecards miss, in notches, with no judgements and on companies left out of any fit."""

    mean: float
    """The mean absolute error."""
    within_two: float
    """The percentage of companies missed by no more than two notches."""
    small_mean: float
    """The mean absolute error on small companies."""
    small_bias: float
    """The mean error on small companies, with its sign. It is below nil where the scorecards are too kind."""


@dataclass(frozen=True, slots=True, kw_only=True)
class ToolAccuracy:
    """The sample of rated companies, and how the shipped tools did on it."""

    sample: str
    """The companies, as a phrase that follows their number."""
    credit: tuple[str, ...]
    """A sentence on each source of the data."""
    companies: int
    companies_by_grid: Mapping[str, int]
    few_companies: int
    """With fewer companies than this, a grid's slopes owe more to those of all the grids than to its own companies."""
    small_revenue: float
    """A company is small under this revenue, in millions of US dollars."""
    least_revenue: float
    """The revenue that all but one in fifty of the companies exceed, in millions of US dollars."""
    one_rating_for_all: float
    """The mean absolute error of giving every company the median rating, in notches."""
    calibrated: ScorecardError
    uncalibrated: ScorecardError
    model_companies: int
    """How many companies the default model was tried on."""
    original_model_correlation: float
    """The rank correlation of the default model with their ratings, from -1 to 1. The next is of its revision."""
    revised_model_correlation: float

    @property
    def grids_tested(self) -> int:
        """How many grids have companies in the sample."""
        return sum(count > 0 for count in self.companies_by_grid.values())


@cache
def tool_accuracy() -> ToolAccuracy:
    """Return the measured accuracy of the shipped tools."""
    return read_rule(FILE, ToolAccuracy)
