"""Publications on real workers."""

import re
import signal
from contextlib import closing

import psutil
import pytest

from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.linking.enrichment import choose_vocabularies
from lodgw.actions.publishing.publish import PublishOptions, publish
from lodgw.actions.runs.reports import PublicationRefusedError
from lodgw.errors import CancelledError, LimitError, UnavailableError
from lodgw.home import Home
from lodgw.jobs.remote import dispatch, mailbox
from tests.support import vocabularies
from tests.support.fleet import publisher_on, results
from tests.support.publishing import DATASET, live
from tests.support.rabbitmq import own_queues
from tests.support.waiting import until

ENDLESS = "sum((1 to 2000000000) ! (1 to 2000000000) ! string-length($item-id))"
MAPPING = f"""
fields:
  id: id
  title: {{xpath: "if (title = 'Endless') then {ENDLESS} else title"}}
  work_type: material
  material: material
  record_link: link
"""


def prepare(context, count, endless=None):
    """A table with an item that has no title, a mapping, and a vocabulary. Returns `publish`'s arguments."""
    folder = context.home.path.parent
    titles = {3: "", endless: "Endless"}
    rows = (f"w{n},{titles.get(n, f'Έργο {n}')},iron,https://museum.example/{n}\n" for n in range(count))
    (folder / "works.csv").write_text("id,title,material,link\n" + "".join(rows), encoding="utf-8")
    (folder / "works.yaml").write_text(MAPPING)
    import_sources(context, DATASET, [folder / "works.csv"])
    vocabularies.load(context)
    choose_vocabularies(context, DATASET, {"material": ["materials"]})
    rights = "http://creativecommons.org/publicdomain/zero/1.0/"
    return None, PublishSettings(str(folder / "works.yaml"), rights=rights, type="IMAGE")


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    with closing(Home(tmp_path_factory.mktemp("local") / "home")) as home:
        context = Context(home)
        publish(context, DATASET, *prepare(context, 160), PublishOptions(workers=1))
        public, entries = results(context)
    assert "σίδηρος".encode() in public["w0", "edm"][0] and len(entries) == 160
    return public, entries


@pytest.fixture(scope="module")
def staffed(tmp_path_factory):
    with own_queues(tmp_path_factory.mktemp("staffed")) as rabbit:
        worker = rabbit.worker(rabbitmq_heartbeat_seconds=1)
        yield rabbit, worker
        worker.stop()
        assert "Traceback" not in worker.log
        until(lambda: rabbit.waiting("invitations") is None)


def test_a_worker_with_nothing_of_its_own_gives_the_bytes_of_a_local_run(
    staffed, local, tmp_path, monkeypatch
):
    rabbit, worker = staffed
    for module in (mailbox, dispatch):
        monkeypatch.setattr(module, "PART_BYTES", 5000)
    with publisher_on(rabbit, tmp_path / "home") as publisher:
        publisher.start(*prepare(publisher.context, 160)).report()
        assert results(publisher.context) == local
    kept = [path for path in (worker.folder / "lodgw-data").rglob("*") if path.is_file()]
    assert kept and all(path.parent.name == "worker-cache" for path in kept)


def test_the_publishers_time_limit_holds_while_saxon_keeps_the_gil(staffed, tmp_path):
    limits = {"publishing_seconds_per_item": 4, "workers_silence_seconds": 3}
    with publisher_on(staffed[0], tmp_path / "home", **limits) as publisher:
        with pytest.raises(PublicationRefusedError) as refused:
            publisher.start(*prepare(publisher.context, 1, endless=0)).report()
        assert [each.rule for each in refused.value.report.problems] == ["transformation-time"]
        assert "Lost" not in publisher.log


@pytest.mark.parametrize("ending", ["cancelled", "killed"])
def test_a_publication_that_ends_early_leaves_nothing(staffed, tmp_path, ending, monkeypatch):
    rabbit, worker = staffed
    begun, dropped = (worker.log.count(text) for text in ("Batch 0: 50", "no longer wanted"))
    with publisher_on(rabbit, tmp_path / "home", publishing_seconds_per_item=600) as publisher:
        arguments = prepare(publisher.context, 120, endless=0)
        if ending == "killed":
            running = rabbit.start(
                "publish",
                DATASET,
                "--home",
                publisher.home.path,
                "--mapping",
                arguments[1].mapping,
                workers_enabled=True,
                # So that only the end of the publisher's queue can make the worker give up.
                workers_silence_seconds=600,
                publishing_seconds_per_item=600,
            )
            worker.says("Batch 0: 50", begun + 1)
            running.kill()
        else:
            names, opening = [], mailbox.Mailbox.invite
            monkeypatch.setattr(mailbox.Mailbox, "invite", lambda box: (names.append(box.name), opening(box)))
            publisher.start(*arguments)
            worker.says("Batch 0: 50", begun + 1)
            own = names[0].removeprefix(f"{rabbit.prefix}.")
            assert rabbit.waiting(own) == 0
            publisher.cancelled = True
            with pytest.raises(CancelledError):
                publisher.report()
            assert rabbit.waiting(own) is None
        worker.says("no longer wanted", dropped + 1)
        until(lambda: rabbit.waiting("invitations") == 0)
        assert not psutil.Process(worker.process.pid).children() and not live(publisher.home)


def test_workers_join_midway_and_one_that_dies_or_freezes_loses_and_doubles_nothing(rabbit, local, tmp_path):
    with publisher_on(rabbit, tmp_path / "home", workers_silence_seconds=3) as publisher:
        publisher.start(*prepare(publisher.context, 160)).says("No worker listens")
        killed = rabbit.worker().says("Batch 1:")
        killed.kill()
        publisher.says(f"Lost the worker {killed.name}")
        frozen = rabbit.worker().says("Batch")
        frozen.process.send_signal(signal.SIGSTOP)
        publisher.says(f"Lost the worker {frozen.name}")
        frozen.process.send_signal(signal.SIGCONT)
        publisher.report()
        assert results(publisher.context) == local
        shares = re.findall(r":\d+ (\d+)", publisher.log.partition("Batches by worker")[2])
        assert len(shares) == 2 and sum(map(int, shares)) == 4


def test_a_batch_that_keeps_killing_workers_is_reported_and_tried_again_next_time(rabbit, tmp_path):
    dying = (
        "import os, lodgw.jobs.remote.shift as s\ndo = s.Slot._do\n"
        "s.Slot._do = lambda *a: os.kill(os.getpid(), 9) if len(a[2]['items']) == 50 else do(*a)"
    )
    with publisher_on(rabbit, tmp_path / "home", workers_attempts=2) as publisher:
        publisher.start(*prepare(publisher.context, 52))
        doomed = [rabbit.start("worker", "--processes", 1, prelude=dying) for _ in range(2)]
        publisher.says("is refused")
        rabbit.worker()
        report = publisher.report()
        [group] = [each for each in report.problems if each.rule == "workers-lost"]
        assert (report.added, report.rejected) == (2, 50)
        assert all(each.name in group.samples[0].value for each in doomed)
        assert publisher.start().report().added >= 49


def test_an_outage_of_the_broker_is_survived(rabbit, line, local, tmp_path):
    settings = {"rabbitmq_url": line.url, "workers_attempts": 1}
    with publisher_on(rabbit, tmp_path / "home", **settings) as publisher:
        worker = rabbit.worker(rabbitmq_url=line.url)
        publisher.start(*prepare(publisher.context, 160))
        worker.says("Batch 1:")
        line.cut()
        publisher.says("Trying again")
        line.mend()
        publisher.report()
        assert results(publisher.context) == local and "RabbitMQ is back" in publisher.log
        assert "Traceback" not in worker.log and "Warning" not in worker.log


def test_with_no_worker_or_no_broker_the_publisher_says_so_and_gives_up(rabbit, line, tmp_path):
    with publisher_on(rabbit, tmp_path / "home", rabbitmq_url=line.url, workers_wait_seconds=1) as publisher:
        arguments = prepare(publisher.context, 2)
        with pytest.raises(LimitError, match=r"No worker listens.*workers.wait_seconds.*lodgw worker"):
            publisher.start(*arguments).report()
        assert rabbit.waiting("invitations") is None and "Trying again" not in publisher.log
        publisher.log = ""
        publisher.start().says("No worker listens")
        line.cut()
        with pytest.raises(UnavailableError, match="seconds of trying"):
            publisher.report()
        with pytest.raises(UnavailableError, match="is not available"):
            publisher.start().report()
        assert publisher.start(None, None, PublishOptions(workers=1)).report().added == 2


@pytest.mark.parametrize("changed", ["before it started", "while it ran"])
def test_a_worker_with_other_code_does_not_contribute(rabbit, tmp_path, changed):
    other = "import lodgw\nlodgw.__version__ = '0.0.1'"
    if changed == "while it ran":
        # Only the process that transforms, which is started later, finds this.
        (tmp_path / "sitecustomize.py").write_text(other)
        other = f"import sys\nsys.path.insert(0, {str(tmp_path)!r})"
    worker = rabbit.worker(prelude=other)
    with publisher_on(rabbit, tmp_path / "home", workers_wait_seconds=2) as publisher:
        with pytest.raises(LimitError, match=rf"{worker.name} cannot, because .*lodgw 0\.0\.1"):
            publisher.start(*prepare(publisher.context, 2)).report()
        assert not live(publisher.home)
