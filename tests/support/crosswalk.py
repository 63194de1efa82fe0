"""Running the LIDO crosswalk in tests, and the reference records to run it on."""

import gzip
import itertools
import tarfile
from functools import cache

from lxml import etree

from lodgw import safexml
from lodgw.edm.minting import mint
from lodgw.edm.reading import read_rdfxml
from lodgw.edm.repair import Defaults, repair
from lodgw.edm.validation import validate
from lodgw.identity import Uris
from lodgw.mapping.lido import to_edm
from lodgw.namespaces import LIDO, OWL, RDF, SKOS
from tests.support import needs

PRODUCERS = [
    "athenaplus-mint",
    "ddb-quality-fixtures",
    "design-museum-gent",
    "finna",
    "flemish-art-collection",
    "foto-marburg",
    "foto-marburg-v0.7",
    "foto-marburg-v1.1",
    "inp-romania",
    "khm-rostock",
    "mkg-hamburg",
    "mkg-hamburg-v1.1",
    "nationalmuseum-sweden",
]
_DECLARATIONS = (
    f'xmlns="{LIDO}" xmlns:l="{LIDO}" xmlns:gml="http://www.opengis.net/gml" '
    f'xmlns:skos="{SKOS}" xmlns:owl="{OWL}" xmlns:rdf="{RDF}"'
)


def crosswalked(markup, language=""):
    """The crosswalk's own output for LIDO markup with no prefix on elements and `l:` on attributes."""
    xml = (
        f'<lido {_DECLARATIONS}><descriptiveMetadata xml:lang="{language}">{markup}'
        "</descriptiveMetadata></lido>"
    )
    record, layout = read_rdfxml(safexml.parse(to_edm(xml.encode())))
    assert not layout
    return record


def said(resource, name):
    """A property's values as `<uri>`, `text` or `text@language`."""
    return [
        f"<{value.text}>"
        if value.is_reference
        else value.text + (f"@{value.language}" if value.language else "")
        for value in resource.values(name)
    ]


def checked(xml, **defaults):
    """The record as it would be published, and the errors that would refuse it."""
    record, _ = read_rdfxml(safexml.parse(to_edm(xml)))
    mint(record, Uris("http://localhost:8080"), "museum", "1")
    problems = repair(record, Defaults(provider="Aggregator", data_provider="Museum", **defaults))
    errors = [problem for problem in problems if problem.severity == "error"]
    return record, errors or [problem for problem in validate(record) if problem.severity == "error"]


def _documents(file):
    if file.suffix == ".tgz":
        with tarfile.open(file) as archive:
            yield from (archive.extractfile(member).read() for member in archive if member.isfile())
    else:
        yield gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()


def _qualify(record):
    for element in list(record.iter("{}*")):
        element.tag = f"{{{LIDO}}}{element.tag}"
        for name in [name for name in element.attrib if not name.startswith("{")]:
            element.set(f"{{{LIDO}}}{name}", element.attrib.pop(name))


def each_record(producer):
    """Every record of a producer, in the LIDO namespace."""
    for file in sorted((needs.reference_folder() / "data/lido" / producer).iterdir()):
        for document in _documents(file):
            for record in list(etree.fromstring(document).iter("{*}lido")):
                if record.tag == "lido":
                    _qualify(record)
                yield record


@cache
def first_records(producer, count=500):
    records = itertools.islice(each_record(producer), count)
    return [etree.tostring(record, encoding="utf-8", with_tail=False) for record in records]
