"""Calibrate the shipped scorecards to agencies' ratings, and measure them and the shipped default model.

    python scripts/rated_companies.py SOURCES SAMPLES
    python scripts/fit_scorecards.py SAMPLES

It rewrites the `calibration` of each file in reportgen/rules/scorecards, and reportgen/rules/tool-accuracy.yaml.
A grid with no company in the sample gets no calibration. benchmarks/scorecards.py prints more.
Filed reports rest on a released calibration, so a later one must ship beside it, under a key of `method`.
"""

import json
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from ruamel.yaml import YAML
from scipy import stats

from reportgen.core.figures import Figure, Source
from reportgen.core.problems import Problems
from reportgen.core.shipped import RULES
from reportgen.credit.model_file import shipped_model
from reportgen.credit.ratios import ratio
from reportgen.credit.scorecard import SCALE, Calibration, Factor, score_company
from reportgen.credit.size import Size
from reportgen.credit.statements import LINES
from reportgen.finance.ratings import parse_rating
from reportgen.inputs.entities.grids import grid_files, load_grid
from reportgen.inputs.firm import Firm
from reportgen.rules.tool_accuracy import FILE

FOLDS = 10
PRIOR_COMPANIES = 5
"""A grid's constant is drawn to the common one as if by so many companies that agreed with that."""
PRIOR_COMPANIES_FOR_SLOPES = 50
"""The same for its slopes, which a sector's companies tell less surely."""
SMALL_REVENUE = 1500
REVENUE = {"AA": 100_000, "A": 30_000, "BBB": 10_000, "BB": 3_000, "B": 1_000, "CCC": 300}
"""The revenue that scores each rating, in millions of US dollars: even steps in its logarithm, across the data."""
GRID_BY_SECTOR = {
    "communications": "technology",
    "consumer": "consumer",
    "energy": "resources",
    "health": "consumer",
    "industrial": "manufacturing",
    "materials": "manufacturing",
    "real estate": "real-estate",
    "technology": "technology",
    "utilities": "utilities",
}
GRID_BY_SIC = (
    (1000, 1499, "resources"),
    (2400, 2499, "manufacturing"),
    (3200, 3299, "manufacturing"),
    (3710, 3716, "manufacturing"),
    (5000, 5799, "distribution"),
    (5800, 5899, "services"),
    (5900, 5999, "distribution"),
    (6500, 6599, "real-estate"),
    (6798, 6798, "real-estate"),
)
"""The grid for a range of SIC codes, where the broad sector would give another. Any other company is in services."""
SAMPLES = ("filed", "rebuilt")
SAMPLE = "listed companies, most of them in the United States, that the agencies rated from 2010 to 2016"
SHADOW_MODEL = RULES.parent / "credit" / "shadow" / "model.json"
"""It is fitted on the same companies, and holds the credit for their data."""
SHADOW_ONLY = "Only for the shadow rating"
"""How a sentence of that credit starts if the scorecards make no use of its source."""
PLACE = Source("sample")
BLOCK = """\
# Scores revenue, in millions of US dollars, in place of `scale`, and turns the scores into an agency's rating.
# scripts/fit_scorecards.py fitted it. If you change the ratios above by much, fit it again or delete it.
calibration:
  revenue: {{{revenue}}}
  constant: {constant:.2f}
  per_notch_of_ratios: {per_ratios:.2f}
  per_notch_of_revenue: {per_revenue:.2f}
"""


def shipped_grids(calibrate=False):
    """Return the shipped grids by key, with their calibration only if `calibrate`."""
    firm = Firm(None, None, PLACE, Problems(), kinds=())
    return {key: load_grid(key, firm, PLACE, calibrate) for key in grid_files(firm)}


def calibrated_grid(grid, constant, per_ratios, per_revenue):
    """Return a grid with this calibration."""
    weight = next(factor.weight for factor in grid.factors if factor.key == SCALE)
    points = [(parse_rating(rating), Figure(rating, revenue)) for rating, revenue in REVENUE.items()]
    calibration = Calibration(
        revenue=Factor("revenue", "Revenue", weight, points),
        constant=Figure("Constant", constant),
        per_notch_of_ratios=Figure("Per notch of the ratios", per_ratios),
        per_notch_of_revenue=Figure("Per notch of revenue", per_revenue),
    )
    return replace(grid, calibration=calibration)


def grid_of(row):
    """Return the key of the grid that suits a company."""
    by_code = (key for first, last, key in GRID_BY_SIC if first <= getattr(row, "sic", 0) <= last)
    return next(by_code, GRID_BY_SECTOR.get(row.sector, "services"))


def lines_of(row):
    """Return the lines of the statements that a row gives."""
    return {name: Figure(name, float(value)) for name in LINES if pd.notna(value := getattr(row, name, None))}


def scorecard_of(row, grid, judgements=None):
    """Score one company's year as a build would."""
    lines = lines_of(row)
    ratios = {factor.key: ratio(factor.key, lines) for factor in grid.factors if factor.points}
    size = Size(ratio=ratio("revenue", {"revenue": Figure("Revenue", row.revenue_usd)}), currency="USD", rates=())
    return score_company(grid, ratios, judgements or {}, PLACE, size)


def weighted_by_company(rows):
    """Return the rows with weights that add up to 1 for each company."""
    return rows.assign(weight=1 / rows.groupby("company")["rating"].transform("size"))


def read_sample(folder, grids):
    """Return each company's years of known revenue, with its grid, its fold, and its scores for ratios and revenue.

    A company keeps the grid of its first row.
    """
    samples = [pd.read_csv(folder / f"{name}.csv").assign(sample=name) for name in SAMPLES]
    rows = weighted_by_company(pd.concat(samples).dropna(subset="revenue_usd").reset_index(drop=True))
    rows["grid"] = [grid_of(row) for row in rows.itertuples()]
    rows["grid"] = rows.groupby("company")["grid"].transform("first")
    trial_grids = {key: calibrated_grid(grid, 0, 1, 1) for key, grid in grids.items()}
    scores = [scorecard_of(row, trial_grids[row.grid]).calibrated for row in rows.itertuples()]
    companies = np.random.default_rng(0).permutation(sorted(set(rows["company"])))
    return rows.assign(
        ratios_score=[score.ratios_score.value for score in scores],
        revenue_score=[score.revenue_score.value for score in scores],
        fold=rows["company"].map({company: index % FOLDS for index, company in enumerate(companies)}),
    )


def fit(rows, keys):
    """Return each grid's constant and two slopes, by least squares with each drawn towards that of all the grids."""
    weights = rows["weight"].to_numpy()
    scores = rows[["ratios_score", "revenue_score"]].to_numpy()
    centre = np.average(scores, axis=0, weights=weights)
    common = np.column_stack([np.ones(len(rows)), scores - centre])
    design = np.column_stack([common, *(common * (rows["grid"] == key).to_numpy()[:, None] for key in keys)])
    for_slopes = PRIOR_COMPANIES_FOR_SLOPES * np.average((scores - centre) ** 2, axis=0, weights=weights)
    penalty = np.diag([0, 0, 0, *[PRIOR_COMPANIES, *for_slopes] * len(keys)])
    weighted = design.T * weights
    shared, *offsets = np.linalg.solve(weighted @ design + penalty, weighted @ rows["rating"].to_numpy()).reshape(-1, 3)
    lines = {}
    for key, offset in zip(keys, offsets, strict=True):
        slopes = (shared + offset)[1:].round(2)
        lines[key] = (round(shared[0] + offset[0] - slopes @ centre, 2), *slopes)
    return lines


def unseen_ratings(rows, grids, judgements_of=lambda row, grid: {}):
    """Return each row's rating, in notches, by grids that were calibrated without its company."""
    by_fold = {
        (fold, key): calibrated_grid(grids[key], *numbers)
        for fold in range(FOLDS)
        for key, numbers in fit(rows[rows["fold"] != fold], grids).items()
    }
    cards = (
        scorecard_of(row, by_fold[row.fold, row.grid], judgements_of(row, grids[row.grid])) for row in rows.itertuples()
    )
    return np.array([card.rated.rating.notch for card in cards])


def ratings_by(rows, grids, judgements_of=lambda row, grid: {}):
    """Return each row's rating, in notches, by the grids as they are."""
    cards = (scorecard_of(row, grids[row.grid], judgements_of(row, grids[row.grid])) for row in rows.itertuples())
    return np.array([card.rated.rating.notch for card in cards])


def one_rating_for_all(rows):
    """Return for each row the median rating, in notches, of the companies in the other folds."""
    medians = {
        fold: rows[rows["fold"] != fold].groupby("company")["rating"].median().median().round() for fold in range(FOLDS)
    }
    return rows["fold"].map(medians).to_numpy()


def mean_of(rows, values):
    """Return the mean of a value for each row, with each company counted once."""
    return round(float(np.average(values, weights=weighted_by_company(rows)["weight"])), 2)


def error_of(rows, ratings):
    """Return the measures of a ScorecardError for these ratings, in notches."""
    errors = ratings - rows["rating"].to_numpy()
    small = (rows["revenue_usd"] < 1e6 * SMALL_REVENUE).to_numpy()
    return {
        "mean": mean_of(rows, abs(errors)),
        "within_two": round(mean_of(rows, 100 * (abs(errors) <= 2))),
        "small_mean": mean_of(rows[small], abs(errors[small])),
        "small_bias": mean_of(rows[small], errors[small]),
    }


def rows_for_model(rows):
    """Return the rows that have the lines of the balance sheet which the default model reads."""
    return rows.dropna(subset=["retained_earnings", "current_assets", "current_liabilities"])


def model_correlation(rows, model):
    """Return the rank correlation, over companies, of a default model's index with their ratings.

    Retained earnings are taken to be all of the reserves, as the data has no share capital.
    """

    def index(row):
        """Return a row's index, in which a ratio that cannot be computed counts as average."""
        lines = lines_of(row) | {
            "share_capital": Figure("Share capital", row.equity - row.retained_earnings),
            "non_current_assets": Figure("Non-current assets", row.total_assets - row.current_assets),
            "depreciation": Figure("Depreciation", row.ebitda - row.ebit),
        }
        return sum(
            term.weight * term.transform.at(figure, "").value
            for term in model.terms
            if (figure := ratio(term.ratio, lines).figure)
        )

    companies = rows.assign(index=[index(row) for row in rows.itertuples()]).groupby("company")[["index", "rating"]]
    return round(float(stats.spearmanr(companies.mean()).statistic), 2)


def accuracy_of(rows, grids):
    """Return the contents of tool-accuracy.yaml."""
    filed = rows_for_model(rows)
    by_grid = rows.drop_duplicates("company")["grid"].value_counts()
    least = rows.groupby("company")["revenue_usd"].median().quantile(0.02) / 1e6
    sources = json.loads(SHADOW_MODEL.read_text(encoding="utf-8"))["credit"]
    return {
        "sample": SAMPLE,
        "credit": [source for source in sources if not source.startswith(SHADOW_ONLY)],
        "companies": rows["company"].nunique(),
        "companies_by_grid": {key: int(by_grid.get(key, 0)) for key in grids},
        "few_companies": PRIOR_COMPANIES_FOR_SLOPES,
        "small_revenue": SMALL_REVENUE,
        "least_revenue": int(float(f"{least:.1g}")),
        "one_rating_for_all": error_of(rows, one_rating_for_all(rows))["mean"],
        "calibrated": error_of(rows, unseen_ratings(rows, grids)),
        "uncalibrated": error_of(rows, ratings_by(rows, grids)),
        "model_companies": filed["company"].nunique(),
        "original_model_correlation": model_correlation(filed, shipped_model()),
        "revised_model_correlation": model_correlation(filed, shipped_model(revised=True)),
    }


def main(folder):
    """Write each grid's calibration, and the measured accuracy."""
    grids = shipped_grids()
    rows = read_sample(folder, grids)
    accuracy = accuracy_of(rows, grids)
    revenue = ", ".join(f"{rating}: {millions}" for rating, millions in REVENUE.items())
    for key, (constant, per_ratios, per_revenue) in fit(rows, grids).items():
        path = RULES / "scorecards" / f"{key}.yaml"
        factors = path.read_text(encoding="utf-8").partition(BLOCK.splitlines()[0])[0]
        block = BLOCK.format(revenue=revenue, constant=constant, per_ratios=per_ratios, per_revenue=per_revenue)
        path.write_text(factors + (block if accuracy["companies_by_grid"][key] else ""), encoding="utf-8", newline="\n")
    with (RULES / FILE).open("w", encoding="utf-8", newline="\n") as file:
        file.write("# Written by scripts/fit_scorecards.py. tool_accuracy.py says what each figure is.\n")
        yaml = YAML()
        yaml.width = 1000
        yaml.dump(accuracy, file)
    print((RULES / FILE).read_text(encoding="utf-8"))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
