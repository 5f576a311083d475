"""`budget selftest`."""

from pathlib import Path
from typing import Annotated

import typer

from budget.cli.common import FAILED_CHECK, OK, Language, complain
from budget.errors import printable, speaking
from budget.words import Words


def selftest(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="PATH", help="Also write the record, as .pdf or .html.")
    ] = None,
    lang: Annotated[Language, typer.Option("--lang", help="Language of the record.")] = Language.en,
) -> int:
    """Recompute published examples, to validate this installation."""
    from rich.console import Console

    from budget.report.terminal import print_table
    from budget.selftest import checks, dossier

    words, record = Words(lang), dossier.dossier(checks.run(), lang)
    print_table(record.table, Console(highlight=False))
    print(words("selftest.provenance"), record.installation, record.verdict, sep="\n")
    complain(*record.faults)
    if output:
        with speaking(lang):
            dossier.write(record, output, lang)
        print(printable(words("cli.written", path=output)))
    return OK if record.passed else FAILED_CHECK
