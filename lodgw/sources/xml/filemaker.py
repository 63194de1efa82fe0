"""FileMaker's FMPXMLRESULT, which names its fields once and then gives their values by position."""

from collections.abc import Sequence

from lxml import etree

from lodgw.columns import ROW, unnamed_column
from lodgw.sources.rows import column_element


def named_row(row: etree._Element, headers: Sequence[str]) -> etree._Element:
    """As a table's row. A repeating or related field repeats its element."""
    named = etree.Element(ROW)
    for position, column in enumerate(row.iterchildren("{*}COL")):
        header = headers[position] if position < len(headers) else unnamed_column(position)
        for data in column.iterchildren("{*}DATA"):
            if text := (data.text or "").strip():
                etree.SubElement(named, *column_element(header)).text = text
    return named
