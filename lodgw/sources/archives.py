"""Opening zip, tar, gzip, bzip2 and xz. Nothing is ever written under a name that an archive gives."""

import dataclasses
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO

from lodgw import packed_files
from lodgw.errors import InputError
from lodgw.packed_files import noticing_damage
from lodgw.sources import strays
from lodgw.sources.allowance import Allowance, HostileArchiveError
from lodgw.sources.interface import InputFile
from lodgw.sources.run import Run
from lodgw.sources.unread_formats import refuse_if_known
from lodgw.zips import ZipReader

MAX_NESTING = 6

_HELD_IN_MEMORY = 1 << 20
_CHUNK = 1 << 20
_ESCAPES = re.compile(r"^/|^[A-Za-z]:/|(?:^|/)\.\.(?:/|$)")
_COMPRESSED_SUFFIX = re.compile(r"(?<!\.tar)\.(?:gz|gzip|bz2|xz)$", re.IGNORECASE)


class Unpacker:
    """Opens one file, and the archives inside it, within the limits."""

    def __init__(self, outermost: InputFile, run: Run) -> None:
        self._outermost = outermost
        self._run = run
        self._allowance = Allowance(outermost, run)

    def members(self, file: InputFile, head: bytes, depth: int) -> Iterator[InputFile]:
        if depth >= MAX_NESTING:
            raise HostileArchiveError(
                f"{self._outermost.origin} nests archives deeper than the limit of {MAX_NESTING}.",
                "Pack the files into one archive.",
            )
        packed_files.refuse_unsupported(file.origin, head)
        if packed_files.is_compressed(head):
            with self.decompressed(file, head) as plain:
                yield plain
        else:
            with noticing_damage(file.origin):
                yield from self._zip(file) if packed_files.is_zip(head) else self._tar(file)

    @contextmanager
    def decompressed(self, file: InputFile, head: bytes) -> Iterator[InputFile]:
        with NamedTemporaryFile(dir=self._run.scratch) as spool:
            with noticing_damage(file.origin), file.open() as packed:
                for chunk in packed_files.decompressed_chunks(packed, head):
                    self._allowance.spend(len(chunk))
                    self._allowance.check_ratio(spool.tell() + len(chunk), packed.tell())
                    spool.write(chunk)
            spool.flush()
            origin = _COMPRESSED_SUFFIX.sub("", file.origin)
            yield dataclasses.replace(file, origin=origin, content=Path(spool.name), media_type="")

    def _zip(self, file: InputFile) -> Iterator[InputFile]:
        with file.open() as stream, ZipReader(stream) as archive:
            if "[Content_Types].xml" in archive.NameToInfo:
                raise InputError(f"{file.origin} is an Office document.", "Export the data as XLSX or CSV.")
            if file.suffix in (".odt", ".numbers"):
                refuse_if_known(file, b"")
            named = [(self._name(file, each.filename), each) for each in archive.infolist()]
            wanted = [(name, each) for name, each in named if not each.is_dir() and self._is_wanted(name)]
            # The sizes that a zip declares are also the most that is read of it.
            self._allowance.spend(sum(each.file_size for _, each in wanted))
            for name, member in wanted:
                origin = f"{file.origin}/{name}"
                if member.flag_bits & 1:
                    self._run.lose("encrypted", f"{origin} is encrypted.", "Pack it without a password.")
                    continue
                try:
                    with noticing_damage(origin), archive.open(member) as content:
                        yield from self._spooled(origin, content, member.file_size)
                except InputError as error:
                    self._run.lose("broken-file", error.cause, error.remedy)

    def _tar(self, file: InputFile) -> Iterator[InputFile]:
        with file.open() as stream:
            for member, content in packed_files.tar_members(stream):
                name = self._name(file, member.name)
                if member.isdir() or not self._is_wanted(name):
                    continue
                origin = f"{file.origin}/{name}"
                if content:
                    if member.issparse():
                        self._allowance.spend(member.size)
                    yield from self._spooled(origin, content, member.size)
                else:
                    self._run.warn("link", "A link or device in an archive is not followed.", "", origin)

    def _spooled(self, origin: str, content: IO[bytes], size: int) -> Iterator[InputFile]:
        if size <= _HELD_IN_MEMORY:
            yield InputFile(origin, content.read(size + 1), is_member=True)
            return
        with NamedTemporaryFile(dir=self._run.scratch) as spool:
            shutil.copyfileobj(content, spool, _CHUNK)
            spool.flush()
            yield InputFile(origin, Path(spool.name), is_member=True)

    def _name(self, archive: InputFile, written: str) -> str:
        name = strays.printable(written.replace("\\", "/")).removeprefix("./")
        if _ESCAPES.search(name):
            raise HostileArchiveError(
                f"{archive.origin} holds the path {name}, which escapes the archive.",
                "Pack the files again, from their own folder.",
            )
        self._allowance.count_files()
        return name

    def _is_wanted(self, name: str) -> bool:
        if strays.is_system_file(name):
            return False
        if strays.is_other_kind(name):
            self._run.pass_over(name)
            return False
        return True
