"""From an engagement's inputs to its results."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.credit.analysis import CreditAnalysis
from reportgen.credit.standing import Evidence
from reportgen.engagement.checks import acknowledged, engagement_findings
from reportgen.engagement.countries import country_rules
from reportgen.engagement.financials import default_rates_of, exchange_rates_of
from reportgen.engagement.lending import Lending
from reportgen.engagement.loan_terms import LoanTerms
from reportgen.engagement.market import FittedCurves, TableCurves
from reportgen.engagement.profiles import Profiles
from reportgen.engagement.reading import Inputs
from reportgen.engagement.schema import EngagementFile
from reportgen.findings import Finding
from reportgen.loans.pricing import PricedLoan
from reportgen.loans.terms import Entity
from reportgen.problems import refuse
from reportgen.rules.jurisdiction import CountryRules
from reportgen.rules.method import Method, house_method
from reportgen.tables import kinds


@dataclass(frozen=True, slots=True)
class Results:
    inputs: Inputs
    settings: EngagementFile
    method: Method
    entities: Mapping[str, Entity]
    """Each with its latest rating."""
    countries: Sequence[CountryRules]
    curves: TableCurves | FittedCurves | None
    evidence: Evidence
    loans: Sequence[PricedLoan]
    credit: Sequence[CreditAnalysis]
    credit_of: Mapping[str, CreditAnalysis]
    """By the id of each loan whose borrower is analysed."""
    findings: Sequence[Finding]


def _entities(inputs: Inputs, settings: EngagementFile) -> dict[str, Entity]:
    return {
        key: Entity(
            *(key, own.name, own.country, own.sector, inputs.catalog.vocabulary.is_financial(own.sector or "")),
            *(own.rating, own.rating_source, own.business, own.owner),
        )
        for key, own in settings.entities.items()
    }


def _curves(
    inputs: Inputs, settings: EngagementFile, terms: LoanTerms, method: Method
) -> TableCurves | FittedCurves | None:
    entry = settings.market.yield_curves
    if entry and entry.table:
        return TableCurves(inputs.catalog.loaded(entry.table, kinds.YIELD_CURVES), method)
    return FittedCurves(terms.quotes(entry.fit), method) if entry and entry.fit else None


def _evidence(inputs: Inputs, settings: EngagementFile, method: Method) -> Evidence:
    market, loaded = settings.market, inputs.catalog.loaded
    return Evidence(
        default_rates_of(loaded(market.default_rates, kinds.DEFAULT_RATES)) if market.default_rates else None,
        exchange_rates_of(loaded(market.fx, kinds.FX) if market.fx else None, method.curve_max_age),
    )


def run(inputs: Inputs) -> Results:
    """Raises the inputs' problems, or else those of every transaction that cannot be priced."""
    inputs.problems.raise_any()
    settings, house = inputs.settings, inputs.firm.settings
    assert settings is not None
    method = settings.method.applied_to(house.method.applied_to(house_method()))
    countries, entities = country_rules(settings, house), _entities(inputs, settings)
    terms, profiles = (
        LoanTerms(inputs, settings, method, countries[0].range_rule),
        Profiles(inputs, settings, method, countries),
    )
    curves, evidence = _curves(inputs, settings, terms, method), _evidence(inputs, settings, method)
    rules = {own.country: own.range_rule for own in countries}
    lending = Lending(settings, method, entities, profiles, terms, curves, evidence, rules)
    credit = lending.run()
    loans = [priced for _, priced in sorted(lending.loans.items())]
    if not loans and not credit:
        message = "There is nothing to report on. Add 'loans', or give an entity 'financials' and an 'assessment'."
        raise refuse(inputs.document.source("loans"), message)
    entities |= {own.key: replace(entities[own.key], rating=own.standing.rating) for own in credit}
    results = Results(
        inputs, settings, method, entities, countries, curves, evidence, loans, credit, lending.credit_of, ()
    )
    findings = engagement_findings(inputs, settings, countries, entities, loans, credit, lending.credit_of, method)
    return replace(results, findings=acknowledged(findings, inputs.memo.acknowledged))
