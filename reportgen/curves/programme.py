"""Least squares under named linear constraints, some of which hold at every tenor of a span."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.formatting import listing
from reportgen.curves.curve import Array
from reportgen.curves.fit import Unsolved

_MOST_CUTS = 60
_SLACK = 1e-9
_WORST_BREACH = 1e-6


@dataclass(frozen=True, slots=True)
class Constraint:
    """`row @ factors >= bound`. The name is a clause, such as 'BB lies above BB+'."""

    name: str
    row: Array
    bound: float


@dataclass(frozen=True, slots=True)
class Band:
    """A constraint at every tenor of `span`. Where it is `monotone`, the two ends settle it."""

    name: str
    at: Callable[[Array], tuple[Array, Array]]
    """The rows and the bounds for some tenors."""
    span: tuple[float, float]
    monotone: bool = False

    def constraints(self, tenors: Sequence[float], margin: float = 0.0) -> list[Constraint]:
        rows, bounds = self.at(np.array(tenors))
        return [Constraint(self.name, row, bound + margin) for row, bound in zip(rows, bounds, strict=True)]

    def worst(self, factors: Array) -> tuple[float, float]:
        """The tenor with the least slack, and that slack: from a grid, made finer three times."""
        tenors = np.geomspace(*self.span, 400)
        for _ in range(3):
            rows, bounds = self.at(tenors)
            slack = rows @ factors - bounds
            index = int(slack.argmin())
            found = float(tenors[index]), float(slack[index])
            tenors = np.linspace(tenors[max(index - 1, 0)], tenors[min(index + 1, len(tenors) - 1)], 101)
        return found


@dataclass(frozen=True, slots=True)
class Solution:
    factors: Array
    binding: list[str]
    optimality: float
    squares: float


def _distinct(constraints: Sequence[Constraint]) -> list[Constraint]:
    """Of equal rows, the tightest: the solver can cycle on a row that it is given twice."""
    kept: dict[bytes, Constraint] = {}
    for own in sorted(constraints, key=lambda own: -own.bound):
        kept.setdefault((np.round(own.row, 12) + 0.0).tobytes(), own)
    return list(kept.values())


def _quadratic(inverse: Array, moments: Array, constraints: Sequence[Constraint]) -> tuple[Array, Array] | None:
    """The factors and the multipliers, or None where the constraints conflict."""
    import quadprog

    rows, bounds = np.array([own.row for own in constraints]), np.array([own.bound for own in constraints])
    try:
        found = quadprog.solve_qp(
            inverse.copy(), moments, *((rows.T.copy(), bounds) if constraints else (None, None)), 0, True
        )
    except ValueError:
        return None
    return found[0], found[4][: len(constraints)]


def _conflict(inverse: Array, moments: Array, constraints: list[Constraint]) -> Unsolved:
    """Each name is dropped in turn, for as long as the rest still conflict."""
    for name in dict.fromkeys(own.name for own in constraints):
        rest = [own for own in constraints if own.name != name]
        if _quadratic(inverse, moments, _distinct(rest)) is None:
            constraints = rest
    names = listing(f"that {name}" for name in dict.fromkeys(own.name for own in constraints))
    return Unsolved(f"No curves can meet these constraints together: {names}. Drop or loosen one.")


def solve(design: Array, target: Array, constraints: Sequence[Constraint], bands: Sequence[Band] = ()) -> Solution:
    """A band starts as its two ends. The tenor at which it is most breached is then added, until there is none."""
    # Factoring the design itself, not its square, keeps twice the digits.
    inverse, moments = np.triu(np.linalg.inv(np.linalg.qr(design, mode="r"))), design.T @ target
    every = [*(own for band in bands for own in band.constraints(band.span)), *constraints]
    for _ in range(_MOST_CUTS):
        active = _distinct(every)
        if (found := _quadratic(inverse, moments, active)) is None:
            raise _conflict(inverse, moments, every)
        factors, multipliers = found
        breaches = [(band, *band.worst(factors)) for band in bands if not band.monotone]
        cuts = [own for band, tenor, slack in breaches if slack < -_SLACK for own in band.constraints([tenor], 1e-7)]
        if not cuts:
            break
        every += cuts
    rows = np.array([own.row for own in active]).reshape(-1, len(factors))
    slack, residuals = rows @ factors - [own.bound for own in active], design @ factors - target
    gradient = (design.T @ residuals - rows.T @ multipliers) / len(target)
    breach = float(np.concatenate([abs(gradient), -slack, -multipliers, abs(multipliers * slack) / len(target)]).max())
    if cuts or not breach < _WORST_BREACH:
        raise Unsolved("The solver did not reach a best fit. Loosen the constraints, or add bonds.")
    binding = dict.fromkeys(own.name for own, size in zip(active, multipliers, strict=True) if size > 1e-9)
    return Solution(factors, list(binding), breach, float(residuals @ residuals))
