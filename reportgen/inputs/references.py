"""Where an engagement names a table, and of which kind. The schema's own annotations say."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args, get_origin

from reportgen.inputs.model import Model, TableOf
from reportgen.tables.files.yaml_file import KeyPath
from reportgen.tables.kinds import Kind


def _leads_to(annotation: Any) -> Iterator[tuple[bool, Kind | type[Model]]]:
    """The tables and blocks within a type, each with whether it is one of many."""
    if isinstance(annotation, TableOf):
        yield False, annotation.kind
    elif isinstance(annotation, type) and issubclass(annotation, Model):
        yield False, annotation
    for inner in get_args(annotation):
        yield from ((many or get_origin(annotation) in (tuple, dict), own) for many, own in _leads_to(inner))


@cache
def _keys(model: type[Model]) -> dict[str, tuple[bool, Kind | type[Model]]]:
    fields = model.model_fields.items()
    return {
        own.alias or name: found
        for name, own in fields
        for part in (own.annotation, *own.metadata)
        for found in _leads_to(part)
    }


def references(data: Any, target: Kind | type[Model], path: KeyPath = ()) -> Iterator[tuple[KeyPath, str, Kind]]:
    """From data that has not been validated, so that a table's problems are told with the file's own."""
    if isinstance(target, Kind):
        if isinstance(data, str) and data.strip():
            yield path, data, target
    elif isinstance(data, str):
        if target.short_form in _keys(target):
            yield from references(data, _keys(target)[target.short_form or ""][1], path)
    elif isinstance(data, dict):
        for key, (many, inner) in _keys(target).items():
            value = data.get(key)
            items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
            for steps, own in (((key, step), item) for step, item in items) if many else [((key,), value)]:
                yield from references(own, inner, (*path, *steps))


def names_a_table(model: Model, key: str) -> bool:
    return isinstance(_keys(type(model)).get(key, (False, None))[1], Kind)
