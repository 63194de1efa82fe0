"""What a compiled mapping costs for a Tate row, and that a large value table adds nothing to it.

python -m benchmarks.mapping [--rows N]

The baseline is Saxon copying the same rows. The data comes from the folder that LODGW_REFERENCE names.
"""

import argparse
import csv
import gzip
import time
from pathlib import Path

from lxml import etree

from benchmarks.measuring import line, reference_data, target
from lodgw.mapping.compiler import Environment, compile_mapping
from lodgw.mapping.saxon import Stylesheet
from lodgw.mapping.sources import SourceShape

EXAMPLE = Path(__file__).parents[1] / "examples/tate.yaml"
TABLE_ENTRIES = 20_000
COPYING = """<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:mode on-no-match="shallow-copy"/></xsl:stylesheet>"""


def as_xml(row: dict[str, str]) -> str:
    element = etree.Element("row")
    for header in filter(row.get, row):
        etree.SubElement(element, header).text = row[header]
    return etree.tostring(element, encoding="unicode")


def milliseconds(label: str, xslt: str, items: list[str]) -> float:
    stylesheet = Stylesheet(xslt)
    started = time.process_time()
    for item in items:
        stylesheet.transform(item, {"item-id": "1"})
    each = (time.process_time() - started) / len(items) * 1000
    line(label, f"{each:7.2f} ms CPU a row")
    return each


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=5000)
    count = parser.parse_args().rows
    with gzip.open(reference_data() / "tables/tate-artworks.derived.csv.gz", "rt", encoding="utf-8") as text:
        rows = list(csv.DictReader(text))
    items = [as_xml(row) for row in rows[:: max(1, len(rows) // count)]]
    environment = Environment(SourceShape(tuple(rows[0])))
    example = EXAMPLE.read_text(encoding="utf-8")
    milliseconds("Saxon copying the row", COPYING, items)
    plain = milliseconds("The example mapping", compile_mapping(example, environment).xslt, items)

    entries = "".join(f"    term {number}: {{uri: 'urn:term:{number}'}}\n" for number in range(TABLE_ENTRIES))
    large = (
        example.replace("{from: subjects,", "{from: subjects, table: terms,")
        + f"tables:\n  terms:\n{entries}"
    )
    started = time.process_time()
    xslt = compile_mapping(large, environment).xslt
    Stylesheet(xslt)
    line(
        f"Compiling it with a table of {TABLE_ENTRIES:,} entries",
        f"{time.process_time() - started:7.2f} s CPU",
    )
    target(
        "Time with that table, to time without",
        milliseconds("With that table", xslt, items) / plain,
        at_most=1.5,
    )


if __name__ == "__main__":
    main()
