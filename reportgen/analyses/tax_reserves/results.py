"""A tax reserve as results.json lays it out."""

from reportgen.analyses.tax_reserves.compute import Reserve
from reportgen.analysis import Tree
from reportgen.benchmarked.results import attributes_of


def reserve_tree(reserve: Reserve) -> Tree:
    """Return a reserve's branch of results.json. Amounts are in the loan's currency, and rates in percent."""
    scenarios = reserve.terms.scenarios
    return attributes_of(reserve, "expected_loss", "amount", "most_likely") | {
        "scenarios": [
            {"id": scenario.name, "probability": scenario.probability, "exposure": total}
            for scenario, total in zip(scenarios, reserve.totals, strict=True)
        ],
        "years": [
            {
                "id": exposure.year.last_day,
                "side": exposure.side,
                **attributes_of(exposure.year.ends, "low", "point", "high"),
                "exposure": {
                    scenario.name: amount for scenario, amount in zip(scenarios, exposure.amounts, strict=True)
                },
            }
            for exposure in reserve.years
        ],
    }
