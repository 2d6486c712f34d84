"""Importing a firm's copy of the OECD Guidelines, for reports to quote."""

import json
from dataclasses import dataclass
from pathlib import Path

from reportgen.core.figures import Source
from reportgen.core.problems import Problems, refuse
from reportgen.inputs.firm import Firm
from reportgen.report.library import guidance_library, imported_paragraphs
from reportgen.rules.guidelines import paragraphs_from_pdf, paragraphs_from_text
from reportgen.tables.files.folder import Folder, decode
from reportgen.tables.kinds import KINDS


@dataclass(frozen=True, slots=True)
class Imported:
    """The result of importing a copy of the Guidelines."""

    content: bytes
    """The file to keep in the firm folder. It holds earlier imports too, so a copy may come chapter by chapter."""
    count: int
    """How many paragraphs this copy holds."""
    missing: list[str]
    """The numbers of the paragraphs that the guidance library quotes and no import has yet supplied."""


def import_guidelines(path: Path, firm_folder: Path) -> Imported:
    """Read the numbered paragraphs of a PDF or text copy of the 2022 Guidelines, and add the firm's earlier imports."""
    place = Source(str(path))
    problems = Problems()
    file = Folder(path.parent).read(path.name, place)
    try:
        if b"%PDF" in file.content[:1024]:
            new_paragraphs = paragraphs_from_pdf(file.content)
        else:
            new_paragraphs = paragraphs_from_text(decode(file, None, "Give a PDF, or text saved as UTF-8.")[0])
    except ValueError as error:
        raise refuse(place, str(error)) from None
    if not new_paragraphs:
        raise refuse(place, "No numbered paragraph, such as 10.12, was found. Give the 2022 Guidelines.")
    # Chapter I was renumbered in 2022, so an earlier edition would give the wrong words under our numbers.
    if (
        {"1.6", "2.2"} <= new_paragraphs.keys()
        and len(new_paragraphs) > 100
        and not {"1.178", "1.179", "1.184"} & new_paragraphs.keys()
    ):
        raise refuse(place, "Chapter I ends before paragraph 1.178, so this is an earlier edition. Give that of 2022.")
    firm = Firm(Folder(firm_folder), ".", Source(str(firm_folder)), problems, KINDS.values())
    problems.raise_any()
    paragraphs = imported_paragraphs(firm) | new_paragraphs
    quoted_numbers = dict.fromkeys(entry.excerpt for entry in guidance_library(firm).values())
    content = json.dumps({"format": 1, "paragraphs": paragraphs}, indent=1, ensure_ascii=False).encode()
    return Imported(content, len(new_paragraphs), [number for number in quoted_numbers if number not in paragraphs])
