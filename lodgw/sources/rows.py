"""Rows as XML."""

from collections.abc import Iterable, Sequence
from html import escape

from lxml import etree

from lodgw.columns import HEADER_ATTRIBUTE, ROW, clean_header, element_name


def column_element(header: str) -> tuple[str, dict[str, str] | None]:
    """The name and the attributes of a column's cells."""
    header = clean_header(header)
    name = element_name(header)
    return name, None if name == header else {HEADER_ATTRIBUTE: header}


def _tags(header: str) -> tuple[str, str]:
    cell = etree.Element(*column_element(header))
    return etree.tostring(cell, encoding="unicode").removesuffix("/>") + ">", f"</{cell.tag!s}>"


class RowWriter:
    """`headers` may grow between rows. Cells must be text that XML can hold; empty ones are left out.

    Writing a row as text and parsing that is quicker than building its tree and serialising that.
    """

    def __init__(self, headers: Sequence[str], name: str = ROW) -> None:
        self._headers = headers
        self._name = name
        self._tags: list[tuple[str, str]] = []

    def write(self, cells: Iterable[str]) -> bytes:
        if len(self._tags) != len(self._headers):
            self._tags = [_tags(header) for header in self._headers]
        escaped = escape("\0".join(cells), quote=False).replace("\r", "&#13;").split("\0")
        tagged = zip(self._tags, escaped, strict=False)
        written = [f"{start}{cell}{end}" for (start, end), cell in tagged if cell]
        return f"<{self._name}>{''.join(written)}</{self._name}>".encode()
