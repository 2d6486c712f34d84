"""Templates and style as a firm has set them, and ours where it has not."""

import io
import re
from functools import cache
from typing import Any

from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.problems import Problems, closest, refuse
from reportgen.inputs.firm import Firm
from reportgen.inputs.settings import EngagementSettings
from reportgen.report.style import Style
from reportgen.tables.files.folder import InputFile, decode

_LETTER_PAPER = {"US", "CA", "MX"}
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff]")
_LARGEST_PICTURE = 40_000_000
"""In pixels."""


@cache
def overridable() -> list[str]:
    """The shipped templates that a firm folder can replace or add to, by their path."""
    paths = (path for top in ("sections", "library") for path in (shipped.TEMPLATES / top).rglob("*"))
    return [
        *sorted(path.relative_to(shipped.TEMPLATES).as_posix() for path in paths if path.is_file()),
        "html/page.css",
    ]


def check_overrides(firm: Firm) -> None:
    """A misnamed override would do nothing, and say nothing. A section with a new name is the firm's own."""
    problems = Problems()
    for name, file in firm.files.items():
        if name.startswith(("sections/", "library/", "html/")) and name not in overridable():
            match = closest(name, overridable(), 0.92)
            if match or not (name.startswith("sections/") and name.endswith(".md.j2")):
                mend = f"Did you mean '{match}'?" if match else "'reportgen template' lists the names."
                problems.add(Source(file.name), f"This overrides nothing. {mend}")
    problems.raise_any()


def text_of_file(file: InputFile) -> str:
    """With Unix line ends, and without the characters that no format can hold."""
    return _NOT_TEXT.sub(" ", re.sub(r"\r\n?", "\n", decode(file, None, "Save the file as UTF-8.")[0]))


def template(firm: Firm, path: str) -> InputFile | None:
    if path in firm.files:
        return firm.files[path]
    return InputFile(f"templates/{path}", (shipped.TEMPLATES / path).read_bytes()) if path in overridable() else None


def picture_size(file: InputFile) -> tuple[float, float]:
    """In inches, at the resolution that the file states."""
    from PIL import Image

    try:
        with Image.open(io.BytesIO(file.content), formats=["PNG", "JPEG"]) as image:
            if image.width * image.height > _LARGEST_PICTURE:
                raise ValueError
            image.load()
            resolution = max(float(image.info.get("dpi", (96,))[0]), 72)
            return image.width / resolution, image.height / resolution
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise refuse(Source(file.name), "This is not a PNG or JPEG of up to 40 megapixels. Save it as one.") from None


def style_of(own: EngagementSettings, firm: Firm) -> Style:
    house = firm.settings
    if firm.logo:
        picture_size(firm.logo)
    stated = {
        "language": own.language or house.language,
        "paper": own.paper or house.paper or ("letter" if own.jurisdictions[0] in _LETTER_PAPER else "a4"),
        "font": house.font,
        "heading_font": house.heading_font or house.font,
        "colour": house.colour,
        "accent": house.accent,
        "logo": firm.logo.content if firm.logo else None,
        "shell": firm.shell,
        "stylesheet": firm.files.get("html/page.css"),
    }
    chosen: dict[str, Any] = {key: value for key, value in stated.items() if value}
    return Style(**chosen)
