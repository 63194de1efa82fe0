"""Whole records: the reference producers', the sample collection, and those that tests build."""

import random
from collections import Counter

import pytest
from lxml import etree

from lodgw import sample
from lodgw.edm.rendering import render
from lodgw.edm.tiers import metadata_tier
from lodgw.mapping.lido import schema_problems, to_edm
from tests.support import europeana_shapes, official
from tests.support.crosswalk import PRODUCERS, checked, first_records
from tests.support.lido import PUBLIC_DOMAIN, lido_record

DEFAULTS = {"rights": PUBLIC_DOMAIN, "type": "IMAGE"}


def test_every_record_in_version_1_1_is_valid():
    assert [errors for xml in first_records("mkg-hamburg-v1.1") if (errors := checked(xml)[1])] == []


def test_nationalmuseum_rises_above_tier_a():
    records = first_records("nationalmuseum-sweden")[::5]
    tiers = [metadata_tier(checked(xml)[0]).tier for xml in records]
    assert sum(tier in "BC" for tier in tiers) / len(tiers) > 2100 / 5309


@pytest.mark.parametrize("producer", PRODUCERS)
def test_what_we_accept_europeana_accepts(producer):
    for xml in first_records(producer)[:6]:
        record, errors = checked(xml, **DEFAULTS)
        assert all(error.remedy for error in errors)
        if not errors:
            official.assert_valid("edm", render(record, "edm"))
            europeana_shapes.assert_valid(render(record, "edm"), native=True)


def test_no_damage_to_a_record_stops_the_crosswalk():
    chance = random.Random(1)
    records = [xml for producer in PRODUCERS for xml in first_records(producer)[:3]]
    odd = ["", " ", "0", "-", "http://", "{a}", "a b/c#", "1e999", "١٢٣٤", "-99999999999", "preferred"]
    for _ in range(300):
        record = etree.fromstring(chance.choice(records))
        elements = list(record.iterdescendants("{*}*"))
        for element in chance.sample(elements, len(elements) // 4):
            match chance.randrange(4):
                case 0:
                    element.addnext(etree.fromstring(etree.tostring(element, with_tail=False)))
                case 1:
                    element.text = chance.choice(odd)
                case 2:
                    element.attrib.update(dict.fromkeys(element.attrib, chance.choice(odd)))
                case 3 if len(element) < 3:
                    element[:] = []
        assert b"ProvidedCHO" in to_edm(etree.tostring(record))


@pytest.fixture(scope="module")
def samples():
    return {file.stem: checked(file.read_bytes()) for file in sample.files()}


def test_two_samples_are_refused_on_purpose(samples):
    refused = {name: [error.field for error in errors] for name, (_, errors) in samples.items() if errors}
    assert refused == {"primavera": ["edm:rights"], "divine-comedy": ["dc:language"]}


def test_the_samples_show_every_type_and_tier(samples):
    records = [record for record, errors in samples.values() if not errors]
    assert {record.cho.first("edm:type") for record in records} == {"IMAGE", "TEXT", "SOUND", "VIDEO", "3D"}
    tiers = Counter(metadata_tier(record).tier for record in records)
    assert set(tiers) == set("0ABC")
    assert tiers["C"] > 24


def test_the_samples_are_valid_lido():
    assert [
        problem for file in sample.files() for problem in schema_problems(etree.parse(file).getroot(), 1)
    ] == []


def test_the_samples_are_valid_by_the_official_schema():
    for file in sample.files():
        official.assert_valid("lido-1.0", file.read_bytes())


@pytest.mark.parametrize(
    ("facts", "tier"),
    [
        ({}, "A"),
        ({"creator_dates": (1600, 1670), "years": (1640, 1642)}, "B"),
        ({"creator_dates": (1600, 1670), "years": (1640, 1642), "material": "oil"}, "C"),
    ],
)
def test_more_facts_raise_the_tier(facts, tier):
    record, errors = checked(lido_record("1", **facts).encode())
    assert (errors, metadata_tier(record).tier) == ([], tier)
