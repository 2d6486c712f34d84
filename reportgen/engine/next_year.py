"""An engagement as it should start the next year: the dates that move, and what a consultant must refresh."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date

from reportgen.analyses.guarantees.schema import GuaranteeEntry
from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing, some
from reportgen.core.problems import refuse
from reportgen.engine.reading import Inputs
from reportgen.engine.schema import STRUCTURES, EngagementFile
from reportgen.finance.conventions import add_years, business_days_before
from reportgen.finance.debt import Format
from reportgen.inputs.loan_terms.schema import LoanEntry
from reportgen.inputs.references import references
from reportgen.rules.method import house_method
from reportgen.tables.files.yaml_edits import leaves
from reportgen.tables.files.yaml_file import KeyPath, key_path

_A_YEAR = range(360, 373)
"""The days from start to maturity of a one-year facility."""
_DATED = {"amortisation", "prepayment", "on_demand", "pik", "conversion", "replaces", "analyses"}
_RECORDS = {
    "statements": "Add the latest year to",
    "ledger": "Add the new year's lines to",
    "series": "Add the new year's values to",
}


@dataclass(slots=True)
class NextYear:
    start: date
    changes: dict[KeyPath, date] = field(default_factory=dict)
    done: list[str] = field(default_factory=list)
    to_do: list[str] = field(default_factory=list)


class _Planner:
    def __init__(self, inputs: Inputs, settings: EngagementFile) -> None:
        self._inputs, self._settings = inputs, settings
        self.plan = NextYear(add_years(settings.year_start, 1))
        self._lag = settings.method.applied_to(inputs.firm.settings.method.applied_to(house_method())).valuation_lag
        self._repriced: dict[KeyPath, date] = {}
        """Each entry that is priced afresh, and as of when."""
        self._kept: list[str] = []
        self._ended: list[str] = []
        self._renewed: list[str] = []
        self._overlapping: list[str] = []

    def _move(self, path: KeyPath, entry: object, *keys: str) -> None:
        self.plan.changes |= {(*path, key): add_years(day, 1) for key in keys if (day := getattr(entry, key, None))}

    def _is_renewed(self, start: date, maturity: date) -> bool:
        return (maturity - start).days in _A_YEAR and start < self.plan.start < add_years(maturity, 1)

    def _renew(self, path: KeyPath, entry: LoanEntry | GuaranteeEntry, start: date) -> None:
        self._move(path, entry, "start", "maturity", "valuation_date", "drawn_until")
        stated = self.plan.changes.get((*path, "valuation_date"))
        self._repriced[path] = stated or business_days_before(add_years(start, 1), self._lag)
        self._renewed.append(entry.id)
        if dated := sorted(entry.model_fields_set & _DATED):
            self.plan.to_do.append(f"Move any dates under {listing(dated)} of {entry.id} to its new term.")
        if add_years(start, 1) > self.plan.start:
            self._overlapping.append(entry.id)
        for index, own in enumerate(self._settings.back_to_back):
            if own.loan == entry.id:
                self._move(("back_to_back", index, "funding"), own.funding, "maturity")
                self.plan.to_do.append(f"Confirm the renewal of the funding of {own.id}, and its rate.")

    def loans(self) -> None:
        for index, entry in enumerate(self._settings.loans):
            if entry.format is not Format.BRIDGE and self._is_renewed(entry.start, entry.maturity):
                self._renew(("loans", index), entry, entry.start)
            else:
                (self._ended if entry.maturity <= self.plan.start else self._kept).append(entry.id)

    def guarantees(self) -> None:
        loans, day, running = (
            {own.id: own for own in self._settings.loans},
            business_days_before(self.plan.start, 1),
            [],
        )
        for index, entry in enumerate(self._settings.guarantees):
            loan, path = loans.get(entry.loan or ""), ("guarantees", index)
            start, maturity = entry.start or (loan and loan.start), entry.maturity or (loan and loan.maturity)
            if not (isinstance(start, date) and isinstance(maturity, date)) or start >= self.plan.start:
                self._kept.append(entry.id)
            elif self._is_renewed(start, maturity):
                self._renew(path, entry, start)
            elif maturity <= self.plan.start:
                self._ended.append(entry.id)
            else:
                self.plan.changes[*path, "valuation_date"] = self._repriced[path] = day
                running.append(entry.id)
        if running:
            self.plan.done.append(f"Priced afresh as of {day}, for the remaining term: {some(running, 12)}.")

    def others(self) -> None:
        settings, start = self._settings, self.plan.start
        for kind in (kind for kind in STRUCTURES if kind != "back_to_back"):
            for index, entry in enumerate(getattr(settings, kind)):
                if kind == "advances":
                    self._move((kind, index), entry, "until")
                    self.plan.changes[kind, index, "since"] = start
                    self._repriced[kind, index] = business_days_before(start, self._lag)
                    self.plan.done.append(f"{entry.id} is reported from {start}.")
                else:
                    last = entry.date if kind == "transfers" else entry.maturity
                    (self._ended if last and last < start else self._kept).append(entry.id)
        if settings.rate_card:
            day = add_years(settings.rate_card.date, 1)
            self.plan.changes["rate_card", "date"] = self._repriced["rate_card",] = day
            self.plan.done.append(f"The rate card is as of {day}.")

    def _tables(self) -> Iterator[str]:
        data, catalog, needs = self._inputs.document.data, self._inputs.catalog, dict[int, set[date]]()
        for path, name, kind in references(data, EngagementFile):
            days = [day for own, day in self._repriced.items() if path[0] == "market" or path[: len(own)] == own]
            needs.setdefault(id(catalog.loaded(name, kind)), set()).update(days)
        for table in catalog.tables:
            latest = max(filter(None, table.values("date")), default=None)
            if table.kind.name in _RECORDS:
                yield f"{_RECORDS[table.kind.name]} {table.name}."
            elif table.kind.name != "options" and (days := sorted(needs.get(id(table), ()))):
                when = some(map(str, days), 3)
                if "date" not in table.kind.columns:
                    yield f"Confirm that {table.name} is the latest edition."
                elif latest is None or table.source(0, "date").name.endswith(".set.date"):
                    yield f"{table.name} does not date its rows. Give what is priced on {when} a new table."
                elif latest < days[-1]:
                    yield (
                        f"{table.name} ends on {latest}. Add data for "
                        f"{when}{', and keep the old rows' * bool(self._kept)}."
                    )

    def _mentions(self) -> list[str]:
        """The texts that name the old year, other than within a date."""
        year = re.compile(rf"(?<![\d/.-]){self._settings.year_start.year}(?![\d/-]|\.\d)")
        files = [
            own.name
            for name, own in self._inputs.texts.items()
            if name.endswith(".md") and year.search(own.content.decode(errors="replace"))
        ]
        prose = (
            path
            for path, text in leaves(self._inputs.document.data)
            if path[-1] not in ("agreement", "rating_source") and len(text.split()) > 3 and year.search(text)
        )
        return [*files, *dict.fromkeys(self._inputs.document.source(*path).name or key_path(path) for path in prose)]

    def lists(self) -> None:
        plan, settings = self.plan, self._settings
        if self._kept:
            plan.done.append(f"Still priced as of their own start: {some(self._kept, 12)}.")
        if self._renewed:
            plan.done.append(f"Taken to be renewed for a year, and priced afresh: {some(self._renewed, 12)}.")
            plan.to_do.append("Confirm each renewal, with its amount, price and agreement. Delete any that lapsed.")
        if self._overlapping:
            plan.to_do.append(
                f"The old term runs into this year for {some(self._overlapping, 12)}. Last year's report prices that "
                "part: say so in text/scope.md, or enter it under another id."
            )
        if self._ended:
            plan.to_do.append(f"Over before {plan.start}, so delete or extend: {some(self._ended, 12)}.")
        plan.to_do += self._tables()
        if self._repriced and (
            rated := [
                key for key, own in settings.entities.items() if own.rating or own.standalone_rating or own.support
            ]
        ):
            caution = " Before you change one, give that borrower's older loans a 'rating' of their own." * bool(
                self._kept
            )
            plan.to_do.append(f"Confirm the ratings, and any group support, of {some(rated, 8)}.{caution}")
        if harbours := [own.id for own in settings.loans if "safe_harbours" in own.model_fields_set]:
            plan.to_do.append(f"Add the new year's published rates for the safe harbours of {some(harbours)}.")
        if mentions := self._mentions():
            plan.to_do.append(f"Reread what names {settings.year_start.year}: {some(mentions, 12)}.")
        memo = self._inputs.memo
        notes = [
            counted(len(own), name)
            for name, own in (("acknowledged finding", memo.acknowledged), ("reserve", memo.reserves))
            if own
        ]
        plan.to_do += [f"Review what memo.yaml carries over: {listing(notes)}."] * bool(notes)
        plan.to_do.append("Add any new transactions, and confirm the facts about the group and the parties' conduct.")


def next_year(inputs: Inputs, report_date: date | None) -> NextYear:
    inputs.problems.raise_any()
    settings = inputs.settings
    assert settings is not None
    planner = _Planner(inputs, settings)
    plan = planner.plan
    if report_date and report_date <= settings.report_date:
        raise refuse(
            Source("--date"), f"This is not after the date of last year's report, {settings.report_date}. Correct it."
        )
    plan.changes["report_date",] = report_date or add_years(settings.report_date, 1)
    plan.changes |= {("tax_year_start",): plan.start} if settings.tax_year_start else {}
    plan.done.append(f"The year begins on {plan.start}, and the report is dated {plan.changes['report_date',]}.")
    for step in (planner.loans, planner.guarantees, planner.others, planner.lists):
        step()
    return plan
