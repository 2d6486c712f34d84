"""Numbers, dates and lists as people read them. All rounding for display happens here."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_WIDE = Context(prec=400)

# Controls part words, so they become a space. Invisible marks and what XML cannot hold are dropped.
_BREAKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


def clean(text: str) -> str:
    """Pasted text on one line, safe to write into any format."""
    return unicodedata.normalize("NFC", _BREAKS.sub(" ", _INVISIBLE.sub("", text)).strip())


@lru_cache(maxsize=65_536)
def folded(text: str) -> str:
    """What is left of a word without letter case, accents, spacing and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


@cache
def _unit(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)


def rounded(value: float, places: int) -> Decimal:
    """Half away from zero, on the 15 digits that Excel keeps."""
    result = Decimal(f"{value:.15g}").quantize(_unit(places), ROUND_HALF_UP, _WIDE)
    return result if result else abs(result)


def number(value: float, places: int = 0) -> str:
    return f"{rounded(value, places):,f}"


def trimmed(value: float, most: int = 4, least: int = 0) -> str:
    """With as many decimals as the value needs, from `least` to `most`."""
    whole, _, decimals = number(value, most).partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(least, '0')}".rstrip(".")


def percent(value: float, places: int = 2) -> str:
    return f"{number(value, places)}%"


def basis_points(value: float) -> str:
    """The size of a gap given in percent, such as '21 basis points'."""
    whole = rounded(abs(value) * 100, 0)
    if whole == 0:
        return "less than 1 basis point" if value else "0 basis points"
    return f"{whole:,f} basis point{'' if whole == 1 else 's'}"


def basis_point_span(values: Iterable[float]) -> str:
    """The smallest and largest size among gaps given in percent, such as '21 to 34 basis points'."""
    sizes = [abs(value) for value in values]
    least, most = (rounded(size * 100, 0) for size in (min(sizes), max(sizes)))
    if least == most:
        return basis_points(max(sizes))
    return f"{'up' if least == 0 else f'{least:,f}'} to {basis_points(max(sizes))}"


def money(amount: float, currency: str) -> str:
    return f"{currency} {number(amount, 0 if amount == int(amount) else 2)}"


def spelled(count: int) -> str:
    """A count in running text: a word under ten, else digits."""
    return _SMALL_NUMBERS[count] if 0 <= count < 10 else f"{count:,}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{spelled(count)} {one if count == 1 else many or one + 's'}"


def years(value: float) -> str:
    shown = trimmed(value, 1 if value >= 1 else 2)
    return "one year" if shown == "1" else f"{shown} years"


def listing(items: Iterable[str], conjunction: str = "and") -> str:
    *first, last = list(items) or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def some(items: Iterable[str], most: int = 5) -> str:
    """A list cut short, saying how many are not shown."""
    every = list(items)
    return listing(every if len(every) <= most + 1 else [*every[:most], f"{len(every) - most:,} more"])


def sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]


def in_text(name: str) -> str:
    """A name as it reads within a sentence: without its first capital, unless that is of an abbreviation."""
    return name if name[1:2].isupper() else name[:1].lower() + name[1:]


def cited(name: str, provider: str | None) -> str:
    return f"{provider} ({name})" if provider else name
