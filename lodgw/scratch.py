"""Scratch folders that do not outlast their process for long, however it dies."""

import fcntl
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

_PREFIX = "scratch-"


@contextmanager
def scratch_in(parent: Path) -> Iterator[Path]:
    clear_dead_scratch(parent)
    with ExitStack() as stack:
        # Until the new folder is locked, it would look dead.
        with locked_folder(parent, fcntl.LOCK_SH):
            folder = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent))
            stack.enter_context(locked_folder(folder))
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)


def clear_dead_scratch(parent: Path) -> None:
    with locked_folder(parent, fcntl.LOCK_EX):
        folders = list(parent.glob(f"{_PREFIX}*/"))
    for folder in folders:
        with (
            suppress(BlockingIOError, FileNotFoundError),
            locked_folder(folder, fcntl.LOCK_EX | fcntl.LOCK_NB),
        ):
            shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def locked_folder(folder: Path, how: int = fcntl.LOCK_EX) -> Iterator[None]:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, how)
        yield
    finally:
        os.close(descriptor)
