"""A table of companies, read as a sample to fit a credit model to."""

from collections.abc import Mapping
from itertools import combinations
from typing import Literal

import numpy as np
from scipy import stats

from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing, number
from reportgen.core.problems import quoted, refuse
from reportgen.credit.fitting import Array, Sample
from reportgen.credit.model import TWINS, ModelTarget, RevenueBasis
from reportgen.credit.ratios import RATIOS
from reportgen.tables.kinds import COMPANIES
from reportgen.tables.layouts.headers import header_unit
from reportgen.tables.spec import SCALES, UNITS
from reportgen.tables.statements import titles
from reportgen.tables.table import Table
from reportgen.tables.values.places import parse_currency

_USUAL_MEDIAN = (1, 100_000)
"""The least and the greatest median of revenue that may be taken for millions without being told."""
_LARGEST_MILLIONS = 5e6
"""No single figure of revenue above this is taken for millions without being told."""
_SAME_RANKING = 0.99
"""The rank correlation from which two columns are one measure."""
_LEAST_SHARED_ROWS = 30


def _revenue_currency(table: Table, heading: str) -> str | None:
    """Return the one currency that the `currency` column or the heading of revenue states, or None if neither does."""
    currencies = {titles.currency(heading)}
    for row, written in enumerate(table.values("currency")):
        try:
            currencies.add(written and parse_currency(written))
        except ValueError:
            message = f"{quoted(written)} is not a currency. Write its code, such as EUR."
            raise refuse(table.source(row, "currency"), message) from None
    stated = sorted(filter(None, currencies))
    if len(stated) > 1:
        raise refuse(
            table.source(0, "currency"),
            f"Revenue is given in {listing(stated)}, so the companies' sizes cannot be compared. Convert it to one "
            "currency, and name only that one.",
        )
    return stated[0] if stated else None


def _revenue(table: Table, rows: list[int], stated_unit: str | None) -> tuple[Array, RevenueBasis | None]:
    """Return the revenue of these rows in millions, and how it is measured; or None for that if no row has any.

    With no unit stated it is taken to be in millions, unless its size says otherwise, which is an error.
    """
    amounts = np.array(table.values("revenue"), dtype=float)[rows]
    if nil := int((amounts == 0).sum()):
        table.reading.note(f"Revenue of nil is taken as not reported, in {counted(nil, 'row')}.")
        amounts[amounts == 0] = np.nan
    if np.isnan(amounts).all():
        return amounts, None
    place = table.source(rows[int(np.nanargmax(amounts))], "revenue")
    heading = (place.name or "").replace("_", " ")
    assumed: list[Literal["unit", "currency"]] = []
    median, largest = float(np.nanmedian(amounts)), float(np.nanmax(amounts))
    if stated_unit or header_unit(place.name or "") in SCALES:
        amounts /= 1e6
    elif (unit := titles.unit(heading)) and (unit != "ones" or median > _USUAL_MEDIAN[1]):
        table.reading.note(f"The unit of the revenue is {unit}.")
        amounts *= UNITS[unit] / 1e6
    elif _USUAL_MEDIAN[0] <= median <= _USUAL_MEDIAN[1] and largest <= _LARGEST_MILLIONS:
        assumed.append("unit")
    else:
        raise refuse(
            place,
            f"The unit of revenue is not stated, and with a median of {number(median, 1)} and a largest figure of "
            f'{number(largest, 1)} it may not be millions. Add --unit "revenue=ones" (or thousands, millions or '
            "billions).",
        )
    if (currency := _revenue_currency(table, heading)) is None:
        assumed.append("currency")
    basis = RevenueBasis(
        currency=currency or "USD",
        unit="millions",
        smallest=float(f"{np.nanmin(amounts):.6g}"),
        largest=float(f"{np.nanmax(amounts):.6g}"),
        assumed=tuple(assumed),
    )
    typical = f"the median company has revenue of {basis.currency} {number(float(np.nanmedian(amounts)), 1)} million"
    if assumed:
        guesses = {"unit": "in millions", "currency": "in US dollars"}
        options = {"unit": '--unit "revenue=millions"', "currency": '--set "currency=USD"'}
        table.reading.note(
            f"Revenue is assumed to be {listing(guesses[name] for name in assumed)}, so that {typical}. Confirm or "
            f"change that with {listing(options[name] for name in assumed)}."
        )
    else:
        table.reading.note(f"As it is read, {typical}.")
    return amounts, basis


def _rank_alike(first: Array, second: Array) -> bool:
    """Tell whether two columns put the companies in one order, or its reverse, on most rows of the shorter."""
    shared = ~np.isnan(first) & ~np.isnan(second)
    shorter = min((~np.isnan(column)).sum() for column in (first, second))
    if shared.sum() < max(_LEAST_SHARED_ROWS, shorter / 2):
        return False
    ranks = [stats.rankdata(column[shared]) for column in (first, second)]
    return all(np.ptp(rank) for rank in ranks) and abs(np.corrcoef(ranks[0], ranks[1])[0, 1]) >= _SAME_RANKING


def _without_duplicates(table: Table, ratios: Mapping[str, Array]) -> dict[str, Array]:
    """Return the ratios with only the fuller of any two that are one measure, and say which was left out."""
    kept = dict(ratios)
    fullest_first = sorted(ratios, key=lambda key: int(np.isnan(ratios[key]).sum()))
    risks = {key: np.array(list(map(RATIOS[key].risk, values))) for key, values in ratios.items()}
    for first, second in combinations(fullest_first, 2):
        if first not in kept or second not in kept:
            continue
        if {first, second} == set(TWINS):
            reason = "the two are one number for a company whose only reserve is retained earnings"
        elif _rank_alike(ratios[first], ratios[second]) or _rank_alike(risks[first], risks[second]):
            reason = "the two rank the companies alike"
        else:
            continue
        del kept[second]
        table.reading.note(
            f"Left out of the fit, so as not to count one ratio twice: '{second}'. It repeats '{first}', as {reason}. "
            f"To keep '{second}' instead, delete the other column."
        )
    return kept


def sample_of(table: Table, revenue_unit: str | None = None) -> Sample:
    """Read companies' ratios and outcomes: 1 for a default and else 0, or a rating in notches below AAA.

    Rows with no outcome are left out, as is a column that repeats another, and the table's reading says so.
    `revenue_unit` is the unit of revenue that the table's settings state, if any.
    """
    place = Source(table.name)
    if "default" in table.columns and "rating" in table.columns:
        raise refuse(
            place, "This has both 'default' and 'rating'. A model is fitted to one: delete or rename the other."
        )
    keys = [key for key in RATIOS if key in table.columns]
    if not keys:
        raise refuse(
            place,
            f"No column is a ratio. Head them {listing((key for key in COMPANIES.columns if key in RATIOS), 'or')}.",
        )
    outcomes = table.values("rating" if "rating" in table.columns else "default")
    rows = [index for index, outcome in enumerate(outcomes) if outcome is not None]
    if len(rows) < len(outcomes):
        table.reading.note(f"Left out, having no outcome: {counted(len(outcomes) - len(rows), 'row')}.")
    if "company" not in table.columns:
        table.reading.note("There is no 'company' column, so each row is taken to be another company.")
    names, industries = table.values("company"), table.values("industry")
    ratios = {key: np.array(table.values(key), dtype=float)[rows] for key in keys}
    basis = None
    if "revenue" in ratios:
        ratios["revenue"], basis = _revenue(table, rows, revenue_unit)
    return Sample(
        target=ModelTarget.RATING if "rating" in table.columns else ModelTarget.DEFAULT,
        outcomes=np.array([getattr(outcomes[row], "notch", outcomes[row]) for row in rows], dtype=float),
        ratios=_without_duplicates(table, ratios),
        industries=[industries[row] for row in rows],
        companies=[names[row] or f"row {row}" for row in rows],
        revenue=basis,
    )
