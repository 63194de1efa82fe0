import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.errors import InputError, LimitError
from lodgw.sources import json_cursor, json_stream
from tests.support.importing import save, values
from tests.support.sources import read

ONE, TWO = '{"id": 1, "title": "Café"}', '{"id": 2, "title": "B"}'


@pytest.fixture
def load(tmp_path):
    return lambda content, name="a.json", **options: read(save(tmp_path / name, content), **options)


@pytest.mark.parametrize(
    "content",
    [
        f"[{ONE}, {TWO}]",
        f"[{ONE},\r\n{TWO},\r\n]".encode("utf-16"),
        f"[{ONE}, {TWO}]".encode("cp1252"),
        f"{ONE}\n\n{TWO}\n",
        f"{ONE}\r{TWO}\r",
        f"{ONE}{TWO}",
        f'{{"total": 2, "facets": [], "records": [{ONE}, {TWO}]}}',
        f'{{"response": {{"numFound": 2, "docs": [{ONE}, {TWO}]}}}}',
        f'{{"@context": {{"a": "b"}}, "@graph": [{ONE}, {TWO}]}}',
        f'{{"1": {ONE}, "2": {TWO}}}',
        f'{{"items": [{ONE}]}}\n{{"items": [{TWO}]}}',
    ],
    ids=range(11),
)
def test_the_items_are_found_however_they_are_wrapped(load, content):
    assert [(each.local_id, each.label) for each in load(content).items] == [("1", "Café"), ("2", "B")]


def test_one_record_is_not_taken_for_a_list_in_it(load):
    assert load('{"id": "A", "works": [{"id": 1}, {"id": 2}]}').ids == ["A"]
    assert load('{"id": "A", "items": [{"id": 1}]}\n{"id": "B", "items": []}').ids == ["A", "B"]
    assert load('{"id": "A", "images": [{"id": 1, "w": 2}, {"id": 2, "w": 2}]}').ids == ["A"]
    assert load('{"id": "A", "images": [{"id": 1}, {"id": 2}]}', item_path="images").ids == ["1", "2"]


def test_values_stay_as_written_and_keys_are_named_like_columns(load):
    found = load(
        '[{"Inv. no": 12345678901234567890123, "h": 1.50, "on": false, "no": null, "tags": ["a", ["b"]],'
        ' "by": {"name": "x\\u0001\\ud83d\\ude00"}, "h": 2}]',
        id_path="Inv. no",
    )
    assert found.ids == ["12345678901234567890123"]
    assert values(found)[0][1:] == [
        ("h", "1.50"),
        ("on", "false"),
        ("tags", "a"),
        ("tags/value", "b"),
        ("by/name", "x😀"),
        ("h", "2"),
    ]
    assert "U+0001" in found.said("control-characters")


def test_a_broken_line_is_a_loss_and_a_broken_document_a_failure(load):
    found = load(f'{ONE}\n{{"id": 3, "tit\n{TWO}\n', "a.jsonl")
    assert ([(each.local_id, each.line) for each in found.items], found.log.losses) == (
        [("1", 1), ("2", 3)],
        1,
    )
    with pytest.raises(InputError, match="line 3: the JSON is broken"):
        load(f"[\n{ONE},\n{TWO[:-4]}")
    with pytest.raises(InputError, match="holds no items"):
        load('{"total": 0, "records": []}')


@pytest.mark.parametrize(
    "content",
    ["[" * 50_000 + "]" * 50_000, '{"a":' * 50_000, '[{"id":1,"a":' + "[" * 400 + "1" + "]" * 400 + "}]"],
    ids=range(3),
)
def test_extreme_nesting_meets_a_limit(load, content):
    with pytest.raises(LimitError, match="256 levels"):
        load(content)


@settings(derandomize=True, max_examples=25, deadline=None, database=None)
@given(st.lists(st.text('aé漢"\\,]}', min_size=1, max_size=30), min_size=1, max_size=8), st.integers(1, 40))
def test_it_does_not_matter_where_the_chunks_end(tmp_path_factory, titles, size):
    records = [{"id": 10**15 + n, "title": title, "on": True} for n, title in enumerate(titles)]
    path = save(
        tmp_path_factory.getbasetemp() / "chunks.json", json.dumps({"n": 1e100, "rows": records}, indent=1)
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(json_cursor, "_CHUNK", size)
        patch.setattr(json_stream, "SURVEYED", 1)
        found = read(path, item_path="/rows", label_path="title")
    assert [(each.local_id, each.label, each.line) for each in found.items] == [
        (str(10**15 + n), title, 4 + 5 * n) for n, title in enumerate(titles)
    ]
