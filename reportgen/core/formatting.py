"""Numbers, dates and lists as people read them. All rounding for display happens here.

Month names, date patterns, lists, plurals and currencies' decimals come from the Unicode CLDR data in Babel, always
for a named locale and never the machine's. Babel is slow to load, so it is imported on first use and its answers
are cached.
"""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale

_PROSE_LOCALE = "en-GB"
"""The locale of lists and plurals, in American reports too: en-US would put a comma before a list's 'and'."""
_MONTH_LOCALE = "en"
"""The locale of month names, which all shorten to three letters in it: en-GB has 'Sept'."""
_SMALL_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_WIDE_PRECISION = Context(prec=400)
"""Enough digits to round any float."""

# Controls part words, so they become a space. Invisible marks and what XML cannot hold are dropped.
_BREAKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


def clean(text: str) -> str:
    """Return pasted text on one line, without the characters that an output format cannot hold."""
    return unicodedata.normalize("NFC", _BREAKS.sub(" ", _INVISIBLE.sub("", text)).strip())


@lru_cache(maxsize=65_536)
def lower_without_accents(text: str) -> str:
    """Return text without letter case and accents, but with its spacing and punctuation."""
    return "".join(char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))


def folded(text: str) -> str:
    """Return text without letter case, accents, spacing and punctuation, for matching names."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


@cache
def _locale(tag: str) -> "Locale":
    """Load Babel's data for a language tag such as 'en-GB'."""
    from babel import Locale

    return Locale.parse(tag, sep="-")


@cache
def month_names(short: bool = False) -> tuple[str, ...]:
    """Return the English names of the months from January, in full or of three letters."""
    names = _locale(_MONTH_LOCALE).months["format"]["abbreviated" if short else "wide"]
    return tuple(names[month] for month in range(1, 13))


def month_name(month: int, short: bool = False) -> str:
    """Return the English name of a month, where January is 1."""
    return month_names(short)[month - 1]


@lru_cache(maxsize=65_536)
def date_in_words(day: date, locale: str, short: bool = False) -> str:
    """Write a date in a locale's order: '5 March 2026' for 'en-GB', and 'March 5, 2026' for 'en-US'."""
    pattern = _locale(locale).date_formats["medium" if short else "long"]
    return str(pattern.apply(day, _locale(_MONTH_LOCALE)))


@cache
def _last_place(places: int) -> Decimal:
    """Return the value of the last decimal place, such as 0.01 for two places."""
    return Decimal(1).scaleb(-places)


def rounded(value: float, places: int) -> Decimal:
    """Round to `places` decimals as Excel does: half away from zero, on the 15 digits that it keeps."""
    result = Decimal(f"{value:.15g}").quantize(_last_place(places), ROUND_HALF_UP, _WIDE_PRECISION)
    return result if result else abs(result)


def number(value: float, places: int = 0) -> str:
    """Write a number with `places` decimals and commas between thousands."""
    return f"{rounded(value, places):,f}"


def trimmed(value: float, most: int = 4, least: int = 0) -> str:
    """Write a number with as many decimals as it needs, from `least` to `most`."""
    whole, _, decimals = number(value, most).partition(".")
    return f"{whole}.{decimals.rstrip('0').ljust(least, '0')}".rstrip(".")


def percent(value: float, places: int = 2) -> str:
    """Write a value that is in percent, so that 5.25 is '5.25%'."""
    return f"{number(value, places)}%"


def basis_points(value: float) -> str:
    """Write the size of a gap in percentage points as whole basis points, so that -0.21 is '21 basis points'."""
    whole = rounded(abs(value) * 100, 0)
    if whole == 0:
        return "less than 1 basis point" if value else "0 basis points"
    return f"{whole:,f} {plural(float(whole), 'basis point')}"


def basis_point_span(values: Iterable[float]) -> str:
    """Write the smallest and largest size among gaps in percentage points, such as '21 to 34 basis points'."""
    sizes = [abs(value) for value in values]
    least, most = (rounded(size * 100, 0) for size in (min(sizes), max(sizes)))
    if least == most:
        return basis_points(max(sizes))
    return f"{'up' if least == 0 else f'{least:,f}'} to {basis_points(max(sizes))}"


@cache
def currency_decimals(currency: str) -> int:
    """Return the decimals in which a currency is written: 0 for JPY, 3 for KWD, and 2 for most or an unknown code."""
    from babel.numbers import get_currency_precision

    return get_currency_precision(currency)


def money(amount: float, currency: str) -> str:
    """Write an amount in units of `currency` after its ISO code, with that currency's decimals unless it is whole."""
    return f"{currency} {number(amount, 0 if amount == int(amount) else currency_decimals(currency))}"


@lru_cache(maxsize=4096)
def _takes_singular(count: float) -> bool:
    """Tell whether a noun is singular after this number. We write '-1 days', though CLDR ignores the sign."""
    return count >= 0 and _locale(_PROSE_LOCALE).plural_form(count) == "one"


def plural(count: float, singular: str, irregular_plural: str = "") -> str:
    """Return the form of a noun that suits `count`. The plural adds an s, unless `irregular_plural` is given."""
    return singular if _takes_singular(count) else irregular_plural or f"{singular}s"


def spelled(count: int) -> str:
    """Write a count for running text: as a word under ten ('no' for 0), and else in digits."""
    return _SMALL_NUMBERS[count] if 0 <= count < 10 else f"{count:,}"


def counted(count: int, one: str, many: str = "") -> str:
    """Write a count with its noun, such as 'no loans', 'one loan' or '12 loans'. The forms are as for `plural`."""
    return f"{spelled(count)} {plural(count, one, many)}"


def years(value: float) -> str:
    """Write a number of years with up to one decimal, or two under a year: 'one year', '4.5 years', '0.25 years'."""
    shown = trimmed(value, 1 if value >= 1 else 2)
    return "one year" if shown == "1" else f"{shown} years"


@lru_cache(maxsize=256)
def _list_template(length: int, conjunction: str) -> str:
    """Return the format string for a list of `length` items, such as '{}, {} and {}'."""
    from babel.lists import format_list

    if conjunction == "or":
        return format_list(["{}"] * length, "or", _locale(_PROSE_LOCALE))
    # CLDR has no other conjunctions, but a firm's template may ask for any, such as 'nor'.
    escaped = f"{conjunction}".replace("{", "{{").replace("}", "}}")
    return format_list(["{}"] * length, "standard", _locale(_PROSE_LOCALE)).replace("and", escaped)


def listing(items: Iterable[str], conjunction: str = "and") -> str:
    """Join items for running text, as in 'A, B and C'. No items give an empty string."""
    texts = list(items)
    return texts[0] if len(texts) == 1 else _list_template(len(texts), conjunction).format(*texts)


def some(items: Iterable[str], most: int = 5) -> str:
    """List the first `most` items and count the rest, as in 'A, B and 7 more'. A single further item is listed."""
    texts = list(items)
    return listing(texts if len(texts) <= most + 1 else [*texts[:most], f"{len(texts) - most:,} more"])


def sentence_case(text: str) -> str:
    """Capitalise the first letter, and leave the others as they are."""
    return text[:1].upper() + text[1:]


def in_text(name: str) -> str:
    """Return a name as it reads within a sentence: without its first capital, unless it starts an abbreviation."""
    return name if name[1:2].isupper() else name[:1].lower() + name[1:]


def cited(name: str, provider: str | None) -> str:
    """Name a table with its provider if it has one, as in 'Bloomberg (bonds.csv)'."""
    return f"{provider} ({name})" if provider else name
