"""What collection systems, databases and web applications write when they are asked to export."""

import json

import pytest

from lodgw.actions.importing.table_previews import preview_table
from lodgw.errors import InputError
from tests.support.importing import save, values
from tests.support.sources import read

ROWS = [("007", "Café & jug", "", "2001-03-04"), ("008", "Cup", "Ada", "1999-12-31")]
HEADERS = ("id", "title", "maker", "date")
EXPECTED = [[pair for pair in zip(HEADERS, row, strict=True) if pair[1]] for row in ROWS]
XSD = (
    '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:sequence>{}</xs:sequence></xs:schema>'.format(
        '<xs:element name="a" type="xs:string" minOccurs="0"/>' * 20
    )
)


def written(row_form, cell_form, rows=ROWS):
    cells = (
        "".join(
            cell_form.format(name, value.replace("&", "&amp;"))
            for name, value in zip(HEADERS, row, strict=True)
        )
        for row in rows
    )
    return "".join(map(row_form.format, cells))


EXPORTS = {
    "access.xml": f"<root>{XSD}<dataroot>{written('<Werke>{}</Werke>', '<{0}>{1}</{0}>')}</dataroot></root>",
    "dot-net.xml": f"<NewDataSet>{XSD}{written('<Table>{}</Table>', '<{0}>{1}</{0}>')}</NewDataSet>",
    "filemaker.xml": '<FMPXMLRESULT xmlns="http://www.filemaker.com/fmpxmlresult"><METADATA>'
    + written("{}", '<FIELD NAME="{0}"/>', ROWS[:1])
    + f"</METADATA><RESULTSET>{written('<ROW>{}</ROW>', '<COL><DATA>{1}</DATA></COL>')}</RESULTSET>"
    + "</FMPXMLRESULT>",
    "excel-2003.xls": """
        <?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
            xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
        <Styles><Style ss:ID="s"><NumberFormat ss:Format="000"/></Style></Styles>
        <Worksheet ss:Name="A"><Table>"""
    + written("<Row>{}</Row>", '<Cell><Data ss:Type="String">{1}</Data></Cell>', [HEADERS])
    + """<Row><Cell ss:StyleID="s"><Data ss:Type="Number">7</Data></Cell>
        <Cell><Data ss:Type="String">Café &amp; jug</Data><Comment><Data>Chipped</Data></Comment></Cell>
        <Cell ss:Index="4"><Data ss:Type="DateTime">2001-03-04T00:00:00.000</Data></Cell></Row>"""
    + written("<Row>{}</Row>", '<Cell><Data ss:Type="String">{1}</Data></Cell>', ROWS[1:])
    + "</Table></Worksheet></Workbook>",
    "flat.fods": '<o:document xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
    'xmlns="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0" '
    'xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0" '
    'o:mimetype="application/vnd.oasis.opendocument.spreadsheet"><table t:name="A">'
    + written("<table-row>{}</table-row>", "<table-cell><x:p>{1}</x:p></table-cell>", [HEADERS, *ROWS])
    + "</table></o:document>",
    "web-page.xls": b'<meta charset="windows-1252"><table><tr><td colspan=4>Our works'
    + (written("<tr>{}", "<td> <b>{1}</b>\n", [HEADERS, *ROWS]) + "</table>").encode("cp1252"),
    "arrays.json": json.dumps([HEADERS, *([each or None for each in row] for row in ROWS)]),
    "sheet.json": json.dumps({"range": "A1:D3", "values": [HEADERS, *ROWS]}),
    "phpmyadmin.json": json.dumps(
        [{"type": "header", "version": "5"}, {"type": "table", "data": list(map(dict, EXPECTED))}]
    ),
    "all-quoted.csv": '"id,title,maker,date"\n"007,""Café & jug"",,2001-03-04"\n"008,Cup,Ada,1999-12-31"\n',
    "one-quoted.csv": 'id,title,maker,date\n"007,""Café & jug"",,2001-03-04"\n008,Cup,Ada,1999-12-31\n',
}


@pytest.mark.parametrize("name", EXPORTS)
def test_each_gives_the_same_records(tmp_path, name):
    found = read(save(tmp_path / name, EXPORTS[name]))
    assert (values(found), found.ids, found.log.losses) == (EXPECTED, ["007", "008"], 0)


def test_cells_of_a_web_page_that_span_rows_keep_the_others_in_their_columns(tmp_path):
    page = "<table><tr><th>id<th>room<th>title<tr><td>1<td rowspan=2>A<td>Jug<br>blue<tr><td>2<td>Cup"
    page += "<tr><td>3<td>B<td>Cut o"
    found = read(save(tmp_path / "a.xls", page))
    assert found.texts("title") == [["Jug\nblue"], ["Cup"]]
    assert "cut off" in found.said("cut-off")


def test_one_column_of_quoted_names_is_not_split(tmp_path):
    names = '"name, first name, title"\n"Blake, William, Mr"\n"Gill, Eric, Mr"\n'
    assert [len(each) for each in read(save(tmp_path / "a.csv", names)).elements] == [1, 1]


@pytest.mark.parametrize(
    ("name", "content", "said"),
    [
        ("a.csv", "<!DOCTYPE html><html><table><tr><td>Sign<tr><td>in</table>", "a web page"),
        ("a.xls", "<html><body>Not found</body></html>", "a web page"),
        ("a.xls", "<table><![x[", "HTML is broken"),
        ("a.mdb", "\0\1\0\0Standard Jet DB", "Access database"),
        ("a.txt", "TY  - BOOK\nTI  - Nets, knots\nER  - \n", "is RIS"),
        ("records", "@prefix dc: <http://purl.org/dc/elements/1.1/> .\n", "RDF/XML"),
        ("a.sql", "INSERT INTO works VALUES (1, 2);\n", "--table"),
    ],
)
def test_what_is_no_table_is_not_read_as_one(tmp_path, name, content, said):
    with pytest.raises(InputError, match=said):
        read(save(tmp_path / name, content))


@pytest.mark.parametrize("name", ["a.json", "a.xml"])
def test_an_embedded_image_too_long_for_xml_loses_only_its_item(tmp_path, name):
    images = enumerate(["", "A" * 10_100_000, ""])
    if name == "a.json":
        content = json.dumps([{"id": number, "image": image} for number, image in images])
    else:
        objects = (f"<object><id>{number}</id><image>{image}</image></object>" for number, image in images)
        content = f"<export>{''.join(objects)}</export>"
    found = read(save(tmp_path / name, content), item_path="object" if name == "a.xml" else "")
    assert (found.ids, found.log.losses) == (["0", "2"], 1)
    assert "longer than 10 MB" in found.log.entries[0].message


def test_text_that_was_garbled_earlier_is_kept_and_reported(tmp_path):
    found = read(save(tmp_path / "a.csv", "id,title\n1,SÃO PAULO\n2,CafÃ©\n"))
    assert found.texts("title") == [["SÃO PAULO"], ["CafÃ©"]]
    assert [each.line for each in found.log.entries if each.rule == "garbled-text"] == [3]


def test_the_preview_of_a_sheet_for_each_object_shows_the_objects(context, reference):
    workbook = reference / "data/tables/leipzig-stadtmuseum.xlsx"
    preview = preview_table(context, workbook, offset=1, limit=2)
    assert ([row.line for row in preview.rows], preview.has_more_rows) == ([2, 3], True)
    assert [each.rule for each in preview.problems] == ["sheet-per-item"]
    assert read(workbook).items[1].label in preview.rows[0].cells


@pytest.mark.parametrize(
    "header", ["Numer inwentarzowy", "Leltári szám", "Inventární číslo", "Инвентарный номер"]
)
def test_an_inventory_number_is_a_better_id_than_a_link(tmp_path, header):
    table = f"url,{header}\nhttps://example.org/1,A 1\nhttps://example.org/2,A 2\n"
    assert read(save(tmp_path / "a.csv", table)).ids == ["A 1", "A 2"]
