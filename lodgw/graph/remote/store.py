"""Reading a remote store as the embedded one is read."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from typing import Any

from pyoxigraph import (
    DefaultGraph,
    NamedNode,
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolution,
    QuerySolutions,
    RdfFormat,
    Store,
    Triple,
    parse,
    parse_query_results,
)

from lodgw.batching import batched
from lodgw.errors import InputError, UnavailableError
from lodgw.graph.remote.dataset import Confined, confine, is_ours
from lodgw.graph.remote.endpoint import SOLUTIONS, TRIPLES, Endpoint, StoreRefusedError
from lodgw.graph.remote.tokens import iri_of, is_iri, standard_tokens
from lodgw.namespaces import EDM, PROV
from lodgw.settings.store import TripleStore

NAMED = f"GRAPH ?g {{ ?s ?p ?o }} FILTER({is_ours('?g')})"

_GRAPHS_PER_QUERY = 50
_URIS_PER_QUERY = 500


class RemoteStore:
    def __init__(self, settings: TripleStore) -> None:
        self.endpoint = Endpoint(settings)
        self._merge = settings.merge_graph

    def merged(self, pattern: str) -> str:
        """The pattern or data, placed in the merge."""
        return f"GRAPH <{self._merge}> {{ {pattern} }}" if self._merge else pattern

    @property
    def merge_target(self) -> str:
        return f"GRAPH <{self._merge}>" if self._merge else "DEFAULT"

    def select(self, query: str, *, patient: bool = False) -> Iterator[QuerySolution]:
        """For our own queries, which name their graphs themselves."""
        with self.endpoint.query(query, SOLUTIONS, patient=patient) as response:
            solutions = parse_query_results(response, QueryResultsFormat.JSON)
            assert isinstance(solutions, QuerySolutions)
            yield from solutions

    def count(self, pattern: str, what: str = "*") -> int:
        [row] = self.select(f"SELECT (COUNT({what}) AS ?n) {{ {pattern} }}", patient=True)
        return int(row["n"].value)

    def quads_for_pattern(
        self, subject: Any, predicate: Any, object: Any, graph_name: Any = None
    ) -> Iterator[Quad]:
        """Without a graph's name, this gives the quads of the named graphs only."""
        given = {"s": subject, "p": predicate, "o": object, "g": graph_name}
        triple = " ".join(f"?{name}" if given[name] is None else str(given[name]) for name in "spo")
        if graph_name is None:
            pattern = f"GRAPH ?g {{ {triple} }} FILTER({is_ours('?g')})"
        else:
            merged = isinstance(graph_name, DefaultGraph)
            pattern = self.merged(triple) if merged else f"GRAPH {graph_name} {{ {triple} }}"
        for row in self.select(f"SELECT * {{ {pattern} }}"):
            yield Quad(*(row[name] if term is None else term for name, term in given.items()))

    def contains_named_graph(self, graph_name: Any) -> bool:
        return bool(list(self.select(f"SELECT ?p {{ GRAPH {graph_name} {{ ?s ?p ?o }} }} LIMIT 1")))

    def named_graphs(self, limit: int | None = None) -> Iterator[NamedNode]:
        query = f"SELECT DISTINCT ?g {{ {NAMED} }}" + (f" LIMIT {limit}" if limit else "")
        return (row["g"] for row in self.select(query, patient=True))

    def read_graphs(self, names: Sequence[str]) -> dict[str, set[Triple]]:
        found: dict[str, set[Triple]] = {name: set() for name in names}
        for batch in batched(names, _GRAPHS_PER_QUERY):
            values = " ".join(f"<{name}>" for name in batch)
            for row in self.select(f"SELECT * {{ VALUES ?g {{ {values} }} GRAPH ?g {{ ?s ?p ?o }} }}"):
                found[row["g"].value].add(Triple(row["s"], row["p"], row["o"]))
        return found

    def record_graphs(self, uris: Sequence[NamedNode]) -> Iterator[str]:
        """The graph of each record that one of these is a part of, or the object of under its own URI."""
        for page in batched(uris, _URIS_PER_QUERY):
            own = {uri: f"{uri.value.partition('#')[0]}#graph" for uri in page}
            found = {*self._graphs_typing({f"<{name}>" for name in own.values()}, f"<{PROV}Entity>")}
            yield from found
            if others := {str(uri) for uri, name in own.items() if name not in found}:
                yield from self._graphs_typing(others, f"<{EDM}ProvidedCHO>")

    def mentioned(self, uris: Sequence[NamedNode]) -> set[str]:
        """Those of them that some statement has as its object."""
        pattern = f"VALUES ?o {{ {' '.join(map(str, uris))} }} FILTER EXISTS {{ {self.merged('?s ?p ?o')} }}"
        return {row["o"].value for row in self.select(f"SELECT ?o {{ {pattern} }}")} if uris else set()

    def _graphs_typing(self, resources: set[str], kind: str) -> Iterator[str]:
        pattern = f"VALUES ?s {{ {' '.join(resources)} }} GRAPH ?g {{ ?s a {kind} }} FILTER({is_ours('?g')})"
        return (row["g"].value for row in self.select(f"SELECT ?g {{ {pattern} }}"))

    def answer(
        self, query: str, base_iri: str, graphs: Sequence[Sequence[str]], reading: ExitStack
    ) -> QuerySolutions | QueryBoolean | Iterator[Triple]:
        """A public query, whose caller limits its time. The result can be read until `reading` closes."""
        confined = confine(
            standard_tokens(query, base_iri),
            self._merge,
            graphs,
            lambda token: self.contains_named_graph(iri_of(token)),
        )
        try:
            # What goes out has passed a parser too. It holds no SERVICE, so this calls nobody.
            Store().query(confined.text)
        except SyntaxError:
            raise InputError(
                "The query is not strict SPARQL 1.1.", "Put spaces around its operators."
            ) from None
        if confined.form == "DESCRIBE" and all(map(is_iri, confined.described)):
            return self._describe(confined, [])
        accept = TRIPLES if confined.form == "CONSTRUCT" else SOLUTIONS
        try:
            response = reading.enter_context(self.endpoint.query(confined.text, accept, patient=True))
        except StoreRefusedError as error:
            raise InputError(f"The triplestore cannot answer this: {error.reason}.", "Rephrase it.") from None
        if confined.form == "CONSTRUCT":
            triples = (quad.triple for quad in parse(response, RdfFormat.TURTLE, lenient=True))
            return _distinct(triples)
        results = parse_query_results(response, QueryResultsFormat.JSON)
        if isinstance(results, QueryBoolean) != (confined.form == "ASK"):
            raise UnavailableError("The triplestore sent the wrong kind of result.", "Check store.query_url.")
        if isinstance(results, QuerySolutions) and confined.form == "DESCRIBE":
            return self._describe(confined, [term for row in results for term in row])
        return results

    def _describe(self, confined: Confined, found: list[Any]) -> Iterator[Triple]:
        resources = [*map(iri_of, filter(is_iri, confined.described)), *found]
        graphs: list[Any] = [iri_of(each) for each in confined.default_graphs] or [DefaultGraph()]
        return _distinct(
            quad.triple
            for resource in dict.fromkeys(resources)
            if isinstance(resource, NamedNode)
            for graph in graphs
            for quad in self.quads_for_pattern(resource, None, None, graph)
        )


def _distinct(triples: Iterator[Triple]) -> Iterator[Triple]:
    seen: set[Triple] = set()
    for triple in triples:
        if triple not in seen:
            seen.add(triple)
            yield triple
