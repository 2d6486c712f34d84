"""From an engagement's inputs to its results."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from reportgen import analyses
from reportgen.analysis import Analysis
from reportgen.context import Context
from reportgen.core.problems import Problems, refuse
from reportgen.credit.entity_rating import RatingMarketData
from reportgen.engine.currency_findings import currency_findings
from reportgen.engine.findings import acknowledged, engagement_findings
from reportgen.engine.separate_reports import separate_findings, separate_results
from reportgen.engine.trials import EngagementTrials
from reportgen.examination import Examination
from reportgen.finance.ranges import RangeRule
from reportgen.inputs.countries import country_rules
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.entities.profiles import Profiles
from reportgen.inputs.entities.ratings import EntityRatings
from reportgen.inputs.market.market_data import MarketData
from reportgen.inputs.settings import EngagementSettings
from reportgen.pricing.terms import Entity
from reportgen.pricing.transaction import Transaction
from reportgen.results import Results
from reportgen.rules.jurisdiction import CountryRules


def _entities(inputs: Inputs, settings: EngagementSettings) -> dict[str, Entity]:
    """Return each company by its key, with the rating that engagement.yaml states for it, if any."""
    return {
        key: Entity(
            key=key,
            name=entry.name,
            country=entry.country,
            sector=entry.sector,
            financial=inputs.catalog.vocabulary.is_financial(entry.sector or ""),
            rating=entry.rating,
            rating_source=entry.rating_source,
            business=entry.business,
            owner=entry.owner,
            broad_sectors=inputs.catalog.vocabulary.broad_sectors(entry.sector) if entry.sector else frozenset(),
        )
        for key, entry in settings.entities.items()
    }


def _context(
    inputs: Inputs, settings: EngagementSettings, countries: Sequence[CountryRules], market: MarketData | None = None
) -> Context:
    """Return what the analyses can ask of an engagement before any has run, on its `market` if that is at hand."""
    method, entities = inputs.method, _entities(inputs, settings)
    prescribes_quartiles = any(rules.prescribes_quartiles for rules in countries)
    market = market or MarketData(inputs.catalog, settings.market, method, prescribes_quartiles)
    items = [(analysis, item) for analysis in analyses.ANALYSES for item in analysis.items(inputs)]
    lendings = [parties for analysis, item in items for parties in analysis.lendings(item.entry)]
    profiles = Profiles(inputs, settings, method, countries, lendings)
    return Context(
        inputs=inputs,
        settings=settings,
        method=method,
        countries=countries,
        market=market,
        entities=entities,
        ratings=EntityRatings(
            entities, profiles, RatingMarketData(market.default_rates, market.exchange), settings.report_date
        ),
        loan_links=[link for analysis, item in items for link in analysis.loan_links(item)],
    )


def _compute(context: Context) -> dict[Analysis[Any, Any], Any]:
    """Run each analysis in turn, and return the results of those that have one, or raise the problems of all."""
    problems, by_analysis = Problems(), {}
    for analysis in analyses.ANALYSES:
        items = analysis.items(context.inputs)
        if items or (analysis.block is None and not context.has_failures):
            with problems.gather():
                if (result := analysis.compute(items, context)) is not None:
                    by_analysis[analysis] = result
                    context.transactions |= {priced.id: priced for priced in analysis.transactions(result)}
            context.has_failures = bool(problems.recorded)
    problems.raise_any()
    return by_analysis


def _priced(inputs: Inputs, settings: EngagementSettings, countries: Sequence[CountryRules]) -> Results:
    """Return an engagement's results without findings, with its ranges drawn by the first of `countries`."""
    context = _context(inputs, settings, countries)
    by_analysis = _compute(context)
    if all(analysis.is_private for analysis in by_analysis):
        message = (
            "There is nothing to report on. Add 'loans' or 'guarantees', or give an entity 'financials' and an "
            "'assessment', such as {shadow: {}}."
        )
        raise refuse(inputs.document.source("loans"), message)
    credit, entities = context.ratings.final_analyses, dict(context.entities)
    entities |= {
        analysis.key: replace(entities[analysis.key], rating=analysis.entity_rating.rating) for analysis in credit
    }
    return Results(
        inputs=inputs,
        settings=settings,
        method=context.method,
        countries=countries,
        market=context.market,
        entities=entities,
        by_analysis=by_analysis,
        credit=credit,
        credit_of=context.ratings.by_transaction,
        loan_links=context.loan_links,
        tables=inputs.catalog.tables,
    )


def _priced_entries(results: Results, inputs: Inputs, entry_ids: Collection[str]) -> dict[str, Transaction]:
    """Price some entries of an edited engagement on the market data of `results`, and return their transactions."""
    assert inputs.settings is not None
    context = _context(inputs, inputs.settings, results.countries, results.market)
    for analysis in (analysis for analysis in results.by_analysis if not analysis.is_private):
        if items := [item for item in analysis.items(inputs) if item.id in entry_ids]:
            result = analysis.compute(items, context)
            context.transactions |= {priced.id: priced for priced in analysis.transactions(result)}
    return context.transactions


def _examined(results: Results) -> Results:
    """Return the results with those of each analysis that looks back on them."""
    trials, by_analysis = EngagementTrials(results, partial(_priced_entries, results)), dict(results.by_analysis)
    for analysis in analyses.ANALYSES:
        if isinstance(analysis, Examination) and (result := analysis.examine(results, trials)) is not None:
            by_analysis[analysis] = result
    return replace(results, by_analysis=by_analysis)


def price(inputs: Inputs) -> Results:
    """Return an engagement's prices alone, with no examination of them and no findings. It raises as `run` does."""
    inputs.problems.raise_any()
    settings, by_rule = inputs.settings, dict[RangeRule, Results]()
    assert settings is not None
    countries = country_rules(settings, inputs.firm.settings)

    def priced_for(first: CountryRules) -> Results:
        """Return the results with their ranges drawn by one country's rule, pricing only once for each rule."""
        if first.range_rule not in by_rule:
            in_order = sorted(countries, key=lambda rules: rules is not first)
            by_rule[first.range_rule] = _priced(inputs, settings, in_order)
        return by_rule[first.range_rule]

    results = priced_for(countries[0])
    return replace(results, separate_reports=separate_results(results, priced_for))


def run(inputs: Inputs) -> Results:
    """Price an engagement. Raise the inputs' problems, or else those of every transaction that cannot be priced."""
    results = _examined(price(inputs))
    findings = [*engagement_findings(results), *currency_findings(results), *separate_findings(results)]
    return replace(results, findings=acknowledged(findings, inputs.memo.acknowledged))
