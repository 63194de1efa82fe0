import io
import threading
import zipfile
from contextlib import closing, contextmanager
from datetime import timedelta

import psutil

from lodgw.actions.accounts.memberships import set_role
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import ensure_dataset, visible_datasets
from lodgw.actions.jobs.queue import Upload, cancel_job, get_job, job_file, job_log, submit
from lodgw.actions.jobs.runner import JobRunner
from lodgw.catalog.columns import now
from lodgw.catalog.work import jobs
from lodgw.home import Home
from tests.support.accounts import as_user, make_user
from tests.support.catalogs import empty_catalog
from tests.support.jobs import ended, held_source
from tests.support.lido import lido_record
from tests.support.publishing import accept_agreement
from tests.support.serving import serving
from tests.support.waiting import until

DATASET = {"dataset": "museum/coins"}
TABLE = b"id,title\n1,Denarius\n2,Ducat\n"


def upload(name, content):
    return [Upload(name, io.BytesIO(content))]


@contextmanager
def running(path, **variables):
    stopping = threading.Event()
    with closing(Home(path, {f"LODGW_{name}": str(value) for name, value in variables.items()})) as home:
        thread = threading.Thread(target=JobRunner(home).run, args=(stopping,))
        thread.start()
        try:
            yield
        finally:
            stopping.set()
            thread.join()


def job_processes(parent_id, home):
    def is_job(process):
        try:
            return "performing" in " ".join(words := process.cmdline()) and str(home.path) in words
        except psutil.Error:
            return False

    return [each for each in psutil.Process(parent_id).children() if is_job(each)]


def test_from_an_upload_to_a_download_and_back(home, context, cli):
    ada = make_user(home, "ada", "publisher")
    ensure_dataset(ada, "museum/coins")
    accept_agreement(ada, "museum/coins")
    published = submit(ada, "publish", DATASET, upload("Münze.xml", lido_record("1").encode()))
    exported = submit(ada, "export", DATASET | {"format": "edm"})
    withdrawn = submit(ada, "withdraw", DATASET)
    assert cli("jobs", "run", "--json").json == {"unfinished": 0}
    job = get_job(ada, published.id)
    assert (job.state, job.summary) == ("done", "1 item: 1 added."), job
    assert (job.result["actor"], job.result["source"]) == ("ada", "Münze.xml")
    assert "Committing" in cli("jobs", "show", job.id).out
    assert zipfile.ZipFile(job_file(ada, exported.id)).namelist() == ["1.xml"]
    assert (
        cli("jobs", "--json").json["jobs"][0]["summary"]
        == get_job(ada, withdrawn.id).summary
        == "Withdrew 1 record."
    )
    assert not list(home.folder("jobs").glob("*/in"))


def test_a_job_has_only_its_users_present_rights(home, context, tmp_path):
    (tmp_path / "private.csv").write_bytes(TABLE)
    local = submit(
        make_user(home, "ada", "annotator"), "import", DATASET | {"sources": [str(tmp_path / "private.csv")]}
    )
    demoted = submit(make_user(home, "bob", "annotator"), "import", DATASET, upload("a.csv", TABLE))
    set_role(context, "bob", "museum", "viewer")
    with running(home.path):
        failures = [ended(home, each.id) for each in (local, demoted)]
    assert [(each.state, each.error) for each in failures] == [
        ("failed", "You may not import that file of the server."),
        ("failed", "You may not import or map for this organisation."),
    ]
    with home.catalog.read() as connection:
        assert jobs.order_of(connection, local.id).parameters == {}


def test_a_vocabulary_is_loaded_from_an_upload(home):
    turtle = b"""@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <http://example.org/gold> a s:Concept ; s:prefLabel "gold"@en ."""
    manager = make_user(home, "terms", manages_vocabularies=True)
    job = submit(manager, "load-vocabulary", {"vocabulary": "metals"}, upload("metals.ttl", turtle))
    with running(home.path):
        assert ended(home, job.id).summary == "Loaded 1 concept."


def test_progress_shows_and_cancelling_leaves_nothing(home, context):
    rows = b"id,title\n" + b"".join(b"%d,Coin\n" % number for number in range(500_000))
    job = submit(context, "import", DATASET, upload("coins.csv", rows))
    with running(home.path, JOBS_CANCEL_SECONDS=600):
        until(lambda: get_job(context, job.id).done > 1)
        cancel_job(context, job.id)
        assert ended(home, job.id).state == "cancelled"
    assert visible_datasets(context) == []


def test_a_job_that_does_not_listen_is_ended_by_force(home, context):
    with held_source(TABLE) as source, running(home.path, JOBS_CANCEL_SECONDS=0.5):
        job = submit(context, "import", DATASET | {"sources": [source.url]})
        until(lambda: source.requests)
        cancel_job(context, job.id)
        # The runner goes on with its work while it cannot write.
        with home.catalog.write():
            until(lambda: not job_processes(None, home))
        assert ended(home, job.id).state == "cancelled"


def test_a_job_that_keeps_dying_fails_and_the_next_waits_for_a_place(home, context):
    with held_source(TABLE) as source, running(home.path, JOBS_ATTEMPTS=2, JOBS_AT_ONCE=1):
        job = submit(context, "import", DATASET | {"sources": [source.url]})
        other = submit(context, "import", {"dataset": "museum/maps"})
        for attempt in (1, 2):
            until(lambda: len(source.requests) == attempt)  # noqa: B023
            assert get_job(context, other.id).state == "queued"
            [process] = job_processes(None, home)
            process.kill()
        assert "jobs.attempts is 2" in ended(home, job.id).error


def test_two_servers_share_a_catalog_and_take_over_from_a_silent_one(tmp_path):
    with empty_catalog(tmp_path, "postgresql") as url, held_source(TABLE) as source:
        for name in "ab":
            (tmp_path / name).mkdir()
            # The actions keep out of each other's way by these.
            (tmp_path / name / "locks").symlink_to(tmp_path)
            (tmp_path / name / "lodgw.toml").write_text(f'catalog_url = "{url}"\njobs.at_once = 1')
        with closing(Home(tmp_path / "a")) as home:
            ada = Context(home)
            ids = [
                submit(ada, "import", {"dataset": f"museum/{name}", "sources": [source.url]}).id
                for name in "xy"
            ]
            with home.catalog.write() as connection:
                silent = {"runner": "gone", "heard_at": now() - timedelta(hours=1)}
                jobs.update_job(connection, ids[0], state="running", attempts=1, **silent)
            with running(tmp_path / "a"), running(tmp_path / "b"):
                until(lambda: len(source.requests) == 2)
                source.release.set()
                done = [ended(home, each) for each in ids]
            assert [(each.summary, each.attempts) for each in done] == [
                ("Imported 2 items.", 2),
                ("Imported 2 items.", 1),
            ]
            assert len(source.requests) == 2


def test_a_job_survives_a_killed_server_and_a_stopped_one(home, context):
    make_user(home, "ada", "annotator")
    with (home.path / "lodgw.toml").open("a") as settings:
        settings.write('allowed_private_hosts = ["127.0.0.1"]')
    with held_source(TABLE) as source:
        with serving(home.path) as server:
            submit(as_user(home, "ada"), "import", {"dataset": "museum/coins", "sources": [source.url]})
            until(lambda: source.requests)
            [process] = job_processes(server.process.pid, home)
            server.process.kill()
            until(lambda: has_ended(process))
        assert get_job(context, 1).state == "running"
        with serving(home.path):
            until(lambda: len(source.requests) == 2)
        assert get_job(context, 1).state == "queued"
        source.release.set()
        with running(home.path):
            job = ended(home, 1)
    assert (job.summary, job.attempts, job.result["dataset_items"]) == ("Imported 2 items.", 3, 2), job
    assert [line.text for line in job_log(context, 1)].count("Interrupted; it will start again") == 2


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
