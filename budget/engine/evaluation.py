"""Evaluates a whole budget."""

from collections.abc import Callable

from budget.engine.point import PointEvaluation
from budget.engine.results import Evaluation
from budget.engine.simulation.check import planned_trials
from budget.errors import speaking
from budget.model.budget import Budget


def evaluate(budget: Budget, advance: Callable[[float], None] = lambda _: None) -> Evaluation:
    """`advance` is told of each further fraction of the Monte Carlo work."""
    with speaking(budget.language):
        components = sum(len(variable.components) for variable in budget.variables.values())
        trials = planned_trials(budget.monte_carlo, components, 1) if budget.monte_carlo else 0
        point = PointEvaluation(budget)
        return Evaluation(budget, (point.result(trials, advance),), (*budget.warnings, *point.warnings))
