"""Templates and style as a firm has set them, and ours where it has not."""

import io
import re
from functools import cache
from typing import Any

from reportgen.core import shipped
from reportgen.core.figures import Source
from reportgen.core.problems import Problems, closest, refuse
from reportgen.inputs.firm import Firm
from reportgen.inputs.house_schema import Paper
from reportgen.inputs.settings import EngagementSettings
from reportgen.report.style import Style
from reportgen.tables.files.folder import InputFile, decode

_LETTER_PAPER_COUNTRIES = {"US", "CA", "MX"}
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffe\uffff]")
_LARGEST_PICTURE = 40_000_000
"""The most pixels that a picture may have."""


@cache
def overridable_templates() -> list[str]:
    """Return the paths of the shipped templates that a firm folder can replace or add to."""
    paths = (path for folder in ("sections", "library") for path in (shipped.TEMPLATES / folder).rglob("*"))
    return [
        *sorted(path.relative_to(shipped.TEMPLATES).as_posix() for path in paths if path.is_file()),
        "html/page.css",
    ]


def check_overrides(firm: Firm) -> None:
    """Refuse a firm's template that overrides nothing, since a misnamed one would silently be ignored.

    A section whose name is not close to one of ours is the firm's own, and passes.
    """
    problems = Problems()
    for name, file in firm.files.items():
        if name.startswith(("sections/", "library/", "html/")) and name not in overridable_templates():
            match = closest(name, overridable_templates(), 0.92)
            is_section = name.startswith("sections/") and name.endswith(".md.j2")
            if match or not is_section:
                advice = f"Did you mean '{match}'?" if match else "'reportgen template' lists the names."
                problems.add(Source(file.name), f"This overrides nothing. {advice}")
    problems.raise_any()


def text_of_file(file: InputFile) -> str:
    """Return a file's text with Unix line ends, and spaces for the characters that no format can hold."""
    text = decode(file, None, "Save the file as UTF-8.")[0]
    return _NOT_TEXT.sub(" ", re.sub(r"\r\n?", "\n", text))


def template(firm: Firm, path: str) -> InputFile | None:
    """Return the template at `path`: the firm's copy, or else the shipped one, or None if there is neither."""
    if path in firm.files:
        return firm.files[path]
    return (
        InputFile(f"templates/{path}", (shipped.TEMPLATES / path).read_bytes())
        if path in overridable_templates()
        else None
    )


def picture_size(file: InputFile) -> tuple[float, float]:
    """Return a picture's width and height in inches, refusing a file that is not a readable PNG or JPEG.

    The resolution is the one that the file states, but at least 72 dots an inch; or 96 if it states none.
    """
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


def style_of(settings: EngagementSettings, firm: Firm) -> Style:
    """Return the style of the documents: as the engagement sets it, or else the firm, or else by default."""
    firm_settings = firm.settings
    if firm.logo:
        picture_size(firm.logo)  # Refuses a logo that cannot be read.
    usual_paper = Paper.LETTER if settings.jurisdictions[0] in _LETTER_PAPER_COUNTRIES else Paper.A4
    stated = {
        "language": settings.language or firm_settings.language,
        "paper": settings.paper or firm_settings.paper or usual_paper,
        "font": firm_settings.font,
        "heading_font": firm_settings.heading_font or firm_settings.font,
        "colour": firm_settings.colour,
        "accent": firm_settings.accent,
        "logo": firm.logo.content if firm.logo else None,
        "shell": firm.shell,
        "stylesheet": firm.files.get("html/page.css"),
    }
    chosen: dict[str, Any] = {key: value for key, value in stated.items() if value}
    return Style(**chosen)
