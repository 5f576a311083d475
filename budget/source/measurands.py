"""Reads the measurands, in the order in which their models need one another."""

from collections.abc import Collection
from graphlib import CycleError, TopologicalSorter

from budget.errors import Phrase, located, refusal
from budget.model.budget import Measurand
from budget.model.dimensions import Operand, checked, empirical
from budget.model.expression import Expression, Name, Number, Product, names
from budget.model.units import ONE
from budget.model.variables import Variable
from budget.source.nodes import Mapping
from budget.source.reader import Reader, check_name, filled, required
from budget.source.sizes import Scope, SizeReader


def own_result(variable: Variable) -> Measurand:
    formula = checked(Name(variable.name), {variable.name: Operand.of(variable.unit)})
    return Measurand(variable.name, formula, variable.place, None, variable.description, variable.symbol)


def _ordered(models: dict[str, Expression], nodes: dict[str, Mapping]) -> list[str]:
    graph = {name: [used for used in names(model) if used in models] for name, model in models.items()}
    try:
        return list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        cycle = error.args[1][::-1]
        raise refusal("cycle", nodes[cycle[0]].head, cycle=" → ".join(cycle)) from None


def _measurand(name: str, node: Mapping, model: Expression, operands: dict[str, Operand], reader: Reader) -> Measurand:
    unit, numerical, written = reader.unit(node, name), node.flag("numerical"), filled(node["model"])
    with located(written.place, Phrase("errors.context.model", {"name": name})):
        formula = empirical(model, unit or ONE) if numerical else checked(model, operands, unit)
    factors = model.factors if isinstance(model, Product) else ()
    hundred = any(power > 0 and isinstance(factor, Number) and factor.value == 100 for power, factor in factors)
    if hundred and unit and unit.symbol == "%" and not numerical:
        reader.warn("percent-twice", name)
    target = None
    if "target" in node:
        if node.flag("intermediate"):
            raise refusal("needless-key", node["target"].head, key=node["target"].key, other=node["intermediate"].key)
        target = SizeReader(node, Scope(name, formula.unit, reader, {}, set())).size(node["target"])
    return Measurand(
        name,
        formula,
        written.place,
        written.text,
        description=node.text("description"),
        symbol=node.text("symbol"),
        numerical=numerical,
        intermediate=node.flag("intermediate"),
        target=target,
    )


def read_measurands(
    root: Mapping, inputs: Collection[str], operands: dict[str, Operand], reader: Reader
) -> dict[str, Measurand]:
    """Each after those that it uses. `operands` lacks the `inputs` that could not be read, and gains the measurands."""
    nodes = dict(root.named("measurands"))
    reader.count("measurands", len(nodes), root.section("measurands").head)
    known = dict.fromkeys([*inputs, *nodes])
    models = {}
    for name, node in nodes.items():
        with reader.faults.gather():
            check_name(name, node.head)
            if name in inputs:
                raise refusal("name-taken", node.head, name=name)
            models[name] = reader.parser(required(node, "model"), name, known).model(name)
    measurands = {}
    with reader.faults.gather():
        for name in _ordered(models, nodes):
            if all(used in operands for used in names(models[name])):
                with reader.faults.gather():
                    measurands[name] = _measurand(name, nodes[name], models[name], operands, reader)
                    operands[name] = Operand(measurands[name].unit, measurands[name].formula.heat)
    return measurands
