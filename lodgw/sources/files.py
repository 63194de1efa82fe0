"""Files and folders of this machine."""

import dataclasses
import hashlib
import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import mkdtemp
from urllib.parse import unquote, urlsplit

from lodgw import packed_files
from lodgw.errors import ForbiddenError, InputError, did_you_mean
from lodgw.settings.importing import Importing
from lodgw.sources import archives, strays
from lodgw.sources.interface import InputFile, Source
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run

STANDARD_INPUT = "-"

_SCHEME = re.compile(r"[A-Za-z][\w+.-]+://")
_DIGITS = re.compile(r"(\d{1,18})")


class FileSource(Source):
    def accepts(self, location: str, options: ImportOptions) -> bool:
        return location.startswith("file://") or not _SCHEME.match(location)

    def describe(self, location: str, options: ImportOptions) -> str:
        return "standard input" if location == STANDARD_INPUT else strays.printable(_absolute(location).name)

    def anchor(self, location: str) -> str:
        return location if location == STANDARD_INPUT else str(_absolute(location))

    def is_gone(self, location: str) -> bool:
        return not _absolute(location).exists()

    def fingerprint(self, location: str, run: Run) -> str:
        if location == STANDARD_INPUT:
            return ""
        path = _permitted(location, run)
        if not path.is_file() and not path.is_dir():
            return ""
        hasher = hashlib.sha256()
        for origin, each in _walk(path, run) if path.is_dir() else [(path.name, path)]:
            if not _is_data(origin, each) and each != path:
                continue
            try:
                with each.open("rb") as stream:
                    hasher.update(os.fsencode(origin) + hashlib.file_digest(stream, "sha256").digest())
            except OSError:
                return ""
        return hasher.hexdigest()

    def read(self, location: str, run: Run) -> Iterator[InputFile]:
        if location == STANDARD_INPUT or not _permitted(location, run).is_dir():
            yield _single(location, run)
            return
        for origin, path in _walk(_permitted(location, run), run, report=True):
            if not _is_data(origin, path):
                run.pass_over(origin)
            elif os.access(path, os.R_OK):
                yield InputFile(origin, path, is_member=True)
            else:
                run.lose("broken-file", f"{origin} cannot be opened.", "Check its permissions, or its link.")


def local_file(location: str, run: Run) -> InputFile:
    """A file that is read beside the source, such as one to join. It is kept with the original."""
    file = run.kept_beside.get(location) or _single(location, run)
    run.keep(file, location)
    head = file.head(16)
    if not packed_files.is_compressed(head):
        return file
    with archives.Unpacker(file, run).decompressed(file, head) as plain:
        return set_aside(plain, run)


def set_aside(file: InputFile, run: Run) -> InputFile:
    """A copy that lasts until the import ends."""
    copy = Path(mkdtemp(dir=run.scratch), "file")
    with file.open() as source, copy.open("wb") as target:
        shutil.copyfileobj(source, target)
    return dataclasses.replace(file, content=copy)


def _absolute(location: str) -> Path:
    written = unquote(urlsplit(location).path) if location.startswith("file://") else location
    return Path(os.path.normpath(Path(os.path.expanduser(written)).absolute()))  # noqa: PTH111


def _is_allowed(path: Path, run: Run) -> bool:
    if run.local:
        return True
    roots = [*run.granted, *map(Path, run.settings[Importing].folders if run.approved else ())]
    return any(path.resolve().is_relative_to(root.resolve()) for root in roots)


def _permitted(location: str, run: Run) -> Path:
    path = _absolute(location)
    if location == STANDARD_INPUT or not _is_allowed(path, run):
        raise ForbiddenError(
            "You may not import that file of the server.",
            "Upload it, or ask the operator to list its folder in the setting import.folders."
            if run.approved
            else "Upload it. The server's folders are for organisations that have been approved.",
        )
    if not path.exists():
        near = [each.name for each in path.parent.iterdir()] if path.parent.is_dir() and run.local else []
        raise InputError(
            f"There is no file or folder {strays.printable(location)}.",
            did_you_mean(path.name, near) or "Check the path.",
        )
    return path


def _single(location: str, run: Run) -> InputFile:
    is_piped = location == STANDARD_INPUT and run.local
    path = Path("standard input") if is_piped else _permitted(location, run)
    if not is_piped and path.is_file():
        return InputFile(strays.printable(path.name), path)
    # A pipe can be read only once.
    copy = Path(mkdtemp(dir=run.scratch), "file")
    with sys.stdin.buffer if is_piped else path.open("rb") as source, copy.open("wb") as target:
        shutil.copyfileobj(source, target)
    return InputFile(strays.printable(path.name), copy)


def _is_data(origin: str, path: Path) -> bool:
    is_special = path.exists() and not path.is_file()
    return not is_special and not strays.is_other_kind(origin)


def _in_natural_order(names: list[str]) -> list[str]:
    return sorted(names, key=lambda name: (_DIGITS.sub(lambda found: found[0].zfill(18), name), name))


def _walk(folder: Path, run: Run, *, report: bool = False) -> Iterator[tuple[str, Path]]:
    def unreadable(error: OSError) -> None:
        if report:
            name = strays.printable(Path(error.filename).name)
            run.lose("broken-file", f"The folder {name} cannot be opened.", "Check its permissions.")

    seen = {folder.resolve()}
    for parent, folders, names in os.walk(folder, onerror=unreadable, followlinks=True):
        here = Path(parent)
        entered = []
        for name in _in_natural_order(folders):
            real = (here / name).resolve()
            # An installation's own folder often lies beside the data.
            is_foreign = strays.is_system_file(f"{name}/") or (real / "locks" / "schema.lock").exists()
            if real not in seen and not is_foreign and _is_allowed(real, run):
                seen.add(real)
                entered.append(name)
        folders[:] = entered
        for name in _in_natural_order(names):
            if not strays.is_system_file(name) and _is_allowed(here / name, run):
                yield strays.printable(str((here / name).relative_to(folder.parent))), here / name
