"""The look of a document, and its British or American spelling and dates."""

import re
from dataclasses import dataclass
from datetime import date
from functools import cache

from reportgen.core import formatting
from reportgen.inputs.house_schema import Language, Paper
from reportgen.tables.files.folder import InputFile

_AMERICAN_SPELLINGS = {
    "analyse": "analyze", "analysed": "analyzed", "behaviour": "behavior", "favour": "favor", "judgement": "judgment",
    "neighbouring": "neighboring", "programme": "program", "harbour": "harbor", "harbours": "harbors",
    "modelled": "modeled", "modelling": "modeling", "licence": "license", "centre": "center", "grey": "gray",
}  # fmt: skip
_ISE_STEMS = "utili|emphasi|categori|materiali|speciali|centrali|"
_ISE_STEMS += "recogni|summari|characteri|minimi|maximi|organi|amorti|capitali|annuali|authori|penali|reali|standardi"
_BRITISH_SPELLING = re.compile(
    rf"\b(?:{'|'.join(_AMERICAN_SPELLINGS)})\b|(?P<stem>{_ISE_STEMS})s(?=e|ing|ation(?! for Economic))", re.IGNORECASE
)


@cache
def _british_date() -> re.Pattern[str]:
    """Return the pattern of a date such as '5 March 2026', with groups for its day, month and year."""
    return re.compile(rf"\b(\d\d?) ({'|'.join(formatting.month_names())}) (\d{{4}})\b")


@dataclass(frozen=True, slots=True)
class Style:
    """A firm's house style: language, paper, fonts, colours, logo, Word shell and stylesheet."""

    language: Language = Language.BRITISH
    paper: Paper = Paper.A4
    font: str = "Calibri"
    heading_font: str = "Calibri"
    colour: str = "1F3A5F"
    """The colour of headings, table headers and the main marks of charts, as RRGGBB."""
    accent: str = "B4530A"
    """The colour of the rate under test, as RRGGBB."""
    logo: bytes | None = None
    shell: InputFile | None = None
    stylesheet: InputFile | None = None

    @property
    def on_colour(self) -> str:
        """Return white or black as RRGGBB, whichever reads better on `colour`."""
        red, green, blue = bytes.fromhex(self.colour)
        return "000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 160 else "FFFFFF"

    @property
    def locale(self) -> str:
        """Return the language tag of the document."""
        return "en-US" if self.language is Language.AMERICAN else "en-GB"

    def tint(self, share: float) -> str:
        """Return `colour` as RRGGBB, mixed with white down to `share` of its strength, a fraction of 1."""
        return "".join(f"{round(255 - (255 - channel) * share):02X}" for channel in bytes.fromhex(self.colour))

    def date(self, day: date, short: bool = False) -> str:
        """Write a date as '5 March 2026' or 'March 5, 2026', with a month of three letters if `short`."""
        return formatting.date_in_words(day, self.locale, short)

    def spell(self, text: str) -> str:
        """Convert the spelling and dates of our own text, which is British English, to the document's language."""

        def american_spelling(match: re.Match[str]) -> str:
            """Respell one British word or stem, keeping its first capital."""
            word = match["stem"] + "z" if match["stem"] else _AMERICAN_SPELLINGS[match[0].lower()]
            return formatting.sentence_case(word) if match[0][0].isupper() else word

        if self.language is not Language.AMERICAN:
            return text
        return _british_date().sub(r"\2 \1, \3", _BRITISH_SPELLING.sub(american_spelling, text))
