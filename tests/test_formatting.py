import pytest

from reportgen.core import formatting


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
