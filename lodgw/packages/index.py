"""The index of a package."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

from lxml import etree

from lodgw.errors import InputError
from lodgw.safexml import NOT_IN_XML

NAMESPACE = "urn:lodgw:package"
VERSION = "1"
INDEX = "index.xml"

_REMEDY = "Export the package again."


class Listed(NamedTuple):
    path: str
    sha256: str


class ListedItem(NamedTuple):
    id: str
    # The id that the item had before a mapping named its record.
    native_id: str
    native: Listed
    # Absent where the native record is LIDO or EDM already.
    mapped: Listed | None = None
    xslt: Listed | None = None


@dataclass(frozen=True)
class Header:
    dataset: str = ""
    provider: str = ""
    title: str = ""
    description: str = ""
    scope: str = "everything"
    items: int = 0
    # Those that the dataset is published with.
    settings: dict[str, str] = field(default_factory=dict)


def xml_text(text: str) -> str:
    return NOT_IN_XML.sub("\ufffd", text)


def element(tag: str, parent: etree._Element | None = None, /, **attributes: object) -> etree._Element:
    """Without a namespace of its own, to stand under a root that declares the default one."""
    made = etree.Element(
        tag, {name: xml_text(str(value)) for name, value in attributes.items() if value != ""}
    )
    if parent is not None:
        parent.append(made)
    return made


def opening(header: Header) -> bytes:
    dataset = element(
        "dataset", name=header.dataset, provider=header.provider, scope=header.scope, items=header.items
    )
    element("title", dataset).text = xml_text(header.title)
    element("description", dataset).text = xml_text(header.description)
    for name, value in sorted(header.settings.items()):
        element("setting", dataset, name=name, value=value)
    start = f'<?xml version="1.0" encoding="UTF-8"?>\n<package xmlns="{NAMESPACE}" version="{VERSION}">\n'
    return start.encode() + _printed(dataset)


def entry(item: ListedItem) -> bytes:
    written = element("item", id=item.id, nativeId="" if item.native_id == item.id else item.native_id)
    for role, listed in (("native", item.native), ("mapped", item.mapped), ("xslt", item.xslt)):
        if listed:
            element(role, written, path=listed.path, sha256=listed.sha256)
    return _printed(written)


CLOSING = b"</package>\n"


def _printed(written: etree._Element) -> bytes:
    return etree.tostring(written, encoding="utf-8", pretty_print=True)


def is_index(stream: IO[bytes]) -> bool:
    try:
        return bool(next(_events(stream))[1].tag == _named("package"))
    except etree.XMLSyntaxError:
        return False


def _events(stream: IO[bytes]) -> Iterator[tuple[str, etree._Element]]:
    return etree.iterparse(stream, ("start", "end"), resolve_entities=False, no_network=True)


def read_index(stream: IO[bytes]) -> Iterator[Header | ListedItem]:
    events = _events(stream)
    try:
        _, root = next(events)
        _check_root(root)
        for event, found in events:
            if event == "end" and found.getparent() is root:
                if found.tag == _named("dataset"):
                    yield _header(found)
                elif found.tag == _named("item"):
                    yield _item(found)
                found.clear()
                del root[: root.index(found)]
    except etree.XMLSyntaxError as error:
        raise InputError(f"The index is not well-formed XML: {error.msg}.", _REMEDY) from None


def _named(name: str) -> str:
    return f"{{{NAMESPACE}}}{name}"


def _check_root(root: etree._Element) -> None:
    if root.tag != _named("package") or root.getroottree().docinfo.doctype:
        raise InputError(f"{INDEX} is not the index of a package.", "Make one with 'lodgw package export'.")
    if root.get("version") != VERSION:
        raise InputError(
            f"The package has version {root.get('version')}, and this lodgw reads version {VERSION}.",
            "Upgrade lodgw.",
        )


def _header(found: etree._Element) -> Header:
    count = found.get("items", "")
    if not re.fullmatch(r"[0-9]{1,12}", count):
        raise InputError("The index does not say how many items there are.", _REMEDY)
    return Header(
        dataset=found.get("name", ""),
        provider=found.get("provider", ""),
        title=found.findtext(_named("title"), ""),
        description=found.findtext(_named("description"), ""),
        scope=found.get("scope", Header.scope),
        items=int(count),
        settings={each.get("name", ""): each.get("value", "") for each in found.iterfind(_named("setting"))},
    )


def _item(found: etree._Element) -> ListedItem:
    files = {each.tag: Listed(each.get("path", ""), each.get("sha256", "")) for each in found}
    native, mapped, xslt = (files.get(_named(role)) for role in ("native", "mapped", "xslt"))
    local_id = found.get("id", "")
    if not local_id.strip() or not native:
        raise InputError(
            f"The item in line {found.sourceline} of the index lacks its id or its native record.", _REMEDY
        )
    return ListedItem(local_id, found.get("nativeId", local_id), native, mapped, xslt)
