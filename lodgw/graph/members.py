"""The records that a SPARQL query selects. This runs in a worker process, under the query limits."""

import re
from collections.abc import Iterator

from pyoxigraph import NamedNode, QuerySolutions, Store

from lodgw.errors import InputError
from lodgw.graph.evaluation import Query, evaluate
from lodgw.namespaces import EDM, RDF

_RECORD_GRAPH = re.compile(r".*/resource/([^/]+)/([^/]+)#graph")
_TYPE, _OBJECT = NamedNode(f"{RDF}type"), NamedNode(f"{EDM}ProvidedCHO")


def selected_records(store: Store, query: str, base_iri: str) -> set[tuple[str, str]]:
    """The organisation and slug of each record whose object, aggregation or graph is in the first column."""
    solutions = evaluate(store, Query(query), base_iri)
    if not isinstance(solutions, QuerySolutions) or not solutions.variables:
        raise InputError(
            "A set's query must select its records.", "Write: SELECT ?work WHERE { ?work edm:type 'IMAGE' }"
        )
    uris = {term for solution in solutions if isinstance(term := solution[0], NamedNode)}
    graphs = (_RECORD_GRAPH.fullmatch(graph) for uri in uris for graph in _graphs_of(store, uri))
    return {(match[1], match[2]) for match in graphs if match}


def _graphs_of(store: Store, uri: NamedNode) -> Iterator[str]:
    own = NamedNode(uri.value.partition("#")[0] + "#graph")
    if store.contains_named_graph(own):
        yield own.value
        return
    # An object that kept its provider's URI.
    for quad in store.quads_for_pattern(uri, _TYPE, _OBJECT):
        if isinstance(quad.graph_name, NamedNode):
            yield quad.graph_name.value
