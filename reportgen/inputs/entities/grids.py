"""Scorecard grids, shipped or a firm's own, from their YAML."""

from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Any

from reportgen.core import shipped
from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import folded, trimmed
from reportgen.core.problems import Problem, Problems, quoted, refuse, suggest
from reportgen.credit.ratios import RATIOS, RatioUnit
from reportgen.credit.scorecard import SCALE, Calibration, Factor, Grid
from reportgen.finance.ratings import Rating
from reportgen.inputs import values as v
from reportgen.inputs.firm import Firm
from reportgen.inputs.model import Model, validated
from reportgen.inputs.values import ValueContext
from reportgen.rules.tool_accuracy import tool_accuracy
from reportgen.tables.files.folder import InputFile
from reportgen.tables.files.yaml_file import Document, KeyPath, parse_yaml

_RatioKey = Annotated[str, *v.one_of(RATIOS)]


class _Ratio(Model):
    """A ratio's weight in a grid, and its typical value at each rating."""

    weight: v.Weight
    grid: dict[str, Any]


class _Multiples(Model):
    """The typical values, by rating, of a ratio that is not a percentage."""

    grid: dict[v.Grade, v.Multiple]


class _Shares(Model):
    """The typical values, by rating, of a ratio that is a percentage."""

    grid: dict[v.Grade, v.Rate]


class _Judgement(Model):
    """A factor that the analyst grades, with its weight in a grid."""

    weight: v.Weight
    name: v.Text
    guide: v.Text | None = None


class _Calibration(Model):
    """The line from the scores for the ratios and for revenue to a rating, in notches below AAA."""

    revenue: dict[v.Grade, v.PositiveMultiple]
    """The revenue typical of each rating, in millions of US dollars."""
    constant: v.Multiple
    per_notch_of_ratios: v.PositiveMultiple
    per_notch_of_revenue: v.PositiveMultiple


class _GridFile(Model):
    """A scorecard grid's YAML file."""

    name: v.Text
    source: v.Text | None = None
    """Whose grid it is, for the report."""
    currency: v.Currency | None = None
    ratios: dict[_RatioKey, _Ratio] = {}
    judgements: dict[v.Text, _Judgement] = {}
    calibration: _Calibration | None = None


def _shipped_files() -> dict[str, InputFile]:
    """Return the file of every shipped grid, by its name."""
    return {
        path.stem: InputFile(f"scorecards/{path.name}", path.read_bytes())
        for path in sorted((shipped.RULES / "scorecards").glob("*.yaml"))
    }


def grid_files(firm: Firm) -> dict[str, InputFile]:
    """Return the file of every grid, by its name. A firm's grid replaces a shipped one of the same name."""
    firm_grids = {
        name: file for name, file in firm.files.items() if name.startswith("scorecards/") and name.endswith(".yaml")
    }
    return _shipped_files() | {
        name.removeprefix("scorecards/").removesuffix(".yaml"): file for name, file in firm_grids.items()
    }


def _points(
    key: str, written: Collection[str], values: Mapping[Rating, float], document: Document, path: KeyPath
) -> list[tuple[Rating, Figure]]:
    """Return the value of a ratio that is typical of each rating, and refuse values that do not worsen with it.

    `written` holds the ratings as the file spells them under `path`.
    """
    definition = RATIOS[key]
    points = sorted(
        (rating, Figure(f"{definition.name} typical of {rating}", value, source=document.source(*path, name)))
        for name, (rating, value) in zip(written, values.items(), strict=False)
    )
    sign = -1 if definition.higher_is_better else 1
    if len(points) < max(len(written), 2) or any(
        sign * better[1].value >= sign * worse[1].value for better, worse in pairwise(points)
    ):
        direction = "fall" if definition.higher_is_better else "rise"
        raise refuse(
            document.source(*path), f"Give two or more ratings, with values that {direction} as the rating worsens."
        )
    return points


def _ratio_factor(key: str, entry: _Ratio, written_key: str, document: Document, context: ValueContext) -> Factor:
    """Read one ratio of a grid, and refuse values that do not worsen with the rating.

    `written_key` is the ratio's key as the file spells it, by which its lines are cited.
    """
    definition = RATIOS[key]
    problems = Problems()
    path = ("ratios", written_key)
    model = _Shares if definition.unit is RatioUnit.PERCENT else _Multiples
    parsed: Any = validated(model, {"grid": entry.grid}, document, path, context, problems)
    problems.raise_any()
    points = _points(key, entry.grid, parsed.grid, document, (*path, "grid"))
    weight = Figure(f"Weight of {definition.name}", entry.weight, source=document.source(*path, "weight"))
    return Factor(key, definition.name, weight, points)


def _calibration(entry: _Calibration, factors: Sequence[Factor], document: Document) -> Calibration:
    """Read a grid's calibration, and refuse it if the grid lacks ratios or a judgement on scale, or scores revenue."""
    scale = next((factor for factor in factors if factor.key == SCALE), None)
    ratios = [factor.key for factor in factors if factor.points]
    if scale is None or not ratios or "revenue" in ratios:
        raise refuse(
            document.source("calibration"),
            f"A calibration scores revenue in place of the judgement '{SCALE}'. The grid needs that judgement, and "
            "ratios other than 'revenue'. Change it so, or delete 'calibration'.",
        )

    def given(label: str, key: str) -> Figure:
        """Return one of the calibration's numbers, with its place."""
        return Figure(label, getattr(entry, key), source=document.source("calibration", key))

    written = document.data["calibration"]["revenue"]
    points = _points("revenue", written, entry.revenue, document, ("calibration", "revenue"))
    return Calibration(
        revenue=Factor("revenue", "Revenue (USD millions)", scale.weight, points),
        constant=given("Constant of the calibration", "constant"),
        per_notch_of_ratios=given("Calibration, per notch of the ratios", "per_notch_of_ratios"),
        per_notch_of_revenue=given("Calibration, per notch of revenue", "per_notch_of_revenue"),
    )


@lru_cache(maxsize=32)
def _parsed(file: InputFile) -> tuple[Document, tuple[Problem, ...]]:
    """Parse a grid's file once, however many companies and trials use it, and return it with its problems."""
    problems = Problems()
    return parse_yaml(file, problems), tuple(problems.recorded)


def _is_as_shipped(document: Document, shipped_file: InputFile, is_calibrated: bool) -> bool:
    """Tell whether a grid has the same factors as a shipped one, and the same calibration if it is to be used."""
    original = _parsed(shipped_file)[0].data
    blocks = ("ratios", "judgements", "calibration") if is_calibrated else ("ratios", "judgements")
    return all(document.data.get(block) == original.get(block) for block in blocks)


def load_grid(name: str, firm: Firm, place: Source, calibrate: bool = False) -> Grid:
    """Read and check the grid with a name, whose weights must total 100%. An unknown name is refused at `place`.

    It keeps any calibration that it has only with `calibrate`.
    """
    files = grid_files(firm)
    key = next((candidate for candidate in reversed(files) if folded(candidate) == folded(name)), None)
    if key is None:
        raise refuse(place, f"There is no grid {quoted(name)}. {suggest(name, files)}")
    problems = Problems()
    context = ValueContext(firm.vocabulary)
    document, parse_problems = _parsed(files[key])
    problems.recorded += parse_problems
    entry = validated(_GridFile, document.data or {}, document, (), context, problems)
    problems.raise_any()
    assert entry is not None
    factors = []
    for written_key, (ratio, ratio_entry) in zip(document.data.get("ratios") or (), entry.ratios.items(), strict=False):
        with problems.gather():
            factors.append(_ratio_factor(ratio, ratio_entry, written_key, document, context))
    for factor, judgement in entry.judgements.items():
        weight_place = document.source("judgements", factor, "weight")
        weight = Figure(f"Weight of {judgement.name}", judgement.weight, source=weight_place)
        factors.append(Factor(factor, judgement.name, weight, guide=judgement.guide))
        if factor in RATIOS:
            problems.add(weight_place, f"{quoted(factor)} is the key of a ratio. Give the judgement another.")
    weights = [
        *(ratio.weight for ratio in entry.ratios.values()),
        *(judgement.weight for judgement in entry.judgements.values()),
    ]
    if abs(sum(weights) - 100) > 0.011:
        problems.add(Source(document.file), f"The weights total {trimmed(sum(weights))}%. Make them total 100%.")
    if "revenue" in entry.ratios and entry.currency is None:
        problems.add(
            document.source("ratios", "revenue"), "Revenue is in millions of some currency. Add the grid's 'currency'."
        )
    problems.raise_any()
    calibration = _calibration(entry.calibration, factors, document) if entry.calibration and calibrate else None
    original = _shipped_files().get(key)
    is_measured = original is not None and tool_accuracy().companies_by_grid[key] > 0
    is_as_shipped = original is not None and _is_as_shipped(document, original, bool(calibration))
    return Grid(
        key=key,
        name=entry.name,
        source=entry.source,
        is_firms_own=files[key] in firm.files.values(),
        currency=entry.currency,
        factors=factors,
        calibration=calibration,
        accuracy=tool_accuracy() if is_measured and is_as_shipped else None,
        is_like_ours=original is not None,
        is_untested=original is not None and not is_measured and entry.calibration is None,
    )
