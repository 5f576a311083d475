"""NIST's Statistical Reference Datasets against their certified values."""

import re

import pytest

from tests.helpers import close, evaluate, reference_data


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
