"""Finding a mapping of accounts by its name or path, and reading it from a table or from YAML."""

from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.formatting import folded, listing
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.tables.files.delimited import read_delimited
from reportgen.tables.files.folder import Folder, InputFile
from reportgen.tables.files.sheet import Sheet, text_of
from reportgen.tables.files.workbooks import read_workbook
from reportgen.tables.files.yaml_file import parse_yaml
from reportgen.tables.spec import TableSpec
from reportgen.tables.trial_balances.classes import parse_assignment
from reportgen.tables.trial_balances.mapping import AccountMapping, Rule, Subject, range_fault
from reportgen.tables.vocabulary import Vocabulary

_COLUMNS = {
    **dict.fromkeys(("account", "accounts", "accountnumber", "number", "code", "accountcode"), "account"),
    **dict.fromkeys(("name", "accountname"), "name"),
    **{name: name for name in ("heading", "class", "group", "reviewed")},
}
_YAML_KEYS = {"accounts": Subject.ACCOUNT, "names": Subject.NAME, "headings": Subject.HEADING}
_FLAGS = dict.fromkeys(("yes", "y", "true", "x", "1"), True) | dict.fromkeys(("no", "n", "false", "0", ""), False)


def shipped_mappings() -> list[str]:
    """Return the names of the mappings of standard charts of accounts that come with the package."""
    return sorted(path.stem for path in (shipped.RULES / "mappings").iterdir())


def _header_score(texts: Sequence[str]) -> int:
    """Count the cells of a row that head a column of a mapping."""
    return sum(folded(text) in _COLUMNS for text in texts)


def _rule(subject: Subject, text: str, kind: str, place: Source, cells: dict[str, str]) -> Rule:
    """Return the rule that gives the class `kind`, or refuse it. `cells` are the row's, where it is in a table."""
    flags = {key: cells[key].casefold() for key in ("group", "reviewed") if key in cells}
    for key in (key for key, flag in flags.items() if flag not in _FLAGS):
        raise refuse(place, f"{quoted(cells[key])} does not suit the column '{key}'. Write yes or no.")
    if subject is Subject.ACCOUNT and (fault := range_fault(text)):
        raise refuse(place, f"{quoted(text)} {fault}")
    try:
        assignment = parse_assignment(kind, _FLAGS[flags.get("group", "no")])
    except ValueError as error:
        raise refuse(place, f"{quoted(kind)} {error}") from None
    return Rule(
        subject=subject,
        text=text,
        assignment=assignment,
        place=place,
        is_reviewed=_FLAGS[flags.get("reviewed", "yes")],
        account_name=cells.get("name", "") if subject is Subject.ACCOUNT else "",
    )


def _sheet_rules(sheet: Sheet, header_row: int, problems: Problems) -> Iterator[Rule]:
    """Yield the rules below a sheet's header. A row with no class is no rule, so its account stays unmapped."""
    columns: dict[str, int] = {}
    for index, cell in enumerate(sheet.cells[header_row]):
        if (key := _COLUMNS.get(folded(text_of(cell)))) and columns.setdefault(key, index) != index:
            raise refuse(sheet.place(header_row, index), f"Two columns give the {key}. Remove or rename one.")
    for row in range(header_row + 1, len(sheet.cells)):
        cells = {key: text_of(sheet.cells[row, index]).removeprefix("'") for key, index in columns.items()}
        if not cells["class"] or folded(cells["class"]) == "class":
            continue
        place = sheet.place(row, columns["class"])
        subject = next((subject for subject in Subject if cells.get(subject)), None)
        if subject is None:
            problems.add(place, "This row has a class, but no account, name or heading. Give one, or remove the row.")
            continue
        with problems.gather():
            yield _rule(subject, cells[subject], cells["class"], place, cells)


def _table_rules(file: InputFile, problems: Problems) -> Iterator[Rule]:
    """Yield the rules of a text file, or of each visible sheet of a workbook that has a mapping's header."""
    sheets = read_workbook(file, lambda names: names) or [read_delimited(file, None, None, _header_score)]
    for sheet in (sheet for sheet in sheets if not sheet.hidden):
        for row, cells in enumerate(sheet.cells[:50]):
            keys = {_COLUMNS.get(folded(text_of(cell))) for cell in cells}
            if "class" in keys and keys & set(Subject):
                yield from _sheet_rules(sheet, row, problems)
                break


def _yaml_rules(file: InputFile, problems: Problems) -> Iterator[Rule]:
    """Yield the rules under the keys `accounts`, `names` and `headings` of a YAML file."""
    document = parse_yaml(file, problems)
    for key, block in document.data.items() if isinstance(document.data, dict) else ():
        if key not in _YAML_KEYS:
            problems.add(document.source(key), f"{quoted(key)} is not a key here. {suggest(key, _YAML_KEYS)}")
        elif not isinstance(block, dict) or not all(isinstance(kind, str) for kind in block.values()):
            problems.add(document.source(key), "Give each one class, as in '4000-4999: revenue'.")
        else:
            for text, kind in block.items():
                with problems.gather():
                    yield _rule(_YAML_KEYS[key], text, kind, document.source(key, text), {})


def _mapping_file(reference: str, folder: Folder, vocabulary: Vocabulary, place: Source) -> InputFile:
    """Return the file that a reference means: the firm's mapping of that name, else ours, else a path."""
    name = reference.casefold()
    firms = [path for path in vocabulary.mappings if PurePosixPath(path).stem.casefold() == name]
    if len(firms) > 1:
        raise refuse(place, f"The firm folder has {listing(firms)}. Keep one mapping of each name.")
    if firms:
        return folder.read(vocabulary.firm_path, place, below=firms[0])
    if name in shipped_mappings():
        return InputFile(f"mappings/{name}.yaml", (shipped.RULES / "mappings" / f"{name}.yaml").read_bytes())
    if not PurePosixPath(reference).suffix:
        names = [*(PurePosixPath(path).stem for path in vocabulary.mappings), *shipped_mappings()]
        raise refuse(
            place,
            f"There is no mapping {quoted(reference)} in the firm's folder 'mappings', or built in. "
            f"{suggest(reference, names)} A file elsewhere goes by its path, such as accounts.csv.",
        )
    return folder.read(reference, place)


def read_mappings(folder: Folder, spec: TableSpec, vocabulary: Vocabulary) -> list[AccountMapping]:
    """Read a table's mappings in their order. Its `labels`, each an account's number or name, come last."""
    problems = Problems()
    mappings = []
    for reference in spec.mapping:
        with problems.gather():
            file = _mapping_file(reference, folder, vocabulary, spec.source("mapping"))
            reader = _yaml_rules if file.name.lower().endswith((".yaml", ".yml")) else _table_rules
            mappings.append(AccountMapping(reference, list(reader(file, problems))))
            if not mappings[-1].rules and not problems.recorded:
                problems.add(
                    Source(file.name),
                    "This mapping has no rules. A table needs a column 'class', and one of 'account', 'name' and "
                    "'heading'. YAML needs 'accounts', 'names' or 'headings'.",
                )
    labelled = []
    for text, kind in spec.labels.items():
        with problems.gather():
            subjects = [Subject.NAME] if range_fault(text) else [Subject.ACCOUNT, Subject.NAME]
            subjects = [Subject.ACCOUNT] if not any(map(str.isalpha, text)) else subjects
            labelled += [_rule(subject, text, kind, spec.source("labels", text), {}) for subject in subjects]
    problems.raise_any()
    return [*mappings, AccountMapping("labels", labelled)]
