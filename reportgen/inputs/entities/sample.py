"""A table of companies, read as a sample to fit a credit model to."""

import numpy as np

from reportgen.core.figures import Source
from reportgen.core.formatting import counted, listing
from reportgen.core.problems import refuse
from reportgen.credit.fitting import Sample
from reportgen.credit.model import ModelTarget
from reportgen.credit.ratios import RATIOS
from reportgen.tables.kinds import COMPANIES
from reportgen.tables.table import Table


def sample_of(table: Table) -> Sample:
    """Read companies' ratios and outcomes: 1 for a default and else 0, or a rating in notches below AAA.

    Rows with no outcome are left out, and the table's reading says so.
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
    return Sample(
        target=ModelTarget.RATING if "rating" in table.columns else ModelTarget.DEFAULT,
        outcomes=np.array([getattr(outcomes[row], "notch", outcomes[row]) for row in rows], dtype=float),
        ratios={key: np.array(table.values(key), dtype=float)[rows] for key in keys},
        industries=[industries[row] for row in rows],
        companies=[names[row] or f"row {row}" for row in rows],
    )
