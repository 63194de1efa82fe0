"""What changed between two versions of a vocabulary."""

import heapq
import itertools
from collections.abc import Iterator
from operator import itemgetter
from typing import Literal

from lodgw.skos.entry import TERMS
from lodgw.skos.index import Index

Change = Literal["added", "changed", "deprecated", "removed"]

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
