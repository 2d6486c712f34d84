import json

from reportgen.api._explain import _public_step
from reportgen.cli.explain import tree_lines
from reportgen.engine.reading import read_inputs
from reportgen.engine.results_json import results_tree
from reportgen.engine.run import run as price
from reportgen.review.explain import workings
from tests.analyses.loans.market import floating
from tests.kit import run


def test_from_the_conclusion_through_each_formula_to_the_cells(case):
    output = run("explain", case.folder, "transactions.L1.conclusion.point").output
    assert output.startswith("Median = 5.9\n│ = SMALL(values, 3)")
    assert "= 5.5 + 0 + 0 + 0.3 + 0.1 + 0" in output
    assert "Yield = 5.5, from bonds.csv, row 3, column F (yield)" in output
    assert "from engagement.yaml, line 17 (loans[1].maturity)" in output


def leaves(node, path):
    if isinstance(node, dict | list):
        items = node.items() if isinstance(node, dict) else [(item["id"], item) for item in node if "id" in item]
        for key, branch in items:
            yield from leaves(branch, f"{path}.{key}")
    else:
        yield path, node


def test_every_figure_of_the_results_is_covered(example):
    tree = results_tree(price(read_inputs(example)))
    stored = json.loads((example / "output/results.json").read_bytes())["transactions"]
    figures = list(leaves(stored, "transactions"))
    assert len(figures) > 400
    for path, value in figures:
        lines = list(tree_lines(_public_step(workings(tree, path))))
        if isinstance(value, float):
            assert abs(float(lines[0].partition(" = ")[2].partition(", ")[0].replace(",", "")) - value) < 1e-6, path
            assert any(", from " in line for line in lines), path
        else:
            assert str(value).lower() in lines[0].lower(), path


def test_an_id_may_hold_dots(case):
    case.edit("\nB,", "\nB 4.5 2029,", "bonds.csv")
    assert (
        "= 5.9"
        in run("explain", case.folder, "transactions.L1.approaches.cns.comparables.B 4.5 2029.adjusted_yield").output
    )


def test_an_unknown_name_gets_suggestions(case):
    result = run("explain", case.folder, "transactions.L1.conclusion.piont")
    assert result.exit_code == 1 and "Did you mean 'point'?" in result.output
    assert "transactions.L1.approaches.cns.range.median" in run("explain", case.folder, "median").output


def test_it_explains_the_build_and_says_when_the_inputs_have_moved_on(case):
    case.build()
    result = run("explain", case.edit("3,5.5,", "3,5.53,", "bonds.csv").folder, "transactions.L1.conclusion.point")
    assert result.stdout.startswith("Median = 5.9\n") and "inputs have changed" in result.stderr


def test_a_margin_leads_down_to_the_swap_rates(case):
    floating(case).build()
    assert (
        "swaps.csv, row 3, column F" in run("explain", case.folder, "transactions.L1.conclusion.point", "--all").output
    )
