"""Countries and currencies, by the Unicode CLDR data that Babel carries."""

from functools import cache

from reportgen.core.formatting import folded
from reportgen.core.problems import closest

_EVERYDAY_NAMES = {
    "unitedstatesofamerica": "US", "greatbritain": "GB", "britain": "GB", "england": "GB", "holland": "NL",
    "hongkong": "HK", "czechrepublic": "CZ", "turkey": "TR", "korea": "KR", "uae": "AE", "macau": "MO",
}  # fmt: skip
_WITH_ARTICLE = {"US", "GB", "NL", "AE", "PH", "BS", "KY", "VG", "DO", "IM", "MH"}
_NOT_COUNTRIES = {"EU", "EZ", "UN", "QO", "ZZ", "XA", "XB"}


@cache
def _country_names() -> dict[str, str]:
    """Map each country's two-letter ISO code to its English name."""
    from babel import Locale

    names = {code: str(name) for code, name in Locale("en").territories.items() if code.isalpha()}
    return {code: name for code, name in names.items() if code not in _NOT_COUNTRIES} | {"HK": "Hong Kong"}


@cache
def _country_codes() -> dict[str, str]:
    """Map the folded names and other codes of countries to their two-letter ISO codes."""
    from babel.core import get_global

    aliases = get_global("territory_aliases")
    by_alias = {alias.lower(): codes[0] for alias, codes in aliases.items() if len(codes) == 1 and alias.isalpha()}
    return by_alias | {folded(name): code for code, name in _country_names().items()} | _EVERYDAY_NAMES


def parse_country(text: str) -> str:
    """Return a country's two-letter ISO code, from a code of two or three letters or an English name."""
    word = folded(text.lower().removeprefix("the "))
    code = word.upper() if word.upper() in _country_names() else _country_codes().get(word)
    if code is None or code not in _country_names():
        match = closest(text, _country_names().values())
        raise ValueError("is not a country. " + (f"Did you mean '{match}'?" if match else "Use its ISO code."))
    return code


def country_name(code: str, article: bool = False) -> str:
    """Return a country's English name. With `article`, 'the' goes before the names that take it."""
    return ("the " if article and code in _WITH_ARTICLE else "") + _country_names()[code]


@cache
def _currencies() -> frozenset[str]:
    """Return the ISO code of every currency, past or present, and CNH for the offshore yuan."""
    from babel.core import get_global

    return frozenset(get_global("all_currencies")) | {"CNH"}


def parse_currency(text: str) -> str:
    """Return a currency's ISO code, from the code in any case or a common sign or name. Else raise ValueError."""
    names = {
        "€": "EUR",
        "£": "GBP",
        "US$": "USD",
        "C$": "CAD",
        "EURO": "EUR",
        "US DOLLAR": "USD",
        "U.S. DOLLAR": "USD",
    }
    names |= {"CANADIAN DOLLAR": "CAD", "BRITISH POUND": "GBP", "POUND STERLING": "GBP", "SWISS FRANC": "CHF"}
    code = names.get(text.upper(), text.upper())
    if code not in _currencies():
        raise ValueError("is not a currency. Use its ISO code, such as USD or EUR.")
    return code
