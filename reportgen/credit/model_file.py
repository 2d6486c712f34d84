"""Reading and writing a fitted credit model as a file of JSON."""

from functools import cache

from pydantic import TypeAdapter, ValidationError

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.core.shipped import RULES
from reportgen.credit.model import CreditModel

SHIPPED = RULES / "default-model.json"
"""The default model as it was first released, with terms for both retained earnings and reserves."""
REVISED = RULES / "default-model-revised.json"
"""The same without reserves."""


def model_bytes(model: CreditModel) -> bytes:
    """Return the contents of a model's JSON file."""
    return TypeAdapter(CreditModel).dump_json(model, indent=1, exclude_defaults=True) + b"\n"


def parse_model(content: bytes, place: Source) -> CreditModel:
    """Read a model from the contents of its JSON file. A file that is not one is an error, reported at `place`."""
    try:
        return TypeAdapter(CreditModel).validate_json(content)
    except ValidationError:
        raise refuse(
            place, "This is not a model, is damaged, or is from a later version. Run 'reportgen fit' again."
        ) from None


@cache
def shipped_model(revised: bool = False) -> CreditModel:
    """Return the default model that ships with reportgen, as first released or as revised."""
    path = REVISED if revised else SHIPPED
    return parse_model(path.read_bytes(), Source(path.name))
