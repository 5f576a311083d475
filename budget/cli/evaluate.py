"""`budget eval`."""

import json
from typing import Annotated

import typer

from budget.cli.common import FAILED_CHECK, OK, File, Lang, Root, Strict, complain, evaluated, warning_lines


def evaluate(
    file: File,
    as_data: Annotated[bool, typer.Option("--json", help="Print the full, unrounded result as JSON.")] = False,
    lang: Lang = None,
    strict: Strict = False,
    root: Root = None,
) -> int:
    """Print the budget in the terminal."""
    evaluation = evaluated(file, root)
    language = lang.value if lang else evaluation.budget.language
    if as_data:
        from budget.report.as_json import as_json

        # ASCII, so that the JSON is right whatever the encoding of the pipe.
        print(json.dumps(as_json(evaluation, language), indent=2, allow_nan=False))

    else:
        from rich.console import Console

        from budget.report.terminal import show

        show(evaluation, Console(highlight=False), language)
    complain(*warning_lines(evaluation, file, language))
    return FAILED_CHECK if strict and evaluation.warnings else OK
