"""Screening, groups, combinations and comparisons, against SciPy and closed forms."""

import random
from math import hypot, sqrt

import numpy as np
import pytest
from scipy import stats

import budget
from tests.helpers import close, codes, evaluate, refusal, refusal_words


def measured(**keys):
    """The JSON of a variable's only component, of the variable, and the warnings."""
    result = evaluate({"variables": {"x": keys}})
    x = result.to_dict()["variables"]["x"]
    return x["components"][0], x, codes(result)


def sample(seed, size, mean=10, spread=1):
    rng = random.Random(seed)
    return [rng.gauss(mean, spread) for _ in range(size)]


@pytest.mark.parametrize("size", [5, 6, 11, 12, 50, 900])
def test_screening_statistics(size):
    readings = sample(size, size)
    series = measured(readings=readings)[0]["series"]
    assert series["shapiro_p"] == close(stats.shapiro(readings).pvalue, 1e-4)
    assert series["grubbs"] == close(max(abs(stats.zscore(readings, ddof=1))))


@pytest.mark.parametrize(("last", "flagged"), [(13.5, []), (14, [14]), (-6, [-6])])
def test_grubbs_is_two_sided_at_five_percent(last, flagged):
    readings = [1, 2, 3, 4, 5, 6, 7, last]
    t = stats.t.isf(0.05 / 16, 6)
    assert (max(abs(stats.zscore(readings, ddof=1))) > 7 / sqrt(8) * sqrt(t * t / (6 + t * t))) == bool(flagged)
    component, x, warned = measured(readings=readings)
    assert (component["series"]["outliers"], "outlier" in warned) == (flagged, bool(flagged))
    assert x["value"] == close(np.mean(readings))


def test_only_one_outlier_is_rejected_and_the_next_is_flagged():
    component, x, warned = measured(readings=[1, 2, 3, 4, 5, 6, 7, 40, 900], outliers="reject")
    assert (component["series"]["excluded"], component["series"]["outliers"], x["value"]) == ([900], [40], 8.5)
    assert "outlier" in warned


def test_screening_needs_five_distinct_values():
    assert measured(readings=[1, 1, 1, 2, 2, 3, 3, 90])[2] in ([], ["low-dof"])


@pytest.mark.parametrize("exclusion", [{"reading": 9}, {"position": 2}])
def test_exclusions(exclusion):
    component, x, _ = measured(readings=[1, 9, 2, 3], exclude=[exclusion | {"reason": "spilt"}])
    assert (x["value"], x["dof"], component["series"]["excluded"]) == (2, 2, [9])


def test_frequencies_are_repeated_readings():
    _, x, _ = measured(readings=[1, 2, 4, 7], frequencies=[2, 3, 1, 0])
    assert (x["value"], x["u"], x["dof"]) == close((2, stats.sem([1, 1, 2, 2, 2, 4]), 5))


# d₂ and d₃ of the control-chart tables; for n = 2 they are 2/√π and √(2 − 4/π).
@pytest.mark.parametrize(("n", "d2", "d3"), [(2, 1.128, 0.853), (5, 2.326, 0.864), (10, 3.078, 0.797)])
def test_range_estimator(n, d2, d3):
    _, x, _ = measured(readings=np.linspace(0, 1, n).tolist(), estimator="range", averaged=1)
    assert x["u"] == close(1 / d2, 5e-4)
    assert x["dof"] == close(max(1, d2**2 / (2 * d3**2)), 2e-3)


def test_identical_readings_are_fine_beside_another_component():
    assert "zero-scatter" not in measured(components=[{"readings": [3, 3, 3]}, {"resolution": 1}])[2]


@pytest.mark.parametrize("effect", ["random", "none"])
def test_groups_of_unequal_size(effect):
    groups = [sample(size, size, mean=size) for size in (3, 5, 8, 4)]
    component, x, _ = measured(groups=groups, group_effect=effect)
    values = [np.mean(group) for group in groups] if effect == "random" else np.concatenate(groups)
    assert (x["value"], x["u"], x["dof"]) == close((np.mean(values), stats.sem(values), len(values) - 1))
    assert (component["anova"]["F"], component["anova"]["p"]) == close(tuple(stats.f_oneway(*groups)))


def test_a_negative_variance_component_is_zero():
    assert measured(groups=[[1, 5], [2, 4.2]])[0]["anova"]["s_between"] == 0


@pytest.mark.parametrize(
    ("keys", "named"),
    [
        ("readings: [1, 2, 3], exclude: [{reading: 7, reason: a}]", "7"),
        ("readings: [1, 2, 3], exclude: [{position: 4, reason: a}]", "4"),
        ("readings: [1, 2, 3], exclude: [{position: 1}]", "reason"),
        ("readings: [1, 2], exclude: [{position: 1, reason: a}]", "readings"),
        ("readings: [1, 2, 3], frequencies: [1, 2]", "frequencies"),
        ("readings: [1, 2], frequencies: [1.5, 2]", "frequencies"),
        ("groups: [[1, 2, 3]]", "groups"),
    ],
)
def test_impossible_series_are_refused(keys, named):
    assert named in refusal_words(f"variables:\n  x: {{{keys}}}\n")


A, B = {"value": "10 g", "standard": 0.3}, {"value": "11000 mg", "standard": 400}


@pytest.mark.parametrize("r", [0, 0.5, 0.9, -0.5])
def test_two_correlated_estimates_combine_by_the_textbook_formula(r):
    source = {"measurands": {"m": {"combine": ["a", "b"], "unit": "g"}, "twice": "2*m"}, "variables": {"a": A, "b": B}}
    found = evaluate(source | {"correlations": [{"between": ["a", "b"], "r": r}]}).to_dict()["measurands"]
    gap_variance = 0.25 - 0.24 * r
    weight, u = (0.09 - 0.12 * r) / gap_variance, 0.12 * sqrt((1 - r * r) / gap_variance)
    assert (found["m"]["value"], found["m"]["u"], found["twice"]["u"]) == close((10 + weight, u, 2 * u))
    combination = found["m"]["combination"]
    assert combination["weights"] == close({"a": 1 - weight, "b": weight})
    assert (combination["chi2"], combination["p"]) == close((1 / gap_variance, stats.chi2.sf(1 / gap_variance, 1)))


def test_temperatures_combine_across_scales():
    variables = {"a": {"value": "20 °C", "standard": 1}, "b": {"value": "71.6 °F", "standard": 1.8}}
    t = evaluate({"measurands": {"t": {"combine": ["a", "b"], "unit": "K"}}, "variables": variables}).measurands["t"]
    assert (t.value, t.u) == close((294.15, sqrt(0.5)))


@pytest.mark.parametrize("other", ["11 g", {"value": "1 s", "standard": 1}])
def test_an_exact_or_unlike_estimate_cannot_be_combined(other):
    assert "other" in refusal({"measurands": {"m": {"combine": ["a", "other"]}}, "variables": {"a": A, "other": other}})


@pytest.mark.parametrize(
    ("reference", "coverage", "z", "en", "compatible"),
    [
        (B, {"k": 2}, -2, -1, True),
        (B, {"k": 3}, -2, -1 / hypot(0.9, 0.8), True),
        (B, {"k": 1}, -2, -1, True),
        ("9.25 g", {"k": 2}, 2.5, 1.25, False),
        ("9.25 g", {"probability": "95 %"}, 2.5, 2.5 / stats.t.ppf(0.975, 4), True),
    ],
)
def test_reference(reference, coverage, z, en, compatible):
    source = {"measurands": {"m": {"model": "a", "reference": reference}}, "variables": {"a": A | {"dof": 4}}}
    found = evaluate(source | {"coverage": coverage}).to_dict()["measurands"]["m"]["reference"]
    assert (found["z"], found["En"]) == close((z, en))
    assert found["compatible"] is compatible


def test_a_pooled_mean_is_compared_with_the_reference():
    values = [9.7, 9.9, 9.8, 10.0]
    result = evaluate(
        {
            "measurands": {"g": {"model": "x", "reference": {"value": 9.81, "standard": 0.01}}},
            "variables": {"x": {"standard": 0.1}},
            "points": [{"x": value} for value in values],
            "pool": ["g"],
        }
    )
    assert result.pooled["g"].reference.z == close(0.04 / hypot(stats.sem(values), 0.01))


def test_a_comparison_includes_the_covariance():
    variables = {"a": A | {"shared": "balance"}, "b": B | {"shared": "balance"}}
    [found] = evaluate({"variables": variables, "comparisons": [["a", "b"]]}).to_dict()["comparisons"]
    assert (found["difference"], found["u"], found["z"]) == close((-1, 0.1, -10))
    assert found["compatible"] is False


def test_two_series_get_fisher_and_welch_tests():
    a, b = sample(1, 6), sample(2, 11, 11, 4)
    source = {"variables": {"a": {"readings": a}, "b": {"readings": b}}, "comparisons": [["a", "b"]]}
    [found] = evaluate(source).to_dict()["comparisons"]
    ratio = np.var(b, ddof=1) / np.var(a, ddof=1)
    welch = stats.ttest_ind(a, b, equal_var=False)
    assert (found["F"], found["F_p"], found["t_p"]) == close((ratio, 2 * stats.f.sf(ratio, 10, 5), welch.pvalue))


@pytest.mark.parametrize(
    ("order", "paired", "warned"), [(list, False, True), (list, True, False), (sorted, False, False)]
)
def test_undeclared_pairing(order, paired, warned):
    a = order(sample(3, 12))
    variables = {"a": {"readings": a}, "b": {"readings": [round(2 * each, 3) for each in a]}}
    source = {"measurands": {"y": "a + b"}, "variables": variables}
    result = evaluate(source | ({"correlations": [{"paired": ["a", "b"]}]} if paired else {}))
    assert ("undeclared-pairing" in codes(result)) is warned


@pytest.mark.parametrize(
    ("table", "warned"),
    [
        ("a,b\n1.5,5.5\n2.5,6.5\n", []),
        ("n,a,b\n1,1.5,5.5\n2,2.5,6.5\n", []),
        ("group,mass\n1,1.5\n1,2.5\n2,5.5\n2,6.5\n", []),
        ("a,b\n1,5\n3,7\n", ["table-layout"]),
    ],
)
def test_groups_from_a_table(tmp_path, table, warned):
    (tmp_path / "t.csv").write_text(table)
    source = {"variables": {"x": {"groups": {"file": "t.csv"}}}, "coverage": {"probability": "95 %"}}
    result = budget.from_dict(source, folder=tmp_path).evaluate()
    assert (result.variables["x"].value, result.variables["x"].u, codes(result)) == (close(4), close(2), warned)
