"""The keys of one transaction in engagement.yaml, as places and as figures."""

from dataclasses import dataclass
from typing import Any

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import ReportgenError, refuse
from reportgen.tables.files.yaml_file import Document, KeyPath


@dataclass(frozen=True, slots=True)
class Keys:
    document: Document
    path: KeyPath

    def source(self, key: str) -> Source:
        """`key` is dotted, and a number in it is a place in a list, from 0."""
        return self.document.source(*self.path, *(int(step) if step.isdigit() else step for step in key.split(".")))

    def figure(self, key: str, label: str, value: float) -> Figure:
        return Figure(label, value, source=self.source(key))

    def given(self, key: str, label: str, value: float | None) -> Figure | None:
        return None if value is None else self.figure(key, label, value)

    def refuse(self, key: str, message: str) -> ReportgenError:
        return refuse(self.source(key), message)

    def written(self, key: str) -> list[str]:
        """The keys of a block, in the order in which they were written."""
        data: Any = self.document.data
        for step in (*self.path, key):
            data = data[step]
        return list(data)
