"""The event types of vocabularies/lido-event-types.ttl, as the crosswalk looks them up."""

from collections import defaultdict
from typing import NamedTuple

import pyoxigraph

from lodgw.namespaces import SKOS
from lodgw.resources import VOCABULARIES


class EventType(NamedTuple):
    """`id` ends its URI, `name` is English, and `group` is the notation of its collection."""

    id: str
    name: str
    group: str
    labels: tuple[str, ...]


def event_types() -> list[EventType]:
    values: dict[tuple[str, str], list[str]] = defaultdict(list)
    names = {}
    for subject, predicate, value, _ in pyoxigraph.parse(path=VOCABULARIES / "lido-event-types.ttl"):
        name = predicate.value.removeprefix(SKOS)
        values[subject.value, name].append(value.value)
        if name == "prefLabel" and isinstance(value, pyoxigraph.Literal) and value.language == "en":
            names[subject.value] = value.value
    return [
        EventType(
            id=uri.rpartition("/")[2],
            name=names[uri],
            group=values[collection, "notation"][0],
            labels=(*values[uri, "prefLabel"], *values[uri, "altLabel"]),
        )
        for (collection, name), members in list(values.items())
        if name == "member"
        for uri in members
    ]
