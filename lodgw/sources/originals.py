"""The files of an import, kept byte for byte in one tar file so that they can be read again."""

import shutil
import tarfile
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import IO, NamedTuple

from lodgw import packed_files
from lodgw.sources.collecting import Appended
from lodgw.sources.interface import InputFile

# Extended tar headers, in the namespace that tar programs pass over without complaint.
_FACT = "SCHILY.xattr.user.lodgw.{}"


class KeptFile(NamedTuple):
    name: str
    size: int


class OriginalWriter:
    def __init__(self, path: Path) -> None:
        self._file = path.open("wb")
        self._is_appended = False
        self.files = 0

    def mark_appended(self) -> None:
        self._is_appended = True

    def keep(self, file: InputFile, beside: str = "") -> None:
        """`beside` is the location of a file that was read beside the source."""
        member = tarfile.TarInfo(file.origin)
        member.size, member.mtime = file.size, int(time.time())
        facts = {"media_type": file.media_type, "charset": file.charset, "beside": beside}
        facts["member"] = "yes" * file.is_member
        if self._is_appended and not beside:
            facts["appended"], self._is_appended = "yes", False
        member.pax_headers = {_FACT.format(name): value for name, value in facts.items() if value}
        self._file.write(member.tobuf(tarfile.PAX_FORMAT))
        with file.open() as stream:
            tarfile.copyfileobj(stream, self._file, member.size, bufsize=1 << 20)  # type: ignore[attr-defined]
        self._file.write(bytes(-member.size % tarfile.BLOCKSIZE))
        self.files += 1

    def close(self) -> None:
        with self._file:
            self._file.write(bytes(2 * tarfile.BLOCKSIZE))


def _members(path: Path) -> Iterator[tuple[tarfile.TarInfo, IO[bytes]]]:
    with path.open("rb") as archive, packed_files.noticing_damage("The kept original"):
        yield from ((member, stream) for member, stream in packed_files.tar_members(archive) if stream)


def _fact(member: tarfile.TarInfo, name: str) -> str:
    return member.pax_headers.get(_FACT.format(name), "")


def kept_files(path: Path) -> Iterator[KeptFile]:
    return (KeptFile(member.name, member.size) for member, _ in _members(path))


def kept_bytes(path: Path, name: str) -> Iterator[bytes]:
    for member, stream in _members(path):
        if member.name == name:
            while chunk := stream.read(1 << 20):
                yield chunk
            return


def files_beside(path: Path, scratch: Path) -> dict[str, InputFile]:
    found = {}
    for member, stream in _members(path):
        if location := _fact(member, "beside"):
            with NamedTemporaryFile(dir=scratch, delete=False) as copy:
                shutil.copyfileobj(stream, copy)
            found[location] = InputFile(member.name, Path(copy.name))
    return found


def replay(path: Path, scratch: Path) -> Iterator[InputFile | Appended]:
    for member, stream in _members(path):
        if _fact(member, "beside"):
            continue
        if _fact(member, "appended"):
            yield Appended()
        with NamedTemporaryFile(dir=scratch) as copy:
            shutil.copyfileobj(stream, copy)
            copy.flush()
            yield InputFile(
                member.name,
                Path(copy.name),
                media_type=_fact(member, "media_type"),
                charset=_fact(member, "charset"),
                is_member=bool(_fact(member, "member")),
            )
