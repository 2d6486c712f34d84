"""What must hold of the shipped shadow rating model, whatever its numbers, and of the shipped rates for the dollar."""

import random
from dataclasses import replace
from datetime import date
from itertools import pairwise

import numpy as np
import pytest

from reportgen.core.figures import Figure, Source
from reportgen.credit.dollars import yearly_average
from reportgen.credit.pro_forma import Borrowing, as_debt, as_equity
from reportgen.credit.shadow.measures import MEASURES
from reportgen.credit.shadow.model import shipped_shadow_model
from reportgen.credit.shadow.rating import ShadowChoice, shadow_rating
from reportgen.rules.dollar_rates import yearly_rates
from reportgen.rules.files import read_rule
from reportgen.tables.vocabulary import shipped_vocabulary

MODEL = shipped_shadow_model()
PLACE = Source("engagement.yaml")
MAIN_LINES = {"revenue", "interest", "debt", "equity", "total_assets"}


def random_companies(earnings, count=150):
    """Yield companies of every size, among them ones with losses, negative equity, no debt or no interest."""
    draw = random.Random(19)
    for _ in range(count):
        revenue = 10 ** draw.uniform(5, 11.7)
        assets = revenue * 10 ** draw.uniform(-0.6, 0.8)
        debt = assets * draw.choice([0, draw.uniform(0, 0.5), draw.uniform(0, 1.2)])
        values = {
            "revenue": revenue,
            earnings: revenue * draw.uniform(-0.1, 0.45),
            "interest": debt * draw.choice([0, 0.02, 0.05, 0.11]),
            "debt": debt,
            "equity": assets * draw.uniform(0.6, 1) - debt,
            "total_assets": assets,
        }
        sector = draw.choice([*MODEL.variants[earnings].named_sectors, "other"])
        country = draw.choice(["US", "DE", "BR"])
        yield (
            ShadowChoice(model=MODEL, sectors=(sector,), sector_as_written=sector, country=country, place=PLACE),
            values,
        )


def figures(values):
    return {name: Figure(name, value) for name, value in values.items()}


def score(choice, lines):
    return shadow_rating(choice, lines, None).score.value


@pytest.mark.parametrize("earnings", MODEL.variants)
def test_each_line_moves_the_score_only_in_its_usual_direction(earnings):
    for choice, values in random_companies(earnings):
        before = score(choice, figures(values))
        step = 0.07 * values["total_assets"]
        for line, sign in {"revenue": -1, earnings: -1, "equity": -1, "debt": 1, "interest": 1}.items():
            after = score(choice, figures(values | {line: values[line] + step}))
            assert sign * (after - before) >= -1e-9, (line, values)


@pytest.mark.parametrize("earnings", MODEL.variants)
def test_a_larger_loan_never_improves_the_score(earnings):
    for choice, values in random_companies(earnings):
        scores = [score(choice, figures(values))]
        for share in (0.01, 0.3, 3):
            principal = Figure("Principal", share * values["total_assets"])
            loan = Borrowing("L1", principal, None, None, None, None, PLACE)
            scores.append(score(choice, as_debt(as_equity(figures(values), [loan]), principal, Figure("Rate", 6))))
        assert all(later >= earlier - 1e-9 for earlier, later in pairwise(scores)), values


@pytest.mark.parametrize("earnings", MODEL.variants)
def test_the_score_is_the_files_intercept_and_terms(earnings):
    variant = MODEL.variants[earnings]
    for choice, values in random_companies(earnings):
        result = shadow_rating(replace(choice, country="US"), figures(values), None)
        (sector,) = choice.sectors
        expected = variant.intercept + variant.sectors.get(sector, 0) + variant.countries.get("US", 0)
        for term, part in zip(variant.terms, result.contributions, strict=True):
            notches = term.by_sector.get(sector, term.notches)
            if part.ratio.figure is None:
                expected += min(notches) if part.ratio.extreme == "best" else max(notches)
            else:
                scale = np.log if term.scale == "log" else np.asarray
                expected += np.interp(scale(max(part.ratio.figure.value, term.knots[0])), scale(term.knots), notches)
        assert result.score.value == pytest.approx(expected, abs=0.005 * (len(variant.terms) + 2))


@pytest.mark.parametrize("earnings", MODEL.variants)
def test_it_needs_only_the_main_lines_and_knows_only_broad_sectors(earnings):
    variant = MODEL.variants[earnings]
    assert {line for term in variant.terms for line in MEASURES[term.ratio].lines} <= MAIN_LINES | {earnings}
    assert set(variant.named_sectors) <= set(shipped_vocabulary().sectors)


@pytest.mark.parametrize(
    ("currency", "year", "rate"),
    # The Federal Reserve's annual averages, which are not the table's source for these.
    [
        ("EUR", 2023, 0.9245),
        ("JPY", 2024, 151.4551),
        ("INR", 2025, 87.1468),
        ("CNH", 2024, 7.1957),
        ("BRL", 2023, 4.9946),
    ],
)
def test_the_yearly_averages_agree_with_another_publishers(currency, year, rate):
    assert yearly_average(currency, date(year, 12, 31)).per_dollar.value == pytest.approx(rate, rel=0.002)


def test_every_currency_of_known_size_has_rates_of_that_size():
    for currency, size in read_rule("currency-sizes.yaml", dict[str, float]).items():
        if currency != "USD":
            by_year = yearly_rates(currency).by_year
            assert 0.5 < by_year[max(by_year)].value / size < 2, currency


def test_a_rate_that_stands_in_is_more_doubtful_the_faster_its_currency_moves():
    # The lira went from 8.85 to 16.55 in 2022, and the euro by under a tenth a year from 2005 to 2007.
    assert yearly_average("TRY", date(2022, 12, 31)).doubt == 1
    assert yearly_average("EUR", date(2003, 12, 31)).doubt == pytest.approx(1.1**2)
    last = max(yearly_rates("TRY").by_year)
    assert yearly_average("TRY", date(last + 1, 12, 31)).doubt > 1.2
