"""A tax reserve as results.json lays it out."""

from reportgen.analyses.tax_reserves.compute import Reserve
from reportgen.benchmarked.results import Tree, picked


def reserve_tree(own: Reserve) -> Tree:
    names = [one.name for one in own.terms.scenarios]
    return picked(own, "expected_loss", "amount", "most_likely") | {
        "scenarios": [
            {"id": one.name, "probability": one.probability, "exposure": amount}
            for one, amount in zip(own.terms.scenarios, own.totals, strict=True)
        ],
        "years": [
            {
                "id": one.year.last_day,
                "side": one.side,
                **picked(one.year.ends, "low", "point", "high"),
                "exposure": dict(zip(names, one.amounts, strict=True)),
            }
            for one in own.years
        ],
    }
