"""A build's Word reports, the whole one and the separate ones: against another build's, and against edits by hand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.review.diff.text import TextChange, text_changes
from reportgen.review.diff.wordtext import WordFile
from reportgen.review.snapshot import REPORT, Snapshot, word_reports

Pairs = Mapping[str, tuple[bytes, bytes]]
"""Each report's old and new Word file, by its path in the output folder. The whole report is first."""


@dataclass(frozen=True, slots=True)
class HandEdits:
    """The changes that someone made in Word to one report after it was built."""

    file: str
    had_tracked_changes: bool
    edits: Sequence[TextChange]


def hand_edits(snapshot: Snapshot) -> Iterator[HandEdits]:
    """Yield the edits to each report in a build's folder that now differs from what was written."""
    for name, written in word_reports(snapshot.files).items():
        path = snapshot.build.folder / name
        if path.is_file() and (content := path.read_bytes()) != written:
            edited = WordFile(content, str(path))
            yield HandEdits(str(path), edited.tracked, list(text_changes(WordFile(written, name), edited)))


def _reports_as_written(snapshot: Snapshot) -> dict[str, bytes]:
    """Return the Word reports as the build wrote them or, if it wrote none, as this version would."""
    if REPORT in snapshot.files:
        return word_reports(snapshot.files)
    from reportgen.engine.documents.render import compose_documents, write_documents

    return word_reports(write_documents(compose_documents(snapshot.results), ["docx"]))


def report_pairs(old: Snapshot, new: Snapshot) -> Pairs:
    """Return the old and the new bytes of each Word report, by its path. A build that wrote none is rendered now."""
    before, after = _reports_as_written(old), _reports_as_written(new)
    return {name: (before[name], after[name]) for name in after if name in before}


def changed_words(pairs: Pairs, renamed: Mapping[str, str]) -> list[TextChange]:
    """Return the changes to the whole report, and then those that only separate reports have.

    `renamed` maps the old names of data files to their new ones.
    """

    def changes(name: str) -> Iterator[TextChange]:
        """Yield the changes to the report at this path."""
        return text_changes(WordFile(pairs[name][0], name), WordFile(pairs[name][1], name), renamed)

    def identity(change: TextChange) -> tuple[object, ...]:
        """Return what a change has in common with the same change in another report."""
        return change.kind, change.old, change.new, *change.pictures

    all_changes = list(changes(REPORT))
    in_whole_report = set(map(identity, all_changes))
    for name in (name for name, (old, new) in pairs.items() if name != REPORT and old != new):
        folder = name.rpartition("/")[0]
        all_changes += [
            replace(change, section=f"{folder}: {change.section}")
            for change in changes(name)
            if identity(change) not in in_whole_report
        ]
    return all_changes


def redlines(pairs: Pairs) -> dict[str, bytes]:
    """Return a redline of each report, by its path in the output folder."""
    from reportgen.review.diff.redline import write_redline

    return {
        name.removesuffix(REPORT) + "redline.docx": write_redline(WordFile(old, name), WordFile(new, name))
        for name, (old, new) in pairs.items()
    }
