"""A structure and a reserve as results.json lays them out."""

from reportgen.benchmarked.results import Tree, approach_tree, picked
from reportgen.pricing.structure import Structure


def structure_tree(own: Structure) -> Tree:
    told, benchmark, ends = own.overview, own.benchmark, ("low", "high", "point", "within_range")
    return {
        "kind": told.labels.kind,
        "provider": told.provider.key,
        "recipient": told.recipient.key,
        **picked(told, "currency", "rating"),
        "valuation_date": own.valuation_date,
        "rate": told.tested,
        "approaches": {one.key: approach_tree(one) for one in (benchmark.approaches if benchmark else ())},
        "benchmark": benchmark and picked(benchmark.conclusion, *ends[:3]) | {"tenor": benchmark.loan.tenor},
        "figures": dict(own.figures),
        "schedules": {
            key: [{"id": name, **{column: row.get(column) for column in one.keys}} for name, row in one.rows]
            for key, one in own.schedules.items()
        },
        "conclusion": picked(own.conclusion, *ends),
    }
