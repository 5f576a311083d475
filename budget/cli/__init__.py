"""The `budget` command: argument handling only."""

from budget.cli.app import main

__all__ = ["main"]
