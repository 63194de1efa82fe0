"""Publishing Tate's 69,202 rows beside a tenth of them, and then changing ten."""

import argparse
import csv
import gzip
import tempfile
from pathlib import Path

from benchmarks.measuring import Measured, line, lodgw, reference_data, target

DATASET = "tate/art"
MAPPING = Path(__file__).parent.parent / "examples/tate.yaml"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
CHANGED = 10


def write_table(path: Path, every: int, changed: int = 0) -> Path:
    source = reference_data() / "tables/tate-artworks.derived.csv.gz"
    with (
        gzip.open(source, "rt", encoding="utf-8", newline="") as rows,
        path.open("w", encoding="utf-8", newline="") as out,
    ):
        reader = csv.DictReader(rows)
        writer = csv.DictWriter(out, reader.fieldnames or [])
        writer.writeheader()
        for number, row in enumerate(row for position, row in enumerate(reader) if position % every == 0):
            writer.writerow(row | {"title": row["title"] + " (revised)"} if number < changed else row)
    return path


def graph_files(home: Path) -> dict[int, int]:
    """Sizes by inode: a file that two generations share by hard link was not written again."""
    return {file.stat().st_ino: file.stat().st_size for file in (home / "graph").rglob("*.sst")}


def publish(scratch: Path, every: int) -> tuple[Measured, float]:
    """Returns the first publication, and the store's bytes for a changed record over those for a new one."""
    home, table = scratch / f"tate-{every}", scratch / "tate.csv"
    arguments = ("publish", DATASET, table, "--mapping", MAPPING, "--rights", IN_COPYRIGHT)
    write_table(table, every)
    first = lodgw(home, *arguments)
    line(f"{first.output['added']:,} of {first.output['total']:,} rows", first)
    line("  tiers", first.output["tiers"])
    # Links keep the inodes from being used again.
    (scratch / f"held-{every}").mkdir()
    for file in (home / "graph").rglob("*.sst"):
        (scratch / f"held-{every}" / file.name).hardlink_to(file)
    before = graph_files(home)
    write_table(table, every, CHANGED)
    second = lodgw(home, *arguments)
    written = sum(size for inode, size in graph_files(home).items() if inode not in before) / 1024
    line(f"  again, with {second.output['updated']} changed", second)
    line("  store: new table files, and all", f"{written:,.0f} KB of {sum(before.values()) / 2**20:,.0f} MB")
    return first, (written * 1024 / CHANGED) / (sum(before.values()) / first.output["added"])


def run(scratch: Path, every: int = 1) -> None:
    print("Publishing a table through a mapping")
    tenth, _ = publish(scratch, every * 10)
    whole, written = publish(scratch, every)
    target("times the time of a tenth", whole.seconds / tenth.seconds, at_most=12)
    target("times the memory of a tenth", whole.megabytes / tenth.megabytes, at_most=1.5)
    target("GB in all processes", whole.megabytes / 1024, at_most=1.5)
    target("store writes for a change, over a new record's", written, at_most=2)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="take only every n-th row")
    with tempfile.TemporaryDirectory() as folder:
        run(Path(folder), parser.parse_args().every)
