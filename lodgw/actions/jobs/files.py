"""The files of a job: those uploaded for it, and the one it makes."""

import os
import secrets
import shutil
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NamedTuple, Self

from sqlalchemy import Connection

from lodgw import disk
from lodgw.actions.pages import printable
from lodgw.catalog.work import jobs
from lodgw.errors import LimitError, UsageError
from lodgw.home import Home
from lodgw.settings.accounts import Jobs

FOLDER = "jobs"

_KEY = "key"
_CHUNK_BYTES = 2**20
_LONGEST_NAME_BYTES = 200
# A folder is filled before its job exists.
_ORPHAN_SECONDS = 6 * 3600


class Upload(NamedTuple):
    name: str
    stream: IO[bytes]


@dataclass(frozen=True)
class JobFiles:
    folder: Path

    @classmethod
    def of(cls, home: Home, name: str) -> Self:
        return cls(home.folder(FOLDER) / name)

    @property
    def uploads(self) -> list[Path]:
        """Under their own names, in the order in which they came."""
        return sorted(self.folder.glob("in/*/*"))

    def uploaded(self, name: str) -> Path | None:
        return next((each for each in self.uploads if each.name == name), None)

    def output(self, name: str) -> Path:
        """Where to write the file that users download afterwards."""
        return self.folder / "out" / name

    def receive(self, home: Home, uploads: Iterable[Upload]) -> None:
        megabytes = home.settings[Jobs].max_upload_megabytes
        left = megabytes * 2**20
        for position, upload in enumerate(uploads):
            path = self.folder / "in" / f"{position:08}" / _file_name(upload.name)
            path.parent.mkdir(parents=True)
            with path.open("wb") as file:
                while chunk := upload.stream.read(_CHUNK_BYTES):
                    if (left := left - len(chunk)) < 0:
                        raise LimitError(
                            f"The upload is larger than the limit of {megabytes:,} MB.",
                            "Compress it, or ask the operator to raise jobs.max_upload_megabytes.",
                        )
                    file.write(chunk)
                file.flush()
                os.fsync(file.fileno())

    def clear(self, *, keep_output: bool = False) -> None:
        shutil.rmtree(self.folder / "in" if keep_output else self.folder, ignore_errors=True)


def _file_name(given: str) -> str:
    name = printable(given.replace("\\", "/").rpartition("/")[2]).lstrip(".")
    if not name:
        raise UsageError("An uploaded file has no name.", "Choose a file, and send it with its name.")
    return name.encode()[-_LONGEST_NAME_BYTES:].decode(errors="ignore")


def home_key(home: Home) -> str:
    """Tells this home folder from those of other servers on the same catalog."""
    path = home.folder(FOLDER) / _KEY
    with home.lock("jobs-key"):
        if not path.exists() or not path.read_text():
            _write_key(path.parent)
        return path.read_text()


def _write_key(folder: Path) -> str:
    (folder / _KEY).write_text(key := secrets.token_hex(8))
    disk.make_durable(folder / _KEY, folder)
    return key


def adopt_jobs(connection: Connection, home_path: Path) -> None:
    """For a restored home folder, which takes over from all that the jobs in its catalog name."""
    (folder := home_path / FOLDER).mkdir(exist_ok=True)
    key = _write_key(folder)
    jobs.hand_over(connection, key)
    for order in jobs.bound_orders(connection):
        if not JobFiles(folder / order.folder).uploads:
            cause = "The files uploaded for this job are not in the backup that was restored."
            jobs.end_job(connection, order.id, "failed", error=cause, remedy="Upload them again.")


def clear_unused(home: Home, in_use: set[str]) -> None:
    for folder in home.folder(FOLDER).iterdir():
        if (
            folder.is_dir()
            and folder.name not in in_use
            and time.time() - folder.stat().st_mtime > _ORPHAN_SECONDS
        ):
            JobFiles(folder).clear()
