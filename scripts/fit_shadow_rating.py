"""Fit the shadow rating, and write reportgen/credit/shadow/model.json.

    python scripts/fit_shadow_rating.py SOURCES

scripts/rated_companies.py lists the files of the folder SOURCES. The score, in notches below AAA, is a sum of terms.
Each runs straight between its knots, is flat beyond them, and is held to the direction in which risk rises.
"""

import json
import sys
import zlib
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
from rated_companies import LINES, read_later_ratings, read_samples
from scipy.optimize import lsq_linear

SHIPPED = Path(__file__).parents[1] / "reportgen" / "credit" / "shadow" / "model.json"
FITTED_ON = (
    "the published ratings of non-financial companies whose shares trade in the United States, and on their accounts, "
    "most of which were rebuilt from published ratios and revenues"
)
CREDIT = [
    "Ratings and ratios of 2010 to 2016: Corporate Credit Rating With Financial Ratios, by kirtandelwadia on Kaggle, "
    "under CC BY 4.0 as others report it.",
    "Figures from the companies’ public filings, as copied in the GitHub repository tongula/R-Shiny-Project-SP500, "
    "which states no licence.",
    "The other companies’ revenues, and home countries: published facts, from copies of a Forbes list and of a Finviz "
    "list (market value over price / sales) that state no licence.",
    "Only for the shadow rating’s term for real estate: S&P’s published ratings of 2025, set against accounts of about "
    "2015. They were listed from Bloomberg in the GitHub repository "
    "programessandro/Determinants_of_Credit_Rating_of_State_Owned_Enterprises, which is under the MIT licence.",
]
BEST, WORST = 2, 17
"""AA and CCC: the data hold too few ratings beyond them."""
FOLDS = 10
SIZES = (0, 500, 1500, 10_000, None)
"""The bounds of revenue, in USD millions, between which the error is measured."""
FULL_WEIGHT_WITHIN = 1.0
"""Huber's bound, in notches. A greater error pulls on the fit no harder than this one."""


@dataclass(frozen=True)
class Shape:
    """The ratio and knots of a term. Amounts are in USD millions."""

    ratio: str
    knots: tuple[float, ...]
    is_size: bool = False
    higher_is_better: bool = True
    """If so, the term runs straight in the ratio's logarithm."""

    def scaled(self, values):
        """Return values, held within the knots, on the scale in which the term runs straight."""
        held = np.clip(np.asarray(values, float), self.knots[0], self.knots[-1])
        return np.log(held) if self.higher_is_better else held

    def steps(self, values) -> np.ndarray:
        """Return how far each value has passed through each pair of knots, from 0 to 1, negative where that is good."""
        scaled = self.scaled(values)
        passed = [np.clip((scaled - low) / (high - low), 0, 1) for low, high in pairwise(self.scaled(self.knots))]
        return np.column_stack(passed) * (-1 if self.higher_is_better else 1)


BELOW_DATA = Shape("revenue", (20, 200))
"""An assumed term of one notch, over the tenfold fall in revenue below the data. It is not fitted.

Revenue adds about that for each tenfold among large companies. The few rated companies that are this small are rated
for their strength, and do not speak for others of their size.
"""
UTILITY_SIZE = Shape("revenue", (20, 500))
"""A utility's one term for size. From the upper knot, rated utilities are rated alike whatever their size.

Below it the data have a handful, all of them regulated, so the term is made to fade: at the lower knot, a utility
scores as any other company of its size.
"""
_REVENUE = Shape("revenue", (1000, 200_000), is_size=True)
_EQUITY = Shape("equity", (200, 20_000), is_size=True)
_DEBT = Shape("debt_to_assets", (30, 80), higher_is_better=False)
SHAPES = {
    "ebitda": (
        _REVENUE,
        Shape("ebitda", (150, 40_000), is_size=True),
        _EQUITY,
        Shape("ebitda_cover", (1.5, 15)),
        _DEBT,
    ),
    "ebit": (
        _REVENUE,
        Shape("ebit", (100, 30_000), is_size=True),
        _EQUITY,
        Shape("ebit_cover", (1, 12)),
        _DEBT,
    ),
}
"""The terms of each variant, by its line of earnings. None is a margin, which less revenue would improve."""


def measure(rows: pd.DataFrame, ratio: str) -> np.ndarray:
    """Return a ratio or an amount for each row. Cover is nil without earnings, and else infinite without interest."""
    if ratio == "debt_to_assets":
        return (100 * rows["debt"] / rows["total_assets"]).to_numpy()
    if ratio.endswith("_cover"):
        earnings = rows[ratio.removesuffix("_cover")]
        return (earnings / rows["interest"].clip(lower=0).abs()).where(earnings > 0, 0).to_numpy()
    return rows[ratio].to_numpy() / 1e6


def scores(variant: dict, rows: pd.DataFrame) -> np.ndarray:
    """Return each row's score under a variant as the model's file holds it."""
    total = variant["intercept"] + rows["sector"].map(variant["sectors"]).fillna(0).to_numpy(float)
    for term in variant["terms"]:
        scale = np.log if term["scale"] == "log" else np.asarray
        values, knots = scale(np.maximum(measure(rows, term["ratio"]), term["knots"][0])), scale(term["knots"])
        notches = np.interp(values, knots, term["notches"])
        for sector, of_sector in term["by_sector"].items():
            notches = np.where(rows["sector"] == sector, np.interp(values, knots, of_sector), notches)
        total = total + notches
    return total


def rounded(score: np.ndarray) -> np.ndarray:
    """Return the rating of each score. Halfway between two, it is the weaker."""
    return np.clip(np.floor(score + 0.5 + 1e-9), BEST, WORST)


def huber_fit(design: np.ndarray, ratings: np.ndarray, weights: np.ndarray, free: int) -> np.ndarray:
    """Return the coefficients of least Huber loss. All but the first `free` are at least nil."""
    lowest = np.where(np.arange(design.shape[1]) < free, -np.inf, 0)
    pull = weights
    for _ in range(40):
        orthogonal, triangle = np.linalg.qr(design * np.sqrt(pull)[:, None])
        fitted = lsq_linear(triangle, orthogonal.T @ (ratings * np.sqrt(pull)), (lowest, np.inf), method="bvls").x
        pull = weights / np.maximum(1, np.abs(ratings - design @ fitted) / FULL_WEIGHT_WITHIN)
    return fitted


def hundredths(values) -> list[float]:
    """Return numbers to two decimals, with no negative zero."""
    return [round(float(value), 2) + 0.0 for value in values]


def term_of(shape: Shape, step_sizes: list[float], utility_size: float) -> dict:
    """Return a term as the model's file holds it. That for revenue takes in `BELOW_DATA` and `UTILITY_SIZE`."""
    knots, assumed, of_utility = list(shape.knots), 0, np.zeros(len(shape.knots))
    if shape.ratio == "revenue":
        knots = sorted({*shape.knots, *BELOW_DATA.knots, *UTILITY_SIZE.knots})
        assumed, of_utility = BELOW_DATA.steps(knots)[:, 0], UTILITY_SIZE.steps(knots) @ [utility_size]
    return {
        "ratio": shape.ratio,
        "scale": "log" if shape.higher_is_better else "linear",
        "knots": knots,
        "notches": hundredths(assumed + shape.steps(knots) @ step_sizes),
        "by_sector": {"utilities": hundredths(assumed + of_utility)} if shape.is_size else {},
    }


def fit_variant(rows: pd.DataFrame, earnings: str) -> dict:
    """Return the intercept and terms fitted to the rows. A company counts once in each sample that holds it."""
    revenue, is_utility = measure(rows, "revenue"), (rows["sector"] == "utilities").to_numpy()[:, None]
    steps = [shape.steps(measure(rows, shape.ratio)) * ~(is_utility & shape.is_size) for shape in SHAPES[earnings]]
    intercept, utility_size, *step_sizes = huber_fit(
        design=np.column_stack([np.ones(len(rows)), UTILITY_SIZE.steps(revenue) * is_utility, *steps]),
        ratings=rows["rating"].to_numpy() - BELOW_DATA.steps(revenue)[:, 0],
        weights=rows["weight"].to_numpy(),
        free=1,
    )
    remaining = iter(step_sizes)
    terms = [term_of(shape, [next(remaining) for _ in shape.knots[1:]], utility_size) for shape in SHAPES[earnings]]
    return {"intercept": round(float(intercept), 2), "terms": terms, "sectors": {}, "countries": {}}


def real_estate_term(variant: dict, later: pd.DataFrame) -> float:
    """Return by how many notches real estate companies are rated worse for their score than other companies are.

    The samples hold no real estate, so this is measured on later ratings. What the years between did to all companies
    alike drops out.
    """
    misses, is_real_estate = later["rating"] - scores(variant, later), later["sector"] == "real estate"
    return round(float(misses[is_real_estate].mean() - misses[~is_real_estate].mean()), 2)


def pooled(samples: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """Return the samples as one table. A company of unknown revenue takes the median, and is never fitted to."""
    rows = pd.concat([sample.assign(sample=name) for name, sample in samples.items()], ignore_index=True)
    rows["has_revenue"] = rows["revenue_usd"].notna()
    typical = rows.groupby("company")["revenue_usd"].median().median()
    rows[LINES] = rows[LINES].mul(rows["revenue_usd"].fillna(typical) / rows["revenue"], axis=0)
    return rows


def folds_of(rows: pd.DataFrame, salt: str = "") -> np.ndarray:
    """Return each row's fold, which follows from its company alone, whatever the sample. `salt` deals them afresh."""
    return np.array([zlib.crc32(f"{salt}{company}".encode()) % FOLDS for company in rows["company"]])


def ratings_out_of_sample(rows: pd.DataFrame, earnings: str, salt: str = "") -> np.ndarray:
    """Return each row's rating by a model that was fitted without its company's fold."""
    folds, ratings = folds_of(rows, salt), np.empty(len(rows))
    for fold in np.unique(folds):
        variant = fit_variant(rows[(folds != fold) & rows["has_revenue"]], earnings)
        ratings[folds == fold] = rounded(scores(variant, rows[folds == fold]))
    return ratings


def company_weights(rows: pd.DataFrame) -> np.ndarray:
    """Return weights under which each company counts once."""
    return 1 / rows.groupby("company")["rating"].transform("size").to_numpy()


def quantile(values: np.ndarray, weights: np.ndarray, fraction: float) -> float:
    """Return the least value at or below which that fraction of the weight lies."""
    return float(np.quantile(values, fraction, weights=weights, method="inverted_cdf"))


def one_rating_for_all(rows: pd.DataFrame) -> float:
    """Return the mean error, in notches, of the best single rating for all these companies."""
    weights = company_weights(rows)
    return min(float(np.average((rows["rating"] - notch).abs(), weights=weights)) for notch in range(BEST, WORST + 1))


def accuracy(rows: pd.DataFrame) -> dict:
    """Summarise the rows' `error`, in notches and positive where the model is harsher, with each company once."""
    weights, misses = company_weights(rows), rows["error"].abs().to_numpy()
    mean, bias = hundredths(np.average(values, weights=weights) for values in (misses, rows["error"]))
    return {
        "companies": rows["company"].nunique(),
        "mean": mean,
        "bias": bias,
        "band": quantile(misses, weights, 0.8),
        "within": [round(100 * np.average(misses <= notches, weights=weights)) for notches in (1, 2, 3, 4)],
    }


def measured_error(rows: pd.DataFrame, earnings: str) -> dict:
    """Return the error out of sample, over all companies and by their median revenue."""
    rows = rows.assign(error=ratings_out_of_sample(rows, earnings) - rows["rating"])
    revenue = rows.groupby("company")["revenue"].transform("median") / 1e6
    by_size = [
        {"revenue_from": low, "revenue_to": high} | accuracy(rows[(revenue >= low) & (revenue < (high or np.inf))])
        for low, high in pairwise(SIZES)
    ]
    return accuracy(rows) | {"one_rating_for_all": round(one_rating_for_all(rows), 2), "by_size": by_size}


def spread_of(rows: pd.DataFrame, ratio: str) -> dict:
    """Return a ratio's median and range, to two figures. Revenue's range leaves out the smallest hundredth.

    Those few are too scattered to speak for their size, which is the one that most borrowers have.
    """
    values, weights = measure(rows, ratio), company_weights(rows)
    low = quantile(values, weights, 0.01) if ratio == "revenue" else values.min()
    low, median, high = (float(f"{value:.2g}") for value in (low, quantile(values, weights, 0.5), values.max()))
    return {"range": [low, min(high, 100) if ratio == "debt_to_assets" else high], "median": median}


def fit_model(rows: pd.DataFrame, later: pd.DataFrame) -> dict:
    """Return the model as its file holds it, fitted to the pooled rows that have a revenue and to later ratings."""
    rows = rows[rows["has_revenue"]]
    variants = {}
    for earnings in SHAPES:
        variant = fit_variant(rows, earnings)
        terms = [term | spread_of(rows, term["ratio"]) for term in variant["terms"]]
        sectors = {"real estate": real_estate_term(variant, later)}
        variants[earnings] = variant | {"terms": terms, "sectors": sectors, "error": measured_error(rows, earnings)}
    countries = rows[rows["country"] != ""].groupby("country")["company"].nunique()
    return {
        "format": 1,
        "fitted_on": FITTED_ON,
        "credit": CREDIT,
        "companies": rows["company"].nunique(),
        "years": [2010, 2016],
        "agencies": ["S&P", "Moody’s", "Fitch", "a smaller agency"],
        "countries_in_data": countries.to_dict(),
        "best": BEST,
        "worst": WORST,
        "variants": variants,
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sources = Path(sys.argv[1])
    model = fit_model(pooled(read_samples(sources)), read_later_ratings(sources))
    SHIPPED.write_bytes(f"{json.dumps(model, indent=1, ensure_ascii=False)}\n".encode())
    for earnings, variant in model["variants"].items():
        error = variant["error"]
        print(f"On {earnings}: {error['companies']} companies, mean error {error['mean']} notches out of sample")
