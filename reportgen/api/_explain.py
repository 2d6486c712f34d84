"""`explain`: the workings of a figure, as a tree."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.api._errors import path_argument, public_errors, text_argument

if TYPE_CHECKING:
    from reportgen.review.explain import Node


class StepKind(StrEnum):
    """What a step of the workings stands for."""

    INPUT = "input"
    """A value from the inputs."""
    FORMULA = "formula"
    """The result of `formula` over the steps below."""
    SOLVED = "solved"
    """A value that a solver found from the steps below. `formula` describes the problem."""
    REPEATED = "repeated"
    """A figure whose workings are given earlier in the tree."""
    LIST = "list"
    """A list of numbers. Of a long one, the steps below may be only those that decide the result, or an example."""
    GROUP = "group"
    """A branch of results.json. The steps below are its entries, unopened."""
    VALUE = "value"
    """Any other entry of results.json, such as a count, a name or a rating."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """One step in the workings of a figure, with the steps that it rests on."""

    kind: StepKind
    name: str
    """Its name in the formula above it, or its key in results.json. It may be empty."""
    label: str
    """What the value is, in words. It may be empty."""
    value: float | str | bool | date | tuple[float, ...] | None
    """The unrounded value. Rates are in percent and tenors in years."""
    formula: str
    """In spreadsheet syntax, over the names of the steps below. Empty if there is none."""
    source: str | None
    """The file and the cell or line of an input."""
    description: str
    """All of that in words, on one or more lines."""
    steps: "tuple[Step, ...]" = field(repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Explanation:
    """How a figure arose."""

    workings: Step
    inputs_changed: bool
    """Whether the inputs have changed since the build that is explained."""
    differs_from_build: bool
    """Whether this version of reportgen does not give that build's figures. The workings are then its own."""


def explain(folder: str | Path, figure: str, *, open_all: bool = False) -> Explanation:
    """Return the workings of a figure of results.json, such as 'transactions.L1.conclusion.point', down to the inputs.

    `folder` is an engagement or an output folder. Its last build is explained, or its inputs as they stand if there is
    none. `open_all` opens every value of a long list, and not only those that decide the result.
    """
    root, path = path_argument("folder", folder), text_argument("figure", figure)
    from reportgen.review.explain import results_to_explain, workings

    with public_errors():
        results = results_to_explain(root)
        return Explanation(
            workings=_public_step(workings(results.tree, path, open_all)),
            inputs_changed=results.inputs_changed,
            differs_from_build=results.differs_from_build,
        )


def _public_step(node: "Node") -> Step:
    """Return the public record of a node of the workings, and of all below it."""
    return Step(
        kind=StepKind(node.kind.value),
        name=node.name,
        label=node.label,
        value=node.value,
        formula=node.formula,
        source=str(node.source) if node.source else None,
        description=node.text,
        steps=tuple(map(_public_step, node.children)),
    )
