"""The APIs on a real server: a job, the access log, and the documentation page in a browser."""

from urllib.parse import urlsplit

import pytest

from tests.support.accounts import PASSWORD
from tests.support.api import TABLE
from tests.support.browser import NARROW, accessibility_faults, chromium, open_page, overflows
from tests.support.serving import serving
from tests.support.waiting import until


@pytest.fixture(scope="module")
def server(api):
    with serving(api.home.path, LODGW_SERVER_ACCESS_LOG="true") as served:
        yield served


def test_an_upload_becomes_a_job_that_the_server_does(api, server):
    headers = api.headers("annotator")
    started = server.post(
        "/api/v1/datasets/museum/medals/imports", files={"files": ("m.csv", TABLE)}, headers=headers
    )
    assert started.status_code == 202
    result = until(lambda: server.get(started.headers["Location"], headers=headers).json()["result"])
    assert result["items"] == 5


def test_no_password_reaches_the_log(server):
    for mark in "?&":
        assert server.get(f"/servlets/authenticateuser{mark}login=viewer&password={PASSWORD}").json()[
            "authenticated"
        ]
        assert server.get(f"/servlets/a/b{mark}password={PASSWORD}").status_code == 404
        assert server.get(f"/servlets/addDatabase{mark}password={PASSWORD}").status_code == 401
    until(lambda: server.output().count("/servlets/addDatabase") == 2)
    assert "bottles" not in server.output()


def test_the_documentation_page_can_try_an_operation(api, server):
    with chromium() as browser, open_page(browser) as page:
        hosts = set()
        page.set_default_timeout(120_000)
        page.on("request", lambda request: hosts.add(urlsplit(request.url).netloc))
        page.goto(f"{server.url}/api/v1/")
        page.get_by_role("button", name="Authorize").click()
        page.get_by_label("auth-bearer-value").fill(api.tokens["viewer"])
        page.get_by_role("button", name="Apply credentials").click()
        page.get_by_role("button", name="Close").last.click()
        page.get_by_text("Datasets", exact=True).click()
        assert accessibility_faults(page) == []
        page.get_by_text("List the datasets that you can see").click()
        page.get_by_role("button", name="Try it out").click()
        page.get_by_role("button", name="Execute").click()
        page.get_by_text('"museum/coins"').wait_for()
        page.set_viewport_size(NARROW)
        assert not overflows(page)
        assert hosts - {""} == {f"127.0.0.1:{server.port}"}
