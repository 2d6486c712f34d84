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
from reportgen.review.manifest import NAME, Manifest, digest
from reportgen.review.output import Published, locked, publish
from reportgen.review.signoffs import SignOff
from reportgen.review.snapshot import RESULTS, SNAPSHOT, snapshot_bytes
from reportgen.tables.files.folder import Folder

if TYPE_CHECKING:
    from reportgen.engine.documents.render import Documents
    from reportgen.report.document import Todo


@dataclass(frozen=True, slots=True)
class Prepared:
    """A build that has not been written yet. `documents` is None where no format needs them."""

    results: Results
    manifest: Manifest
    documents: "Documents | None"

    @property
    def open_items(self) -> "list[Todo]":
        return self.documents.open_items if self.documents else []

    def signed_by(self, records: Sequence[SignOff]) -> "Prepared":
        """As a draft, or as signed if these records allow."""
        shown = signoffs.shown(signoffs.standing(records, self.manifest))
        if not shown:
            return self
        from reportgen.engine.documents.render import compose_documents

        manifest = replace(self.manifest, signed=signoffs.signed_hash(shown))
        return Prepared(self.results, manifest, compose_documents(self.results, shown))


def prepare(folder: Path | Folder, compose: bool, records: Sequence[SignOff] = ()) -> Prepared:
    """The draft. Whether a sign-off holds depends on the report, so any that might is reason to compose it."""
    results = run(read_inputs(folder))
    manifest = Manifest.of(results.inputs.folder)
    if not compose and not signoffs.shown(signoffs.standing(records, manifest)):
        return Prepared(results, manifest, None)
    from reportgen.engine.documents.render import compose_documents

    documents = compose_documents(results)
    return Prepared(
        results,
        replace(manifest, content=digest("\n".join(own.words() for own in documents.reports).encode())),
        documents,
    )


def rendered(prepared: Prepared, formats: Sequence[str]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    if prepared.documents:
        from reportgen.engine.documents.render import write_documents

        files |= write_documents(prepared.documents, formats)
    if "xlsx" in formats:
        from reportgen.engine.documents.workpapers import write_workpapers

        files["workpapers.xlsx"] = write_workpapers(prepared.results)
        files |= {f"reports/{own.name}/workpapers.xlsx": write_workpapers(own) for own in prepared.results.parts}
    results = json_bytes(results_tree(prepared.results))
    if "json" in formats:
        files[RESULTS] = results
    return files | {SNAPSHOT: snapshot_bytes(prepared.results.inputs, results, files)}


@dataclass(frozen=True, slots=True)
class Built:
    prepared: Prepared
    files: Sequence[str]
    published: Published
    voided: Sequence[str]
    """Why the last sign-off no longer holds."""


def build_engagement(folder: Folder, out: Path, formats: Sequence[str], label: str | None = None) -> Built:
    folder.note("content", signoffs.SIGNOFFS)
    records = signoffs.read_signoffs(folder.root) if folder.is_folder(".") else []
    prepared = prepare(folder, bool(set(formats) - {"json", "xlsx"}), records).signed_by(records)
    files = rendered(prepared, formats)
    with locked(out):
        published = publish(out, files, prepared.manifest, label, [record.build for record in records])
    return Built(prepared, [*files, NAME], published, records[-1].voided_by(prepared.manifest) if records else [])
