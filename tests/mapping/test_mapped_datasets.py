import csv
import gzip
import itertools
import json
import sys
import zipfile
from pathlib import Path

import pytest
from lxml import etree
from saxonche import PySaxonProcessor

from lodgw.actions.context import Context
from lodgw.actions.linking import value_tables
from lodgw.actions.mapping.preview import preview
from lodgw.errors import LimitError
from lodgw.home import Home
from lodgw.mapping.compiler import compile_mapping
from lodgw.mapping.route import OutputCrosswalk, Route
from lodgw.mapping.running import run
from lodgw.mapping.tables import Entry
from tests.support import official
from tests.support.mapping import texts

TATE = Path(__file__).parents[2] / "examples/tate.yaml"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
MATERIALS = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<https://example.org/ink> a skos:Concept ; skos:prefLabel "ink"@en .
<https://example.org/oil> a skos:Concept ; skos:prefLabel "oil paint"@en .
"""
STEPS = """
def shout(element, options):
    if element.findtext("title") == "skip":
        return None
    element.find("title").text = element.findtext("title").upper() + options["end"]
    return element
"""


def in_plain_saxon(xslt, items):
    processor = PySaxonProcessor(license=False)
    executable = processor.new_xslt30_processor().compile_stylesheet(stylesheet_text=xslt, encoding="UTF-8")
    documents = (processor.parse_xml(xml_text=etree.tostring(item).decode()) for item in items)
    return [etree.fromstring(executable.transform_to_string(xdm_node=each)) for each in documents]


def canonical(records):
    return sorted(etree.tostring(each, method="c14n") for each in records)


def test_the_example_publishes_the_tate_table(cli, reference, tmp_path, exported):
    with gzip.open(
        reference / "data/tables/tate-artworks.derived.csv.gz", "rt", encoding="utf-8", newline=""
    ) as whole:
        rows = list(itertools.islice(csv.reader(whole), 0, None, 700))
    with (tmp_path / "tate.csv").open("w", encoding="utf-8", newline="") as part:
        csv.writer(part).writerows(rows)
    report = cli(
        "publish", "tate/art", tmp_path / "tate.csv", "--mapping", TATE, "--rights", IN_COPYRIGHT, "--json"
    ).json
    assert report["added"] == report["total"] == len(rows) - 1
    lido, edm = exported("tate/art", "lido"), exported("tate/art", "edm")
    for record, published in zip(lido, edm, strict=True):
        official.assert_valid("lido-1.0", record)
        official.assert_valid("lido-1.1", record)
        official.assert_valid("edm", published)
        row = dict(
            zip(rows[0], next(row for row in rows if [row[1]] == texts(record, "recordID")), strict=True)
        )
        assert set(texts(published, "subject")) == set(filter(None, row["subjects"].split("|")))
    assert any(texts(each, "TimeSpan/begin") < texts(each, "TimeSpan/end") for each in edm)
    xslt = cli("mapping", "download", "tate/tate", "--xslt").out
    assert canonical(in_plain_saxon(xslt, exported("tate/art", "source"))) == canonical(lido)


def test_vocabulary_matches_decisions_and_the_downloaded_stylesheet(cli, context, mapping, write, exported):
    cli("vocab", "load", write("materials.ttl", MATERIALS), "--id", "materials")
    mapping.write_text(
        mapping.read_text() + "  material: {from: medium, split: '|', vocabulary: materials}\n"
    )
    assert value_tables.field_values(context, "museum/art", "material", str(mapping)) == {
        "ink": 2,
        "oil": 1,
        "paper": 1,
    }
    value_tables.set_table_entries(
        context, "museum/art", "material", {"oil": Entry("", "https://example.org/oil")}, str(mapping)
    )
    assert mapping.read_text().startswith("# Our paintings")
    assert "oil: {uri: https://example.org/oil}" in mapping.read_text()
    cli("publish", "museum/art", "--mapping", mapping)
    lido = exported("museum/art", "lido")
    assert [texts(each, "termMaterialsTech/*") for each in lido] == [
        ["https://example.org/oil", "oil"],
        ["https://example.org/ink", "ink", "paper"],
        ["https://example.org/ink", "ink"],
    ]
    xslt = cli("mapping", "download", "museum/paintings", "--xslt").out
    assert canonical(in_plain_saxon(xslt, exported("museum/art", "source"))) == canonical(lido)


def test_a_preview_shows_each_stage_and_what_is_unused(cli, mapping):
    shown = cli("preview", "museum/art", "P 2", "--mapping", mapping, "--json").json
    assert list(shown["stages"]) == ["source", "xslt", "lido", "edm", "ese", "oai_dc"]
    assert all("The river" in text for stage, text in shown["stages"].items() if stage != "xslt")
    assert (shown["verdict"], shown["unused"], shown["tier"]["tier"]) == ("valid", ["medium", "status"], "0")
    assert "The secret" in cli("preview", "museum/art", "-n", 3, "--mapping", mapping, "--stage", "ese").out
    assert "Not used by the mapping: medium, status" in cli("preview", "museum/art", "--mapping", mapping).out
    assert "no item number 4" in cli("preview", "museum/art", "-n", 4, expect=1).err


def test_an_unsaved_mapping_s_problems_name_its_fields(context, mapping):
    found = preview(
        context, "museum/art", unsaved="fields:\n  title: title\n  work_type: kind\n  rights: status\n"
    )
    errors = {each.mapped_by for each in found.findings if each.problem.severity == "error"}
    assert found.verdict == "rejected"
    assert {("rights", 4), ("type", None), ("record_link", None)} <= errors


def test_uploaded_xslt_maps_filters_and_is_stopped(cli, context, mapping, tmp_path):
    compiled = compile_mapping(mapping.read_text() + "filters: {keep: {from: status, equals: public}}").xslt
    file = tmp_path / "own.xsl"
    file.write_bytes(('<?xml version="1.0" encoding="ISO-8859-1"?><!-- é -->' + compiled).encode("latin-1"))
    report = cli("publish", "museum/art", "--mapping", file, "--workers", 1, "--json").json
    assert (report["added"], report["filtered"]) == (2, 1)
    endless = compiled.replace(
        "<lido:lido>",
        '<lido:lido><xsl:value-of select="sum((count(//*) to 2000000000) ! string-length(string(.)))"/>',
    )
    hasty = Home(context.home.path, {"LODGW_PUBLISHING_SECONDS_PER_ITEM": "1"})
    with pytest.raises(LimitError, match="over 1 seconds"):
        preview(Context(hasty), "museum/art", unsaved=endless)
    hasty.close()


def test_an_item_without_its_mapped_id_is_refused():
    route = Route(xslt=compile_mapping("fields: {id: number}").xslt, compiled=True, names_records=True)
    assert run(route, b"<o><number> 7 </number></o>", "x").local_id == "7"
    refused = run(route, b"<o/>", "x")
    assert (refused.edm, [each.rule for each in refused.problems]) == (None, ["missing-id"])


def test_steps_come_from_entry_points(write, monkeypatch):
    write("own_steps-1.2.dist-info/METADATA", "Name: own-steps\nVersion: 1.2\n")
    write("own_steps-1.2.dist-info/entry_points.txt", "[lodgw.steps]\nshout = own_steps:shout\n")
    monkeypatch.syspath_prepend(write("own_steps.py", STEPS).parent)
    compiled = compile_mapping("steps: {name: shout, options: {end: '!'}}\nfields: {title: title}")
    route = Route(xslt=compiled.xslt, steps=compiled.steps, outputs=(OutputCrosswalk("x", "edm", ""),))
    assert Route.from_json(json.loads(json.dumps(route.to_json()))) == route
    assert route.steps[0].version == "1.2"
    assert b">MILL!<" in run(route, b"<o><title>mill</title></o>", "1").edm
    assert run(route, b"<o><title>skip</title></o>", "1").filtered
    assert [each.rule for each in run(route, b"<o/>", "1").problems] == ["step-failed"]
    del sys.modules["own_steps"]


def test_the_default_language_reaches_the_lido(cli, tmp_path):
    (tmp_path / "works.csv").write_text("id,title,link\n1,Mühle,https://example.org/1\n", encoding="utf-8")
    (tmp_path / "works.yaml").write_text("fields: {title: title, work_type: title, record_link: link}")
    defaults = ("--rights", "CC0", "--type", "IMAGE", "--language", "German")
    cli("publish", "museum/works", tmp_path / "works.csv", "--mapping", tmp_path / "works.yaml", *defaults)
    cli("export", "museum/works", "--format", "lido", "--out", tmp_path / "lido.zip")
    with zipfile.ZipFile(tmp_path / "lido.zip") as archive:
        assert etree.fromstring(archive.read(archive.namelist()[0])).xpath("*/@xml:lang") == ["de", "de"]
