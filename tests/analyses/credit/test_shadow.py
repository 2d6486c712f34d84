"""The shadow rating in an engagement, on a small made-up model whose values are worked by hand.

The model's terms, in notches below AAA, with an intercept of 15:

    revenue, logarithmic            0 at USD 100m, -6 at USD 100bn: -2 for each factor of ten (utilities: -1)
    EBITDA / interest, logarithmic  0 at 1x, -2 at 4x, -3 at 16x
    debt / capital                  0 at 20%, +4 at 100%

The medians are USD 10bn, 4x and 40%, so a typical company scores 15 - 4 - 2 + 1 = 10, which is BB+.
"""

import re
import shutil
from pathlib import Path

import pytest
from pydantic import TypeAdapter

from reportgen.credit.shadow.model import ShadowModel
from tests.analyses.credit.ratings_kit import Built
from tests.changes import BASES
from tests.kit import html_text, html_tree, run
from tests.report.test_workpapers import recalculated

SIZE = {
    "ratio": "revenue",
    "scale": "log",
    "knots": [100, 100_000],
    "notches": [0, -6],
    "by_sector": {"utilities": [0, -3]},
    "range": [200, 150_000],
    "median": 10_000,
}
COVER = {"scale": "log", "knots": [1, 4, 16], "notches": [0, -2, -3], "range": [0.5, 40], "median": 4}
LEVERAGE = {
    "ratio": "debt_to_capital",
    "scale": "linear",
    "knots": [20, 100],
    "notches": [0, 4],
    "range": [5, 95],
    "median": 40,
}
ERROR = {
    "companies": 300,
    "mean": 1.6,
    "within": [55, 80, 92],
    "one_rating_for_all": 2.7,
    "by_size": [
        {"revenue_from": 0, "revenue_to": 3000, "companies": 100, "mean": 1.9, "bias": 0.1, "within": [45, 70, 88]},
        {"revenue_from": 3000, "revenue_to": None, "companies": 200, "mean": 1.4, "bias": 0, "within": [60, 85, 94]},
    ],
}
MODEL = TypeAdapter(ShadowModel).validate_python(
    {
        "fitted_on": "made-up ratings",
        "credit": ["A made-up source"],
        "companies": 300,
        "years": [2010, 2016],
        "agencies": ["Agency A"],
        "countries_in_data": {"US": 287, "CA": 10, "MX": 3},
        "best": 5,
        "worst": 16,
        "variants": {
            line: {
                "intercept": intercept,
                "terms": [SIZE, COVER | {"ratio": f"{line}_cover"}, LEVERAGE],
                "sectors": {"utilities": -4, "energy": 1},
                "emerging": 0.75,
                "error": ERROR,
            }
            for line, intercept in (("ebitda", 15), ("ebit", 14))
        },
    }
)
LINES = {
    "Revenue": 1000,
    "EBITDA": 160,
    "Interest expense": 20,
    "Total debt": 300,
    "Total equity": 300,
    "Total assets": 900,
}
"""USD 1bn adds 2, cover of 8x adds -0.5, and debt of 50% of capital adds 0.5: the score is 12, which is BB-."""
SHADOW = {"entities.sub.assessment": {"shadow": {}}}


@pytest.fixture(autouse=True)
def made_up_model(monkeypatch):
    monkeypatch.setattr("reportgen.inputs.entities.shadow.shipped_shadow_model", lambda: MODEL)


def accounts(changes=None, title="USD millions", year="2025"):
    rows = [f"{label},{value}" for label, value in (LINES | (changes or {})).items() if value is not None]
    return "\n".join([f"{title},{year}", *rows, ""])


def company(folder, *changes, base="statements", **settings):
    return Built(folder, base, SHADOW, {"sub.csv": accounts(**settings)}, *changes)


def with_lines(folder, lines, *changes):
    return company(folder, {"sub.csv": accounts(lines)}, *changes)


def shadow(built, key="sub"):
    return built.results()["entities"][key]["credit"]["assessments"]["shadow"]


def findings(built):
    return {finding["code"]: finding for finding in built.results()["findings"]}


@pytest.mark.parametrize("format_", [1, 2])
def test_statements_a_sector_and_a_country_are_enough(tmp_path, format_):
    built = company(tmp_path, {"format": format_, "market": None, "firm": None})
    result = shadow(built)
    assert (result["rating"], result["score"], result["typical_score"]) == ("BB-", 12, 10)
    assert [(row["id"], row["value"], row["notches"]) for row in result["ratios"]] == [
        ("revenue", 1000, 2),
        ("ebitda_cover", 8, -0.5),
        ("debt_to_capital", 50, 0.5),
    ]
    assert built.results()["entities"]["sub"]["rating"] == "BB-"
    assert findings(built) == {}
    built.check_workings()


@pytest.mark.parametrize(
    ("lines", "score", "rating"),
    [
        ({"Revenue": 10_000}, 10, "BB+"),
        ({"Interest expense": 80}, 13.5, "B"),  # Cover of 2x adds 1; halfway goes to the weaker.
        ({"Interest expense": 1}, 11.5, "BB-"),  # Flat beyond 16x.
        ({"Interest expense": 0}, 11.5, "BB-"),
        ({"Interest expense": None, "Total debt": 0}, 10, "BB+"),
        ({"EBITDA": -10}, 14.5, "B-"),
        ({"EBITDA": -10, "Interest expense": 0}, 14.5, "B-"),
        ({"Total equity": -400}, 14.5, "B-"),
        ({"Revenue": 0, "EBITDA": -10, "Total equity": -1}, 19, "CCC+"),  # Held at the model's weakest.
        ({"EBITDA": None, "Operating profit": 80}, 11.5, "BB-"),  # From 9, with cover at its median.
    ],
)
def test_scores_worked_by_hand(tmp_path, lines, score, rating):
    built = with_lines(tmp_path, lines)
    assert (shadow(built)["score"], shadow(built)["rating"]) == (pytest.approx(score), rating)
    assert f"scores {score:.2f}, which is an estimated rating of {rating}" in built.report()


@pytest.mark.parametrize(
    ("change", "sector", "score"),
    [
        # A utility: 15 - 4, -1 for size, -2.5 for cover and 1.5 for debt.
        ({"entities.sub.sector": "Electric utility"}, "utilities", 9),
        ({"entities.sub.sector": "Oil"}, "energy", 13),
        ({"entities.sub.sector": "Oil and natural gas"}, "energy", 13),
        ({"entities.sub.sector": "Power tools manufacturing"}, "industrial", 12),
        ({"entities.sub.sector": "Water", "entities.sub.assessment.shadow.sector": "Other"}, "other", 12),
        ({"entities.sub.sector": None}, None, 12),
        ({"entities.sub.country": "MX"}, "industrial", 12.75),
    ],
)
def test_the_sector_and_the_country(tmp_path, change, sector, score):
    result = shadow(company(tmp_path, change))
    assert (result["sector"]["name"], result["score"]) == (sector, score)


def test_the_printed_parts_add_up(tmp_path):
    lines = {"Revenue": 777, "EBITDA": 131, "Interest expense": 23, "Total debt": 311}
    built = with_lines(tmp_path, lines, {"entities.sub.sector": "Utilities", "entities.sub.country": "MX"})
    tree = html_tree(built.build("html") / "report.html")
    (table,) = (table for table in tree.iter("table") if "Median of the data" in table.text_content())
    *parts, total = (round(100 * float(row[-1].text_content().replace("−", "-"))) for row in table.xpath("tbody/tr"))
    assert len(parts) == 6
    assert sum(parts) == total


def test_the_narrative_names_what_moves_the_rating_most(tmp_path):
    report = company(tmp_path / "a").report()
    assert (
        "its size (revenue) weakens the rating most, by 2.00 notches, and its EBITDA / interest strengthens" in report
    )
    assert "sector apart" not in report
    utility = company(tmp_path / "b", {"entities.sub.sector": "Utilities"}).report()
    assert "treats the utilities sector apart; without that, the same figures would give BB-." in utility


def test_the_band_is_that_of_companies_of_its_size(tmp_path):
    small, large = company(tmp_path / "small"), with_lines(tmp_path / "large", {"Revenue": 10_000})
    assert shadow(small)["band"] == {"best": "BBB-", "worst": "B-", "holds": 88, "mean_error": 1.9}
    assert "For 85% of the companies tested with revenue of USD 3 billion or more" in large.report()
    assert "within two notches of the estimate. Here that is a band of BBB to BB-" in large.report()


def test_the_report_says_what_lies_outside_the_data(tmp_path):
    built = with_lines(tmp_path, {"Revenue": 40, "EBITDA": 8, "Interest expense": 1}, {"entities.sub.country": "ES"})
    assert shadow(built)["outside_data"] == ["revenue", "country"]
    report = built.report()
    assert "outside the data in its revenue of USD 40 million (the data start at USD 200 million)" in report
    assert "scores its revenue as if it were USD 100 million" in report
    assert "Below the data, the term for revenue is assumed" in report
    assert "The data hold no company from Spain" in report
    assert "A made-up source" in report


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ({"Revenue": None}, "needs revenue, which sub.csv does not give"),
        ({"EBITDA": None}, "needs EBITDA or operating profit, which"),
        ({"Interest expense": None}, "needs interest expense, which"),
        ({"Total debt": None, "Total equity": None}, "needs debt and equity, which"),
    ],
)
def test_a_missing_line_is_an_error(tmp_path, lines, words):
    errors = with_lines(tmp_path, lines).errors()
    assert words in errors
    assert "entities.sub.assessment.shadow" in errors


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"entities.sub.financials": None}, "Add the entity's 'financials'"),
        ({"entities.sub.assessment.shadow.sector": "utilitys"}, "Did you mean 'utilities'"),
        ({"entities.sub.assessment.shadow.units_per_usd": 0.9}, "in US dollars already"),
        ({"entities.sub.assessment.shadow.units_per_usd": 0}, "must be more than zero"),
        ({"entities.sub.assessment.shadow.units_per_usd": "16,500"}, "no separator of thousands"),
        ({"entities.sub.assessment.shadow.rate_source": "A bank"}, "describes a stated 'units_per_usd'"),
        ({"entities.sub.assessment.shadow.exchange_rate": 0.9}, "units_per_usd"),
        (
            {"sub.csv": accounts(title="KPW millions")},
            "State the KPW per US dollar as 'assessment.shadow.units_per_usd'",
        ),
    ],
)
def test_faulty_keys_are_refused(tmp_path, change, words):
    assert words in company(tmp_path, change).errors()


SPOT = {"market.fx": "fx.csv", "fx.csv": "date,pair,tenor,rate\n2026-03-19,EURUSD,spot,1.25\n"}
STATED = {"entities.sub.assessment.shadow": {"units_per_usd": 0.8333, "rate_source": "the group's accounts"}}


@pytest.mark.parametrize(
    ("changes", "year", "dollars", "words"),
    [
        # The Federal Reserve's averages of EUR per USD are 0.9242 for 2024 and 0.8845 for 2025.
        ([], "2025", 1000 / 0.8845, "the average for 2025 (World Bank"),
        ([], "31 Mar 2025", 1000 / 0.9242, "the average for 2024"),
        ([SPOT], "2025", 1250, "at EUR 0.8 per US dollar, the spot rate on"),
        ([SPOT, STATED], "2025", 1200, "The source of that rate is the group’s accounts."),
    ],
)
def test_revenue_is_converted_at_a_stated_rate_else_at_spot_else_at_the_average(
    tmp_path, changes, year, dollars, words
):
    built = company(tmp_path, *changes, title="EUR millions", year=year)
    assert shadow(built)["ratios"][0]["value"] == pytest.approx(dollars, rel=1e-3)
    assert words in built.report().replace("'", "’")
    built.check_workings()


def test_the_nearest_year_stands_in_and_is_disclosed(tmp_path):
    built = company(tmp_path, title="EUR millions", year="2004")
    assert shadow(built)["exchange_rate"]["year"] == 2005
    assert "That is the nearest year to 2004" in built.report()
    assert "dollar-rate-of-another-year" not in findings(built)


@pytest.mark.parametrize(("debt", "is_raised"), [(378, False), (384, True), (400, True), (416, True), (422, False)])
def test_a_score_near_the_edge_of_a_notch(tmp_path, debt, is_raised):
    # With capital of 1,000, each 10 of debt adds 0.05 to the 11.5 at a debt of 400.
    built = with_lines(tmp_path, {"Total debt": debt, "Total equity": 1000 - debt, "Total assets": 1200})
    assert ("score-near-edge" in findings(built)) == is_raised


def test_a_loan_is_priced_at_the_pro_forma_rating(tmp_path):
    # Debt of 600 is 66.7% of capital, which adds 1.33. At B+ the rate is 6.5%, so interest is 39.5: cover adds -0.01.
    built = company(tmp_path, {"loans.L1.principal": "300m"}, base="rated borrower")
    credit = built.results()["entities"]["sub"]["credit"]
    assert credit["assessments"]["shadow"]["score"] == pytest.approx(13.32)
    assert (credit["new_debt"]["before"]["rating"], credit["rating"]) == ("BB-", "B+")
    assert built.loan()["conclusion"]["point"] == pytest.approx(6.5)
    assert "Pro forma for the new debt" in built.report()
    built.check_workings()


def test_only_the_debt_within_the_capacity_is_rated(tmp_path):
    # Three times EBITDA leaves room for 180, and the rest is equity: debt of 480 in 900 adds 0.67.
    built = company(tmp_path, {"loans.L1.principal": "300m"}, base="debt capacity")
    assert shadow(built)["ratios"][2]["notches"] == 0.67


def test_as_a_check_it_leaves_the_rating_and_raises_none_of_its_findings(tmp_path):
    change = {"entities.sub.assessment": {"scorecard": "plain", "shadow": {}}, "entities.sub.country": "ES"}
    built = company(tmp_path, change)
    assert built.results()["entities"]["sub"]["rating"] == "BBB-"
    assert [code for code in findings(built) if code.startswith("shadow")] == []
    assert "The shadow rating model gives BB-, three notches from" in findings(built)["tools-disagree"]["message"]


def test_a_rated_parent_is_a_check_with_its_own_sector_country_and_currency(tmp_path):
    parent = {
        "entities.parent.financials": "parent.csv",
        "parent.csv": accounts(),
        "entities.parent.sector": "Utilities",
    }
    subsidiary = {"entities.sub.owner": "parent", "entities.sub.country": "MX"}
    built = company(tmp_path, parent, subsidiary, STATED, title="EUR millions")
    assert (shadow(built, "parent")["score"], shadow(built, "parent")["exchange_rate"]) == (9, None)
    report = built.report()
    assert "The shadow rating model also gives BBB-" in report
    assert report.count("A shadow rating is an estimate") == 1


def test_capital_support_finds_the_equity_that_reaches_the_guarantors_rating(tmp_path):
    # The score must fall below 11.5. Repaying a fraction f takes off 2.5 f for debt and -ln(1 - f) / ln 4 for cover,
    # which come to 0.505 (0.51 when rounded) at f = 0.154.
    borrower = {"entities.sub.rating": None, "entities.sub.financials": "sub.csv", "entities.parent.rating": "BB"}
    approach = {"guarantees.G1.approaches": {"capital_support": {"return_on_equity": "10%"}}}
    report = company(tmp_path, borrower, approach, base="guarantee").report()
    equity = float(re.search(r"USD\s(4\d),\d{3},\d{3}", report)[1])
    assert equity == pytest.approx(0.154 * 300, abs=1.2)


def test_explain_leads_from_the_score_to_the_cells_and_the_rate(tmp_path):
    built = company(tmp_path, title="EUR millions")
    result = run("explain", built.folder, "entities.sub.credit.assessments.shadow.ratios.revenue.value")
    assert "sub.csv, row 2" in result.output
    assert "dollar-rates.csv" in result.output


def test_a_separate_report_has_the_model_only_if_it_rests_on_it(tmp_path):
    (loan,) = BASES["rated borrower"]["loans"]
    loans = [loan, loan | {"id": "L2", "borrower": "finance", "rating": "BB"}]
    built = company(tmp_path, {"loans": loans, "portfolio.separate": "transaction"})
    reports = built.build("html") / "reports"
    assert "Shadow rating model" in html_text(reports / "loan-l1/report.html")
    assert "hadow rating" not in html_text(reports / "loan-l2/report.html")


@pytest.mark.parametrize("archive", sorted(Path(__file__).parents[2].glob("stored/firm-templates-*.zip")))
def test_a_firms_earlier_templates_show_it_in_full(tmp_path, archive):
    built = company(tmp_path, base="rated borrower")
    shutil.unpack_archive(archive, built.folder / "firm")
    report = built.report()
    assert "Margin of error" in report
    assert "Out-of-sample error of the shadow rating model" in report


def test_diff_shows_the_score_that_moved(tmp_path):
    old, new = company(tmp_path / "old"), with_lines(tmp_path / "new", {"Revenue": 10_000})
    output = run("diff", old.build("json"), new.build("json")).output
    assert re.search(r"sub, shadow score.*12\.00.*10\.00", output), output


def test_the_workpapers_formulas_follow_revenue_past_the_last_knot(tmp_path):
    # With revenue of USD 1,000bn the term is flat at -6, so the score is 15 - 6 - 2.5 + 1.5 = 8.
    workbook = company(tmp_path / "job").build("xlsx") / "workpapers.xlsx"
    (tmp_path / "edited").mkdir()
    sheets = recalculated(
        workbook, tmp_path / "edited", lambda xml: xml.replace(b"<v>1000000000</v>", b"<v>1000000000000</v>")
    )
    rows = {row[0]: row for row in sheets["sub credit"]}
    assert (rows["Score"][3], rows["Stand-alone rating"][1]) == (pytest.approx(8), 8)


def test_next_years_copy_asks_for_a_new_stated_rate(tmp_path):
    built = company(tmp_path / "job", STATED, title="EUR millions")
    assert "update 'assessment.shadow.units_per_usd' for sub" in run("roll", built.folder, tmp_path / "next").output


def test_the_questions_give_the_error_and_what_size_costs(tmp_path):
    report = company(tmp_path).report()
    assert "its mean error was 1.6 notches" in report
    assert "size accounts for 2.0 notches against the typical rated company" in report
