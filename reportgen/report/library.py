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
    key: str
    paragraphs: str
    excerpt: str
    """The one paragraph that the summary is of."""
    topic: str
    when: str
    summary: str
    confirmed: bool
    quotation: str | None
    """That paragraph's own words, where the firm has imported them."""

    @property
    def numbers(self) -> str:
        return self.paragraphs.replace("-", " to ")

    @property
    def citation(self) -> str:
        return citation([self])

    @property
    def order(self) -> list[int]:
        return [int(part) if part.isdigit() else 0 for part in self.paragraphs.partition("-")[0].split(".")]


def citation(entries: Sequence[Guidance]) -> str:
    """In order, with runs that touch made one."""
    runs: list[list[str]] = []
    for entry in sorted(entries, key=lambda entry: entry.order):
        first, *last = entry.paragraphs.split("-")
        chapter, _, number = first.partition(".")
        if runs and number.isdigit() and runs[-1][-1] == f"{chapter}.{int(number) - 1}":
            runs[-1][1:] = last or [first]
        else:
            runs.append([first, *last])
    several = len(runs) > 1 or len(runs[0]) > 1
    return f"OECD Guidelines, paragraph{'s' * several} {listing(' to '.join(run) for run in runs)}"


@dataclass(frozen=True, slots=True)
class Question:
    key: str
    question: str
    answer: str
    when: str
    each: str | None
    """The kind of transaction for which it is tested and answered."""
    place: Source
    ours: bool
    """Whether the wording is ours, and so follows the report's spelling."""


@cache
def _shipped(name: str) -> dict[str, Any]:
    return dict(parse_shipped(shipped.TEMPLATES / "library" / name))


def _firms(firm: Firm, name: str, problems: Problems) -> Document:
    file = firm.files.get(f"library/{name}")
    document = parse_yaml(file, problems) if file else Document(name)
    if not isinstance(document.data or {}, dict):
        raise refuse(Source(document.file), "This needs an entry under each key. 'reportgen template' gives a copy.")
    document.data = document.data or {}
    return document


def _entries(
    firm: Firm, name: str, model: type[Model], problems: Problems, transaction_kinds: tuple[str, ...] = ()
) -> tuple[dict[str, Any], Document]:
    document, context = _firms(firm, name, problems), ValueContext(firm.vocabulary, transaction_kinds=transaction_kinds)
    entries = {key: validated(model, own, document, (key,), context, problems) for key, own in document.data.items()}
    return {key: entry for key, entry in entries.items() if entry}, document


def _stated(entry: Model) -> dict[str, Any]:
    return {name: getattr(entry, name) for name in entry.model_fields_set}


def imported_paragraphs(firm: Firm) -> dict[str, str]:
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
    problems, quotations = Problems(), imported_paragraphs(firm)
    entries = {key: own | {"confirmed": own["confirmed"] == "true"} for key, own in _shipped("oecd.yaml").items()}
    changes, document = _entries(firm, "oecd.yaml", GuidanceEntry, problems)
    for key, change in changes.items():
        entries[key] = entries.get(key, {"when": "always", "confirmed": True}) | _stated(change)
        entries[key].setdefault("excerpt", entries[key].get("paragraphs", "").partition("-")[0])
        if not {"paragraphs", "topic", "summary"} <= entries[key].keys():
            problems.add(document.source(key), _incomplete(key, _shipped("oecd.yaml"), "paragraphs, topic and summary"))
    problems.raise_any()
    library = [
        Guidance(key, **own | {"summary": clean(own["summary"])}, quotation=quotations.get(own["excerpt"]))
        for key, own in entries.items()
    ]
    return {entry.key: entry for entry in sorted(library, key=lambda entry: entry.order)}


def _incomplete(key: str, known: Mapping[str, Any], needs: str) -> str:
    match = closest(key, (name for name in known if name != key))
    return f"{quoted(key)} is not in the library. " + (
        f"Did you mean '{match}'?" if match else f"A new entry needs {needs}."
    )


def question_library(
    firm: Firm, name: str, own: Mapping[str, QuestionEntry], own_document: Document, transaction_kinds: tuple[str, ...]
) -> list[Question]:
    problems = Problems()
    entries = {
        key: entry
        | {"each_loan": entry.get("each_loan") == "true", "place": Source(f"templates/library/{name}", name=key)}
        for key, entry in _shipped(name).items()
    }
    layers: list[tuple[Mapping[str, QuestionEntry], Document, KeyPath]] = [
        (*_entries(firm, name, QuestionEntry, problems, transaction_kinds), ()),
        (own, own_document, ("faq",)),
    ]
    for changes, document, path in layers:
        for key, change in changes.items():
            place = document.source(*path, key)
            if key not in entries and not (change.question and change.answer):
                problems.add(place, _incomplete(key, entries, "a question and an answer"))
            else:
                entries[key] = entries.get(key, {}) | {"drop": False, "place": place} | _stated(change)
    problems.raise_any()
    return [
        Question(
            key=key,
            question=entry["question"],
            answer=entry["answer"],
            when=entry.get("when", ""),
            each=entry.get("each") or ("loan" if entry.get("each_loan") else None),
            place=entry["place"],
            ours=entry["place"].file.startswith("templates/"),
        )
        for key, entry in entries.items()
        if not entry.get("drop")
    ]


def abbreviations(firm: Firm) -> dict[str, str]:
    problems = Problems()
    document = _firms(firm, "abbreviations.yaml", problems)
    for key in (key for key, meaning in document.data.items() if not isinstance(meaning, str)):
        problems.add(document.source(key), "One line belongs here. Write what the abbreviation stands for.")
    problems.raise_any()
    return _shipped("abbreviations.yaml") | {clean(key): clean(meaning) for key, meaning in document.data.items()}
