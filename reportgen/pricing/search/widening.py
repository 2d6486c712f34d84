"""Ways to widen a search that finds too few bonds, and what each would bring."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace

from reportgen.core.figures import Source
from reportgen.core.formatting import trimmed
from reportgen.pricing.market import Market
from reportgen.pricing.search.bond_search import Wanted, find_bonds
from reportgen.pricing.search.quotes import Bond
from reportgen.pricing.terms import BondSearch
from reportgen.rules.method import Feature, Screen

_MOST_WAYS = 4


@dataclass(frozen=True, slots=True)
class Widening:
    setting: str
    """As it would be written under `screen`."""
    search: BondSearch
    bonds: Sequence[Bond]


def _screens(screen: Screen, tenor: float) -> Iterator[tuple[str, Screen]]:
    yield f"rating_notches: {screen.rating_notches + 1}", replace(screen, rating_notches=screen.rating_notches + 1)
    if screen.tenor_years < math.inf:
        reach = round(max(screen.tenor_years, tenor * screen.tenor_share / 100)) + 2
        yield f"tenor_years: {trimmed(reach)}", replace(screen, tenor_years=reach)
    for feature in (Feature.CALLABLE, Feature.SECURED, Feature.SUBORDINATED, Feature.FINANCIAL, Feature.NON_FINANCIAL):
        if feature not in screen.keep:
            yield f"keep: [{', '.join((*screen.keep, feature))}]", replace(screen, keep=(*screen.keep, feature))
    plain = screen.structure
    for name in (
        own.name
        for own in fields(screen)
        if own.name != "keep" and getattr(screen, own.name) != getattr(plain, own.name)
    ):
        yield (
            "sovereigns: include" if name == "sovereigns" else f"no {name}",
            replace(screen, **{name: getattr(plain, name)}),
        )


def wider_searches(search: BondSearch, market: Market, wanted: Wanted, place: Source) -> list[Widening]:
    """One change each, those that add most first."""
    if search.screen is None:
        return []
    now, found = len(find_bonds(search, market, wanted, place)[1]), []
    for setting, screen in _screens(search.screen, wanted.tenor):
        wider = replace(search, screen=screen)
        if len(bonds := find_bonds(wider, market, wanted, place)[1]) > now:
            found.append(Widening(setting, wider, bonds))
    return sorted(found, key=lambda own: -len(own.bonds))[:_MOST_WAYS]
