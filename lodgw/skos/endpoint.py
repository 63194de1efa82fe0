"""Reading a vocabulary from a SPARQL endpoint, a page at a time."""

import json
from collections.abc import Iterator
from typing import Any

from SPARQLWrapper import JSON, SPARQLWrapper

from lodgw import decoding
from lodgw.errors import InputError, LimitError, UsageError
from lodgw.namespaces import SKOS, SKOSXL, XSD
from lodgw.net.client import Client
from lodgw.net.urls import without_secrets
from lodgw.skos.parsing import legal_language, legal_uri
from lodgw.skos.statements import REFERENCE, Statement

PAGE_SIZE = 10_000

_SUBJECTS = f"""
{{ ?s a <{SKOS}Concept> }} UNION {{ ?s a <{SKOS}ConceptScheme> }} UNION {{ ?s <{SKOS}member> [] }} UNION
{{ ?s <{SKOS}prefLabel> [] }} UNION {{ ?s <{SKOSXL}prefLabel> [] }} UNION {{ ?s <{SKOSXL}literalForm> [] }}
"""


class _GuardedWrapper(SPARQLWrapper):
    """SPARQLWrapper writes the request. Our client sends it, since urllib would follow a redirect to any
    address, and has no limit on size or total time."""

    def __init__(self, endpoint: str, client: Client) -> None:
        super().__init__(endpoint.partition("?")[0], returnFormat=JSON)
        self._client = client
        self._own_parameters = endpoint.partition("?")[2]
        self.setOnlyConneg(True)

    def select(self, query: str) -> list[dict[str, Any]]:
        self.setQuery(query)
        request = self._createRequest()
        url = "&".join(filter(None, (request.full_url, self._own_parameters)))
        answer = self._client.fetch(url, headers={"Accept": request.get_header("Accept") or ""})
        return list(json.loads(answer.body)["results"]["bindings"])


def read_endpoint(client: Client, endpoint: str, graph: str, max_megabytes: int) -> Iterator[Statement]:
    """All of a named graph; without one, whatever the default graph describes with SKOS."""
    if graph and legal_uri(graph) != graph:
        raise UsageError(f"'{graph}' cannot name a graph.", "Give its whole URI.")
    pattern = f"{{ SELECT DISTINCT ?s WHERE {{ {_SUBJECTS} }} }} ?s ?p ?o"
    pattern = f"GRAPH <{graph}> {{ ?s ?p ?o }}" if graph else pattern
    wrapper, shown = _GuardedWrapper(endpoint, client), without_secrets(endpoint)
    offset = size = 0
    previous = None
    try:
        # Endpoints cut pages short without a word, so only an empty page is the end.
        while rows := wrapper.select(
            f"SELECT ?s ?p ?o WHERE {{ {pattern} }} ORDER BY ?s ?p ?o LIMIT {PAGE_SIZE} OFFSET {offset}"
        ):
            if rows == previous:
                raise InputError(f"{shown} gives the same page again.", "Load a download of the vocabulary.")
            previous, offset = rows, offset + len(rows)
            statements = [each for each in map(_statement, rows) if each]
            size += sum(len(part) for each in statements for part in each)
            if size > max_megabytes * 2**20:
                raise LimitError(
                    f"{shown} gives more than {max_megabytes:,} MB.",
                    "Name one graph with --graph, or raise the setting vocabularies.max_megabytes.",
                )
            yield from statements
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{shown} does not answer with SPARQL results in JSON.",
            "Give the address of the endpoint itself.",
        ) from error


def _statement(row: dict[str, Any]) -> Statement | None:
    subject, predicate, term = _node(row["s"]), _node(row["p"]), row["o"]
    if not subject or not predicate:
        return None
    if not term["type"].endswith("literal"):
        value = _node(term)
        return Statement(subject, predicate, value, "", REFERENCE) if value else None
    language = legal_language(term.get("xml:lang", ""))
    datatype = "" if "xml:lang" in term else legal_uri(term.get("datatype", "")) or ""
    text = decoding.clean(term["value"])
    return Statement(subject, predicate, text, language, "" if datatype == XSD + "string" else datatype)


def _node(term: dict[str, Any]) -> str | None:
    if term["type"] == "bnode":
        return f"_:{term['value']}"
    return legal_uri(term["value"]) if term["type"] == "uri" else None
