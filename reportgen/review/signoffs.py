"""signoffs.json: who approved which build. Records are only ever added."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

from reportgen.core.figures import Source
from reportgen.core.formatting import folded
from reportgen.core.problems import refuse
from reportgen.review.manifest import Hashes, Manifest, differences, digest_of

SIGNOFFS = "signoffs.json"


class Role(StrEnum):
    """The capacity in which a person signs a build."""

    PREPARER = "preparer"
    REVIEWER = "reviewer"
    PARTNER = "partner"


@dataclass(frozen=True, slots=True, kw_only=True)
class SignOff:
    """One person's approval of a build, with the hashes of what they approved."""

    role: Role
    name: str
    date: date
    build: str
    """The id of the build that was signed."""
    inputs: Hashes
    templates: str
    """One hash for all reportgen's templates and rules."""
    content: str
    """The hash of the report's words and figures."""
    outputs: Hashes
    """The files that may leave the firm, as they stood once this was signed."""
    signature: str | None = None
    """An SSH signature of all the rest."""

    @property
    def message(self) -> bytes:
        """The bytes that a key signs."""
        return json.dumps(asdict(replace(self, signature=None)), sort_keys=True, default=str).encode()

    def void_reasons(self, manifest: Manifest) -> list[str]:
        """Return what differs in a build from what was signed, as clauses. Empty if the sign-off holds for it."""
        changes = [f"{name} was {how}" for name, how in differences(self.inputs, manifest.inputs).items()]
        if self.templates != manifest.wording:
            changes.append("the templates or rules of reportgen have changed")
        if not changes and manifest.content not in (None, self.content):
            changes.append("the report’s content has changed")
        return changes


@dataclass(frozen=True, slots=True)
class _SignOffFile:
    """The layout of signoffs.json."""

    format: Literal[1]
    signoffs: list[SignOff]


def read_signoffs(folder: Path) -> list[SignOff]:
    """Return an engagement's sign-offs, oldest first."""
    try:
        return TypeAdapter(_SignOffFile).validate_json((folder / SIGNOFFS).read_bytes()).signoffs
    except FileNotFoundError:
        return []
    except ValueError:
        message = "This is damaged, or from a later version. Restore it: it is the record of who signed."
        raise refuse(Source(SIGNOFFS), message) from None


def signoffs_bytes(records: Sequence[SignOff]) -> bytes:
    """Return the content of a signoffs.json that holds these sign-offs."""
    return (json.dumps(asdict(_SignOffFile(1, list(records))), indent=1, default=str) + "\n").encode()


def valid_for(records: Sequence[SignOff], manifest: Manifest) -> list[SignOff]:
    """Return the sign-offs that hold for the build with this manifest."""
    return [record for record in records if not record.void_reasons(manifest)]


def same_person(first: str, second: str) -> bool:
    """Tell whether two names are the same, apart from letter case, accents, punctuation and the order of words."""
    words = [sorted(filter(None, map(folded, name.replace(",", " ").split()))) for name in (first, second)]
    return folded(first) == folded(second) or words[0] == words[1]


def has_independent_review(partner: str, records: Sequence[SignOff]) -> bool:
    """Tell whether someone other than the partner with this name has signed as reviewer."""
    return any(record.role is Role.REVIEWER and not same_person(record.name, partner) for record in records)


def shown_in_report(records: Sequence[SignOff]) -> list[SignOff]:
    """Return those of the valid sign-offs that the report shows: none until a partner has signed after a reviewer."""
    approvals = [
        index
        for index, record in enumerate(records)
        if record.role is Role.PARTNER and has_independent_review(record.name, records[:index])
    ]
    if not approvals:
        return []
    return list({(record.role, folded(record.name)): record for record in records[: approvals[-1] + 1]}.values())


def signed_hash(records: Sequence[SignOff]) -> str | None:
    """Return one hash of the roles, names and dates of these sign-offs, or None if there are none."""
    return digest_of([(record.role, record.name, str(record.date)) for record in records]) if records else None


def may_leave(name: str) -> bool:
    """Tell whether the output file with this path is for others than the firm."""
    return name.startswith(("report.", "charts/", "reports/")) or name == "workpapers.xlsx"
