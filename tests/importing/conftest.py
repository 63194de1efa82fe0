import uuid
from contextlib import closing

import pytest
from sqlalchemy import create_engine

from lodgw.actions.context import Context
from lodgw.home import Home
from tests.support import needs

_POSTGRESQL = "postgresql+psycopg://postgres@127.0.0.1/test"


@pytest.fixture(params=["sqlite", "postgresql"])
def either(request, tmp_path):
    """The operator of an empty installation, with its catalog on each engine."""
    if request.param == "sqlite":
        yield request.getfixturevalue("context")
        return
    needs.service("PostgreSQL", 5432)
    schema, engine = f"importing_{uuid.uuid4().hex}", create_engine(_POSTGRESQL)
    with engine.begin() as connection:
        connection.exec_driver_sql(f"CREATE SCHEMA {schema}")
    try:
        url = f"{_POSTGRESQL}?options=-csearch_path%3D{schema}"
        with closing(Home(tmp_path / "home", {"LODGW_CATALOG_URL": url})) as home:
            yield Context(home)
    finally:
        with engine.begin() as connection:
            connection.exec_driver_sql(f"DROP SCHEMA {schema} CASCADE")
        engine.dispose()
