import io
import os
from contextlib import closing
from datetime import timedelta

import pytest

from lodgw.actions.context import ANONYMOUS, Context
from lodgw.actions.datasets.datasets import ensure_dataset
from lodgw.actions.jobs.files import home_key
from lodgw.actions.jobs.queue import Upload, cancel_job, get_job, list_jobs, submit
from lodgw.actions.jobs.runner import forget_old_jobs
from lodgw.catalog.columns import now
from lodgw.catalog.work import jobs
from lodgw.errors import ConflictError, ForbiddenError, LimitError, NotFoundError, UsageError
from lodgw.home import Home
from tests.support.accounts import as_user, make_everybody, make_user

DATASET = {"dataset": "museum/coins"}


def stored_files(home):
    return [path.name for path in home.folder("jobs").glob("*/**/*") if path.is_file()]


def test_who_may_submit_see_and_cancel(home, context):
    people = make_everybody(home)
    ensure_dataset(context, "museum/coins")
    publishers = {"root", "administrator", "publisher"}
    annotators = publishers | {"annotator"}
    cases = [
        ("import", DATASET, annotators),
        ("import", {"dataset": "new/coins"}, {"root"}),
        ("transform", DATASET, annotators),
        ("check-links", DATASET, annotators),
        ("publish", DATASET | {"dry_run": True}, annotators),
        ("publish", DATASET, publishers),
        ("withdraw", DATASET, publishers),
        ("export", DATASET | {"format": "edm"}, annotators | {"viewer"}),
        ("load-vocabulary", {"vocabulary": "aat"}, {"root", "terms"}),
    ]
    for kind, parameters, allowed in cases:
        for name, person in (people | {"visitor": Context(home, ANONYMOUS)}).items():
            if name in allowed:
                assert submit(person, kind, parameters).submitter == name
            else:
                with pytest.raises((ForbiddenError, NotFoundError)):
                    submit(person, kind, parameters)
    everything = list_jobs(context).items
    totals = {name: list_jobs(people[name]).total for name in ("viewer", "terms", "stranger", "none")}
    assert totals == {"viewer": len(everything) - 3, "terms": 2, "stranger": 0, "none": 0}
    job = next(each for each in everything if each.submitter == "annotator")
    with pytest.raises(NotFoundError):
        get_job(people["stranger"], job.id)
    with pytest.raises(ForbiddenError):
        cancel_job(people["publisher"], job.id)
    assert cancel_job(people["administrator"], job.id).state == "cancelled"
    with pytest.raises(ConflictError):
        cancel_job(people["annotator"], job.id)


def test_wrong_parameters_are_refused_at_once(context):
    for kind, parameters, message in [
        ("imprt", DATASET, "Did you mean 'import'"),
        ("import", [], "Give an object"),
        ("import", {}, "'dataset' is missing"),
        ("import", {"dataset": "coins"}, "not a dataset name"),
        ("import", DATASET | {"apend": True}, "Did you mean 'append'"),
        ("import", DATASET | {"append": "no"}, "true or false"),
        ("import", DATASET | {"sources": "a.csv"}, "a list"),
        ("import", DATASET | {"sources": ["a\0"]}, "plain text"),
        ("import", DATASET | {"options": {"header_row": True}}, "options.header_row"),
        ("publish", DATASET | {"settings": {"type": "SMELL"}}, "SMELL"),
        ("check-links", DATASET | {"again": "some"}, "failed or all"),
    ]:
        with pytest.raises(UsageError, match=message):
            submit(context, kind, parameters)
    assert list_jobs(context).total == 0


def test_uploads_stay_in_their_folder_within_limits_and_go_with_the_job(home):
    make_user(home, "ada", "annotator")
    limits = {"LODGW_JOBS_MAX_UPLOAD_MEGABYTES": "1", "LODGW_JOBS_WAITING_PER_USER": "1"}
    with closing(Home(home.path, limits)) as limited:
        ada = as_user(limited, "ada")
        with pytest.raises(LimitError, match="max_upload_megabytes"):
            submit(ada, "import", DATASET, [Upload("a.csv", io.BytesIO(bytes(600_000))) for _ in range(2)])
        names = ("../../../a.csv", "C:\\Export\\a.csv", "é" * 300 + ".csv")
        job = submit(ada, "import", DATASET, [Upload(name, io.BytesIO(b"x")) for name in names])
        with pytest.raises(LimitError, match="waiting_per_user"):
            submit(ada, "import", DATASET, [Upload("b.csv", io.BytesIO(b"x"))])
        assert sorted(stored_files(home)) == ["a.csv", "a.csv", "é" * 98 + ".csv"]
        cancel_job(ada, job.id)
    assert stored_files(home) == []


def test_one_datasets_jobs_keep_their_order_and_uploads_their_server(home, context):
    ensure_dataset(context, "museum/coins")
    first = submit(context, "import", DATASET, [Upload("a.csv", io.BytesIO(b"x"))])
    links, last = submit(context, "check-links", DATASET), submit(context, "publish", DATASET)
    other = submit(context, "import", {"dataset": "museum/maps"})
    key = home_key(home)
    with home.catalog.write() as connection:

        def claim(runner):
            if order := jobs.next_order(connection, runner):
                jobs.update_job(connection, order.id, state="running")
            return order and order.id

        assert [claim("another"), claim("another"), claim(key), claim(key)] == [
            other.id,
            None,
            first.id,
            None,
        ]
        jobs.end_job(connection, first.id, "failed")
        assert [claim(key), claim(key)] == [links.id, last.id]


def test_old_jobs_and_orphaned_files_are_forgotten(home, context):
    old, waiting = (
        submit(context, "import", DATASET, [Upload(name, io.BytesIO())]) for name in ("old", "waiting")
    )
    with home.catalog.write() as connection:
        jobs.update_job(connection, old.id, state="done", finished_at=now() - timedelta(91))
    for folder in home.folder("jobs").iterdir():
        os.utime(folder, (0, 0))
    forget_old_jobs(home)
    assert ([each.id for each in list_jobs(context).items], stored_files(home)) == ([waiting.id], ["waiting"])
