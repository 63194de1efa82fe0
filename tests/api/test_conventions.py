"""What holds for all operations: tokens, paging, failures, auditing, and the document."""

import errno
import io
import subprocess
import sys

import pytest
from openapi_spec_validator import validate

from lodgw.server.api.resources import all_operations
from tests.support.accounts import signed_in_client
from tests.support.api import COINS

JSON = "application/json"


@pytest.mark.parametrize(
    ("method", "path", "options", "status", "said"),
    [
        ("GET", "/api/v1/nothing", {}, 404, "nothing at this address"),
        ("GET", "/api/v2/datasets", {}, 404, "nothing at this address"),
        ("GET", "/api/v1/datasets/museum/coin", {}, 404, "Did you mean 'museum/coins'?"),
        ("DELETE", "/api/v1/datasets", {}, 405, "not allowed"),
        ("TRACE", "/api/v1/datasets", {}, 405, "not allowed"),
        ("GET", "/api/v1/datasets?limit=0", {}, 400, "limit"),
        ("GET", "/api/v1/datasets?limit=1&limit=2", {}, 400, "limit"),
        ("GET", "/api/v1/datasets?page=2", {}, 400, "page: There is no such field."),
        ("GET", "/api/v1/users?search=%00", {}, 400, "NUL"),
        ("GET", f"/api/v1/jobs/{2**64}", {}, 400, "number"),
        ("POST", "/api/v1/datasets", {"data": "{", "content_type": JSON}, 400, "Invalid JSON"),
        ("POST", "/api/v1/datasets", {"data": b'"\xff"', "content_type": JSON}, 400, "Invalid JSON"),
        ("POST", "/api/v1/datasets", {"data": "[" * 10**5, "content_type": JSON}, 400, "Invalid JSON"),
        ("POST", "/api/v1/datasets", {"data": {"title": "Coins"}}, 415, JSON),
        (
            "POST",
            "/api/v1/datasets",
            {"json": {"title": "x" * 2**21}},
            413,
            "2 MB. Send less, or ask the operator to raise the setting server.max_request_megabytes",
        ),
        ("POST", f"/api/v1{COINS}/publications", {"json": {"dryrun": True}}, 400, "dryrun"),
        ("POST", f"/api/v1{COINS}/publications", {"json": {"dry_run": "no"}}, 400, "boolean"),
        ("POST", f"/api/v1{COINS}/withdrawals", {}, 400, "ids: Field required"),
        (
            "POST",
            f"/api/v1{COINS}/imports",
            {"data": "--x", "content_type": "multipart/form-data; boundary=x"},
            400,
            "damaged",
        ),
    ],
)
def test_a_failure_is_a_problem_document(api, method, path, options, status, said):
    response = api.client.open(
        path, method=method, headers={**api.headers("root"), "Accept": "text/html"}, **options
    )
    assert (response.status_code, response.mimetype) == (status, "application/problem+json")
    assert (
        response.json["status"] == status and said in f"{response.json['detail']} {response.json['remedy']}"
    )
    assert status != 405 or set(response.allow) == {"GET", "HEAD", "POST"}


def test_a_crash_is_a_problem_document_that_tells_nothing(api, monkeypatch):
    monkeypatch.setattr("lodgw.actions.publishing.sets.list_sets", lambda _: {}["secret"])
    monkeypatch.setitem(api.client.application.config, "PROPAGATE_EXCEPTIONS", False)
    assert "secret" not in api.call("GET", "/sets", expect=500).text


def test_faults_are_located_and_no_value_is_quoted(api):
    refused = api.call("POST", "/users", {"name": 1, "password": ["open sesame"]}, expect=400)
    assert [each["pointer"] for each in refused.json["errors"]] == ["#/name", "#/password"]
    assert "sesame" not in refused.text
    mistaken = api.call("PUT", "/mappings/museum/bad", {"text": "fields:\n  titel: title\n"}, expect=400)
    assert 2 in [each["line"] for each in mistaken.json["errors"]]


def test_only_uploads_may_be_large(api):
    with api.undone():
        api.call("POST", f"{COINS}/imports", files={"big.csv": b"a\n" * 2**21}, expect=202)
        misnamed = {"file": (io.BytesIO(b"a"), "a.csv")}
        assert (
            api.client.post(f"/api/v1{COINS}/imports", data=misnamed, headers=api.headers("root")).status_code
            == 400
        )


def test_only_a_live_token_signs_in(api):
    browser = signed_in_client(api.client.application, api.home, "root")
    refused = browser.get("/api/v1/account")
    assert (refused.status_code, refused.headers["WWW-Authenticate"]) == (401, "Bearer")
    made = api.call("POST", "/users/viewer/tokens", {"name": "short"}, who="viewer").json
    header = {"Authorization": f"Bearer {made['secret']}"}
    answered = api.client.get("/api/v1/account", headers=header)
    assert answered.json["login"] == "viewer" and "Set-Cookie" not in answered.headers
    assert made["secret"] not in api.call("GET", "/users/viewer/tokens").text
    api.call("DELETE", f"/users/viewer/tokens/{made['id']}", expect=204)
    assert api.client.get("/api/v1/account", headers=header).status_code == 401


@pytest.mark.parametrize(
    ("path", "total"),
    [("items?", 5), ("reports/1/entries?", None), ("reports/1/entries?status=added&status=rejected&", None)],
)
def test_following_next_gives_the_whole_list(api, path, total):
    whole, found = api.get(f"{COINS}/{path}limit=1000"), []
    address = f"/api/v1{COINS}/{path}limit=2"
    while address:
        page = api.get(address.removeprefix("/api/v1"))
        assert page["items"] and page["total"] == total
        found, address = found + page["items"], page["next"]
    assert found == whole["items"] and len(found) > 3


def test_what_is_created_is_at_its_location(api):
    with api.undone():
        made = api.call("POST", "/organisations", {"name": "Münzkabinett"}, expect=201)
        assert api.get(made.location.removeprefix("/api/v1")) == made.json


def test_addresses_carry_the_path_prefix(api):
    options = {"headers": api.headers("root"), "base_url": "http://localhost/data"}
    assert api.client.get("/api/v1/openapi.json", **options).json["servers"] == [{"url": "/data/api/v1"}]
    assert (
        api.client.get("/api/v1/users?limit=1", **options).json["next"]
        == "/data/api/v1/users?limit=1&offset=1"
    )


def test_changes_are_audited_for_the_organisation_and_previews_are_not(api):
    api.call("PATCH", COINS, {"title": "Coins"}, who="annotator", expect=200)
    api.call("POST", f"{COINS}/previews", who="viewer", expect=200)
    newest = api.get("/audit-log", who="administrator")["items"][0]
    assert (newest["actor"], newest["subject"]) == ("annotator", f"PATCH /api/v1{COINS}")


def test_the_document_is_valid_and_public(api):
    document = api.client.get("/api/v1/openapi.json").json
    validate(document)
    described = [each for path in document["paths"].values() for each in path.values()]
    assert len({each["operationId"] for each in described if each["summary"]}) == len(all_operations())
    fields = {name for schema in document["components"]["schemas"].values() for name in schema["properties"]}
    assert not fields & {"import_settings", "publish_settings", "digest", "password_hash", "parameters"}


def test_a_server_starts_and_serves_the_public_without_loading_the_apis(tmp_path):
    script = (
        "import sys, pathlib; from lodgw.home import Home; from lodgw.server.app import create_app;"
        "assert create_app(Home(pathlib.Path(sys.argv[1]))).test_client().get('/').status_code == 200;"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path], text=True).split()
    assert not {"pydantic", "apispec", "lodgw.server.api", "lodgw.server.servlets"} & set(loaded)


def test_a_full_disk_is_said_to_be_one(api, monkeypatch):
    def fill(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("lodgw.actions.publishing.sets.list_sets", fill)
    monkeypatch.setitem(api.client.application.config, "PROPAGATE_EXCEPTIONS", False)
    assert "disk is full" in api.call("GET", "/sets", expect=507).json["detail"]
