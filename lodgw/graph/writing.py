"""Changing named graphs while the default graph stays their set merge."""

from collections import deque
from collections.abc import Collection, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from pyoxigraph import NamedNode, RdfFormat, Store

from lodgw.batching import batched

# The bulk loader holds a whole chunk in memory, several times over.
_CHUNK_QUADS = 50_000
# Statements with long texts end a chunk sooner.
_CHUNK_BYTES = 16 * 2**20
# Below this, an ordinary transaction is quicker, and leaves fewer files.
_BULK_QUADS = 5_000
_THREADS = 3
# The store removes statements twice as fast by an update as one by one from Python.
_STATEMENTS_PER_UPDATE = 2_000
# Reads slow down with the number of overlapping table files, until they are compacted.
_SPARE_TABLE_FILES = 200
_TABLE_FILE_BYTES = 32 * 2**20


class GraphWriter:
    """Writes to a generation that nobody reads yet. Statements come as N-Triples, one to a line, already
    checked by a strict parser, and without blank nodes: those would get a new identity in each load."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._store = Store(str(folder))
        self._threads = ThreadPoolExecutor(_THREADS)
        self._loading: deque[Future[None]] = deque()
        self._quads: list[bytes] = []
        self._quad_count = self._byte_count = self._orphan_bytes = 0
        self._merged: set[bytes] = set()
        self._unsettled_graphs: set[str] = set()
        self._maybe_orphaned: set[bytes] = set()

    def replace(self, name: str, ntriples: bytes) -> None:
        """Make the named graph hold exactly these statements."""
        lines = _lines(ntriples)
        if stored := self._stored(name):
            # A statement that the store spells in another way is removed, and then added again.
            self._discard(name, stored.difference(lines))
            lines = [line for line in lines if line not in stored]
        self._add(name, lines)
        self._settle_if_full()

    def amend(self, name: str, removed: bytes, added: bytes) -> None:
        """Change a graph too large to hold in memory, a piece at a time. No piece may remove what an
        earlier one added."""
        self._discard(name, _lines(removed))
        self._add(name, _lines(added))
        self._settle_if_full()

    def remove(self, name: str) -> None:
        if (stored := self._stored(name)) is not None:
            self._doubt(stored)
            self._store.remove_graph(NamedNode(name))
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

    def _stored(self, name: str) -> set[bytes] | None:
        """None if there is no such graph, which is not the same as an empty one."""
        if name in self._unsettled_graphs:
            self._settle()
        graph = NamedNode(name)
        if not self._store.contains_named_graph(graph):
            return None
        return set(_lines(self._store.dump(format=RdfFormat.N_TRIPLES, from_graph=graph) or b""))

    def _discard(self, name: str, lines: Collection[bytes]) -> None:
        for part in batched(lines, _STATEMENTS_PER_UPDATE):
            self._store.update(f"DELETE DATA {{ GRAPH <{name}> {{ {b' '.join(part).decode()} }} }}")
        self._doubt(lines)

    def _doubt(self, lines: Collection[bytes]) -> None:
        self._maybe_orphaned.update(lines)
        self._orphan_bytes += sum(map(len, lines))

    def _add(self, name: str, lines: list[bytes]) -> None:
        self._unsettled_graphs.add(name)
        ending = f"<{name}> .\n".encode()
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
            self._await_loads(at_most=_THREADS - 1)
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
        list(self._threads.map(self._drop_orphans, batched(self._maybe_orphaned, _STATEMENTS_PER_UPDATE)))
        self._maybe_orphaned.clear()
        self._orphan_bytes = 0
        self._unsettled_graphs.clear()

    def _drop_orphans(self, lines: Sequence[bytes]) -> None:
        rows = b"".join(b"(%b)" % line[:-1] for line in lines).decode()
        self._store.update(
            f"DELETE {{ ?s ?p ?o }} WHERE {{ VALUES (?s ?p ?o) {{ {rows} }} "
            "FILTER NOT EXISTS { GRAPH ?g { ?s ?p ?o } } }"
        )


def _lines(ntriples: bytes) -> list[bytes]:
    return [line for line in ntriples.split(b"\n") if line]


def _table_sizes(folder: Path) -> list[int]:
    sizes = []
    for file in folder.glob("*.sst"):
        # The store compacts in the background, so any of them may go at any moment.
        with suppress(FileNotFoundError):
            sizes.append(file.stat().st_size)
    return sizes
