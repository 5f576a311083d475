"""Keeps the libraries' remarks off the user's terminal."""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager


class _Collector(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.messages: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.messages.append(record.getMessage())


@contextmanager
def silenced(*libraries: str) -> Iterator[list[str]]:
    """Collects what these libraries log, for the caller to act on, and drops Python warnings."""
    collector = _Collector()
    loggers = [logging.getLogger(library) for library in libraries]
    propagated = [logger.propagate for logger in loggers]
    for logger in loggers:
        logger.addHandler(collector)
        logger.propagate = False
    try:
        with warnings.catch_warnings(action="ignore"):
            yield collector.messages
    finally:
        for logger, propagate in zip(loggers, propagated, strict=True):
            logger.removeHandler(collector)
            logger.propagate = propagate
