"""Disk use and query time over hundreds of small publications, beside a graph written afresh."""

import argparse
import statistics
import tempfile
import time
from contextlib import closing
from itertools import pairwise
from pathlib import Path

from benchmarks.measuring import line, target
from lodgw.actions.context import Context
from lodgw.actions.publishing.publish import Sources, publish
from lodgw.actions.upkeep.reindex import rebuild_graph
from lodgw.home import Home
from lodgw.namespaces import PREFIXES
from tests.support.lido import lido_record, write_lido

_CHANGED = 5
_WINDOWS = 6
_QUERY = "SELECT ?title ?image { ?a edm:aggregatedCHO ?w ; edm:isShownBy ?image . ?w dc:title ?title }"


def _publish(home: Home, dataset: str, records: list[str]) -> None:
    publish(Context(home), f"museum/{dataset}", Sources([write_lido(home.path.parent / "in.xml", records)]))


def _measure(home: Home) -> tuple[float, ...]:
    """The graph's files and MB, the catalog's MB, and milliseconds of CPU to open the graph and to query."""
    sizes = [each.stat().st_size for each in home.folder("graph").rglob("*") if each.is_file()]
    started = time.thread_time()
    with home.read_graph() as reading:
        times = [time.thread_time()]
        for _ in range(3):
            list(reading.store.query(_QUERY, prefixes=PREFIXES))
            times.append(time.thread_time())
    query = min(after - before for before, after in pairwise(times))
    catalog = (home.path / "catalog.sqlite").stat().st_size
    return len(sizes), sum(sizes) / 2**20, catalog / 2**20, (times[0] - started) * 1000, query * 1000


def _show(label: str, figures: list[float] | tuple[float, ...]) -> None:
    line(
        label,
        "{:4.0f} files {:6.2f} MB, catalog {:5.1f} MB, open {:5.1f} ms, query {:5.1f} ms".format(*figures),
    )


def main(publications: int = 300, records: int = 500) -> None:
    print(f"{publications} publications of {_CHANGED} changed records, beside {records:,} others")
    with tempfile.TemporaryDirectory() as folder, closing(Home(Path(folder, "home"))) as home:
        _publish(home, "still", [lido_record(f"still-{n}", f"Work {n}") for n in range(records)])
        windows, size = [], publications // _WINDOWS
        for first in range(0, size * _WINDOWS, size):
            measured = []
            for number in range(first, first + size):
                _publish(
                    home, "changing", [lido_record(str(n), f"Edition {number}") for n in range(_CHANGED)]
                )
                measured.append(_measure(home))
            windows.append([statistics.mean(column) for column in zip(*measured, strict=True)])
            _show(f"Mean of publications {first + 1} to {first + size}", windows[-1])
        rebuild_graph(Context(home))
        fresh = _measure(home)
        _show("The same graph written afresh", fresh)
    for label, column in (("Files", 0), ("The graph's size", 1), ("Query time", 4)):
        early, late = (sum(each[column] for each in part) for part in (windows[:2], windows[-2:]))
        target(f"{label}, last third to first third", late / early, at_most=1.25)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--publications", type=int, default=300)
    parser.add_argument("--records", type=int, default=500)
    main(**vars(parser.parse_args()))
