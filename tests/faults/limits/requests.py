import io
import sqlite3
from contextlib import closing

from lodgw.actions.jobs.queue import submit
from lodgw.amqp import messages
from tests.faults.limits import MB, refusal, refused, tries
from tests.faults.limits.publishing import EVERYTHING
from tests.support.accounts import signed_in_client

MEDALS = "/datasets/museum/medals"


@tries("Length of a SPARQL")
def long_query(site):
    return site.cli("query", "#" * (site.limit + 1))


@tries("Length of a SPARQL", says="(?i)nest|deep")
def deep_query(site):
    return site.cli("query", "ASK { FILTER" + "(" * 90_000 + "1" + ")" * 90_000 + "}")


@tries("Time of a SPARQL")
def slow_query(site):
    site.lower(0.3)
    return site.cli("query", f"SELECT (COUNT(*) AS ?n) {{ {EVERYTHING} }}")


@tries("Memory of a SPARQL")
def greedy_query(site):
    site.lower(150)
    return site.cli("query", f"SELECT * {{ {EVERYTHING} }} ORDER BY ?o5")


@tries("Result of a SPARQL")
def large_result(site):
    site.lower(1)
    return refused(site.client.get("/sparql", query_string={"query": f"SELECT * {{ {EVERYTHING} }}"}))


@tries("Length of a search")
def long_search(site):
    return refused(site.client.get("/search", query_string={"q": "a" * (site.limit + 1)}))


@tries("Filters of a search")
def many_filters(site):
    return refused(site.client.get("/search", query_string={"dataset": [*range(site.limit + 1)]}))


@tries("A request's body")
def large_body(site):
    return refused(site.client.post("/sparql", data={"query": "#" * site.limit * MB}))


@tries("A page of the REST")
def large_page(site):
    assert site.api("GET", f"/datasets?limit={site.limit}").status_code == 200
    return refused(site.api("GET", f"/datasets?limit={site.limit + 1}"))


@tries("A call from")
def editor_call(site):
    client = signed_in_client(site.client.application, site.home, "curator")
    return refused(client.post(f"/workspace{MEDALS}/mapping/draft", json={"text": "#" * site.limit * MB}))


@tries("A command message")
def command_message(site):
    return refusal(messages.parse, b" " * (site.limit + 1))


def uploads(site, size):
    site.lower(1)
    said = refused(site.api("POST", f"{MEDALS}/imports", data={"files": (io.BytesIO(b"x" * size), "a.csv")}))
    assert not [*site.path.glob("jobs/*/")]
    return said


@tries("The uploads of")
def upload_just_too_large(site):
    return uploads(site, MB + 1)


@tries("The uploads of")
def upload_far_too_large(site):
    return uploads(site, 5 * MB)


@tries("Unfinished jobs")
def waiting_jobs(site):
    site.lower(2)
    job = site.administrator, "transform", {"dataset": "museum/medals"}
    assert [submit(*job).state for _ in range(site.limit)] == ["queued"] * site.limit
    return refusal(submit, *job)


@tries("Waiting for other work")
def busy_catalog(site):
    with site.home.catalog.read() as connection:
        assert connection.exec_driver_sql("PRAGMA busy_timeout").scalar() == site.limit * 1000
        connection.exec_driver_sql("PRAGMA busy_timeout = 10")
    with closing(sqlite3.connect(site.path / "catalog.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        return refusal(submit, site.context, "transform", {"dataset": "museum/medals"})


@tries("Items named")
def deletion(site):
    ids = [str(number) for number in range(site.limit + 1)]
    return refused(site.api("POST", f"{MEDALS}/item-deletions", json={"ids": ids}))
