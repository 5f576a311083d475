"""`budget report`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from budget.cli.common import FAILED_CHECK, OK, File, Lang, Root, Strict, complain, evaluated, warning_lines
from budget.errors import printable, refusal
from budget.words import Words


class Paper(StrEnum):
    A4 = "A4"
    Letter = "Letter"


def report(
    file: File,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="Where to write: .pdf or .html. By default, a PDF named after FILE, in the current folder.",
        ),
    ] = None,
    template: Annotated[
        str | None, typer.Option(metavar="NAME|PATH", help="budget (the default), or a Jinja template of your own.")
    ] = None,
    css: Annotated[Path | None, typer.Option(metavar="PATH", help="A style sheet to add to the template's.")] = None,
    paper: Annotated[Paper, typer.Option(case_sensitive=False, help="Page size.")] = Paper.A4,
    lang: Lang = None,
    strict: Strict = False,
    root: Root = None,
) -> int:
    """Write the report, as PDF or HTML."""
    from budget.report.documents import render
    from budget.report.options import Options

    evaluation = evaluated(file, root)
    language = lang.value if lang else evaluation.budget.language
    path = output or Path(file.with_suffix(".pdf").name)
    if path.resolve() in {Path(each).resolve() for each in (file, template, css) if each}:
        raise refusal("same-file", name=path)
    render(evaluation, path, Options(template=template, language=language, css=css, paper=paper.value, root=root))
    complain(*warning_lines(evaluation, file, language))
    print(printable(Words(language)("cli.written", path=path)))
    return FAILED_CHECK if strict and evaluation.warnings else OK
