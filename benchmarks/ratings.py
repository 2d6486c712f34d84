"""Measure the shadow rating against the agencies' ratings of companies that it was not fitted to.

python benchmarks/ratings.py SOURCES [--world FILE] [--splits N]

scripts/rated_companies.py lists the files of the folder SOURCES. FILE is a Capital IQ screen of the companies that S&P
rated in February 2024: data/most_recent_download.xls, in the history of absirgue/final_year_individual_project on
GitHub (blob 8693969). It is a vendor's export, so nothing is fitted to it.
"""

import argparse
import json
import sys
import zlib
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1] / "scripts"))

import fit_shadow_rating as fit
from rated_companies import (
    GICS_SECTORS,
    LINES,
    country_of,
    name_key,
    notch_of,
    read_later_ratings,
    read_ratings,
    read_samples,
)

from reportgen.core.figures import Figure, Source
from reportgen.credit.shadow.model import shipped_shadow_model
from reportgen.credit.shadow.rating import ShadowChoice, shadow_rating
from reportgen.rules.economies import economies

WORLD_COLUMNS = {
    "revenue": "Total Revenue - Capital IQ [LTM]",
    "ebitda": "EBITDA - Capital IQ [LTM]",
    "ebit": "Operating Income - Capital IQ [LTM]",
    "debt": "Total Debt - Capital IQ [Latest Annual]",
    "equity": "Total Equity - Capital IQ [Latest Annual]",
    "total_assets": "Total Assets - Capital IQ [Latest Annual]",
    "interest_paid": "Cash Interest Paid - Capital IQ [LTM]",
    "cover": "EBITDA / Interest Exp. - Capital IQ [LTM]",
}
"""How each heading of the screen begins. Amounts are in USD millions."""


def read_world(path, known):
    """Return the screen's rated non-financial companies, less those whose name or US ticker is among `known`.

    Interest is EBITDA over its cover, or else the interest paid.
    """
    screen = pd.read_excel(path, engine="calamine")

    def column(start):
        """Return the one column whose heading begins so."""
        (heading,) = (heading for heading in screen if heading.startswith(start))
        return screen[heading]

    def sector(industries):
        """Return our sector for the primary one in a list of industries, or None for finance."""
        listed = industries.split("; ")
        return next((ours for theirs, ours in GICS_SECTORS.items() if f"{theirs} (Primary)" in listed), None)

    lines = pd.DataFrame({line: pd.to_numeric(column(start), errors="coerce") for line, start in WORLD_COLUMNS.items()})
    lines["interest"] = (lines["ebitda"] / lines["cover"]).where(lines["cover"] > 0, lines["interest_paid"])
    rows = (1e6 * lines[LINES]).assign(
        company=screen["S&P Entity ID"].astype(str),
        rating=column("S&P Entity Credit Rating").map(notch_of),
        sector=screen["Industry Classifications"].map(sector),
        country=screen["Country/Region of Incorporation"].map(country_of),
        is_listed=screen["Exchange:Ticker"] != "-",
    )
    is_known = screen["Company Name"].map(name_key).isin(known["name"].map(name_key))
    is_known |= screen["Exchange:Ticker"].str.extract(r"^(?:NYSE|Nasdaq)\w*:(.*)")[0].isin(known["company"])
    return rows[~is_known].dropna()


def world_parts(world):
    """Return the parts of the world's companies by name. The model's form was chosen with one half in view."""
    is_unseen = world["company"].map(lambda company: zlib.crc32(company.encode()) % 2 == 1)
    listed = world[world["is_listed"]]
    is_emerging = listed["country"].map(lambda country: bool(country) and economies().is_emerging(country))
    return {
        "World": world,
        "  the half not looked at": world[is_unseen],
        "  outside the US": world[world["country"] != "US"],
        "  unlisted": world[~world["is_listed"]],
        "  listed": listed,
        "    the half not looked at": world[is_unseen & world["is_listed"]],
        "    advanced, outside the US": listed[~is_emerging & (listed["country"] != "US")],
        "    emerging markets": listed[is_emerging],
        "    revenue under 1,500m": listed[listed["revenue"] < 1.5e9],
        "    revenue under 500m": listed[listed["revenue"] < 0.5e9],
        "    real estate": listed[listed["sector"] == "real estate"],
        "    utilities": listed[listed["sector"] == "utilities"],
    }


def bias_by_third(rows):
    """Return the mean error in each third of the companies of known revenue, the smallest first."""
    rows = rows[rows["has_revenue"]]
    companies = rows.groupby("company").agg({"revenue": "median", "error": "mean"})
    return companies.groupby(pd.qcut(companies["revenue"], 3, labels=False))["error"].mean()


def show(name, rows):
    """Print a line on the rows' errors, with each company counted once."""
    result = fit.accuracy(rows)
    thirds = " ".join(f"{bias:+.2f}" for bias in bias_by_third(rows))
    print(
        f"{name:30}{result['companies']:5} companies: error {result['mean']:.2f}, one rating for all "
        f"{fit.one_rating_for_all(rows):.2f}; within one notch {result['within'][0]}%, two {result['within'][1]}%; "
        f"bias {result['bias']:+.2f}, by thirds of size {thirds}"
    )


def product_scores(rows, earnings):
    """Return each row's score from reportgen itself, given only that line of earnings."""
    scores = []
    for row in rows.to_dict("records"):
        choice = ShadowChoice(
            model=shipped_shadow_model(),
            sectors=(row["sector"],),
            sector_as_written=row["sector"],
            country=row["country"],
            place=Source(row["company"]),
        )
        lines = {line: Figure(line, row[line]) for line in LINES if line == earnings or line not in fit.SHAPES}
        scores.append(shadow_rating(choice, lines, None).score.value)
    return np.array(scores)


def main(arguments):
    """Print each variant's error on each sample in ten folds by company, and the shipped file's on the world."""
    rows = fit.pooled(read_samples(arguments.sources))
    known = pd.concat([read_ratings(arguments.sources), read_later_ratings(arguments.sources)])[["company", "name"]]
    world = read_world(arguments.world, known).assign(has_revenue=True) if arguments.world else None
    for earnings, shipped in json.loads(fit.SHIPPED.read_text(encoding="utf-8"))["variants"].items():
        print(f"\nOn {earnings}. Errors are in notches, and a positive bias is too harsh.")
        errors = [
            fit.ratings_out_of_sample(rows, earnings, salt) - rows["rating"]
            for salt in ["", *map(str, range(1, arguments.splits))]
        ]
        for name, sample in rows.groupby("sample"):
            show(name.capitalize(), sample.assign(error=errors[0]))
            if arguments.splits > 1:
                means = [np.average(error[sample.index].abs(), weights=sample["weight"]) for error in errors]
                print(f"  over {arguments.splits} splits: {min(means):.3f} to {max(means):.3f}")
        every = pd.concat([rows, world], ignore_index=True)
        scores = product_scores(every, earnings)
        gap = np.abs(scores - fit.scores(shipped, every)).max()
        print(f"On all {len(every):,} rows, reportgen's score is within {gap:.3f} of the fit's. It rounds each part.")
        if world is not None:
            rated = world.assign(error=fit.rounded(scores[len(rows) :]) - world["rating"])
            for name, part in world_parts(rated).items():
                show(name, part)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", type=Path)
    parser.add_argument("--world", type=Path, help="also try the shipped model on this screen")
    parser.add_argument("--splits", type=int, default=1, help="deal the companies into folds this many times")
    main(parser.parse_args())
