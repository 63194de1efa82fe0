"""The folder in which a restore builds an installation, and from which it moves it into place."""

import fcntl
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from lodgw import disk
from lodgw.errors import ConflictError
from lodgw.home import SETTINGS_FILE, SQLITE_FILE
from lodgw.scratch import locked_folder

_STAGING = "restoring"
# Names what is moved out, so that the next restore can take back the half of a move that broke off.
_JOURNAL = "moving"


@contextmanager
def staging_in(folder: Path, require_empty_catalog: Callable[[], None]) -> Iterator[Path]:
    is_new, staged = not folder.exists(), folder / _STAGING
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    with ExitStack() as stack:
        try:
            stack.enter_context(locked_folder(folder, fcntl.LOCK_EX | fcntl.LOCK_NB))
        except BlockingIOError:
            raise ConflictError(f"Another restore is writing to {folder}.", "Wait for it.") from None
        if is_new:
            stack.callback(_remove_if_empty, folder)
        moved = (staged / _JOURNAL).read_text().split() if (staged / _JOURNAL).exists() else []
        if {each.name for each in folder.iterdir()} - {SETTINGS_FILE, _STAGING, "lost+found", *moved}:
            raise ConflictError(
                f"{folder} is not empty, and a restore overwrites nothing.",
                "Name a new folder with --home, or move this one away.",
            )
        require_empty_catalog()
        for path in [each for each in folder.iterdir() if each.name in moved]:
            (shutil.rmtree if path.is_dir() else Path.unlink)(path)
        clear_staging(folder)
        staged.mkdir()
        try:
            yield staged
        except BaseException:
            if not (staged / _JOURNAL).exists():
                clear_staging(folder)
            raise
        clear_staging(folder)


def _remove_if_empty(folder: Path) -> None:
    if not any(folder.iterdir()):
        folder.rmdir()


def move_into_place(staged: Path) -> None:
    """An SQLite catalog goes last, since it is what makes the folder an installation."""
    names = sorted(each.name for each in staged.iterdir() if each.name != SQLITE_FILE)
    (staged / _JOURNAL).write_text("\n".join(names))
    disk.make_durable(staged / _JOURNAL, staged)
    for name in (*names, SQLITE_FILE):
        if (staged / name).exists():
            (staged / name).rename(staged.parent / name)
    disk.make_durable(staged.parent)


def clear_staging(folder: Path) -> None:
    shutil.rmtree(folder / _STAGING, ignore_errors=True)
