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
from reportgen.review.snapshot import self_contained_inputs
from reportgen.review.verify import verify
from reportgen.tables.files.folder import portable_name, stored_name


def audit_pack(folder: Path, out: Path) -> tuple[bytes, bool]:
    """Return the audit pack's zip file, and whether its report is signed.

    Unpacked, it is an engagement folder with its output.
    """
    verification = verify(folder, out)
    inputs, manifest = verification.inputs, verification.build.manifest
    # A fresh draft may be packed although an earlier build was signed.
    valid = [record for record, void_reason in verification.records if not void_reason]
    superseded = bool(verification.records) and bool(verification.records[-1][0].void_reasons(manifest))
    if faults := verification.faults[: -1 if superseded else None]:
        raise ReportgenError(
            *(Problem(Source(str(folder)), f"{fault} Build again before packing.") for fault in faults)
        )
    outputs = {name: sha256 for name, sha256 in manifest.outputs.items() if signoffs.may_leave(name)}
    if "workpapers.xlsx" not in outputs or not any(name.startswith("report.") for name in outputs):
        raise refuse(Source(str(out)), "The build lacks the report or the workpapers. Build with the default formats.")
    assert inputs is not None and inputs.settings is not None

    private = set(map(stored_name, inputs.folder.private))
    files = {name: content for name, content in self_contained_inputs(inputs).items() if name not in private}
    abridged: dict[str, bytes] = {}
    if guidelines := inputs.firm.files.get(GUIDELINES):
        # The firm's copy of the Guidelines is not its to hand on: only the paragraphs that a report can quote go.
        library = guidance_library(inputs.firm).values()
        quoted = {guidance.excerpt: guidance.quotation for guidance in library if guidance.quotation}
        abridged[guidelines.name] = json.dumps({"format": 1, "paragraphs": quoted}, indent=1).encode()
    files |= {stored_name(name): content for name, content in abridged.items()}
    if firm := inputs.settings.firm:
        signers, firm_folder = keys.signers_file(inputs.folder, firm), stored_name(portable_name(firm))
        files |= {f"{firm_folder}/{keys.SIGNERS}": signers.read_bytes()} if signers else {f"{firm_folder}/.keep": b""}
    if valid:
        files[signoffs.SIGNOFFS] = signoffs.signoffs_bytes(valid)
    files |= {f"output/{name}": (verification.build.folder / name).read_bytes() for name in outputs}
    files[f"output/{NAME}"] = replace(manifest, private_inputs=digests(abridged), outputs=outputs).to_bytes()
    return zipped(files), manifest.signed is not None
