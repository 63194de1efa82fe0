import itertools
import socket
import time

from tests.faults.limits import MB, inflating, tries
from tests.support import needs
from tests.support.catalogs import POSTGRESQL
from tests.support.importing import export
from tests.support.loopback import Answer, loopback
from tests.support.repository import envelope

HARVEST = ("--oai", "edm")
ENDLESS = "WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n)"


def imports(site, answer, *options, expect=1):
    site.set("network.retries", 1)
    site.set("network.backoff_seconds", 0.001)
    with loopback(answer if callable(answer) else lambda _request: answer) as server:
        return site.cli("import", "museum/other", f"{server.url}/a", *options, expect=expect)


def silent_url(site):
    """It takes connections, and never answers."""
    listener = site.stack.enter_context(socket.create_server(("127.0.0.1", 0)))
    return f"http://127.0.0.1:{listener.getsockname()[1]}/a"


@tries("Silence of a server")
def silence(site):
    site.lower(0.05)
    site.set("network.retries", 0)
    return site.cli("import", "museum/other", silent_url(site))


@tries("One request or download")
def trickle(site):
    site.lower(0.2)
    return imports(site, Answer(time.sleep(0.02) or b" " for _ in itertools.count()))


@tries("A `Retry-After` that")
def retry_after(site):
    return imports(site, Answer(status=503, headers={"Retry-After": site.limit + 1}))


@tries("A download")
def download(site):
    site.lower(1)
    return imports(site, Answer(itertools.repeat(b"x" * MB)))


@tries("A page of OAI-PMH")
def page(site):
    site.lower(1)
    return imports(site, Answer(b" " * 3 * MB), *HARVEST)


@tries("A page of OAI-PMH")
def packed_page(site):
    site.lower(1)
    return imports(site, Answer(inflating(b"", b" ", 1000), headers={"Content-Encoding": "gzip"}), *HARVEST)


@tries("Redirects")
def redirects(site):
    return imports(site, Answer(status=302, headers={"Location": "/again"}))


def idle_harvest(site, *, repeats):
    """One record comes, and then pages without end that bring nothing new."""
    header = "<header><identifier>a</identifier><datestamp>2024-01-01</datestamp></header>"
    record, numbers = f"<record>{header}<metadata>{export(1)}</metadata></record>", itertools.count()

    def answer(request):
        if request.arguments["verb"] != "ListRecords":
            return envelope("<Identify/>")
        number = next(numbers)
        listed = record if repeats or not number else ""
        return envelope(f"<ListRecords>{listed}<resumptionToken>{number}</resumptionToken></ListRecords>")

    said = imports(site, answer, *HARVEST, expect=0)
    assert next(numbers) == 1 + site.limit
    return said


@tries("Empty OAI-PMH pages")
def empty_pages(site):
    return idle_harvest(site, repeats=False)


@tries("OAI-PMH pages in a row")
def repeated_pages(site):
    return idle_harvest(site, repeats=True)


@tries("Parts of a Z39.50")
def z3950_query(site):
    address = f"z3950://127.0.0.1:{needs.free_port()}/books"
    return site.cli("import", "museum/other", address, "--query", "@and " * 50_000 + "a " * 50_001, expect=2)


def sqlite_url(site):
    return f"sqlite:///{site.path}/catalog.sqlite"


@tries("Rows of a database")
def endless_rows(site):
    site.lower(50)
    return site.cli("import", "museum/other", sqlite_url(site), "--query", f"{ENDLESS} SELECT id FROM n")


@tries("A database's time")
def slow_sqlite(site):
    site.lower(1)
    return site.cli("import", "museum/other", sqlite_url(site), "--query", f"{ENDLESS} SELECT max(id) FROM n")


@tries("A database's time")
def slow_postgresql(site):
    needs.service("PostgreSQL", 5432)
    site.lower(1)
    return site.cli("import", "museum/other", POSTGRESQL, "--query", "SELECT pg_sleep(60)")


@tries("Silence of a remote triplestore")
def silent_store(site):
    site.lower(1)
    site.set("store.query_url", silent_url(site))
    return site.cli("store", "mend")
