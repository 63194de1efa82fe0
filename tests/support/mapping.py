"""Running a mapping on one item, and reading the result."""

import re

from lxml import etree

from lodgw.columns import HEADER_ATTRIBUTE, element_name
from lodgw.mapping.compiler import Environment, compile_mapping
from lodgw.mapping.running import stylesheet
from lodgw.mapping.sources import SourceShape


def row_xml(cells):
    row = etree.Element("row")
    for header, text in cells.items():
        if text:
            cell = etree.SubElement(row, element_name(header))
            cell.text = text
            if cell.tag != header:
                cell.set(HEADER_ATTRIBUTE, header)
    return etree.tostring(row, encoding="unicode")


def mapped(mapping, item, **environment):
    """The record that the YAML makes of a row (a dict) or of XML, or None if the item is filtered."""
    shape = SourceShape(tuple(item)) if isinstance(item, dict) else SourceShape()
    compiled = compile_mapping(
        mapping, Environment(**{"shape": shape, "source_name": "Museum", **environment})
    )
    xml = row_xml(item) if isinstance(item, dict) else item
    record = stylesheet(compiled.xslt).transform(xml, {"item-id": "item-1"})
    return etree.fromstring(record) if record else None


def texts(record, path):
    """The values at the end of a path of local names, anywhere in the record."""
    xpath = re.sub(r"[A-Za-z]\w*", lambda name: f"*[local-name()='{name[0]}']", path)
    return [each if isinstance(each, str) else each.text or "" for each in record.xpath(f"//{xpath}")]
