"""The back-test from the command line, against the same steps taken one bond at a time."""

from itertools import product
from statistics import fmean, median
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx

from tests.kit import DAY, NOTCH, curve

PERCENTILES = {
    "us": ([25, 75], "averaged_inverted_cdf"),
    "india": ([35, 65], "averaged_inverted_cdf"),
    "inclusive": ([25, 75], "linear"),
    "exclusive": ([25, 75], "weibull"),
    "full": ([0, 100], "linear"),
}


class Bond(NamedTuple):
    """A made-up bond, with its tenor in years and its yield in percent."""

    issuer: int
    rating: str
    tenor: float
    sector: str
    yield_: float

    @property
    def curve(self):
        """The curve's yield at the bond's rating and tenor."""
        return curve(DAY, self.rating, min(self.tenor, 10))


def made_up_bonds():
    """Return four bonds of each of 18 issuers, a third of which are utilities that yield less."""
    random, bonds = np.random.default_rng(7), []
    for issuer in range(18):
        rating, sector = list(NOTCH)[issuer * 3 // 2 % 5], "Industrials" if issuer % 3 else "Utilities"
        for tenor in random.choice([1, 1.5, 2, 2.7, 3.1, 4, 5, 6.4, 7.9, 10, 10.5], 4, replace=False).tolist():
            gap = random.normal(0.1 if issuer % 3 else -0.3, 0.2)
            bonds.append(Bond(issuer, rating, tenor, sector, round(curve(DAY, rating, min(tenor, 10)) + gap, 4)))
    return bonds


BONDS = made_up_bonds()


def trial(bond, rule, multiplicative, per_issuer, by_sector):
    """Return one bond's error, whether its range held it, and its errors unadjusted and from its own issuer."""

    def premium(sector):
        known = [other for other in BONDS if other.sector == sector and other.issuer % 5 != bond.issuer % 5]
        has_enough = by_sector and len({other.issuer for other in known}) >= 5
        return fmean(other.yield_ - other.curve for other in known) if has_enough else 0

    def error(other):
        moved = other.yield_ * bond.curve / other.curve if multiplicative else other.yield_ + bond.curve - other.curve
        return moved + premiums[bond.sector] - premiums[other.sector] - bond.yield_

    premiums = {sector: premium(sector) for sector in ("Industrials", "Utilities")}
    reach, comparables = max(2, 0.4 * bond.tenor), []
    for issuer in set(range(18)) - {bond.issuer}:
        alike = [
            other
            for other in BONDS
            if other.issuer == issuer
            and abs(NOTCH[other.rating] - NOTCH[bond.rating]) <= 1
            and bond.tenor - reach <= other.tenor <= bond.tenor + reach
        ]
        comparables += sorted(alike, key=lambda other: abs(other.tenor - bond.tenor))[:per_issuer]
    if len(comparables) < 3:
        return None
    errors = list(map(error, comparables))
    low, high = np.percentile(errors, PERCENTILES[rule][0], method=PERCENTILES[rule][1])
    same_rating = [other.yield_ for other in comparables if other.rating == bond.rating]
    return (
        fmean(errors) if rule == "full" else median(errors),
        low <= 0 <= high,
        median(same_rating) - bond.yield_ if same_rating else None,
        median(error(other) for other in BONDS if other.issuer == bond.issuer and other is not bond),
    )


def score(trials):
    """Return the trials' count, the share held in percent, and each median absolute error."""
    error, held, unadjusted, own_issuer = zip(*trials, strict=True)
    errors = {"error": error, "unadjusted": unadjusted, "own_issuer": own_issuer}
    medians = {name: median(abs(size) for size in sizes if size is not None) for name, sizes in errors.items()}
    return {"count": len(trials), "held": 100 * fmean(held)} | medians


@pytest.mark.parametrize(
    ("rule", "multiplicative", "per_issuer", "by_sector"),
    [
        ("us", False, None, False),
        ("india", True, None, False),
        ("inclusive", False, 1, False),
        ("exclusive", False, None, True),
        ("full", False, 2, True),
    ],
)
def test_each_bond_is_priced_from_other_issuers(case, rule, multiplicative, per_issuer, by_sector):
    rows = [
        f"B{index:02},Issuer {bond.issuer:02},USD,{bond.rating},{bond.tenor},{bond.sector},{bond.yield_}\n"
        for index, bond in enumerate(BONDS)
    ]
    case.write("bonds.csv", "id,issuer,currency,rating,tenor,sector,yield\n" + "".join(rows))
    case.loan(f"range_rule: {rule}").loan("analyses: {back_test: yes}")
    form = "multiplicative" if multiplicative else "additive"
    case.edit("bonds.csv}", f"bonds.csv, form: {form}, screen: {{per_issuer: {per_issuer or 99}}}}}")
    if by_sector:
        case.loan("premiums: {sector: regression}")
    trials = {
        bond: outcome
        for bond in BONDS
        if 2 <= bond.tenor <= 10 and (outcome := trial(bond, rule, multiplicative, per_issuer, by_sector))
    }
    scores = case.transaction()["analyses"]["back_test"]
    assert scores["all"] == approx(score(list(trials.values())))
    assert scores["like_rating"] == approx(score([trials[bond] for bond in trials if abs(NOTCH[bond.rating]) <= 1]))


@pytest.mark.parametrize(("count", "is_enough"), [(19, False), (20, True)])
def test_twenty_bonds_are_enough_and_three_comparables_each(case, count, is_enough):
    """Four bonds of ten years stand apart from the rest, which have two."""
    rows = [f"B{index},Issuer {index},USD,BB,{10 if index < 4 else 2},6\n" for index in range(count)]
    case.write("bonds.csv", "id,issuer,currency,rating,tenor,yield\n" + "".join(rows)).loan(
        "analyses: {back_test: yes}"
    )
    if is_enough:
        scores = case.transaction()["analyses"]["back_test"]
        assert (scores["all"]["count"], scores["all"]["held"], scores["like_rating"]) == (20, 100, None)
    else:
        assert "with 20 or more bonds" in case.errors()


def test_a_countrys_premium_is_estimated_on_what_the_sectors_leaves(case):
    """Every bond lies 30 bp off its curve for its sector and 10 bp for its country, so nothing is left over."""
    rows = [
        f"B{index:02},Issuer {index:02},USD,BB,4,{sector},{country},{5.9 + sector_gap + country_gap:.2f}\n"
        for index, (_, (sector, sector_gap), (country, country_gap)) in enumerate(
            product(range(10), [("Industrials", 0.3), ("Utilities", -0.3)], [("CA", 0.1), ("US", -0.1)])
        )
    ]
    case.write("bonds.csv", "id,issuer,currency,rating,tenor,sector,country,yield\n" + "".join(rows))
    case.loan("analyses: {back_test: yes}").loan("premiums: {sector: regression, country: regression}")
    assert case.transaction()["analyses"]["back_test"]["all"]["error"] == approx(0, abs=1e-9)
