"""The kinds of table, and the columns of each."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from enum import Enum, auto

from reportgen.core.diff_groups import DiffGroup
from reportgen.core.formatting import in_text
from reportgen.credit.capacity import LIMITED
from reportgen.credit.ratios import RATIOS, RatioUnit
from reportgen.credit.statements import LINES
from reportgen.finance.debt import LOAN_FEATURES


class Type(Enum):
    """What a column holds, which decides how its cells are parsed."""

    TEXT = auto()
    CURRENCY = auto()
    RATING = auto()
    DATE = auto()
    FUTURE_DATE = auto()
    """A date such as a maturity, in which a two-digit year is always 20yy."""
    TENOR = auto()
    """A length of time, read into years."""
    RATE = auto()
    """A rate, read into percent."""
    PRICE = auto()
    """A price per 100 of face value."""
    AMOUNT = auto()
    """An amount that is not negative, read into units of currency."""
    NUMBER = auto()
    BALANCE = auto()
    """A figure of financial statements, in the unit of their title."""
    MULTIPLE = auto()
    """A ratio in times, such as 3.5x."""
    SHARE = auto()
    """A ratio in percent, of any size."""
    WORD = auto()
    """A word of the vocabulary, such as a day count."""
    FLAG = auto()
    PAIR = auto()
    """A currency pair, such as USDCAD."""


NUMERIC = (Type.RATE, Type.PRICE, Type.AMOUNT, Type.NUMBER, Type.MULTIPLE, Type.SHARE)
DATES = (Type.DATE, Type.FUTURE_DATE)
AGENCIES = {"rating_sp": "S&P", "rating_moodys": "Moody's", "rating_fitch": "Fitch", "rating_dbrs": "DBRS"}
FLAGS = ("callable", "make_whole", "putable", "convertible", "sinkable", "perpetual")
YIELD_COLUMNS = ("yield", "bid_yield", "ask_yield", "yield_to_worst")
MARKET_QUOTES = frozenset({*YIELD_COLUMNS, "price", "bid_price", "ask_price"})
"""The columns that only traded debt has."""
QUOTE_COLUMNS = ("date", *YIELD_COLUMNS, "price", "bid_price", "ask_price", "rate", "margin")
"""The columns that change from day to day, as against a bond's terms."""


@dataclass(frozen=True)
class Kind:
    """A kind of table: its columns, which of them are required, and the layouts in which it may come."""

    name: str
    columns: Mapping[str, Type]
    _: KW_ONLY
    contents: str
    """What the report's list of data sources says that such a table holds."""
    needs: tuple[str, ...]
    """Columns that must be there. 'a|b+c' is met by a, or by both b and c."""
    filled: tuple[str, ...]
    """Columns in which no cell may be empty."""
    key: tuple[str, ...]
    """Columns that tell one row from another."""
    value: str | None = None
    """In a table of market data, the column without which a row says nothing."""
    across: tuple[str, ...] = ()
    """Columns whose values may stand as headers instead, one column of `value` each."""
    extra_headers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Headers that mean a column in this kind of table only."""
    not_headers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Headers of the vocabulary that do not mean a column in this kind of table."""
    tentative: tuple[str, ...] = ()
    """Columns that are left out with a warning if their cells do not suit, under whatever heading they are found."""
    dated_evidence: bool = False
    """Whether its rows are market prices that may lack a date, and are then taken to be of the valuation date."""
    every_column: bool = False
    """Whether the table is the user's own, so that a column that is not read is worth a finding."""
    pooled: bool = False
    """Whether a rating may be a group of notches, such as Baa."""
    words: Mapping[str, Mapping[str, Sequence[str]]] = field(default_factory=dict)
    """For each WORD column that vocabulary.yaml lacks: our words, and the other spellings of each."""
    diff_group: DiffGroup = DiffGroup.SAMPLE
    """The cause to which diff puts down a change in such a table: market data, the sample or the rating."""


def column_name(column: str) -> str:
    """Return the name of one of our columns as it reads in a sentence."""
    if column in AGENCIES:
        return f"{AGENCIES[column]} rating"
    if name := LINES.get(column) or (column in RATIOS and RATIOS[column].name):
        return in_text(name)
    return {"id": "identifier", "key": "short name"}.get(column, column.replace("_", " "))


def _columns_of(type_: Type, names: Iterable[str]) -> dict[str, Type]:
    """Map each of the column names to the one type."""
    return dict.fromkeys(names, type_)


ISSUER_DETAILS = ("group", "subsector", "description")
"""The columns that say more of a bond's issuer. Two rows or files may differ on them."""
COMPARABLES = Kind(
    "comparables",
    _columns_of(Type.TEXT, ["id", "issuer", "sector", "country", "base_rate", "asset_class", *ISSUER_DETAILS])
    | {"currency": Type.CURRENCY, "date": Type.DATE, "issue_date": Type.DATE, "tenor": Type.TENOR}
    | _columns_of(Type.RATING, ["rating", *AGENCIES])
    | _columns_of(Type.FUTURE_DATE, ["maturity", "next_call_date", "next_put_date", "workout_date"])
    | _columns_of(Type.RATE, [*YIELD_COLUMNS, "coupon", "margin", "pik_coupon"])
    | _columns_of(Type.PRICE, ["price", "bid_price", "ask_price", "call_price", "put_price"])
    | _columns_of(
        Type.WORD, ["frequency", "day_count", "coupon_type", "maturity_type", "seniority", "pik_split", "evidence"]
    )
    | _columns_of(Type.FLAG, FLAGS)
    | {"amount": Type.AMOUNT, "duration": Type.NUMBER}
    | {"signing_date": Type.DATE, "facility_type": Type.TEXT, "secured": Type.FLAG}
    | _columns_of(Type.RATE, ["interest_rate", "floor", "upfront_fee", "facility_fee", "commitment_fee"])
    | _columns_of(Type.TEXT, ["lender", "guarantor", "collateral", "lien", "fixed_or_floating"])
    | {"upfront_fee_amount": Type.AMOUNT, "all_in_floor": Type.RATE, "junior_lien": Type.FLAG},
    contents="Debt instruments",
    needs=(
        "issuer",
        "currency",
        "maturity|tenor",
        "yield|price+coupon|bid_price+ask_price+coupon|bid_yield+ask_yield|margin",
    ),
    filled=(),
    key=("id", "date"),
    extra_headers={"issuer": ("Darlehensnehmer", "Kreditnehmer"), "maturity": ("Laufzeitende", "Endfälligkeit")},
    # The vocabulary's `issuer_headers` find these, or in a table of loans its `loan_headers`.
    not_headers={"date": ("Effective Date",), "lender": ("lender", "Lending Entity", "Creditor")}
    | {name: (name,) for name in ("guarantor", "collateral", "lien", "fixed_or_floating", *ISSUER_DETAILS)},
    tentative=(
        "floor",
        "all_in_floor",
        "junior_lien",
        "upfront_fee",
        "upfront_fee_amount",
        "facility_fee",
        "commitment_fee",
    ),
    dated_evidence=True,
)
_RATE_MEANING = {"rate_type": Type.WORD, "compounding": Type.WORD}
"""The columns that say whether the rates of a curve are par, zero or forward rates, and how they are compounded."""
YIELD_CURVES = Kind(
    "yield_curves",
    {"date": Type.DATE, "currency": Type.CURRENCY, "rating": Type.RATING, "tenor": Type.TENOR}
    | {"yield": Type.RATE, "sector": Type.TEXT}
    | _RATE_MEANING,
    contents="Yield curves",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("date", "currency", "rating", "tenor", "yield"),
    filled=("date", "currency", "rating", "tenor"),
    key=("date", "currency", "sector", "rating", "tenor"),
    value="yield",
    across=("tenor", "rating"),
    extra_headers={"yield": ("Rate", "Value", "Last Price", "PX_LAST", "OBS_VALUE"), "tenor": ("Maturity",)},
)
SWAP_CURVES = Kind(
    "swap_curves",
    {"date": Type.DATE, "currency": Type.CURRENCY, "tenor": Type.TENOR, "maturity": Type.FUTURE_DATE}
    | {"rate": Type.RATE, "frequency": Type.WORD, "day_count": Type.WORD}
    | _columns_of(Type.TEXT, ["id", "base_rate"])
    | _RATE_MEANING,
    contents="Swap rates",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("date", "currency", "tenor|maturity", "rate", "frequency", "day_count"),
    filled=("date", "currency", "tenor", "maturity", "frequency", "day_count"),
    key=("date", "currency", "base_rate", "tenor", "maturity"),
    value="rate",
    across=("tenor",),
    extra_headers={"rate": ("Last Price", "PX_LAST")},
)
FX = Kind(
    "fx",
    {"date": Type.DATE, "pair": Type.PAIR, "tenor": Type.TENOR, "rate": Type.NUMBER},
    contents="Exchange rates",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("date", "pair", "tenor", "rate"),
    filled=("date", "pair", "tenor"),
    key=("date", "pair", "tenor"),
    value="rate",
    across=("tenor",),
    extra_headers={"rate": ("Last Price", "PX_LAST")},
)
DEFAULT_RATES = Kind(
    "default_rates",
    {"rating": Type.RATING, "tenor": Type.TENOR, "rate": Type.RATE},
    contents="Default rates",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("rating", "tenor", "rate"),
    filled=("rating", "tenor"),
    key=("rating", "tenor"),
    value="rate",
    across=("tenor", "rating"),
    pooled=True,
)
SERIES = Kind(
    "series",
    {"date": Type.DATE, "name": Type.TEXT, "value": Type.NUMBER},
    contents="Time series",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("date", "value"),
    filled=("date",),
    key=("date", "name"),
    value="value",
    across=("name",),
)
LOANS = Kind(
    "loans",
    _columns_of(
        Type.TEXT,
        [
            "id",
            "lender",
            "borrower",
            "purpose",
            "agreement",
            "rating_reason",
            "no_internal_comparables",
            "range_rule",
            "conclude_on",
            "curve_sector",
            "base_rate",
            "format",
            "purpose_type",
            "withholding_source",
            "gross_up",
            "second_lien",
            "governing_law",
        ],
    )
    | {"currency": Type.CURRENCY, "principal": Type.AMOUNT, "start": Type.DATE, "maturity": Type.FUTURE_DATE}
    | {"valuation_date": Type.DATE, "rating": Type.RATING, "rate": Type.RATE, "margin": Type.RATE}
    | _columns_of(Type.RATE, ["floor", "cap", "withholding_tax"])
    | _columns_of(Type.WORD, ["frequency", "day_count", "seniority"]),
    contents="Loans",
    needs=("id",),
    filled=("id",),
    key=(),
    extra_headers={"id": ("Loan",), "rate": ("Coupon",)},
    tentative=("floor", "cap", "withholding_tax"),
    every_column=True,
)
ENTITIES = Kind(
    "entities",
    _columns_of(Type.TEXT, ["key", "name", "country", "sector", "owner", "rating_source", "business", "financials"])
    | {"rating_type": Type.TEXT}
    | _columns_of(Type.RATING, ["rating", "standalone_rating"]),
    contents="Companies",
    needs=("name", "country"),
    filled=("key", "name"),
    key=(),
    every_column=True,
)
OPTIONS = Kind(
    "options",
    {"id": Type.TEXT, "date": Type.FUTURE_DATE, "price": Type.PRICE, "option": Type.WORD},
    contents="Call and put schedules",
    needs=("id", "date", "price"),
    filled=("id", "date", "price"),
    key=("id", "option", "date"),
    extra_headers={"date": ("Call Date",), "price": ("Call Price",), "option": ("Type",)},
)
RISK_FREE = Kind(
    "risk_free",
    {"date": Type.DATE, "currency": Type.CURRENCY, "tenor": Type.TENOR, "yield": Type.RATE, "country": Type.TEXT}
    | _RATE_MEANING,
    contents="Government or risk-free yields",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("date", "currency", "tenor", "yield"),
    filled=("date", "currency", "tenor"),
    key=("date", "currency", "country", "tenor"),
    value="yield",
    across=("tenor",),
    extra_headers=YIELD_CURVES.extra_headers,
)
SPREADS = Kind(
    "spreads",
    {"date": Type.DATE, "currency": Type.CURRENCY, "rating": Type.RATING, "tenor": Type.TENOR, "spread": Type.RATE},
    contents="Credit spreads",
    dated_evidence=True,
    needs=("currency", "rating", "tenor", "spread"),
    filled=("date", "currency", "rating", "tenor"),
    key=("date", "currency", "rating", "tenor"),
    value="spread",
    across=("tenor", "rating"),
)
OUTSIDE_LOANS = Kind(
    "outside_loans",
    _columns_of(Type.TEXT, ["id", "issuer"])
    | {"date": Type.DATE, "rating": Type.RATING, "tenor": Type.TENOR, "maturity": Type.FUTURE_DATE}
    | _columns_of(Type.WORD, ["purpose", "format"])
    | _columns_of(Type.FLAG, LOAN_FEATURES)
    | _columns_of(
        Type.RATE, ["commitment_fee", "facility_fee", "guarantee_fee", "cash_rate", "pik_rate", "pik_premium"]
    )
    | _columns_of(Type.RATE, ["senior_margin", "junior_margin", "junior_premium", "gross_fee", "yield"]),
    contents="Loans between unrelated parties",
    dated_evidence=True,
    needs=("id|issuer",),
    filled=("id",),
    key=("id", "issuer", "date"),
    extra_headers={
        "date": ("Issue Date", "Signing Date"),
        "gross_fee": ("Total Gross Fee", "FEE_TOTAL_GROSS"),
        "senior_margin": ("First Lien Margin",),
        "junior_margin": ("Second Lien Margin", "Mezzanine Margin"),
    },
    every_column=True,
)
FEDERAL_RATES = Kind(
    "federal_rates",
    {"date": Type.DATE, "frequency": Type.WORD} | _columns_of(Type.RATE, ["short_term", "mid_term", "long_term"]),
    contents="Applicable federal rates",
    needs=("date", "frequency", "short_term|mid_term|long_term"),
    filled=("date", "frequency"),
    key=("date", "frequency"),
    extra_headers={"date": ("Month", "Effective Month"), "frequency": ("Compounding",)},
)
PRICE_GRIDS = Kind(
    "price_grids",
    _columns_of(Type.TEXT, ["id", "issuer"]) | {"date": Type.DATE, "rating": Type.RATING, "margin": Type.RATE},
    contents="Bank prices by rating",
    dated_evidence=True,
    needs=("id|issuer", "rating", "margin"),
    filled=("id", "rating"),
    key=("id", "issuer", "date", "rating"),
    value="margin",
    across=("rating",),
    extra_headers={
        "margin": ("Fee", "Letter of Credit Fee"),
        "date": ("Issue Date", "Signing Date"),
        "id": ("#", "No"),
    },
)
DEFAULT_SWAPS = Kind(
    "default_swaps",
    {"issuer": Type.TEXT, "date": Type.DATE, "rating": Type.RATING, "tenor": Type.TENOR, "spread": Type.RATE},
    contents="Credit default swap spreads",
    dated_evidence=True,
    needs=("issuer", "rating", "tenor", "spread"),
    filled=("issuer", "date", "tenor"),
    key=("issuer", "date", "tenor"),
    value="spread",
    across=("tenor",),
    extra_headers={
        "issuer": ("Reference Name", "Reference Entity"),
        "spread": ("CDS Spread", "Par Spread", "Mid Spread"),
    },
)
TRANSITIONS = Kind(
    "transition_matrix",
    {"rating": Type.RATING, "from": Type.RATING, "rate": Type.RATE},
    contents="Rating transitions",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("from", "rating", "rate"),
    filled=("from", "rating"),
    key=("from", "rating"),
    value="rate",
    across=("rating",),
    extra_headers={"rating": ("To",), "from": ("From/To", "Rating", "Initial Rating"), "rate": ("Probability",)},
    pooled=True,
)
RECOVERY_RATES = Kind(
    "recovery_rates",
    {"seniority": Type.WORD, "recovery": Type.SHARE},
    contents="Recovery rates",
    diff_group=DiffGroup.MARKET_DATA,
    needs=("seniority", "recovery"),
    filled=("seniority",),
    key=("seniority",),
    value="recovery",
    extra_headers={"recovery": ("Recovery Rate", "Rate"), "seniority": ("Priority Position",)},
)
LEDGER = Kind(
    "ledger",
    {"date": Type.DATE, "currency": Type.CURRENCY}
    | _columns_of(Type.NUMBER, ["amount", "draw", "repayment", "interest"]),
    contents="Draws and repayments",
    needs=("date", "currency", "amount|draw+repayment"),
    filled=("date", "currency"),
    key=(),
    extra_headers={
        "date": ("Value Date", "Posting Date"),
        "draw": ("Drawdown", "Drawn", "Advance"),
        "repayment": ("Repaid",),
        "interest": ("Interest Charged",),
    },
)
STATEMENTS = Kind(
    "statements",
    {"date": Type.DATE, "amount": Type.BALANCE, "forecast": Type.FLAG, "currency": Type.CURRENCY}
    | _columns_of(Type.TEXT, ["label", "line"]),
    contents="Financial statements",
    diff_group=DiffGroup.RATING,
    needs=(),
    filled=(),
    key=("label", "line", "date"),
    value="amount",
)
_RATIO_TYPES = {
    key: Type.SHARE if ratio.unit is RatioUnit.PERCENT else Type.MULTIPLE
    for key, ratio in RATIOS.items()
    if key != "revenue"
}
_RATIO_HEADERS = {key: (RATIOS[key].name,) for key in _RATIO_TYPES} | {
    "debt_to_ebitda": ("Debt / EBITDA", "Total Debt / EBITDA", "Total Debt to EBITDA", "Leverage"),
    "net_debt_to_ebitda": ("Net Debt / EBITDA", "Net Leverage"),
    "debt_to_capital": (
        "Debt / Capital",
        "Total Debt / Capital",
        "Total Debt / Total Capital",
    ),
    "debt_to_equity": ("Debt / Equity", "Debt/Equity Ratio", "Total Debt / Equity"),
    "ebitda_cover": (
        "EBITDA / Interest",
        "EBITDA / Interest Expense",
        "EBITDA Interest Cover",
        "EBITDA Interest Coverage",
    ),
    "ebit_cover": ("EBIT / Interest", "EBIT / Interest Expense", "EBIT Interest Cover", "EBIT Interest Coverage"),
    "operating_margin": ("EBIT Margin",),
    "pre_tax_margin": ("Pre-Tax Profit Margin",),
    "net_margin": ("Net Profit Margin",),
    "return_on_assets": ("ROA", "ROA - Return On Assets", "Net Income / Assets"),
}
PEERS = Kind(
    "peers",
    {"name": Type.TEXT} | {key: _RATIO_TYPES[key] for key in LIMITED},
    contents="Comparable companies",
    diff_group=DiffGroup.RATING,
    needs=("name", "|".join(LIMITED)),
    filled=("name",),
    key=("name",),
    extra_headers=_RATIO_HEADERS | {"name": ("Company", "Company Name", "Peer", "Issuer")},
    every_column=True,
)
COMPANIES = Kind(
    "companies",
    _columns_of(Type.TEXT, ["company", "industry", "currency"])
    | {"rating": Type.RATING, "default": Type.FLAG, "revenue": Type.AMOUNT}
    | _RATIO_TYPES,
    contents="Companies to fit a model to",
    needs=("default|rating",),
    filled=(),
    key=(),
    extra_headers=_RATIO_HEADERS
    | {
        "company": ("CIK", "Company Name", "Corporation", "Issuer", "Name"),
        "industry": ("Sector",),
        "default": ("Defaulted", "Bankrupt"),
        "revenue": ("Revenues", "Total Revenue", "Total Revenues", "Sales", "Net Sales", "Turnover"),
    },
)
"""A sample to fit a credit model to."""

KINDS = {
    kind.name: kind
    for kind in (
        COMPARABLES,
        YIELD_CURVES,
        SWAP_CURVES,
        FX,
        DEFAULT_RATES,
        SERIES,
        LOANS,
        ENTITIES,
        STATEMENTS,
        PEERS,
        COMPANIES,
        OPTIONS,
        RISK_FREE,
        SPREADS,
        OUTSIDE_LOANS,
        FEDERAL_RATES,
        PRICE_GRIDS,
        DEFAULT_SWAPS,
        TRANSITIONS,
        RECOVERY_RATES,
        LEDGER,
    )
}
"""The kinds that are defined here, by name. An analysis may define more in its own folder."""
