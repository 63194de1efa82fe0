import re
import subprocess
import sys

import pytest

from lodgw.edm import engines, shapes
from lodgw.edm.as_written import AsWritten
from lodgw.edm.lists import rights_statements, rights_successors
from lodgw.edm.ntriples import to_ntriples
from lodgw.edm.validation import validate
from lodgw.namespaces import EDM, RDF, XSD
from lodgw.resources import SHAPES
from tests.support.edm import CC0, PAGE, edm_record, read, repaired

PROVIDERS = "<edm:dataProvider>Museum</edm:dataProvider><edm:provider>Hub</edm:provider>"
IMAGE = '<edm:isShownBy rdf:resource="http://museum.example/1.jpg"/>'
NKC = "http://rightsstatements.org/vocab/NKC/1.0/"
LABEL = "<skos:prefLabel>A name</skos:prefLabel>"


def document(cho="", aggregation=PROVIDERS, others="", **parts):
    return edm_record(cho, aggregation, others, **{"links": IMAGE} | parts)


def rights(uri):
    return f'<edm:rights rdf:resource="{uri}"/>'


def linked(name, kind, content=LABEL):
    return document(f'<{name} rdf:resource="#it"/>', others=f'<{kind} rdf:about="#it">{content}</{kind}>')


def web_resource(content, others=""):
    return document(
        others=f'<edm:WebResource rdf:about="http://museum.example/1.jpg">{content}</edm:WebResource>{others}'
    )


def licensed(content):
    return document(rights=rights("#own"), others=f'<cc:License rdf:about="#own">{content}</cc:License>')


def served(content):
    service = f'<svcs:Service rdf:about="#s">{content}</svcs:Service>'
    return web_resource('<svcs:has_service rdf:resource="#s"/>', service)


ERRORS = [
    (document(title="<dc:title> </dc:title>"), "missing-title", "dc:title", ""),
    (document().replace("dc:type", "dc:coverage"), "missing-subject", "dc:type", ""),
    (document(type=""), "missing-type", "edm:type", ""),
    (document(type="<edm:type>image</edm:type>"), "invalid-type", "edm:type", "image"),
    (document(type="<edm:type>TEXT</edm:type>"), "missing-language", "dc:language", ""),
    (document().replace(">Museum<", "> <"), "missing-data-provider", "edm:dataProvider", ""),
    (document().replace("edm:provider", "dc:rights"), "missing-provider", "edm:provider", ""),
    (document(links=IMAGE.replace("isShownBy", "object")), "missing-link", "edm:isShownAt", ""),
    (document(rights=""), "missing-rights", "edm:rights", ""),
    (document(rights=rights(CC0[:-1])), "unaccepted-rights", "edm:rights", CC0[:-1]),
    (web_resource(rights(NKC)), "unaccepted-rights", "edm:rights", NKC),
    (licensed(f'<odrl:inheritFrom rdf:resource="{NKC}"/>'), "unaccepted-rights", "edm:rights", "#own"),
    (licensed(""), "missing-licence-basis", "odrl:inheritFrom", "#own"),
    (served(""), "missing-service-standard", "dcterms:conformsTo", "#s"),
    (web_resource('<rdfs:seeAlso rdf:resource="a b"/>'), "undescribed-see-also", "rdfs:seeAlso", "a b"),
    (
        document().replace('resource="#object"', 'resource="#x"'),
        "aggregated-object",
        "edm:aggregatedCHO",
        "#x",
    ),
    (re.sub("<ore:Agg.*Aggregation>", "", document()), "one-aggregation", "ore:Aggregation", ""),
    (
        re.sub('(<edm:ProvidedCHO[^>]*)(">.*ProvidedCHO>)', r"\1\2\g<1>2\2", document()),
        "one-object",
        "edm:ProvidedCHO",
        "",
    ),
    (linked("dc:relation", "foaf:Person", ""), "unknown-class", "rdf:type", "foaf:Person"),
    (linked("dc:relation", "rdf:Description"), "unknown-class", "rdf:type", "#it"),
    (document("<dc:titel>Vase</dc:titel>"), "unknown-property", "dc:titel", "Vase"),
    (
        document(links=IMAGE + PAGE + PAGE.replace("/1", "/2")),
        "repeated-property",
        "edm:isShownAt",
        "http://museum.example/1 | http://museum.example/2",
    ),
    (document('<dc:identifier rdf:resource="urn:x"/>'), "text-expected", "dc:identifier", "urn:x"),
    (document("<owl:sameAs>Q42</owl:sameAs>"), "reference-expected", "owl:sameAs", "Q42"),
    (
        document(f'<dc:date rdf:datatype="{XSD}integer">01</dc:date>'),
        "text-or-reference-expected",
        "dc:date",
        "01",
    ),
    (
        linked("dcterms:spatial", "edm:Place", f"{LABEL}<wgs84_pos:lat>4,5</wgs84_pos:lat>"),
        "invalid-value",
        "wgs84_pos:lat",
        "4,5",
    ),
    (
        document('<dc:subject xml:lang="en_GB">Sea</dc:subject>'),
        "invalid-language-tag",
        "dc:subject",
        "en_GB",
    ),
]
WARNINGS = [
    (document(links=PAGE), "missing-image", "edm:isShownBy", ""),
    (
        document(title='<dc:title xml:lang="en">A</dc:title><dc:title xml:lang="EN">B</dc:title>'),
        "repeated-language",
        "dc:title",
        "A | B",
    ),
    (linked("dc:creator", "edm:Agent", ""), "missing-label", "skos:prefLabel", "#it"),
    (document('<dc:description rdf:resource="urn:x"/>'), "linked-description", "dc:description", "urn:x"),
    (
        linked("dc:creator", "edm:Agent", f"{LABEL}<skos:hiddenLabel>x</skos:hiddenLabel>"),
        "dropped-property",
        "skos:hiddenLabel",
        "x",
    ),
    (
        served("<dcterms:conformsTo>IIIF</dcterms:conformsTo>"),
        "unknown-service-standard",
        "dcterms:conformsTo",
        "IIIF",
    ),
    (
        served('<dcterms:conformsTo rdf:resource="https://oembed.com/"/>'),
        "missing-service-label",
        "rdfs:label",
        "#s",
    ),
    (web_resource('<svcs:has_service rdf:resource="#s"/>'), "undescribed-service", "svcs:has_service", "#s"),
    (linked("dc:creator", "edm:Place"), "wrong-class", "dc:creator", "#it"),
    (
        document(others=f'<edm:Agent rdf:about="#it">{LABEL}</edm:Agent>'),
        "unreachable-resource",
        "edm:Agent",
        "#it",
    ),
]
CASES = [(*case, "error") for case in ERRORS] + [(*case, "warning") for case in WARNINGS]


@pytest.mark.parametrize("engine", [engines.best_engine, engines.reference_engine])
@pytest.mark.parametrize(
    ("xml", "rule", "field", "value", "severity"), CASES, ids=[case[1] for case in CASES]
)
def test_a_fault_gives_one_problem_that_names_its_field_and_value(engine, xml, rule, field, value, severity):
    found = validate(read(xml)[0], engine=engine())
    (problem,) = [each for each in found if each.severity in ("error", severity)]
    assert (problem.rule, problem.severity, problem.field, problem.value) == (rule, severity, field, value)
    assert problem.message.endswith(".")
    assert problem.remedy.endswith(".")


def test_a_resource_without_a_uri_is_an_error():
    xml = document(others=f'<edm:Agent>{LABEL}<edm:end rdf:resource="urn:x"/></edm:Agent>')
    found = [(each.rule, each.field) for each in validate(read(xml)[0]) if each.severity == "error"]
    assert found == [("missing-uri", "rdf:about"), ("text-expected", "edm:end")]
    (finding,) = engines.best_engine()(
        AsWritten(read(document())[0]).ntriples + f"_:a <{RDF}type> <{EDM}WebResource> ."
    )
    assert finding.shape.endswith(":missing-uri")


def test_every_rule_of_the_shapes_has_a_case_and_is_documented():
    rules = set(re.findall(r"^:([a-z][a-z-]+)", shapes.shapes_text(), re.MULTILINE))
    assert rules - {case[1] for case in CASES} == {"missing-uri"}
    manual = (SHAPES.parent / "docs/validation.md").read_text("utf-8")
    assert [rule for rule in rules | {case[1] for case in CASES} if f"`{rule}`" not in manual] == []


@pytest.mark.parametrize(
    "xml",
    [
        document(),
        document(uri="/a b|c%"),
        document(title='<dc:description xml:lang="x-old">"Quoted" \\ \u2028 \U0001f3fa\n</dc:description>'),
        document(title="<dc:title>\u00a0</dc:title>"),
        licensed(f'<odrl:inheritFrom rdf:resource="{CC0}"/>'),
    ],
)
def test_what_europeana_takes_has_no_problem(xml):
    assert validate(read(xml)[0]) == []


def test_the_pipelines_ntriples_give_the_same_problems():
    record, _ = repaired(document(title="", links=PAGE))
    problems = validate(record, to_ntriples(record))
    assert [each.rule for each in problems] == ["missing-title", "missing-image"]
    assert problems == validate(record)


def test_the_shapes_file_holds_exactly_the_accepted_rights():
    assert shapes.FILE.read_text("utf-8") == shapes.shapes_text(), "run: python -m lodgw.edm.shapes"
    pattern = re.search(r':AcceptedRights a sh:NodeShape ; sh:pattern "(.*)"', shapes.shapes_text())[1]
    known = {*rights_successors()}
    near = {
        changed
        for uri in known
        for changed in (uri[:-1], uri + "de/", uri.replace("http:", "https:"), uri.replace("4.0", "2.1"))
    }
    assert {uri for uri in known | near if re.search(pattern, uri)} == rights_statements().keys()


def test_pyshacl_stands_in_where_the_native_engine_is_missing(monkeypatch):
    monkeypatch.setitem(sys.modules, "shacl", None)
    assert engines.best_engine.__wrapped__() is engines.reference_engine("")


@pytest.mark.parametrize(("uri", "code"), [(CC0, 0), (NKC, 1)])
def test_the_file_works_alone_in_the_pyshacl_command(tmp_path, uri, code):
    (tmp_path / "record.rdf").write_text(document(rights=rights(uri)))
    command = [
        sys.executable,
        "-m",
        "pyshacl",
        "--allow-warnings",
        "-s",
        shapes.FILE,
        tmp_path / "record.rdf",
    ]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, "does not accept this rights statement" in done.stdout) == (code, bool(code))
