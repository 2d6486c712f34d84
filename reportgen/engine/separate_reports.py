"""Separate reports: the results narrowed to one country or one transaction, and to what those rest on."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from reportgen.core.findings import Finding, Severity
from reportgen.core.problems import refuse
from reportgen.engine.outcome import Results
from reportgen.engine.schema import TRANSACTIONS, EngagementFile
from reportgen.inputs.references import references
from reportgen.pricing.priced_loan import PricedLoan
from reportgen.pricing.transaction import Transaction
from reportgen.rules.jurisdiction import CountryRules
from reportgen.tables.table import Table
from reportgen.tables.values.places import country_name


def _countries_of(own: Transaction) -> set[str]:
    """A financing company's spread is its own country's concern, and not the borrower's."""
    told = own.overview
    return {told.provider.country} | (set() if told.price == "spread" else {told.recipient.country})


def _named(results: Results, transactions: Sequence[Transaction], loans: Sequence[PricedLoan]) -> set[str]:
    """The parties, and the companies that own, support or act for them."""
    pending = [party.key for own in transactions for party in (own.overview.provider, own.overview.recipient)]
    for loan in (own.loan for own in loans):
        pending += [loan.lender.key, loan.borrower.key, *loan.conduct.functions.values(), *loan.conduct.risks.values()]
        pending += [loan.backing.guarantor] if loan.backing else []
    for conduct in (own.guarantee.debt.conduct for own in results.guarantees if own in transactions):
        pending += [*conduct.functions.values(), *conduct.risks.values()]
    found = set()
    while pending:
        if (key := pending.pop()) in results.entities and key not in found:
            found.add(key)
            pending.append(results.entities[key].owner or "")
            pending += [own.standing.profile.parent or "" for own in results.credit if own.key == key]
    return found


def _tables(results: Results, ids: Collection[str], entities: Collection[str]) -> list[Table]:
    data, catalog = results.inputs.document.data, results.inputs.catalog
    kept = {
        "market": data.get("market"),
        "entities": {key: own for key, own in data["entities"].items() if key in entities},
    }
    for kind in TRANSACTIONS:
        entries = zip(getattr(results.settings, kind), data.get(kind) or (), strict=True)
        # One entry of advances gives a transaction for each currency and year.
        kept[kind] = [
            own
            for entry, own in entries
            if entry.id in ids or (kind == "advances" and any(name.rsplit("-", 2)[0] == entry.id for name in ids))
        ]
    used = [catalog.loaded(name, kind) for _, name, kind in references(kept, EngagementFile)]
    return [table for table in catalog.tables if any(table is own for own in used)]


def _narrowed(results: Results, name: str, ids: set[str], countries: Sequence[CountryRules]) -> Results:
    """The first of `countries` must draw its ranges by the rule that `results` does."""
    for entry in (entry for entry in results.settings.back_to_back if entry.id in ids):
        ids = ids | {entry.loan, entry.funding.loan or entry.loan}
    first, codes = countries[0].country, {own.country for own in countries}

    def under_these(priced: PricedLoan) -> PricedLoan:
        others = [own for own in priced.countries[1:] if own.country in codes - {first}]
        return priced.under([replace(priced.countries[0], country=first), *others])

    guarantees = [
        replace(
            own, countries={first: own.conclusion} | {k: c for k, c in own.countries.items() if k in codes - {first}}
        )
        for own in results.guarantees
        if own.id in ids
    ]
    loans = [under_these(own) for own in results.loans if own.id in ids]
    structures = [
        replace(own, benchmark=own.benchmark and under_these(own.benchmark))
        for own in results.structures
        if own.id in ids
    ]
    part = replace(results, loans=loans, guarantees=guarantees, structures=structures, rate_card=None)
    entities = _named(part, part.transactions, part.lent)
    credit_of = {key: own for key, own in results.credit_of.items() if key in ids}
    borrowers = {own.key for own in credit_of.values()}
    relied_on = {own.standing.profile.parent for own in credit_of.values()} | {
        own.guarantee.guarantor.key for own in guarantees
    }
    credit = [own for own in results.credit if own in credit_of.values() or own.key in relied_on - borrowers]
    studies = {own.id: results.studies[own.id] for own in loans}
    return replace(
        part,
        name=name,
        countries=countries,
        entities={key: own for key, own in results.entities.items() if key in entities},
        studies={
            key: replace(own, harbours=[one for one in own.harbours if one.country in codes or not name.isupper()])
            for key, own in studies.items()
        },
        credit=credit,
        credit_of=credit_of,
        tables=_tables(results, ids, {own.key for own in credit}),
        reserves={},
        findings=(),
    )


def _by_country(results: Results, priced_for: Callable[[CountryRules], Results]) -> Iterator[Results]:
    for rules in results.countries:
        if not (ids := {own.id for own in results.transactions if rules.country in _countries_of(own)}):
            raise refuse(
                results.inputs.document.source("portfolio", "separate"),
                f"No transaction has a party in {country_name(rules.country, True)}, so its report would be empty. "
                "Take it out of 'jurisdictions'.",
            )
        alike = rules.range_rule == results.countries[0].range_rule
        yield _narrowed(results if alike else priced_for(rules), rules.country, ids, [rules])


def _by_transaction(results: Results) -> Iterator[Results]:
    taken = set[str]()
    for own in results.transactions:
        stem = re.sub(r"[^a-z0-9]+", "-", own.overview.name.lower()).strip("-")[:60]
        name = next(one for n in range(1, len(taken) + 2) if (one := f"{stem}-{n}" if n > 1 else stem) not in taken)
        taken.add(name)
        first, *others = results.countries
        yield _narrowed(results, name, {own.id}, [first, *(one for one in others if one.country in _countries_of(own))])


def parts_of(results: Results, priced_for: Callable[[CountryRules], Results]) -> list[Results]:
    """`priced_for` prices the whole engagement again, by one country's range rule."""
    wanted = results.settings.portfolio.separate
    if wanted and not results.transactions:
        place = results.inputs.document.source("portfolio", "separate")
        raise refuse(place, "There are no transactions to report apart. Delete this.")
    return [
        *(_by_country(results, priced_for) if "country" in wanted else ()),
        *(_by_transaction(results) if "transaction" in wanted else ()),
    ]


def part_findings(results: Results) -> Iterator[Finding]:
    """For what no other finding tells: a price that fails only in a country's own report."""
    told = {own.id for own in results.loans if own.fails_elsewhere} | {
        own.id for own in results.guarantees if own.fails_elsewhere
    }
    told |= {own.id for own in results.transactions if own.conclusion.within_range is False}
    for part in results.parts:
        for own in (own for own in part.transactions if own.conclusion.within_range is False and own.id not in told):
            message = f"The {own.overview.price} is outside the range in the separate report '{part.name}'."
            yield Finding(
                "outside-in-own-report",
                Severity.SERIOUS,
                message,
                "Choose one that satisfies every country.",
                subject=own.id,
            )
