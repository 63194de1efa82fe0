"""Stored documents, made fit to read on a page."""

from itertools import islice

from lxml import etree

from lodgw import safexml
from lodgw.actions.items.source_shape import walk

LONGEST_SHOWN = 300_000
MOST_FIELDS = 1000


def indented(document: str) -> str:
    if len(document) > LONGEST_SHOWN:
        return f"{document[:LONGEST_SHOWN]}\n… and {len(document) - LONGEST_SHOWN:,} more characters"
    # N-Triples begin with a URI in the same brackets.
    if not document.rstrip().endswith(">"):
        return document
    root = safexml.parse(document.encode())
    etree.indent(root)
    return etree.tostring(root, encoding="unicode")


def source_fields(document: str) -> list[tuple[str, str]]:
    """An item's values, each under its column or path."""
    found = (
        (element.get("column") or path, value)
        for path, element in walk(safexml.parse(document.encode()))
        if "@" not in path and (value := (element.text or "").strip())
    )
    return list(islice(found, MOST_FIELDS))
