"""Each recorded formula, evaluated afresh from its operands, must give the figure that was reported."""

import pytest

from reportgen.core.figures import Figure
from reportgen.engine.reading import read_inputs
from reportgen.engine.results_json import results_tree
from reportgen.engine.run import run
from reportgen.finance.ratings import Rated
from tests.analyses.loans.test_pricing import fitted_bonds
from tests.formulas import check_formulas
from tests.kit import BONDS
from tests.report.test_narratives import RICH, VARIATIONS


def figures(tree):
    if isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from figures(branch)
    elif isinstance(tree, Rated):
        yield from figures(tree.figure)
    elif isinstance(tree, Figure):
        yield from (node for node in tree.walk() if isinstance(node, Figure))
    else:
        assert not isinstance(tree, float), "a number in the results has no workings"


def check(results, fewest=20):
    every = set(figures(results_tree(results)))
    assert len(every) > fewest
    for figure in (figure for figure in every if not figure.formula):
        assert figure.source.row or figure.source.file == "ledger.csv", figure.label
    check_formulas(every)


def test_the_examples(each_example):
    check(run(read_inputs(each_example)))


@pytest.mark.parametrize("rule", ["inclusive", "exclusive", "full", "india"])
def test_each_range_rule_on_other_payment_terms(case, rule):
    check(case.loan(f"range_rule: {rule}").edit("30/360", "ACT/360").edit("semiannual", "monthly").objects())


def test_fitted_curves(case):
    case.write("bonds.csv", "\n".join([BONDS.splitlines()[0], *fitted_bonds()])).edit("curves.csv", "{fit: bonds.csv}")
    check(case.objects())


def test_an_adjusted_yield_leads_to_its_cells(case):
    row = case.objects().transactions[0].primary.sample[1]
    places = {str(node.source) for node in row.adjusted_yield.walk() if node.source}
    line = case.read("curves.csv").splitlines().index("2026-03-16,USD,BB+,1Y,5.3000") + 1
    assert {"bonds.csv, row 3, column F (yield)", f"curves.csv, row {line}, column E (yield)"} <= places
    assert "engagement.yaml, line 17 (loans[1].maturity)" in places


@pytest.mark.parametrize("name", RICH)
def test_every_kind_of_adjustment(case, name):
    check(VARIATIONS[name](case).objects())
