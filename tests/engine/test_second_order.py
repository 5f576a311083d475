"""GUM 5.1.2 (note), and targets."""

from math import sqrt

import pytest
from scipy import stats

from tests.helpers import close, codes, first_order, refusal


def source(model, u=0.2, **more):
    variables = {"a": {"value": 2, "standard": u, "dof": 9}, "b": {"value": 0, "standard": 0.5}}
    return {"measurands": {"y": model}, "variables": variables} | more


@pytest.mark.parametrize(
    ("model", "first", "second"),
    [
        ("a + b", 0.29, 0),
        ("a*b", 1, 0.01),
        ("b^2", 0, 2 * 0.5**4),
        ("a^3", 144 * 0.04, (12**2 / 2 + 12 * 6) * 0.2**4),
        ("exp(b)", 0.25, 1.5 * 0.5**4),
        ("sin(b)", 0.25, -(0.5**4)),
        ("a*(1 + b^2)", 0.04, 8 * 0.5**4 + 2 * 0.04 * 0.25),
    ],
)
def test_second_order_terms(model, first, second):
    y = first_order(source(model, second_order=True)).measurands["y"]
    assert y.u == close(sqrt(first + second))
    assert y.second_order_weight == pytest.approx(second / (first + second))


def test_degrees_of_freedom_stay_those_of_first_order():
    assert first_order(source("a^3", second_order=True)).measurands["y"].dof == close(9)


@pytest.mark.parametrize(("u", "warned"), [(0.8, False), (1, True)])  # u grows by √(1 + u²/8)
def test_the_warning_starts_at_five_percent(u, warned):
    assert ("nonlinear" in codes(first_order(source("a^2", u)))) is warned


@pytest.mark.parametrize(
    "refused", [source("sin(4*b)"), source("a*b", correlations=[{"between": ["a", "b"], "r": 0.5}])]
)
def test_refusals_point_to_monte_carlo(refused):
    assert "Monte" in refusal(refused | {"second_order": True})


@pytest.mark.parametrize(
    ("target", "met", "needed"),
    [("0.8", False, {"a": None, "b": sqrt(0.12)}), ("60 %", True, {"a": sqrt(0.11), "b": sqrt(0.32)})],
)
def test_target(target, met, needed):
    found = first_order(source({"model": "a + b", "target": target})).to_dict()["measurands"]["y"]["target"]
    assert found["met"] is met
    assert found["needed"] == close(needed)


def test_the_needed_uncertainty_reaches_the_target_despite_a_correlation():
    written = source({"model": "a + b", "target": 1}, correlations=[{"between": ["a", "b"], "r": 0.5}])
    written["variables"]["b"]["standard"] = first_order(written).to_dict()["measurands"]["y"]["target"]["needed"]["b"]
    assert first_order(written).measurands["y"].u == close(0.5)


def test_one_source_over_several_variables_counts_once_in_what_to_improve():
    meter = {"value": 1, "standard": 3, "source": "Meter"}
    variables = {"a": meter, "b": meter, "c": {"value": 1, "standard": 4, "source": "Scatter"}}
    advice = first_order({"measurands": {"y": "a + b + c"}, "variables": variables}).measurands["y"].improvement
    assert (advice.weight, advice.halved_U) == close((18 / 34, 2 * sqrt(4.5 + 16)))


def test_halving_recomputes_the_coverage_factor():
    x = {"value": 1, "components": [{"standard": 4, "dof": 2}, {"standard": 2}]}
    advice = first_order({"variables": {"x": x}, "coverage": {"probability": 0.95}}).measurands["x"].improvement
    assert (advice.weight, advice.halved_U) == close((0.8, stats.t.ppf(0.975, 8) * sqrt(8)))
