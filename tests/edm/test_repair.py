from pathlib import Path

import pytest

from lodgw.edm import display
from lodgw.edm.languages import accepted_language, language_tag
from lodgw.edm.links import legal_uri
from lodgw.edm.record import AGENT, CONCEPT, PLACE, SERVICE, WEB_RESOURCE, Value, reference
from lodgw.edm.repair import accepted_type
from lodgw.edm.repair.findings import RULES
from lodgw.errors import UsageError
from tests.support.edm import edm_record, rdf, repaired, rules

SITE = "http://museum.example/"


def links(name, *files):
    return "".join(f'<edm:{name} rdf:resource="{SITE}{file}"/>' for file in files)


@pytest.mark.parametrize(
    ("text", "uri"),
    [
        ("http://a.example/a b|c[1].jpg", "http://a.example/a%20b%7Cc%5B1%5D.jpg"),
        (" HTTPS://a.example/100%/x%20y?q={1}#a#b\n", "https://a.example/100%25/x%20y?q=%7B1%7D#a%23b"),
        ("http://a.example/café\u00a0é", "http://a.example/café%C2%A0é"),
        ("http://a.example/long\n     name", "http://a.example/longname"),
        ("http://a.example\\images\\1.jpg", "http://a.example/images/1.jpg"),
        ("www.a.example/1", "http://www.a.example/1"),
        ("www.a.example:8080/1", "http://www.a.example:8080/1"),
        ("museum.org/1", "http://museum.org/1"),
        ("http:/a.example", "http://a.example"),
        ("http://https://a.example/", "https://a.example/"),
        ("<urn:isbn:123>", "urn:isbn:123"),
        *[
            (text, None)
            for text in ("1.jpg", "C:\\1.jpg", "http://", "http://a b/", "Note: lost", "javascript:go()")
        ],
    ],
)
def test_links(text, uri):
    assert legal_uri(text) == uri


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        *[(text, "de") for text in ("ger", "deu", "DE", "Deutsch", "German", "allemand", "de-")],
        ("en_US", "en-us"),
        ("gre", "el"),
        ("Ελληνικά", "el"),
        ("grc", "grc"),
        ("rmy", "rmy"),
        ("Old-English", "ang"),
        ("srp-Latn", "sr-latn"),
        *[(text, None) for text in ("xx", "zzz", "??", "default")],
    ],
)
def test_language_tags(text, tag):
    assert language_tag(text) == tag


@pytest.mark.parametrize(
    ("xml", "name", "values", "rule"),
    [
        (
            '<dc:subject xml:lang="ger">Rose</dc:subject>',
            "dc:subject",
            [Value("Rose", "de")],
            "language-repaired",
        ),
        ('<dc:source xml:lang="nl-NL">a</dc:source>', "dc:source", [Value("a", "nl-nl")], "language-case"),
        ('<dc:subject xml:lang="?">Rose</dc:subject>', "dc:subject", [Value("Rose")], "language-tag-dropped"),
        (
            "<dc:language>ger; French</dc:language>",
            "dc:language",
            [Value("de"), Value("fr")],
            "language-repaired",
        ),
        ("<dc:language>old runes</dc:language>", "dc:language", [Value("old runes")], "language-unknown"),
        ("<dc:subject> \u00a0</dc:subject>", "dc:subject", (), "value-empty"),
        ("<dc:subject> a\n  rose\u0092</dc:subject>", "dc:subject", [Value("a rose")], "text-cleaned"),
        ("<dc:description>a \n\n b</dc:description>", "dc:description", [Value("a\n\nb")], "text-cleaned"),
        (f'<dc:date rdf:datatype="{SITE}year">01</dc:date>', "dc:date", [Value("01")], "datatype-dropped"),
        ('<dc:creator rdf:resource="Ann Smith"/>', "dc:creator", [Value("Ann Smith")], "link-as-text"),
        ('<dc:creator rdf:resource="#nobody"/>', "dc:creator", (), "link-dropped"),
        (f'<dc:identifier rdf:resource="{SITE}"/>', "dc:identifier", [Value(SITE)], "link-as-text"),
        (f"<owl:sameAs>{SITE}</owl:sameAs>", "owl:sameAs", [reference(SITE)], "text-as-link"),
        ("<edm:isSimilarTo>A jug</edm:isSimilarTo>", "dc:relation", [Value("A jug")], "property-moved"),
        ("<dcterms:creator>Ann</dcterms:creator>", "dc:creator", [Value("Ann")], "property-moved"),
        ("<dc:Medium>clay</dc:Medium>", "dcterms:medium", [Value("clay")], "property-moved"),
        ("<dc:colour>red</dc:colour>", "dc:colour", (), "property-dropped"),
        ('<edm:type xml:lang="en">still image</edm:type>', "edm:type", [Value("IMAGE")], "value-repaired"),
        ("<edm:type>TEXT</edm:type>", "edm:type", [Value("TEXT")], "value-surplus"),
    ],
)
def test_values_of_the_object(xml, name, values, rule):
    record, problems = repaired(edm_record(xml))
    assert record.cho.values(name) == values
    assert rules(problems) == {rule}


def test_a_repair_shows_the_value_before_and_after():
    _, [problem, _] = repaired(edm_record(links=links("isShownAt", "a b")))
    assert (problem.field, problem.value) == ("edm:isShownAt", f"{SITE}a b → {SITE}a%20b")


@pytest.mark.parametrize(
    ("lat", "long", "expected"),
    [
        ("52.370", "-4.9", ("52.370", "-4.9")),
        ("52,5", "4,25 W", ("52.5", "-4.25")),
        ("33°51′36″S", "E 151° 12'", ("-33.86", "151.2")),
        ("95", "10", ("", "")),
        ("NaN", "10", ("", "")),
    ],
)
def test_coordinates(lat, long, expected):
    place = (
        f'<edm:Place rdf:about="#p"><wgs84_pos:lat>{lat}</wgs84_pos:lat>'
        f"<wgs84_pos:long>{long}</wgs84_pos:long>"
        "<skos:prefLabel>Here</skos:prefLabel></edm:Place>"
    )
    [found] = repaired(edm_record(f"<dcterms:spatial>{place}</dcterms:spatial>"))[0].of_kind(PLACE)
    assert (found.first("wgs84_pos:lat"), found.first("wgs84_pos:long")) == expected


def test_views_keep_the_order_of_the_document():
    record, _ = repaired(edm_record(links=links("isShownBy", "c", "a") + links("hasView", "d", "b")))
    assert record.aggregation.references("edm:isShownBy") == [f"{SITE}c"]
    assert display.views(record) == [SITE + file for file in "cadb"]


def test_a_view_without_a_link_leaves_the_sequence_whole():
    order = ["front.jpg", f"{SITE}z", "back.jpg", f"{SITE}a"]
    resources = "".join(
        f'<edm:WebResource rdf:about="{uri}">'
        + (f'<edm:isNextInSequence rdf:resource="{order[index - 1]}"/>' if index else "")
        + "</edm:WebResource>"
        for index, uri in enumerate(order)
    )
    shown = '<edm:isShownBy rdf:resource="front.jpg"/><edm:hasView rdf:resource="back.jpg"/>'
    record, problems = repaired(edm_record(links=shown + links("hasView", "a", "z"), others=resources))
    assert record.aggregation.references("edm:isShownBy") == [f"{SITE}z"]
    assert record.get(f"{SITE}a").references("edm:isNextInSequence") == [f"{SITE}z"]
    assert len(record.of_kind(WEB_RESOURCE)) == 2
    assert rules(problems) == {"link-dropped", "view-promoted"}


def test_a_view_that_is_the_only_link_becomes_the_main_view():
    record, _ = repaired(edm_record(links=links("hasView", "a")))
    assert record.aggregation.references("edm:isShownBy") == [f"{SITE}a"]


def test_classes_are_translated_or_give_way_to_their_names():
    record, problems = repaired(
        edm_record(
            "<dc:creator><foaf:Person><rdfs:label>Ann</rdfs:label></foaf:Person></dc:creator>"
            "<dc:subject><edm:Event><rdfs:label>A fair</rdfs:label></edm:Event></dc:subject>"
        )
    )
    assert record.get(record.cho.first("dc:creator"), AGENT).first("skos:prefLabel") == "Ann"
    assert record.cho.values("dc:subject") == [Value("A fair")]
    assert rules(problems) == {"class-repaired", "class-dropped", "property-moved"}


def test_a_concept_is_cut_to_what_edm_allows():
    concept = (
        f'<skos:Concept rdf:about="{SITE}rose"><skos:prefLabel>rose</skos:prefLabel>'
        "<skos:prefLabel>roses</skos:prefLabel><skos:definition>A flower.</skos:definition>"
        f'<owl:sameAs rdf:resource="{SITE}rosa"/></skos:Concept>'
    )
    [found] = repaired(edm_record(f"<dc:subject>{concept}</dc:subject>"))[0].of_kind(CONCEPT)
    assert found.properties == {
        "skos:prefLabel": [Value("rose")],
        "skos:altLabel": [Value("roses")],
        "skos:note": [Value("A flower.")],
        "skos:exactMatch": [reference(f"{SITE}rosa")],
    }


def test_what_is_unreachable_or_incomplete_is_left_out():
    others = (
        '<edm:Agent rdf:about="#a"><skos:prefLabel>Ann</skos:prefLabel></edm:Agent>'
        f'<edm:WebResource rdf:about="{SITE}1">'
        f'<svcs:has_service rdf:resource="{SITE}iiif"/></edm:WebResource>'
        f'<svcs:Service rdf:about="{SITE}iiif"/>'
    )
    record, problems = repaired(edm_record(others=others))
    assert record.of_kind(AGENT) == record.of_kind(SERVICE) == []
    assert record.get(f"{SITE}1").properties == {}
    assert rules(problems) == {"resource-unreachable", "resource-incomplete"}


def test_the_providers_proxy_is_read_as_the_object():
    proxies = (
        '<ore:Proxy rdf:about="/p"><dc:title>A jug</dc:title></ore:Proxy><ore:Proxy rdf:about="/e">'
        "<dc:date>1900</dc:date><edm:europeanaProxy>true</edm:europeanaProxy></ore:Proxy>"
    )
    record, problems = repaired(edm_record(title="", others=proxies))
    assert (record.cho.first("dc:title"), record.cho.first("dc:date")) == ("A jug", "")
    assert rules(problems) == {"proxy-merged"}


@pytest.mark.parametrize(
    ("document", "rule"),
    [
        (edm_record(others='<edm:ProvidedCHO rdf:about="#2"/>'), "object-count"),
        (rdf('<edm:ProvidedCHO rdf:about="#1"/>'), "aggregation-missing"),
        (edm_record(type="<edm:type>vase</edm:type>"), "type-missing"),
    ],
)
def test_what_cannot_be_repaired(document, rule):
    assert [problem.rule for problem in repaired(document)[1] if problem.severity == "error"] == [rule]


def test_defaults_fill_only_what_is_missing():
    defaults = {"type": "TEXT", "data_provider": "The Library"}
    own, _ = repaired(edm_record(aggregation="<edm:dataProvider>The Archive</edm:dataProvider>"), **defaults)
    filled, _ = repaired(edm_record(type=""), **defaults)
    assert (own.cho.first("edm:type"), own.aggregation.first("edm:dataProvider")) == ("IMAGE", "The Archive")
    assert (filled.cho.first("edm:type"), filled.aggregation.first("edm:dataProvider")) == (
        "TEXT",
        "The Library",
    )
    assert filled.aggregation.first("edm:provider") == "The Museum"


def test_the_provider_setting_names_the_aggregator():
    document = edm_record(aggregation="<edm:provider>Regional hub</edm:provider>")
    assert repaired(document)[0].aggregation.first("edm:provider") == "Regional hub"
    aggregation = repaired(document, provider="National hub")[0].aggregation
    assert aggregation.first("edm:provider") == "National hub"
    assert aggregation.first("edm:intermediateProvider") == "Regional hub"


def test_the_default_language_tags_free_text_alone():
    record, _ = repaired(
        edm_record(
            '<dc:subject xml:lang="und">ros</dc:subject><dc:subject xml:lang="en">rose</dc:subject>'
            "<dc:subject>25G41</dc:subject><dc:subject>1700-talet</dc:subject><dc:format>image/png</dc:format>"
            "<dc:identifier>NM vase</dc:identifier><dc:creator>Ann</dc:creator>"
        ),
        language="swe",
    )
    tagged = {value.text for _, _, value in record.statements() if value.language == "sv"}
    assert tagged == {"A vase", "vase", "ros", "1700-talet"}
    assert record.cho.values("dc:language") == ()


def test_defaults_from_users_are_checked():
    assert (accepted_type("3d"), accepted_language("swe")) == ("3D", "sv")
    with pytest.raises(UsageError, match="IMAGE, TEXT"):
        accepted_type("painting")
    with pytest.raises(UsageError, match="ISO 639"):
        accepted_language("xx")


def test_the_manual_lists_every_rule():
    page = (Path(__file__).parents[2] / "docs/repairs.md").read_text(encoding="utf-8")
    assert [rule for rule in RULES if f"`{rule}`" not in page] == []
