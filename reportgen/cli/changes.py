"""A comparison on one screen."""

from collections import Counter
from collections.abc import Sequence

import click

from reportgen.api import Cause, ChangeKind, Comparison, Move, TextChange, TextKind
from reportgen.core.formatting import counted, listing, some

_WIDTH = 118
_TEXT_NOUNS = {TextKind.PARAGRAPH: "paragraph", TextKind.ROW: "table row", TextKind.CHART: "chart"}


def _show_section(title: str, lines: Sequence[str], most: int, *, cut_long_lines: bool = True) -> None:
    """Print the first `most` lines under a title and count the rest; or nothing, if there are no lines."""
    if lines:
        click.secho(title, bold=True)
        for line in lines[:most] if len(lines) > most + 1 else lines:
            click.echo(f"  {line[: _WIDTH - 3]}..." if cut_long_lines and len(line) > _WIDTH else f"  {line}")
        if len(lines) > most + 1:
            click.echo(f"  and {len(lines) - most:,} more: --out and --json give them all")


def _edit_line(change: TextChange) -> str:
    """Write the changed words of a paragraph or row, with a few on either side."""
    runs = []
    for kind, words in change.runs:
        if kind is ChangeKind.ADDED:
            runs.append(f"[+{words}+]")
        elif kind is ChangeKind.REMOVED:
            runs.append(f"[-{words}-]")
        else:
            runs.append(words if len(words) < 60 else f"{words[:25]} ... {words[-25:]}")
    return f"{change.section}: {''.join(runs) or 'a picture was changed'}"


def _show_conclusions(comparison: Comparison) -> None:
    """Print the first few changed conclusions in full, and name the rest."""
    conclusions = comparison.conclusions
    if conclusions:
        click.secho("Conclusions", bold=True)
    elif not comparison.same and not comparison.other_results and comparison.old != comparison.new:
        click.echo("No conclusion has changed.")
    # A rate that left its range is never cut from the list.
    in_full = max(3, sum(change.kind is ChangeKind.LEFT_RANGE for change in conclusions))
    for change in conclusions[:in_full]:
        click.secho(f"  {change.description}", fg="red" if change.kind is ChangeKind.LEFT_RANGE else None, bold=True)
        for word, conclusion in (("was", change.old), ("now", change.new)):
            if conclusion:
                click.echo(f"    {word} {conclusion.description}")
    if rest := conclusions[in_full:]:
        click.echo(f"  Also changed: {some((change.transaction for change in rest), 10)}")


def _show_other_results(comparison: Comparison) -> None:
    """Print the changed results that are not a transaction's price."""
    _show_section("Ratings and other results", [change.description for change in comparison.other_results], 6)


def _input_lines(comparison: Comparison) -> list[str]:
    """Return a line on each changed input: for a table, one on each row if they are few, and else their count."""
    changes = list(comparison.inputs)
    for table in comparison.tables:
        changes += table.details if len(table.details) <= 3 else [table]
    return [change.description for change in changes]


def _comparable_lines(comparison: Comparison) -> list[str]:
    """Return a line on each group of comparables that entered or left one search for one reason."""
    groups: dict[tuple[str, str], list[str]] = {}
    for change in comparison.comparables:
        verb = "entered" if change.kind is ChangeKind.ADDED else "left"
        search, reason = f"{change.transaction} {change.approach}", f"{verb}: {change.reason}"
        groups.setdefault((search, reason), []).append(change.id)
    return [f"{search}: {some(ids, 2)} {reason}" for (search, reason), ids in groups.items()]


def _attribution_lines(moves: Sequence[Move]) -> list[str]:
    """Return a table of the moves by cause, in basis points, with the conclusions first; or no lines if none moved."""
    shown, seen = [], set()
    for move in sorted(moves, key=lambda move: not move.is_conclusion):
        # The primary approach mostly repeats the conclusion.
        if move.is_conclusion or (move.old, move.new) not in seen:
            shown.append(move)
        seen.add((move.old, move.new))
    if not shown:
        return []
    width = max(len(move.name) for move in shown)
    headings = tuple(name.replace("_", " ") for name in (*Cause, "total"))
    rows = [("", headings), *((move.name, move.cells) for move in shown)]
    return [f"{name:{width}}" + "".join(f"{cell:>12}" for cell in cells) for name, cells in rows]


def _text_lines(changes: Sequence[TextChange]) -> list[str]:
    """Return a line that counts the changes to the report's text, and one on each if they are few."""
    counts = Counter(change.kind for change in changes)
    total = f"Changed: {listing(counted(counts[kind], noun) for kind, noun in _TEXT_NOUNS.items() if counts[kind])}."
    return [total, *map(_edit_line, changes)] if len(changes) <= 3 else [f"{total} --out writes a redline."]


def show_comparison(comparison: Comparison) -> None:
    """Print a comparison: its conclusions, then their causes, then the text and any edits by hand."""
    if comparison.old == comparison.new:
        click.echo(f"There is no other build to compare {comparison.old} with.")
    elif comparison.same:
        click.echo(f"From {comparison.old} to {comparison.new}: no change.")
    else:
        click.echo(f"From {comparison.old} to {comparison.new}")
    _show_conclusions(comparison)
    _show_other_results(comparison)
    _show_section("Inputs", _input_lines(comparison), 6)
    _show_section("Comparables", _comparable_lines(comparison), 4)
    title = "Attribution, in basis points, changing one group at a time"
    _show_section(title, _attribution_lines(comparison.moves), 4, cut_long_lines=False)
    if comparison.text:
        _show_section("Text", _text_lines(comparison.text), 4)
    elif comparison.text is None and not comparison.same:
        click.echo("The text was not compared, as a build has no Word report. --out compares it.")
    for report in comparison.hand_edits:
        tracked = ", its tracked changes read as accepted" if report.had_tracked_changes else ""
        title = f"Edited by hand in {report.file}{tracked}. To keep an edit, move it into text/"
        lines = list(map(_edit_line, report.edits)) or ["It was saved again, with no change to its words."]
        _show_section(title, lines, 8, cut_long_lines=False)
