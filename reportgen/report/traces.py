"""The workings behind a page's figures, packed for its script to show on a click."""

import json
from typing import Any

from reportgen.core.figures import Fact, Figure, Operand
from reportgen.core.formatting import trimmed


class Traces:
    """The figures that an HTML page shows and all that they rest on, as numbered nodes.

    A figure's node is [label, value, formula, source, operands, deciding]. Its label, formula and source are indices
    into one list of texts.
    """

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}
        self._kept: list[Operand] = []
        self._nodes: list[Any] = []
        self._texts: dict[str, int] = {"": 0}

    def _text(self, text: str) -> int:
        """Return a text's index in the list of texts, adding it if it is new."""
        return self._texts.setdefault(text, len(self._texts))

    def add(self, node: Operand) -> int:
        """Add a figure, a fact or a tuple of figures, with all that it rests on, and return its node's index."""
        if id(node) not in self._numbers:
            self._kept.append(node)  # or its id could come to mean another
            packed = {"all": [self.add(member) for member in node]} if isinstance(node, tuple) else self._packed(node)
            self._numbers[id(node)] = len(self._nodes)
            self._nodes.append(packed)
        return self._numbers[id(node)]

    def _packed(self, node: Figure | Fact) -> list[Any]:
        """Return the node of a figure or a fact, having added its operands."""
        source = self._text(str(node.source or ""))
        if isinstance(node, Fact):
            return [self._text(node.label), str(node.value), 0, source]
        formula = self._text(f"Solved for: {node.formula}" if node.solved else node.formula)
        operands = [[self._text(name), self.add(operand)] for name, operand in node.operands.items()]
        return [
            self._text(node.label),
            trimmed(node.value, 6),
            formula,
            source,
            operands,
            list(map(self.add, node.deciding)),
        ]

    def json(self) -> str:
        """Return the texts and nodes as JSON that is safe inside a script element."""
        return json.dumps({"texts": list(self._texts), "nodes": self._nodes}, separators=(",", ":")).replace(
            "<", "\\u003c"
        )
