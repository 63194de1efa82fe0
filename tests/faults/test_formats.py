import json
import shutil
import sqlite3
import subprocess
import sys
import tarfile
from contextlib import closing

import pytest
from sqlalchemy import inspect, text

from lodgw import locks
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.context import Context
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.publishing.publish import publish
from lodgw.actions.upkeep.restore import restore
from lodgw.actions.vocabularies.terms import search_terms
from lodgw.catalog import migrations
from lodgw.catalog.engine import schema
from lodgw.catalog.engine.database import Catalog
from lodgw.home import Home
from tests.support.accounts import PASSWORD
from tests.support.catalogs import empty_catalog, name_catalog
from tests.support.home_formats import STORED
from tests.support.installations import all_rows, assert_sound, lasting_facts
from tests.support.next_format import become_next_version, write_next_format
from tests.support.publishing import live

KINDS = ["sqlite", "postgresql"]
FORMATS = range(1, schema.FORMAT + 1)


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


@pytest.mark.parametrize("number", FORMATS)
@pytest.mark.parametrize("stored_as", ["folder", "backup"])
def test_a_stored_home_of_each_format_is_whole(tmp_path, number, stored_as):
    stem = STORED / f"format-{number}"
    if stored_as == "folder":
        with tarfile.open(stem.with_suffix(".tar.xz")) as archive:
            archive.extractall(tmp_path, filter="data")
    else:
        restore(stem.with_suffix(".zip"), tmp_path / "home")
    with closing(Home(tmp_path / "home")) as home:
        context = Context(home)
        assert_sound(home)
        assert lasting_facts(home) == json.loads(stem.with_suffix(".json").read_text())
        assert authenticate(context, "curator", PASSWORD).name
        assert "bronze" in repr(search_terms(context, "materials", "bronze"))
        assert import_sources(context, "museum/medals", from_original=True).items == 3
        assert publish(context, "museum/medals").report.added == 1
        assert "3" in live(home)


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
