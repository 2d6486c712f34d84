"""The types of value in engagement.yaml, each parsed from text as a person types it.

A parser's error reads on from the text that it refuses: "is not a colour." is shown as "'blue' is not a colour."
"""

import codecs
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, WithJsonSchema

from reportgen.core.formatting import clean, folded
from reportgen.core.problems import quoted, suggest
from reportgen.finance import conventions, debt, ratings
from reportgen.finance.base_rates import parse_base_rate
from reportgen.finance.national_ratings import parse_rating_on_any_scale
from reportgen.tables.values.dates import Unordered, parse_date
from reportgen.tables.values.numbers import MAGNITUDES, RATE_UNITS, parse_tenor, scaled, split_number
from reportgen.tables.values.places import parse_country, parse_currency
from reportgen.tables.vocabulary import Vocabulary


@dataclass(frozen=True, slots=True)
class ValueContext:
    """What a value may refer to: the vocabulary, the entities and the kinds of transaction."""

    vocabulary: Vocabulary
    entities: Mapping[str, str] | None = None
    """Each entity's key, under that key and under its name. None where the entities could not be read."""
    transaction_kinds: tuple[str, ...] = ()
    """The kinds of transaction that the registered analyses price."""
    table_kinds: tuple[str, ...] = ()
    """The names of the kinds of table, with those that the registered analyses define."""


class Wording(Enum):
    """Marks a type of value in which a # may be meant as part of the words."""

    FREE = auto()
    NAME = auto()
    """A name that is given elsewhere, in which only a number such as #2 is likely."""


@dataclass(frozen=True)
class LargeSum:
    """Marks a type of value that is a principal or a sum of like size, so that a small one is doubtful."""


_DECAYS = ["fabozzi", "diebold-li", "nelson-siegel", "ridge"]
_CURRENCY_SYMBOLS = {"€": "EUR", "£": "GBP", "US$": "USD", "C$": "CAD"}
_RATE_UNIT = r"%|[Bb][Pp]|cent|points"
_AT_MATURITY = ("atmaturity", "onmaturity", "maturity", "bullet", "zero", "zerocoupon")
Parser = Callable[[str, ValidationInfo], Any]


def _scalar(parse: Parser, tidy: Callable[[str], str] = clean) -> PlainValidator:
    """Return a validator that takes a single text, cleans it with `tidy`, and reads it with `parse`."""

    def validate(value: object, info: ValidationInfo) -> Any:
        """Parse one value, and put its text in front of any error."""
        if not isinstance(value, str):
            raise ValueError("One value belongs here. Put it in quotes if it holds ': ' or starts with { or [.")
        if not (text := tidy(value)):
            raise ValueError("This is empty. Give a value, or delete the key.")
        try:
            return parse(text, info)
        except ValueError as error:
            raise ValueError(f"{quoted(text)} {error}") from None

    return PlainValidator(validate)


def _json_type(*types: str, **keywords: Any) -> WithJsonSchema:
    """Mark a type with its JSON Schema: the JSON types that it accepts, and any further keywords."""
    return WithJsonSchema({"type": list(types) if len(types) > 1 else types[0], **keywords})


def choices_schema(choices: Iterable[str], *, complete: bool = True) -> dict[str, Any]:
    """Return the JSON Schema of a key with choices for editors to offer. Other spellings are read, so it is no enum."""
    schema = {"type": ["string", "number"], "examples": list(map(str, choices))}
    return schema | {"x-choices": True} if complete else schema


def _offered(choices: Iterable[str], complete: bool = False) -> WithJsonSchema:
    """Mark a type with the choices that editors offer. With `complete`, the manual lists them as the only ones."""
    return WithJsonSchema(choices_schema(choices, complete=complete))


def one_of(choices: Iterable[str], aliases: Mapping[str, str] | None = None) -> tuple[PlainValidator, WithJsonSchema]:
    """Return the annotations of a key that takes one of `choices`, however it is spaced or capitalised.

    `aliases` gives other accepted words, each with the choice that it stands for.
    """
    options = list(choices)
    by_spelling = {folded(option): option for option in options}
    by_spelling |= {folded(alias): by_spelling[folded(option)] for alias, option in (aliases or {}).items()}

    def parse(text: str, _: ValidationInfo) -> str:
        """Return the choice that the text names, in our spelling."""
        if folded(text) not in by_spelling:
            raise ValueError(f"is not one of the choices. {suggest(text, map(str, options))}")
        return by_spelling[folded(text)]

    return _scalar(parse), _offered(options, complete=True)


def _vocabulary_word(kind: str, enum: Callable[[str], Any]) -> PlainValidator:
    """Return a validator that reads a word of the vocabulary's `kind`, such as 'frequency', as a member of `enum`."""

    def parse(text: str, info: ValidationInfo) -> Any:
        """Look the text up in the vocabulary, and return its member of the enum."""
        assert isinstance(info.context, ValueContext)
        return enum(info.context.vocabulary.word(kind, text))

    return _scalar(parse)


def _date(future: bool) -> PlainValidator:
    """Return a validator of dates. `future` is for maturities and the like, and bears on two-digit years."""

    def parse(text: str, _: ValidationInfo) -> date:
        """Parse a date from 1950 to 2199, refusing one whose day and month could be swapped, unless it has dots."""
        day = parse_date(text, future)
        if isinstance(day, Unordered):
            if day.ambiguous and not day.dotted:
                raise ValueError("could be day first or month first. Write it like 2026-03-18 or 18 March 2026.")
            day = day.resolve(day.order or "dmy", future)
        if not 1950 <= day.year <= 2199:
            raise ValueError(f"is in {day.year}, which is unlikely. Write it like 2026-03-18.")
        return day

    return _scalar(parse)


def _rate(text: str, _: ValidationInfo) -> float:
    """Parse a rate that is written with its unit, such as 6.75% or 75bp, and return it in percent."""
    if re.search(r"[^\W\d] ?(?:\+|plus) ?\d", text) or parse_base_rate(text).is_known:
        raise ValueError("is not read as a rate. If it floats, state the 'base_rate' and the margin apart.")
    number = split_number(text)
    if number.unit not in RATE_UNITS or number.currency:
        raise ValueError("needs its unit, since 0.05 could be 5% or 0.05%. Write it like 6.75% or 75bp.")
    if number.ambiguous and RATE_UNITS[number.unit] != 1:
        raise ValueError("could have decimals or thousands. Write it in percent.")
    rate = scaled(number.value(), RATE_UNITS[number.unit])
    if not -50 <= rate <= 1000:
        raise ValueError("cannot be a rate. Write it like 6.75% or 75bp.")
    return rate


def _rate_or_change(text: str, info: ValidationInfo) -> tuple[float, bool]:
    """Parse a rate, or with a sign a change in one. Return its size in percent, and whether it is a change."""
    return _rate(text, info), text.startswith(("+", "-", "−", "–"))


def _loan_frequency(text: str, info: ValidationInfo) -> conventions.Frequency:
    """Parse how often a loan pays interest: a frequency of the vocabulary, or words for a payment at maturity."""
    assert isinstance(info.context, ValueContext)
    if folded(text) in _AT_MATURITY:
        return conventions.Frequency.AT_MATURITY
    try:
        return conventions.Frequency(info.context.vocabulary.word("frequency", text))
    except ValueError as error:
        raise ValueError(f"{error} For a single payment, write 'at maturity'.") from None


def _day_count(text: str, info: ValidationInfo) -> conventions.DayCount:
    """Parse any day count of the vocabulary."""
    assert isinstance(info.context, ValueContext)
    return conventions.DayCount(info.context.vocabulary.word("day_count", text))


def _linear_day_count(text: str, info: ValidationInfo) -> conventions.DayCount:
    """Parse a day count, refusing BUS/252."""
    if (day_count := _day_count(text, info)) not in conventions.LINEAR_DAY_COUNTS:
        raise ValueError(
            "is only for a loan or a row of a table. Here, write ACT/365 with the frequency annual, which gives the "
            "same effective yield."
        )
    return day_count


def _amount(text: str, info: ValidationInfo) -> float:
    """Parse a positive amount, such as 100m, into currency units. Any currency in it must be that of its block."""
    number = split_number(text)
    if number.yearly or (number.unit and number.unit not in MAGNITUDES):
        raise ValueError("is not an amount. Write it like 100000000, 100,000,000 or 100m.")
    if number.ambiguous and (number.unit or "." in number.digits):
        raise ValueError("could have decimals or thousands. Write it in full, without separators.")
    block_currency = info.data.get("currency")
    written_currency = _CURRENCY_SYMBOLS.get(number.currency, number.currency)
    if block_currency and written_currency.isalpha() and written_currency != block_currency:
        raise ValueError(f"is in {written_currency}, but the currency is {block_currency}. Correct one of them.")
    amount = scaled(number.value("."), MAGNITUDES.get(number.unit, 1))
    if amount <= 0:
        raise ValueError("must be more than zero. Correct it.")
    return amount


def _signed_amount(text: str, info: ValidationInfo) -> float:
    """Parse an amount that may be nil or below zero, such as -12,500, into currency units."""
    if text == "0":
        return 0.0
    return -_amount(text[1:], info) if text.startswith("-") else _amount(text, info)


def _number(least: float, most: float, whole: bool = False) -> PlainValidator:
    """Return a validator of numbers without a unit, from `least` to `most` inclusive."""

    def parse(text: str, _: ValidationInfo) -> float:
        """Parse a plain number within the bounds. A comma is a decimal mark, which a whole number may not have."""
        value = float(text.replace(",", ".")) if re.fullmatch(r"[-+]?[0-9]{1,9}([.,][0-9]+)?", text) else None
        if value is None or not least <= value <= most or (whole and (value != int(value) or "," in text)):
            kind = "whole number" if whole else "number"
            raise ValueError(f"does not fit. Give a {kind} from {least:g} to {most:g}.")
        return int(value) if whole else value

    return _scalar(parse)


def between(least: int, most: int) -> tuple[PlainValidator, WithJsonSchema]:
    """Return the annotations of a key that takes a whole number from `least` to `most` inclusive."""
    return _number(least, most, whole=True), _json_type("integer", minimum=least, maximum=most)


def _share(text: str, info: ValidationInfo) -> float:
    """Parse a share from 0% to 100% inclusive, and return it in percent."""
    if not 0 <= (share := _rate(text, info)) <= 100:
        raise ValueError("must be from 0% to 100%. Correct it.")
    return share


def _one_off_share(text: str, info: ValidationInfo) -> float:
    """Parse a share that is paid once, and return it in percent."""
    if split_number(text).yearly:
        raise ValueError("is a yearly rate, but this is paid once. Give the whole share, such as 1%.")
    return _share(text, info)


def _multiple(text: str, _: ValidationInfo) -> float:
    """Parse a multiple, such as 3.5x. The x may be left out."""
    if not re.fullmatch(r"-?[0-9]{1,9}([.,][0-9]+)? ?[xX×]?", text):
        raise ValueError("is not a multiple. Write it like 3.5x.")
    return float(text.rstrip(" xX×").replace(",", "."))


def _positive(parse: Parser) -> PlainValidator:
    """Return a validator that reads a value with `parse`, and requires it to be above zero."""

    def parse_positive(text: str, info: ValidationInfo) -> Any:
        """Parse the text, and refuse a value of zero or less."""
        if (value := parse(text, info)) <= 0:
            raise ValueError("must be more than zero. Correct it.")
        return value

    return _scalar(parse_positive)


def _probability(text: str, info: ValidationInfo) -> float:
    """Parse a share strictly between 0% and 100%, and return it in percent."""
    if not 0 < (probability := _rate(text, info)) < 100:
        raise ValueError("must be above 0% and below 100%. Correct it.")
    return probability


def _volatility(text: str, info: ValidationInfo) -> float:
    """Parse the volatility of an interest rate, and return it in percentage points, from 0 to 5."""
    if not 0 <= (volatility := _rate(text, info)) <= 5:
        raise ValueError(
            "is not a volatility in points, from 0% to 5%. For one in proportion, multiply it by the rate."
        )
    return volatility


def _portion(text: str, info: ValidationInfo) -> tuple[float, bool]:
    """Parse a percentage or an amount. Return its size, in percent or currency units, and whether it is in percent."""
    if split_number(text).unit in RATE_UNITS:
        return _one_off_share(text, info), True
    return _amount(text, info), False


def _price(text: str, _: ValidationInfo) -> float:
    """Parse a price per 100 of principal, from 50 to 150."""
    number = split_number(text)
    if number.yearly or number.unit not in ("", "%") or not 50 <= (price := number.value()) <= 150:
        raise ValueError("is not a price per 100, from 50 to 150. Write it like 99 or 98.5.")
    return price


def _exchange_rate(text: str, _: ValidationInfo) -> float:
    """Parse an exchange rate: a positive number with a decimal point, or a decimal comma that cannot be thousands."""
    could_be_thousands = re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text)
    if could_be_thousands or not re.fullmatch(r"[0-9]{1,9}([.,][0-9]+)?", text):
        raise ValueError("is not an exchange rate. Write it like 0.92 or 16500, with no separator of thousands.")
    return float(text.replace(",", "."))


def _decay(text: str, _: ValidationInfo) -> float | str:
    """Parse a Nelson-Siegel decay a year, or the name of a method that sets it."""
    if method := {folded(name): name for name in _DECAYS}.get(folded(text)):
        return method
    if not (re.fullmatch(r"[0-9]([.,][0-9]+)?", text) and 0.02 <= (decay := float(text.replace(",", "."))) <= 5):
        raise ValueError(f"is not a decay. Give a number from 0.02 to 5, or a way to set it. {suggest(text, _DECAYS)}")
    return decay


def _grade(text: str, _: ValidationInfo) -> ratings.Rating:
    """Parse a credit rating, refusing words that mean 'not rated'."""
    if (rating := ratings.parse_rating(text)) is None:
        raise ValueError("is no rating. Give one, such as BB, or delete the key.")
    return rating


def _flag(text: str, info: ValidationInfo) -> bool:
    """Parse yes or no, in any word that the vocabulary has for them."""
    assert isinstance(info.context, ValueContext)
    return info.context.vocabulary.word("flag", text) == "yes"


def _entity_key(text: str, info: ValidationInfo) -> str:
    """Return the key of the entity that the text names, by key or by name, in any case.

    If the entities could not be read, the text passes as it is.
    """
    assert isinstance(info.context, ValueContext)
    entities = info.context.entities
    if entities is None:
        return text
    key = entities.get(text)
    if not key:
        keys_by_lower_case = {name.casefold(): key for name, key in entities.items()}
        key = keys_by_lower_case.get(text.casefold())
    if key is None:
        raise ValueError(f"is not under 'entities'. {suggest(text, dict.fromkeys(entities.values()))}")
    return key


def _registered_name(field: str) -> Parser:
    """Return a parser of one of the names in a field of the ValueContext, however it is spaced or capitalised."""

    def parse(text: str, info: ValidationInfo) -> str:
        """Return the name as the registry spells it, such as 'metal-loan'."""
        names: dict[str, str] = {folded(name): name for name in getattr(info.context, field)}
        if folded(text) not in names:
            raise ValueError(f"is not one of the choices. {suggest(text, names.values())}")
        return names[folded(text)]

    return parse


def _encoding(text: str, _: ValidationInfo) -> str:
    """Return Python's standard name for a text encoding."""
    try:
        b"a".decode(text, "ignore")
    except LookupError:
        raise ValueError("is not an encoding. Use a name such as utf-8, cp1250 or cp1251.") from None
    return codecs.lookup(text).name


def _separator(text: str, _: ValidationInfo) -> str:
    """Parse the character between the cells of a text file, given as itself or by a name such as 'tab'."""
    named = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " ", "pipe": "|"}
    if len(separator := named.get(text.lower(), text)) != 1 or separator in '"\r\n' or not separator.isascii():
        raise ValueError("is not a separator. Give one character in quotes, or the word tab.")
    return separator


def _decimal_mark(text: str, _: ValidationInfo) -> str:
    """Parse a decimal mark, given as itself or by name, and return ',' or '.'."""
    marks = {"comma": ",", ",": ",", "point": ".", "dot": ".", ".": "."}
    if text.lower() not in marks:
        raise ValueError("is not a decimal mark. Use comma or point.")
    return marks[text.lower()]


def _colour(text: str, _: ValidationInfo) -> str:
    """Parse a colour into six hexadecimal digits, in capitals and without a #."""
    if not re.fullmatch(r"#?[0-9A-Fa-f]{6}", text):
        raise ValueError("is not a colour. Write six hexadecimal digits, such as 1F3A5F, without a #.")
    return text.removeprefix("#").upper()


def _font(text: str, _: ValidationInfo) -> str:
    """Return the name of a font, refusing one that is too long or has unusual characters."""
    if not re.fullmatch(r"[\w .+-]{1,31}", text):
        raise ValueError("is not the name of a font. Name one, such as Arial.")
    return text


def _party(text: str, info: ValidationInfo) -> str:
    """Parse who performs a function or bears a risk: 'lender', 'borrower', 'both', 'neither' or an entity's key."""
    roles = {"lender": "lender", "borrower": "borrower", "both": "both", "neither": "neither", "none": "neither"}
    try:
        return roles.get(text.lower()) or _entity_key(text, info)
    except ValueError:
        raise ValueError("is not a party. Write lender, borrower, both, neither, or an entity's key.") from None


def _clean_lines(text: str) -> str:
    """Clean each line of a text, keeping the line breaks."""
    return "\n".join(map(clean, text.splitlines())).strip()


TransactionKind = Annotated[str, _scalar(_registered_name("transaction_kinds")), _json_type("string")]
TableKind = Annotated[str, _scalar(_registered_name("table_kinds")), _json_type("string")]
Colour = Annotated[str, _scalar(_colour), _json_type("string", "number")]
Font = Annotated[str, _scalar(_font), _json_type("string")]
Party = Annotated[str, _scalar(_party), _offered(["lender", "borrower", "both", "neither"]), Wording.NAME]
Markdown = Annotated[str, _scalar(lambda text, _: text, _clean_lines), _json_type("string"), Wording.FREE]
Text = Annotated[str, _scalar(lambda text, _: text), _json_type("string", "number"), Wording.FREE]
FilePath = Annotated[str, _scalar(lambda text, _: text, str.strip), _json_type("string")]
Flag = Annotated[bool, _scalar(_flag), _json_type("boolean", "string")]
Date = Annotated[date, _date(future=False), _json_type("string", examples=["2026-03-18"])]
FutureDate = Annotated[date, _date(future=True), _json_type("string", examples=["2031-03-18"])]
Rate = Annotated[float, _scalar(_rate), _json_type("string", pattern=_RATE_UNIT)]
Share = Annotated[float, _scalar(_share), _json_type("string", pattern=_RATE_UNIT)]
OneOffShare = Annotated[float, _scalar(_one_off_share), _json_type("string", pattern=_RATE_UNIT)]
Probability = Annotated[float, _scalar(_probability), _json_type("string", examples=["1.2%"])]
Weight = Annotated[float, _positive(_share), _json_type("string", examples=["20%"])]
Volatility = Annotated[float, _scalar(_volatility), _json_type("string", examples=["0.9%"])]
Portion = Annotated[tuple[float, bool], _scalar(_portion), _json_type("string", "number", examples=["10%", "5m"])]
Price = Annotated[float, _scalar(_price), _json_type("number", "string", examples=[99])]
ExchangeRate = Annotated[float, _positive(_exchange_rate), _json_type("number", "string", examples=[0.92])]
Tenor = Annotated[float, _scalar(lambda text, _: parse_tenor(text)), _json_type("number", "string", examples=[5, "6M"])]
Multiple = Annotated[float, _scalar(_multiple), _json_type("string", "number", examples=["3.5x"])]
PositiveMultiple = Annotated[float, _positive(_multiple), _json_type("string", "number", examples=["3.5x"])]
CalendarYear = Annotated[int, _number(1950, 2199, whole=True), _json_type("integer")]
Grade = Annotated[ratings.Rating, _scalar(_grade), _offered(ratings.SCALE)]
AnyAmount = Annotated[float, _scalar(_amount), _json_type("number", "string", examples=["100m"])]
"""A price, a weight or a single payment, which may well be small."""
Amount = Annotated[AnyAmount, LargeSum()]
AmountOrNil = Annotated[
    float, _scalar(lambda text, info: 0.0 if text == "0" else _amount(text, info)), _json_type("number", "string")
]
SignedAmount = Annotated[float, _scalar(_signed_amount), _json_type("number", "string")]
Count = Annotated[int, _number(0, 10_000, whole=True), _json_type("integer", minimum=0)]
PositiveCount = Annotated[int, _number(1, 100_000, whole=True), _json_type("integer", minimum=1)]
Notches = Annotated[int, _number(-10, 10, whole=True), _json_type("integer")]
Years = Annotated[float, _number(0, 100), _json_type("number", minimum=0)]
Decay = Annotated[float | str, _scalar(_decay), _json_type("number", "string", examples=_DECAYS)]
Country = Annotated[str, _scalar(lambda text, _: parse_country(text)), _offered(["US", "CA", "GB", "DE", "NL"])]
Currency = Annotated[str, _scalar(lambda text, _: parse_currency(text)), _offered(["USD", "EUR", "GBP", "CAD"])]
Rating = Annotated[
    ratings.Rating | None, _scalar(lambda text, _: parse_rating_on_any_scale(text)), _offered(ratings.SCALE)
]
Frequency = Annotated[
    conventions.Frequency,
    _vocabulary_word("frequency", conventions.Frequency),
    _offered(conventions.REGULAR_FREQUENCIES, complete=True),
]
LoanFrequency = Annotated[
    conventions.Frequency, _scalar(_loan_frequency), _offered(conventions.Frequency, complete=True)
]
"""How often a loan pays interest, which may be at maturity alone."""
DayCount = Annotated[
    conventions.DayCount, _scalar(_linear_day_count), _offered(conventions.LINEAR_DAY_COUNTS, complete=True)
]
LoanDayCount = Annotated[conventions.DayCount, _scalar(_day_count), _offered(conventions.DayCount, complete=True)]
"""A loan's day count, which may be BUS/252."""
RateOrChange = Annotated[tuple[float, bool], _scalar(_rate_or_change), _json_type("string", examples=["+25bp", "6.5%"])]
Seniority = Annotated[debt.Seniority, _vocabulary_word("seniority", debt.Seniority), _offered(debt.Seniority)]
Format = Annotated[debt.Format, _vocabulary_word("format", debt.Format), _offered(debt.Format, complete=True)]
Purpose = Annotated[debt.Purpose, _vocabulary_word("purpose", debt.Purpose), _offered(debt.Purpose, complete=True)]
EntityKey = Annotated[str, _scalar(_entity_key), _json_type("string", "number"), Wording.NAME]
Encoding = Annotated[str, _scalar(_encoding), _offered(["utf-8", "cp1250", "cp1251", "cp1252"])]
Separator = Annotated[str, _scalar(_separator, str), _offered([",", ";", "tab"])]
DecimalMark = Annotated[Any, _scalar(_decimal_mark), _offered(["comma", "point"])]
