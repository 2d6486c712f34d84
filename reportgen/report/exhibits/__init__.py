"""The tables and charts that a template can ask for by name. Each takes the setting, then its subjects."""

from collections.abc import Callable

from reportgen.report.document import Picture, Table
from reportgen.report.exhibits import (
    accounts,
    adjustments,
    build_ups,
    capacity,
    charts,
    compliance,
    conduct,
    curves,
    diagram,
    fits,
    guarantee_charts,
    guarantees,
    interest,
    loan_terms,
    overview,
    portfolio,
    ratings,
    search,
    structures,
    studies,
)

_MODULES = (
    *(accounts, adjustments, build_ups, capacity, charts, compliance, conduct, curves, diagram, loan_terms, overview),
    *(fits, portfolio, structures, interest, guarantee_charts, guarantees, ratings, search, studies),
)
EXHIBITS: dict[str, Callable[..., Table | Picture]] = {
    builder.__name__: builder for module in _MODULES for builder in module.BUILDERS
}
