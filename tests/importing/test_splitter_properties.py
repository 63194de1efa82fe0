"""The splitter against a real parser, on documents of any layout, cut into chunks anywhere."""

from xml.sax.saxutils import escape, quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodgw.errors import InputError
from lodgw.sources.xml.fragments import standalone
from lodgw.sources.xml.scanner import Scanner

seeded = settings(derandomize=True, max_examples=80, deadline=None, database=None)

texts = st.lists(
    st.sampled_from(["a", "é", "漢", " ", "\n", ">", "<", "&", "'", '"', "/", "]]"]), max_size=5
).map("".join)
gaps = st.sampled_from([" ", "\n", "\t", " \n "])
decoys = st.sampled_from(["<item>", "</item>", "<p:item/>", "</p:item>\n", "<", "'"])
noise = st.one_of(
    texts.map(escape),
    decoys.map("<!--{}-->".format),
    decoys.map("<![CDATA[{}]]>".format),
    decoys.map("<?note {}?>".format),
)


@st.composite
def elements(draw, names, contents):
    name = draw(st.sampled_from(names))
    attributes = draw(st.dictionaries(st.sampled_from(["a", "p:b"]), texts, max_size=2))
    start = name + "".join(f"{draw(gaps)}{key}={quoteattr(value)}" for key, value in attributes.items())
    inside = "".join(draw(st.lists(contents, max_size=3)))
    padding = draw(st.sampled_from(["", " ", "\n"]))
    return f"<{start}{padding}>{inside}</{name}{padding}>" if inside else f"<{start}{padding}/>"


trees = st.recursive(noise, lambda inner: elements(["item", "p:item", "items", "group"], inner), max_leaves=8)
documents = st.lists(trees, max_size=4).map(
    lambda parts: f'<root xmlns="urn:d"\n xmlns:p="urn:p">{"".join(parts)}</root>'.encode()
)


def split(document, size):
    scanner = Scanner((document[at : at + size] for at in range(0, len(document), size)), "a.xml", 1 << 20)
    return [scanner.take(tag) for tag in scanner if tag.name == "item"]


def outline(element):
    return [(each.tag, dict(each.attrib), "".join(each.itertext()).split()) for each in element.iter("*")]


@seeded
@given(documents, st.integers(1, 60))
def test_it_finds_what_a_parser_finds_on_the_same_lines(document, size):
    expected = etree.fromstring(document).xpath(
        "//*[local-name()='item'][not(ancestor::*[local-name()='item'])]"
    )
    fragments = split(document, size)
    items = [etree.fromstring(standalone(each)) for each in fragments]
    assert [outline(each) for each in items] == [outline(each) for each in expected]
    for fragment, item, original in zip(fragments, items, expected, strict=True):
        assert fragment.xml.partition(b"\n")[0] in document.split(b"\n")[fragment.tag.line - 1]
        if not (original.text or "").strip():
            lines = [fragment.tag.line + each.sourceline - 1 for each in item.iterdescendants("*")]
            assert lines == [each.sourceline for each in original.iterdescendants("*")]


@seeded
@given(documents, st.integers(1, 60), st.data())
def test_a_document_cut_short_is_never_taken_for_whole(document, size, data):
    with pytest.raises(InputError, match=r"line \d"):
        split(document[: data.draw(st.integers(1, len(document) - 1))], size)
