"""273.15 is neither gained nor lost on the way through chained measurands, references and comparisons."""

import pytest

from tests.helpers import close, first_order, refusal_words


def source(measurands, more=None, **variables):
    inputs = {name: {"value": value, "standard": 0.1} for name, value in variables.items()}
    return {"measurands": measurands, "variables": inputs} | (more or {})


def test_a_corrected_reading_stays_on_its_scale_through_another_measurand():
    measurands = {"corrected": "t + dt", "y": {"model": "corrected", "unit": "K"}}
    assert "°C" in refusal_words(source(measurands, t="20 °C", dt="0.2 °C"))


@pytest.mark.parametrize(
    ("model", "unit", "value"),
    [("celsius(T) - t", "K", 6.85), ("t - celsius(T)", "mK", -6850), ("(celsius(T) + t)/2", "K", 296.575)],
)
def test_converted_kelvins_are_one_more_celsius_value(model, unit, value):
    result = first_order(source({"y": {"model": model, "unit": unit}}, T="300 K", t="20 °C"))
    assert result.measurands["y"].value == close(value)


@pytest.mark.parametrize(
    ("model", "reference", "difference"),
    [("t", "293 K", 0.15), ("T", "26 °C", 0.85), ("t - s", "4 K", 1), ("t - s", "4 °C", 1)],
)
def test_a_reference_on_the_other_scale(model, reference, difference):
    result = first_order(source({"y": {"model": model, "reference": reference}}, t="20 °C", s="15 °C", T="300 K"))
    assert result.measurands["y"].reference.difference == close(difference)


@pytest.mark.parametrize(
    ("measurand", "more"),
    [
        ({"model": "t", "reference": "20 K"}, {}),
        ({"model": "d", "reference": "20 °C"}, {}),
        ({"model": "t", "tolerance": {"upper": "25 K"}}, {}),
        ({"combine": ["t", "d"]}, {}),
        ({"model": "t + d"}, {"comparisons": [["t", "d"]]}),
    ],
)
def test_a_few_kelvins_are_not_compared_with_a_temperature(measurand, more):
    assert {"difference", "temperature"} <= refusal_words(source({"y": measurand}, more, t="20 °C", d="20 K"))
