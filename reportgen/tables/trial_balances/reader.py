"""Reading a trial balance into the same table as financial statements give."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from reportgen.core.figures import Source
from reportgen.core.findings import with_subject
from reportgen.core.formatting import counted, listing, number, some
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.tables.files.folder import Folder
from reportgen.tables.files.sheet import column_letter
from reportgen.tables.spec import SCALES, UNITS, TableSpec
from reportgen.tables.statements.records import Record, statement_table
from reportgen.tables.table import Reading, SheetReading, SkipReason, Table
from reportgen.tables.trial_balances import files
from reportgen.tables.trial_balances.accounts import Account, largest_first
from reportgen.tables.trial_balances.balancing import (
    Balanced,
    Signs,
    balance,
    debits,
    imbalance,
    likeliest_subtotals,
    with_parents_as_headings,
)
from reportgen.tables.trial_balances.classes import ASSETS, INCOME_STATEMENT, AccountClass
from reportgen.tables.trial_balances.doubts import double_counting, doubts
from reportgen.tables.trial_balances.lines import Entry, net_debit, settled, wrong_sides, year_records
from reportgen.tables.trial_balances.mapping import Match, match_accounts
from reportgen.tables.trial_balances.mapping_files import read_mappings
from reportgen.tables.trial_balances.sheets import Ledger
from reportgen.tables.vocabulary import Vocabulary

_SETTINGS = {
    "set": ("currency", "year_end"),
    "units": ("amount",),
    "columns": ("account", "name", "balance", "debit", "credit"),
}
_SIGN_NOTES = {
    Signs.USUAL_SIDE_POSITIVE: "Each balance is positive on the side that is usual for its class.",
    Signs.AS_IN_STATEMENTS: "Assets, liabilities, equity and income are positive in the file, and costs negative.",
}


def check_settings(spec: TableSpec) -> None:
    """Refuse the settings that do not apply to a trial balance."""
    problems = Problems()
    for key, names in (("set", spec.fixed), ("units", spec.units), ("columns", spec.columns)):
        for name in (name for name in names if name not in _SETTINGS[key]):
            problems.add(spec.source(key, name), f"For a trial balance, '{key}' takes only {listing(_SETTINGS[key])}.")
    if {"balance", "debit", "credit"} & set(spec.columns) not in (set(), {"balance"}, {"debit", "credit"}):
        problems.add(spec.source("columns"), "Name either 'balance', or both 'debit' and 'credit'.")
    for key, value in (("words", spec.words), ("join", spec.join), ("date_order", spec.date_order)):
        if value:
            problems.add(spec.source(key), "This does not apply to a trial balance. Remove it.")
    if spec.units.get("amount", "ones") not in SCALES:
        problems.add(spec.source("units", "amount"), f"This does not suit amounts. Use {listing(SCALES, 'or')}.")
    problems.raise_any()


def read_trial_balance(folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> Table:
    """Read a trial balance into a table with a row for each account, line and year, in units of its currency."""
    check_settings(spec)
    return _Reader(folder, spec, vocabulary).read()


class _Reader:
    """The state of reading one company's trial balances: their accounts, the rule for each, and the problems."""

    def __init__(self, folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> None:
        self.spec, self.reading, self.problems = spec, Reading(), Problems()
        self.ledgers: list[Ledger] = []
        with self.problems.gather():
            self.mappings = read_mappings(folder, spec, vocabulary)
        for file in spec.files:
            with self.problems.gather():
                self.ledgers += files.file_ledgers(folder, file, spec, self.reading)
        self.problems.raise_any()
        self.matches: dict[Account, Match] = {}
        for ledger in self.ledgers:
            ledger.accounts = with_parents_as_headings(ledger)
            self.matches |= match_accounts(ledger.accounts, self.mappings, self.problems)
        self.classes = {account: match.rule.assignment.kind for account, match in self.matches.items()}

    def check_labels_met(self) -> None:
        """Record a problem for each of the table's `labels` that decides no account."""
        labelled = self.mappings[-1].rules
        met = {match.rule.text for match in self.matches.values() if match.rule in labelled}
        known = [text for ledger in self.ledgers for row in ledger.accounts for text in (row.number, row.name) if text]
        for text in (text for text in self.spec.labels if text not in met):
            message = f"No account has the number or name {quoted(text)}. {suggest(text, dict.fromkeys(known))}"
            self.problems.add(self.spec.source("labels", text), message)

    def balanced(self, ledger: Ledger) -> Balanced:
        """Return a ledger's accounts, refusing any with a balance and no class, and a list that does not balance."""
        balanced = balance(ledger, self.classes)
        subtotals = balanced.subtotals if balanced else likeliest_subtotals(ledger)
        unmapped = [row for row in ledger.accounts if row.size and row not in self.classes and row not in subtotals]
        problems = Problems()
        if unmapped:
            problems.add(
                ledger.sheet.place(unmapped[0].row),
                f"The mapping {listing(map(quoted, self.spec.mapping))} gives no class to "
                f"{counted(len(unmapped), 'account')} with a balance: {largest_first(unmapped, 30)}. Add a rule for "
                "each to the mapping, or to a second one that is listed after it.",
            )
        if balanced is None and (ledger.has_sides or not unmapped):
            problems.recorded += imbalance(ledger, self.classes).problems
        problems.raise_any()
        assert balanced is not None
        return balanced

    def entries(self, ledger: Ledger, balanced: Balanced) -> list[list[Entry]]:
        """Return the accounts with a balance in each year of a ledger, debits positive whatever the file's signs."""
        years: list[list[Entry]] = [[] for _ in ledger.header.years]
        for account in (account for account in balanced.accounts if account.size):
            assignment = self.matches[account].rule.assignment
            amounts = debits(account, assignment.kind, balanced.signs)
            for entries, place, debit in zip(years, account.places, amounts, strict=True):
                if debit:
                    entries.append(
                        Entry(
                            account=account,
                            place=place,
                            debit=debit,
                            kind=assignment.kind,
                            with_group=assignment.with_group,
                        )
                    )
        if balanced.signs in _SIGN_NOTES:
            self.reading.note(_SIGN_NOTES[balanced.signs])
        for index, entries in enumerate(years):
            if not ledger.has_sides and net_debit(entries, ASSETS) < 0 <= net_debit(entries, [AccountClass.REVENUE]):
                self.reading.note("Credits are positive in the file, as its assets and revenue show.")
                years[index] = [replace(entry, debit=-entry.debit) for entry in entries]
        return years

    def record_sheet(self, ledger: Ledger, balanced: Balanced, ends: Sequence[date]) -> None:
        """Record which columns and rows of a sheet were read."""
        sheet, header = ledger.sheet, ledger.header
        labels = {
            ours: index for ours, index in (("account", header.number), ("name", header.name)) if index is not None
        }
        read = {*labels.values(), *(column.index for column in header.amounts), header.date, header.currency}
        ignored = [account for account in ledger.accounts if self.classes.get(account) is AccountClass.IGNORE]
        left_out = dict(ledger.left_out)
        for reason, accounts in ((SkipReason.TOTAL, balanced.subtotals), (SkipReason.UNNEEDED, ignored)):
            left_out[reason] = sorted([*left_out.get(reason, ()), *(account.row + 1 for account in accounts)])
        self.reading.sheets.append(
            SheetReading(
                file=sheet.file,
                sheet=sheet.name,
                header_row=header.row + 1,
                encoding=sheet.encoding,
                separator=sheet.separator,
                shape="a trial balance",
                mapping={ours: header.headings[index] or column_letter(index) for ours, index in labels.items()},
                across=[
                    f"{end} ({', '.join(column.heading for column in columns)})"
                    for end, columns in zip(ends, header.years, strict=True)
                ],
                unused=[heading for index, heading in enumerate(header.headings) if heading and index not in read],
                rows=len(balanced.accounts),
                left_out={reason: rows for reason, rows in left_out.items() if rows},
            )
        )
        if ignored := [account for account in ignored if account.size]:
            self.reading.note(f"The mapping ignores {largest_first(ignored)}.")

    def open_years(self, years: dict[date, tuple[list[Entry], str, Source]]) -> list[date]:
        """Return the years that have balances on income accounts, refusing a latest year that has none."""
        open_years = [end for end in sorted(years) if any(entry.kind in INCOME_STATEMENT for entry in years[end][0])]
        if (latest := max(years)) not in open_years:
            raise refuse(
                years[latest][2],
                f"No account of income or costs has a balance at {latest}, so the year's earnings cannot be known. "
                "The books seem to have been closed to equity. Export the trial balance before the closing entries.",
            )
        if closed := [str(end.year) for end in sorted(years) if end not in open_years]:
            self.reading.note(f"Not read, as no account of income or costs has a balance: {listing(closed)}.")
        return open_years

    def read(self) -> Table:
        """Classify and balance every list of accounts, and return the lines that they give as a table."""
        spec, reading = self.spec, self.reading
        self.check_labels_met()
        with self.problems.gather():
            currency = files.currency_of(self.ledgers, spec)
        with self.problems.gather():
            year_ends = files.year_ends(self.ledgers, spec, reading)
        balanced = []
        for ledger in self.ledgers:
            with self.problems.gather():
                balanced.append(self.balanced(ledger))
        self.problems.raise_any()

        years: dict[date, tuple[list[Entry], str, Source]] = {}
        for ledger, accounts, ends in zip(self.ledgers, balanced, year_ends, strict=True):
            self.record_sheet(ledger, accounts, ends)
            reading.findings += double_counting(accounts.accounts)
            unit = files.unit_of(ledger, spec, reading)
            for end, entries, columns in zip(ends, self.entries(ledger, accounts), ledger.header.years, strict=True):
                years[end] = settled(entries), unit, ledger.sheet.place(ledger.header.row, columns[-1].index)
        open_years = self.open_years(years)
        records: list[Record] = []
        for end in open_years:
            entries, unit, column = years[end]
            self.problems.recorded += wrong_sides(entries, end)
            records += year_records(entries, end, UNITS[unit], column)
        self.problems.raise_any()

        units = dict.fromkeys("whole units" if unit == "ones" else unit for _, unit, _ in years.values())
        reading.note(f"Amounts are in {listing(units)} of {currency}.")
        reading.note(f"Accounts are classed by the mapping {listing(spec.mapping)}.")
        reading.note(f"Debits equal credits in {listing(str(end.year) for end in open_years)}.")
        reading.note("Retained earnings and equity include the year's profit.")
        for end in open_years:
            if overdrawn := [entry for entry in years[end][0] if entry.is_overdrawn]:
                names = some(dict.fromkeys(entry.account.label for entry in overdrawn), 3)
                amount = number(-sum(entry.debit for entry in overdrawn))
                reading.note(f"In {end.year}, {amount} in credit on {names} counts as debt, and not as cash.")
        deciding = {entry.account: self.matches[entry.account] for end in open_years for entry in years[end][0]}
        reading.findings += doubts([years[end][0] for end in open_years], deciding, spec)
        reading.findings[:] = with_subject(self.ledgers[0].sheet.file, reading.findings)
        return statement_table(spec, currency, records, reading)
