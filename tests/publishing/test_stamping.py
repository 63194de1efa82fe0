from datetime import timedelta

import pytest

from lodgw.actions.publishing import committing, stamping
from lodgw.actions.publishing.committing import public_change, tidy_after_writers
from lodgw.catalog.columns import now
from lodgw.catalog.public import commits


class Clock:
    def __init__(self):
        self.moment = now()

    def tick(self):
        self.moment += timedelta(seconds=1)


@pytest.fixture
def clock(monkeypatch):
    clock = Clock()
    for module in (commits, stamping):
        monkeypatch.setattr(module, "now", lambda: clock.moment)
    return clock


def commit(context):
    with public_change(context) as change, change.commit():
        pass


def datestamp(home):
    with home.catalog.read() as connection:
        return commits.latest_commit(connection).committed_at


def test_a_commit_that_ends_in_a_later_second_is_dated_by_that_one(context, clock, monkeypatch):
    monkeypatch.setattr(committing, "stamp", lambda *given: (stamping.stamp(*given), clock.tick()))
    commit(context)
    ended = clock.moment
    assert datestamp(context.home) == ended
    clock.tick()
    tidy_after_writers(context.home)
    assert datestamp(context.home) == ended


def look_in_as_a_writer(context):
    with public_change(context):
        pass


@pytest.mark.parametrize("recover", [look_in_as_a_writer, lambda context: tidy_after_writers(context.home)])
def test_a_commit_whose_process_died_at_once_is_dated_again(context, clock, monkeypatch, recover):
    with monkeypatch.context() as dying:
        dying.setattr(committing, "settle_stamp", lambda _: None)
        commit(context)
    clock.tick()
    recovered = clock.moment
    for _ in range(2):
        recover(context)
        assert datestamp(context.home) == recovered
        clock.tick()
