"""Evaluates a whole budget."""

from budget.engine.coverage import falls_short, student_probability, truncated
from budget.engine.elementary import System
from budget.engine.inputs import Input, evaluate_input
from budget.engine.linearisation import Linear, linearise
from budget.engine.propagation import combination_of, correlated_pairs, propagate, variable_result
from budget.engine.results import Evaluation, MeasurandResult, PointResult
from budget.engine.ties import Builder, with_stated
from budget.errors import Faults, Notice, Phrase, located, speaking
from budget.model.budget import Budget, Coverage


def _system(budget: Budget, inputs: dict[str, Input], warnings: list[Notice]) -> System:
    builder = Builder()
    for each in inputs.values():
        builder.add(each)
    for correlation in budget.correlations:
        if correlation.r is None:
            builder.pair(correlation, inputs)
    return with_stated(builder.system(), budget.correlations, warnings)


def _coverage_warnings(result: MeasurandResult, coverage: Coverage) -> list[Notice]:
    if not falls_short(coverage, result.dof):
        return []
    dof = truncated(result.dof)
    fields = {"k": result.k, "dof": dof, "percent": round(100 * student_probability(result.k, dof), 1)}
    return [Notice("low-dof", result.measurand.name, fields)]


def _point(budget: Budget, warnings: list[Notice]) -> PointResult:
    faults, inputs = Faults(), {}
    for name, variable in budget.variables.items():
        with faults.gather():
            inputs[name] = evaluate_input(variable, warnings)
    faults.raise_any()
    system = _system(budget, inputs, warnings)
    variables = {name: variable_result(each, system) for name, each in inputs.items()}
    linears = {name: Linear(variable.value, {name: 1.0}) for name, variable in variables.items()}
    results = {}
    for name in budget.order:
        measurand = budget.measurands[name]
        with located(measurand.place, Phrase("errors.context.model", {"name": name})):
            linears[name] = linearise(measurand.formula, linears)
            if not measurand.intermediate:
                results[name] = propagate(measurand, linears[name], variables, system, budget.coverage)
                warnings += _coverage_warnings(results[name], budget.coverage)
    results = {name: results[name] for name in budget.measurands if name in results}

    def pairs(names: list[str]) -> dict[tuple[str, str], float]:
        return correlated_pairs(names, [combination_of(linears[name], variables, system) for name in names], system)

    correlations: dict[str, dict[str, float]] = {}
    for (first, second), r in pairs(list(results)).items():
        correlations.setdefault(first, {})[second] = correlations.setdefault(second, {})[first] = r
    intermediates = {name: linears[name].value for name in budget.measurands if name not in results}
    return PointResult(variables, results, intermediates, correlations, pairs([n for n in variables if variables[n].u]))


def evaluate(budget: Budget) -> Evaluation:
    warnings = list(budget.warnings)
    with speaking(budget.language):
        point = _point(budget, warnings)
    return Evaluation(budget, (point,), tuple(warnings))
