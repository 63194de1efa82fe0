import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.mapping.compiler import compile_mapping
from lodgw.mapping.editing import with_entries
from lodgw.mapping.tables import Entry, table_key

LAYOUTS = {
    "no table": "# Top\nfields:\n  material: {from: m, vocabulary: aat}  # why\n  title: t\n# End",
    "indented": "fields:\n    material:\n        from: m  # why\n        vocabulary: aat\n"
    "    # next\n    title: t\n",
    "in place": "fields:\n  material:\n    vocabulary: aat\n    table:\n      ink: Ink  # why\n    from: m\n",
    "in brackets": "fields:\n  material: {from: m, vocabulary: aat, table: {ink: Ink, é: x}}  # why\n",
    "named": "tables:\n  # why\n  own:\n    ink:\n      uri: urn:ink\n\n"
    "fields:\n  material: {from: m, vocabulary: aat, table: own}\n",
    "other tables": "tables:\n  material: {a: b}  # why\nfields:\n  material: {from: m, vocabulary: aat}\n",
    "empty tables": "tables:\nfields:\n  material: {from: m, vocabulary: aat}  # why\n",
    "windows": "fields:\r\n  material:\r\n    from: m  # why\r\n    vocabulary: aat\r\n",
    "json": '{"fields": {"material": {"from": "m", "vocabulary": "aat"}}}  # why',
}
INPUTS = st.sampled_from(
    ["ink", "é", "no", "a: b", "#1", "x, y", "'", "- a", "𝒜\u2028b", "long " * 300 + "one"]
)
ENTRIES = st.none() | st.builds(
    Entry, st.sampled_from(["", 'a"b', "{c}"]), st.sampled_from(["", "http://x/#1"]), st.just("")
)


def field(text):
    return compile_mapping(text).vocabulary_fields[0]


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=list(LAYOUTS))
@settings(derandomize=True, database=None, deadline=None, max_examples=15)
@given(rounds=st.lists(st.dictionaries(INPUTS, ENTRIES, max_size=4), min_size=1, max_size=3))
def test_edits_give_the_table_asked_for_and_keep_comments(text, rounds):
    expected = dict(field(text).table)
    for changes in rounds:
        # A comment beside an entry goes when the entry does.
        kept = "# why" in text and not ("      ink:" in text and changes.get("ink", "") is None)
        text = with_entries(text, field(text), changes)
        expected = {
            key: entry
            for key, entry in (expected | {table_key(k): v for k, v in changes.items()}).items()
            if entry is not None
        }
        assert field(text).table == expected
        assert "# why" in text or not kept


def test_a_new_table_reads_well():
    text = LAYOUTS["no table"]
    assert with_entries(text, field(text), {"oil paint": Entry("", "http://x/1"), "ink": Entry("ink")}) == (
        "# Top\nfields:\n  material: {from: m, vocabulary: aat, table: material}  # why\n  title: t\n"
        "tables:\n  material: {oil paint: {uri: http://x/1}, ink: ink}\n# End\n"
    )
