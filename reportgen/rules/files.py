"""Reading the YAML that ships with the rules."""

from typing import TypeVar

from pydantic import TypeAdapter
from ruamel.yaml import YAML

from reportgen.core.shipped import RULES

T = TypeVar("T")


def read_rule(name: str, kind: type[T]) -> T:
    """Read the YAML file `name` from the rules folder, and return it validated as a `kind`."""
    data = YAML(typ="safe").load((RULES / name).read_text(encoding="utf-8"))
    return TypeAdapter(kind).validate_python(data)
