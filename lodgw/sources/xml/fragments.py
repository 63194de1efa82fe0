"""Making an element that was cut out of a file stand on its own, and parsing it."""

import re
from urllib.parse import quote, urljoin

from lxml import etree

from lodgw import decoding, namespaces, safexml
from lodgw.errors import InputError
from lodgw.sources.run import Run
from lodgw.sources.xml.entities import Entities, mend_references
from lodgw.sources.xml.scanner import Fragment, Tag, too_deep

_START_TAG = re.compile(rb"""<(?:[^<>"']++|"[^"]*+"|'[^']*+')*+>""")
_CHILD_FIRST = re.compile(rb"\s*<[^/]")
_UNPREFIXED = re.compile(rb"<[^\s:<>/!?]++[\s/>]")
_DECLARATION = re.compile(rb"""(\sxmlns(?::[^\s=]+)?\s*=\s*)(["'])(.*?)\2""")
_UNDECLARED = re.compile(r"Namespace prefix (\S+) ")
_MAX_UNDECLARED = 20
_USUAL_NAMESPACES = namespaces.PREFIXES | {
    "europeana": namespaces.ESE,
    "gml": "http://www.opengis.net/gml",
    "lido": namespaces.LIDO,
    "oai_dc": namespaces.OAI_DC,
    "xlink": "http://www.w3.org/1999/xlink",
    "xsi": namespaces.XSI,
}
_REPAIRS = {
    "bare-ampersand": "An {} that starts no entity was read as itself.",
    "control-characters": "Control characters, which XML cannot hold, were dropped: {}.",
    "html-entities": "HTML entities such as {} were read as their characters.",
    "unknown-entity": "The entity {} is not declared, and was kept as text.",
    "bad-namespace": "The namespace '{}' is not a URI; its spaces were dropped and the like escaped.",
    "undeclared-prefix": "The prefix '{}' is not declared, and was given its usual or a made-up namespace.",
}
_LINK_INSTEAD = "Give links to images and documents, and not their content."
_OAI = namespaces.OAI.encode()


class BrokenItemError(InputError):
    """One item is not well-formed. Those around it may be."""


def standalone(fragment: Fragment) -> bytes:
    """The element with the namespaces, language and base that it inherits, on the lines where it was."""
    xml, tag = fragment.xml, fragment.tag
    added = b"".join(b" %s=%s" % each for each in _inherited(fragment).items())
    start_tag = _START_TAG.match(xml)
    assert start_tag
    head, body = start_tag[0], xml[start_tag.end() :]
    if b"\n" in head:
        # A parser gives an element the line where its start tag ends, and the item's own must be 1.
        moved = b"\n" * head.count(b"\n") if _CHILD_FIRST.match(body) else b""
        head = head.replace(b"\n", b" ") + moved
    cut = len(tag.written) + 1
    return head[:cut] + added + head[cut:] + body


def _inherited(fragment: Fragment) -> dict[bytes, bytes]:
    in_scope: dict[bytes, bytes] = {}
    for ancestor in fragment.ancestors:
        for name, value in ancestor.attributes.items():
            if name == b"xml:base" and name in in_scope:
                value = b'"%s"' % urljoin(in_scope[name][1:-1].decode(), value[1:-1].decode()).encode()
            if name.startswith((b"xmlns", b"xml:lang", b"xml:base")):
                in_scope[name] = value.replace(b"\n", b" ")
    return {
        name: value
        for name, value in in_scope.items()
        if name not in fragment.tag.attributes and len(value) > 2 and _is_used(name, value, fragment)
    }


def _is_used(name: bytes, value: bytes, fragment: Fragment) -> bool:
    """Leaving out the rest makes an item the same bytes whatever it came wrapped in."""
    if name == b"xmlns":
        # A payload that declares no namespace does not mean to be in that of its OAI-PMH envelope.
        is_payload = value[1:-1] == _OAI and any(each.name == "metadata" for each in fragment.ancestors)
        return not is_payload and _UNPREFIXED.search(fragment.xml) is not None
    return not name.startswith(b"xmlns:") or name[len(b"xmlns:") :] + b":" in fragment.xml


class FragmentParser:
    """Parses the items of one file, mending and reporting the slips whose meaning is plain."""

    def __init__(self, doctype: bytes, origin: str, run: Run) -> None:
        self._entities = Entities(doctype, origin)
        self._origin = origin
        self._run = run
        self._reported: set[str] = set()

    def parse(self, fragment: Fragment) -> tuple[etree._Element, bytes]:
        xml = self._entities.expand(standalone(fragment))
        try:
            return safexml.parse(xml), xml
        except etree.XMLSyntaxError:
            return self._parse_mended(xml, fragment.tag)

    def _parse_mended(self, xml: bytes, tag: Tag) -> tuple[etree._Element, bytes]:
        xml, mended = mend_references(xml)
        xml = _mend_characters(xml, mended)
        xml = _mend_namespaces(xml, mended)
        attempts = 0
        while True:
            try:
                element = safexml.parse(xml)
                break
            except etree.XMLSyntaxError as error:
                undeclared = _UNDECLARED.match(error.msg)
                attempts += 1
                if not undeclared or attempts > _MAX_UNDECLARED:
                    raise self._refusal(error, tag) from None
                mended.setdefault("undeclared-prefix", (undeclared[1], error.lineno or 1))
                xml = _declare(xml, tag, undeclared[1])
        for rule, (value, line) in mended.items():
            if rule not in self._reported:
                self._reported.add(rule)
                self._run.warn(rule, _REPAIRS[rule].format(value), "", self._origin, tag.line + line - 1)
        return element, xml

    def _refusal(self, error: etree.XMLSyntaxError, tag: Tag) -> InputError:
        line = tag.line + (error.lineno or 1) - 1
        if "Excessive depth" in error.msg:
            return too_deep(self._origin, line)
        if "too long" in error.msg:
            return BrokenItemError(f"{self._origin}, line {line}: {safexml.TOO_LONG}", _LINK_INSTEAD)
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        cause = re.sub(r"line (\d+)", lambda found: f"line {tag.line + int(found[1]) - 1}", cause)
        return BrokenItemError(
            f"{self._origin}, line {line}: the XML is not well-formed ({cause}).",
            "Mend it there, or export the file again.",
        )


def _mend_characters(xml: bytes, mended: dict[str, tuple[str, int]]) -> bytes:
    text = xml.decode()
    cleaned = decoding.clean(text)
    if len(cleaned) != len(text):
        first = next(at for at, each in enumerate(text) if cleaned[at : at + 1] != each)
        mended["control-characters"] = (f"U+{ord(text[first]):04X}", text.count("\n", 0, first) + 1)
    return cleaned.encode()


def _mend_namespaces(xml: bytes, mended: dict[str, tuple[str, int]]) -> bytes:
    def replace(found: re.Match[bytes]) -> bytes:
        uri = quote(b"".join(found[3].split()), safe="/:#?=&;%@+,!$*()~").encode()
        if uri != found[3]:
            mended.setdefault("bad-namespace", (found[3].decode(), xml.count(b"\n", 0, found.start()) + 1))
        return found[1] + found[2] + uri + found[2]

    return _DECLARATION.sub(replace, xml)


def _declare(xml: bytes, tag: Tag, prefix: str) -> bytes:
    uri = _USUAL_NAMESPACES.get(prefix, f"urn:undeclared:{quote(prefix)}")
    cut = len(tag.written) + 1
    return xml[:cut] + f' xmlns:{prefix}="{uri}"'.encode() + xml[cut:]
