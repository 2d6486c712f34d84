"""A build's Word reports, the whole one and the separate ones: against another build's, and against edits by hand."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from reportgen.review.diff.text import TextChange, text_changes
from reportgen.review.diff.wordtext import WordFile
from reportgen.review.snapshot import REPORT, Snapshot, word_reports

Pairs = Mapping[str, tuple[bytes, bytes]]
"""Old and new, by the report's path in the output folder. The whole report is first."""


@dataclass(frozen=True, slots=True)
class HandEdits:
    file: str
    had_tracked_changes: bool
    edits: Sequence[TextChange]


def hand_edits(snapshot: Snapshot) -> Iterator[HandEdits]:
    """How the reports in a build's folder now differ from what was written."""
    for name, written in word_reports(snapshot.files).items():
        path = snapshot.build.folder / name
        if path.is_file() and (content := path.read_bytes()) != written:
            edited = WordFile(content, str(path))
            yield HandEdits(str(path), edited.tracked, list(text_changes(WordFile(written, name), edited)))


def _written(snapshot: Snapshot) -> dict[str, bytes]:
    """As the build wrote them; or, if it wrote none, as this version would."""
    if REPORT in snapshot.files:
        return word_reports(snapshot.files)
    from reportgen.engine.documents.render import compose_documents, write_documents

    return word_reports(write_documents(compose_documents(snapshot.results), ["docx"]))


def report_pairs(old: Snapshot, new: Snapshot) -> Pairs:
    before, after = _written(old), _written(new)
    return {name: (before[name], after[name]) for name in after if name in before}


def changed_words(pairs: Pairs, renamed: Mapping[str, str]) -> list[TextChange]:
    """The changes to the whole report, and then those that only separate reports have."""

    def changes(name: str) -> Iterator[TextChange]:
        return text_changes(WordFile(pairs[name][0], name), WordFile(pairs[name][1], name), renamed)

    def what(change: TextChange) -> tuple[object, ...]:
        return change.kind, change.old, change.new, *change.pictures

    found = list(changes(REPORT))
    told = set(map(what, found))
    for name in (name for name, (old, new) in pairs.items() if name != REPORT and old != new):
        folder = name.rpartition("/")[0]
        found += [replace(own, section=f"{folder}: {own.section}") for own in changes(name) if what(own) not in told]
    return found


def redlines(pairs: Pairs) -> dict[str, bytes]:
    from reportgen.review.diff.redline import write_redline

    return {
        name.removesuffix(REPORT) + "redline.docx": write_redline(WordFile(old, name), WordFile(new, name))
        for name, (old, new) in pairs.items()
    }
