import pytest

from tests.support.crosswalk import checked, crosswalked, said
from tests.support.lido import el, leaf, lido_record

AAT = "http://vocab.getty.edu/aat/"


def named(name, text, attributes=""):
    return f"<{name} {attributes}><appellationValue>{text}</appellationValue></{name}>"


def about(content):
    return crosswalked(f"<subjectSet><subject>{content}</subject></subjectSet>")


def person(facts, name="Jan Jansen", attributes=""):
    return f"<subjectActor><actor {attributes}>{facts}{named('nameActorSet', name)}</actor></subjectActor>"


def life(birth, death, attributes=""):
    dates = f"<earliestDate {attributes}>{birth}</earliestDate><latestDate>{death}</latestDate>"
    return f"<vitalDatesActor>{dates}</vitalDatesActor>"


def test_one_title_a_language_and_the_rest_are_alternatives():
    titles = named("titleSet", "Alt", 'l:type="Alternativer Titel"') + named("titleSet", "Erster")
    titles += named("titleSet", "Zweiter") + named("titleSet", "First", 'xml:lang="en"')
    cho = crosswalked(titles, "de").cho
    assert said(cho, "dc:title") == ["Erster@de", "First@en"]
    assert said(cho, "dcterms:alternative") == ["Alt@de", "Zweiter@de"]


def test_a_lone_alternative_is_the_title():
    assert said(crosswalked(named("titleSet", "Alt", 'l:type="alternative"')).cho, "dc:title") == ["Alt"]


@pytest.mark.parametrize(
    ("attribute", "expected"),
    [("", "T@ger"), ('xml:lang="und"', "T"), ('xml:lang=""', "T"), ('l:lang="fi"', "T@fi")],
)
def test_the_nearest_language_is_inherited(attribute, expected):
    assert said(crosswalked(named("titleSet", "T", attribute), "ger").cho, "dc:title") == [expected]


def test_prose_keeps_its_paragraphs_and_padding_is_nothing():
    notes = (
        "<descriptiveNoteValue>One\n  line.\n\n Two.</descriptiveNoteValue>"
        "<descriptiveNoteValue>&#160;</descriptiveNoteValue>"
    )
    cho = crosswalked(f"<objectDescriptionSet>{notes}</objectDescriptionSet>").cho
    assert said(cho, "dc:description") == ["One line.\n\nTwo."]


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("", "dc:type"),
        ("europeana:type", "edm:type"),
        ("language", "dc:language"),
        ("Sammlung", "dcterms:isPartOf"),
        ("iconclass", "dc:subject"),
    ],
)
def test_a_classification_goes_where_its_type_says(kind, name):
    cho = crosswalked(f'<classification l:type="{kind}"><term>word</term></classification>').cho
    assert {found: said(cho, found) for found in cho.properties} == {name: ["word"]}


def test_measurements_without_a_display_text_are_composed():
    figure = (
        "<measurementType>height</measurementType>"
        "<measurementUnit>cm</measurementUnit><measurementValue>{}</measurementValue>"
    )
    figures = "".join(f"<measurementsSet>{figure.format(value)}</measurementsSet>" for value in ("73", ""))
    size = f"<objectMeasurements>{figures}<extentMeasurements>frame</extentMeasurements></objectMeasurements>"
    cho = crosswalked(f"<objectMeasurementsSet>{size}</objectMeasurementsSet>").cho
    assert said(cho, "dcterms:extent") == ["height: 73 cm (frame)"]


def test_a_concept_is_described_once_with_one_preferred_label_a_language():
    ids = f"<conceptID>{AAT}300033618</conceptID><conceptID>http://c.example/1</conceptID>"
    terms = (
        '<term l:pref="alternate">picture</term><term>painting</term><term l:addedSearchTerm="yes">art</term>'
    )
    again = f'<classification>{ids}<term xml:lang="de">Gemälde</term></classification>'
    record = crosswalked(f"<objectWorkType>{ids}{terms}</objectWorkType>{again}", "en")
    assert said(record.cho, "dc:type") == [f"<{AAT}300033618>"]
    concept = record.get(f"{AAT}300033618")
    assert said(concept, "skos:prefLabel") == ["painting@en", "Gemälde@de"]
    assert said(concept, "skos:altLabel") == ["picture@en"]
    assert said(concept, "skos:exactMatch") == ["<http://c.example/1>"]


def test_embedded_skos_keeps_what_edm_allows():
    record = about("""<subjectConcept><skos:Concept rdf:about="http://c.example/1">
        <skos:prefLabel>cat</skos:prefLabel>
        <skos:definition>A feline.</skos:definition><skos:broader rdf:resource="http://c.example/2"/>
        <skos:changeNote>new</skos:changeNote></skos:Concept></subjectConcept>""")
    assert list(record.get("http://c.example/1").properties) == [
        "skos:prefLabel",
        "skos:note",
        "skos:broader",
    ]


@pytest.mark.parametrize(
    ("identifier", "expected"),
    [
        ('<actorID l:type="local">12/a</actorID>', "<urn:lodgw:agent:12%2Fa>"),
        ('<actorID l:type="local" l:source="RKD">12</actorID>', "<urn:lodgw:agent:12%3ARKD>"),
        ('<actorID l:type="donor number">12</actorID>', "<urn:lodgw:agent:12%3Adonor%20number>"),
        ('<actorID l:source="Wikidata">Q762</actorID>', "<http://www.wikidata.org/entity/Q762>"),
        ('<actorID>12</actorID><owl:sameAs rdf:resource="http://a.example/1"/>', "<http://a.example/1>"),
        *((f"<actorID>{filler}</actorID>", "Jan Jansen") for filler in ("", "000", "-1", "n/a", "NULL", "?")),
        ("<actorID>http://d-nb.info/gnd/</actorID>", "Jan Jansen"),
    ],
)
def test_what_an_actor_is_known_by(identifier, expected):
    assert said(about(person(identifier)).cho, "dc:subject") == [expected]


@pytest.mark.parametrize(("kind", "agents"), [("Test Museum artist ID; TMID", 1), ("Other Museum ID", 2)])
def test_an_institutions_own_number_is_one_person_as_maker_and_as_sitter(kind, agents):
    sitter = el(
        "actor", leaf("actorID", 12, type="URI"), leaf("nameActorSet/appellationValue", "Anna Painter")
    )
    xml = lido_record("1", creator_id="12", subject="portrait").replace(
        'actorID lido:type="local"', f'actorID lido:type="{kind}"'
    )
    record, _ = checked(
        xml.replace("</lido:subject>", el("subjectActor", sitter) + "</lido:subject>").encode()
    )
    assert len(record.of_kind("edm:Agent")) == agents


def test_namesakes_stay_apart():
    record = about(person(life(1600, 1650)) + person(life(1700, 1750)))
    assert [record.get(uri).first("edm:begin") for uri in record.cho.references("dc:subject")] == [
        "1600",
        "1700",
    ]


def test_equal_local_ids_of_different_fields_stay_apart():
    concept = '<conceptID l:type="local">1</conceptID><term>word</term>'
    cho = crosswalked(
        f"<objectWorkType>{concept}</objectWorkType><classification>{concept}</classification>"
    ).cho
    assert len(cho.references("dc:type")) == 2


def test_a_date_of_activity_is_no_birth():
    record = about(person(life(1663, 1700, 'l:type="evidenceDate"'), attributes='l:type="person"'))
    agent = record.get(record.cho.first("dc:subject"))
    assert [agent.first(name) for name in ("edm:begin", "dc:date", "rdaGr2:dateOfDeath")] == [
        "",
        "1663",
        "1700",
    ]


@pytest.mark.parametrize(
    ("geometry", "expected"),
    [
        ("<gml:Point><gml:pos>52.37 4.89</gml:pos></gml:Point>", ("52.37", "4.89")),
        ("<gml:Point><gml:pos>52,37 4,89</gml:pos></gml:Point>", ("52.37", "4.89")),
        ("<gml:Point><gml:coordinates>52.37,-4.89,10</gml:coordinates></gml:Point>", ("52.37", "-4.89")),
        (
            '<gml:Point srsName="urn:ogc:def:crs:OGC:1.3:CRS84"><gml:pos>4.89 52.37</gml:pos></gml:Point>',
            ("52.37", "4.89"),
        ),
        ('<gml:Point srsName="EPSG:28992"><gml:pos>12 48</gml:pos></gml:Point>', ("", "")),
        ("<gml:Point><gml:pos>6580822 674032</gml:pos></gml:Point>", ("", "")),
        ("<gml:Point><gml:pos>0 0</gml:pos></gml:Point>", ("", "")),
        ("<gml:Point><gml:pos>north east</gml:pos></gml:Point>", ("", "")),
    ],
)
def test_positions(geometry, expected):
    place = f"<placeID>7</placeID>{named('namePlaceSet', 'Town')}<gml>{geometry}</gml>"
    found = about(f"<subjectPlace><place>{place}</place></subjectPlace>").get("urn:lodgw:place:7")
    assert (found.first("wgs84_pos:lat"), found.first("wgs84_pos:long")) == expected


def test_larger_places_that_are_only_names_make_one_line():
    larger = (
        f"<partOfPlace>{named('namePlaceSet', 'Saxony')}"
        f"<partOfPlace>{named('namePlaceSet', 'Germany')}</partOfPlace></partOfPlace>"
    )
    record = about(f"<subjectPlace><place>{named('namePlaceSet', 'Leipzig')}{larger}</place></subjectPlace>")
    assert said(record.get(record.cho.first("dcterms:spatial")), "dcterms:isPartOf") == ["Saxony, Germany"]


@pytest.mark.parametrize(
    ("relation", "name", "words"),
    [
        ("<term>Teil von</term>", "dcterms:isPartOf", "Altar"),
        ("<conceptID>http://terminology.lido-schema.org/lido00573</conceptID>", "dcterms:hasPart", "Altar"),
        ("<term>pendant of</term>", "dc:relation", "pendant of: Altar"),
    ],
)
def test_related_works(relation, name, words):
    work = (
        "<displayObject>Altar</displayObject><object>"
        "<objectWebResource>http://m.example/2</objectWebResource></object>"
    )
    related = f"<relatedWork>{work}</relatedWork><relatedWorkRelType>{relation}</relatedWorkRelType>"
    assert said(crosswalked(f"<relatedWorkSet>{related}</relatedWorkSet>").cho, name) == [
        "<http://m.example/2>",
        words,
    ]


def test_a_former_keeper_is_not_the_current_location():
    keepers = "".join(
        f'<repositorySet l:type="{kind}"><repositoryName>{named("legalBodyName", name)}'
        "</repositoryName></repositorySet>"
        for kind, name in (("former", "Palace"), ("current", "Museum"))
    )
    cho = crosswalked(keepers).cho
    assert (said(cho, "edm:currentLocation"), said(cho, "dcterms:provenance")) == (["Museum"], ["Palace"])


def test_an_empty_record_says_nothing():
    record = crosswalked("")
    assert not record.cho.properties
    assert list(record.aggregation.properties) == ["edm:aggregatedCHO"]
