"""Everything that is wrong with a dataset: what its newest run found, problem patterns, and dead links."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.pages import page_of
from lodgw.actions.quality.assessing import assessed_run
from lodgw.actions.quality.quality import Run, describe_run
from lodgw.actions.runs.reports import stored_report
from lodgw.catalog.measures import assessments
from lodgw.catalog.measures.assessments import Assessed
from lodgw.catalog.runs.entries import Entry, read_entries
from lodgw.edm.link_problems import LINK_RULES
from lodgw.edm.patterns import PATTERNS
from lodgw.pipeline.grouping import ProblemGroup, ProblemTally
from lodgw.problems import Problem
from lodgw.spreadsheet import csv_chunks

_SEVERITIES = ("error", "warning", "repair")
_ASSESSED_RULES = {*PATTERNS, *LINK_RULES}


@dataclass(frozen=True)
class ProblemFilter:
    """An empty condition lets everything through."""

    rule: str = ""
    severity: str = ""
    field: str = ""

    def admits(self, problem: Problem | ProblemGroup) -> bool:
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
    file: str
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
            for record in assessments.read_assessed(connection, run.id):
                tally.add(record.local_id, record.origin, record.line, record.problems)
    groups = filter(wanted.admits, [*stored_report(run).problems, *tally.groups()])
    ordered = sorted(groups, key=lambda group: (_SEVERITIES.index(group.severity), -group.count))
    return ProblemList(str(dataset.name), describe_run(run), ordered)


def list_occurrences(
    context: Context, name: str, wanted: ProblemFilter, limit: int = 100, offset: int = 0
) -> OccurrencePage:
    _, run = assessed_run(context, name)
    with context.home.catalog.read() as connection:
        return OccurrencePage(*page_of(_occurrences(connection, run.id, wanted), limit, offset))


def problems_csv(
    context: Context, name: str, wanted: ProblemFilter | None = None, word: Callable[[str], str] = str
) -> Iterator[bytes]:
    """A row for each occurrence. Rights are checked at once, and rows are read as chunks are taken."""
    _, run = assessed_run(context, name)
    remedy = lru_cache(word)

    def rows() -> Iterator[Occurrence]:
        with context.home.catalog.read() as connection:
            for each in _occurrences(connection, run.id, wanted or ProblemFilter()):
                yield each._replace(remedy=remedy(each.remedy))

    return csv_chunks(Occurrence._fields, rows())


def _occurrences(connection: Connection, run_id: int, wanted: ProblemFilter) -> Iterator[Occurrence]:
    found: list[Iterator[Entry | Assessed]] = []
    if wanted.rule not in _ASSESSED_RULES:
        found.append(read_entries(connection, run_id))
    if wanted.needs_assessments:
        found.append(assessments.read_assessed(connection, run_id))
    for record in chain.from_iterable(found):
        for rule, severity, message, remedy, field, value, line in filter(wanted.admits, record.problems):
            yield Occurrence(
                record.local_id,
                severity,
                rule,
                field,
                value,
                message,
                remedy,
                record.origin,
                line or record.line,
            )
