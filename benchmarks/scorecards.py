"""Measure the shipped scorecards against agencies' ratings, out of sample and split by company.

    python benchmarks/scorecards.py SAMPLES [OTHER.csv ...]

SAMPLES is the folder that scripts/rated_companies.py wrote. The scorecards as shipped are also tried on each other
table, which has the same columns.

Each cell is the mean error in notches, and then the bias, which is below nil where a tool is too kind.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from reportgen.core.figures import Source
from reportgen.credit.scorecard import Judgement
from reportgen.finance.ratings import Rated, Rating

sys.path.insert(0, str(Path(__file__).parents[1] / "scripts"))
import fit_scorecards

JUDGEMENT_DEVIATION = 2
"""How far a simulated judgement strays from the agencies' rating, as a standard deviation in notches."""


def sound_judgements(row, grid):
    """Return made-up grades for a company that are right on average: its rating, with noise."""
    random = np.random.default_rng(row.Index)
    keys = [factor.key for factor in grid.factors if not factor.points]
    notches = np.clip(random.normal(row.rating, JUDGEMENT_DEVIATION, len(keys)).round(), 0, 20)
    return {
        key: Judgement(Rated.given(key, Rating(int(notch)), Source("simulated")), None)
        for key, notch in zip(keys, notches, strict=True)
    }


def groups_of(rows):
    """Return the groups of rows to report on, each as a mask: all, each sample, by size, and by grid."""
    millions = rows["revenue_usd"] / 1e6
    size = millions.groupby(rows["company"]).transform("median")
    lower, upper = millions.groupby(rows["company"]).median().quantile([1 / 3, 2 / 3])
    return {
        "All": millions > 0,
        **{f"Sample `{name}`": rows["sample"] == name for name in rows["sample"].dropna().unique()},
        "Outside the United States": rows["country"].notna() & (rows["country"] != "US"),
        "Revenue under USD 500m": millions < 500,
        f"Under USD {fit_scorecards.SMALL_REVENUE:,}m": millions < fit_scorecards.SMALL_REVENUE,
        f"Smallest third, to USD {lower:,.0f}m": size <= lower,
        "Middle third": (size > lower) & (size <= upper),
        f"Largest third, from USD {upper:,.0f}m": size > upper,
        **{f"`{key}`": rows["grid"] == key for key in sorted(set(rows["grid"]))},
    }


def print_errors(rows, tools):
    """Print a table of the error of each tool's ratings, in each group of rows."""
    print(f"| Companies | Number | {' | '.join(tools)} |\n{'|---' * (len(tools) + 2)}|")
    for name, mask in groups_of(rows).items():
        group = rows[mask]
        errors = [(ratings - rows["rating"])[mask] for ratings in tools.values()]
        cells = (
            f"{fit_scorecards.mean_of(group, abs(error)):.2f} ({fit_scorecards.mean_of(group, error):+.2f})"
            for error in errors
        )
        if len(group):
            print(f"| {name} | {group['company'].nunique()} | {' | '.join(cells)} |")


def try_shipped(path):
    """Print the errors of the shipped scorecards on a table to which they were not fitted."""
    rows = pd.read_csv(path).assign(sample=None)
    rows["grid"] = [fit_scorecards.grid_of(row) for row in rows.itertuples()]
    tools = {"One rating for all": rows["rating"].median()}
    for name, calibrate in (("Uncalibrated", False), ("Calibrated", True)):
        tools[name] = fit_scorecards.ratings_by(rows, fit_scorecards.shipped_grids(calibrate))
    print(f"\n{path.name}")
    print_errors(rows, tools)


def main(folder, *others):
    """Print the tables of errors, and the default model's rank correlation."""
    grids = fit_scorecards.shipped_grids()
    rows = fit_scorecards.read_sample(folder, grids)
    tools = {
        "One rating for all": fit_scorecards.one_rating_for_all(rows),
        "Uncalibrated": fit_scorecards.ratings_by(rows, grids),
        "Calibrated": fit_scorecards.unseen_ratings(rows, grids),
        "Uncalibrated, judged": fit_scorecards.ratings_by(rows, grids, sound_judgements),
        "Calibrated, judged": fit_scorecards.unseen_ratings(rows, grids, sound_judgements),
    }
    print_errors(rows, tools)
    filed = fit_scorecards.rows_for_model(rows)
    for name, revised in (("original", False), ("revised", True)):
        correlation = fit_scorecards.model_correlation(filed, fit_scorecards.shipped_model(revised))
        print(f"Rank correlation of the {name} default model, on {filed['company'].nunique()} companies: {correlation}")
    for path in others:
        try_shipped(path)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
