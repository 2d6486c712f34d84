"""Premiums over the curves, for a sample, a sector or a country."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, derived, difference
from reportgen.core.formatting import counted
from reportgen.core.problems import quoted, refuse, suggest
from reportgen.finance.conventions import convert_rate
from reportgen.pricing.market import Market
from reportgen.pricing.provisions import GroupPremium, SovereignCurves
from reportgen.pricing.search.bond_search import plain_market
from reportgen.pricing.search.criteria import group_key
from reportgen.pricing.search.quotes import Bond, QuoteTable
from reportgen.pricing.search.screening import issuer_key
from reportgen.pricing.terms import Loan

LEAST_ISSUERS = 5
"""A group with fewer has no premium of its own."""


@dataclass(frozen=True, slots=True)
class MeanGap:
    mean: Figure
    error: Figure | None
    """The standard error, clustered by issuer. None with one issuer."""
    count: int
    issuers: int


def mean_gap(label: str, gaps: Sequence[tuple[str, Figure]]) -> MeanGap:
    """From each bond's issuer and its yield less the curve."""
    values = tuple(gap for _, gap in gaps)
    mean, sums = derived(label, "AVERAGE(gaps)", gaps=values), defaultdict[str, float](float)
    for issuer, gap in gaps:
        sums[issuer] += gap.value - mean.value
    clusters, error = len(sums), None
    if clusters > 1:
        value = math.sqrt(clusters / (clusters - 1) * math.fsum(own * own for own in sums.values())) / len(values)
        error = Figure(
            "Standard error",
            value,
            "the standard error of the mean, clustered by issuer",
            {"gaps": values},
            solved=True,
        )
    return MeanGap(mean, error, len(values), clusters)


@dataclass(frozen=True, slots=True)
class PricedPremium:
    terms: GroupPremium
    amount: Figure
    """Of the borrower's group."""
    groups: Mapping[str, MeanGap] | None = None
    """By regression: of each group with enough issuers, by `group_key`."""
    sovereigns: tuple[Figure, Figure] | None = None

    @property
    def key(self) -> str:
        return self.terms.key

    @property
    def estimate(self) -> MeanGap | None:
        return self.groups[group_key(self.terms.group)] if self.groups else None

    def of(self, group: str | None) -> Figure | None:
        """The premium that a bond of some group already holds."""
        if group_key(group) == group_key(self.terms.group):
            return self.amount
        found = (self.groups or {}).get(group_key(group))
        return found.mean if found else None


def _gap(bond: Bond, market: Market) -> Figure:
    curve = market.curves.latest(bond.date, bond.rating).read(bond.rating, bond.tenor)
    return difference(
        f"Yield of {bond.id} over its curve", convert_rate(bond.yield_, bond.terms, market.basis.terms), curve.figure
    )


def _regressed(
    table: QuoteTable, keys: Sequence[str], market: Market, day: date, place: Source
) -> dict[str, dict[str, MeanGap]]:
    """Each premium is of what the one before it leaves unexplained."""
    bonds = plain_market(table, market, day, place)
    gaps, found = {bond: _gap(bond, market) for bond in bonds}, {}
    for key in keys:
        members: dict[str, list[Bond]] = defaultdict(list)
        for bond in (bond for bond in bonds if getattr(bond.quote, key)):
            members[group_key(getattr(bond.quote, key))].append(bond)
        found[key] = {
            name: mean_gap(
                f"Premium for {getattr(own[0].quote, key)}", [(issuer_key(bond), gaps[bond]) for bond in own]
            )
            for name, own in members.items()
            if len(set(map(issuer_key, own))) >= LEAST_ISSUERS
        }
        for name, estimate in found[key].items() if key != keys[-1] else ():
            gaps |= {
                bond: difference(f"Gap of {bond.id}, less its {key}", gaps[bond], estimate.mean)
                for bond in members[name]
            }
    return found


def _sovereign(curves: SovereignCurves, country: str, loan: Loan, max_age: int) -> Figure:
    dates = [own for own in curves.curves.get(country, {}) if 0 <= (loan.valuation_date - own).days <= max_age]
    if not dates:
        message = (
            f"{curves.name} has no yields of {country} in the currency of both for {loan.valuation_date}, or up to "
            f"{max_age} days before."
        )
        raise refuse(loan.source("premiums.country"), f"{message} Add them.")
    return curves.curves[country][max(dates)].at(loan.tenor, f"Yield of {country} government bonds on {max(dates)}")


def price_groups(loan: Loan, market: Market) -> list[PricedPremium]:
    found, regressed = [], [own for own in loan.provisions.premiums if own.bonds]
    for own in loan.provisions.premiums:
        place = loan.source(f"premiums.{own.key}")
        if own.amount:
            found.append(PricedPremium(own, own.amount))
        elif own.sovereigns:
            ends = [
                _sovereign(own.sovereigns, code, loan, market.method.curve_max_age)
                for code in (own.group, own.sovereigns.over)
            ]
            found.append(PricedPremium(own, difference("Sovereign spread", *ends), sovereigns=(ends[0], ends[1])))
        else:
            assert own.bonds
            keys = tuple(other.key for other in regressed if other.bonds is own.bonds)
            shared = ("regression", own.bonds, keys, market.curves, loan.valuation_date)
            if shared not in market.shared:
                market.shared[shared] = _regressed(own.bonds, keys, market, loan.valuation_date, place)
            groups = market.shared[shared][own.key]
            if group_key(own.group) not in groups:
                names = sorted(
                    {name for quote in own.bonds.quotes if group_key(name := getattr(quote, own.key)) in groups}
                )
                raise refuse(
                    place,
                    f"{own.bonds.name} has fewer than {counted(LEAST_ISSUERS, 'issuer')} of plain bonds whose "
                    f"{own.key} is "
                    f"{quoted(own.group)}. State the premium, or name another 'group'. {suggest(own.group, names)}",
                )
            found.append(PricedPremium(own, groups[group_key(own.group)].mean, groups))
    return found
