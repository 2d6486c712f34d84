"""The audit pack: what a tax authority needs to redo the report, and nothing that is for the firm alone."""

import json
from dataclasses import replace
from pathlib import Path

from reportgen.core.archives import zipped
from reportgen.core.figures import Source
from reportgen.core.problems import Problem, ReportgenError, refuse
from reportgen.inputs.firm import GUIDELINES
from reportgen.report.library import guidance_library
from reportgen.review import keys, signoffs
from reportgen.review.manifest import NAME, digests
from reportgen.review.snapshot import copy_of
from reportgen.review.verify import verify
from reportgen.tables.files.folder import portable_name, stored_name


def audit_pack(folder: Path, out: Path) -> tuple[bytes, bool]:
    """The zip file, and whether its report is signed. Unpacked, it is an engagement folder with its output."""
    verdict = verify(folder, out)
    inputs, manifest = verdict.inputs, verdict.build.manifest
    # A fresh draft may be packed although an earlier build was signed.
    standing = [record for record, void in verdict.records if not void]
    superseded = bool(verdict.records) and bool(verdict.records[-1][0].voided_by(manifest))
    if faults := verdict.faults[: -1 if superseded else None]:
        raise ReportgenError(
            *(Problem(Source(str(folder)), f"{fault} Build again before packing.") for fault in faults)
        )
    outputs = {name: own for name, own in manifest.outputs.items() if signoffs.may_leave(name)}
    if "workpapers.xlsx" not in outputs or not any(name.startswith("report.") for name in outputs):
        raise refuse(Source(str(out)), "The build lacks the report or the workpapers. Build with the default formats.")
    assert inputs is not None and inputs.settings is not None

    private = set(map(stored_name, inputs.folder.private))
    files = {name: content for name, content in copy_of(inputs).items() if name not in private}
    cut: dict[str, bytes] = {}
    if guidelines := inputs.firm.files.get(GUIDELINES):
        # The firm's copy of the Guidelines is not its to hand on: only the paragraphs that a report can quote go.
        quoted = {own.excerpt: own.quotation for own in guidance_library(inputs.firm).values() if own.quotation}
        cut[guidelines.name] = json.dumps({"format": 1, "paragraphs": quoted}, indent=1).encode()
    files |= {stored_name(name): content for name, content in cut.items()}
    if firm := inputs.settings.firm:
        signers, home = keys.signers_file(inputs.folder, firm), stored_name(portable_name(firm))
        files |= {f"{home}/{keys.SIGNERS}": signers.read_bytes()} if signers else {f"{home}/.keep": b""}
    if standing:
        files[signoffs.SIGNOFFS] = signoffs.signoffs_bytes(standing)
    files |= {f"output/{name}": (verdict.build.folder / name).read_bytes() for name in outputs}
    files[f"output/{NAME}"] = replace(manifest, private_inputs=digests(cut), outputs=outputs).to_bytes()
    return zipped(files), manifest.signed is not None
