import io
import zipfile
from datetime import date, datetime, time

import openpyxl
import pytest
import xlwt
from odf import office, table, text
from odf.opendocument import OpenDocumentSpreadsheet

from lodgw.errors import InputError, LimitError
from lodgw.tables.reading import open_table
from tests.support.sources import read


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def cells(path):
    with open_table(path) as opened:
        return [opened.headers, *(row.cells for row in opened.rows())]


def with_parts(path, **changes):
    """The same workbook, with the parts whose names hold a key passed through its function."""
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as old, zipfile.ZipFile(path, "w", 8) as new:
        for name in old.namelist():
            change = next((each for key, each in changes.items() if key in name), bytes)
            new.writestr(name, change(old.read(name)))
    return path


VALUES = [
    (1929.0, "General", "1929"),
    (0.1 + 0.2, "General", "0.3"),
    (1.5e17, "General", "150000000000000000"),
    (7, "00000", "00007"),
    (42, '"INV-"0000', "INV-0042"),
    (2010.9, "0.00", "2010.90"),
    (1.2345, "0.00", "1.2345"),
    (1200, '#,##0 "days"', "1200"),
    (0.07, "0%", "7%"),
    (True, "General", "TRUE"),
    (date(2001, 3, 4), "mm-dd-yy", "2001-03-04"),
    (date(1900, 1, 15), "dd/mm/yyyy", "1900-01-15"),
    (date(1950, 5, 1), "mmm-yy", "1950-05"),
    (datetime(2001, 3, 4, 17, 30), "[$-409]d/m/yy h:mm", "2001-03-04T17:30:00"),
    (time(9, 5), "h:mm", "09:05:00"),
    ("a_x000D_\nb_x0007_", "General", "a\nb"),
]


def test_numbers_and_dates_read_as_they_were_meant(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["id", "value"])
    for number, (value, pattern, _) in enumerate(VALUES, 2):
        book.active.append([number, value])
        book.active.cell(number, 2).number_format = pattern
    book.save(tmp_path / "values.xlsx")
    assert [row[1] for row in cells(tmp_path / "values.xlsx")[1:]] == [meant for *_, meant in VALUES]


def test_dates_of_old_macs(tmp_path):
    book = openpyxl.Workbook()
    book.epoch = datetime(1904, 1, 1)
    book.active.append(["made"])
    book.active.append([date(2001, 3, 4)])
    book.save(tmp_path / "mac.xlsx")
    assert cells(tmp_path / "mac.xlsx")[1] == ["2001-03-04"]


def test_a_formula_without_a_result_is_reported(tmp_path):
    found = read(workbook(tmp_path / "a.xlsx", Works=[["id", "sum"], [1, "=1+1"], [2, "#N/A"]]))
    assert found.texts("sum") == [[], []]
    assert found.log.counts["failed-formula"] == 2


def test_the_first_table_is_read_and_the_other_sheets_are_named(tmp_path):
    path = workbook(
        tmp_path / "a.xlsx",
        Cover=[["Our works"]],
        Paintings=[["Paintings"], [], [None, "id", "title"], [None, "P1", "Nets"]],
        Prints=[["id", "title"], ["R1", "Sea"]],
    )
    assert read(path).ids == ["P1"]
    assert "'Prints'" in read(path).said("other-sheets")
    assert read(path, sheet="prints").ids == read(path, sheet="3").ids == ["R1"]
    assert read(path, sheet="*").ids == ["P1", "R1"]
    with pytest.raises(InputError, match="Did you mean 'Prints'"):
        read(path, sheet="Print")


def test_ods(tmp_path):
    def cell(shown, **attributes):
        made = table.TableCell(**attributes)
        for line in shown.splitlines():
            made.addElement(text.P(text=line))
        return made

    noted = cell("Two\nlines")
    noted.addElement(note := office.Annotation())
    note.addElement(text.P(text="A comment"))
    rows = [
        ([cell(name) for name in ("id", "title", "a", "b", "made", "height")], 1),
        ([cell("", numbercolumnsrepeated=1024)], 1_000_000),
        (
            [
                cell("007", valuetype="float", value=7),
                noted,
                cell("x", numbercolumnsrepeated=2),
                cell("04/03/01", valuetype="date", datevalue="2001-03-04"),
                cell("1.200,5", valuetype="float", value=1200.5),
            ],
            1,
        ),
    ]
    document = OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(table.Table(name="Empty"))
    document.spreadsheet.addElement(sheet := table.Table(name="Works"))
    for made, repeats in rows:
        sheet.addElement(row := table.TableRow(numberrowsrepeated=repeats))
        for each in made:
            row.addElement(each)
    document.save(tmp_path / "works.ods")
    assert cells(tmp_path / "works.ods")[1:] == [["007", "Two\nlines", "x", "x", "2001-03-04", "1200.5"]]
    assert [item.line for item in read(tmp_path / "works.ods").items] == [1_000_002]


def test_xls_and_text_that_is_only_called_so(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Works")
    for column, (header, value) in enumerate({"id": 7.0, "title": "Café"}.items()):
        sheet.write(0, column, header)
        sheet.write(1, column, value)
    book.save(tmp_path / "old.xls")
    (tmp_path / "text.xls").write_text("id\ttitle\n7\tCafé\n")
    assert read(tmp_path / "old.xls").items[0].xml == read(tmp_path / "text.xls").items[0].xml
    assert read(tmp_path / "old.xls").texts("*") == [["7", "Café"]]


def test_damage_and_bombs_are_refused(tmp_path):
    def made():
        return workbook(tmp_path / "a.xlsx", Works=[["id", "title"], [1, "Nets"]])

    with pytest.raises(InputError, match="damaged"):
        cells(with_parts(made(), sheet1=lambda xml: xml[:-60]))
    with pytest.raises(LimitError, match="times its size"):
        cells(with_parts(made(), sheet1=lambda xml: xml + b" " * 30_000_000))
    with pytest.raises(InputError, match="damaged"):
        cells(io.BytesIO(made().read_bytes()[:900]))
