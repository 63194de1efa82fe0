"""Link checking, against a server of our own on the loopback address."""

import io
import socket
import threading
import time
from itertools import pairwise

import pytest
from PIL import Image

from lodgw.actions.context import Actor, Context
from lodgw.actions.quality.links import check_links
from lodgw.errors import CancelledError
from lodgw.links.crawling import check_urls
from lodgw.links.probing import probe
from lodgw.net.client import Client
from lodgw.net.guard import Guard
from lodgw.progress import Progress
from lodgw.settings.links import Links
from tests.support.lido import lido_record
from tests.support.loopback import Answer, loopback

CLIENT = Client(Guard((), local=True))
PAGE = (200, {"Content-Type": "text/html"}, b"<!DOCTYPE html><title>A work</title>")


def image(width, height, kind="PNG", media_type="image/png", **options):
    out = io.BytesIO()
    Image.new("L", (width, height)).save(out, kind, **options)
    return 200, {"Content-Type": media_type}, out.getvalue()


class Site:
    """Answers from `pages`, where a list gives one answer after another, and notes each request."""

    def __init__(self):
        self.pages = {"/page": PAGE, "/large": image(1200, 800), "/small": image(100, 100)}
        self.requests = []
        self.delay = self.open = self.most_open = 0
        self.lock = threading.Lock()

    def __call__(self, request):
        with self.lock:
            self.requests.append((time.monotonic(), request.path))
            self.open += 1
            self.most_open = max(self.most_open, self.open)
        time.sleep(self.delay)
        with self.lock:
            self.open -= 1
        answer = self.pages.get(request.path, (404, {}, b""))
        status, headers, body = answer.pop(0) if isinstance(answer, list) else answer
        return Answer(body, status, headers)


@pytest.fixture
def site(monkeypatch):
    monkeypatch.setenv("LODGW_LINKS_PAUSE_SECONDS", "0")
    site = Site()
    with loopback(site) as server:
        site.url = server.url
        yield site


def work(site, id, path="/large", **parts):
    return lido_record(id, record_link=f"{site.url}/page", image=site.url + path, **parts)


def crawl(urls_by_host, **limits):
    batches = check_urls(CLIENT, {host: iter(urls) for host, urls in urls_by_host.items()}, Links(**limits))
    return {url: found for batch in batches for url, found in batch.items()}


TRACK = (92).to_bytes(4) + b"tkhd" + bytes(76) + (640 << 16).to_bytes(4) + (360 << 16).to_bytes(4)
MOVIE = b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom" + TRACK


@pytest.mark.parametrize(
    ("answer", "found"),
    [
        (
            image(30, 20, "JPEG", "application/octet-stream", icc_profile=bytes(300_000)),
            ("image/jpeg", 30, 20),
        ),
        (image(30, 20, "TIFF", "text/plain"), ("image/tiff", 30, 20)),
        (image(30, 20, "GIF"), ("image/gif", 30, 20)),
        (image(30, 20, "WEBP"), ("image/webp", 30, 20)),
        ((200, {"Content-Type": "image/jpeg"}, PAGE[2]), ("text/html", None, None)),
        ((200, {"Content-Type": "image/jpeg"}, b"\xff\xd8\xff broken"), ("image/jpeg", None, None)),
        ((200, {"Content-Type": "image/jpeg"}, b""), ("application/x-empty", None, None)),
        ((200, {}, b"%PDF-1.7"), ("application/pdf", None, None)),
        ((200, {"Content-Type": "video/mp4"}, MOVIE), ("video/mp4", 640, 360)),
    ],
    ids=lambda value: value[0] if isinstance(value[0], str) else "",
)
def test_type_and_size_come_from_the_content(site, answer, found):
    site.pages["/file"] = answer
    result = probe(CLIENT, f"{site.url}/file", 1_000_000).probe
    assert (result.state, result.media_type, result.width, result.height) == ("working", *found)


def test_each_kind_of_failure_has_its_state(site):
    site.pages |= {
        "/gone": (410, {}, b""),
        "/broken": (500, {}, b""),
        "/loop": (302, {"Location": "/loop"}, b""),
    }
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        urls = [
            *(site.url + path for path in ("/gone", "/loop", "/broken")),
            f"http://127.0.0.1:{closed.getsockname()[1]}/",
        ]
        found = crawl({"site": [*urls, "urn:x"]}, pause_seconds=0)
    assert [found[url].state for url in found.keys() & urls[:2]] == ["dead", "dead"]
    assert [found[url].state for url in [*urls[2:], "urn:x"]] == ["unreachable", "unreachable", "skipped"]


def test_a_silent_server_is_unreachable(site):
    site.delay = 0.5
    (found,) = crawl({"site": [f"{site.url}/page"]}, timeout_seconds=0.05, pause_seconds=0).values()
    assert (found.state, "in time" in found.reason) == ("unreachable", True)


def test_a_host_gets_few_connections_and_hosts_are_checked_side_by_side(site):
    site.delay = 0.15
    urls = [f"{site.url}/page?{number}" for number in range(6)]
    assert len(crawl({"one": urls}, pause_seconds=0, connections_per_host=2)) == 6
    assert site.most_open <= 2
    site.delay = 0.5
    crawl({url: [url] for url in urls}, pause_seconds=0, connections=6)
    assert site.most_open > 2


def test_requests_to_a_host_are_spaced_out(site):
    started = time.monotonic()
    crawl(
        {"one": [f"{site.url}/page?{number}" for number in range(5)]},
        pause_seconds=0.1,
        connections_per_host=4,
    )
    assert all(moment - started >= 0.1 * turn for turn, (moment, _) in enumerate(sorted(site.requests)))


def test_retry_after_is_obeyed(site):
    site.pages["/busy"] = [(429, {"Retry-After": 1}, b""), PAGE]
    (found,) = crawl({"one": [f"{site.url}/busy"]}, pause_seconds=0).values()
    ((first, second),) = pairwise(moment for moment, _ in site.requests)
    assert (found.state, second - first >= 1) == ("working", True)


@pytest.mark.parametrize(("headers", "requests"), [({}, 6), ({"Retry-After": 3600}, 1)])
def test_a_struggling_host_is_left_for_the_next_run(site, headers, requests):
    site.pages["/down"] = (503, headers, b"")
    urls = [f"{site.url}/down?{number}" for number in range(20)]
    crawl({"one": urls}, pause_seconds=0, connections_per_host=1, failures_per_host=3)
    assert len(site.requests) == requests


@pytest.mark.usefixtures("either_catalog")
def test_a_check_feeds_the_content_tier_and_the_problems(cli, run, site):
    site.pages["/moved"] = (301, {"Location": "/large"}, b"")
    run(
        [work(site, name, f"/{name}") for name in ("large", "small", "moved", "absent")]
        + [work(site, "html", "/page?2")]
    )
    assert cli("quality", "museum/works", "--json").json["content_tiers"]["4"] == 5
    assert site.requests == []

    checked = cli("links", "check", "museum/works", "--json").json
    assert (checked["checked"], checked["link_states"]["working"], checked["link_states"]["dead"]) == (
        6,
        5,
        1,
    )
    quality = cli("quality", "museum/works", "--json").json
    assert (quality["content_tiers"]["4"], quality["content_tiers"]["0"], quality["content_estimated"]) == (
        2,
        3,
        0,
    )
    groups = cli("problems", "museum/works", "--field", "edm:isShownBy", "--json").json["problems"]
    assert {each["rule"]: each["samples"][0]["record"] for each in groups} == {
        "dead-link": "absent",
        "small-image": "small",
        "link-not-media": "html",
    }
    assert (
        f"redirects to {site.url}/large, image/png, 1200 × 800" in cli("quality", "museum/works", "moved").out
    )
    assert "404 Not Found" in cli("links", "list", "museum/works", "--state", "dead").out
    assert len(cli("links", "list", "museum/works", "--csv").out.splitlines()) == 11


def test_results_are_kept_across_runs_until_asked_for_again(cli, run, site):
    def check(*flags):
        site.requests.clear()
        cli("links", "check", "museum/works", *flags)
        return sorted(path for _, path in site.requests)

    run([work(site, "1"), work(site, "2", "/absent")])
    assert len(first := check("--limit", 2)) == 2
    assert sorted(first + check()) == ["/absent", "/large", "/page"]
    run([work(site, "1", title="Retitled"), work(site, "2", "/absent"), work(site, "3", "/small")])
    assert not cli("quality", "museum/works", "1", "--json").json["content_estimated"]
    assert check() == ["/small"]
    assert check() == []
    assert check("--again", "failed") == ["/absent"]
    assert len(check("--again", "all")) == 4


def test_a_link_that_stays_unreachable_becomes_dead(cli, run, site, monkeypatch):
    site.pages["/down"] = (500, {}, b"")
    run([work(site, "1", "/down")])
    assert cli("links", "check", "museum/works", "--json").json["link_states"]["unreachable"] == 1
    monkeypatch.setenv("LODGW_LINKS_DEAD_AFTER_DAYS", "0")
    assert (
        cli("links", "check", "museum/works", "--again", "failed", "--json").json["link_states"]["dead"] == 1
    )


def test_a_cancelled_check_keeps_what_it_found(cli, run, site, home):
    class Impatient(Progress):
        def advance(self, steps=1):
            if steps and site.requests:
                raise CancelledError("Stopped.")

    run([work(site, str(number), f"/large?{number}") for number in range(40)])
    site.delay = 0.1
    with pytest.raises(CancelledError):
        check_links(Context(home, progress=Impatient()), "museum/works")
    site.delay = 0
    left = cli("links", "list", "museum/works", "--json").json["link_states"]["unchecked"]
    assert 0 < left < 41
    assert cli("links", "check", "museum/works", "--json").json["checked"] == left


def test_a_web_user_does_not_reach_a_private_address(run, site, home):
    run([work(site, "1")])
    done = check_links(Context(home, Actor("curator", site_administrator=True)), "museum/works")
    assert (done.summary.states["skipped"], site.requests) == (2, [])


@pytest.mark.usefixtures("either_catalog")
def test_records_with_dead_links_are_held_back_until_the_link_works(cli, run, site):
    def counts(report):
        return {
            name: report[name]
            for name in ("added", "unchanged", "rejected", "filtered", "deleted")
            if report[name]
        }

    sound = [work(site, "1"), work(site, "2")]
    run([*sound, work(site, "rotten", "/absent"), work(site, "edited")], command="publish")
    cli("links", "check", "museum/works")
    changed = [*sound, *(work(site, id, "/absent") for id in ("rotten", "edited", "new"))]
    held = run(changed, "--hold-dead-links", command="publish")
    assert counts(held) == {"unchanged": 2, "rejected": 1, "filtered": 2, "deleted": 1}
    assert [
        (each["count"], each["samples"][0]["value"])
        for each in held["problems"]
        if each["rule"] == "held-back"
    ] == [(3, f"{site.url}/absent")]
    assert cli("quality", "museum/works", "edited", "--json").json["status"] == "rejected"

    site.pages["/absent"] = site.pages["/large"]
    cli("links", "check", "museum/works", "--again", "failed")
    released = cli("publish", "museum/works", "--json").json
    assert (counts(released), released["updated"]) == ({"added": 2, "unchanged": 2}, 1)
