"""`budget serve`."""

import threading
import webbrowser
from contextlib import suppress
from typing import Annotated

import typer

from budget.cli.common import OK, Css, File, Lang, Level, Paper, PaperSize, Root, Template, document_options
from budget.errors import Phrase, refusal


def serve(
    file: File,
    template: Template = None,
    level: Level = None,
    css: Css = None,
    paper: PaperSize = Paper.A4,
    lang: Lang = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="By default, 8000 or a free one.")
    ] = None,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Open the page in the browser.")] = True,
    root: Root = None,
) -> int:
    """Show the report in the browser, and refresh it each time the file is saved."""
    from budget.preview.server import Server
    from budget.preview.session import Session

    if not file.is_file():
        raise refusal("no-file", name=file)
    session = Session(file, document_options(template, level, css, paper, lang, root))
    with Server(session, port) as server:
        print(
            Phrase("cli.serving", {"file": file, "address": server.address}).text(session.view().language), flush=True
        )
        if browser:
            # A text browser would hold this thread, and the server with it.
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        with suppress(KeyboardInterrupt):
            server.serve_forever()
    return OK
