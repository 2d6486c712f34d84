"""How a figure arose, as a tree of its recorded workings."""

import re
from collections.abc import Iterator
from typing import Any

from reportgen.analysis import Tree
from reportgen.core.figures import Fact, Figure, Operand, Source
from reportgen.core.formatting import counted, some, trimmed
from reportgen.core.problems import closest, refuse
from reportgen.engine.results_json import branches, look_up
from reportgen.finance.ratings import Rated

Line = tuple[str, list["Line"]]
"""A line of text, and the lines below it."""
_LISTED = 6
"""A longer list of operands is shown only by those that decide the result."""
_NOT_FIGURES = {
    "count": "the number of results in the sample",
    "rows": "the number of rows read from the table",
    "rejected": "the number of rows that failed this step of the search",
    "remaining": "the rows read, less those rejected up to this step",
}


def shown(operand: Figure | Fact) -> str:
    return trimmed(operand.value, 6) if isinstance(operand, Figure) else str(operand.value)


def with_numbers(figure: Figure) -> str:
    """The formula, with each single operand's value in its place."""

    def value(match: re.Match[str]) -> str:
        operand = figure.operands.get(match[0])
        if operand is None or isinstance(operand, tuple):
            return match[0]
        return f"({text})" if (text := shown(operand)).startswith("-") else text

    return re.sub(r"\b[a-z_][a-z_0-9]*\b", value, figure.formula)


class _Explainer:
    def __init__(self, everything: bool) -> None:
        self.everything = everything
        self.seen: set[int] = set()

    def line(self, node: Figure | Fact, name: str = "") -> Line:
        head = f"{name}{': ' * bool(name)}{node.label} = {shown(node)}"
        if node.source or isinstance(node, Fact):
            return f"{head}, from {node.source or 'the valuation date'}", []
        if id(node) in self.seen:
            return f"{head}, as above", []
        self.seen.add(id(node))
        if node.solved:
            head += f"\nSolved for: {node.formula}"
        else:
            head += "".join(f"\n= {text}" for text in dict.fromkeys((node.formula, with_numbers(node))))
        return head, [self.operand(node, key, operand) for key, operand in node.operands.items()]

    def operand(self, figure: Figure, name: str, operand: Operand) -> Line:
        if not isinstance(operand, tuple):
            return self.line(operand, name)
        if self.everything or len(operand) <= _LISTED:
            return f"{name}: {counted(len(operand), 'value')}", [self.line(own) for own in operand]
        chosen = figure.deciding or operand[:1]
        which = f"of which {'this decides' if len(chosen) == 1 else 'these decide'}" if figure.deciding else "such as"
        values = some(map(shown, operand), 30)
        return f"{name}: {values}\n(--all shows each), {which}:", [self.line(own) for own in chosen]


def _paths(node: Any, path: str = "") -> Iterator[str]:
    if isinstance(node, dict | list):
        for key, branch in list(branches(node).items())[:200]:
            yield from _paths(branch, f"{path}.{key}".lstrip("."))
    elif isinstance(node, Figure | Rated):
        yield path


def explanation(tree: Tree, path: str, everything: bool = False) -> Line:
    try:
        node = look_up(tree, path)
    except LookupError as error:
        paths = list(_paths(tree))
        ending = [own for own in paths if f".{own}".lower().endswith(f".{path.lower()}")]
        near = sorted(ending, key=len)[:4] or list(filter(None, [closest(path, paths, 0.8)]))
        raise refuse(Source("FIGURE"), str(error) + f" Try: {', '.join(near)}" * bool(near)) from None
    explainer, (parent, _, last) = _Explainer(everything), path.rpartition(".")
    if isinstance(node, Rated):
        return f"{path} = {node}", [explainer.line(node.figure)]
    if isinstance(node, Figure):
        return explainer.line(node)
    if isinstance(node, dict | list):
        parts = branches(node).items()
        return f"{path} has these parts:", [
            (f"{key} = {shown(own)}" if isinstance(own, Figure) else key, []) for key, own in parts
        ]
    if last == "within_range" and node is not None and ".fees." not in path:
        ends, loan = look_up(tree, parent), look_up(tree, re.sub(r"\.(conclusion|jurisdictions\.\w+)$", "", parent))
        operands = {"low": ends["low"], "rate": loan["rate"], "high": ends["high"]}
        head = f"within_range = {str(node).lower()}\n= low <= rate <= high, unrounded"
        return head, [explainer.line(figure, name) for name, figure in operands.items()]
    meaning = f", {_NOT_FIGURES[last]}" if last in _NOT_FIGURES else ""
    return f"{path} = {'none' if node is None else str(node).lower() if isinstance(node, bool) else node}{meaning}", []


def drawn(line: Line, indent: str = "", branch: str = "") -> Iterator[str]:
    (first, *rest), below = line[0].split("\n"), line[1]
    yield indent + branch + first
    indent += {"├─ ": "│  ", "└─ ": "   "}.get(branch, "")
    yield from (f"{indent}{'│' if below else ' '} {text}" for text in rest)
    for index, own in enumerate(below, 1):
        yield from drawn(own, indent, "└─ " if index == len(below) else "├─ ")
