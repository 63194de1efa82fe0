"""Splitting one rdf:RDF into its EDM records.

A record's parts may lie anywhere in the file and be shared with other records, so they go into an index
on disk first.
"""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import NamedTuple

from lxml import etree

from lodgw import packing
from lodgw.namespaces import EDM, ORE, RDF

RDF_ROOT = f"{{{RDF}}}RDF"

_NAMESPACES = {"rdf": RDF, "edm": EDM, "ore": ORE}
_OBJECTS = etree.XPath(
    "descendant-or-self::edm:ProvidedCHO"
    f" | descendant-or-self::rdf:type[@rdf:resource='{EDM}ProvidedCHO']/..",
    namespaces=_NAMESPACES,
)
_OWNERS = etree.XPath(".//edm:aggregatedCHO | .//ore:proxyFor", namespaces=_NAMESPACES)
_DESCRIBED = etree.XPath(".//*[* and (@rdf:about or @rdf:nodeID)]", namespaces=_NAMESPACES)
_LINKS = etree.XPath(
    ".//*[@rdf:resource or ((@rdf:nodeID or @rdf:about) and not(*))]", namespaces=_NAMESPACES
)
# From an agent, place or concept these lead to its neighbours, and so to the whole file.
_SIDEWAYS = {"narrower", "related", "hasPart", "hasMet", "isRelatedTo", "isNextInSequence", "sameAs"}
# A part this close to the last keeps its line. Farther ones would make a record depend on its neighbours.
_MAX_GAP = 20
_MAX_NAMESAKES = 50

_SCHEMA = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE parts (id INTEGER PRIMARY KEY, kind, name, line, xml, links, nested, sameness UNIQUE);
CREATE INDEX parts_by_name ON parts (name, kind);
"""


class _Part(NamedTuple):
    id: int
    # object: holds a ProvidedCHO. owner: an aggregation or proxy, named after its object. entity: a
    # top-level resource. nested: one described inside another part.
    kind: str
    name: str
    line: int
    xml: bytes
    links: str
    nested: str
    sameness: str | None


def _name(element: etree._Element) -> str:
    for attribute, prefix in (("about", ""), ("resource", ""), ("ID", "#"), ("nodeID", "_:")):
        value = element.get(f"{{{RDF}}}{attribute}")
        if value is not None:
            return prefix + value.strip()
    return ""


def _found(xpath: etree.XPath, element: etree._Element) -> list[etree._Element]:
    found: list[etree._Element] = xpath(element)
    return found


def count_records(root: etree._Element) -> int:
    return len(_found(_OBJECTS, root))


def record_id(root: etree._Element) -> str:
    """The ProvidedCHO's URI, or failing that the one its aggregation gives."""
    names = (_name(each) for xpath in (_OBJECTS, _OWNERS) for each in _found(xpath, root))
    return next((name for name in names if name and not name.startswith("_:")), "")


def split(
    resources: Iterable[tuple[etree._Element, bytes, int]], scratch: Path
) -> Iterator[tuple[bytes, int]]:
    """From the top-level resources with their bytes and lines, each record as an rdf:RDF and its line."""
    with NamedTemporaryFile(dir=scratch) as file, closing(sqlite3.connect(file.name)) as index:
        index.executescript(_SCHEMA)
        rows = ((*row, _sameness(row[0], row[3])) for resource in resources for row in _rows(*resource))
        index.executemany("INSERT OR IGNORE INTO parts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", rows)
        # An aggregation without its object is a record too, so that it is refused and not overlooked.
        starts = index.execute(
            "SELECT * FROM parts AS p WHERE kind = 'object' OR kind = 'owner' AND NOT EXISTS "
            "(SELECT 1 FROM parts WHERE name = p.name AND p.name != '' AND kind = 'object') ORDER BY id"
        )
        for start in starts:
            yield _assemble(_gather(index, _Part(*start)))


def _sameness(kind: str, xml: bytes) -> str | None:
    """Exports repeat an entity in full beside each record that uses it. One copy is enough."""
    return packing.digest(kind, xml) if kind in ("entity", "nested") else None


def _rows(resource: etree._Element, xml: bytes, line: int) -> Iterator[tuple[str, str, int, bytes, str, str]]:
    objects, owners = _found(_OBJECTS, resource), _found(_OWNERS, resource)
    kind, named = (
        ("object", objects[0]) if objects else ("owner", owners[0]) if owners else ("entity", resource)
    )
    if kind == "owner" and len(named):
        named = named[0]
    nested = [each for each in _found(_DESCRIBED, resource) if not _found(_OBJECTS, each)]
    yield kind, _name(named), line, xml, _links(resource, kind), json.dumps([_name(each) for each in nested])
    for each in nested:
        if not _found(_OWNERS, each):
            written = etree.tostring(each, encoding="utf-8", with_tail=False)
            yield "nested", _name(each), line, written, _links(each, "nested"), "[]"


def _links(resource: etree._Element, kind: str) -> str:
    links = _found(_LINKS, resource)
    if kind in ("entity", "nested"):
        links = [each for each in links if etree.QName(each).localname not in _SIDEWAYS]
    return json.dumps([_name(each) for each in links])


def _named(index: sqlite3.Connection, name: str, kind: str, limit: int = _MAX_NAMESAKES) -> list[_Part]:
    query = "SELECT * FROM parts WHERE name = ? AND kind = ? ORDER BY id LIMIT ?"
    return [_Part(*row) for row in index.execute(query, (name, kind, limit))] if name else []


def _gather(index: sqlite3.Connection, start: _Part) -> list[_Part]:
    parts = [start]
    if start.kind == "object":
        twins, owners = _named(index, start.name, "object"), _named(index, start.name, "owner")
        parts += [owners[twins.index(start)]] if len(twins) == len(owners) > 1 and start in twins else owners
    seen = {name for part in parts for name in json.loads(part.nested)}
    parts += _named(index, start.name, "entity")
    seen.add(start.name)
    for part in parts:
        for name in json.loads(part.links):
            if name not in seen:
                seen.add(name)
                parts += _named(index, name, "entity") or _named(index, name, "nested", 1)
    return parts


def _assemble(parts: list[_Part]) -> tuple[bytes, int]:
    first = min(part.line for part in parts if part.kind in ("object", "owner"))
    pieces, line = [f'<rdf:RDF xmlns:rdf="{RDF}">'.encode()], first
    for part in sorted(parts, key=lambda each: (each.line < first, each.id)):
        gap = part.line - line if 0 <= part.line - line <= _MAX_GAP else 1
        pieces += [b"\n" * gap, part.xml]
        line += gap + part.xml.count(b"\n")
    return b"".join([*pieces, b"</rdf:RDF>"]), first
