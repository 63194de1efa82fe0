"""The formats in which statements and query results are written."""

from collections.abc import Iterable
from typing import NamedTuple

from pyoxigraph import QueryResultsFormat, RdfFormat, parse, serialize

from lodgw.namespaces import PREFIXES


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
    """N-Triples or N-Quads in one of `RDF_FORMATS`, in the same order, with the prefixes that they use."""
    if name in ("nt", "nq"):
        return nquads
    used = {prefix: uri for prefix, uri in PREFIXES.items() if f"<{uri}".encode() in nquads}
    return serialize(parse(nquads, RdfFormat.N_QUADS), format=rdf_format(name), prefixes=used) or b""


def in_graphs(graphs: Iterable[tuple[str, bytes]]) -> bytes:
    """N-Quads, from names of graphs with their N-Triples."""
    return b"".join(ntriples.replace(b" .\n", f" <{name}> .\n".encode()) for name, ntriples in graphs)
