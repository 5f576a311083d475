"""Puts a whole budget together from an outlined tree."""

from budget.errors import refusal
from budget.model.budget import Budget, Coverage, Measurand, Rounding
from budget.model.dimensions import Operand
from budget.model.expression import names
from budget.model.fits import Fit
from budget.model.units import Quantity
from budget.model.variables import Variable
from budget.source.fits import read_fit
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
from budget.source.variables import exact_quantities, finish_all, read_drafts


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


def _fits(
    root: Mapping, reader: Reader, exact: dict[str, Quantity], used: set[str]
) -> tuple[dict[str, Fit], dict[str, tuple[Variable, Operand]]]:
    fits = {}
    parameters: dict[str, tuple[Variable, Operand]] = {}
    for name, node in root.named("fits"):
        reader.fit_units[name] = None
        taken = {*root.section("variables").entries, *root.section("measurands").entries, *parameters}
        with reader.faults.gather():
            fits[name], own = read_fit(name, node, reader, exact, taken, used)
            reader.fit_units[name] = fits[name].left.unit
            parameters |= own
    return fits, parameters


def assemble(root: Mapping, reader: Reader) -> Budget:
    used: set[str] = set()
    inputs = dict.fromkeys(root.section("variables").entries)
    drafts = read_drafts(root, reader)
    # Exact variables come first, since sizes and fits may name them; then fits, which `scatter` names.
    variables = finish_all((each for each in drafts if not each.components), reader, {}, used)
    exact = exact_quantities(variables)
    fits, parameters = _fits(root, reader, exact, used)
    variables |= finish_all((each for each in drafts if each.components), reader, exact, used)
    variables = {name: variables[name] for name in inputs if name in variables}
    operands = _operands(variables) | {name: operand for name, (_, operand) in parameters.items()}
    variables |= {name: variable for name, (variable, _) in parameters.items()}
    inputs |= dict.fromkeys(parameters)
    used.update(parameters)
    if len(fits) < len(reader.fit_units):  # the models would only be told that its parameters are unknown
        reader.faults.raise_any()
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

    measurands = measurands or {name: own_result(variable, operands) for name, variable in variables.items()}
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
        fits=fits,
        comparisons=tuple(comparisons),
        coverage=coverage,
        rounding=rounding,
        monte_carlo=monte_carlo,
        second_order=root["second_order"].head if root.flag("second_order") else None,
        warnings=tuple(reader.warnings),
    )
