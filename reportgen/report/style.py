"""How a document looks and spells."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

from reportgen.core import formatting
from reportgen.tables.files.folder import InputFile

_AMERICAN = {
    "analyse": "analyze", "analysed": "analyzed", "behaviour": "behavior", "favour": "favor", "judgement": "judgment",
    "neighbouring": "neighboring", "programme": "program", "harbour": "harbor", "harbours": "harbors",
    "modelled": "modeled", "modelling": "modeling", "licence": "license", "centre": "center", "grey": "gray",
}  # fmt: skip
_ISE = "utili|emphasi|categori|materiali|speciali|centrali|"
_ISE += "recogni|summari|characteri|minimi|maximi|organi|amorti|capitali|annuali|authori|penali|reali|standardi"
_DATE = re.compile(rf"\b(\d\d?) ({'|'.join(formatting.MONTHS)}) (\d{{4}})\b")
_BRITISH = re.compile(
    rf"\b(?:{'|'.join(_AMERICAN)})\b|(?P<stem>{_ISE})s(?=e|ing|ation(?! for Economic))", re.IGNORECASE
)


@dataclass(frozen=True, slots=True)
class Style:
    language: Literal["british", "american"] = "british"
    paper: Literal["a4", "letter"] = "a4"
    font: str = "Calibri"
    heading_font: str = "Calibri"
    colour: str = "1F3A5F"
    """Of headings, table headers and the main marks of charts."""
    accent: str = "B4530A"
    """Of the rate under test."""
    logo: bytes | None = None
    shell: InputFile | None = None
    stylesheet: InputFile | None = None

    @property
    def on_colour(self) -> str:
        """White or black, whichever reads better on the colour."""
        red, green, blue = bytes.fromhex(self.colour)
        return "000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 160 else "FFFFFF"

    @property
    def locale(self) -> str:
        return "en-US" if self.language == "american" else "en-GB"

    def tint(self, share: float) -> str:
        """The colour, mixed with white down to `share` of its strength."""
        return "".join(f"{round(255 - (255 - part) * share):02X}" for part in bytes.fromhex(self.colour))

    def date(self, day: date, short: bool = False) -> str:
        month = formatting.MONTHS[day.month - 1][: 3 if short else None]
        return f"{month} {day.day}, {day.year}" if self.language == "american" else f"{day.day} {month} {day.year}"

    def spell(self, text: str) -> str:
        """Our own words, which are written in British English, in this language."""

        def american(match: re.Match[str]) -> str:
            word = match["stem"] + "z" if match["stem"] else _AMERICAN[match[0].lower()]
            return formatting.sentence_case(word) if match[0][0].isupper() else word

        return _DATE.sub(r"\2 \1, \3", _BRITISH.sub(american, text)) if self.language == "american" else text
