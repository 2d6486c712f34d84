"""One build: read, price, render, and move into place."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from reportgen.engine.reading import read_inputs
from reportgen.engine.results_json import json_bytes, results_tree
from reportgen.engine.run import run
from reportgen.results import Results
from reportgen.review import signoffs
from reportgen.review.formats import needs_report
from reportgen.review.manifest import NAME, Manifest, digest
from reportgen.review.output import Published, locked, publish
from reportgen.review.signoffs import SignOff
from reportgen.review.snapshot import RESULTS, SNAPSHOT, snapshot_bytes
from reportgen.tables.files.folder import Folder

if TYPE_CHECKING:
    from reportgen.engine.documents.render import Documents
    from reportgen.report.document import Todo


@dataclass(frozen=True, slots=True)
class PreparedBuild:
    """A build that is priced, and has not been written yet."""

    results: Results
    manifest: Manifest
    documents: "Documents | None"
    """None where no format needs them."""

    @property
    def open_items(self) -> "list[Todo]":
        """The facts that the reports lack. Empty where no report was composed."""
        return self.documents.open_items if self.documents else []

    def signed_by(self, records: Sequence[SignOff]) -> "PreparedBuild":
        """Return the build as signed if these sign-offs allow it, and otherwise this draft."""
        shown = signoffs.shown_in_report(signoffs.valid_for(records, self.manifest))
        if not shown:
            return self
        from reportgen.engine.documents.render import compose_documents

        manifest = replace(self.manifest, signed=signoffs.signed_hash(shown))
        return PreparedBuild(self.results, manifest, compose_documents(self.results, shown))


def prepare_draft(folder: Path | Folder, *, compose: bool, records: Sequence[SignOff] = ()) -> PreparedBuild:
    """Read and price an engagement, and compose its draft documents if `compose` is set.

    Whether a sign-off holds depends on the report, so any among `records` that might hold is also reason to compose it.
    """
    results = run(read_inputs(folder))
    manifest = Manifest.of(results.inputs.folder)
    if not compose and not signoffs.shown_in_report(signoffs.valid_for(records, manifest)):
        return PreparedBuild(results, manifest, None)
    from reportgen.engine.documents.render import compose_documents

    documents = compose_documents(results)
    words = "\n".join(report.words() for report in documents.reports)
    return PreparedBuild(results, replace(manifest, content=digest(words.encode())), documents)


def render_files(prepared: PreparedBuild, formats: Sequence[str]) -> dict[str, bytes]:
    """Return the content of each output file but the manifest, by its path in the output folder."""
    files: dict[str, bytes] = {}
    if prepared.documents:
        from reportgen.engine.documents.render import write_documents

        files |= write_documents(prepared.documents, formats)
    if "xlsx" in formats:
        from reportgen.engine.documents.workpapers import write_workpapers

        files["workpapers.xlsx"] = write_workpapers(prepared.results)
        files |= {
            f"reports/{part.name}/workpapers.xlsx": write_workpapers(part) for part in prepared.results.separate_reports
        }
    results_json = json_bytes(results_tree(prepared.results))
    if "json" in formats:
        files[RESULTS] = results_json
    return files | {SNAPSHOT: snapshot_bytes(prepared.results.inputs, results_json, files)}


@dataclass(frozen=True, slots=True)
class FinishedBuild:
    """A build that has been written to its output folder."""

    prepared: PreparedBuild
    files: Sequence[str]
    """The path in the output folder of each file that it made."""
    published: Published
    void_reasons: Sequence[str]
    """Why the last sign-off no longer holds. Empty if it holds, or if there is none."""


def build_engagement(folder: Folder, out: Path, formats: Sequence[str], label: str | None = None) -> FinishedBuild:
    """Price an engagement and write its outputs to `out`, as signed if its sign-offs hold."""
    folder.note("content", signoffs.SIGNOFFS)
    records = signoffs.read_signoffs(folder.root) if folder.is_folder(".") else []
    prepared = prepare_draft(folder, compose=needs_report(formats), records=records).signed_by(records)
    files = render_files(prepared, formats)
    with locked(out):
        published = publish(out, files, prepared.manifest, label, [record.build for record in records])
    void_reasons = records[-1].void_reasons(prepared.manifest) if records else []
    return FinishedBuild(prepared, [*files, NAME], published, void_reasons)
