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
"""The tenors, in years, at which curves are written out."""
Rows = Iterable[Sequence[object]]
Fits = Mapping[Fitter, Mapping[date, Fit]]
_LOOKS = (("-", f"#{Style().colour}"), ("--", GREY), (":", INK))


def _csv_value(value: object) -> object:
    """Return a value for a CSV file: a float to at most six decimals, and a text made safe.

    A spreadsheet would run a text that starts like a formula, so that gets a leading apostrophe.
    """
    if isinstance(value, float):
        return f"{rounded(value, 6).normalize():f}"
    return f"'{value}" if isinstance(value, str) and value[:1] in tuple("=+-@") else value


def csv_bytes(header: Sequence[str], rows: Rows) -> bytes:
    """Return a CSV file in UTF-8, with the byte order mark by which Excel knows it."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *(map(_csv_value, row) for row in rows)])
    return text.getvalue().encode("utf-8-sig")


def _keyed_curves(fits: Fits) -> Iterator[tuple[tuple[date, str, str, Rating], RatingFit]]:
    """Yield every fitted curve with its date, currency, sector and rating. The sector '' stands for all sectors."""
    for fitter, days in fits.items():
        for day, fit in days.items():
            for sector, ratings in {"": fit.ratings, **fit.sectors}.items():
                for rating, rating_fit in ratings.items():
                    yield (day, fitter.currency, sector, rating), rating_fit


def _rejected_row(day: date | None, quote: Quote, reason: str) -> Sequence[object]:
    """Return the row of bonds.csv for a quote that never reached the fit."""
    return day, quote.currency, quote.id, quote.issuer, quote.sector, quote.rating, *[""] * 5, reason


def _bond_rows(fitter: Fitter, day: date, fit: Fit) -> Rows:
    """Yield the rows of bonds.csv for one currency and date: the bonds fitted, then those left out, with the reason.

    Tenors are in years, yields in percent and residuals in percentage points.
    """
    screened = fitter.bonds(day)
    outcomes = [
        *((bond, residual, "") for bond, residual in zip(fit.used, fit.residuals.tolist(), strict=True)),
        *((bond, "", reason) for bond, reason in fit.left_out),
    ]
    for bond, residual, reason in outcomes:
        level, weight = fit.levels.get(bond, ("", bond.weight if reason == "" else ""))
        yield (
            day,
            fitter.currency,
            bond.id,
            screened.bonds[bond.id].quote.issuer,
            bond.sector,
            bond.rating,
            bond.tenor,
            bond.yield_.value,
            weight,
            level,
            residual,
            reason,
        )
    for rejection in (*screened.funnel.rejected, *screened.funnel.other_quotes):
        yield _rejected_row(day, rejection.quote, rejection.reason)


def history_chart(dates: Sequence[date], series: Mapping[str, Sequence[float]]) -> bytes:
    """Return a PNG chart of up to three named series, in percent, with a value for each date."""

    def draw(axes: "Axes") -> None:
        """Plot each series against the dates."""
        days = [day.toordinal() for day in dates]
        for (name, values), (line, colour) in zip(series.items(), _LOOKS, strict=False):
            axes.plot(days, values, ls=line, color=colour, lw=1.1, label=name)
        date_ticks(axes, days, list(map(str, dates)))
        percent_ticks(axes.yaxis)
        legend(axes, 3)

    return chart("Factors", "", draw, height=3, margins=(0.65, 0.55, 0.45, 0.1)).raster()


def curve_chart(
    tenors: Array, lines: Mapping[str, Array], band: tuple[Array, Array] | None = None, quoted: Array | None = None
) -> bytes:
    """Return a PNG chart of up to three named curves, in percent, against tenors in years.

    `band` is the low and high edge of a 90% band. `quoted` yields, in percent, are drawn as points.
    """

    def draw(axes: "Axes") -> None:
        """Plot each curve, over the band if there is one."""
        if band:
            axes.fill_between(tenors, *band, color=f"#{Style().tint(0.18)}", lw=0, label="90% band")
        for (name, values), (line, colour) in zip(lines.items(), _LOOKS, strict=False):
            axes.plot(tenors, values, line, color=colour, label=name)
        if quoted is not None:
            axes.plot(tenors, quoted, "o", ms=3.5, color=GREY, label="Quoted")
        axes.set(xlabel="Years to maturity")
        percent_ticks(axes.yaxis)
        legend(axes, 3)

    return chart("Curve", "", draw, height=3, margins=(0.65, 0.75, 0.15, 0.1)).raster()


def bond_files(fits: Fits, without_currency: Sequence[Quote]) -> dict[str, bytes]:
    """Return the CSV files and charts of curves fitted to bonds, by file name.

    Each currency has a chart of its curves on its last date, and, with several dates, one of its factors.
    """
    curves = list(_keyed_curves(fits))
    points = (
        (*key, trimmed(tenor), value)
        for key, rating_fit in curves
        for tenors in [np.append(TENORS[rating_fit.curve.span[1] - 0.01 > TENORS], round(rating_fit.curve.span[1], 2))]
        for tenor, value in zip(tenors.tolist(), rating_fit.curve.values(tenors).tolist(), strict=True)
    )
    factors: list[Sequence[object]] = [
        (*key, name, value)
        for key, rating_fit in curves
        for name, value in {
            **{name: factor.value for name, factor in rating_fit.factors.items()},
            **({"Bonds": rating_fit.members, "Derived": "yes" if rating_fit.derived else "no"} if key[2] else {}),
        }.items()
    ]
    daily_fits = [(fitter, day, fit) for fitter, days in fits.items() for day, fit in days.items()]
    factors += [
        (day, fitter.currency, "", "", name, parameter.value)
        for fitter, day, fit in daily_fits
        for name, parameter in fit.parameters.items()
    ]
    factors += [
        (day, fitter.currency, sector, "", name, value)
        for fitter, day, fit in daily_fits
        for sector, basis in fit.bases.items()
        for name, value in (("Sector basis", basis.value), ("Bonds behind the basis", basis.bonds))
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
                *(row for daily_fit in daily_fits for row in _bond_rows(*daily_fit)),
                *(_rejected_row(quote.date, quote, "No currency") for quote in without_currency),
            ],
        ),
    }
    for fitter, days in fits.items():
        last = days[max(days)]
        files[f"{fitter.currency}-curves.png"] = fit_picture("Curves", last, Style()).raster()
        rating = max(last.ratings, key=lambda candidate: len(last.residuals_of(candidate)))
        if (
            len(
                factors_by_day := {
                    day: fit.ratings[rating].factors for day, fit in days.items() if rating in fit.ratings
                }
            )
            > 1
        ):
            series = {
                f"{name} of {rating}": [day_factors[name].value for day_factors in factors_by_day.values()]
                for name in list(factors_by_day[max(days)])[:3]
            }
            files[f"{fitter.currency}-factors.png"] = history_chart(list(factors_by_day), series)
    return files


def forecast_files(outlooks: Mapping[str, Outlook]) -> dict[str, bytes]:
    """Return the CSV files and charts of forecasts, by file name. `outlooks` are keyed by the curve's name.

    Each chart shows the last step ahead.
    """
    rows = (
        (name, step + 1, *values)
        for name, outlook in outlooks.items()
        for step in range(len(outlook.middle))
        for values in np.column_stack(
            [outlook.tenors, outlook.middle[step], outlook.low[step], outlook.high[step]]
        ).tolist()
    )
    dynamics = (
        (name, factor, *values)
        for name, outlook in outlooks.items()
        for factor, values in zip(
            FACTORS,
            np.column_stack(
                [outlook.model.drift, outlook.model.transition, np.sqrt(np.diag(outlook.model.shocks))]
            ).tolist(),
            strict=True,
        )
    )
    return {
        "forecast.csv": csv_bytes(["curve", "step", "tenor", "yield", "low", "high"], rows),
        "dynamics.csv": csv_bytes(
            ["curve", "factor", "drift", *(f"on_{factor.lower()}" for factor in FACTORS), "shock"], dynamics
        ),
        **{
            f"{name.replace(' ', '-')}-forecast.png": curve_chart(
                outlook.tenors,
                {f"In {len(outlook.middle)} steps": outlook.middle[-1]},
                (outlook.low[-1], outlook.high[-1]),
            )
            for name, outlook in outlooks.items()
        },
    }
