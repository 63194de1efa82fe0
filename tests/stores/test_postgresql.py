"""Where PostgreSQL differs from SQLite, and lodgw must not."""

import subprocess
import sys
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import select

from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import describe_dataset, ensure_dataset, visible_datasets
from lodgw.actions.upkeep.check import check
from lodgw.catalog.people import owners
from lodgw.catalog.tables.owners import datasets, facts
from lodgw.errors import UnavailableError, UsageError
from lodgw.home import Home
from lodgw.settings.general import General
from tests.support import needs
from tests.support.catalogs import POSTGRESQL, end_connections, execute
from tests.support.publishing import live, publish_records, works
from tests.support.serving import app_client


@pytest.fixture
def catalog_kind():
    return "postgresql"


@pytest.fixture
def elsewhere(home, tmp_path):
    """Another machine: the same catalog, and no file in common."""
    with closing(Home(tmp_path / "elsewhere", {"LODGW_CATALOG_URL": url_of(home)})) as opened:
        yield opened


def url_of(home):
    return home.settings[General].catalog_url


@pytest.mark.parametrize(
    ("url", "told"),
    [
        ("postgresql://anna:hidden@127.0.0.1:{port}/data", "127.0.0.1:{port}/data: Connection refused"),
        ("postgresql://anna:un@hidden@127.0.0.1:{port}/data", "%40"),
        ("mysql://anna:hidden@127.0.0.1:{port}/data", "PostgreSQL or SQLite"),
        ("hidden", "PostgreSQL or SQLite"),
    ],
)
def test_a_catalog_out_of_reach_is_explained_without_its_password(cli, monkeypatch, url, told):
    port = needs.free_port()
    monkeypatch.setenv("LODGW_CATALOG_URL", url.format(port=port))
    message = cli("check", expect=1).err
    assert told.format(port=port) in message and "hidden" not in message


def test_a_missing_driver_names_its_install_command(cli, monkeypatch):
    monkeypatch.setenv("LODGW_CATALOG_URL", POSTGRESQL)
    monkeypatch.setitem(sys.modules, "psycopg", None)
    monkeypatch.delitem(sys.modules, "lodgw.catalog.engine.postgresql", raising=False)
    assert "pip install 'lodgw[postgresql]'" in cli("check", expect=1).err


def test_a_lock_holds_between_machines_and_dies_with_its_holder(home, elsewhere):
    script = (
        "import pathlib, sys; from lodgw.home import Home\n"
        "with Home(pathlib.Path(sys.argv[1])).lock('writer'): print(flush=True); input()"
    )
    with subprocess.Popen([sys.executable, "-c", script, home.path], stdin=-1, stdout=-1) as holder:
        holder.stdout.readline()
        with elsewhere.lock_if_free("writer") as free:
            assert not free
        holder.kill()
    with elsewhere.lock("writer"), home.lock_if_free("writer") as free:
        assert not free
    with home.lock_if_free("background-jobs") as here, elsewhere.lock_if_free("background-jobs") as there:
        assert here and there


def test_one_who_has_lost_a_lock_commits_nothing_and_the_rest_carries_on(home):
    with app_client(home) as client:
        with pytest.raises(UnavailableError, match="a lock went with it"), home.lock("writer"):
            end_connections(url_of(home))
            with home.catalog.write() as connection:
                owners.set_fact(connection, "late", "yes")
        assert client.get("/health").status_code == 200
    with home.lock("writer"), home.catalog.write() as connection:
        assert owners.fact(connection, "late") is None


def test_writes_take_turns(home):
    def count_up(_):
        with home.catalog.write() as connection:
            seen = int(owners.fact(connection, "count") or 0)
            time.sleep(0.01)
            owners.set_fact(connection, "count", str(seen + 1))
        return seen

    with ThreadPoolExecutor(4) as threads:
        assert sorted(threads.map(count_up, range(12))) == list(range(12))


def test_two_datasets_bring_the_same_records_at_once(context):
    def publish(name):
        return publish_records(context, works(*range(20)), f"museum/{name}", workers=1, allow_shrink=True)

    publish_records(context, works("first"), "museum/a", workers=1)
    publish_records(context, works("second"), "museum/b", workers=1)
    with ThreadPoolExecutor(2) as threads:
        runs = [threads.submit(publish, name) for name in "ab"]
    reports = [run.exception().report if run.exception() else run.result() for run in runs]
    assert sorted((report.added, report.conflicts) for report in reports) == [(0, 20), (20, 0)]
    assert set(map(str, range(20))) <= live(context.home) and check(context).ok


def test_odd_values(context):
    ensure_dataset(context, "museum/a")
    assert describe_dataset(context, "museum/a", "a\0b", None).title == "a\ufffdb"
    with app_client(context.home) as client:
        asked = "/oai?verb=GetRecord&metadataPrefix=edm&identifier=oai:lodgw:museum/a%00"
        assert client.get(asked).status_code == 200
    with pytest.raises(UsageError, match="too large"), context.home.catalog.read() as connection:
        connection.execute(select(datasets).where(datasets.c.id == 2**40))


def test_a_table_is_analysed_as_it_fills(home):
    with home.catalog.write() as connection:
        connection.execute(facts.insert(), [{"key": str(number), "value": ""} for number in range(600)])
        known = connection.exec_driver_sql("SELECT reltuples FROM pg_class WHERE oid = 'facts'::regclass")
        assert known.scalar_one() >= 600


def test_order_does_not_follow_the_locale_of_the_database(tmp_path):
    needs.service("PostgreSQL", 5432)
    name = f"lodgw_{uuid.uuid4().hex}"
    execute(f"CREATE DATABASE {name} LOCALE_PROVIDER icu ICU_LOCALE 'en' TEMPLATE template0")
    try:
        url = f"{POSTGRESQL.rpartition('/')[0]}/{name}"
        with closing(Home(tmp_path, {"LODGW_CATALOG_URL": url})) as home:
            slugs = ["B", "a-b", "a_a", "ab"]
            for slug in reversed(slugs):
                ensure_dataset(Context(home), f"museum/{slug}")
            assert [each.name.dataset for each in visible_datasets(Context(home))] == slugs
    finally:
        execute(f"DROP DATABASE {name} WITH (FORCE)")
