"""The workings behind a page's figures, packed for its script to show on a click."""

import json
from typing import Any

from reportgen.core.figures import Fact, Figure, Operand
from reportgen.core.formatting import trimmed


class Traces:
    """Each node is [label, value, formula, source, operands, deciding]; texts are numbers into one list."""

    def __init__(self) -> None:
        self._numbers: dict[int, int] = {}
        self._kept: list[Operand] = []
        self._nodes: list[Any] = []
        self._texts: dict[str, int] = {"": 0}

    def _text(self, text: str) -> int:
        return self._texts.setdefault(text, len(self._texts))

    def add(self, node: Operand) -> int:
        if id(node) not in self._numbers:
            self._kept.append(node)  # or its id could come to mean another
            packed = {"all": [self.add(own) for own in node]} if isinstance(node, tuple) else self._packed(node)
            self._numbers[id(node)] = len(self._nodes)
            self._nodes.append(packed)
        return self._numbers[id(node)]

    def _packed(self, node: Figure | Fact) -> list[Any]:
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
        """Safe inside a script element."""
        return json.dumps({"texts": list(self._texts), "nodes": self._nodes}, separators=(",", ":")).replace(
            "<", "\\u003c"
        )
