"""XML parsing that reads no file, calls no host and expands no entity."""

import threading

from lxml import etree

_local = threading.local()


def parser() -> etree.XMLParser:
    """This thread's parser: lxml parsers must not be shared between threads."""
    if not hasattr(_local, "parser"):
        _local.parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    own: etree.XMLParser = _local.parser
    return own


def parse(document: bytes) -> etree._Element:
    return etree.fromstring(document, parser())
