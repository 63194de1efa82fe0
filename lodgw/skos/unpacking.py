"""From a file as it was published to the plain documents in it."""

import bz2
import gzip
import lzma
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from lodgw.errors import InputError, LimitError
from lodgw.zips import ZIP_DAMAGE, ZipReader

RDF_SUFFIXES = {".ttl", ".n3", ".nt", ".nq", ".trig", ".rdf", ".xml", ".owl", ".skos", ".jsonld", ".json"}
TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}

_COMPRESSIONS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ\x00": lzma.open}
_WORKBOOK_MEMBERS = {"[Content_Types].xml": ".xlsx", "mimetype": ".ods"}
_DAMAGE = (*ZIP_DAMAGE, OSError, tarfile.TarError)
_MAX_NESTING = 3
_CHUNK = 2**20


class Document(NamedTuple):
    """`name` is for messages. `base` resolves relative URIs; without one they are minted."""

    name: str
    path: Path
    suffix: str
    base: str = ""


class Unpacker:
    def __init__(self, scratch: Path, max_megabytes: int) -> None:
        self._scratch = scratch
        self._max_megabytes = max_megabytes
        self._written = 0

    def folder(self, folder: Path) -> Iterator[Document]:
        """The RDF files in a folder and below it."""
        named = {str(each.relative_to(folder)): each for each in sorted(folder.rglob("*")) if each.is_file()}
        for name in filter(_is_rdf, named):
            yield from self.documents(name, named[name])

    def documents(self, name: str, path: Path, base: str = "", depth: int = 0) -> Iterator[Document]:
        if depth > _MAX_NESTING:
            raise LimitError(f"{name} is packed more than {_MAX_NESTING} times over.", "Unpack it first.")
        with path.open("rb") as file:
            head = file.read(262)
        plain_name = name.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
        opener = next((each for magic, each in _COMPRESSIONS.items() if head.startswith(magic)), None)
        try:
            if opener:
                with opener(path) as stream:
                    members = [(name, self._copy(stream))]
            elif head.startswith(b"PK\x03\x04"):
                with ZipReader(path) as archive:
                    if workbook := sorted(_WORKBOOK_MEMBERS.keys() & set(archive.namelist())):
                        yield Document(name, path, _WORKBOOK_MEMBERS[workbook[0]])
                        return
                    wanted = sorted(filter(_is_rdf, archive.namelist()))
                    members = [(f"{name}/{each}", self._copy(archive.open(each))) for each in wanted]
            elif head[257:262] == b"ustar":
                members = self._tar_members(name, path)
            else:
                yield Document(name, path, PurePosixPath(plain_name).suffix.lower(), base)
                return
        except _DAMAGE as error:
            if getattr(error, "errno", None):
                raise
            raise InputError(f"{name} cannot be unpacked: {error}.", "Fetch or pack it again.") from error
        if not members:
            raise InputError(f"{name} holds no RDF file.", "Pack Turtle, RDF/XML, JSON-LD or N-Triples.")
        for member_name, member in members:
            yield from self.documents(member_name, member, base, depth + 1)

    def _tar_members(self, name: str, path: Path) -> list[tuple[str, Path]]:
        with tarfile.open(path, "r:") as archive:
            files = (each for each in archive if each.isfile() and _is_rdf(each.name))
            streams = ((each.name, archive.extractfile(each)) for each in files)
            return [(f"{name}/{member}", self._copy(stream)) for member, stream in streams if stream]

    def _copy(self, stream: IO[bytes]) -> Path:
        with stream, tempfile.NamedTemporaryFile(dir=self._scratch, delete=False) as copy:
            while chunk := stream.read(_CHUNK):
                self._written += len(chunk)
                if self._written > self._max_megabytes * 2**20:
                    raise LimitError(
                        f"The vocabulary unpacks to more than {self._max_megabytes:,} MB.",
                        "Load an extract, or raise the setting vocabularies.max_megabytes.",
                    )
                copy.write(chunk)
        return Path(copy.name)


def _is_rdf(name: str) -> bool:
    path = PurePosixPath(name.lower())
    hidden = any(part.startswith(".") for part in path.parts) or "__macosx" in path.parts
    return not hidden and bool(RDF_SUFFIXES.intersection(path.suffixes[-2:]))
