"""The checks that every browser test relies on can fail."""

import pytest

from tests.support.browser import ELSEWHERE, NARROW, accessibility_faults, chromium, open_page, overflows
from tests.support.loopback import Answer, loopback

FAULTY = b"""<!doctype html><html lang="en"><title>Faulty</title><body>
<h1>First</h1><h4>A level is passed over, which is slight</h4>
<p style="color: #eee; width: 900px">Pale</p><button></button>"""


def test_a_faulty_page_is_found_out():
    def answer(_request):
        return Answer(FAULTY, headers={"Content-Type": "text/html"})

    with loopback(answer) as server, chromium() as browser:
        with open_page(browser, NARROW) as page:
            page.goto(server.url)
            assert [each.partition(":")[0] for each in accessibility_faults(page)] == [
                "button-name",
                "color-contrast",
            ]
            assert overflows(page)
        with (
            pytest.raises(AssertionError, match="broken"),
            open_page(browser) as page,
            page.expect_event("pageerror"),
        ):
            page.set_content("<script>throw new Error('broken')</script>")


def test_only_this_machine_is_let_through():
    ours = ["http://127.0.0.1:8080/", "http://localhost/a"]
    others = [
        "https://localhost.example/",
        "http://localhost:1@a.example/",
        "http://a.example/http://localhost/",
    ]
    assert [each for each in ours + others if ELSEWHERE.search(each)] == others
