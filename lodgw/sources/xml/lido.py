"""Putting LIDO that was written without its namespace, or with a look-alike, into the real one."""

import re

from lxml import etree

from lodgw.namespaces import LIDO, XML

LIDO_ROOT = f"{{{LIDO}}}lido"

_GML = "http://www.opengis.net/gml"
_UNQUALIFIED = etree.XPath("boolean(//l:*/@*[not(namespace-uri())])", namespaces={"l": LIDO})
_PARTS = ("{*}lidoRecID", "{*}descriptiveMetadata", "{*}administrativeMetadata")
_START_TAG = re.compile(rb"<!--.*?-->|<\?.*?\?>|<[^/][^>]*?(/?>)", re.DOTALL)


def is_lido(element: etree._Element) -> bool:
    if element.tag == LIDO_ROOT:
        return True
    return etree.QName(element).localname == "lido" and next(element.iterchildren(*_PARTS), None) is not None


def is_qualified(record: etree._Element) -> bool:
    return record.tag == LIDO_ROOT and next(record.iter("{}*"), None) is None and not _UNQUALIFIED(record)


def qualify(record: etree._Element) -> bytes:
    """The record with its elements and their attributes in the LIDO namespace, each on its line."""
    lines = [each.sourceline or 1 for each in record.iter("*")]
    meant = {None, LIDO, etree.QName(record).namespace}
    rebuilt = _rebuild(record, None, meant, in_gml=False)
    return _on_lines(etree.tostring(rebuilt, encoding="utf-8"), lines)


def _rebuild(
    element: etree._Element, parent: etree._Element | None, meant: set[str | None], *, in_gml: bool
) -> etree._Element:
    name = etree.QName(element)
    namespace = (_GML if in_gml else LIDO) if name.namespace in meant else name.namespace
    declared = {prefix: uri for prefix, uri in element.nsmap.items() if uri not in meant and prefix != "lido"}
    tag, nsmap = etree.QName(namespace, name.localname), {"lido": LIDO, **declared}
    copy = etree.Element(tag, nsmap=nsmap) if parent is None else etree.SubElement(parent, tag, nsmap=nsmap)
    for written, value in element.items():
        key = etree.QName(written)
        if namespace == LIDO and key.namespace in meant:
            key = etree.QName(XML if key.localname == "lang" else LIDO, key.localname)
        if key.text == written or key.text not in element.attrib:
            copy.set(key, value)
    copy.text = element.text
    for child in list(element):
        if isinstance(child.tag, str):
            _rebuild(child, copy, meant, in_gml=in_gml or name.localname == "gml").tail = child.tail
        else:
            copy.append(child)
    return copy


def _on_lines(xml: bytes, lines: list[int]) -> bytes:
    """Serialising joins start tags that spanned lines; this gives them their line breaks back."""
    parts: list[bytes] = []
    position, line = 0, 1
    start_tags = (found for found in _START_TAG.finditer(xml) if found[1])
    for found, wanted in zip(start_tags, lines, strict=True):
        line += xml.count(b"\n", position, found.start(1))
        parts += [xml[position : found.start(1)], b"\n" * (wanted - line)]
        position, line = found.start(1), max(line, wanted)
    return b"".join(parts) + xml[position:]
