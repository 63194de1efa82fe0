"""Rows as XML."""

from collections.abc import Iterable, Sequence

from lxml import etree

from lodgw.columns import HEADER_ATTRIBUTE, ROW, clean_header, element_name


def column_element(header: str) -> tuple[str, dict[str, str] | None]:
    """The name and the attributes of a column's cells."""
    header = clean_header(header)
    name = element_name(header)
    return name, None if name == header else {HEADER_ATTRIBUTE: header}


class RowBuilder:
    """`headers` may grow between rows. Cells must be text that XML can hold; empty ones are left out."""

    def __init__(self, headers: Sequence[str], name: str = ROW) -> None:
        self._headers = headers
        self._name = name
        self._columns: list[tuple[str, dict[str, str] | None]] = []

    def build(self, cells: Iterable[str]) -> etree._Element:
        if len(self._columns) != len(self._headers):
            self._columns = [column_element(header) for header in self._headers]
        row = etree.Element(self._name)
        add = etree.SubElement
        for (name, attributes), cell in zip(self._columns, cells, strict=False):
            if cell:
                add(row, name, attributes).text = cell
        return row
