"""Large made-up inputs for the benchmarks."""

import math
import random
from datetime import date, timedelta
from pathlib import Path

from ruamel.yaml import YAML

DAY = date(2025, 10, 1)
RATINGS = ["AA", "AA-", "A+", "A", "A-", "BBB+", "BBB", "BBB-", "BB+", "BB"]
COUNTRIES = ["DE", "FR", "IT", "ES", "BE"]
SECTORS = ["Industrials", "Utilities", "Energy", "Technology", "Banks"]


def write_rows(path, header, rows):
    """Write a CSV file, without quoting."""
    path.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), encoding="utf-8")


def write_bonds(path, count):
    """Write bonds priced off smooth curves, with a gap for each issuer. A quarter are subordinated."""
    pick, rows = random.Random(count), []
    issuers = [(pick.randrange(len(RATINGS)), pick.choice(SECTORS), pick.gauss(0, 0.15)) for _ in range(count // 5)]
    for index in range(count):
        issuer, tenor, coupon = pick.randrange(len(issuers)), pick.triangular(0.5, 20, 2), pick.randrange(4, 44) / 8
        notch, sector, gap = issuers[issuer]
        rate = (2.2 + 1.6 * (1 - math.exp(-tenor / 6)) + 0.05 * notch**1.5 + gap) / 100
        price = coupon / rate * (1 - (1 + rate) ** -tenor) + 100 * (1 + rate) ** -tenor
        rank = "Subordinated" if pick.random() < 0.25 else "Sr Unsecured"
        terms = [DAY + timedelta(round(tenor * 365.25)), coupon, f"{price:.3f}", rank, sector, DAY]
        rows.append([f"XX{index:010}", f"Issuer {issuer}", "EUR", RATINGS[notch], *terms])
    write_rows(path, "id,issuer,currency,rating,maturity,coupon,price,seniority,sector,date", rows)


def write_portfolio(folder, loans, bonds):
    """Write an engagement of `loans` loans, each with its own rating, term and payment terms.

    `bonds` is a count, or an engagement with that table.
    """
    folder.mkdir(parents=True)
    table, yaml, pick = {"file": "bonds.csv"}, YAML(typ="safe"), random.Random(loans)
    if isinstance(bonds, Path):
        table = yaml.load(bonds / "engagement.yaml")["tables"]["bonds"]
        table["file"] = str((bonds / table["file"]).resolve())
    else:
        write_bonds(folder / "bonds.csv", bonds)
    entities = {"parent": {"name": "Example Holding N.V.", "country": "NL", "rating": "A"}} | {
        f"sub{n}": {"name": f"Example {n} Ltd.", "country": COUNTRIES[n % 5], "sector": "Industrials", "rating": rating}
        for n, rating in enumerate(RATINGS[2:8] * 4)
    }
    start = DAY + timedelta(2)
    rows = [
        [
            f"L{n + 1}",
            f"sub{pick.randrange(24)}",
            pick.randrange(1, 200) * 1_000_000,
            start + timedelta(days),
            f"{2.6 + days / 3000 + pick.gauss(0, 0.1):.2f}",
            pick.choice(["annual", "semiannual", "quarterly"]),
            pick.choice(["ACT/360", "30/360"]),
        ]
        for n, days in enumerate(
            pick.sample(range(500, 3650), loans) if loans < 3000 else pick.choices(range(500, 3650), k=loans)
        )
    ]
    write_rows(folder / "loans.csv", "id,borrower,principal,maturity,rate,frequency,day_count", rows)
    settings = {
        "format": 1,
        "client": "Example Group",
        "report_date": "2025-10-06",
        "made_up": True,
        "jurisdictions": ["NL"],
        "entities": entities,
        "tables": {"bonds": table},
        "loans": "loans.csv",
        "market": {"yield_curves": {"fit": "bonds"}},
        "loan_defaults": {
            "lender": "parent",
            "currency": "EUR",
            "start": start,
            "seniority": "senior",
            "approaches": {"cns": {"comparables": "bonds"}},
        },
    }
    yaml.dump(settings, folder / "engagement.yaml")
    return folder


def write_long_table(path, count, european):
    """Write `count` bonds as CSV: if `european`, with semicolons, decimal commas and the day first."""
    pick = random.Random(count)
    lines = ["id,issuer,currency,rating,maturity,coupon,price,yield,seniority,sector,amount,date"]
    for index in range(count):
        maturity = date(2027, 1, 1) + timedelta(pick.randrange(10_000))
        cells = [f"XX{index:010}", f"Issuer {pick.randrange(5000)}", "EUR", pick.choice(["A", "A-", "BBB+", "Baa2"])]
        cells += [f"{maturity:%d/%m/%Y}" if european else maturity, pick.randrange(64) / 8]
        cells += [f"{pick.uniform(80, 120):.3f}", f"{pick.uniform(2, 7):.4f}", "Sr Unsecured", "Utilities"]
        lines.append(",".join(map(str, [*cells, pick.randrange(1, 40) * 50_000_000, "2026-03-16"])))
    text = "\n".join(lines)
    path.write_text(text.replace(",", ";").replace(".", ",") if european else text, encoding="utf-8")


def write_ledger(path, count):
    """Write a ledger of `count` lines: a year of draws, each repaid in part on the same day."""
    pick, rows = random.Random(count), []
    for index in range(count // 2):
        day, amount = date(2025, 1, 2) + timedelta(index * 720 // count), pick.randrange(1000, 9000)
        rows += [[day, "EUR", amount], [day, "EUR", pick.randrange(200) - amount]]
    write_rows(path, "date,currency,amount", rows)
