"""Changing a finished record without its item: its base URL, its scope, or a curator's relations."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from pyoxigraph import Literal

from lodgw.edm.ntriples import from_ntriples, to_ntriples
from lodgw.edm.record import Record, Resource, reference
from lodgw.edm.scope import Scope, narrow
from lodgw.edm.validation import is_valid, validate
from lodgw.graph.provenance import moment, statement
from lodgw.identity import Uris
from lodgw.mapping.route import OutputCrosswalk, Route
from lodgw.mapping.running import convert
from lodgw.namespaces import expand
from lodgw.pipeline.lido_scope import narrow_lido
from lodgw.pipeline.outcome import ADDED_PREFIX, ENRICHED, RELATED, STATEMENTS, Output
from lodgw.pipeline.outputs import documents_of, output_of, still_stated
from lodgw.pipeline.recipe import Recipe
from lodgw.skos.enrichment import enrich

Documents = Mapping[str, bytes]

# Only these are ours. The provider's own pages may live on the same host.
_MINTED = ("/resource/", "/vocab/")


class Relation(NamedTuple):
    id: int
    property: str
    target: str
    actor: str
    created_at: datetime


def output_from(documents: Documents) -> Output:
    return output_of(from_ntriples(documents[STATEMENTS]), documents)


def rebased(documents: Documents, old: Uris, new: Uris) -> Documents:
    moved = {}
    for name, document in documents.items():
        for path in _MINTED:
            document = document.replace(f"{old.base}{path}".encode(), f"{new.base}{path}".encode())
        moved[name] = _sorted_lines(document) if name.startswith(ADDED_PREFIX) else document
    return moved | documents_of(from_ntriples(moved[STATEMENTS]))


def narrowed(documents: Documents, scope: Scope, outputs: tuple[OutputCrosswalk, ...]) -> Documents | None:
    """None if too little would be left for a valid record."""
    if scope == "everything":
        return documents
    record = from_ntriples(documents[STATEMENTS])
    narrow(record, scope)
    kept = documents_of(record)
    if not is_valid(validate(record, kept[STATEMENTS])):
        return None
    if "lido" in documents:
        kept["lido"] = narrow_lido(documents["lido"], scope)
    if enriched := still_stated(documents.get(ENRICHED, b""), kept[STATEMENTS]):
        kept[ENRICHED] = enriched
    if RELATED in documents and scope != "mandatory":
        kept[RELATED] = documents[RELATED]
    return _converted(kept, outputs)


def with_relations(
    documents: Documents, relations: Sequence[Relation], record_uri: str, recipe: Recipe
) -> Documents:
    """A concept that a relation leads to is described from the vocabularies, like any other."""
    record = from_ntriples(documents[STATEMENTS])
    assert record.cho
    stated = Resource(record.cho.uri, "")
    provenance = ""
    for relation in relations:
        record.cho.add(relation.property, reference(relation.target))
        stated.add(relation.property, reference(relation.target))
        provenance += _who_related(f"{record_uri}#relation-{relation.id}", record.cho.uri, relation)
    amended = dict(documents) | {RELATED: _sorted_lines(to_ntriples(Record([stated])) + provenance.encode())}
    if recipe.enrichment:
        added = to_ntriples(enrich(record, recipe.enrichment, recipe.vocabulary_folder).added)
        if enriched := _sorted_lines(documents.get(ENRICHED, b"") + added):
            amended[ENRICHED] = enriched
    outputs = next(iter(recipe.routes.values())).outputs
    return _converted(amended | documents_of(record), outputs)


def _who_related(node: str, subject: str, relation: Relation) -> str:
    curator = f"{node}-curator"
    return "".join(
        statement(*each)
        for each in (
            (node, "rdf:type", f"<{expand('rdf:Statement')}>"),
            (node, "rdf:subject", f"<{subject}>"),
            (node, "rdf:predicate", f"<{expand(relation.property)}>"),
            (node, "rdf:object", f"<{relation.target}>"),
            (node, "prov:generatedAtTime", moment(relation.created_at)),
            (node, "prov:wasAttributedTo", f"<{curator}>"),
            (curator, "rdfs:label", str(Literal(relation.actor))),
        )
    )


def _converted(documents: dict[str, bytes], outputs: tuple[OutputCrosswalk, ...]) -> Documents:
    return documents | convert(Route(outputs=outputs), documents.get("lido"), documents["edm"])[0]


def _sorted_lines(ntriples: bytes) -> bytes:
    return b"".join(sorted({line + b"\n" for line in ntriples.split(b"\n") if line}))
