"""Writes a document, in the format that its extension names."""

import os
import secrets
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from budget.engine.results import Evaluation
from budget.errors import refusal, speaking
from budget.report.options import Options, is_certificate
from budget.words import LANGUAGES

__all__ = ["FORMATS", "Options", "document", "is_certificate", "render", "write_whole"]


def _html(evaluation: Evaluation, options: Options, language: str) -> bytes:
    from budget.report.page import page, standalone

    return standalone(page(evaluation, options, language)).encode(errors="replace")


def _pdf(evaluation: Evaluation, options: Options, language: str) -> bytes:
    from budget.report.page import page
    from budget.report.pdf import to_pdf

    return to_pdf(page(evaluation, options, language))


_WRITERS: dict[str, Callable[[Evaluation, Options, str], bytes]] = {"pdf": _pdf, "html": _html}
FORMATS = tuple(_WRITERS)


def document(evaluation: Evaluation, format: str, options: Options | None = None) -> bytes:
    """The bytes of a document; `format` is an extension without its dot."""
    options = options or Options()
    language = options.language or evaluation.budget.language
    with speaking(evaluation.budget.language):
        if language not in LANGUAGES:
            raise refusal("unknown-report-language", name=language, known=list(LANGUAGES))
        if format not in _WRITERS:
            raise refusal("unknown-output", name=f".{format}", known=[f".{known}" for known in FORMATS])
        return _WRITERS[format](evaluation, options, language)


def render(evaluation: Evaluation, path: str | Path, options: Options | None = None) -> None:
    path = Path(path)
    extension = path.suffix.lower().removeprefix(".")
    content = document(evaluation, "html" if extension == "htm" else extension, options)
    with speaking(evaluation.budget.language):
        write_whole(path, content)


def write_whole(path: Path, content: bytes) -> None:
    """Writes beside the target, then renames, so that a failure leaves an earlier file as it was."""
    draft = path.parent / f".{secrets.token_hex(8)}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with draft.open("xb") as stream:
            stream.write(content)
        os.replace(draft, path)
    except OSError as error:
        raise refusal("unwritable", name=str(path), reason=error.strerror) from None
    finally:
        with suppress(OSError):
            draft.unlink()
