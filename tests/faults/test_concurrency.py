"""A real server, harvested, queried and backed up while publications run beside each other."""

import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import requests
from lxml import etree

from lodgw.actions.context import Context
from lodgw.actions.publishing.publish import PublishOptions, Sources, publish
from lodgw.actions.upkeep.backup import back_up
from lodgw.actions.upkeep.restore import restore
from lodgw.errors import CancelledError
from lodgw.home import Home
from lodgw.progress import Progress
from tests.support.forking import EFFORT
from tests.support.installations import assert_sound
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import ask, live, publish_records, works
from tests.support.serving import serving

RECORDS = 6
TITLES = "SELECT ?title (COUNT(*) AS ?n) { ?work a edm:ProvidedCHO ; dc:title ?title } GROUP BY ?title"


def publish_edition(home, dataset, edition, ids=None):
    """All its records have one title, so that a mix of two editions shows."""
    title = f"{dataset} {edition}"
    records = [lido_record(each, title) for each in ids or (f"{dataset}-{n}" for n in range(RECORDS))]
    export = write_lido(home.path.parent / f"{title}.xml", records)
    options = PublishOptions(allow_shrink=True)
    return publish(Context(home), f"museum/{dataset}", Sources([export]), options=options).report


def harvest(http, url, arguments, copy):
    """Gives the ids that came, and the date to ask from next."""
    seen, began = [], None
    while arguments:
        response = http.get(f"{url}/oai", params={"verb": "ListRecords", **arguments}, timeout=120)
        page = etree.fromstring(response.content)
        assert response.status_code == 200 and page.find("{*}error[@code!='noRecordsMatch']") is None
        began = began or page.findtext("{*}responseDate")
        for record in page.iterfind("*/{*}record"):
            seen.append(record.findtext("*/{*}identifier"))
            copy[seen[-1]] = record.findtext(".//{*}ProvidedCHO/{*}title")
        token = page.findtext("*/{*}resumptionToken")
        arguments = token and {"resumptionToken": token}
    return seen, began


def read_until(done, url):
    """Gives an incremental harvester's copy, and the titles that queries saw."""
    copy, since, titles = {}, {}, set()
    with requests.Session() as http:
        http.trust_env = False
        while True:
            is_last = done.wait(0.15)
            since["from"] = harvest(http, url, {"metadataPrefix": "edm", **since}, copy)[1]
            seen = harvest(http, url, {"metadataPrefix": "edm"}, {})[0]
            assert len(seen) == len(set(seen)) == 2 * RECORDS
            answer = http.get(
                f"{url}/sparql", params={"query": TITLES}, headers={"Accept": "text/csv"}, timeout=120
            )
            rows = [line.split(",") for line in answer.text.splitlines()[1:]]
            assert answer.status_code == 200 and [count for _, count in rows] == [str(RECORDS)] * 2, (
                answer.text
            )
            assert http.get(f"{url}/resource/museum/a-0.ttl", timeout=120).status_code == 200
            titles.update(title for title, _ in rows)
            if is_last:
                return copy, titles


@pytest.mark.parametrize("catalog_kind", ["sqlite", "postgresql"] if EFFORT > 1 else ["sqlite"])
def test_readers_and_a_backup_see_whole_publications_and_miss_nothing(home, tmp_path):
    for dataset in "ab":
        publish_edition(home, dataset, "first")
    done = threading.Event()

    def publish_editions(dataset, author):
        # With a Home of its own, as another process has.
        with closing(Home(home.path)) as own:
            return [publish_edition(own, dataset, f"{author}{n}").updated for n in range(EFFORT)]

    with serving(home.path, LODGW_OAI_PAGE_SIZE=5) as server, ThreadPoolExecutor(4) as threads:
        server.get("/sparql", params={"query": TITLES})
        reading = threads.submit(read_until, done, server.url)
        try:
            writing = [threads.submit(publish_editions, *each) for each in ("ax", "ay", "bz")]
            for number in range(EFFORT):
                back_up(Context(home), tmp_path / f"backup-{number}.zip")
            assert {count for each in writing for count in each.result()} == {RECORDS}
        finally:
            done.set()
        copy, titles = reading.result()
        assert "Traceback" not in server.output()
    assert len(titles) >= 2
    assert sorted(copy.values()) == sorted([title for title, _ in ask(home, TITLES)] * RECORDS)
    assert_sound(home)
    for file in tmp_path.glob("backup-*.zip"):
        restore(file, file.with_suffix(""))
        with closing(Home(file.with_suffix(""))) as restored:
            assert_sound(restored)
            assert [count for _, count in ask(restored, TITLES)] == [str(RECORDS)] * 2


@pytest.mark.parametrize("catalog_kind", ["sqlite", "postgresql"])
def test_of_two_new_datasets_with_the_same_id_one_gets_it(home):
    with ThreadPoolExecutor(2) as threads:
        reports = list(threads.map(lambda name: publish_edition(home, name, 1, [name, "shared"]), "ab"))
    assert sorted((each.added, each.conflicts) for each in reports) == [(1, 1), (2, 0)]
    assert live(home) == {"a", "b", "shared"}
    assert_sound(home)


def test_a_refused_first_import_does_not_take_the_dataset_from_one_that_waits(home, tmp_path):
    class Waiting(Progress):
        def stage(self, label, total=None):
            if label.startswith("Waiting"):
                waits.set()

    class Failing(Progress):
        def stage(self, label, total=None):
            started.set()
            assert waits.wait(60)
            raise CancelledError("Stopped.")

    started, waits = threading.Event(), threading.Event()
    export = write_lido(tmp_path / "first.xml", works(1))
    with ThreadPoolExecutor(1) as threads:
        first = threads.submit(
            publish, Context(home, progress=Failing()), "museum/paintings", Sources([export])
        )
        assert started.wait(60)
        assert publish_records(Context(home, progress=Waiting()), works(2)).added == 1
        assert isinstance(first.exception(), CancelledError)
    assert live(home) == {"2"}


def test_many_small_publications_leave_the_disk_level(context):
    def use():
        files = [each for each in context.home.path.rglob("*") if each.is_file()]
        graph = [each for each in files if "graph" in each.parts]
        return len(files), sum(each.stat().st_size for each in graph)

    uses = []
    for number in range(24 * EFFORT):
        publish_records(context, [*works(*range(5)), lido_record("changing", f"Edition {number % 2}")])
        uses.append(use())
    half = len(uses) // 2
    for measure in (0, 1):
        assert max(each[measure] for each in uses[half:]) <= 1.25 * max(
            each[measure] for each in uses[:half]
        ), uses
    assert len(list(context.home.folder("graph").iterdir())) == 1
    assert_sound(context.home)
