import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from sqlalchemy import inspect, text

from lodgw import locks
from lodgw.actions.upkeep.restore import restore
from lodgw.catalog import migrations
from lodgw.catalog.engine import schema
from lodgw.catalog.engine.database import Catalog
from lodgw.home import Home
from tests.support.catalogs import empty_catalog, name_catalog
from tests.support.home_formats import STORED
from tests.support.installations import all_rows, assert_sound
from tests.support.next_format import become_next_version, write_next_format

KINDS = ["sqlite", "postgresql"]


def structure(catalog):
    with catalog.read() as connection:
        found = inspect(connection)
        described = {
            name: (
                sorted(repr(each).replace("Moment", "BIGINT") for each in found.get_columns(name)),
                found.get_pk_constraint(name),
                *(
                    sorted(map(_without_addresses, parts(name)))
                    for parts in (found.get_foreign_keys, found.get_indexes, found.get_unique_constraints)
                ),
            )
            for name in found.get_table_names()
        }
        if catalog.is_sqlite:
            counting = "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%' ORDER BY name"
            described["counting"] = connection.execute(text(counting)).all()
        return described


def _without_addresses(part):
    return json.dumps(part, sort_keys=True, default=str)


@pytest.fixture(params=KINDS)
def older_home(request, filled, tmp_path):
    with empty_catalog(tmp_path, request.param) as url:
        name_catalog(tmp_path / "home", url)
        restore(filled.with_name("backup.zip"), tmp_path / "home")
        yield tmp_path / "home", url


@pytest.mark.parametrize("kind", KINDS)
def test_the_migrations_make_exactly_the_tables(tmp_path, tmp_path_factory, kind):
    with (
        empty_catalog(tmp_path, kind) as one,
        empty_catalog(tmp_path_factory.mktemp("other"), kind) as other,
        closing(Catalog(one)) as declared,
        closing(Catalog(other)) as migrated,
    ):
        schema.bring_up_to_date(declared)
        with schema.restructuring(migrated) as connection:
            migrations.migrate(connection, schema.home_format.name, schema.FORMAT)
            assert schema.stored_format(connection) == schema.FORMAT
        assert structure(migrated) == structure(declared), "See 'Adding a format' in docs/backup.md."


def test_a_current_home_opens_without_alembic_and_beside_any_writer(filled, tmp_path):
    path = shutil.copytree(filled, tmp_path / "home")
    script = "import sys, pathlib, lodgw.home; lodgw.home.Home(pathlib.Path(sys.argv[1])); "
    script += "sys.exit('alembic' in sys.modules)"
    with (
        closing(sqlite3.connect(path / "catalog.sqlite")) as writer,
        locks.exclusive(path / "locks/schema.lock"),
    ):
        writer.execute("BEGIN IMMEDIATE")
        subprocess.run([sys.executable, "-c", script, path], check=True, timeout=60)


def test_the_tables_of_another_program_are_left_alone(tmp_path, cli):
    (tmp_path / "home").mkdir()
    with closing(sqlite3.connect(tmp_path / "home/catalog.sqlite")) as database:
        database.execute("CREATE TABLE users (name)")
        assert "has a table 'users'" in cli("check", expect=1).err
        assert database.execute("SELECT name FROM sqlite_master").fetchall() == [("users",)]


@pytest.mark.parametrize("whole_bytes", [0, 4096])
def test_a_damaged_catalog_is_called_so(filled, tmp_path, cli, whole_bytes):
    file = shutil.copytree(filled, tmp_path / "home") / "catalog.sqlite"
    file.write_bytes(file.read_bytes()[:whole_bytes] + b"x" * file.stat().st_size)
    assert "The catalog's file is damaged" in cli("check", expect=1).err


def test_an_upgrade_keeps_every_row_and_the_older_version_then_refuses(older_home, tmp_path, cli):
    path, _ = older_home
    with closing(Home(path)) as home:
        before = all_rows(home)
    with pytest.MonkeyPatch.context() as patch:
        become_next_version(write_next_format(tmp_path / "next"), patch.setattr)
        with closing(Home(path)) as home, home.catalog.write() as connection:
            assert all_rows(home) == before
            assert set(connection.scalars(text("SELECT motto FROM datasets"))) == {"upgraded"}
            assert not home.catalog.is_sqlite or connection.scalar(text("PRAGMA foreign_keys"))

    def files():
        return {each: each.is_file() and each.read_bytes() for each in tmp_path.rglob("*")}

    untouched = files()
    refusal = cli("withdraw", "museum/medals", expect=1).err
    assert f"has format {schema.FORMAT + 1}, from a newer lodgw" in refusal
    assert files() == untouched


@pytest.mark.parametrize("last_step", ["1 / 0", "op.execute('UPDATE records SET commit_id = 999')"])
def test_a_migration_that_fails_changes_nothing(older_home, tmp_path, monkeypatch, last_step):
    path, url = older_home
    with closing(Catalog(url)) as catalog:
        before = structure(catalog)
        become_next_version(write_next_format(tmp_path / "next", last_step), monkeypatch.setattr)
        with pytest.raises(Exception, match=r"division|missing commits|foreign key"):
            Home(path)
        assert structure(catalog) == before
        with catalog.read() as connection:
            assert schema.stored_format(connection) == schema.FORMAT - 1


def test_an_older_backup_is_upgraded_as_it_is_restored(filled, tmp_path, monkeypatch):
    become_next_version(write_next_format(tmp_path / "next"), monkeypatch.setattr)
    restore(STORED / "format-1.zip", tmp_path / "home")
    with closing(Home(tmp_path / "home")) as home, home.catalog.read() as connection:
        assert set(connection.scalars(text("SELECT motto FROM datasets"))) == {"upgraded"}
        assert_sound(home)
