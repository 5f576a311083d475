import math
import random

import pytest

from tests.helpers import close, codes, first_order, refusal, refusal_words

# Sizes in SI units, from the SI brochure and NIST SP 811.
LENGTHS = {"m": 1, "mm": 1e-3, "µm": 1e-6, "km": 1e3, "in": 0.0254, "Å": 1e-10}
TIMES = {"s": 1, "ms": 1e-3, "min": 60, "h": 3600}
MASSES = {"kg": 1, "g": 1e-3, "mg": 1e-6, "t": 1e3}
ANGLES = {"rad": 1, "mrad": 1e-3, "°": math.pi / 180, "arcmin": math.pi / 10800}
PRESSURES = {"Pa": 1, "hPa": 100, "bar": 1e5, "atm": 101325, "psi": 6894.757293168361}
VOLUMES = {"m^3": 1, "L": 1e-3, "mL": 1e-6, "cm^3": 1e-6}
ENERGIES = {"J": 1, "kJ": 1e3, "eV": 1.602176634e-19, "kWh": 3.6e6, "Nm": 1}
INPUTS = {"a": LENGTHS, "b": LENGTHS, "t": TIMES, "m": MASSES, "phi": ANGLES, "p": PRESSURES, "V": VOLUMES}
MODELS = [
    ("sqrt(a^2 + b^2)*cos(phi) + V/(a*b)", LENGTHS),
    ("m*((a + b)/t)^2/2 + p*V*exp(-a/b)", ENERGIES),
    ("atan2(a, b) + phi", ANGLES),
    ("p*ln(3 + V/a^3) + m*[9.81 m/s^2]/(a*b)", PRESSURES),
    ("2*pi*sqrt(m/(p*a)) + t", TIMES),
]


def model_of(model, unit=None, **variables):
    measurand = {"model": model} | ({"unit": unit} if unit else {})
    return {
        "measurands": {"y": measurand},
        "variables": {name: {"value": value, "standard": 0.1} for name, value in variables.items()},
    }


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("model", "units"), MODELS, ids=[model for model, _ in MODELS])
def test_a_change_of_units_changes_no_result(model, units, seed):
    rng = random.Random(seed)
    in_si = {name: (rng.uniform(0.5, 1.4), rng.uniform(0.001, 0.01), rng.randint(3, 30)) for name in INPUTS}

    def outcome(choose):
        def written(number, units):
            unit = choose(list(units))
            return f"{number / units[unit]!r} {unit}"

        variables = {
            name: {"value": written(value, INPUTS[name]), "standard": written(u, INPUTS[name]), "dof": dof}
            for name, (value, u, dof) in in_si.items()
        }
        unit = choose(list(units))
        y = first_order({"measurands": {"y": {"model": model, "unit": unit}}, "variables": variables}).measurands["y"]
        return y.value * units[unit], y.u * units[unit], y.dof

    assert outcome(rng.choice) == close(outcome(lambda names: names[0]))


@pytest.mark.parametrize(
    ("model", "unit", "inputs", "value", "u"),
    [
        ("t", "K", {"t": "20 °C"}, 293.15, 0.1),
        ("t", "°C", {"t": "68 °F"}, 20, 0.1 / 1.8),
        ("celsius(T)", "°C", {"T": "300 K"}, 26.85, 0.1),
        ("t + d", "K", {"t": "20 °C", "d": "2 K"}, 295.15, 0.1 * 2**0.5),
        ("2*t - s", "K", {"t": "20 °C", "s": "15 °C"}, 298.15, 0.1 * 5**0.5),
        ("t - s", "mK", {"t": "20 °C", "s": "59 °F"}, 5000, 100 * math.hypot(1, 1 / 1.8)),
        ("kelvin(t) - T", "K", {"t": "25 °C", "T": "293.15 K"}, 5, 0.1 * 2**0.5),
        ("[4.18 J/K]*(t - s)", "J", {"t": "25 °C", "s": "20 °C"}, 20.9, 0.418 * 2**0.5),
        ("1/kelvin(t)", "1/K", {"t": "26.85 °C"}, 1 / 300, 0.1 / 300**2),
        ("asin(x)", "°", {"x": "0.5"}, 30, math.degrees(0.1 / 0.75**0.5)),
        ("1 + x", None, {"x": "2 %"}, 1.02, 0.001),
        ("exp(a/b)", None, {"a": "1 m", "b": "100 cm"}, math.e, math.e * math.hypot(0.1, 0.001)),
        ("2*pi*f", "1/s", {"f": "60 tr/min"}, 2 * math.pi, 0.2 * math.pi / 60),
        ("p", "Pa", {"p": "1 mmHg"}, 133.322387415, 13.3322387415),
        ("P + G", "dBm", {"P": "10 dBm", "G": "3 dB"}, 13, 0.1 * 2**0.5),
        ("2*h", "NTU", {"h": "4 NTU"}, 8, 0.2),
        ("L + G", "dB(A)", {"L": "60 dBA", "G": "3 dB(A)"}, 63, 0.1 * 2**0.5),
    ],
)
def test_conversions(model, unit, inputs, value, u):
    y = first_order(model_of(model, unit, **inputs)).measurands["y"]
    assert (y.value, y.u) == close((value, u))


@pytest.mark.parametrize(
    ("model", "unit", "inputs", "named"),
    [
        ("t*V", None, {"t": "20 °C", "V": "1 L"}, "kelvin"),
        ("sqrt(t)", None, {"t": "20 °C"}, "kelvin"),
        ("T", "°C", {"T": "300 K"}, "celsius"),
        ("t + dt", "K", {"t": "20 °C", "dt": "0.2 °C"}, "°C"),
        ("t + [0.001 1/°C]*t^2", "K", {"t": "20 °C"}, "°C"),
        ("t - [293.15 K]", None, {"t": "20 °C"}, "K"),
        ("f", "rad/s", {"f": "50 Hz"}, "2π"),
        ("f", "rad/s", {"f": "50 rpm"}, "2π"),
        ("f*360", "rad/s", {"f": "50 Hz"}, "2π"),
        ("w", "Hz", {"w": "50 rad/s"}, "2π"),
        ("sin(a*pi/180)", None, {"a": "30 °"}, "180"),
        ("asin(x)*180/pi", "°", {"x": "0.5"}, "180"),
        ("side", "s", {"side": "1 m"}, "s"),
        ("side + 1", None, {"side": "1 m"}, "side"),
        ("exp(side)", None, {"side": "1 m"}, "side"),
        ("sin(side)", None, {"side": "1 m"}, "side"),
        ("2^side", None, {"side": "1 m"}, "side"),
        ("side^n", None, {"side": "1 m", "n": "2"}, "side"),
        ("hard + cloudy", None, {"hard": "1 HRC", "cloudy": "1 NTU"}, "cloudy"),
    ],
)
def test_doubtful_units_are_refused(model, unit, inputs, named):
    assert named in refusal_words(model_of(model, unit, **inputs))


@pytest.mark.parametrize(
    ("model", "inputs", "unit", "value"),
    [
        ("a + b", {"a": "1 mm", "b": "2 mm"}, "mm", 3),
        ("a*b/(a + b)", {"a": "2 kΩ", "b": "2 kΩ"}, "kΩ", 1),
        ("2*a", {"a": "3 mL"}, "mL", 6),
        ("a*b", {"a": "3 mg/kg", "b": "2"}, "mg/kg", 6),
        ("sqrt(a^2 + b^2)", {"a": "3 °", "b": "4 °"}, "°", 5),
        ("(a + b)/2", {"a": "20 °C", "b": "30 °C"}, "°C", 25),
    ],
)
def test_a_measurand_keeps_the_unit_of_its_inputs(model, inputs, unit, value):
    y = first_order(model_of(model, **inputs)).to_dict()["measurands"]["y"]
    assert (y["unit"], y["value"]) == (unit, close(value))


@pytest.mark.parametrize(("unit", "slip"), [("Kg", True), ("mn", True), ("gr", True), ("HRC", False), ("°TH", False)])
def test_only_likely_slips_are_flagged(unit, slip):
    assert ("unknown-unit" in codes(first_order(model_of("x", x=f"1 {unit}")))) is slip


def test_a_factor_inside_a_unit_is_refused():
    assert "1e-6/K" in refusal({"variables": {"x": {"value": 11.5, "unit": "1e-6/K", "standard": 1}}})
