"""The way of one item: mapping, crosswalk, repair, enrichment, validation, rendering."""

import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

from lxml import etree

from lodgw import safexml
from lodgw.edm.languages import language_tag
from lodgw.edm.minting import mint
from lodgw.edm.ntriples import to_ntriples
from lodgw.edm.reading import as_repairs, read_rdfxml
from lodgw.edm.record import AGENT, CHO, PLACE, Record, reference
from lodgw.edm.repair import repair
from lodgw.edm.scope import narrow
from lodgw.edm.validation import is_valid, validate
from lodgw.identity import slug
from lodgw.mapping.route import Route
from lodgw.mapping.running import Mapped, convert, run
from lodgw.packing import unpack
from lodgw.pipeline.lido_scope import narrow_lido
from lodgw.pipeline.outcome import ENRICHED, Item, Outcome, Verdict, pack_problems
from lodgw.pipeline.outputs import documents_of, output_of, still_stated
from lodgw.pipeline.recipe import Recipe
from lodgw.problems import Problem
from lodgw.skos.enrichment import enrich
from lodgw.skos.lookups import resolve_lookups

Result = TypeVar("Result")

_UNDETERMINED_SECTION = re.compile(
    rb'(<(?:\w+:)?(?:descriptive|administrative)Metadata [^>]*?xml:lang=")und(?=")'
)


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
    return _examine_mapped(recipe, recipe.routes[root], _map(recipe, root, xml, local_id))


def _map(recipe: Recipe, root: str, xml: bytes, local_id: str) -> Mapped:
    resolve = partial(resolve_lookups, plan=recipe.enrichment, folder=recipe.vocabulary_folder)
    mapped = run(recipe.routes[root], xml, local_id, resolve)
    if recipe.defaults.language:
        _state_language(mapped, recipe.defaults.language)
    mapped.local_id = recipe.id_prefix + mapped.local_id
    return mapped


def _state_language(mapped: Mapped, language: str) -> None:
    """LIDO whose language is undetermined gets the dataset's. The EDM gets it in repair."""
    if mapped.lido and (tag := language_tag(language)):
        stated = _UNDETERMINED_SECTION.sub(rb"\g<1>" + tag.encode(), mapped.lido)
        mapped.document = stated if mapped.document == mapped.lido else mapped.document
        mapped.lido = stated


def _examine_mapped(recipe: Recipe, route: Route, mapped: Mapped) -> Examined:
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
    if recipe.own_pages:
        examined.problems += _link_own_page(
            record, recipe.uris.record(recipe.organisation, slug(mapped.local_id))
        )
    if is_valid(examined.problems):
        _finish(recipe, route, record, examined)
    else:
        examined.problems += _further_faults(record, examined.problems)
    if mapped.lido or route.xslt or route.crosswalk:
        examined.problems = [each for each in examined.problems if not _is_depicted(record, each)]
    return examined


def _is_depicted(record: Record, problem: Problem) -> bool:
    """Europeana's shapes warn of a person or place as subject, and its tiers reward it. Where a crosswalk
    chose that property, the curator has nothing to mend."""
    if (problem.rule, problem.field) != ("wrong-class", "dc:subject"):
        return False
    return any(each.uri == problem.value and each.kind in (AGENT, PLACE) for each in record)


def _link_own_page(record: Record, uri: str) -> list[Problem]:
    aggregation = record.aggregation
    if not aggregation or aggregation.values("edm:isShownAt") or aggregation.values("edm:isShownBy"):
        return []
    aggregation.add("edm:isShownAt", reference(f"{uri}.html"))
    message = "The record has no link of its own, so it leads to its page here."
    return [Problem("own-page", "repair", message, "Nothing to do.", "edm:isShownAt")]


def _finish(recipe: Recipe, route: Route, record: Record, examined: Examined) -> None:
    """Enrich, narrow and validate a repaired record, and write its documents if it is valid."""
    enriched = b""
    if recipe.enrichment:
        added, findings = enrich(record, recipe.enrichment, recipe.vocabulary_folder)
        enriched = to_ntriples(added)
        examined.problems += findings
    narrow(record, recipe.scope)
    statements = to_ntriples(record)
    examined.problems += validate(record, statements)
    if not is_valid(examined.problems):
        return
    documents = examined.documents = documents_of(record, statements)
    if enriched := still_stated(enriched, statements):
        documents[ENRICHED] = enriched
    if examined.mapped.lido:
        documents["lido"] = narrow_lido(examined.mapped.lido, recipe.scope)
    converted, problems = convert(route, documents.get("lido"), documents["edm"])
    documents |= converted
    examined.problems += problems


def _further_faults(record: Record, known: list[Problem]) -> list[Problem]:
    """What else to mend in a record that repair refused. Repair's own error on a field says the most."""
    if len(record.of_kind(CHO)) != 1 or not record.aggregation:
        return []
    explained = {problem.field for problem in known if problem.severity == "error"}
    return [problem for problem in validate(record) if problem.field not in explained]


def process_batch(recipe: Recipe, items: Sequence[Item]) -> list[Outcome]:
    """All the XSLT comes first. Taking turns with Python for each item would empty the processor's caches."""
    xml = [unpack(item.packed_xml) for item in items]
    mapped = [
        _safely(recipe, item, partial(_map, recipe, item.root, text, item.local_id))
        for item, text in zip(items, xml, strict=True)
    ]
    return [
        each
        if isinstance(each, Outcome)
        else _safely(recipe, item, partial(_conclude, recipe, item, text, each))
        for item, text, each in zip(items, xml, mapped, strict=True)
    ]


def _conclude(recipe: Recipe, item: Item, xml: bytes, mapped: Mapped) -> Outcome:
    examined = _examine_mapped(recipe, recipe.routes[item.root], mapped)
    output = None
    if examined.record and examined.documents:
        packed = {"lido": item.packed_xml} if examined.documents.get("lido") == xml else {}
        output = output_of(examined.record, examined.documents, packed)
    return Outcome(mapped.local_id, examined.verdict, pack_problems(examined.problems), output)


def _safely(recipe: Recipe, item: Item, step: Callable[[], Result]) -> Result | Outcome:
    """One bad item never stops the rest, not even one that meets a fault of ours."""
    try:
        return step()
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
        return Outcome(
            recipe.id_prefix + item.local_id, "rejected", pack_problems([problem]), repeatable=False
        )
