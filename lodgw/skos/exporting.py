"""A vocabulary, or one of its entries, as a file."""

import io
from collections.abc import Iterator
from typing import IO

from pyoxigraph import RdfFormat, parse, serialize

from lodgw.namespaces import PREFIXES
from lodgw.skos.entry import LABEL_ROLES, TERMS, Entry
from lodgw.skos.index import Index
from lodgw.spreadsheet import write_csv

SYNTAXES = {"ttl": RdfFormat.TURTLE, "rdf": RdfFormat.RDF_XML, "jsonld": RdfFormat.JSON_LD}
FORMATS = (*SYNTAXES, "nt", "csv")

_PREFIXES = {name: PREFIXES[name] for name in ("skos", "skosxl", "dcterms", "owl", "rdfs", "xsd")}
_TEXT_COLUMNS = (*LABEL_ROLES[:3], "definition", "scopeNote")
_PLAIN_COLUMNS = ("notation", "birth", "death", "lat", "long")
_LINK_COLUMNS = ("broader", "related", "exactMatch", "closeMatch", "broadMatch", "replacedBy")


def write_vocabulary(index: Index, file_format: str, out: IO[bytes]) -> None:
    if file_format == "csv":
        _write_table(index, out)
    elif file_format == "nt":
        out.writelines(index.ntriples())
    else:
        quads = (quad for piece in index.ntriples() for quad in parse(piece, RdfFormat.N_TRIPLES))
        serialize(quads, out, SYNTAXES[file_format], prefixes=_PREFIXES)


def entry_ntriples(index: Index, entry: Entry) -> bytes:
    """The statements on an entry and on its SKOS-XL labels, and those that name it as their parent."""
    own = index.about(entry.uri)
    text = io.StringIO(own)
    text.seek(0, io.SEEK_END)
    for quad in parse(own, RdfFormat.N_TRIPLES):
        if quad.predicate.value.startswith(PREFIXES["skosxl"]):
            text.write(index.about(getattr(quad.object, "value", "")))
    for child in index.sources(entry, "broader"):
        text.write(f"<{entry.uri}> <{PREFIXES['skos']}narrower> <{child.uri}> .\n")
    for parent in entry.links.get("broader", ()):
        text.write(f"<{entry.uri}> <{PREFIXES['skos']}broader> <{parent}> .\n")
    return "".join(f"{line}\n" for line in dict.fromkeys(text.getvalue().split("\n")) if line).encode()


def _write_table(index: Index, out: IO[bytes]) -> None:
    """In the columns that a load reads back."""
    used = {
        (name, text.language if name in _TEXT_COLUMNS else "")
        for entry in index.of_kind(*TERMS)
        for name in (*_TEXT_COLUMNS, *_PLAIN_COLUMNS)
        for text in entry.texts.get(name, ())
    }
    columns = sorted(used, key=lambda each: ((*_TEXT_COLUMNS, *_PLAIN_COLUMNS).index(each[0]), each[1]))

    def cell(entry: Entry, name: str, language: str) -> str:
        texts = [
            each.text
            for each in entry.texts.get(name, ())
            if name in _PLAIN_COLUMNS or each.language == language
        ]
        return "|".join(texts[:1] if name == "prefLabel" else texts)

    def rows() -> Iterator[list[str]]:
        for entry in index.of_kind(*TERMS):
            links = ["|".join(entry.links.get(name, ())) for name in _LINK_COLUMNS]
            yield [entry.uri, *(cell(entry, *column) for column in columns), *links, "yes" * entry.deprecated]

    headers = [f"{name}@{language}" if language else name for name, language in columns]
    write_csv(out, ["uri", *headers, *_LINK_COLUMNS, "deprecated"], rows())
