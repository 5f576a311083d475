"""Tables: units go to the header when a column shares one, and numbers line up on the decimal sign."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from markupsafe import Markup, escape

from budget.model.units import ONE, Unit
from budget.report.typeset.numbers import Figure
from budget.report.typeset.plain import plain
from budget.report.typeset.units import unit_html, unit_suffix

# The text's width in em of a table's type, at each of the style sheet's sizes, and a cell's padding.
_ROOM = (("", 55.0, 0.84), ("dense", 60.8, 0.64), ("tight", 68.0, 0.56))
_AIR = 0.5  # em of padding more, when the text leaves room for it
_CHARACTER, _NARROW, _BAR, _LEAST_TEXT = 0.52, 0.27, 3.5, 10.0  # em


@dataclass(frozen=True)
class Amount:
    figure: Figure
    unit: Unit = ONE


@dataclass(frozen=True)
class Percentage:
    figure: Figure


@dataclass(frozen=True)
class Bar:
    fraction: float  # of the longest possible bar; negative for a term that takes variance away


Entry = Amount | Percentage | Bar | Figure | str | None


@dataclass(frozen=True)
class Column:
    """`kind` is number, centred, word, symbol, wide (text that takes the room left) or bars.

    A column without a head stands under the head of the one before it.
    """

    head: str
    kind: str = "number"
    unit: str = ""
    span: int = 1


@dataclass(frozen=True)
class Cell:
    text: Markup
    kind: str
    indent: float = 0.0  # em
    bar: float | None = None
    span: int = 1  # 0 under the span of an earlier cell


@dataclass(frozen=True)
class Line:
    """`role` lists some of: first (of a group), opening (kept with the next), detail, total, heading."""

    role: str
    cells: Sequence[Cell]


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    lines: Sequence[Line]
    style: str


Rows = Sequence[tuple[str, Sequence[Entry]]]


def table(columns: Sequence[Column], rows: Rows, style: str = "") -> Table:
    """Each row is its role and its entries. A column with nothing in it is left out."""
    heads: list[Column] = []
    cells = []
    for at, column in enumerate(columns):
        entries = [row[at] for _, row in rows]
        if column.kind == "wide" or any(entries):
            head, filled = _column(column, entries)
            if heads and not head.head:
                heads[-1] = replace(heads[-1], span=heads[-1].span + 1)
                head = replace(head, span=0)
            heads.append(head)
            cells.append(filled)
    if _density(heads, cells).startswith(("tight", "crammed")):
        # Lining up 50 000 838 nm with 0.0289 K takes more room than it is worth.
        cells = [
            [replace(cell, indent=0) for cell in filled] if max(cell.indent for cell in filled) > 2 else filled
            for filled in cells
        ]
    lines = [Line(role, _joined(role, line)) for (role, _), line in zip(rows, zip(*cells, strict=True), strict=True)]
    return Table(heads, lines, f"{_density(heads, cells)} {style}".strip())


def _joined(role: str, cells: Sequence[Cell]) -> list[Cell]:
    """A heading takes the whole line, and a detail's text runs on into the empty cell beside it."""
    joined = list(cells)
    if role == "heading":
        text = Markup(" ").join(cell.text for cell in cells if cell.text)
        return [Cell(text, "text", span=len(cells)), *(replace(cell, text=Markup(), span=0) for cell in cells[1:])]
    for at, (cell, following) in enumerate(pairwise(cells)):
        if role == "detail" and cell.kind == "wide" and not following.text:
            joined[at : at + 2] = replace(cell, kind="text", span=2), replace(following, span=0)
    return joined


def _column(column: Column, entries: Sequence[Entry]) -> tuple[Column, list[Cell]]:
    units = {unit_html(entry.unit) for entry in entries if isinstance(entry, Amount)}
    shared = len(units) == 1
    figures = [entry.figure if isinstance(entry, Amount | Percentage) else entry for entry in entries]
    lead = max((figure.lead for figure in figures if isinstance(figure, Figure)), default=0.0)
    cells = []
    for entry, figure in zip(entries, figures, strict=True):
        if isinstance(figure, Bar):
            cells.append(Cell(Markup(), column.kind, bar=figure.fraction))
            continue
        text = escape(figure or "")
        if isinstance(entry, Percentage):
            text += "\u00a0%"
        elif isinstance(entry, Amount) and not shared:
            text += unit_suffix(entry.unit)
        indent = lead - figure.lead if isinstance(figure, Figure) and column.kind == "number" else 0.0
        cells.append(Cell(text, column.kind, round(indent, 2)))
    return replace(column, unit=units.pop() if shared else column.unit), cells


def _width(text: str) -> float:
    return sum(_NARROW if character in " .,il|·/()ᵢ" else _CHARACTER for character in text)


def _density(columns: Sequence[Column], cells: Sequence[Sequence[Cell]]) -> str:
    """The largest type in which the columns that cannot wrap leave room for the text."""
    needed = spare = 0.0
    for column, filled in zip(columns, cells, strict=True):
        widest = max(cell.indent + _width(plain(cell.text)) for cell in filled)
        if column.kind == "wide":
            needed += min(widest, _LEAST_TEXT)
            spare += max(widest - _LEAST_TEXT, 0)
        elif column.kind == "bars":
            needed += _BAR
        else:
            needed += max(widest, _width(plain(column.head)) if column.span == 1 else 0, _width(plain(column.unit)))
    for name, room, padding in _ROOM:
        if needed + spare + (padding + _AIR) * len(columns) <= room:
            return f"{name} airy"
        if needed + padding * len(columns) <= room:
            return name
    return "crammed"
