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
    """The linear constraint `row @ factors >= bound`, named by a clause such as 'BB lies above BB+'."""

    name: str
    row: Array
    bound: float


@dataclass(frozen=True, slots=True)
class Band:
    """A constraint that holds at every tenor of `span`, in years. Where it is `monotone`, the two ends settle it."""

    name: str
    at: Callable[[Array], tuple[Array, Array]]
    """Gives the constraint's rows and bounds at tenors in years."""
    span: tuple[float, float]
    monotone: bool = False

    def constraints(self, tenors: Sequence[float], margin: float = 0.0) -> list[Constraint]:
        """Return the constraint at each of `tenors`, in years, with `margin` added to its bound."""
        rows, bounds = self.at(np.array(tenors))
        return [Constraint(self.name, row, bound + margin) for row, bound in zip(rows, bounds, strict=True)]

    def worst(self, factors: Array) -> tuple[float, float]:
        """Return the tenor, in years, at which `factors` leave the least slack, and that slack: negative for a breach.

        It searches three grids, each finer than the last.
        """
        tenors = np.geomspace(*self.span, 400)
        for _ in range(3):
            rows, bounds = self.at(tenors)
            slack = rows @ factors - bounds
            index = int(slack.argmin())
            tightest = float(tenors[index]), float(slack[index])
            tenors = np.linspace(tenors[max(index - 1, 0)], tenors[min(index + 1, len(tenors) - 1)], 101)
        return tightest


@dataclass(frozen=True, slots=True)
class Solution:
    """The factors that fit best under the constraints, and how well they fit."""

    factors: Array
    binding: list[str]
    """The names of the constraints that moved the fit."""
    optimality: float
    """The largest breach of the conditions for a best fit."""
    squares: float
    """The sum of the squared residuals."""


def _distinct(constraints: Sequence[Constraint]) -> list[Constraint]:
    """Return only the tightest of the constraints that share a row, since the solver can cycle on a repeated row."""
    kept: dict[bytes, Constraint] = {}
    for constraint in sorted(constraints, key=lambda constraint: -constraint.bound):
        kept.setdefault((np.round(constraint.row, 12) + 0.0).tobytes(), constraint)
    return list(kept.values())


def _solve_quadratic(inverse: Array, moments: Array, constraints: Sequence[Constraint]) -> tuple[Array, Array] | None:
    """Return the best factors and the constraints' Lagrange multipliers, or None where the constraints conflict.

    `inverse` is the inverse of R in the QR factors of the design, and `moments` is `design.T @ target`.
    """
    import quadprog

    rows = np.array([constraint.row for constraint in constraints]).T.copy() if constraints else None
    bounds = np.array([constraint.bound for constraint in constraints]) if constraints else None
    try:
        solution = quadprog.solve_qp(inverse.copy(), moments, rows, bounds, meq=0, factorized=True)
    except ValueError:
        return None
    return solution[0], solution[4][: len(constraints)]


def _conflict_error(inverse: Array, moments: Array, constraints: list[Constraint]) -> Unsolved:
    """Return an error that names constraints which cannot hold together, and none that is not needed for that.

    Each name is dropped in turn, for as long as the rest still conflict.
    """
    for name in dict.fromkeys(constraint.name for constraint in constraints):
        rest = [constraint for constraint in constraints if constraint.name != name]
        if _solve_quadratic(inverse, moments, _distinct(rest)) is None:
            constraints = rest
    names = listing(f"that {name}" for name in dict.fromkeys(constraint.name for constraint in constraints))
    return Unsolved(f"No curves can meet these constraints together: {names}. Drop or loosen one.")


def solve(design: Array, target: Array, constraints: Sequence[Constraint], bands: Sequence[Band] = ()) -> Solution:
    """Find the factors that bring `design @ factors` nearest to `target` under the constraints, or raise Unsolved.

    A band starts as its two ends. The tenor at which it is most breached is then added, until there is none.
    """
    # Factoring the design itself, not its square, keeps twice the digits.
    inverse = np.triu(np.linalg.inv(np.linalg.qr(design, mode="r")))
    moments = design.T @ target
    imposed = [*(constraint for band in bands for constraint in band.constraints(band.span)), *constraints]
    for _ in range(_MOST_CUTS):
        active = _distinct(imposed)
        if (solution := _solve_quadratic(inverse, moments, active)) is None:
            raise _conflict_error(inverse, moments, imposed)
        factors, multipliers = solution
        breaches = [(band, *band.worst(factors)) for band in bands if not band.monotone]
        cuts = [cut for band, tenor, slack in breaches if slack < -_SLACK for cut in band.constraints([tenor], 1e-7)]
        if not cuts:
            break
        imposed += cuts
    rows = np.array([constraint.row for constraint in active]).reshape(-1, len(factors))
    slack = rows @ factors - [constraint.bound for constraint in active]
    residuals = design @ factors - target
    gradient = (design.T @ residuals - rows.T @ multipliers) / len(target)
    breach = float(np.concatenate([abs(gradient), -slack, -multipliers, abs(multipliers * slack) / len(target)]).max())
    if cuts or not breach < _WORST_BREACH:
        raise Unsolved("The solver did not reach a best fit. Loosen the constraints, or add bonds.")
    binding = dict.fromkeys(
        constraint.name for constraint, multiplier in zip(active, multipliers, strict=True) if multiplier > 1e-9
    )
    return Solution(factors, list(binding), breach, float(residuals @ residuals))
