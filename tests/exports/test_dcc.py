"""Digital Calibration Certificates. The schema accepts any text as a unit, so units are tested apart."""

import pytest
from lxml import etree

import budget
from tests.helpers import GROOVE, evaluate, reference_data

SPACES = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
IMPORTS = {
    "dsi/v2.2.1.xsd": "SI_Format.xsd",
    "qudt/v2.2.1.xsd": "qudt.xsd",
    "core-schema.xsd": "xmldsig-core-schema.xsd",
}
COMPLETE = {
    **dict.fromkeys(("number", "procedure", "traceability", "approved_by", "item"), "<A & B>"),
    **dict.fromkeys(("issued", "measured"), "2026-03-02"),
    **{party: {"name": "Example", "address": "1 Example Street"} for party in ("laboratory", "customer")},
    "conditions": {"Temperature": "(20 ± 1) °C"},
}


@pytest.fixture(scope="module")
def schema():
    folder = reference_data("dcc")

    class Beside(etree.Resolver):
        def resolve(self, address, _, context):
            name = next((name for ending, name in IMPORTS.items() if address.endswith(ending)), None)
            return self.resolve_filename(str(folder / name), context) if name else None

    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(Beside())
    return etree.XMLSchema(etree.parse(folder / "dcc.xsd", parser))


@pytest.fixture
def exported(tmp_path):
    def export(result, language=None):
        budget.render(result, tmp_path / "x.xml", language=language)
        return etree.parse(tmp_path / "x.xml")

    return export


def certified(value, certificate=None, **measurand):
    source = {"measurands": {"y": {"model": "x"} | measurand}, "variables": {"x": {"value": value, "expanded": 0.11}}}
    return evaluate(source | {"certificate": certificate or COMPLETE})


@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_example_is_valid_and_states_every_point(exported, schema, language):
    result = budget.load(GROOVE.with_stem("multimeter-certificate")).evaluate()
    document = exported(result, language)
    schema.assertValid(document)
    stated = document.xpath("//dcc:result/dcc:data/dcc:quantity/si:real[.//si:valueExpandedMU]", namespaces=SPACES)
    found = [
        [real.findtext(f".//si:{key}", namespaces=SPACES) for key in ("value", "valueExpandedMU")] for real in stated
    ]
    assert found == [[point.measurands["E"].rounded.value, point.measurands["E"].rounded.U] for point in result.points]


@pytest.mark.parametrize("measurand", [{}, {"tolerance": {"upper": 1.05, "rule": "four_outcomes"}}])
@pytest.mark.parametrize(
    "more", [{}, {"replaces": "A-1", "remarks": "None", "location": "On site", "received": "2026-03-01"}]
)
def test_other_certificates_are_valid(exported, schema, measurand, more):
    schema.assertValid(exported(certified("1 mm", COMPLETE | more, **measurand)))


@pytest.mark.parametrize(
    ("unit", "dsi"),
    [
        ("", r"\one"),
        ("µm", r"\micro\metre"),
        ("kg/m^3", r"\kilogram\metre\tothe{-3}"),
        ("mg/L", r"\milli\gram\litre\tothe{-1}"),
        ("mm^2/s", r"\milli\metre\tothe{2}\second\tothe{-1}"),
        ("°C", r"\degreecelsius"),
        ("kΩ", r"\kilo\ohm"),
        ("hPa", r"\hecto\pascal"),
        ("daN", r"\deca\newton"),
        ("kWh", r"\kilo\watt\hour"),
        ("rpm", r"\minute\tothe{-1}"),
        ("Nm", r"\newton\metre"),
        ("%", r"\percent"),
    ],
)
def test_units(exported, unit, dsi):
    assert exported(certified(f"1 {unit}")).xpath("//dcc:results//si:unit/text()", namespaces=SPACES) == [dsi]


@pytest.mark.parametrize("unit", ["HRC", "psi", "°F", "in", "dBm"])
def test_a_unit_that_dsi_lacks_is_refused(exported, unit):
    with pytest.raises(budget.BudgetError, match=unit):
        exported(certified(f"1 {unit}"))


def test_a_draft_is_refused(exported):
    with pytest.raises(budget.BudgetError, match="approved_by"):
        exported(certified("1 mm", {key: text for key, text in COMPLETE.items() if key != "approved_by"}))
