import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from lodgw import decoding
from lodgw.columns import clean_header, column_xpath
from lodgw.errors import InputError
from lodgw.sources.rows import RowWriter, column_element
from tests.support.sources import read


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(st.lists(st.text(max_size=6).map(decoding.clean).map(clean_header).filter(bool), unique=True))
def test_every_header_names_its_own_cell(headers):
    # lxml's XPath 1.0 cannot escape an apostrophe.
    headers = [header for header in [*headers, "a b c d", "a/b/c/d", "a_b_c_d"] if "'" not in header]
    row = etree.fromstring(RowWriter(headers).write(map(str, range(len(headers)))))
    for position, header in enumerate(headers):
        name, _, predicate = column_xpath(header).partition("[")
        assert [cell.text for cell in row.xpath(f"*[name()='{name}'][{predicate}")] == [str(position)]


_TEXT = st.text("a é<>&\"'\t\n\r]😀", min_size=1, max_size=8)


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.lists(st.tuples(_TEXT, _TEXT), min_size=1, max_size=3))
def test_a_row_is_written_as_lxml_would_write_it(columns):
    row = etree.Element("row")
    for header, cell in columns:
        etree.SubElement(row, *column_element(header)).text = cell
    headers, cells = zip(*columns, strict=True)
    assert RowWriter(headers).write(cells) == etree.tostring(row, encoding="utf-8")


def test_a_cell_too_long_for_xml_loses_only_its_row(tmp_path):
    (tmp_path / "a.csv").write_text(f"id,title\n1,Jug\n2,{'😀' * 2_600_000}\n3,Cup\n")
    found = read(tmp_path / "a.csv", separator=",", header_row=1)
    assert found.ids == ["1", "3"]
    assert "10 MB" in found.said("item-too-large")


@pytest.fixture
def files(tmp_path):
    def write(**contents):
        for name, text in contents.items():
            (tmp_path / name.replace("_", ".")).write_text(text)
        return [tmp_path / name.replace("_", ".") for name in contents]

    return write


def test_a_repeated_header_repeats_its_element(files):
    (works,) = files(works_csv="id,Subject,Subject,1st owner,note\n1,sea,boats,Ada,\n")
    assert read(works).items[0].xml == (
        b'<row><id>1</id><Subject>sea</Subject><Subject>boats</Subject><_1st_owner column="1st owner">Ada'
        b"</_1st_owner></row>"
    )


def test_rows_nest_in_their_order_and_strays_are_reported(files):
    works, images = files(
        works_csv="id,title\n1,Nets\n2,Sea\n", images_csv="Work No;file\n1;b.jpg\n9;x.jpg\n1;a.jpg\n"
    )
    found = read(works, joins=[f"{images} on id=work no"])
    assert found.texts("images/file") == [["b.jpg", "a.jpg"], []]
    assert "1 of its rows, such as '9'" in found.said("unmatched-rows")


def test_a_table_joins_xml_items(files):
    works, images = files(
        works_xml='<works><work id="1"><t>a</t></work><work id="2"><t>b</t></work></works>',
        images_csv="id,file\n2,a.jpg\n",
    )
    assert read(works, joins=[f"{images} as image"]).texts("image/file") == [[], ["a.jpg"]]


@pytest.mark.parametrize(
    ("key", "message"),
    [("", "share no column"), (" on id", "has no column 'id'"), (" on ids=work", "Did you mean 'id'")],
)
def test_an_unclear_key_is_refused(files, key, message):
    works, images = files(works_csv="id,title\n1,Nets\n", images_csv="work,file\n1,a.jpg\n")
    with pytest.raises(InputError, match=message):
        read(works, joins=[f"{images}{key}"])
