"""Judging files of EDM or LIDO. This needs no installation, and stores nothing."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from lodgw.actions.spreading import spread
from lodgw.batching import batched
from lodgw.edm.content import CONTENT_TIERS
from lodgw.edm.repair import Defaults
from lodgw.edm.tiers import TIERS
from lodgw.errors import UsageError
from lodgw.identity import Uris
from lodgw.mapping.route import Route
from lodgw.mapping.running import EDM_RECORD, LIDO_RECORD
from lodgw.pipeline.grouping import ProblemGroup, ProblemTally
from lodgw.pipeline.judging import Judgement, judge_items
from lodgw.pipeline.recipe import Recipe
from lodgw.progress import Progress
from lodgw.settings.general import DEFAULT_BASE_URL
from lodgw.sources.collecting import ReadItem
from lodgw.sources.reading import read_items
from lodgw.sources.run import Log, LogEntry

_BATCH_ITEMS = 100
# Where publishing would name the dataset's organisation.
_ORGANISATION = "your-organisation"


@dataclass
class Validation:
    """`total = valid + invalid`. Tiers count the valid records."""

    total: int = 0
    valid: int = 0
    invalid: int = 0
    # Those of the invalid ones that `lodgw publish` would repair.
    repairable: int = 0
    # Files, or parts of them, that could not be read.
    unreadable: int = 0
    tiers: dict[str, int] = field(default_factory=lambda: dict.fromkeys(TIERS, 0))
    content_tiers: dict[str, int] = field(default_factory=lambda: dict.fromkeys(CONTENT_TIERS, 0))
    problems: list[ProblemGroup] = field(default_factory=list)
    on_publishing: list[ProblemGroup] = field(default_factory=list)
    reading: list[LogEntry] = field(default_factory=list)
    reading_counts: dict[str, int] = field(default_factory=dict)
    # At most the number asked for: the invalid ones first.
    records: list[Judgement] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.invalid and not self.unreadable


class _Log(Log):
    """Items come without their file's DOCTYPE, for which Europeana refuses EDM."""

    def __init__(self) -> None:
        super().__init__()
        self.files_with_doctype: set[str] = set()

    def add(self, entry: LogEntry) -> None:
        if entry.rule == "doctype":
            self.files_with_doctype.add(entry.origin)
        super().add(entry)


def validate_files(
    paths: Sequence[str],
    defaults: Defaults | None = None,
    limit: int = 1000,
    workers: int = 0,
    progress: Progress | None = None,
) -> Validation:
    """`paths` are files, folders and archives that the caller vouches for: no right is checked."""
    progress = progress or Progress()
    defaults = dataclasses.replace(defaults or Defaults(), organisation_name="(your organisation)")
    routes = {LIDO_RECORD: Route(), EDM_RECORD: Route(target="edm")}
    recipe = Recipe(Uris(DEFAULT_BASE_URL), _ORGANISATION, defaults, routes)
    result, log = Validation(), _Log()
    problems, on_publishing = ProblemTally(), ProblemTally()
    kept: dict[bool, list[Judgement]] = {False: [], True: []}
    progress.stage("Validating")
    tasks = (
        (recipe, batch, log.files_with_doctype & {item.origin for item in batch})
        for batch in batched(_items(paths, log), _BATCH_ITEMS)
    )
    for each in chain.from_iterable(spread(judge_items, tasks, workers)):
        _count(result, each)
        problems.add(each.record, each.file, each.line, each.problems)
        on_publishing.add(each.record, each.file, each.line, each.on_publishing)
        if len(kept[each.valid]) < limit:
            kept[each.valid].append(each)
        progress.advance()
    result.problems, result.on_publishing = problems.groups(), on_publishing.groups()
    result.unreadable = log.losses
    result.reading = [entry for entry in log.entries if entry.level != "note"]
    result.reading_counts = {entry.rule: log.counts[entry.rule] for entry in result.reading}
    result.records = [*kept[False], *kept[True]][:limit]
    return result


def _items(paths: Sequence[str], log: Log) -> Iterator[ReadItem]:
    for path in paths:
        if "://" in path:
            raise UsageError(
                "'lodgw validate' reads files, not addresses.",
                "Download it, or use 'lodgw publish --dry-run'.",
            )
    return read_items(paths, log=log)


def _count(result: Validation, judgement: Judgement) -> None:
    result.total += 1
    if not judgement.valid:
        result.invalid += 1
        result.repairable += judgement.publishable
        return
    result.valid += 1
    if judgement.metadata and judgement.content:
        result.tiers[judgement.metadata.tier] += 1
        result.content_tiers[judgement.content.tier] += 1
