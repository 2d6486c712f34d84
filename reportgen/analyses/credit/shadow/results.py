"""A shadow rating as results.json lays it out."""

from reportgen.analysis import Tree
from reportgen.core.figures import derived
from reportgen.credit.dollars import DollarRate
from reportgen.credit.shadow.rating import ShadowRating


def dollar_rate_tree(rate: DollarRate | None) -> Tree | None:
    """Lay out a rate against the dollar and where it comes from. Statements in dollars have none."""
    if rate is None:
        return None
    return {"units_per_usd": rate.per_dollar, "basis": rate.basis, "year": rate.year, "date": rate.quoted_on}


def shadow_tree(shadow: ShadowRating) -> Tree:
    """Lay out the parts of a shadow rating's score, its margin of error, and what lies outside the data."""
    ratios = [
        {
            "id": part.term.ratio,
            "value": part.ratio.figure,
            "no_value_because": part.ratio.reason or None,
            "typical": part.typical,
            "notches": part.notches,
        }
        for part in shadow.contributions
    ]
    best, worst = shadow.band
    accuracy = shadow.accuracy
    outside = [part.term.ratio for part in shadow.outside_data]
    if shadow.choice.is_financial:
        outside.append("sector")
    if shadow.country_is_outside_data:
        outside.append("country")
    return {
        "earnings": shadow.earnings,
        "exchange_rate": dollar_rate_tree(shadow.rate),
        "typical_score": shadow.typical,
        "ratios": ratios,
        "sector": {"name": shadow.sector, "notches": shadow.sector_notches},
        "country": {"code": shadow.choice.country, "notches": shadow.country_notches},
        "band": {
            "best": best,
            "worst": worst,
            "holds": derived("Percentage of the companies tested that were within the band", repr(accuracy.band_share)),
            "mean_error": derived("Mean error on companies of this size, in notches", repr(accuracy.mean)),
        },
        "outside_data": outside,
    }
