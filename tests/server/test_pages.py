"""The pages in a real browser."""

import pytest

from tests.support.browser import NARROW, WIDE, accessibility_faults, chromium, open_page, overflows

PAGES = [
    "/",
    "/organisation/museum",
    "/dataset/museum/paintings",
    "/resource/museum/rich",
    "/resource/museum/agent/anna",
    "/publication/1",
    "/dumps/",
    "/sparql?query=SELECT+*+{?s+?p+?o}+LIMIT+5",
    "/resource/museum/gone",
]


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


def test_pages_are_accessible_and_fit_wide_and_narrow(browser, server):
    with open_page(browser) as page:
        for path in PAGES:
            page.set_viewport_size(WIDE)
            page.goto(server.url + path)
            assert not overflows(page), path
            page.set_viewport_size(NARROW)
            assert not overflows(page), path
            assert accessibility_faults(page) == [], path


def test_an_image_that_fails_leaves_a_notice(browser, server):
    with open_page(browser) as page:
        page.goto(f"{server.url}/resource/museum/rich")
        page.get_by_text("The image could not be loaded").wait_for()
        assert not page.locator(".stage img").is_visible()


def test_trying_sharing_and_following_a_query(browser, server):
    with open_page(browser) as page:
        page.goto(f"{server.url}/sparql")
        page.get_by_label("Query", exact=True).fill("SELECT ?work {")
        page.keyboard.press("Control+Enter")
        assert "line 1" in page.get_by_role("alert").inner_text()
        page.get_by_role("link", name="Works with their titles").click()
        page.get_by_role("heading", name="12 results").wait_for()
        page.goto(server.url + page.locator("#share").get_attribute("href"))
        with page.expect_download() as download:
            page.get_by_role("button", name="CSV").click()
        assert len(download.value.path().read_bytes().splitlines()) == 13
        page.get_by_role("link", name="resource/museum/rich").click()
        page.get_by_role("heading", name="Månsken över havet").wait_for()
        assert page.url == f"{server.url}/resource/museum/rich.html"
