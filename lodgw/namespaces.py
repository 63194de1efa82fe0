"""The RDF namespaces we write, and short names (`dc:title`) for the terms in them."""

from functools import lru_cache

CC = "http://creativecommons.org/ns#"
DC = "http://purl.org/dc/elements/1.1/"
DCAT = "http://www.w3.org/ns/dcat#"
DCTERMS = "http://purl.org/dc/terms/"
DOAP = "http://usefulinc.com/ns/doap#"
DQV = "http://www.w3.org/ns/dqv#"
EBUCORE = "http://www.ebu.ch/metadata/ontologies/ebucore/ebucore#"
EDM = "http://www.europeana.eu/schemas/edm/"
FOAF = "http://xmlns.com/foaf/0.1/"
OA = "http://www.w3.org/ns/oa#"
ODRL = "http://www.w3.org/ns/odrl/2/"
ORE = "http://www.openarchives.org/ore/terms/"
OWL = "http://www.w3.org/2002/07/owl#"
PROV = "http://www.w3.org/ns/prov#"
RDAGR2 = "http://rdvocab.info/ElementsGr2/"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SCHEMA = "https://schema.org/"
SH = "http://www.w3.org/ns/shacl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SKOSXL = "http://www.w3.org/2008/05/skos-xl#"
SVCS = "http://rdfs.org/sioc/services#"
VOID = "http://rdfs.org/ns/void#"
WGS84_POS = "http://www.w3.org/2003/01/geo/wgs84_pos#"
XSD = "http://www.w3.org/2001/XMLSchema#"

# Namespaces of XML documents, in which no RDF terms live.
ESE = "http://www.europeana.eu/schemas/ese/"
LIDO = "http://www.lido-schema.org"
OAI = "http://www.openarchives.org/OAI/2.0/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
XML = "http://www.w3.org/XML/1998/namespace"
XSI = "http://www.w3.org/2001/XMLSchema-instance"

PREFIXES = {
    "cc": CC,
    "dc": DC,
    "dcat": DCAT,
    "dcterms": DCTERMS,
    "doap": DOAP,
    "dqv": DQV,
    "ebucore": EBUCORE,
    "edm": EDM,
    "foaf": FOAF,
    "oa": OA,
    "odrl": ODRL,
    "ore": ORE,
    "owl": OWL,
    "prov": PROV,
    "rdaGr2": RDAGR2,
    "rdf": RDF,
    "rdfs": RDFS,
    "schema": SCHEMA,
    "sh": SH,
    "skos": SKOS,
    "skosxl": SKOSXL,
    "svcs": SVCS,
    "void": VOID,
    "wgs84_pos": WGS84_POS,
    "xsd": XSD,
}
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFIXES.items()}


@lru_cache(maxsize=4096)
def expand(name: str) -> str:
    """The URI of a short name. Anything else is returned as it is."""
    prefix, _, local = name.partition(":")
    return PREFIXES[prefix] + local if prefix in PREFIXES else name


@lru_cache(maxsize=4096)
def shorten(uri: str) -> str:
    """The short name of a term in a known namespace. Anything else is returned as it is."""
    cut = max(uri.rfind("#"), uri.rfind("/")) + 1
    prefix = _PREFIX_OF.get(uri[:cut])
    return f"{prefix}:{uri[cut:]}" if prefix and cut < len(uri) else uri
