"""signoffs.json: who approved which build. Records are only ever added."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from typing import Literal

from pydantic import TypeAdapter

from reportgen.core.figures import Source
from reportgen.core.formatting import folded
from reportgen.core.problems import refuse
from reportgen.review.manifest import Hashes, Manifest, differences, digest_of

SIGNOFFS = "signoffs.json"
Role = Literal["preparer", "reviewer", "partner"]


@dataclass(frozen=True, slots=True)
class SignOff:
    role: Role
    name: str
    date: date
    build: str
    inputs: Hashes
    templates: str
    content: str
    outputs: Hashes
    """The files that may leave the firm, as they stood once this was signed."""
    signature: str | None = None
    """An SSH signature of all the rest."""

    @property
    def message(self) -> bytes:
        """What a key signs."""
        return json.dumps(asdict(replace(self, signature=None)), sort_keys=True, default=str).encode()

    def voided_by(self, manifest: Manifest) -> list[str]:
        """What differs in a build from what was signed. Empty if the sign-off holds for it."""
        changes = [f"{name} was {how}" for name, how in differences(self.inputs, manifest.inputs).items()]
        changes += ["the templates or rules of reportgen have changed"] * (self.templates != manifest.wording)
        return changes or ["the report’s content has changed"] * (manifest.content not in (None, self.content))


@dataclass(frozen=True, slots=True)
class _File:
    format: Literal[1]
    signoffs: list[SignOff]


def read_signoffs(folder: Path) -> list[SignOff]:
    try:
        return TypeAdapter(_File).validate_json((folder / SIGNOFFS).read_bytes()).signoffs
    except FileNotFoundError:
        return []
    except ValueError:
        message = "This is damaged, or from a later version. Restore it: it is the record of who signed."
        raise refuse(Source(SIGNOFFS), message) from None


def signoffs_bytes(records: Sequence[SignOff]) -> bytes:
    return (json.dumps(asdict(_File(1, list(records))), indent=1, default=str) + "\n").encode()


def standing(records: Sequence[SignOff], manifest: Manifest) -> list[SignOff]:
    return [record for record in records if not record.voided_by(manifest)]


def same_person(first: str, second: str) -> bool:
    """Letter case, accents, punctuation and the order of the names do not make another person."""
    words = [sorted(filter(None, map(folded, name.replace(",", " ").split()))) for name in (first, second)]
    return folded(first) == folded(second) or words[0] == words[1]


def reviewed_for(partner: str, records: Sequence[SignOff]) -> bool:
    return any(own.role == "reviewer" and not same_person(own.name, partner) for own in records)


def shown(records: Sequence[SignOff]) -> list[SignOff]:
    """Of standing sign-offs, those that the report shows: none until a partner has signed after a reviewer."""
    ends = [n for n, own in enumerate(records) if own.role == "partner" and reviewed_for(own.name, records[:n])]
    return list({(own.role, folded(own.name)): own for own in records[: ends[-1] + 1]}.values()) if ends else []


def signed_hash(records: Sequence[SignOff]) -> str | None:
    return digest_of([(own.role, own.name, str(own.date)) for own in records]) if records else None


def may_leave(name: str) -> bool:
    """Whether an output is for others than the firm."""
    return name.startswith(("report.", "charts/", "reports/")) or name == "workpapers.xlsx"
