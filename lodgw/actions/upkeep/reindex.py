"""Rebuilding the OAI-PMH view from the graph, or the graph from the catalog."""

from dataclasses import dataclass
from functools import partial

from pyoxigraph import NamedNode, Store

from lodgw.actions.context import Context
from lodgw.actions.exchange.published import published_graphs
from lodgw.actions.publishing.committing import PublicChange, public_change
from lodgw.actions.publishing.releasing import release
from lodgw.actions.publishing.restating import published_datasets, restate_all, running_on_all
from lodgw.actions.vocabularies.graphs import write_whole_graph
from lodgw.catalog.curated.vocabularies import all_loaded
from lodgw.catalog.public.versions import Stated
from lodgw.catalog.runs import staging
from lodgw.edm.ntriples import from_ntriples, from_triples
from lodgw.errors import ConflictError
from lodgw.graph.access import Graphs
from lodgw.identity import Uris
from lodgw.pipeline.amending import Documents
from lodgw.pipeline.outcome import STATEMENTS
from lodgw.pipeline.outputs import documents_of


@dataclass(frozen=True)
class Reindexed:
    records: int
    changed: int


def reindex(context: Context) -> Reindexed:
    """Write each record's documents again from its named graph. Only those that differ are dated anew."""
    context.require_site_administrator()
    with running_on_all(context, "reindex") as runs, public_change(context) as change:
        uris = context.home.uris()
        with context.home.read_graph() as reading:
            releases = restate_all(
                context,
                runs,
                lambda dataset: partial(_from_graph, reading.store, uris, dataset.name.organisation),
            )
        reports = release(context, change, uris, *releases)
    return Reindexed(sum(report.total for report in reports), sum(report.updated for report in reports))


def _from_graph(store: Graphs, uris: Uris, organisation: str, record: Stated, stored: Documents) -> Documents:
    name = uris.graph(organisation, record.slug)
    if isinstance(store, Store) or STATEMENTS not in stored:
        found = from_triples(store.quads_for_pattern(None, None, None, NamedNode(name)))
    else:
        # A remote store may be behind, and others can write to it. The catalog has what it was sent.
        found = from_ntriples(stored[STATEMENTS])
    if not (found.cho and found.aggregation):
        raise ConflictError(
            f"The graph {name} is missing or holds no record.",
            "'lodgw reindex --graph' writes the graph again from the catalog.",
        )
    return {**stored, **documents_of(found)}


def start_graph_afresh(context: Context, change: PublicChange) -> None:
    """Let the next generation begin with the loaded vocabularies and no record."""
    change.start_afresh()
    with context.home.catalog.read() as connection:
        for loaded in all_loaded(connection):
            context.progress.stage(f"Writing the vocabulary {loaded.id}")
            write_whole_graph(connection, change.graph, loaded)


def rebuild_graph(context: Context) -> Reindexed:
    """Write a whole new graph from the catalog. No datestamp moves."""
    context.require_site_administrator()
    count = 0
    with public_change(context) as change:
        start_graph_afresh(context, change)
        uris = context.home.uris()
        with context.home.catalog.read() as connection:
            for dataset in published_datasets(context):
                context.progress.stage(
                    f"Writing {dataset.name}", staging.count_live_records(connection, dataset.id)
                )
                for graphs in published_graphs(connection, uris, dataset):
                    for name, ntriples in graphs.items():
                        change.graph.replace(name, ntriples)
                    count += 1
                    context.progress.advance()
        with change.commit():
            pass
    return Reindexed(count, 0)
