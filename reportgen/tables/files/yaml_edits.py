"""Changing single values of a YAML file, and leaving its comments and layout as they are."""

import json
import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ruamel.yaml import YAML, events

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, refuse
from reportgen.tables.files.folder import InputFile
from reportgen.tables.files.yaml_file import KeyPath, key_path, parse_yaml, yaml_text


@dataclass(slots=True)
class _Layout:
    """The positions of a YAML text's values and blocks, in characters from its start."""

    values: dict[KeyPath, tuple[int, int]] = field(default_factory=dict)
    """Where each single value starts and ends."""
    blocks: dict[KeyPath, tuple[int, int | None]] = field(default_factory=dict)
    """Where each block's first key starts, and its column, which is None within braces."""

    def read(self, event: Any, stream: Iterator[Any], path: KeyPath) -> None:
        """Record the positions in the node that `event` opens at `path`, taking its other events from `stream`."""
        if isinstance(event, events.SequenceStartEvent):
            for index, item in enumerate(stream):
                if isinstance(item, events.SequenceEndEvent):
                    return
                self.read(item, stream, (*path, index))
        elif isinstance(event, events.MappingStartEvent):
            while not isinstance(key := next(stream), events.MappingEndEvent):
                self.blocks.setdefault(
                    path, (key.start_mark.index, None if event.flow_style else key.start_mark.column)
                )
                self.read(next(stream), stream, (*path, str(key.value).strip()))
        else:
            self.values[path] = event.start_mark.index, event.end_mark.index


def leaves(data: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """Yield the path and text of every single value in YAML data, except nulls."""
    if isinstance(data, dict | list):
        for key, child in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(child, (*path, key))
    elif data is not None:
        yield path, data


def edited(file: InputFile, changes: Mapping[KeyPath, str]) -> bytes:
    """Return a YAML file, as UTF-8, with each value in `changes` replaced or added to its block.

    The result is read back, and refused if anything else changed.
    """
    text = yaml_text(file)
    layout = _Layout()
    edits = []
    with warnings.catch_warnings(action="ignore"):
        stream = YAML(typ="safe", pure=True).parse(text)
        layout.read(next(event for event in stream if isinstance(event, events.MappingStartEvent)), stream, ())
    newline = "\r\n" if "\r\n" in text else "\n"
    for path, value in changes.items():
        written = value if re.fullmatch(r"[\w./-]+", value) else json.dumps(value, ensure_ascii=False)
        if path in layout.values:
            start, end = layout.values[path]
            edits.append((start, end, f" {written}" if start == end else written))
        elif path[:-1] in layout.blocks:
            start, column = layout.blocks[path[:-1]]
            # After the id, if that stands alone on the first line; else before the first key.
            if column is not None and (first := re.match(r"id: *[^\s|>].*\n *(?=\w+:)", text[start:])):
                start += first.end()
            edits.append((start, start, f"{path[-1]}: {written}{', ' if column is None else newline + ' ' * column}"))
    for start, end, new in sorted(edits, reverse=True):
        text = text[:start] + new + text[end:]

    problems = Problems()
    expected = dict(leaves(parse_yaml(file, problems).data)) | dict(changes)
    with problems.gather():
        actual = dict(leaves(parse_yaml(InputFile(file.name, text.encode()), problems).data))
    if problems.recorded or actual != expected:
        message = "These values cannot be changed alone, as anchors (& and *) share them. Write them out in full."
        raise refuse(Source(file.name, name=", ".join(map(key_path, list(changes)[:6]))), message)
    return text.encode()
