"""Reads the input quantities."""

from collections.abc import Iterable
from collections.abc import Mapping as Table
from dataclasses import dataclass, replace

from budget.errors import located, refusal
from budget.model.units import ONE, Quantity, Unit
from budget.model.variables import Component, Variable, estimating
from budget.source.components import number_lists, read_component
from budget.source.keys import COMPONENT, SIZES
from budget.source.nodes import Mapping, Scalar
from budget.source.number_lists import Numbers
from budget.source.number_text import Typed
from budget.source.reader import Reader, check_name
from budget.source.sizes import Scope


@dataclass(frozen=True)
class Draft:
    """A variable whose numbers are read, but whose sizes, which may name other variables, are not."""

    name: str
    node: Mapping
    value: Typed | None
    components: list[tuple[Mapping, list[Numbers]]]


def component_nodes(node: Mapping, value: Typed | None = None) -> list[Mapping]:
    """The component whose keys sit on the variable, if any, then those of `components`."""
    inline = {key: entry for key, entry in node.entries.items() if key in COMPONENT.keys}
    own = [replace(node, entries=inline)] if inline else []
    if value and value.u:
        standard = Scalar(str(value.u), place=node["value"].place).under(node["value"].key, node["value"].head)
        if any(key in SIZES for key in inline):
            own.insert(0, replace(node, entries={"standard": standard}))
        else:
            own = [replace(node, entries=inline | {"standard": standard})]
    return own + node.sections("components")


def draft(name: str, node: Mapping, reader: Reader) -> Draft:
    value = reader.typed(node["value"]) if "value" in node else None
    components = [(component, number_lists(component, name, reader)) for component in component_nodes(node, value)]
    reader.count("components", len(components), node.head)
    return Draft(name, node, value, components)


def _last_digit(draft: Draft) -> Quantity | None:
    if draft.value:
        return draft.value.last_digit
    digits = [numbers.last_digit for node, lists in draft.components if "limits" not in node for numbers in lists]
    return min(filter(None, digits), key=lambda digit: digit.number, default=None)


def _check_estimate(draft: Draft, components: list[Component]) -> None:
    if draft.value:
        for component in components:
            if component.readings and component.averaged is None:
                raise refusal("needs-averaged", component.place, name=draft.name)
        return
    givers = estimating(components)
    if len(givers) != 1:
        raise refusal("two-estimates" if givers else "no-estimate", draft.node.head, name=draft.name)


def finish(draft: Draft, reader: Reader, exact: Table[str, Quantity], used: set[str], default: Unit = ONE) -> Variable:
    """`used` gains the names of the `exact` variables that its sizes refer to."""
    name, node = draft.name, draft.node
    units = [
        draft.value.quantity.unit if draft.value else None,
        *(n.unit for _, lists in draft.components for n in lists),
    ]
    unit = reader.unit(node, name) or next(filter(None, units), default)
    reader.vet(unit, name)
    value = None
    if draft.value:
        with located(node["value"].place):
            value = draft.value.quantity.as_value(unit)
    scope = Scope(name, unit, reader, exact, used, _last_digit(draft))
    components = []
    for component, lists in draft.components:
        with reader.faults.gather():
            components.append(read_component(component, scope, lists))
    if len(components) == len(draft.components):
        _check_estimate(draft, components)
    return Variable(name, unit, node.head, value, tuple(components), node.text("description"), node.text("symbol"))


def exact_quantities(variables: Table[str, Variable]) -> dict[str, Quantity]:
    return {
        name: Quantity(v.value, v.unit) for name, v in variables.items() if v.value is not None and not v.components
    }


def read_drafts(root: Mapping, reader: Reader) -> list[Draft]:
    reader.count("variables", len(root.section("variables").entries), root.section("variables").head)
    drafts = []
    for name, node in root.named("variables"):
        with reader.faults.gather():
            check_name(name, node.head)
            drafts.append(draft(name, node, reader))
    return drafts


def finish_all(
    drafts: Iterable[Draft], reader: Reader, exact: Table[str, Quantity], used: set[str]
) -> dict[str, Variable]:
    """Those that can be read; the faults of the others are with the reader."""
    variables = {}
    for each in drafts:
        with reader.faults.gather():
            variables[each.name] = finish(each, reader, exact, used)
    return variables
