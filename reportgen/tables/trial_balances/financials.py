"""Telling a company's statements from its trial balance, and reading whichever it has."""

import re
from contextlib import suppress
from dataclasses import replace

from reportgen.core.formatting import listing
from reportgen.core.problems import Problem, ReportgenError, refuse
from reportgen.tables.files.folder import Folder
from reportgen.tables.spec import TableSpec
from reportgen.tables.statements.reader import read_statements
from reportgen.tables.table import Reading, Table
from reportgen.tables.trial_balances.files import file_ledgers, is_trial_balance
from reportgen.tables.trial_balances.mapping_files import shipped_mappings
from reportgen.tables.trial_balances.reader import read_trial_balance
from reportgen.tables.trial_balances.sheets import Ledger
from reportgen.tables.vocabulary import Vocabulary


def _trial_balances(folder: Folder, spec: TableSpec) -> list[Ledger]:
    """Return the lists in a table's files that are trial balances. A file that cannot be read as one has none."""
    ledgers = []
    for file in spec.files:
        with suppress(ReportgenError):
            ledgers += file_ledgers(folder, file, spec, Reading(), is_lenient=True)
    return [ledger for ledger in ledgers if is_trial_balance(ledger)]


def _mapping_needed(ledger: Ledger, spec: TableSpec) -> Problem:
    """Return the problem of a trial balance that has no mapping, with the ways to get one."""
    file = spec.source().file if spec.by_options else ledger.sheet.file
    file = file if re.fullmatch(r"[\w./\\:-]+", file) else f'"{file}"'
    setting = "add --mapping NAME" if spec.by_options else spec.setting("mapping: NAME")
    return Problem(
        ledger.sheet.place(ledger.header.row),
        f"This is a trial balance, so its accounts need a mapping to revenue, debt and the other classes: {setting}. "
        f"NAME is a standard chart ({listing(shipped_mappings(), 'or')}), a mapping in the firm folder, or a path. "
        f"To draft one from the accounts' names, run: reportgen template NAME --from {file} --firm DIR",
    )


def read_financials(folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> Table:
    """Read a trial balance if the table has a mapping, and else statements. A trial balance without one is refused."""
    if spec.mapping:
        return read_trial_balance(folder, spec, vocabulary)
    try:
        for key, value in (("only", spec.only), ("except", spec.omit)):
            if value:
                raise refuse(spec.source(key), "This is not for financial statements. Choose their rows with 'labels'.")
        table = read_statements(folder, spec, vocabulary)
    except ReportgenError as error:
        if not (ledgers := _trial_balances(folder, spec)):
            raise
        sheets = {"", *(ledger.sheet.name for ledger in ledgers)}
        elsewhere = [problem for problem in error.problems if problem.place.sheet not in sheets]
        raise ReportgenError(*elsewhere, _mapping_needed(ledgers[0], spec)) from None
    # Accounts called Sales and Cash would pass for lines. Statements that give total assets are no trial balance.
    if "total_assets" not in table.values("line") and (ledgers := _trial_balances(folder, spec)):
        listed = {ledger.sheet.place() for ledger in ledgers}
        cells = (table.source(index, "amount") for index in range(len(table)))
        if all(replace(cell, row=None, column="", name="") in listed for cell in cells):
            raise ReportgenError(_mapping_needed(ledgers[0], spec))
    return table
