import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodgw.mapping import lido
from lodgw.mapping.bookmarks import BOOKMARKS
from lodgw.mapping.compiler import compile_mapping
from lodgw.mapping.rewriting import quoted
from lodgw.mapping.sources import SourceShape
from lodgw.mapping.tables import Entry
from tests.support import official
from tests.support.lido import lido_record
from tests.support.mapping import mapped, row_xml, texts

TEXT = st.text(st.sampled_from("ab '\"{}<>&$\\[]()|:#@*!,;\n\t\r\x85é𝒜"), min_size=1, max_size=12)


def subjects(rule, item):
    return texts(mapped(f"fields: {{subject: {rule}}}", item), "subjectConcept/term")


def empty_elements(record):
    return [etree.QName(each).localname for each in record.iter() if not len(each) and not each.text]


def test_any_choice_of_fields_and_blanks_is_valid_lido(reference):
    keys = [key for key in BOOKMARKS if key != "id"]
    every_field = "fields:\n" + "".join(f"  {key}: {{from: {key}, split: '|'}}\n" for key in keys)
    rows = [{**dict.fromkeys(keys, ""), key: "1900|en"} for key in keys]
    for row in [*rows, dict.fromkeys(keys, "1900|en"), dict.fromkeys(keys, " | "), dict.fromkeys(keys, "")]:
        record = mapped(every_field, row)
        official.assert_valid("lido-1.0", record)
        official.assert_valid("lido-1.1", record)
        assert set(empty_elements(record)) <= {"objectWorkType", "appellationValue"}


def test_what_lido_demands_is_filled_in():
    record = mapped(
        "fields: {title: t, work_type: k, date: d, image: i}", {"t": "A", "k": "B", "d": "", "i": ""}
    )
    assert texts(record, "recordID") == texts(record, "lidoRecID") == ["item-1"]
    assert texts(record, "recordSource//appellationValue") == ["Museum"]
    assert texts(record, "@lang")[0] == "und"
    assert texts(record, "eventWrap") == texts(record, "resourceWrap") == empty_elements(record) == []


@pytest.mark.parametrize(
    ("written", "tag"), [("de", "de"), ("en_GB", "en-GB"), ("no idea!", "und"), ("", "und")]
)
def test_the_language_is_always_a_tag(written, tag):
    record = mapped("fields: {language: l}", {"l": written})
    assert (
        texts(record, "descriptiveMetadata/@lang") == texts(record, "administrativeMetadata/@lang") == [tag]
    )


def test_scalars_stay_text():
    assert subjects("{value: [007, no, 1.10, null, 1920-05-03]}", {"a": ""}) == [
        "007",
        "no",
        "1.10",
        "null",
        "1920-05-03",
    ]


@pytest.mark.parametrize(
    "header", ["Height (cm)", "dc:title", "a/b", "2019", "Größe", "it's", "and", "@id", "."]
)
def test_a_header_is_a_column_whatever_it_looks_like(header):
    assert subjects(quoted(header), {header: "right", "a_b": "wrong", "Height cm": "wrong"}) == ["right"]


def test_constants_alone_make_an_event():
    record = mapped("fields: {creator: {value: Ann}, date: d}", {"d": ""})
    assert texts(record, "eventType/term") + texts(record, "nameActorSet/appellationValue") == [
        "Production",
        "Ann",
    ]


def test_roles_stay_paired_across_columns_and_elements():
    columns = mapped(
        "fields: {creator: [a, b], creator_role: [r, s]}", {"a": "Ann", "b": "Bo", "r": "", "s": "x"}
    )
    xml = "<o><m><n>Ann</n></m><m><n>Bo</n><r>x</r></m></o>"
    for record in (columns, mapped("fields: {creator: m/n, creator_role: m/r}", xml)):
        assert [texts(record, f"eventActor[{n}]//term") for n in (1, 2)] == [[], ["x"]]


def test_only_a_constant_role_goes_with_every_creator():
    row = {"a": "Ann|Bo", "r": "painter"}
    for role, expected in (("r", ["painter"]), ("{value: maker}", ["maker", "maker"])):
        record = mapped(f"fields: {{creator: {{from: a, split: '|'}}, creator_role: {role}}}", row)
        assert texts(record, "roleActor/term") == expected


@pytest.mark.parametrize(("rights", "expected"), [("A", ["A", "A"]), ("A|B", ["A", "B"])])
def test_images_pair_with_thumbnails_and_rights(rights, expected):
    fields = ", ".join(f"{key}: {{from: {key}, split: '|'}}" for key in ("image", "thumbnail", "rights"))
    record = mapped(
        f"fields: {{{fields}}}", {"image": "1.jpg|2.jpg", "thumbnail": "|2s.jpg", "rights": rights}
    )
    assert [texts(record, f"resourceSet[{n}]//linkResource") for n in (1, 2)] == [
        ["1.jpg"],
        ["2.jpg", "2s.jpg"],
    ]
    assert texts(record, "rightsType/term") == expected


def test_several_dates_span_one_period_and_given_ends_win():
    several = mapped("fields: {date: [a, b]}", {"a": "1920s", "b": "c.1890"})
    assert [texts(several, name) for name in ("displayDate", "earliestDate", "latestDate")] == [
        ["1920s; c.1890"],
        ["1890"],
        ["1929"],
    ]
    given_ends = mapped(
        "fields: {date: {from: a, earliest: b, latest: c}}", {"a": "c. 1860", "b": "1855", "c": "1865"}
    )
    assert texts(given_ends, "date/*") == ["1855", "1865"]


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("{from: a, split: [',', ' and ']}", ["x", "y", "z.z"]),
        ("{from: a, split: '.'}", ["x, y and z", "z"]),
        ("{from: a, split: {pattern: '\\W+', pick: -3}}", ["and"]),
        ("{from: a, split: {on: ',', pick: 9}, default: none}", ["none"]),
        ("{from: a, functions: [{substring: {start: 4, length: 1}}]}", ["y"]),
        ("{from: a, functions: [{trim: 'xz.,'}]}", ["y and"]),
        ("{from: a, functions: [{replace: {text: Z., with: $1, ignore_case: yes}}]}", ["x, y and $1z"]),
        ("{from: a, functions: [{after: '!'}]}", []),
        ("{concat: [{value: 'No. '}, b], separator: ''}", []),
        ("{concat: [{value: 'No. '}, c], separator: ''}", ["No. 5"]),
        ("{template: '{{{c}}} {b}'}", []),
        ("{template: '{{{c}}}'}", ["{5}"]),
        ("{from: b, table: {'': blank}}", []),
        ("{from: c, table: {5: ''}, default: {from: a, split: {on: ',', pick: 1}}}", ["x"]),
        ("{from: {from: c, table: {5: {uri: 'urn:five'}}}, functions: [uri]}", ["urn:five"]),
        ("{xpath: 'for $n in 1 to 2 return concat(c, $n)'}", ["51", "52"]),
        ("{xpath: 'if (c instance of element()) then c * 2 else b'}", ["10"]),
    ],
)
def test_values(rule, expected):
    assert subjects(rule, {"a": "x, y and z.z", "b": "", "c": "5"}) == expected


def test_a_template_gives_a_link_for_each_value():
    record = mapped(
        "fields: {image: {template: 'http://h/{dir}/{f}'}}",
        "<o><dir>a/b</dir><f>1#.jpg</f><f>2%20.jpg</f></o>",
    )
    assert texts(record, "linkResource") == ["http://h/a/b/1%23.jpg", "http://h/a/b/2%20.jpg"]


def test_every_test_and_its_negation():
    passing = {"equals": "abc", "contains": "b", "starts_with": "a", "ends_with": "c", "matches": "^a.c$"}
    cases = [
        (f"{no}{test}: '{text}'", (text != "q") == (not no))
        for test, good in passing.items()
        for no, text in itertools.product(("", "not_"), (good, "q"))
    ]
    cases += [
        ("exists: yes", True),
        ("exists: no", False),
        ("equals: ABC", False),
        ("matches: B, ignore_case: yes", True),
    ]
    rules = ", ".join(f"{{value: '{n}', if: {{from: a, {test}}}}}" for n, (test, _) in enumerate(cases))
    assert subjects(f"[{rules}]", {"a": "abc"}) == [str(n) for n, (_, holds) in enumerate(cases) if holds]


def test_a_filtered_item_gives_nothing():
    mapping = "filters: [{keep: {exists: a}}, {drop: {from: a, equals: x}}]\nfields: {title: a}"
    assert [mapped(mapping, {"a": text}) is None for text in ("", "x", "y")] == [True, True, False]


def test_constants_go_with_the_element_they_accompany():
    mapping = """
elements:
  eventSet:
    - attributes: {sortorder: n}
      elements: {event/eventType: {value: Acquisition}, event/eventDate: year}
    - if: {exists: year}
      then: {elements: {event/eventType: {value: Known}}}
      else: {elements: {event/eventType: {value: Unknown}}}
"""
    assert texts(mapped(mapping, {"year": "", "n": "1"}), "eventType/term") == ["Unknown"]
    assert texts(mapped(mapping, {"year": "1900", "n": "1"}), "eventType/term") == ["Acquisition", "Known"]


def test_values_repeat_the_nearest_element_that_can():
    mapping = (
        "elements:\n  resourceRepresentation/linkResource: f\n  resourceRepresentation/@type: {value: big}"
    )
    record = mapped(mapping, "<o><f>1</f><f>2</f></o>")
    assert texts(record, "linkResource") == ["1", "2"]
    assert texts(record, "resourceRepresentation/@type") == ["big", "big"]


def test_a_simple_element_is_mapped_structurally():
    mapping = "elements:\n  objectWorkType/term: {for_each: k, text: ., attributes: {lang: '@l'}}"
    record = mapped(mapping, "<o><k l='de'>Bild</k><k l='x'/><k>print</k></o>")
    assert texts(record, "objectWorkType/term") == ["Bild", "print"]
    assert texts(record, "objectWorkType/term/@lang") == ["de"]


def test_a_copy_changes_only_what_is_named():
    item = lido_record("7", creator="Ann", date="1900", subject="mill")
    same = mapped("copy: yes", item)
    assert [(each.tag, each.attrib, (each.text or "").strip()) for each in same.iter()] == [
        (each.tag, each.attrib, (each.text or "").strip()) for each in etree.fromstring(item).iter()
    ]
    mapping = """
copy: yes
fields: {type: {value: TEXT}, place: {value: Oslo}, title: nothing, language: {value: de}}
elements: {subjectConcept: {remove: all}, inscriptions: {add: {value: AL}}}
"""
    record = mapped(mapping, item)
    assert texts(record, "classification/term") == ["TEXT"]
    assert len(texts(record, "eventType")) == 1
    assert texts(record, "event//appellationValue") == ["Ann", "Oslo"]
    assert texts(record, "titleSet/appellationValue") == texts(same, "titleSet/appellationValue")
    assert texts(record, "descriptiveMetadata/@lang") == ["de"]
    assert texts(record, "inscriptionTranscription") == ["AL"]
    assert "subject" not in empty_elements(record)
    assert texts(record, "subjectConcept") == []


def test_matches_from_the_caller_give_way_to_the_table():
    matches = {"place": {"Oslo": Entry("", "urn:found"), "Bern": Entry("", "urn:wrong")}}
    mapping = "fields: {place: {from: p, split: ',', vocabulary: geo, table: {Bern: Bern}}}"
    record = mapped(mapping, {"p": "Oslo, Bern"}, matches=matches)
    assert texts(record, "placeID") == ["urn:found"]
    assert texts(record, "namePlaceSet/appellationValue") == ["Oslo", "Bern"]


def test_only_the_functions_that_are_used_are_included():
    assert "lodgw:century" not in compile_mapping("fields: {title: t}").xslt
    assert "lodgw:century" in compile_mapping("fields: {date: t}").xslt


@settings(derandomize=True, database=None, deadline=None, max_examples=25)
@given(TEXT.map(lambda text: f"x{text}x"))
def test_no_text_can_alter_the_stylesheet(text):
    written = quoted(text)
    mapping = f"""
fields:
  title: {{value: {written}}}
  credit_line: {{from: a, table: {{{written}: {written}}}, otherwise: missed}}
  description: {{value: held, if: {{from: a, equals: {written}}}}}
  dimensions: {{concat: [b, b], separator: {written}}}
  subject: {{from: {{concat: [b, a, b], separator: ''}}, split: {written}}}
  inventory_number: {{from: b, functions: [{{replace: {{text: z, with: {written}}}}}]}}
elements:
  objectPublishedID: {{text: a, attributes: {{type: {{value: {written}}}}}}}
"""
    record = mapped(mapping, {"a": text, "b": "z"})
    for path in ("titleSet/*", "creditLine", "workID", "objectPublishedID", "objectPublishedID/@type"):
        assert texts(record, path) == [text]
    assert texts(record, "descriptiveNoteValue") == ["held"]
    assert texts(record, "displayObjectMeasurements") == [f"z{text}z"]
    assert texts(record, "subjectConcept/term") == ["z", "z"]


def test_a_copy_keeps_the_rest_of_an_event_and_a_resource():
    item = lido_record(
        "7", creator="Ann", date="1900", image=["http://h/1", "http://h/2"], thumbnail="http://h/old"
    )
    record = mapped("copy: yes\nfields: {date: {value: 1920s}, thumbnail: {value: 'http://h/new'}}", item)
    assert texts(record, "event//appellationValue") + texts(record, "eventDate//latestDate") == [
        "Ann",
        "1929",
    ]
    assert texts(record, "linkResource") == ["http://h/1", "http://h/new", "http://h/2"]
    assert lido.schema_problems(record, None) == []


def test_elements_that_the_schema_leaves_open(reference):
    mapping = """
elements:
  subjectSet/subject/subjectConcept:
    elements:
      term: a
      skos:Concept: {attributes: {"rdf:about": b}, elements: {"skos:prefLabel": a}}
"""
    record = mapped(mapping, {"a": "mill", "b": "urn:mill"})
    assert texts(record, "Concept/@about") + texts(record, "Concept/prefLabel") == ["urn:mill", "mill"]
    official.assert_valid("lido-1.1", record)


def test_json_keys_are_named_as_typed_and_headers_need_no_dataset():
    shape = SourceShape(paths=frozenset({"dc_title", "dc_title/@column"}))
    record = mapped(
        "fields: {title: 'dc:title'}", '<item><dc_title column="dc:title">A</dc_title></item>', shape=shape
    )
    assert texts(record, "titleSet/*") == ["A"]
    assert subjects("[Height (cm), Inv. No.]", row_xml({"Height (cm)": "4", "Inv. No.": "P"})) == ["4", "P"]


@pytest.mark.parametrize(("typed", "stored"), [("\u00e9", "e\u0301"), ("e\u0301", "\u00e9")])
def test_accents_compare_however_they_are_encoded(typed, stored):
    rules = f"[{{from: a, table: {{{typed}: found}}}}, {{value: held, if: {{from: a, equals: {typed}}}}}]"
    assert subjects(rules, {"a": stored}) == ["found", "held"]


def test_the_text_of_an_element_with_children():
    item = "<o><a><first>Ann</first><last>Lee</last></a><b>H<sub>2</sub>O</b></o>"
    assert subjects("[a, b]", item) == ["Ann Lee", "H2O"]


def test_headers_with_slashes_pair_as_columns():
    record = mapped(
        "fields: {creator: Maker/Name, creator_role: Maker/Role}", {"Maker/Name": "A", "Maker/Role": "x"}
    )
    assert texts(record, "actorInRole//appellationValue") + texts(record, "roleActor/term") == ["A", "x"]


def test_the_classification_stands_in_for_a_missing_work_type():
    for kind, expected in (("", "prints"), ("etching", "etching")):
        record = mapped("fields: {work_type: k, classification: c}", {"k": kind, "c": "prints"})
        assert texts(record, "objectWorkType/term") == [expected]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("Roman", "-50", "79"), ["Roman", "-0050", "0079"]),
        (("", "1805", "1810"), ["1805–1810", "1805", "1810"]),
        (("", "1805", "1805"), ["1805", "1805", "1805"]),
        (("c. 1900", "0", "?"), ["c. 1900", "1900", "1900"]),
        (("", "0", "0"), []),
    ],
)
def test_a_date_with_its_ends_in_other_columns(cells, expected):
    record = mapped("fields: {date: {from: d, earliest: a, latest: b}}", dict(zip("dab", cells, strict=True)))
    assert [
        each.text for each in record.iter("{*}displayDate", "{*}earliestDate", "{*}latestDate")
    ] == expected


def test_repeats_are_left_out_before_joining():
    assert subjects("{from: a, split: ';', distinct: yes, join: /}", {"a": "x;y;x"}) == ["x/y"]
