"""From a file as it was published to the plain documents in it."""

import tempfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from lodgw import packed_files
from lodgw.errors import InputError, LimitError
from lodgw.zips import ZipReader

RDF_SUFFIXES = {".ttl", ".n3", ".nt", ".nq", ".trig", ".rdf", ".xml", ".owl", ".skos", ".jsonld", ".json"}
TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}

_WORKBOOK_MEMBERS = {"[Content_Types].xml": ".xlsx", "mimetype": ".ods"}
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
        with path.open("rb") as file, packed_files.noticing_damage(name):
            head = file.read(packed_files.HEAD_BYTES)
            file.seek(0)
            packed_files.refuse_unsupported(name, head)
            if packed_files.is_compressed(head):
                members = [(name, self._copy(packed_files.decompressed_chunks(file, head)))]
            elif packed_files.is_zip(head):
                with ZipReader(file) as archive:
                    if workbook := sorted(_WORKBOOK_MEMBERS.keys() & set(archive.namelist())):
                        yield Document(name, path, _WORKBOOK_MEMBERS[workbook[0]])
                        return
                    wanted = sorted(filter(_is_rdf, archive.namelist()))
                    members = [(f"{name}/{each}", self._copy(_chunks(archive.open(each)))) for each in wanted]
            elif packed_files.is_tar(head):
                members = [
                    (f"{name}/{member.name}", self._copy(_chunks(stream)))
                    for member, stream in packed_files.tar_members(file)
                    if stream and _is_rdf(member.name)
                ]
            else:
                plain_name = name.removesuffix(".gz").removesuffix(".bz2").removesuffix(".xz")
                yield Document(name, path, PurePosixPath(plain_name).suffix.lower(), base)
                return
        if not members:
            raise InputError(f"{name} holds no RDF file.", "Pack Turtle, RDF/XML, JSON-LD or N-Triples.")
        for member_name, member in members:
            yield from self.documents(member_name, member, base, depth + 1)

    def _copy(self, chunks: Iterator[bytes]) -> Path:
        with tempfile.NamedTemporaryFile(dir=self._scratch, delete=False) as copy:
            for chunk in chunks:
                self._written += len(chunk)
                if self._written > self._max_megabytes * 2**20:
                    raise LimitError(
                        f"The vocabulary unpacks to more than {self._max_megabytes:,} MB.",
                        "Load an extract, or raise the setting vocabularies.max_megabytes.",
                    )
                copy.write(chunk)
        return Path(copy.name)


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    with stream:
        yield from iter(lambda: stream.read(_CHUNK), b"")


def _is_rdf(name: str) -> bool:
    path = PurePosixPath(name.lower())
    hidden = any(part.startswith(".") for part in path.parts) or "__macosx" in path.parts
    return not hidden and bool(RDF_SUFFIXES.intersection(path.suffixes[-2:]))
