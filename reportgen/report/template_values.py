"""What the report's templates can see. Nothing here may lead to the findings or to memo.yaml."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from reportgen.engagement.results import look_up, public_tree
from reportgen.guarantees.approach import DRAWS
from reportgen.guarantees.checks import committed
from reportgen.guarantees.conclusion import SPREADS
from reportgen.loans.transaction import Conclusion
from reportgen.report import credit_facts, facts, guarantee_facts, library, loan_facts, phrases
from reportgen.report.portfolio import exceptions_first
from reportgen.report.setting import Setting
from reportgen.rules.jurisdiction import TOPICS
from reportgen.tables import kinds
from reportgen.wording import cited, in_text

_FUNCTIONS: tuple[Callable[..., Any], ...] = (
    *(facts.adjustment_facts, facts.sample_facts, facts.curve_facts, facts.curve_sets, facts.bond_approaches),
    *(
        facts.capping_rules,
        facts.one_notch_away,
        facts.crossing,
        facts.supporting,
        facts.approach_of,
        facts.typical_comparable,
        facts.spreadsheet_quartiles,
    ),
    *(phrases.conclusion_places, phrases.loan_name, phrases.noun, phrases.range_name, phrases.point_name),
    *(cited, phrases.words_in, phrases.loan_names, in_text),
    *(
        phrases.rate_word,
        phrases.price_word,
        phrases.kind_word,
        phrases.who_does_what,
        phrases.outcome,
        phrases.plural_of,
    ),
    Conclusion.room,
    *credit_facts.FUNCTIONS,
    *loan_facts.FUNCTIONS,
)


def report_values(setting: Setting) -> dict[str, Any]:
    results, settings, firm = setting.results, setting.results.settings, setting.results.inputs.firm
    rates, detailed = results.data.default_rates, setting.detailed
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
        "in_full": setting.in_full,
        "listed": list(setting.listed.values()),
        "detailed": detailed,
        "told_for": partial(loan_facts.told_for, [own for own in results.lent if own in detailed]),
        "large": results.is_large,
        "rate_card": results.rate_card,
        "exceptions_first": exceptions_first,
        "range_rules": guarantee_facts.range_rules(results),
        "committed": partial(committed, every=results.guarantees),
        "resamples": DRAWS,
        "spread_approaches": SPREADS,
        "suited_approaches": partial(guarantee_facts.suited_approaches, rates is not None),
        "recovery_source": loan_facts.table_source(results, settings.market.recovery_rates, kinds.RECOVERY_RATES),
        "studies": dict(results.studies),
        "risk_free_source": loan_facts.table_source(results, settings.market.risk_free, kinds.RISK_FREE),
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
