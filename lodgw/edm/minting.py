"""Giving a record, and everything in it that has no URI of its own, URIs under the installation's."""

from urllib.parse import unquote

from lodgw.edm.links import escape, legal_uri
from lodgw.edm.profile import WEB_LINKS
from lodgw.edm.record import AGGREGATION, WEB_RESOURCE, Record, Resource, reference
from lodgw.identity import EntityKind, Uris, slug

_LOCAL_ENTITY = "urn:lodgw:"
_ENTITY_KINDS: dict[str, EntityKind] = {
    "agent": "agent",
    "place": "place",
    "concept": "concept",
    "timespan": "timespan",
}
_RESERVED_FRAGMENTS = ("aggregation", "graph")
_TO_ADDRESSES = (*WEB_LINKS, "edm:isNextInSequence", "owl:sameAs", "rdfs:seeAlso")
_TO_OTHER_RECORDS = ("dcterms:hasPart", "dcterms:isPartOf", "edm:isNextInSequence")


def mint(record: Record, uris: Uris, organisation: str, local_id: str, keep_uri: bool = False) -> None:
    """With `keep_uri`, the object and its aggregation keep any absolute URIs that the provider gave them."""
    home = uris.record(organisation, slug(local_id))
    cho = record.cho
    aggregation = max(record.of_kind(AGGREGATION), key=lambda found: len(found.properties), default=None)
    others = [resource for resource in record if resource is not cho and resource is not aggregation]
    new_uris = _for_entities(others, home, uris, organisation)
    # Providers often give one URI to the object and to its aggregation or its web page, so these two are
    # renamed one by one.
    own = legal_uri(cho.uri) if cho else None
    if aggregation:
        kept = legal_uri(aggregation.uri) if keep_uri else None
        aggregation.uri = kept if kept and kept != own else f"{home}#aggregation"
    if cho:
        if not own and local_id in (cho.uri, cho.uri.removeprefix("#")):
            _link_other_records(record, cho, uris, organisation, cho.uri.removesuffix(local_id))
        _move_object(record, cho, own if own and keep_uri else home)
    _redirect(record, new_uris, uris, organisation)
    for resource in others:
        resource.uri = new_uris.get(resource.uri, resource.uri)
    if cho and own and own != cho.uri:
        cho.add("owl:sameAs", reference(own))
    record.replace(record.resources)


def _move_object(record: Record, cho: Resource, uri: str) -> None:
    """References follow the object, except those that mean the page or file at its old address."""
    old = reference(cho.uri)
    for resource in record:
        for name, values in resource.properties.items():
            if old in values and name not in _TO_ADDRESSES:
                values[values.index(old)] = reference(uri)
    cho.uri = uri


def _for_entities(resources: list[Resource], home: str, uris: Uris, organisation: str) -> dict[str, str]:
    new_uris = {}
    taken = set(_RESERVED_FRAGMENTS)
    for resource in resources:
        uri = resource.uri
        if uri in new_uris:
            continue
        if uri.startswith(_LOCAL_ENTITY):
            new_uris[uri] = _entity(uri, uris, organisation)
        # A web resource is where its URI says: one of ours would not lead to it.
        elif resource.kind != WEB_RESOURCE and (uri.startswith("#") or not legal_uri(uri)):
            if uri.startswith("_:"):
                wanted = f"{resource.kind.rpartition(':')[2].lower() or 'node'}-{uri[2:]}"
            else:
                wanted = uri.strip().removeprefix("#")
            new_uris[uri] = f"{home}#{_unused(escape(wanted) or 'node', taken)}"
    return new_uris


def _unused(wanted: str, taken: set[str]) -> str:
    fragment, count = wanted, 1
    while fragment in taken:
        count += 1
        fragment = f"{wanted}-{count}"
    taken.add(fragment)
    return fragment


def _entity(urn: str, uris: Uris, organisation: str) -> str:
    kind, _, local_id = urn.removeprefix(_LOCAL_ENTITY).partition(":")
    return uris.entity(organisation, _ENTITY_KINDS[kind], unquote(local_id)) if kind in _ENTITY_KINDS else urn


def _link_other_records(record: Record, cho: Resource, uris: Uris, organisation: str, mark: str) -> None:
    """Where objects go by local ids, so do their parts and wholes."""
    for name in _TO_OTHER_RECORDS:
        values = cho.properties.get(name, [])
        for index, (text, _, _, is_reference) in enumerate(values):
            if is_reference and text.startswith(mark) and text not in record and not legal_uri(text):
                values[index] = reference(uris.record(organisation, slug(text.removeprefix(mark))))


def _redirect(record: Record, new_uris: dict[str, str], uris: Uris, organisation: str) -> None:
    for resource in record:
        for name, values in resource.properties.items():
            if name in WEB_LINKS:
                continue
            for index, value in enumerate(values):
                if not value.is_reference:
                    continue
                if value.text in new_uris:
                    values[index] = reference(new_uris[value.text])
                elif value.text.startswith(_LOCAL_ENTITY):
                    values[index] = reference(_entity(value.text, uris, organisation))
