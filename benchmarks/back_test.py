"""Back-test an engagement's first loan's search on its investment-grade bonds, with and without each option.

python benchmarks/back_test.py ENGAGEMENT ...
"""

import sys
from dataclasses import replace
from pathlib import Path

from reportgen.engagement.reading import read_inputs
from reportgen.engagement.run import run
from reportgen.loans.back_test import back_test, score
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


def main(folder):
    priced = run(read_inputs(Path(folder))).loans[0]
    loan, search = priced.loan, priced.primary.search
    print(folder)
    for name, (changes, groups) in OPTIONS.items():
        if any(NEEDS.get(key, "id") not in search.table.columns for key in (*changes, *groups)):
            print(f"  {name}: the table lacks the column")
            continue
        changed = replace(search, screen=replace(search.screen, **changes))
        trials = back_test(
            changed, priced.adjuster.market, loan.valuation_date, loan.range_rule, groups, loan.source("id")
        )
        found = score([own for own in trials if not own.bond.rating.speculative])
        errors = [f"{100 * own.value:.1f}" if own else "-" for own in (found.error, found.unadjusted, found.own_issuer)]
        print(
            f"  {name}: {found.count} bonds, error {errors[0]} bp, range holds {found.held.value:.0f}%; "
            f"unadjusted {errors[1]} bp, from the same issuer {errors[2]} bp"
        )


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        main(argument)
