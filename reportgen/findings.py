"""What a reviewer should know about a result. Findings stay in the firm: none reaches the report."""

from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    SERIOUS = "serious"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Finding:
    code: str
    """Stable across releases."""
    severity: Severity
    subject: str
    """The transaction or table that it concerns."""
    message: str
    mend: str
    acknowledged: str | None = None
    """The note in memo.yaml that answers it."""


Found = tuple[str, Severity, str, str]
"""A finding without its subject: code, severity, message and mend."""
