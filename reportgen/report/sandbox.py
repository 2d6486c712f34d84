"""The Jinja environment in which every template runs, ours and a firm's alike."""

import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import date
from enum import Enum
from functools import cache
from pathlib import PurePath
from types import BuiltinFunctionType
from typing import Any, ClassVar, NoReturn

import jinja2
from jinja2 import FileSystemBytecodeCache, StrictUndefined, Template, TemplateSyntaxError, Undefined, pass_context
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.utils import missing

from reportgen import __version__
from reportgen.core import formatting
from reportgen.core.figures import Figure, Source
from reportgen.core.problems import ReportgenError, closest, refuse
from reportgen.finance.conventions import PaymentTerms
from reportgen.finance.ratings import Rating
from reportgen.finance.swaps import Basis
from reportgen.report.style import Style
from reportgen.report.template_aliases import ATTRIBUTES
from reportgen.tables.values.places import country_name


class _Unknown(StrictUndefined):
    """A name that a template uses and nothing defines. Any use of it is an error."""

    __slots__ = ()
    _known: ClassVar[Mapping[str, Any]] = {}

    def _fail_with_undefined_error(self, *args: Any, **kwargs: Any) -> NoReturn:
        """Raise an error that names what is unknown, and the closest name that is known."""
        owner = self._undefined_obj
        name = str(self._undefined_name)
        if self._undefined_hint:
            raise self._undefined_exception(self._undefined_hint)
        owner = self._known if owner is missing else owner
        names = list(owner) if isinstance(owner, Mapping) else [key for key in dir(owner) if not key.startswith("_")]
        match = closest(name, map(str, names))
        raise self._undefined_exception(f"'{name}' is unknown" + (f". Did you mean '{match}'?" if match else ""))

    __iter__ = __str__ = __len__ = __eq__ = __ne__ = __bool__ = __hash__ = __contains__ = _fail_with_undefined_error


@cache
def _bytecode_store() -> FileSystemBytecodeCache | None:
    """Return the cache of compiled templates, in a temporary folder private to the user, or None if there is none."""
    try:
        return FileSystemBytecodeCache(pattern="reportgen-%s.cache")
    except (OSError, RuntimeError):
        return None


def _present_name(owner: Any, name: str) -> str:
    """Return the name under which an object now has an attribute that a template asks for."""
    if name not in ATTRIBUTES or isinstance(owner, Mapping | Undefined) or hasattr(owner, name):
        return name
    return next((present for present in ATTRIBUTES[name] if hasattr(owner, present)), name)


class Sandbox(ImmutableSandboxedEnvironment):
    """A Jinja environment in which a template can read the results and call the functions that it is given.

    It cannot call the results' methods or load a file.
    """

    intercepted_binops = frozenset(["**", "*"])

    def __init__(self, style: Style, insert: Callable[[Any], Any], **options: Any) -> None:
        """Set up the filters for a style. `insert` makes the output for each value that the template prints."""

        @pass_context  # or Jinja would apply it to constants when it compiles, and only then
        def finalize(_: Context, value: Any) -> Any:
            """Make the output for a value that the template prints."""
            return insert(value)

        super().__init__(
            undefined=_Unknown, finalize=finalize, trim_blocks=True, lstrip_blocks=True, optimized=False, **options
        )
        self.undefined = type("Unknown", (_Unknown,), {"_known": self.globals})
        self.filters.update(_filters(style))
        del self.filters["random"], self.globals["lipsum"]

    def compiled(self, source: str, ours: bool) -> Template:
        """Compile a template, using the cache if it is `ours`, that is, shipped with the program.

        Shipped templates are kept compiled between runs, as Python keeps its modules. Nothing of a client's is.
        """
        if ours and (store := _bytecode_store()):
            with suppress(OSError):
                bucket = store.get_bucket(self, f"{__version__} {jinja2.__version__} {source}", None, source)
                if bucket.code is None:
                    bucket.code = self.compile(source)
                    store.set_bucket(bucket)
                return Template.from_code(self, bucket.code, self.make_globals(None))
        return self.from_string(source)

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Read `obj.attribute` for a template, also by a name that an earlier release gave it."""
        return super().getattr(obj, _present_name(obj, attribute))

    def getitem(self, obj: Any, argument: Any) -> Any:
        """Read `obj[argument]` for a template or a filter, also by a name that an earlier release gave it."""
        return super().getitem(obj, _present_name(obj, argument) if isinstance(argument, str) else argument)

    def is_safe_callable(self, obj: Any) -> bool:
        """Say whether a template may call this: a given function, a macro, or a method of a loop or a plain value."""
        owner = getattr(obj, "__self__", None)
        is_plain_method = isinstance(obj, BuiltinFunctionType) and isinstance(owner, str | dict | list | tuple)
        is_global = any(
            obj is known or obj == known for known in self.globals.values() if not isinstance(obj, Undefined)
        )
        return is_plain_method or is_global or isinstance(obj, Macro | Undefined) or isinstance(owner, LoopContext)

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        """Multiply two numbers for a template. Refuse powers, and the repetition of texts and lists."""
        if operator == "**" or not all(isinstance(side, int | float) for side in (left, right)):
            raise ValueError("templates format figures, and only multiply numbers")
        return left * right


def printable(value: Any, style: Style) -> str:
    """Return a value as text. One that would show as None, or as an unrounded number, is an error."""
    if isinstance(value, date):
        return style.date(value)
    if isinstance(value, str | int | Rating | PaymentTerms | Basis | Enum | Undefined) and not isinstance(value, bool):
        return str(value)
    if isinstance(value, Figure | float):
        raise ValueError("a figure needs a format, such as '| percent' or '| number(2)'")
    raise ValueError("this has no value here" if value is None else "this is not text; name one of its parts")


def _filters(style: Style) -> dict[str, Callable[..., Any]]:
    """Return the filters that format figures and words in templates, by name."""

    def taking_figures(format_: Callable[..., str]) -> Callable[..., str]:
        """Make a formatter of numbers accept a Figure too, and refuse anything else."""

        def apply(value: Any, *options: Any) -> str:
            """Format a number or a Figure's value, or raise ValueError."""
            if not isinstance(number := value.value if isinstance(value, Figure) else value, int | float):
                raise ValueError(f"'{printable(value, style)}' is not a number")
            return format_(number, *options)

        return apply

    numeric = (
        formatting.percent,
        formatting.number,
        formatting.trimmed,
        formatting.basis_points,
        formatting.years,
        formatting.money,
    )
    return {format_.__name__: taking_figures(format_) for format_ in numeric} | {
        "rate": taking_figures(lambda value: f"{formatting.trimmed(value, 5, 2)}%"),
        "in_basis_points": taking_figures(lambda value: formatting.number(value * 100, 1)),
        "basis_point_span": formatting.basis_point_span,
        "spell": style.spell,
        "counted": formatting.counted,
        "spelled": formatting.spelled,
        "country": lambda code, article=True: country_name(code, article),
        "listing": lambda items, word="and": formatting.listing((printable(item, style) for item in items), word),
        "some": lambda items: formatting.some((printable(item, style) for item in items), 8),
        "upper_first": lambda value: formatting.sentence_case(printable(value, style)),
        "sentence": lambda text: text if text.rstrip("”’\"')").endswith((".", "!", "?")) else f"{text}.",
    }


@contextmanager
def template_errors(place: Source) -> Iterator[None]:
    """Report whatever goes wrong in a template as a problem. In a whole file, `place` is its first line."""

    def source_of_line(line: int | None) -> Source:
        """Return the place in the user's file of a line of the template."""
        return place if place.name else replace(place, row=line and line + (place.row or 1) - 1)

    try:
        yield
    except ReportgenError:
        raise
    except Exception as error:  # a user's template can raise anything
        line, message = template_fault(error)
        origin = traceback.extract_tb(error.__traceback__)[-1]
        if place.file.startswith("templates/") and isinstance(error, LookupError | AttributeError | ArithmeticError):
            where = f"{PurePath(origin.filename).name}, line {origin.lineno}"
            message = f"This is a fault in reportgen, and not in your input: {error!r} in {where}."
        raise refuse(source_of_line(line), message) from None


def template_fault(error: Exception) -> tuple[int | None, str]:
    """Return the template's line, from 1, at which an error arose, if known, and the error in a user's words."""
    if isinstance(error, TemplateSyntaxError):
        advice = "Check its tags, or put {% raw %} and {% endraw %} around braces that are meant as text."
        return error.lineno, f"A tag cannot be read: {str(error.message).rstrip('.')}. {advice}"
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
    reason = "a template cannot read other files" if "no loader" in str(error) else str(error)
    if isinstance(error, SecurityError):
        reason = "a template can only read values, and call the functions that it is given"
    advice = "" if reason.endswith((".", "?")) else ". Correct the tag."
    return frames[-1].lineno if frames else None, f"{formatting.sentence_case(reason)}{advice}"
