"""What the graph knows of one agent, place, concept or period. This runs in a worker process."""

from itertools import islice
from typing import NamedTuple

from pyoxigraph import DefaultGraph, NamedNode

from lodgw.graph.access import Graphs

# An entity's document repeats this many of the statements that point at it.
INCOMING_STATEMENTS = 1000


class Neighbourhood(NamedTuple):
    # Both are N-Triples.
    statements: bytes
    incoming: bytes
    # One page of the records that refer to it, each as `organisation/slug`, and how many there are.
    records: list[str]
    record_count: int


def neighbourhood(store: Graphs, uri: str, record_prefix: str, offset: int, limit: int) -> Neighbourhood:
    try:
        node = NamedNode(uri)
    except ValueError:
        return Neighbourhood(b"", b"", [], 0)
    merged = DefaultGraph()
    statements = store.quads_for_pattern(node, None, None, merged)
    incoming = islice(store.quads_for_pattern(None, None, node, merged), INCOMING_STATEMENTS)
    own, others = (
        "".join(sorted(f"{q.triple} .\n" for q in quads)).encode() for quads in (statements, incoming)
    )
    graphs = (quad.graph_name for quad in store.quads_for_pattern(None, None, node))
    names = {graph.value.partition("#")[0] for graph in graphs if isinstance(graph, NamedNode)}
    records = sorted(name.removeprefix(record_prefix) for name in names if name.startswith(record_prefix))
    return Neighbourhood(own, others, records[offset : offset + limit], len(records))
