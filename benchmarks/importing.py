"""Importing Tate's rows, and ten times as many in at most 12 times the time and 1.5 times the memory.

python -m benchmarks.importing [csv] [xml] [json] [lido] [--rows N] [--stats]

Each import is `lodgw import` in a process of its own. The baseline only reads the same file, with the
standard parser. The data comes from the folder that LODGW_REFERENCE names.
"""

import argparse
import csv
import gzip
import itertools
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.sax.saxutils import escape

from benchmarks.measuring import Measured, line, lodgw, measure, reference_data, target

TATE = "tables/tate-artworks.derived.csv.gz"
NATIONALMUSEUM = "lido/nationalmuseum-sweden/valid_items_transform_1677.tgz"
PARTS = ("csv", "xml", "json", "lido")
FACTOR = 10
MAX_TIME_RATIO = 12
MAX_MEMORY_RATIO = 1.5

_ONLY_PARSING = {
    ".csv": "import csv; print(sum(1 for _ in csv.reader(open(path, encoding='utf-8', newline=''))))",
    ".json": "import json; print(len(json.load(open(path))['records']))",
    ".xml": "from lxml import etree; print(len(etree.parse(path, etree.XMLParser(recover=True)).getroot()))",
    ".tgz": "import tarfile; from lxml import etree; archive = tarfile.open(path); "
    "print(sum(1 for each in archive if each.isfile() and etree.parse(archive.extractfile(each))))",
}


def tate_rows(data: Path, limit: int | None, copies: int) -> Iterator[dict[str, str]]:
    """Every copy has ids of its own, so that no content is shared."""
    for copy in range(copies):
        with gzip.open(data / TATE, "rt", encoding="utf-8-sig", newline="") as text:
            for row in itertools.islice(csv.DictReader(text), limit):
                yield row | {name: f"{row[name]}-{copy}" for name in ("id", "accession_number", "url")}


def write(path: Path, rows: Iterator[dict[str, str]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        if path.suffix == ".csv":
            first = next(rows)
            csv.writer(file).writerows(itertools.chain([list(first), first.values()], map(dict.values, rows)))
        elif path.suffix == ".json":
            file.write('{"records": [')
            file.writelines(f"{',' * bool(at)}\n{json.dumps(row)}" for at, row in enumerate(rows))
            file.write("]}")
        else:
            file.write("<export>\n")
            for row in rows:
                cells = "".join(f"<{name}>{escape(value)}</{name}>" for name, value in row.items())
                file.write(f"<object>{cells}</object>\n")
            file.write("</export>\n")
    return path


def run(label: str, home: Path, *arguments: object) -> Measured:
    measured = lodgw(home, *arguments)
    line(f"{label} ({measured.output['items']:,} items)", measured)
    return measured


def baseline(path: Path) -> None:
    line("only parsing it", measure("-c", f"path = {str(path)!r}; {_ONLY_PARSING[path.suffix]}"))


def compare(what: str, small: Measured, large: Measured) -> None:
    target(f"{what}: items, large over small", large.output["items"] / small.output["items"], at_least=FACTOR)
    target(f"{what}: time", large.seconds / small.seconds, at_most=MAX_TIME_RATIO)
    target(f"{what}: CPU time", large.cpu_seconds / small.cpu_seconds, at_most=MAX_TIME_RATIO)
    target(f"{what}: memory", large.megabytes / small.megabytes, at_most=MAX_MEMORY_RATIO)


def run_scaling(data: Path, kind: str, rows: int | None, with_stats: bool) -> None:
    print(f"Tate as {kind.upper()}")
    imports, counts = [], []
    for copies in (1, FACTOR):
        with tempfile.TemporaryDirectory() as folder:
            home, path = (
                Path(folder, "home"),
                write(Path(folder, f"tate.{kind}"), tate_rows(data, rows, copies)),
            )
            imports.append(run("import", home, "import", "tate/art", path))
            if copies == 1:
                baseline(path)
            if with_stats:
                counts.append(run("stats", home, "stats", "tate/art"))
                run("stats again", home, "stats", "tate/art")
    compare("import", *imports)
    if counts:
        compare("stats", *counts)


def run_lido(data: Path) -> None:
    print("Nationalmuseum as LIDO, one record a file")
    with tempfile.TemporaryDirectory() as folder:
        run("import", Path(folder), "import", "nm/paintings", data / NATIONALMUSEUM)
        run("import again, unchanged", Path(folder), "import", "nm/paintings")
    baseline(data / NATIONALMUSEUM)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; csv and lido if none is named")
    parser.add_argument("--rows", type=int, help="use only this many of Tate's rows")
    parser.add_argument("--stats", action="store_true", help="also measure lodgw stats")
    arguments = parser.parse_args()
    if set(arguments.parts) - set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    for part in arguments.parts or ["csv", "lido"]:
        if part == "lido":
            run_lido(reference_data())
        else:
            run_scaling(reference_data(), part, arguments.rows, arguments.stats)


if __name__ == "__main__":
    main()
