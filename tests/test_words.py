import tomllib
from string import Formatter

import pytest

from budget.resources import TEMPLATES

WORDS = TEMPLATES / "words"


def fields_by_key(entry, key=""):
    if isinstance(entry, str):
        return {key: {field for _, field, _, _ in Formatter().parse(entry) if field}}
    items = entry.items() if isinstance(entry, dict) else enumerate(entry)
    return {path: fields for name, item in items for path, fields in fields_by_key(item, f"{key}.{name}").items()}


@pytest.mark.parametrize("topic", sorted({path.name for path in WORDS.glob("*/*.toml")}))
def test_both_languages_have_the_same_entries_and_fields(topic):
    english, french = (tomllib.loads((WORDS / language / topic).read_text("utf-8")) for language in ("en", "fr"))
    assert fields_by_key(french) == fields_by_key(english)
