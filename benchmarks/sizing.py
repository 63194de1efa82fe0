"""Bytes and seconds for each record, and their straight projection to 4 and 50 million records."""

import argparse
import os
import tempfile
from contextlib import ExitStack, closing
from pathlib import Path

from benchmarks.measuring import line, lodgw
from benchmarks.publishing import DATASET, export
from lodgw.home import Home

_COUNTS = (4_000_000, 50_000_000)
_TABLE_BYTES = (
    "SELECT sum(pg_total_relation_size(oid)) FROM pg_class "
    "WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace"
)


def _bytes_in(folder: Path) -> int:
    return sum(each.stat().st_blocks * 512 for each in folder.rglob("*") if each.is_file())


def _catalog_bytes(path: Path) -> int:
    with closing(Home(path)) as home, home.catalog.read() as connection:
        if home.catalog.is_sqlite:
            return (path / "catalog.sqlite").stat().st_size
        return int(connection.exec_driver_sql(_TABLE_BYTES).scalar_one())


def run(scratch: Path, source: Path, catalog: str = "sqlite", store: str = "embedded") -> None:
    from tests.support.catalogs import empty_catalog, name_catalog
    from tests.support.stores import running_store

    print(f"Sizing with {catalog} and the {store} store: a record | 4 million | 50 million")
    home = scratch / f"sizing-{catalog}-{store}"
    graph = home / "graph"
    with ExitStack() as stack:
        if catalog != "sqlite":
            name_catalog(home, stack.enter_context(empty_catalog(home, catalog)))
        if store != "embedded":
            for name, value in stack.enter_context(
                running_store(store, graph := scratch / store)
            ).settings.items():
                os.environ[name] = value
                stack.callback(os.environ.pop, name)
        lodgw(home, "check")
        empty = _catalog_bytes(home), _bytes_in(graph)
        first = lodgw(home, "publish", DATASET, source)
        sizes = {
            "catalog": _catalog_bytes(home) - empty[0],
            "triplestore": _bytes_in(graph) - empty[1],
            "originals": _bytes_in(home / "originals"),
        }
        again = lodgw(home, "publish", DATASET, source)
        times = {"first publication": first, "publishing it unchanged": again, "check": lodgw(home, "check")}
    records = first.output["added"]
    line("records", f"{records:,}")
    for label, size in sizes.items():
        projected = " | ".join(f"{size / records * count / 1e9:,.0f} GB" for count in _COUNTS)
        line(label, f"{size / records / 1e3:.1f} kB | {projected}")
    for label, measured in times.items():
        for kind, seconds in (("elapsed", measured.seconds), ("lodgw's CPU", measured.cpu_seconds)):
            projected = " | ".join(f"{seconds / records * count / 3600:,.1f} h" for count in _COUNTS)
            line(f"{label}, {kind}", f"{seconds / records * 1e3:.1f} ms | {projected}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", nargs="?", type=Path, help="LIDO or EDM; the Nationalmuseum's by default")
    parser.add_argument("--catalog", choices=("sqlite", "postgresql"), default="sqlite")
    parser.add_argument("--store", choices=("embedded", "oxigraph", "virtuoso"), default="embedded")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        run(Path(folder), given.source or export(), given.catalog, given.store)
