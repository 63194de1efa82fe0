from pathlib import Path

from lxml import etree

from tests.support.formats import BY, DATASET, assert_holds, published, rows
from tests.support.publishing import ask

RECORDS = Path(__file__).with_name("monument.xml")
SCHEMA = "schemas/carare/carare-v2.0.6.xsd"
POINT = "PREFIX geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> SELECT ?y ?x {?place geo:lat ?y; geo:long ?x}"


def changed(tmp_path, old, new):
    assert old in RECORDS.read_text()
    (tmp_path / "changed.xml").write_text(RECORDS.read_text().replace(old, new))
    return tmp_path / "changed.xml"


def test_the_test_records_are_valid(reference):
    etree.XMLSchema(etree.parse(reference / SCHEMA)).assertValid(etree.parse(RECORDS))


def test_assets_and_lone_resources_publish_without_a_mapping(context):
    published(context, RECORDS)

    found = rows(context)
    asset = {
        "Title": "North Tower",
        "Other titles": "Old Light",
        "Creator": "Ann Lee",
        "Contributor": "Bo Ek",
        "Date": "about 1620",
        "Latest date": "1625",
        "Subject": "lighthouse",
        "Period": "Early modern",
        "Dimensions": "height: 21 m",
        "Media type": "IMAGE",
        "Media files": "https://example.org/1.jpg | https://example.org/2.jpg",
        "Thumbnail": "https://example.org/1-small.jpg",
        "Record link": "https://example.org/tower",
        "Rights": "http://creativecommons.org/licenses/by-sa/3.0/",
        "Data provider": "Coast Survey",
    }
    assert_holds(found["tower"], asset)
    resource = {
        "Creator": "Bo Ek",
        "Publisher": "Coast Press",
        "Language": "sv",
        "Media type": "TEXT",
        "Rights": "http://rightsstatements.org/vocab/InC-OW-EU/1.0/",
    }
    assert_holds(found["report"], resource)
    assert ask(context.home, POINT) == [("58.25", "11.5")]


def test_a_point_on_a_national_grid_is_no_latitude(context, tmp_path):
    published(context, changed(tmp_path, "WGS84", "EPSG:3006"))

    assert "EPSG:3006 11.5, 58.25" in rows(context)["tower"]["Place"]
    assert ask(context.home, POINT) == []


def test_a_licence_gets_its_version_only_from_a_default_that_is_the_same_licence(context, tmp_path):
    source = changed(tmp_path, "<licence>https://creativecommons.org/licenses/by-sa/3.0/</licence>", "")
    published(context, source, rights=BY)
    assert list(rows(context)) == ["report"]

    published(context, rights=BY.replace("by", "by-sa"))
    assert rows(context)["tower"]["Rights"] == "http://creativecommons.org/licenses/by-sa/4.0/"


def test_the_official_schema_is_a_target(cli, context, reference, tmp_path):
    (tmp_path / "sites.csv").write_text("id,name,file\n7,North Tower,7.jpg\n")
    (tmp_path / "sites.yaml").write_text("""
target: carare
elements:
  "@id": id
  heritageAssetIdentification/recordInformation/id: id
  heritageAssetIdentification/appellation:
    elements: {id: id, name: {text: name, attributes: {lang: {value: en}}}}
  heritageAssetIdentification/generalType: {value: Monument}
  digitalResource:
    elements:
      recordInformation/id: file
      appellation:
        elements: {id: file, name: {text: name, attributes: {lang: {value: en}}}}
      type: {value: Image}
      link: {template: "https://example.org/{file}"}
      object: {template: "https://example.org/small/{file}"}
""")
    cli("schema", "add", "carare", reference / SCHEMA)
    cli("publish", DATASET, tmp_path / "sites.csv", "--mapping", tmp_path / "sites.yaml", "--rights", BY)

    expected = {
        "Title": "North Tower",
        "Kind of object": "Monument",
        "Media files": "https://example.org/7.jpg",
    }
    assert_holds(rows(context)["7"], expected)
