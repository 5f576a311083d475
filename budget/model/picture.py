"""A picture that a report shows."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Picture:
    media_type: str
    data: bytes
