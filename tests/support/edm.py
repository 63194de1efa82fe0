"""Small EDM records for tests, and their way through reading, minting and repair."""

from lodgw import safexml
from lodgw.edm.minting import mint
from lodgw.edm.reading import read_rdfxml
from lodgw.edm.repair import Defaults, repair
from lodgw.identity import Uris
from lodgw.namespaces import PREFIXES

URIS = Uris("http://data.example")
HOME = "http://data.example/resource/museum/1"
CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"
PAGE = '<edm:isShownAt rdf:resource="http://museum.example/1"/>'

_DECLARATIONS = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in PREFIXES.items())


def rdf(content, attributes=""):
    return f"<rdf:RDF {_DECLARATIONS} {attributes}>{content}</rdf:RDF>"


def edm_record(
    cho="",
    aggregation="",
    others="",
    *,
    uri="#object",
    title="<dc:title>A vase</dc:title>",
    type="<edm:type>IMAGE</edm:type>",
    links=PAGE,
    rights=f'<edm:rights rdf:resource="{CC0}"/>',
):
    """A record that is valid once it has its providers, with more XML in each of its parts."""
    return rdf(
        f'<edm:ProvidedCHO rdf:about="{uri}">{title}<dc:type>vase</dc:type>{cho}{type}</edm:ProvidedCHO>'
        f'<ore:Aggregation rdf:about="#aggregation"><edm:aggregatedCHO rdf:resource="{uri}"/>'
        f"{links}{rights}{aggregation}</ore:Aggregation>{others}"
    )


def read(document):
    return read_rdfxml(safexml.parse(document if isinstance(document, bytes) else document.encode()))


def repaired(document, *, local_id="1", keep_uri=False, **defaults):
    """The record as it would be published, and what repair reported."""
    record, _ = read(document)
    mint(record, URIS, "museum", local_id, keep_uri)
    return record, repair(record, Defaults(**{"organisation_name": "The Museum"} | defaults))


def rules(problems):
    """Leaves out the data provider's default, which every record built here takes."""
    return {problem.rule for problem in problems} - {"default-data-provider"}
