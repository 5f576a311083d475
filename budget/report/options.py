"""What a user may choose about a document."""

from dataclasses import dataclass
from pathlib import Path

from budget.model.budget import Budget

TEMPLATE_NAMES = ("budget", "certificate")
PAPERS = ("A4", "Letter")


@dataclass(frozen=True)
class Options:
    template: str | Path | None = None  # one of TEMPLATE_NAMES, or the path of a user's template
    language: str | None = None  # by default, the file's
    css: str | Path | None = None
    paper: str = "A4"
    root: str | Path | None = None  # one more folder that templates and style sheets may read


def is_certificate(budget: Budget, options: Options) -> bool:
    """A file that describes a certificate gets one, unless another of our templates is named."""
    return options.template == "certificate" or (budget.certificate.declared and options.template not in TEMPLATE_NAMES)
