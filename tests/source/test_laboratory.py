"""Included files, instruments, points and dates."""

from math import sqrt

import pytest
from scipy import stats

import budget
from tests.helpers import close, codes, evaluate, refusal

POINTS = """\
measurands: {E: V_i - V_S}
variables:
  V_i: {unit: V, readings: []}
  V_S: {unit: V, standard: 1 %}
"""


@pytest.fixture
def files(tmp_path):
    """Evaluates a budget that lies beside other files."""

    def load(text, others):
        for name, content in others.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content, "utf-8")
        return budget.loads(text, folder=tmp_path).evaluate()

    return load


def test_includes_merge_key_by_key_and_the_file_itself_wins(files):
    lab = "instruments:\n  meter: {due: 2020-01-01, components: [{standard: 3}]}\ncertificate: {measured: 2026-01-01}\n"
    own = "include: [lab.yaml]\nvariables:\n  x: {value: 1, standard: 4, instrument: meter}\n"
    assert "calibration-overdue" in codes(files(own, {"lab.yaml": lab}))
    renewed = files(own + "instruments:\n  meter: {due: 2026-01-01}\n", {})
    assert (renewed.variables["x"].u, codes(renewed)) == (close(5), [])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("lab.yaml", "include: [lab.yaml]\n", r"lab\.yaml"),
        ("lab.yaml", "\nvariables: {y: 1}\n", r"lab\.yaml:2:"),
        ("lab.yaml", "instruments:\n  meter: {components: [{standrd: 3}]}\n", r"lab\.yaml:2:"),
        ("../lab.yaml", None, "--root"),
    ],
)
def test_bad_includes(files, name, content, message):
    with pytest.raises(budget.BudgetError, match=message):
        files(f"include: [{name}]\nvariables: {{x: 1}}\n", {name: content} if content else {})


@pytest.mark.parametrize(
    ("due", "overdue"),
    [("2026-03-01", True), ("02/03/2026", False), ("1er mars 2026", True), ("3 février 2027", False)],
)
def test_french_dates(due, overdue):
    result = evaluate(f"""
        language: fr
        instruments: {{meter: {{due: {due}, components: [{{standard: 3}}]}}}}
        variables: {{x: {{value: 1, instrument: meter}}}}
        certificate: {{measured: 2 mars 2026}}
    """)
    assert ("calibration-overdue" in codes(result)) is overdue


@pytest.mark.parametrize("date", ["02/03/2026", "2026-02-30", "soon"])
def test_doubtful_dates_in_an_english_file_are_refused(date):
    assert date in refusal(f"variables: {{x: 1}}\ncertificate: {{measured: {date}}}\n")


def test_inline_points_and_a_table_agree(files):
    inline = """points:
      - {label: A, group: As found, V_S: 0, V_i: [0.1, 0.3]}
      - {label: A, group: As left, V_S: 10000 mV, V_i: [10.1, 10.3]}
    """
    table = "label;group;V_S (mV);V_i\nA;As found;0;0,1\nA;As left;10000;10,1\nA;As found;0;0,3\nA;As left;10000;10,3\n"
    for points in (inline, "points: {file: run.csv}"):
        data = files(POINTS + points, {"run.csv": table}).to_dict()
        assert [point["group"] for point in data["points"]] == ["As found", "As left"]
        assert [point["measurands"]["E"]["u"] for point in data["points"]] == close([0.1, sqrt(0.02)])
        assert data["measurands"] == data["points"][0]["measurands"]
        assert {warning["point"] for warning in data["warnings"]} == {"A"}


def test_the_uncertainty_of_a_count_follows_each_point():
    result = evaluate("variables: {N: {counts: 4}}\npoints: [{N: 100}, {N: 400}]")
    assert [point.variables["N"].u for point in result.points] == close([10, 20])


def test_the_last_digit_follows_each_point():
    result = evaluate("variables: {x: {unit: V, resolution: last_digit}}\npoints: [{x: 1.000}, {x: 10.0}]")
    assert [point.variables["x"].u for point in result.points] == close([0.001 / sqrt(12), 0.1 / sqrt(12)])


@pytest.mark.parametrize(
    ("points", "named"),
    [
        ("[{V_S: 1, V_i: [1, 2], ghost: 1}]", "ghost"),
        ("[{V_S: 1, V_i: [1, 2]}, {label: second, V_i: [1, 2]}]", "V_S"),
        ("[{label: lonely, V_S: 1, V_i: [1]}]", "lonely"),
        ("[]", "points"),
        ("{file: run.csv}", "V_S"),
    ],
)
def test_impossible_points_are_refused(files, points, named):
    with pytest.raises(budget.BudgetError, match=named):
        files(f"{POINTS}points: {points}\n", {"run.csv": "label,V_S,V_i\nA,1,1.1\nA,2,1.2\n"})


def test_a_pooled_class_result_is_screened():
    values = [153, 154, 154, 155, 155, 156, 156, 160, 165]
    source = {"variables": {"D": {"standard": 1}}, "points": [{"D": value} for value in values], "pool": ["D"]}
    pooled = evaluate(source).to_dict()["pooled"]["D"]
    assert (pooled["n"], pooled["outliers"]) == (9, [165])
    assert pooled["U"] == close(stats.sem(values) * stats.t.ppf(0.975, 8))


def test_an_instruments_readings_never_give_the_estimate():
    result = evaluate("""
        instruments: {balance: {components: [{readings: [99 g, 100 g, 101 g], averaged: 1}]}}
        variables: {m: {unit: g, readings: [4, 6], instrument: balance}}
    """)
    assert (result.variables["m"].value, result.variables["m"].u) == close((5, sqrt(2)))
