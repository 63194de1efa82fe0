"""The formats in which statements and query results are written."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, Quad, QueryResultsFormat, RdfFormat, parse, serialize

from lodgw.namespaces import PREFIXES, RDF, XSD, shorten

_TYPE = f"{RDF}type"


class Format(NamedTuple):
    """`name` is also the file suffix. Clients may ask for any of `media_types`; the first is the standard."""

    name: str
    label: str
    media_types: tuple[str, ...]
    aliases: tuple[str, ...] = ()


def _by_name(*formats: Format) -> dict[str, Format]:
    return {each.name: each for each in formats}


# In each table, the first is for clients that state no preference.
RDF_FORMATS = _by_name(
    Format("ttl", "Turtle", ("text/turtle", "application/x-turtle", "text/n3"), ("turtle", "n3")),
    Format("rdf", "RDF/XML", ("application/rdf+xml", "application/xml", "text/xml"), ("xml", "rdf+xml")),
    Format("jsonld", "JSON-LD", ("application/ld+json", "application/json"), ("json", "json-ld")),
    Format("nt", "N-Triples", ("application/n-triples", "text/plain"), ("ntriples",)),
    Format("trig", "TriG", ("application/trig",)),
    Format("nq", "N-Quads", ("application/n-quads",), ("nquads",)),
)
RESULT_FORMATS = _by_name(
    Format("json", "JSON", ("application/sparql-results+json", "application/json"), ("srj",)),
    Format("xml", "XML", ("application/sparql-results+xml", "application/xml", "text/xml"), ("srx",)),
    Format("csv", "CSV", ("text/csv",)),
    Format("tsv", "TSV", ("text/tab-separated-values",)),
)
DATASET_FORMATS = ("trig", "nq")


def find_format(name: str, formats: dict[str, Format]) -> Format | None:
    """By name, alias or media type."""
    name = name.lower()
    return next((f for f in formats.values() if name in (f.name, *f.aliases, *f.media_types)), None)


def rdf_format(name: str) -> RdfFormat:
    found = RdfFormat.from_extension(name)
    assert found
    return found


def results_format(name: str) -> QueryResultsFormat:
    found = QueryResultsFormat.from_extension(name)
    assert found
    return found


def convert(nquads: bytes, name: str) -> bytes:
    """N-Triples or N-Quads in one of `RDF_FORMATS`, laid out for people. Equal input gives equal bytes."""
    if name in ("nt", "nq"):
        return nquads
    # A URI whose scheme is one of the prefixes would read as a short name in JSON-LD.
    used = {
        prefix: uri
        for prefix, uri in PREFIXES.items()
        if f"<{uri}".encode() in nquads and f"<{prefix}:".encode() not in nquads
    }
    quads = _grouped(parse(nquads, RdfFormat.N_QUADS))
    if name == "jsonld":
        return _json_ld(quads, used)
    return serialize(quads, format=rdf_format(name), prefixes=used) or b""


def _grouped(quads: Iterable[Quad]) -> list[Quad]:
    """Each subject's statements together, its classes first."""
    ranks: dict[object, int] = {}
    return sorted(
        dict.fromkeys(quads),
        key=lambda quad: (
            ranks.setdefault(quad.graph_name, len(ranks)),
            ranks.setdefault((quad.graph_name, quad.subject), len(ranks)),
            quad.predicate.value != _TYPE,
            quad.predicate.value,
        ),
    )


def _json_ld(quads: Iterable[Quad], prefixes: dict[str, str]) -> bytes:
    """Compacted, with its context inside, which the store's own writer does not do. Graphs are merged."""

    def short(uri: str) -> str:
        return shorten(uri) if shorten(uri).partition(":")[0] in prefixes else uri

    nodes: dict[str, dict[str, Any]] = {}
    for subject, predicate, term, _ in quads:
        node = nodes.setdefault(_node_id(subject), {"@id": _node_id(subject)})
        key = short(predicate.value)
        value: str | dict[str, str]
        if predicate.value == _TYPE and isinstance(term, NamedNode):
            key, value = "@type", short(term.value)
        elif not isinstance(term, Literal):
            value = {"@id": _node_id(term)}
        elif term.language:
            value = {"@value": term.value, "@language": term.language}
        elif term.datatype.value != f"{XSD}string":
            value = {"@value": term.value, "@type": short(term.datatype.value)}
        else:
            value = term.value
        node.setdefault(key, []).append(value)
    document = {"@context": prefixes, "@graph": list(nodes.values())}
    return f"{json.dumps(document, ensure_ascii=False, indent=2)}\n".encode()


def _node_id(term: object) -> str:
    return term.value if isinstance(term, NamedNode) else str(term)


def in_graphs(graphs: Iterable[tuple[str, bytes]]) -> bytes:
    """N-Quads, from names of graphs with their N-Triples."""
    return b"".join(ntriples.replace(b" .\n", f" <{name}> .\n".encode()) for name, ntriples in graphs)
