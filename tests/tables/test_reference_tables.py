import gzip
import io

import pytest
from lxml import etree

from lodgw.tables.reading import open_table
from tests.support.sources import read

COUNTS = {
    "cmoa-objects.derived.csv.gz": 28_258,
    "crystalbridges-images-no-header.csv": 777,
    "crystalbridges-objects-legacy-encoding.csv": 1556,
    "crystalbridges-objects-utf8.csv": 1556,
    "joconde-costumes.csv.gz": 4274,
    "leipzig-stadtarchiv.csv": 51,
    "leipzig-stadtmuseum.csv": 71,
    "lsh-events-utf16-pipe.csv": 504,
    "npg-images.csv.gz": 15_090,
    "tate-artists.csv": 3532,
    "tate-artworks.derived.csv.gz": 69_202,
}
SPELLED = {
    "crystalbridges-objects-legacy-encoding.csv": "15 1/2 × 13 1/8",
    "leipzig-stadtarchiv.csv": "Pleißenburg; Blick von Südwest",
    "lsh-events-utf16-pipe.csv": "300-årsminnet",
    "tate-artists.csv": "1852–1911",
}


@pytest.mark.parametrize("name", COUNTS)
def test_count_and_text(reference, name):
    data = (reference / "data/tables" / name).read_bytes()
    with open_table(io.BytesIO(gzip.decompress(data) if name.endswith(".gz") else data)) as table:
        rows = [" ".join(row.cells) for row in table.rows()]
    assert len(rows) == COUNTS[name]
    assert not any("\ufffd" in row for row in rows)
    assert any(SPELLED.get(name, "") in row for row in rows)
    assert not [problem for problem in table.problems if problem.severity == "error"]


def test_a_workbook_with_a_sheet_for_each_object(reference):
    found = read(reference / "data/tables/leipzig-stadtmuseum.xlsx")
    assert len(found.items) == 71
    assert found.texts("HERSTELLUNG/KÜNSTLER_HERSTELLER/Rolle")[0] == ["Fotograf", "Verleger"]


def test_images_join_their_objects(reference):
    folder = reference / "data/tables"
    found = read(folder / "npg-objects.xlsx", joins=[f"{folder / 'npg-images.csv.gz'} as image"])
    rows = [etree.fromstring(item.xml) for item in found.items]
    assert len(rows) == 16_846
    assert sum(len(row.findall("image")) for row in rows) == 15_090
    assert all(
        each.text == row.findtext("ObjectID") for row in rows for each in row.iterfind("image/ObjectID")
    )
    assert rows[0].findtext("Dated") == "1929"
