import shutil
import zipfile

import pytest
from pyoxigraph import RdfFormat, Store, parse
from sqlalchemy import update

from lodgw.actions.context import Context
from lodgw.actions.publishing.committing import public_change
from lodgw.actions.publishing.publish import publish
from lodgw.actions.upkeep.check import check
from lodgw.actions.upkeep.rebase import rebase
from lodgw.actions.upkeep.reindex import rebuild_graph, reindex
from lodgw.catalog.tables.published import documents
from lodgw.errors import LodgwError
from lodgw.home import Home
from lodgw.packing import pack
from tests.support.lido import lido_record
from tests.support.publishing import BASE, DATASET, named_quads, public_state, publish_records, works

NEW = "https://data.museum.example/lod"


@pytest.fixture
def published(context):
    publish_records(context, [*works(1, 2, creator_id="a7", years=(1650, 1660)), lido_record("Inv. 3/Ω")])
    return context


def test_reindexing_a_sound_view_moves_no_datestamp(published):
    before = public_state(published.home)
    assert (reindex(published).records, reindex(published).changed) == (3, 0)
    assert public_state(published.home) == before


@pytest.mark.parametrize("content", [pack(b"<wrong/>"), b"not even packed"])
@pytest.mark.parametrize("format", ["edm", "ese"])
def test_check_finds_a_wrong_view_and_reindex_mends_it(published, cli, format, content):
    before = public_state(published.home, format)
    with published.home.catalog.write() as connection:
        wrong = (documents.c.output_id == 1) & (documents.c.format == format)
        connection.execute(update(documents).where(wrong).values(content=content))
    assert f"The cached {format}" in cli("check", expect=1).out
    assert reindex(published).changed == 1
    assert [document for _, document in public_state(published.home, format).values()] == [
        document for _, document in before.values()
    ]
    cli("check")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (f"DROP GRAPH <{BASE}/resource/museum/1#graph>", "not what was published"),
        ("INSERT DATA { <urn:a> <urn:b> <urn:c> }", "no named graph has"),
        ("DELETE WHERE { ?s <http://purl.org/dc/elements/1.1/title> ?o }", "default graph lacks"),
        (
            "INSERT DATA { GRAPH <urn:g> { <urn:a> <urn:b> <urn:c> } <urn:a> <urn:b> <urn:c> }",
            "belongs to nothing",
        ),
    ],
)
def test_check_finds_a_damaged_graph_and_a_rebuild_mends_it(published, damage, message):
    home = published.home
    before = named_quads(home), public_state(home)
    Store(str(home.generations.store_folder(home.current_generation()))).update(damage)
    assert any(message in fault.message for fault in check(published).faults)
    rebuild_graph(published)
    assert check(published).ok
    assert (named_quads(home), public_state(home)) == before


def test_a_lost_graph_names_the_command_that_restores_it(published):
    shutil.rmtree(published.home.generations.folder)
    with pytest.raises(LodgwError, match="reindex --graph"):
        check(published)
    with pytest.raises(LodgwError, match="reindex --graph"), public_change(published) as change:
        change.graph.remove("urn:g")
    rebuild_graph(published)
    assert check(published).ok


def test_the_first_publication_pins_the_base_url(published):
    moved = Context(Home(published.home.path, {"LODGW_BASE_URL": NEW}))
    assert publish(moved, DATASET).report.unchanged == 3
    assert moved.home.uris().base == BASE


def test_a_rebase_gives_what_a_fresh_publication_would(published):
    assert rebase(published, NEW + "/").records == 3
    assert not any(BASE in str(quad) for quad in named_quads(published.home))
    assert f'rdf:about="{NEW}/resource/museum/1"' in public_state(published.home)["1"][1]
    assert check(published).ok
    assert publish(published, DATASET).report.unchanged == 3


def test_a_rebase_moves_last_good_versions_and_publishes_no_new_item(published, cli):
    publish_records(published, [*works(1), *works(2, rights=None), lido_record("Inv. 3/Ω")])
    assert "Europeana's ids will change" in cli("rebase", NEW).err
    assert all(NEW in document for _, document in public_state(published.home).values())


@pytest.mark.parametrize("format", ["source", "lido", "edm", "ese", "oai_dc"])
def test_xml_exports_are_one_record_a_file_and_byte_stable(published, cli, tmp_path, format):
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    cli("export", DATASET, "--format", format, "--out", first)
    publish(published, DATASET)
    cli("export", DATASET, "--format", format, "--out", second)
    assert first.read_bytes() == second.read_bytes()
    with zipfile.ZipFile(first) as archive:
        assert archive.namelist()[:2] == ["1.xml", "2.xml"] and len(archive.namelist()) == 3
        assert b"Work 2" in archive.read("2.xml")


def test_the_nquads_export_is_the_named_graphs(published, cli, tmp_path):
    cli("export", DATASET, "--format", "nquads", "--out", tmp_path / "all.nq")
    assert set(parse(path=tmp_path / "all.nq", format=RdfFormat.N_QUADS)) == named_quads(published.home)


def test_a_failed_export_leaves_no_file(published, cli, tmp_path):
    cli("withdraw", DATASET)
    assert "Publish it first" in cli("export", DATASET, "--out", tmp_path / "out/edm.zip", expect=1).err
    assert (
        "Did you mean 'edm'"
        in cli("export", DATASET, "--format", "edn", "--out", tmp_path / "out/x", expect=2).err
    )
    assert list((tmp_path / "out").iterdir()) == []
