"""Opening zip, tar, gzip, bzip2 and xz. Nothing is ever written under a name that an archive gives."""

import bz2
import dataclasses
import gzip
import lzma
import re
import shutil
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, Any

from lodgw.errors import InputError, LimitError
from lodgw.settings.importing import Importing
from lodgw.sources import strays
from lodgw.sources.interface import InputFile
from lodgw.sources.run import Run
from lodgw.zips import ZipReader

MAX_NESTING = 6
# Below this size nothing is a bomb, however well it was packed.
FREE_BYTES = 64 << 20

_HELD_IN_MEMORY = 1 << 20
_CHUNK = 1 << 20
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY&SY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ\0": lzma.open,
}
_UNSUPPORTED = {b"7z\xbc\xaf\x27\x1c": "7z", b"Rar!\x1a\x07": "RAR", b"\x28\xb5\x2f\xfd": "Zstandard"}
_DAMAGE = (zipfile.BadZipFile, tarfile.TarError, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError)
_ESCAPES = re.compile(r"^/|^[A-Za-z]:/|(?:^|/)\.\.(?:/|$)")
_COMPRESSED_SUFFIX = re.compile(r"(?<!\.tar)\.(?:gz|gzip|bz2|xz)$", re.IGNORECASE)


class HostileArchiveError(LimitError):
    """Refuses the whole import, not only one file of it."""


def is_compressed(head: bytes) -> bool:
    return head.startswith(tuple(_COMPRESSIONS))


def is_archive(head: bytes) -> bool:
    signatures = (b"PK\x03\x04", b"PK\x05\x06", *_UNSUPPORTED)
    return is_compressed(head) or head.startswith(signatures) or head[257:262] == b"ustar"


class Unpacker:
    """Opens one file, and the archives inside it, within the limits."""

    def __init__(self, outermost: InputFile, run: Run) -> None:
        self._outermost = outermost
        self._run = run
        self._limits = run.settings[Importing]
        self._unpacked = 0
        self._files = 0

    def members(self, file: InputFile, head: bytes, depth: int) -> Iterator[InputFile]:
        if depth >= MAX_NESTING:
            raise HostileArchiveError(
                f"{self._outermost.origin} nests archives deeper than the limit of {MAX_NESTING}.",
                "Pack the files into one archive.",
            )
        for signature, kind in _UNSUPPORTED.items():
            if head.startswith(signature):
                raise InputError(f"{file.origin} is packed with {kind}.", "Unpack it, or pack it as zip.")
        if is_compressed(head):
            with self.decompressed(file, head) as plain:
                yield plain
        else:
            with _noticing_damage(file.origin):
                yield from self._zip(file) if head.startswith(b"PK") else self._tar(file)

    @contextmanager
    def decompressed(self, file: InputFile, head: bytes) -> Iterator[InputFile]:
        opener = next(each for signature, each in _COMPRESSIONS.items() if head.startswith(signature))
        with NamedTemporaryFile(dir=self._run.scratch) as spool:
            with _noticing_damage(file.origin), file.open() as packed, opener(packed) as stream:
                while chunk := _read(stream):
                    self._spend(len(chunk))
                    self._check_ratio(spool.tell() + len(chunk), packed.tell())
                    spool.write(chunk)
            spool.flush()
            origin = _COMPRESSED_SUFFIX.sub("", file.origin)
            yield dataclasses.replace(file, origin=origin, content=Path(spool.name), media_type="")

    def _zip(self, file: InputFile) -> Iterator[InputFile]:
        with file.open() as stream, ZipReader(stream) as archive:
            if "[Content_Types].xml" in archive.NameToInfo:
                raise InputError(f"{file.origin} is an Office document.", "Export the data as XLSX or CSV.")
            named = [(self._name(file, each.filename), each) for each in archive.infolist()]
            wanted = [(name, each) for name, each in named if not each.is_dir() and self._is_wanted(name)]
            # The sizes that a zip declares are also the most that is read of it.
            self._spend(sum(each.file_size for _, each in wanted))
            for name, member in wanted:
                origin = f"{file.origin}/{name}"
                if member.flag_bits & 1:
                    self._run.lose("encrypted", f"{origin} is encrypted.", "Pack it without a password.")
                    continue
                try:
                    with _noticing_damage(origin), archive.open(member) as content:
                        yield from self._spooled(origin, content, member.file_size)
                except InputError as error:
                    self._run.lose("broken-file", error.cause, error.remedy)

    def _tar(self, file: InputFile) -> Iterator[InputFile]:
        with file.open() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
            while member := archive.next():
                # tarfile would remember every member.
                archive.members.clear()  # type: ignore[attr-defined]
                name = self._name(file, member.name)
                if member.isdir() or not self._is_wanted(name):
                    continue
                origin = f"{file.origin}/{name}"
                if member.isfile():
                    if member.issparse():
                        self._spend(member.size)
                    content = archive.extractfile(member)
                    assert content
                    yield from self._spooled(origin, content, member.size)
                else:
                    self._run.warn("link", "A link or device in an archive is not followed.", "", origin)
            # tarfile takes a damaged header for the end of the archive.
            stream.seek(archive.offset)
            if stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
                raise tarfile.ReadError("its end is missing")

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
        self._files += 1
        if self._files > self._limits.max_archive_files:
            raise self._refusal(f"holds over {self._limits.max_archive_files:,} files", "max_archive_files")
        return name

    def _is_wanted(self, name: str) -> bool:
        if strays.is_system_file(name):
            return False
        if strays.is_other_kind(name):
            self._run.pass_over(name)
            return False
        return True

    def _spend(self, size: int) -> None:
        self._unpacked += size
        self._check_ratio(self._unpacked, self._outermost.size)
        gigabytes = self._limits.max_unpacked_gigabytes
        if self._unpacked > gigabytes << 30:
            raise self._refusal(f"unpacks to over {gigabytes} GB", "max_unpacked_gigabytes")

    def _check_ratio(self, unpacked: int, packed: int) -> None:
        ratio = self._limits.max_unpack_ratio
        if unpacked > max(FREE_BYTES, packed * ratio):
            raise self._refusal(
                f"unpacks to over {ratio} times its size, as an archive bomb does", "max_unpack_ratio"
            )

    def _refusal(self, what: str, setting: str) -> HostileArchiveError:
        return HostileArchiveError(
            f"{self._outermost.origin} {what}.", f"If you trust it, raise the limit import.{setting}."
        )


def _read(stream: IO[bytes]) -> bytes:
    try:
        return stream.read(_CHUNK)
    except OSError as error:
        # bz2 reports bad data as an OSError with no number.
        if error.errno is None:
            raise EOFError(error) from error
        raise


@contextmanager
def _noticing_damage(origin: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise InputError(
            f"{origin} is damaged or cut short ({error}).", "Copy, download or pack it again."
        ) from error
    except NotImplementedError as error:
        raise InputError(f"{origin} cannot be unpacked ({error}).", "Pack it as a plain zip.") from error
