import sys
import uuid

import pytest
from sqlalchemy import create_engine, make_url

from lodgw.errors import ForbiddenError, InputError, LodgwError, NotFoundError, UsageError
from lodgw.sources.options import ImportOptions
from lodgw.sources.sql.source import SqlSource
from tests.support import needs
from tests.support.sources import read

SERVERS = {
    "postgresql": (5432, "postgresql+psycopg://postgres@127.0.0.1/test"),
    "mariadb": (3306, "mariadb+pymysql://root@127.0.0.1/test"),
}
CONTENT = """
CREATE TABLE makers (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE objects (id INTEGER PRIMARY KEY, title TEXT, made DATE, height DECIMAL(6, 1), maker INTEGER,
    FOREIGN KEY (maker) REFERENCES makers (id));
CREATE TABLE images (id INTEGER PRIMARY KEY, object_id INTEGER, file TEXT,
    FOREIGN KEY (object_id) REFERENCES objects (id));
CREATE TABLE subjects (id INTEGER PRIMARY KEY, term TEXT);
CREATE TABLE tagged (object_id INTEGER, subject_id INTEGER,
    FOREIGN KEY (object_id) REFERENCES objects (id), FOREIGN KEY (subject_id) REFERENCES subjects (id));
CREATE VIEW titles AS SELECT id, title FROM objects;
INSERT INTO makers VALUES (5, 'Ada');
INSERT INTO objects VALUES (2, 'Sea\x07', NULL, NULL, NULL), (1, 'Café 語', '1901-03-04', 12.5, 5);
INSERT INTO images VALUES (2, 1, 'b.jpg'), (1, 1, 'a.jpg');
INSERT INTO subjects VALUES (7, 'boats'), (8, 'sea');
INSERT INTO tagged VALUES (1, 8), (1, 7), (2, 8)
"""


@pytest.fixture(scope="module", params=["sqlite", *SERVERS])
def url(request, tmp_path_factory):
    def fill(location):
        engine = create_engine(location)
        with engine.begin() as connection:
            for statement in CONTENT.split(";"):
                connection.exec_driver_sql(statement)
        engine.dispose()

    if request.param == "sqlite":
        fill(location := f"sqlite:///{tmp_path_factory.mktemp('sql')}/museum.db")
        yield location
        return
    port, server = SERVERS[request.param]
    needs.service(request.param, port)
    name = f"lodgw_{uuid.uuid4().hex}"
    engine = create_engine(server, isolation_level="AUTOCOMMIT")
    with engine.connect() as connection:
        connection.exec_driver_sql(f"CREATE DATABASE {name}")
        try:
            fill(own := make_url(server).set(database=name))
            yield str(own.set(drivername=request.param))
        finally:
            connection.exec_driver_sql(f"DROP DATABASE {name}")
    engine.dispose()


def test_a_table_reads_alike_everywhere(url):
    found = read(url, table="objects")
    assert found.ids == ["1", "2"]
    assert found.texts("*") == [["1", "Café 語", "1901-03-04", "12.5", "5"], ["2", "Sea"]]
    assert "title" in found.said("control-characters")
    assert sorted(read(url, table="TITLES").ids) == ["1", "2"]


def test_children_follow_foreign_keys(url):
    found = read(url, table="objects", children=["images", "subjects as subject", "makers"])
    assert found.texts("images/file") == [["a.jpg", "b.jpg"], []]
    assert found.texts("subject/*") == [["7", "boats", "8", "sea"], ["8", "sea"]]
    assert found.texts("makers/name") == [["Ada"], []]


def test_queries_as_parent_and_child(url):
    child = "(SELECT t.object_id, s.term FROM tagged t JOIN subjects s on s.id = t.subject_id ORDER BY 2)"
    query = "-- ours\nSELECT id, ':a' AS mark FROM objects WHERE title LIKE 'Caf%';"
    found = read(url, query=query, children=[f"{child} on id=object_id as subject"])
    assert (found.texts("mark"), found.texts("subject/term")) == ([[":a"]], [["boats", "sea"]])


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM images",
        "DROP TABLE images",
        "SELECT 1; COMMIT; DELETE FROM images; COMMIT",
        "WITH gone AS (DELETE FROM images RETURNING id) SELECT * FROM gone",
        "WITH one AS (SELECT 1) UPDATE images SET file = 'x' RETURNING id",
        "SELECT * INTO copied FROM images",
        "SELECT * FROM images INTO OUTFILE '{folder}/images'",
    ],
)
def test_nothing_can_be_written(url, query, tmp_path):
    with pytest.raises(LodgwError):
        read(url, query=query.format(folder=tmp_path))
    assert read(url, table="images").texts("file") == [["a.jpg"], ["b.jpg"]]
    assert list(tmp_path.iterdir()) == []


def test_mistakes_name_their_remedy(url):
    with pytest.raises(UsageError, match="Its tables are: images, makers"):
        read(url)
    with pytest.raises(InputError, match="Did you mean 'objects'"):
        read(url, table="object")
    with pytest.raises(InputError, match="No foreign key ties images"):
        read(url, table="subjects", children=["images"])
    with pytest.raises(InputError, match="colour"):
        read(url, query="SELECT colour FROM objects")


def test_web_users_reach_named_databases_only(url):
    settings = {"LODGW_SOURCES_DATABASES": f"museum={url}"}
    assert read("database:museum", table="objects", local=False, settings=settings).ids == ["1", "2"]
    with pytest.raises(ForbiddenError, match="museum"):
        read(url, table="objects", local=False, settings=settings)
    with pytest.raises(NotFoundError, match="Did you mean 'museum'"):
        read("database:musem", table="objects", settings=settings)


@pytest.mark.parametrize("dialect", SERVERS)
@pytest.mark.parametrize("form", ["ada:s3cret@{}/works", "ada:s3cret@x@{}/works", "{}/works?password=s3cret"])
def test_credentials_are_never_shown(dialect, form):
    location = f"{dialect}://{form.format(f'127.0.0.1:{needs.free_port()}')}"
    with pytest.raises(LodgwError) as refused:
        read(location, table="objects")
    assert "s3cret" not in str(refused.value)
    assert SqlSource().describe(location, ImportOptions()) == f"{dialect} database works"


def test_a_missing_driver_names_its_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymysql", None)
    with pytest.raises(InputError, match=r"pip install 'lodgw\[mariadb\]'"):
        read("mysql://127.0.0.1/works", table="objects")


def test_an_sqlite_file_is_a_format_and_an_endless_query_is_stopped(tmp_path):
    engine = create_engine(f"sqlite:///{tmp_path}/works.db")
    with engine.begin() as connection:
        connection.exec_driver_sql("CREATE TABLE works AS SELECT 1 AS id, x'ff00' AS picture")
    engine.dispose()
    found = read(tmp_path / "works.db")
    assert found.texts("*") == [["1"]]
    assert "picture" in found.said("binary-column")
    endless = "WITH RECURSIVE n AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT count(*) FROM n"
    with pytest.raises(InputError, match="query_seconds"):
        read(tmp_path / "works.db", query=endless, settings={"LODGW_SOURCES_QUERY_SECONDS": "0"})
    with pytest.raises(InputError, match="over 50 rows"):
        read(
            tmp_path / "works.db",
            query=endless.replace("count(*)", "*"),
            settings={"LODGW_SOURCES_MAX_ROWS": "50"},
        )


@pytest.mark.parametrize(
    ("url", "sleep"), [("postgresql", "pg_sleep"), ("mariadb", "SLEEP")], indirect=["url"]
)
def test_a_slow_query_names_the_setting(url, sleep):
    with pytest.raises(InputError, match="query_seconds"):
        read(url, query=f"SELECT {sleep}(2) AS id", settings={"LODGW_SOURCES_QUERY_SECONDS": "1"})
