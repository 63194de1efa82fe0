"""An empty catalog of either kind."""

import os
import uuid
from contextlib import contextmanager

import psycopg

from tests.support import needs

POSTGRESQL = os.environ.get("TEST_POSTGRESQL_URL", "postgresql://postgres@127.0.0.1/test")


def execute(statement, url=None):
    """Runs one statement on PostgreSQL, and gives its rows if it has any."""
    with psycopg.connect(url or POSTGRESQL, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else None


@contextmanager
def empty_catalog(folder, kind):
    """Its URL. `kind` is sqlite or postgresql."""
    if kind == "sqlite":
        yield f"sqlite:///{folder}/shared.sqlite"
        return
    needs.service("PostgreSQL", 5432)
    schema = f"lodgw_{uuid.uuid4().hex}"
    execute(f"CREATE SCHEMA {schema}")
    try:
        options = f"-csearch_path%3D{schema}%20-csynchronous_commit%3Doff"
        yield f"{POSTGRESQL}?options={options}&application_name={schema}"
    finally:
        end_connections(schema)
        execute(f"DROP SCHEMA {schema} CASCADE")


def end_connections(url_or_schema):
    """Cuts the connections to one catalog of `empty_catalog`, as a restart of the server would."""
    name = url_or_schema.rpartition("=")[2]
    execute(f"SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE application_name = '{name}'")


def name_catalog(home_path, url):
    """Writes the URL to lodgw.toml, so that every process on this home folder uses it."""
    home_path.mkdir(parents=True, exist_ok=True)
    file = home_path / "lodgw.toml"
    written = file.read_text() if file.exists() else ""
    if "catalog_url" not in written:
        file.write_text(f'catalog_url = "{url}"\n{written}')
