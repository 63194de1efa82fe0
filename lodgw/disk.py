"""Writing to disks that may fill up or lose power."""

import errno
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedRandom
from pathlib import Path

from lodgw.errors import LodgwError

_NUMBERS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# RocksDB and libxml2 give only words.
_WORDS = (*map(os.strerror, _NUMBERS), "disk is full", "IO_ENOSPC")
# SQLite does not tell a quota or a lack of room for its shared memory from a broken disk.
_SQLITE_WRITES = ("SQLITE_IOERR_WRITE", "SQLITE_IOERR_SHMSIZE")
_POSTGRESQL_STATE = "53100"


def full_disk(error: BaseException | None) -> LodgwError | None:
    """What to tell the user, if a full disk lies behind the error."""
    while error is not None:
        cause = getattr(error, "orig", None) or error
        if getattr(cause, "sqlstate", None) == _POSTGRESQL_STATE:
            return _refusal("The disk is full on the PostgreSQL server")
        # Our own messages may quote a record, or another server.
        is_worded = not isinstance(cause, LodgwError) and any(words in str(cause) for words in _WORDS)
        if is_worded or getattr(cause, "errno", None) in _NUMBERS:
            return _refusal("The disk is full")
        if getattr(cause, "sqlite_errorname", None) in _SQLITE_WRITES:
            return _refusal("The disk is full or refuses to be written")
        error = error.__cause__ or error.__context__
    return None


def _refusal(cause: str) -> LodgwError:
    return LodgwError(
        f"{cause}, so this was not finished. What is published is as it was.",
        "Free some space and run this again.",
    )


@contextmanager
def despite_full_disk() -> Iterator[None]:
    """For tidying up, which must not make committed work look failed. A later run does it instead."""
    try:
        yield
    except Exception as error:
        if not full_disk(error):
            raise


def make_durable(*paths: Path) -> None:
    """For files, and for the folders that name them."""
    for path in paths:
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def replacing(path: Path) -> Iterator[BufferedRandom]:
    """The file appears whole, and what was there stays if the block fails."""
    if path.exists() and not path.is_file():
        # A pipe or a device is written to, and not replaced. Callers seek, so they get a file all the same.
        with path.open("wb") as target, tempfile.TemporaryFile() as file:
            yield file
            file.seek(0)
            shutil.copyfileobj(file, target)
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        with partial.open("w+b") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
