"""XML parsing that reads no file, calls no host and expands no entity."""

import re
import threading

from lxml import etree

# Not even a character reference can stand for these.
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

# The one reason for which XML that we wrote ourselves may not parse.
TOO_LONG = "A value is longer than 10 MB, or a name than 50 KB, which is the most that XML parsers take."
ALWAYS_SHORT_ENOUGH = 50_000

_SURROGATE = re.compile(rb"&#(?:[xX]0*[dD][89a-fA-F][0-9a-fA-F]{2}|0*(5[5-7][0-9]{3}));")

_local = threading.local()


def parser() -> etree.XMLParser:
    """This thread's parser: lxml parsers must not be shared between threads."""
    if not hasattr(_local, "parser"):
        _local.parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    own: etree.XMLParser = _local.parser
    return own


def parse(document: bytes) -> etree._Element:
    return etree.fromstring(document, parser())


def is_well_formed(document: bytes) -> bool:
    try:
        parse(document)
    except etree.XMLSyntaxError:
        return False
    return True


def recover(document: bytes) -> etree._Element | None:
    """As much of a damaged document as can be made out."""

    # libxml2 would store these as bytes that lxml cannot decode.
    def unless_surrogate(found: re.Match[bytes]) -> bytes:
        return found[0] if found[1] and not 0xD800 <= int(found[1]) <= 0xDFFF else b""

    lenient = etree.XMLParser(recover=True, resolve_entities=False, no_network=True)
    try:
        return etree.fromstring(_SURROGATE.sub(unless_surrogate, document), lenient)
    except etree.XMLSyntaxError:
        return None
