"""MINT's routes."""

import io
import zipfile
from contextlib import closing, contextmanager

import pytest
from sqlalchemy import make_url, text
from sqlalchemy.exc import DBAPIError

from lodgw.actions.context import Context
from lodgw.actions.mint import databases
from lodgw.actions.publishing.publish import transform
from lodgw.home import Home
from lodgw.server.servlets.views import SERVLETS
from tests.support.accounts import PASSWORD, as_user, make_user
from tests.support.api import MAPPING, TABLE, filled_api
from tests.support.catalogs import POSTGRESQL, empty_catalog
from tests.support.needs import free_port
from tests.support.publishing import publish_records, works

SECRET = "correct-horse-7"
SERVER = make_url(POSTGRESQL)
FILES = {
    "getupload": "uploadId",
    "getmapping": "mappingId",
    "getransformation": "transformationId",
    "publication": "publicationId",
}


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mint")
    allowed = {
        "LODGW_MINT_CATALOG_FOLDERS": str(folder / "others"),
        "LODGW_ALLOWED_PRIVATE_HOSTS": f"{SERVER.host}:{SERVER.port or 5432}",
    }
    with filled_api(
        folder, LODGW_MINT_DATABASE="mint", LODGW_ACCOUNTS_SIGN_IN_ATTEMPTS="2", **allowed
    ) as made:
        yield made


def ask(api, servlet, who="root", *, method="GET", expect=200, auth=None, **values):
    where = {"query_string" if method == "GET" else "data": {"database": "mint", **values}}
    headers = {} if auth else api.headers(who)
    response = api.client.open(
        f"/servlets/{servlet}", method=method, headers=headers, auth=auth, buffered=True, **where
    )
    assert response.status_code == expect, response.text
    assert SECRET.encode() not in response.data
    return response


def zipped(response):
    archive = zipfile.ZipFile(io.BytesIO(response.data))
    return [archive.read(name).decode() for name in archive.namelist()]


@pytest.mark.parametrize("servlet", sorted(SERVLETS.keys() - {"authenticateuser"}))
def test_a_servlet_needs_authentication(api, servlet):
    assert "Basic" in ask(api, servlet, "nobody", method="POST", expect=401).headers["WWW-Authenticate"]


def test_lists_have_the_documented_properties(api):
    assert ask(api, "databases", "none").json == [{"name": "mint", "readOnly": False}]
    [museum] = ask(api, "dbaseorgs", auth=("administrator", PASSWORD)).json
    assert museum["name"] == "Museum" and "viewer" in museum["users"] and "country" in museum
    assert ask(api, "dbaseorgs", "viewer").json[0]["users"] is None
    people = {each["login"]: each for each in ask(api, "orgusers", organization="MUSEUM").json}
    assert (people["viewer"]["role"], people["viewer"]["email"]) == ("viewer", "viewer@example.org")
    assert "stranger" not in people and "stranger" in ask(api, "orgusers").text
    [upload] = ask(api, "uploads", "viewer", organization="Museum", user="operator").json
    assert (upload["size"], upload["numberOfItems"]) == (len(TABLE.encode()), 5)
    [mapping] = ask(api, "mappings", "viewer").json
    assert (mapping["schema"], mapping["size"]) == ("lido", len(MAPPING))
    for servlet in ("publications", "transformations"):
        [run] = ask(api, servlet, "viewer").json
        assert (run["numberOfItems"], run["invalidItems"], run["organization"]) == (3, 2, "museum")
        assert ask(api, servlet, user="viewer").json == ask(api, servlet, organization="elsewhere").json == []


def test_files_are_given_by_their_ids(api):
    assert ask(api, "getupload", "viewer", uploadId=1).text == TABLE
    assert ask(api, "getmapping", "viewer", mappingId=1).text == MAPPING
    published = zipped(ask(api, "publication", "viewer", publicationId=1))
    assert len(published) == 3 and "edm:ProvidedCHO" in published[0]
    assert zipped(ask(api, "getransformation", "viewer", transformationId=1)) == published
    assert "lido:lido" in zipped(ask(api, "publication", publicationId=1, format="lido"))[0]


def test_a_transformation_that_is_kept_only_in_part_is_refused(api):
    with api.undone():
        older, newer = (transform(Context(api.home), "museum/coins").id for _ in range(2))
        ask(api, "getransformation", transformationId=older, expect=410)
        assert len(zipped(ask(api, "getransformation", transformationId=newer))) == 3
        ask(api, "publication", publicationId=newer, expect=404)


@pytest.mark.parametrize("who", ["stranger", "none", "terms"])
def test_outsiders_get_nothing(api, who):
    for servlet in ("dbaseorgs", "uploads", "mappings", "publications", "transformations"):
        assert "museum" not in ask(api, servlet, who).text
    for servlet, parameter in FILES.items():
        ask(api, servlet, who, expect=404, **{parameter: 1})
    ask(api, "orgusers", who, organization="museum", expect=404)


@pytest.mark.parametrize("who", ["viewer", "annotator", "publisher"])
def test_only_administrators_list_and_add_people(api, who):
    ask(api, "orgusers", who, expect=403)
    ask(api, "orgusers", who, organization="museum", expect=403)
    ask(api, "adduser", who, method="POST", login="x", password=SECRET, organization="museum", expect=403)


@pytest.mark.parametrize(
    ("values", "status"),
    [
        ({"database": ""}, 400),
        ({"database": "other"}, 404),
        ({"uploadId": "x"}, 400),
        ({"uploadId": "9" * 30}, 400),
        ({"uploadId": 9}, 404),
    ],
)
def test_wrong_parameters_are_problems(api, values, status):
    assert ask(api, "getupload", expect=status, **{"uploadId": 1, **values}).json["detail"]


def test_an_added_user_can_authenticate(api):
    new = {
        "login": "eleni",
        "password": SECRET,
        "firstname": "Ελένη",
        "lastname": "Pappa",
        "organization": "Museum",
    }
    with api.undone():
        ask(api, "adduser", "administrator", expect=405, **new)
        from_a_page = {**api.headers("root"), "Sec-Fetch-Site": "cross-site"}
        assert (
            api.client.post(
                "/servlets/adduser", data={"database": "mint", **new}, headers=from_a_page
            ).status_code
            == 403
        )
        assert ask(api, "adduser", "administrator", method="POST", **new).json["role"] == "viewer"
        assert (
            ask(api, "authenticateuser", "nobody", login="eleni", password=SECRET).json["name"]
            == "Ελένη Pappa"
        )
        assert api.client.post(f"/servlets/authenticateuser&user=eleni&password={SECRET}").json[
            "authenticated"
        ]
        assert SECRET not in api.call("GET", "/audit-log").text


def guess_until_throttled(api, login, database):
    with api.undone():
        path = f"/servlets/authenticateuser?database={database}&login={login}&password="
        statuses = [api.client.get(f"{path}guess").status_code for _ in range(3)]
        right = api.client.get(path + PASSWORD)
    assert statuses == [401, 401, 429] and right.status_code == 429 and int(right.headers["Retry-After"]) > 0


def test_guesses_are_throttled(api):
    guess_until_throttled(api, "viewer", "mint")


@contextmanager
def other_installation(api, kind):
    """Gives the parameters that register it."""
    folder = api.home.path.parent / "others" / kind
    folder.mkdir(parents=True)
    with (
        empty_catalog(folder, kind) as url,
        closing(Home(folder / "home", {"LODGW_CATALOG_URL": url})) as home,
    ):
        publish_records(Context(home), works(1, 2), "gallery/paintings")
        make_user(home, "keeper", "viewer", "gallery")
        if kind == "postgresql":
            url = f"{SERVER.host}:{SERVER.port or 5432}/{SERVER.database}?schema={url.rpartition('=')[2]}"
        yield {"project": "other", "url": url, "user": SERVER.username, "password": SERVER.password or SECRET}


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_registered_catalog_can_be_read_and_not_written(api, kind):
    with other_installation(api, kind) as order, api.undone():
        ask(api, "addDatabase", "administrator", expect=403, **order)
        ask(api, "addDatabase", **order)
        ask(api, "addDatabase", expect=409, **order)
        assert ask(api, "databases").json[1:] == [{"name": "other", "readOnly": True}]
        assert [each["organization"] for each in ask(api, "uploads", database="other").json] == ["gallery"]
        for servlet in ("getupload", "getransformation", "publication"):
            files = zipped(
                ask(api, servlet, auth=("keeper", PASSWORD), database="other", **{FILES[servlet]: 1})
            )
            assert len(files) == 2 and "Work 1" in files[0]

        # Neither catalog's accounts, with their ids and rights, count in the other.
        assert "other" not in ask(api, "databases", "administrator").text
        ask(api, "uploads", "administrator", database="other", expect=404)
        ask(api, "uploads", auth=("keeper", PASSWORD), expect=401)
        guess_until_throttled(api, "keeper", "other")

        ask(api, "adduser", method="POST", database="other", login="x", password=SECRET, expect=403)
        with (
            databases.opened(as_user(api.home, "root"), "other") as other,
            pytest.raises(DBAPIError, match=r"read-?only"),
        ):
            other.connection.execute(text("UPDATE users SET name = 'x'"))
        assert SECRET not in api.call("GET", "/audit-log").text
        ask(api, "removeDatabase", method="POST", project="other")
        ask(api, "uploads", database="other", expect=404)


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("sqlite:///{folder}/home/catalog.sqlite", 403),
        ("sqlite:///{folder}/others/../home/catalog.sqlite", 403),
        ("sqlite:///{folder}/others/absent.sqlite", 400),
        ("127.0.0.1:{port}", 403),
        ("127.0.0.1:port", 400),
        ("127.0.0.1:{port}/test?options=-cdefault_transaction_read_only=off", 400),
        ("mysql://127.0.0.1:{port}/test", 400),
    ],
)
def test_a_catalog_out_of_bounds_is_not_registered(api, url, status):
    address = url.format(folder=api.home.path.parent, port=free_port())
    ask(api, "addDatabase", project="other", url=address, user="u", password=SECRET, expect=status)
    assert len(ask(api, "databases").json) == 1
