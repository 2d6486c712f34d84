"""Fit the shipped default model, and write default-model.json and default-model-revised.json in reportgen/rules.

    python scripts/fit_default_model.py PATH/5year.arff

The data is "Polish Companies Bankruptcy" (Zięba, Tomczak and Tomczak, 2016), data set 365 of the UCI Machine
Learning Repository, under CC BY 4.0. 5year.arff has the companies whose fate is known one year on.

The revised model leaves out reserves, which for many companies are the same number as retained earnings.
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from reportgen.credit.fitting import Sample, area_under_curve, fit_model
from reportgen.credit.model import ModelTarget
from reportgen.credit.model_file import REVISED, SHIPPED, model_bytes

BASE_RATE = 2.0
"""In percent a year. It is an assumption: bankruptcies are over-sampled in the data, which gives no true rate."""
FITTED_ON = (
    "the statements of Polish companies from 2000 to 2013, in the Polish Companies Bankruptcy data of Zięba, Tomczak "
    "and Tomczak (2016), UCI Machine Learning Repository, licensed under CC BY 4.0"
)


def read_arff(path):
    """Return rows of 64 ratios and the outcome. Some copies of the file have a line of labels among them."""
    rows = [line.split(",") for line in path.read_text(encoding="utf-8").partition("@data")[2].splitlines()]
    return np.array([[np.nan if cell == "?" else float(cell) for cell in row] for row in rows if row[-1] in ("0", "1")])


def sample_of(data, zeros_are_gaps=True):
    """Return the companies' outcomes and the ratios that the model uses, in our units.

    Depreciation or retained earnings of exactly nil is an item not reported, and would give the outcome away.
    """

    def column(number):
        """Return a ratio by its number in the data set, from 1."""
        return data[:, number - 1]

    def reported(values):
        """Return the values with each nil as missing, if `zeros_are_gaps`."""
        return np.where(np.abs(values) < 1e-5, np.nan, values) if zeros_are_gaps else values

    shares = {
        "operating_margin": column(39),
        "depreciation_to_revenue": reported(column(13) - column(19)),
        "retained_to_assets": reported(column(6)),
        "reserves_to_assets": column(25),
        "revenue_growth": column(21) - 1,
    }
    ratios = {key: 100 * values for key, values in shares.items()}
    ratios |= {"quick_ratio": column(46), "cash_ratio": column(40), "fixed_asset_turnover": column(64)}
    return Sample(ModelTarget.DEFAULT, data[:, -1], ratios, [None] * len(data), [str(row) for row in range(len(data))])


def without_reserves(sample):
    """Return the sample of the revised model."""
    return replace(sample, ratios={key: values for key, values in sample.ratios.items() if key != "reserves_to_assets"})


def altman(data):
    """Return Altman's Z″, with the sign that makes a higher score riskier."""
    return -np.nan_to_num(data[:, [2, 5, 6, 7]]) @ [6.56, 3.26, 6.72, 1.05]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    data = read_arff(Path(sys.argv[1]))
    model = fit_model(sample_of(data), FITTED_ON, 1, BASE_RATE)
    SHIPPED.write_bytes(model_bytes(model))
    print(f"{model.rows:,} companies, {model.defaults} bankrupt. AUC out of sample: {model.accuracy.value:.3f}")
    revised = fit_model(without_reserves(sample_of(data)), FITTED_ON, 1, BASE_RATE)
    REVISED.write_bytes(model_bytes(revised))
    print(f"Revised, without reserves: {revised.accuracy.value:.3f}")
    print(f"With the zeros taken as real: {fit_model(sample_of(data, False), '').accuracy.value:.3f}")
    print(f"Altman's Z″: {area_under_curve(altman(data), data[:, -1]):.3f}")
