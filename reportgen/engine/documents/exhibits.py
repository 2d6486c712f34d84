"""The exhibits."""

from collections.abc import Callable

from reportgen.analyses.credit.exhibits.accounts import BUILDERS as B17
from reportgen.analyses.credit.exhibits.capacity import BUILDERS as B18
from reportgen.analyses.credit.exhibits.ratings import BUILDERS as B19
from reportgen.analyses.guarantees.exhibits.charts import BUILDERS as B21
from reportgen.analyses.guarantees.exhibits.tables import BUILDERS as B20
from reportgen.analyses.loans.exhibits.conduct import BUILDERS as B15
from reportgen.analyses.loans.exhibits.interest import BUILDERS as B14
from reportgen.analyses.loans.exhibits.schedule import BUILDERS as B13
from reportgen.analyses.loans.exhibits.studies import BUILDERS as B12
from reportgen.analyses.loans.exhibits.terms import BUILDERS as B16
from reportgen.analyses.rate_card.exhibits import BUILDERS as B11
from reportgen.presentation.exhibits.adjustments import BUILDERS as B4
from reportgen.presentation.exhibits.build_ups import BUILDERS as B1
from reportgen.presentation.exhibits.charts import BUILDERS as B10
from reportgen.presentation.exhibits.compliance import BUILDERS as B3
from reportgen.presentation.exhibits.curves import BUILDERS as B9
from reportgen.presentation.exhibits.diagram import BUILDERS as B0
from reportgen.presentation.exhibits.fits import BUILDERS as B7
from reportgen.presentation.exhibits.overview import BUILDERS as B8
from reportgen.presentation.exhibits.provisions import BUILDERS as B5
from reportgen.presentation.exhibits.search import BUILDERS as B2
from reportgen.presentation.exhibits.structures import BUILDERS as B6
from reportgen.report.document import Picture, Table

EXHIBITS: dict[str, Callable[..., Table | Picture]] = {
    builder.__name__: builder
    for builder in (
        *B0,
        *B1,
        *B2,
        *B3,
        *B4,
        *B5,
        *B6,
        *B7,
        *B8,
        *B9,
        *B10,
        *B11,
        *B12,
        *B13,
        *B14,
        *B15,
        *B16,
        *B17,
        *B18,
        *B19,
        *B20,
        *B21,
    )
}
