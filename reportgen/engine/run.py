"""From an engagement's inputs to its results."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.analyses.guarantees.inputs import price_guarantees
from reportgen.analyses.loans.analysis_options import analysis_options
from reportgen.analyses.loans.compute.study import study
from reportgen.analyses.loans.inputs import Lending
from reportgen.analyses.rate_card.inputs import price_card
from reportgen.analyses.tax_reserves.inputs import reserves_of
from reportgen.core.problems import Problems, refuse
from reportgen.engine.findings import acknowledged, engagement_findings
from reportgen.engine.outcome import Results
from reportgen.engine.reading import Inputs
from reportgen.engine.schema import EngagementFile
from reportgen.engine.separate_reports import part_findings, parts_of
from reportgen.engine.structures import price_structures
from reportgen.finance.ranges import RangeRule
from reportgen.inputs.countries import country_rules
from reportgen.inputs.entities.profiles import Profiles
from reportgen.inputs.keys import Keys
from reportgen.inputs.loan_terms.terms import LoanTerms
from reportgen.inputs.market.market_data import MarketData
from reportgen.pricing.terms import Entity
from reportgen.rules.jurisdiction import CountryRules
from reportgen.rules.method import house_method


def _entities(inputs: Inputs, settings: EngagementFile) -> dict[str, Entity]:
    return {
        key: Entity(
            key=key,
            name=own.name,
            country=own.country,
            sector=own.sector,
            financial=inputs.catalog.vocabulary.is_financial(own.sector or ""),
            rating=own.rating,
            rating_source=own.rating_source,
            business=own.business,
            owner=own.owner,
        )
        for key, own in settings.entities.items()
    }


def _priced(inputs: Inputs, settings: EngagementFile, countries: Sequence[CountryRules]) -> Results:
    method = settings.method.applied_to(inputs.firm.settings.method.applied_to(house_method()))
    entities = _entities(inputs, settings)
    data = MarketData(inputs.catalog, settings.market, method)
    terms, profiles = (
        LoanTerms(inputs.document, settings, data, countries[0].range_rule),
        Profiles(inputs, settings, method, countries),
    )
    rules = {own.country: own.range_rule for own in countries}
    lending = Lending(settings, entities, profiles, terms, data, rules)
    lending.price_loans()
    guarantees = price_guarantees(inputs.document, settings, data, lending, entities, rules)
    structures = price_structures(inputs.document, settings, data, lending, entities)
    loans, credit = [priced for _, priced in sorted(lending.loans.items())], lending.analyses()
    card, keys = None, Keys(inputs.document, ("rate_card",))
    if settings.rate_card:
        card = price_card(settings.rate_card, keys, terms, data, entities, countries[0].country)
    if not (loans or guarantees or structures or credit or card):
        message = (
            "There is nothing to report on. Add 'loans' or 'guarantees', or give an entity 'financials' and an "
            "'assessment'."
        )
        raise refuse(inputs.document.source("loans"), message)
    entities |= {own.key: replace(entities[own.key], rating=own.standing.rating) for own in credit}
    problems, studies = Problems(), {}
    for index, priced in enumerate(loans):
        with problems.gather():
            studies[priced.id] = study(
                priced, analysis_options(settings.loans[index], settings, terms.keys(index), data), data.exchange
            )
    problems.raise_any()
    return Results(
        inputs=inputs,
        settings=settings,
        method=method,
        entities=entities,
        countries=countries,
        data=data,
        loans=loans,
        studies=studies,
        guarantees=guarantees,
        structures=structures,
        reserves=reserves_of(inputs, settings, loans, data),
        credit=credit,
        credit_of=lending.credit_of,
        rate_card=card,
        tables=inputs.catalog.tables,
    )


def run(inputs: Inputs) -> Results:
    """Raises the inputs' problems, or else those of every transaction that cannot be priced."""
    inputs.problems.raise_any()
    settings, by_rule = inputs.settings, dict[RangeRule, Results]()
    assert settings is not None
    countries = country_rules(settings, inputs.firm.settings)

    def priced_for(first: CountryRules) -> Results:
        if first.range_rule not in by_rule:
            by_rule[first.range_rule] = _priced(inputs, settings, sorted(countries, key=lambda own: own is not first))
        return by_rule[first.range_rule]

    results = priced_for(countries[0])
    results = replace(results, parts=parts_of(results, priced_for))
    findings = [*engagement_findings(results), *part_findings(results)]
    return replace(results, findings=acknowledged(findings, inputs.memo.acknowledged))
