"""The records behind any figure of the quality reports."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from sqlalchemy import Connection

from lodgw.actions.context import Context
from lodgw.actions.quality import fixes
from lodgw.actions.quality.assessing import newest_run
from lodgw.actions.quality.finding import Matches, ProblemKind, assessed_records, entries_with_problems
from lodgw.catalog.measures import assessments
from lodgw.catalog.measures.assessments import Assessed
from lodgw.catalog.runs.entries import read_entries
from lodgw.catalog.runs.publications import Publication
from lodgw.edm.assessment import decode_standing
from lodgw.edm.content import CONTENT_TIERS
from lodgw.edm.patterns import PATTERNS
from lodgw.edm.profile import PROFILE
from lodgw.edm.record import AGGREGATION, CHO
from lodgw.edm.tiers import TIERS
from lodgw.errors import UsageError, did_you_mean
from lodgw.spreadsheet import csv_chunks


@dataclass(frozen=True)
class Selection:
    """A record must meet every condition that is given."""

    tier: str = ""
    content_tier: str = ""
    pattern: str = ""
    # A field that the record lacks.
    missing: str = ""
    # The id of a fix by which the record would gain.
    fix: str = ""

    def __post_init__(self) -> None:
        for what, value, known in (
            ("metadata tier", self.tier, TIERS),
            ("content tier", self.content_tier, CONTENT_TIERS),
            ("problem pattern", self.pattern, tuple(PATTERNS)),
            ("field", self.missing, (*PROFILE[CHO], *PROFILE[AGGREGATION])),
        ):
            if value and value not in known:
                remedy = did_you_mean(value, known) or f"Use one of {', '.join(known)}."
                raise UsageError(f"'{value}' is not a {what}.", remedy)


class RecordLine(NamedTuple):
    """A refused item has only its names."""

    record: str
    slug: str
    title: str | None = None
    tier: str | None = None
    language: str | None = None
    enabling: str | None = None
    contextual: str | None = None
    content_tier: str | None = None
    content_estimated: bool | None = None
    patterns: tuple[str, ...] = ()


@dataclass(frozen=True)
class RecordPage:
    total: int
    records: list[RecordLine]


def list_records(
    context: Context, name: str, selection: Selection, limit: int = 100, offset: int = 0
) -> RecordPage:
    matches, run = _matching(context, name, selection)
    with context.home.catalog.read() as connection:
        lines = matches.rows(partial(_lines, connection, run.id, selection), offset)
        return RecordPage(matches.total, list(islice(lines, limit)))


def records_csv(context: Context, name: str, selection: Selection) -> Iterator[bytes]:
    """Rights and the selection are checked at once, and the rows are read as the chunks are taken."""
    matches, run = _matching(context, name, selection)

    def rows() -> Iterator[tuple[object, ...]]:
        with context.home.catalog.read() as connection:
            for line in matches.rows(partial(_lines, connection, run.id, selection)):
                yield *line[:-1], " ".join(line.patterns)

    return csv_chunks(RecordLine._fields, rows())


def _matching(context: Context, name: str, selection: Selection) -> tuple[Matches, Publication]:
    _, run = newest_run(context, name)
    if not fixes.is_mending(selection.fix):
        return assessed_records(context, run).find(**_conditions(selection)), run
    # A refused item has no tier, pattern or field to be chosen by.
    is_only_condition = selection == Selection(fix=selection.fix)
    refused = entries_with_problems(context, run).find(
        status=lambda status: status == "rejected" and is_only_condition,
        problems=lambda kinds: fixes.mends(selection.fix, map(ProblemKind._make, kinds)),
    )
    return refused, run


def _conditions(selection: Selection) -> dict[str, Callable[[Any], bool]]:
    gains = fixes.raises(selection.fix) if selection.fix else None

    def admits(encoded: str) -> bool:
        standing = decode_standing(encoded)
        return selection.tier in ("", standing.scores.tier) and (gains is None or gains(standing))

    conditions: dict[str, Callable[[Any], bool]] = {}
    if selection.tier or selection.fix:
        conditions["standing"] = admits
    if selection.content_tier:
        conditions["content_tier"] = lambda tier: tier == selection.content_tier
    if selection.pattern:
        conditions["problems"] = lambda kinds: any(rule == selection.pattern for rule, _, _ in kinds)
    if selection.missing:
        conditions["fields"] = lambda fields: selection.missing not in fields.split()
    return conditions


def _lines(connection: Connection, run_id: int, selection: Selection, ids: list[int]) -> list[RecordLine]:
    if fixes.is_mending(selection.fix):
        return [RecordLine(each.local_id, each.slug) for each in read_entries(connection, run_id, ids=ids)]
    return list(map(_line, assessments.read_assessed(connection, run_id, ids=ids)))


def _line(record: Assessed) -> RecordLine:
    found = {problem.rule for problem in record.problems}
    return RecordLine(
        record.local_id,
        record.slug,
        record.title,
        *record.standing.scores[:4],
        record.content_tier,
        record.content_estimated,
        tuple(each for each in PATTERNS if each in found),
    )
