import copy
import random

import pytest
from lxml import etree

from lodgw.mapping.lido import schema_problems
from lodgw.mapping.lido.schema import MOST_FAULTS, validator
from lodgw.namespaces import LIDO, XML, XSI
from lodgw.resources import SHAPES
from tests.support import official
from tests.support.crosswalk import PRODUCERS, each_record, first_records
from tests.support.lido import lido_record

VERSIONS = ("1.0", "1.1")


def declared(kind):
    schema = etree.parse(SHAPES / "lido-1.1.xsd")
    return sorted({f"{{{LIDO}}}{found.get('name')}" for found in schema.iterfind(f".//{{*}}{kind}[@name]")})


ELEMENTS = declared("element")
ATTRIBUTES = [*declared("attribute"), f"{{{XML}}}lang", "type"]


def verdict(record, version):
    """Ours, which must be the official one."""
    ours, theirs = validator(version), official.schema(f"lido-{version}")
    valid = ours.validate(record)
    assert valid == theirs.validate(record), f"LIDO {version}: {ours.error_log or theirs.error_log}"
    return valid


@pytest.mark.parametrize("producer", PRODUCERS)
def test_verdicts_on_reference_records_are_the_official_ones(producer):
    assert [verdict(record, version) for record in each_record(producer) for version in VERSIONS]


def mutate(record, chance):
    element = chance.choice(list(record.iterdescendants(f"{{{LIDO}}}*")))
    parent = element.getparent()
    match chance.choice(["remove", "repeat", "move", "rename", "insert", "text", "set", "unset"]):
        case "remove":
            parent.remove(element)
        case "repeat":
            element.addnext(copy.deepcopy(element))
        case "move":
            parent.insert(chance.randrange(len(parent)), element)
        case "rename":
            element.tag = chance.choice(ELEMENTS)
        case "insert":
            element.addnext(etree.Element(chance.choice(ELEMENTS)))
        case "text":
            element.text = "words"
        case "set":
            element.set(chance.choice(ATTRIBUTES), chance.choice(["1", "yes", "two words", ""]))
        case "unset":
            element.attrib.clear()


@pytest.mark.parametrize("producer", ["foto-marburg", "foto-marburg-v1.1", "inp-romania", "mkg-hamburg-v1.1"])
def test_verdicts_on_mutated_records_are_the_official_ones(producer):
    chance = random.Random(producer)
    records = first_records(producer)[:40]
    verdicts = set()
    for _ in range(400):
        record = etree.fromstring(chance.choice(records))
        mutate(record, chance)
        verdicts |= {verdict(record, version) for version in VERSIONS}
    assert verdicts == {True, False}


def problems_after(old, new, first_line=1):
    xml = lido_record("1").replace("><", ">\n<")
    assert old in xml
    return schema_problems(etree.fromstring(xml.replace(old, new)), first_line)


@pytest.mark.parametrize(
    ("old", "new", "rule", "hint"),
    [
        ("lido:titleWrap", "lido:TitleWrap", "lido-unknown-element", "lido:titleWrap"),
        ("lido:titleWrap", "lido:repositoryWrap", "lido-misplaced-element", "expects lido:titleWrap"),
        (
            "<lido:appellationValue>A painting</lido:appellationValue>",
            "",
            "lido-missing-element",
            "appellationValue",
        ),
        ('<lido:recordID lido:type="local">', "<lido:recordID>", "lido-missing-attribute", "lido:type"),
        ("<lido:titleSet>", '<lido:titleSet type="x">', "lido-unknown-attribute", "lido:type"),
        ("<lido:titleSet>", "<lido:titleSet>Title", "lido-misplaced-text", "child element"),
        ("A painting", "A <i>painting</i>", "lido-misplaced-markup", "markup"),
        ("<lido:titleSet>", '<lido:titleSet lido:sortorder="first">', "lido-invalid-value", "whole number"),
    ],
)
def test_each_kind_of_fault_is_a_warning_with_a_hint(old, new, rule, hint):
    [problem] = problems_after(old, new)
    assert (problem.rule, problem.severity) == (rule, "warning")
    assert hint in problem.remedy + problem.value
    assert "{" not in problem.message + problem.field + problem.value


def test_the_line_is_that_of_the_users_file():
    lines = lido_record("1").replace("><", ">\n<").splitlines()
    fault = ("<lido:titleSet>", '<lido:titleSet colour="red">')
    assert problems_after(*fault, first_line=70_000)[0].line == 70_000 + lines.index("<lido:titleSet>")
    assert problems_after(*fault, first_line=None)[0].line is None


def test_a_record_is_judged_by_the_version_it_declares_or_fits():
    record = etree.fromstring(
        lido_record("1").replace("<lido:titleSet>", '<lido:titleSet lido:pref="preferred">')
    )
    assert schema_problems(record, 1) == []
    record.set(f"{{{XSI}}}schemaLocation", f"{LIDO} {LIDO}/schema/v1.0/lido-v1.0.xsd")
    assert [problem.field for problem in schema_problems(record, 1)] == ["lido:titleSet/@lido:pref"]


def test_a_record_may_keep_its_position_in_the_wrap():
    assert problems_after("<lido:lido ", '<lido:lido lido:sortorder="3" ') == []


def test_a_repeated_fault_is_cut_short():
    many = '<lido:titleSet colour="red"><lido:appellationValue/></lido:titleSet>\n' * 100
    assert len(problems_after("<lido:titleSet>", many + "<lido:titleSet>")) == MOST_FAULTS
