"""`build`: price an engagement and write its outputs, unless they are up to date."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.api._errors import path_argument, public_errors, refusal, text_argument, texts_argument
from reportgen.api._summary import Summary, summarise, summary_from_json, summary_to_json
from reportgen.core.formatting import clean
from reportgen.review.formats import DEFAULT_FORMATS, is_written_for, needs_report, parse_formats
from reportgen.review.unchanged import RECORD, record_bytes, recorded_result
from reportgen.tables.files.folder import Folder


@dataclass(frozen=True, slots=True, kw_only=True)
class Build:
    """What a build concluded, and its files. Each path starts with `out`."""

    summary: Summary
    out: Path
    """The output folder."""
    files: tuple[Path, ...]
    """The build's files in the formats asked for, with the snapshot and the manifest."""
    unchanged: bool
    """Whether those files were up to date already, so that nothing was priced or written."""
    signed: bool
    """Whether a partner's sign-off holds, so that the report is not a draft."""
    void_reasons: tuple[str, ...]
    """Why the last sign-off no longer holds, as clauses. Empty if it holds, or if there is none."""
    kept_edits: Mapping[Path, Path]
    """Where the edited version is now kept, for each output that had been edited by hand."""
    outdated: tuple[Path, ...]
    """The files of the build before that no longer hold, and were moved to the history."""


def build(
    folder: str | Path,
    *,
    out: str | Path | None = None,
    formats: str | Sequence[str] = DEFAULT_FORMATS,
    label: str | None = None,
    force: bool = False,
) -> Build:
    """Price the engagement in `folder` and write its outputs to `out`, by default its subfolder 'output'.

    `formats` are any of docx, html, md, xlsx, json and pdf, listed or with commas between. `label` names the build for
    `diff`, and keeps it in the history. If nothing has changed since the last build, its result is returned and
    nothing is written, unless there is a `label` or `force` is set.
    """
    root = path_argument("folder", folder)
    return build_folder(
        Folder(root),
        out=root / "output" if out is None else path_argument("out", out),
        formats=_formats_argument(formats),
        label=None if label is None else clean(text_argument("label", label)),
        force=force,
    )


def _formats_argument(formats: object) -> tuple[str, ...]:
    """Return the formats that a caller named, or refuse an unknown one or none at all."""
    names = [name for text in texts_argument("formats", formats) for name in text.split(",")]
    if not names:
        raise refusal("formats", "No format is named. Give at least one, such as 'docx'.")
    try:
        return parse_formats(names)
    except ValueError as error:
        raise refusal("formats", str(error)) from None


def build_folder(folder: Folder, *, out: Path, formats: Sequence[str], label: str | None, force: bool) -> Build:
    """Do what `build` does, through a Folder from which the caller can then learn what was read."""
    if not force and not label and (last := up_to_date_build(folder, out, formats)):
        return last
    folder.seen.clear()  # of what the last build looked at
    with public_errors():
        return _write_build(folder, out, formats, label)


def up_to_date_build(folder: Folder, out: Path, formats: Sequence[str]) -> Build | None:
    """Return what building in these formats would, if the last build wrote them and nothing has changed since."""
    if (stored := recorded_result(folder, out, formats)) is None:
        return None
    try:
        summary = summary_from_json(stored["summary"])
        return Build(
            summary=summary if needs_report(formats) else replace(summary, open_items=None),
            out=out,
            files=tuple(out / name for name in stored["files"] if is_written_for(name, formats)),
            unchanged=True,
            signed=stored["signed"],
            void_reasons=tuple(stored["void_reasons"]),
            kept_edits={},
            outdated=(),
        )
    except (ValueError, LookupError, TypeError):
        return None  # with a damaged record, the answer is to build


def _write_build(folder: Folder, out: Path, formats: Sequence[str], label: str | None) -> Build:
    """Build the engagement, and leave a record from which `up_to_date_build` can repeat the result."""
    from reportgen.review.build import build_engagement
    from reportgen.review.manifest import NAME, digest

    finished = build_engagement(folder, out, formats, label)
    published, manifest = finished.published, finished.published.manifest
    summary = summarise(finished.prepared.results, finished.prepared.open_items)
    result = Build(
        summary=summary if needs_report(formats) else replace(summary, open_items=None),
        out=out,
        files=tuple(out / name for name in finished.files),
        unchanged=False,
        signed=manifest.signed is not None,
        void_reasons=tuple(finished.void_reasons),
        kept_edits={out / name: out / kept_name for name, kept_name in published.kept_edits.items()},
        outdated=tuple(out / name for name in published.removed),
    )
    stored = {
        "summary": summary_to_json(result.summary),
        "files": finished.files,
        "signed": result.signed,
        "void_reasons": result.void_reasons,
    }
    output_hashes = manifest.outputs | {NAME: digest(manifest.to_bytes())}
    with suppress(OSError):  # without it, the next build only takes longer
        (out / RECORD).write_bytes(record_bytes(folder, formats, output_hashes, stored))
    return result
