"""The home folder and the backup that are stored for each format open in this version, and lose nothing."""

import json
import shutil
import sqlite3
import tarfile
import zipfile
from contextlib import closing

import pytest
from sqlalchemy import select

from lodgw import packing
from lodgw.actions.accounts.signing_in import authenticate
from lodgw.actions.commands.once import once
from lodgw.actions.context import Context
from lodgw.actions.editor.drafts import open_editor
from lodgw.actions.editor.targets import describe_target
from lodgw.actions.importing.held_uploads import held_uploads
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.jobs.files import JobFiles, home_key
from lodgw.actions.jobs.kinds import find_kind
from lodgw.actions.jobs.queue import list_jobs
from lodgw.actions.linking.enrichment import outdated_datasets
from lodgw.actions.publishing.publish import publish
from lodgw.actions.publishing.rollback import roll_back
from lodgw.actions.upkeep.backup import MANIFEST, back_up, table_member
from lodgw.actions.upkeep.restore import restore
from lodgw.catalog.engine import schema, transfer
from lodgw.catalog.tables import all_tables
from lodgw.catalog.tables.outbox import outbox_parts
from lodgw.catalog.work import jobs
from lodgw.graph.remote.parts import Part
from lodgw.home import Home
from lodgw.identity import slug
from lodgw.typed import typed
from tests.support import sample_home
from tests.support.accounts import PASSWORD, as_user
from tests.support.catalogs import empty_catalog
from tests.support.forking import EFFORT, long_form
from tests.support.home_formats import STORED
from tests.support.installations import assert_sound
from tests.support.publishing import live
from tests.support.sample_answers import answers, as_far_as
from tests.support.sample_home import MEDALS

FORMATS = range(1, schema.FORMAT + 1)
# By format, the tables and the columns (`table.column`) that its migration rewrites or drops on purpose.
MIGRATED = {}
# A restore makes these anew, or has no use for them.
NOT_RESTORED = {"commits.generation", "jobs.bound_to", "outbox", "outbox_parts"}


def unpacked(number, folder):
    with tarfile.open(STORED / f"format-{number}.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder / "home"


def rows_of(backup):
    with zipfile.ZipFile(backup) as archive:
        return {
            name: [
                row
                for page in transfer.pages_of(table["columns"], archive.open(table_member(name)))
                for row in page
            ]
            for name, table in json.loads(archive.read(MANIFEST))["tables"].items()
        }


def assert_no_row_is_lost(home, number, but=frozenset()):
    back_up(Context(home), again := home.path.with_name("again.zip"))
    before, after = rows_of(STORED / f"format-{number}.zip"), rows_of(again)
    exempt = but.union(*(names for later, names in MIGRATED.items() if later > number))
    if but:
        before["facts"] = [each for each in before["facts"] if "indexed" not in each["key"]]
    for table in before.keys() - exempt:
        kept = [name for name in before[table][0] if f"{table}.{name}" not in exempt]
        found = [[row[name] for name in kept] for row in after[table]]
        assert not [row for row in before[table] if [row[name] for name in kept] not in found], table


def assert_same_answers(home, number):
    stored = json.loads((STORED / f"format-{number}.json").read_text())
    found = answers(home, stored["secrets"])
    for asked, known in stored["answers"].items():
        assert as_far_as(known, found[asked]) == known, asked


def assert_jobs_can_run(home):
    context = Context(home)
    with home.catalog.read() as connection:
        waiting = [jobs.order_of(connection, job.id) for job in list_jobs(context, states=["queued"]).items]
        first = jobs.next_order(connection, home_key(home))
    for order in waiting:
        kind = find_kind(order.kind)
        assert kind.plan(context, typed(kind.Parameters, order.parameters)).title
    assert first == waiting[-1] and len(waiting) > 20
    kind = find_kind(first.kind)
    done = kind.run(context, typed(kind.Parameters, first.parameters), JobFiles.of(home, first.folder))
    assert done.result.items == 2


@pytest.mark.parametrize("number", FORMATS)
def test_a_stored_folder_is_whole_and_works_on(tmp_path, number):
    with closing(Home(unpacked(number, tmp_path))) as home:
        context, curator = Context(home), as_user(home, "curator")
        assert_no_row_is_lost(home, number)
        assert_sound(home)
        assert_same_answers(home, number)
        assert_jobs_can_run(home)
        assert authenticate(context, "curator", PASSWORD).name == "curator"
        opened = open_editor(curator, MEDALS, take_over=True)
        assert opened.text.startswith(sample_home.DRAFT) and opened.defaults["language"] == "fr"
        assert describe_target(curator, "lido").bookmarks == ["descriptiveMetadata"]
        assert [each.name for each in held_uploads(curator, MEDALS)] == ["held.csv"]
        assert outdated_datasets(context)[MEDALS] == ["materials"]
        assert once(context, sample_home.COMMAND, pytest.fail, retry_failed=True).values == {"items": 1}
        with home.catalog.read() as connection:
            assert Part.unpacked(connection.scalar(select(outbox_parts.c.content))) == sample_home.PART
        assert import_sources(context, MEDALS, from_original=True).items == 5
        report = publish(context, MEDALS).report
        assert (report.added, report.rejected, report.deleted) == (1, 1, 0) and "3" in live(home)
        assert roll_back(context, MEDALS, 1).updated


@pytest.mark.parametrize("number", FORMATS)
@pytest.mark.parametrize("kind", ["sqlite", "postgresql"] if EFFORT > 1 else ["postgresql"])
def test_a_stored_backup_is_whole(tmp_path, number, kind):
    with empty_catalog(tmp_path, kind) as url:
        restore(STORED / f"format-{number}.zip", tmp_path / "home", environment={"LODGW_CATALOG_URL": url})
        with closing(Home(tmp_path / "home", {"LODGW_CATALOG_URL": url})) as home:
            assert_no_row_is_lost(home, number, NOT_RESTORED)
            assert_sound(home)
            assert_same_answers(home, number)
            assert_jobs_can_run(home)


def test_the_newest_sample_has_a_row_in_every_table(tmp_path):
    with closing(sqlite3.connect(unpacked(schema.FORMAT, tmp_path) / "catalog.sqlite")) as database:
        assert not [
            name for name in all_tables().tables if not database.execute(f"SELECT 1 FROM {name}").fetchone()
        ]


@long_form
def test_a_sample_can_still_be_made(tmp_path):
    secrets = sample_home.fill_everything(tmp_path)
    with closing(Home(tmp_path / "home")) as home:
        assert answers(home, secrets)["resumed"]


@pytest.mark.parametrize("damage", ["MANIFEST-*", "CURRENT", "*.sst"])
def test_a_graph_that_cannot_be_read_is_written_again_from_the_catalog(filled, tmp_path, cli, damage):
    """As after a change of pyoxigraph's own format, on which nothing else in a home folder depends."""
    for file in shutil.copytree(filled, tmp_path / "home").glob(f"graph/*/store/{damage}"):
        file.write_bytes(b"of another format\n")
    for command in (["check"], ["withdraw", MEDALS]):
        assert "'lodgw reindex --graph'" in cli(*command, expect=1).err
    cli("reindex", "--graph")
    assert cli("check", "--json").json["records"] == 4


def test_no_id_gets_another_uri():
    """A slug holds anyascii's transliteration, which differs between its versions."""
    characters = "".join(chr(number) for number in range(0x32400))
    ids = (characters[start : start + 4] for start in range(0, len(characters), 4))
    assert packing.digest(*map(slug, ids)) == "69b994b50d2f6bf227197dfb9c28a211"
