"""Whether an engagement's inputs, outputs and sign-offs still agree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.core.formatting import listing
from reportgen.core.problems import ReportgenError
from reportgen.engine.reading import read_inputs
from reportgen.inputs.engagement import FILE, Inputs
from reportgen.review import keys, signoffs
from reportgen.review.history import Build, open_build
from reportgen.review.manifest import Manifest, differences, file_digest
from reportgen.review.signoffs import SignOff


@dataclass(frozen=True, slots=True)
class Verdict:
    build: Build
    inputs: Inputs | None
    faults: Sequence[str]
    records: Sequence[tuple[SignOff, str | None]]
    """Every sign-off, with why it is void if it is."""
    upgraded: bool
    """Whether reportgen has changed since the build. That alone voids nothing."""


def verify(folder: Path, out: Path) -> Verdict:
    build, records = open_build(out), signoffs.read_signoffs(folder)
    built, inputs = build.manifest, None
    try:
        inputs = read_inputs(folder)
        now = Manifest.of(inputs.folder)
    except ReportgenError:
        if not (folder / FILE).is_file():
            raise
        now = replace(built, inputs=built.inputs | {FILE: file_digest(folder / FILE) or ""})
    changes = differences(built.inputs | built.private_inputs, now.inputs | now.private_inputs)
    faults = [f"The input {name} was {how} after the build." for name, how in changes.items()]
    edited = built.changed_outputs(build.folder)
    faults += [f"The output {name} was {how} after the build." for name, how in edited.items()]

    firm = inputs.document.data.get("firm") if inputs else None
    signers = keys.signers_file(inputs.folder, firm) if inputs and isinstance(firm, str) else None
    judged: list[tuple[SignOff, str | None]] = []
    for record in records:
        reasons = record.voided_by(built) or record.voided_by(replace(built, inputs=now.inputs))
        if not reasons and record is records[-1]:
            found = {name: own for name in record.outputs if (own := file_digest(build.folder / name))}
            reasons = [f"{name} was {how}" for name, how in differences(record.outputs, found).items()]
        if not reasons and (fault := keys.key_fault(record, signers)):
            reasons = [fault]
            faults += [f"The sign-off by {record.name} is void: {fault}."] * (record is not records[-1])
        judged.append((record, listing(reasons) or None))
    if judged and judged[-1][1]:
        faults.append(f"The last sign-off, by {records[-1].name}, is void: {judged[-1][1]}.")
    elif not faults and built.signed != signoffs.signed_hash(signoffs.shown(signoffs.standing(records, built))):
        faults.append("The report's sign-off page does not match the record of sign-offs. Build again.")
    return Verdict(build, inputs, faults, judged, (built.version, built.wording) != (now.version, now.wording))
