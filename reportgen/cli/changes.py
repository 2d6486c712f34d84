"""A comparison on one screen."""

from collections.abc import Sequence

import click

from reportgen.core.formatting import counted, listing, some
from reportgen.review.diff import formatting
from reportgen.review.diff.attribution import GROUPS
from reportgen.review.diff.comparison import Comparison
from reportgen.review.diff.text import TextChange

_WIDTH = 118


def _section(title: str, lines: Sequence[str], most: int, cut: bool = True) -> None:
    if lines:
        click.secho(title, bold=True)
        for line in lines[:most] if len(lines) > most + 1 else lines:
            click.echo(f"  {line[: _WIDTH - 3]}..." if cut and len(line) > _WIDTH else f"  {line}")
        if len(lines) > most + 1:
            click.echo(f"  and {len(lines) - most:,} more: --out and --json give them all")


def _edit(change: TextChange) -> str:
    """The changed words, with a few on either side."""
    runs = [
        {"added": f"[+{text}+]", "removed": f"[-{text}-]"}.get(how)
        or (text if len(text) < 60 else f"{text[:25]} ... {text[-25:]}")
        for how, text in change.marked
    ]
    return f"{change.section}: {''.join(runs) or 'a picture was changed'}"


def _causes(found: Comparison) -> list[str]:
    lines = [
        *map(formatting.field_line, (*found.fields, *found.product)),
        *(f"{name}: {how}" for name, how in found.files.items()),
    ]
    for table in found.tables:
        few = len(table.rows) <= 3
        lines += list(map(formatting.row_line, table.rows)) if few else [formatting.table_line(table)]
    return lines


def _sample(found: Comparison) -> list[str]:
    groups: dict[tuple[str, str], list[str]] = {}
    for own in found.comparables:
        groups.setdefault((f"{own.transaction} {own.approach}", f"{own.change}: {own.reason}"), []).append(own.id)
    return [f"{search}: {some(ids, 2)} {why}" for (search, why), ids in groups.items()]


def show_comparison(found: Comparison, names: tuple[str, str]) -> None:
    if names[0] == names[1]:
        click.echo(f"There is no other build to compare {names[0]} with.")
    else:
        click.echo(f"From {names[0]} to {names[1]}" + ": no change." * found.same)
    if found.conclusions:
        click.secho("Conclusions", bold=True)
    elif not found.same and not found.ratings and names[0] != names[1]:
        click.echo("No conclusion has changed.")
    # A rate that left its range is never cut from the list.
    shown = max(3, sum(own.change == "left_range" for own in found.conclusions))
    for change in found.conclusions[:shown]:
        click.secho(f"  {formatting.headline(change)}", fg="red" if change.change == "left_range" else None, bold=True)
        for word, own in (("was", change.old), ("now", change.new)):
            if own:
                click.echo(f"    {word} {formatting.outcome(own)}")
    if rest := found.conclusions[shown:]:
        click.echo(f"  Also changed: {some((own.transaction for own in rest), 10)}")
    _section(
        "Credit and rate card" if any("rate card" in own.field for own in found.ratings) else "Credit",
        list(map(formatting.field_line, found.ratings)),
        6,
    )
    _section("Inputs", _causes(found), 6)
    _section("Comparables", _sample(found), 4)
    # The primary approach mostly repeats the conclusion.
    ordered = sorted(found.attribution, key=lambda move: ".conclusion." not in move.figure)
    moves = [
        own
        for n, own in enumerate(ordered)
        if all((own.old, own.new) != (m.old, m.new) or ".conclusion." in own.figure for m in ordered[:n])
    ]
    width = max((len(formatting.move_name(move)) for move in moves), default=0)
    heading = "".join(f"{name.replace('_', ' '):>12}" for name in (*GROUPS, "total"))
    rows = [
        f"{formatting.move_name(move):{width}}" + "".join(f"{cell:>12}" for cell in formatting.move_cells(move))
        for move in moves
    ]
    _section(
        "Attribution, in basis points, changing one group at a time",
        [" " * width + heading, *rows] * bool(rows),
        4,
        False,
    )
    if found.text:
        kinds = {"paragraph": "paragraph", "row": "table row", "chart": "chart"}
        counts = {name: sum(own.kind == kind for own in found.text) for kind, name in kinds.items()}
        summary = f"Changed: {listing(counted(count, name) for name, count in counts.items() if count)}."
        _section(
            "Text",
            [summary, *map(_edit, found.text)] if len(found.text) <= 3 else [f"{summary} --out writes a redline."],
            4,
        )
    elif found.text is None and not found.same:
        click.echo("The text was not compared, as a build has no Word report. --out compares it.")
    for edited in found.hand_edits:
        tracked = ", its tracked changes read as accepted" * edited.had_tracked_changes
        lines = list(map(_edit, edited.edits)) or ["It was saved again, with no change to its words."]
        _section(f"Edited by hand in {edited.file}{tracked}. To keep an edit, move it into text/", lines, 8, False)
