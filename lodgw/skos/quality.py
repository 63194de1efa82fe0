"""A vocabulary's quality: SHACL shapes for single concepts, and queries for how they hang together."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec

from pyoxigraph import Literal, RdfFormat, parse

from lodgw.batching import batched
from lodgw.edm.engines import Engine, best_engine
from lodgw.namespaces import RDF, RDFS, SKOS
from lodgw.problems import Severity
from lodgw.progress import Progress
from lodgw.resources import SHAPES
from lodgw.skos.entry import TERMS
from lodgw.skos.index import Index
from lodgw.skos.statements import Statement, link

_BATCH = 1_000
_LIVE = f"SELECT number FROM entries WHERE kind IN {TERMS} AND NOT deprecated"
# Only what has both a parent and a child can lie on a cycle.
_CYCLES = """
WITH RECURSIVE above(start, number) AS (
    SELECT source, target FROM links WHERE relation = 'broader' AND target IS NOT NULL
        AND source IN (SELECT target FROM links WHERE relation = 'broader')
    UNION SELECT start, target FROM above JOIN links ON source = number AND relation = 'broader'
) SELECT start, '' FROM above WHERE start = number
"""
_RELATED_ABOVE = """
WITH RECURSIVE above(start, number) AS (
    SELECT DISTINCT source, source FROM links WHERE relation = 'related'
    UNION SELECT start, target FROM above JOIN links ON source = number AND relation = 'broader'
) SELECT start, uri FROM above JOIN links ON source = start AND relation = 'related' AND target = number
"""
# Each rule's severity, message, remedy, and the query for its entries and values.
_STRUCTURE: dict[str, tuple[Severity, str, str, str]] = {
    "cycle": ("error", "A concept is broader than itself.", "Remove one link of the cycle.", _CYCLES),
    "related-and-broader": (
        "error",
        "A concept is related to itself, or to one above it.",
        "Remove the skos:related.",
        _RELATED_ABOVE,
    ),
    "shared-label": (
        "warning",
        "Several concepts have one preferred label.",
        "Add qualifiers. Values with this label wait for a person to choose.",
        f"""SELECT DISTINCT min(entry), text FROM labels WHERE role = 0 AND entry IN ({_LIVE})
        GROUP BY folded, language HAVING count(DISTINCT entry) > 1""",
    ),
    "unknown-target": (
        "warning",
        "A broader or related concept is not in the vocabulary.",
        "Add it, or use skos:broadMatch or skos:relatedMatch for another vocabulary's.",
        "SELECT source, uri FROM links WHERE relation IN ('broader', 'related') AND target IS NULL",
    ),
    "top-with-parent": (
        "warning",
        "A declared top concept has a parent.",
        "Remove the declaration. The concept is shown below its parent.",
        f"""SELECT DISTINCT source, '' FROM links JOIN entries ON number = source
        WHERE relation = 'topConceptOf' AND NOT top AND number IN ({_LIVE})""",
    ),
    "untyped-concept": (
        "warning",
        "A concept has no class, and was recognised by its labels and links.",
        "State that it is a skos:Concept.",
        f"SELECT number, '' FROM entries WHERE NOT typed AND number IN ({_LIVE})",
    ),
    "no-successor": (
        "warning",
        "A deprecated concept names no successor.",
        "Add dcterms:isReplacedBy, so that its users know where to go.",
        """SELECT number, '' FROM entries WHERE deprecated
        AND number NOT IN (SELECT source FROM links WHERE relation = 'replacedBy')""",
    ),
}


@dataclass(frozen=True)
class Example:
    uri: str
    label: str
    value: str


@dataclass
class Finding:
    """An error breaks a rule of SKOS. Neither it nor a warning keeps a vocabulary from being used."""

    rule: str
    severity: Severity
    message: str
    remedy: str
    count: int = 0
    examples: list[Example] = field(default_factory=list)


@cache
def shapes_text() -> str:
    return (SHAPES / "skos.ttl").read_text(encoding="utf-8")


def is_quick(index: Index) -> bool:
    """Whether checking takes no more than seconds. pySHACL, the fallback, is far the slower engine."""
    return bool(index.facts["concepts"] <= (200_000 if find_spec("shacl") else 2_000))


def assess(index: Index, examples: int, progress: Progress, engine: Engine | None = None) -> list[Finding]:
    """Errors first, then the most frequent."""
    findings: dict[str, Finding] = {}

    def note(finding: Finding, entry_number: int, value: str) -> None:
        finding = findings.setdefault(finding.rule, finding)
        finding.count += 1
        if len(finding.examples) < examples:
            entry = index.entry(entry_number)
            finding.examples.append(Example(entry.uri, entry.label().text, index.public(value)))

    remedies = {
        str(quad.subject).strip("<>"): quad.object.value
        for quad in parse(shapes_text(), RdfFormat.TURTLE)
        if quad.predicate.value == RDFS + "comment" and isinstance(quad.object, Literal)
    }
    run = engine or best_engine(shapes_text())
    progress.stage("Checking concepts", index.facts["concepts"])
    for numbers, ntriples in _batches(index):
        for result in sorted(run(ntriples), key=lambda each: (each.focus, each.shape, each.value or "")):
            severity: Severity = "error" if result.is_error else "warning"
            finding = Finding(
                result.shape.rpartition(":")[2], severity, result.message, remedies[result.shape]
            )
            note(finding, numbers[result.focus], result.value or "")
        progress.advance(len(numbers))
    for rule, (severity, message, remedy, query) in _STRUCTURE.items():
        for number, value in index.rows(query):
            note(Finding(rule, severity, message, remedy), number, value)
    return sorted(findings.values(), key=lambda each: (each.severity, -each.count, each.rule))


def _batches(index: Index) -> Iterator[tuple[dict[str, int], str]]:
    """The concepts as published, with the class and the plain labels that a reasoner would give them."""
    rows = index.rows(f"SELECT number, uri, ntriples FROM subjects WHERE number IN ({_LIVE})")
    for batch in batched(rows, _BATCH):
        parts = []
        for number, uri, ntriples in batch:
            parts += [ntriples, link(uri, RDF + "type", SKOS + "Concept").ntriple()]
            if f"<{SKOS}prefLabel>" not in ntriples:
                labels = index.entry(number).texts.get("prefLabel", ())
                parts += [Statement(uri, SKOS + "prefLabel", *label).ntriple() for label in labels]
        yield {uri: number for number, uri, _ in batch}, "".join(parts)
