"""The keys of one transaction in engagement.yaml, as places and as figures."""

from dataclasses import dataclass
from typing import Any

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import ReportgenError, refuse
from reportgen.tables.files.yaml_file import Document, KeyPath


@dataclass(frozen=True, slots=True)
class Keys:
    """A block of a YAML document, which gives the place of each of its keys for figures and errors."""

    document: Document
    path: KeyPath
    """The keys that lead from the top of the document to the block."""

    def source(self, key: str) -> Source:
        """Return where a key was written. `key` is dotted, and a number in it is a position in a list, from 0."""
        return self.document.source(*self.path, *(int(step) if step.isdigit() else step for step in key.split(".")))

    def figure(self, key: str, label: str, value: float) -> Figure:
        """Return `value` as an input figure whose source is `key`."""
        return Figure(label, value, source=self.source(key))

    def given(self, key: str, label: str, value: float | None) -> Figure | None:
        """Return `value` as an input figure whose source is `key`, or None if there is no value."""
        return None if value is None else self.figure(key, label, value)

    def refuse(self, key: str, message: str) -> ReportgenError:
        """Return an error placed at `key`, for the caller to raise."""
        return refuse(self.source(key), message)

    def written(self, key: str) -> list[str]:
        """Return the keys of the block under `key`, in the order in which they were written."""
        data: Any = self.document.data
        for step in (*self.path, key):
            data = data[step]
        return list(data)
