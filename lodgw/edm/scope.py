"""How much of a record is published."""

from typing import Literal

from lodgw.edm.record import AGGREGATION, CHO, LICENSE, WEB_RESOURCE, Record, Resource

Scope = Literal["everything", "no-descriptions", "mandatory"]
SCOPES: tuple[Scope, ...] = ("everything", "no-descriptions", "mandatory")

# Europeana asks for one property of each of these groups, so the first that a record has is kept.
_ONE_OF = (("dc:title", "dc:description"), ("dc:type", "dc:subject", "dcterms:spatial", "dcterms:temporal"))
_MANDATORY = {
    CHO: ("edm:type", "dc:language"),
    AGGREGATION: (
        *("edm:aggregatedCHO", "edm:dataProvider", "edm:provider", "edm:rights"),
        *("edm:isShownAt", "edm:isShownBy", "edm:object"),
    ),
    # Without its own rights, a picture would seem to have the record's.
    WEB_RESOURCE: ("edm:rights",),
    LICENSE: ("odrl:inheritFrom", "cc:deprecatedOn"),
}


def narrow(record: Record, scope: Scope) -> None:
    """Changes a repaired record in place. It may then lack what Europeana asks for."""
    if scope == "everything":
        return
    for resource in record:
        kept = (
            _mandatory(resource) if scope == "mandatory" else resource.properties.keys() - {"dc:description"}
        )
        resource.properties = {name: values for name, values in resource.properties.items() if name in kept}
    _drop_unreachable(record)


def _mandatory(resource: Resource) -> set[str]:
    kept = set(_MANDATORY.get(resource.kind, ("skos:prefLabel",)))
    if resource.kind == CHO:
        kept |= {next((name for name in group if name in resource.properties), "") for group in _ONE_OF}
    return kept


def _drop_unreachable(record: Record) -> None:
    reached = {resource.uri for resource in record.of_kind(AGGREGATION)}
    count = 0
    while count < len(reached):
        count = len(reached)
        reached |= {
            value.text for uri, _, value in record.statements() if uri in reached and value.is_reference
        }
    record.replace(resource for resource in record.resources if resource.uri in reached)
