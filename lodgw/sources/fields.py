"""An item as a list of paths with their values, which guessing and statistics both start from."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from lodgw.columns import HEADER_ATTRIBUTE
from lodgw.namespaces import XML
from lodgw.sources.paths import local_name

# Some schemas have one element for every field, and name the field in an attribute.
_KEYS = {"controlfield": "tag", "datafield": "tag", "subfield": "code"}
_GENERIC = ("atom", "tuple", "table", "field", "property", "column", "value", "meta", "str", "arr", "element")
_GENERIC_ENDINGS = ("Field", "Group", "Reference", "composite")
_STEP = re.compile(r"""(?:[^/\[]|\[@\w+=(?:'[^']*'|".*?")\])+""")


def steps_of(path: str) -> list[str]:
    """The steps of a path that `fields` gave. A slash inside a field's name parts none."""
    return _STEP.findall(path)


@lru_cache(maxsize=4096)
def _naming(tag: str, prefix: str | None) -> tuple[str, str]:
    """An element's name as written, and the attribute that may tell which field it is."""
    name = local_name(tag)
    is_generic = name.lower() in _GENERIC or name.endswith(_GENERIC_ENDINGS)
    return f"{prefix}:{name}" if prefix else name, _KEYS.get(name, "name" if is_generic else "")


def _attribute_name(element: etree._Element, name: str) -> str:
    if not name.startswith("{"):
        return name
    uri, _, local = name[1:].partition("}")
    prefix = "xml" if uri == XML else next(p for p, each in element.nsmap.items() if p and each == uri)
    return f"{prefix}:{local}"


def fields(element: etree._Element, path: str = "", key: str = "") -> Iterator[tuple[str, str]]:
    """Every element and attribute below this one, in document order. A mere container's value is empty."""
    prefix = f"{path}/" if path else ""
    for name, value in element.items():
        if name != key:
            yield f"{prefix}@{_attribute_name(element, name)}", value.strip()
    for child in element.iterchildren("*"):
        step, own_key = _naming(str(child.tag), child.prefix)
        attributes = child.attrib
        if attributes:
            own_key = HEADER_ATTRIBUTE if HEADER_ATTRIBUTE in attributes else own_key
            field_name = attributes.get(own_key) if own_key else None
            if field_name is not None:
                quoted = f'"{field_name}"' if "'" in field_name else f"'{field_name}'"
                step = f"{step}[@{own_key}={quoted}]"
        has_children = len(child) > 0
        yield prefix + step, _mixed_text(child) if has_children else (child.text or "").strip()
        if has_children or attributes:
            yield from fields(child, prefix + step, own_key)


def _mixed_text(element: etree._Element) -> str:
    has_own_text = (element.text or "").strip() or any((child.tail or "").strip() for child in element)
    return "".join(element.itertext()).strip() if has_own_text else ""
