"""What the spreadsheet formats share: XML, in a zip or flat, read as a stream."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import IO, BinaryIO, ClassVar

from lxml import etree

from lodgw.errors import InputError, LimitError
from lodgw.problems import Problem
from lodgw.tables.model import Report, Row
from lodgw.zips import ZIP_DAMAGE, ZipReader

# A part may be this many times its packed size, once it is larger than the allowance.
MAX_EXPANSION = 300
_ALLOWANCE = 20_000_000
_DAMAGE = (*ZIP_DAMAGE, KeyError, etree.XMLSyntaxError)


class Workbook(ABC):
    format: ClassVar[str]
    # The visible sheets in their order, then the hidden ones.
    sheets: list[str]
    hidden: set[str]

    @property
    def visible(self) -> list[str]:
        return [sheet for sheet in self.sheets if sheet not in self.hidden]

    @abstractmethod
    def rows(self, sheet: str, report: Report) -> Iterator[Row]: ...

    def close(self) -> None:  # noqa: B027
        """Free what the workbook holds besides its stream."""


class Parts(ABC):
    """The XML documents of one spreadsheet file."""

    name: str

    @abstractmethod
    def _open(self, part: str) -> AbstractContextManager[IO[bytes]]: ...

    def elements(self, part: str, *tags: str) -> Iterator[etree._Element]:
        """Each is emptied when the next is asked for."""
        try:
            with self._open(part) as stream:
                events = etree.iterparse(stream, tag=tags, resolve_entities=False, no_network=True)
                for _, element in events:
                    yield element
                    element.clear()
                    parent = element.getparent()
                    while parent is not None and parent[0] is not element:
                        del parent[0]
        except _DAMAGE as error:
            raise self.damaged(error) from error

    def damaged(self, error: Exception) -> InputError:
        return InputError(
            f"The spreadsheet {self.name} is damaged or incomplete: {getattr(error, 'msg', error)}.",
            "Open it in a spreadsheet program and save it again, with no password.",
        )


class Package(Parts):
    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        try:
            self._zip = ZipReader(stream)
        except _DAMAGE as error:
            raise self.damaged(error) from error
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def _open(self, part: str) -> IO[bytes]:
        member = self._parts[part.lower()]
        if member.file_size > max(_ALLOWANCE, member.compress_size * MAX_EXPANSION):
            raise LimitError(
                f"{self.name} unpacks to over {MAX_EXPANSION} times its size, which no real sheet does.",
                "Save the table as CSV.",
            )
        return self._zip.open(member)


class FlatFile(Parts):
    """One document, which stands for every part."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self.name = name
        self._stream = stream

    def _open(self, part: str) -> AbstractContextManager[IO[bytes]]:
        self._stream.seek(0)
        # Scripts often print an empty line first, which Excel forgives.
        head = self._stream.read(256)
        self._stream.seek(len(head) - len(head.lstrip()))
        return nullcontext(self._stream)


def failed_formula(value: str, line: int) -> Problem:
    return Problem(
        "failed-formula",
        "warning",
        "A formula has an error or no saved result, so its cell counts as empty.",
        "Mend the formula, and save the file from a spreadsheet program.",
        value=value,
        line=line,
    )
