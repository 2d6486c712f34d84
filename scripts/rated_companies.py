"""Read the rated companies on which the shadow rating is fitted and measured. None of the data is in this project.

    python scripts/rated_companies.py SOURCES OUT      # writes filed.csv and rebuilt.csv in OUT

SOURCES is a folder with these files, each from a public GitHub repository. docs/figures.md gives their licences.

Ratings of 2010 to 2016, with ratios but no amounts
    corporateCreditRatingWithFinancialRatios.csv    jmg052/FINN5323_CreditRatingPrediction, a copy from Kaggle
Filed lines of some of those companies
    fundamentals.csv                                tongula/R-Shiny-Project-SP500
Only their revenue and home country
    finviz.csv                                      mingleinj/StockRetrieve, commit 55a4854
    Forbes Top2000 2017.csv                         Philip-Britton/UCDPA_philipbritton
Ratings of spring 2025, only for the shadow rating's term for real estate
    S&P - data.xlsx                         programessandro/Determinants_of_Credit_Rating_of_State_Owned_Enterprises

reportgen is for commercial use. So add no source whose terms forbid that, such as SimFin's free files, and take only
filed or published facts from a source that states no licence.
"""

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


def revenues_by_company(rows: pd.DataFrame) -> dict[str, pd.Series]:
    """Return each company's revenue in dollars by date."""
    rows = rows[rows["revenue"] > 0].drop_duplicates(["company", "date"])
    return {company: years.set_index("date")["revenue"].sort_index() for company, years in rows.groupby("company")}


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


def read_later_ratings(sources: Path) -> pd.DataFrame:
    """Return S&P's ratings of 2025, each with the last filed lines that report interest and debt: mostly 2015's.

    The lines are too old to rate a company by, and serve only to compare one sector with the rest.
    Of the ratings' file, only the ticker, name, sector and rating are read.
    """
    listed = pd.read_excel(sources / "S&P - data.xlsx", engine="calamine")
    listed = listed[listed["Ticker"].str.endswith(" US Equity", na=False)]
    ratings = pd.DataFrame(
        {
            "company": listed["Ticker"].str.split().str[0],
            "name": listed["Name"],
            "sector": listed["GICS Sector"].map(GICS_SECTORS),
            "rating": listed["S&P LT LC"].map(notch_of),
        }
    ).dropna()
    lines = read_filed_lines(sources).query("interest > 0 and debt > 0").sort_values("date", kind="stable")
    return ratings.merge(lines.groupby("company").tail(1), on="company")


def read_samples(sources: Path) -> dict[str, pd.DataFrame]:
    """Return the samples `filed` and `rebuilt`. A company may be in both, under one ticker.

    A rebuilt company takes its filed revenues, or without any those of the profiles.
    """
    ratings, lines = read_ratings(sources), read_filed_lines(sources)
    profiles = read_profiles(sources, ratings)
    countries = profiles[profiles["country"] != ""].groupby("company")["country"].first().to_dict()
    revenues = revenues_by_company(profiles) | revenues_by_company(lines)
    return {
        "filed": by_year(filed_rows(ratings, lines), countries),
        "rebuilt": by_year(rebuilt_rows(ratings, revenues), countries),
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    for name, sample in read_samples(Path(sys.argv[1])).items():
        sample.to_csv(Path(sys.argv[2]) / f"{name}.csv", index=False)
        with_revenue = sample.dropna(subset="revenue_usd")["company"].nunique()
        print(f"{name}: {len(sample):,} years of {sample['company'].nunique()} companies, {with_revenue} with revenue")
