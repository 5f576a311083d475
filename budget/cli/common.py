"""What the commands share: their options, and how they speak."""

from __future__ import annotations

import sys
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from budget.cli.progress import progress
from budget.errors import printable
from budget.words import Words

if TYPE_CHECKING:
    from budget.engine.results import Evaluation
    from budget.model.budget import Budget
    from budget.report.options import Options

OK, FAILED_CHECK, BAD_INPUT = 0, 1, 2


class Language(StrEnum):
    en = "en"
    fr = "fr"


class Paper(StrEnum):
    A4 = "A4"
    Letter = "Letter"


class Depth(StrEnum):
    basic = "basic"
    standard = "standard"
    advanced = "advanced"


File = Annotated[Path, typer.Argument(metavar="FILE", help="The budget file (YAML).", show_default=False)]
Lang = Annotated[
    Language | None, typer.Option("--lang", help="Language of the output; by default, the file's.", show_default=False)
]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with status 1 if there is any warning.")]
Root = Annotated[
    Path | None,
    typer.Option("--root", metavar="FOLDER", help="One more folder whose files may be read.", show_default=False),
]


Template = Annotated[
    str | None,
    typer.Option(
        metavar="NAME|PATH",
        help="budget, certificate, handout (the worked solution), exercise, or a Jinja template of your own. "
        "By default, certificate if the file has that section, and budget otherwise.",
    ),
]
Level = Annotated[Depth | None, typer.Option(help="Level of a handout or exercise; by default, the file's.")]
Css = Annotated[Path | None, typer.Option(metavar="PATH", help="A style sheet to add to the template's.")]
PaperSize = Annotated[Paper, typer.Option(case_sensitive=False, help="Page size.")]


def document_options(
    template: str | None, level: Depth | None, css: Path | None, paper: Paper, lang: Language | None, root: Path | None
) -> Options:
    from budget.report.options import Options

    return Options(template, lang and lang.value, css, paper.value, root, level and level.value)


def loaded(file: Path, root: Path | None) -> Budget:
    from budget.source import loading

    return loading.from_file(file, loading.allowed(file.parent, root))


def evaluated(file: Path, root: Path | None, *, show_progress: bool = True) -> Evaluation:
    from budget.engine.evaluation import evaluate

    budget = loaded(file, root)
    if not show_progress:
        return evaluate(budget)
    with progress(Words(budget.language)("cli.simulating")) as advance:
        return evaluate(budget, advance)


def warning_lines(evaluation: Evaluation, file: Path, language: str) -> list[str]:
    words = Words(language)
    return [
        printable(f"{file}: ")
        + words("cli.warning_at" if each.point else "cli.warning", point=each.where, message=each.message(language))
        for each in evaluation.warnings
    ]


def complain(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)
