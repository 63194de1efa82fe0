"""The public queries on a PostgreSQL catalog."""

import uuid

import pytest
from sqlalchemy import create_engine

from lodgw.actions.context import Context
from lodgw.actions.publishing.withdraw import withdraw
from lodgw.home import Home
from tests.support import needs
from tests.support.oai import harvest, headers_of, oai, owner_sets, texts
from tests.support.publishing import DATASET, publish_records, works
from tests.support.serving import app_client

SERVER = "postgresql+psycopg://postgres@127.0.0.1"


@pytest.fixture
def home(tmp_path):
    needs.service("postgresql", 5432)
    name = f"lodgw_{uuid.uuid4().hex}"
    engine = create_engine(f"{SERVER}/test", isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            variables = {"LODGW_CATALOG_URL": f"{SERVER}/{name}", "LODGW_OAI_PAGE_SIZE": "2"}
            opened = Home(tmp_path / "home", variables)
            yield opened
            opened.close()
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name} WITH (FORCE)")
    engine.dispose()


def test_harvests_and_pages(home):
    context = Context(home)
    publish_records(context, works(1, 2, 3, creator_id="anna"))
    withdraw(context, DATASET, ["2"])
    publish_records(context, works(2), "museum/prints")
    with app_client(home) as client:
        selection = {"metadataPrefix": "lido", "set": "museum:paintings", "from_": "2020-01-01"}
        assert harvest(client, "ListRecords", **selection) == ["1", "-2", "3"]
        assert harvest(client, path="/oai/museum", until="9999-12-31") == ["1", "2", "3"]
        record = oai(client, verb="GetRecord", metadataPrefix="edm", identifier="oai:lodgw:museum/2")
        assert headers_of(record) == ["2"] and "Work 2" in texts(record, "//o:metadata//text()")
        assert owner_sets(oai(client, verb="ListSets")) == ["museum", "museum:paintings", "museum:prints"]
        for path in ("/", "/dataset/museum/paintings", "/resource/museum/1", "/resource/museum/agent/anna"):
            assert "Work 1" in client.get(path, follow_redirects=True).text, path
        assert client.get(f"/publication/{10**30}").status_code == 404
        assert client.get("/dumps/museum/prints.edm.zip", buffered=True).status_code == 200
