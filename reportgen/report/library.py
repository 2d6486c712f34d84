"""The libraries of guidance, questions and abbreviations, with a firm's and an engagement's changes."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.formatting import clean, listing
from reportgen.core.problems import Problems, closest, quoted, refuse
from reportgen.inputs.firm import GUIDELINES, Firm
from reportgen.inputs.house_schema import GuidanceEntry, QuestionEntry
from reportgen.inputs.model import Model, validated
from reportgen.inputs.values import ValueContext
from reportgen.tables.files.yaml_file import Document, KeyPath, parse_shipped, parse_yaml


@dataclass(frozen=True, slots=True)
class Guidance:
    """A summary of one paragraph, or a run of paragraphs, of the OECD Transfer Pricing Guidelines."""

    key: str
    paragraphs: str
    """One paragraph's number, or the first and the last, such as '2.2-2.3'."""
    excerpt: str
    """The one paragraph that the summary is of."""
    topic: str
    when: str
    """The tag that selects the entry for a report."""
    summary: str
    confirmed: bool
    """Whether the summary was checked against the whole excerpt."""
    quotation: str | None
    """That paragraph's own words, where the firm has imported them."""

    @property
    def numbers(self) -> str:
        """The paragraphs' numbers for running text, such as '2.2 to 2.3'."""
        return self.paragraphs.replace("-", " to ")

    @property
    def citation(self) -> str:
        """The full citation, such as 'OECD Guidelines, paragraph 1.6'."""
        return citation([self])

    @property
    def order(self) -> list[int]:
        """The chapter and number of the first paragraph, by which entries are sorted."""
        return [int(part) if part.isdigit() else 0 for part in self.paragraphs.partition("-")[0].split(".")]


def citation(entries: Sequence[Guidance]) -> str:
    """Cite the paragraphs of one or more entries in order, joining runs of paragraphs that touch."""
    runs: list[list[str]] = []  # Each is one paragraph's number, or the first and the last.
    for entry in sorted(entries, key=lambda entry: entry.order):
        first, *last = entry.paragraphs.split("-")
        chapter, _, number = first.partition(".")
        continues_last_run = runs and number.isdigit() and runs[-1][-1] == f"{chapter}.{int(number) - 1}"
        if continues_last_run:
            runs[-1][1:] = last or [first]
        else:
            runs.append([first, *last])
    noun = "paragraphs" if len(runs) > 1 or len(runs[0]) > 1 else "paragraph"
    return f"OECD Guidelines, {noun} {listing(' to '.join(run) for run in runs)}"


@dataclass(frozen=True, slots=True)
class Question:
    """A question that a reader may ask, with the template of its answer."""

    key: str
    question: str
    answer: str
    when: str
    """The condition in Jinja on which it is asked. Empty for always."""
    transaction_kind: str | None
    """The kind of transaction for which it is tested and answered."""
    place: Source
    is_shipped: bool
    """Whether the wording is ours, and so follows the report's spelling."""


@cache
def _shipped_library(name: str) -> dict[str, Any]:
    """Read the shipped library file of this name, such as 'oecd.yaml'. Callers must not change the result."""
    return dict(parse_shipped(shipped.TEMPLATES / "library" / name))


def _firm_library(firm: Firm, name: str, problems: Problems) -> Document:
    """Read a firm's copy of a library file. The document is empty if the firm has none."""
    file = firm.files.get(f"library/{name}")
    document = parse_yaml(file, problems) if file else Document(name)
    if not isinstance(document.data or {}, dict):
        raise refuse(Source(document.file), "This needs an entry under each key. 'reportgen template' gives a copy.")
    document.data = document.data or {}
    return document


def _firm_entries(
    firm: Firm, name: str, model: type[Model], problems: Problems, transaction_kinds: tuple[str, ...] = ()
) -> tuple[dict[str, Any], Document]:
    """Return the valid entries of a firm's library file by key, and its document. Errors go to `problems`."""
    document = _firm_library(firm, name, problems)
    context = ValueContext(firm.vocabulary, transaction_kinds=transaction_kinds)
    entries = {
        key: validated(model, block, document, (key,), context, problems) for key, block in document.data.items()
    }
    return {key: entry for key, entry in entries.items() if entry}, document


def _stated_values(entry: Model) -> dict[str, Any]:
    """Return the keys that an entry states, with their values, leaving out its defaults."""
    return {name: getattr(entry, name) for name in entry.model_fields_set}


def imported_paragraphs(firm: Firm) -> dict[str, str]:
    """Return the text of the Guidelines by paragraph number, or nothing if the firm has not imported them."""
    if (file := firm.files.get(GUIDELINES)) is None:
        return {}
    try:
        stored = json.loads(file.content)
        if stored["format"] == 1:
            return {number: clean(text) for number, text in stored["paragraphs"].items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise refuse(
        Source(file.name), "This is damaged, or from a later version. Delete it, and run 'reportgen guidelines' again."
    )


def guidance_library(firm: Firm) -> dict[str, Guidance]:
    """Return the OECD guidance by key, with a firm's changes and quotations, in the order of the paragraphs."""
    problems, quotations = Problems(), imported_paragraphs(firm)
    entries = {
        key: fields | {"confirmed": fields["confirmed"] == "true"}
        for key, fields in _shipped_library("oecd.yaml").items()
    }
    changes, document = _firm_entries(firm, "oecd.yaml", GuidanceEntry, problems)
    for key, change in changes.items():
        entries[key] = entries.get(key, {"when": "always", "confirmed": True}) | _stated_values(change)
        entries[key].setdefault("excerpt", entries[key].get("paragraphs", "").partition("-")[0])
        if not {"paragraphs", "topic", "summary"} <= entries[key].keys():
            problems.add(
                document.source(key),
                _incomplete_entry_message(key, _shipped_library("oecd.yaml"), "paragraphs, topic and summary"),
            )
    problems.raise_any()
    library = [
        Guidance(key, **fields | {"summary": clean(fields["summary"])}, quotation=quotations.get(fields["excerpt"]))
        for key, fields in entries.items()
    ]
    return {entry.key: entry for entry in sorted(library, key=lambda entry: entry.order)}


def _incomplete_entry_message(key: str, library: Mapping[str, Any], required_parts: str) -> str:
    """Return the error for a key that is not in a library, and has too few parts to be a new entry."""
    match = closest(key, (name for name in library if name != key))
    advice = f"Did you mean '{match}'?" if match else f"A new entry needs {required_parts}."
    return f"{quoted(key)} is not in the library. {advice}"


def question_library(
    firm: Firm,
    name: str,
    engagement_changes: Mapping[str, QuestionEntry],
    engagement_document: Document,
    transaction_kinds: tuple[str, ...],
) -> list[Question]:
    """Return the questions of the library file `name`, as changed by the firm and then by the engagement's `faq`."""
    problems = Problems()
    entries = {
        key: entry
        | {"each_loan": entry.get("each_loan") == "true", "place": Source(f"templates/library/{name}", name=key)}
        for key, entry in _shipped_library(name).items()
    }
    firm_changes, firm_document = _firm_entries(firm, name, QuestionEntry, problems, transaction_kinds)
    layers: list[tuple[Mapping[str, QuestionEntry], Document, KeyPath]] = [
        (firm_changes, firm_document, ()),
        (engagement_changes, engagement_document, ("faq",)),
    ]
    for changes, document, path in layers:
        for key, change in changes.items():
            place = document.source(*path, key)
            if key not in entries and not (change.question and change.answer):
                problems.add(place, _incomplete_entry_message(key, entries, "a question and an answer"))
            else:
                entries[key] = entries.get(key, {}) | {"drop": False, "place": place} | _stated_values(change)
    problems.raise_any()
    return [
        Question(
            key=key,
            question=entry["question"],
            answer=entry["answer"],
            when=entry.get("when", ""),
            transaction_kind=entry.get("each") or ("loan" if entry.get("each_loan") else None),
            place=entry["place"],
            is_shipped=entry["place"].file.startswith("templates/"),
        )
        for key, entry in entries.items()
        if not entry.get("drop")
    ]


def abbreviations(firm: Firm) -> dict[str, str]:
    """Return what each abbreviation stands for, with a firm's changes and additions."""
    problems = Problems()
    document = _firm_library(firm, "abbreviations.yaml", problems)
    for key, meaning in document.data.items():
        if not isinstance(meaning, str):
            problems.add(document.source(key), "One line belongs here. Write what the abbreviation stands for.")
    problems.raise_any()
    return _shipped_library("abbreviations.yaml") | {
        clean(key): clean(meaning) for key, meaning in document.data.items()
    }
