"""Write the pages that follow from the source. Run it after changing a key or a finding."""

import ast
import re
from itertools import pairwise
from pathlib import Path

import reportgen
from reportgen.engine.json_schema import schema_bytes, schema_of, schema_tree
from reportgen.engine.schema import blocks, memo_model


def blocks_of(node):
    """Yield the names of the definitions that a key's schema refers to, each with how it is reached."""
    if "$ref" in node:
        yield node["$ref"].rpartition("/")[2], ""
    for option in node.get("anyOf", []):
        yield from blocks_of(option)
    for key, step in (("items", "[]"), ("additionalProperties", ".NAME")):
        if isinstance(node.get(key), dict):
            yield from ((name, step + rest) for name, rest in blocks_of(node[key]))


def choices(node):
    """Return the words that a key's schema allows, or none if it is not a choice."""
    options = [node, *node.get("anyOf", []), node.get("items"), node.get("additionalProperties")]
    inner = (choices(option) for option in options[1:] if isinstance(option, dict))
    return node.get("examples", []) if node.get("x-choices") else next(filter(None, inner), [])


def reference():
    """Return keys.md, with a table of keys for each block of the schema."""
    tree = schema_tree()
    defaulted = [block for block in blocks() if block.defaults]
    for block, condition in zip(defaulted, tree["allOf"], strict=True):
        tree["$defs"][block.model.__name__] |= condition["else"]["properties"][block.key]["items"]
    keys_of_defaults = {block.defaults[0] for block in defaulted}
    lines = ["# Keys of engagement.yaml and memo.yaml", "", "Generated from the schema by `python docs/generate.py`."]
    lines += ["Keys in **bold** are required. [Engagements](engagements.md) says how values may be written."]
    memo = schema_of(memo_model())
    tree["$defs"] |= memo["$defs"]
    pending, paths = [("", tree), ("memo.yaml", memo)], {}
    while pending:
        path, block = pending.pop(0)
        lines += ["", f"## `{path}`" if path else "## Top level", "", block["description"], ""]
        lines += ["| Key | Meaning |", "|---|---|"]
        nested_blocks = []
        for key, node in block["properties"].items():
            meaning = " ".join(node.get("description", "").split())
            if words := choices(node):
                meaning += " One of " + ", ".join(f"`{word}`" for word in words) + "."
            for name, step in list(blocks_of(node))[:1] if key not in keys_of_defaults else []:
                if name not in paths:
                    paths[name] = f"{path}.{key}{step}".lstrip(".")
                    nested_blocks.append((paths[name], tree["$defs"][name]))
                meaning += f" See `{paths[name]}`."
            mark = "**" if key in block.get("required", []) else ""
            lines.append(f"| {mark}`{key}`{mark} | {meaning} |")
        pending[:0] = nested_blocks
    return "\n".join(lines) + "\n"


def finding_codes():
    """Return the severities of each finding, by every code in the source that stands just before a severity."""
    severities = {}
    for path in sorted(Path(reportgen.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            parts = getattr(node, "elts", None) or (node.args if isinstance(node, ast.Call) else [])
            for code, severity in pairwise(parts):
                names = re.findall(r"Severity\.(\w+)", ast.unparse(severity))
                if names and isinstance(code, ast.Constant) and re.fullmatch(r"[a-z]+(-[a-z]+)*", str(code.value)):
                    severities.setdefault(code.value, set()).update(name.lower() for name in names)
    return severities


def findings():
    """Return findings.md, with the codes of each severity."""
    codes = finding_codes()
    lines = [
        "# Findings",
        "",
        "Generated from the source by `python docs/generate.py`. A code never changes its meaning.",
    ]
    lines += [
        "[The report and the memo](report.md#findings) says how to answer one.",
        "",
        "| Severity | Codes |",
        "|---|---|",
    ]
    for severity in ("serious", "warning", "note"):
        listed = ", ".join(f"`{code}`" for code in sorted(codes) if severity in codes[code])
        lines.append(f"| {severity.capitalize()} | {listed} |")
    return "\n".join(lines) + "\n"


def pages():
    """Return the text of each generated page, by its file name."""
    return {"engagement.schema.json": schema_bytes().decode(), "keys.md": reference(), "findings.md": findings()}


if __name__ == "__main__":
    for name, text in pages().items():
        Path(__file__).with_name(name).write_text(text, encoding="utf-8", newline="\n")
