"""An empty catalog of either kind."""

import uuid
from contextlib import contextmanager

from sqlalchemy import create_engine

from tests.support import needs

_POSTGRESQL = "postgresql+psycopg://postgres@127.0.0.1/test"


@contextmanager
def empty_catalog(folder, kind):
    """Its URL. `kind` is sqlite or postgresql."""
    if kind == "sqlite":
        yield f"sqlite:///{folder}/shared.sqlite"
        return
    needs.service("PostgreSQL", 5432)
    schema, engine = f"lodgw_{uuid.uuid4().hex}", create_engine(_POSTGRESQL, isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE SCHEMA {schema}")
        try:
            yield f"{_POSTGRESQL}?options=-csearch_path%3D{schema}"
        finally:
            connection.exec_driver_sql(f"DROP SCHEMA {schema} CASCADE")
    engine.dispose()
