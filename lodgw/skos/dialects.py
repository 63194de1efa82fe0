"""What the classes and properties of SKOS, EDM and the big authority files mean to an index."""

from lodgw.namespaces import DC, DCTERMS, EDM, FOAF, OWL, RDAGR2, RDFS, SKOS, SKOSXL, WGS84_POS
from lodgw.skos.entry import LABEL_ROLES, MATCHES, NOTES, Kind

GND = "https://d-nb.info/standards/elementset/gnd#"
GVP = "http://vocab.getty.edu/ontology#"
GEONAMES = "http://www.geonames.org/ontology#"
GEOSPARQL = "http://www.opengis.net/ont/geosparql#"
ISO_THESAURUS = "http://purl.org/iso25964/skos-thes#"
SCHEMA_ORG = "http://schema.org/"
WIKIDATA = "http://www.wikidata.org/entity/"
WIKIDATA_CLAIM = "http://www.wikidata.org/prop/direct/"
EUVOC = "http://publications.europa.eu/ontology/euvoc#"

# Namespaces that their owners have published under two spellings.
RESPELLED = {
    "http://d-nb.info/standards/elementset/gnd#": GND,
    "https://www.geonames.org/ontology#": GEONAMES,
    "https://schema.org/": SCHEMA_ORG,
}


def _named(namespace: str, names: str) -> list[str]:
    return [namespace + name for name in names.split()]


_CLASSES: dict[Kind, list[str]] = {
    "scheme": [SKOS + "ConceptScheme"],
    "collection": [
        *_named(SKOS, "Collection OrderedCollection"),
        *_named(ISO_THESAURUS, "ConceptGroup ThesaurusArray"),
    ],
    "agent": [
        EDM + "Agent",
        WIKIDATA + "Q5",
        *_named(GVP, "PersonConcept GroupConcept"),
        *_named(GND, "Person DifferentiatedPerson UndifferentiatedPerson CorporateBody Family"),
        *_named(GND, "RoyalOrMemberOfARoyalHouse Pseudonym CollectivePseudonym Company"),
    ],
    "place": [
        EDM + "Place",
        GEONAMES + "Feature",
        *_named(GVP, "AdminPlaceConcept PhysPlaceConcept PhysAdminPlaceConcept"),
        *_named(GND, "PlaceOrGeographicName TerritorialCorporateBodyOrAdministrativeUnit Country"),
        *_named(GND, "NaturalGeographicUnit AdministrativeUnit MemberState"),
    ],
    "timespan": [EDM + "TimeSpan"],
    "concept": [SKOS + "Concept", GVP + "Concept", GND + "SubjectHeadingSensoStricto"],
}
CLASSES = {uri: kind for kind, uris in _CLASSES.items() for uri in uris}
# The most telling kind comes first: an authority's people are often typed as concepts too.
KIND_ORDER = tuple(_CLASSES)

# Thesauri describe their editors and publishers with these, so alone they make no entry.
WEAK_CLASSES: dict[str, Kind] = {
    **dict.fromkeys(_named(FOAF, "Person Organization Agent"), "agent"),
    **dict.fromkeys(_named(SCHEMA_ORG, "Person Organization"), "agent"),
    **dict.fromkeys([SCHEMA_ORG + "Place", WGS84_POS + "SpatialThing"], "place"),
}
# What has only such classes is part of a vocabulary's apparatus, whatever labels it has.
APPARATUS = (OWL, RDFS, SKOSXL, "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "http://rdfs.org/ns/void#")

_GND_KINDS = ["Person", "CorporateBody", "Family", "PlaceOrGeographicName", "SubjectHeading"]
_TEXTS = {
    **{name: [SKOS + name] for name in (*LABEL_ROLES, *NOTES)},
    "officialName": [GEONAMES + "officialName", *(f"{GND}preferredNameForThe{each}" for each in _GND_KINDS)],
    "name": [RDFS + "label", DCTERMS + "title", DC + "title", FOAF + "name", SCHEMA_ORG + "name"],
    "description": [
        DCTERMS + "description",
        DC + "description",
        SCHEMA_ORG + "description",
        RDFS + "comment",
    ],
    "birth": [RDAGR2 + "dateOfBirth", GND + "dateOfBirth", SCHEMA_ORG + "birthDate", WIKIDATA_CLAIM + "P569"],
    "death": [RDAGR2 + "dateOfDeath", GND + "dateOfDeath", SCHEMA_ORG + "deathDate", WIKIDATA_CLAIM + "P570"],
    "begin": [EDM + "begin", GVP + "estStart", GND + "dateOfEstablishment", RDAGR2 + "dateOfEstablishment"],
    "end": [EDM + "end", GVP + "estEnd", GND + "dateOfTermination", RDAGR2 + "dateOfTermination"],
    "occupation": [RDAGR2 + "professionOrOccupation", GND + "professionOrOccupationAsLiteral"],
    "birthPlace": [RDAGR2 + "placeOfBirth", GND + "placeOfBirthAsLiteral"],
    "deathPlace": [RDAGR2 + "placeOfDeath", GND + "placeOfDeathAsLiteral"],
    "lat": [WGS84_POS + "lat", SCHEMA_ORG + "latitude"],
    "long": [WGS84_POS + "long", SCHEMA_ORG + "longitude"],
    "point": [GEOSPARQL + "asWKT", WIKIDATA_CLAIM + "P625"],
    "deprecated": [OWL + "deprecated"],
    "license": [DCTERMS + "license", DCTERMS + "rights", DC + "rights"],
    "publisher": [DCTERMS + "publisher", DC + "publisher"],
    "source": [DCTERMS + "source", DC + "source", DCTERMS + "bibliographicCitation"],
    "version": [OWL + "versionInfo"],
    "modified": [DCTERMS + "modified"],
}
_TEXTS["officialName"].append(GEONAMES + "name")
_TEXTS["altLabel"] += [
    *_named(GEONAMES, "alternateName shortName"),
    *(f"{GND}variantNameForThe{each}" for each in _GND_KINDS),
    SCHEMA_ORG + "alternateName",
]
_TEXTS["note"] += [RDAGR2 + "biographicalInformation", GND + "biographicalOrHistoricalInformation"]
TEXTS = {uri: name for name, uris in _TEXTS.items() for uri in uris}

_LINKS = {
    **{name: [SKOS + name] for name in (*MATCHES, "related", "inScheme", "topConceptOf", "hasTopConcept")},
    "broader": [
        SKOS + "broader",
        GEONAMES + "parentFeature",
        GND + "broaderTermGeneral",
        *_named(GVP, "broader broaderPreferred"),
        *_named(ISO_THESAURUS, "broaderGeneric broaderPartitive broaderInstantial"),
    ],
    "narrower": [
        SKOS + "narrower",
        *_named(ISO_THESAURUS, "narrowerGeneric narrowerPartitive narrowerInstantial"),
    ],
    "partOf": [DCTERMS + "isPartOf", WIKIDATA_CLAIM + "P131"],
    "member": [SKOS + "member", ISO_THESAURUS + "subGroup"],
    "memberList": [SKOS + "memberList"],
    "superordinate": [ISO_THESAURUS + "superOrdinate"],
    "subordinateArray": [ISO_THESAURUS + "subordinateArray"],
    "sameAs": [OWL + "sameAs", SCHEMA_ORG + "sameAs"],
    "replacedBy": [DCTERMS + "isReplacedBy"],
    "replaces": [DCTERMS + "replaces"],
    "license": [DCTERMS + "license", DCTERMS + "rights", "http://creativecommons.org/ns#license"],
    "credit": [each + name for each in (DC, DCTERMS) for name in ("creator", "contributor", "publisher")],
    "status": [EUVOC + "status"],
    # Nodes that hold an entry's facts for it.
    "holder": [FOAF + "focus", GVP + "biographyPreferred", GEOSPARQL + "hasGeometry", SCHEMA_ORG + "geo"],
    **{f"text:{name}": [SKOSXL + name] for name in LABEL_ROLES[:3]},
    **{f"text:{name}": [SKOS + name] for name in NOTES},
}
LINKS = {uri: name for name, uris in _LINKS.items() for uri in uris}

# A link that is stated from the other end: its name, and the name under which the index keeps it.
INVERSES = {
    "narrower": "broader",
    "related": "related",
    "hasTopConcept": "topConceptOf",
    "subordinateArray": "superordinate",
    "replaces": "replacedBy",
}
