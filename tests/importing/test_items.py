import dataclasses

import pytest

from lodgw.actions.context import Actor, Right
from lodgw.actions.datasets import deleting
from lodgw.actions.datasets.datasets import get_dataset, visible_datasets
from lodgw.actions.importing.imports import import_sources
from lodgw.actions.items.items import list_items, show_item
from lodgw.actions.items.stats import dataset_statistics, path_values, statistics_are_ready
from lodgw.errors import ForbiddenError, NotFoundError
from lodgw.sources import statistics
from tests.support.importing import DATASET, export, ids, save
from tests.support.lido import lido_record, write_lido
from tests.support.publishing import live, public_state, publish_records, works

TABLE = """id,Title / name,artist,notes
A-1,Café at night,Müller,
A-2,Night café,Müller,
B-12,東京の夜,Hammershøi,
B-13,Утро,,
"""


def test_search_finds_the_same_on_both_engines(either, tmp_path):
    import_sources(either, DATASET, [save(tmp_path / "a.csv", TABLE)])
    import_sources(either, "museum/other", [save(tmp_path / "b.csv", "id,title\nX,Café\n")])
    assert ids(either, "museum/other", search="cafe") == ["X"]
    for query, expected in {
        "CAFE muller": ["A-1", "A-2"],
        '"night café"': ["A-2"],
        "hammersho": ["B-12"],
        '"hammersho"': [],
        "東京": ["B-12"],
        "京東": [],
        "утро": ["B-13"],
        "B-12": ["B-12"],
        "B-1": [],
        "B-1*": ["B-12", "B-13"],
        "title": [],
        "night OR утро": [],
        "' \" * ( :* & \0": [],
    }.items():
        assert ids(either, search=query) == expected, query

    import_sources(either, DATASET, [save(tmp_path / "a.csv", TABLE.replace("Night café", "Harbour"))])
    import_sources(either, DATASET, [save(tmp_path / "a.csv", TABLE.replace("Night café", "Beach"))])
    assert [ids(either, search=each) for each in ("café", "harbour", "beach")] == [["A-1"], [], ["A-2"]]


def test_items_are_searched_shown_and_deleted_as_transformed(either):
    records = [lido_record("1", "Harbour"), lido_record("2", "Harbour", rights=None), *works(3, 4, 4)]
    publish_records(either, records, DATASET)
    statuses = [each.status for each in list_items(either, DATASET).items]
    assert statuses == ["valid", "rejected", "valid", "valid", "conflict"]
    assert ids(either, search="harbour") == ["1", "2"]
    assert ids(either, search="harbour", transformed=True) == ["1"]
    assert ids(either, status="rejected") == ["2"]
    view = show_item(either, DATASET, "1")
    assert view.documents["source"] == records[0]
    assert "ProvidedCHO" in view.documents["edm"]

    (twin,) = show_item(either, DATASET, "4").namesakes
    assert deleting.delete_items(either, DATASET, numbers=[twin]).withdrawn == 0
    assert deleting.delete_items(either, DATASET, ["1", "2"]) == deleting.Deleted(2, 0, 1)
    assert (ids(either), live(either.home)) == (["3", "4"], {"3", "4"})
    assert deleting.delete_dataset(either, DATASET) == deleting.Deleted(2, 1, 2)
    assert {slug: document for slug, (_, document) in public_state(either.home).items()} == dict.fromkeys(
        "134"
    )
    assert visible_datasets(either) == []


def test_the_record_of_a_deleted_item_is_found_by_the_id_that_its_mapping_gave(cli, context, tmp_path):
    mapping = """target: lido
fields:
  id: artist
  title: id
  work_type: {value: painting}
  type: {value: IMAGE}
  image: {value: "https://example.org/1.jpg"}
  rights: {value: "http://creativecommons.org/publicdomain/mark/1.0/"}
"""
    table = save(tmp_path / "a.csv", "id,artist\n1,2\n2,3\n3,4\n")
    cli("publish", DATASET, table, "--mapping", save(tmp_path / "m.yaml", mapping))
    assert cli("delete", DATASET, "--item", "2", "--json").json["withdrawn"] == 1
    assert live(context.home) == {"2", "4"}


def test_deleting_an_import_withdraws_only_its_records_and_needs_the_right_to(cli, context, tmp_path):
    publish_records(context, works(1, 2), DATASET)
    added = cli("import", DATASET, write_lido(tmp_path / "b.xml", works(3)), "--append", "--json").json
    cli("publish", DATASET)
    rights = {get_dataset(context, DATASET).organisation_id: frozenset({Right.VIEW, Right.ANNOTATE})}
    with pytest.raises(ForbiddenError):
        deleting.delete_import(
            dataclasses.replace(context, actor=Actor("ann", rights=rights)), DATASET, added["import_id"]
        )
    with pytest.raises(NotFoundError, match="Nothing was deleted"):
        deleting.delete_items(context, DATASET, ["1", "9"])
    assert "--yes" in cli("delete", DATASET, expect=2).err
    assert ids(context) == ["1", "2", "3"]

    cli("delete", DATASET, "--import", added["import_id"])
    assert (ids(context), live(context.home)) == (["1", "2"], {"1", "2"})
    assert cli("imports", DATASET, "--json").json["total"] == 1


def test_statistics_of_a_table_are_exact_across_flushes(context, tmp_path, monkeypatch):
    monkeypatch.setattr(statistics, "_VALUES_IN_MEMORY", 2)
    import_sources(context, DATASET, [save(tmp_path / "a.csv", TABLE)])
    found = dataset_statistics(context, DATASET)
    assert [(each.name, each.items, each.distinct, each.average_length) for each in found.paths] == [
        ("id", 4, 4, 3.5),
        ("Title / name", 4, 4, 7.8),
        ("artist", 3, 2, 7.3),
        ("notes", 0, 0, 0),
    ]
    assert found.paths[2].commonest == (("Müller", 2), ("Hammershøi", 1))
    page = path_values(context, DATASET, "Title / name", containing="CAFÉ", offset=1)
    assert (page.total, page.values) == (2, (("Night café", 1),))


def test_statistics_form_a_tree_and_follow_the_items(context, tmp_path):
    long = "x" * 300
    content = f"""<all xmlns:p="urn:p"><o id="1"><p:by><name>{long}a</name></p:by><t>A</t></o>
        <o id="2"><p:by role="r"><name>{long}b</name></p:by><p:by><name>{long}b</name></p:by></o></all>"""
    import_sources(context, DATASET, [save(tmp_path / "a.xml", content)])
    assert not statistics_are_ready(context, DATASET)
    found = dataset_statistics(context, DATASET)
    assert found.namespaces == {"p": "urn:p"}
    assert [
        (each.path, each.parent, each.items, each.values, each.distinct, each.repeats) for each in found.paths
    ] == [
        ("@id", "", 2, 2, 2, False),
        ("p:by", "", 2, 0, 0, True),
        ("p:by/name", "p:by", 2, 3, 2, True),
        ("p:by/@role", "p:by", 1, 1, 1, False),
        ("t", "", 1, 1, 1, False),
    ]
    import_sources(context, DATASET)
    assert statistics_are_ready(context, DATASET)
    deleting.delete_items(context, DATASET, ["2"])
    assert dataset_statistics(context, DATASET).items == 1


def test_the_commands_print_what_is_there(cli, tmp_path):
    cli("import", DATASET, save(tmp_path / "a.xml", export(1, 2, 3)))
    assert "Work 1; Work 2; Work 3" in cli("stats", DATASET).out
    assert "2 of 3 distinct values" in cli("stats", DATASET, "title", "--limit", "2").out
    listed = cli("items", DATASET, "--offset", "1", "--limit", "1").out
    assert "a.xml:6" in listed
    assert "2 to 2 of 3 items" in listed
    assert "<title>Work 2</title>" in cli("items", DATASET, "2").out
    assert "lodgw transform" in cli("items", DATASET, "2", "--format", "edm", expect=1).err
    assert "/export/object" in cli("imports", DATASET, "1").out
    assert "current" in cli("imports", DATASET).out
