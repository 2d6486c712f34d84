"""Read the rated companies on which the shadow rating is fitted and measured. None of the data is in this project.

    python scripts/rated_companies.py SOURCES OUT      # writes filed.csv, rebuilt.csv and recent.csv in OUT

SOURCES is a folder with these files, each from a public GitHub repository. docs/figures.md gives their licences.

Ratings of 2010 to 2016, with ratios but no amounts
    corporateCreditRatingWithFinancialRatios.csv    jmg052/FINN5323_CreditRatingPrediction, a copy from Kaggle
Filed lines of some of those companies
    fundamentals.csv                                tongula/R-Shiny-Project-SP500
Only their revenue and home country
    us-income-annual-2020.csv                       rafaelgrilli/python3_finance_rateofreturn_itsa4, without the year
    us-income-annual-2023.csv                       alpha10t/for-stock-perf, without the year
    finviz.csv                                      mingleinj/StockRetrieve, commit 55a4854
    Forbes Top2000 2017.csv                         Philip-Britton/UCDPA_philipbritton
    {nyse,nasdaq}_full_tickers.json                 rreichel3/US-Stock-Symbols, commit 16ffab1
Ratings of spring 2025, and the filed lines of the year before
    S&P - data.xlsx                         programessandro/Determinants_of_Credit_Rating_of_State_Owned_Enterprises
    us-{income,balance}-annual.zip                  ShaoyuanJiang24/ACC102, commit 82d56e6
    us-cashflow-annual.zip                          HuiliGU/CFAL2-Python_data_science_ai_for_2025, commit 1b99cf3
"""

import json
import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from reportgen.finance.ratings import parse_rating
from reportgen.tables.values.places import parse_country

LINES = ["revenue", "ebitda", "ebit", "interest", "debt", "equity", "total_assets"]
OTHER_LINES = ["tax", "net_income", "cash", "inventory", "current_assets", "current_liabilities", "retained_earnings"]
SECTORS = {
    "BusEq": "technology",
    "Chems": "materials",
    "Durbl": "consumer",
    "Enrgy": "energy",
    "Hlth": "health",
    "Manuf": "industrial",
    "NoDur": "consumer",
    "Other": "other",
    "Shops": "consumer",
    "Telcm": "communications",
    "Utils": "utilities",
}
"""Our broad sector for each of the ratings file's, which are Fama and French's twelve less finance."""
GICS_SECTORS = {
    "Communication Services": "communications",
    "Consumer Discretionary": "consumer",
    "Consumer Staples": "consumer",
    "Energy": "energy",
    "Health Care": "health",
    "Industrials": "industrial",
    "Information Technology": "technology",
    "Materials": "materials",
    "Real Estate": "real estate",
    "Utilities": "utilities",
}
"""Our broad sector for each of the Global Industry Classification Standard's, less finance."""
RECENT_DAY = pd.Timestamp("2025-04-30")
"""About when the recent ratings were listed. Their file has no date, and was posted in May 2025."""
CREDIBLE_INTEREST = (0.01, 0.15)
"""Interest as a fraction of debt. Outside these bounds, a recent row has mostly lost a line of its debt."""
DAYS_TO_RATING = (60, 455)
"""A rating belongs to the accounts of the year that ended this many days before it."""
USUAL_LAG = pd.Timedelta(days=275)
"""The mean time from a year's end to a rating that carries its ratios, among the companies with filed lines."""
LEGAL_FORMS = re.compile(
    r"\b(the|inc|incorporated|corp|corporation|co|company|ltd|limited|plc|llc|lp|sa|ag|se|nv|spa|ab|asa|group|holdings?)\b"
)


def name_key(name: str) -> str:
    """Return a company's name without its case, punctuation, legal form or anything in brackets."""
    plain = re.sub(r"\(.*?\)|[.']", "", name.lower())
    return " ".join(LEGAL_FORMS.sub("", re.sub(r"\W+", " ", plain)).split())


def notch_of(text: str) -> float:
    """Return a rating as notches below AAA, or NaN for a default or for what is no rating."""
    rating = None if text in ("D", "-") else parse_rating(text)
    return rating.notch - parse_rating("AAA").notch if rating else np.nan


def country_of(name: str) -> str:
    """Return a country's two-letter code, or '' for a name that is no country's."""
    try:
        return parse_country(name)
    except ValueError:
        return ""


def read_ratings(sources: Path) -> pd.DataFrame:
    """Return the long-term ratings of non-financial companies, each with the ratios that the file gives it.

    S&P's plain AAA, AA and A stand two notches above other agencies' ratings of the same companies, and seem to be
    short-term ratings. Egan-Jones is left out because the bonds that price a loan are rated by the other agencies.
    """
    rows = pd.read_csv(sources / "corporateCreditRatingWithFinancialRatios.csv")
    agency = rows["Rating Agency"]
    is_short_term = agency.str.startswith("Standard") & rows["Rating"].isin(["AAA", "AA", "A"])
    rows = rows[~is_short_term & ~agency.str.startswith("Egan") & (rows["Sector"] != "Money")]
    return rows.assign(
        company=rows["Ticker"],
        name=rows["Corporation"],
        rated_on=pd.to_datetime(rows["Rating Date"], format="%m/%d/%Y"),
        rating=rows["Rating"].map(notch_of),
        sector=rows["Sector"].map(SECTORS),
        sic=rows["SIC Code"],
    ).dropna(subset="rating")


def read_filed_lines(sources: Path) -> pd.DataFrame:
    """Return the filed lines of each company and year, in dollars. The file writes 0 for a line not reported."""
    rows = pd.read_csv(sources / "fundamentals.csv")
    ebit = rows["Earnings Before Interest and Tax"]
    return pd.DataFrame(
        {
            "company": rows["Ticker Symbol"],
            "date": pd.to_datetime(rows["Period Ending"], format="mixed"),
            "revenue": rows["Total Revenue"],
            "ebitda": ebit + rows["Depreciation"],
            "ebit": ebit,
            "interest": rows["Interest Expense"],
            "debt": rows["Long-Term Debt"] + rows["Short-Term Debt / Current Portion of Long-Term Debt"],
            "equity": rows["Total Equity"],
            "total_assets": rows["Total Assets"],
            "tax": rows["Income Tax"],
            "net_income": rows["Net Income"],
            "cash": rows["Cash and Cash Equivalents"],
            "inventory": rows["Inventory"],
            "current_assets": rows["Total Current Assets"],
            "current_liabilities": rows["Total Current Liabilities"],
            "retained_earnings": rows["Retained Earnings"],
        }
    )


def read_profiles(sources: Path, ratings: pd.DataFrame) -> pd.DataFrame:
    """Return revenue in dollars and the country from Finviz and Forbes, for the rated companies that they name.

    Tickers pass from one company to another, so Finviz's name must begin as one of the rated names does.
    """
    names = ratings[["company"]].assign(key=ratings["name"].map(name_key)).drop_duplicates()
    finviz = pd.read_csv(sources / "finviz.csv", encoding="latin-1").merge(names, left_on="Ticker", right_on="company")
    finviz = finviz[(finviz["Company"].map(name_key).str[:3] == finviz["key"].str[:3]) & (finviz["P/S"] > 0)]
    finviz = finviz.assign(date=pd.Timestamp("2012-09-30"), revenue=1e6 * finviz["Market Cap"] / finviz["P/S"])
    forbes = pd.read_csv(sources / "Forbes Top2000 2017.csv", encoding="latin-1")
    forbes = forbes.assign(key=forbes["Company"].map(name_key), date=pd.Timestamp("2016-12-31")).merge(names, on="key")
    forbes = forbes.assign(revenue=1e9 * forbes["Sales"]).drop_duplicates("company", keep=False)
    both = pd.concat([finviz.drop_duplicates("company"), forbes])
    return both.assign(country=both["Country"].map(country_of))[["company", "date", "revenue", "country"]]


def read_countries(sources: Path, profiles: pd.DataFrame) -> dict[str, str]:
    """Return the home country by ticker, from the profiles or else from the exchanges' lists."""
    countries = {}
    for exchange in ("nyse", "nasdaq"):
        text = (sources / f"{exchange}_full_tickers.json").read_text(encoding="utf-8")
        listed, _ = json.JSONDecoder().raw_decode(text)  # One file has stray text after its list.
        countries |= {row["symbol"]: country_of(row["country"]) for row in listed if row["country"]}
    known = profiles[profiles["country"] != ""].drop_duplicates("company")
    return countries | dict(zip(known["company"], known["country"], strict=True))


def read_revenues(sources: Path, profiles: pd.DataFrame) -> dict[str, pd.Series]:
    """Return each company's revenue in dollars by date.

    Filed figures of the ratings' years are used alone. A company with none takes the profiles and later filed years.
    """

    def simfin(year: int) -> pd.DataFrame:
        """Return the revenues in dollars in SimFin's file of that year."""
        rows = pd.read_csv(sources / f"us-income-annual-{year}.csv", sep=";").query("Currency == 'USD'")
        return rows.assign(company=rows["Ticker"], date=pd.to_datetime(rows["Report Date"]), revenue=rows["Revenue"])

    def by_company(*tables: pd.DataFrame) -> dict[str, pd.Series]:
        """Return the tables' revenues up to 2017 by company. Of two for one date, the earlier table's counts."""
        rows = pd.concat(table[["company", "date", "revenue"]] for table in tables)
        rows = rows[(rows["revenue"] > 0) & (rows["date"] < "2018-07-01")].drop_duplicates(["company", "date"])
        return {company: years.set_index("date")["revenue"].sort_index() for company, years in rows.groupby("company")}

    return by_company(profiles, simfin(2023)) | by_company(read_filed_lines(sources), simfin(2020))


def revenue_on(revenues: pd.Series | None, day: pd.Timestamp) -> float:
    """Return revenue at a date, at steady growth between the known dates and level beyond them; NaN if none."""
    if revenues is None:
        return np.nan
    days = [known.toordinal() for known in revenues.index]
    return float(np.exp(np.interp(day.toordinal(), days, np.log(revenues.to_numpy(float)))).round())


def by_year(rows: pd.DataFrame, countries: dict[str, str]) -> pd.DataFrame:
    """Return a row for each company and year, with the median of its ratings. A company's weights add up to 1."""
    columns = ["name", "sector", "sic", "revenue_usd", *LINES, *(line for line in OTHER_LINES if line in rows)]
    years = rows.groupby(["company", "date"]).agg({"rating": "median"} | dict.fromkeys(columns, "first")).reset_index()
    years.insert(2, "country", years["company"].map(countries).fillna(""))
    return years.assign(weight=1 / years.groupby("company")["date"].transform("size"))


def filed_rows(ratings: pd.DataFrame, lines: pd.DataFrame) -> pd.DataFrame:
    """Return each rating with the filed lines of the year before it, where those report interest."""
    rows = ratings.merge(lines, on="company")
    rows = rows[(rows["rated_on"] - rows["date"]).dt.days.between(*DAYS_TO_RATING) & (rows["interest"] > 0)]
    return rows.assign(revenue_usd=rows["revenue"])


def rebuilt_rows(ratings: pd.DataFrame, revenues: dict[str, pd.Series]) -> pd.DataFrame:
    """Return each rating with lines rebuilt from its ratios: in dollars, or per 100 of revenue if that is unknown.

    Interest is EBIT less profit before tax, so it is net and holds any other non-operating item. Rows are left out
    unless that, depreciation and debt / equity are all above nil.
    """
    ebit, pre_tax, net = (ratings[f"{name} Margin"] for name in ("EBIT", "Pre-Tax Profit", "Net Profit"))
    rows = ratings[(ebit > pre_tax) & (ratings["EBITDA Margin"] > ebit) & (ratings["Debt/Equity Ratio"] > 0)]
    rows = rows.assign(date=rows.groupby(["company", "EBIT Margin"])["rated_on"].transform("min") - USUAL_LAG)
    dated = zip(rows["company"], rows["date"], strict=True)
    rows = rows.assign(revenue_usd=[revenue_on(revenues.get(company), day) for company, day in dated])
    revenue = rows["revenue_usd"].fillna(100)
    assets = revenue / rows["Asset Turnover"]
    equity = assets * (rows["ROA - Return On Assets"] / rows["ROE - Return On Equity"]).abs()
    margins = {"ebitda": rows["EBITDA Margin"], "ebit": ebit, "interest": ebit - pre_tax}
    margins |= {"tax": pre_tax - net, "net_income": net}
    return rows.assign(
        revenue=revenue,
        total_assets=assets,
        equity=equity,
        debt=equity * rows["Debt/Equity Ratio"],
        **{line: revenue * margin / 100 for line, margin in margins.items()},
    )


def recent_rows(sources: Path) -> pd.DataFrame:
    """Return S&P's ratings of US-listed companies in 2025, each with the filed lines of the year before.

    Of the ratings' file, only the ticker, name, sector and rating are read. Interest is net of interest income.
    The cash flow statements end in mid-2024, so depreciation is mostly that of the year before.
    """
    listed = pd.read_excel(sources / "S&P - data.xlsx", engine="calamine")
    listed = listed[listed["Ticker"].str.endswith(" US Equity", na=False) & listed["GICS Sector"].isin(GICS_SECTORS)]
    income, balance, cash_flow = (
        pd.read_csv(sources / f"us-{statement}-annual.zip", sep=";").dropna(subset="Ticker").query("Currency == 'USD'")
        for statement in ("income", "balance", "cashflow")
    )
    cash_flow = cash_flow[cash_flow["Report Date"] > "2023"].sort_values("Report Date", kind="stable")
    depreciation = cash_flow.groupby("Ticker")["Depreciation & Amortization"].last()
    filed = income.merge(balance, on=["Ticker", "Report Date"], suffixes=("", " again"))
    rows = listed[["Name", "GICS Sector", "S&P LT LC"]].assign(Ticker=listed["Ticker"].str.split().str[0]).merge(filed)
    rows = pd.DataFrame(
        {
            "company": rows["Ticker"],
            "name": rows["Name"],
            "date": pd.to_datetime(rows["Report Date"]),
            "rating": rows["S&P LT LC"].map(notch_of),
            "sector": rows["GICS Sector"].map(GICS_SECTORS),
            "sic": np.nan,
            "revenue_usd": rows["Revenue"],
            "revenue": rows["Revenue"],
            "ebitda": rows["Operating Income (Loss)"] + rows["Ticker"].map(depreciation),
            "ebit": rows["Operating Income (Loss)"],
            "interest": -rows["Interest Expense, Net"],
            "debt": rows["Long Term Debt"] + rows["Short Term Debt"].fillna(0),
            "equity": rows["Total Equity"],
            "total_assets": rows["Total Assets"],
            "tax": -rows["Income Tax (Expense) Benefit, Net"],
            "net_income": rows["Net Income"],
            "cash": rows["Cash, Cash Equivalents & Short Term Investments"],
            "inventory": rows["Inventories"],
            "current_assets": rows["Total Current Assets"],
            "current_liabilities": rows["Total Current Liabilities"],
            "retained_earnings": rows["Retained Earnings"],
        }
    ).dropna(subset=["rating", *LINES])
    is_year_before = (RECENT_DAY - rows["date"]).dt.days.between(*DAYS_TO_RATING)
    is_credible = (rows["interest"] / rows["debt"]).between(*CREDIBLE_INTEREST) & (rows["revenue"] > 0)
    return rows[is_year_before & is_credible].sort_values("date", kind="stable").groupby("company").tail(1)


def read_samples(sources: Path) -> dict[str, pd.DataFrame]:
    """Return the samples `filed`, `rebuilt` and `recent`. A company may be in all three, under one ticker."""
    ratings = read_ratings(sources)
    profiles = read_profiles(sources, ratings)
    countries = read_countries(sources, profiles)
    return {
        "filed": by_year(filed_rows(ratings, read_filed_lines(sources)), countries),
        "rebuilt": by_year(rebuilt_rows(ratings, read_revenues(sources, profiles)), countries),
        "recent": by_year(recent_rows(sources), countries),
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for name, sample in read_samples(Path(sys.argv[1])).items():
        sample.to_csv(Path(sys.argv[2]) / f"{name}.csv", index=False)
        with_revenue = sample.dropna(subset="revenue_usd")["company"].nunique()
        print(f"{name}: {len(sample):,} years of {sample['company'].nunique()} companies, {with_revenue} with revenue")
