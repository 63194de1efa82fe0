"""Leaving resources out, without leaving references that lead nowhere."""

from lodgw.edm.links import legal_uri
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import CONTEXTUAL, SERVICE, WEB_RESOURCE, Record, Resource, Value
from lodgw.edm.repair.findings import Findings

_NAMES = (
    "skos:prefLabel",
    "rdfs:label",
    "foaf:name",
    "dc:title",
    "dcterms:title",
    "schema:name",
    "rdf:value",
)


def drop(record: Record, unwanted: list[Resource]) -> None:
    """Where text may stand, a reference to what goes gains its name. The reference itself stays only if it
    leads outside the record."""
    if not unwanted:
        return
    identities = set(map(id, unwanted))
    record.replace(resource for resource in record.resources if id(resource) not in identities)
    gone = {resource.uri: resource for resource in unwanted if resource.uri not in record}
    local = {uri for uri in gone if _is_local(uri, record)}
    for resource in record:
        for name, values in list(resource.properties.items()):
            if any(value.is_reference and value.text in gone for value in values):
                resource.set(
                    name, [new for old in values for new in _instead(resource, name, old, gone, local)]
                )


def _is_local(uri: str, record: Record) -> bool:
    cho = record.cho
    return not legal_uri(uri) or bool(cho and uri.startswith(f"{cho.uri}#"))


def _instead(
    owner: Resource, name: str, value: Value, gone: dict[str, Resource], local: set[str]
) -> list[Value]:
    if not value.is_reference or value.text not in gone:
        return [value]
    if name == "edm:isNextInSequence" and value.text in local:
        return _earlier(value.text, gone, local)
    # Rights must be judged as they were given, even where what they point at is unusable.
    kept = [] if value.text in local and name != "edm:rights" else [value]
    rule = PROFILE.get(owner.kind, {}).get(name)
    if rule and rule.takes == "reference":
        return kept
    return next(filter(None, map(gone[value.text].literals, _NAMES)), []) + kept


def _earlier(uri: str, gone: dict[str, Resource], local: set[str]) -> list[Value]:
    """Closes the gap in a sequence."""
    previous: list[Value] = []
    for _ in local:
        previous = list(gone[uri].values("edm:isNextInSequence")[:1])
        if not previous or previous[0].text not in local:
            return previous
        uri = previous[0].text
    return []


def drop_incomplete(record: Record, findings: Findings) -> None:
    while incomplete := [resource for resource in record if _is_incomplete(resource)]:
        for resource in incomplete:
            findings.note("resource-incomplete", resource.kind, resource.uri)
        services = {resource.uri for resource in incomplete if resource.kind == SERVICE}
        for resource in record.of_kind(WEB_RESOURCE):
            kept = [value for value in resource.values("svcs:has_service") if value.text not in services]
            resource.set("svcs:has_service", kept)
        drop(record, incomplete)
    for resource in record:
        if "rdfs:seeAlso" in resource.properties:
            _check_see_also(record, resource, findings)


def _is_incomplete(resource: Resource) -> bool:
    if resource.kind == SERVICE:
        return "dcterms:conformsTo" not in resource.properties
    return not resource.properties and resource.kind in CONTEXTUAL


def _check_see_also(record: Record, resource: Resource, findings: Findings) -> None:
    kept = []
    for value in resource.values("rdfs:seeAlso"):
        target = record.get(value.text, WEB_RESOURCE)
        if target and target.values("dcterms:conformsTo"):
            kept.append(value)
        else:
            findings.note("resource-incomplete", "rdfs:seeAlso", value.text)
    resource.set("rdfs:seeAlso", kept)


def drop_unreachable(record: Record, aggregation: Resource, findings: Findings) -> None:
    unseen = {resource.uri: resource for resource in record if resource is not aggregation}
    waiting = [aggregation]
    while waiting and unseen:
        for values in waiting.pop().properties.values():
            for value in values:
                if value.is_reference and value.text in unseen:
                    waiting.append(unseen.pop(value.text))
    if unseen:
        for resource in unseen.values():
            findings.note("resource-unreachable", resource.kind, resource.uri)
        record.replace(resource for resource in record.resources if resource.uri not in unseen)
