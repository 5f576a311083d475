"""The law of propagation of uncertainty, and the budget that it gives (GUM 5.1.2, 5.2.2)."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from budget.engine.coverage import factor_and_probability
from budget.engine.elementary import System, Vector, correlation_matrix
from budget.engine.inputs import Input
from budget.engine.linearisation import LARGEST, Linear
from budget.engine.results import MeasurandResult, Row, Share, VariableResult
from budget.errors import refusal
from budget.model.budget import Coverage, Measurand


def variable_result(each: Input, system: System) -> VariableResult:
    if not all(component.u < LARGEST for component in each.components) or not abs(each.value) < LARGEST:
        raise refusal("overflow", each.variable.place, part=each.variable.name)
    combination = system.combination({each.variable.name: 1.0})
    u = math.sqrt(system.variance(combination))
    return VariableResult(
        each.variable, each.estimate, each.value, u, system.effective_dof(combination), each.components
    )


def combination_of(linear: Linear, variables: Mapping[str, VariableResult], system: System) -> Vector:
    """How a quantity depends on the elementary errors."""
    uncertain = {name: c for name, c in linear.sensitivities.items() if variables[name].u}
    for name, sensitivity in uncertain.items():
        if not math.isfinite(sensitivity):
            raise refusal("no-derivative", name=name)
        if abs(sensitivity) * variables[name].u > LARGEST:
            raise refusal("overflow", part=name)
    return system.combination(uncertain)


def _row(sensitivity: float, variable: VariableResult, variance: float) -> Row:
    def share(u: float) -> Share:
        contribution = abs(sensitivity) * u if variable.u else 0.0
        return Share(contribution, contribution**2 / variance if variance else 0.0)

    whole = share(variable.u)
    parts = tuple(share(component.u) for component in variable.components)
    return Row(sensitivity + 0.0 if math.isfinite(sensitivity) else None, whole.contribution, whole.weight, parts)


def propagate(
    measurand: Measurand, linear: Linear, variables: Mapping[str, VariableResult], system: System, coverage: Coverage
) -> MeasurandResult:
    combination = combination_of(linear, variables, system)
    variance = system.variance(combination)
    dof = system.effective_dof(combination)
    k, probability = factor_and_probability(coverage, dof)
    used = linear.sensitivities
    rows = {name: _row(used[name], variables[name], variance) for name in variables if name in used}
    rest = 1 - math.fsum(row.weight for row in rows.values()) if variance else 0.0
    u = math.sqrt(variance)
    return MeasurandResult(
        measurand, linear.value, u, dof, k, probability, k * u, rows, rest if abs(rest) > 1e-12 else 0.0
    )


def correlated_pairs(
    names: Sequence[str], combinations: Sequence[Vector], system: System
) -> dict[tuple[str, str], float]:
    """The non-zero correlation coefficients, each pair once."""
    if len(names) < 2:
        return {}
    matrix = correlation_matrix(system.covariances(combinations))
    varies = [system.variance(combination) > 0 for combination in combinations]
    pairs = np.argwhere(np.triu(matrix, 1)).tolist()
    return {(names[i], names[j]): float(matrix[i, j]) for i, j in pairs if varies[i] and varies[j]}
