"""How good a dataset's records are by Europeana's measures, as its newest run left them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from lodgw.actions.context import Context
from lodgw.actions.quality.assessing import assessed_run
from lodgw.catalog.measures import assessments, link_checks
from lodgw.catalog.measures.assessments import Assessed
from lodgw.catalog.measures.link_checks import Link
from lodgw.catalog.runs.entries import Entry, read_entries
from lodgw.catalog.runs.publications import Publication
from lodgw.edm.content import CONTENT_TIERS
from lodgw.edm.patterns import PATTERNS
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGGREGATION, CHO
from lodgw.edm.tiers import ENABLING_GROUP, TIERS, MetadataTier
from lodgw.errors import NotFoundError
from lodgw.identity import slug
from lodgw.problems import Problem

_FIELDS = [name for name in {**PROFILE[CHO], **PROFILE[AGGREGATION]} if name != "edm:aggregatedCHO"]
# These are listed even where no record has them.
_EXPECTED = {
    *ENABLING_GROUP, "dc:title", "dc:description", "dc:subject", "dc:identifier", "dc:language",
    "edm:isShownAt", "edm:isShownBy", "edm:object",
}  # fmt: skip


@dataclass(frozen=True)
class Run:
    """The run that a report is about. One that is not `published` shows what publishing would give."""

    id: int
    published: bool
    started_at: datetime


@dataclass(frozen=True)
class FieldUse:
    field: str
    records: int
    with_language: int


@dataclass(frozen=True)
class PatternCount:
    pattern: str
    message: str
    records: int


@dataclass(frozen=True)
class DatasetQuality:
    """Tiers and scores are counts of the valid records."""

    dataset: str
    run: Run
    records: int
    refused: int
    tiers: dict[str, int]
    language: dict[str, int]
    enabling: dict[str, int]
    contextual: dict[str, int]
    content_tiers: dict[str, int]
    # Records whose content tier is an estimate, because some of their media have not been checked.
    content_estimated: int
    completeness: list[FieldUse]
    patterns: list[PatternCount]


@dataclass(frozen=True)
class RecordQuality:
    """A record that is not valid has only its status and its problems."""

    dataset: str
    run: Run
    record: str
    slug: str
    status: str
    problems: list[Problem]
    links: list[Link]
    title: str | None = None
    metadata: MetadataTier | None = None
    content_tier: str | None = None
    content_estimated: bool | None = None
    fields: tuple[str, ...] = ()
    missing_fields: tuple[str, ...] = ()


def describe_run(run: Publication) -> Run:
    return Run(run.id, run.kind == "publish" and run.state == "done", run.started_at)


def dataset_quality(context: Context, name: str) -> DatasetQuality:
    dataset, run = assessed_run(context, name)
    scores: Counter[tuple[str, ...]] = Counter()
    content: Counter[str] = Counter()
    fields: Counter[str] = Counter()
    with_language: Counter[str] = Counter()
    patterns: Counter[str] = Counter()
    estimated = 0
    with context.home.catalog.read() as connection:
        for record in assessments.read_assessed(connection, run.id):
            scores[record.standing.scores[:4]] += 1
            content[record.content_tier] += 1
            estimated += record.content_estimated
            fields[record.fields] += 1
            with_language[record.fields_with_language] += 1
            for rule in {problem.rule for problem in record.problems}:
                patterns[rule] += 1
    tiers, language, enabling, contextual = (
        {tier: sum(count for each, count in scores.items() if each[position] == tier) for tier in TIERS}
        for position in range(4)
    )
    used, tagged = _by_name(fields), _by_name(with_language)
    return DatasetQuality(
        dataset=str(dataset.name),
        run=describe_run(run),
        records=scores.total(),
        refused=run.report["rejected"] + run.report["conflicts"],
        tiers=tiers,
        language=language,
        enabling=enabling,
        contextual=contextual,
        content_tiers={tier: content[tier] for tier in CONTENT_TIERS},
        content_estimated=estimated,
        completeness=[
            FieldUse(each, used[each], tagged[each]) for each in _FIELDS if used[each] or each in _EXPECTED
        ],
        patterns=[PatternCount(each, message, patterns[each]) for each, (_, message, _) in PATTERNS.items()],
    )


def _by_name(lists: Counter[str]) -> Counter[str]:
    names: Counter[str] = Counter()
    for listed, count in lists.items():
        names.update(dict.fromkeys(listed.split(), count))
    return names


def record_quality(context: Context, name: str, record: str) -> RecordQuality:
    """`record` is the record's own id, or the last part of its URI."""
    dataset, run = assessed_run(context, name)
    with context.home.catalog.read() as connection:
        entry = _best_entry(read_entries(connection, run.id, slugs=[slug(record), record]), record)
        if entry is None:
            raise NotFoundError(
                f"{dataset.name} has no record '{record}'.",
                f"'lodgw quality {dataset.name} --list' shows their ids.",
            )
        assessed = next(iter(list(assessments.read_assessed(connection, run.id, entry.slug))), None)
        links = list(link_checks.read_links(connection, run, slug=entry.slug))
    known = (str(dataset.name), describe_run(run), entry.local_id, entry.slug, entry.status)
    if assessed is None:
        return RecordQuality(*known, entry.problems, links)
    return RecordQuality(
        *known,
        [*entry.problems, *assessed.problems],
        links,
        assessed.title,
        assessed.standing.scores,
        assessed.content_tier,
        assessed.content_estimated,
        *_present_and_missing(assessed),
    )


def _best_entry(entries: Iterable[Entry], record: str) -> Entry | None:
    """Of several items with one id, the one that holds it."""
    return min(
        entries,
        key=lambda each: (each.local_id != record, each.tier is None, each.status == "conflict"),
        default=None,
    )


def _present_and_missing(assessed: Assessed) -> tuple[tuple[str, ...], tuple[str, ...]]:
    present = assessed.fields.split()
    return (
        tuple(name for name in _FIELDS if name in present),
        tuple(name for name in _FIELDS if name in _EXPECTED and name not in present),
    )
