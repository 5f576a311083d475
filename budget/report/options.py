"""What a user may choose about a document."""

from dataclasses import dataclass
from pathlib import Path

TEMPLATE_NAMES = ("budget",)
PAPERS = ("A4", "Letter")


@dataclass(frozen=True)
class Options:
    template: str | Path | None = None  # one of TEMPLATE_NAMES, or the path of a user's template
    language: str | None = None  # by default, the file's
    css: str | Path | None = None
    paper: str = "A4"
    root: str | Path | None = None  # one more folder that templates and style sheets may read
