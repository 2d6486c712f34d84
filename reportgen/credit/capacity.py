"""Debt capacity: the most new debt that keeps each ratio within its limit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from reportgen.core.figures import Figure, Source, derived
from reportgen.core.formatting import counted
from reportgen.core.problems import refuse
from reportgen.credit.pro_forma import Lines
from reportgen.credit.ratios import RATIOS, Extreme, ratio
from reportgen.finance.ranges import Range, RangeRule, arms_length_range
from reportgen.rules.jurisdiction import indian_small_sample

_ROOM_FORMULAS = {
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
LIMITED = tuple(_ROOM_FORMULAS)
_LEAST_PEERS = 3


@dataclass(frozen=True, slots=True)
class Peer:
    """A comparable company, with its credit ratios by key, each in its own unit."""

    name: str
    ratios: Mapping[str, Figure]


@dataclass(frozen=True, slots=True)
class Limit:
    """The weakest value that one ratio may take, stated or drawn from peers."""

    key: str
    value: Figure
    """In the ratio's unit: times or percent."""
    peers: Range | None
    """The peers' statistics, where the limit is their quartile."""
    peers_left_out: int = 0
    """How many peers were left out, because a negative denominator flips their ratio."""


@dataclass(frozen=True, slots=True, kw_only=True)
class CapacityTerms:
    """What an engagement says of how to test a company's capacity for debt."""

    limits: Sequence[Limit]
    basis: str | None
    """Where the stated limits come from."""
    peers: Sequence[Peer]
    peers_source: tuple[str, str | None] | None
    """Their table's name and provider."""
    downside: Figure
    """The fall in EBITDA in the service test's downside case, in percent."""
    junior: bool
    """Whether debt beyond the capacity is a junior tranche. Otherwise it is not counted as debt."""
    rate: Figure | None
    """The interest on further debt, in percent a year, for a company with no loan to price."""
    place: Source
    at_contract_rate: bool = False
    """Whether the service test charges a loan's own rate, where that is above the point of its range."""

    @property
    def needs_rate(self) -> bool:
        """Whether the new debt that a limit allows depends on the interest that it bears."""
        return any("rate" in _ROOM_FORMULAS[limit.key] for limit in self.limits)


@dataclass(frozen=True, slots=True)
class Room:
    """The new debt that one limit allows."""

    limit: Limit
    amount: Figure | None
    """In units of the statements' currency.

    None where no amount would breach the limit, as with cover at a rate of nil.
    """


@dataclass(frozen=True, slots=True)
class Capacity:
    """The most new debt that all of a company's limits allow."""

    terms: CapacityTerms
    rooms: Sequence[Room]
    binding: Room | None
    """The limit that allows least. None, like `amount`, where no amount would breach any limit."""
    amount: Figure | None
    """In units of the statements' currency."""
    lines: Lines
    """The lines on which it was measured."""
    rate: Figure | None
    """The interest at which it was measured, in percent a year. None where no limit needs one and none is known."""


def stated_limit(key: str, value: Figure) -> Limit:
    """Return a limit that the engagement states for the ratio `key`, in that ratio's unit."""
    return Limit(key, value, None)


def limit_from_peers(key: str, peers: Sequence[Peer], rule: RangeRule, place: Source) -> Limit:
    """Return a limit at the peers' quartile on the weaker side: the upper for leverage, and the lower for cover."""
    definition = RATIOS[key]
    peer_values = [peer.ratios[key] for peer in peers if key in peer.ratios]
    values = [figure for figure in peer_values if math.isfinite(definition.risk(figure.value))]
    if len(values) < _LEAST_PEERS:
        message = (
            f"{definition.name} has a meaningful value for {counted(len(values), 'peer')}, and a quartile needs "
            f"{_LEAST_PEERS}."
        )
        raise refuse(place, f"{message} Add peers, delete the column, or state the limit.")
    statistics = arms_length_range(values, rule, indian_small_sample())
    return Limit(
        key,
        statistics.lower_quartile if definition.higher_is_better else statistics.upper_quartile,
        statistics,
        len(peer_values) - len(values),
    )


def _debt_allowed(limit: Limit, lines: Lines, rate: Figure | None, place: Source) -> Figure | None:
    """Return the new debt that one limit allows, in units of the statements' currency, or None if it allows any.

    `rate` is the interest on the new debt, in percent a year.
    """
    key = limit.key
    formula = _ROOM_FORMULAS[key]
    name = RATIOS[key].name
    current = ratio(key, lines)
    if not current.known:
        raise refuse(place, f"The limit on {name} cannot be tested: the statements have {current.reason}. Add it.")
    operands = {line: lines[line] for line in RATIOS[key].lines} | {"limit": limit.value}
    label = f"New debt allowed by {name}"
    if current.extreme is Extreme.WORST:
        return derived(f"{label}, with {current.reason}", "0")
    if "rate" in formula:
        if rate is None:
            message = f"The limit on {name} needs the interest on new debt, and the company has no debt, nor any entry"
            raise refuse(place, f"{message} under 'loans', to take it from. State it as 'rate'.")
        if key.endswith("cover") and rate.value <= 0:
            return None
        operands["rate"] = rate
    return derived(label, f"MAX({formula}, 0)", **operands)


def debt_capacity(terms: CapacityTerms, lines: Lines, rate: Figure | None) -> Capacity:
    """Return the new debt that each limit allows, and the least of those, in units of the statements' currency.

    `rate` is the interest on the new debt, in percent a year.
    """
    rooms = [Room(limit, _debt_allowed(limit, lines, rate, terms.place)) for limit in terms.limits]
    rooms_by_amount = {room.amount: room for room in rooms if room.amount}
    if not rooms_by_amount:
        return Capacity(terms, rooms, None, None, lines, rate)
    least = min(rooms_by_amount, key=lambda figure: figure.value)
    amount = Figure(
        "Capacity for new debt", least.value, "MIN(rooms)", {"rooms": tuple(rooms_by_amount)}, deciding=(least,)
    )
    return Capacity(terms, rooms, rooms_by_amount[least], amount, lines, rate)
