"""Back-test the first loan's search on investment-grade bonds, with each option and each model of curves.

python benchmarks/back_test.py ENGAGEMENT ...
"""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np

from reportgen.analyses.loans.compute.back_test import back_test, score
from reportgen.curves.models import MODELS
from reportgen.engine.reading import read_inputs
from reportgen.engine.run import run
from reportgen.pricing.curve_fitting import FittedHistory, Fitter
from reportgen.rules.method import Feature

OPTIONS = {
    "The default search": ({}, ()),
    "Financial borrowers against all issuers": ({"keep": (Feature.NON_FINANCIAL,)}, ()),
    "Sector premium": ({}, ("sector",)),
    "Country premium": ({}, ("country",)),
    "Both premiums": ({}, ("sector", "country")),
    "One bond of each issuer": ({"per_issuer": 1}, ()),
    "At least 750m outstanding": ({"minimum_amount": 750e6}, ()),
    "The same rating only": ({"rating_notches": 0}, ()),
    "Tenor within a year": ({"tenor_years": 1, "tenor_share": 0}, ()),
    "Sector premium, one bond of each issuer": ({"per_issuer": 1}, ("sector",)),
}
NEEDS = {"minimum_amount": "amount", "sector": "sector", "country": "country"}


def tested(search, market, loan, groups=()):
    """Return the score of a search's back-test on the investment-grade bonds."""
    trials = back_test(search, market, loan.valuation_date, loan.range_rule, groups, loan.source("id"))
    return score([trial for trial in trials if not trial.bond.rating.speculative])


def models(priced):
    """Print the back-test with each model of curves.

    The curves are those of all sectors; a sector's own are in the error of the curves alone.
    """
    loan, old = priced.loan, priced.curves.fitter
    for model in MODELS:
        fitter = Fitter(old.table, old.currency, loan.valuation_date, old.method, replace(old.options, model=model))
        summary = tested(priced.primary.search, replace(priced.adjuster.market, curves=FittedHistory(fitter)), loan)
        fits = [fitter.fit(day) for day in fitter.dates]
        gaps = [
            np.diff([rated.curve.values(np.geomspace(0.01, 100, 2000)) for rated in group.values()], axis=0).min()
            for fit in fits
            for group in (fit.ratings, *fit.sectors.values())
        ]
        print(
            f"  {model}: error {100 * summary.error.value:.1f} bp, range holds {summary.share_in_range.value:.0f}%; "
            f"least gap between ratings on {len(fits)} dates {min(gaps):.1e}"
        )
    for result in old.compared(priced.target.date):
        print(f"  {result.model}, the curves alone: {result.count} bonds, median error {100 * result.median:.1f} bp")


def main(folder):
    """Print the back-test of an engagement's first loan with each option, and with each model if curves are fitted."""
    priced = run(read_inputs(Path(folder))).transactions[0]
    loan, search = priced.loan, priced.primary.search
    print(folder)
    for name, (changes, groups) in OPTIONS.items():
        if any(NEEDS.get(key, "id") not in search.table.columns for key in (*changes, *groups)):
            print(f"  {name}: the table lacks the column")
            continue
        changed = replace(search, screen=replace(search.screen, **changes))
        summary = tested(changed, priced.adjuster.market, loan, groups)
        errors = [
            f"{100 * error.value:.1f}" if error else "-"
            for error in (summary.error, summary.unadjusted, summary.own_issuer)
        ]
        print(
            f"  {name}: {summary.count} bonds, error {errors[0]} bp, range holds {summary.share_in_range.value:.0f}%; "
            f"unadjusted {errors[1]} bp, from the same issuer {errors[2]} bp"
        )
    if isinstance(priced.curves, FittedHistory):
        models(priced)


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        main(argument)
