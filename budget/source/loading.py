"""The ways in: a file, a text, Python data, and the sources that a report carries."""

from dataclasses import replace
from pathlib import Path

from budget.errors import Place, located, speaking
from budget.files import Files, StoredFiles, read_file
from budget.model.budget import Budget
from budget.model.sources import Sources
from budget.source import python_tree, yaml_tree
from budget.source.assembly import assemble
from budget.source.decoding import decoded, tidy
from budget.source.gathering import gathered
from budget.source.nodes import Node
from budget.source.outline import guessed_language, outline
from budget.source.reader import Reader

_UNNAMED = "budget.yaml"  # what a report calls a budget that came from no file


def allowed(folder: Path, root: Path | None) -> Files:
    return Files([folder, Path.cwd(), *([root] if root else [])])


def from_file(path: Path, files: Files) -> Budget:
    with located(Place(str(path), 1, 1) if path.is_file() else None):
        content = read_file(path, str(path))
        text = decoded(content, path.name)
    budget = _from_text(text, str(path), path.parent, files)
    return replace(budget, sources=gathered(path, content, files))


def from_text(text: str, folder: Path, files: Files) -> Budget:
    budget = _from_text(tidy(text), "<text>", folder, files)
    return replace(budget, sources=gathered(folder / _UNNAMED, text.encode(), files))


def from_data(data: object, folder: Path, files: Files) -> Budget:
    tree = python_tree.tree(data)
    budget = _from_tree(tree, folder, files)
    return replace(budget, sources=gathered(folder / _UNNAMED, python_tree.as_yaml(tree).encode(), files))


def from_sources(sources: Sources) -> Budget:
    """Reads nothing from the disk."""
    name, content = next(iter(sources.files.items()))
    text = decoded(content, name)
    return replace(
        _from_text(text, name, Path(name).parent, StoredFiles(sources.files, sources.absolute)), sources=sources
    )


def _from_text(text: str, name: str, folder: Path, files: Files) -> Budget:
    with speaking(guessed_language(text)):
        return _from_tree(yaml_tree.parse(text, name), folder, files)


def _from_tree(tree: Node, folder: Path, files: Files) -> Budget:
    root, language, faults = outline(tree)
    with speaking(language), located(root.place):
        return assemble(root, Reader(language, files, folder, faults))
