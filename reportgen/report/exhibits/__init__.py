"""The tables and charts that a template can ask for by name. Each takes the setting, then its subjects."""

from collections.abc import Callable

from reportgen.report.document import Picture, Table
from reportgen.report.exhibits import (
    accounts,
    adjustments,
    capacity,
    charts,
    compliance,
    conduct,
    curves,
    diagram,
    overview,
    ratings,
    search,
)

EXHIBITS: dict[str, Callable[..., Table | Picture]] = {
    builder.__name__: builder
    for module in (
        overview,
        search,
        adjustments,
        curves,
        charts,
        conduct,
        compliance,
        diagram,
        accounts,
        ratings,
        capacity,
    )
    for builder in module.BUILDERS
}
