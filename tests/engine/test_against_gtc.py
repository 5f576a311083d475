"""Random models, computed here and by GTC, the GUM Tree Calculator of New Zealand's standards laboratory."""

import math
import random

import GTC
import pytest

from tests.helpers import close, first_order

# Each form is defined and smooth for any argument, so that any nesting of them can be evaluated.
FORMS = [
    ("({} + {})", lambda a, b: a + b),
    ("({} - 2*{})", lambda a, b: a - 2 * b),
    ("({}*{})", lambda a, b: a * b),
    ("({}/(2 + {}^2))", lambda a, b: a / (2 + b * b)),
    ("((2 + sin({}))^cos({}))", lambda a, b: (2 + GTC.sin(a)) ** GTC.cos(b)),
    ("sqrt(1 + {}**2 + abs({}))", lambda a, b: GTC.sqrt(1 + a * a + GTC.magnitude(b))),
    ("(exp(-tanh({})^2)*{})", lambda a, b: GTC.exp(-(GTC.tanh(a) * GTC.tanh(a))) * b),
    ("(ln(2 + {}^2) + log10(3 + {}^2))", lambda a, b: GTC.log(2 + a * a) + GTC.log10(3 + b * b)),
    ("(asin(sin({})/2)*acos(cos({})/2))", lambda a, b: GTC.asin(GTC.sin(a) / 2) * GTC.acos(GTC.cos(b) / 2)),
    ("(atan({}) + tan(sin({})))", lambda a, b: GTC.atan(a) + GTC.tan(GTC.sin(b))),
    ("(atan2({}, 1 + {}^2)/pi)", lambda a, b: GTC.atan2(a, 1 + b * b) / math.pi),
    ("(sinh(sin({})) + cosh(cos({})))", lambda a, b: GTC.sinh(GTC.sin(a)) + GTC.cosh(GTC.cos(b))),
]
NAMES = ["a", "b", "c", "d"]


def random_model(rng, inputs, depth=3):
    if depth == 0:
        return rng.choice(list(inputs.items()))
    form, function = rng.choice(FORMS)
    texts, numbers = zip(*(random_model(rng, inputs, rng.randrange(depth)) for _ in range(2)), strict=True)
    return form.format(*texts), function(*numbers)


def random_component(rng):
    size, dof = rng.uniform(0.001, 0.05), rng.randint(2, 40)
    return rng.choice(
        [
            ({"standard": size, "dof": dof}, GTC.ureal(0, size, dof)),
            ({"expanded": size, "k": 3}, GTC.ureal(0, size / 3)),
            ({"half_width": size}, GTC.ureal(0, GTC.type_b.uniform(size))),
            ({"half_width": size, "law": "triangular", "dof": dof}, GTC.ureal(0, GTC.type_b.triangular(size), dof)),
            ({"half_width": size, "law": "arcsine"}, GTC.ureal(0, GTC.type_b.arcsine(size))),
        ]
    )


def independent(rng):
    variables, inputs = {}, {}
    for name in NAMES:
        value = rng.uniform(0.5, 3)
        components, errors = zip(*(random_component(rng) for _ in range(rng.randint(1, 3))), strict=True)
        variables[name], inputs[name] = {"value": value, "components": list(components)}, value + sum(errors)
    return {"variables": variables}, inputs


def shared(rng):
    source, inputs = independent(rng)
    error = GTC.ureal(0, 1, 7)
    for name in rng.sample(NAMES, 3):
        size = rng.uniform(0.01, 0.05)
        source["variables"][name]["components"].append({"standard": size, "dof": 7, "shared": "meter"})
        inputs[name] += size * error
    return source, inputs


def paired(rng):
    drift = [rng.gauss(0, 0.03) for _ in range(rng.randint(5, 12))]
    series = [[1 + index + common + rng.gauss(0, 0.02) for common in drift] for index in range(len(NAMES))]
    variables = {name: {"readings": readings} for name, readings in zip(NAMES, series, strict=True)}
    inputs = dict(zip(NAMES, GTC.type_a.multi_estimate_real(series), strict=True))
    return {"variables": variables, "correlations": [{"paired": NAMES}]}, inputs


def stated(rng):
    variables = {name: {"value": rng.uniform(0.5, 3), "standard": rng.uniform(0.01, 0.05)} for name in NAMES}
    inputs = {name: GTC.ureal(each["value"], each["standard"], independent=False) for name, each in variables.items()}
    correlations = [{"between": pair, "r": rng.uniform(-0.6, 0.6)} for pair in (["a", "b"], ["b", "c"])]
    for correlation in correlations:
        GTC.set_correlation(correlation["r"], *(inputs[name] for name in correlation["between"]))
    return {"variables": variables, "correlations": correlations}, inputs


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("random_inputs", [independent, shared, paired, stated])
def test_chained_random_models(random_inputs, seed):
    rng = random.Random(seed)
    source, inputs = random_inputs(rng)
    first, y = random_model(rng, inputs)
    second, z = random_model(rng, inputs | {"y": y})
    result = first_order(source | {"measurands": {"z": second, "y": first}})

    for name, expected in {"y": y, "z": z}.items():
        found = result.measurands[name]
        assert (found.value, found.u, found.dof or math.inf) == close((expected.x, expected.u, expected.df))
    data = result.to_dict()
    assert data["correlations"].get("y", {}).get("z", 0) == pytest.approx(GTC.get_correlation(y, z), abs=1e-9)
    table = data["measurands"]["z"]
    assert sum(row["weight"] for row in table["budget"].values()) + table["correlation_weight"] == close(1)
