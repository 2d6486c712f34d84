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
from reportgen.review.manifest import Manifest, changed_files, differences, file_digest
from reportgen.review.signoffs import SignOff


@dataclass(frozen=True, slots=True)
class Verification:
    """What checking a build against its inputs, outputs and sign-offs found."""

    build: Build
    inputs: Inputs | None
    """None where engagement.yaml can no longer be read."""
    faults: Sequence[str]
    """A sentence on each disagreement. One on the last sign-off comes last."""
    records: Sequence[tuple[SignOff, str | None]]
    """Every sign-off, with why it is void if it is."""
    upgraded: bool
    """Whether reportgen has changed since the build. That alone voids nothing."""


def verify(folder: Path, out: Path) -> Verification:
    """Check the build in `out` against the engagement's current inputs, its own outputs and the sign-offs."""
    build, records = open_build(out), signoffs.read_signoffs(folder)
    built, inputs = build.manifest, None
    try:
        inputs = read_inputs(folder)
        current = Manifest.of(inputs.folder)
    except ReportgenError:
        if not (folder / FILE).is_file():
            raise
        current = replace(built, inputs=built.inputs | {FILE: file_digest(folder / FILE) or ""})
    changes = differences(built.inputs | built.private_inputs, current.inputs | current.private_inputs)
    faults = [f"The input {name} was {how} after the build." for name, how in changes.items()]
    edited = built.changed_outputs(build.folder)
    faults += [f"The output {name} was {how} after the build." for name, how in edited.items()]

    firm = inputs.document.data.get("firm") if inputs else None
    signers = keys.signers_file(inputs.folder, firm) if inputs and isinstance(firm, str) else None
    judged: list[tuple[SignOff, str | None]] = []
    for record in records:
        reasons = record.void_reasons(built) or record.void_reasons(replace(built, inputs=current.inputs))
        if not reasons and record is records[-1]:
            reasons = [f"{name} was {how}" for name, how in changed_files(record.outputs, build.folder).items()]
        if not reasons and (fault := keys.key_fault(record, signers)):
            reasons = [fault]
            if record is not records[-1]:
                faults.append(f"The sign-off by {record.name} is void: {fault}.")
        judged.append((record, listing(reasons) or None))
    shown = signoffs.shown_in_report(signoffs.valid_for(records, built))
    if judged and judged[-1][1]:
        faults.append(f"The last sign-off, by {records[-1].name}, is void: {judged[-1][1]}.")
    elif not faults and built.signed != signoffs.signed_hash(shown):
        faults.append("The report's sign-off page does not match the record of sign-offs. Build again.")
    return Verification(
        build, inputs, faults, judged, (built.version, built.wording) != (current.version, current.wording)
    )
