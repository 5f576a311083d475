"""Fits against NumPy, SciPy, GTC and closed forms. NIST's sets are in `test_nist.py`."""

import random
from math import hypot, sqrt

import GTC
import numpy as np
import pytest
from scipy import optimize, stats

import budget
from tests.helpers import close, codes, evaluate, refusal_words

X = [1, 2, 3, 4, 5, 6]
Y = [3.3, 5.6, 7.1, 9.3, 10.7, 12.1]
LINE = stats.linregress(X, Y)


def source(model="y = a + b*x", x=None, y=None, **fit):
    data = {"x": {"values": X} | (x or {}), "y": {"values": Y} | (y or {})}
    return {"fits": {"f": {"model": model, "data": data} | fit}}


def parameters(result, names="ab"):
    return [getattr(result.variables[name], key) for key in ("value", "u") for name in names]


def test_an_ordinary_line_and_its_prediction():
    result = evaluate(source() | {"measurands": {"p": "a + 10*b"}})
    assert parameters(result) == close([LINE.intercept, LINE.slope, LINE.intercept_stderr, LINE.stderr])
    residuals = np.array(Y) - LINE.intercept - LINE.slope * np.array(X)
    s = sqrt(residuals @ residuals / 4)
    assert result.to_dict()["fits"]["f"]["residuals"] == close(list(residuals))
    assert (result.measurands["p"].u, result.measurands["p"].dof) == close((s * sqrt(1 / 6 + 6.5**2 / 17.5), 4))


@pytest.mark.parametrize(
    ("options", "covariance", "dof"),
    [({}, "unscaled", None), ({"dof": "residual"}, "unscaled", 3), ({"scale": True}, True, 3)],
)
def test_a_weighted_parabola(options, covariance, dof):
    sizes = [0.1, 0.2, 0.3, 0.2, 0.5, 0.4]
    result = evaluate(source("y = a*x^2 + b*x + c", y={"standard": sizes}, **options))
    values, matrix = np.polyfit(X, Y, 2, w=1 / np.array(sizes), cov=covariance)
    assert parameters(result, "abc") == close([*values, *np.sqrt(np.diag(matrix))])
    assert result.variables["a"].dof == close(dof)


@pytest.mark.parametrize("seed", range(8))
def test_a_line_with_uncertainties_on_both_axes(seed):
    rng = random.Random(seed)
    u_x, u_y = ([rng.uniform(0.02, 0.2) for _ in X] for _ in "xy")
    result = evaluate(source(x={"standard": u_x}, y={"standard": u_y}))
    expected = GTC.type_a.line_fit_wtls(X, Y, u_x, u_y)
    assert parameters(result)[:2] == close([each.x for each in expected.a_b], 1e-6)
    assert result.to_dict()["fits"]["f"]["chi2"] == close(expected.ssr, 1e-8)


@pytest.mark.parametrize(
    ("model", "function", "truth", "span"),
    [
        ("a*exp(-x/b)", lambda x, a, b: a * np.exp(-x / b), (5, 2e-4), 1e-3),
        ("a*exp(b*x)", lambda x, a, b: a * np.exp(b * x), (2e-9, 25), 0.6),
        ("a*(1 - exp(-x/b))", lambda x, a, b: a * (1 - np.exp(-x / b)), (-12, 3000), 1e4),
        ("a*x^b", lambda x, a, b: a * x**b, (300, -1.5), 50),
        ("a*x/(b + x)", lambda x, a, b: a * x / (b + x), (0.02, 40), 200),
        ("a/sqrt(1 + (x/b)^2)", lambda x, a, b: a / np.sqrt(1 + (x / b) ** 2), (10, 1500), 1e4),
    ],
)
def test_curves_need_no_guess(model, function, truth, span):
    x = np.linspace(span / 12, span, 12)
    y = function(x, *truth) * np.random.default_rng(1).normal(1, 0.01, 12)
    result = evaluate(source(f"y = {model}", {"values": x.tolist()}, {"values": y.tolist()}))
    values, matrix = optimize.curve_fit(function, x, y, truth, xtol=1e-14, ftol=1e-14)
    assert parameters(result) == close([*values, *np.sqrt(np.diag(matrix))], 1e-4)


def test_a_function_of_the_column_carries_its_uncertainty():
    result = evaluate(source("ln(y) = a + b*x", y={"standard": 0.1}))
    values, matrix = np.polyfit(X, np.log(Y), 1, w=np.array(Y) / 0.1, cov="unscaled")
    assert parameters(result, "ba") == close([*values, *np.sqrt(np.diag(matrix))])


@pytest.mark.parametrize(
    ("column", "size", "on_intercept", "on_slope"),
    [
        ("y", 0.5, 0.5, 0),
        ("x", 0.5, 0.5 * LINE.slope, 0),
        ("y", "2 %", 0.02 * LINE.intercept, 0.02 * LINE.slope),
        ("x", "2 %", 0, 0.02 * LINE.slope),
    ],
)
def test_an_error_common_to_a_column_passes_undiminished(column, size, on_intercept, on_slope):
    result = evaluate(source(**{column: {"standard": size, "shared": "meter"}}))
    expected = [LINE.intercept, LINE.slope, hypot(LINE.intercept_stderr, on_intercept), hypot(LINE.stderr, on_slope)]
    assert parameters(result) == close(expected)


def test_a_gain_shared_with_the_unknown_cancels():
    gain = {"standard": "2 %", "shared": "meter"}
    common = {"measurands": {"x0": "(y0 - a)/b"}}
    with_gain = evaluate(source(y=gain) | common | {"variables": {"y0": {"value": 8} | gain}})
    without = evaluate(source() | common | {"variables": {"y0": 8}})
    assert with_gain.measurands["x0"].u == close(without.measurands["x0"].u)


def test_an_unknown_read_off_the_line():
    more = {"measurands": {"x0": "(y0 - a)/b"}, "variables": {"y0": {"value": 8, "scatter": "f", "averaged": 3}}}
    x0, expected = evaluate(source() | more).measurands["x0"], GTC.type_a.line_fit(X, Y).x_from_y([7.9, 8, 8.1])
    assert (x0.value, x0.u, x0.dof) == close((expected.x, expected.u, 4))


def test_parameters_enter_monte_carlo_as_one_student_law():
    more = {"measurands": {"p": "a + 4*b"}, "coverage": {"probability": "95 %"}, "monte_carlo": {"student": True}}
    assert evaluate(source() | more).measurands["p"].monte_carlo.attained == pytest.approx(0.95, abs=0.0012)


def test_units_are_inferred_and_exact_variables_are_no_parameters():
    more = {"variables": {"x0": "1 cm"}, "measurands": {"k": {"model": "b", "unit": "N/m"}}}
    result = evaluate(source("y = a + b*(x - x0)", {"unit": "mm"}, {"unit": "N"}) | more)
    assert result.measurands["k"].value == close(1000 * LINE.slope)
    a = result.to_dict()["variables"]["a"]
    assert (a["value"], a["unit"]) == (close(LINE.intercept + 10 * LINE.slope), "N")


def test_a_thermometer_read_off_its_own_line():
    ohms, degrees = [103.9, 107.8, 111.7, 115.5, 119.4], [10, 20, 30, 40, 50]
    fit = source(x={"values": ohms, "unit": "Ω"}, y={"values": degrees, "unit": "°C"})
    result = evaluate(fit | {"measurands": {"t": {"model": "a + b*[110 Ω]", "unit": "°C"}}})
    assert result.measurands["t"].value == close(np.polyval(np.polyfit(ohms, degrees, 1), 110))


def test_an_excluded_point_has_no_effect():
    result = evaluate(
        source(x={"values": [0, *X]}, y={"values": [99, *Y]}, exclude=[{"position": 1, "reason": "slip"}])
    )
    assert parameters(result) == close(parameters(evaluate(source())))


@pytest.mark.parametrize(("u", "warned"), [(0.2, True), (0.22, False)])  # χ² is 10.4, then 8.6; the limit is 9.49
def test_poor_fit(u, warned):
    assert ("poor-fit" in codes(evaluate(source(y={"standard": u})))) is warned


def test_an_empty_cell_never_shifts_one_column_against_the_other(tmp_path):
    (tmp_path / "d.csv").write_text("x,y\n0.5,\n" + "".join(f"{x},{y}\n" for x, y in zip(X, Y, strict=True)) + ",20\n")
    columns = "".join(f"      {name}: {{values: {{file: d.csv, column: {name}}}}}\n" for name in "xy")
    result = budget.loads(f"fits:\n  f:\n    model: y = a + b*x\n    data:\n{columns}", folder=tmp_path).evaluate()
    assert result.variables["b"].value == close(LINE.slope)
    assert "empty-cell" in codes(result)


@pytest.mark.parametrize(
    ("refused", "named"),
    [
        (source(x={"values": X[1:]}), "5"),
        (source(y={"standard": [0.1, 0.2]}), "6"),
        (source("y = a + slope*x", x={"values": [2] * 6}), "slope"),
        (source("y = gain*exp(shift + b*x)"), "shift"),
        (source("y = 2*x"), "f"),
        (source("a + b*x"), "="),
        (source("y = a*ln(x - 3)"), "f"),
        (source(parameters={"ghost": {"guess": 1}}), "ghost"),
        (source("y = a + slope*x") | {"variables": {"slope": {"value": 1, "standard": 1}}}, "slope"),
        (source() | {"variables": {"y0": {"value": 1, "scatter": "ghost"}}}, "ghost"),
    ],
)
def test_impossible_fits_are_refused(refused, named):
    assert named in refusal_words(refused)


def test_of_parameters_that_draw_one_curve_the_plainest_are_given():
    x = np.linspace(0, 6, 25)
    data = {"x": {"values": x.tolist()}, "y": {"values": (2 * np.sin(1.3 * x + 0.4)).tolist(), "standard": 0.01}}
    result = evaluate(source("y = A*sin(w*x + p)", **data))
    assert parameters(result, "Awp")[:3] == close([2, 1.3, 0.4], 1e-6)
