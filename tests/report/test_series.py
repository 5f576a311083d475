"""Series, comparisons and combinations, in the report."""

import re

import pytest

from tests.helpers import CASES, GROOVE
from tests.report.reading import html, numbers_in, words

SERIES = CASES / "series"


@pytest.mark.parametrize("case", sorted(set(SERIES.glob("*.yaml")) - {SERIES / "expected.yaml"}), ids=lambda p: p.stem)
def test_every_case_can_be_read_in_french(case, tmp_path):
    assert not re.search(r"\d\.\d|\{|None|\bnan\b", words(case, tmp_path, language="fr").replace("5.1.2", ""))


def test_a_small_series_takes_one_line(tmp_path):
    text = words(GROOVE, tmp_path)
    assert "L1 en mm : 52,36 ; 52,35 ; 52,34" in text
    assert "s = 0,00816 mm, connu à 24 % près" in text  # GUM table E.1: 24 % for ten readings
    assert "Séries de mesures" not in text


def test_no_reading_is_dropped_silently(tmp_path):
    readings = [10.1, 10.2, 10.0, 9.9, 10.3, 10.15, 10.05, 14, 55]
    variable = {"readings": readings, "exclude": [{"reading": 55, "reason": "wrong range"}], "outliers": "reject"}
    source = {"variables": {"x": variable}}
    text = words(source, tmp_path)
    assert "Reading 9 (55) is excluded: wrong range." in text
    assert "Reading 8 (14) is excluded: an outlier by Grubbs’ test" in text
    assert "n = 7, mean 10.100" in text
    assert "normal probability plot of the readings of x" in html(source, tmp_path)


def test_a_hundred_thousand_readings_make_a_small_page(tmp_path):
    source = {"variables": {"x": {"readings": [at * 7919 % 1000 for at in range(100_000)]}}}
    page = html(source, tmp_path)
    assert len(page) < 400_000
    assert "values from 0 to 999" in page


def test_the_analysis_of_variance_is_the_gums(tmp_path):
    text = words(SERIES / "gum-h5.yaml", tmp_path, language="en")
    assert re.search(r"Between groups \S+( × 10\S+)? 9 ", text)
    F = numbers_in(text.split("Between groups")[1].split("Within groups")[0])[-1]
    assert pytest.approx(2.25, abs=0.02) == F  # GUM H.5.2.4


def test_z_and_En_each_come_with_their_own_limit(tmp_path):
    source = """
        measurands:
          y: {model: x, reference: {value: 9 m, standard: 0.3}}
        variables:
          x: {value: 10.5 m, standard: 0.4}
    """
    text = words(source, tmp_path)
    assert "not compatible: they differ by 1.500 m, with a standard uncertainty of 0.500 m" in text
    assert "z = 3.00, beyond the limit |z| ≤ 2" in text
    assert "En = 1.50, whose limit is |En| ≤ 1" in text


def test_a_combination_shows_its_weights(tmp_path):
    source = """
        measurands:
          y: {combine: [a, b]}
        variables:
          a: {value: 10, standard: 1}
          b: {value: 11, standard: 2}
    """
    text = words(source, tmp_path)
    assert "y = 0.8000*a + 0.2000*b" in text  # weights in 1/u²
    assert "consistent (χ² = 0.200, ν = 1" in text
