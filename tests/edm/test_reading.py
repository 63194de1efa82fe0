import pytest

from lodgw.edm.reading import as_repairs
from lodgw.edm.record import AGENT, CHO, Value, reference
from tests.support.edm import edm_record, rdf, read, rules


def test_a_flat_record_is_read_as_written():
    record, problems = read(
        edm_record(
            '<dc:subject xml:lang="GER"> Rosen </dc:subject><dc:subject rdf:resource="not a link"/>'
            '<x:colour xmlns:x="http://x.example/">red</x:colour><dc:source>a<!-- note -->b</dc:source>'
            '<dc:date rdf:datatype="http://www.w3.org/2001/XMLSchema#gYear">1900</dc:date>'
        )
    )
    assert problems == []
    assert record.cho.uri == "#object"
    assert record.cho.values("dc:subject") == [Value(" Rosen ", "GER"), reference("not a link")]
    assert record.cho.values("dc:date") == [Value("1900", "", "xsd:gYear")]
    assert record.cho.first("http://x.example/colour") == "red"
    assert record.cho.first("dc:source") == "ab"


@pytest.mark.parametrize(
    ("creator", "others", "faults"),
    [
        ('><edm:Agent rdf:about="#a"><foaf:name>Ann</foaf:name></edm:Agent>', "", {"nested"}),
        ("><edm:Agent><foaf:name>Ann</foaf:name></edm:Agent>", "", {"nested", "about"}),
        (' rdf:nodeID="a">', '<edm:Agent rdf:nodeID="a" foaf:name="Ann"/>', {"syntax", "about"}),
        (' rdf:resource="#a">', '<edm:Agent rdf:ID="a"><foaf:name>Ann</foaf:name></edm:Agent>', {"about"}),
        (
            ' rdf:parseType="Resource"><foaf:name>Ann</foaf:name>'
            '<rdf:type rdf:resource="http://www.europeana.eu/schemas/edm/Agent"/>',
            "",
            {"syntax"},
        ),
        (
            ' rdf:resource="#a">',
            '<rdf:Description rdf:about="#a"><foaf:name>Ann</foaf:name></rdf:Description>'
            '<edm:Agent rdf:about="#a"/>',
            {"description"},
        ),
        (
            '><rdf:Seq><rdf:li><edm:Agent rdf:about="#a" foaf:name="Ann"/></rdf:li></rdf:Seq>',
            "",
            {"nested", "syntax"},
        ),
    ],
)
def test_every_way_to_write_a_resource_is_read_and_reported(creator, others, faults):
    record, problems = read(edm_record(f"<dc:creator{creator}</dc:creator>", others=others))
    assert record.get(record.cho.first("dc:creator"), AGENT).first("foaf:name") == "Ann"
    assert rules(problems) == {f"layout-{fault}" for fault in faults}
    assert {problem.severity for problem in problems} == {"error"}
    assert {problem.severity for problem in as_repairs(problems)} == {"repair"}


@pytest.mark.parametrize(
    ("element", "fault", "values"),
    [
        ('<dc:source rdf:resource=""/>', "empty-reference", ()),
        ('<dc:source xml:lang="">a</dc:source>', "empty-language", [Value("a")]),
        ('<dc:source rdf:resource="#b"> </dc:source>', "reference-and-text", [reference("#b")]),
        ('<dc:source rdf:resource="#b">a</dc:source>', "reference-and-text", [reference("#b"), Value("a")]),
        ("<dc:source>a <b>bold</b> word</dc:source>", "markup", [Value("a bold word")]),
        ('<dc:source edm:confidenceLevel="1.5">a</dc:source>', "provenance", [Value("a")]),
        ('<dc:source edm:wasGeneratedBy="Robot">a</dc:source>', "provenance", [Value("a")]),
    ],
)
def test_faults_of_a_value_name_their_line(element, fault, values):
    record, [problem] = read(edm_record(f"\n\n{element}"))
    assert (problem.rule, problem.field, problem.line) == (f"layout-{fault}", "dc:source", 3)
    assert record.cho.values("dc:source") == values


def test_enrichment_attributes_are_allowed():
    element = '<dc:subject edm:wasGeneratedBy="SoftwareAgent" edm:confidenceLevel="0.8">rose</dc:subject>'
    record, problems = read(edm_record(element))
    assert (record.cho.values("dc:subject"), problems) == ([Value("rose")], [])


def test_base_and_language_are_inherited():
    record, _ = read(
        rdf(
            '<edm:ProvidedCHO rdf:about="1"><dc:title>Vas</dc:title><dc:title xml:lang="en">Vase</dc:title>'
            '<dc:creator rdf:resource="../people/2"/><dc:subject xml:base="terms/" rdf:resource="3"/>'
            "</edm:ProvidedCHO>",
            'xml:base="http://museum.example/objects/" xml:lang="sv"',
        )
    )
    assert record.cho.uri == "http://museum.example/objects/1"
    assert record.cho.values("dc:title") == [Value("Vas", "sv"), Value("Vase", "en")]
    assert record.cho.first("dc:creator") == "http://museum.example/people/2"
    assert record.cho.first("dc:subject") == "http://museum.example/objects/terms/3"


def test_faults_of_the_document():
    assert rules(read(f"<metadata>{edm_record()}</metadata>")[1]) == {"layout-root"}
    assert rules(read(f"<!DOCTYPE rdf:RDF>{edm_record()}")[1]) == {"layout-doctype"}
    assert rules(read(edm_record(others='<edm:ProvidedCHO rdf:about="#object"/>'))[1]) == {"layout-repeated"}


def test_an_invalid_record_keeps_its_second_object():
    record, _ = read(edm_record(others='<edm:ProvidedCHO rdf:about="#other"/>'))
    assert len(record.of_kind(CHO)) == 2
