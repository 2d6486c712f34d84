"""Countries and currencies, by the Unicode CLDR data that Babel carries."""

from functools import cache

from reportgen.core.formatting import folded
from reportgen.core.problems import closest

_EVERYDAY = {
    "unitedstatesofamerica": "US", "greatbritain": "GB", "britain": "GB", "england": "GB", "holland": "NL",
    "hongkong": "HK", "czechrepublic": "CZ", "turkey": "TR", "korea": "KR", "uae": "AE", "macau": "MO",
}  # fmt: skip
_WITH_ARTICLE = {"US", "GB", "NL", "AE", "PH", "BS", "KY", "VG", "DO", "IM", "MH"}
_NOT_COUNTRIES = {"EU", "EZ", "UN", "QO", "ZZ", "XA", "XB"}


@cache
def _countries() -> dict[str, str]:
    from babel import Locale

    names = {code: str(name) for code, name in Locale("en").territories.items() if code.isalpha()}
    return {code: name for code, name in names.items() if code not in _NOT_COUNTRIES} | {"HK": "Hong Kong"}


@cache
def _codes() -> dict[str, str]:
    from babel.core import get_global

    aliases = get_global("territory_aliases")
    known = {alias.lower(): codes[0] for alias, codes in aliases.items() if len(codes) == 1 and alias.isalpha()}
    return known | {folded(name): code for code, name in _countries().items()} | _EVERYDAY


def parse_country(text: str) -> str:
    """The ISO code, from a code of two or three letters or an English name."""
    word = folded(text.lower().removeprefix("the "))
    code = word.upper() if word.upper() in _countries() else _codes().get(word)
    if code is None or code not in _countries():
        match = closest(text, _countries().values())
        raise ValueError("is not a country. " + (f"Did you mean '{match}'?" if match else "Use its ISO code."))
    return code


def country_name(code: str, article: bool = False) -> str:
    return ("the " if article and code in _WITH_ARTICLE else "") + _countries()[code]


@cache
def _currencies() -> frozenset[str]:
    from babel.core import get_global

    return frozenset(get_global("all_currencies")) | {"CNH"}


def parse_currency(text: str) -> str:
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
