"""What flows through one value of a draft: samples for its functions, and all the inputs of its table."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from lodgw.actions.context import Context, Right
from lodgw.actions.datasets.datasets import get_dataset
from lodgw.actions.items.source_shape import SourceItems
from lodgw.actions.limited import within_limits
from lodgw.actions.linking.matching import Matcher, Matches, Status
from lodgw.actions.mapping.compiling import compile_for
from lodgw.catalog.imported import imports
from lodgw.errors import UsageError
from lodgw.mapping.compiler import Compiled
from lodgw.mapping.listing import listed_values
from lodgw.mapping.rewriting import as_plain, written
from lodgw.mapping.route import Route
from lodgw.mapping.tables import VocabularyField
from lodgw.packing import digest
from lodgw.sources.statistics import ValueCount

SAMPLES = 4
CANDIDATES = 3
# A first answer reads this many items, so that it comes at once however large the dataset is.
QUICK_ITEMS = 1_000

_PAGE = 200
_MOST_CACHED = 8
# The compiler tells what comes to a value with a vocabulary. So the value in question is given this one.
_PROBE = "(probe)"
_APART = "\ue000"
_SURROUNDINGS = ("target", "namespaces", "dates", "copy", "tables", "steps")

_counted: dict[tuple[str, ...], Counter[str]] = {}

Path = Sequence[str | int]


@dataclass(frozen=True)
class Inputs:
    # Whether every item was read.
    complete: bool
    total: int
    values: list[ValueCount]


@dataclass(frozen=True)
class Queue:
    complete: bool
    matches: Matches


class _Probe:
    """The mapping cut down to the entry that holds one value, so that mistakes elsewhere do not matter."""

    def __init__(self, context: Context, name: str, tree: dict[str, Any], path: Path) -> None:
        self._context = context
        self._dataset = get_dataset(context, name, Right.ANNOTATE)
        self._items = SourceItems(context, self._dataset)
        whole: Any = as_plain(tree)
        self._tree = {key: whole[key] for key in (*_SURROUNDINGS, "filters") if key in whole}
        try:
            if path[0] == "filters":
                self._tree["copy"] = "yes"
            elif path[0] == "fields":
                # Some fields, such as a role, cannot stand alone. This one can.
                self._tree["fields"] = {"subject": whole["fields"][path[1]]}
                path = ("fields", "subject", *path[2:])
            else:
                self._tree[str(path[0])] = {path[1]: whole[path[0]][path[1]]}
            holder: Any = self._tree
            for step in path[:-1]:
                holder = holder[step]
            if not isinstance(holder[path[-1]], dict):
                holder[path[-1]] = {"from": holder[path[-1]]}
            self.block: dict[str, Any] = holder[path[-1]]
        except (LookupError, TypeError):
            raise UsageError("The mapping has no value at that place.", "Open the mapping again.") from None

    def compiled(self, *without: str) -> tuple[Compiled, VocabularyField]:
        for key in ("otherwise", *without):
            self.block.pop(key, None)
        vocabulary, self.block["vocabulary"] = self.block.get("vocabulary", ""), _PROBE
        compiled = compile_for(self._context, written(self._tree), self._items)
        for field in compiled.vocabulary_fields:
            if field.vocabulary == _PROBE:
                return compiled, field._replace(vocabulary=vocabulary)
        raise UsageError("That part of the mapping is no value.", "Open the mapping again.")

    def run(self, compiled: Compiled, xpath: str, items: int | None, size: int = _PAGE) -> Counter[str]:
        counts: Counter[str] = Counter()
        steps = tuple(each for each in compiled.steps if each.on == "item")
        route = Route(xslt=compiled.lister(xpath), steps=steps)
        for page in islice(self._items.pages(size=size), items and items // size):
            batch = [(item.local_id, item.packed_xml) for item in page]
            counts.update(within_limits(self._context, listed_values, route, batch))
        return counts

    def inputs(self, whole: bool) -> tuple[VocabularyField, list[tuple[str, int]], bool]:
        compiled, field = self.compiled()
        with self._context.home.catalog.read() as connection:
            state = imports.signature(connection, self._dataset.id)
        small = len(list(islice(self._items.pages(), QUICK_ITEMS // _PAGE + 1))) <= QUICK_ITEMS // _PAGE
        # The table does not change what comes to it, so each decision finds the counts ready.
        rest = {key: self._tree.get(key, "") for key in ("namespaces", "dates", "steps", "filters")}
        tables = str(self._tree) if "$table." in field.inputs else ""
        key = (str(self._context.home.path), digest(state, field.inputs, str(rest), tables))
        complete = whole or small or (*key, "True") in _counted
        counts = _counted.get((*key, str(complete)))
        if counts is None:
            counts = self.run(compiled, field.inputs, None if complete else QUICK_ITEMS)
            for oldest in list(_counted)[:-_MOST_CACHED]:
                _counted.pop(oldest, None)
            _counted[(*key, str(complete))] = counts
        return field, sorted(counts.items(), key=lambda each: (-each[1], each[0])), complete


def sample_results(context: Context, name: str, tree: dict[str, Any], path: Path) -> list[list[list[str]]]:
    """For a few of the dataset's values: the value, and what the split and each function make of it."""
    probe = _Probe(context, name, tree, path)
    functions = probe.block.get("functions") or []
    calls = [{"split": probe.block["split"]}] if "split" in probe.block else []
    calls += functions if isinstance(functions, list) else [functions]
    compiled, field = probe.compiled("split", "functions", "table")
    found = probe.run(compiled, field.inputs, _PAGE) or probe.run(compiled, field.inputs, QUICK_ITEMS)
    # The longest shows most of what a function does.
    samples = list(dict.fromkeys([*sorted(found, key=len)[-1:], *found]))[:SAMPLES]
    if not (samples and calls):
        return [[[sample]] for sample in samples]
    trials: list[Any] = [
        {"value": sample, "functions": calls[: count + 1], "vocabulary": _PROBE}
        for sample in samples
        for count in range(len(calls))
    ]
    dates = {"dates": tree["dates"]} if "dates" in tree else {}
    compiled = compile_for(context, written({**dates, "fields": {"subject": trials}}))
    listed = ", ".join(
        f"'{number}{_APART}' || string-join({each.inputs}, '{_APART}')"
        for number, each in enumerate(compiled.vocabulary_fields)
    )
    answers = (answer.split(_APART) for answer in probe.run(compiled, f"({listed})", 1, 1))
    results = {int(number): [each for each in texts if each.strip()] for number, *texts in answers}
    return [
        [[sample], *(results.get(row * len(calls) + step, []) for step in range(len(calls)))]
        for row, sample in enumerate(samples)
    ]


def table_inputs(
    context: Context,
    name: str,
    tree: dict[str, Any],
    path: Path,
    *,
    containing: str = "",
    whole: bool = False,
    limit: int = 50,
) -> Inputs:
    """Commonest first."""
    _, counts, complete = _Probe(context, name, tree, path).inputs(whole)
    wanted = [ValueCount(*each) for each in counts if containing.casefold() in each[0].casefold()]
    return Inputs(complete, len(wanted), wanted[:limit])


def matching_queue(
    context: Context,
    name: str,
    tree: dict[str, Any],
    path: Path,
    *,
    status: Status = "waiting",
    whole: bool = False,
    limit: int = 10,
    offset: int = 0,
) -> Queue:
    """Decisions are entries in the value's table, and so part of the draft like any other change."""
    field, counts, complete = _Probe(context, name, tree, path).inputs(whole)
    return Queue(
        complete, Matcher(context, name, field, None).tally(counts, status, limit, offset, CANDIDATES)
    )
