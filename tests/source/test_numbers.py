"""Numbers, lists, units and models as people type them."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import close, codes, evaluate, refusal, variable

RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
SPACES = [" ", "\u00a0", "\u202f", "\u2009"]
POWERS = ["e{}", "E{}", "e{:+03}", "×10^{}", " × 10^{}", "·10^{}", "*10^{}", "x10^{}"]


@st.composite
def spelt_numbers(draw, powers=True):
    """A number, and one of the ways to write it in a French file."""
    number = Decimal(draw(st.integers(-(10**12), 10**12))).scaleb(-draw(st.integers(1, 8)))
    text = f"{number:,f}"
    text = text.replace(",", draw(st.sampled_from(["", *SPACES]))).replace(".", draw(st.sampled_from(".,")))
    if powers and draw(st.booleans()):
        power = draw(st.integers(-30, 30))
        text += draw(st.sampled_from([*(form.format(power) for form in POWERS), "·10" + str(power).translate(RAISED)]))
        number = number.scaleb(power)
    return float(number), text.replace("-", draw(st.sampled_from("-−")))


def series(text, language="fr"):
    x = variable(f"\n    readings: {text}", language)
    return x.value, x.components[0].dof + 1


@given(spelt_numbers(), st.sampled_from(["", *SPACES]), st.sampled_from(["\n    value: {}", "{{value: {}, unit: mm}}"]))
def test_any_number_survives_any_spelling(spelt, gap, layout):
    number, text = spelt
    assert variable(layout.format(f"{text}{gap}mm"), "fr").value == close(number, 1e-15)


@given(st.lists(spelt_numbers(), min_size=2, max_size=6), st.sampled_from(["[; ]", "[ ; ]", ";", "\t", "\n      "]))
def test_any_list_survives_any_separator(spelt, separator):
    numbers, texts = zip(*spelt, strict=True)
    text = separator.strip("[]").join(texts)
    mean, count = series(f"[{text}]" if separator[0] == "[" else f"\n      {text}")
    assert count == close(len(numbers))
    assert mean == pytest.approx(sum(numbers) / len(numbers), abs=1e-14 * max(map(abs, numbers)))


@pytest.mark.parametrize(
    ("text", "language", "readings", "warned"),
    [
        ("[52,36, 52,35, 52]", "fr", [52.36, 52.35, 52], False),
        ("[52,36, 52,35]", "en", [52.36, 52.35], False),
        ("[52,36;52,35]", "fr", [52.36, 52.35], False),
        ("[52,36 52,35]", "fr", [52.36, 52.35], False),
        ("[-0,5, -0,25]", "fr", [-0.5, -0.25], False),
        ("[1.5,2.5,4]", "fr", [1.5, 2.5, 4], False),
        ("[1, 2, 4]", "fr", [1, 2, 4], False),
        ("1.5, 2.5, 4", "en", [1.5, 2.5, 4], False),
        ("1 234,5; 1 236", "fr", [1234.5, 1236], False),
        ("|\n      1 234\n      1 236", "fr", [1234, 1236], False),
        ("\n      - 1,5\n      - 2,25", "fr", [1.5, 2.25], False),
        ("[1,5,\n      2,5]  # two lines", "fr", [1.5, 2.5], False),
        ("[12,13,15]", "en", [12, 13, 15], False),
        ("[12,13,15,14]", "en", [12, 13, 15, 14], True),
        ("153 154 156 155", "fr", [153, 154, 156, 155], True),
    ],
)
def test_lists(text, language, readings, warned):
    result = evaluate(f"language: {language}\nvariables:\n  x:\n    readings: {text}\n")
    x = result.variables["x"]
    assert (x.value, x.dof) == close((sum(readings) / len(readings), len(readings) - 1))
    assert ("separator" in codes(result)) is warned


@pytest.mark.parametrize(
    ("text", "language", "value", "u"),
    [
        ("{value: 1,5, standard: 0,25}", "fr", 1.5, 0.25),
        ("{value: 1,5 mm, standard: ±30µm}", "en", 1.5, 0.03),
        ("{value: 1,234, standard: 0,001}", "fr", 1.234, 0.001),
        ("{value: 0,125, standard: 1}", "en", 0.125, 1),
        ("\n    value: 1,234,567\n    standard: 1", "en", 1234567, 1),
        ("{value: 0123, standard: .5}", "en", 123, 0.5),
        ("{value: '1.5', standard: \"0.1\"}", "en", 1.5, 0.1),
        ("{value: 38,694(69) mm}", "fr", 38.694, 0.069),
        ("6.67430(15)e-11", "en", 6.6743e-11, 1.5e-15),
        ("1234(56) m", "en", 1234, 56),
        ("12.3(1.4) m", "en", 12.3, 1.4),
        ("\n    value: -0°30'\n    standard: 36\"", "en", -0.5, 0.01),
        ("\n    value: 60° 15′ 36″\n    standard: 3’", "fr", 60.26, 0.05),
        ("{valeur: 47,20 V, résolution: last_digit}", "fr", 47.2, 0.01 / 12**0.5),
        ("{valeur: 10 V, notice: 0,5 % VL + 2 UR, digit: 0,01}", "fr", 10, 0.07 / 3**0.5),
        ("{valeur: 10 V, notice: 0,5 %L + 0,1 % du calibre, calibre: 20 V}", "fr", 10, 0.07 / 3**0.5),
        ("{VALEUR: 1, Demi Largeur: 3, loi: Gaussienne, erreur-systematique: 0,5}", "fr", 0.5, 1),
        ("{value: 1, half_width: 2, law: u-shaped}", "en", 1, 2**0.5),
        ("{bornes: [1,5; 2,5], loi: uniforme}", "fr", 2, 0.5 / 3**0.5),
    ],
)
def test_quantities(text, language, value, u):
    x = variable(text, language)
    assert (x.value, x.u) == close((value, u))


@pytest.mark.parametrize(
    "text",
    [
        "1,234",
        "1.2.3",
        "1,2,3",
        "1:30",
        "0x10",
        "1_000",
        ".inf",
        ".nan",
        "1e999",
        "12 34",
        "1 m 50",
        "1.5 E-3",
        "12,5O mm",
        "1h30",
    ],
)
def test_a_doubtful_number_is_refused(text):
    assert ":3:" in refusal(f"variables:\n  x:\n    value: {text}\n    standard: 1\n")


@pytest.mark.parametrize(
    ("spellings", "unit", "factor"),
    [
        (["mol.L-1", "mol·L⁻¹", "mol/L", "mol L^-1", "mol*L**-1", "mol/l", "mol.L−1", "mol/dm3"], "mol/m^3", 1000),
        (["m s-2", "m/s2", "m/s²", "m.s^-2", "m·s⁻²"], "mm/s^2", 1000),
        (["K-1", "/°C", "1/K", "°C-1", "/℃"], "ppm/K", 1e6),
        (["um", "\u00b5m", "\u03bcm"], "nm", 1000),
        (["kohm", "k\u03a9", "k\u2126"], "V/A", 1000),
        (["J/(kg.K)", "J.kg-1.K-1", "J/kg/K"], "mJ/(kg*K)", 1000),
    ],
)
def test_unit_spellings(spellings, unit, factor):
    for spelling in spellings:
        result = evaluate(f"measurands:\n  y: {{model: x, unit: {unit}}}\nvariables:\n  x: 1 {spelling}\n")
        assert result.measurands["y"].value == close(factor), spelling


@pytest.mark.parametrize(
    ("model", "value"),
    [
        ("y = 0,5×x²", 8),
        ("x·x − x³", -48),
        ("x⁻¹", 0.25),
        ("π/pi", 1),
        ("atan2(0, x) + 1,5", 1.5),
        ("{modèle: 0,5*x}", 2),
    ],
)
def test_model_spellings(model, value):
    assert evaluate(f"mesurandes:\n  y: {model}\ngrandeurs: {{x: 4}}\n").measurands["y"].value == close(value)


def test_a_french_key_makes_the_file_french_unless_it_says_otherwise():
    text = "grandeurs:\n  x: {valeur: 1.5, élargie: 0.25}\n"
    assert "1,50" in evaluate(text).to_dict()["measurands"]["x"]["statement"]
    assert "1.50" in evaluate(text + "language: en\n").to_dict()["measurands"]["x"]["statement"]


def test_errors_name_the_keys_in_the_language_of_the_file():
    assert "demi_largeur" in refusal("grandeurs:\n  x: {valeur: 1, demi_largeru: 1}\n")


def test_one_key_in_two_languages_is_a_repeat():
    assert "valeur" in refusal("variables:\n  x: {value: 1, valeur: 2, standard: 1}\n")


def test_the_language_option_never_changes_how_numbers_are_read(command, tmp_path):
    (tmp_path / "x.yaml").write_text("grandeurs:\n  x:\n    valeur: 1,234\n    élargie: 0,011\n", "utf-8")
    assert command("report", "x.yaml", "--lang", "en", "-o", "x.html").status == 0
    assert "1.234" in (tmp_path / "x.html").read_text("utf-8")


@pytest.mark.parametrize("language", ["en", "fr"])
def test_tight_commas_cannot_be_both_decimal_signs_and_separators(language):
    assert "52" in refusal(f"language: {language}\nvariables:\n  x:\n    readings: [52,36, 52,35,52, 52,34]")
