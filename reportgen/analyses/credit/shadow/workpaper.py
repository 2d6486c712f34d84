"""A shadow rating's rows in the workpapers."""

from reportgen.credit.shadow.rating import OTHER_SECTOR, ShadowRating
from reportgen.report.formulas import Rows


def write_shadow(rows: Rows, shadow: ShadowRating) -> None:
    """Write a typical company's score, the notches that each ratio, the sector and the country add, and the rating."""
    rows.heading("Shadow rating", "Value", "Typical company", "Notches")
    if shadow.rate:
        rows.add(shadow.rate.per_dollar.label, shadow.rate.per_dollar)
    rows.add(shadow.typical.label, None, None, shadow.typical)
    for part in shadow.contributions:
        name = part.ratio.definition.name + (", in USD millions" if part.is_size else "")
        rows.add(name, part.ratio.figure or part.ratio.reason, part.typical, part.notches)
    rows.add("Sector", shadow.sector or OTHER_SECTOR, None, shadow.sector_notches)
    if shadow.country_notches:
        rows.add("Country", shadow.choice.country, None, shadow.country_notches)
    rows.add("Score", None, None, shadow.score)
    rows.add("Nearest rating, and as reported", str(shadow.rated), None, shadow.rated.figure)
