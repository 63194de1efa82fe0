import csv
import io

import pytest

from lodgw.spreadsheet import csv_chunks, safe_cell


@pytest.mark.parametrize(
    ("value", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("+1", "'+1"),
        ("-1+1", "'-1+1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        (" =1", "' =1"),
        ("＝1", "'＝1"),
        ("a;=1", "a;'=1"),
        ("a\n=1", "a\n'=1"),
        ("a\x00", "a\ufffd"),
        (-450, "-450"),
        ("a = b; c", "a = b; c"),
        (None, ""),
    ],
)
def test_no_cell_starts_a_formula(value, cell):
    assert safe_cell(value) == cell


def test_rows_stream_as_utf8_that_excel_recognises():
    rows = [[f'Ζωή "{number}",\nπέρα', str(number)] for number in range(9000)]
    chunks = list(csv_chunks(["title", "n"], rows))
    assert len(chunks) > 1
    text = b"".join(chunks).decode()
    assert list(csv.reader(io.StringIO(text, newline=""))) == [["\ufefftitle", "n"], *rows]
