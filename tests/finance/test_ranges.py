import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.core.figures import Figure
from reportgen.finance.ranges import RangeRule, SampleTooSmall, SmallSample, arms_length_range, common_range

MEZZANINE = [205, 275, 350, 800, 400, 825, 400, 338, 675, 675, 575, 550]
SECOND_LIEN = [400, 425, 500, 625, 500, 425.5, 487.5, 575, 250, 350, 800, 900, 387.5, 675, 600, 675, 550, 600, 425]
SECOND_LIEN += [325, 387.5]
PROFITS = [8840, 16120, 19760, 23400, 24440, 24960, 25480, 34840, 51480, 54600]
INDIAN = [
    42,
    43,
    44,
    44.5,
    45,
    45.25,
    47,
    48,
    48.15,
    48.35,
    48.45,
    48.48,
    48.5,
    49,
    49.1,
    49.35,
    49.5,
    49.75,
    50,
    50.15,
]


def range_of(values, rule):
    return arms_length_range([Figure("", value) for value in values], RangeRule(rule), SmallSample(6, 3))


def ends(values, rule):
    found = range_of(values, rule)
    return found.low.value, found.point.value, found.high.value


@pytest.mark.parametrize(
    ("values", "rule", "expected"),
    [
        pytest.param([42, 44, 45, 47.5], "us", (43, 44.5, 46.25), id="Treas. Reg. 1.482-1(e)(5), example 3"),
        pytest.param(PROFITS, "us", (19760, 24700, 34840), id="Treas. Reg. 1.482-5(e), example 1"),
        pytest.param([44, 45, 45, 45.5], "full", (44, 44.875, 45.5), id="Treas. Reg. 1.482-1(e)(5), example 2"),
        (PROFITS, "inclusive", (20670, 24700, 32500)),
        (MEZZANINE, "inclusive", (347, 475, 675)),
        (MEZZANINE, "us", (344, 475, 675)),
        (MEZZANINE, "exclusive", (341, 475, 675)),
        (SECOND_LIEN, "inclusive", (400, 500, 600)),
        ([3.30, 3.45, 3.48, 3.30, 3.52, 3.34, 3.27, 3.38, 4.37, 4.61, 4.01, 3.61, 3.32], "us", (3.32, 3.45, 3.61)),
        ([2.2, 6, 8.2, 9, 10.57, 11.9, 12], "india", (8.2, 9, 10.57)),
        (INDIAN, "india", (47.5, 48.4, 48.75)),
    ],
)
def test_published_ranges(values, rule, expected):
    assert ends(values, rule) == pytest.approx(expected)


def test_median_of_the_regulations_second_example():
    assert ends([2500, 7500, 10000, 13000, 14000, 14500, 15000, 22000, 34500, 37000], "us")[1] == 14250


def test_a_repeated_row_moves_the_median():
    assert ends([*SECOND_LIEN, 400], "inclusive")[1] == 493.75


def test_a_whole_position_is_found_exactly():
    assert 180 * 0.35 != 63
    assert ends(range(1, 181), "india")[0] == 63.5


def test_a_small_indian_sample_has_a_tolerance_on_the_rate_charged():
    found = range_of([5, 6, 7, 5.5, 6.5], "india")
    assert found.point.value == 6
    assert [found.holds(rate) for rate in (5.82, 5.83, 6.185, 6.19)] == [False, True, True, False]


def test_exclusive_quartiles_need_three_values():
    with pytest.raises(SampleTooSmall):
        range_of([1, 2], "exclusive")


@given(st.lists(st.floats(-5, 20), min_size=3, max_size=40), st.sampled_from(["inclusive", "exclusive"]))
def test_spreadsheet_rules_agree_with_numpy(values, rule):
    method = "linear" if rule == "inclusive" else "weibull"
    assert ends(values, rule) == pytest.approx(np.quantile(values, [0.25, 0.5, 0.75], method=method), abs=1e-9)


def test_common_range_is_the_overlap():
    low, high = common_range([range_of([1, 4], "full"), range_of([3, 6], "full"), range_of([2, 5], "full")])
    assert (low.value, high.value) == (3, 4)
    assert common_range([range_of([1, 2], "full"), range_of([3, 4], "full")]) is None
