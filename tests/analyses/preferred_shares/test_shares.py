"""Preferred shares. The BB curve is 5.5% plus 10 bp a year."""

from pytest import approx

from tests.analyses import structures as k
from tests.analyses.structures import result


def test_preferred_shares_keep_perpetual_and_variable_comparables(case):
    rows = {comparable["id"]: comparable for comparable in result(k.shares(case))["approaches"]["cns"]["comparables"]}
    assert result(case)["rating"] == "B+" and rows["C"]["reason"] == "Convertible"
    assert (rows["P"]["adjusted_yield"], rows["V"]["adjusted_yield"]) == approx((8, 7.5), abs=0.01)
