"""A repaired record as triples, and back."""

from collections.abc import Iterable

import pyoxigraph

from lodgw.edm.profile import PROFILE
from lodgw.edm.record import Record, Resource, Value, reference
from lodgw.namespaces import RDF, XSD, expand, shorten

_TYPE = f"<{RDF}type>"
_STRING = XSD + "string"


def to_ntriples(record: Record) -> bytes:
    """One sorted line for each statement, so that equal graphs give equal bytes."""
    lines = set()
    for resource in record:
        subject = f"<{resource.uri}>"
        if resource.kind:
            lines.add(f"{subject} {_TYPE} <{expand(resource.kind)}> .\n")
        for name, values in resource.properties.items():
            start = f"{subject} <{expand(name)}>"
            for text, language, datatype, is_reference in values:
                if is_reference:
                    lines.add(f"{start} <{text}> .\n")
                    continue
                text = (
                    text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r")
                )
                suffix = f"@{language}" if language else f"^^<{expand(datatype)}>" if datatype else ""
                lines.add(f'{start} "{text}"{suffix} .\n')
    return "".join(sorted(lines)).encode()


def from_triples(triples: Iterable[pyoxigraph.Triple | pyoxigraph.Quad]) -> Record:
    """The EDM in a record's graph, in an order that does not depend on that of the triples. Whatever else
    the graph holds, such as provenance, is left out."""
    described: dict[str, dict[str, set[Value]]] = {}
    for triple in triples:
        subject, value = triple.subject, _value(triple.object)
        if value and isinstance(subject, pyoxigraph.NamedNode):
            properties = described.setdefault(subject.value, {})
            properties.setdefault(shorten(triple.predicate.value), set()).add(value)
    resources = []
    for uri, properties in sorted(described.items()):
        for kind in sorted(shorten(value.text) for value in properties.get("rdf:type", ())):
            if kind in PROFILE:
                allowed = {name: sorted(properties[name]) for name in PROFILE[kind] if name in properties}
                resources.append(Resource(uri, kind, allowed))
    return Record(resources)


def from_ntriples(document: bytes) -> Record:
    return from_triples(pyoxigraph.parse(document, pyoxigraph.RdfFormat.N_TRIPLES))


def _value(term: object) -> Value | None:
    if isinstance(term, pyoxigraph.NamedNode):
        return reference(term.value)
    if not isinstance(term, pyoxigraph.Literal):
        return None
    if language := term.language:
        return Value(term.value, language)
    datatype = term.datatype.value
    return Value(term.value, "", "" if datatype == _STRING else shorten(datatype))
