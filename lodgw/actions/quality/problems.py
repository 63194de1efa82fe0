"""Everything that is wrong with a dataset: what its newest run found, problem patterns, and dead links."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple, get_args

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.quality.assessing import assessed_run, newest_run
from lodgw.actions.quality.finding import Matches, ProblemKind, assessed_records, entries_with_problems
from lodgw.actions.quality.quality import Run, describe_run
from lodgw.actions.runs.reports import stored_report
from lodgw.catalog.measures.assessments import Assessed, read_assessed
from lodgw.catalog.runs.entries import Entry, read_entries
from lodgw.edm.link_problems import LINK_RULES
from lodgw.edm.patterns import PATTERNS
from lodgw.pipeline.grouping import ProblemGroup, ProblemTally
from lodgw.problems import Problem, Severity
from lodgw.spreadsheet import csv_chunks

_ASSESSED_RULES = {*PATTERNS, *LINK_RULES}

_Reader = Callable[..., Iterable[Entry | Assessed]]


@dataclass(frozen=True)
class ProblemFilter:
    """An empty condition lets everything through."""

    rule: str = ""
    severity: str = ""
    field: str = ""

    def admits(self, problem: Problem | ProblemGroup | ProblemKind) -> bool:
        return (
            self.rule in ("", problem.rule)
            and self.severity in ("", problem.severity)
            and self.field in ("", problem.field)
        )

    @property
    def needs_assessments(self) -> bool:
        return self.severity in ("", "warning") and (not self.rule or self.rule in _ASSESSED_RULES)


@dataclass(frozen=True)
class ProblemList:
    dataset: str
    run: Run
    problems: list[ProblemGroup]


class Occurrence(NamedTuple):
    record: str
    severity: str
    rule: str
    field: str
    value: str
    message: str
    remedy: str
    origin: str
    line: int | None


@dataclass(frozen=True)
class OccurrencePage:
    total: int
    occurrences: list[Occurrence]


def list_problems(context: Context, name: str, wanted: ProblemFilter | None = None) -> ProblemList:
    """Grouped by rule and field: errors first, and the most frequent first."""
    wanted = wanted or ProblemFilter()
    dataset, run = assessed_run(context, name)
    tally = ProblemTally()
    if wanted.needs_assessments:
        with context.home.catalog.read() as connection:
            for record in read_assessed(connection, run.id):
                tally.add(record.local_id, record.origin, record.line, record.problems)
    groups = filter(wanted.admits, [*stored_report(run).problems, *tally.groups()])
    ordered = sorted(groups, key=lambda group: (get_args(Severity).index(group.severity), -group.count))
    return ProblemList(str(dataset.name), describe_run(run), ordered)


def list_occurrences(
    context: Context, name: str, wanted: ProblemFilter, limit: int = 100, offset: int = 0
) -> OccurrencePage:
    found = _Found(context, name, wanted)
    with context.home.catalog.read() as connection:
        return OccurrencePage(found.total, list(islice(found.occurrences(connection, offset), limit)))


def problems_csv(
    context: Context, name: str, wanted: ProblemFilter | None = None, word: Callable[[str], str] = str
) -> Iterator[bytes]:
    """A row for each occurrence. Rights are checked at once, and rows are read as chunks are taken."""
    found = _Found(context, name, wanted or ProblemFilter())
    remedy = lru_cache(word)

    def rows() -> Iterator[Occurrence]:
        with context.home.catalog.read() as connection:
            for each in found.occurrences(connection):
                yield each._replace(remedy=remedy(each.remedy))

    return csv_chunks(Occurrence._fields, rows())


class _Found:
    """What the run found comes first, and then what the assessments did."""

    def __init__(self, context: Context, name: str, wanted: ProblemFilter) -> None:
        _, run = newest_run(context, name)
        self._run_id, self._wanted = run.id, wanted
        self._parts: list[tuple[Matches, _Reader]] = []
        if wanted.rule not in _ASSESSED_RULES:
            self._parts.append((entries_with_problems(context, run).find(problems=self._count), read_entries))
        if wanted.needs_assessments:
            self._parts.append((assessed_records(context, run).find(problems=self._count), read_assessed))
        self.total = sum(matches.total for matches, _ in self._parts)

    def occurrences(self, connection: Connection, offset: int = 0) -> Iterator[Occurrence]:
        for matches, read in self._parts:
            yield from matches.rows(partial(self._read, connection, read), offset)
            offset = max(0, offset - matches.total)

    def _count(self, kinds: Iterable[Sequence[str]]) -> int:
        return sum(self._wanted.admits(ProblemKind(*each)) for each in kinds)

    def _read(self, connection: Connection, read: _Reader, ids: list[int]) -> list[Occurrence]:
        return [
            _occurrence(record, problem)
            for record in read(connection, self._run_id, ids=ids)
            for problem in filter(self._wanted.admits, record.problems)
        ]


def _occurrence(record: Entry | Assessed, problem: Problem) -> Occurrence:
    rule, severity, message, remedy, field, value, line = problem
    return Occurrence(
        record.local_id, severity, rule, field, value, message, remedy, record.origin, line or record.line
    )
