"""Recording a sign-off on the current build."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.findings import Severity
from reportgen.core.problems import Problems, refuse
from reportgen.review import keys, signoffs
from reportgen.review.build import PreparedBuild, prepare_draft, render_files
from reportgen.review.formats import FORMATS
from reportgen.review.history import Build, open_build
from reportgen.review.manifest import differences, digests
from reportgen.review.output import locked, publish, write_whole
from reportgen.review.signoffs import SIGNOFFS, Role, SignOff


def _refuse_unless_ready(prepared: PreparedBuild, build: Build, role: Role, name: str, valid: list[SignOff]) -> None:
    """Raise every reason why `name` cannot sign the build as `role`, given the sign-offs that are `valid` for it."""
    problems, current, built = Problems(), prepared.manifest, build.manifest
    advice = "Run 'reportgen build', read the result, and sign again."
    for file, how in differences(built.inputs | built.private_inputs, current.inputs | current.private_inputs).items():
        problems.add(Source(file), f"This was {how} after the last build. {advice}")
    if not any(file.startswith("report.") for file in built.outputs):
        problems.add(Source(str(build.folder)), f"The last build wrote no report. {advice}")
    elif not problems.recorded and (built.id, built.content) != (current.id, current.content):
        problems.add(Source(str(build.folder)), f"The last build is not what reportgen would write now. {advice}")
    for file, how in built.changed_outputs(build.folder).items():
        mend = "Move any edit into text/, which 'reportgen diff' helps with, and build again."
        problems.add(Source(str(build.folder / file)), f"This was {how} after the build. {mend}")
    for item in prepared.open_items:
        problems.add(Source("The report"), f"It still has {item.text} Supply {item.mend or 'it'}.")
    for finding in prepared.results.findings:
        if finding.severity is Severity.SERIOUS and not finding.acknowledged:
            mend = f"Mend it, or answer it in memo.yaml: acknowledged: {{{finding.code}: your note}}"
            problems.add(Source(finding.subject, name=finding.code), f"{finding.message} {mend}")
    if role is Role.PARTNER and not signoffs.has_independent_review(name, valid):
        problems.add(Source("--role partner"), "A reviewer of another name must sign this build first.")
    problems.raise_any()


def sign(folder: Path, out: Path, role: Role, name: str, day: date, key: Path | None) -> tuple[SignOff, str | None]:
    """Record a sign-off on the build in `out`, and return it with any doubt about its date, as a clause.

    A partner's sign-off also writes the report again, without DRAFT and with its sign-off page filled.
    """
    open_build(out)
    with locked(out):
        build, records = open_build(out), signoffs.read_signoffs(folder)
        draft = prepare_draft(folder, compose=True)
        valid, before = signoffs.valid_for(records, draft.manifest), draft.signed_by(records)
        _refuse_unless_ready(before, build, role, name, valid)
        earlier = [signoff for signoff in valid if signoff.role == role and signoffs.same_person(signoff.name, name)]
        # A new library can write the same report in other bytes, and those may be signed afresh; so may a wrong date.
        if earlier and earlier[-1].date == day and valid[-1].outputs.items() <= build.manifest.outputs.items():
            raise refuse(Source("--name"), f"{name} has already signed this build as {role}.")

        manifest = draft.manifest
        assert manifest.content is not None
        record = SignOff(
            role=role,
            name=name,
            date=day,
            build=build.manifest.id,
            inputs=manifest.inputs,
            templates=manifest.wording,
            content=manifest.content,
            outputs={},
        )
        after, files = draft.signed_by([*records, record]), None
        if after.manifest.signed != before.manifest.signed:
            endings = {Path(file).suffix for file in build.manifest.outputs if file != "manifest.json"}
            files = render_files(after, [ending for ending in FORMATS if f".{ending}" in endings])
        outputs = digests(files) if files else build.manifest.outputs
        record = replace(record, outputs={file: sha256 for file, sha256 in outputs.items() if signoffs.may_leave(file)})
        record = replace(record, signature=keys.make_signature(record, key) if key else None)
        signers = keys.signers_file(draft.results.inputs.folder, draft.results.settings.firm)
        if fault := keys.key_fault(record, signers):
            raise refuse(Source("--key"), f"The sign-off was not recorded: {fault}. Use --key with a listed key.")

        # The record comes first: a report without DRAFT must never exist without it.
        write_whole(folder / SIGNOFFS, signoffs.signoffs_bytes([*records, record]))
        if files:
            try:
                publish(out, files, after.manifest, signed_ids=[signoff.build for signoff in (*records, record)])
            except Exception:
                write_whole(folder / SIGNOFFS, signoffs.signoffs_bytes(records))
                raise
    doubts = {
        "is in the future": day > date.today(),
        "is before the date of the report": day < draft.results.settings.report_date,
        "is before an earlier sign-off": any(day < signoff.date for signoff in valid if signoff not in earlier),
    }
    return record, next((doubt for doubt, applies in doubts.items() if applies), None)
