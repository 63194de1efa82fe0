"""Counting the values that a part of a mapping gives."""

from collections import Counter
from collections.abc import Iterable

from lodgw import safexml
from lodgw.mapping.route import Route
from lodgw.mapping.running import map_item
from lodgw.packing import unpack


def listed_values(route: Route, items: Iterable[tuple[str, bytes]]) -> Counter[str]:
    """The route's XSLT is a `Compiled.lister`. Items are ids with packed XML; a failure gives nothing."""
    counts: Counter[str] = Counter()
    for local_id, packed in items:
        if document := map_item(route, unpack(packed), local_id).document:
            counts.update(value.text or "" for value in safexml.parse(document))
    return counts
