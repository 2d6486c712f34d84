"""From tables to the bonds and outside loans that the calculations take."""

from collections import defaultdict
from contextlib import suppress
from functools import cache, partial

from reportgen.core.figures import Fact, Figure
from reportgen.core.formatting import sentence_case
from reportgen.core.problems import refuse
from reportgen.finance.conventions import tenor_between
from reportgen.finance.debt import CouponType, Redemption
from reportgen.pricing.search.outside_loans import FEATURES, OutsideLoan, OutsideLoans
from reportgen.pricing.search.quotes import Option, Quote, QuoteTable
from reportgen.tables.kinds import FLAGS, Type, column_name
from reportgen.tables.table import Table
from reportgen.tables.values.places import parse_country
from reportgen.tables.vocabulary import Vocabulary

_AS_READ = (
    "id", "currency", "rating", "maturity", "tenor", "date", "bid_yield", "ask_yield", "price", "bid_price",
    "ask_price", "coupon", "frequency", "day_count", "coupon_type", "next_call_date", "duration", "seniority",
    "sector", "amount", "issue_date", "margin", "base_rate", "pik_coupon", "pik_split", "evidence",
)  # fmt: skip


@cache
def country_code(name: str | None) -> str | None:
    """A name that is not a country's, such as 'Supranational', stays as it is."""
    with suppress(ValueError):
        return name and parse_country(name)
    return name


def _options(table: Table, schedules: Table | None) -> list[tuple[Option, ...]]:
    """A schedule wins over a row's own next date and price."""
    listed: dict[str, list[Option]] = defaultdict(list)
    if schedules:
        for index, (name, day, price, kind) in enumerate(
            zip(*map(schedules.values, ("id", "date", "price", "option")), strict=True)
        ):
            figure = Figure(
                f"{sentence_case(kind or 'call')} price on {day}", price, source=schedules.source(index, "price")
            )
            listed[name].append(Option(day, figure, kind == "put"))
    found = [tuple(sorted(listed.get(name, ()), key=lambda own: own.date)) for name in table.values("id")]
    for kind in ("call", "put"):
        for index, (day, price) in enumerate(
            zip(table.values(f"next_{kind}_date"), table.values(f"{kind}_price"), strict=True)
        ):
            if day and price and all(own.put != (kind == "put") for own in found[index]):
                figure = Figure(f"{kind.capitalize()} price", price, source=table.source(index, f"{kind}_price"))
                found[index] += (Option(day, figure, kind == "put"),)
    return found


def quote_table(table: Table, schedules: Table | None, vocabulary: Vocabulary) -> QuoteTable:
    redemptions, options = (
        [features or frozenset() for features in table.values("maturity_type")],
        _options(table, schedules),
    )
    for flag in (flag for flag in FLAGS if flag in table.columns):
        feature = Redemption(flag.replace("_", "-"))
        for index, value in enumerate(table.values(flag)):
            if value:
                redemptions[index] |= {feature if value is True else value}
    kinds = {
        own: (bool(own) and vocabulary.is_financial(own), bool(own) and vocabulary.is_sovereign(own))
        for own in set(table.values("sector"))
    }
    rows = zip(*map(table.values, _AS_READ), strict=True)
    others = zip(*map(table.values, ("issuer", "yield", "country")), strict=True)
    quotes = []
    for index, (row, (issuer, yield_, country)) in enumerate(zip(rows, others, strict=True)):
        read, source = dict(zip(_AS_READ, row, strict=True)), partial(table.source, index)
        if read["pik_coupon"]:
            if read["pik_split"] is None and yield_ is None:
                raise refuse(
                    source("pik_coupon"),
                    "The yield depends on what cash interest is paid on. Give 'pik_split': interest or principal.",
                )
            read["coupon_type"] = CouponType.PIK
        financial, sovereign = kinds[read["sector"]]
        putable = {Redemption.PUTABLE} if any(own.put for own in options[index]) else frozenset()
        quotes.append(
            Quote(
                **read,
                issuer=issuer or "",
                yield_=yield_,
                redemption=redemptions[index] | putable,
                options=options[index],
                financial=financial,
                sovereign=sovereign,
                country=country_code(country),
                source=source,
            )
        )
    implied = {
        "options": any(options),
        "coupon_type": "pik_coupon" in table.columns,
        "maturity_type": any(own.put for row in options for own in row),
    }
    columns = frozenset([*table.columns, *(name for name in implied if implied[name])])
    unmatched = sorted(set(schedules.values("id")) - set(table.values("id"))) if schedules else None
    return QuoteTable(table.name, table.provider, quotes, columns, unmatched)


def outside_loans(table: Table) -> OutsideLoans:
    columns = {name: table.values(name) for name in table.kind.columns}
    figures = [name for name in table.columns if table.kind.columns[name] in (Type.RATE, Type.TENOR)]
    loans = []
    for index in range(len(table)):
        row = {name: values[index] for name, values in columns.items()}
        name = row["id"] or row["issuer"] or f"Row {table.source(index, next(iter(table.columns))).row}"
        found = {
            key: Figure(f"{sentence_case(column_name(key))} of {name}", row[key], source=table.source(index, key))
            for key in figures
            if row[key] is not None
        }
        if "tenor" not in found and row["date"] and row["maturity"]:
            found["tenor"] = tenor_between(
                *(Fact(key.capitalize(), row[key], table.source(index, key)) for key in ("date", "maturity"))
            )
        features = {key: row[key] for key in FEATURES if row[key] is not None}
        loans.append(
            OutsideLoan(
                id=name,
                issuer=row["issuer"],
                date=row["date"],
                rating=row["rating"],
                purpose=row["purpose"],
                format=row["format"],
                features=features,
                figures=found,
            )
        )
    return OutsideLoans(table.name, table.provider, sorted(loans, key=lambda own: (own.id, str(own.date))))
