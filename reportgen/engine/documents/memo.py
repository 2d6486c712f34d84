"""What only the review memo's templates can see."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from reportgen.core.findings import Finding
from reportgen.core.formatting import counted, listing, sentence_case, some
from reportgen.credit.scorecard import Scorecard
from reportgen.engine.outcome import Results
from reportgen.engine.schema import TRANSACTIONS
from reportgen.presentation import facts
from reportgen.presentation.context import RenderContext
from reportgen.pricing.approaches import BondApproach
from reportgen.report.document import Todo
from reportgen.report.library import Guidance, citation
from reportgen.report.texts import Texts
from reportgen.rules.jurisdiction import TOPICS
from reportgen.tables.files.yaml_file import Document as YamlDocument
from reportgen.tables.files.yaml_file import KeyPath, key_path
from reportgen.tables.values.places import country_name

Row = tuple[str, str]
_LOAN_OVERRIDES = ("rating", "range_rule", "conclude_on", "curve_sector")


def _leaves(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _leaves(value, (*path, key))
    elif data is not None:
        yield path, ", ".join(data) if isinstance(data, list) else data


def _stated(document: YamlDocument, *path: str | int) -> Iterator[Row]:
    data = document.data
    for step in path:
        data = data[step] if isinstance(step, int) else (data or {}).get(step) if not isinstance(data, str) else None
    for own, value in _leaves(data, path):
        place = document.source(*own)
        shown = key_path(own[2:] if own[0] in TRANSACTIONS else own)
        yield f"{place.file}, {'row' if place.column else 'line'} {place.row}", f"{shown}: {value}"


def _overrides(results: Results, texts: Texts) -> Iterator[Row]:
    inputs = results.inputs
    for document in (inputs.firm.document, inputs.document):
        yield from (row for key in ("method", "rules") for row in _stated(document, key))
    for index, priced in enumerate(results.loans):
        paths = [(key,) for key in _LOAN_OVERRIDES] + [("approaches", own.key, "screen") for own in priced.approaches]
        for path in paths:
            yield from (
                (place, f"{priced.id}, {text}") for place, text in _stated(inputs.document, "loans", index, *path)
            )
    for index, own in enumerate(results.guarantees):
        for name in ("rating", "range_rule", "curve_sector", "split", "approaches.cns.screen"):
            stated = _stated(inputs.document, "guarantees", index, *name.split("."))
            yield from ((place, f"{own.id}, {text}") for place, text in stated)
    for key in inputs.document.data["entities"]:
        for name in ("override.rating", "year", "assessment.model.base_rate"):
            yield from _stated(inputs.document, "entities", key, *name.split("."))
    for name in results.settings.tables:
        yield from (
            row for key in ("corrections", "words", "labels") for row in _stated(inputs.document, "tables", name, key)
        )
    for name, file in inputs.firm.files.items():
        if name.startswith(("sections/", "library/")):
            yield file.name, "The firm’s own wording"
    yield from ((own.file, "Replaces the section") for own in texts.texts.values() if own.mode == "replace")
    for key, entry in results.settings.faq.items():
        yield f"faq.{key}", "Question dropped" if entry.drop else "Question added or reworded"


def _defaults(context: RenderContext) -> Iterator[Row]:
    results, method = context.results, context.results.method
    lag = counted(method.valuation_lag, "business day")
    found: dict[str, list[str]] = {}
    for entry, priced in zip(results.settings.loans, results.loans, strict=True):
        searches = [own for own in priced.approaches if isinstance(own, BondApproach)]
        samples = [facts.sample_facts(own) for own in searches]
        tests = {
            f"The valuation date is {lag} before the start.": entry.valuation_date is None,
            "The format is a term loan.": "format" not in entry.model_fields_set,
            f"The premium for a right to defer interest is the firm’s standard, {method.pik_premium:g}%.": bool(
                (deferral := priced.loan.provisions.deferral) and deferral.premium and not deferral.premium.source
            ),
            "The rating follows from the borrower’s.": not priced.loan.rating_stated,
            f"The range rule is that of {country_name(results.countries[0].country, True)}.": not entry.range_rule,
            "The firm’s standard search criteria apply, but for any override.": any(
                own.search.screen for own in searches
            ),
            f"The curves are taken to be quoted on {priced.convention} terms.": True,
            f"Comparables that do not say are taken to pay on {priced.convention} terms.": any(
                s.by_convention for s in samples
            ),
            "The quotes’ date is the one set in the engagement.": any(own.dated_by_hand for own in samples),
            "Quotes with no date are taken to be of the valuation date.": any(own.undated for own in samples),
        }
        for text in (text for text, applies in tests.items() if applies):
            found.setdefault(text, []).append(priced.id)
    for written, own in zip(results.settings.guarantees, results.guarantees, strict=True):
        tests = {
            f"The valuation date is {lag} before the start.": written.valuation_date is None and not written.loan,
            "The gain between floor and ceiling is split equally.": own.verdict.basis == "between"
            and not written.split,
            "What is guaranteed is a loan.": not {"covers", "loan"} & written.model_fields_set,
        }
        for text in (text for text, applies in tests.items() if applies):
            found.setdefault(text, []).append(own.id)
    yield from ((some(ids, 6), text) for text, ids in found.items())
    for analysis in results.credit:
        if analysis.capacity and analysis.debt and analysis.capacity.terms.downside.source is None:
            yield analysis.key, f"The downside case is the firm’s standard fall in EBITDA, {method.downside:g}%."
        if any(isinstance(own, Scorecard) and not own.grid.own for own in analysis.standing.assessments):
            yield analysis.key, "The scorecard’s grid is the illustrative one that ships with reportgen."
    if results.settings.tax_year_start is None:
        yield (
            "The rules",
            f"No tax year is stated, so they are those of {context.style.date(results.settings.report_date)}.",
        )


def _unverified(results: Results, cited: Sequence[Guidance]) -> Iterator[Row]:
    for rules in results.countries:
        for own in (own for own in rules.provisions if not own.confirmed):
            yield f"{country_name(rules.country)}: {TOPICS[own.topic].lower()}", own.text
    for checklist in (own for own in facts.checklists(results) if own.unconfirmed):
        yield checklist.title, f"In the checklist, {checklist.unconfirmed}."
    supports = [own.standing.profile.support for own in results.credit]
    if any(own and not own.group_rating and not own.rules.confirmed for own in supports):
        yield "Group support", "The notches for each status are modelled on S&P’s Group Rating Methodology."
    if any(step.key == "prior_debt" for own in results.loans for step in own.loan.steps):
        yield "Issue notching", "Senior debt is a notch lower where most debt ranks ahead of it."
    for found in (found for study in results.studies.values() for found in study.harbours if not found.barred):
        if found.rule.unconfirmed and found.year in (found.rule.unconfirmed_years or [found.year]):
            yield found.rule.name, f"{sentence_case(found.rule.unconfirmed)}."
    for rule in (rule for own in results.structures for rule in own.rules if rule.unconfirmed):
        yield rule.citation, f"{sentence_case(rule.unconfirmed or '')}."
    if doubtful := [own for own in cited if not own.confirmed and not own.quotation]:
        yield "Our summaries of the OECD", f"{citation(doubtful)}."


def _disclosed(part: Results) -> dict[str, str]:
    ids = [own.id for own in part.transactions]
    counted_in = (name for own in part.credit if own.debt for name in (*own.debt.ids, *own.debt.earlier))
    return {
        "name": part.name,
        "ids": some(ids),
        "companies": some((own.name for own in part.entities.values()), 12),
        "analysed": listing(dict.fromkeys(part.entities[own.key].name for own in part.credit)) or "–",
        "others": some(dict.fromkeys(name for name in counted_in if name not in ids), 12) or "–",
    }


def memo_values(
    context: RenderContext, open_items: Sequence[Todo], cited: Sequence[Guidance], texts: Texts
) -> dict[str, Any]:
    results = context.results
    open_documents = {
        item.key: item.text
        for checklist in facts.checklists(results)
        for item in checklist.items
        if not item.sections and item.key not in results.settings.documentation
    }
    return {
        "findings": results.findings,
        "findings_shown": merged(results.findings) if results.is_large else results.findings,
        "parts": list(map(_disclosed, results.parts)),
        "reserves": dict(results.reserves),
        "open_items": open_items,
        "open_documents": open_documents,
        "overrides": list(dict.fromkeys(_overrides(results, texts))),
        "defaults": list(dict.fromkeys(_defaults(context))),
        "unverified": list(dict.fromkeys(_unverified(results, cited))),
        "quoting": any(own.quotation for own in cited),
    }


def merged(findings: Sequence[Finding]) -> list[Finding]:
    """One for all the subjects of which the same is said."""
    subjects: dict[Finding, list[str]] = {}
    for own in findings:
        subjects.setdefault(replace(own, subject=""), []).append(own.subject)
    return [replace(own, subject=some(names, 8)) for own, names in subjects.items()]
