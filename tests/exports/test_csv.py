import csv

import pytest

import budget
from tests.helpers import GROOVE, close, evaluate


def rows(result, path, language):
    budget.render(result, path, language=language)
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")  # or Excel takes it for Windows-1252
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream, delimiter=";" if language == "fr" else ","))


@pytest.mark.parametrize(
    ("language", "column", "mark"), [("en", "Standard uncertainty", "."), ("fr", "Incertitude-type", ",")]
)
def test_the_table_suits_a_spreadsheet_of_its_language(tmp_path, language, column, mark):
    table = rows(budget.load(GROOVE).evaluate(), tmp_path / "x.csv", language)
    assert table[2]["Source"] == "Justesse du pied à coulisse"
    assert table[-1][column].startswith(f"0{mark}069")
    assert float(table[-1]["U"].replace(mark, ".")) == close(0.138372959, 1e-8)


@pytest.mark.parametrize("text", ["=7*191", "+7*191", "-7*191", "@SUM(7)"])
def test_text_that_looks_like_a_formula_stays_text(tmp_path, text):
    x = {"value": -1, "standard": 0.1, "source": text, "description": text}
    table = rows(evaluate({"variables": {"x": x}, "points": [{"label": text, "x": -2}]}), tmp_path / "x.csv", "en")
    assert {cell for row in table for cell in row.values() if text in cell} == {f"'{text}"}
    assert table[0]["Value"] == "-2"
