"""The installation, its organisations, datasets and services: mostly VoID and DCAT, as N-Triples."""

from collections.abc import Iterable
from datetime import datetime

from pyoxigraph import Literal, NamedNode

from lodgw.actions.datasets.overview import Composition
from lodgw.actions.public.browsing import PublicDataset, PublicPublication
from lodgw.actions.public.dumps import DUMP_FORMATS
from lodgw.catalog.public.browsing import Card, Organisation
from lodgw.edm.links import web_link
from lodgw.identity import Uris
from lodgw.namespaces import DC, DCTERMS, EDM, ORE, SKOS, expand
from lodgw.plain import timestamp
from lodgw.settings import Settings
from lodgw.settings.general import General
from lodgw.settings.server import Server

_SD = "http://www.w3.org/ns/sparql-service-description#"
_VCARD = "http://www.w3.org/2006/vcard/ns#"
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_RESULT_FORMATS = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "RDF_XML", "JSON-LD", "N-Triples", "TriG", "N-Quads"),
)

_Value = str | int | datetime | NamedNode | None


def _node(name: str) -> NamedNode:
    return NamedNode(expand(name))


def _about(subject: str, kinds: Iterable[str], *properties: tuple[str, _Value]) -> bytes:
    """Empty values are left out."""
    lines = []
    for name, value in (*(("rdf:type", _node(kind)) for kind in kinds), *properties):
        if isinstance(value, datetime):
            lines.append(
                f"<{subject}> {_node(name)} {Literal(timestamp(value), datatype=_node('xsd:dateTime'))} .\n"
            )
        elif value is not None and value != "":
            term = value if isinstance(value, NamedNode) else Literal(value)
            lines.append(f"<{subject}> {_node(name)} {term} .\n")
    return "".join(lines).encode()


def _licence(settings: Settings) -> tuple[str, _Value]:
    uri = web_link(settings[Server].metadata_licence)
    return "dcterms:license", _node(uri) if uri else None


def organisation(uris: Uris, described: Organisation) -> bytes:
    uri = uris.organisation(described.slug)
    homepage = web_link(described.homepage)
    mailbox = NamedNode(described.mailto) if described.mailto else None
    contact = _about(
        f"{uri}#contact",
        [f"{_VCARD}Kind"],
        (f"{_VCARD}fn", described.contact_name or described.name),
        (f"{_VCARD}hasEmail", mailbox),
    )
    return (contact if _has_contact(described) else b"") + _about(
        uri,
        ["foaf:Organization", "prov:Organization"],
        ("foaf:name", described.name),
        ("dcterms:description", described.description),
        ("foaf:homepage", _node(homepage) if homepage else None),
        ("foaf:mbox", mailbox),
    )


def _has_contact(described: Organisation) -> bool:
    return bool(described.contact_name or described.contact_email)


def particulars(
    uris: Uris, described: PublicDataset, publisher: Organisation, composition: Composition
) -> bytes:
    """A dataset's contact, and its share of each virtual set. The sets include those of the tiers."""
    uri = uris.dataset(described.name)
    contact = _node(f"{uris.organisation(publisher.slug)}#contact") if _has_contact(publisher) else None
    subsets = {f"{uri}#{each.spec}": each for each in composition.sets}
    return _about(
        uri, [], ("dcat:contactPoint", contact), *(("void:subset", _node(subset)) for subset in subsets)
    ) + b"".join(
        _about(
            subset,
            ["void:Dataset"],
            ("dcterms:identifier", each.spec),
            ("dcterms:title", each.title),
            ("void:entities", each.records),
        )
        for subset, each in subsets.items()
    )


def dataset(
    uris: Uris, root: str, settings: Settings, described: PublicDataset, examples: list[Card]
) -> bytes:
    """`root` is the address under which services and dumps are named."""
    uri = uris.dataset(described.name)
    dumps = {ending: _node(f"{root}/dumps/{described.name}.{ending}") for ending in DUMP_FORMATS}
    statements = _about(
        uri,
        ["void:Dataset", "dcat:Dataset"],
        ("dcterms:identifier", str(described.name)),
        ("dcterms:title", described.title),
        (
            "dcterms:description",
            described.description or f"Records published by {described.organisation_name}.",
        ),
        ("dcterms:publisher", _node(uris.organisation(described.name.organisation))),
        ("dcterms:issued", described.issued),
        ("dcterms:modified", described.modified),
        _licence(settings),
        ("dcat:landingPage", _node(f"{uri}.html")),
        ("void:entities", described.records),
        ("void:triples", described.triples),
        ("void:uriSpace", uris.record(described.name.organisation, "")),
        ("void:sparqlEndpoint", _node(f"{root}/sparql")),
        *(("void:exampleResource", _node(card.uri)) for card in examples),
        *(("void:dataDump", dumps[ending]) for ending in ("nt.gz", "nq.gz")),
        *(("dcat:distribution", _node(f"{uri}#{ending}")) for ending in dumps),
    )
    for ending, format in DUMP_FORMATS.items():
        statements += _about(
            f"{uri}#{ending}",
            ["dcat:Distribution"],
            ("dcterms:title", f"{described.title} as {format.label}"),
            ("dcat:accessURL", dumps[ending]),
            ("dcat:downloadURL", dumps[ending]),
            ("dcat:mediaType", _node(_MEDIA_TYPES + format.content_type)),
            (
                f"dcat:{'package' if ending.endswith('zip') else 'compress'}Format",
                _node(_MEDIA_TYPES + format.package_type),
            ),
            _licence(settings),
        )
    return statements


def catalogue(uris: Uris, root: str, settings: Settings, datasets: list[PublicDataset]) -> bytes:
    """The whole installation. The descriptions of its datasets and their publishers go with it."""
    document = f"{uris.base}/.well-known/void"
    whole = f"{document}#dataset"
    members = [_node(uris.dataset(each.name)) for each in datasets]
    general = settings[General]
    common: list[tuple[str, _Value]] = [
        ("dcterms:title", general.name),
        ("dcterms:description", settings[Server].description),
        ("dcterms:modified", max((each.modified for each in datasets), default=None)),
        _licence(settings),
    ]
    services = {
        "sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
        "oai": ("OAI-PMH", "http://www.openarchives.org/OAI/openarchivesprotocol.html"),
    }
    parts = [
        _about(document, ["void:DatasetDescription"], ("foaf:primaryTopic", _node(whole))),
        _about(
            whole,
            ["void:Dataset"],
            *common,
            ("void:entities", sum(each.records for each in datasets)),
            ("void:uriSpace", f"{uris.base}/resource/"),
            ("void:sparqlEndpoint", _node(f"{root}/sparql")),
            *(("void:vocabulary", _node(namespace)) for namespace in (EDM, DC, DCTERMS, ORE, SKOS)),
            *(("void:subset", member) for member in members),
        ),
        _about(
            f"{document}#catalog",
            ["dcat:Catalog"],
            *common,
            ("dcterms:publisher", _node(f"{document}#publisher")),
            ("foaf:homepage", _node(f"{uris.base}/")),
            *(("dcat:dataset", member) for member in members),
            *(("dcat:service", _node(f"{document}#{path}")) for path in services),
        ),
        _about(f"{document}#publisher", ["foaf:Agent"], ("foaf:name", general.provider or general.name)),
    ]
    for path, (title, standard) in services.items():
        parts.append(
            _about(
                f"{document}#{path}",
                ["dcat:DataService"],
                ("dcterms:title", title),
                ("dcterms:conformsTo", _node(standard)),
                ("dcat:endpointURL", _node(f"{root}/{path}")),
                *(("dcat:servesDataset", member) for member in members),
            )
        )
    return b"".join(parts)


def publication(described: PublicPublication) -> bytes:
    provenance = described.provenance
    return provenance.activity.encode() + _about(
        provenance.uris.publication(provenance.publication_id),
        [],
        ("prov:endedAtTime", provenance.generated_at),
        ("prov:influenced", _node(provenance.uris.dataset(provenance.dataset))),
    )


def sparql_service(uris: Uris, root: str) -> bytes:
    endpoint = f"{root}/sparql"
    graph = f"{uris.base}/.well-known/void#dataset"
    return b"".join(
        [
            _about(
                endpoint,
                [f"{_SD}Service"],
                (f"{_SD}endpoint", _node(endpoint)),
                (f"{_SD}supportedLanguage", _node(f"{_SD}SPARQL11Query")),
                (f"{_SD}feature", _node(f"{_SD}UnionDefaultGraph")),
                *(
                    (f"{_SD}resultFormat", _node(f"http://www.w3.org/ns/formats/{f}"))
                    for f in _RESULT_FORMATS
                ),
                (f"{_SD}defaultDataset", _node(f"{endpoint}#dataset")),
            ),
            _about(f"{endpoint}#dataset", [f"{_SD}Dataset"], (f"{_SD}defaultGraph", _node(graph))),
            _about(graph, [f"{_SD}Graph", "void:Dataset"]),
        ]
    )
