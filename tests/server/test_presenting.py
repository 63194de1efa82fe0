from lodgw.edm.record import AGENT, AGGREGATION, CHO, Record, Resource, Value, reference
from lodgw.server.presenting import present_record
from lodgw.server.templating import link


def record():
    cho = {
        "dc:title": [Value("Havet", "sv"), Value("The sea", "en-gb")],
        "dc:subject": [Value("båt", "sv"), Value("boat", "en"), Value("1890")],
        "dcterms:medium": [Value("olja", "sv")],
        "dc:creator": [Value("Anna"), reference("urn:anna")],
        "edm:type": [Value("TEXT")],
    }
    files = {"edm:isShownBy": [reference("https://example.org/a.pdf")]}
    anna = {"skos:prefLabel": [Value("Anna")]}
    return Record(
        [
            Resource("urn:w", CHO, cho),
            Resource("urn:a", AGGREGATION, files),
            Resource("urn:anna", AGENT, anna),
        ]
    )


def texts(values):
    return [value.text for value in values]


def test_the_readers_language_comes_first_and_nothing_is_lost():
    view = present_record(record(), "en")
    assert texts([view.title, *view.other_titles]) == ["The sea", "Havet"]
    assert {field.label: (texts(field.values), texts(field.translations)) for field in view.fields} == {
        "Creator": (["Anna"], []),
        "Material": (["olja"], []),
        "Subject": (["boat", "1890"], ["båt"]),
    }


def test_a_language_that_the_record_lacks_gives_its_own():
    view = present_record(record(), "fi")
    assert (view.title.text, view.languages) == ("Havet", {"en": "English", "sv": "Swedish"})


def test_a_document_is_not_shown_as_an_image():
    view = present_record(record(), "")
    assert (view.image, [each.is_image for each in view.views]) == ("", [False])


def test_only_web_addresses_become_links(client):
    with client.application.test_request_context():
        assert link("http://localhost:8080/resource/museum/1") == "/resource/museum/1"
        assert link("http://localhost:8080//example.org") == "/example.org"
        assert link("http://localhost:80801/a") == "http://localhost:80801/a"
        assert [link(uri) for uri in ("javascript:x", "data:text/html,x", "//example.org", "urn:a")] == [
            ""
        ] * 4
