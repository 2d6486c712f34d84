"""Every attribute that a release's templates read must still exist, also in branches that no example reaches.

Beside each archive of templates is the list of the attributes that they read. The test goes by name alone: it does not
know the class of the object on which a template reads a name.
"""

import ast
import re
import zipfile
from datetime import date
from functools import cache
from pathlib import Path

import pytest
from jinja2 import Environment, nodes
from jinja2.runtime import LoopContext
from ruamel.yaml import YAML

import reportgen
from reportgen.report.template_aliases import ATTRIBUTES

ARCHIVES = sorted(Path(__file__).parent.glob("firm-templates-*.zip"))
PACKAGE = Path(reportgen.__file__).parent
FILTERS_BY_ATTRIBUTE = ("selectattr", "rejectattr", "groupby", "attr")
PLAIN_MEMBERS = {name for plain in (str, dict, date) for name in dir(plain)} | {*dir(LoopContext([], None))}
KEYS = {
    "analyses/advances/compute/pricing.py": ["due", "from_ledger", "term_days"],
    "analyses/back_to_back/compute.py": [
        "equity_held",
        "equity_premium",
        "whole_equity",
        "service_fee_low",
        "service_fee_point",
        "service_fee_high",
    ],
    "analyses/discount_notes/compute.py": ["price_low", "price_high"],
    "analyses/metal_loans/compute.py": ["lease"],
    "analyses/preferred_shares/compute.py": ["perpetual"],
    "analyses/transfers/compute.py": ["accrued_interest", "present_value"],
    "curves/static_fit.py": ["Decay"],
    "engine/documents/compose.py": ["others"],
    "pricing/adjustments/adjustment.py": ["issue_discount"],
}
"""The names that templates read as keys of a mapping, by the module that writes them."""


def template_texts(archive):
    with zipfile.ZipFile(archive) as files:
        for name in files.namelist():
            if name.endswith(".j2"):
                yield files.read(name).decode()
            elif name.endswith("faq.yaml"):
                for question in YAML(typ="safe").load(files.read(name)).values():
                    yield f"{{% if {question.get('when', 'true')} %}}{question['answer']}{{% endif %}}"


def attributes_read(text):
    tree = Environment().parse(text)
    paths = [keyword.value for keyword in tree.find_all(nodes.Keyword) if keyword.key == "attribute"]
    paths += [call.args[0] for call in tree.find_all(nodes.Filter) if call.name in FILTERS_BY_ATTRIBUTE]
    in_filters = {name for path in paths if isinstance(path, nodes.Const) for name in str(path.value).split(".")}
    return {read.attr for read in tree.find_all(nodes.Getattr)} | set(filter(str.isidentifier, in_filters))


def stored_attributes(archive):
    return archive.with_suffix(".txt").read_text(encoding="utf-8").split()


def members(definition):
    for statement in definition.body:
        if isinstance(statement, ast.FunctionDef):
            yield statement.name
        elif isinstance(statement, ast.AnnAssign):
            yield ast.unparse(statement.target)
        elif isinstance(statement, ast.Assign):
            yield from map(ast.unparse, statement.targets)
    for node in ast.walk(definition):
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store) and ast.unparse(node.value) == "self":
            yield node.attr


@cache
def class_members():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in PACKAGE.rglob("*.py"))
    classes = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    return frozenset(name for definition in classes for name in members(definition))


def key_pattern(key):
    if isinstance(key, ast.JoinedStr):  # such as f"price_{end}"
        return "".join(
            re.escape(part.value) if isinstance(part, ast.Constant) else "(low|point|high)" for part in key.values
        )
    return re.escape(str(key.value))


def keys_given():
    for module, names in KEYS.items():
        tree = list(ast.walk(ast.parse((PACKAGE / module).read_text(encoding="utf-8"))))
        keys = [key for node in tree if isinstance(node, ast.Dict) for key in node.keys]
        keys += [node.key for node in tree if isinstance(node, ast.DictComp)]
        keys += [node.slice for node in tree if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store)]
        pattern = "|".join(key_pattern(key) for key in keys if isinstance(key, ast.Constant | ast.JoinedStr))
        yield from (name for name in names if re.fullmatch(pattern, name))


def present_names():
    return class_members() | PLAIN_MEMBERS | set(keys_given())


def lost_attributes(names, present, aliases):
    return [name for name in names if name not in present and present.isdisjoint(aliases.get(name, ()))]


@pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.stem)
def test_the_stored_list_is_what_the_templates_read(archive):
    assert stored_attributes(archive) == sorted(set().union(*map(attributes_read, template_texts(archive))))


@pytest.mark.parametrize("archive", ARCHIVES, ids=lambda path: path.stem)
def test_every_attribute_of_an_earlier_release_is_still_there(archive):
    assert lost_attributes(stored_attributes(archive), present_names(), ATTRIBUTES) == []


def test_every_alias_leads_to_a_member_of_a_class():
    assert {name for names in ATTRIBUTES.values() for name in names} - class_members() == set()


def test_attributes_are_found_after_a_dot_and_in_filters():
    text = """{{ loan.rate }}{{ loans | selectattr("is_new", "eq", "yes") | rejectattr("lender.rated")
        | map(attribute="ends.0.year") | map("upper") }}"""
    assert attributes_read(text) == {"rate", "is_new", "lender", "rated", "ends", "year"}


@pytest.mark.parametrize(
    ("removed_name", "removed_alias", "lost"),
    [
        ("valuation_date", None, "valuation_date"),
        ("price_low", None, "price_low"),
        ("entity_rating", None, "standing"),
        (None, "standing", "standing"),
    ],
)
def test_a_lost_member_key_or_alias_is_noticed(removed_name, removed_alias, lost):
    aliases = {former: names for former, names in ATTRIBUTES.items() if former != removed_alias}
    assert lost_attributes(stored_attributes(ARCHIVES[0]), present_names() - {removed_name}, aliases) == [lost]
