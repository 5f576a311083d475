"""Writes files whole or not at all."""

import os
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from budget.errors import refusal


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


def write_new(files: Mapping[Path, bytes]) -> list[Path]:
    """Writes none of them if any would replace something else."""
    for path, content in files.items():
        if os.path.lexists(path) and (not path.is_file() or path.read_bytes() != content):
            raise refusal("would-overwrite", name=path)
    for path, content in files.items():
        write_whole(path, content)
    return list(files)
