import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.mapping.document import read_document
from lodgw.mapping.mistakes import MappingError
from lodgw.mapping.rewriting import as_plain, rewritten, written
from tests.support.editor import sample_mappings

TEXT = """\
# About this mapping.
target: lido   # the default

fields:
  # Names the record.
  id: 'Inv. No.'
  title: >-
    a # that is
    no comment
  creator: {from: artist,   split: "|"}  # bars
  subject:
    # First the keywords - all of them.
    - from: keywords
      split: ";"
    - [one,  # why one
       two]
    - kind   # last
  empty:
# The end.
"""


def changed(text, change):
    tree = as_plain(read_document(text))
    change(tree)
    result = rewritten(text, tree)
    assert read_document(result) == tree
    return result


def comments(text):
    return re.findall(r"(?:^| )(# .*)", text, re.M)


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda fields: fields.update(id="no"), "'Inv. No.'", "no"),
        (lambda fields: fields["creator"].update(split=", "), '"|"', '", "'),
        (lambda fields: fields.update(creator="x"), '{from: artist,   split: "|"}', "x"),
        (lambda fields: fields.pop("id"), "  id: 'Inv. No.'\n", ""),
        (lambda fields: fields.update(date="made"), "  empty:\n", "  empty:\n  date: made\n"),
        (lambda fields: fields.update(empty="x"), "  empty:\n", "  empty: x\n"),
        (lambda fields: fields.update(title="t"), ">-\n    a # that is\n    no comment", "t"),
        (lambda fields: fields["subject"].append("x"), "# last\n", "# last\n    - x\n"),
        (lambda fields: fields["subject"].insert(0, "x"), "    - from", "    - x\n    - from"),
        (lambda fields: fields["subject"].pop(0), '    - from: keywords\n      split: ";"\n', ""),
        (lambda fields: fields["subject"][0].update(distinct="yes"), '";"\n', '";"\n      distinct: yes\n'),
        (lambda fields: fields["subject"][0].pop("from"), 'from: keywords\n      split: ";"', '{split: ";"}'),
        (
            lambda fields: fields["subject"][1].append("x"),
            "- [one,  # why one\n       two]",
            "# why one\n    - [one, two, x]",
        ),
    ],
)
@pytest.mark.parametrize(("mark", "newline"), [("", "\n"), ("\ufeff", "\r\n")])
def test_only_what_changed_is_written(change, old, new, mark, newline):
    before, after = (mark + text.replace("\n", newline) for text in (TEXT, TEXT.replace(old, new)))
    assert changed(before, lambda tree: change(tree["fields"])) == after


@pytest.mark.parametrize("text", [TEXT, *sample_mappings().values()], ids=["awkward", *sample_mappings()])
def test_a_change_to_one_entry_leaves_every_other_line(text):
    tree = as_plain(read_document(text))
    assert rewritten(text, dict(reversed(tree.items()))) == text
    for section in ("fields", "elements"):
        for key, value in tree.get(section, {}).items():
            result = rewritten(text, {**tree, section: {**tree[section], key: {"concat": [value, "more"]}}})
            assert read_document(result)[section][key] == {"concat": [value, "more"]}
            assert set(comments(text)) - {"# that is"} <= set(comments(result))
            block = read_document(text)[section]
            start, end = block.key(key).line - 1, block[key].end[0] + 1
            lines = text.splitlines(keepends=True)
            assert result.startswith("".join(lines[:start]))
            assert result.endswith("".join(lines[end:]))


texts = st.text(st.sampled_from("ab #:-,[]{}'\"|>\n\t\\é😀\u2028?*"), max_size=5) | st.just("long " * 60)
trees = st.recursive(
    texts, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3), max_leaves=8
)


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@given(st.lists(st.dictionaries(st.sampled_from(["id", "subject", "fields", "x"]), trees), max_size=3))
def test_any_series_of_trees_is_written_faithfully(series):
    text = TEXT
    for fields in series:
        tree = {"target": "lido", "fields": fields}
        text = rewritten(text, tree)
        assert read_document(text) == read_document(written(tree)) == tree
        assert text.startswith("# About this mapping.\ntarget: lido   # the default\n")
        assert text.endswith("# The end.\n")


def test_a_mapping_in_brackets_keeps_its_comments():
    assert changed('{"copy": "yes"} # why', lambda tree: tree.update(a="b")) == "# why\ncopy: yes\na: b\n"


def test_a_tree_holds_texts_only():
    with pytest.raises(MappingError, match="made of texts"):
        as_plain({"fields": {"id": 7}})
