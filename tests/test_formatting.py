import os
import subprocess
import sys
from datetime import date

import pytest

from reportgen.core import formatting
from reportgen.inputs.house_schema import Language
from reportgen.report.style import Style


@pytest.mark.parametrize(
    ("value", "expected"), [(4.125, "4.13"), (-4.125, "-4.13"), (2.675, "2.68"), (1.005, "1.01"), (-0.001, "0.00")]
)
def test_rounds_half_away_from_zero_as_excel_does(value, expected):
    assert formatting.number(value, 2) == expected


@pytest.mark.parametrize(
    ("gaps", "expected"),
    [
        ([0.21, 0.34], "21 to 34 basis points"),
        ([-0.01], "1 basis point"),
        ([0.001, 0.002], "less than 1 basis point"),
        ([0.001, 0.05], "up to 5 basis points"),
    ],
)
def test_spans_of_basis_points(gaps, expected):
    assert formatting.basis_point_span(gaps) == expected


def test_control_characters_part_words_and_invisible_ones_vanish():
    assert formatting.clean(" Acme\x0bSteel\x00Co\u200brp\xa0\ufdd0") == "Acme Steel Corp"


@pytest.mark.parametrize(
    ("amount", "currency", "expected"),
    [
        (1234.5, "USD", "USD 1,234.50"),
        (-1234.565, "EUR", "EUR -1,234.57"),
        (1234.5, "JPY", "JPY 1,235"),
        (-0.4, "JPY", "JPY 0"),
        (999.5, "KRW", "KRW 1,000"),
        (1234.5, "KWD", "KWD 1,234.500"),
        (1.0005, "BHD", "BHD 1.001"),
        (12_345_678.9, "INR", "INR 12,345,678.90"),
        (0.5, "CNH", "CNH 0.50"),
        (0.5, "points", "points 0.50"),
        (5e6, "USD", "USD 5,000,000"),
        (5e6, "KWD", "KWD 5,000,000"),
    ],
)
def test_money_has_the_minor_unit_of_iso_4217_unless_it_is_whole(amount, currency, expected):
    assert formatting.money(amount, currency) == expected


def test_names_of_months():
    names = "January February March April May June July August September October November December"
    assert " ".join(formatting.month_names()) == names
    assert " ".join(formatting.month_names(short=True)) == "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
    assert formatting.month_name(12) == "December"


@pytest.mark.parametrize(
    ("language", "day", "long", "short"),
    [
        (Language.BRITISH, date(2026, 9, 5), "5 September 2026", "5 Sep 2026"),
        (Language.AMERICAN, date(2026, 9, 5), "September 5, 2026", "Sep 5, 2026"),
        (Language.BRITISH, date(2024, 12, 31), "31 December 2024", "31 Dec 2024"),
        (Language.AMERICAN, date(2027, 1, 1), "January 1, 2027", "Jan 1, 2027"),
    ],
)
def test_dates_follow_the_language(language, day, long, short):
    style = Style(language=language)
    assert (style.date(day), style.date(day, short=True)) == (long, short)


def test_american_reports_reorder_the_dates_in_our_text():
    text = "Summarised on 5 September 2026."
    assert Style(language=Language.AMERICAN).spell(text) == "Summarized on September 5, 2026."
    assert Style().spell(text) == text


@pytest.mark.parametrize(
    ("items", "conjunction", "expected"),
    [
        ([], "and", ""),
        (["A"], "and", "A"),
        (["A", "B"], "and", "A and B"),
        (["A", "B", "C", "D"], "and", "A, B, C and D"),
        (["A", "B"], "or", "A or B"),
        (["A", "B", "C"], "or", "A, B or C"),
        (["Land and Sea", "B", "C"], "nor", "Land and Sea, B nor C"),
        (["{0}", "{}", "}"], "{1}", "{0}, {} {1} }"),
    ],
)
def test_lists_have_no_comma_before_the_conjunction(items, conjunction, expected):
    assert formatting.listing(iter(items), conjunction) == expected


def test_a_long_list_is_cut_short():
    assert formatting.some("ABC", 2) == "A, B and C"
    assert formatting.some("ABCD", 2) == "A, B and 2 more"


@pytest.mark.parametrize(
    ("count", "expected"),
    [(0, "no loans"), (1, "one loan"), (2, "two loans"), (21, "21 loans"), (1001, "1,001 loans"), (-1, "-1 loans")],
)
def test_only_one_takes_the_singular(count, expected):
    assert formatting.counted(count, "loan") == expected


def test_irregular_and_fractional_plurals():
    assert [formatting.plural(count, "notch", "notches") for count in (1.0, 1.5, 2)] == ["notch", "notches", "notches"]


def printed_by(code, **variables):
    command = [sys.executable, "-c", code]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=True).stdout


def test_the_locale_of_the_machine_changes_nothing():
    code = (
        "from datetime import date; from reportgen.core.formatting import *;"
        "print(listing([money(1234.5, 'EUR'), date_in_words(date(2026, 3, 5), 'en-GB'), counted(0, 'loan')]))"
    )
    french = dict.fromkeys(("LANGUAGE", "LANG", "LC_ALL", "LC_TIME", "LC_NUMERIC", "LC_MONETARY"), "fr_FR.UTF-8")
    assert printed_by(code, **french) == "EUR 1,234.50, 5 March 2026 and no loans\n"


def test_help_does_not_load_babel():
    code = "import sys, reportgen.cli as cli; cli.main(['--help'], standalone_mode=False); print(*sys.modules)"
    modules = printed_by(code).splitlines()[-1].split()
    assert "reportgen.core.formatting" in modules
    assert "babel" not in modules
