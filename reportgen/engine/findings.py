"""Every finding on an engagement, in order of severity, each with the note that acknowledges it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from reportgen.analyses.credit.findings import credit_findings
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.analyses.guarantees.compute.terms import BORROWINGS
from reportgen.analyses.guarantees.findings import guarantee_findings
from reportgen.analyses.loans.findings import loan_findings
from reportgen.analyses.loans.red_flags import red_flags
from reportgen.analyses.rate_card.findings import card_findings
from reportgen.core.findings import Finding, Severity, about
from reportgen.core.formatting import basis_points, listing, percent
from reportgen.core.problems import quoted
from reportgen.credit.analysis import CreditAnalysis
from reportgen.engine.outcome import Results
from reportgen.engine.schema import EngagementFile
from reportgen.finance.ratings import Rating
from reportgen.pricing.findings import evidence_findings
from reportgen.pricing.structure import Structure
from reportgen.pricing.terms import Loan
from reportgen.pricing.transaction import Transaction
from reportgen.rules.jurisdiction import TOPICS, CountryRules
from reportgen.rules.method import Method
from reportgen.tables.values.places import country_name


def _rules(rules: CountryRules, report_date: date) -> Iterator[Finding]:
    name, mend = country_name(rules.country, True), f"Check the law, and state it under 'rules.{rules.country}'."
    if not rules.has_own_rules:
        message = f"No rules are on file for {name}, so the report applies the OECD Guidelines alone."
        yield Finding("no-country-rules", Severity.WARNING, message, mend, subject=rules.country)
    if rules.not_covered:
        topics = listing(TOPICS[topic].lower() for topic in rules.not_covered)
        message = f"The rules on file for {name} do not cover {rules.day} for: {topics}."
        yield Finding("rule-outside-dates", Severity.WARNING, message, mend, subject=rules.country)
    if later := [own.enacted for own in rules.provisions if own.enacted and own.enacted > report_date]:
        message = f"The report states a rule of {name} that became law on {max(later)}, after the report's own date."
        yield Finding(
            "rule-enacted-later", Severity.WARNING, message, "Check the report's date.", subject=rules.country
        )
    if rules.day > rules.checked:
        message = f"The rules on file for {name} were last checked on {rules.checked}."
        yield Finding("rules-not-current", Severity.NOTE, message, mend, subject=rules.country)


def _group_cap(country: str, loan: Loan, group: Rating | None, analysis: CreditAnalysis | None) -> Iterator[Finding]:
    support = analysis.standing.profile.support if analysis and not loan.rating_stated else None
    if support and analysis and analysis.standing.group:
        group = analysis.standing.group.rating
    weaker = group is not None and loan.rating > group
    if weaker or (loan.lender.rating is None and not support):
        message = f"{country_name(country)} caps the rate at what the group's rating would obtain, "
        message += f"but the loan is priced at {loan.rating}" + f", and the group has a member rated {group}" * weaker
        mend = "Price it at the group's rating, or derive its own from the group's with the borrower's 'support'."
        if support:
            mend = "The report derives its rating from the group's. Be ready to show that this is arm's length."
        yield Finding(
            "group-rating-cap", Severity.WARNING if support else Severity.SERIOUS, f"{message}.", mend, subject=loan.id
        )


def _absent(settings: EngagementFile, priced: Transaction) -> Iterator[Finding]:
    if absent := sorted(
        {priced.overview.provider.country, priced.overview.recipient.country} - set(settings.jurisdictions)
    ):
        message = (
            f"A party is resident in {listing(country_name(c, True) for c in absent)}, whose rules are not applied."
        )
        yield Finding("country-not-covered", Severity.NOTE, message, "Add it to 'jurisdictions'.", subject=priced.id)


def _unrated_debt(priced: PricedGuarantee, analysis: CreditAnalysis | None) -> Iterator[Finding]:
    year = analysis.standing.year if analysis and analysis.standing.assessments and not analysis.debt else None
    if year and year.end < priced.guarantee.debt.start and priced.guarantee.covers in BORROWINGS:
        message = f"The borrower is rated on its statements for {year.name}, which do not show the guaranteed debt."
        mend = "If the debt is new, rate it on a forecast that holds it, with the entity's 'year'."
        yield Finding("rated-without-debt", Severity.SERIOUS, message, mend, subject=priced.id)


def _scope(
    settings: EngagementFile,
    countries: Sequence[CountryRules],
    loan: Loan,
    group: Rating | None,
    analysis: CreditAnalysis | None,
) -> Iterator[Finding]:
    for rules in (own for own in countries if own.caps(loan.lender.country, loan.borrower.country)):
        yield from _group_cap(rules.country, loan, group, analysis)
    if (
        analysis
        and (ceiling := analysis.standing.profile.ceiling)
        and loan.rating < ceiling.rated.rating
        and not loan.backing
    ):
        message = f"The loan is rated {loan.rating}, above the sovereign ceiling of {ceiling.rated}."
        yield Finding(
            "above-ceiling",
            Severity.WARNING,
            message,
            "Show why it escapes the country's risk, or state its 'rating'.",
            subject=loan.id,
        )
    if settings.tax_year_start and loan.maturity <= settings.tax_year_start:
        message = "The loan matured before the tax year documented."
        yield Finding(
            "ended-before-tax-year", Severity.WARNING, message, "Delete it, or correct its maturity.", subject=loan.id
        )
    if loan.valuation_date > settings.report_date:
        message = "The valuation date is after the date of the report."
        yield Finding("valued-after-report", Severity.WARNING, message, "Correct one of them.", subject=loan.id)


def _structure(own: Structure, method: Method) -> Iterator[Finding]:
    if excess := own.conclusion.excess:
        side = "above" if excess.value > 0 else "below"
        size = basis_points(excess.value) if own.overview.yearly else f"{percent(abs(excess.value))} of the principal"
        message = f"The {own.overview.price} is {size} {side} the arm's length range."
        yield Finding(
            "price-outside-range", Severity.SERIOUS, message, "Check the terms and rating, or change the price."
        )
    yield from own.findings
    if own.benchmark:
        endless = own.facts.get("horizon") is not None
        yield from (
            one for one in evidence_findings(own.benchmark, method) if not (endless and one.code == "beyond-curve")
        )


def engagement_findings(results: Results) -> list[Finding]:
    inputs, settings, countries, method = results.inputs, results.settings, results.countries, results.method
    group, findings = min(filter(None, (entity.rating for entity in results.entities.values())), default=None), []
    for priced in results.loans:
        credit = results.credit_of.get(priced.id)
        flags = red_flags(priced, credit, results.studies[priced.id], settings.report_date, method.flags)
        findings += about(priced.id, (*loan_findings(priced, method), *flags))
        findings += _scope(settings, countries, priced.loan, group, credit)
    for own in results.guarantees:
        found = guarantee_findings(
            own, results.guarantees, results.entities, method, results.data.default_rates is not None
        )
        findings += about(own.id, found)
        findings += _unrated_debt(own, results.credit_of.get(own.id))
    for structure in results.structures:
        findings += about(structure.id, _structure(structure, method))
    for name, reserve in results.reserves.items():
        if (last := reserve.years[-1].year.last_day) > settings.year_end(
            settings.tax_year_start or settings.report_date
        ):
            message = f"The reserve covers interest up to {last}, after the tax year documented."
            findings.append(
                Finding("reserve-looks-ahead", Severity.NOTE, message, "To book it, delete 'years'.", subject=name)
            )
    if results.rate_card:
        found = list(card_findings(results.rate_card, method.small_sample))
        if results.rate_card.date > settings.report_date:
            message = "The rate card's date is after that of the report."
            found.append(Finding("valued-after-report", Severity.WARNING, message, "Correct one of them."))
        findings += about("rate_card", found)
    findings += [finding for own in results.transactions for finding in _absent(settings, own)]
    for analysis in results.credit:
        findings += credit_findings(analysis, results.credit, results.entities[analysis.key].financial, method)
    findings += [finding for rules in countries for finding in _rules(rules, settings.report_date)]
    findings += [finding for table in inputs.catalog.tables for finding in table.reading.findings]
    findings += [
        Finding(
            "table-not-used", Severity.NOTE, "Nothing uses this table.", "Use or delete it.", subject=f"tables.{name}"
        )
        for name in inputs.catalog.unused
    ]
    return list(dict.fromkeys(findings))


def acknowledged(found: Sequence[Finding], notes: Mapping[str, str]) -> list[Finding]:
    findings, used = list(found), set()
    for index, finding in enumerate(findings):
        if key := next((key for key in (f"{finding.subject}/{finding.code}", finding.code) if key in notes), None):
            findings[index] = replace(finding, acknowledged=notes[key])
            used.add(key)
    for key in (key for key in notes if key not in used):
        message, mend = f"{quoted(key)} is acknowledged, but is not a finding.", "Correct or delete the entry."
        findings.append(Finding("acknowledgement-unused", Severity.WARNING, message, mend, subject="memo.yaml"))
    return sorted(findings, key=lambda finding: list(Severity).index(finding.severity))
