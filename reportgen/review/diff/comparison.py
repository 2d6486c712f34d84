"""Two builds compared: first what they conclude, then why, then what they say."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from reportgen.core.formatting import number, percent
from reportgen.review.diff import inputs
from reportgen.review.diff.attribution import Attribution, Move
from reportgen.review.diff.inputs import FieldChange, TableChange
from reportgen.review.diff.reports import HandEdits, Pairs, changed_words, hand_edits, report_pairs
from reportgen.review.diff.text import TextChange
from reportgen.review.history import Build
from reportgen.review.manifest import differences
from reportgen.review.snapshot import REPORT, Snapshot

_ENDS = ("low", "point", "high")
_NOISE = 1e-9


@dataclass(frozen=True, slots=True)
class ConclusionChange:
    transaction: str
    change: str
    """left_range, entered_range, moved, added or removed."""
    old: Mapping[str, Any] | None
    new: Mapping[str, Any] | None
    """`low`, `point`, `high`, `rate`, `within_range`; the countries that it is `outside_in`; and `fees_outside`."""


@dataclass(frozen=True, slots=True)
class SampleChange:
    transaction: str
    approach: str
    id: str
    change: str
    """entered or left."""
    reason: str


@dataclass(slots=True)
class Comparison:
    conclusions: list[ConclusionChange] = field(default_factory=list)
    ratings: list[FieldChange] = field(default_factory=list)
    """What credit analyses conclude: each rating and capacity. Also each rate of a rate card."""
    fields: list[FieldChange] = field(default_factory=list)
    tables: list[TableChange] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)
    comparables: list[SampleChange] = field(default_factory=list)
    product: list[FieldChange] = field(default_factory=list)
    """Its version, templates and rules, and whether the report is signed."""
    attribution: list[Move] = field(default_factory=list)
    text: list[TextChange] | None = None
    """None where a build has no Word report."""
    hand_edits: list[HandEdits] = field(default_factory=list)

    @property
    def same(self) -> bool:
        return not any(getattr(self, name) for name in self.__slots__)


def _conclusions(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[ConclusionChange]:
    def outcome(transaction: Mapping[str, Any] | None) -> dict[str, Any] | None:
        if transaction is None:
            return None
        failed = [code for code, own in transaction.get("jurisdictions", {}).items() if own["within_range"] is False]
        fees = [key for key, own in transaction.get("fees", {}).items() if own["within_range"] is False]
        return dict(transaction["conclusion"]) | {
            "rate": transaction["rate"],
            "outside_in": failed,
            "fees_outside": fees,
        }

    changes = []
    for name in {**old, **new}:
        before, after = outcome(old.get(name)), outcome(new.get(name))
        if before is None or after is None:
            change = "removed" if before else "added"
        elif (after["within_range"] is False) > (before["within_range"] is False) or any(
            set(after[key]) - set(before[key]) for key in ("outside_in", "fees_outside")
        ):
            change = "left_range"
        elif before["within_range"] is False and after["within_range"]:
            change = "entered_range"
        elif before["rate"] != after["rate"] or any(abs(before[end] - after[end]) > _NOISE for end in _ENDS):
            change = "moved"
        else:
            continue
        changes.append(ConclusionChange(name, change, before, after))
    return sorted(changes, key=lambda own: (own.change != "left_range", own.change != "entered_range"))


def _ratings(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[FieldChange]:
    def concluded(entities: Mapping[str, Any]) -> dict[str, str | None]:
        found: dict[str, str | None] = {}
        for key, entity in entities.items():
            if credit := entity.get("credit"):
                amount, debt = (credit["capacity"] or {}).get("amount"), credit["new_debt"] or {}
                found[f"{key}, stand-alone rating"] = credit["steps"].get("standalone")
                found |= {
                    f"{key}, {name} score": number(own["score"], 2) for name, own in credit["assessments"].items()
                }
                found[f"{key}, rating"] = entity["rating"]
                found[f"{key}, capacity for new debt"] = None if amount is None else number(amount)
                found[f"{key}, debt beyond its capacity"] = debt.get("excess") and number(debt["excess"])
        return found

    return inputs.changed(concluded(old), concluded(new))


def _card(results: Mapping[str, Any]) -> dict[str, str | None]:
    return {
        f"rate card, {currency} {rating} {tenor}": percent(own["point"])
        for currency, ratings in results.get("rate_card", {}).items()
        for rating, tenors in ratings.items()
        for tenor, own in tenors.items()
    }


def _sample_changes(name: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[SampleChange]:
    for key in (key for key in old if key in new):
        yield from _sample_changes(
            name,
            *({f"{key} {side}": one for side, one in own[key].items() if isinstance(one, dict)} for own in (old, new)),
        )
        before, after = ({row["id"]: row for row in own[key].get("comparables", [])} for own in (old, new))
        # In a large portfolio, rejected bonds are not listed.
        counted = any("other_quotes" not in own[key].get("search", {"other_quotes": ()}) for own in (old, new))
        gone, fresh = (
            ("Rejected, or no longer in the data", "Was rejected, or is new in the data")
            if counted
            else ("No longer in the data", "New in the data")
        )
        for bond in sorted({*before, *after}):
            was, now = (bond in rows and rows[bond]["accepted"] for rows in (before, after))
            if was and not now:
                yield SampleChange(name, key, bond, "left", after[bond]["reason"] if bond in after else gone)
            elif now and not was:
                reason = f"Was rejected: {before[bond]['reason']}" if bond in before else fresh
                yield SampleChange(name, key, bond, "entered", reason)


def _product(old: Build, new: Build) -> Iterator[FieldChange]:
    before, after = old.manifest, new.manifest
    if before.version != after.version:
        yield FieldChange("version", before.version, after.version)
    for group in ("templates", "rules"):
        for name, how in differences(getattr(before, group), getattr(after, group)).items():
            yield FieldChange(f"{group}: {name}", None, how)
    if before.signed != after.signed:
        yield FieldChange("status", *("signed" if own.signed else "draft" for own in (before, after)))


def compare(old: Snapshot, new: Snapshot, reports: Pairs | None = None) -> Comparison:
    """The text is compared where both builds have a Word report, or where `reports` are given."""
    found = Comparison()
    snapshots = [new] if old.build.folder == new.build.folder else [old, new]
    found.hand_edits = [edits for own in snapshots for edits in hand_edits(own)]
    if old.build.manifest.id == new.build.manifest.id:
        found.text = []
        return found
    before, after = old.stored["transactions"], new.stored["transactions"]
    found.conclusions = _conclusions(before, after)
    found.ratings = _ratings(old.stored["entities"], new.stored["entities"])
    found.ratings += inputs.changed(_card(old.stored), _card(new.stored))
    found.product = list(_product(old.build, new.build))
    found.fields = inputs.field_changes(old.results, new.results)
    found.tables = inputs.table_changes(old.results, new.results)
    found.files = inputs.file_changes(old.results, new.results)
    attribution = Attribution(old.results, new.results)
    for name in (name for name in before if name in after):
        found.comparables += _sample_changes(name, *(own[name].get("approaches", {}) for own in (before, after)))
        found.attribution += attribution.moves(name, before[name], after[name])
    if reports is None and REPORT in old.files and REPORT in new.files:
        reports = report_pairs(old, new)
    if reports:
        pairs = inputs.table_pairs(old.results, new.results)
        renamed = {first.name: second.name for first, second in pairs if first and second and first.name != second.name}
        found.text = changed_words(reports, renamed)
    return found
