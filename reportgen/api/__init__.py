"""The public Python interface: `check`, `build`, `explain` and `diff`, which docs/api.md describes.

Each returns frozen records of plain values, raises `Error` when it refuses, and prints nothing. Only the names in
`__all__` are public, and only as attributes of this module.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from reportgen.api._build import Build, build
    from reportgen.api._check import Check, check
    from reportgen.api._comparison import (
        Cause,
        Change,
        ChangeKind,
        ComparableChange,
        Comparison,
        Conclusion,
        ConclusionChange,
        HandEdits,
        Move,
        TextChange,
        TextKind,
    )
    from reportgen.api._diff import diff
    from reportgen.api._errors import Error, Problem
    from reportgen.api._explain import Explanation, Step, StepKind, explain
    from reportgen.api._summary import Finding, OpenItem, Severity, Summary, Transaction, Verdict
    from reportgen.api._tables import Sheet, StatementLine, StatementRow, Table

__all__ = [
    "Build",
    "Cause",
    "Change",
    "ChangeKind",
    "Check",
    "ComparableChange",
    "Comparison",
    "Conclusion",
    "ConclusionChange",
    "Error",
    "Explanation",
    "Finding",
    "HandEdits",
    "Move",
    "OpenItem",
    "Problem",
    "Severity",
    "Sheet",
    "StatementLine",
    "StatementRow",
    "Step",
    "StepKind",
    "Summary",
    "Table",
    "TextChange",
    "TextKind",
    "Transaction",
    "Verdict",
    "build",
    "check",
    "diff",
    "explain",
]

_MODULES = ("_errors", "_summary", "_build", "_tables", "_check", "_explain", "_comparison", "_diff")
"""Where the names are defined. What a build needs comes first, so that one with nothing to do loads no more."""

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Load a public name when it is first used."""
        if name in __all__:
            for module_name in _MODULES:
                if name in vars(module := import_module(f"{__name__}.{module_name}")):
                    return getattr(module, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        """List the public names, for a notebook's completion."""
        return list(__all__)
