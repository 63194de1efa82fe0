"""A repaired record as EDM, oai_dc or ESE. Equal graphs give equal bytes."""

from collections.abc import Callable, Iterable
from operator import attrgetter

from lodgw import namespaces
from lodgw.edm import display
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGGREGATION, CHO, WEB_RESOURCE, Record, Resource, Value
from lodgw.errors import UsageError

EDM_SCHEMA = "http://www.europeana.eu/schemas/edm/EDM.xsd"
OAI_DC_SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
ESE_SCHEMA = "http://www.europeana.eu/schemas/ese/ESE-V3.4.xsd"

_NAMESPACES = namespaces.PREFIXES | {
    "europeana": namespaces.ESE,
    "oai_dc": namespaces.OAI_DC,
    "xsi": namespaces.XSI,
}
_CLASS_RANK = {kind: rank for rank, kind in enumerate(PROFILE)}
_RANK = {kind: {name: rank for rank, name in enumerate(rules)} for kind, rules in PROFILE.items()}
_PREFIX = {name: name.partition(":")[0] for kind, rules in PROFILE.items() for name in (kind, *rules)}

# The element of simple Dublin Core that each property refines. Any other is a dc:relation.
_SIMPLE = {
    "dcterms:alternative": "dc:title",
    "dcterms:tableOfContents": "dc:description",
    "dcterms:provenance": "dc:description",
    "dcterms:created": "dc:date",
    "dcterms:issued": "dc:date",
    "dcterms:temporal": "dc:coverage",
    "dcterms:spatial": "dc:coverage",
    "dcterms:medium": "dc:format",
    "dcterms:extent": "dc:format",
    "edm:hasType": "dc:type",
    "edm:pid": "dc:identifier",
    "edm:currentLocation": "",
    "edm:type": "",
}
_OAI_DC_ELEMENT = {
    name: name if name.startswith("dc:") else _SIMPLE.get(name, "dc:relation") for name in PROFILE[CHO]
}
_ESE_ELEMENT = {name: name if name.startswith("dcterms:") else to for name, to in _OAI_DC_ELEMENT.items()}
_DCMI_TYPES = {"IMAGE": "Image", "TEXT": "Text", "SOUND": "Sound", "VIDEO": "MovingImage"}

# For each element, its texts with their languages, without repeats.
_Elements = dict[str, dict[tuple[str, str], None]]


def render(record: Record, format: str) -> bytes:
    """One element, with no XML declaration, that declares every namespace it uses."""
    if format not in _WRITERS:
        raise UsageError(f"'{format}' is not a format of records.", f"Use one of {', '.join(FORMATS)}.")
    return _WRITERS[format](record).encode()


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def _document(root: str, prefixes: Iterable[str], schema: str, lines: list[str]) -> str:
    own = root.partition(":")[0]
    declared = [own, *sorted(set(prefixes) - {own}), "xsi"]
    declarations = "\n    ".join([f'xmlns:{prefix}="{_NAMESPACES[prefix]}"' for prefix in declared])
    location = f'xsi:schemaLocation="{_NAMESPACES[own]} {schema}"'
    return "\n".join([f"<{root} {declarations}\n    {location}>", *lines, f"</{root}>"])


def _edm(record: Record) -> str:
    position = {uri: index for index, uri in enumerate(display.views(record))}

    def place(resource: Resource) -> tuple[int, int, str]:
        rank = position.get(resource.uri, len(position)) if resource.kind == WEB_RESOURCE else 0
        return _CLASS_RANK[resource.kind], rank, resource.uri

    lines: list[str] = []
    used: set[str] = set()
    for resource in sorted(record, key=place):
        kind, properties = resource.kind, resource.properties
        used.add(kind)
        used.update(properties)
        start = f'  <{kind} rdf:about="{resource.uri.replace("&", "&amp;")}"'
        if not properties:
            lines.append(f"{start}/>")
            continue
        lines.append(f"{start}>")
        for name in sorted(properties, key=_RANK[kind].__getitem__):
            values = properties[name]
            if len(values) > 1:
                values = sorted(values, key=(lambda v: position[v.text]) if name == "edm:hasView" else None)
            for text, language, datatype, is_reference in values:
                if is_reference:
                    lines.append(f'    <{name} rdf:resource="{text.replace("&", "&amp;")}"/>')
                elif language:
                    lines.append(f'    <{name} xml:lang="{language}">{_escape(text)}</{name}>')
                else:
                    typed = f' rdf:datatype="{_escape(namespaces.expand(datatype))}"' if datatype else ""
                    lines.append(f"    <{name}{typed}>{_escape(text)}</{name}>")
        lines.append(f"  </{kind}>")
    return _document("rdf:RDF", [_PREFIX[name] for name in used], EDM_SCHEMA, lines)


def _parts(record: Record) -> tuple[Resource, Resource]:
    return record.cho or Resource("", CHO), record.aggregation or Resource("", AGGREGATION)


def _put(elements: _Elements, element: str, record: Record, values: Iterable[Value]) -> None:
    texts = elements.setdefault(element, {})
    for value in sorted(values):
        for shown in display.readable(record, value) if value.is_reference else (value,):
            texts[shown.text, shown.language] = None


def _dublin_core(record: Record, element_of: dict[str, str]) -> _Elements:
    cho, aggregation = _parts(record)
    elements: _Elements = {}
    for name, element in element_of.items():
        if element and name in cho.properties:
            _put(elements, element, record, cho.properties[name])
    _put(elements, "dc:identifier", record, [Value(cho.uri)])
    _put(elements, "dc:rights", record, aggregation.values("dc:rights"))
    return elements


def _lines(elements: _Elements) -> list[str]:
    return [
        f'  <{name} xml:lang="{language}">{_escape(text)}</{name}>'
        if language
        else f"  <{name}>{_escape(text)}</{name}>"
        for name, texts in elements.items()
        for text, language in texts
        if text
    ]


def _oai_dc(record: Record) -> str:
    cho, aggregation = _parts(record)
    elements = _dublin_core(record, _OAI_DC_ELEMENT)
    edm_type = cho.first("edm:type")
    _put(elements, "dc:type", record, [Value(_DCMI_TYPES.get(edm_type, edm_type))])
    _put(elements, "dc:identifier", record, aggregation.values("edm:isShownAt"))
    _put(elements, "dc:rights", record, [Value(display.rights_statement(record, aggregation))])
    _put(elements, "dc:source", record, aggregation.values("edm:dataProvider"))
    elements.setdefault("dc:relation", {}).update({(uri, ""): None for uri in display.views(record)})
    return _document("oai_dc:dc", ["dc"], OAI_DC_SCHEMA, _lines(elements))


def _ese(record: Record) -> str:
    cho, aggregation = _parts(record)
    elements = _dublin_core(record, _ESE_ELEMENT)

    def organisation(name: str) -> str:
        names = [shown for value in aggregation.values(name) for shown in display.readable(record, value)]
        return min(names, key=attrgetter("language", "text"), default=Value("")).text

    for name, text in (
        ("object", aggregation.first("edm:object")),
        ("provider", organisation("edm:provider")),
        ("type", cho.first("edm:type")),
        ("rights", display.rights_statement(record, aggregation)),
        ("dataProvider", organisation("edm:dataProvider")),
        ("isShownBy", aggregation.first("edm:isShownBy")),
        ("isShownAt", aggregation.first("edm:isShownAt")),
    ):
        elements[f"europeana:{name}"] = {(text, ""): None}
    return _document("europeana:record", ["dc", "dcterms"], ESE_SCHEMA, _lines(elements))


_WRITERS: dict[str, Callable[[Record], str]] = {"edm": _edm, "oai_dc": _oai_dc, "ese": _ese}
FORMATS = tuple(_WRITERS)
