"""The published records that use a concept."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from pyoxigraph import NamedNode, Store

from lodgw.actions.context import Context
from lodgw.catalog.public.browsing import Card, named_cards
from lodgw.graph.access import Graphs
from lodgw.identity import Uris
from lodgw.namespaces import expand
from lodgw.skos.knowledge import spellings

if TYPE_CHECKING:
    from lodgw.graph.remote.store import RemoteStore

# By these a record names the parent or namesake of what it uses.
_INDIRECT = {
    expand(name) for name in ("skos:broader", "skos:broadMatch", "skos:closeMatch", "dcterms:isPartOf")
}


@dataclass(frozen=True)
class Usage:
    total: int
    works: list[Card]


def _spellings(uri: str) -> Iterator[NamedNode]:
    for spelling in spellings(uri):
        with suppress(ValueError):
            yield NamedNode(spelling)


def records_naming_any(store: Graphs, uris: Uris, concepts: list[str]) -> Iterator[tuple[str, str]]:
    """As `records_naming`, for a few hundred URIs at once, and directly or not."""
    if not isinstance(store, Store):
        # One request rules out most of them.
        used = cast("RemoteStore", store).mentioned([node for uri in concepts for node in _spellings(uri)])
        concepts = [uri for uri in concepts if used.intersection(spellings(uri))]
    for uri in concepts:
        yield from records_naming(store, uris, uri, directly=False)


def records_naming(store: Graphs, uris: Uris, uri: str, *, directly: bool) -> Iterator[tuple[str, str]]:
    """The organisation and slug of each record that refers to the URI, some of them more than once."""
    start = f"{uris.base}/resource/"
    for node in _spellings(uri):
        for quad in store.quads_for_pattern(None, None, node):
            graph = getattr(quad.graph_name, "value", "")
            is_record = graph.startswith(start) and graph.endswith("#graph")
            if is_record and not (directly and quad.predicate.value in _INDIRECT):
                organisation, _, slug = graph[len(start) : -len("#graph")].partition("/")
                yield organisation, slug


def concept_usage(context: Context, uri: str, *, limit: int = 12, offset: int = 0) -> Usage:
    uris = context.home.uris()
    with context.home.read_graph() as reading:
        names = sorted(set(records_naming(reading.store, uris, uri, directly=True)))
    with context.home.catalog.read() as connection:
        works = [
            card
            for organisation, slug in names[offset : offset + limit]
            for card in named_cards(connection, uris, organisation, [slug])
        ]
    return Usage(len(names), works)
