import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.jobs.schedules import claimed_runs, clear_schedule, list_schedules, set_schedule
from lodgw.catalog.columns import now
from lodgw.catalog.work import schedules
from lodgw.errors import ForbiddenError, UsageError
from lodgw.server.background import scheduling
from lodgw.timetable import next_time
from tests.support.lido import lido_record, write_lido
from tests.support.loopback import loopback
from tests.support.serving import serving
from tests.support.waiting import until

SATURDAY_NOON = datetime(2024, 3, 30, 12, tzinfo=UTC)


@pytest.mark.parametrize(
    ("when", "zone", "expected"),
    [
        ("hourly", "UTC", "2024-03-30T13:00"),
        ("Daily 22:30", "Europe/Athens", "2024-03-30T20:30"),
        ("daily 9:00", "Europe/Athens", "2024-03-31T06:00"),
        ("weekly", "UTC", "2024-04-01T03:00"),
        ("every 6 hours", "UTC", "2024-03-30T18:00"),
        ("30 2 * * 1-5", "UTC", "2024-04-01T02:30"),
    ],
)
def test_the_next_time(when, zone, expected):
    assert next_time(when, zone, SATURDAY_NOON).isoformat().startswith(expected)


@pytest.mark.parametrize(
    ("when", "zone"), [("often", "UTC"), ("0 0 31 2 *", "UTC"), ("daily 25:00", "UTC"), ("daily", "Athens")]
)
def test_a_time_that_never_comes(when, zone):
    with pytest.raises(UsageError):
        next_time(when, zone, SATURDAY_NOON)


def make_due(context):
    set_schedule(context, "a/b", "daily")
    dataset = get_dataset(context, "a/b")
    with context.home.catalog.write() as connection:
        schedules.update_schedule(connection, dataset.id, next_at=now() - timedelta(days=3))


@pytest.fixture
def export(cli, tmp_path):
    path = write_lido(tmp_path / "works.xml", [lido_record("1")])
    cli("import", "a/b", path)
    return path


def test_set_run_show_and_clear(cli, context, export):
    assert "refresh and publish, every 2 days" in cli("schedule", "set", "a/b", "every", 2, "days").out
    assert "Nothing is due" in cli("schedule", "run").out
    make_due(context)
    assert "done. Items imported: 1 of the dataset's 1. Records added: 1" in cli("schedule", "run").out
    assert "Nothing is due" in cli("schedule", "run").out
    export.write_text("")
    make_due(context)
    cli("schedule", "run", expect=1)
    last = cli("schedule", "list", "a/b", "--json").json["schedules"][0]["last"]
    assert (last["outcome"], "is empty" in last["message"]) == ("failed", True)
    cli("schedule", "remove", "a/b")
    assert cli("schedule", "list", "--json").json == {"schedules": []}


def test_only_a_publisher_starts_or_stops_publications(context, export):
    rights = {get_dataset(context, "a/b").organisation_id: frozenset({Right.VIEW, Right.ANNOTATE})}
    annotator = Context(context.home, Actor("Ada", rights=rights))
    assert set_schedule(annotator, "a/b", "daily", publishes=False).set_by == "Ada"
    with pytest.raises(ForbiddenError):
        set_schedule(annotator, "a/b", "daily")
    set_schedule(context, "a/b", "daily")
    with pytest.raises(ForbiddenError):
        clear_schedule(annotator, "a/b")


def test_of_many_who_ask_one_gets_the_run(context, export):
    make_due(context)
    with ThreadPoolExecutor(6) as threads:
        assert sum(threads.map(lambda _: len(list(claimed_runs(context.home))), range(6))) == 1
    assert list_schedules(context)[0].last.outcome == "interrupted"


def test_the_server_publishes_when_it_is_due(context, export):
    write_lido(export, [lido_record("1"), lido_record("2")])
    make_due(context)
    with serving(context.home.path) as server:
        until(lambda: getattr(list_schedules(context)[0].last, "finished_at", None))
        assert list_schedules(context)[0].last.outcome == "done"
        assert server.get("/resource/a/2.ttl").status_code == 200


def test_a_run_that_the_server_s_stop_cuts_short_stays_due(cli, context, export):
    stopping, released = threading.Event(), threading.Event()

    def answer(_request):
        if len(server.requests) > 1:
            stopping.set()
            released.wait(60)
        return export.read_bytes()

    with loopback(answer) as server:
        cli("import", "a/b", server.url)
        make_due(context)
        giving_up = threading.Timer(60, stopping.set)
        giving_up.start()
        scheduling.run(context.home, stopping)
        giving_up.cancel()
        released.set()
    assert len(server.requests) == 2
    (schedule,) = list_schedules(context)
    assert (schedule.last.outcome, schedule.next_at < now()) == ("interrupted", True)
