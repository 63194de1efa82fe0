import io
import re
from contextlib import closing, contextmanager

import pytest
from flask import g, request

from lodgw.actions.accounts import audit, memberships
from lodgw.actions.accounts.recovery import make_password_link
from lodgw.actions.accounts.tokens import actor_for_token, create_token
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import ensure_dataset
from lodgw.home import Home
from lodgw.server.site import current_context
from lodgw.server.workspace.cookies import SESSION_COOKIE
from tests.support.accounts import PASSWORD, make_everybody, make_user, signed_in_client
from tests.support.serving import app_client

FOR_VISITORS = {"sign-in", "register", "mailed", "confirm", "forgot", "password"}


@contextmanager
def site(path, **variables):
    with closing(Home(path, variables)) as home, app_client(home) as client:
        yield home, client


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with site(tmp_path_factory.mktemp("guard")) as (home, client):
        make_everybody(home)
        yield home, client.application


def send(client, path, **fields):
    """Fill in the form of a page, as a browser would."""
    token = re.search(r'name="csrf_token" value="(\w+)"', client.get(path).text)[1]
    return client.post(path, data={"csrf_token": token, **fields})


def workspace_requests(app):
    for rule in app.url_map.iter_rules():
        if rule.rule.startswith("/workspace/"):
            for method in rule.methods - {"HEAD", "OPTIONS"}:
                yield method, re.sub("<[^>]*>", "1", rule.rule)


def test_every_route_needs_a_sign_in_but_the_ways_in(shared):
    _, app = shared
    is_open = {
        path.removeprefix("/workspace/")
        for method, path in workspace_requests(app)
        if not (app.test_client().open(path, method=method).location or "").startswith("/workspace/sign-in")
    }
    assert is_open == FOR_VISITORS
    assert (
        app.test_client().get("/workspace/jobs/1/status", headers={"Accept": "application/json"}).status_code
        == 401
    )


def test_every_change_needs_the_token(shared):
    home, app = shared
    client = signed_in_client(app, home, "root")
    others = signed_in_client(app, home, "viewer").environ_base["HTTP_X_CSRF_TOKEN"]
    own = client.environ_base.pop("HTTP_X_CSRF_TOKEN")
    for headers in (
        {},
        {"X-CSRF-Token": others},
        {"X-CSRF-Token": "é"},
        {"X-CSRF-Token": own, "Sec-Fetch-Site": "same-site"},
    ):
        changes = [(method, path) for method, path in workspace_requests(app) if method != "GET"]
        assert {
            client.open(path, method=method, headers=headers).status_code for method, path in changes
        } == {403}


@pytest.mark.parametrize(
    ("path", "allowed"),
    [
        *((path, None) for path in ("", "account", "account/tokens", "account/join", "jobs")),
        *(
            (path, {"root", "administrator", "stranger"})
            for path in ("users", "new-user", "organisations", "new-organisation", "audit")
        ),
        *(
            (path, {"root", "administrator"})
            for path in ("users/viewer", "organisations/museum", "users?organisation=museum")
        ),
    ],
)
def test_each_role_gets_its_own_pages(shared, path, allowed):
    home, app = shared
    for login in ("root", "administrator", "publisher", "annotator", "viewer", "none", "terms", "stranger"):
        response = signed_in_client(app, home, login).get(f"/workspace/{path}")
        assert response.status_code in ((200,) if allowed is None or login in allowed else (403, 404)), login
        assert response.headers["Cache-Control"] == "no-store"
        assert (
            login != "stranger"
            or path == "account/join"
            or "Museum" not in response.text.replace(">Museum</option", "")
        )


def test_public_routes_ignore_the_session(shared):
    home, app = shared
    for path in ("/", "/health", "/oai?verb=Identify", "/nothing"):
        response = signed_in_client(app, home, "root").get(path, headers={"Accept": "text/html"})
        assert "Set-Cookie" not in response.headers and "Cookie" not in response.vary
        assert "Sign out" not in response.text


@pytest.mark.parametrize(
    "target",
    [
        "//example.org",
        "https://example.org/workspace/",
        "/\\example.org",
        "/workspace/..//example.org",
        "/workspace/\n",
    ],
)
def test_signing_in_leads_nowhere_else(shared, target):
    home, app = shared
    assert (
        signed_in_client(app, home, "viewer")
        .get("/workspace/sign-in", query_string={"next": target})
        .location
        == "/workspace/"
    )


def test_signing_in_returns_to_the_page_and_renews_the_cookie(shared):
    client = shared[1].test_client()
    form = client.get("/workspace/jobs?state=done").location
    wrong = send(client, form, name="<b>viewer", password="not this one")
    assert wrong.status_code == 400 and "&lt;b&gt;viewer" in wrong.text and "not this one" not in wrong.text
    before = client.get_cookie(SESSION_COOKIE, path="/workspace")
    assert send(client, form, name="viewer", password=PASSWORD).location == "/workspace/jobs?state=done"
    after = client.get_cookie(SESSION_COOKIE, path="/workspace")
    assert (after.http_only, after.same_site, after.secure) == (
        True,
        "Lax",
        False,
    ) and after.value != before.value


def test_sessions_end_on_every_server(shared):
    home, app = shared
    make_user(home, "ada")
    with site(home.path) as (_, other_server):
        here = signed_in_client(app, home, "ada")
        other_server.set_cookie(SESSION_COOKIE, here.get_cookie(SESSION_COOKIE).value)
        assert other_server.get("/workspace/").status_code == 200
        here.post("/workspace/sign-out")
        assert other_server.get("/workspace/").status_code == 303

        other_server.delete_cookie(SESSION_COOKIE)
        send(other_server, "/workspace/sign-in", name="ada", password=PASSWORD)
        here = signed_in_client(app, home, "ada")
        change = {"form": "password", "password": "a new password"}
        assert (
            "not your present password"
            in send(other_server, "/workspace/account", current="wrong", **change).text
        )
        send(other_server, "/workspace/account", current=PASSWORD, **change)
        assert "Your password is changed" in other_server.get("/workspace/account").text
        assert "Your password is changed" not in other_server.get("/workspace/account").text
        assert here.get("/workspace/").status_code == 303


def test_a_change_of_role_holds_at_once(shared):
    home, app = shared
    make_user(home, "brief", "administrator")
    client = signed_in_client(app, home, "brief")
    assert client.get("/workspace/users").status_code == 200
    memberships.set_role(Context(home), "brief", "museum", "viewer")
    assert client.get("/workspace/users").status_code == 403


def test_behind_an_https_proxy_with_registration_off(tmp_path):
    settings = {
        "BASE_URL": "https://example.org/data",
        "ACCOUNTS_REGISTRATION": "no",
        "SERVER_TRUSTED_PROXIES": "127.0.0.1",
    }
    with site(tmp_path, **{f"LODGW_{name}": value for name, value in settings.items()}) as (home, client):
        form = client.get("/data/workspace/sign-in")
        assert {"Secure", "HttpOnly", "Path=/data/workspace"} <= set(form.headers["Set-Cookie"].split("; "))
        assert (
            "Create an account" not in form.text and client.get("/data/workspace/register").status_code == 403
        )
        for number in range(6):
            client.environ_base["HTTP_X_FORWARDED_FOR"] = f"192.0.2.{number}, 198.51.100.7"
            answer = send(client, "/data/workspace/sign-in", name="ada", password="wrong")
        assert answer.status_code == 429 and int(answer.headers["Retry-After"]) > 800
        assert {each.address for each in audit.read_log(Context(home)).items} == {"198.51.100.7"}


def test_requests_are_audited_without_their_views_knowing(home):
    secret = create_token(make_user(home, "ada", "administrator"), "script").secret
    with app_client(home) as client:

        @client.application.route("/api/probe/<organisation>", methods=["GET", "DELETE"])
        def probe(organisation):
            g.actor = actor_for_token(current_context(), request.authorization.token)
            return organisation

        for method in ("GET", "DELETE"):
            client.open(
                "/api/probe/museum?password=hush",
                method=method,
                headers={"Authorization": f"Bearer {secret}"},
            )
        refused = client.delete("/api/probe/museum", headers={"Authorization": "Bearer wrong"})
        assert (refused.status_code, refused.headers["WWW-Authenticate"]) == (401, "Bearer")
        signed_in_client(client.application, home, "ada").post(
            "/workspace/account", data={"form": "name", "name": "A"}
        )
    assert [
        (each.action, each.subject, each.organisation) for each in audit.read_log(Context(home)).items
    ] == [
        ("user.update", "ada", "museum"),
        ("request", "DELETE /api/probe/museum", "museum"),
        ("token.create", "ada", None),
    ]


def test_an_administrators_forms_work_for_them_and_for_nobody_else(shared):
    home, app = shared
    others = [signed_in_client(app, home, login) for login in ("publisher", "none", "terms", "stranger")]
    own = signed_in_client(app, home, "administrator")
    for path, fields, says in [
        (
            "new-organisation",
            {"name": "Print room", "slug": "prints", "parent": "museum"},
            "Print room is created",
        ),
        ("organisations/prints", {"form": "details", "name": "Prints", "parent": "museum"}, "is saved"),
        ("new-user", {"name": "Eve", "organisation": "prints", "role": "viewer"}, "/workspace/password?key="),
        (
            "organisations/prints",
            {"form": "role", "login": "eve", "role": "annotator"},
            "role of Eve is saved",
        ),
        ("users/eve", {"form": "join", "organisation": "museum", "role": "viewer"}, "role is saved"),
        ("organisations/prints", {"form": "leave", "login": "eve"}, "no longer in this"),
        ("users/eve", {"form": "details", "name": "Eva", "site_administrator": "on"}, "account is saved"),
        ("users/eve", {"form": "link"}, "is disabled"),
        ("users/eve", {"form": "delete"}, "Eva is removed"),
        ("organisations/prints", {"form": "delete"}, "Prints is removed"),
    ]:
        assert {client.post(f"/workspace/{path}", data=fields).status_code for client in others} <= {403, 404}
        assert says in own.post(f"/workspace/{path}", data=fields, follow_redirects=True).text
    assert not audit.read_log(Context(home), "site_administrator").total


def test_a_password_link_is_spent_by_using_it_and_not_by_opening_it(shared):
    home, app = shared
    make_user(home, "invited", password_hash="")
    link, client = make_password_link(Context(home), "invited").url.partition(":8080")[2], app.test_client()
    assert "too short" in send(client, link, password="short").text
    assert "Your password is set" in client.get(send(client, link, password=PASSWORD).location).text
    assert client.get(link).status_code == 404


def test_only_uploads_may_be_large(shared):
    home, app = shared
    client = signed_in_client(app, home, "annotator")
    ensure_dataset(Context(home), "museum/big")
    for path, status in (("account", 413), ("datasets/museum/big/import", 303)):
        form = {"form": "upload", "files": (io.BytesIO(bytes(3 * 2**20)), "a.xml")}
        assert client.post(f"/workspace/{path}", data=form).status_code == status
    for login, status in (("viewer", 200), ("stranger", 404), ("none", 404)):
        other = signed_in_client(app, home, login)
        assert {other.get(f"/workspace/jobs/1{rest}").status_code for rest in ("", "/status")} == {status}
    assert "was cancelled" in client.post("/workspace/jobs/1/cancel", follow_redirects=True).text
