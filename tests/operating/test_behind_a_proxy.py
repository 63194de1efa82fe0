"""Two real servers on one PostgreSQL catalog, behind a proxy, under a path prefix."""

import json
from contextlib import ExitStack, closing
from types import SimpleNamespace
from urllib.parse import urljoin

import pytest
import requests
from lxml import etree, html
from prometheus_client.parser import text_string_to_metric_families

from lodgw.actions.accounts import audit
from lodgw.actions.context import Context
from lodgw.actions.jobs.queue import get_job, submit
from lodgw.home import Home
from tests.support import needs
from tests.support.accounts import PASSWORD, make_user
from tests.support.catalogs import empty_catalog, name_catalog
from tests.support.proxy import proxy
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import serving
from tests.support.waiting import until

TOKEN = "a-token-for-prometheus"
SETTINGS = {
    "LODGW_SERVER_TRUSTED_PROXIES": "127.0.0.1",
    "LODGW_SERVER_ACCESS_LOG": "yes",
    "LODGW_LOG_FORMAT": "json",
    "LODGW_METRICS_TOKEN": TOKEN,
    "LODGW_OAI_HEADER_PAGE_SIZE": "1",
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    path, ports = tmp_path_factory.mktemp("proxied") / "home", [needs.free_port(), needs.free_port()]
    with ExitStack() as stack:
        front = stack.enter_context(proxy(*(f"http://127.0.0.1:{port}" for port in ports), strips="/lod"))
        name_catalog(path, stack.enter_context(empty_catalog(path, "postgresql")))
        home = stack.enter_context(closing(Home(path, {"LODGW_BASE_URL": f"{front.url}/lod"})))
        publish_records(Context(home), works(1, 2, 3), workers=1)
        make_user(home, "ada", site_administrator=True)
        servers = [
            stack.enter_context(serving(path, port, **SETTINGS, LODGW_SERVER_PROCESSES=processes))
            for port, processes in zip(ports, (2, 1), strict=True)
        ]
        http = stack.enter_context(requests.Session())
        http.trust_env = False
        yield SimpleNamespace(url=f"{front.url}/lod", home=home, servers=servers, http=http)


def own_links(site, response):
    page = html.fromstring(response.content)
    links = (urljoin(response.url, each) for each in page.xpath("//@href | //@src | //form/@action"))
    return {each for each in links if each.startswith(site.url.removesuffix("lod"))}


def test_uris_resolve_and_a_harvest_moves_between_the_servers(site):
    record = site.http.get(f"{site.url}/resource/museum/1", headers={"Accept": "text/turtle"})
    assert record.url == f"{site.url}/resource/museum/1.ttl" and "Work 1" in record.text
    arguments, identifiers = {"metadataPrefix": "edm"}, []
    while all(arguments.values()):
        answer = site.http.get(f"{site.url}/oai", params={"verb": "ListIdentifiers", **arguments})
        page = etree.fromstring(answer.content)
        assert page.findtext("{*}request") == f"{site.url}/oai"
        identifiers += [each.text for each in page.iter("{*}identifier")]
        arguments = {"resumptionToken": page.findtext(".//{*}resumptionToken")}
    assert identifiers == [f"oai:lodgw:museum/{number}" for number in (1, 2, 3)]


def test_the_workspace_keeps_its_prefix_its_session_and_the_client_address(site):
    form = html.fromstring(site.http.get(f"{site.url}/workspace/").content)
    token = form.xpath("//input[@name='csrf_token']/@value")[0]
    fields = {"name": "ada", "password": PASSWORD, "csrf_token": token}
    through = {"X-Forwarded-For": "192.0.2.1, 198.51.100.7"}
    assert (
        site.http.post(f"{site.url}/workspace/sign-in", fields, headers=through).url
        == f"{site.url}/workspace/"
    )
    assert audit.read_log(Context(site.home)).items[0].address == "198.51.100.7"
    for path in ("/", "/sparql", "/resource/museum/1.html", "/workspace/", f"/workspace/datasets/{DATASET}"):
        page = site.http.get(site.url + path, headers={"Accept": "text/html"})
        assert page.ok and "sign-in" not in page.url
        links = own_links(site, page)
        assert links and [each for each in links if not each.startswith(site.url)] == []
        assert all(site.http.get(each).ok for each in links if each.endswith((".css", ".js")))


def scrape(server):
    answer = server.get("/metrics", headers={"Authorization": f"Bearer {TOKEN}"})
    samples = (sample for family in text_string_to_metric_families(answer.text) for sample in family.samples)
    return {(sample.name, *sorted(sample.labels.values())): sample.value for sample in samples}


def test_metrics_add_up_over_the_processes_of_a_server(site):
    server, counted = site.servers[0], ("lodgw_http_requests_total", "200", "GET", "oai.oai")
    before = scrape(server).get(counted, 0)
    for _ in range(30):
        server.get("/oai?verb=Identify", headers={"Connection": "close"})
    lines = [json.loads(line) for line in server.output().splitlines() if line.startswith("{")]
    assert len({line["process"] for line in lines if line.get("route") == "oai.oai"}) == 2
    assert scrape(server)[counted] == before + 30
    assert scrape(server)["lodgw_records", DATASET] == 3
    assert server.get("/metrics").status_code == 401
    assert server.get("/metrics", headers={"Authorization": "Bearer wrong"}).status_code == 401


def test_the_log_is_json_and_holds_no_secret(site):
    server = site.servers[1]
    for path in ("/servlets/authenticateuser?password=", "/servlets/authenticateuser&password=", "/a?b="):
        server.get(f"{path}hush-hush")
    lines = [json.loads(line) for line in server.output().splitlines() if line.startswith("{")]
    assert {"level": "info", "path": "/lod/a", "status": 404}.items() <= lines[-1].items()
    for secret in ("hush-hush", PASSWORD, TOKEN):
        assert secret not in server.output()


def test_the_other_server_takes_over_the_jobs_of_one_that_stops(site):
    site.servers[0].process.terminate()
    site.servers[0].process.wait()
    context = Context(site.home)
    job = submit(context, "withdraw", {"dataset": DATASET})
    until(lambda: not get_job(context, job.id).active)
    assert site.http.get(f"{site.url}/resource/museum/1.ttl").status_code == 410
