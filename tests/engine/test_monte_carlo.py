"""Monte Carlo against distribution functions and closed forms. Margins are about five standard errors."""

import random
from math import sqrt

import numpy as np
import pytest
from scipy import integrate, stats

import budget
from tests.helpers import GROOVE, close, codes, evaluate, peak_memory, refusal_words

TRIALS = 200_000


def simulated(variables, model="x", probability=95, run=None, **more):
    """The JSON of the measurand y, and the warnings."""
    source = {"measurands": {"y": model}, "variables": variables, "coverage": {"probability": f"{probability} %"}}
    result = evaluate(source | {"monte_carlo": {"trials": TRIALS} | (run or {})} | more)
    return result.to_dict()["measurands"]["y"], codes(result)


def curvilinear(x):
    """A rectangular law whose half-width is itself anywhere from 0.5 to 1.5."""
    return integrate.quad(lambda a: stats.uniform.cdf(x, -a, 2 * a), 0.5, 1.5)[0]


@pytest.mark.parametrize(
    ("x", "student", "cdf"),
    [
        ({"value": 0, "standard": 2}, False, stats.norm(0, 2).cdf),
        ({"value": 0, "half_width": 3, "law": "normal"}, False, stats.norm.cdf),
        ({"value": 0, "half_width": 1}, False, stats.uniform(-1, 2).cdf),
        ({"value": 0, "half_width": 1, "dof": 3}, True, stats.uniform(-1, 2).cdf),
        ({"value": 0, "half_width": 1, "law": "triangular"}, False, stats.triang(0.5, -1, 2).cdf),
        ({"value": 0, "half_width": 1, "law": "arcsine"}, False, stats.arcsine(-1, 2).cdf),
        (
            {"value": 0, "half_width": 1, "law": "trapezoidal", "beta": 0.5},
            False,
            stats.trapezoid(0.25, 0.75, -1, 2).cdf,
        ),
        ({"value": 0, "half_width": 1, "law": "curvilinear", "inexact": 0.5}, False, curvilinear),
        ({"value": 0, "standard": 2, "dof": 3}, False, stats.norm(0, 2).cdf),
        ({"value": 0, "standard": 2, "dof": 3}, True, stats.t(3, 0, 2).cdf),
        ({"counts": 4}, True, stats.gamma(5).cdf),  # JCGM 101, 6.4.11
    ],
)
@pytest.mark.parametrize("through_copula", [False, True])
def test_each_sampler_follows_its_distribution_function(x, student, cdf, through_copula):
    more = {"correlations": [{"between": ["x", "z"], "r": 0.5}]} if through_copula else {}
    variables = {"x": x, "z": {"value": 0, "standard": 1}}
    for probability in (20, 50, 80, 95, 99):
        y, _ = simulated(variables, "x + 0*z", probability, {"student": student}, **more)
        tail = (1 - probability / 100) / 2
        found = [cdf(end) for end in y["monte_carlo"]["interval"]]
        assert found == pytest.approx([tail, 1 - tail], abs=5 * sqrt(tail * (1 - tail) / TRIALS))


@pytest.mark.parametrize("seed", range(20))
def test_monte_carlo_and_the_gum_agree_on_linear_budgets(seed):
    rng = random.Random(seed)

    def component():
        return {"standard": rng.uniform(0.5, 2), "law": rng.choice(["normal", "rectangular", "triangular", "arcsine"])}

    variables = {name: {"value": rng.uniform(-9, 9), "components": [component(), component()]} for name in "abcd"}
    for name in "cd":
        variables[name]["components"].append({"half_width": rng.uniform(1, 4), "shared": "meter"})
    drift = [rng.gauss(0, 4) for _ in range(8)]
    variables |= {name: {"readings": [each + rng.gauss(0, 2) for each in drift]} for name in "pq"}
    correlations = [{"between": ["a", "b"], "r": rng.uniform(-0.9, 0.9)}, {"paired": ["p", "q"]}]
    model = " + ".join(f"({rng.uniform(-3, 3)})*{name}" for name in variables)
    y, warned = simulated(variables, model, correlations=correlations)
    assert y["monte_carlo"]["mean"] == pytest.approx(y["value"], abs=5 * y["u"] / sqrt(TRIALS))
    assert y["monte_carlo"]["u"] == close(y["u"], 0.01)
    assert set(warned) <= {"outlier", "not-normal"}  # screening flags one normal series in twenty


def test_a_lognormal_result():
    y, warned = simulated({"x": {"value": 0, "standard": 0.5}}, "exp(x)")
    law, run = stats.lognorm(0.5), y["monte_carlo"]
    lows = np.linspace(1e-6, 0.05 - 1e-6, 5001)
    assert (run["mean"], run["u"]) == close((law.mean(), law.std()), 0.015)
    assert run["shortest"][1] - run["shortest"][0] == close(min(law.ppf(lows + 0.95) - law.ppf(lows)), 0.015)
    assert run["attained"] == pytest.approx(law.cdf(1 + y["U"]) - law.cdf(1 - y["U"]), abs=0.003)
    assert run["validated"] is False
    assert {"undercoverage", "nonlinear"} <= set(warned)


def test_a_paired_set_is_one_multivariate_student_law():
    variables = {"a": {"readings": [1, 2, 4, 3, 7]}, "b": {"readings": [2, 1, 5, 6, 6]}}
    y, _ = simulated(variables, "a + b", run={"student": True}, correlations=[{"paired": ["a", "b"]}])
    assert y["monte_carlo"]["attained"] == pytest.approx(0.95, abs=0.003)


@pytest.mark.parametrize(("dof", "missing"), [(3, set()), (2, {"u"}), (1, {"u", "mean"})])
def test_moments_that_do_not_exist_are_null(dof, missing):
    y, _ = simulated({"x": {"value": 0, "standard": 1, "dof": dof}}, run={"student": True})
    assert {key for key in ("mean", "u") if y["monte_carlo"][key] is None} == missing


@pytest.mark.parametrize(("law", "warned"), [("normal", False), ("arcsine", True)])
def test_a_correlation_that_the_laws_cannot_reach(law, warned):
    variables = {"x": {"value": 0, "standard": 1}, "z": {"value": 0, "standard": 1, "law": law}}
    _, found = simulated(variables, "x + z", correlations=[{"between": ["x", "z"], "r": 1}])
    assert ("correlation-unattained" in found) is warned


def test_coverage_from_monte_carlo():
    y, _ = simulated({"x": {"value": 0, "half_width": 1}}, coverage={"probability": "95 %", "from": "monte_carlo"})
    assert (y["U"], y["k"]) == close((0.95, 0.95 * sqrt(3)), 0.003)


def test_trials_outside_the_domain_are_left_out():
    y, warned = simulated({"x": {"value": 1, "half_width": 2}}, "sqrt(x)")
    assert y["monte_carlo"]["mean"] == close(2 / sqrt(3), 0.005)
    assert "monte-carlo-domain" in warned


def test_units_and_temperatures_reach_the_trials():
    variables = {"t": {"value": "68 °F", "standard": "1 K"}}
    y, _ = simulated(variables, {"model": "t", "unit": "°C"})
    assert (y["monte_carlo"]["mean"], y["monte_carlo"]["u"]) == pytest.approx((20, 1), abs=0.012)


def test_a_tiny_relative_uncertainty_is_not_lost():
    y, warned = simulated({"x": {"value": "9192631770 Hz", "standard": 1e-3}})
    assert y["monte_carlo"]["u"] == close(1e-3, 0.01)
    assert warned == []


def test_adaptive_trials_grow_with_the_digits_asked_for():
    x = {"x": {"value": 0, "standard": 2}}
    rough, fine = (simulated(x, run={"trials": "adaptive", "tolerance_digits": n})[0]["monte_carlo"] for n in (1, 2))
    assert rough["trials"] < fine["trials"] <= 10**7
    assert fine["interval"] == pytest.approx(stats.norm(0, 2).interval(0.95), abs=0.025)


def test_default_trials_shrink_for_a_large_budget():
    variables = {f"x{n}": {"value": 1, "half_width": 1} for n in range(400)}
    result = budget.from_dict({"measurands": {"y": "+".join(variables)}, "variables": variables}).evaluate()
    assert result.measurands["y"].monte_carlo.trials == 250_000


def test_it_can_be_switched_off():
    assert "monte_carlo" not in simulated({"x": {"value": 0, "standard": 1}}, monte_carlo=False)[0]


def test_the_seed_decides_the_numbers():
    one, again, other = (simulated({"x": {"value": 0, "standard": 1}}, run={"seed": seed})[0] for seed in (1, 1, 2))
    assert one == again
    assert one["monte_carlo"]["mean"] != other["monte_carlo"]["mean"]


def test_the_number_of_threads_changes_no_number(monkeypatch):
    results = []
    for threads in ("1", "2", "7"):
        monkeypatch.setenv("BUDGET_THREADS", threads)
        results.append(budget.load(GROOVE).evaluate().to_dict())
    assert results[0] == results[1] == results[2]


def test_memory_does_not_grow_with_the_number_of_inputs(tmp_path):
    names = [f"x{n}" for n in range(50)]
    variables = "".join(f"  {name}: {{value: 1, half_width: 1}}\n" for name in names)
    text = f"measurands:\n  y: {'+'.join(names)}\nmonte_carlo: {{trials: 10000000}}\nvariables:\n{variables}"
    status, megabytes = peak_memory(text, tmp_path)
    assert status == 0
    assert megabytes < 500


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ("monte_carlo: {trials: 10}", "trials"),
        ("monte_carlo: {trials: 1e12}", "trials"),
        ("monte_carlo: {seed: -1}", "seed"),
        ("monte_carlo: false\ncoverage: {probability: 95 %, from: monte_carlo}", "monte_carlo"),
    ],
)
def test_impossible_settings_are_refused(more, named):
    assert named in refusal_words(f"variables: {{x: {{value: 1, standard: 1}}}}\n{more}\n")
