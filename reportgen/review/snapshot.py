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


def copy_of(inputs: Inputs) -> dict[str, bytes]:
    """The engagement as a folder that needs nothing outside it."""
    files = {stored_name(name): file.content for name, file in inputs.folder.files.items()}
    if inputs.settings and inputs.settings.firm and not inputs.firm.files:
        files[f"{stored_name(portable_name(inputs.settings.firm))}/.keep"] = b""
    return files


def word_reports(files: Mapping[str, bytes]) -> dict[str, bytes]:
    """The whole report, and then the separate ones."""
    names = [name for name in files if name.split("/")[::2] in ([REPORT], ["reports", REPORT])]
    return {name: files[name] for name in sorted(names)}


def snapshot_bytes(inputs: Inputs, results: bytes, outputs: Mapping[str, bytes]) -> bytes:
    files = {f"inputs/{name}": content for name, content in copy_of(inputs).items()}
    return zipped(files | {RESULTS: results} | word_reports(outputs))


@dataclass(frozen=True)
class Snapshot:
    build: Build
    files: Mapping[str, bytes]

    @classmethod
    def of(cls, build: Build) -> "Snapshot":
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
        """results.json, as that build wrote it."""
        return dict(json.loads(self.files[RESULTS]))

    @cached_property
    def results(self) -> Results:
        """Its inputs, priced by this version."""
        with tempfile.TemporaryDirectory() as name, ZipFile(self.build.folder / SNAPSHOT) as archive:
            archive.extractall(name, [member for member in self.files if member.startswith("inputs/")])
            (Path(name) / "inputs" / OUTSIDE).mkdir(exist_ok=True)
            return run(read_inputs(Path(name) / "inputs"))
