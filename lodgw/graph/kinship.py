"""Records that share agents, places or subjects with one record. This runs in a worker process."""

import math
from collections import defaultdict
from itertools import islice
from typing import Any, NamedTuple

from pyoxigraph import DefaultGraph, Literal, NamedNode

from lodgw.graph.access import Graphs
from lodgw.namespaces import expand

_SHARED = ("dc:creator", "dc:contributor", "dcterms:spatial", "dc:subject", "edm:hasMet")
# What more records than this share says nothing about any two of them.
_COMMON = 2000


class Kin(NamedTuple):
    uri: str
    title: str
    score: float
    # The properties and the labels of the values that both have.
    shared: list[tuple[str, str]]


def kin_of(store: Graphs, graph: str, limit: int) -> list[Kin]:
    """The rarer a shared value, the more it counts."""
    objects = store.quads_for_pattern(None, _node("rdf:type"), _node("edm:ProvidedCHO"), NamedNode(graph))
    own = next((quad.subject for quad in objects), None)
    if own is None:
        return []
    scores: defaultdict[Any, float] = defaultdict(float)
    shared = defaultdict(list)
    for name in _SHARED:
        for value in _objects(store, own, name):
            sharing = store.quads_for_pattern(None, _node(name), value, DefaultGraph())
            others = [quad.subject for quad in islice(sharing, _COMMON + 1) if quad.subject != own]
            for other in others if len(others) < _COMMON else ():
                scores[other] += 1 / math.log2(1 + len(others))
                shared[other].append((name, value))
    ranked = sorted(scores, key=lambda other: (-scores[other], other.value))
    works = (other for other in ranked if _node("edm:ProvidedCHO") in _objects(store, other, "rdf:type"))
    return [
        Kin(
            other.value,
            _label(store, other, "dc:title"),
            round(scores[other], 3),
            [(name, _label(store, value, "skos:prefLabel")) for name, value in shared[other]],
        )
        for other in islice(works, limit)
    ]


def _node(name: str) -> NamedNode:
    return NamedNode(expand(name))


def _objects(store: Graphs, subject: Any, name: str) -> list[Any]:
    return [quad.object for quad in store.quads_for_pattern(subject, _node(name), None, DefaultGraph())]


def _label(store: Graphs, term: Any, name: str) -> str:
    labels = [] if isinstance(term, Literal) else _objects(store, term, name)
    return str(min(labels, key=lambda label: (label.language != "en", label.value), default=term).value)
