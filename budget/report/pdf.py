"""HTML to PDF, through WeasyPrint, which is given no way to read anything but the page and our fonts."""

import atexit
import sys
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from io import StringIO
from typing import Any

from budget.errors import refusal
from budget.report.quiet import silenced
from budget.report.typeset import fonts


def to_pdf(page: str) -> bytes:
    with silenced("weasyprint", "fontTools"):
        weasyprint = _weasyprint()
        configuration, faces = _fonts()
        document = weasyprint.HTML(string=page, url_fetcher=_fetcher()).render(configuration, stylesheets=[faces])
        content: bytes = document.write_pdf()
    return content


def _weasyprint() -> Any:
    try:
        # Without Pango the import prints its own advice, then fails.
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            import weasyprint
    except OSError:
        system = {"darwin": "macos", "win32": "windows"}.get(sys.platform, "linux")
        raise refusal(f"no-pango-{system}", None) from None
    return weasyprint


@cache
def _fonts() -> tuple[Any, Any]:
    """Loaded once a process: a batch or a preview would otherwise pay for them at each document."""
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    atexit.register(_fonts.cache_clear)  # it removes its temporary folder, which needs a living interpreter
    configuration = FontConfiguration()
    return configuration, CSS(string=fonts.linked(), font_config=configuration, url_fetcher=_fetcher())


@cache
def _fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    files = {face.path.as_uri(): face.path for face in fonts.FACES}

    class Fetcher(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url in files:
                return URLFetcherResponse(url, files[url].read_bytes())
            return super().fetch(url, headers)

    return Fetcher(allowed_protocols={"data"})
