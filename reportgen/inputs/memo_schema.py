"""memo.yaml: inputs that never leave the firm."""

from reportgen.analyses.tax_reserves.schema import ReserveEntry
from reportgen.inputs import values as v
from reportgen.inputs.house_schema import QuestionEntry
from reportgen.inputs.model import Model


class MemoFile(Model):
    """memo.yaml: inputs that never leave the firm. The report is the same without them."""

    acknowledged: dict[v.Text, v.Text] = {}
    """A finding's code, or a transaction's id and the code (L1/outlier); then the note that answers it."""
    faq: dict[v.Text, QuestionEntry] = {}
    """Changes to the memo's questions, by key."""
    reserves: dict[v.Text, ReserveEntry] = {}
    """A loan's id, then how to find its reserve."""
