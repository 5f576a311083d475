"""What a user may choose about a document."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from budget.errors import BudgetError
from budget.files import read_file

if TYPE_CHECKING:
    from budget.model.budget import Budget

TEMPLATE_NAMES = ("budget", "certificate", "handout", "exercise")
LEVELS = ("basic", "standard", "advanced")
PAPERS = ("A4", "Letter")
_EXTENDS = re.compile(rb"""\{%[-+]?\s*extends\s+["'](\w+)\.html["']""")


@dataclass(frozen=True)
class Options:
    template: str | Path | None = None  # one of TEMPLATE_NAMES, or the path of a user's template
    language: str | None = None  # by default, the file's
    css: str | Path | None = None
    paper: str = "A4"
    root: str | Path | None = None  # one more folder that templates and style sheets may read
    level: str | None = None  # of a handout or an exercise; by default, the file's
    source: bool = True  # whether a PDF carries the files that it was made from


def kind_of(budget: Budget, options: Options) -> str:
    """Which of our templates is used, or extended by the user's. A file that describes a certificate gets one."""
    if options.template in TEMPLATE_NAMES:
        return str(options.template)
    if options.template:
        with suppress(BudgetError):  # reported when the template is laid out
            found = _EXTENDS.search(read_file(Path(options.template), str(options.template)))
            if found and found[1].decode() in TEMPLATE_NAMES:
                return found[1].decode()
    return "certificate" if budget.certificate.declared else "budget"


def is_certificate(budget: Budget, options: Options) -> bool:
    return kind_of(budget, options) == "certificate"
