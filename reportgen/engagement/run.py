"""From an engagement's inputs to its results."""

from dataclasses import replace

from reportgen.engagement.checks import acknowledged, engagement_findings
from reportgen.engagement.countries import country_rules
from reportgen.engagement.data import MarketData
from reportgen.engagement.guarantee_terms import price_guarantees
from reportgen.engagement.lending import Lending
from reportgen.engagement.loan_terms import LoanTerms
from reportgen.engagement.outcome import Results
from reportgen.engagement.profiles import Profiles
from reportgen.engagement.reading import Inputs
from reportgen.engagement.reserves import reserves_of
from reportgen.engagement.schema import EngagementFile
from reportgen.engagement.structures import price_structures
from reportgen.engagement.wishes import wishes_of
from reportgen.loans.study import study
from reportgen.loans.terms import Entity
from reportgen.problems import Problems, refuse
from reportgen.rules.method import house_method


def _entities(inputs: Inputs, settings: EngagementFile) -> dict[str, Entity]:
    return {
        key: Entity(
            *(key, own.name, own.country, own.sector, inputs.catalog.vocabulary.is_financial(own.sector or "")),
            *(own.rating, own.rating_source, own.business, own.owner),
        )
        for key, own in settings.entities.items()
    }


def run(inputs: Inputs) -> Results:
    """Raises the inputs' problems, or else those of every transaction that cannot be priced."""
    inputs.problems.raise_any()
    settings, house = inputs.settings, inputs.firm.settings
    assert settings is not None
    method = settings.method.applied_to(house.method.applied_to(house_method()))
    countries, entities = country_rules(settings, house), _entities(inputs, settings)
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
    if not (loans or guarantees or structures or credit):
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
                priced, wishes_of(settings.loans[index], settings, terms.keys(index), data), data.exchange
            )
    problems.raise_any()
    results = Results(
        inputs,
        settings,
        method,
        entities,
        countries,
        data,
        loans,
        studies,
        guarantees,
        structures,
        reserves_of(inputs, settings, loans, data),
        credit,
        lending.credit_of,
        (),
    )
    return replace(results, findings=acknowledged(engagement_findings(results), inputs.memo.acknowledged))
