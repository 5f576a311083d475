"""Fits, in the report."""

import re

import pytest

from tests.helpers import CASES
from tests.report.reading import html, words

FITS = CASES / "fits"
SOUND = [path for path in sorted(FITS.glob("*.yaml")) if not path.stem.startswith(("bad", "expected"))]


def line(y, u, **more):
    data = {"x": {"values": [1, 2, 3, 4, 5]}, "y": {"values": y, "standard": u}}
    return {"fits": {"line": {"model": "y = a + b*x", "data": data, **more}}}


@pytest.mark.parametrize("case", SOUND, ids=lambda path: path.stem)
def test_every_case_has_its_plot_and_reads_in_french(case, tmp_path):
    assert 'alt="Mesures de' in html(case, tmp_path, language="fr")
    assert not re.search(r"\d\.\d|\{|None|\bnan\b", words(case, tmp_path, language="fr").split("Ajustement", 1)[1])


def test_the_thermometer_line_reads_as_in_the_gum(tmp_path):
    text = words(FITS / "gum-h3.yaml", tmp_path, language="en")
    assert re.search(r"y1 = \(−0.1712 ± 0.0029\) \S+ 1 y2 .{20,30} −0.930", text)  # GUM H.3.3
    assert re.search(r"y2 = \(?0.00218 ± 0.00067", text)
    assert "s = 0.00350" in text


@pytest.mark.parametrize(
    ("u", "said"),
    [(0.1, "the model fits"), (0.01, "too small, or the model is wrong"), (10, "look too large")],
)
def test_the_verdict_is_in_words(u, said, tmp_path):
    # The residuals are 0.1 × (1, −1, 0, −1, 1), so χ² = 0.04/u² on 3 degrees of freedom.
    text = words(line([1.1, 1.9, 3, 3.9, 5.1], u), tmp_path)
    assert said in text
    assert "independent from point to point" in text
    assert re.search(r"reduced χ² is [0.]*1\.?33", text)


def test_an_excluded_point_is_listed_with_its_reason(tmp_path):
    source = line([1.1, 1.9, 30, 3.9, 5.1], 0.1, exclude=[{"position": 3, "reason": "a bubble"}])
    assert "Point 3 is excluded: a bubble." in words(source, tmp_path)
