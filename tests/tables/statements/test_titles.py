from datetime import date

import pytest

from reportgen.tables.statements import titles

UNITS = {
    "thousands": [
        "TEUR", "T€", "Aktiva in T €", "in Tsd. EUR", "Tausend Euro", "k€", "K EUR", "en milliers d'euros", "x € 1.000",
        "(x 1.000 euro)", "bedragen x EUR 1.000", "in duizenden euro's", "Miles de euros", "in migliaia di euro",
        "£'000",
        "€/000", "$000s", "US$ 000", "th USD", "TCHF", "KEUR", "in 1.000 €", "Magnitude: Thousands (K)", "$thousands",
        "shares in Millions, $ in Thousands", "Dollars and shares in thousands", "$ / shares in Units, $ in Thousands",
    ],
    "millions": [
        "Mio. €", "in Mio. EUR", "M€", "€m", "EURm", "MSEK", "USD mn", "$ in mm", "USD Mil", "en millions d'euros",
        "millones de euros", "milioni di euro", "x € 1 miljoen", "x € 1.000.000",
        "USD ($) shares in Thousands, $ in Millions",
        "In Millions, except Share data in Thousands", "$ in Millions shares in Thousands", "2025 £m", "US$m",
    ],
    "billions": ["Mrd. €", "Md€", "€bn", "miles de millones de euros", "in miliardi di euro"],
    "lakhs": ["(₹ in Lakh)", "Rs. in lacs", "In Lakhs"],
    "crores": ["(in Rs. Cr.)", "( in Rs crs)", "₹ crore", "INR Cr"],
    "ones": ["in EUR", "en euros", "Beträge in Euro", "in unità di euro", "in hele euro's", "Amounts in whole dollars"],
    None: [
        "CASH FLOWS FROM OPERATING ACTIVITIES", "FORM 10-K", "ITEM 8", "BANK LOANS", "RISK", "FARM PRODUCTS", "MALL",
        "shares in Thousands", "Number of shares (millions)", "Employees (thousands)", "Production in '000 tonnes",
        "Anzahl der Aktien in Mio.", "Authorised: 10,000 shares", "A loan of $5 million", "(in dollars per share)",
        "Distance in miles", "M&A in 2025", "Capital of 10 000", "EUR", "USD B.V.", "Tools Ltd",
    ],
}  # fmt: skip


@pytest.mark.parametrize(("title", "unit"), [(title, unit) for unit, texts in UNITS.items() for title in texts])
def test_a_unit_counts_only_where_it_is_about_money(title, unit):
    assert titles.unit(title) == unit


@pytest.mark.parametrize(
    ("title", "code"),
    [
        ("Aktiva in T €", "EUR"),
        ("en milliers d'euros", "EUR"),
        ("Tsd. Euro", "EUR"),
        ("MSEK", "SEK"),
        ("₹ in lakhs", "INR"),
        ("Rs. in crores", "INR"),
        ("Millions of US $", "USD"),
        ("A$'000", "AUD"),
        ("Balance Sheets - CAD ($) $ in Thousands", "CAD"),
        ("Rs. '000", None),  # Pakistan and Sri Lanka write so too
        ("Euro Parts SRL", None),
        ("USS Steel", None),
        ("$ in Millions", None),
    ],
)
def test_currencies(title, code):
    assert titles.currency(title) == code


@pytest.mark.parametrize(
    ("heading", "year", "end"),
    [
        ("Restated 12 months Dec-31-2025", 2025, date(2025, 12, 31)),
        ("2025-01-31 00:00:00", 2025, date(2025, 1, 31)),
        ("Dec. 31, 2025 USD ($)", 2025, date(2025, 12, 31)),
        ("As at 31st March, 2025", 2025, date(2025, 3, 31)),
        ("52 weeks ended 28 June 2025", 2025, date(2025, 6, 28)),
        ("Jan. 02, 2022", 2021, date(2022, 1, 2)),
        ("31. Dezember 2025", 2025, date(2025, 12, 31)),
        ("01.01.2025 - 31.12.2025", 2025, date(2025, 12, 31)),
        ("Exercice clos le 31 décembre 2025", 2025, date(2025, 12, 31)),
        ("Net au 30/06/2025", 2025, date(2025, 6, 30)),
        ("31 maart 2025", 2025, date(2025, 3, 31)),
        ("31 de diciembre de 2025", 2025, date(2025, 12, 31)),
        ("al 30 giugno 2025", 2025, date(2025, 6, 30)),
        ("Mar '25", 2025, date(2025, 3, 31)),
        ("FY 2024-25", 2025, None),
        ("2025 FY", 2025, None),
        ("Vorjahr 2024 TEUR", 2024, None),
    ],
)
def test_years_as_vendors_and_other_languages_head_them(heading, year, end):
    period = titles.period(heading)
    assert (period.year, period.end) == (year, end)


@pytest.mark.parametrize(
    "heading",
    [
        "LTM 12 months Sep-30-2025",
        "H1 2025",
        "9M 2025",
        "2025 (9 meses)",
        "01.01.2025 - 30.06.2025",
        "2015 - 2019",
        "Brut 2025",
        "Change 2025",
        "2025 %",
        "13 weeks ended 28 June 2025",
    ],
)
def test_what_is_no_full_year(heading):
    assert titles.period(heading) is None


@pytest.mark.parametrize(
    ("heading", "back"),
    [
        ("N", 0),
        ("Exercice N-1", 1),
        ("Net (N-2)", 2),
        ("Geschäftsjahr", 0),
        ("Vorjahr TEUR", 1),
        ("Previous year", 1),
        ("Profit for the current year", None),
        ("Gewinnvortrag aus dem Vorjahr", None),
        ("Note", None),
    ],
)
def test_years_that_are_counted_back(heading, back):
    assert titles.years_back(heading) == back
