"""The interface that every source and every file format plugs in through.

A `Source` turns a location (a path, a URL) into files, items and deletions. A `Reader` turns one file
into items. Either raises `InputError` to give up. The importer does the rest: unpacking, keeping
originals, finding ids and labels, and storing. `lodgw.plugins` offers the part of this that is public.
"""

import io
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import BinaryIO, ClassVar

from lxml import etree

from lodgw.errors import InputError
from lodgw.sources.options import ImportOptions
from lodgw.sources.run import Run


@dataclass(slots=True)
class Item:
    """One record as XML. The importer is done with `element` before it asks for the next item."""

    element: etree._Element
    # The file or page that holds the item, and the line or row where it starts.
    origin: str
    line: int | None = None
    _: KW_ONLY
    # The source's own name for the item, such as an OAI-PMH identifier. A Deletion names it, and it is
    # the item's id where the content has none.
    source_id: str = ""
    # Set these where the format itself says which is the id or the title (MARC 001, a BibTeX key).
    id: str = ""
    label: str = ""

    # The rest is not for plug-ins. The element in UTF-8, where its bytes are at hand:
    xml: bytes = b""
    # Set by the importer, from the file.
    is_member: bool = False
    # `id` holds even where the content names another, as in LIDO and EDM.
    has_settled_id: bool = False


class NoItemsError(InputError):
    """A file is sound but holds no items. Among other files it is passed over, and nothing is lost."""


@dataclass(frozen=True)
class Deletion:
    """The source says that the item with this `source_id` is gone."""

    source_id: str


@dataclass(frozen=True)
class InputFile:
    """A file on disk or in memory, which can be opened any number of times until the next is asked for."""

    # For people: `export.zip/records/1.xml`. Never a folder of this machine, nor credentials.
    origin: str
    content: Path | bytes
    _: KW_ONLY
    # What an HTTP server said of the file, if anything.
    media_type: str = ""
    charset: str = ""
    # Found in a folder or an archive: if it is no data it is passed over, and if broken it stops nothing.
    is_member: bool = False

    def open(self) -> BinaryIO:
        """A seekable stream."""
        return io.BytesIO(self.content) if isinstance(self.content, bytes) else self.content.open("rb")

    def head(self, size: int = 65536) -> bytes:
        if isinstance(self.content, bytes):
            return self.content[:size]
        with self.open() as stream:
            return stream.read(size)

    @property
    def size(self) -> int:
        return len(self.content) if isinstance(self.content, bytes) else self.content.stat().st_size

    @property
    def suffix(self) -> str:
        """In lower case, with its dot."""
        stem, dot, suffix = self.origin.rpartition("/")[2].rpartition(".")
        return dot + suffix.lower() if stem else ""


class Reader(ABC):
    """One file format."""

    suffixes: ClassVar[tuple[str, ...]] = ()

    def recognises(self, file: InputFile, head: bytes) -> bool:
        """Whether the content proves the format, whatever the file's name. `head` is its first 64 KB."""
        return False

    @abstractmethod
    def read(self, file: InputFile, run: Run) -> Iterator[Item | Deletion]: ...


class Source(ABC):
    """One kind of location."""

    @abstractmethod
    def accepts(self, location: str, options: ImportOptions) -> bool: ...

    @abstractmethod
    def describe(self, location: str, options: ImportOptions) -> str:
        """The location as logs and public provenance may show it: no credentials, no local folders."""

    @abstractmethod
    def read(self, location: str, run: Run) -> Iterator[InputFile | Item | Deletion]:
        """Files are kept as originals, unpacked and given to their reader."""

    # The rest is not for plug-ins.

    def anchor(self, location: str) -> str:
        """The location in a form that means the same later, and from another working folder."""
        return location

    def is_gone(self, location: str) -> bool:
        """Whether a remembered location is surely no more, so that the kept original must serve."""
        return False

    def fingerprint(self, location: str, run: Run) -> str:
        """A digest of all that `read` would yield, if that is cheap to know. It spares a second reading."""
        return ""
