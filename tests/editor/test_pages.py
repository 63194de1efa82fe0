import io

import pytest

from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.editor import drafts, locks
from lodgw.actions.mapping.mappings import get_mapping, list_mappings
from tests.support.accounts import signed_in_client
from tests.support.serving import app_client

MAPPING = "# <b>Ours</b>\r\nfields:\r\n  title: Title\r\n"
XSLT = """<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="3.0"/>"""


@pytest.fixture(scope="module")
def client_of(people):
    home = people["operator"].home
    with app_client(home) as client:
        yield lambda login: signed_in_client(client.application, home, login)


def file(text):
    return io.BytesIO(text.encode()), "any.yaml"


def test_a_mapping_is_uploaded_changed_restored_copied_and_deleted(people, client_of):
    client, annotator, url = client_of("annotator"), people["annotator"], "/workspace/mappings/museum/sent"
    new = {"organisation": "museum", "name": "sent", "start": "file"}
    assert "line 1" in client.post("/workspace/new-mapping", data={**new, "file": file("a: b")}).text
    assert client.post("/workspace/new-mapping", data={**new, "file": file(MAPPING)}).location == url
    assert client.post("/workspace/new-mapping", data={**new, "file": file(MAPPING)}).status_code == 409
    assert client.get(f"{url}/download").text == MAPPING
    assert "xsl:stylesheet" in client.get(f"{url}/download?format=xslt").text

    client.post(url, data={"form": "upload", "file": file(XSLT)})
    assert "sent.xsl" in client.get(f"{url}/download").headers["Content-Disposition"]
    assert "<del>-# &lt;b&gt;Ours" in client.get(url).text
    client.post(url, data={"form": "restore", "version": "1"})
    assert (get_mapping(annotator, "museum/sent").version, client.get(f"{url}/download").text) == (3, MAPPING)

    client.post(
        "/workspace/new-mapping", data={**new, "name": "twin", "start": "copy", "original": "museum/sent"}
    )
    client.post(url, data={"form": "delete"})
    names = [each.name for each in list_mappings(annotator)]
    assert "museum/twin" in names and "museum/sent" not in names


def test_only_a_shared_mapping_is_seen_elsewhere_and_never_changed(client_of, new_dataset):
    name = new_dataset(MAPPING)
    url, stranger = f"/workspace/mappings/{name}", client_of("stranger")
    assert stranger.get(url).status_code == stranger.get(f"{url}/download").status_code == 404
    client_of("annotator").post(url, data={"form": "share", "shared": "yes"})
    assert name in stranger.get("/workspace/mappings").text
    assert "Versions" not in stranger.get(url).text
    for login in ("stranger", "viewer"):
        for form in ("share", "delete", "restore", "unlock"):
            assert client_of(login).post(url, data={"form": form}).status_code in (403, 404)


def test_a_mapping_is_chosen_for_a_dataset_and_then_cannot_be_deleted(people, client_of, new_dataset):
    client, name, other = client_of("annotator"), new_dataset(), new_dataset(MAPPING)
    url = f"/workspace/datasets/{name}"
    assert other in client.get(f"{url}/choose-mapping").text
    assert client.post(f"{url}/choose-mapping", data={"mapping": other}).location == f"{url}/mapping"
    assert name in client.post(f"/workspace/mappings/{other}", data={"form": "delete"}).text
    client.post(f"{url}/choose-mapping", data={"mapping": ""})
    assert get_dataset(people["annotator"], name).publish_settings == {}


def test_a_lock_shows_on_the_mappings_page(people, client_of, new_dataset):
    name, client = new_dataset(MAPPING), client_of("publisher")
    drafts.open_editor(people["annotator"], name)
    assert "Annotator</bdi> has been editing" in client.get(f"/workspace/mappings/{name}").text
    client.post(f"/workspace/mappings/{name}", data={"form": "unlock"})
    assert locks.lock_holder(people["publisher"], name) is None


def test_shipped_mappings_are_shown(client_of):
    assert "Comes with lodgw" in client_of("viewer").get("/workspace/shipped-mappings/mods").text


def test_malformed_calls_get_an_answer(client_of, new_dataset):
    client, url = client_of("annotator"), f"/workspace/datasets/{new_dataset(MAPPING)}/mapping"
    sound = {"token": client.post(f"{url}/open", json={}).json["opened"]["token"], "text": MAPPING}
    tree = {"fields": {"title": "Title"}}
    for call, body in (
        ("draft", []),
        ("draft", {**sound, "tree": {"fields": 7}}),
        ("draft", {**sound, "tree": {"fields": "\ud800"}}),
        ("draft", {**sound, "text": "\x00"}),
        ("preview", {**sound, "position": 2**70}),
        ("samples", {"tree": tree, "path": []}),
        ("inputs", {"tree": tree, "path": ["fields", ["title"]]}),
        ("queue", {"tree": tree, "path": ["fields", "title"]}),
        ("bookmark", {"target": "lido", "path": "@nothing", "marked": True}),
    ):
        answer = client.post(f"{url}/{call}", json=body, headers={"Accept": "application/json"})
        assert answer.status_code in (400, 404) and answer.json["error"], (call, body)
