"""The tables and charts that `reportgen curves` writes."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING

import numpy as np

from reportgen.core.formatting import rounded, trimmed
from reportgen.curves.curve import Array
from reportgen.curves.fit import Fit, RatingFit
from reportgen.curves.nelson_siegel import FACTORS
from reportgen.curves.outlook import Outlook
from reportgen.finance.ratings import Rating
from reportgen.presentation.exhibits.fits import fit_picture
from reportgen.pricing.curve_fitting import Fitter
from reportgen.pricing.search.quotes import Quote
from reportgen.report.drawing import GREY, INK, chart, date_ticks, legend, percent_ticks
from reportgen.report.style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TENORS = np.array([0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30])
Rows = Iterable[Sequence[object]]
Fits = Mapping[Fitter, Mapping[date, Fit]]
_LOOKS = (("-", f"#{Style().colour}"), ("--", GREY), (":", INK))


def _cell(value: object) -> object:
    """A spreadsheet would run a text that starts like a formula."""
    if isinstance(value, float):
        return f"{rounded(value, 6).normalize():f}"
    return f"'{value}" if isinstance(value, str) and value[:1] in tuple("=+-@") else value


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *(map(_cell, row) for row in rows)])
    return text.getvalue().encode("utf-8-sig")


def _curves(fits: Fits) -> Iterator[tuple[tuple[date, str, str, Rating], RatingFit]]:
    for fitter, days in fits.items():
        for day, fit in days.items():
            for sector, ratings in {"": fit.ratings, **fit.sectors}.items():
                for rating, own in ratings.items():
                    yield (day, fitter.currency, sector, rating), own


def _left_out(day: date | None, quote: Quote, reason: str) -> Sequence[object]:
    return day, quote.currency, quote.id, quote.issuer, quote.sector, quote.rating, *[""] * 5, reason


def _bonds(fitter: Fitter, day: date, fit: Fit) -> Rows:
    screened = fitter.bonds(day)
    outcomes = [
        *((own, gap, "") for own, gap in zip(fit.used, fit.residuals.tolist(), strict=True)),
        *((own, "", why) for own, why in fit.left_out),
    ]
    for own, gap, why in outcomes:
        level, weight = fit.levels.get(own, ("", own.weight if why == "" else ""))
        yield (
            day,
            fitter.currency,
            own.id,
            screened.bonds[own.id].quote.issuer,
            own.sector,
            own.rating,
            own.tenor,
            own.yield_.value,
            weight,
            level,
            gap,
            why,
        )
    for one in (*screened.funnel.rejected, *screened.funnel.other_quotes):
        yield _left_out(day, one.quote, one.reason)


def history_chart(dates: Sequence[date], series: Mapping[str, Sequence[float]]) -> bytes:
    def draw(axes: "Axes") -> None:
        days = [own.toordinal() for own in dates]
        for (name, values), (line, colour) in zip(series.items(), _LOOKS, strict=False):
            axes.plot(days, values, ls=line, color=colour, lw=1.1, label=name)
        date_ticks(axes, days, list(map(str, dates)))
        percent_ticks(axes.yaxis)
        legend(axes, 3)

    return chart("Factors", "", draw, 3, (0.65, 0.55, 0.45, 0.1)).raster()


def curve_chart(tenors: Array, lines: Mapping[str, Array], band: tuple[Array, Array] | None = None) -> bytes:
    def draw(axes: "Axes") -> None:
        if band:
            axes.fill_between(tenors, *band, color=f"#{Style().tint(0.18)}", lw=0, label="90% band")
        for (name, values), (line, colour) in zip(lines.items(), _LOOKS, strict=False):
            axes.plot(tenors, values, "o" if name == "Quoted" else line, ms=3.5, color=colour, label=name)
        axes.set(xlabel="Years to maturity")
        percent_ticks(axes.yaxis)
        legend(axes, 3)

    return chart("Curve", "", draw, 3, (0.65, 0.75, 0.15, 0.1)).raster()


def bond_files(fits: Fits, without_currency: Sequence[Quote]) -> dict[str, bytes]:
    """The charts are of each currency's last date."""
    curves = list(_curves(fits))
    points = (
        (*key, trimmed(tenor), value)
        for key, own in curves
        for tenors in [np.append(TENORS[own.curve.span[1] - 0.01 > TENORS], round(own.curve.span[1], 2))]
        for tenor, value in zip(tenors.tolist(), own.curve.values(tenors).tolist(), strict=True)
    )
    factors: list[Sequence[object]] = [
        (*key, name, value)
        for key, own in curves
        for name, value in {
            **{name: one.value for name, one in own.factors.items()},
            **({"Bonds": own.members, "Derived": "yes" if own.derived else "no"} if key[2] else {}),
        }.items()
    ]
    every = [(fitter, day, fit) for fitter, days in fits.items() for day, fit in days.items()]
    factors += [
        (day, fitter.currency, "", "", name, own.value)
        for fitter, day, fit in every
        for name, own in fit.parameters.items()
    ]
    factors += [
        (day, fitter.currency, sector, "", name, value)
        for fitter, day, fit in every
        for sector, own in fit.bases.items()
        for name, value in (("Sector basis", own.value), ("Bonds behind the basis", own.bonds))
    ]
    head = ["date", "currency", "sector", "rating"]
    files = {
        "curves.csv": csv_bytes([*head, "tenor", "yield"], points),
        "factors.csv": csv_bytes([*head, "factor", "value"], factors),
        "bonds.csv": csv_bytes(
            [
                "date",
                "currency",
                "id",
                "issuer",
                "sector",
                "rating",
                "tenor",
                "yield",
                "weight",
                "level",
                "residual",
                "left_out",
            ],
            [
                *(row for own in every for row in _bonds(*own)),
                *(_left_out(own.date, own, "No currency") for own in without_currency),
            ],
        ),
    }
    for fitter, days in fits.items():
        last = days[max(days)]
        files[f"{fitter.currency}-curves.png"] = fit_picture("Curves", last, Style()).raster()
        rating = max(last.ratings, key=lambda own: len(last.of(own)))
        if len(known := {day: fit.ratings[rating].factors for day, fit in days.items() if rating in fit.ratings}) > 1:
            series = {
                f"{name} of {rating}": [own[name].value for own in known.values()]
                for name in list(known[max(days)])[:3]
            }
            files[f"{fitter.currency}-factors.png"] = history_chart(list(known), series)
    return files


def forecast_files(outlooks: Mapping[str, Outlook]) -> dict[str, bytes]:
    """By each curve's name. A chart shows the last step."""
    rows = (
        (name, step + 1, *values)
        for name, own in outlooks.items()
        for step in range(len(own.middle))
        for values in np.column_stack([own.tenors, own.middle[step], own.low[step], own.high[step]]).tolist()
    )
    dynamics = (
        (name, factor, *values)
        for name, own in outlooks.items()
        for factor, values in zip(
            FACTORS,
            np.column_stack([own.model.drift, own.model.transition, np.sqrt(np.diag(own.model.shocks))]).tolist(),
            strict=True,
        )
    )
    return {
        "forecast.csv": csv_bytes(["curve", "step", "tenor", "yield", "low", "high"], rows),
        "dynamics.csv": csv_bytes(
            ["curve", "factor", "drift", *(f"on_{own.lower()}" for own in FACTORS), "shock"], dynamics
        ),
        **{
            f"{name.replace(' ', '-')}-forecast.png": curve_chart(
                own.tenors, {f"In {len(own.middle)} steps": own.middle[-1]}, (own.low[-1], own.high[-1])
            )
            for name, own in outlooks.items()
        },
    }
