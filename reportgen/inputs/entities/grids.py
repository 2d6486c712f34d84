"""Scorecard grids, ours and a firm's, from their YAML."""

from itertools import pairwise
from typing import Annotated, Any

from reportgen.core import shipped
from reportgen.core.figures import Figure, Source
from reportgen.core.formatting import folded, trimmed
from reportgen.core.problems import Problems, quoted, refuse, suggest
from reportgen.credit.ratios import RATIOS
from reportgen.credit.scorecard import Factor, Grid
from reportgen.inputs import values as v
from reportgen.inputs.firm import Firm
from reportgen.inputs.model import Model, validated
from reportgen.inputs.values import ValueContext
from reportgen.tables.files.folder import InputFile
from reportgen.tables.files.yaml_file import Document, parse_yaml

_RatioKey = Annotated[str, *v.one_of(RATIOS)]


class _Ratio(Model):
    weight: v.Weight
    grid: dict[str, Any]


class _Multiples(Model):
    grid: dict[v.Grade, v.Multiple]


class _Shares(Model):
    grid: dict[v.Grade, v.Rate]


class _Judgement(Model):
    weight: v.Weight
    name: v.Text
    guide: v.Text | None = None


class _GridFile(Model):
    name: v.Text
    source: v.Text | None = None
    """Whose grid it is, for the report."""
    currency: v.Currency | None = None
    ratios: dict[_RatioKey, _Ratio] = {}
    judgements: dict[v.Text, _Judgement] = {}


def grid_files(firm: Firm) -> dict[str, InputFile]:
    ours = {
        path.stem: InputFile(f"scorecards/{path.name}", path.read_bytes())
        for path in sorted((shipped.RULES / "scorecards").glob("*.yaml"))
    }
    theirs = {
        name: file for name, file in firm.files.items() if name.startswith("scorecards/") and name.endswith(".yaml")
    }
    return ours | {name.removeprefix("scorecards/").removesuffix(".yaml"): file for name, file in theirs.items()}


def _ratio_factor(key: str, entry: _Ratio, written: str, document: Document, context: ValueContext) -> Factor:
    definition, problems, path = RATIOS[key], Problems(), ("ratios", written)
    model = _Shares if definition.unit == "percent" else _Multiples
    found: Any = validated(model, {"grid": entry.grid}, document, path, context, problems)
    problems.raise_any()
    points = sorted(
        (rating, Figure(f"{definition.name} typical of {rating}", value, source=document.source(*path, "grid", name)))
        for name, (rating, value) in zip(entry.grid, found.grid.items(), strict=False)
    )
    sign = -1 if definition.higher_is_better else 1
    if len(points) < max(len(entry.grid), 2) or any(
        sign * a[1].value >= sign * b[1].value for a, b in pairwise(points)
    ):
        way = "fall" if definition.higher_is_better else "rise"
        raise refuse(
            document.source(*path, "grid"), f"Give two or more ratings, with values that {way} as the rating worsens."
        )
    weight = Figure(f"Weight of {definition.name}", entry.weight, source=document.source(*path, "weight"))
    return Factor(key, definition.name, weight, points)


def load_grid(name: str, firm: Firm, wanted_at: Source) -> Grid:
    files = grid_files(firm)
    key = next((own for own in reversed(files) if folded(own) == folded(name)), None)
    if key is None:
        raise refuse(wanted_at, f"There is no grid {quoted(name)}. {suggest(name, files)}")
    problems, context = Problems(), ValueContext(firm.vocabulary)
    document = parse_yaml(files[key], problems)
    entry = validated(_GridFile, document.data or {}, document, (), context, problems)
    problems.raise_any()
    assert entry is not None
    factors = []
    for written, (ratio, own) in zip(document.data.get("ratios") or (), entry.ratios.items(), strict=False):
        with problems.gather():
            factors.append(_ratio_factor(ratio, own, written, document, context))
    for factor, judged in entry.judgements.items():
        place = document.source("judgements", factor, "weight")
        factors.append(
            Factor(
                factor, judged.name, Figure(f"Weight of {judged.name}", judged.weight, source=place), guide=judged.guide
            )
        )
        if factor in RATIOS:
            problems.add(place, f"{quoted(factor)} is the key of a ratio. Give the judgement another.")
    weights = [*(own.weight for own in entry.ratios.values()), *(own.weight for own in entry.judgements.values())]
    if abs(sum(weights) - 100) > 0.011:
        problems.add(Source(document.file), f"The weights total {trimmed(sum(weights))}%. Make them total 100%.")
    if "revenue" in entry.ratios and entry.currency is None:
        problems.add(
            document.source("ratios", "revenue"), "Revenue is in millions of some currency. Add the grid's 'currency'."
        )
    problems.raise_any()
    return Grid(key, entry.name, entry.source, files[key] in firm.files.values(), entry.currency, factors)
