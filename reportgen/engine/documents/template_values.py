"""What the report's templates can see. Nothing here may lead to the findings or to memo.yaml."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from reportgen.analyses.credit import facts as credit_facts
from reportgen.analyses.guarantees import facts as guarantee_facts
from reportgen.analyses.guarantees.compute.conclusion import SPREADS
from reportgen.analyses.guarantees.findings import committed
from reportgen.core.formatting import cited, in_text
from reportgen.engine.results_json import look_up, public_tree
from reportgen.presentation import adjustment_facts, facts, phrases
from reportgen.presentation.context import RenderContext
from reportgen.presentation.phrases import exceptions_first
from reportgen.pricing.sample_ranges import DRAWS
from reportgen.pricing.transaction import Conclusion
from reportgen.report import library
from reportgen.rules.jurisdiction import TOPICS
from reportgen.tables import kinds

_FUNCTIONS: tuple[Callable[..., Any], ...] = (
    facts.adjustment_facts,
    facts.sample_facts,
    facts.curve_facts,
    facts.curve_sets,
    facts.bond_approaches,
    facts.capping_rules,
    facts.one_notch_away,
    facts.crossing,
    facts.supporting,
    facts.approach_of,
    facts.typical_comparable,
    facts.spreadsheet_quartiles,
    phrases.conclusion_places,
    phrases.loan_name,
    phrases.noun,
    phrases.range_name,
    phrases.point_name,
    cited,
    phrases.words_in,
    phrases.loan_names,
    in_text,
    phrases.rate_word,
    phrases.price_word,
    phrases.kind_word,
    phrases.who_does_what,
    phrases.outcome,
    phrases.plural_of,
    Conclusion.room,
    *credit_facts.FUNCTIONS,
    *adjustment_facts.FUNCTIONS,
)


def report_values(context: RenderContext) -> dict[str, Any]:
    results, settings, firm = context.results, context.results.settings, context.results.inputs.firm
    rates, detailed = results.data.default_rates, context.detailed
    figures = cache(lambda: public_tree(results))
    return {function.__name__: function for function in _FUNCTIONS} | {
        "client": settings.client,
        "group": settings.group,
        "report_date": settings.report_date,
        "tax_year_start": settings.tax_year_start,
        "countries": results.countries,
        "topics": TOPICS,
        "checklists": facts.checklists(results),
        "entities": dict(results.entities),
        "loans": results.loans,
        "guarantees": results.guarantees,
        "structures": results.structures,
        "lent": results.lent,
        "transactions": results.transactions,
        "benchmarks": results.benchmarks,
        "in_full": context.in_full,
        "listed": list(context.listed.values()),
        "detailed": detailed,
        "earlier_loan_with_same_text": partial(
            adjustment_facts.earlier_loan_with_same_text, [own for own in results.lent if own in detailed]
        ),
        "large": results.is_large,
        "rate_card": results.rate_card,
        "exceptions_first": exceptions_first,
        "range_rules": guarantee_facts.range_rules(results),
        "committed": partial(committed, every=results.guarantees),
        "resamples": DRAWS,
        "spread_approaches": SPREADS,
        "suited_approaches": partial(guarantee_facts.suited_approaches, rates is not None),
        "recovery_source": adjustment_facts.table_source(results, settings.market.recovery_rates, kinds.RECOVERY_RATES),
        "studies": dict(results.studies),
        "risk_free_source": adjustment_facts.table_source(results, settings.market.risk_free, kinds.RISK_FREE),
        "credit": results.credit,
        "credit_of": dict(results.credit_of),
        "default_rate_source": cited(rates.name, rates.provider) if rates else "",
        "has_tables": bool(results.tables),
        "method": results.method,
        "subjects": sorted(
            facts.subjects(results.lent)
            | {"cost-of-funds" for own in results.structures if own.overview.price == "spread"}
            | credit_facts.credit_subjects(results.credit)
            | ({"always", "guarantee"} if results.guarantees else set())
        ),
        "abbreviations": library.abbreviations(firm),
        "figure": lambda path: look_up(figures(), path),
    }
