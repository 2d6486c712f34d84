"""Made-up engagements, each written as changes to one of those in bases.yaml.

Each key of a change is one of these:

    loans.L1.rate: 6%           sets a key of engagement.yaml, or with null deletes it. A step into a list is an id
    bonds.csv: "id,issuer..."   writes a file
    bonds.csv: {old: new}       replaces text wherever it occurs in a CSV or JSON file
    memo.yaml: {...}            writes another YAML file
    as_typed: {old: new}        replaces text in engagement.yaml once it is written
    csv_encoding: cp1252        saves the CSV files in that encoding
"""

import io
from copy import deepcopy
from pathlib import Path

from ruamel.yaml import YAML


def read_yaml(path):
    return YAML(typ="safe").load(path.read_text(encoding="utf-8"))


def yaml_text(content):
    writer = YAML(typ="safe")
    writer.sort_base_mapping_type_on_output = False
    writer.representer.ignore_aliases = lambda value: True
    text = io.StringIO()
    writer.dump(content, text)
    return text.getvalue()


BASES = read_yaml(Path(__file__).with_name("bases.yaml"))


def set_key(settings, dotted_path, value):
    *steps, key = dotted_path.split(".")
    for step in steps:
        if isinstance(settings, list):
            (settings,) = (entry for entry in settings if entry["id"] == step)
        else:
            settings = settings.setdefault(step, {})
    if value is None:
        del settings[key]
    else:
        settings[key] = value


def changes_of_base(name):
    change = dict(BASES[name])
    parent = change.pop("base", None)
    return [*changes_of_base(parent), change] if parent else [change]


def engagement_files(base, *changes):
    """The name and the bytes of each file of a base engagement, after these changes."""
    settings = {}
    texts = {}
    as_typed = {}
    encoding = "utf-8"
    for change in [*changes_of_base(base), *changes]:
        for key, value in deepcopy(change).items():
            if key == "csv_encoding":
                encoding = value
            elif key == "as_typed":
                as_typed |= value
            elif key.endswith(".yaml"):
                texts[key] = yaml_text(value)
            elif key.endswith((".csv", ".json")) and isinstance(value, str):
                texts[key] = value
            elif key.endswith((".csv", ".json")):
                for old, new in value.items():
                    assert old in texts[key], f"{key} has no {old!r}"
                    texts[key] = texts[key].replace(old, new)
            else:
                set_key(settings, key, value)
    texts["engagement.yaml"] = yaml_text(settings)
    for old, new in as_typed.items():
        assert old in texts["engagement.yaml"], f"engagement.yaml has no {old!r}"
        texts["engagement.yaml"] = texts["engagement.yaml"].replace(old, new)
    return tuple((name, text.encode(encoding)) for name, text in texts.items())


def write_files(folder, files):
    for name, content in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder
