import feedparser

from tests.support.lido import lido_record
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client


def read(client, address="/feed.atom"):
    response = client.get(address)
    assert response.mimetype == "application/atom+xml"
    parsed = feedparser.parse(response.data)
    assert (parsed.bozo, parsed.version) == (False, "atom10")
    assert {"id", "title", "updated_parsed", "author"} <= parsed.feed.keys()
    return parsed


def test_the_feed_tells_of_each_public_change_and_nothing_else(context, cli):
    publish_records(context, [*works(1, 2, 3), lido_record("secret-id", rights=None)])
    publish_records(context, works(1, 2, 3))
    publish_records(context, [*works(1, 2), lido_record("3", "Renamed")])
    cli("transform", DATASET)
    cli("withdraw", DATASET, "--id", "1")
    cli("dataset", "edit", DATASET, "--title", "Oil & <water>\x01")
    publish_records(context, works(1), "library/books")
    cli("import", "hidden/things", context.home.path.parent / "library-books.xml")

    types = [each["type"] for each in cli("reports", DATASET, "--json").json["reports"]]
    assert types == ["delete", "none", "update", "none", "add"]
    assert [each["type"] for each in cli("feed", "--json").json["changes"]] == [
        "add",
        "delete",
        "update",
        "add",
    ]
    with app_client(context.home) as client:
        entries = read(client, "/feed.atom?organisation=museum").entries
        counts = [(e.tags[0].term, e.lodgw_added, e.lodgw_updated, e.lodgw_deleted) for e in entries]
        assert counts == [("delete", "0", "0", "1"), ("update", "0", "1", "0"), ("add", "3", "0", "0")]
        assert entries[2].title == "Oil & <water>\ufffd: 3 records added"
        assert all(client.get(entry.link).status_code == 200 for entry in entries)
        whole = client.get("/feed.atom")
        assert len({entry.id for entry in read(client).entries}) == 4
        assert not any(word in whole.text for word in ("secret-id", "hidden", "operator", "paintings.xml"))
        assert client.get("/feed.atom", headers={"If-None-Match": whole.headers["ETag"]}).status_code == 304
        assert client.get("/feed.atom?organisation=hidden").status_code == 404


def test_the_feed_starts_empty_and_goes_on_in_pages(context, monkeypatch):
    monkeypatch.setattr("lodgw.server.routes.feed.PAGE_CHANGES", 2)
    with app_client(context.home) as client:
        assert read(client).entries == []
        assert client.get("/feed.atom?page=2").status_code == 404
        for last in (1, 2, 3):
            publish_records(context, works(*range(last)))
        first = read(client)
        second = read(client, next(link.href for link in first.feed.links if link.rel == "next"))
    assert [[entry.id[-1] for entry in page.entries] for page in (first, second)] == [["3", "2"], ["1"]]
    assert first.feed.id == second.feed.id
    assert "next" not in [link.rel for link in second.feed.links]


def test_a_conflict_keeps_the_version_that_it_met(context, cli):
    publish_records(context, [lido_record("1", "The first")])
    run = publish_records(context, [lido_record("1", "The rival"), *works(2)], "museum/prints").id
    publish_records(context, [lido_record("1", "Changed since")])

    assert "held in dataset paintings" in cli("report", "museum/prints", "--status", "conflict").out
    (conflict,) = cli("report", "museum/prints", run, "--conflict", "1", "--json").json["conflicts"]
    assert (conflict["holder"]["dataset"], conflict["holder"]["title"]) == (DATASET, "The first")
    assert "The rival" in conflict["refused"]["source"]
    shown = cli("report", "museum/prints", "--conflict", "1").out
    assert "- edm:ProvidedCHO dc:title The first @en\n  + edm:ProvidedCHO dc:title The rival @en" in shown
    assert "no conflict" in cli("report", "museum/prints", "--conflict", "2", expect=1).err


def test_items_of_one_file_are_compared_with_the_first(context, cli):
    publish_records(context, [*works(1, 1), *works(1, rights=None)])
    twin, invalid = cli("report", DATASET, "--conflict", "1").out.split("\n\n")
    assert all(part in twin for part in ("line 3", "line 4", "this is a duplicate"))
    assert "no valid record" in invalid
