"""`budget new` and `budget schema`."""

import json
import re

import jsonschema
import pytest
import yaml

from tests.helpers import EXAMPLES

each_example = pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)


def test_new_lists_every_example(command):
    assert {path.stem for path in EXAMPLES} <= set(command("new").out.split())


@each_example
def test_a_copy_runs_where_it_lands(command, tmp_path, example):
    assert command("new", example.stem, "mine").status == 0
    assert (tmp_path / "mine" / example.name).read_bytes() == example.read_bytes()
    assert command("eval", f"mine/{example.name}", "--json").status == 0


@pytest.mark.parametrize("taken", ["multimeter-certificate.yaml", "multimeter-readings.csv"])
def test_new_overwrites_nothing(command, tmp_path, taken):
    (tmp_path / taken).write_text("mine")
    assert command("new", "multimeter-certificate").status == 2
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {taken: "mine"}


@pytest.mark.parametrize("name", ["rainur", "../README"])
def test_an_unknown_example_is_refused(command, tmp_path, name):
    assert command("new", name).status == 2
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("starter", "language"), [("blank", "en"), ("vierge", "fr")])
def test_a_starter_points_to_its_copy_of_the_schema(command, tmp_path, starter, language):
    assert command("new", starter).status == 0
    copy = re.search(r"\$schema=(\S+)", (tmp_path / f"{starter}.yaml").read_text("utf-8"))[1]
    assert json.loads((tmp_path / copy).read_text("utf-8")) == json.loads(command("schema", "--lang", language).out)


@pytest.fixture(params=["en", "fr"])
def schema(request, command):
    return json.loads(command("schema", "--lang", request.param).out)


def test_the_schema_accepts_every_example(schema):
    jsonschema.Draft7Validator.check_schema(schema)
    for example in EXAMPLES:
        as_an_editor_reads_it = json.loads(json.dumps(yaml.safe_load(example.read_text("utf-8")), default=str))
        assert [error.message for error in jsonschema.Draft7Validator(schema).iter_errors(as_an_editor_reads_it)] == []


@pytest.mark.parametrize("slip", [{"titel": "A"}, {"variables": {"x": {"halfwidht": 1}}}, {"coverage": [2]}])
def test_the_schema_flags_slips(schema, slip):
    assert not jsonschema.Draft7Validator(schema).is_valid({"variables": {"x": 1}} | slip)


def test_every_key_has_a_description(schema):
    sections = [schema, *schema["definitions"].values()]
    keys = [(key, entry) for section in sections for key, entry in section.get("properties", {}).items()]
    assert len(keys) > 100
    assert [key for key, entry in keys if not entry.get("description")] == []
