"""Each loaded vocabulary as a named graph, with its provenance."""

from collections.abc import Iterator

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.vocabularies.indexes import loaded_index
from lodgw.catalog.curated import vocabularies as stored
from lodgw.graph.access import GraphChanges
from lodgw.home import Home
from lodgw.namespaces import expand
from lodgw.plain import timestamp
from lodgw.skos.comparing import differing_statements
from lodgw.skos.statements import Statement, link, mint_ntriples


def graph_name(vocabulary_uri: str) -> str:
    return f"{vocabulary_uri}#graph"


def graph_pieces(connection: Connection, loaded: stored.Loaded) -> Iterator[bytes]:
    """The whole graph as N-Triples, in pieces of whole lines."""
    for part in stored.statement_parts(connection, loaded.digest):
        yield mint_ntriples(part, loaded.uri).encode()
    yield _provenance(loaded)


def write_whole_graph(connection: Connection, writer: GraphChanges, loaded: stored.Loaded) -> None:
    """Where there is none yet."""
    for piece in graph_pieces(connection, loaded):
        writer.amend(graph_name(loaded.uri), b"", piece)


def write_graph(
    home: Home, writer: GraphChanges, old: stored.Loaded | None, new: stored.Loaded | None
) -> None:
    """Turn the graph of one version into that of another, writing only what differs."""
    if old and new and old.uri != new.uri:
        write_graph(home, writer, old, None)
        old = None
    either = new or old
    assert either
    name = graph_name(either.uri)
    for removed, added in differing_statements(
        loaded_index(home, old) if old else None, loaded_index(home, new) if new else None
    ):
        writer.amend(name, removed, added)
    writer.amend(name, _provenance(old) if old else b"", _provenance(new) if new else b"")
    if new is None:
        writer.remove(name)


def _provenance(loaded: stored.Loaded) -> bytes:
    graph = graph_name(loaded.uri)
    activity, agent, source = (f"{loaded.uri}#{name}" for name in ("load", "agent", "source"))
    links = (
        (graph, "rdf:type", expand("prov:Entity")),
        (graph, "foaf:primaryTopic", loaded.uri),
        (graph, "prov:wasGeneratedBy", activity),
        (graph, "prov:wasDerivedFrom", source),
        (activity, "rdf:type", expand("prov:Activity")),
        (activity, "prov:wasAssociatedWith", agent),
        (activity, "prov:used", source),
        (agent, "rdf:type", expand("prov:Agent")),
        (source, "rdf:type", expand("prov:Entity")),
    )
    provenance = [
        *(link(subject, expand(name), target) for subject, name, target in links),
        Statement(
            graph, expand("prov:generatedAtTime"), timestamp(loaded.loaded_at), "", expand("xsd:dateTime")
        ),
        Statement(agent, expand("rdfs:label"), loaded.actor),
        Statement(source, expand("rdfs:label"), loaded.source),
    ]
    return "".join(each.ntriple() for each in provenance).encode()


def move_vocabulary_graphs(context: Context) -> None:
    """A load does not pin the base URL. If that has changed since, the graphs follow it."""

    def misplaced() -> list[stored.Loaded]:
        uris = context.home.uris()
        with context.home.catalog.read() as connection:
            return [each for each in stored.all_loaded(connection) if each.uri != uris.vocabulary(each.id)]

    if not misplaced():
        return
    with public_change(context) as change:
        moved = []
        for old in misplaced():
            moved.append(old._replace(uri=context.home.uris().vocabulary(old.id)))
            write_graph(context.home, change.graph, old, moved[-1])
        with change.commit() as (connection, _):
            for each in moved:
                stored.put_loaded(connection, each)
