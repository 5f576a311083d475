"""Measurement-uncertainty budgets after the GUM, from one readable YAML file."""

from budget.api import Budget, Result, evaluate, from_dict, load, loads, render
from budget.errors import BudgetError
from budget.version import __version__

__all__ = ["Budget", "BudgetError", "Result", "__version__", "evaluate", "from_dict", "load", "loads", "render"]
