"""Spreadsheets, joins and databases at ten times the rows: in 12 times the time and 1.5 times the memory.

python -m benchmarks.sources [--rows N]

The rows are Tate's, from the folder that LODGW_REFERENCE names. The baseline only reads the workbook, with
openpyxl in its streaming mode.
"""

import argparse
import itertools
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

import openpyxl

from benchmarks.importing import FACTOR, compare, run, tate_rows, write
from benchmarks.measuring import Measured, line, measure, reference_data

_OPENPYXL = "import openpyxl; print(sum(1 for _ in openpyxl.load_workbook({!r}, True).active.values))"


def subjects(rows: Iterator[dict[str, str]]) -> Iterator[dict[str, str]]:
    return ({"id": row["id"], "term": term} for row in rows for term in row["subjects"].split("|") if term)


def write_workbook(path: Path, rows: Iterator[dict[str, str]]) -> Path:
    book = openpyxl.Workbook(write_only=True)
    sheet, first = book.create_sheet(), next(rows)
    for cells in itertools.chain([first], map(dict.values, itertools.chain([first], rows))):
        sheet.append([cell.lstrip("=") or None for cell in cells])
    book.save(path)
    return path


def write_table(path: Path, name: str, rows: Iterator[dict[str, str]]) -> None:
    first = next(rows)
    with closing(sqlite3.connect(path)) as database, database:
        database.execute(f"CREATE TABLE {name} ({', '.join(first)})")
        values = ", ".join(f":{column}" for column in first)
        database.executemany(f"INSERT INTO {name} VALUES ({values})", itertools.chain([first], rows))


def run_all(folder: Path, limit: int, copies: int) -> dict[str, Measured]:
    def rows() -> Iterator[dict[str, str]]:
        return tate_rows(reference_data(), limit, copies)

    workbook = write_workbook(folder / "works.xlsx", rows())
    line("only reading the workbook with openpyxl", measure("-c", _OPENPYXL.format(str(workbook))))
    write_table(folder / "tate.db", "works", rows())
    write_table(folder / "tate.db", "subjects", subjects(rows()))
    sources = {
        "XLSX": [workbook],
        "CSV with a join": [
            write(folder / "works.csv", rows()),
            "--join",
            write(folder / "s.csv", subjects(rows())),
        ],
        "SQLite with a child": [
            f"sqlite:///{folder}/tate.db",
            "--table",
            "works",
            "--child",
            "subjects on id",
        ],
    }
    return {name: run(name, folder / name, "import", "tate/art", *source) for name, source in sources.items()}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rows", type=int, default=10_000, help="the rows of the smaller run")
    limit = parser.parse_args().rows
    runs = []
    for copies in (1, FACTOR):
        with tempfile.TemporaryDirectory() as folder:
            runs.append(run_all(Path(folder), limit, copies))
    for name in runs[0]:
        compare(name, runs[0][name], runs[1][name])


if __name__ == "__main__":
    main()
