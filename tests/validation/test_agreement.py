"""Our shapes against the reference engine, and against Europeana's own XSD and shapes."""

import zipfile
from collections import Counter

import pytest
from lxml import etree

from lodgw.edm.engines import native_engine, reference_engine
from lodgw.edm.profile import PROFILE
from lodgw.edm.reading import read_rdfxml
from lodgw.edm.validation import is_valid, validate
from tests.support import europeana_shapes, official
from tests.support.mutations import mutants, tag

pytest.importorskip("shacl", reason="the native SHACL engine has no wheel for this platform")

SEEDS = ["kulturpool/full.xml", "kulturpool/minimal.xml", "metis-sandbox/valid-record.xml"]
# Europeana sorts a record before its XSD sees it, and drops these on the way. Its shapes allow them.
DROPPED = {
    tag(name) for name in ("skos:hiddenLabel", "rdfs:label", "edm:gaussianCount", "edm:isRepresentationOf")
}
# Only its Schematron checks these, and the reference folder does not have that.
SCHEMATRON = {("unaccepted-rights", "edm:rights"), ("reference-expected", "dcterms:hasPart")}


def load(reference, name):
    return etree.parse(reference / "data/edm" / name, etree.XMLParser(remove_comments=True)).getroot()


def ours(root, engine=None):
    record, layout = read_rdfxml(root)
    return layout + validate(record, engine=engine)


def sorted_as_europeana_does(root):
    root = etree.fromstring(etree.tostring(root))
    for resource in root:
        order = next(([*map(tag, rules)] for kind, rules in PROFILE.items() if tag(kind) == resource.tag), [])
        kept = [each for each in resource if each.tag in order or each.tag not in DROPPED]
        resource[:] = sorted(kept, key=lambda each: order.index(each.tag) if each.tag in order else 0)
    return root


def test_both_engines_agree_on_the_reference_records(reference):
    files = [
        *sorted((reference / "data/edm").glob("metis-[vs]*/*.xml")),
        *(reference / "data/edm" / each for each in SEEDS),
    ]
    assert len(files) > 10
    for file in files:
        root = etree.parse(file).getroot()
        assert ours(root, native_engine()) == ours(root, reference_engine()), file.name


@pytest.mark.parametrize(("name", "count"), list(zip(SEEDS, [12, 50, 20], strict=True)))
def test_both_engines_agree_on_mutants(reference, name, count):
    rules = set()
    for mutant in mutants(load(reference, name), name, count):
        found = ours(mutant, native_engine())
        assert found == ours(mutant, reference_engine()), etree.tostring(mutant).decode()
        rules |= {problem.rule for problem in found}
    assert len(rules) > 3


@pytest.mark.parametrize("name", SEEDS)
def test_a_mutant_is_valid_exactly_if_europeanas_schema_and_shapes_both_say_so(reference, name):
    seen = Counter()
    for mutant in mutants(load(reference, name), name, 150):
        found = ours(mutant)
        theirs = europeana_shapes.judge(mutant, native=True)
        faults = official.faults("edm", sorted_as_europeana_does(mutant)) + theirs.errors
        errors = {(each.rule, each.field) for each in found if each.severity == "error"}
        beyond = errors - SCHEMATRON - {("one-aggregation", "ore:Aggregation")}
        shown = f"{found}\n{faults}\n{etree.tostring(mutant).decode()}"
        assert errors if faults else not beyond, shown
        if is_valid(found):
            warned = [each for each in found if each.rule not in ("unreachable-resource", "dropped-property")]
            assert bool(warned) == bool(theirs.warnings), f"{theirs.warnings}\n{shown}"
        seen[is_valid(found)] += 1
    assert min(seen[True], seen[False]) > 15


@pytest.mark.parametrize("native", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("<dc:title", '<dc:identifier rdf:resource="http://x.test/"/><dc:title', "must be a string literal"),
        ("<dc:title", "<dc:titel>x</dc:titel><dc:title", "unexpected property"),
        ("edm:dataProvider", "edm:intermediateProvider", "edm:dataProvider must occur"),
    ],
)
def test_europeanas_shapes_can_fail(reference, native, old, new, complaint):
    """The first complaint is one that they inherit through OWL, and so would pass silently."""
    document = (reference / "data/edm/kulturpool/minimal.xml").read_text()
    assert europeana_shapes.judge(document.encode(), native=native).errors == []
    errors = europeana_shapes.judge(document.replace(old, new).encode(), native=native).errors
    assert any(complaint in each for each in errors), errors


@pytest.mark.parametrize(
    "producer", ["kulturpool", "metis-sandbox", "metis-transformation", "metis-validation"]
)
def test_provider_edm_passes_europeanas_schema_and_shapes_once_published(cli, reference, tmp_path, producer):
    cli("publish", "museum/works", reference / "data/edm" / producer)
    cli("export", "museum/works", "--format", "edm", "--out", tmp_path / "edm.zip")
    with zipfile.ZipFile(tmp_path / "edm.zip") as archive:
        documents = [archive.read(name) for name in archive.namelist()]
    europeana_shapes.assert_valid(documents[0])
    for document in documents:
        official.assert_valid("edm", document)
        europeana_shapes.assert_valid(document, native=True)
    assert cli("validate", tmp_path / "edm.zip", "--json").json["valid"] == len(documents)
