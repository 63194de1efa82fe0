from collections import Counter

import pytest

from lodgw.edm import lists
from lodgw.edm.record import LICENSE, Value, reference
from lodgw.edm.rights import accepted_rights, recognise
from lodgw.errors import UsageError
from tests.support.edm import CC0, edm_record, repaired, rules

CC = "http://creativecommons.org/licenses/"
MARK = "http://creativecommons.org/publicdomain/mark/1.0/"
INC = "http://rightsstatements.org/vocab/InC/1.0/"
UND = "http://rightsstatements.org/vocab/UND/1.0/"
IMAGE = "http://museum.example/1.jpg"


def stated(*values):
    return "".join(
        f'<edm:rights rdf:resource="{value}"/>'
        if value.startswith("http")
        else f"<edm:rights>{value}</edm:rights>"
        for value in values
    )


def with_image(image_rights, own=""):
    return edm_record(
        rights=own,
        links=f'<edm:isShownBy rdf:resource="{IMAGE}"/>',
        others=f'<edm:WebResource rdf:about="{IMAGE}">{image_rights}</edm:WebResource>',
    )


@pytest.mark.parametrize(
    ("text", "uri"),
    [
        ("https://creativecommons.org/licenses/by-sa/4.0", f"{CC}by-sa/4.0/"),
        (" https://www.creativecommons.org/licenses/BY/3.0/de/deed.en ", f"{CC}by/3.0/de/"),
        ("creativecommons.org/licenses/by-nc-nd/4.0/legalcode.de", f"{CC}by-nc-nd/4.0/"),
        ("https://creativecommons.org/licenses/by/4.0/de/", f"{CC}by/4.0/"),
        ("https://creativecommons.org/licenses/by/4.0/?ref=chooser-v1", f"{CC}by/4.0/"),
        ("https://creativecommons.org/publicdomain/zero/1.0/deed.fi", CC0),
        ("https://rightsstatements.org/page/InC/1.0/?language=de", INC),
        ("http://rightsstatements.org/vocab/InC/", INC),
        ("http://www.europeana.eu/rights/rr-f/", INC),
        ("https://www.europeana.eu/portal/rights/rr-p", INC),
        ("http://www.europeana.eu/rights/rr-r/", INC),
        ("https://www.deutsche-digitale-bibliothek.de/content/lizenzen/rv-fz", INC),
        ("http://www.deutsche-digitale-bibliothek.de/lizenzen/rv-ez/", INC),
        ("Rechte vorbehalten – Freier\n  Zugang", INC),
        ("Urheberrechtsschutz (InC)", INC),
        ("In Copyright", INC),
        ("In Copyright - Educational Use Permitted", INC.replace("InC", "InC-EDU")),
        ("CC BY-SA 4.0", f"{CC}by-sa/4.0/"),
        ("cc-by-nc-sa-3.0", f"{CC}by-nc-sa/3.0/"),
        ("CC BY 4.0 NC", f"{CC}by-nc/4.0/"),
        ("CC BY-SA 3.0 DE", f"{CC}by-sa/3.0/de/"),
        ("Creative Commons Attribution-NonCommercial-NoDerivatives 4.0 International", f"{CC}by-nc-nd/4.0/"),
        ("Attribution 4.0 International (CC BY 4.0)", f"{CC}by/4.0/"),
        ("Namensnennung - Weitergabe unter gleichen Bedingungen 3.0 Deutschland", f"{CC}by-sa/3.0/de/"),
        ("Attribution - Pas d’Utilisation Commerciale 2.0 France", f"{CC}by-nc/2.0/fr/"),
        ("Photo: A. Smith, CC BY-ND 4.0", f"{CC}by-nd/4.0/"),
        ("Licensed under https://creativecommons.org/licenses/by/4.0/.", f"{CC}by/4.0/"),
        ("CC0", CC0),
        ("CC0 1.0 Universell (CC0 1.0) Public Domain Dedication", CC0),
        ("Public Domain Mark 1.0", MARK),
        ("gemeinfrei", MARK),
    ],
)
def test_near_misses_and_labels(text, uri):
    assert accepted_rights(text) == uri


@pytest.mark.parametrize(
    "text",
    [
        "© The Museum",
        "copyright",
        "by the artist",
        "Attribution",
        "Acme (Inc)",
        "Metadata: CC0",
        "CC BY 4.0 (photo), all rights reserved (work)",
        "CC BY 4.0 or CC0",
        "",
    ],
)
def test_other_text_is_no_statement(text):
    assert recognise(text) is None


def test_the_list_is_europeanas():
    statements = lists.rights_statements()
    # For each of six licences: five unported versions and 90 ports.
    assert Counter(found.reuse for found in statements.values()) == {
        "open": 2 + 2 * 95,
        "restricted": 3 + 4 * 95 + 4,
        "closed": 3,
    }
    assert f"{CC}by/2.1/" not in statements
    for uri, statement in statements.items():
        assert accepted_rights(uri.replace("http:", "https:")[:-1]) == uri
        assert accepted_rights(statement.label) == uri


@pytest.mark.parametrize(("text", "advice"), [("CC BY", "by/4.0/"), (UND, "InC-EDU"), ("free", "CC0")])
def test_a_default_that_cannot_be_used_says_what_can(text, advice):
    with pytest.raises(UsageError, match=advice):
        accepted_rights(text)


@pytest.mark.parametrize(
    ("given", "default", "used", "reported"),
    [
        ([MARK], CC0, MARK, set()),
        ([MARK, "Public Domain Mark"], "", MARK, set()),
        ([], CC0, CC0, {"default-rights"}),
        (["© The Museum"], CC0, CC0, {"default-rights", "rights-text"}),
        (["http://vocab.getty.edu/aat/300055598"], CC0, CC0, {"default-rights", "rights-text"}),
        (["http://www.europeana.eu/rights/rr-f/"], CC0, INC, {"rights-repaired"}),
        (["CC BY"], f"{CC}by/3.0/de/", f"{CC}by/3.0/de/", {"rights-repaired"}),
        (["CC BY", f"{CC}by/2.0/"], "", f"{CC}by/2.0/", set()),
        ([INC, MARK], "", INC, {"rights-several"}),
        (["http://museum.example/terms", MARK], "", MARK, {"rights-text"}),
    ],
)
def test_the_records_own_rights_come_first(given, default, used, reported):
    record, problems = repaired(edm_record(rights=stated(*given)), rights=default)
    assert record.aggregation.values("edm:rights") == [reference(used)]
    assert rules(problems) == reported


@pytest.mark.parametrize(
    ("given", "default", "rule"),
    [
        ([], "", "rights-missing"),
        ([UND], CC0, "rights-refused"),
        ([UND, MARK], CC0, "rights-refused"),
        (["No Known Copyright"], CC0, "rights-refused"),
        ([f"{CC}by/3.0/xx/"], CC0, "rights-refused"),
        (["http://museum.example/terms"], CC0, "rights-refused"),
        (["CC BY"], "", "rights-version"),
        (["CC BY"], f"{CC}by-sa/4.0/", "rights-version"),
    ],
)
def test_refusals(given, default, rule):
    _, problems = repaired(edm_record(rights=stated(*given)), rights=default)
    errors = [(problem.rule, problem.value) for problem in problems if problem.severity == "error"]
    assert errors == [(rule, given[0] if given else "")]


def test_other_rights_text_is_kept():
    record, _ = repaired(edm_record(rights=stated("© The Museum", "Photo: A. Smith, CC BY 4.0")))
    assert record.aggregation.values("dc:rights") == [
        Value("© The Museum"),
        Value("Photo: A. Smith, CC BY 4.0"),
    ]
    assert record.aggregation.first("edm:rights") == f"{CC}by/4.0/"


def test_a_statement_elsewhere_in_the_record_beats_the_default():
    for document in (
        with_image(stated("In Copyright")),
        edm_record(f"<dc:rights>{INC}</dc:rights>", rights=""),
    ):
        record, problems = repaired(document, rights=CC0)
        assert record.aggregation.first("edm:rights") == INC
        assert "rights-moved" in rules(problems)


def test_an_image_never_inherits_in_place_of_its_own_refused_rights():
    assert rules(repaired(with_image(stated(UND), stated(CC0)))[1]) == {"rights-refused"}


def test_a_licence_of_the_records_own():
    licence = (
        '<cc:License rdf:about="#licence"><odrl:inheritFrom rdf:resource="{}"/>'
        "<cc:deprecatedOn>2030-01-01T00:00:00Z</cc:deprecatedOn></cc:License>"
    )
    rights = '<edm:rights rdf:resource="#licence"/>'
    record, _ = repaired(edm_record(rights=rights, others=licence.format(INC.replace("http", "https"))))
    assert record.get(record.aggregation.first("edm:rights"), LICENSE).properties == {
        "odrl:inheritFrom": [reference(INC)],
        "cc:deprecatedOn": [Value("2030-01-01", "", "xsd:date")],
    }
    assert "rights-refused" in rules(
        repaired(edm_record(rights=rights, others=licence.format(UND)), rights=CC0)[1]
    )
