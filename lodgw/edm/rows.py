"""A record as one row of a table, with names in place of URIs."""

from collections.abc import Iterable

from lodgw.edm import display
from lodgw.edm.record import CONTEXTUAL, TIME_SPAN, Record, Resource

SEPARATOR = " | "

_OF_OBJECT = {
    "Title": ("dc:title",),
    "Other titles": ("dcterms:alternative",),
    "Creator": ("dc:creator",),
    "Contributor": ("dc:contributor",),
    "Publisher": ("dc:publisher",),
    "Date": ("dcterms:created", "dcterms:issued", "dc:date"),
    "Kind of object": ("dc:type", "edm:hasType"),
    "Description": ("dc:description", "dcterms:tableOfContents"),
    "Subject": ("dc:subject", "dc:coverage"),
    "Place": ("dcterms:spatial",),
    "Period": ("dcterms:temporal",),
    "Material": ("dcterms:medium",),
    "Technique or format": ("dc:format",),
    "Dimensions": ("dcterms:extent",),
    "Language": ("dc:language",),
    "Identifiers": ("dc:identifier",),
    "Part of": ("dcterms:isPartOf",),
    "Related": (
        *("dc:relation", "dc:source", "dcterms:hasPart", "dcterms:references", "dcterms:isReferencedBy"),
        *("dcterms:isVersionOf", "dcterms:hasVersion", "edm:isRelatedTo", "owl:sameAs"),
    ),
    "Provenance": ("dcterms:provenance",),
    "Location": ("edm:currentLocation",),
    "Credit": ("dc:rights",),
    "Media type": ("edm:type",),
}
_OF_AGGREGATION = {
    "Record link": ("edm:isShownAt",),
    "Thumbnail": ("edm:object",),
    "Data provider": ("edm:dataProvider",),
    "Provider": ("edm:provider",),
}
HEADERS = (
    "Id",
    *_OF_OBJECT,
    "Earliest date",
    "Latest date",
    "Rights",
    "Media files",
    *_OF_AGGREGATION,
    "Linked URIs",
    "URI",
)


def row_of(local_id: str, record: Record) -> list[str]:
    cho, aggregation = record.cho, record.aggregation
    assert cho and aggregation, "A published record has both."
    language = display.main_language(cho)

    def named(resource: Resource, properties: Iterable[str]) -> str:
        values = (value for name in properties for value in resource.values(name))
        return _joined(display.in_language(display.readable(record, value), language) for value in values)

    dates = (uri for name in _OF_OBJECT["Date"] for uri in cho.references(name))
    span = next((found for uri in dates if (found := record.get(uri, TIME_SPAN))), None)
    linked = (
        each.uri for each in record if each.kind in CONTEXTUAL and not each.uri.startswith(f"{cho.uri}#")
    )
    return [
        local_id,
        *(named(cho, properties) for properties in _OF_OBJECT.values()),
        *(span.first(limit) if span else "" for limit in ("edm:begin", "edm:end")),
        display.rights_statement(record, aggregation),
        _joined(display.views(record)),
        *(named(aggregation, properties) for properties in _OF_AGGREGATION.values()),
        _joined(linked),
        cho.uri,
    ]


def _joined(texts: Iterable[str]) -> str:
    return SEPARATOR.join(dict.fromkeys(texts))
