"""The metadata tier, the content tier and the problem patterns of one record, at their boundaries."""

import pytest

from lodgw.edm.content import Media, content_tier
from lodgw.edm.patterns import find_patterns, title_keys
from lodgw.edm.record import Value, reference
from lodgw.edm.tiers import LANGUAGE_FIELDS, metadata_tier, score
from tests.support.edm import CC0, PAGE, edm_record, read

LABEL = '<skos:prefLabel xml:lang="en">Name</skos:prefLabel>'
PERIOD = "<edm:begin>1900</edm:begin><edm:end>1901</edm:end>"
POSITION = "<wgs84_pos:lat>1</wgs84_pos:lat><wgs84_pos:long>2</wgs84_pos:long>"


def linking(name, kind, content):
    xml = edm_record(f'<{name} rdf:resource="#it"/>', others=f'<{kind} rdf:about="#it">{content}</{kind}>')
    return metadata_tier(read(xml)[0])


@pytest.mark.parametrize(
    ("tagged", "used", "expected"),
    [
        (0, 0, "0"),
        (1, 5, "0"),
        (1, 4, "A"),
        (4, 9, "A"),
        (1, 2, "B"),
        (8, 11, "B"),
        (3, 4, "C"),
        (22, 22, "C"),
    ],
)
def test_the_language_score_is_the_share_of_tagged_fields(tagged, used, expected):
    names = sorted(LANGUAGE_FIELDS)
    assert score(names[:tagged], names[tagged:used], (), (), ()).language == expected


@pytest.mark.parametrize(
    ("elements", "groups", "expected"),
    [(0, 0, "0"), (1, 1, "A"), (2, 2, "A"), (4, 1, "A"), (3, 2, "B"), (4, 2, "C")],
)
def test_the_enabling_score_needs_elements_and_groups(elements, groups, expected):
    assert score((), (), "abcd"[:elements], "xy"[:groups], ()).enabling == expected


@pytest.mark.parametrize(
    ("kind", "content", "complete"),
    [
        ("edm:Agent", LABEL, False),
        ("edm:Agent", PERIOD, False),
        ("edm:Agent", f"{LABEL}<edm:end> </edm:end>", False),
        ("edm:Agent", f"{LABEL}<rdaGr2:professionOrOccupation>potter</rdaGr2:professionOrOccupation>", True),
        ("skos:Concept", f'{LABEL}<skos:broadMatch rdf:resource="urn:x"/>', False),
        ("skos:Concept", f"{LABEL}<skos:note>A note</skos:note>", True),
        ("edm:Place", f"{LABEL}<wgs84_pos:lat>1</wgs84_pos:lat>", False),
        ("edm:Place", LABEL + POSITION, True),
        ("edm:TimeSpan", f"{LABEL}<edm:begin>1900</edm:begin>", False),
        ("edm:TimeSpan", PERIOD, True),
    ],
)
def test_a_class_counts_when_the_object_links_to_a_complete_one_by_any_property(kind, content, complete):
    assert linking("dc:relation", kind, content).contextual == ("B" if complete else "A")


@pytest.mark.parametrize(
    ("name", "kind", "enables", "tagged"),
    [
        ("dc:subject", "skos:Concept", True, True),
        ("dc:subject", "edm:Agent", True, False),
        ("dc:subject", "edm:TimeSpan", False, True),
        ("edm:hasMet", "edm:TimeSpan", True, False),
        ("edm:hasMet", "edm:Place", False, False),
        ("dc:coverage", "edm:Place", False, True),
    ],
)
def test_a_reference_counts_by_its_class(name, kind, enables, tagged):
    scores = linking(name, kind, LABEL)
    assert (name in scores.elements, name in scores.tagged) == (enables, tagged)


def test_blank_values_plain_subjects_and_unlinked_entities_earn_nothing():
    cho = '<dc:subject>sea</dc:subject><dc:creator> </dc:creator><dc:source xml:lang="en"/>'
    cho += "<dc:date>1900</dc:date>"
    scores = metadata_tier(
        read(edm_record(cho, others=f'<edm:TimeSpan rdf:about="#t">{PERIOD}</edm:TimeSpan>'))[0]
    )
    assert scores == (
        "0",
        "0",
        "A",
        "A",
        (),
        ("dc:subject", "dc:title", "dc:type"),
        ("dc:type",),
        ("skos:Concept",),
        (),
    )


FILE = "http://museum.example/file"
PAGE_URL = "http://museum.example/1"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
HTML, DEAD, LARGE = Media("text/html"), Media(""), Media("image/jpeg", 1000, 950)


def content(edm_type, checked, *, url=FILE, link="edm:isShownBy", more="", rights=CC0, others=""):
    links = f'{PAGE}<{link} rdf:resource="{url}"/>{more}'
    xml = edm_record(others=others, type=f"<edm:type>{edm_type}</edm:type>", links=links).replace(
        CC0, rights, 1
    )
    return content_tier(read(xml)[0], checked)


@pytest.mark.parametrize(
    ("edm_type", "media", "page", "tier"),
    [
        ("IMAGE", LARGE, DEAD, "4"),
        ("IMAGE", Media("image/png", 1000, 949), HTML, "2"),
        ("IMAGE", Media("image/png", 1000, 420), HTML, "2"),
        ("IMAGE", Media("image/png", 1000, 100), HTML, "1"),
        ("IMAGE", Media("image/png", 1000, 99), HTML, "0"),
        ("IMAGE", HTML, HTML, "0"),
        ("TEXT", Media("application/pdf"), DEAD, "4"),
        ("TEXT", Media("image/png", 1000, 420), DEAD, "2"),
        ("TEXT", DEAD, HTML, "1"),
        ("TEXT", DEAD, DEAD, "0"),
        ("VIDEO", Media("video/mp4", 640, 480), DEAD, "4"),
        ("VIDEO", Media("video/mp4", 640, 479), DEAD, "1"),
        ("SOUND", Media("audio/ogg"), DEAD, "4"),
        ("SOUND", Media("application/json+oembed"), DEAD, "4"),
        ("SOUND", LARGE, HTML, "1"),
        ("3D", Media("image/vnd.dxf"), DEAD, "4"),
        ("3D", LARGE, HTML, "0"),
    ],
)
def test_checked_media_decide_the_content_tier(edm_type, media, page, tier):
    assert content(edm_type, {FILE: media, PAGE_URL: page}) == (tier, False, tier)


def test_rights_cap_the_content_tier_and_a_files_own_come_first():
    checked = {FILE: LARGE, PAGE_URL: HTML}
    assert content("IMAGE", checked, rights=IN_COPYRIGHT) == ("2", False, "4")
    assert content("IMAGE", checked, rights="http://creativecommons.org/licenses/by-nd/4.0/").tier == "3"
    own = f'<edm:WebResource rdf:about="{FILE}"><edm:rights rdf:resource="{CC0}"/></edm:WebResource>'
    assert content("IMAGE", checked, rights=IN_COPYRIGHT, others=own).tier == "4"


def test_a_thumbnail_is_needed_for_an_image_but_is_not_enough():
    assert content("IMAGE", {FILE: LARGE}, link="edm:object").tier == "0"
    views = f'<edm:hasView rdf:resource="{FILE}1"/><edm:hasView rdf:resource="{FILE}2"/>'
    checked = {FILE: DEAD, f"{FILE}1": DEAD, f"{FILE}2": LARGE}
    assert content("IMAGE", checked, more=views).tier == "0"
    assert content("IMAGE", checked, more=f'{views}<edm:object rdf:resource="{FILE}2"/>').tier == "4"


def test_unchecked_media_give_an_estimate():
    assert content("IMAGE", {PAGE_URL: HTML}) == ("4", True, "4")
    assert content("IMAGE", {PAGE_URL: HTML, FILE: Media("image/tiff")}).estimated
    assert content("SOUND", {}, url=f"{FILE}.JPG?size=2").tier == "1"
    assert content("3D", {}, link="edm:object").tier == "1"
    player = "https://vimeo.com/1"
    assert content("VIDEO", {player: HTML}, url=player).tier == "4"


LONG = "d" * 51


@pytest.mark.parametrize(
    ("title", "descriptions", "expected"),
    [
        ("A vase", [LONG], ""),
        (LONG.upper(), [LONG], "P2"),
        ("d" * 46 + "xxxxx", [LONG], "P3"),
        ("d" * 45 + "xxxxxx", [LONG], ""),
        ("d" * 42, [LONG], "P3"),
        ("d" * 41, [LONG], ""),
        ("a-b-c-d-e-f", [LONG], ""),
        ("a-b-c-d-e-f-g", [LONG], "P5"),
        ("हिंदी की किताबें मिलीं", [LONG], ""),
        ("Vase INV 7", [LONG], "P5"),
        ("Vase inv 7", [LONG], ""),
        ("Ab", [LONG], "P6"),
        ("\U00020000\U00020001", [LONG], ""),
        ("t" * 70, [LONG], ""),
        ("t" * 71, [LONG], "P12"),
        ("A vase", [], "P7"),
        ("A vase", [reference("urn:x")], "P7"),
        ("A vase", [LONG[1:]], "P9"),
        ("A vase", [LONG, "Short"], ""),
        ("A vase", [LONG, Value("Kurz", "de")], "P9"),
    ],
)
def test_problem_patterns(title, descriptions, expected):
    described = {
        "dc:title": [Value(title)],
        "dc:identifier": [Value("INV 7")],
        "dc:description": [Value(each) if type(each) is str else each for each in descriptions],
    }
    assert " ".join(each.rule for each in find_patterns(described)) == expected


def test_titles_are_compared_by_their_start_in_capitals():
    titles = [Value("x" * 255 + "1"), Value("X" * 255 + "2"), Value("Straße"), Value("STRASSE")]
    assert list(title_keys({"dc:title": titles})) == ["X" * 255, "STRASSE"]
