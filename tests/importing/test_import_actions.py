import dataclasses
import io
import signal
import sqlite3
import subprocess
import sys
import tarfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from sqlalchemy import func, select, update

from lodgw.actions.context import Actor, Context, Right
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.importing.import_history import list_imports, original_of
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.importing.table_previews import preview_table
from lodgw.catalog.tables.imported import contents, items
from lodgw.catalog.tables.owners import organisations
from lodgw.errors import ConflictError, ForbiddenError, InputError, NotFoundError
from lodgw.home import Home
from lodgw.sources.options import ImportOptions
from tests.support.importing import DATASET, export, ids, labels, oai_page, save, zipped
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import live, publish_records, works


def bring(context, content=None, name="a.xml", append=False, dataset=DATASET, from_original=False, **options):
    sources = [] if content is None else [save(context.home.path.parent / name, content)]
    return import_sources(
        context, dataset, sources, ImportOptions(**options), append, from_original=from_original
    )


def stored(context):
    with context.home.catalog.read() as connection:
        return [connection.scalar(select(func.count()).select_from(each)) for each in (items, contents)]


def test_imports_replace_append_and_apply_deletions(either):
    bring(either, export(7, 8))
    report = bring(either, export(1, 2, 2, 3))
    assert (report.items, report.duplicates, ids(either), stored(either)) == (
        4,
        1,
        ["1", "2", "2", "3"],
        [4, 3],
    )

    report = bring(either, export(2, 4, title="New"), append=True)
    assert (report.items, report.replaced, report.dataset_items) == (2, 2, 4)
    assert labels(either) == [("1", "Work 1"), ("3", "Work 3"), ("2", "New 2"), ("4", "New 4")]

    bring(
        either,
        oai_page(("x", lido_record("1")), ("y", lido_record("2")), ("z", lido_record("3")), ("z", None)),
    )
    assert ids(either) == ["1", "2"]
    report = bring(either, oai_page(("x", None), ("unknown", None)), append=True)
    assert (report.deleted, ids(either), stored(either)) == (1, ["2"], [1, 1])


def test_imports_side_by_side_lose_no_shared_content(either):
    def churn(name):
        for start in (0, 30, 0, 30):
            bring(either, export(*range(start, start + 40)), f"{name}.xml", dataset=f"museum/{name}")

    bring(either, export(1), dataset="museum/a")
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(churn, "abc"))
    assert stored(either) == [120, 40]


def test_a_failed_import_leaves_the_dataset_as_it_was_and_is_logged(context):
    with pytest.raises(InputError):
        bring(context, export(1)[:40])
    assert visible_datasets(context) == []

    bring(context, export(1, 2))
    before = get_dataset(context, DATASET)
    with pytest.raises(InputError):
        bring(context, export(*range(2000))[:-20], "b.xml", id_path="title")
    assert (ids(context), stored(context), get_dataset(context, DATASET)) == (["1", "2"], [2, 2], before)
    failed, current = list_imports(context, DATASET).imports
    assert (failed.state, failed.has_original, current.state) == ("failed", False, "current")
    assert "b.xml ends on line" in failed.report.error


_KILLED = """
import os, sys
from pathlib import Path
from lodgw.actions.context import Context
from lodgw.actions.importing.imports import import_sources
from lodgw.home import Home
from lodgw.progress import Progress
from lodgw.sources import spool

spool.BATCH_ITEMS = 1000

class Fatal(Progress):
    def advance(self, steps=1):
        if steps > 1:
            os.kill(os.getpid(), 9)

import_sources(Context(Home(Path(sys.argv[1])), progress=Fatal()), sys.argv[2], [sys.argv[3]])
"""


def test_what_a_killed_import_left_is_cleared_by_the_next(context, tmp_path):
    bring(context, export("a"))
    arguments = [context.home.path, DATASET, save(tmp_path / "b.xml", export(*range(1200)))]
    assert subprocess.run([sys.executable, "-c", _KILLED, *arguments]).returncode == -signal.SIGKILL
    assert (ids(context), stored(context)) == (["a"], [1001, 1001])
    bring(context, export("b"), dataset="museum/other")
    assert stored(context) == [2, 2]
    assert not list(context.home.folder("scratch").iterdir())
    assert len(list(context.home.folder("originals").iterdir())) == 2


def test_an_import_that_lost_something_leads_to_no_deletions(context, cli, tmp_path):
    publish_records(context, works(1, 2, 3), DATASET)
    members = {f"{n}.xml": record for n, record in enumerate(works(1, 2, 3))}
    archive = save(tmp_path / "a.zip", zipped(members | {"2.xml": members["2.xml"][:200]}))
    assert "The import is incomplete" in cli("import", DATASET, archive).out
    assert cli("publish", DATASET, "--json").json["deleted"] == 0
    assert live(context.home) == {"1", "2", "3"}


def test_a_refresh_reads_the_source_again_and_recognises_it_if_unchanged(cli, context, tmp_path, monkeypatch):
    source = save(tmp_path / "a.xml", export(1, 2))
    monkeypatch.chdir(tmp_path)
    cli("import", DATASET, "a.xml")
    monkeypatch.chdir(tmp_path.parent)
    assert cli("import", DATASET, "--json").json["unchanged"]
    assert not cli("import", DATASET, "--full", "--json").json["unchanged"]
    cli("delete", DATASET, "--item", "1")
    assert cli("import", DATASET, "--json").json["items"] == 2
    save(source, export(1, 3))
    assert not cli("import", DATASET, "--json").json["unchanged"]
    assert ids(context) == ["1", "3"]
    source.unlink()
    assert "--from-original" in cli("import", DATASET, expect=1).err


def test_guesses_are_said_kept_and_can_be_overridden(cli, context, tmp_path):
    source = save(tmp_path / "a.xml", export(1, 2).replace("id>", "ref>"))
    said = cli("import", DATASET, source).out
    assert all(f"{path} (guessed)" in said for path in ("/export/object", "ref", "title"))

    save(source, export(7, 8).replace("<id>7", "<ref>1</ref><id>7").replace("<id>8", "<ref>2</ref><id>8"))
    assert "ref (as guessed before)" in cli("import", DATASET).out
    assert ids(context) == ["1", "2"]
    cli("import", DATASET, "--id-path", "title")
    cli("import", DATASET, source)
    assert ids(context) == ["Work 7", "Work 8"]
    cli("import", DATASET, "--id-path", "auto")
    assert ids(context) == ["7", "8"]

    save(source, "<export>\n</export>")
    assert "holds no records" in cli("import", DATASET, expect=1).err


def test_the_more_distinct_lido_id_is_chosen_and_then_pinned(context, tmp_path):
    def records(*pairs):
        made = [lido_record("@").replace(">@</lido:recordID", f">{own}</lido:recordID") for own, _ in pairs]
        head = (each.partition("</lido:lidoRecID>") for each in made)
        made = [
            f"{a.rpartition('>')[0]}>{rec}{b}{c}" for (a, b, c), (_, rec) in zip(head, pairs, strict=True)
        ]
        return write_lido(tmp_path / "lido.xml", made).read_text()

    bring(context, records(("1", "a"), ("1", "b")))
    assert ids(context) == ["a", "b"]
    bring(context, records(("1", "a"), ("2", "a")))
    assert ids(context) == ["a", "a"]
    bring(context, records(("1", "a"), ("2", "b")), dataset="museum/tie")
    assert ids(context, "museum/tie") == ["1", "2"]


def test_items_are_redefined_from_the_original_when_the_source_is_gone(context, tmp_path):
    bring(context, zipped({"a.xml": export(1, 2)}), "a.zip")
    bring(context, export(2, 3, title="New"), "b.xml", append=True)
    for name in ("a.zip", "b.xml"):
        (tmp_path / name).unlink()
    bring(context, label_path="id")
    assert labels(context) == [("1", "1"), ("2", "2"), ("3", "3")]
    bring(context, from_original=True, label_path="title")
    assert labels(context) == [("1", "Work 1"), ("2", "New 2"), ("3", "New 3")]
    assert (
        bring(context, from_original=True, item_path="/export", id_path="object/id", label_path="auto").items
        == 2
    )


def test_rows_of_a_database_are_redefined_from_the_stored_items(context, tmp_path):
    with sqlite3.connect(tmp_path / "old.db") as database:
        database.executescript(
            "CREATE TABLE o (id PRIMARY KEY, code); INSERT INTO o VALUES (1, 'A'), (2, 'B');"
        )
    import_sources(context, DATASET, [f"sqlite:///{tmp_path}/old.db"], ImportOptions(table="o"))
    bring(context, from_original=True, id_path="code")
    assert ids(context) == ["A", "B"]
    with pytest.raises(ConflictError, match="left no file"):
        bring(context, from_original=True, table="other")


def test_originals_are_kept_byte_for_byte_and_old_ones_go(context, cli, tmp_path):
    content = export(1).encode("utf-16")
    reports = [bring(context, content + b" \0" * n) for n in range(4)]
    cli("imports", DATASET, reports[1].import_id, "--original", tmp_path / "copy")
    assert (tmp_path / "copy").read_bytes() == content + b" \0"
    with pytest.raises(NotFoundError, match="No original"):
        original_of(context, DATASET, reports[0].import_id)

    files = [save(tmp_path / f"{n}.xml", export(n)) for n in (1, 2)]
    original = original_of(context, DATASET, import_sources(context, DATASET, files).import_id)
    with tarfile.open(fileobj=io.BytesIO(b"".join(original.chunks))) as archive:
        assert archive.extractfile("2.xml").read() == files[1].read_bytes()


def test_a_dry_run_changes_nothing(cli, context, tmp_path):
    assert (
        cli("import", DATASET, save(tmp_path / "a.xml", export(1)), "--dry-run", "--json").json["items"] == 1
    )
    assert (visible_datasets(context), stored(context)) == ([], [0, 0])


def test_a_web_user_needs_the_right_and_gains_no_reach(context, tmp_path):
    bring(context, export(1))
    organisation = get_dataset(context, DATASET).organisation_id

    def user(*rights):
        return dataclasses.replace(context, actor=Actor("ann", rights={organisation: frozenset(rights)}))

    annotator = user(Right.VIEW, Right.ANNOTATE)
    with pytest.raises(ForbiddenError):
        bring(user(Right.VIEW))
    assert bring(annotator).items == 1
    with pytest.raises(ForbiddenError):
        bring(annotator, joins=(f"{save(tmp_path / 'private.csv', 'id,pay')} on id",))
    with pytest.raises(ForbiddenError):
        bring(annotator, export(2))

    upload = save(tmp_path / "upload.xml", export(3))
    import_sources(annotator, DATASET, [upload], granted=[upload])
    save(upload, export(4))
    bring(annotator, label_path="id")
    assert labels(context) == [("3", "3")]


def test_an_uploaded_join_outlasts_its_upload(context, tmp_path):
    table, images = (
        save(tmp_path / "a.csv", "id,title\n1,A\n"),
        save(tmp_path / "images.csv", "id,url\n1,x\n2,y\n"),
    )
    options = ImportOptions(joins=(f"{images} on id",), label_path="images/url")
    import_sources(context, DATASET, [table], options, granted=[table, images])
    images.unlink()
    import_sources(context, DATASET, [save(table, "id,title\n2,B\n")], granted=[table])
    bring(context, from_original=True)
    assert labels(context) == [("2", "y")]


def test_what_the_operator_offers_is_for_approved_organisations(tmp_path):
    drop = save(tmp_path / "drop/a.csv", "id,title\n1,Jug\n")
    with closing(sqlite3.connect(tmp_path / "a.db")) as database:
        database.execute("CREATE TABLE works AS SELECT 2 AS id")
    offered = {
        "LODGW_IMPORT_FOLDERS": str(drop.parent),
        "LODGW_SOURCES_DATABASES": f"works=sqlite:///{tmp_path}/a.db",
        "LODGW_SOURCES_CATALOGUES": "books=z3950://127.0.0.1:1/books",
    }
    with closing(Home(tmp_path / "offering", offered)) as home:
        operator = Context(home)
        bring(operator, export("a"))
        owner = get_dataset(operator, DATASET).organisation_id
        member = Context(home, Actor("ada", rights={owner: frozenset(Right)}))
        import_sources(member, DATASET, [drop])
        import_sources(member, DATASET, ["database:works"])
        assert (ids(operator), preview_table(member, drop).headers) == (["2"], ["id", "title"])
        with home.catalog.write() as connection:
            connection.execute(update(organisations).values(approved=False))
        for sources in ([], [drop], ["database:works"], ["catalogue:books"]):
            with pytest.raises(ForbiddenError, match="approved"):
                import_sources(member, DATASET, sources)
        with pytest.raises(ForbiddenError, match="approved"):
            preview_table(member, drop)
        assert import_sources(member, DATASET, [drop], granted=[drop]).items == 1
