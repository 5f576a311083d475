"""Prints `keys.md` from the program's own table of keys. `make manual` runs it."""

from collections.abc import Iterator

from budget.source.keys import FILE
from budget.source.shapes import Choice, Section

HEAD = """\
# Keys in English and French

<!-- Written by keys.py: run `make manual` rather than edit it. -->

A file may use either form; the first French one is the usual one. Accents, letter case, and `_`, `-` or a space
make no difference. A key used in several places is listed once. [The budget file](reference.md) says what
each key means.

Un fichier peut employer l'une ou l'autre forme. Les accents, la casse, et le choix entre `_`, `-` et l'espace sont
sans effet."""


def vocabularies(shape: object, path: str = "") -> Iterator[tuple[str, Section | Choice]]:
    """Each set of keys or keywords under `shape`, with the keys that lead to it."""
    if isinstance(shape, Section | Choice):
        yield path, shape
    if isinstance(shape, Section):
        for key, (_, held) in shape.keys.items():
            yield from vocabularies(held, f"{path} › `{key}`" if path else f"`{key}`")
    elif hasattr(shape, "__dataclass_fields__"):
        for name in shape.__dataclass_fields__:
            yield from vocabularies(getattr(shape, name), path)


def rows(vocabulary: Section | Choice) -> list[str]:
    return [f"| `{word}` | {', '.join(f'`{form}`' for form in forms)} |" for word, forms in vocabulary.forms.items()]


def page() -> str:
    places: dict[Section | Choice, str] = {}
    for path, vocabulary in vocabularies(FILE):
        places.setdefault(vocabulary, path)
    parts, listed = [HEAD], set()
    for section in (each for each in places if isinstance(each, Section)):
        if new := [row for row in rows(section) if row not in listed]:
            parts.append(
                "\n".join([f"## {places[section] or 'Top level'}", "", "| English | Français |", "|---|---|", *new])
            )
            listed.update(new)
    keywords = [
        f"| {'any yes or no' if 'true' in choice.forms else path.split(' › ')[-1]} {row}"
        for choice, path in places.items()
        if isinstance(choice, Choice)
        for row in rows(choice)
    ]
    parts.append("\n".join(["## Keywords", "", "| Value of | English | Other forms |", "|---|---|---|", *keywords]))
    return "\n\n".join(parts)


if __name__ == "__main__":
    print(page())
