"""A list of numbers, wherever the format takes one."""

from dataclasses import dataclass
from decimal import Decimal

from budget.errors import BudgetError, Place, located, refusal
from budget.model.units import Quantity, Unit
from budget.source.list_text import split_list
from budget.source.nodes import Mapping, Node
from budget.source.number_text import parse_quantity
from budget.source.reader import Reader


@dataclass(frozen=True)
class Numbers:
    quantities: list[Quantity]
    rows: list[int]  # from 1, counting empty cells
    place: Place

    @property
    def unit(self) -> Unit | None:
        return next((quantity.unit for quantity in self.quantities if quantity.unit), None)

    def values(self, unit: Unit) -> tuple[Decimal, ...]:
        with located(self.place):
            return tuple(quantity.as_value(unit) for quantity in self.quantities)


def read_numbers(node: Node, about: str, reader: Reader) -> Numbers:
    assert not isinstance(node, Mapping)
    split = split_list(node, reader.language)
    reader.count("readings", len(split.cells), node.place)
    quantities, rows = [], []
    for row, (text, place) in enumerate(split.cells, 1):
        if text:
            try:
                quantities.append(parse_quantity(text, reader.language, comma_is_decimal=True))
            except BudgetError:
                with located(place):
                    raise
            rows.append(row)
    if split.doubt:
        reader.warn("separator", about, split.doubt, text=split.sample, count=len(quantities))
    if len(rows) < len(split.cells):
        reader.warn("empty-cell", about, count=len(split.cells) - len(rows))
    _check_units(quantities, node.place)
    return Numbers(quantities, rows, node.place)


def _check_units(quantities: list[Quantity], place: Place) -> None:
    """`52.3S` among bare numbers is a slip of the finger, not 52.3 siemens."""
    bare = [quantity.unit is None for quantity in quantities]
    if any(bare) and not all(bare[:-1]):
        raise refusal("stray-unit", place, text=quantities[bare.index(False)])
