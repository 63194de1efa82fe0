"""One record's graph as plain Python objects. It can hold an invalid record as well as a valid one.

Classes, properties and datatypes go by their short names (`dc:title`), or by their whole URI where the
namespace is not one of `lodgw.namespaces`.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

CHO = "edm:ProvidedCHO"
AGGREGATION = "ore:Aggregation"
WEB_RESOURCE = "edm:WebResource"
AGENT = "edm:Agent"
PLACE = "edm:Place"
TIME_SPAN = "edm:TimeSpan"
CONCEPT = "skos:Concept"
LICENSE = "cc:License"
SERVICE = "svcs:Service"
PROXY = "ore:Proxy"

CONTEXTUAL = (AGENT, PLACE, TIME_SPAN, CONCEPT)


class Value(NamedTuple):
    """A literal, or a reference whose URI is `text`."""

    text: str
    language: str = ""
    datatype: str = ""
    is_reference: bool = False


def reference(uri: str) -> Value:
    return Value(uri, "", "", True)


@dataclass(slots=True)
class Resource:
    """`uri` is as written, so possibly relative or illegal; a blank node's starts with `_:`. `kind` is the
    class, or empty where none is stated. Further classes are values of `rdf:type`."""

    uri: str
    kind: str
    properties: dict[str, list[Value]] = field(default_factory=dict)

    def values(self, name: str) -> Sequence[Value]:
        return self.properties.get(name, ())

    def literals(self, name: str) -> list[Value]:
        return [value for value in self.values(name) if not value.is_reference]

    def references(self, name: str) -> list[str]:
        return [value.text for value in self.values(name) if value.is_reference]

    def first(self, name: str) -> str:
        """The text or URI of the first value, or an empty string."""
        values = self.properties.get(name)
        return values[0].text if values else ""

    def add(self, name: str, value: Value) -> None:
        values = self.properties.setdefault(name, [])
        if value not in values:
            values.append(value)

    def set(self, name: str, values: Iterable[Value]) -> None:
        """Replaces the values. A property never stays behind with none."""
        if distinct := list(dict.fromkeys(values)):
            self.properties[name] = distinct
        else:
            self.properties.pop(name, None)


class Record:
    """Resources in document order. Faulty records give one URI to two classes; those stay two resources."""

    __slots__ = ("_by_uri", "resources")

    def __init__(self, resources: Iterable[Resource] = ()) -> None:
        self.resources: list[Resource] = []
        self._by_uri: dict[str, list[Resource]] = {}
        self.replace(resources)

    def __iter__(self) -> Iterator[Resource]:
        return iter(self.resources)

    def __contains__(self, uri: str) -> bool:
        return uri in self._by_uri

    def __repr__(self) -> str:
        return f"Record({self.resources!r})"

    def get(self, uri: str, kind: str | None = None) -> Resource | None:
        for resource in self._by_uri.get(uri, ()):
            if kind is None or resource.kind == kind:
                return resource
        return None

    def of_kind(self, kind: str) -> list[Resource]:
        return [resource for resource in self.resources if resource.kind == kind]

    @property
    def cho(self) -> Resource | None:
        return next((resource for resource in self.resources if resource.kind == CHO), None)

    @property
    def aggregation(self) -> Resource | None:
        return next((resource for resource in self.resources if resource.kind == AGGREGATION), None)

    def add(self, resource: Resource) -> Resource:
        """Adds a resource, or merges it into the one with the same URI and class. Returns the one kept."""
        namesakes = self._by_uri.setdefault(resource.uri, [])
        for known in namesakes:
            if known.kind == resource.kind:
                for name, values in resource.properties.items():
                    known.set(name, [*known.values(name), *values])
                return known
        namesakes.append(resource)
        self.resources.append(resource)
        return resource

    def replace(self, resources: Iterable[Resource]) -> None:
        """Starts again from these resources: the way to drop some, or to take in changed URIs and classes."""
        kept = list(resources)
        self.resources, self._by_uri = [], {}
        for resource in kept:
            self.add(resource)

    def rename(self, new_uris: dict[str, str]) -> None:
        """Gives resources new URIs, in the references to them too."""
        if not new_uris:
            return
        for resource in self.resources:
            resource.uri = new_uris.get(resource.uri, resource.uri)
            for values in resource.properties.values():
                for index, value in enumerate(values):
                    if value.is_reference and value.text in new_uris:
                        values[index] = reference(new_uris[value.text])
        self.replace(self.resources)

    def statements(self) -> Iterator[tuple[str, str, Value]]:
        """Every subject, property and value, except the resources' `kind`."""
        for resource in self.resources:
            for name, values in resource.properties.items():
                for value in values:
                    yield resource.uri, name, value
