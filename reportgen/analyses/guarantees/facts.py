"""What narratives tell of guarantees."""

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.conclusion import recommended
from reportgen.analyses.guarantees.compute.pricing import PricedGuarantee
from reportgen.engine.outcome import Results
from reportgen.finance.ranges import RangeRule


def suited_approaches(has_default_rates: bool, priced: PricedGuarantee) -> list[FeeApproach]:
    """Of those applied, the ones that suit its ratings and terms best."""
    keys = recommended(priced.guarantee, has_default_rates) if priced.guarantee.gap > 0 else ()
    return [own for own in priced.approaches if own.key in keys]


def range_rules(results: Results) -> list[RangeRule]:
    """Every rule by which a range in the report is drawn."""
    rules = [own.range.rule for priced in results.lent for own in priced.countries]
    for priced in (own for own in results.guarantees if any(not one.is_point for one in own.approaches)):
        rules += [priced.guarantee.debt.range_rule, *(own.range_rule for own in results.countries[1:])]
    return list(dict.fromkeys(rules))
