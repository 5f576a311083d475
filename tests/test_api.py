import json

import numpy as np
import pytest
import yaml

import budget
from tests.helpers import CASES, EXAMPLES, GROOVE, close, codes, evaluate


def test_a_path_a_text_and_a_dictionary_give_one_result():
    path = CASES / "core" / "groove.yaml"
    text = path.read_text("utf-8")
    budgets = [budget.load(path), budget.load(str(path)), budget.loads(text), budget.from_dict(yaml.safe_load(text))]
    for each in budgets:
        expanded = each.evaluate().measurands["d"].U
        assert expanded == close(0.138372959, 1e-8)


def test_attributes_mirror_the_json():
    result = budget.load(GROOVE).evaluate()
    data = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    for key in ("value", "u", "dof", "k", "probability", "U", "correlation_weight"):
        assert getattr(result.measurands["d"], key) == data["measurands"]["d"][key]
    for key in ("value", "u", "dof"):
        assert getattr(result.variables["w1"], key) == data["variables"]["w1"][key]


def test_python_floats_are_not_read_as_french_text():
    source = {"language": "fr", "variables": {"x": {"value": 1.234, "standard": 1e-07}}}
    x = evaluate(source).variables["x"]
    assert (x.value, x.u) == (1.234, 1e-07)


@pytest.mark.parametrize("value", [float("nan"), float("inf"), None, True, object(), [1, 2]])
def test_a_python_value_that_is_no_number_is_refused(value):
    with pytest.raises(budget.BudgetError):
        evaluate({"variables": {"x": {"value": value, "standard": 1}}})


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.int64])
def test_numpy_arrays_are_readings(kind):
    x = evaluate({"variables": {"x": {"readings": np.array([1, 2, 6], kind), "averaged": kind(1)}}}).variables["x"]
    assert (x.value, x.u) == close((3, 7**0.5))


def test_a_notebook_shows_the_budget_table():
    html = budget.load(GROOVE).evaluate()._repr_html_()
    assert [part for part in ("<table", "38,69", "Justesse") if part not in html] == []


def test_a_missing_file_is_a_budget_error(tmp_path):
    with pytest.raises(budget.BudgetError, match=r"absent\.yaml"):
        budget.load(tmp_path / "absent.yaml")


def test_render_writes_the_report(tmp_path):
    budget.render(budget.load(GROOVE).evaluate(), tmp_path / "groove.html", language="en")
    assert "38.69" in (tmp_path / "groove.html").read_text("utf-8")


WARNINGS_THAT_EXAMPLES_TEACH = {
    "durete-eau": {"outlier"},
    "gum-h1-end-gauge": {"nonlinear"},
    "jcgm101-mass": {"nonlinear", "undercoverage"},
}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_examples_draw_only_the_warnings_they_teach(path):
    assert set(codes(budget.load(path).evaluate())) == WARNINGS_THAT_EXAMPLES_TEACH.get(path.stem, set())


@pytest.mark.parametrize(
    ("example", "case", "name"),
    [
        ("rainure", "core/groove", "d"),
        ("rainure-erreur-commune", "core/groove-one-calliper", "d"),
        ("fentes-young", "core/young", "i"),
        ("gum-h1-end-gauge", "core/gum-h1", "l"),
        ("gum-h2-impedance", "core/gum-h2", "X"),
        ("ea-s2-weight", "core/ea-s2", "m_X"),
        ("quam-a1-cadmium", "core/quam-a1", "c"),
        ("jcgm101-mass", "checks/jcgm101-9.3", "dm"),
        ("ea-s10-calliper", "checks/ea-s10", "E"),
        ("durete-eau", "series/hardness-excluded", "D"),
        ("distance-focale", "series/focal-lengths", "f"),
        ("quatre-resistances", "series/four-resistances-differing", "R"),
        ("gum-h5-voltage-standard", "series/gum-h5", "V"),
        ("gum-h3-thermometer", "fits/gum-h3", "b30"),
        ("beer-lambert", "fits/quam-a5", "c0"),
        ("decharge-condensateur", "fits/discharge", "C"),
    ],
)
def test_examples_give_the_figures_of_their_case(example, case, name):
    shown = budget.load(GROOVE.with_stem(example)).evaluate().measurands[name]
    checked = budget.load(CASES / f"{case}.yaml").evaluate().measurands[name]
    assert (shown.value, shown.u) == close((checked.value, checked.u), 1e-8)
