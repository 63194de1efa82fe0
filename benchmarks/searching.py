"""Searching the 69,202 Tate records, beside a scan of their statements."""

import argparse
import tempfile
import time
from collections.abc import Callable
from contextlib import closing
from functools import partial
from pathlib import Path

from sqlalchemy import select

from benchmarks.measuring import line, lodgw, reference_data
from lodgw.actions.context import ANONYMOUS, Context
from lodgw.actions.public.searching import Query, search
from lodgw.catalog.tables.published import documents, records
from lodgw.home import Home
from lodgw.packing import unpack

QUERIES = {
    "no words, all facets": Query(),
    "no words, one period, page 100": Query(filters={"period": ["1800"]}, offset=99 * 48),
    "a rare word": Query("ophelia"),
    "a common word": Query("river"),
    "the same, with a filter": Query("river", {"period": ["1800"]}),
    "a word of every record": Query("image"),
}


def _seconds(work: Callable[[], object]) -> str:
    started = time.perf_counter()
    found = work()
    return f"{time.perf_counter() - started:7.3f} s, {found:,} found"


def _scan(home: Home, word: bytes) -> int:
    query = select(documents.c.content).join(records, records.c.output_id == documents.c.output_id)
    with home.catalog.read() as connection:
        rows = connection.execute(query.where(documents.c.format == "nt").execution_options(yield_per=1000))
        return sum(word in unpack(packed).lower() for packed in rows.scalars())


def _found(home: Home, query: Query) -> int:
    return search(Context(home, ANONYMOUS), query).total


def run(home_path: Path) -> None:
    print("Searching")
    line("lodgw search, completing the index", lodgw(home_path, "search", "anything"))
    with closing(Home(home_path)) as home:
        for label, query in QUERIES.items():
            line(label, _seconds(partial(_found, home, query)))
        line("baseline: a scan for the common word", _seconds(partial(_scan, home, b"river")))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, help="search this installation, and publish nothing")
    given = parser.parse_args().home
    with tempfile.TemporaryDirectory() as folder:
        if not given:
            table = reference_data() / "tables/tate-artworks.derived.csv.gz"
            mapping = Path(__file__).parents[1] / "examples/tate.yaml"
            lodgw(Path(folder), "publish", "tate/art", table, "--mapping", mapping, "--rights", "InC")
        run(given or Path(folder))
