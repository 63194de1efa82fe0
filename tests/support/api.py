"""A small installation with something of everything, and a client of its REST API."""

import io
import json
import sqlite3
from contextlib import closing, contextmanager
from functools import cache

import jsonschema

from lodgw.actions.accounts.tokens import create_token
from lodgw.actions.context import Context
from lodgw.actions.datasets.publish_settings import PublishSettings
from lodgw.actions.jobs import performing
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.catalog.work import jobs
from lodgw.home import Home
from lodgw.progress import Progress
from lodgw.server.api.dispatch import find_operation
from lodgw.server.api.document import openapi
from lodgw.sources.options import ImportOptions
from tests.support.accounts import make_everybody
from tests.support.publishing import accept_agreement
from tests.support.serving import app_client
from tests.support.vocabularies import load

COINS = "/datasets/museum/coins"
RIGHTS = "http://creativecommons.org/publicdomain/mark/1.0/"
TABLE = (
    "number,title,material,link\n"
    "1/a,Denarius,silver,https://museum.example/1\n"
    "2,Ásse,bronze,https://museum.example/2\n"
    "3,Aureus,gold,https://museum.example/3\n"
    "3,Aureus again,gold,https://museum.example/4\n"
    "5,Unlinked,tin,\n"
)
MAPPING = """\
target: lido
fields:
  id: number
  title: title
  work_type: {value: coin}
  type: {value: IMAGE}
  material: {from: material, vocabulary: materials}
  record_link: link
"""


class _Reporter(Progress):
    def stop_if_cancelled(self):
        pass

    def report(self, ending):
        self.ending = ending


@cache
def _validator(path, method, status, media_type):
    document = openapi()
    responses = document["paths"][path][method.lower()]["responses"]
    response = responses[str(status)] if status < 400 else responses.get(str(status), responses["default"])
    if "$ref" in response:
        response = document["components"]["responses"][response["$ref"].rpartition("/")[2]]
    schema = response["content"][media_type].get("schema") if media_type else None
    return schema and jsonschema.Draft202012Validator({**schema, "components": document["components"]})


class Api:
    """Holds every response to the OpenAPI document, and to naming no path of the server."""

    def __init__(self, home, client, tokens):
        self.home, self.client, self.tokens = home, client, tokens

    def call(self, method, path, body=None, *, who="root", files=None, expect=None, **query):
        content = {"json": body}
        if files:
            parts = [(io.BytesIO(data), name) for name, data in files.items()]
            content = {"data": {"files": parts, "parameters": json.dumps(body or {})}}
        response = self.client.open(
            f"/api/v1{path}",
            method=method,
            headers=self.headers(who),
            query_string=query or None,
            buffered=True,
            **content,
        )
        assert expect is None or response.status_code == expect, response.text
        operation, _ = find_operation(path.partition("?")[0], method)
        if validator := _validator(operation.path, method, response.status_code, response.mimetype):
            validator.validate(response.json)
            assert str(self.home.path.parent) not in response.text
        return response

    def headers(self, who):
        return {"Authorization": f"Bearer {self.tokens[who]}"} if who in self.tokens else {}

    def get(self, path, **options):
        return self.call("GET", path, expect=200, **options).json

    def run(self, method, path, body=None, *, state="done", **options):
        """Start a job, and give it as it ends."""
        started = self.call(method, path, body, expect=202, **options)
        assert started.location == f"/api/v1/jobs/{started.json['id']}"
        self.finish(started.json["id"])
        ended = self.get(f"/jobs/{started.json['id']}")
        assert ended["state"] == state, ended
        return ended

    def finish(self, number):
        """Do a job in this process, which is much cheaper than in its own."""
        reporter = _Reporter()
        performing.main(reporter, str(self.home.path), str(number))
        with self.home.catalog.write() as connection:
            jobs.end_job(connection, number, **reporter.ending)
        return reporter.ending

    @contextmanager
    def undone(self):
        """The catalog is afterwards as it was before. Not for work that changes the graph."""
        file = self.home.path / "catalog.sqlite"
        with closing(sqlite3.connect(file)) as live, closing(sqlite3.connect(":memory:")) as kept:
            live.backup(kept)
            before = live.execute("PRAGMA data_version").fetchone()
            try:
                yield
            finally:
                if live.execute("PRAGMA data_version").fetchone() != before:
                    live.execute("PRAGMA synchronous = OFF")
                    kept.backup(live)


def fill(home):
    """museum/coins, published from the command line: three records, a conflict and a rejected item."""
    operator, folder = Context(home), home.path.parent
    everybody = make_everybody(home)
    load(operator)
    (folder / "coins.csv").write_text(TABLE)
    (folder / "coins.yaml").write_text(MAPPING)
    settings = PublishSettings(mapping=str(folder / "coins.yaml"), rights=RIGHTS, language="en")
    publish(
        operator,
        "museum/coins",
        Sources([str(folder / "coins.csv")], ImportOptions(id_path="number")),
        settings,
    )
    accept_agreement(operator, "museum/coins")
    return {login: create_token(context, "tests").secret for login, context in everybody.items()}


@contextmanager
def filled_api(folder, **variables):
    # `undone` copies the catalog's file, so it is SQLite whichever the other tests use.
    variables["LODGW_CATALOG_URL"] = f"sqlite:///{folder}/home/catalog.sqlite"
    (folder / "home").mkdir()
    with closing(Home(folder / "home", variables)) as home:
        tokens = fill(home)
        with app_client(home) as client:
            yield Api(home, client, tokens)
