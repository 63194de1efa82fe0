from contextlib import closing

import pytest
from lxml import html

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.actions.public import search_indexing
from lodgw.actions.public.searching import Query, search
from lodgw.catalog.public import search_index
from lodgw.home import Home
from tests.support.browser import NARROW, accessibility_faults, chromium, open_page, overflows
from tests.support.catalogs import empty_catalog
from tests.support.lido import lido_record
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client, serving
from tests.support.waiting import until

RECORDS = [
    lido_record("1", "Harbour", description="A café, the café by the café", years=("1850", "1850")),
    lido_record("2", "Le Café de nuit", language="fr", years=("1888", "1888")),
    lido_record("3", "Ακρόπολη", language="el", years=("-0447", "-0432")),
    lido_record("4", "Ёлка <b>", language="ru", type="SOUND", years=("1901", "1901")),
]


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def published(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("search")
    with (
        empty_catalog(folder, request.param) as url,
        closing(Home(folder / "home", {"LODGW_CATALOG_URL": url})) as home,
    ):
        publish_records(Context(home), RECORDS)
        yield Context(home, ANONYMOUS)


def ids(context, text="", **filters):
    return [hit.id for hit in search(context, Query(text, filters)).results]


def counts(found, name):
    return {each.value: each.count for facet in found.facets if facet.name == name for each in facet.values}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("CAFE", ["2", "1"]),
        ("ακροπολη", ["3"]),
        ("елка", ["4"]),
        ("harb", ["1"]),
        ("cafe nuit", ["2"]),
        ('"nuit cafe"', []),
        ("' \" * ) OR \0 & !", []),
    ],
)
def test_words_are_found_and_titles_come_first(published, text, expected):
    assert ids(published, text) == expected


def test_filters_narrow_and_a_facet_ignores_its_own(published):
    found = search(published, Query(filters={"period": ["1888"], "language": ["fr", "el"]}))
    assert [hit.id for hit in found.results] == ["2"]
    assert counts(found, "period") == {"1800": 1, "-500": 1}
    assert counts(found, "language") == {"en": 1, "fr": 1, "el": 0}
    assert ids(published, type=["sound"]) == ["4"]
    assert ids(published, period=["-440"]) == ["3"]
    assert ids(published, "cafe", dataset=[DATASET]) == ["2", "1"]
    assert ids(published, organisation=["nobody"]) == []


def test_every_count_on_the_page_is_what_its_link_finds(published):
    with app_client(published.home) as client:
        page = html.fromstring(client.get("/search").text)
        assert len(page.xpath("//*[@class='facets']/nav")) == 6
        for link in page.xpath("//*[@class='facets']//a"):
            narrowed = html.fromstring(client.get(link.get("href")).text)
            assert len(narrowed.xpath("//ul[@class='works']/li")) == int(link.findtext("span"))
            assert narrowed.xpath("//a[@aria-current='true']/@href") == ["/search"]
        assert "Ёлка &lt;b&gt;" in client.get("/search?q=елка").text
        for query, status in (("period=old", 400), ("page=2", 404), ("page=0", 404), ("provider=%00", 200)):
            assert client.get(f"/search?{query}").status_code == status


def test_only_what_is_public_now_is_found(context, cli):
    def found(text):
        return [hit["record"] for hit in cli("search", text, "--json").json["results"]]

    assert found("work") == []
    publish_records(context, [*works(1, 2, description="Confidential"), *works(3, rights=None)])
    assert found("work") == found("confidential") == ["1", "2"]
    cli("withdraw", DATASET, "--id", "1")
    assert found("work") == ["2"]
    cli("prepare", DATASET, "--scope", "no-descriptions")
    assert (found("confidential"), found("work")) == ([], ["2"])
    cli(
        "import",
        "museum/private",
        context.home.path.parent / "museum-paintings.xml",
        "--id-path",
        "lidoRecID",
    )
    cli("transform", "museum/private", "--id-prefix", "x")
    cli("items", "museum/private", "--search", "confidential", "--transformed")
    assert found("confidential") == []
    assert "Tier" in cli("search").out


def test_pages_keep_the_filters_and_miss_nothing(context):
    publish_records(context, works(*range(50)))
    with app_client(context.home) as client:
        first = html.fromstring(client.get("/search?q=work&type=IMAGE").text)
        (following,) = first.xpath("//a[@rel='next']/@href")
        second = html.fromstring(client.get(following).text)
    assert following == "/search?q=work&type=IMAGE&page=2"
    assert (
        len({link for page in (first, second) for link in page.xpath("//ul[@class='works']//a/@href")}) == 50
    )


def test_a_visitor_does_not_wait_for_a_large_backlog(context, monkeypatch):
    monkeypatch.setattr(search_indexing, "MOST_AWAITED", 2)
    publish_records(context, works(1, 2, 3))
    visitor = Context(context.home, ANONYMOUS)
    assert (search(visitor, Query("work")).unindexed, ids(visitor)) == (3, ["1", "2", "3"])
    search_indexing.index_until(context.home, lambda: False)
    assert (search(visitor, Query("work")).unindexed, ids(visitor, "work")) == (0, ["1", "2", "3"])


def test_the_server_indexes_by_itself_and_a_phone_can_search(context):
    def is_indexed():
        with context.home.catalog.read() as connection:
            return search_index.is_current(connection)

    publish_records(context, RECORDS)
    with serving(context.home.path) as server, chromium() as browser, open_page(browser, NARROW) as page:
        until(is_indexed)
        page.goto(server.url)
        page.get_by_label("Find published records").fill("café")
        page.keyboard.press("Enter")
        page.locator(".facets:not([open]) > summary").click()
        assert accessibility_faults(page) == []
        assert not overflows(page)
        page.get_by_role("link", name="French").click()
        page.wait_for_url("**/search?q=caf%C3%A9&language=fr")
        assert page.locator(".works li").all_inner_texts()[0].split("\n")[-3:] == [
            "Le Café de nuit",
            "Anna Painter",
            "1888",
        ]
