"""A fitted model as a file of JSON."""

from functools import cache

from pydantic import TypeAdapter, ValidationError

from reportgen.core.figures import Source
from reportgen.core.problems import refuse
from reportgen.core.shipped import RULES
from reportgen.credit.model import CreditModel

SHIPPED = RULES / "default-model.json"


def model_bytes(model: CreditModel) -> bytes:
    return TypeAdapter(CreditModel).dump_json(model, indent=1) + b"\n"


def parse_model(content: bytes, place: Source) -> CreditModel:
    try:
        return TypeAdapter(CreditModel).validate_json(content)
    except ValidationError:
        raise refuse(
            place, "This is not a model, is damaged, or is from a later version. Run 'reportgen fit' again."
        ) from None


@cache
def shipped_model() -> CreditModel:
    return parse_model(SHIPPED.read_bytes(), Source(SHIPPED.name))
