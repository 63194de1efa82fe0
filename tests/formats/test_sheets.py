import io
import time

import openpyxl
import pytest

from lodgw.actions.exchange import sheets
from lodgw.errors import ConflictError
from tests.support.formats import DATASET, exported, rows
from tests.support.lido import lido_record
from tests.support.publishing import publish_records


def cells(workbook):
    return list(openpyxl.load_workbook(io.BytesIO(workbook)).active.iter_rows())


def test_both_formats_hold_a_row_for_each_record_and_no_formula(context, cli, tmp_path, monkeypatch):
    publish_records(context, [lido_record("007", "=1+1"), lido_record("8", "Mühle")], DATASET)

    assert {key: row["Title"] for key, row in rows(context).items()} == {"007": "'=1+1", "8": "Mühle"}
    workbook = exported(context, "xlsx")
    assert [[(cell.value, cell.data_type) for cell in row[:2]] for row in cells(workbook)] == [
        [("Id", "s"), ("Title", "s")],
        [("007", "s"), ("=1+1", "s")],
        [("8", "s"), ("Mühle", "s")],
    ]

    later = time.time() + 3600
    monkeypatch.setattr(time, "time", lambda: later)
    cli("export", DATASET, "--format", "xlsx", "--out", tmp_path)
    assert (tmp_path / "museum-things.xlsx").read_bytes() == workbook


def test_excels_limits_are_kept(monkeypatch):
    out = io.BytesIO()
    sheets.write_xlsx(out, ["Text"], [["a" * 40_000]])
    assert cells(out.getvalue())[1][0].value == "a" * 32_766 + "…"

    monkeypatch.setattr(sheets, "XLSX_ROWS", 2)
    with pytest.raises(ConflictError, match="at most 2 rows"):
        sheets.write_xlsx(io.BytesIO(), ["Text"], [["a"], ["b"]])
