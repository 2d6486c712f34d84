"""`check`: read and price an engagement without writing anything."""

from dataclasses import dataclass
from pathlib import Path

from reportgen.api._errors import Error, path_argument, public_errors
from reportgen.api._summary import Summary, summarise
from reportgen.api._tables import Table, public_table


@dataclass(frozen=True, slots=True, kw_only=True)
class Check:
    """What a build of an engagement would conclude, and how its tables were read."""

    summary: Summary
    tables: tuple[Table, ...]


def check(folder: str | Path) -> Check:
    """Read and price the engagement in `folder`, and compose its report, but write nothing.

    Unlike a build, it also reads the tables that nothing uses. Its `Error` holds the tables that could be read.
    """
    root = path_argument("folder", folder)
    from reportgen.engine.documents.render import compose_documents
    from reportgen.engine.reading import read_inputs
    from reportgen.engine.run import run

    with public_errors():
        inputs = read_inputs(root)
        unused = inputs.catalog.read_unused(inputs.problems)
    tables = tuple(map(public_table, [*inputs.catalog.tables, *unused]))
    try:
        with public_errors():
            results = run(inputs)
            open_items = compose_documents(results).open_items
    except Error as error:
        raise Error(*error.problems, tables=tables) from None
    findings_in_unused = [finding for table in unused for finding in table.reading.findings]
    return Check(summary=summarise(results, open_items, findings_in_unused), tables=tables)
