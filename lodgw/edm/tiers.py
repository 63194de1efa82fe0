"""Europeana's metadata tier: the lowest of three scores, each of which is 0, A, B or C."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lodgw.edm.record import AGENT, CONCEPT, PLACE, PROXY, TIME_SPAN, Record, Resource, Value

# In rising order, which is also how they compare as text.
TIERS = ("0", "A", "B", "C")

LANGUAGE_FIELDS = frozenset(
    {
        "dc:coverage", "dc:description", "dc:format", "dc:relation", "dc:rights", "dc:source", "dc:subject",
        "dc:title", "dc:type", "dcterms:alternative", "dcterms:hasPart", "dcterms:isPartOf",
        "dcterms:isReferencedBy", "dcterms:medium", "dcterms:provenance", "dcterms:references",
        "dcterms:spatial", "dcterms:tableOfContents", "dcterms:temporal", "edm:currentLocation",
        "edm:hasType", "edm:isRelatedTo",
    }
)  # fmt: skip

# The enabling elements that count with any value, each with the class that names its group.
ENABLING_GROUP = {
    "dc:creator": AGENT,
    "dc:contributor": AGENT,
    "dc:publisher": AGENT,
    "dcterms:created": TIME_SPAN,
    "dcterms:issued": TIME_SPAN,
    "dcterms:temporal": TIME_SPAN,
    "dc:type": CONCEPT,
    "dcterms:medium": CONCEPT,
    "dc:format": CONCEPT,
    "dcterms:spatial": PLACE,
    "edm:currentLocation": PLACE,
}
# Those that count only as a reference to a described resource of one of these classes.
ENABLING_TARGETS = {"dc:subject": (CONCEPT, AGENT, PLACE), "edm:hasMet": (TIME_SPAN, AGENT)}

# A contextual resource is complete when it has one property of each tuple.
_LABEL = ("skos:prefLabel",)
_COMPLETE = {
    AGENT: (
        _LABEL,
        (
            "edm:begin", "edm:end", "rdaGr2:dateOfBirth", "rdaGr2:dateOfDeath", "rdaGr2:placeOfBirth",
            "rdaGr2:placeOfDeath", "rdaGr2:professionOrOccupation",
        ),
    ),
    CONCEPT: (
        _LABEL,
        ("skos:broader", "skos:narrower", "skos:exactMatch", "skos:closeMatch", "skos:related", "skos:note"),
    ),
    PLACE: (_LABEL, ("wgs84_pos:lat",), ("wgs84_pos:long",)),
    TIME_SPAN: (("edm:begin",), ("edm:end",)),
}  # fmt: skip


class MetadataTier(NamedTuple):
    """The tier, its three scores, and the facts that they were computed from, each sorted."""

    tier: str
    language: str
    enabling: str
    contextual: str
    tagged: tuple[str, ...]
    untagged: tuple[str, ...]
    elements: tuple[str, ...]
    groups: tuple[str, ...]
    complete_classes: tuple[str, ...]


def is_internal(record: Record) -> bool:
    """Whether this is Europeana's internal form, in which proxies describe the object."""
    return any(resource.kind == PROXY for resource in record)


def object_values(record: Record) -> dict[str, list[Value]]:
    """What the provider says of the object, without blank values. Europeana's own proxy does not count."""
    if proxies := record.of_kind(PROXY):
        describers = [proxy for proxy in proxies if proxy.first("edm:europeanaProxy").strip() != "true"]
    else:
        describers = [cho] if (cho := record.cho) else []
    found: dict[str, list[Value]] = {}
    for describer in describers:
        for name, values in describer.properties.items():
            if filled := [value for value in values if value.text.strip()]:
                found.setdefault(name, []).extend(filled)
    return found


def metadata_tier(record: Record) -> MetadataTier:
    entities: dict[str, list[Resource]] = {}
    for resource in record:
        if resource.kind in _COMPLETE:
            entities.setdefault(resource.uri, []).append(resource)
    tagged: list[str] = []
    untagged: list[str] = []
    elements: list[str] = []
    groups: set[str] = set()
    complete: set[str] = set()
    for name, values in object_values(record).items():
        linked = [each for value in values if value.is_reference for each in entities.get(value.text, ())]
        if name in LANGUAGE_FIELDS:
            (tagged if _is_tagged(values, linked) else untagged).append(name)
        if enabled := _enabled_groups(name, linked):
            elements.append(name)
            groups.update(enabled)
        complete.update(each.kind for each in linked if each.kind not in complete and _is_complete(each))
    return score(tagged, untagged, elements, groups, complete)


def score(
    tagged: Iterable[str],
    untagged: Iterable[str],
    elements: Iterable[str],
    groups: Iterable[str],
    complete_classes: Iterable[str],
) -> MetadataTier:
    facts = [tuple(sorted(set(each))) for each in (tagged, untagged, elements, groups, complete_classes)]
    tagged_count, untagged_count, element_count, group_count, class_count = map(len, facts)
    used = tagged_count + untagged_count
    language = TIERS[min(3, 4 * tagged_count // used)] if used else "0"
    if group_count >= 2 and element_count >= 3:
        enabling = "C" if element_count >= 4 else "B"
    else:
        enabling = "A" if element_count else "0"
    contextual = TIERS[min(3, 1 + class_count)]
    return MetadataTier(min(language, enabling, contextual), language, enabling, contextual, *facts)


def _is_tagged(values: Sequence[Value], linked: Sequence[Resource]) -> bool:
    return _has_language(values) or any(
        entity.kind != AGENT and _has_language(entity.values("skos:prefLabel")) for entity in linked
    )


def _has_language(values: Sequence[Value]) -> bool:
    return any(value.language.strip() and value.text.strip() and not value.is_reference for value in values)


def _enabled_groups(name: str, linked: Sequence[Resource]) -> list[str]:
    if name in ENABLING_GROUP:
        return [ENABLING_GROUP[name]]
    return [entity.kind for entity in linked if entity.kind in ENABLING_TARGETS.get(name, ())]


def _is_complete(entity: Resource) -> bool:
    return all(
        any(value.text.strip() for name in names for value in entity.values(name))
        for names in _COMPLETE[entity.kind]
    )
