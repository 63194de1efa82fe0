"""The records that a SPARQL query selects. This runs in a worker process, under the query limits."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from pyoxigraph import NamedNode, QuerySolutions, Store

from lodgw.errors import InputError
from lodgw.graph.access import Graphs
from lodgw.graph.evaluation import Query, evaluate
from lodgw.namespaces import EDM, RDF

if TYPE_CHECKING:
    from lodgw.graph.remote.store import RemoteStore

_RECORD_GRAPH = re.compile(r".*/resource/([^/]+)/([^/]+)#graph")
_TYPE, _OBJECT = NamedNode(f"{RDF}type"), NamedNode(f"{EDM}ProvidedCHO")


def selected_records(store: Graphs, query: str, base_iri: str) -> set[tuple[str, str]]:
    """The organisation and slug of each record whose object, aggregation or graph is in the first column."""
    with evaluate(store, Query(query), base_iri) as solutions:
        if not isinstance(solutions, QuerySolutions) or not solutions.variables:
            raise InputError(
                "A set's query must select its records.",
                "Write: SELECT ?work WHERE { ?work edm:type 'IMAGE' }",
            )
        uris = {term for solution in solutions if isinstance(term := solution[0], NamedNode)}
    if isinstance(store, Store):
        names = (graph for uri in uris for graph in _graphs_of(store, uri))
    else:
        names = (name for name in cast("RemoteStore", store).record_graphs(list(uris)))
    graphs = map(_RECORD_GRAPH.fullmatch, names)
    return {(match[1], match[2]) for match in graphs if match}


def _graphs_of(store: Graphs, uri: NamedNode) -> Iterator[str]:
    own = NamedNode(uri.value.partition("#")[0] + "#graph")
    if store.contains_named_graph(own):
        yield own.value
        return
    # An object that kept its provider's URI.
    for quad in store.quads_for_pattern(uri, _TYPE, _OBJECT):
        if isinstance(quad.graph_name, NamedNode):
            yield quad.graph_name.value
