"""`budget serve`."""

import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from budget.cli.common import OK
from budget.cli.options import document, file
from budget.errors import Phrase, refusal
from budget.report.options import Options


@click.command(short_help="Show the report in the browser as you edit it.")
@file
@document
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="By default, 8000 or a free one.")
@click.option("--browser/--no-browser", default=True, help="Open the page in the browser, as by default, or not.")
def serve(file: Path, options: Options, port: int | None, browser: bool) -> int:
    """Show the report in the browser, and refresh it each time the file is saved."""
    from budget.preview.server import Server
    from budget.preview.session import Session

    if not file.is_file():
        raise refusal("no-file", name=file)
    session = Session(file, options)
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
