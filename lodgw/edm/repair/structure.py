"""One object, one aggregation, and otherwise only classes and properties that EDM has."""

from functools import lru_cache

from lodgw.edm.links import legal_uri, web_link
from lodgw.edm.profile import PROFILE, WEB_LINKS
from lodgw.edm.record import (
    AGENT,
    AGGREGATION,
    CHO,
    CONCEPT,
    PLACE,
    PROXY,
    SERVICE,
    TIME_SPAN,
    WEB_RESOURCE,
    Record,
    Resource,
    reference,
)
from lodgw.edm.repair.findings import Findings
from lodgw.edm.repair.pruning import drop


def _each(names: str, target: str) -> dict[str, str]:
    return dict.fromkeys(names.split(), target)


_SAME_CLASS = (
    _each("foaf:Agent foaf:Person foaf:Organization foaf:Group dcterms:Agent", AGENT)
    | _each("schema:Person schema:Organization", AGENT)
    | _each("dcterms:Location schema:Place wgs84_pos:Point wgs84_pos:SpatialThing", PLACE)
    | _each("dcterms:PeriodOfTime", TIME_SPAN)
)
_CLASS_OF_VALUE = (
    _each("dc:creator dc:contributor dc:publisher", AGENT)
    | _each("dcterms:spatial edm:currentLocation rdaGr2:placeOfBirth rdaGr2:placeOfDeath", PLACE)
    | _each("dc:date dcterms:created dcterms:issued dcterms:temporal", TIME_SPAN)
    | _each(" ".join(WEB_LINKS), WEB_RESOURCE)
    | _each("svcs:has_service", SERVICE)
)
# Properties that say the same as one of EDM's, or more.
_STANDS_FOR = (
    _each("dcterms:abstract", "dc:description")
    | _each("dcterms:dateCopyrighted dcterms:dateAccepted dcterms:dateSubmitted", "dc:date")
    | _each("dcterms:accessRights dcterms:license dcterms:rightsHolder", "dc:rights")
    | _each("skos:definition skos:scopeNote skos:historyNote rdfs:comment", "skos:note")
    | _each("rdfs:label foaf:name schema:name", "skos:prefLabel")
    | {"owl:sameAs": "skos:exactMatch", "skos:exactMatch": "owl:sameAs"}
)
_OF_PROXY_ALONE = ("ore:proxyFor", "ore:proxyIn", "ore:lineage", "edm:europeanaProxy")


def settle(record: Record, findings: Findings) -> tuple[Resource, Resource] | None:
    """The object and its aggregation, or None where the record has no such pair."""
    objects = record.of_kind(CHO)
    aggregations = sorted(record.of_kind(AGGREGATION), key=lambda found: -len(found.properties))
    if len(objects) != 1:
        findings.note("object-count", CHO, str(len(objects)))
        return None
    if not aggregations:
        findings.note("aggregation-missing", AGGREGATION)
        return None
    cho, aggregation = objects[0], aggregations[0]
    if (
        legal_uri(cho.uri) != cho.uri
        or legal_uri(aggregation.uri) != aggregation.uri
        or cho.uri == aggregation.uri
    ):
        findings.note("object-uri", CHO, cho.uri)
        return None
    for surplus in aggregations[1:]:
        findings.note("aggregation-surplus", AGGREGATION, surplus.uri)
    drop(record, aggregations[1:])
    if any(resource.kind not in PROFILE for resource in record):
        _merge_proxies(record, cho, findings)
        _settle_classes(record, findings)
    for resource in record:
        if not resource.properties.keys() <= PROFILE[resource.kind].keys():
            partner = aggregation if resource is cho else cho if resource is aggregation else None
            _settle_properties(resource, partner, findings)
    if aggregation.properties.get("edm:aggregatedCHO") != [reference(cho.uri)]:
        findings.note("aggregation-repaired", "edm:aggregatedCHO", aggregation.first("edm:aggregatedCHO"))
        aggregation.set("edm:aggregatedCHO", [reference(cho.uri)])
    return cho, aggregation


def _merge_proxies(record: Record, cho: Resource, findings: Findings) -> None:
    proxies = record.of_kind(PROXY)
    for proxy in proxies:
        if proxy.first("edm:europeanaProxy").strip() == "true":
            # Europeana moves the type to its own proxy; the rest there is its enrichment.
            cho.set("edm:type", [*cho.values("edm:type"), *proxy.values("edm:type")])
            continue
        for name, values in proxy.properties.items():
            if name not in _OF_PROXY_ALONE:
                cho.set(name, [*cho.values(name), *values])
    if proxies:
        findings.note("proxy-merged", PROXY)
        drop(record, proxies)


def _settle_classes(record: Record, findings: Findings) -> None:
    implied = {
        value.text: _CLASS_OF_VALUE[name]
        for _, name, value in record.statements()
        if value.is_reference and name in _CLASS_OF_VALUE
    }
    by_lower_case = {kind.lower(): kind for kind in PROFILE if kind not in (CHO, AGGREGATION)}
    foreign = []
    for resource in record:
        if resource.kind in PROFILE:
            continue
        if resource.kind:
            kind = _SAME_CLASS.get(resource.kind) or by_lower_case.get(resource.kind.lower())
        else:
            kind = implied.get(resource.uri) or (CONCEPT if resource.values("skos:prefLabel") else None)
        if kind:
            findings.change("class-repaired", kind, resource.kind or "no class", kind)
            resource.kind = kind
        else:
            findings.note("class-dropped", resource.kind or "rdf:Description", resource.uri)
            foreign.append(resource)
    drop(record, foreign)
    record.replace(record.resources)


def _settle_properties(resource: Resource, partner: Resource | None, findings: Findings) -> None:
    for name in [name for name in resource.properties if name not in PROFILE[resource.kind]]:
        values = resource.properties.pop(name)
        target, new_name = resource, _allowed_name(resource.kind, name)
        # The aggregation's own Dublin Core, such as when it was created, is not about the object.
        if not new_name and partner and name.startswith("edm:"):
            target, new_name = partner, _allowed_name(partner.kind, name)
        if new_name:
            target.set(new_name, [*target.values(new_name), *values])
            findings.change(
                "property-moved", name, f"{name} of {resource.kind}", f"{new_name} of {target.kind}"
            )
        else:
            findings.note("property-dropped", name, values[0].text if values else "")


@lru_cache(maxsize=1024)
def _allowed_name(kind: str, name: str) -> str | None:
    allowed = {known.lower(): known for known in PROFILE[kind]}
    prefix, _, local = name.partition(":")
    candidates = [name, _STANDS_FOR.get(name, "")]
    if prefix in ("dc", "dcterms"):
        candidates += [f"dc:{local}", f"dcterms:{local}"]
    return next((allowed[each.lower()] for each in candidates if each.lower() in allowed), None)


def legalise_uris(record: Record, findings: Findings) -> None:
    """Leaves every resource with a legal URI that is its alone."""
    new_uris, nowhere = {}, []
    for resource in record:
        uri = web_link(resource.uri) if resource.kind == WEB_RESOURCE else legal_uri(resource.uri)
        if uri is None:
            nowhere.append(resource)
        elif uri != resource.uri:
            new_uris[resource.uri] = uri
    if new_uris or nowhere:
        _report_uris(record, new_uris, nowhere, findings)
        drop(record, nowhere)
        record.rename(new_uris)
    if len({resource.uri for resource in record}) < len(record.resources):
        _drop_namesakes(record, findings)


def _report_uris(
    record: Record, new_uris: dict[str, str], nowhere: list[Resource], findings: Findings
) -> None:
    """Reports each under the first property that points at it, which is where users know it from."""
    fields: dict[str, str] = {}
    for resource in sorted(record, key=lambda resource: resource.kind != AGGREGATION):
        for name in resource.properties:
            for uri in resource.references(name):
                fields.setdefault(uri, name)
    for before, after in new_uris.items():
        findings.change("link-repaired", fields.get(before, "rdf:about"), before, after)
    for resource in nowhere:
        findings.note("link-dropped", fields.get(resource.uri, "rdf:about"), resource.uri)


def _drop_namesakes(record: Record, findings: Findings) -> None:
    def claim(resource: Resource) -> tuple[bool, bool, int]:
        has_rights = "edm:rights" in resource.properties
        return resource.kind not in (CHO, AGGREGATION), not has_rights, -len(resource.properties)

    holders: dict[str, Resource] = {}
    for resource in sorted(record, key=claim):
        holder = holders.setdefault(resource.uri, resource)
        if holder is not resource:
            findings.note("uri-shared", resource.kind, resource.uri)
            if "skos:altLabel" in PROFILE[holder.kind]:
                others = [
                    v for v in resource.values("skos:prefLabel") if v not in holder.values("skos:prefLabel")
                ]
                holder.set("skos:altLabel", [*holder.values("skos:altLabel"), *others])
    record.replace(resource for resource in record.resources if holders[resource.uri] is resource)
