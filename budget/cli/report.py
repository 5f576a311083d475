"""`budget report`."""

from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from budget.cli import batch
from budget.cli.common import (
    BAD_INPUT,
    FAILED_CHECK,
    OK,
    Css,
    Lang,
    Level,
    Paper,
    PaperSize,
    Root,
    Strict,
    Template,
    complain,
    document_options,
)
from budget.cli.progress import progress
from budget.errors import printable, refusal
from budget.words import Words


class Format(StrEnum):
    pdf = "pdf"
    html = "html"
    xlsx = "xlsx"
    csv = "csv"
    xml = "xml"


def _outputs(files: list[Path], output: str | None, kind: Format | None, *, several: bool) -> list[Path]:
    path = Path(output or ".")
    names_a_file = bool(output) and not (path.is_dir() or (output or "").endswith(("/", "\\")))
    if names_a_file and not several and (path.suffix or not kind):
        if kind and path.suffix.lower() != f".{kind}":
            raise refusal("two-formats", name=path, format=kind)
        return [path]
    if names_a_file and (path.suffix.lower()[1:] in set(Format) or path.exists()):
        raise refusal("needs-folder", name=path)
    return [path / f"{name}.{kind or Format.pdf}" for name in batch.distinct([file.stem for file in files])]


def _conclude(outcomes: list[batch.Outcome], strict: bool) -> int:
    complain(*dict.fromkeys(line for outcome in outcomes for line in outcome.warnings))
    for outcome in outcomes:
        if not outcome.error:
            print(printable(Words(outcome.language)("cli.written", path=outcome.job.output)), flush=True)
    failures = [outcome for outcome in outcomes if outcome.error]
    complain(*dict.fromkeys(outcome.error for outcome in failures if outcome.error))
    if failures and len(outcomes) > 1:
        files = ", ".join(dict.fromkeys(str(outcome.job.file) for outcome in failures))
        complain(
            printable(Words(outcomes[0].language)("cli.failed", count=len(failures), total=len(outcomes), files=files))
        )
    if failures:
        return BAD_INPUT
    return FAILED_CHECK if strict and any(outcome.warnings for outcome in outcomes) else OK


def report(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="One budget file, or several.", show_default=False)
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="PATH",
            help="The file to write, whose extension picks the format; for several reports, a folder. "
            "By default, a PDF named after FILE, in the current folder.",
        ),
    ] = None,
    kind: Annotated[
        Format | None, typer.Option("--format", help="The format, when PATH is a folder; pdf by default.")
    ] = None,
    template: Template = None,
    level: Level = None,
    each_point: Annotated[
        bool, typer.Option("--each-point", help="One document for each point, named by its label.")
    ] = False,
    css: Css = None,
    paper: PaperSize = Paper.A4,
    no_source: Annotated[bool, typer.Option("--no-source", help="Do not embed the budget's files in the PDF.")] = False,
    lang: Lang = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, metavar="N", help="Reports written at once; by default, one a core."),
    ] = None,
    strict: Strict = False,
    root: Root = None,
) -> int:
    """Write the report: PDF, HTML, a workbook (xlsx), a table (csv) or a Digital Calibration Certificate (xml)."""
    from budget.engine.simulation.trials import cores

    options = replace(document_options(template, level, css, paper, lang, root), source=not no_source)
    files = list({file.absolute(): file for file in files}.values())
    paths = _outputs(files, output, kind, several=each_point or len(files) > 1)
    planned = [batch.Job(file, path, options) for file, path in zip(files, paths, strict=True)]
    refused = []
    if each_point:  # with several files, each has a folder of its own
        found = [
            batch.for_each_point(job, job.output.with_suffix("") if len(files) > 1 else job.output.parent)
            for job in planned
        ]
        refused = [each for each in found if isinstance(each, batch.Outcome)]
        planned = [job for each in found if isinstance(each, list) for job in each]
    outcomes = {}
    with progress(Words(options.language or "en")("cli.writing")) as advance:
        for outcome in batch.run(planned, jobs or cores()):
            outcomes[outcome.job] = outcome
            advance(1 / len(planned))
    return _conclude([outcomes[job] for job in planned] + refused, strict)
