"""Correlations, degrees of freedom and coverage, against closed forms and SciPy."""

from math import sqrt

import pytest
from scipy import stats

from tests.helpers import close, codes, evaluate, refusal, refusal_words

PAIR = """
measurands: {{y: {model}}}
variables:
  a: {{{a}}}
  b: {{{b}}}
correlations: [{correlations}]
"""


def pair(model="a + b", a="value: 1, standard: 3", b="value: 2, standard: 4", correlations=""):
    return PAIR.format(model=model, a=a, b=b, correlations=correlations)


def covered(coverage, dof=None):
    x = {"value": 1, "standard": 0.1} | ({"dof": dof} if dof else {})
    return evaluate({"variables": {"x": x}, "coverage": coverage})


@pytest.mark.parametrize(("r", "u"), [(1, 7), (-1, 1), (0, 5), (0.5, sqrt(37))])
def test_stated_correlation(r, u):
    result = evaluate(pair(correlations=f"{{between: [a, b], r: {r}}}"))
    assert result.measurands["y"].u == close(u)
    assert "correlated-dof" not in codes(result)


def test_more_than_two_names_correlate_every_pair():
    variables = {name: {"value": 1000, "standard": 0.1} for name in "abcdefghij"}
    source = {"measurands": {"y": "+".join(variables)}, "variables": variables}
    result = evaluate(source | {"correlations": [{"between": list(variables), "r": 1}]})
    assert result.measurands["y"].u == close(1)  # GUM 5.2.2, note 1


def test_an_error_that_cancels_leaves_an_exact_result():
    error = "standard: 0.1, shared: zero, dof: 5"
    y = evaluate(pair("b - a", f"value: 1, {error}", f"value: 2, {error}")).to_dict()["measurands"]["y"]
    assert (y["u"], y["dof"], y["budget"]["a"]["weight"]) == (0, None, 0)


def test_a_shared_error_is_one_term_of_the_degrees_of_freedom():
    y = evaluate(pair(a="value: 1, standard: 3, dof: 5, shared: s", b="value: 2, standard: 4, dof: 5, shared: s"))
    assert (y.measurands["y"].u, y.measurands["y"].dof) == close((7, 5))


SHARED = "value: 1, standard: 1, shared: meter"
SERIES = "readings: [1, 2, 4]"


@pytest.mark.parametrize(
    ("source", "named"),
    [
        (pair(correlations="{between: [a, b], r: 1.1}"), "r"),
        (pair(correlations="{between: [a, ghost], r: 0.1}"), "ghost"),
        (pair(correlations="{between: [a, a], r: 0.1}"), "a"),
        (pair(correlations="{between: [a, b]}"), "r"),
        (pair(correlations="{between: [a, b], r: 0.1}, {between: [b, a], r: 0.2}"), "b"),
        (pair(correlations="{paired: [a, b]}"), "readings"),
        (pair(a=SERIES, b="readings: [1, 2]", correlations="{paired: [a, b]}"), "b"),
        (pair(a=SERIES, b=SERIES, correlations="{paired: [a, b]}, {between: [a, b], r: 0.1}"), "b"),
        (pair(a=SHARED, b=SHARED, correlations="{between: [a, b], r: 0.1}"), "b"),
        (pair(a=SHARED, b=f"{SHARED}, law: triangular"), "meter"),
        (pair(a=SHARED, b=f"{SHARED}, dof: 3"), "meter"),
    ],
)
def test_impossible_ties_are_refused(source, named):
    assert named in refusal_words(source)


@pytest.mark.parametrize(
    ("coverage", "dof", "k", "probability", "low_dof"),
    [
        ({"probability": "95 %"}, None, stats.norm.ppf(0.975), 0.95, False),
        ({"probability": "99 %"}, 8.9, stats.t.ppf(0.995, 8), 0.99, False),
        ({"probability": "95 %"}, 8.9999999999, stats.t.ppf(0.975, 9), 0.95, False),
        ({"k": 3}, None, 3, 1 - 2 * stats.norm.sf(3), False),
        ({"k": 2}, 9, 2, 1 - 2 * stats.t.sf(2, 9), True),
        ({"k": 2}, 15, 2, 1 - 2 * stats.t.sf(2, 15), False),
        ({"k": 1}, 2, 1, 1 - 2 * stats.t.sf(1, 2), False),
        ({"k": 1.65, "probability": "95 %"}, None, 1.65, 0.95, False),
    ],
)
def test_coverage(coverage, dof, k, probability, low_dof):
    result = covered(coverage, dof)
    x = result.measurands["x"]
    assert (x.k, x.probability, x.U) == close((k, probability, 0.1 * k))
    assert ("low-dof" in codes(result)) is low_dof


@pytest.mark.parametrize("scale", [1e-100, 1e-34, 1e30, 1e100])
def test_extreme_magnitudes_lose_nothing(scale):
    y = evaluate(pair(a=f"value: {scale}, standard: {3 * scale}, dof: 9", b=f"value: 0, standard: {4 * scale}"))
    assert (y.measurands["y"].u, y.measurands["y"].dof) == close((5 * scale, 625 / 9))


@pytest.mark.parametrize("model", ["sqrt(a - 1)", "ln(a - b)", "asin(b)", "(-a)^0.5", "exp(1000*b)", "b/(a - 1)"])
def test_a_model_without_a_value_or_a_slope_is_refused(model):
    assert ":2:" in refusal(pair(model))


def test_an_intermediate_has_no_budget_and_budgets_list_underlying_variables():
    data = evaluate("""
        measurands:
          y: 2*half + c
          half: {model: x/2, intermediate: true}
        variables: {x: {value: 1, standard: 0.1}, c: 3}
    """).to_dict()
    assert list(data["measurands"]) == ["y"]
    assert {name: row["sensitivity"] for name, row in data["measurands"]["y"]["budget"].items()} == {"x": 1, "c": 1}


@pytest.mark.parametrize(("spec", "half_width"), [("1 % + 0.01", 0.22), ("0.01 % + 0.1", 0)])
def test_a_shared_spec_is_a_gain_or_an_offset_by_its_larger_part(spec, half_width):
    meter = f"spec: {spec}, shared: meter"
    y = evaluate(pair("a - b", f"value: 10, {meter}", f"value: -10, {meter}")).measurands["y"]
    assert y.u == close(half_width / sqrt(3))


def test_a_standard_uncertainty_cannot_come_from_the_trials():
    assert {"k", "Monte", "Carlo"} <= refusal_words(pair() + "coverage: {k: 1, from: monte_carlo}")
