"""The rules of CONTRIBUTING.md on names, calls, docstrings and folders that a program can check."""

import ast
import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SOURCE = sorted((ROOT / "reportgen").rglob("*.py"))
ALL_CODE = SOURCE + [path for top in ("tests", "benchmarks", "scripts", "docs") for path in (ROOT / top).rglob("*.py")]


def variables(node):
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
        return [node.id]
    return [node.arg] if isinstance(node, ast.arg) else []


def is_called_own(node):
    return "own" in variables(node)


def is_vague(node):
    return bool({"found", "told"}.intersection(variables(node)))


def passes_eight_by_position(node):
    if not isinstance(node, ast.Call) or ast.unparse(node.func).startswith("ql."):  # QuantLib has no keywords
        return False
    packed = [argument.value for argument in node.args if isinstance(argument, ast.Starred)]
    return len(node.args) + sum(len(values.elts) - 1 for values in packed if isinstance(values, ast.Tuple)) >= 8


def lacks_a_docstring(node):
    is_named = isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("__")
    return is_named and not ast.get_docstring(node)


@cache
def nodes(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


RULES = [
    (is_called_own, ALL_CODE, "[own for own in loans]"),
    (is_vague, SOURCE, "found = []"),
    (passes_eight_by_position, ALL_CODE, "Loan(a, b, c, *(d, e, f, g, h))"),
    (lacks_a_docstring, SOURCE, "def price(): pass"),
]


@pytest.mark.parametrize(("breaks", "paths", "offender"), RULES, ids=[rule[0].__name__ for rule in RULES])
def test_no_code_breaks_the_rule(breaks, paths, offender):
    assert any(map(breaks, ast.walk(ast.parse(offender))))
    assert [f"{path.relative_to(ROOT)}:{node.lineno}" for path in paths for node in nodes(path) if breaks(node)] == []


def test_no_template_has_a_variable_called_own():
    templates = [path for path in (ROOT / "templates").rglob("*") if path.suffix in (".j2", ".yaml")]
    binding = re.compile(r"\{%-? *(for|set) [\w, ]*\bown\b[\w, ]*( in |=)")
    assert binding.search("{% for key, own in loans %}")
    assert [path.name for path in templates if binding.search(path.read_text(encoding="utf-8"))] == []


def test_no_folder_holds_more_than_twenty_modules():
    sizes = Counter(path.parent for path in SOURCE if path.name != "__init__.py")
    assert max(sizes.values()) <= 20, sizes.most_common(3)
