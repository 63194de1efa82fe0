"""What changed between two versions of a vocabulary."""

import heapq
import itertools
from collections.abc import Iterator
from operator import itemgetter
from typing import Literal

from lodgw.batching import batched
from lodgw.skos.entry import TERMS
from lodgw.skos.index import Index
from lodgw.skos.statements import mint_ntriples

Change = Literal["added", "changed", "deprecated", "removed"]

_SUBJECTS_IN_A_PIECE = 1_000
_STATES = f"""
SELECT uri, ?, deprecated, kind || texts || coalesce((
    SELECT group_concat(relation || links.uri) FROM links WHERE source = number
), '') FROM entries WHERE kind IN {TERMS} ORDER BY uri
"""


def compare(old: Index | None, new: Index | None) -> Iterator[tuple[str, Change]]:
    """Each concept that differs, by its URI. One of the versions may be absent."""
    versions = {name: index for name, index in (("old", old), ("new", new)) if index}
    public = next(iter(versions.values())).public
    both = heapq.merge(*(index.rows(_STATES, name) for name, index in versions.items()), key=itemgetter(0))
    for stored, rows in itertools.groupby(both, itemgetter(0)):
        states = {version: (deprecated, content) for _, version, deprecated, content in rows}
        before, after = states.get("old"), states.get("new")
        if before is None or after is None:
            yield public(stored), "added" if before is None else "removed"
        elif before != after:
            yield public(stored), "deprecated" if after[0] and not before[0] else "changed"


def differing_statements(old: Index | None, new: Index | None) -> Iterator[tuple[bytes, bytes]]:
    """The old and the new N-Triples of the subjects that differ, in pieces. Both have the same URI."""
    versions = {position: index for position, index in enumerate((old, new)) if index}
    uri = next(iter(versions.values())).uri
    listed = "SELECT uri, ?, ntriples FROM subjects ORDER BY number"
    both = heapq.merge(*(index.rows(listed, position) for position, index in versions.items()))
    states = (
        {position: text for _, position, text in rows} for _, rows in itertools.groupby(both, itemgetter(0))
    )
    differing = (each for each in states if each.get(0) != each.get(1))
    for piece in batched(differing, _SUBJECTS_IN_A_PIECE):
        before, after = ("".join([each.get(position, "") for each in piece]) for position in (0, 1))
        yield mint_ntriples(before, uri).encode(), mint_ntriples(after, uri).encode()
