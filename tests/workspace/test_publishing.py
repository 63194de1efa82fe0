import io
import re
import shutil
import zipfile

import pytest
from flask import has_request_context

from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings, change_settings
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.mapping.mappings import save_mapping
from tests.support.importing import save
from tests.support.lido import lido_record
from tests.support.loopback import Answer, loopback
from tests.support.publishing import live, public_state
from tests.support.vocabularies import load
from tests.support.workspace import MARKUP, do_waiting_jobs, file

HERE = "/workspace/datasets/museum/works"
CC_BY = "http://creativecommons.org/licenses/by/4.0/"


def upload(curator, *records):
    curator.open(f"{HERE}/import").press("Upload", files=file("works.xml", f"<all>{''.join(records)}</all>"))
    return curator.open(f"{HERE}/check?start=1")


def publish(curator, **ticks):
    curator.open(f"{HERE}/publish?start=1")
    if curator.offers("Save and go on"):
        curator.press("Save and go on", accepts="on")
    return curator.press("Publish ", **ticks)


@pytest.fixture
def curator(visit):
    return visit().create("Works")


def next_step(curator):
    steps = curator.open(HERE).page.xpath("//li[@class='step-next']/a/@href")
    return steps[0].rpartition("/")[2] if steps else ""


def test_the_next_step_follows_what_has_changed(curator):
    assert next_step(curator) == "import"
    curator.follow("Import").press(
        "Upload", files=file("a.xml", lido_record("1", rights=None, material="oak"))
    )
    assert next_step(curator) == "define"
    assert "No mapping is needed" in curator.follow("Define items").press("Go on to map").text
    assert next_step(curator) == "check"
    assert "1 refused" in curator.follow("Map").follow("Go on to check").text
    assert next_step(curator) == "check"
    curator.follow("See what to mend").follow("Open the defaults").press("Save the defaults", rights=CC_BY)
    assert "1 valid" in curator.text
    assert next_step(curator) == "publish"
    assert "is not accepted" in curator.follow("Go to publish").press("Save and go on").text
    assert "1 added" in curator.press("Save and go on", accepts="on", accepted_by="The director").text
    assert not live(curator.home)
    assert "Accepted by The director" in curator.press("Publish 1 record").text
    assert next_step(curator) == ""

    curator.follow("Define items").press("Go on to map", own_id_path="descriptiveMetadata//appellationValue")
    assert next_step(curator) == "check"
    curator.follow("Define items").press("Go on to map", own_id_path="auto")

    load(Context(curator.home))
    assert next_step(curator) == "check"
    curator.follow("Map").press("Save the vocabularies", material="materials")
    assert "1 updated" in curator.follow("Go on to publish").text
    assert "terms.example/oak" in curator.follow("1 updated").follow("Changes").text


def test_nothing_is_published_that_was_not_shown(curator):
    upload(curator, lido_record("1")).follow("Go on to publish").press("Save and go on", accepts="on")
    change_settings(Context(curator.home), "museum/works", PublishSettings(id_prefix="x-"))
    assert "has changed since this page was shown" in curator.press("Publish 1 record").text
    assert not live(curator.home)


def test_shrinking_rollback_withdrawal_and_exports(curator):
    publish(upload(curator, *map(lido_record, "1234")))
    first = {key: document for key, (_, document) in public_state(curator.home).items()}
    publish(upload(curator, lido_record("1", "Renamed")))
    assert "use “Withdraw over half of the records”" in curator.text
    assert "Published and up to date" in publish(curator, allow_shrink="on").text
    curator.follow("History").press("Compare")
    assert "1 updated 3 withdrawn" in curator.text
    oldest = re.findall(r"Publication \d+", curator.follow("History").text)[-1]
    curator.open(f"{HERE}/runs/{oldest.split()[1]}").press("Roll back to this")
    assert {key: document for key, (_, document) in public_state(curator.home).items()} == first
    assert next_step(curator) == "check"

    curator.follow("Export").press("Export: EDM").follow("Download")
    assert len(zipfile.ZipFile(io.BytesIO(curator.response.data)).namelist()) == 4
    curator.open(f"{HERE}/exports").press("Export: CSV").follow("Download museum-works-csv.csv")
    assert "Withdrew 1 record" in curator.open(f"{HERE}/record?id=2").press("Withdraw").text
    assert "Withdrew 3 records" in curator.follow("Publish").press("Withdraw all records").text


def test_a_narrower_scope_holds_at_once(curator):
    publish(upload(curator, lido_record("1", description="Seen from the bridge")))
    assert "bridge" in str(public_state(curator.home))
    curator.press("Save the terms", scope="no-descriptions")
    assert "bridge" not in str(public_state(curator.home))


def test_records_without_links_get_their_page_with_one_button(curator):
    upload(curator, lido_record("1", record_link=None, image=None))
    assert "1 valid 0 refused" in curator.press("Link to the page here").text


def test_relations_are_suggested_added_and_published(curator):
    publish(
        upload(curator, lido_record("1"), lido_record("2", "Its pendant"), lido_record("3", creator="Other"))
    )
    curator.open(f"{HERE}/record?id=1").follow("Suggest related records").press("Relate: Its pendant")
    assert "cannot be related to itself" in curator.press("Add the relation", target="1").text
    assert next_step(curator) == "check"
    publish(curator)
    assert "/resource/museum/2" in str(public_state(curator.home)["1"])
    assert "is removed" in curator.open(f"{HERE}/record?id=1").press("Remove").text


def test_links_are_checked_on_request(curator):
    with loopback(lambda request: Answer(status=404 if "gone" in request.path else 200)) as server:
        upload(
            curator,
            *(lido_record(each, record_link=f"{server.url}/{each}", image=None) for each in ("here", "gone")),
        )
        assert "Unchecked: 2" in curator.follow("Links").text
        assert not server.requests
        assert "Working: 1 Dead: 1" in curator.press("Check the links").text
    assert "/here" not in curator.follow("Dead: 1").follow("Download as CSV").response.text


def test_a_package_goes_from_one_dataset_to_another(visit, curator):
    publish(upload(curator, lido_record("1")))
    package = curator.follow("Export").press("Export: Submission package").follow("Download").response.data
    other = visit("stranger").create("Copies").follow("Package").press("Ingest", files=file("p.zip", package))
    assert "1 item" in other.follow("Go on").text


def test_large_datasets_get_jobs_in_place_of_slow_pages(curator, monkeypatch):
    monkeypatch.setattr("lodgw.actions.items.surveys.ITEMS_READ_AT_ONCE", 1)
    upload(curator, lido_record("1", "Jug"), lido_record("2"))
    assert "1 item of 2" in curator.follow("Items").press("Search", q="jug").text
    assert "1 item of 2" in curator.press("Search", q="jug", **{"in": "records"}).text
    shutil.rmtree(curator.home.folder("dashboards"))
    assert "2 valid" in curator.open(f"{HERE}/check").text
    jobs = curator.open("/workspace/jobs").text
    assert [jobs.count(verb) for verb in ("Count the", "Index the items", "Index the records", "Assess")] == [
        1
    ] * 4


@pytest.mark.parametrize(("call", "key"), [("sources", "statistics"), ("items?q=jug", "found")])
def test_the_editor_waits_for_a_job_on_a_large_dataset(curator, monkeypatch, call, key):
    monkeypatch.setattr("lodgw.actions.items.surveys.ITEMS_READ_AT_ONCE", 1)
    records = lido_record("1", "Jug") + lido_record("2")
    import_sources(
        Context(curator.home), "museum/works", [save(curator.home.path / "a.xml", f"<a>{records}</a>")]
    )
    first, second = (curator.client.get(f"{HERE}/mapping/{call}") for _ in range(2))
    assert (first.status_code, first.json) == (202, second.json)
    do_waiting_jobs(curator.home)
    assert curator.client.get(first.json["waiting_for"]).json["job"]["state"] == "done"
    assert list(curator.client.get(f"{HERE}/mapping/{call}").json) == [key]


def test_a_download_that_is_not_read_holds_no_request(curator):
    response = upload(curator, lido_record("1")).client.get(f"{HERE}/records.csv")
    assert not has_request_context()
    assert response.text.splitlines()[1].startswith("1,1,A painting,")


@pytest.mark.parametrize("login", ["publisher", "viewer"])
def test_every_link_leads_somewhere_and_no_page_speaks_of_flags(visit, curator, login):
    records = [
        lido_record("1", MARKUP),
        lido_record("a/b?c"),
        lido_record("1"),
        lido_record("4", rights=None),
    ]
    publish(upload(curator, *records, lido_record("5")))
    publish(upload(curator, *records, lido_record("6", date="1900")))
    pages = visit(login).crawl(HERE)
    reached = {re.sub(r"/\d+", "", address.partition("?")[0]).removeprefix(HERE) for address in pages}
    assert reached >= {"/values", "/item", "/problems", "/record/conflict", "/record/version", "/difference"}
    for address, page in pages.items():
        main = page.find(".//main")
        assert not re.search(r"\s--[a-z]|'lodgw ", main.text_content()), address
        assert not main.xpath(".//i | .//script"), address
        buttons = {each.text_content() for each in main.xpath(".//form[@method='post']//button")}
        assert login != "viewer" or buttons <= {"Sign out", "Export"}, address


def test_each_figure_of_the_dashboard_leads_to_that_many_records(curator):
    upload(
        curator,
        lido_record("1"),
        lido_record("2", description="Seen"),
        lido_record("3", "Jug", language=None),
    )
    links = set(curator.page.xpath("//a[contains(@href, '/records?')]/@href"))
    assert {re.search(r"\?(\w+)", each)[1] for each in links} == {
        "tier",
        "content_tier",
        "pattern",
        "missing",
        "fix",
    }
    for address in links:
        rows = len(curator.open(address).page.xpath("//tbody/tr"))
        assert curator.page.xpath("//header/div/h2")[0].text_content().startswith(f"{rows} record"), address


def test_a_fix_names_all_its_steps_and_each_place_once(curator):
    upload(curator, lido_record("1", rights=None, type=None, image=None))
    [fix] = curator.page.xpath("//ol[@class='fixes']/li")
    assert fix.findtext(".//h3") == "Mend what is refused: rights missing, type missing"
    assert fix.xpath(".//a/text()") == [
        *("Show the records", "Open the defaults"),
        *("Open “Rights” in the mapping", "Open “Media type” in the mapping"),
    ]


def test_a_failure_stays_in_the_workspace(curator):
    for address in (f"{HERE}-gone", "/workspace/nowhere"):
        assert curator.open(address).status == 404
        assert "Works" in curator.follow("Go to your datasets").text


def test_a_number_beyond_all_ids_names_nothing(curator):
    publish(upload(curator, lido_record("1")))
    huge = "9" * 25
    assert "No item matches" in curator.open(f"{HERE}/items?import={huge}").text
    for path in (f"runs/{huge}", f"difference?before=-{huge}"):
        assert curator.open(f"{HERE}/{path}").status == 404
    assert curator.open(f"{HERE}/record?id=1", "POST", {"form": "unrelate", "relation": huge}).status == 404


def test_a_record_leads_to_its_item_where_the_mapping_sets_the_id(curator):
    context, name = Context(curator.home), "museum/works"
    import_sources(context, name, [save(curator.home.path / "a.csv", "id,other,title\n1,2,Jug\n2,1,Cup\n")])
    save_mapping(context, name, "fields:\n  id: other\n  title: title\n")
    change_settings(context, name, PublishSettings(mapping=name))
    curator.open(f"{HERE}/check?start=1").open(f"{HERE}/record?id=2").follow("Its item")
    assert "Jug Item 1," in curator.text
