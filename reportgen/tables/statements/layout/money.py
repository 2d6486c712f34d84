"""The unit and the currency that a title states. A unit counts only where it is about money."""

import re
from functools import cache, lru_cache

from reportgen.tables.statements.layout import words

_SCALES = ("billions", "crores", "millions", "lakhs", "thousands")
_WORDS_IN_CAPITALS = {"ALL", "TOP", "TRY", "CUP", "SAR", "PEN", "GEL", "BOB", "MAD", "SOS", "COP", "RON", "AMD", "MOP"}
"""Currency codes that are also ordinary words or abbreviations."""
_CODE = re.compile(r"(?<![A-Za-z])([kKTMm]?)([A-Z]{3})(mn|bn|mm|MM|[mkMK]?)(?![A-Za-z])")
_SIGN = "¤"
"""Stands for any currency, once that has been recognised."""
_THOUSAND, _MILLION = r"1[.,' ]?000(?![.,' ]?\d)", r"1[.,' ]?000[.,' ]?000(?![.,' ]?\d)"


@cache
def _codes() -> frozenset[str]:
    """Return the ISO codes of the currencies that have been legal tender since 2010. Older ones spell words."""
    from babel.core import get_global

    return frozenset(
        code
        for currencies in get_global("territory_currencies").values()
        for code, _, end, tender in currencies
        if tender and (end is None or end[0] >= 2010)
    )


@cache
def _currency_patterns() -> list[tuple[str, re.Pattern[str]]]:
    """Return each currency's code with a pattern for its signs and names."""
    named = [(code, words.whole_words(names)) for code, names in words.groups("currencies").items()]
    scale = words.either(*_SCALES, *(f"{name}_beside" for name in _SCALES))
    for code, names in words.groups("bare").items():
        before = rf"(?:^\W*{names}\W*$|(?<![a-z])(?:{words.either('of')}|{scale})\W+{names}(?![a-z]))"
        named.append((code, rf"{before}|(?<![a-z]){names}\W+(?:{scale}|000)(?![a-z])"))
    return [(code, re.compile(expression)) for code, expression in named]


@cache
def _any_currency() -> re.Pattern[str]:
    """Return a pattern for the sign or name of any currency, even one that leaves it open, as $ does."""
    names = words.whole_words(f"(?:{words.either('currencies', 'bare', 'rupees')}|dollars?|pounds)")
    return re.compile(rf"(?:{names}|[$¥{_SIGN}])(?: ?\(?[$€£¥₹]\)?)?")


def _with_signs(text: str) -> str:
    """Return plain text in which one sign stands for every currency."""

    def sign(match: re.Match[str]) -> str:
        """Return the sign for a currency's code, between any letters of its unit."""
        is_word = match[2] in _WORDS_IN_CAPITALS and (match[2] == "ALL" or (match[0].isupper() and len(match[0]) > 3))
        return f"{match[1]}{_SIGN}{match[3]}" if match[2] in _codes() and not is_word else match[0]

    text = re.sub(r"(?<![a-z])([kmt])(?:euros?|eur|usd)(?![a-z])", rf"\1{_SIGN}", words.plain(_CODE.sub(sign, text)))
    return _any_currency().sub(_SIGN, text)


@cache
def _unit_patterns() -> dict[str, re.Pattern[str]]:
    """Return a pattern for each unit, to be tried in order on text in which a sign stands for the currency."""
    patterns = {}
    for name in _SCALES:
        beside = words.either(f"{name}_beside")
        forms = [
            words.whole_words(words.either(name)),
            rf"{_SIGN}[ .'/(]*(?:in )?{beside}(?![a-z&/-]|\.[a-z])",
            rf"(?<![a-z&'])(?<![a-z]\.){beside}\.?[ -]?{_SIGN}",
        ]
        if digits := {"thousands": _THOUSAND, "millions": _MILLION}.get(name):
            forms += [
                rf"(?:(?<![a-z])(?:x|in|en)|[×*]) ?{_SIGN}? ?{digits}",
                rf"(?:^|\() ?(?:{_SIGN} ?/? ?{digits}|{digits} ?{_SIGN}) ?(?:$|\))",
            ]
        if name == "millions":
            forms += [rf"{_SIGN} mil(?![a-z])", r"(?<![\d,.])(?<!\d[ '])000[,.' ]000(?!\d)"]
        if name == "thousands":
            forms.append(r"(?<![\d,.])(?<!\d[ '])000'?s?(?![a-z\d])|(?<=(?:19|20)\d\d )'?000s?$")
        patterns[name] = re.compile("|".join(forms))
    whole = rf"(?<![a-z]){words.either('in_currency')} {_SIGN}(?! ?\d)"
    return patterns | {"ones": re.compile(f"{whole}|{words.whole_words(words.either('ones'))}")}


@cache
def _not_a_unit() -> re.Pattern[str]:
    """Return a pattern for the unit of shares, and for an amount in prose such as '$5 million'."""
    scale = words.either(*_SCALES, *(f"{name}_beside" for name in _SCALES))
    return re.compile(
        rf"(?<!and )(?<!& )(?:{_SIGN} ?/ ?)?shares? (?:data |amounts |counts? )?in \w+"
        rf"|(?:in )?{_SIGN} ?(?:per|/) ?shares?"
        rf"|(?<![\d.,'/-])(?<!x {_SIGN} )(?<!x )(?!(?:19|20)\d\d |000)"
        rf"(?:\d{{1,3}}(?:[.,]\d+)?) ?{scale}(?![a-z])(?! ?{_SIGN}$)"
    )


@lru_cache(maxsize=16_384)
def unit(text: str) -> str | None:
    """Return the unit of money that a title states, such as 'ones', 'thousands' or 'crores', or None.

    What follows 'except' is ignored, as is a clause about shares, people or goods.
    """
    text = _not_a_unit().sub(" ", words.pattern("except").split(_with_signs(text))[0])
    clauses = [
        clause.strip()
        for clause in re.split(r"[;|]|, |\. (?=\w{5})", text)
        if _SIGN in clause or words.mentions(clause, "money") or not words.mentions(clause, "not_money")
    ]
    clauses.sort(key=lambda clause: _SIGN not in clause)
    patterns = _unit_patterns()
    scales = (name for clause in clauses for name in _SCALES if patterns[name].search(clause))
    return next(scales, None) or ("ones" if any(map(patterns["ones"].search, clauses)) else None)


@lru_cache(maxsize=16_384)
def currency(text: str) -> str | None:
    """Return the ISO code of the currency that a title names, or None. A bare $ names none."""
    for match in _CODE.finditer(text):
        code = match[2]
        is_word = code in _WORDS_IN_CAPITALS and (code == "ALL" or text.isupper() or not unit(text))
        if code in _codes() and (not is_word or (text == code != "ALL")):
            return code
    plain = words.plain(text)
    plain = re.sub(r"(?<![a-z])([kmt])(eur|usd)(?![a-z])", r"\1 \2", plain)
    if named := next((code for code, pattern in _currency_patterns() if pattern.search(plain)), None):
        return named
    return "INR" if words.mentions(text, "rupees") and unit(text) in ("lakhs", "crores") else None


def without_money(text: str) -> str:
    """Return plain text without its currencies and units."""
    signed = _with_signs(text)
    for name in _SCALES:
        signed = _unit_patterns()[name].sub(" ", signed)
    return " ".join(re.sub(r"'(?!\w)", " ", signed.replace(_SIGN, " ")).split())


@lru_cache(maxsize=16_384)
def is_money_mark(text: str) -> bool:
    """Tell whether a cell says only a currency or a unit, as 'TEUR', '(in millions)' and 'Amount (£)' do."""
    if len(text) > 40 or not (unit(text) or _SIGN in _with_signs(text)):
        return False
    return not any(map(str.isalnum, words.pattern("of", "value_column").sub("", without_money(text))))
