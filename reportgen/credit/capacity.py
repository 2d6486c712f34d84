"""Debt capacity: the most new debt that keeps each ratio within its limit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import counted
from reportgen.core.problems import refuse
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import RATIOS, ratio
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.rules.jurisdiction import indian_small_sample

_ROOM = {
    "debt_to_ebitda": "limit * ebitda - debt",
    "net_debt_to_ebitda": "limit * ebitda - debt + cash",
    "debt_to_capital": "limit / (100 - limit) * equity - debt",
    "debt_to_equity": "limit * equity - debt",
    "debt_to_assets": "(limit * total_assets - 100 * debt) / (100 - limit)",
    "ebitda_cover": "(ebitda / limit - interest) / (rate / 100)",
    "ebit_cover": "(ebit / limit - interest) / (rate / 100)",
    "ffo_to_debt": "(ebitda - interest - tax - limit / 100 * debt) / ((limit + rate) / 100)",
}
"""The new debt at which each ratio meets its limit. It adds as much to assets, and nothing to equity."""
LIMITED = tuple(_ROOM)
_LEAST_PEERS = 3


@dataclass(frozen=True, slots=True)
class Peer:
    name: str
    ratios: Mapping[str, Figure]


@dataclass(frozen=True, slots=True)
class Limit:
    key: str
    value: Figure
    peers: Range | None
    """The peers' statistics, where the limit is their quartile."""
    unmeaning: int = 0
    """How many peers were left out, because a negative denominator flips their ratio."""


@dataclass(frozen=True, slots=True)
class CapacityTerms:
    limits: Sequence[Limit]
    basis: str | None
    """Where the stated limits come from."""
    peers: Sequence[Peer]
    peers_source: tuple[str, str | None] | None
    """Their table's name and provider."""
    downside: Figure
    junior: bool
    """Whether debt beyond the capacity is a junior tranche. Otherwise it is not counted as debt."""
    rate: Figure | None
    """On further debt, for a company with no loan to price."""
    place: Source


@dataclass(frozen=True, slots=True)
class Room:
    limit: Limit
    amount: Figure | None
    """None where no amount would breach the limit, as with cover at a rate of nil."""


@dataclass(frozen=True, slots=True)
class Capacity:
    terms: CapacityTerms
    rooms: Sequence[Room]
    binding: Room | None
    amount: Figure | None


def stated_limit(key: str, value: Figure) -> Limit:
    return Limit(key, value, None)


def limit_from_peers(key: str, peers: Sequence[Peer], rule: RangeRule, place: Source) -> Limit:
    """The quartile on the weaker side: the upper for leverage, and the lower for cover."""
    definition, given = RATIOS[key], [peer.ratios[key] for peer in peers if key in peer.ratios]
    values = [own for own in given if math.isfinite(definition.risk(own.value))]
    if len(values) < _LEAST_PEERS:
        message = (
            f"{definition.name} has a meaningful value for {counted(len(values), 'peer')}, and a quartile needs "
            f"{_LEAST_PEERS}."
        )
        raise refuse(place, f"{message} Add peers, delete the column, or state the limit.")
    found = arms_length_range(values, rule, indian_small_sample())
    return Limit(
        key,
        found.lower_quartile if definition.higher_is_better else found.upper_quartile,
        found,
        len(given) - len(values),
    )


def _room(limit: Limit, lines: Lines, rate: Figure | None, place: Source) -> Figure | None:
    key, formula, name = limit.key, _ROOM[limit.key], RATIOS[limit.key].name
    found = ratio(key, lines)
    if not found.known:
        raise refuse(place, f"The limit on {name} cannot be tested: the statements have {found.reason}. Add it.")
    operands = {own: lines[own] for own in RATIOS[key].lines} | {"limit": limit.value}
    label = f"New debt allowed by {name}"
    if found.extreme == "worst":
        return derived(f"{label}, with {found.reason}", "0")
    if "rate" in formula:
        if rate is None:
            raise refuse(place, f"To test {name} with no loan and no debt, state the interest on new debt as 'rate'.")
        if key.endswith("cover") and rate.value <= 0:
            return None
        operands["rate"] = rate
    return derived(label, f"MAX({formula}, 0)", **operands)


def debt_capacity(terms: CapacityTerms, lines: Lines, rate: Figure | None) -> Capacity:
    rooms = [Room(limit, _room(limit, lines, rate, terms.place)) for limit in terms.limits]
    amounts = {own.amount: own for own in rooms if own.amount}
    if not amounts:
        return Capacity(terms, rooms, None, None)
    least = min(amounts, key=lambda own: own.value)
    amount = Figure("Capacity for new debt", least.value, "MIN(rooms)", {"rooms": tuple(amounts)}, deciding=(least,))
    return Capacity(terms, rooms, amounts[least], amount)
