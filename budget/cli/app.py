"""Puts the commands together, and turns what they return or raise into an exit status."""

import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from budget.cli.authoring import new, schema
from budget.cli.common import BAD_INPUT, OK, complain
from budget.cli.evaluate import evaluate
from budget.cli.report import report
from budget.cli.selftest import selftest
from budget.cli.serve import serve
from budget.cli.verify import verify
from budget.errors import as_refusal
from budget.version import __version__

_HELP = """Measurement-uncertainty budgets after the GUM (JCGM 100), from one readable YAML file.

Start with `budget new blank` (in French, `budget new vierge`), see it with `budget serve FILE` while you edit it, \
then write the PDF with `budget report FILE`.

Exit status: 0 if all is well; 1 if --strict meets a warning or a check fails; 2 for bad input or usage.
"""


def _exit_with(status: int, **_: object) -> None:
    raise typer.Exit(status)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"budget {__version__}")
        raise typer.Exit


app = typer.Typer(
    help=_HELP,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    result_callback=_exit_with,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("new")(new)
app.command("serve")(serve)
app.command("eval")(evaluate)
app.command("report")(report)
app.command("verify")(verify)
app.command("selftest")(selftest)
app.command("schema")(schema)


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # an old console's code page lacks µ or ∞
    try:
        typer.main.get_command(app).main(argv, prog_name="budget")
    except SystemExit as stop:
        return int(stop.code or OK)
    except Exception as error:
        complain(str(as_refusal(error)))
    return BAD_INPUT
