"""NIST's Statistical Reference Datasets against their certified values."""

import re

import pytest

from tests.helpers import close, evaluate, first_order, reference_data


def dataset(name):
    """The header, and the rows of data as text."""
    header, _, table = reference_data(f"strd/{name}.dat").read_text().rpartition("\nData:")
    return header, [line.split() for line in table.splitlines()[1:] if re.search(r"\d", line)]


def last_number(header, label):
    return float(re.search(rf"^{label}.*\s(\S+) *$", header, re.MULTILINE)[1])


@pytest.mark.parametrize("name", ["Lew", "Lottery", "Mavro", "Michelso", *(f"NumAcc{n}" for n in range(1, 5))])
def test_mean_and_standard_deviation(name):
    header, rows = dataset(name)
    result = evaluate(f"variables:\n  x:\n    readings: [{', '.join(row[0] for row in rows)}]\n")
    series = result.variables["x"].components[0].series
    certified = last_number(header, "Sample Mean"), last_number(header, "Sample Standard Deviation")
    assert (series.mean, series.std_dev) == close(certified, 1e-13)


@pytest.mark.parametrize("name", ["AtmWtAg", "SiRstv", *(f"SmLs0{n}" for n in range(1, 10))])
def test_analysis_of_variance(name):
    header, rows = dataset(name)
    groups = {}
    for group, reading in rows:
        groups.setdefault(group, []).append(reading)
    anova = evaluate({"variables": {"x": {"groups": list(groups.values())}}}).variables["x"].components[0].anova
    ratio, within = last_number(header, "Between "), last_number(header, "Within ")
    between = within * (ratio - 1) / len(groups["1"])
    assert (anova.F, anova.s_within**2, anova.s_between**2) == close((ratio, within, between), 1e-12)


LINEAR = ["Filip", "NoInt1", "NoInt2", "Norris", "Pontius", *(f"Wampler{n}" for n in range(1, 6))]
NONLINEAR = [
    *("Bennett5", "BoxBOD", "Chwirut1", "Chwirut2", "DanWood", "ENSO", "Eckerle4", "Gauss1", "Gauss2", "Gauss3"),
    *("Hahn1", "Kirby2", "Lanczos1", "Lanczos2", "Lanczos3", "MGH09", "MGH10", "MGH17", "Misra1a", "Misra1b"),
    *("Misra1c", "Misra1d", "Rat42", "Rat43", "Roszman1", "Thurber"),
]


def fitted(model, rows, **more):
    y, x = map(list, zip(*rows, strict=True))
    return first_order({"fits": {"f": {"model": model, "data": {"x": {"values": x}, "y": {"values": y}}} | more}})


def check_parameters(result, certified, rel=1e-4):
    for name, *_, value, u in certified:
        assert result.variables[name].value == close(float(value), 1e-6), name
        # Where the certified deviation is zero, four digits are read as an absolute margin.
        assert result.variables[name].u == pytest.approx(float(u), rel=rel, abs=0 if float(u) else 1e-8), name


@pytest.mark.parametrize("name", LINEAR)
def test_linear_regression(name):
    header, rows = dataset(name)
    certified = re.findall(r"^ +(B\d+) +(\S+) +(\S+) *$", header, re.MULTILINE)
    model = " + ".join(f"{parameter}*x^{parameter[1:]}" for parameter, _, _ in certified)
    check_parameters(fitted(f"y = {model}", rows), certified)


@pytest.mark.parametrize("start", [1, 2])
@pytest.mark.parametrize("name", NONLINEAR)
def test_nonlinear_regression(name, start):
    header, rows = dataset(name)
    certified = re.findall(r"^ +(b\d) = +(\S+) +(\S+) +(\S+) +(\S+) *$", header, re.MULTILINE)
    model = re.search(r"^ +(y += .*?)\+ +e *$", header, re.MULTILINE | re.DOTALL)[1]
    model = " ".join(model.replace("[", "(").replace("]", ")").replace("arctan", "atan").split())
    result = fitted(model, rows, parameters={row[0]: {"guess": row[start]} for row in certified})
    # The residuals of Lanczos1 are near 1e-13 on values near 1, so double precision holds three of their digits.
    check_parameters(result, certified, 2e-3 if name == "Lanczos1" else 1e-4)
