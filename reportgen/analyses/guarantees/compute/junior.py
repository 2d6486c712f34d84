"""What a notch of rating is worth, from issuers whose senior and junior debt are rated differently."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from reportgen.analyses.guarantees.compute.approach import FeeApproach
from reportgen.analyses.guarantees.compute.terms import Guarantee, JuniorDebt
from reportgen.core.figures import Figure, derived, difference
from reportgen.core.formatting import listing
from reportgen.core.problems import refuse
from reportgen.finance.ratings import Rating
from reportgen.pricing.adjustments.adjuster import Adjuster
from reportgen.pricing.adjustments.adjustment import summed
from reportgen.pricing.market import Market
from reportgen.pricing.search.bond_search import candidates
from reportgen.pricing.search.funnel import Funnel
from reportgen.pricing.search.screening import issuer_key
from reportgen.pricing.terms import BondSearch
from reportgen.rules.method import Feature


@dataclass(frozen=True, slots=True)
class Pair:
    """One issuer's debt at two ratings, each carried to the guarantee's date and tenor."""

    issuer: str
    ratings: tuple[Rating, Rating]
    yields: tuple[Figure, Figure]
    gap: Figure


@dataclass(frozen=True, slots=True, eq=False)
class JuniorApproach(FeeApproach):
    request: JuniorDebt
    funnel: Funnel
    pairs: Sequence[Pair]
    error: Figure | None
    """The standard error, where there are more pairs than it takes to fit them exactly."""


def _steps(stronger: Rating, weaker: Rating) -> list[float]:
    """One for each step down from the stronger rating, and so one fewer than the ratings."""
    return [float(stronger.notch < notch <= weaker.notch) for notch in range(22)]


def _pairs(issuer: str, yields: Mapping[Rating, list[Figure]]) -> list[Pair]:
    means = {
        rating: derived(f"{issuer} at {rating}", "AVERAGE(yields)", yields=tuple(yields[rating]))
        for rating in sorted(yields)
    }
    return [
        Pair(issuer, (a, b), (means[a], means[b]), difference(f"{issuer}: {a} to {b}", means[b], means[a]))
        for a, b in pairwise(means)
    ]


def from_junior_debt(guarantee: Guarantee, request: JuniorDebt, market: Market) -> JuniorApproach:
    debt, place = guarantee.as_bullet, guarantee.source("approaches.junior_debt")
    search = BondSearch(
        "junior_debt",
        request.table,
        replace(market.method.screen.structure, keep=(Feature.SECURED, Feature.SUBORDINATED)),
    )
    funnel, bonds = candidates(search, market, debt.valuation_date, place)
    rated = defaultdict[str, set[Rating]](set)
    for bond in bonds:
        rated[issuer_key(bond)].add(bond.rating)
    alone = "Its issuer has no debt of another rating"
    bonds = funnel.apply(
        "pair", "The issuer has debt of two ratings", bonds, lambda b: None if len(rated[issuer_key(b)]) > 1 else alone
    )
    adjuster, names = Adjuster(debt, market), {issuer_key(bond): bond.quote.issuer for bond in bonds}
    yields: dict[str, dict[Rating, list[Figure]]] = defaultdict(lambda: defaultdict(list))
    for bond in bonds:
        found = adjuster.on_curves(bond, search, own_rating=True)[0]
        yields[issuer_key(bond)][bond.rating].append(summed(f"Adjusted yield of {bond.id}", bond.yield_, found))
    pairs = [pair for key in sorted(yields) for pair in _pairs(names[key], yields[key])]
    wanted = np.array(_steps(guarantee.guaranteed.rating, debt.rating))
    design = np.array([_steps(*own.ratings) for own in pairs]).reshape(-1, len(wanted))
    weights = wanted @ np.linalg.pinv(design)
    if not pairs or not np.allclose(weights @ design, wanted):
        spans = listing(dict.fromkeys(f"{a} to {b}" for a, b in sorted(own.ratings for own in pairs)))
        if not pairs:
            raise refuse(
                place,
                f"No issuer in {request.table.name} has usable debt of two ratings. Add some, or use another approach.",
            )
        message = (
            f"The pairs in {request.table.name} cover {spans}, which does not give {guarantee.guaranteed} to "
            f"{debt.rating}."
        )
        raise refuse(place, f"{message} Add issuers with debt at those ratings, or use another approach.")
    gaps, operands = np.array([own.gap.value for own in pairs]), {"gaps": tuple(own.gap for own in pairs)}
    formula = "the sum of the steps, by least squares on the pairs, and not below nil"
    fee, error = Figure("Spread", max(float(weights @ gaps), 0.0), formula, operands, solved=True), None
    if (spare := len(pairs) - int(np.linalg.matrix_rank(design))) > 0:
        residuals = gaps - design @ np.linalg.pinv(design) @ gaps
        size = float(np.sqrt(residuals @ residuals / spare * (weights @ weights)))
        error = Figure("Standard error", size, "the standard error of that sum", operands, solved=True)
    return JuniorApproach(
        key="junior_debt",
        values=[fee],
        place=place,
        request=request,
        funnel=funnel,
        pairs=pairs,
        error=error,
        currency=market.curves.currency,
    )
