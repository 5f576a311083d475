"""The three ways in: a file, a text, and Python data."""

from pathlib import Path

from budget.errors import Place, located, speaking
from budget.files import Files, read_file
from budget.model.budget import Budget
from budget.source import python_tree, yaml_tree
from budget.source.assembly import assemble
from budget.source.decoding import decoded, tidy
from budget.source.nodes import Node
from budget.source.outline import guessed_language, outline
from budget.source.reader import Reader


def allowed(folder: Path, root: Path | None) -> Files:
    return Files([folder, Path.cwd(), *([root] if root else [])])


def from_file(path: Path, files: Files) -> Budget:
    with located(Place(str(path), 1, 1) if path.is_file() else None):
        text = decoded(read_file(path, str(path)), path.name)
    return from_text(text, str(path), path.parent, files)


def from_text(text: str, name: str, folder: Path, files: Files) -> Budget:
    text = tidy(text)
    with speaking(guessed_language(text)):
        return _from_tree(yaml_tree.parse(text, name), folder, files)


def from_data(data: object, folder: Path, files: Files) -> Budget:
    return _from_tree(python_tree.tree(data), folder, files)


def _from_tree(tree: Node, folder: Path, files: Files) -> Budget:
    root, language, faults = outline(tree)
    with speaking(language), located(root.place):
        return assemble(root, Reader(language, files, folder, faults))
