"""RDF/XML to a record. Faults are kept as they are, so that the record can be judged as it was written."""

import re
from functools import lru_cache
from urllib.parse import urljoin

from lxml import etree

from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGGREGATION, CHO, Record, Resource, Value, reference
from lodgw.namespaces import EDM, RDF, XML, XSI, shorten
from lodgw.problems import Problem

ROOT = f"{{{RDF}}}RDF"
ABOUT = f"{{{RDF}}}about"
RESOURCE = f"{{{RDF}}}resource"
NODE_ID = f"{{{RDF}}}nodeID"
LANG = f"{{{XML}}}lang"
BASE = f"{{{XML}}}base"
_ID = f"{{{RDF}}}ID"
_DATATYPE = f"{{{RDF}}}datatype"
_PARSE_TYPE = f"{{{RDF}}}parseType"
_GENERATED_BY = f"{{{EDM}}}wasGeneratedBy"
_CONFIDENCE = f"{{{EDM}}}confidenceLevel"
_SYNTAX = {ABOUT, RESOURCE, NODE_ID, _ID, _DATATYPE, _PARSE_TYPE, _GENERATED_BY, _CONFIDENCE}
_CONTAINERS = ("rdf:Bag", "rdf:Seq", "rdf:Alt")
_FRACTION = re.compile(r"\s*\+?(0*1(\.0*)?|0+(\.\d*)?|0*\.\d+)\s*")

_LAYOUT = {
    "root": ("The root element is not rdf:RDF.", "Put the record's resources directly inside rdf:RDF."),
    "doctype": ("The document has a DOCTYPE.", "Remove it, and write out any entities it defines."),
    "nested": (
        "A resource is described inside a property.",
        "Describe it directly inside rdf:RDF, and point at it with rdf:resource.",
    ),
    "markup": ("A value holds XML elements.", "Write the value as plain text."),
    "description": (
        "A resource is written as rdf:Description.",
        "Name the element after the resource's class, such as edm:ProvidedCHO.",
    ),
    "syntax": (
        "An attribute is used that Europeana's schema does not allow here.",
        "Write each property as an element, with either text or rdf:resource.",
    ),
    "about": ("A resource has no rdf:about, or an empty one.", "Give it a URI, or a local one like '#1'."),
    "repeated": ("The same object or aggregation is described twice.", "Merge the two descriptions."),
    "empty-reference": ("rdf:resource is empty.", "Give the link, or leave the element out."),
    "empty-language": ("xml:lang is empty.", "Give a language code, or leave the attribute out."),
    "reference-and-text": (
        "An element has both rdf:resource and text, which includes white space.",
        "Keep one of the two, or write two elements.",
    ),
    "provenance": (
        "edm:wasGeneratedBy or edm:confidenceLevel has a value that is not allowed.",
        "Use SoftwareAgent or Person, and a confidence from 0 to 1.",
    ),
}


def read_rdfxml(root: etree._Element) -> tuple[Record, list[Problem]]:
    """The record, and the faults of layout for which Europeana would refuse the document."""
    reader = _Reader()
    reader.read_document(root)
    return reader.record, reader.problems


def as_repairs(problems: list[Problem]) -> list[Problem]:
    """Faults of layout as a publication reports them: it writes the record anew, which mends them."""
    return [problem._replace(severity="repair") for problem in problems]


def resolve(uri: str, base: str) -> str:
    if not base:
        return uri
    try:
        return base.partition("#")[0] + uri if uri.startswith("#") else urljoin(base, uri)
    except ValueError:
        return uri


def scope_of(element: etree._Element) -> tuple[str, str]:
    """The xml:base and xml:lang in force inside an element."""
    base = language = ""
    for outer in reversed([element, *element.iterancestors()]):
        base, language = _enter(outer, base, language)
    return base, language


def _enter(element: etree._Element, base: str, language: str) -> tuple[str, str]:
    own_base = element.get(BASE)
    return resolve(own_base, base) if own_base else base, element.get(LANG, language)


@lru_cache(maxsize=2048)
def _name(tag: str) -> str:
    return shorten(tag[1:].replace("}", "", 1)) if tag.startswith("{") else tag


def _text(element: etree._Element) -> str:
    return str(element.xpath("string()")) if len(element) else element.text or ""


class _Reader:
    def __init__(self) -> None:
        self.record = Record()
        self.problems: list[Problem] = []
        self._resources: list[Resource] = []
        self._seen: set[tuple[str, str]] = set()

    def read_document(self, root: etree._Element) -> None:
        if root.getparent() is None and root.getroottree().docinfo.doctype:
            self._fault("doctype", root)
        wrapper = next(root.iter(ROOT), None)
        if wrapper is not root:
            self._fault("root", root)
        if wrapper is None:
            self._node(root, *scope_of(root))
        else:
            base, language = scope_of(wrapper)
            for element in wrapper.iterchildren("*"):
                self._node(element, base, language)
        self._settle_classes()
        self.record.replace(self._resources)

    def _fault(self, rule: str, element: etree._Element, value: str = "") -> None:
        message, remedy = _LAYOUT[rule]
        field = _name(str(element.tag))
        self.problems.append(
            Problem(f"layout-{rule}", "error", message, remedy, field, value, element.sourceline)
        )

    def _new(self, uri: str, kind: str) -> Resource:
        resource = Resource(uri or f"_:{len(self._resources) + 1}", kind)
        self._resources.append(resource)
        return resource

    def _node(self, element: etree._Element, base: str, language: str) -> Resource:
        kind = _name(str(element.tag))
        uri = element.get(ABOUT, "")
        unusual = not uri.strip() or len(element.attrib) > 1
        if unusual:
            base, language = _enter(element, base, language)
            uri = uri if uri.strip() else self._other_identifier(element)
        if kind == "rdf:Description":
            self._fault("description", element, uri)
            kind = ""
        resource = self._new(resolve(uri, base) if uri and not uri.startswith("_:") else uri, kind)
        if kind in (CHO, AGGREGATION):
            if (resource.uri, kind) in self._seen:
                self._fault("repeated", element, uri)
            self._seen.add((resource.uri, kind))
        if unusual:
            self._property_attributes(element, resource, language)
        self._properties(element, resource, base, language)
        return resource

    def _other_identifier(self, element: etree._Element) -> str:
        self._fault("about", element)
        if node_id := element.get(NODE_ID):
            return f"_:n{node_id}"
        return f"#{local}" if (local := element.get(_ID)) else ""

    def _property_attributes(self, element: etree._Element, resource: Resource, language: str) -> None:
        for tag, text in element.items():
            if tag.startswith("{") and tag not in _SYNTAX and not tag.startswith((f"{{{XML}", f"{{{XSI}")):
                name = _name(tag)
                self._fault("syntax", element, name)
                resource.add(name, reference(text) if name == "rdf:type" else Value(text, language))

    def _properties(self, element: etree._Element, resource: Resource, base: str, language: str) -> None:
        found: dict[str, dict[Value, None]] = {}
        for child in element.iterchildren("*"):
            values = found.setdefault(_name(child.tag), {})  # type: ignore[arg-type]
            attributes = child.items()
            # Nearly every property is in one of these three forms.
            if not len(child) and len(attributes) < 2:
                text = child.text
                if not attributes:
                    values[Value(text or "", language)] = None
                    continue
                ((attribute, content),) = attributes
                if attribute == LANG and content:
                    values[Value(text or "", content)] = None
                    continue
                if attribute == RESOURCE and content.strip() and not text:
                    values[Value(resolve(content, base) if base else content, "", "", True)] = None
                    continue
            values.update(dict.fromkeys(self._values(child, base, language)))
        for name, values in found.items():
            if values:
                resource.properties.setdefault(name, []).extend(values)

    def _values(self, element: etree._Element, base: str, language: str) -> list[Value]:
        base, language = _enter(element, base, language)
        self._check_attributes(element)
        parse_type = element.get(_PARSE_TYPE)
        if parse_type == "Resource":
            blank = self._new("", "")
            self._properties(element, blank, base, language)
            return [reference(blank.uri)]
        if children := list(element.iterchildren("*")):
            mixed = any(text and text.strip() for text in [element.text, *(c.tail for c in children)])
            if not mixed and parse_type != "Literal" and all(map(_could_be_node, children)):
                return [value for child in children for value in self._nested(child, base, language)]
            self._fault("markup", element)
        if node_id := element.get(NODE_ID):
            return [reference(f"_:n{node_id}")]
        return self._simple_values(element, base, language)

    def _simple_values(self, element: etree._Element, base: str, language: str) -> list[Value]:
        text, uri = _text(element), element.get(RESOURCE)
        datatype = element.get(_DATATYPE)
        if datatype:
            literal = Value(text, element.get(LANG, ""), shorten(resolve(datatype, base)))
        else:
            literal = Value(text, language)
        if uri is None:
            return [literal]
        values = [reference(resolve(uri, base))] if uri.strip() else []
        if not values:
            self._fault("empty-reference", element)
        elif text:
            self._fault("reference-and-text", element, text.strip() or uri)
        return [*values, literal] if text.strip() else values

    def _nested(self, element: etree._Element, base: str, language: str) -> list[Value]:
        self._fault("nested", element, element.get(ABOUT, ""))
        if _name(str(element.tag)) in _CONTAINERS:
            return [
                value for item in element.iterchildren("*") for value in self._values(item, base, language)
            ]
        return [reference(self._node(element, base, language).uri)]

    def _check_attributes(self, element: etree._Element) -> None:
        for tag, text in element.items():
            if tag == LANG and not text:
                self._fault("empty-language", element)
            elif tag == _GENERATED_BY:
                if text not in ("SoftwareAgent", "Person"):
                    self._fault("provenance", element, text)
            elif tag == _CONFIDENCE:
                if not _FRACTION.fullmatch(text):
                    self._fault("provenance", element, text)
            elif tag not in (LANG, BASE, RESOURCE, _DATATYPE):
                self._fault("syntax", element, _name(tag))

    def _settle_classes(self) -> None:
        """An rdf:Description takes its class from rdf:type, or from another description of its URI."""
        untyped = [resource for resource in self._resources if not resource.kind]
        if not untyped:
            return
        for resource in untyped:
            classes = resource.references("rdf:type")
            if classes:
                chosen = next((uri for uri in classes if shorten(uri) in PROFILE), classes[0])
                resource.kind = shorten(chosen)
                resource.set("rdf:type", [reference(uri) for uri in classes if uri != chosen])
        kinds = {resource.uri: resource.kind for resource in reversed(self._resources) if resource.kind}
        for resource in untyped:
            resource.kind = resource.kind or kinds.get(resource.uri, "")


def _could_be_node(element: etree._Element) -> bool:
    """Tells a nested resource from markup such as <p>text</p>."""
    return str(element.tag).startswith("{") and not (element.text or "").strip()
