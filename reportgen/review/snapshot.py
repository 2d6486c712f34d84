"""snapshot.zip: a build's inputs, results and unedited reports, so that it can be compared and recomputed alone."""

import io
import json
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from reportgen.core.archives import zipped
from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.engine.reading import read_inputs
from reportgen.engine.run import run
from reportgen.inputs.engagement import Inputs
from reportgen.results import Results
from reportgen.review.history import Build
from reportgen.review.manifest import digest
from reportgen.tables.files import limits
from reportgen.tables.files.folder import OUTSIDE, portable_name, stored_name

SNAPSHOT = "snapshot.zip"
RESULTS = "results.json"
REPORT = "report.docx"


def self_contained_inputs(inputs: Inputs) -> dict[str, bytes]:
    """Return the files of a copy of the engagement that needs nothing outside its folder, by their paths there."""
    files = {stored_name(name): file.content for name, file in inputs.folder.files.items()}
    if inputs.settings and inputs.settings.firm and not inputs.firm.files:
        files[f"{stored_name(portable_name(inputs.settings.firm))}/.keep"] = b""
    return files


def word_reports(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return the Word reports among a build's files: the whole report, and then the separate ones."""
    names = [name for name in files if name.split("/")[::2] in ([REPORT], ["reports", REPORT])]
    return {name: files[name] for name in sorted(names)}


def snapshot_bytes(inputs: Inputs, results_json: bytes, outputs: Mapping[str, bytes]) -> bytes:
    """Return the content of snapshot.zip: the inputs, results.json and the Word reports among the outputs."""
    files = {f"inputs/{name}": content for name, content in self_contained_inputs(inputs).items()}
    return zipped(files | {RESULTS: results_json} | word_reports(outputs))


@dataclass(frozen=True)
class Snapshot:
    """A build with the files of its snapshot.zip."""

    build: Build
    files: Mapping[str, bytes]

    @classmethod
    def of(cls, build: Build) -> "Snapshot":
        """Read a build's snapshot, and refuse one that is missing, altered or too large."""
        path = build.folder / SNAPSHOT
        content = path.read_bytes() if path.is_file() else b""
        if digest(content) != build.manifest.outputs.get(SNAPSHOT):
            raise refuse(Source(str(path)), "This is missing, or is not what the build wrote. Build again.")
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > 4 * limits.UNPACKED_BYTES:
                raise limits.too_large(Source(str(path)), "2 GB unpacked")
            return cls(build, {name: archive.read(name) for name in archive.namelist()})

    @cached_property
    def stored(self) -> dict[str, Any]:
        """The content of results.json, as that build wrote it."""
        return dict(json.loads(self.files[RESULTS]))

    @cached_property
    def results(self) -> Results:
        """The results of the build's inputs, as this version of reportgen prices them."""
        with tempfile.TemporaryDirectory() as scratch, ZipFile(self.build.folder / SNAPSHOT) as archive:
            archive.extractall(scratch, [member for member in self.files if member.startswith("inputs/")])
            (Path(scratch) / "inputs" / OUTSIDE).mkdir(exist_ok=True)
            return run(read_inputs(Path(scratch) / "inputs"))
