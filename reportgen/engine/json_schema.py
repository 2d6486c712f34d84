"""The JSON Schema of engagement.yaml, with which editors complete and check it."""

import json
from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from reportgen.engine.schema import EngagementFile
from reportgen.inputs.house_schema import Shared
from reportgen.inputs.model import Model

_TEXT = {"type": "string"}


class _Generator(GenerateJsonSchema):
    """As the file may be written: with short forms, one value for a list of one, and no Python defaults."""

    def default_schema(self, schema: Any) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def dict_schema(self, schema: Any) -> dict[str, Any]:
        values = self.generate_inner(schema["values_schema"])
        return {"type": "object", "additionalProperties": values or True}

    def tuple_schema(self, schema: Any) -> dict[str, Any]:
        found = super().tuple_schema(schema)
        return {"anyOf": [found, _TEXT if "$ref" in found["items"] else found["items"]]}

    def model_schema(self, schema: Any) -> dict[str, Any]:
        found, model = super().model_schema(schema), schema["cls"]
        for key, text in model.descriptions().items():
            found["properties"][key]["description"] = text
        if model.short_form or model.switch:
            return found | {"type": ["object", "string", *["boolean"] * model.switch]}
        return found


def schema_of(model: type[Model]) -> dict[str, Any]:
    tree = model.model_json_schema(schema_generator=_Generator)
    for block in (tree, *tree["$defs"].values()):
        block.pop("title", None)
    return tree


def schema_tree() -> dict[str, Any]:
    tree = schema_of(EngagementFile)
    definitions, top = tree["$defs"], tree["properties"]
    tree["properties"] = top = {key: top[key] for key in sorted(top, key=lambda key: key in Shared.model_fields)}
    top["entities"]["type"] = ["object", "string"]
    for name in ("OwnDebtEntry", "OutsideBondsEntry"):
        definitions[name]["properties"]["screen"]["anyOf"].append({"enum": ["none", "None", "NONE"]})
    # A loan's keys are required unless defaults may supply them.
    required = definitions["LoanEntry"].pop("required")
    top["loan_defaults"] = {"$ref": "#/$defs/LoanEntry", "description": top["loan_defaults"]["description"]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "reportgen engagement",
        **tree,
        "if": {"required": ["loan_defaults"]},
        "else": {"properties": {"loans": {"items": {"required": required}}}},
    }


def schema_bytes() -> bytes:
    return (json.dumps(schema_tree(), indent=1, ensure_ascii=False) + "\n").encode()
