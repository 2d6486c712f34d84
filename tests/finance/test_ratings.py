import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.finance.ratings import RatingRule, combine_ratings, parse_rating

SP = ["AAA", *(grade + sign for grade in ("AA", "A", "BBB", "BB", "B", "CCC") for sign in ("+", "", "-")), "CC", "C"]
MOODYS = ["Aaa", *(grade + digit for grade in ("Aa", "A", "Baa", "Ba", "B", "Caa") for digit in "123"), "Ca", "C"]
DBRS = [name.replace("+", " (high)").replace("-", " (low)") for name in SP]


@pytest.mark.parametrize(
    ("text", "expected"),
    {
        "BBB- *-": "BBB-", "BBB-*-": "BBB-", "(P)Baa2": "BBB", "BBBu": "BBB", "A+(EXP)": "A+", "BBB (high)": "BBB+",
        "bbb–": "BBB-", "BBB *-": "BBB", "B3 /*+": "B-", "Cau": "CC", "Ba3e": "BB-", "BBBL": "BBB-", "AH": "A+",
        "SD": "D", "A/Stable": "A", "BB+ (Negative)": "BB+",
    }.items(),
)  # fmt: skip
def test_marks_leave_the_notch_as_it_is(text, expected):
    assert str(parse_rating(text)) == expected


@pytest.mark.parametrize("text", ["NR", "WR", "WD", "", " nr "])
def test_unrated(text):
    assert parse_rating(text) is None


@pytest.mark.parametrize("text", ["A-1", "P-2", "F1+", "BBBB", "Baa4", "Baa", "AAA+", "BBB/Baa3", "u", "5"])
def test_what_is_not_a_long_term_rating_is_refused(text):
    with pytest.raises(ValueError, match="Write it like"):
        parse_rating(text)


@given(
    st.integers(0, len(SP) - 1),
    st.sampled_from([SP, MOODYS, DBRS]),
    st.sampled_from([str.upper, str.lower, str]),
    st.sampled_from(["{}", " {} ", "(P){}", "{}u", "{} *-", "{} /*+", "{}(EXP)"]),
)
def test_every_scale_in_any_dress(notch, scale, letter_case, form):
    assert str(parse_rating(form.format(letter_case(scale[notch])))) == SP[notch]


@pytest.mark.parametrize(
    ("ratings", "rule", "expected"),
    [
        ("A BB BBB", RatingRule.LOWEST, "BB"),
        ("A BB BBB", RatingRule.HIGHEST, "A"),
        ("A BB BBB", RatingRule.MIDDLE, "BBB"),
        ("A NR BB", RatingRule.MIDDLE, "BB"),
    ],
)
def test_several_agencies_give_one_rating(ratings, rule, expected):
    assert str(combine_ratings(map(parse_rating, ratings.split()), rule)) == expected
