from datetime import date

import pytest

from reportgen.core.problems import ReportgenError
from reportgen.tables.spec import FileSpec
from tests.kit import read
from tests.tables.books import xls, xlsx

USD_BB = {"currency": "USD", "rating": "BB"}


def records(table, *names):
    return [" ".join(map(str, row)) for row in zip(*map(table.values, names), strict=True)]


def test_tenors_as_columns(tmp_path):
    table = read(tmp_path, "Date,3 Mo,10 Yr\n12/31/21,0.06,1.5\n12/30/21,,1.6\n", "yield_curves", fixed=USD_BB)
    assert records(table, "date", "tenor", "yield") == [
        "2021-12-31 0.25 0.06",
        "2021-12-31 10.0 1.5",
        "2021-12-30 10.0 1.6",
    ]
    assert (str(table.source(2, "yield")), table.source(2, "tenor").row) == ("table.csv, row 3, column C (10 Yr)", 1)


def test_ratings_as_columns(tmp_path):
    table = read(tmp_path, "Maturity,A,Baa2\n5Y,4,5\n", "yield_curves", fixed={"currency": "USD", "date": "2026-03-16"})
    assert records(table, "rating", "tenor", "yield") == ["A 5.0 4.0", "BBB 5.0 5.0"]


def test_headings_that_give_both_or_are_labelled(tmp_path):
    content = "date,BBB 5Y,IGUU10 Index\n2026-03-16,4,5\n"
    table = read(tmp_path, content, "yield_curves", fixed={"currency": "USD"}, labels={"IGUU10 Index": "BB 10Y"})
    assert records(table, "rating", "tenor", "yield") == ["BBB 5.0 4.0", "BB 10.0 5.0"]


def test_a_header_of_two_rows_and_monthly_dates(tmp_path):
    rows = [
        ["A made-up curve"],
        ["Date", None, "Maturity"],
        [None, None, "2 Years", "5 Years"],
        [],
        ["Feb 1984", None, 11, 12],
    ]
    table = read(tmp_path, xls({"S": rows}), "yield_curves", fixed=USD_BB)
    assert records(table, "date", "tenor", "yield") == ["1984-02-29 2.0 11.0", "1984-02-29 5.0 12.0"]


@pytest.mark.parametrize(
    ("kind", "names", "label"), [("series", ["One", "Two"], "name"), ("yield_curves", ["1Y", "2Y"], "tenor")]
)
def test_pairs_of_date_and_value(tmp_path, kind, names, label):
    content = f"{names[0]},,{names[1]},\nDate,Last Price,Date,Last Price\n2026-03-16,4,2026-03-13,5\n,,2026-03-12,6\n"
    table = read(tmp_path, content, kind, fixed=USD_BB if label == "tenor" else {})
    assert records(table, "date", table.kind.value) == ["2026-03-16 4.0", "2026-03-13 5.0", "2026-03-12 6.0"]
    assert table.values(label) == (["One", "Two", "Two"] if label == "name" else [1, 2, 2])


def test_a_pair_that_does_not_say_what_it_holds_is_asked_about(tmp_path):
    with pytest.raises(ReportgenError, match="labels:"):
        read(tmp_path, "1Y,,Foo,\nDate,PX_LAST,Date,PX_LAST\n2026-03-16,4,2026-03-13,5\n", "yield_curves", fixed=USD_BB)


def test_series_after_a_long_preamble(tmp_path):
    content = "TERMS\nSERIES\nid,label,description\nV1,3 month,Made up\n\nOBSERVATIONS\n"
    content += "date,V1,V2\n2026-03-16,2.5,\n2026-03-17,.,3\n"
    assert records(read(tmp_path, content, "series"), "date", "name", "value") == [
        "2026-03-16 V1 2.5",
        "2026-03-17 V2 3.0",
    ]


def test_one_sheet_per_date_with_terms_on_the_first(tmp_path):
    first = [
        ["ISIN", "Issuer Name", "Currency", "Maturity", "YLD_CNV_MID_16032026"],
        ["X1", "One", "EUR", "24/01/2033", 4],
    ]
    later = [[date(2026, 3, 6), "YLD_CNV_MID_06032026", "ISIN"], [None, 3.5, "X1"]]
    table = read(tmp_path, xlsx({"16032026": first, "06032026": later}))
    assert records(table, "date", "issuer", "maturity", "yield") == [
        "2026-03-16 One 2033-01-24 4.0",
        "2026-03-06 One 2033-01-24 3.5",
    ]
    assert table.source(1, "maturity").sheet == "16032026"


def test_terms_and_quotes_joined_by_id(tmp_path):
    terms = "isin,name,currency,maturity\nX2,Two,USD,2031-01-01\nX1,One,USD,2030-01-01\nX9,Nine,USD,2039-01-01\n"
    (tmp_path / "terms.csv").write_text(terms, encoding="utf-8")
    table = read(tmp_path, "isin,ticker,yield\nX1,O,4\nX2,T,5\nX3,H,6\n", join=FileSpec("terms.csv"))
    assert records(table, "id", "issuer", "maturity") == ["X1 One 2030-01-01", "X2 Two 2031-01-01", "X3 H None"]
    assert str(table.source(0, "maturity")) == "terms.csv, row 3, column D (maturity)"
    notes = " ".join(table.reading.notes)
    assert "X3" in notes and "X9" in notes


def test_several_files_as_one_table(case):
    expected = case.transaction()
    case.write("more.csv", "YTM;ISIN;Issuer;Ccy;Rating;Tenor;Date\n5,5;E;Issuer E;USD;BB;2;16.03.2026\n")
    case.edit("E,Issuer E,USD,BB,2,5.5,2026-03-16\n", "", "bonds.csv")
    case.edit("comparables: bonds.csv", "comparables: bonds").add("tables: {bonds: {file: [bonds.csv, more.csv]}}")
    assert case.transaction() == expected


def test_default_rates_by_year(tmp_path):
    table = read(tmp_path, "rating,1,2\nBB,0.5,1.2\n", "default_rates")
    assert records(table, "rating", "tenor", "rate") == ["BB 1.0 0.5", "BB 2.0 1.2"]


def test_exchange_rates(tmp_path):
    table = read(tmp_path, "date,pair,tenor,rate\n2026-03-16,USD/CAD,spot,1.37\n2026-03-16,usdcad,1Y,1.358\n", "fx")
    assert records(table, "pair", "tenor", "rate") == ["USDCAD 0.0 1.37", "USDCAD 1.0 1.358"]


def test_swap_rates_by_maturity_date(tmp_path):
    fixed = {"date": "2025-10-01", "currency": "EUR", "frequency": "annual", "day_count": "ACT/360"}
    content = "Date;Market Rate;Discount\n01/10/2025;;1\n17/10/2026;1.9;0.98\n"
    table = read(tmp_path, content, "swap_curves", columns={"maturity": "Date"}, fixed=fixed)
    assert records(table, "date", "maturity", "rate") == ["2025-10-01 2026-10-17 1.9"]


def test_an_exact_repeat_counts_once_and_a_conflict_is_refused(tmp_path):
    content = "date,tenor,yield\n2026-03-16,5Y,4\n2026-03-16,60M,{}\n"
    assert len(read(tmp_path, content.format(4), "yield_curves", fixed=USD_BB)) == 1
    with pytest.raises(ReportgenError, match=r"row 3.*differs from that at table\.csv, row 2"):
        read(tmp_path, content.format(5), "yield_curves", fixed=USD_BB)


def dated_sheets(*names):
    full = ["id", "issuer", "currency", "maturity", "rating", "yield"]
    sheets = {
        "2026-03-13": [full, ["X", "One", "USD", "2030-01-01", "BB", 5]],
        "2026-03-16": [["id", "currency", "yield"], ["X", "USD", 6]],
        "2026-03-31": [full, ["X", "One", "USD", "2030-01-01", "B", 7]],
        "2026-03-16 (2)": [["id", "yield"], ["X", 6]],
        "2026-03-17": [["id", "Odd heading"], ["X", 6]],
    }
    return xlsx({name: sheets[name] for name in names})


@pytest.mark.parametrize("order", [sorted, lambda names: sorted(names, reverse=True)])
def test_a_quote_takes_the_terms_known_at_its_date_whatever_the_order_of_sheets(tmp_path, order):
    table = read(tmp_path, dated_sheets(*order(["2026-03-13", "2026-03-16", "2026-03-31"])))
    assert "2026-03-16 BB" in records(table, "date", "rating")


@pytest.mark.parametrize(
    ("name", "sheets", "message"),
    [
        ("2026-03-17", (), "no row reads as its header"),
        ("2026-03-16 (2)", (), "could each be"),
        ("2026-03-16 (2)", ("all",), "Rename it"),
    ],
)
def test_no_dated_sheet_is_dropped_or_misdated_without_a_word(tmp_path, name, sheets, message):
    with pytest.raises(ReportgenError, match=message):
        read(tmp_path, dated_sheets("2026-03-13", "2026-03-16", name), sheets=sheets)


def test_joined_files_that_disagree_are_refused(tmp_path):
    (tmp_path / "terms.csv").write_text(
        "id,issuer,currency,maturity,rating\nX,One,USD,2030-01-01,BB+\n", encoding="utf-8"
    )
    with pytest.raises(ReportgenError, match=r"table.csv, row 2, column B .* differs from terms.csv, row 2, column E"):
        read(tmp_path, "id,rating,yield\nX,BB,4\n", join=FileSpec("terms.csv"))
