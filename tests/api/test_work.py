"""A client's way from a file to public records and back."""

import csv
import io
import zipfile

from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.context import ANONYMOUS, Context
from lodgw.actions.items import surveys
from tests.support.accounts import PASSWORD
from tests.support.api import COINS, MAPPING, RIGHTS, TABLE
from tests.support.loopback import loopback
from tests.support.repository import repository
from tests.support.vocabularies import MATERIALS, PREFIXES

MEDALS = "/datasets/museum/medals"


def test_from_an_upload_to_a_rollback(api):
    imported = api.run(
        "POST",
        f"{MEDALS}/imports",
        {"options": {"id_path": "number"}},
        files={"médailles.csv": TABLE.encode()},
        who="annotator",
    )
    assert (imported["result"]["items"], imported["result"]["duplicates"]) == (5, 1)
    original = api.call("GET", f"{MEDALS}/imports/{imported['result']['import_id']}/original")
    assert original.text == TABLE and "m%C3%A9dailles.csv" in original.headers["Content-Disposition"]
    assert "title: title" in api.get(f"{MEDALS}/mapping-suggestion")["text"]
    tried = api.call("POST", f"{MEDALS}/previews", {"item": "1/a", "text": MAPPING}).json
    assert tried["verdict"] == "rejected" and "edm:rights" in [each["field"] for each in tried["problems"]]

    api.call("PUT", "/mappings/museum/medals", {"text": MAPPING, "after": 0}, expect=200)
    api.call("PUT", "/mappings/museum/medals", {"text": MAPPING, "after": 0}, expect=409)
    api.call("PATCH", f"{MEDALS}/settings", {"mapping": "museum/absent"}, expect=404)
    settings = {"mapping": "medals", "rights": RIGHTS, "id_prefix": "m-"}
    assert api.call("PATCH", f"{MEDALS}/settings", settings).json["mapping"] == "museum/medals"
    assert api.run("POST", f"{MEDALS}/transformations")["result"]["added"] == 3
    assert (
        "agreement"
        in api.run("POST", f"{MEDALS}/publications", who="publisher", state="failed")["error"].lower()
    )
    prepared = api.run("PATCH", f"{MEDALS}/preparation", {"accepted_by": "The director"}, who="publisher")
    assert prepared["result"]["agreements"][0]["recorded_by"] == "publisher"
    first = api.run("POST", f"{MEDALS}/publications", who="publisher")["result"]
    assert [first[count] for count in ("total", "added", "conflicts", "rejected")] == [5, 3, 1, 1]
    assert api.get(MEDALS)["published"] == 3

    changed = TABLE.replace("Denarius", "Quinarius").encode()
    second = api.run("POST", f"{MEDALS}/publications", files={"m.csv": changed})["result"]
    differences = api.get(f"{MEDALS}/differences", before=first["id"], after=second["id"])
    assert differences["items"] == [{"record": "m-1/a", "change": "updated"}]
    assert "Quinarius" in api.get(f"{MEDALS}/record/difference", id="m-1/a")["differences"][0]["added"][0]
    assert "Denarius" in api.call("GET", f"{MEDALS}/record/versions/{first['id']}", id="m-1/a").text
    assert api.run("POST", f"{MEDALS}/rollbacks", {"run": first["id"]})["result"]["updated"] == 1

    one_row = "\n".join(TABLE.splitlines()[:2]).encode()
    refused = api.run("POST", f"{MEDALS}/publications", files={"m.csv": one_row}, state="failed")
    assert refused["result"]["deleted"] == 2 and "allow_shrink" in refused["remedy"]
    assert api.run("POST", f"{MEDALS}/withdrawals", {"ids": ["m-2"]})["result"]["deleted"] == 1
    assert api.run("DELETE", MEDALS)["result"]["withdrawn"] == 2
    api.call("GET", MEDALS, expect=404)


def test_imports_from_an_address_and_from_a_repository(api, monkeypatch):
    monkeypatch.setenv("LODGW_ALLOWED_PRIVATE_HOSTS", "127.0.0.1")
    with loopback(lambda _: TABLE.encode()) as source:
        fetched = api.run("POST", "/datasets/museum/web/imports", {"sources": [f"{source.url}/t.csv"]})
    assert fetched["result"]["items"] == 5
    assert (
        api.run(
            "POST",
            "/datasets/museum/web/item-deletions",
            {"ids": [api.get("/datasets/museum/web/items")["items"][0]["id"]]},
        )["result"]["items"]
        == 1
    )
    with repository(3) as source:
        described = api.call("POST", "/repository-descriptions", {"url": source.url}).json
        order = {"sources": [source.url], "options": {"oai_prefix": described["formats"][0]["prefix"]}}
        assert api.run("POST", "/datasets/museum/harvest/imports", order)["result"]["items"] == 3


def test_a_local_file_is_no_source(api):
    order = {"sources": [str(api.home.path.parent / "coins.csv")]}
    number = api.client.post(
        "/api/v1/datasets/museum/local/imports", json=order, headers=api.headers("root")
    ).json["id"]
    assert api.finish(number)["state"] == "failed"
    api.call("GET", "/datasets/museum/local", expect=404)


def test_exports_and_packages_are_files_of_jobs(api):
    exported = api.run("POST", f"{COINS}/exports", {"format": "edm"}, who="viewer")
    file = api.call("GET", exported["file"].removeprefix("/api/v1"), who="viewer").data
    assert len(zipfile.ZipFile(io.BytesIO(file)).namelist()) == exported["result"]["records"] == 3

    packed = api.run("POST", f"{COINS}/package-exports")
    files = {"p.zip": api.call("GET", packed["file"].removeprefix("/api/v1")).data}
    path = "/datasets/elsewhere/coins/package-imports"
    refused = api.run("POST", path, {"sha256": "0" * 64}, files=files, who="stranger", state="failed")
    assert refused["result"]["status"] == "refused" and refused["result"]["faults"]
    taken = api.run("POST", path, {"sha256": packed["result"]["sha256"]}, files=files, who="stranger")
    assert (taken["result"]["status"], taken["result"]["items"]) == ("ingested", packed["result"]["items"])


def test_vocabularies_are_loaded_searched_and_matched(api):
    loaded = api.run(
        "PUT", "/vocabularies/more", files={"m.ttl": (PREFIXES + MATERIALS).encode()}, who="terms"
    )
    assert loaded["result"]["concepts"] == api.get("/vocabularies/more")["concepts"] > 0
    top = api.get("/vocabularies/more/terms", language="en")["items"][0]
    assert api.get("/vocabularies/more/search", text=top["label"])["items"][0]["uri"] == top["uri"]
    assert api.run("POST", "/vocabularies/more/checks")["result"].keys() == {"quality"}
    assert api.run("DELETE", "/vocabularies/more")["result"]["id"] == "more"

    with api.undone():
        api.call("PATCH", f"{COINS}/matches", {"values": {"tin": top["uri"]}}, expect=204)
        decided = api.get(f"{COINS}/matches", status="decided")
    assert decided["total"] == 1 and decided["items"][0]["uri"] == top["uri"]


def test_a_mapping_from_a_file_is_shown_by_its_name(api):
    assert api.get(f"{COINS}/settings")["mapping"] == "museum/coins"


def test_a_large_dataset_is_surveyed_by_one_job(api, monkeypatch):
    api.run("POST", "/datasets/museum/large/imports", files={"t.csv": TABLE.encode()})
    monkeypatch.setattr(surveys, "ITEMS_READ_AT_ONCE", 2)
    path = "/datasets/museum/large/statistics"
    first = api.call("GET", path, who="viewer", expect=202)
    assert api.run("GET", path)["id"] == first.json["id"]
    assert api.get(path)["items"] == 5


def rows_of(api, path, **query):
    return list(
        csv.DictReader(io.StringIO(api.call("GET", path, expect=200, **query).data.decode("utf-8-sig")))
    )


def test_lists_download_as_csv(api):
    assert {each["record"] for each in rows_of(api, f"{COINS}/quality/records/file")} >= {"1/a", "2", "3"}
    assert len(rows_of(api, f"{COINS}/links/file", state="unchecked")) == 3
    [conflict] = rows_of(api, f"{COINS}/problems/occurrences/file", rule="id-taken")
    assert conflict["record"] == "3" and "with 'id_path'" in conflict["remedy"]
    api.call("GET", f"{COINS}/quality/records/file", tier="Z", expect=400)


def test_a_table_is_previewed(api):
    table = {"t.csv": "Münzen\n\nno;title\n1;Ásse\n2;Denar\n".encode("cp1252")}
    shown = api.call("POST", "/table-previews", {"limit": 1, "encoding": "cp1252"}, files=table).json
    assert (shown["detected"]["separator"], shown["detected"]["header_row"]) == (";", 3)
    assert (shown["name"], shown["rows"], shown["has_more_rows"]) == (
        "t.csv",
        [{"line": 4, "cells": ["1", "Ásse"]}],
        True,
    )
    assert "one file" in api.call("POST", "/table-previews", expect=400).json["detail"]


def test_matches_go_out_as_a_spreadsheet_and_come_back(api):
    path = f"{COINS}/matches/file"
    assert "tin" in [each["value"] for each in rows_of(api, path, status="waiting")]
    refused = api.call("POST", path, files={"m.csv": b"name,uri\ntin,none\n"}, expect=400)
    assert "GET /api/v1/datasets/{organisation}/{dataset}/matches/file" in refused.json["remedy"]
    with api.undone():
        assert api.call("POST", path, files={"m.csv": b"value,concept\ntin,none\n"}).json["kept_as_text"] == 1
        assert [each["value"] for each in rows_of(api, path, status="text")] == ["tin"]


def test_a_password_is_changed_only_with_the_present_one(api):
    change = {"current": "not this at all", "password": "another long phrase"}
    with api.undone():
        refused = api.call("PUT", "/account/password", change, who="viewer", expect=400)
        assert refused.json["errors"][0]["pointer"] == "#/current"
        api.call("PUT", "/account/password", change | {"current": PASSWORD}, who="viewer", expect=204)
        assert authenticate(Context(api.home, ANONYMOUS), "viewer", change["password"]).name == "viewer"
