"""The classes and properties that both of Europeana's validators allow, in the order of its XSD."""

from typing import Literal, NamedTuple

from lodgw.edm.record import (
    AGENT,
    AGGREGATION,
    CHO,
    CONCEPT,
    LICENSE,
    PLACE,
    SERVICE,
    TIME_SPAN,
    WEB_RESOURCE,
)


class Rule(NamedTuple):
    takes: Literal["literal", "reference", "either"]
    single: bool = False


_EITHER, _ONE = Rule("either"), Rule("either", single=True)
_LITERALS, _ONE_LITERAL = Rule("literal"), Rule("literal", single=True)
_REFERENCES, _ONE_REFERENCE = Rule("reference"), Rule("reference", single=True)


def _in_order(*runs: tuple[str, Rule]) -> dict[str, Rule]:
    return {name: rule for names, rule in runs for name in names.split()}


# The XSD leaves the order of the classes, of an object's Dublin Core and of a concept's properties open.
# There, what a reader looks for first comes first.
PROFILE: dict[str, dict[str, Rule]] = {
    CHO: _in_order(
        ("dc:title dcterms:alternative", _LITERALS),
        ("dc:creator dc:contributor dc:publisher dc:description", _EITHER),
        ("dcterms:tableOfContents", _LITERALS),
        ("dc:type dc:subject dc:date dcterms:created dcterms:issued", _EITHER),
        ("dc:coverage dcterms:temporal dcterms:spatial dc:format dcterms:medium dcterms:extent", _EITHER),
        ("dc:language dc:identifier", _LITERALS),
        ("dc:source dcterms:provenance dc:rights dc:relation dcterms:conformsTo", _EITHER),
        ("dcterms:isPartOf dcterms:hasPart dcterms:isFormatOf dcterms:hasFormat", _EITHER),
        ("dcterms:isVersionOf dcterms:hasVersion dcterms:isReferencedBy dcterms:references", _EITHER),
        ("dcterms:isReplacedBy dcterms:replaces dcterms:isRequiredBy dcterms:requires", _EITHER),
        ("edm:currentLocation", _ONE),
        ("edm:hasMet", _REFERENCES),
        ("edm:hasType", _EITHER),
        ("edm:incorporates edm:isDerivativeOf edm:isNextInSequence", _REFERENCES),
        ("edm:isRelatedTo", _EITHER),
        ("edm:isRepresentationOf", _ONE_REFERENCE),
        ("edm:isSimilarTo edm:isSuccessorOf edm:realizes", _REFERENCES),
        ("edm:pid", _LITERALS),
        ("edm:type", _ONE_LITERAL),
        ("owl:sameAs", _REFERENCES),
    ),
    AGGREGATION: _in_order(
        ("edm:aggregatedCHO", _ONE_REFERENCE),
        ("edm:dataProvider", _ONE),
        ("edm:hasView", _REFERENCES),
        ("edm:isShownAt edm:isShownBy edm:object", _ONE_REFERENCE),
        ("edm:provider", _ONE),
        ("dc:rights", _EITHER),
        ("edm:rights", _ONE_REFERENCE),
        ("edm:ugc", _ONE_LITERAL),
        ("edm:intermediateProvider", _EITHER),
    ),
    WEB_RESOURCE: _in_order(
        ("edm:pid", _LITERALS),
        ("dc:creator dc:description dc:format dc:rights dc:source dc:type", _EITHER),
        ("dc:title dc:language", _LITERALS),
        ("dcterms:conformsTo dcterms:created dcterms:extent", _EITHER),
        ("dcterms:hasPart", _REFERENCES),
        ("dcterms:isFormatOf dcterms:isPartOf dcterms:issued dcterms:temporal", _EITHER),
        ("edm:isNextInSequence edm:rights", _ONE_REFERENCE),
        ("owl:sameAs", _REFERENCES),
        ("edm:pointCount edm:polygonCount edm:vertexCount", _ONE_LITERAL),
        ("rdfs:seeAlso", _REFERENCES),
        ("dcterms:isReferencedBy", _EITHER),
        ("svcs:has_service", _REFERENCES),
        ("edm:type", _ONE_LITERAL),
        ("schema:digitalSourceType", _ONE_REFERENCE),
        ("edm:intendedUsage", _REFERENCES),
    ),
    AGENT: _in_order(
        ("skos:prefLabel skos:altLabel skos:note", _LITERALS),
        ("dc:date", _EITHER),
        ("dc:identifier", _LITERALS),
        ("dcterms:hasPart dcterms:isPartOf", _EITHER),
        ("edm:begin edm:end", _ONE_LITERAL),
        ("edm:hasMet", _REFERENCES),
        ("edm:isRelatedTo", _EITHER),
        ("foaf:name rdaGr2:biographicalInformation", _LITERALS),
        ("rdaGr2:dateOfBirth rdaGr2:dateOfDeath", _ONE_LITERAL),
        ("rdaGr2:dateOfEstablishment rdaGr2:dateOfTermination rdaGr2:gender", _ONE_LITERAL),
        ("rdaGr2:placeOfBirth rdaGr2:placeOfDeath", _ONE),
        ("rdaGr2:professionOrOccupation", _EITHER),
        ("owl:sameAs", _REFERENCES),
    ),
    PLACE: _in_order(
        ("wgs84_pos:lat wgs84_pos:long wgs84_pos:alt", _ONE_LITERAL),
        ("skos:prefLabel skos:altLabel skos:note", _LITERALS),
        ("dcterms:hasPart dcterms:isPartOf", _EITHER),
        ("edm:isNextInSequence", _ONE_REFERENCE),
        ("owl:sameAs", _REFERENCES),
    ),
    TIME_SPAN: _in_order(
        ("skos:prefLabel skos:altLabel skos:note", _LITERALS),
        ("dcterms:hasPart dcterms:isPartOf", _EITHER),
        ("edm:begin edm:end", _ONE_LITERAL),
        ("edm:isNextInSequence", _ONE_REFERENCE),
        ("owl:sameAs", _REFERENCES),
        ("skos:hiddenLabel", _LITERALS),
        ("skos:notation", _ONE_LITERAL),
    ),
    CONCEPT: _in_order(
        ("skos:prefLabel skos:altLabel skos:note skos:notation", _LITERALS),
        ("skos:broader skos:narrower skos:related skos:exactMatch skos:closeMatch", _REFERENCES),
        ("skos:broadMatch skos:narrowMatch skos:relatedMatch skos:inScheme", _REFERENCES),
    ),
    LICENSE: _in_order(("odrl:inheritFrom", _ONE_REFERENCE), ("cc:deprecatedOn", _ONE_LITERAL)),
    SERVICE: _in_order(("dcterms:conformsTo", _EITHER), ("doap:implements", _ONE_REFERENCE)),
}

# The aggregation's links to the web.
WEB_LINKS = ("edm:isShownBy", "edm:hasView", "edm:object", "edm:isShownAt")

_USAGE_AREAS = (
    "Knowledge Research Education Infotainment Tourism Gaming Exhibition Creativity Design Art Curation "
    "Maintenance Restoration Documentation"
)
CLOSED_LISTS = {
    "schema:digitalSourceType": [
        f"https://cv.iptc.org/newscodes/digitalsourcetype/{name}"
        for name in ("digitalCapture", "dataDrivenMedia", "digitalCreation")
    ],
    "edm:intendedUsage": [
        f"http://data.europeana.eu/vocabulary/usageArea/{name}" for name in _USAGE_AREAS.split()
    ],
}
