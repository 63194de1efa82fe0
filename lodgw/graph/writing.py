"""Changing named graphs while the default graph stays their set merge."""

from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, RdfFormat, Store, Triple, parse

# The bulk loader holds a whole chunk in memory, several times over.
_CHUNK_QUADS = 150_000
# Statements with long texts end a chunk sooner.
_CHUNK_BYTES = 32 * 2**20
# Below this, an ordinary transaction is quicker, and leaves fewer files.
_BULK_QUADS = 5_000
_LOADING_THREADS = 2
# Reads slow down with the number of overlapping table files, until they are compacted.
_SPARE_TABLE_FILES = 200
_TABLE_FILE_BYTES = 32 * 2**20


class GraphWriter:
    """Writes to a generation that nobody reads yet. Statements come as N-Triples, one to a line, already
    checked by a strict parser, and without blank nodes: those would get a new identity in each load."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._store = Store(str(folder))
        self._threads = ThreadPoolExecutor(_LOADING_THREADS)
        self._loading: deque[Future[None]] = deque()
        self._quads: list[bytes] = []
        self._quad_count = self._byte_count = self._orphan_bytes = 0
        self._merged: set[bytes] = set()
        self._unsettled_graphs: set[str] = set()
        self._maybe_orphaned: set[Triple] = set()

    def replace(self, name: str, ntriples: bytes) -> None:
        """Make the named graph hold exactly these statements."""
        graph = self._settled_graph(name)
        if self._store.contains_named_graph(graph):
            stored = {quad.triple for quad in self._store.quads_for_pattern(None, None, None, graph)}
            wanted = {quad.triple for quad in parse(ntriples, RdfFormat.N_TRIPLES, lenient=True)}
            self._discard(graph, stored - wanted)
            ntriples = "".join(f"{triple} .\n" for triple in wanted - stored).encode()
        self._add(name, ntriples)
        self._settle_if_full()

    def amend(self, name: str, removed: bytes, added: bytes) -> None:
        """Change a graph too large to hold in memory, a piece at a time. No piece may remove what an
        earlier one added."""
        self._discard(
            NamedNode(name), (quad.triple for quad in parse(removed, RdfFormat.N_TRIPLES, lenient=True))
        )
        self._add(name, added)
        self._settle_if_full()

    def remove(self, name: str) -> None:
        graph = self._settled_graph(name)
        if self._store.contains_named_graph(graph):
            quads = self._store.quads_for_pattern(None, None, None, graph)
            for quad in quads:
                self._doubt(quad.triple)
            self._store.remove_graph(graph)
            self._settle_if_full()

    def finish(self) -> None:
        self._settle()
        self._store.flush()
        tables = _table_sizes(self._folder)
        if len(tables) > _SPARE_TABLE_FILES + sum(tables) // _TABLE_FILE_BYTES:
            self._store.optimize()
        self.close()

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)
        self._loading.clear()
        # pyoxigraph closes a store only when its last reference goes.
        self._store = Store()

    def _settled_graph(self, name: str) -> NamedNode:
        if name in self._unsettled_graphs:
            self._settle()
        return NamedNode(name)

    def _discard(self, graph: NamedNode, triples: Iterable[Triple]) -> None:
        for triple in triples:
            self._store.remove(Quad(triple.subject, triple.predicate, triple.object, graph))
            self._doubt(triple)

    def _doubt(self, triple: Triple) -> None:
        self._maybe_orphaned.add(triple)
        if isinstance(text := triple.object, Literal):
            self._orphan_bytes += len(text.value)

    def _add(self, name: str, ntriples: bytes) -> None:
        self._unsettled_graphs.add(name)
        ending = f"<{name}> .\n".encode()
        lines = [line for line in ntriples.split(b"\n") if line]
        for start in range(0, len(lines), _CHUNK_QUADS):
            part = lines[start : start + _CHUNK_QUADS]
            self._quads.append(ending.join([line[:-1] for line in part]) + ending)
            self._merged.update(part)
            self._quad_count += len(part)
            self._byte_count += sum(map(len, part))
            if self._quad_count >= _CHUNK_QUADS or self._byte_count >= _CHUNK_BYTES:
                self._load_chunk()

    def _load_chunk(self) -> None:
        load = self._store.bulk_load if self._quad_count >= _BULK_QUADS else self._store.load
        for data in (b"".join(self._quads), b"\n".join(self._merged)):
            self._await_loads(at_most=_LOADING_THREADS - 1)
            self._loading.append(self._threads.submit(load, data, RdfFormat.N_QUADS, lenient=True))
        self._quads, self._merged, self._quad_count, self._byte_count = [], set(), 0, 0

    def _await_loads(self, at_most: int) -> None:
        while len(self._loading) > at_most:
            self._loading.popleft().result()

    def _settle_if_full(self) -> None:
        is_full = len(self._maybe_orphaned) + len(self._unsettled_graphs) >= _CHUNK_QUADS
        if is_full or self._orphan_bytes >= _CHUNK_BYTES:
            self._settle()

    def _settle(self) -> None:
        """Write what is buffered, then drop from the merge what no named graph states any more."""
        if self._quad_count:
            self._load_chunk()
        self._await_loads(at_most=0)
        for triple in self._maybe_orphaned:
            quads = self._store.quads_for_pattern(triple.subject, triple.predicate, triple.object)
            if all(isinstance(quad.graph_name, DefaultGraph) for quad in quads):
                self._store.remove(Quad(triple.subject, triple.predicate, triple.object))
        self._maybe_orphaned.clear()
        self._orphan_bytes = 0
        self._unsettled_graphs.clear()


def _table_sizes(folder: Path) -> list[int]:
    sizes = []
    for file in folder.glob("*.sst"):
        # The store compacts in the background, so any of them may go at any moment.
        with suppress(FileNotFoundError):
            sizes.append(file.stat().st_size)
    return sizes
