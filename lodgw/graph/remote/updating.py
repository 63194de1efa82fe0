"""Making a part take effect, in SPARQL Update.

Not every store runs a request as one transaction. So a statement leaves the merge before it leaves its last
graph, and enters the merge after its first: wherever a request breaks off, sending it again ends right.
"""

from collections.abc import Iterator, Sequence

from lodgw.batching import batched
from lodgw.errors import UnavailableError
from lodgw.graph.remote.dataset import is_ours
from lodgw.graph.remote.parts import Part
from lodgw.graph.remote.store import NAMED, RemoteStore

# Virtuoso's parser runs out of memory at a few thousand.
_STATEMENTS_PER_OPERATION = 500
_GRAPHS_PER_DROP = 200
_STATEMENTS_PER_REMERGE = 5000
_ANY = "?s ?p ?o"
# Where statements wait while they are removed. Queries do not see it.
_LEAVING = "<urn:lodgw:leaving>"


def apply(store: RemoteStore, part: Part) -> None:
    if part.clears:
        _clear(store)
    if operations := list(_operations(store, part)):
        store.endpoint.update(" ;\n".join(operations))
    if part.remerges:
        _remerge(store)


def _operations(store: RemoteStore, part: Part) -> Iterator[str]:
    if part.dropped:
        names = [f"<{name}>" for name in part.dropped]
        yield _unmerging(store, f"VALUES ?g {{ {' '.join(names)} }} GRAPH ?g {{ {_ANY} }}", names)
        yield from (f"DROP SILENT GRAPH {name}" for name in names)
    for name, lines in part.removed.items():
        leaving = f"GRAPH {_LEAVING} {{ {_ANY} }}"
        yield f"DROP SILENT GRAPH {_LEAVING}"
        yield from (f"INSERT DATA {{ GRAPH {_LEAVING} {{ {data} }} }}" for data in _blocks(lines))
        yield _unmerging(store, leaving, [f"<{name}>"])
        yield f"DELETE {{ GRAPH <{name}> {{ {_ANY} }} }} WHERE {{ {leaving} }}"
        yield f"DROP SILENT GRAPH {_LEAVING}"
    for name, lines in part.added.items():
        yield from (f"INSERT DATA {{ GRAPH <{name}> {{ {data} }} }}" for data in _blocks(lines))
    merged = list(dict.fromkeys(line for lines in part.added.values() for line in lines))
    yield from (f"INSERT DATA {{ {store.merged(data)} }}" for data in _blocks(merged))


def _blocks(lines: Sequence[str]) -> Iterator[str]:
    return map("\n".join, batched(lines, _STATEMENTS_PER_OPERATION))


def _unmerging(store: RemoteStore, leaving: str, names: list[str]) -> str:
    elsewhere = f"GRAPH ?h {{ {_ANY} }} FILTER(?h NOT IN ({', '.join(names)}) && {is_ours('?h')})"
    return f"DELETE {{ {store.merged(_ANY)} }} WHERE {{ {leaving} FILTER NOT EXISTS {{ {elsewhere} }} }}"


def _clear(store: RemoteStore) -> None:
    store.endpoint.update(f"CLEAR SILENT {store.merge_target}", patient=True)
    before = None
    while names := set(store.named_graphs(_GRAPHS_PER_DROP)):
        if names == before:
            raise _ignored()
        store.endpoint.update(" ;\n".join(f"DROP SILENT GRAPH {name}" for name in names), patient=True)
        before = names


def merge_differences(store: RemoteStore) -> tuple[str, str]:
    """Patterns for the statements that the merge lacks, and for those that it should not have."""
    merged = store.merged(_ANY)
    return f"{NAMED} FILTER NOT EXISTS {{ {merged} }}", f"{merged} FILTER NOT EXISTS {{ {NAMED} }}"


def _remerge(store: RemoteStore) -> None:
    for verb, pattern in zip(("INSERT", "DELETE"), merge_differences(store), strict=True):
        before = None
        while remaining := store.count(pattern):
            if remaining == before:
                raise _ignored()
            some = f"SELECT {_ANY} {{ {pattern} }} LIMIT {max(_STATEMENTS_PER_REMERGE, remaining // 100)}"
            store.endpoint.update(f"{verb} {{ {store.merged(_ANY)} }} WHERE {{ {{ {some} }} }}", patient=True)
            before = remaining


def _ignored() -> UnavailableError:
    return UnavailableError(
        "The triplestore accepts updates, but its answers do not change.",
        "Check that store.query_url and store.update_url lead to one dataset. If its default graph is the "
        "union of all graphs, set store.merge_graph.",
    )
