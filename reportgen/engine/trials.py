"""Pricing one transaction again with a key of engagement.yaml changed, and with no more entries than it rests on."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any

from reportgen.core.formatting import clean
from reportgen.core.problems import Problems, ReportgenError
from reportgen.engine.reading import entry_context
from reportgen.engine.schema import list_blocks
from reportgen.examination import Action, Edit
from reportgen.inputs.engagement import Inputs
from reportgen.inputs.entities.schema import EntityEntry
from reportgen.inputs.model import Model, validated
from reportgen.pricing.transaction import Transaction
from reportgen.results import Results
from reportgen.tables.files.yaml_file import KeyPath

PriceEntries = Callable[[Inputs, Collection[str]], Mapping[str, Transaction]]
"""Prices the entries of an engagement that have the given ids, and returns their transactions by id."""


def _edited(node: Any, path: KeyPath, edit: Edit) -> Any:
    """Return a copy of a file's data with an edit made at `path`. What lies off that path is shared."""
    step, rest = path[0], path[1:]
    if isinstance(step, int):
        return [_edited(member, rest, edit) if index == step else member for index, member in enumerate(node)]
    block = node or {}
    if rest:
        return block | {step: _edited(block.get(step), rest, edit)}
    if edit.action is Action.DELETE:
        return {key: value for key, value in block.items() if key != step}
    return {step: block[step]} | block if edit.action is Action.PUT_FIRST else block | {step: edit.text}


def _with_edits(inputs: Inputs, edits: Sequence[Edit]) -> Inputs:
    """Return the inputs with the edits made. Each entity and entry that they touch is validated afresh."""
    data, settings, problems = inputs.document.data, inputs.settings, Problems()
    assert settings is not None
    for edit in edits:
        data = _edited(data, edit.path, edit)
    document = replace(inputs.document, data=data)
    models: dict[str, type[Model]] = {"entities": EntityEntry} | {block.key: block.model for block in list_blocks()}
    context = entry_context(document, inputs.catalog.vocabulary)
    for key, step in dict.fromkeys((str(edit.path[0]), edit.path[1]) for edit in edits):
        entry = validated(models[key], data[key][step], document, (key, step), context, problems)
        problems.raise_any()
        entries = getattr(settings, key)
        if isinstance(step, int):
            entries = (*entries[:step], entry, *entries[step + 1 :])
        else:
            entries = entries | {clean(step): entry}
        settings = settings.model_copy(update={key: entries})
    return replace(inputs, document=document, settings=settings)


class EngagementTrials:
    """The trials of one priced engagement. They share its market data, so no curve is fitted twice."""

    def __init__(self, results: Results, price_entries: PriceEntries) -> None:
        self._results, self._price_entries = results, price_entries
        self._entry_ids = {
            priced.id: analysis.entry_id(priced.id)
            for analysis, result in results.by_analysis.items()
            for priced in analysis.transactions(result)
        }
        self._tried: dict[tuple[frozenset[str], tuple[Edit, ...]], Mapping[str, Transaction] | ReportgenError] = {}
        """The trials of the entries that were last asked for. Transactions of one entry or borrower share them."""

    def _debts_counted_together(self) -> Iterator[tuple[str, str]]:
        """Yield pairs of entries' ids, where the second's debt may count in the rating or capacity behind the first."""
        results, starts, by_borrower = self._results, dict[str, date](), defaultdict[str, set[str]](set)
        for analysis, result in results.by_analysis.items():
            starts |= {analysis.benchmark_entry_id(side.id): side.loan.start for side in analysis.benchmarks(result)}
        for transaction_id, credit in results.credit_of.items():
            if (credit.debt or credit.capacity) and transaction_id in self._entry_ids:
                by_borrower[credit.key].add(self._entry_ids[transaction_id])
                yield from ((self._entry_ids[transaction_id], loan_id) for loan_id in credit.rate_from_loans)
        for entry_ids in by_borrower.values():
            for entry_id in entry_ids:
                start = starts.get(entry_id, date.max)
                yield from ((entry_id, other) for other in entry_ids if starts.get(other, date.min) <= start)

    @cached_property
    def _rests_on(self) -> Mapping[str, set[str]]:
        """By each entry's id, the ids of the entries on which its price may directly rest."""
        pairs = [(link.entry_id, link.loan_id) for link in self._results.loan_links]
        for priced in self._results.lent:
            for other in priced.loan.related_loans:
                pairs += [(priced.id, other), (other, priced.id)]
        rests_on = defaultdict[str, set[str]](set)
        for entry_id, other in (*pairs, *self._debts_counted_together()):
            rests_on[entry_id].add(other)
        return rests_on

    def entries_needed(self, transaction_id: str) -> frozenset[str]:
        """Return the ids of the entries that a trial of a transaction prices: its own, and those on which it rests."""
        needed, pending = set[str](), [self._entry_ids[transaction_id]]
        while pending:
            if (entry_id := pending.pop()) not in needed:
                needed.add(entry_id)
                pending += self._rests_on[entry_id]
        return frozenset(needed)

    def price(self, transaction_id: str, edits: Sequence[Edit]) -> Transaction:
        """Return a transaction as a build with these edits would price it, or raise that build's problems."""
        needed = self.entries_needed(transaction_id)
        if (key := (needed, tuple(edits))) not in self._tried:
            self._tried = {tried: outcome for tried, outcome in self._tried.items() if tried[0] == needed}
            try:
                self._tried[key] = self._price_entries(_with_edits(self._results.inputs, edits), needed)
            except ReportgenError as error:
                self._tried[key] = error
        if isinstance(outcome := self._tried[key], ReportgenError):
            raise outcome
        return outcome[transaction_id]
