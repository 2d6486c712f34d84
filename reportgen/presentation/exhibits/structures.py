"""The terms, the workings and the flow of any structure."""

from datetime import date

from reportgen.presentation.context import RenderContext
from reportgen.pricing.structure import Missing, Structure
from reportgen.report import cells as c
from reportgen.report.document import Cell, Column, Picture, Table, Todo
from reportgen.report.flows import Flow, flow_chart

_FORMATS = {"money": (0, ""), "percent": (2, "%"), "fine": (3, "%"), "years": (1, ""), "number": (4, "")}


def structure_terms(context: RenderContext, priced: Structure) -> Table:
    def cell(value: str | date | Missing) -> Cell:
        if isinstance(value, Missing):
            return c.text(Todo(f"{value.what}, for {priced.overview.name}", f"its '{value.key}'"))
        return c.text(context.style.date(value) if isinstance(value, date) else value)

    return Table(
        title=f"Terms of {priced.overview.name}",
        columns=[*c.labels("Term"), Column("Provision")],
        rows=[[c.text(label), cell(value)] for label, value in priced.terms.items() if value],
        source=context.results.settings.client,
    )


def schedule(context: RenderContext, priced: Structure, key: str) -> Table:
    own = priced.schedules[key]
    return Table(
        title=context.title(priced, own.title),
        columns=[*c.labels(own.heading), *c.numbers(*(own.columns[one][0] for one in own.keys))],
        rows=[
            [
                c.day(name, context.style) if isinstance(name, date) else c.text(name),
                *(c.number(row.get(one), *_FORMATS[own.columns[one][1]]) for one in own.keys),
            ]
            for name, row in own.rows
        ],
        strong=frozenset([len(own.rows) - 1] * own.total),
        notes=own.notes,
        source=own.source,
    )


def structure_flow(context: RenderContext, priced: Structure) -> Picture:
    flows = [Flow("Loan", rate) for _, rate in priced.flow[:-1]]
    return flow_chart(
        context.title(priced, "the flow of money"), {"": ([party for party, _ in priced.flow], flows)}, context.style
    )


BUILDERS = (structure_terms, schedule, structure_flow)
