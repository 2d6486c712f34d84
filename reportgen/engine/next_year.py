"""An engagement as it should start the next year: the dates that move, and what a consultant must refresh."""

import re
from collections.abc import Iterator
from datetime import date

from reportgen import analyses
from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing, some
from reportgen.core.problems import refuse
from reportgen.engine.schema import engagement_model
from reportgen.finance.conventions import add_years
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.marks import references
from reportgen.inputs.next_year import NextYear
from reportgen.inputs.settings import EngagementSettings
from reportgen.tables.files.yaml_edits import leaves
from reportgen.tables.files.yaml_file import key_path

_RECORDS = {
    "statements": "Add the latest year to {table}.",
    "ledger": "Add the new year's lines to {table}.",
    "movements": "Add the new year's drawdowns and repayments to {table}.",
    "bookings": "Add the new year's booked interest to {table}.",
    "series": "Add the new year's values to {table}.",
}
"""What to do with each kind of table that is a running record."""


def _tables_to_refresh(inputs: Inputs, plan: NextYear) -> Iterator[str]:
    """Yield a sentence on each table that lacks data for the days on which something is priced afresh."""
    catalog, days_needed = inputs.catalog, dict[int, set[date]]()
    for path, name, kind in references(inputs.document.data, engagement_model()):
        days_needed.setdefault(id(catalog.loaded(name, kind)), set()).update(
            day for entry, day in plan.repriced.items() if path[0] == "market" or path[: len(entry)] == entry
        )
    for table in catalog.tables:
        latest = max(filter(None, table.values("date")), default=None)
        if table.kind.name in _RECORDS:
            yield _RECORDS[table.kind.name].format(table=table.name)
        elif table.kind.name != "options" and (days := sorted(days_needed.get(id(table), ()))):
            when = some(map(str, days), 3)
            if "date" not in table.kind.columns:
                yield f"Confirm that {table.name} is the latest edition."
            elif latest is None or table.source(0, "date").name.endswith(".set.date"):
                yield f"{table.name} does not date its rows. Give what is priced on {when} a new table."
            elif latest < days[-1] and plan.kept:
                yield f"{table.name} ends on {latest}. Add data for {when}, and keep the old rows."
            elif latest < days[-1]:
                yield f"{table.name} ends on {latest}. Add data for {when}."


def _mentions_of_year(inputs: Inputs, year: int) -> list[str]:
    """Return the text files, and the keys with prose, that name a calendar year other than within a date."""
    pattern = re.compile(rf"(?<![\d/.-]){year}(?![\d/-]|\.\d)")
    files = [
        file.name
        for name, file in inputs.texts.items()
        if name.endswith(".md") and pattern.search(file.content.decode(errors="replace"))
    ]
    prose = (
        path
        for path, text in leaves(inputs.document.data)
        if path[-1] not in ("agreement", "rating_source") and len(text.split()) > 3 and pattern.search(text)
    )
    return [*files, *dict.fromkeys(inputs.document.source(*path).name or key_path(path) for path in prose)]


def _sum_up(plan: NextYear, inputs: Inputs, settings: EngagementSettings) -> None:
    """Add to the plan, once each analysis has had its say, what concerns the engagement as a whole."""
    if plan.kept:
        plan.done.append(f"Still priced as of their own start: {some(plan.kept, 12)}.")
    if plan.renewed:
        plan.done.append(f"Taken to be renewed for a year, and priced afresh: {some(plan.renewed, 12)}.")
        plan.to_do.append("Confirm each renewal, with its amount, price and agreement. Delete any that lapsed.")
    if plan.overlapping:
        plan.to_do.append(
            f"The old term runs into this year for {some(plan.overlapping, 12)}. Last year's report prices that "
            "part: say so in text/scope.md, or enter it under another id."
        )
    if plan.ended:
        plan.to_do.append(f"Over before {plan.start}, so delete or extend: {some(plan.ended, 12)}.")
    plan.to_do += _tables_to_refresh(inputs, plan)
    shadows = {key: entity.assessment and entity.assessment.shadow for key, entity in settings.entities.items()}
    if stated := [key for key, shadow in shadows.items() if shadow and shadow.units_per_usd]:
        plan.to_do.append(f"With the new statements, update 'assessment.shadow.units_per_usd' for {some(stated, 8)}.")
    rated = [
        key for key, entity in settings.entities.items() if entity.rating or entity.standalone_rating or entity.support
    ]
    if plan.repriced and rated:
        caution = (
            " Before you change one, give that borrower's older loans a 'rating' of their own." if plan.kept else ""
        )
        plan.to_do.append(f"Confirm the ratings, and any group support, of {some(rated, 8)}.{caution}")
    if adjusted := [key for key, entity in settings.entities.items() if entity.adjustments]:
        plan.to_do.append(
            f"Review the 'adjustments' of {some(adjusted, 8)}. One for named years stays with those, so add any for "
            "the new year. One for all years will reach the new year too."
        )
    if dealing := [key for key, entity in settings.entities.items() if entity.group_dealings]:
        plan.to_do.append(f"Confirm the 'group_dealings' of {some(dealing, 8)}, and that any evidence still holds.")
    if mentions := _mentions_of_year(inputs, settings.year_start.year):
        plan.to_do.append(f"Reread what names {settings.year_start.year}: {some(mentions, 12)}.")
    if inputs.memo.acknowledged:
        plan.carried_over.insert(0, counted(len(inputs.memo.acknowledged), "acknowledged finding"))
    if plan.carried_over:
        plan.to_do.append(f"Review what memo.yaml carries over: {listing(plan.carried_over)}.")
    plan.to_do.append("Add any new transactions, and confirm the facts about the group and the parties' conduct.")


def next_year(inputs: Inputs, report_date: date | None) -> NextYear:
    """Plan next year's copy of an engagement. Its report is dated `report_date`, or else a year after this one."""
    inputs.problems.raise_any()
    settings = inputs.settings
    assert settings is not None
    if report_date and report_date <= settings.report_date:
        message = f"This is not after the date of last year's report, {settings.report_date}. Correct it."
        raise refuse(Source("--date"), message)
    every_item = (item for analysis in analyses.ANALYSES for item in analysis.items(inputs))
    currencies = {item.id: code for item in every_item if (code := getattr(item.entry, "currency", None))}
    plan = NextYear(add_years(settings.year_start, 1), inputs.method, currencies, catalog=inputs.catalog)
    plan.changes["report_date",] = report_date or add_years(settings.report_date, 1)
    if settings.tax_year_start:
        plan.changes["tax_year_start",] = plan.start
    plan.done.append(f"The year begins on {plan.start}, and the report is dated {plan.changes['report_date',]}.")
    for analysis in analyses.ANALYSES:
        if items := analysis.items(inputs):
            analysis.roll(items, plan)
    _sum_up(plan, inputs, settings)
    return plan
