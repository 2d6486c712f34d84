"""Reading an engagement folder: engagement.yaml and every table that it names, with all their problems."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from reportgen.core.figures import Source
from reportgen.core.formatting import clean
from reportgen.core.problems import Problems, closest, quoted, refuse
from reportgen.engine.schema import TRANSACTIONS, EngagementFile
from reportgen.inputs.catalog import Catalog, as_entries
from reportgen.inputs.firm import Firm
from reportgen.inputs.memo_schema import MemoFile
from reportgen.inputs.model import validated
from reportgen.inputs.references import references
from reportgen.inputs.table_schema import TableEntry
from reportgen.inputs.values import ValueContext
from reportgen.tables import kinds
from reportgen.tables.files import limits
from reportgen.tables.files.folder import Folder, InputFile, decode
from reportgen.tables.files.yaml_file import Document, parse_yaml
from reportgen.tables.vocabulary import Vocabulary

FILE = "engagement.yaml"
MEMO = "memo.yaml"


@dataclass(frozen=True, slots=True)
class Inputs:
    """`settings` is None where there are `problems`; the tables that did read are in `catalog` all the same."""

    folder: Folder
    document: Document
    firm: Firm
    texts: Mapping[str, InputFile]
    """The files in text/, by their path there."""
    memo: MemoFile
    memo_document: Document
    catalog: Catalog
    settings: EngagementFile | None
    problems: Problems


def _at(data: Any, *path: str | int) -> Any:
    """A value in data that has not been validated, or None."""
    for step in path:
        if not isinstance(data, dict if isinstance(step, str) else list):
            return None
        data = data.get(step) if isinstance(data, dict) else data[int(step)]
    return data


def _items(data: Any) -> list[tuple[Any, Any]]:
    return list(data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else [])


def _open(folder: Folder, problems: Problems) -> Document:
    place = Source(str(folder.root))
    if not folder.is_file(FILE):
        if not folder.is_folder("."):
            raise refuse(place, "This is not a folder. Name the folder that holds engagement.yaml.")
        match = closest(FILE, (path.name for path in folder.root.iterdir()))
        mend = f"Rename '{match}' to that." if match else "Start one with 'reportgen init'."
        raise refuse(place, f"This folder has no {FILE}. {mend}")
    document = parse_yaml(folder.read(FILE, place, limits.YAML_BYTES), problems)
    if not isinstance(document.data, dict):
        raise refuse(Source(FILE), "This holds no keys. 'reportgen init' writes one to start from.")
    return document


def _expand_lists(document: Document, catalog: Catalog, problems: Problems) -> set[str]:
    """Replace `entities` and `loans` by their rows where they name a table. Returns those that failed."""
    failed = set()
    for kind in (kinds.ENTITIES, kinds.LOANS):
        if not isinstance(reference := document.data.get(kind.name), str):
            continue
        table = catalog.load(reference, kind, document.source(kind.name), problems)
        if table is None:
            failed.add(kind.name)
        elif kind is kinds.LOANS:
            document.data["loans"] = as_entries(table, document, [("loans", row) for row in range(len(table))])
        else:
            column = "key" if "key" in table.columns else "name"
            keys = table.values(column)
            for row in (row for row, key in enumerate(keys) if key in keys[:row]):
                problems.add(table.source(row, column), f"{quoted(keys[row])} is listed twice. Keep one row.")
            entries = as_entries(table, document, [("entities", key) for key in keys])
            for entry in entries:
                entry.pop("key", None)
            document.data["entities"] = dict(zip(keys, entries, strict=True))
    return failed


def _apply_defaults(document: Document) -> None:
    defaults, loans = document.data.get("loan_defaults"), document.data.get("loans")
    if not isinstance(defaults, dict) or not isinstance(loans, list):
        return
    places = [(path[1:], place) for path, place in document.places.items() if path[0] == "loan_defaults"]
    for index, loan in enumerate(loans):
        if isinstance(loan, dict):
            taken = {key: value for key, value in defaults.items() if loan.get(key) is None}
            loans[index] = loan | taken
            document.places |= {("loans", index, *path): place for path, place in places if path and path[0] in taken}


def _load_tables(document: Document, catalog: Catalog, problems: Problems) -> None:
    for path, reference, kind in references(document.data, EngagementFile):
        table = catalog.load(reference, kind, document.source(*path), problems)
        if (
            table
            and kind is kinds.COMPARABLES
            and "rating" not in table.columns
            and not {"ics", "first_lien"} & set(path)
        ):
            first = table.reading.sheets[0]
            problems.add(
                Source(first.file, first.header_row, sheet=first.sheet),
                "No column gives 'rating', which outside bonds need. Add one, or name the file under 'tables:' "
                "with 'columns: {rating: their heading}', or with 'set: {rating: ...}' for one value throughout.",
            )


def _cross_check(document: Document, problems: Problems) -> None:
    """What no single block can see."""
    data, seen = document.data, dict[str, Source]()
    loans = _items(data.get("loans")) if isinstance(data.get("loans"), list) else []
    for kind in (kind for kind in TRANSACTIONS if isinstance(data.get(kind), list)):
        for index, entry in enumerate(data[kind]):
            if isinstance(name := _at(entry, "id"), str):
                place = document.source(kind, index, "id")
                if (key := clean(name).casefold()) in seen:
                    problems.add(place, f"The id {quoted(name)} is also used at {seen[key]}. Give each its own.")
                seen.setdefault(key, place)
    market = data.get(closest("market", data) or "")
    keys = [key for key, value in market.items() if value is not None] if isinstance(market, dict) else []
    approaches = {key for _, loan in loans for key, _ in _items(_at(loan, "approaches"))}
    if (
        loans
        and not (approaches and approaches <= {"spread_table", "risk_free", "cost_of_funds"})
        and closest("yield_curves", keys, 0.8) is None
    ):
        problems.add(
            document.source("market"),
            "Loans need yield curves. Under 'market:', add 'yield_curves: curves.csv', "
            "or 'yield_curves: {fit: bonds.csv}' to fit them to your bonds.",
        )


def _entity_names(entities: Any) -> dict[str, str] | None:
    if not isinstance(entities, dict):
        return None
    names = {clean(name): clean(key) for key in entities if isinstance(name := _at(entities, key, "name"), str)}
    return names | {clean(key): clean(key) for key in entities}


def _read_texts(folder: Folder, problems: Problems) -> dict[str, InputFile]:
    """A picture or table stays in the firm, like the memo's texts, unless something for the report names it."""
    texts = {}
    for name in folder.names_in("text"):
        with problems.gather():
            texts[name] = folder.read("text", Source(f"text/{name}"), limits.DOCUMENT_BYTES, below=name)
            if name.casefold() == "memo.md" or name.casefold().startswith("memo/"):
                folder.private.add(texts[name].name)
    words = ""
    for name, file in folder.files.items():
        if name not in folder.private and name.lower().endswith((".md", ".j2", ".yaml")):
            with problems.gather():
                words += unquote(decode(file, None, "Save the file as UTF-8.")[0])
    for name, file in texts.items():
        named = re.search(rf"""[("'</\\]{re.escape(name.rpartition("/")[2])}""", words)
        if not name.lower().endswith(".md") and not named:
            folder.private.add(file.name)
    return texts


def _read_memo(folder: Folder, context: ValueContext, problems: Problems) -> tuple[MemoFile, Document]:
    document = Document(MEMO)
    if folder.is_file(MEMO):
        folder.private.add(MEMO)
        with problems.gather():
            document = parse_yaml(folder.read(MEMO, Source(MEMO), limits.YAML_BYTES), problems)
    memo = validated(MemoFile, document.data, document, (), context, problems) if document.data else None
    return memo or MemoFile.model_construct(), document


def settings_of(document: Document, vocabulary: Vocabulary, problems: Problems) -> EngagementFile | None:
    context = ValueContext(vocabulary, _entity_names(document.data.get("entities")))
    return validated(EngagementFile, document.data, document, (), context, problems)


def read_inputs(root: Path | Folder) -> Inputs:
    """Raises only where engagement.yaml cannot be read at all. Other problems are gathered in the result."""
    folder, problems = root if isinstance(root, Folder) else Folder(root), Problems()
    document = _open(folder, problems)
    data = document.data
    firm = Firm(folder, data.get("firm"), document.source("firm"), problems)
    vocabulary = firm.vocabulary
    texts, (memo, memo_document) = _read_texts(folder, problems), _read_memo(folder, ValueContext(vocabulary), problems)
    entries = {
        name: validated(TableEntry, entry, document, ("tables", name), ValueContext(vocabulary), Problems())
        for name, entry in (_items(data["tables"]) if isinstance(data.get("tables"), dict) else [])
    }
    catalog, table_problems = Catalog(folder, document, entries, vocabulary), Problems()
    failed = _expand_lists(document, catalog, table_problems)
    _apply_defaults(document)

    schema_problems = Problems()
    settings = settings_of(document, vocabulary, schema_problems)
    _cross_check(document, schema_problems)
    reported = {document.source(key) for key in failed}
    problems.found += [problem for problem in schema_problems.found if problem.place not in reported]
    problems.found.sort(key=lambda problem: (problem.place.file != FILE, problem.place.row or 0))
    _load_tables(document, catalog, table_problems)
    problems.found += table_problems.found
    return Inputs(
        folder=folder,
        document=document,
        firm=firm,
        texts=texts,
        memo=memo,
        memo_document=memo_document,
        catalog=catalog,
        settings=None if problems.found else settings,
        problems=problems,
    )
