"""What a report relies on, for the memo: the engagement's overrides, its defaults, and its unverified rules."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.analysis import Analysis, Shape
from reportgen.core.formatting import counted, some
from reportgen.engine.currency_findings import default_valuations
from reportgen.engine.documents.presentations import presentation_of
from reportgen.inputs.house_schema import FirmFile, HouseSettings
from reportgen.inputs.marks import Default, Override, defaults_taken, stated_keys
from reportgen.inputs.model import Model
from reportgen.inputs.settings import EngagementSettings
from reportgen.presentation import facts
from reportgen.presentation.context import RenderContext
from reportgen.pricing.approaches import BondApproach
from reportgen.pricing.direct.exclusions import takes_loans_terms
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.report.library import Guidance, citation
from reportgen.report.texts import Placement, Texts
from reportgen.results import Results
from reportgen.rules.jurisdiction import TOPICS
from reportgen.rules.method import Method
from reportgen.tables.files.yaml_file import Document, KeyPath, key_path
from reportgen.tables.values.places import country_name

Row = tuple[str, str]
"""A row of one of the memo's tables: where or what, and then the text."""
_AFTER_KEYS = 5
"""The rank of the defaults that concern a loan's evidence, which follow those on its keys."""


def _leaves(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    """Yield the path and the text of each value within a file's data. A list of plain values is one text."""
    if isinstance(data, list) and all(isinstance(member, str) for member in data):
        yield path, ", ".join(data)
    elif isinstance(data, dict | list):
        for step, member in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _leaves(member, (*path, step))
    elif data is not None:
        yield path, data


def _stated_overrides(document: Document, model: type[Model], path: KeyPath = (), entry_id: str = "") -> Iterator[Row]:
    """Yield each override in the block of a file at `path`. With an id, it is named by that id and not by `path`."""
    data = document.data
    for step in path:
        data = data[step]
    for marked_path, marked, _ in stated_keys(data, model, Override, path):
        for leaf, text in _leaves(marked, marked_path):
            place = document.source(*leaf)
            name = f"{entry_id}, {key_path(leaf[len(path) :])}" if entry_id else key_path(leaf)
            yield f"{place.file}, {'row' if place.column else 'line'} {place.row}", f"{name}: {text}"


def _adjusted_statements(results: Results) -> Iterator[Row]:
    """Yield each adjustment to a company's statements, with its line, its size, its years and its reason."""
    for key, accounts in {analysis.key: analysis.entity_rating.profile.accounts for analysis in results.credit}.items():
        for adjustment in accounts.adjustments if accounts else ():
            assert accounts
            what, place = adjustment.describe(accounts.reported.currency), adjustment.place
            yield f"{place.file}, line {place.row}", f"entities.{key}.adjustments: {what}. {adjustment.reason}"


def overrides(results: Results, texts: Texts) -> Iterator[Row]:
    """Yield the place and the content of each key, template and text that sets aside what reportgen would give."""
    inputs = results.inputs
    yield from _stated_overrides(inputs.firm.document, FirmFile)
    yield from _stated_overrides(inputs.document, HouseSettings)
    for analysis in results.by_analysis:
        if block := analysis.block:
            for item in analysis.items(inputs):
                entry_id = item.id if block.shape is Shape.LIST else ""
                yield from _stated_overrides(item.keys.document, block.model, item.keys.path, entry_id)
    yield from _stated_overrides(inputs.document, EngagementSettings)
    yield from _adjusted_statements(results)
    for name, file in inputs.firm.files.items():
        if name.startswith(("sections/", "library/")):
            yield file.name, "The firm’s own wording"
    yield from ((text.file, "Replaces the section") for text in texts.texts.values() if text.mode is Placement.REPLACE)
    for key, question in results.settings.faq.items():
        yield f"faq.{key}", "Question dropped" if question.drop else "Question added or reworded"


def _benchmark_defaults(priced: PricedLoan, results: Results) -> Iterator[Default]:
    """Yield what the pricing of a loan takes for granted about its premiums, its search, its curves and its quotes."""
    deferral = priced.loan.provisions.deferral
    if deferral and deferral.premium and not deferral.premium.source:
        premium = results.method.pik_premium
        yield Default(f"The premium for a right to defer interest is the firm’s standard, {premium:g}%.", rank=2)
    searches = [approach for approach in priced.approaches if isinstance(approach, BondApproach)]
    samples = [facts.sample_facts(approach) for approach in searches]
    tests = {
        "The firm’s standard search criteria apply, but for any override.": any(
            approach.search.screen for approach in searches
        ),
        f"The curves are taken to be quoted on {priced.convention} terms.": not priced.is_unadjusted,
        f"Comparables that do not say are taken to pay on {priced.convention} terms.": any(
            sample.by_convention for sample in samples
        ),
        "The quotes’ date is the one set in the engagement.": any(sample.dated_by_hand for sample in samples),
        "Quotes with no date are taken to be of the valuation date.": any(sample.undated for sample in samples),
    }
    yield from (Default(text, rank=_AFTER_KEYS) for text, applies in tests.items() if applies)


def _defaults_by_entry(analysis: Analysis[Any, Any], result: Any, results: Results) -> dict[str, list[Default]]:
    """Return the defaults that each of an analysis's entries takes, by its id: on its keys, and in its pricing."""
    taken = defaultdict(list, {item.id: list(defaults_taken(item.entry)) for item in analysis.items(results.inputs)})
    for priced in analysis.benchmarks(result):
        taken[analysis.benchmark_entry_id(priced.id)] += _benchmark_defaults(priced, results)
    for entry_id, default in presentation_of(analysis).defaults(result, results):
        taken[entry_id].append(default)
    return taken


def defaults(context: RenderContext) -> Iterator[Row]:
    """Yield each default that could move a conclusion, after the ids of the entries or companies that take it."""
    results, takers = context.results, dict[tuple[str, str], dict[str, None]]()
    lag, country = (
        counted(results.method.valuation_lag, "business day"),
        country_name(results.countries[0].country, True),
    )
    for analysis, result in results.by_analysis.items():
        for entry_id, taken in _defaults_by_entry(analysis, result, results).items():
            for default in sorted(taken, key=lambda default: default.rank):
                text = default.text.replace("{valuation_lag}", lag).replace("{first_country}", country)
                # Entries that take the same default share a row, and each company has rows of its own.
                takers.setdefault((text, "" if analysis.block else entry_id), {})[entry_id] = None
    for transaction_id, _, currency in default_valuations(results):
        text = f"For the valuation date, business days are {results.method.calendar(currency).description}."
        takers.setdefault((text, ""), {})[transaction_id] = None
    yield from ((some(ids, 6), text) for (text, _), ids in takers.items())
    if results.settings.tax_year_start is None:
        report_date = context.style.date(results.settings.report_date)
        yield "The rules", f"No tax year is stated, so they are those of {report_date}."


def _unconfirmed_conventions(priced: PricedLoan, method: Method) -> Iterator[Row]:
    """Yield each unconfirmed market convention that a loan's curves, or a comparable that states no terms, take."""
    basis = priced.adjuster.basis
    is_quoted_so = basis.terms == method.conventions.get(basis.currency) and not priced.is_unadjusted
    taken = [(basis.currency, False)] if is_quoted_so else []
    for approach in (approach for approach in priced.approaches if isinstance(approach, BondApproach)):
        quotes = [row.bond.quote for row in approach.sample]
        quotes = [quote for quote in quotes if not (priced.is_unadjusted and takes_loans_terms(quote, approach.search))]
        taken += [(quote.currency or "", quote.floats) for quote in quotes if not (quote.frequency and quote.day_count)]
    for currency, floats in dict.fromkeys(taken):
        if floats and currency in method.unconfirmed_floating_conventions:
            terms = method.floating_conventions[currency]
            yield f"{currency}: floating-rate debt", f"It pays on {terms} terms. See method.floating_conventions."
        elif not floats and currency in method.unconfirmed_conventions:
            terms = method.conventions[currency]
            yield f"{currency}: bonds and curves", f"They are quoted on {terms} terms. See method.conventions."


def unverified(results: Results, cited: Sequence[Guidance]) -> Iterator[Row]:
    """Yield the name and the content of each rule in the report that has not been checked against a source."""
    for rules in results.countries:
        for provision in (provision for provision in rules.provisions if not provision.confirmed):
            yield f"{country_name(rules.country)}: {TOPICS[provision.topic].lower()}", provision.text
    for checklist in (checklist for checklist in facts.checklists(results) if checklist.unconfirmed):
        yield checklist.title, f"In the checklist, {checklist.unconfirmed}."
    for priced in results.benchmarks:
        yield from _unconfirmed_conventions(priced, results.method)
    supports = [analysis.entity_rating.profile.support for analysis in results.credit]
    if any(support and support.rule and not (support.group_rating or support.rules.confirmed) for support in supports):
        yield "Group support", "The notches for each status are modelled on S&P’s Group Rating Methodology."
    for analysis, result in results.by_analysis.items():
        yield from presentation_of(analysis).unverified(result)
    if doubtful := [entry for entry in cited if not entry.confirmed and not entry.quotation]:
        yield "Our summaries of the OECD", f"{citation(doubtful)}."
