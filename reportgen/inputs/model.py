"""The base of the schema's models, and their validation errors in a consultant's words."""

import ast
import inspect
import sys
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any, ClassVar, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from reportgen.core.problems import Problems, quoted, suggest
from reportgen.inputs.values import ValueContext
from reportgen.tables.files.yaml_file import Document, KeyPath

T = TypeVar("T")
M = TypeVar("M", bound="Model")


@cache
def _docstrings(module: str) -> dict[str, dict[str, str]]:
    """By class, and then by field."""
    classes = (own for own in ast.parse(inspect.getsource(sys.modules[module])).body if isinstance(own, ast.ClassDef))
    return {
        own.name: {
            ast.unparse(key.target): inspect.cleandoc(str(text.value.value))
            for key, text in pairwise(own.body)
            if isinstance(key, ast.AnnAssign) and isinstance(text, ast.Expr) and isinstance(text.value, ast.Constant)
        }
        for own in classes
    }


class Model(BaseModel):
    """A block of keys. A key left empty counts as absent, and an unknown one is refused."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    short_form: ClassVar[str | None] = None
    """The key that a single value stands for, where one may replace the block."""

    switch: ClassVar[bool] = False

    @classmethod
    def expand(cls, value: Any) -> Any:
        """The block as keys, before they are validated."""
        return {cls.short_form: value} if cls.short_form and isinstance(value, str) else value

    @classmethod
    def descriptions(cls) -> dict[str, str]:
        """Each key's docstring. Read when wanted: pydantic would read them all at every start."""
        found = {
            name: text
            for own in reversed(cls.__mro__)
            if issubclass(own, Model)
            for name, text in _docstrings(own.__module__).get(own.__name__, {}).items()
        }
        found |= {name: own.description for name, own in cls.model_fields.items() if own.description}
        return {own.alias or name: found[name] for name, own in cls.model_fields.items() if name in found}

    def fault(self) -> str | None:
        """What is wrong between keys that are each valid, with the mend."""
        return None

    @model_validator(mode="wrap")
    @classmethod
    def _known_keys(cls, value: Any, handler: Any) -> Any:
        if cls.switch and isinstance(value, str):
            if (word := value.strip().lower()) not in ("yes", "true", "no", "false"):
                raise ValueError("Write 'yes', 'no', or keys below it.")
            if word in ("no", "false"):
                return None
            value = {}
        value = cls.expand(value)
        if not isinstance(value, dict):
            return handler(value)
        keys = [own.alias or name for name, own in cls.model_fields.items()]
        messages: list[tuple[KeyPath, str]] = [
            ((key,), f"{quoted(key)} is not a key here. {suggest(key, keys)}") for key in value if key not in keys
        ]
        model = None
        try:
            model = handler({key: own for key, own in value.items() if key in keys and own is not None})
        except ValidationError as error:
            misspelt = " ".join(message for _, message in messages)
            for detail in error.errors():
                message, key = _message(detail), str(detail["loc"][-1] if detail["loc"] else "")
                if detail["type"] == "missing" and (hint := cls.descriptions().get(key)):
                    message = f"'{key}' is missing. Add it: {hint[0].lower()}{hint[1:]}"
                # A misspelt key is not missing too, and a list with a faulty item is not empty.
                echo = f"Did you mean '{key}'?" in misspelt if detail["type"] == "missing" else False
                if not echo and not (detail["type"] == "too_short" and detail["input"]):
                    messages.append((detail["loc"], message))
        if not messages and model is not None and (fault := model.fault()):
            messages.append(((), fault))
        if messages:
            details = [
                InitErrorDetails(type=PydanticCustomError("told", "{text}", {"text": text}), loc=path, input=None)
                for path, text in messages
            ]
            raise ValidationError.from_exception_data(cls.__name__, details)
        return model

    def over(self, defaults: T) -> T:
        """A dataclass of settings, with those that this block states."""
        stated = {}
        for name in self.model_fields_set:
            own, default = getattr(self, name), getattr(defaults, name)
            stated[name] = own.over(default) if isinstance(own, Model) else own
        return replace(defaults, **stated)  # type: ignore[type-var]


class Switch(Model):
    """A block that `yes` alone switches on, and `no` off."""

    switch: ClassVar[bool] = True


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


OneOrMore = BeforeValidator(_as_list)


def _message(detail: Mapping[str, Any]) -> str:
    kind = detail["type"]
    if kind == "missing":
        return f"'{detail['loc'][-1]}' is missing. Add it."
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind in ("list_type", "tuple_type"):
        return "A list belongs here. Start each item with '- ', or write [first, second]."
    if kind in ("dict_type", "model_type"):
        return "Keys belong here. Indent 'key: value' lines below it, with a space after each colon."
    if kind == "too_long":
        return f"This is too long. Keep at most {detail['ctx']['max_length']}."
    if kind == "too_short":
        return "This is empty. Add at least one."
    return str(detail["msg"])


def validated(
    model: type[M], data: Any, document: Document, path: KeyPath, context: ValueContext, problems: Problems
) -> M | None:
    """The model for the data at `path`, or None with every problem recorded."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        for detail in error.errors():
            problems.add(document.source(*path, *detail["loc"]), _message(detail))
    return None
