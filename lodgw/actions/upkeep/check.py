"""Proving that the graph, its merge and the OAI-PMH view all say the same."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from pyoxigraph import NamedNode, QuerySolutions, RdfFormat, Store, parse
from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.exchange.published import provenance_lookup, published_documents
from lodgw.actions.publishing.delivering import OUTBOX_LOCK, deliver
from lodgw.actions.publishing.releasing import record_graphs
from lodgw.actions.vocabularies.graphs import graph_name
from lodgw.catalog.curated.vocabularies import all_loaded
from lodgw.catalog.engine.database import integrity_faults
from lodgw.catalog.people import owners
from lodgw.catalog.public import outbox
from lodgw.catalog.runs import staging
from lodgw.edm.ntriples import from_ntriples, from_triples
from lodgw.edm.record import Record
from lodgw.identity import Uris
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.pipeline.outputs import documents_of

_FAULTS_LISTED = 50
_REINDEX = "'lodgw reindex' writes the view again from the graph."
_REBUILD = "'lodgw reindex --graph' writes the graph again from the catalog."
_MEND = "'lodgw store mend' writes what differs again from the catalog."
_DIFFERS = "The graph is not what was published."
_STRAY = "This named graph belongs to nothing published."
_NAMED, _MERGED = "{ GRAPH ?g { ?s ?p ?o } }", "{ ?s ?p ?o }"
_MERGE_QUERIES = {
    "The default graph lacks a statement of a named graph.": f"{_NAMED} FILTER NOT EXISTS {_MERGED}",
    "The default graph has a statement that no named graph has.": f"{_MERGED} FILTER NOT EXISTS {_NAMED}",
}


@dataclass(frozen=True)
class Fault:
    subject: str
    message: str
    remedy: str


@dataclass
class Checked:
    ok: bool = True
    records: int = 0
    graphs: int = 0
    fault_count: int = 0
    faults: list[Fault] = field(default_factory=list)

    def add(self, faults: Iterator[Fault]) -> None:
        for fault in faults:
            self.ok = False
            self.fault_count += 1
            if len(self.faults) < _FAULTS_LISTED:
                self.faults.append(fault)


def check(context: Context) -> Checked:
    """It sees one commit throughout, and holds up nobody."""
    context.require_site_administrator()
    if context.home.has_remote_store:
        return _check_remote(context)
    checked = Checked()
    with context.home.snapshot() as (connection, reading, uris):
        assert isinstance(reading.store, Store)
        checked.add(_catalog_faults(context, connection))
        # Hashes in place of names keep this small for millions of records.
        expected: set[int] = set()
        _check_records(context, connection, reading.store, uris, checked, expected)
        vocabularies = [graph_name(vocabulary.uri) for vocabulary in all_loaded(connection)]
        expected.update(map(hash, vocabularies))
        checked.add(
            Fault(name, "The graph of a loaded vocabulary is missing.", _REBUILD)
            for name in vocabularies
            if not reading.store.contains_named_graph(NamedNode(name))
        )
        checked.graphs = len(expected)
        context.progress.stage("Checking the default graph")
        checked.add(
            Fault(graph.value, _STRAY, _REBUILD)
            for graph in reading.store.named_graphs()
            if hash(graph.value) not in expected
        )
        checked.add(_merge_faults(reading.store))
    return checked


def _catalog_faults(context: Context, connection: Connection) -> Iterator[Fault]:
    context.progress.stage("Checking the catalog")
    return (Fault("catalog", text, "Restore a backup.") for text in integrity_faults(connection))


def _check_remote(context: Context) -> Checked:
    """The store first catches up, and is then held at that commit, so that lag is not taken for drift."""
    home = context.home
    with home.lock(OUTBOX_LOCK, context.progress):
        while True:
            deliver(context)
            with home.snapshot() as (connection, _, uris):
                if not outbox.backlog(connection).parts:
                    checked = Checked()
                    checked.add(_catalog_faults(context, connection))
                    expected: set[int] = set()
                    _check_records(context, connection, None, uris, checked, expected)
                    checked.graphs = len(expected) + len(all_loaded(connection))
                    # A damaged catalog is no measure for the store.
                    if checked.ok:
                        checked.add(_remote_faults(context, connection))
                    return checked


def _remote_faults(context: Context, connection: Connection) -> Iterator[Fault]:
    from lodgw.actions.upkeep.remote_store import drift
    from lodgw.graph.remote.updating import merge_differences

    store = context.home.remote_store()
    for graph, wanted in drift(context, connection, store):
        yield Fault(graph, _STRAY if wanted is None else _DIFFERS, _MEND)
    context.progress.stage("Checking the merge")
    for message, pattern in zip(_MERGE_QUERIES, merge_differences(store), strict=True):
        for row in store.select(f"SELECT ?s ?p ?o {{ {pattern} }} LIMIT {_FAULTS_LISTED}", patient=True):
            yield Fault(" ".join(map(str, row)), message, _MEND)


def _check_records(
    context: Context,
    connection: Connection,
    store: Store | None,
    uris: Uris,
    checked: Checked,
    expected: set[int],
) -> None:
    for dataset in owners.list_datasets(connection):
        context.progress.stage(f"Checking {dataset.name}", staging.count_live_records(connection, dataset.id))
        provenance = provenance_lookup(connection, uris, dataset)
        for record, documents in published_documents(connection, dataset):
            name = uris.graph(dataset.name.organisation, record.slug)
            graphs = record_graphs(
                provenance(record.publication_id), record.slug, {STATEMENTS: b""} | documents
            )
            expected.update(map(hash, graphs))
            if store is None:
                checked.add(_view_faults(name, from_ntriples(documents.get(STATEMENTS, b"")), documents))
            else:
                checked.add(_record_faults(store, name, documents, graphs))
            checked.records += 1
            context.progress.advance()


def _record_faults(
    store: Store, name: str, documents: dict[str, bytes], graphs: dict[str, bytes]
) -> Iterator[Fault]:
    if STATEMENTS in documents:
        differing = [graph for graph, ntriples in graphs.items() if not holds(store, graph, ntriples)]
        if differing:
            yield from (Fault(graph, _DIFFERS, _REBUILD) for graph in differing)
            return
    record = from_triples(store.quads_for_pattern(None, None, None, NamedNode(name)))
    yield from _view_faults(name, record, documents)


def _view_faults(name: str, record: Record, documents: dict[str, bytes]) -> Iterator[Fault]:
    if not (record.cho and record.aggregation):
        yield Fault(name, "The record's statements are missing or damaged.", _REINDEX)
        return
    for format, document in documents_of(record).items():
        if documents.get(format) != document:
            yield Fault(name, f"The cached {format} is not what the graph gives.", _REINDEX)


def holds(store: Store, graph: str, ntriples: bytes) -> bool:
    stored = {quad.triple for quad in store.quads_for_pattern(None, None, None, NamedNode(graph))}
    return stored == {quad.triple for quad in parse(ntriples, RdfFormat.N_TRIPLES)}


def _merge_faults(store: Store) -> Iterator[Fault]:
    for message, pattern in _MERGE_QUERIES.items():
        solutions = store.query(f"SELECT ?s ?p ?o {{ {pattern} }} LIMIT {_FAULTS_LISTED}")
        assert isinstance(solutions, QuerySolutions)
        for solution in solutions:
            yield Fault(" ".join(map(str, solution)), message, _REBUILD)
