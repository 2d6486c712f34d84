"""From results to the report and the memo, in each format asked for."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from reportgen.core.formatting import listing
from reportgen.core.problems import Problems, ReportgenError, quoted, suggest
from reportgen.engine.documents import memo
from reportgen.engine.documents.compose import Composer
from reportgen.engine.documents.template_values import report_values
from reportgen.engine.outcome import Results
from reportgen.presentation import facts, phrases
from reportgen.presentation.context import RenderContext
from reportgen.report import house, library
from reportgen.report.document import Cover, Document, Todo
from reportgen.report.style import Style
from reportgen.report.texts import Texts
from reportgen.tables.values.places import country_name


class Signed(Protocol):
    @property
    def role(self) -> str: ...
    @property
    def name(self) -> str: ...
    @property
    def date(self) -> datetime.date: ...


@dataclass(frozen=True, slots=True)
class Documents:
    report: Document
    memo: Document
    style: Style
    parts: Mapping[str, tuple[Document, Style]]
    """The separate reports, by their folder."""

    @property
    def reports(self) -> list[Document]:
        return [self.report, *(own for own, _ in self.parts.values())]

    @property
    def open_items(self) -> list[Todo]:
        return list(dict.fromkeys(item for own in self.reports for item in own.open_items))


def _cover(context: RenderContext) -> Cover:
    results, settings = context.results, context.results.settings
    every, noun = results.transactions, phrases.kind_word(results.transactions)
    prices = {"loan": "interest on", "guarantee": "fee for" if len(every) == 1 else "fees for"}.get(noun, "pricing of")
    subject = (
        f"Arm’s length {prices} "
        f"{f'an intercompany {noun}' if len(every) == 1 else f'intercompany {phrases.plural_of(noun)}'}"
    )
    if not every:
        subject = "Rate card for intercompany loans" if results.rate_card else "Credit analysis"
    countries = listing(country_name(rules.country, True) for rules in results.countries)
    return Cover(
        day=settings.report_date,
        title="Transfer pricing report",
        subtitle=f"{subject}, for {countries}",
        client=settings.client,
        date=context.style.date(settings.report_date),
        prepared_by=settings.prepared_by or results.inputs.firm.settings.prepared_by or "",
        status="DRAFT",
        notice="This is an example. Its companies, people and market data are made up." * settings.made_up,
    )


def _check_documentation(results: Results) -> None:
    keys = dict.fromkeys(item.key for own in facts.checklists(results) for item in own.items)
    problems = Problems()
    for key in (key for key in results.settings.documentation if key not in keys):
        message = f"No checklist of this report has an item {quoted(key)}. {suggest(key, keys)}"
        problems.add(results.inputs.document.source("documentation", key), message)
    problems.raise_any()


def compose_documents(results: Results, signoffs: Sequence[Signed] = ()) -> Documents:
    """With sign-offs, the reports are no longer drafts."""
    inputs = results.inputs
    house.check_overrides(inputs.firm)
    _check_documentation(results)
    texts, guidance = Texts(inputs.texts, inputs.folder.private), library.guidance_library(inputs.firm)
    signed = [{"role": own.role, "name": own.name, "date": own.date} for own in signoffs]
    questions = library.question_library(inputs.firm, "faq.yaml", results.settings.faq, inputs.document)
    cited: dict[str, library.Guidance] = {}

    def composer(context: RenderContext, values: dict[str, Any]) -> Composer:
        return Composer(
            context, texts, guidance, report_values(context) | {"library": list(guidance.values())} | values
        )

    def report_of(context: RenderContext) -> Document:
        own, cover = composer(context, {"questions": questions, "signoffs": signed}), _cover(context)
        try:
            document = own.document("report", replace(cover, status="") if signoffs else cover)
        except ReportgenError as error:
            where = f"In the separate report '{context.results.name}': " * bool(context.results.name)
            raise ReportgenError(*(replace(one, message=where + one.message) for one in error.problems)) from None
        cited.update(own.cited)
        return document

    context, *others = (RenderContext(own, house.style_of(own)) for own in (results, *results.parts))
    report, parts = report_of(context), {own.results.name: (report_of(own), own.style) for own in others}
    documents = Documents(report, report, context.style, parts)

    values = memo.memo_values(context, documents.open_items, list(cited.values()), texts)
    values["questions"] = library.question_library(inputs.firm, "memo-faq.yaml", inputs.memo.faq, inputs.memo_document)
    subtitle = "For the firm only: not part of the report, and not for the tax file"
    cover = replace(report.cover, title="Review memo", subtitle=subtitle, status="CONFIDENTIAL")
    review = composer(context, values).document("memo", cover, contents=False)
    texts.check_all_placed()
    return replace(documents, memo=review)


def _report_files(report: Document, style: Style, formats: Sequence[str]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    if "docx" in formats:
        from reportgen.report.word import write_word

        files["report.docx"] = write_word(report, style)
    if "html" in formats:
        from reportgen.report.html import write_html

        files["report.html"] = write_html(report, style)
    if "md" in formats:
        from reportgen.report.markdown import write_markdown

        files |= write_markdown(report, "report.md")
    if "pdf" in formats:
        from reportgen.report.pdf import write_pdf

        files["report.pdf"] = write_pdf(report, style)
    return files


def write_documents(documents: Documents, formats: Sequence[str]) -> dict[str, bytes]:
    files = _report_files(documents.report, documents.style, formats)
    if "docx" in formats:
        from reportgen.report.word import write_word

        files["memo.docx"] = write_word(documents.memo, documents.style)
    for folder, part in documents.parts.items():
        files |= {f"reports/{folder}/{name}": own for name, own in _report_files(*part, formats).items()}
    return files
