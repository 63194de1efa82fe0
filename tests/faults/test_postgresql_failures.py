"""Whatever PostgreSQL or the line to it does, the data is wholly old or wholly new, and the message true."""

import os
import shutil
from contextlib import closing

import pytest

from lodgw.actions.context import Context
from lodgw.catalog.people import owners
from lodgw.errors import UnavailableError
from lodgw.home import Home
from lodgw.server.background import delivering
from lodgw.settings.general import General
from tests.support import catalogs, needs
from tests.support.catalogs import end_connections, execute
from tests.support.forking import EFFORT, long_form
from tests.support.installations import assert_sound
from tests.support.postgresql_faults import BreakingLine, slow_commits, small_server
from tests.support.publishing import live, publish_records, works
from tests.support.trials import Trial


@pytest.fixture
def catalog_kind():
    return "postgresql"


@pytest.fixture(scope="module")
def publishing(forker, filled, commands, tmp_path_factory):
    return Trial(forker, filled, tmp_path_factory.mktemp("trial"), "postgresql", commands["publish"])


@pytest.mark.parametrize(("arrives", "for_all"), [(True, False), (False, False), (True, True)])
def test_a_line_that_breaks_during_a_commit(publishing, arrives, for_all):
    steps = publishing.steps
    decisive = steps[: steps.index("INSERT INTO commits")].count("COMMIT")
    for number in range(decisive, -1, -max(1, decisive // EFFORT))[:EFFORT]:
        line = BreakingLine(number, arrives=arrives, for_all=for_all)
        with publishing.fresh() as url, closing(line):
            slow_commits(url, "commits", 0.3)
            ran = publishing.run(environment={"LODGW_CATALOG_URL": line.to(url)})
            assert line.has_broken and "failed unexpectedly" not in ran.output, ran.output
            assert (ran.code == 0) == (arrives and not for_all), ran.output
            assert ran.code == 0 or "PostgreSQL" in ran.output
            with closing(Home(publishing.path)) as home, home.catalog.write():
                """A commit that was under way has now ended."""
            assert publishing.judge(ran) == (ran.code == 0 or number + arrives > decisive)


def test_the_next_holder_of_a_lock_sees_the_commit_that_the_last_one_left_under_way(home):
    url = home.settings[General].catalog_url
    slow_commits(url, "facts", 0.3)
    with (
        closing(BreakingLine(0, arrives=True, for_all=True)) as line,
        closing(Home(home.path, {"LODGW_CATALOG_URL": line.to(url)})) as cut_off,
        pytest.raises(UnavailableError, match="wholly or not at all"),
        cut_off.lock("writer"),
        cut_off.catalog.write() as connection,
    ):
        owners.set_fact(connection, "late", "yes")
    with home.lock("writer"), home.catalog.read() as connection:
        assert owners.fact(connection, "late") == "yes"


@pytest.mark.parametrize(
    ("state", "told"),
    [
        ("disk_full", "The disk is full on the PostgreSQL server"),
        ("query_canceled", "PostgreSQL refuses: no."),
    ],
)
def test_a_server_that_refuses_the_last_write(cli, context, state, told):
    """A trigger stands in for the cause here."""
    url = context.home.settings[General].catalog_url
    publish_records(context, works(1, 2))
    execute(
        "CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$BEGIN RAISE {state} USING MESSAGE = 'no'; END$$;"
        "CREATE TRIGGER refuse AFTER UPDATE ON commits EXECUTE FUNCTION refuse()",
        url,
    )
    assert told in cli("withdraw", "museum/paintings", expect=1).err
    assert live(context.home) == {"1", "2"} and len([*context.home.folder("graph").iterdir()]) == 1
    assert_sound(context.home)


def test_a_server_that_has_become_read_only_is_still_read(cli, context, monkeypatch):
    publish_records(context, works(1, 2))
    url = context.home.settings[General].catalog_url
    monkeypatch.setenv(
        "LODGW_CATALOG_URL", url.replace("options=", "options=-cdefault_transaction_read_only%3Don%20")
    )
    assert "a server that takes writes" in cli("withdraw", "museum/paintings", expect=1).err
    assert cli("check", "--json").json["records"] == 2


class OneRound:
    """In place of the event that stops a background task."""

    rounds = 0

    def wait(self, _seconds):
        self.rounds += 1
        return self.rounds > 1


def test_delivery_to_a_remote_store_begins_again_after_a_restart(home):
    store = {"LODGW_STORE_QUERY_URL": f"http://127.0.0.1:{needs.free_port()}/query"}
    with closing(Home(home.path, store)) as remote:
        publish_records(Context(remote), works(1))
        with remote.lock("background-delivering"), pytest.raises(UnavailableError, match="a lock went"):
            end_connections(remote.settings[General].catalog_url)
            delivering.run(remote, OneRound())


@long_form
@pytest.mark.parametrize("work", ["publish", "vocabulary"])
def test_a_disk_that_fills_under_the_server(forker, filled, tmp_path, commands, monkeypatch, work):
    with small_server(tmp_path, 16) as (url, disk):
        monkeypatch.setattr(catalogs, "POSTGRESQL", url)
        trial = Trial(forker, filled, tmp_path, "postgresql", commands[work])
        for kilobytes in range(0, 1024, 8 * max(1, 10 // EFFORT)):
            with trial.fresh():
                with (disk / "ballast").open("wb") as ballast:
                    os.posix_fallocate(ballast.fileno(), 0, shutil.disk_usage(disk).free - kilobytes * 1024)
                ran = trial.run()
                (disk / "ballast").unlink()
                if trial.judge(ran):
                    break
                assert "The disk is full on the PostgreSQL server" in ran.output
        assert ran.code == 0 and kilobytes, ran.output
