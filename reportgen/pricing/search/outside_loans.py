"""Loans between unrelated parties, as evidence of fees, premiums and usual terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from reportgen.core.figures import Figure, Source, difference
from reportgen.core.formatting import counted, listing
from reportgen.core.problems import refuse
from reportgen.finance.debt import Format, Purpose
from reportgen.finance.ratings import Rating

FEATURES = {
    "prepayable": "A right to prepay",
    "on_demand": "Repayment on demand",
    "pik": "Deferral of interest",
    "amortising": "Amortisation",
}
_GAPS = {"pik_premium": ("pik_rate", "cash_rate"), "junior_premium": ("junior_margin", "senior_margin")}


@dataclass(frozen=True, slots=True)
class OutsideLoan:
    id: str
    issuer: str | None
    date: date | None
    rating: Rating | None
    purpose: Purpose | None
    format: Format | None
    features: Mapping[str, bool]
    figures: Mapping[str, Figure]
    """By column: the tenor, fees and rates."""

    def figure(self, name: str) -> Figure | None:
        """A premium is given, or is the gap between two rates."""
        if name in self.figures or name not in _GAPS or not set(_GAPS[name]) <= self.figures.keys():
            return self.figures.get(name)
        return difference(f"Premium on {self.id}", *(self.figures[own] for own in _GAPS[name]))


@dataclass(frozen=True, slots=True)
class Selection:
    table: "OutsideLoans"
    values: Sequence[tuple[OutsideLoan, Figure]]
    left_out: Sequence[tuple[OutsideLoan, str]]

    @property
    def figures(self) -> list[Figure]:
        return [figure for _, figure in self.values]


@dataclass(frozen=True, slots=True, eq=False)
class OutsideLoans:
    name: str
    provider: str | None
    loans: Sequence[OutsideLoan]

    def select(self, name: str, day: date, place: Source, near: tuple[Rating, int] | None = None) -> Selection:
        """Those made by `day` that give the figure, and are rated within so many notches if they are rated."""
        values, left_out = [], []
        for loan in self.loans:
            figure = loan.figure(name)
            if figure is None or (name.endswith("fee") and not figure.value):
                left_out.append((loan, f"No {name.replace('_', ' ').replace('pik', 'PIK')}"))
            elif loan.date and loan.date > day:
                left_out.append((loan, "Made after the valuation date"))
            elif near and loan.rating and abs(loan.rating.notch - near[0].notch) > near[1]:
                left_out.append((loan, f"Rated more than {counted(near[1], 'notch', 'notches')} from {near[0]}"))
            else:
                values.append((loan, figure))
        if not values:
            reasons = listing(dict.fromkeys(reason[0].lower() + reason[1:] for _, reason in left_out), "or")
            columns = f"'{name}'" + (f", or '{_GAPS[name][0]}' and '{_GAPS[name][1]}'" if name in _GAPS else "")
            raise refuse(place, f"No row of {self.name} can be used ({reasons}). Add rows with {columns}.")
        return Selection(self, values, left_out)
