import pickle
import re
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lodgw.mapping.compiler import Environment, compile_mapping
from lodgw.mapping.conditions import CONDITION_KEYS
from lodgw.mapping.document import decode
from lodgw.mapping.functions import FUNCTIONS
from lodgw.mapping.mistakes import MappingError
from lodgw.mapping.saxon import Stylesheet
from lodgw.mapping.sources import SourceShape
from lodgw.mapping.values import VALUE_KEYS

TABLE = Environment(SourceShape(("Title", "Accession Number", "a")))
XML = Environment(SourceShape(paths=frozenset({"maker", "maker/surname"})))
SEEDED = settings(derandomize=True, database=None, deadline=None)


def mistakes(text, environment=TABLE):
    with pytest.raises(MappingError) as raised:
        compile_mapping(text, environment)
    return raised.value.mistakes


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("titel: a", "Did you mean 'title'?"),
        ("creator: {value: Lee, Ann}", "put quotes around a text with a comma"),
        ("creator: {from: a, table: {AL: Lee, Ann}}", "'Ann' has no value"),
        ("title: {from: a, functions: [{trim: yes}]}", "Write 'trim' alone"),
        ("title: {from: a, functions: [{earliest: a}]}", "takes no argument"),
        ("title: {from: a, functions: [{substring: {start: 5, end: 2}}]}", "ends before it starts"),
        ("rights: http://example.org/by/", 'Write {value: "http://example.org/by/"}'),
        ("image: http://example.org/{a}", 'Write {template: "http://example.org/{a}"}'),
        ("language: it", "For a constant, write {value"),
        ("title: {from: a, case: upper}", "List it under 'functions'"),
        ("title: {from: a, separator: ;}", "write 'split'"),
        ("title: title", "Did you mean 'Title'?"),
        ("id: Acession Number", "Did you mean 'Accession Number'?"),
        ("id: {template: 'x{Acession Number}'}", "Did you mean 'Accession Number'?"),
        ("type: IMAGE", "For a constant, write {value"),
        ("date: 1920", "For a constant, write {value"),
        ("title: upper-case(Titel)", "no column"),
        ("type: {value: IMAGES}", "Did you mean 'IMAGE'?"),
        ("title: {form: a}", "Did you mean 'from'?"),
        ("title: {from: a, value: b}", "both 'from' and 'value'"),
        ("title: {split: x}", "no source"),
        ("title:", "empty"),
        ("title: {from: a, functions: [trimm]}", "Did you mean 'trim'?"),
        ("title: {from: a, functions: [{case: uper}]}", "Did you mean 'upper'?"),
        ("title: {from: a, functions: [{substring: {start: 0}}]}", "the first is 1"),
        ("title: {from: a, functions: [{replace: {pattern: '('}}]}", "cannot be used"),
        ("title: {from: a, split: {pattern: 'x*'}}", "cannot be used"),
        ("title: {from: a, split: ''}", "needs a text"),
        ("title: {from: a, if: {from: a, equal: b}}", "Did you mean 'equals'?"),
        ("title: {from: a, table: {x: 1, x: 2}}", "two different values"),
        ("title: {from: a, table: {x y: 1, 'x  y': 2}}", "two different outputs"),
        ("title: {from: a, table: nowhere}", "no table 'nowhere'"),
        ("title: {xpath: 'a), (a'}", "closes nothing"),
        ("title: {xpath: 'uppercase(a)'}", "uppercase"),
        ("title: {xpath: 'uppercase($item)'}", "Cannot find a 1-argument function"),
        ("title: {xpath: 'transform(a)'}", "not allowed"),
        ("title: $itme", "Did you mean '$item'?"),
        ("title: @id", "put quotes"),
        ("title: {from: a, split: |}", "put quotes"),
        ("title: 'open", "not valid YAML"),
        ("title: *other", "aliases"),
        ('title: {value: "\\0"}', "U+0000"),
        ("title: " + "[" * 100 + "]" * 100, "deeper than 64"),
        ("creator_role: a", "no 'creator'"),
    ],
)
def test_a_mistake_in_a_field_names_its_line_and_remedy(line, said):
    (found,) = mistakes(f"# A comment\nfields:\n  {line}\n  subject: a\n")
    assert found.line == 3
    assert said in str(found)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("target: lidoo", "Did you mean 'lido'?"),
        ("feilds: {}", "Did you mean 'fields'?"),
        ("dates: day-frist", "Did you mean 'day-first'?"),
        ("steps: [tidy]", "No step 'tidy' is installed"),
        ("namespaces: {'a b': c}", "cannot be declared"),
        ("elements: {eventSet/event/eventDat: a}", "Did you mean 'eventDate'?"),
        ("elements: {titleSet/@typ: a}", "Did you mean 'type'?"),
        ("elements: {recordWrap: a}", "holds no text"),
        ("elements: {eventSet/event/eventType: a}", "mapped twice"),
        ("elements: {objectWorkType/term/@addedSearchTerm: {value: yess}}", "Did you mean 'yes'?"),
    ],
)
def test_a_mistake_elsewhere(text, said):
    (found,) = mistakes(f"fields: {{date: a}}\n{text}")
    assert found.line == 2
    assert said in str(found)


def test_all_mistakes_are_told_at_once_also_from_a_worker():
    found = mistakes("fields:\n  title: b\n  date: a\n  plaec: a\nfilters: {keep: {exists: c}}")
    assert [each.line for each in found] == [2, 4, 5]
    assert pickle.loads(pickle.dumps(MappingError(found))).mistakes == found


def test_in_xml_a_near_miss_is_a_mistake_and_an_absent_element_a_warning():
    (found,) = mistakes("fields: {creator: {for_each: maker, from: surnme}}", XML)
    assert "Did you mean 'surname'?" in found.remedy
    assert "prefix 'dcc'" in mistakes("fields: {title: 'dcc:title'}", XML)[0].cause
    assert [each.line for each in compile_mapping("fields:\n  title: heading", XML).warnings] == [2]
    assert len(compile_mapping("fields: {creator: [maker, maker2]}", XML).warnings) == 1
    assert compile_mapping("fields: {title: (makers)}", XML).warnings == ()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_from_any_editor(encoding):
    text = decode("fields:\r\n  title: {value: é}\r\n".encode(encoding))
    assert "'é'" in compile_mapping(text).xslt


def test_a_file_in_a_legacy_encoding_is_refused_with_its_line():
    with pytest.raises(MappingError, match=r"line 2.*UTF-8"):
        decode("fields:\n  title: é".encode("latin-1"))


def compiles_or_is_refused(text):
    with suppress(MappingError):
        Stylesheet(compile_mapping(text).xslt)


PAGE = (Path(__file__).parents[2] / "docs/mappings.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```yaml\n(.*?)```", PAGE, re.S)
SCRAPS = [*"{}[]:,'\"\n -@$/()|*&!?#", "", "{}", "[]", "\x00", "\x85", "\t"]


@settings(SEEDED, max_examples=100)
@given(st.sampled_from(EXAMPLES), st.randoms(use_true_random=False), st.sampled_from(SCRAPS))
def test_a_damaged_mapping_compiles_or_is_refused(text, random, scrap):
    start = random.randrange(len(text))
    compiles_or_is_refused(text[:start] + scrap + text[start + random.randrange(6) :])


KEYS = st.sampled_from(
    [*VALUE_KEYS, *CONDITION_KEYS, *FUNCTIONS, "text", "elements", "attributes", "term", "type"]
)
TREES = st.recursive(
    st.sampled_from(["a", "''", "1", "$item", "$value", "yes", ".", "'@b'", "'a[1]'"]),
    lambda inner: (
        st.lists(inner, max_size=2).map(lambda each: f"[{', '.join(each)}]")
        | st.dictionaries(KEYS | st.just("from"), inner, max_size=3).map(
            lambda block: "{" + ", ".join(f"{key}: {value}" for key, value in block.items()) + "}"
        )
    ),
    max_leaves=6,
)
PLACES = [
    "fields: {creator: %s}",
    "fields: {rights: {from: a, functions: %s}}",
    "elements: {classification: %s}",
]
PLACES += ["copy: yes\nelements: {objectWorkType/term: {edit: %s}}", "fields: {id: a}\nfilters: {keep: %s}"]


@settings(SEEDED, max_examples=100)
@given(st.sampled_from(PLACES), TREES)
def test_any_tree_compiles_or_is_refused(place, tree):
    compiles_or_is_refused(place % tree)


def test_a_field_that_is_not_indented():
    assert (
        str(*mistakes("fields:\ntitle: a")) == "Line 2: 'title' is a field. Indent it under a line 'fields:'."
    )


@pytest.mark.parametrize(("mark", "warnings"), [("“;”", 1), (r"'\n'", 1), (r'"\n"', 0), ("»", 0)])
def test_a_separator_in_the_wrong_quotes_is_doubted(mark, warnings):
    assert len(compile_mapping(f"fields: {{title: {{from: a, split: {mark}}}}}", TABLE).warnings) == warnings
