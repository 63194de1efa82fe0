"""Each loaded vocabulary as a named graph, with its provenance."""

from collections.abc import Iterator

from lodgw.actions.committing import public_change
from lodgw.actions.context import Context
from lodgw.actions.vocabularies import ensure_index
from lodgw.catalog import vocabularies as stored
from lodgw.home import Home
from lodgw.identity import Uris
from lodgw.namespaces import expand
from lodgw.plain import timestamp
from lodgw.skos.index import open_index
from lodgw.skos.statements import Statement, link


def graph_name(vocabulary_uri: str) -> str:
    return f"{vocabulary_uri}#graph"


def graph_ntriples(home: Home, loaded: stored.Loaded) -> bytes:
    index = open_index(ensure_index(home, loaded.digest), loaded.uri)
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
    return b"".join([*index.ntriples(), *(each.ntriple().encode() for each in provenance)])


def vocabulary_graphs(home: Home, uris: Uris) -> Iterator[tuple[str, bytes]]:
    """The name and N-Triples of each graph, under this base URL."""
    with home.catalog.read() as connection:
        loaded = stored.all_loaded(connection)
    for each in loaded:
        uri = uris.vocabulary(each.id)
        yield graph_name(uri), graph_ntriples(home, each._replace(uri=uri))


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
            change.graph.remove(graph_name(old.uri))
            change.graph.replace(graph_name(moved[-1].uri), graph_ntriples(context.home, moved[-1]))
        with change.commit() as (connection, _):
            for each in moved:
                stored.put_loaded(connection, each)
