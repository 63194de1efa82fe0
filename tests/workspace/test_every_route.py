"""Every route of the application, as every role, as another organisation and with no account."""

import re
from contextlib import closing

import pytest
from sqlalchemy import select

from lodgw.actions.accounts.roles import ROLES
from lodgw.actions.context import Context
from lodgw.actions.datasets.datasets import describe_dataset
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.jobs.queue import submit
from lodgw.actions.mapping.mappings import save_mapping
from lodgw.actions.publishing.publish import transform
from lodgw.actions.publishing.sets import define_set
from lodgw.catalog.public.sets import Conditions
from lodgw.catalog.tables import metadata
from lodgw.catalog.work import jobs
from lodgw.home import Home
from tests.support.accounts import make_everybody, signed_in_client
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import publish_records
from tests.support.serving import app_client
from tests.support.vocabularies import load
from tests.support.workspace import do_waiting_jobs

SECRET = "Unpublished-5ec2e7"
DATASET = "/workspace/datasets/museum/drafts"
SIGNED_IN = {*ROLES, "root", "terms", "stranger"}
ROOT = {"root"}
ADMINISTER = ROOT | {"administrator"}
PUBLISH = ADMINISTER | {"publisher"}
ANNOTATE = PUBLISH | {"annotator"}
VIEW = ANNOTATE | {"viewer"}
EVERYBODY = SIGNED_IN | {"anonymous"}

# Who gets past the check of rights, by the first pattern that fits. A route that fits none fails the test.
ALLOWED = [
    (r"\w+ /workspace/(sign-in|register|mailed|confirm|forgot|password)\b.*", EVERYBODY),
    (rf"POST {DATASET}/(publish|runs/\d+)", PUBLISH),
    (rf"POST {DATASET}/(exports|survey)", VIEW),
    (rf"POST {DATASET}/mapping/(open|bookmark)", VIEW),
    (rf"GET {DATASET}/(import/table|choose-mapping)", ANNOTATE),
    (rf"POST {DATASET}/.*", ANNOTATE),
    (rf"GET {DATASET}(/.*)?", VIEW),
    (r"POST /workspace/new-dataset", ANNOTATE),
    (r"POST /workspace/new-organisation", ADMINISTER),
    (r"GET /workspace/new-dataset", ANNOTATE | {"stranger"}),
    (r"\w+ /workspace/(sets|new-set|schemas)\b.*", ROOT),
    (r"\w+ /workspace/(vocabularies|new-vocabulary)\b.*", {"root", "terms"}),
    (r"POST /workspace/jobs/\d+/cancel", ADMINISTER | {"annotator"}),
    (r"GET /workspace/jobs/\d+.*", VIEW),
    (r"\w+ /workspace/(mappings/museum/.*|progress/museum.*)", VIEW),
    (r"\w+ /workspace/progress[^/]*", None),
    (r"\w+ /workspace/(users|organisations)/.+", ADMINISTER),
    (r"\w+ /workspace/(users|new-user|organisations|new-organisation|audit)", ADMINISTER | {"stranger"}),
    (r"\w+ /workspace/(|jobs|account.*|sign-out|mappings|new-mapping|shipped-mappings/.*)", SIGNED_IN),
    (r"\w+ /(?!workspace/).*", EVERYBODY),
]
VALUES = {
    "organisation": "museum",
    "dataset": "drafts",
    "login": "viewer",
    "vocabulary_id": "materials",
    "filename": "css/site.css",
}
NAMES = {"sets": "sounds", "schemas": "lido", "shipped-mappings": "oai_dc"}
QUERY = {"id": "7", "path": "lidoRecID", "before": "2", "q": ""}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A public dataset, and beside it one that holds the secret everywhere and was never published."""
    folder = tmp_path_factory.mktemp("routes")
    with closing(Home(folder / "home")) as home, app_client(home) as client:
        people, operator = make_everybody(home), Context(home)
        source = write_lido(folder / f"{SECRET}.xml", [lido_record("7", SECRET)] * 2)
        import_sources(operator, "museum/drafts", [source])
        describe_dataset(operator, "museum/drafts", SECRET, SECRET)
        transform(operator, "museum/drafts")
        publish_records(operator, [lido_record("1")])
        save_mapping(operator, "museum/drafts", f"# {SECRET}\nfields:\n  title: title\n")
        define_set(operator, "sounds", conditions=Conditions(types=("SOUND",)))
        load(operator)
        submit(people["annotator"], "export", {"dataset": "museum/drafts", "format": "source"})
        do_waiting_jobs(home)
        yield home, client.application


def requests_of(app):
    """The APIs, whose operations share one rule, have such a walk of their own."""
    for rule in app.url_map.iter_rules():
        if not rule.rule.startswith(("/api/", "/servlets/")):
            values = VALUES | {
                "name": next((NAMES[each] for each in rule.rule.split("/") if each in NAMES), "drafts")
            }

            def value(found, values=values):
                choices = re.match(r"any\('?([\w.]+)", found[1])
                return choices[1] if choices else values.get(found[1].rpartition(":")[2], "1")

            for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
                yield method, re.sub("<([^>]*)>", value, rule.rule)


def contents(home):
    noise = ("audit", "session", "throttl", "attempt")
    with home.catalog.read() as connection:
        return {
            name: sorted(map(repr, connection.execute(select(table))))
            for name, table in metadata.tables.items()
            if not any(word in name for word in noise)
        }


def body(method, path):
    """Enough for a request to get as far as the check of rights."""
    if method == "GET":
        return {}
    if "/mapping/" in path:
        return {
            "json": {"token": "t", "text": "fields: {}", "tree": {}, "path": [], "key": "title", "on": True}
        }
    return {"data": {"organisation": "museum", "parent": "museum"} if "/new-" in path else {}}


def is_refusal(response):
    to_sign_in = (response.location or "").startswith("/workspace/sign-in")
    return to_sign_in or response.status_code in (401, 403, 404)


@pytest.mark.parametrize("login", sorted(EVERYBODY))
def test_each_route_admits_only_those_it_is_for(site, login):
    home, app = site
    client = app.test_client() if login == "anonymous" else signed_in_client(app, home, login)
    before, wrong = contents(home), []
    for method, path in requests_of(app):
        allowed = next(
            who for pattern, who in [*ALLOWED, (".*", "unknown")] if re.fullmatch(pattern, f"{method} {path}")
        )
        assert allowed != "unknown", f"Say in ALLOWED who may {method} {path}."
        if path.endswith("/sign-out") and login != "anonymous":
            continue
        with client.open(
            path, method=method, query_string=QUERY, headers={"Accept": "text/html"}, **body(method, path)
        ) as response:
            fault = fault_of(response, login, allowed, path)
        if fault:
            wrong.append(f"{method} {path}: {response.status_code}, {fault}")
    assert not wrong, "\n".join(wrong)
    if login not in VIEW:
        assert contents(home) == before
    with home.catalog.write() as connection:
        for job in jobs.page_of_jobs(connection, None, "", ["queued"], 100, 0)[1]:
            jobs.end_job(connection, job.id, "cancelled")


def fault_of(response, login, allowed, path):
    if response.status_code >= 500:
        return "it fails"
    if SECRET.encode() in response.data and (login not in VIEW or not path.startswith("/workspace/")):
        return "it shows what is not published"
    if allowed in (EVERYBODY, None):
        return ""
    if login not in allowed:
        return "" if is_refusal(response) else "it lets them in"
    # What the sample values name may be missing, but that is no refusal.
    is_refused = response.status_code in (401, 403) or b"There is no dataset" in response.data
    return "it keeps them out" if is_refused else ""


@pytest.mark.parametrize(
    ("path", "form", "allowed"),
    [
        ("publish", {"form": "withdraw"}, PUBLISH),
        ("publish", {"form": "prepare", "accepts": "on", "accepted_by": "Me", "scope": "mandatory"}, PUBLISH),
        ("record?id=7", {"form": "withdraw"}, PUBLISH),
        ("settings", {"form": "delete"}, ANNOTATE),
        ("import", {"form": "schedule", "often": "hourly", "time_zone": "UTC", "publishes": "on"}, PUBLISH),
    ],
)
def test_forms_that_need_more_than_their_page(site, path, form, allowed):
    home, app = site
    answers = {
        login: signed_in_client(app, home, login).post(f"{DATASET}/{path}", data=form) for login in SIGNED_IN
    }
    assert {login for login, response in answers.items() if not is_refusal(response)} == allowed
