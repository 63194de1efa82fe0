"""The way of one item: mapping, crosswalk, repair, enrichment, validation, rendering."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from lxml import etree

from lodgw import safexml
from lodgw.edm.minting import mint
from lodgw.edm.ntriples import to_ntriples
from lodgw.edm.reading import as_repairs, read_rdfxml
from lodgw.edm.record import CHO, Record
from lodgw.edm.repair import repair
from lodgw.edm.validation import is_valid, validate
from lodgw.mapping.running import Mapped, convert, run
from lodgw.packing import unpack
from lodgw.pipeline.outcome import ADDED_PREFIX, Item, Outcome, Verdict, pack_problems
from lodgw.pipeline.outputs import documents_of, output_of
from lodgw.pipeline.recipe import Recipe
from lodgw.problems import Problem
from lodgw.skos.enrichment import enrich
from lodgw.skos.lookups import resolve_lookups


@dataclass
class Examined:
    """An item at each stage that it reached."""

    mapped: Mapped
    problems: list[Problem]
    # Repaired, and present even if it is not valid.
    record: Record | None = None
    # Only of a valid record.
    documents: dict[str, bytes] = field(default_factory=dict)

    @property
    def verdict(self) -> Verdict:
        return "filtered" if self.mapped.filtered else "valid" if self.documents else "rejected"


def examine(recipe: Recipe, root: str, xml: bytes, local_id: str) -> Examined:
    route = recipe.routes[root]
    resolve = partial(resolve_lookups, plan=recipe.enrichment, folder=recipe.vocabulary_folder)
    mapped = run(route, xml, local_id, resolve)
    examined = Examined(mapped, list(mapped.problems))
    if mapped.edm is None:
        return examined
    try:
        record, layout = read_rdfxml(safexml.parse(mapped.edm))
    except etree.XMLSyntaxError as error:
        message = "The crosswalk's output is not an XML document."
        examined.problems.append(
            Problem("crosswalk-output", "error", message, "Correct the XSLT.", value=str(error))
        )
        return examined
    mint(record, recipe.uris, recipe.organisation, mapped.local_id, recipe.keep_uris)
    examined.record = record
    examined.problems += as_repairs(layout) + repair(record, recipe.defaults)
    if not is_valid(examined.problems):
        examined.problems += _further_faults(record, examined.problems)
        return examined
    added = _add_statements(recipe, record, examined.problems)
    statements = to_ntriples(record)
    examined.problems += validate(record, statements)
    if is_valid(examined.problems):
        examined.documents = documents_of(record, statements) | added
        if mapped.lido:
            examined.documents["lido"] = mapped.lido
        if route.outputs:
            converted, problems = convert(route, mapped.lido, examined.documents["edm"])
            examined.documents |= converted
            examined.problems += problems
    return examined


def _further_faults(record: Record, known: list[Problem]) -> list[Problem]:
    """What else to mend in a record that repair refused. Repair's own error on a field says the most."""
    if len(record.of_kind(CHO)) != 1 or not record.aggregation:
        return []
    explained = {problem.field for problem in known if problem.severity == "error"}
    return [problem for problem in validate(record) if problem.field not in explained]


def _add_statements(recipe: Recipe, record: Record, problems: list[Problem]) -> dict[str, bytes]:
    """Enrich the record, and return the documents that tell the new statements from the provider's."""
    if not recipe.enrichment:
        return {}
    added, findings = enrich(record, recipe.enrichment, recipe.vocabulary_folder)
    problems += findings
    ntriples = to_ntriples(added)
    return {f"{ADDED_PREFIX}enrichment": ntriples} if ntriples else {}


def process(recipe: Recipe, item: Item) -> Outcome:
    xml = unpack(item.packed_xml)
    examined = examine(recipe, item.root, xml, item.local_id)
    output = None
    if examined.record and examined.documents:
        packed = {"lido": item.packed_xml} if examined.documents.get("lido") == xml else {}
        output = output_of(examined.record, examined.documents, packed)
    return Outcome(examined.mapped.local_id, examined.verdict, pack_problems(examined.problems), output)


def process_batch(recipe: Recipe, items: Sequence[Item]) -> list[Outcome]:
    return [_process_safely(recipe, item) for item in items]


def _process_safely(recipe: Recipe, item: Item) -> Outcome:
    """One bad item never stops the rest, not even one that meets a fault of ours."""
    try:
        return process(recipe, item)
    except Exception as error:
        if os.environ.get("LODGW_DEBUG"):
            raise
        problem = Problem(
            "unexpected-failure",
            "error",
            "lodgw failed unexpectedly on this item.",
            "Publish again with LODGW_DEBUG=1 for a traceback, and report it with the item.",
            value=f"{type(error).__name__}: {error}",
        )
        return Outcome(item.local_id, "rejected", pack_problems([problem]), repeatable=False)
