"""Next year's engagement."""

from datetime import date

import pytest

from tests.analyses.guarantees.kit import guaranteed
from tests.kit import DAY, Case, curves_csv, run


def rolled(case, name="next", *more):
    result = run("roll", case.folder, case.folder.parent / name, *more)
    assert result.exit_code == 0, result.output
    new = Case.__new__(Case)
    new.folder = case.folder.parent / name
    new.out = new.folder / "output"
    return new


def with_curves_of(case, day):
    return case.add(curves_csv(days=[(day - DAY).days]).partition("\n")[2], "curves.csv")


def test_a_term_loan_keeps_its_price_and_its_text_and_only_the_dates_move(case):
    case.edit("report_date: 2026-03-20", "report_date: 20 March 2026   # ours\ntax_year_start: 2026-01-01")
    before = (
        case.write("text/summary.md", "As in 2026.")
        .write("signoffs.json", '{"format": 1, "signoffs": []}')
        .transaction()
    )
    new = rolled(case)
    assert new.read("engagement.yaml") == case.read("engagement.yaml").replace("20 March 2026", "2027-03-20").replace(
        "2026-01-01", "2027-01-01"
    )
    assert not new.out.exists() and not (new.folder / "signoffs.json").exists()
    assert new.read("text/summary.md") == "As in 2026." and "text/summary.md" in new.read("REFRESH.md")
    assert new.transaction()["conclusion"] == before["conclusion"]


def test_a_guarantee_is_priced_afresh_for_its_remaining_term(case):
    new = rolled(guaranteed(case, "myca: {dates: 1}", keep_loan=True))
    assert "Add data for 2026-12-31, and keep the old rows" in new.read("REFRESH.md") and "2026-12-31" in new.errors()
    found = with_curves_of(new, date(2026, 12, 31)).results()["transactions"]
    assert [found[key]["valuation_date"] for key in ("L1", "G1")] == ["2026-03-16", "2026-12-31"]


@pytest.mark.parametrize("where", ["loan", "defaults", "braces", "table"])
def test_a_one_year_facility_is_renewed(case, where):
    head, terms = case.read("engagement.yaml").partition("loans:")[0], "start: 2026-03-18, maturity: 2027-03-18"
    shared = "lender: parent, borrower: sub, currency: USD, principal: 1m, frequency: semiannual, day_count: 30/360"
    shared += ", approaches: {myca: {dates: 1}}"
    texts = {
        "loan": "loans:\n- id: L1\n  rate: 6%\n  " + terms.replace(", ", "\n  ") + f"\nloan_defaults: {{{shared}}}",
        "defaults": f"loans:\n- id: L1\n  rate: 6%\nloan_defaults: {{{shared}, {terms}}}",
        "braces": f"loans: [{{id: L1, rate: 6%}}]\nloan_defaults: {{{shared}, {terms}}}",
        "table": f"loans: l.csv\nloan_defaults: {{{shared}}}",
    }
    case.write("l.csv", "id,start,maturity,rate,purpose\nL1,2026-03-18,2027-03-18,6,=1+1\n")
    new = rolled(case.write("engagement.yaml", head + texts[where]))
    loan = with_curves_of(new, date(2027, 3, 16)).objects().transactions[0].loan
    assert (loan.start, loan.maturity, loan.rate.value) == (date(2027, 3, 18), date(2028, 3, 18), 6)
    assert "renewed" in new.read("REFRESH.md") and loan.purpose == ("=1+1" if where == "table" else None)


def test_a_loan_that_is_over_is_kept_and_pointed_out(case):
    new = rolled(case.edit("2030-03-18", "2026-09-18").add("tax_year_start: 2026-01-01"))
    assert "delete or extend: L1" in new.read("REFRESH.md") and "ended-before-tax-year" in new.findings()


def test_paths_out_of_the_folder_still_lead_to_their_files(case):
    case.write("../our data/c.csv", case.read("curves.csv")).edit("curves.csv", "../our data/c.csv")
    assert rolled(case, "2027/acme", "--date", "2027-06-30").objects().settings.report_date == date(2027, 6, 30)


def test_what_cannot_be_done_safely_is_refused_and_nothing_is_written(case):
    assert "within the old" in run("roll", case.folder, case.folder / "next").output
    rolled(case)
    assert "exists already" in run("roll", case.folder, case.folder.parent / "next").output
    case.edit("report_date: 2026-03-20", "report_date: &day 2026-03-16").loan("valuation_date: *day")
    assert "anchors" in run("roll", case.folder, case.folder.parent / "other").output
    assert not (case.folder.parent / "other").exists()


def test_a_bridge_is_not_renewed_and_the_report_cannot_go_back_in_time(case):
    new = rolled(case.edit("2030-03-18", "2027-03-18").loan("format: bridge"))
    assert new.objects().transactions[0].loan.start == date(2026, 3, 18)
    assert "not after" in run("roll", case.folder, case.folder.parent / "x", "--date", "2020-01-01").output


def test_a_renewal_takes_its_funding_along_and_tells_of_the_months_before_it(case):
    leg = "{lender: A bank, currency: USD, principal: 100m, maturity: 2027-03-18}"
    case.edit("2030-03-18", "2027-03-18").edit("cns: {comparables: bonds.csv}", "myca: {dates: 1}")
    new = rolled(case.add(f"back_to_back: [{{id: B1, loan: L1, basis: group rate, funding: {leg}}}]"))
    assert "old term runs into this year for L1" in new.read("REFRESH.md")
    assert with_curves_of(new, date(2027, 3, 16)).objects().transactions[-1].terms["Maturity date"] == date(2028, 3, 18)
