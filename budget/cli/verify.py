"""`budget verify`."""

from pathlib import Path
from typing import Annotated

import typer

from budget.cli.common import FAILED_CHECK, OK, Lang, complain
from budget.errors import Phrase, speaking
from budget.version import __version__


def verify(
    report: Annotated[Path, typer.Argument(metavar="REPORT", help="A PDF that budget wrote.", show_default=False)],
    folder: Annotated[
        Path | None, typer.Option("--extract", metavar="DIR", help="Also write the embedded sources into this folder.")
    ] = None,
    lang: Lang = None,
) -> int:
    """Recompute a PDF report from the files that it carries, and compare. This is no signature."""
    from budget.audit import reading, verifying

    try:
        with speaking(lang.value if lang else "en"):
            record = reading.read_record(report)
    except reading.DamagedRecord as error:
        complain(str(error))
        return FAILED_CHECK
    language = lang.value if lang else record.language

    def say(key: str, **fields: object) -> None:
        print(Phrase(key, fields).text(language))

    if folder:
        with speaking(language):
            for path in reading.extract(record.sources, folder):
                say("cli.written", path=path)
    say(
        "audit.heading",
        name=report,
        made=record.version,
        now=__version__,
        digest=record.digest,
        files=list(record.sources.files),
    )
    differences = verifying.verify(record)
    for difference in differences:
        print(f"- {difference.text(language)}")
    say("audit.inconsistent" if differences else "audit.consistent", count=len(differences))
    say("audit.no_signature")
    return FAILED_CHECK if differences else OK
