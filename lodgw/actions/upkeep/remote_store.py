"""Looking after a remote triplestore: how it stands, catching up, and mending what has drifted."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from pyoxigraph import RdfFormat, parse
from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.exchange.published import published_graphs
from lodgw.actions.publishing.committing import catch_up, public_change
from lodgw.actions.publishing.delivering import OUTBOX_LOCK, Lag, store_lag
from lodgw.actions.vocabularies.graphs import graph_name, graph_pieces
from lodgw.batching import batched
from lodgw.catalog.curated.vocabularies import all_loaded
from lodgw.catalog.people import owners
from lodgw.catalog.runs import staging
from lodgw.errors import UnavailableError, UsageError
from lodgw.graph.remote.store import NAMED, RemoteStore

_RECORDS_AT_ONCE = 30


@dataclass(frozen=True)
class StoreStatus:
    # False while the graph is still that of the embedded store.
    filled: bool
    answers: bool
    lag: Lag
    error: str


@dataclass(frozen=True)
class Mended:
    written: int
    removed: int


class Drift(NamedTuple):
    graph: str
    # What it should hold, as pieces of N-Triples, or None if it should not be there.
    wanted: Iterable[bytes] | None


def _remote(context: Context) -> RemoteStore:
    context.require_site_administrator()
    if not context.home.has_remote_store:
        raise UsageError("This installation uses the embedded triplestore.", "Set store.query_url first.")
    return context.home.remote_store()


def store_status(context: Context) -> StoreStatus:
    store, lag = _remote(context), store_lag(context.home)
    filled = not context.home.graph_is_elsewhere(context.home.current_generation())
    try:
        store.contains_named_graph("<urn:lodgw:nothing>")
    except UnavailableError as error:
        return StoreStatus(filled, False, lag, str(error))
    return StoreStatus(filled, True, lag, lag.error)


def sync_store(context: Context) -> int:
    """Send the outbox now. Gives the number of requests."""
    _remote(context)
    return catch_up(context)


def mend_store(context: Context) -> Mended:
    """Write the graphs that differ from the catalog, and no others. An empty store is filled."""
    store, home = _remote(context), context.home
    written = removed = 0
    with public_change(context, catches_up=False) as change, home.lock(OUTBOX_LOCK, context.progress):
        writer = change.start_mending()
        with home.catalog.read() as connection:
            for graph, wanted in drift(context, connection, store):
                if wanted is None:
                    writer.remove(graph)
                    removed += 1
                else:
                    pieces = iter(wanted)
                    writer.replace(graph, next(pieces))
                    for piece in pieces:
                        writer.amend(graph, b"", piece)
                    written += 1
        writer.remerge()
        with change.commit():
            pass
    catch_up(context)
    return Mended(written, removed)


def drift(context: Context, connection: Connection, store: RemoteStore) -> Iterator[Drift]:
    """Each named graph in which the store differs from the catalog."""
    uris = context.home.uris()
    # Hashes in place of names keep this small for millions of records.
    present: set[int] = set()
    for dataset in owners.list_datasets(connection):
        total = staging.count_live_records(connection, dataset.id)
        context.progress.stage(f"Comparing {dataset.name} with the triplestore", total)
        records = published_graphs(connection, uris, dataset)
        for page in batched(records, _RECORDS_AT_ONCE):
            wanted = {name: ntriples for graphs in page for name, ntriples in graphs.items()}
            for name, stored in store.read_graphs(list(wanted)).items():
                if stored:
                    present.add(hash(name))
                if stored != {quad.triple for quad in parse(wanted[name], RdfFormat.N_TRIPLES)}:
                    yield Drift(name, [wanted[name]])
            context.progress.advance(len(page))
    yield from _vocabulary_drift(connection, store, present)
    if store.count(NAMED, "DISTINCT ?g") > len(present):
        yield from (
            Drift(each.value, None) for each in store.named_graphs() if hash(each.value) not in present
        )


def _vocabulary_drift(connection: Connection, store: RemoteStore, present: set[int]) -> Iterator[Drift]:
    """These are compared by size, since stores rewrite the numbers and dates that vocabularies may hold."""
    for loaded in all_loaded(connection):
        name = graph_name(loaded.uri)
        if stored := store.count(f"GRAPH <{name}> {{ ?s ?p ?o }}"):
            present.add(hash(name))
        if stored != sum(len({*piece.split(b"\n")}) - 1 for piece in graph_pieces(connection, loaded)):
            yield Drift(name, graph_pieces(connection, loaded))
