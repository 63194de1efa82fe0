import io
import json
import os
import random
import shutil
import stat
import zipfile
from contextlib import closing

import pytest

from lodgw.actions.context import Context
from lodgw.actions.importing.import_history import list_imports
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.items.items import list_items
from lodgw.actions.jobs.queue import Upload, get_job, submit
from lodgw.actions.upkeep.backup import MANIFEST, back_up
from lodgw.actions.upkeep.remote_store import mend_store
from lodgw.actions.upkeep.restore import restore
from lodgw.catalog.engine import schema
from lodgw.errors import ConflictError, ForbiddenError, InputError
from lodgw.home import Home
from lodgw.progress import Progress
from tests.support.accounts import as_user
from tests.support.catalogs import empty_catalog, execute
from tests.support.forking import EFFORT
from tests.support.installations import all_rows, assert_sound, public_output
from tests.support.publishing import live, named_quads, publish_records, works
from tests.support.stores import running_store


@pytest.fixture
def backup(filled):
    return filled.with_name("backup.zip")


@pytest.fixture
def original(filled, tmp_path):
    with closing(Home(shutil.copytree(filled, tmp_path / "original"))) as home:
        yield home


def kept_files(home):
    paths = [*home.path.glob("originals/*"), *home.path.glob("jobs/*/out/*"), home.path / "lodgw.toml"]
    return {path.relative_to(home.path): path.read_bytes() for path in paths}


@pytest.mark.parametrize("kinds", [["sqlite"], ["postgresql", "sqlite"]])
def test_a_restored_installation_gives_the_same_bytes_and_works_on(original, tmp_path, kinds):
    (original.path / "jobs/abc/out").mkdir(parents=True)
    (original.path / "jobs/abc/out/é.zip").write_bytes(b"made by a job")
    # It takes an id that must never be given out again.
    last_import = import_sources(
        Context(original), "museum/medals", from_original=True, dry_run=True
    ).import_id
    rows, output, files = all_rows(original), public_output(original), kept_files(original)
    assert list_items(Context(original), "museum/medals", search="medaille").total == 1
    back_up(Context(original), file := tmp_path / "first.zip")
    for kind in kinds:
        with empty_catalog(tmp_path, kind) as url:
            environment = {"LODGW_CATALOG_URL": url} if kind == "postgresql" else {}
            assert restore(file, tmp_path / kind, environment=environment).records == 4
            with closing(Home(tmp_path / kind, environment)) as home:
                context = Context(home)
                back_up(context, file := tmp_path / f"{kind}.zip")
                assert all_rows(home) == rows
                assert public_output(home) == output
                assert kept_files(home) == files
                assert list_items(context, "museum/medals", search="medaille").total == 1
                assert publish_records(context, works("new"), "museum/prints").added == 1
                assert list_imports(context, "museum/prints").imports[0].id > last_import
                assert_sound(home)


def test_a_backup_holds_one_commit_whatever_happens_meanwhile(original, tmp_path):
    before, files = public_output(original), kept_files(original)

    class Publishing(Progress):
        def stage(self, label, total=None):
            for title in "abc":
                publish_records(Context(original), works(label[-5:] + title), allow_shrink=True)

    back_up(Context(original, progress=Publishing()), tmp_path / "backup.zip")
    assert "filesc" in live(original) and not files.keys() <= kept_files(original).keys()
    restore(tmp_path / "backup.zip", tmp_path / "copy")
    with closing(Home(tmp_path / "copy")) as copy:
        assert public_output(copy) == before
        assert kept_files(copy) == files


def test_a_job_whose_uploads_another_server_had_does_not_hold_up_its_dataset(original, tmp_path):
    upload = Upload("a.csv", io.BytesIO(b"id\n1\n"))
    job = submit(Context(original), "import", {"dataset": "museum/medals"}, [upload])
    shutil.rmtree(original.path / "jobs")
    back_up(Context(original), tmp_path / "backup.zip")
    restore(tmp_path / "backup.zip", tmp_path / "copy")
    with closing(Home(tmp_path / "copy")) as copy:
        job = get_job(Context(copy), job.id)
    assert (job.state, job.remedy) == ("failed", "Upload them again.")


def test_a_home_folder_is_its_owners_alone_and_may_have_any_name(backup, tmp_path):
    made, restored = tmp_path / "new?a=%41#", tmp_path / "restored?a=%41#"
    Home(made, {"LODGW_CATALOG_URL": ""}).close()
    restore(backup, restored)
    assert sorted(tmp_path.iterdir()) == [made, restored]
    for path in (made, restored):
        assert (path / "catalog.sqlite").is_file() and stat.S_IMODE(path.stat().st_mode) == 0o700


def test_with_a_remote_store(tmp_path):
    with running_store("oxigraph", tmp_path / "store") as store:
        with closing(Home(tmp_path / "original", store.settings)) as home:
            publish_records(Context(home), works(1, 2))
            quads = named_quads(home)
            back_up(Context(home), tmp_path / "backup.zip")
            publish_records(Context(home), works(2, 3))
        for name, environment in (("embedded", {}), ("remote", store.settings)):
            restored = restore(tmp_path / "backup.zip", tmp_path / name, environment=environment)
            with closing(Home(tmp_path / name, environment)) as home:
                if restored.has_remote_store:
                    assert mend_store(Context(home)).removed
                assert named_quads(home) == quads
                assert_sound(home)
        assert restored.has_remote_store


def test_only_its_owner_can_read_it_and_nothing_is_overwritten(cli, filled, tmp_path):
    file = tmp_path / "backup.zip"
    assert "There is no installation" in cli("backup", file, expect=1).err
    shutil.copytree(filled, tmp_path / "home")
    cli("backup", file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert "--overwrite" in cli("backup", file, expect=1).err
    assert cli("backup", file, "--overwrite", "--json").json["files"] == 4
    assert "is not empty" in cli("restore", file, expect=1).err
    cli("check")


def test_a_link_or_a_pipe_is_written_through_and_not_replaced(cli, filled, tmp_path):
    shutil.copytree(filled, tmp_path / "home")
    export = ["export", "museum/medals", "--format", "source", "--out"]
    for number, command in enumerate((export, ["backup"])):
        (link := tmp_path / f"link-{number}.zip").symlink_to(f"{number}.zip")
        cli(*command, link)
        assert link.is_symlink() and zipfile.is_zipfile(tmp_path / f"{number}.zip")
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reading:
        cli(*export, pipe)
        assert pipe.is_fifo() and len(zipfile.ZipFile(io.BytesIO(reading.read())).namelist()) == 3


def test_only_a_site_administrator_backs_up(original, tmp_path):
    with pytest.raises(ForbiddenError):
        back_up(as_user(original, "curator"), tmp_path / "backup.zip")


def test_a_database_with_tables_is_left_alone(backup, tmp_path):
    with empty_catalog(tmp_path, "postgresql") as url:
        execute("CREATE TABLE theirs (id int)", url)
        with pytest.raises(ConflictError, match="not empty"):
            restore(backup, tmp_path / "home", environment={"LODGW_CATALOG_URL": url})
        assert execute("SELECT count(*) FROM pg_tables WHERE schemaname = current_schema()", url) == [(1,)]
    assert not (tmp_path / "home").exists()


def forged(backup, path, change):
    """`change` gets the members by name, and the manifest."""
    with zipfile.ZipFile(backup) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    manifest = json.loads(members.pop(MANIFEST))
    change(members, manifest)
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in {MANIFEST: json.dumps(manifest), **members}.items():
            archive.writestr(name, content)
    return path


def adding(name):
    def change(members, manifest):
        members[name] = b"x"
        manifest["files"].append(getattr(name, "filename", name))

    return change


def replacing(table, old, new):
    def change(members, _manifest):
        name = f"catalog/{table}.rows"
        assert old in members[name]
        members[name] = members[name].replace(old, new, 1)

    return change


LINK = zipfile.ZipInfo("jobs/a/link")
LINK.external_attr = (stat.S_IFLNK | 0o777) << 16
FORGERIES = {
    "a way up": (adding("jobs/../../escaped"), "does not belong"),
    "an absolute path": (adding("/escaped"), "does not belong"),
    "a database": (adding("catalog.sqlite"), "does not belong"),
    "a link": (adding(LINK), "not an ordinary file"),
    "a name too long": (adding("jobs/a/" + "x" * 300), "does not belong"),
    "a file unlisted": (lambda members, _: members.update({"jobs/a/b": b""}), "not those that its manifest"),
    "a file missing": (lambda members, _: members.pop("originals/1.tar"), "not those that its manifest"),
    "rows missing": (lambda members, _: members.update({"catalog/records.rows": b""}), "rows of records"),
    "a path for a name": (replacing("organisations", b'"region"', b'"../region"'), "is no name"),
    "a value without end": (replacing("contents", b",[", b",[99"), "cut short"),
    "SQL for a column": (
        lambda _, manifest: manifest["tables"]["facts"].update(columns=["key", "1);--"]),
        "columns",
    ),
    "no format": (lambda _, manifest: manifest.update(format="1"), "names no format"),
}


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forged_backup_is_refused_and_leaves_nothing(backup, tmp_path, name):
    change, reason = FORGERIES[name]
    file = forged(backup, tmp_path / "forged.zip", change)
    with pytest.raises(InputError, match=f"is damaged.*{reason}"):
        restore(file, tmp_path / "home")
    assert [*tmp_path.iterdir()] == [file]


def test_a_newer_backup_and_one_too_large_for_the_disk_are_refused(backup, tmp_path, cli):
    newer = forged(
        backup, tmp_path / "newer.zip", lambda _, manifest: manifest.update(format=schema.FORMAT + 1)
    )
    assert "from a newer lodgw" in cli("restore", newer, expect=1).err
    with zipfile.ZipFile(shutil.copy(backup, tmp_path / "bomb.zip"), "a") as archive:
        archive.getinfo("originals/1.tar").file_size = 2**60
        archive.comment = b"rewritten"
    assert "MB free" in cli("restore", tmp_path / "bomb.zip", expect=1).err
    assert not (tmp_path / "home").exists()


def test_any_damage_is_refused_or_harmless(backup, original, tmp_path):
    whole, chance, rows, refused = backup.read_bytes(), random.Random(1), all_rows(original), 0
    for _ in range(8 * EFFORT):
        at = chance.randrange(len(whole))
        rest = (
            bytes([whole[at] ^ 1 << chance.randrange(8)]) + whole[at + 1 :] if chance.random() < 0.85 else b""
        )
        (tmp_path / "damaged.zip").write_bytes(whole[:at] + rest)
        try:
            restore(tmp_path / "damaged.zip", tmp_path / "home")
        except InputError:
            refused += 1
            assert not (tmp_path / "home").exists()
        else:
            with closing(Home(tmp_path / "home")) as home:
                assert all_rows(home) == rows and kept_files(home) == kept_files(original)
            shutil.rmtree(tmp_path / "home")
    assert refused > 3


@pytest.mark.parametrize("key", ["catalog_url", '"catalog_url"'])
def test_a_copy_never_reaches_for_the_services_of_the_original(backup, tmp_path, cli, key):
    theirs = tmp_path / "theirs.sqlite"
    settings = f'name = "Ours"\n{key} = "sqlite:///{theirs}"\n[rabbitmq]\n[oai]\npage_size = 7\n'
    file = forged(backup, tmp_path / "b.zip", lambda members, _: members.update({"lodgw.toml": settings}))
    restored = cli("restore", file, "--json").json
    assert cli("check", "--json").json["records"] == 4 and not theirs.exists()
    if key == "catalog_url":
        assert restored["settings_disabled"] == ["catalog_url", "rabbitmq"]
        assert (tmp_path / "home/lodgw.toml").read_text().endswith("# [rabbitmq]\n[oai]\npage_size = 7\n")
    else:
        assert (tmp_path / "home/lodgw.restored.toml").read_text() == settings
