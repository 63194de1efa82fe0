from collections import defaultdict

import pytest

from lodgw.mapping.lido.events import event_types
from tests.support.crosswalk import crosswalked, said

TERMS = "http://terminology.lido-schema.org/"
ACTOR_PROPERTIES = (
    "dc:creator",
    "dc:contributor",
    "dc:publisher",
    "dc:subject",
    "edm:hasMet",
)


def event(kind, content=""):
    return f"<eventSet><event><eventType>{kind}</eventType>{content}</event></eventSet>"


def actor(role="", qualifier="", name="Rubens", facts="<actorID>http://a.example/1</actorID>", display=""):
    return f"""<eventActor><displayActorInRole>{display}</displayActorInRole><actorInRole>
        <actor>{facts}<nameActorSet><appellationValue>{name}</appellationValue></nameActorSet></actor>
        <roleActor><term>{role}</term></roleActor>
        <attributionQualifierActor>{qualifier}</attributionQualifierActor>
        </actorInRole></eventActor>"""


def made(content):
    return crosswalked(event("<term>Production</term>", content))


def actors_of(record):
    return {name: said(record.cho, name) for name in ACTOR_PROPERTIES if record.cho.values(name)}


@pytest.mark.parametrize(
    ("kind", "role", "expected"),
    [
        (f"<conceptID>{TERMS}lido00007</conceptID>", "", "dc:creator"),
        (f"<conceptID>{TERMS}eventType/production</conceptID>", "", "dc:creator"),
        (f'<skos:Concept rdf:about="{TERMS}lido00012"/>', "", "dc:creator"),
        (f"<conceptID>{TERMS}lido00001</conceptID><term>Production</term>", "", "edm:hasMet"),
        ("<term> HERSTELLUNG_5060 </term>", "", "dc:creator"),
        ("<term>Παραγωγή</term>", "", "dc:creator"),
        ("valmistus", "", "dc:creator"),
        ("<term>Production</term>", "Donator (person)", "edm:hasMet"),
        ("<term>Production</term>", "former owner", "edm:hasMet"),
        ("<term>Production</term>", "art dealer", "edm:hasMet"),
        ("<term>Production</term>", "sitter", "dc:subject"),
        ("<term>Production</term>", "Verleger", "dc:publisher"),
        ("<term>Production</term>", "Auftraggeber", "dc:contributor"),
        ("<term>Publication</term>", "", "dc:publisher"),
        ("<term>Publication</term>", "author", "dc:creator"),
        ("<term>Publication</term>", "printer", "dc:contributor"),
        ("<term>Restauro</term>", "painter", "dc:contributor"),
        ("<term>Acquisition</term>", "painter", "edm:hasMet"),
        ("<term>Wurde abgebildet (Akteur)</term>", "", "dc:subject"),
        ("<term>Something else</term>", "", "dc:contributor"),
        ("", "painter", "dc:creator"),
        ("", "", "dc:contributor"),
    ],
)
def test_event_type_and_role_decide_the_property(kind, role, expected):
    assert actors_of(crosswalked(event(kind, actor(role)))) == {expected: ["<http://a.example/1>"]}


@pytest.mark.parametrize(
    ("participant", "expected", "words"),
    [
        (actor("painter", "workshop of"), "dc:creator", "Rubens (painter, workshop of)"),
        (actor("Kopia efter"), "dc:contributor", "Rubens (Kopia efter)"),
        (actor("", "formerly attributed to"), "dc:contributor", "Rubens (formerly attributed to)"),
        (actor(display="d'Rubens", qualifier="d'après"), "dc:contributor", "d'Rubens"),
        (actor(display="After Rubens"), "dc:contributor", "After Rubens"),
    ],
)
def test_a_master_is_not_the_creator_of_works_by_others(participant, expected, words):
    assert actors_of(made(participant)) == {expected: [words], "edm:hasMet": ["<http://a.example/1>"]}


def test_a_name_that_begins_like_a_qualifier_is_only_a_name():
    assert actors_of(made(actor(name="Studio Job", display="Studio Job"))) == {
        "dc:creator": ["<http://a.example/1>"]
    }


def test_an_attribution_keeps_its_reservation():
    record = made(actor("", "attributed to"))
    assert actors_of(record) == {"dc:creator": ["<http://a.example/1>"]}
    assert said(record.cho, "dc:description") == ["Rubens (attributed to)"]


def test_unknown_is_nobody_even_with_a_number():
    record = made(actor("Konstnär", name="Okänd", facts="<actorID>7010</actorID>"))
    assert actors_of(record) == {"dc:creator": ["Okänd"]}


def test_an_acquisition_is_provenance_and_no_date_of_creation():
    details = """<eventDate><displayDate>1902</displayDate></eventDate>
        <eventPlace><displayPlace>Ghent</displayPlace>
        </eventPlace><eventMethod><term>gift</term></eventMethod>"""
    cho = crosswalked(
        event(f"<conceptID>{TERMS}lido00001</conceptID>", actor("donor", facts="") + details)
    ).cho
    assert list(cho.properties) == ["dcterms:provenance"]
    assert said(cho, "dcterms:provenance") == ["Acquisition: gift; Rubens (donor); Ghent; 1902"]


def test_a_find_spot_describes_the_object():
    cho = crosswalked(
        event("<term>Fund</term>", "<eventPlace><displayPlace>Nebra</displayPlace></eventPlace>")
    ).cho
    assert (said(cho, "dcterms:spatial"), said(cho, "dcterms:provenance")) == (["Nebra"], ["Fund: Nebra"])


def test_a_named_event_without_a_type_is_history():
    name = "<eventName><appellationValue>Design Derby</appellationValue></eventName>"
    cho = crosswalked(event("", name + actor(name="Cuypershuis", facts=""))).cho
    assert list(cho.properties) == ["dcterms:provenance"]


def test_the_actors_of_a_related_event_are_not_the_objects():
    related = (
        f"<relatedEventSet><relatedEvent><event><eventType>Production</eventType>{actor()}"
        "</event></relatedEvent></relatedEventSet>"
    )
    assert actors_of(made(related)) == {}


def dated(earliest, latest, display=""):
    limits = f"<earliestDate>{earliest}</earliestDate><latestDate>{latest}</latestDate>"
    return made(f"<eventDate><displayDate>{display}</displayDate><date>{limits}</date></eventDate>")


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (("1805", "1810", "circa 1807"), ("1805", "1810", "circa 1807")),
        (("1805", "1810"), ("1805", "1810", "1805–1810")),
        (("-500", "-0450"), ("-500", "-0450", "-500 – -0450")),
        (("0", "100"), ("0", "100", "0–100")),
        (("1650-00-00", "1650-03-01T12:00:00"), ("1650", "1650-03-01", "1650 – 1650-03-01")),
        (("22.11.2005", "20051122"), ("2005-11-22", "2005-11-22", "2005-11-22")),
        (("1925", "9999"), ("1925", "", "1925–")),
        (("0", "1650", "before 1650"), ("", "1650", "before 1650")),
        (("", "", "1603/1604"), ("1603", "1604", "1603/1604")),
        (("", "", "um 1880-1890"), ("1880", "1890", "um 1880-1890")),
        (("", "", "5ος αι. π.Χ."), ("-0500", "-0401", "5ος αι. π.Χ.")),
    ],
)
def test_dates_become_time_spans(written, expected):
    record = dated(*written)
    span = record.get(record.cho.first("dcterms:created"))
    assert (span.first("edm:begin"), span.first("edm:end"), span.first("skos:prefLabel")) == expected


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (("0", "0"), []),
        (("", "", "late Baroque"), ["late Baroque"]),
        (("1900", "1800"), ["1900–1800"]),
        (("1900-05", "1900-02", "spring"), ["spring"]),
        (("spring", ""), ["spring–"]),
    ],
)
def test_dates_that_give_no_limits_stay_words(written, expected):
    assert said(dated(*written).cho, "dcterms:created") == expected


def test_no_word_names_event_types_that_are_treated_differently():
    groups = defaultdict(set)
    for kind in event_types():
        for label in kind.labels:
            groups[label.lower()].add(kind.group)
    assert len(groups) > 300
    assert [label for label, found in groups.items() if len(found) > 1] == []
