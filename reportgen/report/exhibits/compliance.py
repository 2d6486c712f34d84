"""Tables of how the report meets each jurisdiction's rules."""

from reportgen.finance.ranges import RangeRule
from reportgen.loans.approaches import Approach
from reportgen.loans.pricing import PricedLoan
from reportgen.report.document import Cell, Column, Inline, Reference, Table, Todo
from reportgen.report.exhibits import cells as c
from reportgen.report.facts import crossing
from reportgen.report.phrases import conclusion_places, interest_words, loan_name, range_name, tested_name
from reportgen.report.setting import Setting, target
from reportgen.rules.jurisdiction import Checklist, ChecklistItem
from reportgen.tables.places import country_name
from reportgen.wording import in_text, listing, money, sentence_case

_OF_EACH_LOAN = {"terms", "debt", "functions", "rating", "approach", "conclusion"}
_LOANS_LINKED = 2
_FORMULAS = {RangeRule.US: " (US definition)", RangeRule.EXCLUSIVE: " (exclusive)", RangeRule.INCLUSIVE: " (inclusive)"}


def countries(setting: Setting, priced: PricedLoan) -> Table:
    places, rate = conclusion_places(priced), priced.loan.rate

    def verdict(within: bool | None) -> list[Cell]:
        return [c.text("Within" if within else "Outside")] * (rate is not None)

    rows = [
        [
            c.text(country_name(own.country)),
            c.text(sentence_case(range_name(own.range)) + _FORMULAS.get(own.range.rule, "")),
            *(c.percent(figure, places) for figure in (own.range.low, own.range.point, own.range.high)),
            *verdict(own.within_range),
        ]
        for own in priced.countries
    ]
    points = " or ".join(sorted({own.range.point.label for own in priced.countries})).capitalize()
    if priced.agreed:
        low, high = (c.percent(end, places) for end in priced.agreed)
        name = "Both" if len(rows) == 2 else "All"
        within = all(own.within_range for own in priced.countries)
        rows.append([c.text(name), c.text("Overlap"), low, c.BLANK, high, *verdict(within)])
    return Table(
        title=setting.title(priced, "the range under each country’s rule"),
        columns=[
            Column("Country"),
            Column("Rule"),
            *c.numbers("Low end", points, "High end"),
            *c.labels(tested_name([priced])) * bool(rate),
        ],
        rows=rows,
        strong=frozenset([len(priced.countries)]),
        source="this analysis",
    )


def _where(setting: Setting, item: ChecklistItem) -> Cell:
    loans = setting.results.loans
    subjects: dict[str, list[tuple[PricedLoan | Approach, ...]]] = {
        name: [(own,) for own in loans[:_LOANS_LINKED]] for name in _OF_EACH_LOAN
    }
    subjects["approach"] = [(own, approach) for own in loans[:_LOANS_LINKED] for approach in own.approaches]
    targets = [target("section", name, *subject) for name in item.sections for subject in subjects.get(name, [()])]
    if item.sections == ("matrix",):
        targets = [target("exhibit", "matrix", own) for own in crossing(loans, "DE")[:_LOANS_LINKED]]
    elif len(loans) > 1:
        targets.sort(
            key=lambda own: next((n for n, priced in enumerate(loans[:_LOANS_LINKED]) if f".{priced.id}." in own), 9)
        )
    parts: list[str | Inline] = []
    for own in targets:
        parts += [", " * bool(parts), Reference(own)]
    if len(loans) > _LOANS_LINKED and _OF_EACH_LOAN & set(item.sections):
        parts.append(", and likewise for each loan")
    if stated := setting.results.settings.documentation.get(item.key):
        parts += ["; " * bool(parts), stated if parts else sentence_case(stated)]
    return c.text(*parts) if parts else c.text("Open: not in this report")


def checklist(setting: Setting, own: Checklist) -> Table:
    return Table(
        title=f"Checklist: {own.title}",
        columns=[Column("Item"), Column("Where it is met")],
        rows=[[c.text(setting.style.spell(item.text)), _where(setting, item)] for item in own.items],
        source=setting.style.spell(own.citation),
    )


def matrix(setting: Setting, priced: PricedLoan) -> Table:
    loan, name, normal = priced.loan, loan_name(priced), priced.loan.conduct.taxed_normally
    taxation = Todo(f"whether the interest on {name} is taxed normally", "the loan's 'taxed_normally'")
    rows: dict[str, str | Todo] = {
        "Subject and kind": f"{name}, a continuing obligation",
        "Provider": loan.lender.name,
        "Recipient": loan.borrower.name,
        "Volume": money(loan.principal, loan.currency),
        "Consideration": f"Interest: {in_text(interest_words(loan.rate.value if loan.rate else None, loan.base_rate))}",
        "Contractual basis": sentence_case(loan.conduct.agreement)
        if loan.conduct.agreement
        else agreement_todo(priced),
        "Method": "Comparable uncontrolled price",
        "Tax jurisdictions": listing(country_name(party.country) for party in (loan.lender, loan.borrower)),
        "Ordinary taxation": taxation if normal is None else "Yes" if normal else "No",
    }
    return Table(
        title=setting.title(priced, "entry in the transaction matrix"),
        columns=[*c.labels("Item"), Column("Entry")],
        rows=[[c.text(label), c.text(value)] for label, value in rows.items()],
        source=setting.results.settings.client,
    )


def agreement_todo(priced: PricedLoan) -> Todo:
    return Todo(f"the title and date of the agreement for {loan_name(priced)}", "the loan's 'agreement'")


BUILDERS = (countries, checklist, matrix)
