"""Whatever repair lets through must be valid for everyone, and the same after a stay in the triplestore."""

import copy
import random

import pyoxigraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodgw.edm import validation
from lodgw.edm.minting import mint
from lodgw.edm.ntriples import from_triples, to_ntriples
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import Record, Resource, Value, reference
from lodgw.edm.rendering import FORMATS, render
from lodgw.edm.repair import Defaults, repair
from lodgw.edm.summary import summarise
from lodgw.mapping.lido import to_edm
from tests.support import official
from tests.support.edm import CC0, URIS, edm_record, read, repaired, rules

DEFAULTS = Defaults(rights=CC0, type="IMAGE", language="en", organisation_name="The Museum")
seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)


def errors(problems):
    return [problem for problem in problems if problem.severity == "error"]


def assert_publishable(record):
    triples = to_ntriples(record)
    store = pyoxigraph.Store()
    store.load(triples, pyoxigraph.RdfFormat.N_TRIPLES)
    stored = from_triples(store)
    assert to_ntriples(stored) == triples
    assert summarise(stored) == summarise(record)
    for name in FORMATS:
        assert render(stored, name) == render(record, name)
        official.assert_valid(name, render(record, name))
    assert errors(validation.validate(record, triples)) == []
    again, layout = read(render(record, "edm"))
    assert (to_ntriples(again), layout) == (triples, [])


def assert_repair_is_sound(record):
    mint(record, URIS, "museum", "1")
    problems = repair(record, DEFAULTS)
    if not errors(problems):
        problems += validation.validate(record)
        # Validation may find something missing, but nothing that repair could have mended.
        assert {problem.rule for problem in errors(problems)} <= {"missing-link", "missing-title"}
    if not errors(problems):
        assert_publishable(record)
    return problems


def test_reference_edm(reference):
    refused = {}
    for path in sorted((reference / "data/edm").rglob("*.xml")):
        record, problems = repaired(path.read_bytes())
        if found := errors(problems) or errors(validation.validate(record)):
            refused[path.name] = found[0].rule
        else:
            assert_publishable(record)
    assert refused == {
        "invalid.xml": "missing-title",
        "record-missing-id.xml": "object-count",
        "Item_35834473.xml": "rights-refused",
        "Item_35834473_wrong.xml": "object-count",
    }


@pytest.mark.parametrize("producer", ["ddb-quality-fixtures", "flemish-art-collection", "mkg-hamburg"])
def test_reference_lido(reference, producer):
    published = 0
    for path in sorted((reference / "data/lido" / producer).glob("*.xml")):
        for element in list(etree.parse(path).iter("{*}lido"))[:3]:
            record, problems = repaired(to_edm(etree.tostring(element)), rights=CC0, type="IMAGE")
            if not errors(problems) and not errors(validation.validate(record)):
                assert_publishable(record)
                published += 1
    assert published


_PIECES = [*" \t\n\r%#?[]|\\@:/<>&\"'.-", "%2", "é", "\x00", "\x85", "\ufffe", "a", "1", "//", "[::1]", ":80"]
_STARTS = ["", "http://", "https://a.example", "http://a.example/", "www.a.", "urn:", "file://", "x-y:", "#"]
texts = st.lists(st.sampled_from(_PIECES) | st.characters(), max_size=8).map("".join)
addresses = st.builds(str.__add__, st.sampled_from(_STARTS), texts)
tags = st.sampled_from(["", "und", "EN-gb", "ger"]) | st.text("adeNx1-_ ", max_size=12)


@seeded
@given(addresses)
def test_any_link_is_made_legal_or_reported(address):
    record, _ = read(edm_record())
    record.cho.add("dc:relation", reference(address))
    record.aggregation.add("edm:isShownBy", reference(address))
    problems = assert_repair_is_sound(record)
    assert not errors(problems)
    assert record.aggregation.references("edm:isShownBy") == [address] or rules(problems) & {
        "link-repaired",
        "link-dropped",
        "value-empty",
    }


@seeded
@given(texts, tags)
def test_any_text_is_made_legal_or_reported(text, tag):
    record, _ = read(edm_record())
    for name in ("dc:description", "dc:identifier", "dc:language"):
        record.cho.add(name, Value(text, tag))
    problems = assert_repair_is_sound(record)
    assert not errors(problems)
    assert record.cho.first("dc:identifier") == text or rules(problems) & {"text-cleaned", "value-empty"}


_URIS = [
    "#a",
    "#b",
    "_:1",
    "1.jpg",
    "http://a.example/1",
    "http://a.example/ 2",
    "urn:lodgw:agent:1",
    "#object",
    CC0,
]
_TEXTS = ["", " a ", "1", "-1.50", "true", "IMAGE", "2020-01-01", "CC BY", "CC0", "www.a.example", "a\nb"]
_KINDS = [*list(PROFILE)[1:], "", "foaf:Person", "edm:Event", "ore:Proxy"]
_STRAYS = ["rdf:type", "rdfs:label", "edm:rights", "dcterms:title", "edm:isShownBy", "ebucore:width"]


def tangled_record(chance):
    """A valid record with random resources and statements thrown in."""
    record, _ = read(edm_record())
    resources = [*record, *(Resource(chance.choice(_URIS), chance.choice(_KINDS)) for _ in range(5))]
    for resource in resources:
        names = [*PROFILE.get(resource.kind, PROFILE["edm:Agent"]), *_STRAYS]
        for _ in range(chance.randrange(10)):
            literal = Value(
                chance.choice(_TEXTS),
                chance.choice(["", "", "ger", "?"]),
                chance.choice(["", "", "xsd:decimal", "http://a.example/type"]),
            )
            resource.add(chance.choice(names), chance.choice([literal, reference(chance.choice(_URIS))]))
    return Record(resources)


def test_any_tangle_is_made_valid_or_refused():
    published = 0
    for seed in range(300):
        record = tangled_record(random.Random(seed))
        if not errors(assert_repair_is_sound(record)):
            published += 1
            again = copy.deepcopy(record)
            repair(again, DEFAULTS)
            assert to_ntriples(again) == to_ntriples(record), f"seed {seed} changes when repaired twice"
    assert published > 100
