"""Puts a whole budget together from an outlined tree."""

from budget.errors import refusal
from budget.model.budget import Budget, Coverage, Measurand, Rounding
from budget.model.dimensions import Operand
from budget.model.expression import names
from budget.model.variables import Variable
from budget.source.markdown_pictures import read_pictures
from budget.source.measurands import own_result, read_measurands
from budget.source.nodes import Mapping
from budget.source.reader import Reader
from budget.source.settings import (
    read_comparison,
    read_correlation,
    read_coverage,
    read_monte_carlo,
    read_neglected,
    read_rounding,
)
from budget.source.variables import exact_quantities, read_variables


def _operands(variables: dict[str, Variable]) -> dict[str, Operand]:
    exact = {name: float(quantity.number) for name, quantity in exact_quantities(variables).items()}
    return {name: Operand.of(variable.unit, exact.get(name)) for name, variable in variables.items()}


def _warn_of_unused(
    variables: dict[str, Variable], measurands: dict[str, Measurand], used: set[str], reader: Reader
) -> None:
    used = used.union(*(names(measurand.formula.written) for measurand in measurands.values()))
    for name in variables:
        if name not in used:
            reader.warn("unused-variable", name)


def assemble(root: Mapping, reader: Reader) -> Budget:
    used: set[str] = set()
    inputs = dict.fromkeys(root.section("variables").entries)
    variables = read_variables(root, reader, used)
    operands = _operands(variables)
    measurands = read_measurands(root, inputs, operands, reader)
    comparisons = []
    for pair in root.items("comparisons") if not reader.faults else ():
        with reader.faults.gather():
            comparisons.append(read_comparison(pair, operands, reader))
            used.update(comparisons[-1].names)
    correlations = []
    for node in root.sections("correlations"):
        with reader.faults.gather():
            correlations.append(read_correlation(node, inputs, reader))
    coverage, rounding, monte_carlo = Coverage(), Rounding(), None
    with reader.faults.gather():
        coverage = read_coverage(root.section("coverage"), reader)
    with reader.faults.gather():
        rounding = read_rounding(root.section("rounding"), reader)
    with reader.faults.gather():
        monte_carlo = read_monte_carlo(root, coverage, reader)
    neglected = read_neglected(root.section("neglected"), reader)
    pictures = read_pictures(root.scalar("method"), reader)
    reader.faults.raise_any()

    measurands = measurands or {name: own_result(variable) for name, variable in variables.items()}
    if all(measurand.intermediate for measurand in measurands.values()):
        raise refusal("no-result", root.place)
    _warn_of_unused(variables, measurands, used, reader)
    return Budget(
        variables=variables,
        measurands={name: measurands[name] for name in root.section("measurands").entries or measurands},
        order=tuple(measurands),
        language=reader.language,
        title=root.text("title"),
        method=root.text("method"),
        pictures=pictures,
        neglected=neglected,
        correlations=tuple(correlations),
        comparisons=tuple(comparisons),
        coverage=coverage,
        rounding=rounding,
        monte_carlo=monte_carlo,
        second_order=root["second_order"].head if root.flag("second_order") else None,
        warnings=tuple(reader.warnings),
    )
