import sqlite3
from contextlib import closing

import pytest

from lodgw.actions.accounts.organisations import approve_organisation
from lodgw.actions.context import Context
from tests.support.loopback import loopback
from tests.support.repository import repository
from tests.support.workspace import WORKS, file

HERE = "/workspace/datasets/museum/works"
NESTED = """<export>
<box no="1"><card><key>a</key><name>Jug</name></card><card><key>b</key><name>Cup</name></card></box>
<box no="2"><card><key>c</key><name>Pot</name></card><card><key>d</key><name>Lid</name></card></box>
</export>"""


@pytest.fixture
def settings(tmp_path):
    (tmp_path / "drop").mkdir()
    (tmp_path / "drop" / "works.csv").write_text(WORKS)
    (tmp_path / "private.csv").write_text(WORKS)
    with closing(sqlite3.connect(tmp_path / "secret-name.db")) as database:
        database.executescript(
            "CREATE TABLE coins (id PRIMARY KEY, title); INSERT INTO coins VALUES (1, 'Obol')"
        )
    return f"""
        allowed_private_hosts = ["127.0.0.1"]
        import.folders = ["{tmp_path / "drop"}"]
        sources.databases = ["cabinet=sqlite:///{tmp_path / "secret-name.db"}"]
    """


@pytest.fixture
def curator(visit):
    return visit().create("Works")


def test_a_table_is_shown_before_it_is_imported_and_read_as_shown(curator):
    curator.press("Upload", files=file("works.csv", WORKS.encode("cp1252")))
    assert "Detected: Semicolon" in curator.text
    assert "Ferryman’s daughter" in curator.text
    assert "4 items" not in curator.text
    curator.press("Show again", header_row="0").press("Import this table")
    assert "Imported 5 items" in curator.text
    curator.follow("Import").press("Upload", files=file("works.csv", WORKS)).press("Import this table")
    assert "Imported 4 items" in curator.text
    assert "The id is Inv. No., and the label is Title." in curator.text
    assert curator.page.xpath("//input[@checked]/@aria-label") == ["Id: Inv. No.", "Label: Title"]
    assert not list(curator.home.folder("uploads").iterdir())


def test_a_second_table_is_joined_and_another_upload_adds(curator):
    makers = file("makers.csv", "Inv. No.,Foundry\nS 1,Ashby & Sons\n")
    curator.press("Upload", files=[file("works.csv", WORKS), makers])
    assert "Foundry" in curator.press("Import this table", others="join", key="Inv. No.").text
    curator.follow("Import").press(
        "Upload", files=file("more.csv", "Inv. No.,Title\nS 9,Oar\n"), mode="append"
    )
    assert "All 5 items" in curator.press("Import this table").text
    curator.follow("Import").follow("more.csv")
    assert curator.follow("Download the original").response.text == "Inv. No.,Title\nS 9,Oar\n"
    curator.open(f"{HERE}/import").follow("more.csv").press("Delete this import")
    assert "Deleted the import with 1 item" in curator.text


def test_item_id_and_label_are_picked_from_the_tree(curator):
    curator.press("Upload", files=file("cards.xml", NESTED), item_path="/export/box")
    assert "All 2 items" in curator.text
    assert "All 4 items" in curator.press("Make this the item: card").text
    curator.press("Go on to map", id_path="name", label_path="key")
    assert "The id is name, and the label is key." in curator.text
    assert "Jug" in curator.follow("name").text
    assert "1 item of 4" in curator.follow("Jug").text
    assert "All 2 items" in curator.follow("Define items").press("Make this the item: box").text
    assert "Say what your fields mean" in curator.press("Go on to map").text


def test_items_are_searched_and_deleted(curator):
    curator.press("Upload", files=file("works.csv", WORKS)).press("Import this table").follow("Items")
    assert "2 items of 4" in curator.press("Search", q="bronze").text
    assert "No item is ticked" in curator.press("Delete the ticked").text
    curator.press("Delete the ticked", number=curator.page.xpath("//input[@name='number']/@value"))
    assert "Deleted 2 items" in curator.text
    assert "Ferryman" not in curator.text
    assert "Deleted the dataset with 2 items" in curator.follow("Settings").press("Delete the dataset").text
    assert curator.open(HERE).status == 404


def test_an_address_is_imported_refreshed_and_scheduled(curator):
    served = [WORKS]
    with loopback(lambda request: served[-1].encode()) as server:
        assert "not a web address" in curator.follow("Web address").press("Import", url="/etc/passwd").text
        assert "Imported 4 items" in curator.press("Import", url=f"{server.url}/works.csv").text
        served.append(f"{WORKS}S 5;Oar;;;;;;;\n")
        assert "Imported 5 items" in curator.follow("Import").press("Refresh now").text
    curator.follow("Import").press(
        "Save the schedule", often="weekly", time="22:30", time_zone="Europe/Athens"
    )
    assert "Every Monday at 22:30 (Europe/Athens)" in curator.text
    assert curator.press("Save the schedule", often="other", when="sometimes").status == 400
    assert "Every Monday at" not in curator.press("End the schedule").text


def test_a_repository_is_tested_and_then_harvested(curator):
    with repository(3) as remote:
        curator.follow("OAI-PMH").press("Test the repository", url=remote.url)
        assert "answers, with" in curator.text
        curator.press("Harvest", oai_from="2001-01-01")
        assert "Imported 3 items" in curator.text
        assert remote.lists[0]["from"].startswith("2001-01-01")


def test_only_what_the_operator_offers_is_read(curator):
    assert "secret-name" not in curator.follow("Database").response.text
    assert "Obol" in curator.press("Import", table="coins").text
    curator.follow("Import").follow("Server folder").press("Import", path="../private.csv")
    assert "You may not import that file" in curator.text
    assert "Library catalogue" not in curator.follow("Go back").text


def test_a_failed_import_says_what_to_do_in_the_forms_words(curator):
    curator.press("Upload", files=file("cards.xml", NESTED), item_path="/export/drawer")
    assert "have it guessed" in curator.text
    assert "--" not in curator.text
    curator.follow("Go back").press("Upload", files=file("cards.xml", NESTED))
    curator.follow("Import").press("Upload", files=file("cut.xml", NESTED[:40]))
    assert "Failed" in curator.follow("Go back").text


def test_a_datasets_name_is_made_from_its_title_and_never_shared(visit):
    curator = visit().create("Νομίσματα")
    assert curator.address == "/workspace/datasets/museum/nomismata/import"
    assert "/nomismata-2/" in curator.create("Νομίσματα").address
    curator.open("/workspace/new-dataset").press("Create", title="Other", short_name="nomismata")
    assert "is taken" in curator.text


def test_an_organisation_that_awaits_approval_is_offered_none_of_the_operators_sources(curator):
    assert "Server folder" in curator.text
    approve_organisation(Context(curator.home), "museum", approved=False)
    offered = curator.open(f"{HERE}/import?way=database").page.xpath("//nav[@aria-label='Sources']//a/text()")
    assert offered == ["Upload", "Web address", "OAI-PMH", "Package"]
    assert "cabinet" not in curator.text
