"""The terms, the workings and the flow of any structure."""

from datetime import date

from reportgen.report.document import Cell, Column, Picture, Table, Todo
from reportgen.report.exhibits import cells as c
from reportgen.report.exhibits.flows import Flow, flow_chart
from reportgen.report.setting import Setting
from reportgen.structures.structure import Missing, Structure

_FORMATS = {"money": (0, ""), "percent": (2, "%"), "fine": (3, "%"), "years": (1, ""), "number": (4, "")}


def structure_terms(setting: Setting, priced: Structure) -> Table:
    def cell(value: str | date | Missing) -> Cell:
        if isinstance(value, Missing):
            return c.text(Todo(f"{value.what}, for {priced.overview.name}", f"its '{value.key}'"))
        return c.text(setting.style.date(value) if isinstance(value, date) else value)

    return Table(
        title=f"Terms of {priced.overview.name}",
        columns=[*c.labels("Term"), Column("Provision")],
        rows=[[c.text(label), cell(value)] for label, value in priced.terms.items() if value],
        source=setting.results.settings.client,
    )


def schedule(setting: Setting, priced: Structure, key: str) -> Table:
    own = priced.schedules[key]
    return Table(
        title=setting.title(priced, own.title),
        columns=[*c.labels(own.heading), *c.numbers(*(own.columns[one][0] for one in own.keys))],
        rows=[
            [
                c.day(name, setting.style) if isinstance(name, date) else c.text(name),
                *(c.number(row.get(one), *_FORMATS[own.columns[one][1]]) for one in own.keys),
            ]
            for name, row in own.rows
        ],
        strong=frozenset([len(own.rows) - 1] * own.total),
        notes=own.notes,
        source=own.source,
    )


def structure_flow(setting: Setting, priced: Structure) -> Picture:
    flows = [Flow("Loan", rate) for _, rate in priced.flow[:-1]]
    return flow_chart(
        setting.title(priced, "the flow of money"), {"": ([party for party, _ in priced.flow], flows)}, setting.style
    )


BUILDERS = (structure_terms, schedule, structure_flow)
