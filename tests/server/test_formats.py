import json

import pytest
from pyoxigraph import RdfFormat, parse

from lodgw.graph.formats import RDF_FORMATS, convert
from lodgw.namespaces import DC, EDM, RDF, XSD

STATEMENTS = f"""\
<urn:a> <{DC}title> "\\"Ödla\\"\\n<b> & c"@sv .
<urn:b> <{DC}relation> <dc:not-a-short-name> .
<urn:a> <{RDF}type> <{EDM}ProvidedCHO> .
<urn:a> <{EDM}begin> "01"^^<{XSD}integer> .
<urn:a> <http://example.org/terms/note> "@plain" .
""".encode()


@pytest.mark.parametrize("name", RDF_FORMATS)
def test_every_format_keeps_every_statement(name):
    written = convert(STATEMENTS, name)
    assert set(parse(written, RdfFormat.from_extension(name))) == set(parse(STATEMENTS, RdfFormat.N_TRIPLES))


def test_people_can_read_them():
    assert b"<urn:a> a edm:ProvidedCHO ;" in convert(STATEMENTS, "ttl")
    first = json.loads(convert(STATEMENTS, "jsonld"))["@graph"][0]
    assert (first["@type"], first["edm:begin"]) == (
        ["edm:ProvidedCHO"],
        [{"@value": "01", "@type": "xsd:integer"}],
    )
