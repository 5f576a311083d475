"""A progress bar that shows only on a terminal, and only once the work has lasted."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

PATIENCE = 1.0  # seconds


def _bar(label: str, stack: ExitStack) -> Callable[[float], None]:
    from rich.console import Console
    from rich.progress import Progress

    bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True))
    task = bar.add_task(label, total=1.0)
    return lambda done: bar.update(task, completed=done)


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to be told of each further fraction of the work."""
    start, done, show = time.monotonic(), 0.0, None
    with ExitStack() as stack:

        def advance(fraction: float) -> None:
            nonlocal done, show
            done += fraction
            if show is None and done < 0.999 and time.monotonic() - start > PATIENCE and sys.stderr.isatty():
                show = _bar(label, stack)
            if show:
                show(done)

        yield advance
