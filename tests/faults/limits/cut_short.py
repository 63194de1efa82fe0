import io
import itertools
import json
import tempfile
import threading
import zipfile
from concurrent.futures import Future

import openpyxl

from lodgw.actions.exchange.sheets import write_xlsx
from lodgw.actions.importing.remote_repositories import describe_repository
from lodgw.actions.items.items import list_items
from lodgw.actions.items.stats import dataset_statistics
from lodgw.actions.public.searching import Query, search
from lodgw.actions.quality.links import check_links, list_links
from lodgw.actions.vocabularies.terms import search_terms
from lodgw.jobs.processes import Reporter
from lodgw.jobs.remote.build import this_build
from lodgw.jobs.remote.dispatch import Dispatcher
from lodgw.jobs.remote.mailbox import Mailbox
from lodgw.pipeline.outcome import Item
from lodgw.settings.rabbitmq import RabbitMq
from tests.faults.limits import MB, tries
from tests.faults.limits.publishing import RECIPE, on_workers
from tests.faults.limits.servers import silent_url
from tests.faults.limits.vocabularies import reconciles
from tests.support.importing import labels, zipped
from tests.support.lido import lido_record
from tests.support.loopback import Answer, loopback
from tests.support.publishing import publish_records
from tests.support.repository import envelope
from tests.support.vocabularies import load
from tests.support.waiting import until

OTHER = "museum/other"
ROWS = "SELECT (CONCAT('ro', 'w;') AS ?a) { ?s ?p ?o . ?t ?q ?r }"


def imports(site, *rows):
    table = "id,title\n" + "".join(f"{id},{title}\n" for id, title in rows)
    site.imports("a.csv", table, "--id-path", "id", "--label-path", "title", expect=0)


@tries("An item's label")
def label(site):
    imports(site, (1, "a" * site.limit), (2, "a" * MB))
    assert [label for _, label in labels(site.context, OTHER)] == [
        "a" * site.limit,
        "a" * (site.limit - 1) + "…",
    ]


@tries("An item's id")
def long_id(site):
    whole = "a" * site.limit
    imports(site, (whole, "Dawn"), (f"{whole}b", "Noon"), (f"{whole}c", "Dusk"))
    first, second, third = (each for each, _ in labels(site.context, OTHER))
    assert first == whole and second != third and len(second) < site.limit and second.startswith("aaa")


@tries("Entries of one rule")
def import_log(site):
    files = {f"{number}.xml": "<a><b>" for number in range(site.limit + 5)} | {"z.xml": "<a><b>1</b></a>"}
    report = json.loads(site.imports("a.zip", zipped(files), "--json", expect=0).partition("{")[2].join("{ "))
    assert max(report["log_counts"].values()) == site.limit + 5
    rules = [each["rule"] for each in report["log"]]
    assert max(map(rules.count, rules)) == site.limit


@tries("Paths in")
def paths(site):
    wide = "".join(f"<e{number}>a</e{number}>" for number in range(site.limit + 100))
    site.imports("a.xml", f"<a><b><id>1</id>{wide}</b></a>", "--item-path", "b", "--id-path", "id", expect=0)
    counted = dataset_statistics(site.context, OTHER)
    assert (len(counted.paths), counted.truncated) == (site.limit, True)


@tries("A value in")
def counted_value(site):
    imports(site, (1, "a" * 5000), (2, "a" * 5000 + "b"))
    (title,) = (each for each in dataset_statistics(site.context, OTHER).paths if each.name == "title")
    assert [each.value for each in title.commonest] == ["a" * site.limit + "…"] * 2


@tries("Pages of another", is_dear=True)
def endless_sets(site):
    numbers = itertools.count()

    def answer(request):
        if request.arguments["verb"] != "ListSets":
            return envelope(f"<{request.arguments['verb']}/>")
        listed = f"<set><setSpec>{(number := next(numbers))}</setSpec></set>"
        return envelope(f"<ListSets>{listed}<resumptionToken>{number}</resumptionToken></ListSets>")

    with loopback(answer) as server:
        assert len(describe_repository(site.context, server.url, site.limit, 100).sets) == 1


@tries("Records in a row")
def refusing_catalogue(site):
    def answer(request):
        start = int(request.arguments["startRecord"])
        found = f"<records><record><recordData><a><id>{start}</id></a></recordData></record></records>"
        refusal = "<diagnostics><diagnostic><uri>info:srw/diagnostic/1/61</uri></diagnostic></diagnostics>"
        # The first and the one after the longest gap that is borne come, and then no more.
        given = found if start in (1, site.limit + 2) else refusal
        hits = "<numberOfRecords>999</numberOfRecords>"
        return f"<searchRetrieveResponse>{hits}{given}</searchRetrieveResponse>".encode()

    with loopback(answer) as server:
        site.cli("import", OTHER, f"sru+{server.url}", "--query", "any", "--chunk-size", 1, expect=0)
    assert list_items(site.context, OTHER).total == 2
    assert int(server.requests[-1].arguments["startRecord"]) == 2 * site.limit + 3


@tries("Faults in")
def package_faults(site):
    site.cli(
        "package", "export", "museum/paintings", "--out", package := site.path.with_name("a.zip"), expect=0
    )
    with zipfile.ZipFile(package, "a") as archive:
        for number in range(site.limit + 50):
            archive.writestr(f"stray/{number}", "")
    said = site.cli("package", "verify", package, "--json")
    assert said.count('"unlisted-file"') == site.limit and str(site.limit + 50) in said


@tries("Lines of a job's")
def job_log(site):
    with tempfile.TemporaryFile() as reports:
        reporter = Reporter(reports.fileno())
        for number in range(2 * site.limit):
            reporter.note(f"Line {number}")
        reports.seek(0)
        lines = reports.readlines()
    assert len(lines) == site.limit and b"The log stops" in lines[-1]


@tries("A cell of an exported")
def workbook_cell(site):
    write_xlsx(saved := io.BytesIO(), ["a", "b"], [["a" * site.limit, "a" * MB]])
    cells = [each.value for each in openpyxl.load_workbook(saved).active[2]]
    assert cells == ["a" * site.limit, "a" * (site.limit - 1) + "…"]


def finds(site, text):
    return list_items(site.context, OTHER, search=text).total


@tries("Searchable words")
def indexed_words(site):
    site.imports("a.xml", f"<a><b><c>{'w ' * (site.limit - 1)}last beyond</c></b></a>", expect=0)
    assert (finds(site, "last"), finds(site, "beyond")) == (1, 0)


@tries("Words of a search")
def search_words(site):
    found = [search(site.context, Query("medal " * n + "absent")).total for n in (site.limit - 1, site.limit)]
    assert found == [0, 2]


@tries("Values of a facet")
def facet_values(site):
    works = [lido_record(f"w{n}", years=(f"{100 * n + 1:04}",) * 2) for n in range(site.limit + 5)]
    publish_records(site.context, works, OTHER, workers=1)
    assert max(len(each.values) for each in search(site.context, Query()).facets) == site.limit


@tries("Text of a search")
def vocabulary_search_text(site):
    def finds_iron(length):
        return bool(search_terms(site.context, "materials", "iron".rjust(length, "-")))

    assert finds_iron(site.limit) and not finds_iron(site.limit + len("iron"))


def load_stones(site, count):
    stones = "".join(f':s{n} a skos:Concept ; skos:prefLabel "stone {n}"@en .' for n in range(count))
    load(site.context, stones, "stones")


@tries("Concepts that")
def vocabulary_search_results(site):
    load_stones(site, site.limit + 20)
    assert len(search_terms(site.context, "stones", "stone", limit=50, offset=site.limit - 10)) == 10


@tries("Candidates for")
def candidates(site):
    load_stones(site, site.limit + 20)
    answer = reconciles(site, "stones", queries={"q": {"query": "stone", "limit": 10**6}})
    assert len(answer.json["q"]["result"]) == site.limit


@tries("Rows of query results on")
def rows_on_the_page(site):
    page = site.client.get("/sparql", query_string={"query": ROWS}, headers={"Accept": "text/html"})
    assert page.text.count("row;") == site.limit


@tries("Rows of query results in")
def rows_in_the_terminal(site):
    said = site.cli("query", ROWS, expect=0)
    assert said.count("row;") == site.limit and f"first {site.limit:,} rows" in said


def checked_links(site, *urls):
    """Of a dataset that has no others."""
    site.set("links.pause_seconds", 0)
    site.set("links.connections_per_host", 1)
    works = [lido_record(f"w{n}", record_link=url, image=url) for n, url in enumerate(urls)]
    assert publish_records(site.context, works, OTHER, workers=1).added == len(urls)
    check_links(site.context, OTHER)
    return list_links(site.context, OTHER)


@tries("Silence before a link")
def silent_link(site):
    site.lower(0.05)
    assert {each.state for each in checked_links(site, silent_url(site))} == {"unreachable"}


@tries("A `Retry-After` before")
def busy_host(site):
    with loopback(lambda _: Answer(status=429, headers={"Retry-After": site.limit + 1})) as server:
        checked_links(site, f"{server.url}/a", f"{server.url}/b")
    assert len(server.requests) == 1


@tries("What a link check reads")
def endless_film(site):
    """Its size stands just within the limit, or just beyond."""
    site.lower(1)
    start = b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom"
    track = (92).to_bytes(4) + b"tkhd" + bytes(76) + (640 << 16).to_bytes(4) + (360 << 16).to_bytes(4)

    def film(request):
        head = start + bytes(int(request.path[1:])) + track
        return Answer(itertools.chain([head], itertools.repeat(bytes(MB))))

    with loopback(film) as server:
        found = checked_links(site, f"{server.url}/{10**6 - 200}", f"{server.url}/{2 * MB}")
    assert [each.width for each in found] == [640, None], found


@tries("Silence of a remote worker")
def silent_worker(site):
    site.lower(3)
    on_workers(site)
    notes, settings = [], site.home.settings
    dispatcher = Dispatcher(RECIPE, settings, notes.append)
    dispatcher.ledger.add([Item("1", "a", b"")], Future())
    threading.Thread(target=dispatcher.run, daemon=True).start()
    site.stack.callback(dispatcher.stop)
    for name in ("silent", "next"):
        mailbox = Mailbox(settings[RabbitMq], "worker")
        site.stack.callback(mailbox.close)
        until(lambda: dispatcher.ledger.waiting)
        mailbox.send(dispatcher._mailbox.name, "ready", worker=name, build=this_build())
        assert until(lambda: mailbox.receive(0.1))[1]["kind"] == "batch"  # noqa: B023
    assert any("Lost the worker silent" in each for each in notes), notes
