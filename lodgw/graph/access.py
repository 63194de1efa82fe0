"""What the embedded store and a remote one have in common."""

from collections.abc import Iterator
from typing import Any, Protocol

from pyoxigraph import Quad

# The name of the generation that a remote store holds.
REMOTE = "remote"


class Graphs(Protocol):
    """The part of pyoxigraph's `Store` by which the graph is read. `evaluation.evaluate` queries either."""

    def quads_for_pattern(
        self, subject: Any, predicate: Any, object: Any, graph_name: Any = None
    ) -> Iterator[Quad]: ...

    def contains_named_graph(self, graph_name: Any) -> bool: ...

    def named_graphs(self) -> Iterator[Any]: ...


class GraphChanges(Protocol):
    """See `GraphWriter`."""

    def replace(self, name: str, ntriples: bytes) -> None: ...

    def amend(self, name: str, removed: bytes, added: bytes) -> None: ...

    def remove(self, name: str) -> None: ...
