import pyoxigraph
import pytest
from lxml import etree

from lodgw.edm.ntriples import from_ntriples, to_ntriples
from lodgw.edm.rendering import render
from lodgw.edm.summary import Summary, summarise
from lodgw.errors import UsageError
from lodgw.namespaces import PROV, RDF
from tests.support.edm import CC0, HOME, edm_record, repaired

SITE = "http://museum.example/"


@pytest.fixture
def record():
    return repaired(
        edm_record(
            '<dc:creator rdf:resource="#a"/><dcterms:created rdf:resource="#t"/>'
            f'<dc:subject rdf:resource="{SITE}rose"/><dcterms:medium xml:lang="sv">lera</dcterms:medium>',
            title='<dc:title xml:lang="en">Vase &amp; lid</dc:title><dc:title xml:lang="sv">Vas</dc:title>',
            links=f'<edm:isShownBy rdf:resource="{SITE}m"/>'
            f'<edm:hasView rdf:resource="{SITE}z"/><edm:hasView rdf:resource="{SITE}a"/>',
            others='<edm:Agent rdf:about="#a"><skos:prefLabel>Ann</skos:prefLabel></edm:Agent>'
            '<edm:TimeSpan rdf:about="#t"><edm:begin>-0500</edm:begin>'
            "<edm:end>0020-12-31</edm:end></edm:TimeSpan>",
        )
    )[0]


def texts(document, name):
    return [element.text for element in etree.fromstring(document).iter(f"{{*}}{name}")]


def test_simple_formats_show_names(record):
    simple, ese = render(record, "oai_dc"), render(record, "ese")
    assert texts(simple, "creator") == texts(ese, "creator") == ["Ann"]
    assert texts(simple, "date") == texts(ese, "created") == ["-0500/0020-12-31"]
    assert texts(simple, "format") == texts(ese, "medium") == ["lera"]
    assert texts(simple, "subject") == [f"{SITE}rose"]
    assert texts(simple, "title") == ["Vas", "Vase & lid"]
    assert texts(simple, "rights") == texts(ese, "rights") == [CC0]


def test_views_come_in_their_order_after_a_trip_through_triples(record):
    root = etree.fromstring(render(from_ntriples(to_ntriples(record)), "edm"))
    assert [view.get(f"{{{RDF}}}resource") for view in root.iter("{*}hasView")] == [f"{SITE}z", f"{SITE}a"]


def test_the_edm_says_what_the_triples_say(record):
    parsed = set(pyoxigraph.parse(render(record, "edm"), pyoxigraph.RdfFormat.RDF_XML))
    assert parsed == set(pyoxigraph.parse(to_ntriples(record), pyoxigraph.RdfFormat.N_TRIPLES))


def test_provenance_is_not_part_of_the_record(record):
    provenance = (
        f"<{HOME}#graph> <{RDF}type> <{PROV}Entity> .\n<{HOME}> <{PROV}wasDerivedFrom> <{SITE}source> .\n"
    )
    assert to_ntriples(from_ntriples(to_ntriples(record) + provenance.encode())) == to_ntriples(record)


def test_an_unknown_format_names_the_known_ones(record):
    with pytest.raises(UsageError, match="edm, oai_dc, ese"):
        render(record, "marc")


def test_summary(record):
    assert summarise(record) == Summary(
        "Vas", "Ann", f"{SITE}m", "IMAGE", CC0, "The Museum", "sv", -500, 20, True
    )


@pytest.mark.parametrize(
    ("date", "years"),
    [
        ("c. 1650-1660", (1650, 1660)),
        ("12.03.1901", (1901, 1901)),
        ("850", (850, 850)),
        ("1200 BC", (None, None)),
        ("unknown", (None, None)),
    ],
)
def test_years_of_a_date_in_words(date, years):
    summary = summarise(repaired(edm_record(f"<dc:date>{date}</dc:date>"))[0])
    assert (summary.begin_year, summary.end_year) == years
    assert (summary.thumbnail, summary.has_media) == ("", False)
